//! How calls are written: as operators, sections and ranges where they can be.

use super::Writer;
use crate::{
    language::{
        full::{
            levels::{APPLICATION, ATOM, Infix, TUPLE},
            writer::Forms,
        },
        haskell::fixity::{Fixity, Grouping, is_operator, qualified},
    },
    print::{Break, Place, Role},
    syntax::{Constructor, Form, Head, Literal, Matching, Primitive, Span, Sugar, TermId},
};

/// The ways in which a call can be written. Arguments beyond an operator's own follow it.
pub(super) enum Shape<'a> {
    Infix(&'a str, Fixity, [TermId; 2]),
    /// With `true` the operand is on the left.
    Section(&'a str, Fixity, TermId, bool),
    /// A section of what has no name.
    Flipped,
    Negation(TermId),
    /// With whether it has a second item.
    Range(&'a [TermId], bool),
    Applied(TermId),
}

impl Fixity {
    pub(super) fn level(self) -> u8 {
        TUPLE + 1 + self.precedence
    }
}

impl<'a> Writer<'_, 'a> {
    /// What a function would be called between its operands.
    fn sign_of(&self, function: TermId) -> Option<(&'a str, Fixity)> {
        let names = &self.language.names;
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other has a name or none"
        )]
        let name = match self.tree.form(function) {
            _ if self.is_singled_out(function) => return None,
            Form::Primitive(Primitive::Build(Head::Cons, _)) => ":",
            Form::Primitive(Primitive::Build(Head::Declared(number), _)) => {
                &Some(&names.declarations.variants[*number as usize])
                    .filter(|it| !names.declarations.is_hidden(it))?
                    .name
            }
            // A local fixity is not printed, and so is not heeded.
            Form::Variable(it) if self.tree.binder(*it).span == Span::default() => {
                return Some((self.binder_name(*it), Fixity::UNDECLARED));
            }
            _ => self
                .name_of(function)
                .filter(|name| !name.starts_with('('))?,
        };
        Some((name, names.fixities.of(name)))
    }

    /// The shape, and the arguments that are left over.
    fn shape(&self, call: TermId) -> (Shape<'a>, &'a [TermId]) {
        let (tree, parts) = (self.tree, self.tree.parts(call));
        let (function, arguments, sugar) = (parts[0], &parts[1..], tree.sugar(call));
        let sign = self
            .sign_of(function)
            .filter(|(name, _)| is_operator(name) || sugar == Some(Sugar::Backticks));
        let ranges = [
            ("enumFrom", 1, false),
            ("enumFromTo", 2, false),
            ("enumFromThen", 2, true),
            ("enumFromThenTo", 3, true),
        ];
        let range = ranges.into_iter().find(|&(name, count, _)| {
            count == arguments.len() && self.is_standard(function, |it| it == name)
        });
        match (tree.form(function), sign, arguments) {
            (Form::Primitive(Primitive::Section), _, [operator, operand, rest @ ..]) => {
                match self.sign_of(*operator) {
                    // `(- x)` would be a number.
                    Some((name, fixity)) if name != "-" => {
                        (Shape::Section(name, fixity, *operand, false), rest)
                    }
                    _ => (Shape::Flipped, arguments),
                }
            }
            _ if let Some((.., has_second)) = range => (Shape::Range(arguments, has_second), &[]),
            (_, Some((name, fixity)), [left, right, rest @ ..]) => {
                (Shape::Infix(name, fixity, [*left, *right]), rest)
            }
            (_, Some((name, fixity)), [left]) => (Shape::Section(name, fixity, *left, true), &[]),
            (_, _, &[operand])
                if sugar == Some(Sugar::Negation)
                    && !matches!(tree.form(operand), Form::Literal(_))
                    && self.is_standard(function, |it| it == "negate") =>
            {
                (Shape::Negation(operand), &[])
            }
            _ => (Shape::Applied(function), arguments),
        }
    }

    pub(super) fn level_of_call(&self, call: TermId) -> u8 {
        match self.shape(call) {
            (Shape::Applied(_) | Shape::Flipped, _) | (_, [_, ..]) => APPLICATION,
            (Shape::Infix(_, fixity, _), _) => fixity.level(),
            (Shape::Negation(_), _) => Fixity::NEGATION.level(),
            (Shape::Section(..) | Shape::Range(..), _) => ATOM,
        }
    }

    /// How the term's outermost operator groups, if it may have one.
    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "no other form has an operator"
    )]
    fn grouping_of(&self, term: TermId) -> Option<Grouping> {
        Some(match self.tree.form(term) {
            Form::Call if let (Shape::Infix(_, fixity, _), _) = self.shape(term) => fixity.grouping,
            Form::Call | Form::Literal(Literal::Integer(_) | Literal::Float(_)) => {
                Fixity::NEGATION.grouping
            }
            Form::Construct(Constructor::Declared(variant)) => {
                self.fixity_of(&variant.name).grouping
            }
            Form::Construct(Constructor::Cons)
            | Form::Binary(_)
            | Form::Match(Matching::Draw | Matching::Sift) => Grouping::Right,
            _ => return None,
        })
    }

    pub(super) fn fixity_of(&self, name: &str) -> Fixity {
        self.language.names.fixities.of(name)
    }

    /// The loosest level of an operand. One of the operator's own must group towards it, as that does.
    pub(super) fn level_beside(&self, fixity: Fixity, operand: TermId, side: Grouping) -> u8 {
        let goes_on = fixity.grouping == side && self.grouping_of(operand) == Some(side);
        if goes_on {
            fixity.level()
        } else {
            fixity.level() + 1
        }
    }

    pub(super) fn infix(
        &mut self,
        name: &'a str,
        fixity: Fixity,
        operands: [TermId; 2],
        place: Place,
    ) {
        let (left, right) = (
            self.level_beside(fixity, operands[0], Grouping::Left),
            self.level_beside(fixity, operands[1], Grouping::Right),
        );
        self.operation(
            name,
            Infix {
                level: fixity.level(),
                left,
                right,
            },
            operands,
            place,
        );
    }

    pub(super) fn call(&mut self, call: TermId, place: Place) {
        let (shape, arguments) = self.shape(call);
        let inside = Place::default();
        match shape {
            Shape::Infix(name, fixity, operands) if arguments.is_empty() => {
                self.infix(name, fixity, operands, place)
            }
            Shape::Infix(name, fixity, operands) => {
                self.punctuation("(");
                self.infix(name, fixity, operands, inside);
                self.punctuation(")");
            }
            Shape::Section(name, fixity, operand, is_left) => {
                self.punctuation("(");
                if is_left {
                    self.walk.term(
                        operand,
                        inside.left(self.level_beside(fixity, operand, Grouping::Left)),
                    );
                    self.space();
                    self.sign(name);
                } else {
                    self.sign(name);
                    self.space();
                    self.walk.term(
                        operand,
                        inside.left(self.level_beside(fixity, operand, Grouping::Right)),
                    );
                }
                self.punctuation(")");
            }
            Shape::Flipped => self.walk.text(self.implied("Prelude.flip"), Role::Defined),
            Shape::Negation(operand) => {
                self.text("-", Role::Operator);
                self.term(operand, place.right(Fixity::NEGATION.level() + 1));
            }
            Shape::Range(items, has_second) => {
                let (first, last) = items.split_at(if has_second { 2 } else { 1 });
                self.listed(
                    ["[", ",", ""],
                    first.iter().copied(),
                    Break::Fit,
                    inside.left(TUPLE + 1),
                );
                self.punctuation(" ..");
                for &last in last {
                    self.gap(Break::Fit, 1);
                    self.term(last, inside);
                }
                self.punctuation("]");
            }
            Shape::Applied(function) => self.term(function, place.left(APPLICATION)),
        }
        self.arguments(arguments, place);
    }

    /// An operator that the tree has as a form of its own.
    pub(super) fn implied_infix(&self, name: &'static str) -> (&'static str, Fixity) {
        let precedence = match qualified(name).1 {
            "||" => 2,
            "&&" => 3,
            _ => Fixity::CONS.precedence,
        };
        (
            self.implied(name),
            Fixity {
                precedence,
                grouping: Grouping::Right,
            },
        )
    }
}
