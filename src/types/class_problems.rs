//! The messages for what goes wrong with classes, and the likely mend for a type error in Haskell.

use super::{
    graph::{Shape, Type},
    instances::Wanted,
    problem::{Explainer, Problem, Reason},
    unify::Clash,
};
use crate::language::Definition;
use crate::syntax::{
    Class, Classes, Diagnostic, Form, Span, TermId,
    TypeConstructor::{Character, FixedInt, Float, Function, Int, List, Product},
};

const FOR_ANY_MONAD: [&str; 9] = [
    "return",
    ">>",
    "when",
    "unless",
    "mapM_",
    "forM_",
    "sequence_",
    "void",
    "replicateM_",
];

impl Explainer<'_> {
    pub fn no_instance(&mut self, Wanted { class, of, span }: Wanted) -> Diagnostic {
        let (found, is_number) = (self.quoted(of), Classes::of(&[class]).has(Class::Num));
        let is_literal = self
            .program
            .text_of(span)
            .trim_start_matches(['-', ' '])
            .starts_with(|it: char| it.is_ascii_digit());
        let mistake = match is_literal && class == Class::Num {
            true => Diagnostic::error(format!("expected {found}, found a number")).at(span, ""),
            false => Diagnostic::error(format!("{found} is not in the class `{class}`"))
                .at(span, format!("this needs `{class}`")),
        };
        let advice = match self.head(of).map(|(constructor, _)| constructor) {
            Some(Function) if is_literal => "a number is no function: is an operator missing, or brackets around a call?".to_owned(),
            Some(Function) => "a function is found here: is an argument missing, or brackets, as in `f (n - 1)` and `f (-1)`?".to_owned(),
            Some(Int | FixedInt) if is_number => "`fromIntegral` makes any number of a whole one, and `div` divides whole numbers".to_owned(),
            Some(Float) if is_number => "`round` and `floor` make a whole number of a `Double`".to_owned(),
            Some(List) if is_number && !is_literal => "`++` joins lists and strings".to_owned(),
            Some(List) if is_literal => "one item is made a list by brackets, and a number is made a string by `show`".to_owned(),
            Some(own) if !is_number && self.program.toplevel.declaration(own).is_some_and(|it| it.span.is_in_file()) => {
                format!("add `deriving {class}` to its declaration")
            }
            _ => return mistake,
        };
        mistake.help(advice)
    }

    pub fn not_in_context(
        &mut self,
        Wanted { class, of, span }: Wanted,
        signature: Span,
    ) -> Diagnostic {
        let constraint = format!("{class} {}", self.writer.brief(of));
        let mistake = Diagnostic::error(format!("the signature lacks `{constraint}`"))
            .at(span, format!("this needs `{class}`"));
        mistake.at(signature, "").help(format!(
            "add it to the context, as in `{constraint} => ...`"
        ))
    }

    pub fn ambiguous(classes: Classes, span: Span) -> Diagnostic {
        let names = Vec::from_iter(classes.least().map(|it| format!("`{it}`"))).join(" and ");
        let mistake = Diagnostic::error(format!(
            "nothing tells which type this has, and no default is in {names}"
        ))
        .at(span, "");
        mistake.help(
            match classes.has(Class::Integral) && classes.has(Class::Fractional) {
                true => {
                    "no number is both whole and fractional: `fromIntegral` or `round` is missing"
                }
                false => "give it a type with `::`",
            },
        )
    }

    /// Here `return` and `do` are only for actions. Whether they are meant for another monad, in which
    /// case the message is made to say so.
    pub fn blame_monads(
        &self,
        problem: &Problem,
        definition: &Definition,
        mistake: &mut Diagnostic,
    ) -> bool {
        let (Problem::Mismatch { clash, .. }, Some(overloads)) =
            (problem, &self.program.toplevel.overloads)
        else {
            return false;
        };
        let (tree, heads) = (
            &self.program.tree,
            [clash.expected, clash.found].map(|it| self.head(it)),
        );
        let mut names = definition
            .bindings
            .iter()
            .flat_map(|it| tree.subterms(it.1))
            .filter_map(|it| tree.name(it));
        let is_monad = heads
            .iter()
            .all(|it| it.is_some_and(|(_, width)| width > 0))
            && heads
                .iter()
                .flatten()
                .any(|it| Some(it.0) == overloads.action_type)
            && names.any(|it| FOR_ANY_MONAD.contains(&it.trim_start_matches("Prelude.")));
        if is_monad {
            mistake.message = format!(
                "monads other than `IO` are outside the subset of Haskell that betastep runs: {}",
                mistake.message
            );
        }
        is_monad
    }

    pub fn haskell_mend(
        &self,
        term: TermId,
        reason: Reason,
        clash: Clash,
        found: Type,
    ) -> Option<String> {
        let (program, tree) = (self.program, &self.program.tree);
        let function = if let Reason::Argument(call, _) = reason {
            Some(tree.parts(call)[0])
        } else {
            None
        };
        let operator = function.map_or("", |it| program.text_of(tree.span(it)));
        let is_whole = self.solution.find(found) == self.solution.find(clash.found);
        let is_tuple = *tree.form(term) == Form::TUPLE
            && matches!(&self.solution.node(found).shape, Shape::Built(Product, parts) if !parts.is_empty());
        let advice = match (
            self.head(clash.expected).map(|it| it.0),
            self.head(clash.found).map(|it| it.0),
        ) {
            (Some(Float), Some(Int | FixedInt))
            | (Some(Int), Some(FixedInt))
            | (Some(FixedInt), Some(Int)) => "`fromIntegral` makes any number of a whole one",
            (Some(Int | FixedInt), Some(Float)) => {
                "`round` and `floor` make a whole number of a `Double`"
            }
            _ if operator == "++" && (clash.is_cycle || is_whole) => {
                "`++` joins two lists: write `x : xs` for an item in front, and `xs ++ [x]` for one at the end"
            }
            (Some(Character), Some(List)) | (Some(List), Some(Character)) => {
                "a character has single quotes, and a string double ones"
            }
            _ if is_tuple && function.is_some() => {
                "arguments are separated by spaces, as in `f x y`, since `,` makes a tuple"
            }
            (_, Some(Function)) if is_whole => {
                "this is a function: is an argument missing, or brackets around a call?"
            }
            _ if matches!(reason, Reason::Tail(_))
                || clash.is_cycle && *tree.form(term) == Form::CONS =>
            {
                "`:` puts one item before a list, and `++` joins two lists"
            }
            _ => return None,
        };
        Some(advice.to_owned())
    }
}
