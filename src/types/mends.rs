//! The likely mend for a type error in OCaml.

use super::{
    graph::{Shape, Type},
    problem::{Explainer, Reason},
    unify::Clash,
};
use crate::syntax::{
    Form, Literal, Sugar, TermId,
    TypeConstructor::{self, Character, Float, Function, Int, List, Product, Ref, Text},
};

impl Explainer<'_> {
    pub fn head(&self, of: Type) -> Option<(TypeConstructor, usize)> {
        if let Shape::Built(constructor, parts) = &self.solution.node(of).shape {
            return Some((*constructor, parts.len()));
        }
        None
    }

    pub fn mend(&self, term: TermId, reason: Reason, clash: Clash, found: Type) -> Option<String> {
        let (program, tree) = (self.program, &self.program.tree);
        let (call, index) = if let Reason::Argument(call, index) = reason {
            (tree.parts(call), index)
        } else {
            (&[][..], 0)
        };
        let operator = call
            .first()
            .map_or("", |&it| program.text_of(tree.span(it)));
        let is_whole = self.solution.find(found) == self.solution.find(clash.found);
        let (wanted, given) = (self.head(clash.expected), self.head(clash.found));
        let (span, text) = (tree.span(term), program.text_of(tree.span(term)));
        let before = program
            .source_of(span)
            .text
            .get(..span.start as usize)
            .unwrap_or_default();
        let is_tight =
            matches!(*call, [sign, _, right] if tree.span(sign).end == tree.span(right).start);
        let advice = match (wanted.map(|it| it.0), given.map(|it| it.0)) {
            _ if matches!(reason, Reason::NoElse(_)) || tree.sugar(term) == Some(Sugar::NoElse) => {
                "add an `else`; if there is one, put `begin` and `end` around a branch that has a `;`"
            }
            (_, Some(Function)) if ["-", "-."].contains(&operator) && index == 0 && is_tight => {
                "a negative argument needs brackets, as in `f (-1)`"
            }
            (Some(Int), Some(Float)) if ["+", "-", "*", "/"].contains(&operator) => {
                return Some(format!("for floats, write `{operator}.`"));
            }
            (Some(Float), Some(Int))
                if matches!(tree.form(term), Form::Literal(Literal::Integer(_)))
                    && text.len() < 20 =>
            {
                return Some(format!("as a float, it is written `{text}.0`"));
            }
            (Some(Float), Some(Int)) if ["+.", "-.", "*.", "/."].contains(&operator) => {
                return Some(format!(
                    "for integers, write `{}`; `float_of_int` makes a float of one",
                    &operator[..1]
                ));
            }
            (Some(Float), Some(Int)) => "`float_of_int` makes a float of an integer",
            (Some(Int), Some(Float)) => "`int_of_float` makes an integer of a float",
            (Some(Int), Some(Text)) if operator == "+" => "`^` joins strings",
            (Some(Int | Text), Some(List)) if ["+", "^"].contains(&operator) => "`@` joins lists",
            (Some(Text), Some(Int)) => "`string_of_int` makes a string of an integer",
            (Some(Text), Some(Character)) => {
                "a string has double quotes; `String.make 1 c` makes one of a character"
            }
            (Some(Character), Some(Text)) => "a character has single quotes, as in `'a'`",
            (_, Some(Product))
                if *tree.form(term) == Form::TUPLE
                    && text.contains(',')
                    && before.trim_end().ends_with('[') =>
            {
                "the items of a list are separated by `;`, since `,` makes a tuple"
            }
            (_, Some(Product))
                if *tree.form(term) == Form::TUPLE
                    && text.contains(',')
                    && !call.is_empty()
                    && is_whole =>
            {
                "arguments are separated by spaces, as in `f x y`, since `,` makes a tuple"
            }
            (_, Some(Ref)) if is_whole => "to read a reference, write `!` before it",
            (Some(Ref), _) if operator == ":=" => {
                "only a reference can be assigned to: make one with `ref`"
            }
            (Some(Ref), _) if operator == "=" => {
                "to read a reference, write `!` before it; to assign to it, write `:=`"
            }
            (_, Some(Function)) if is_whole => {
                "this is a function: is an argument missing, or brackets around a call?"
            }
            _ if operator == "@" && (clash.is_cycle || is_whole) => {
                "`@` joins two lists: write `x :: xs` for an item in front, and `xs @ [x]` for one at the end"
            }
            _ if matches!(reason, Reason::Tail(_))
                || matches!(reason, Reason::OtherItem(_))
                    && wanted.is_some_and(|it| it.0 == List) =>
            {
                "`::` puts one item before a list, and `@` joins two lists"
            }
            _ => return None,
        };
        Some(advice.to_owned())
    }
}
