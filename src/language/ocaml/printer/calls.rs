//! How names, calls and operators are written.

use super::Writer;
use crate::{
    language::full::writer::Reach,
    language::ocaml::{
        parser::LABELLED,
        precedence::{
            APPLICATION, ATOM, CONSTRUCTION, Infix, NEGATION, SELECTION, infix, is_operator,
            is_prefix, qualified,
        },
    },
    print::{Break, Place, Role},
    syntax::{Form, Literal, Sugar, TermId},
};

/// The ways in which a call can be written. Arguments beyond an operator's own follow it.
pub(super) enum Shape<'a> {
    Infix(&'a str, Infix, [TermId; 2]),
    Negation(&'a str, TermId),
    Prefix(&'a str, TermId),
    Indexed([TermId; 2]),
    Applied(TermId),
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn write_name(&mut self, name: &'a str, role: Role) {
        let own = qualified(name).map_or(name, |(_, member)| member);
        if !is_operator(own) {
            return self.text(name, role);
        }
        let has_star = own.starts_with('*') || own.ends_with('*');
        self.text(&name[..name.len() - own.len()], role);
        self.punctuation(if has_star { "( " } else { "(" });
        self.text(own, role);
        self.punctuation(if has_star { " )" } else { ")" });
    }

    /// The shape, and the arguments that are left over.
    pub(super) fn shape(&self, call: TermId) -> (Shape<'a>, &'a [TermId]) {
        let (tree, parts) = (self.tree, self.tree.parts(call));
        let (function, arguments) = (parts[0], &parts[1..]);
        let name_of = |term: TermId| self.name_of(term).filter(|_| !self.is_singled_out(term));
        let partly = match (tree.form(function), tree.parts(function)) {
            (Form::Call, &[operator, left]) if !self.is_singled_out(function) => {
                name_of(operator).zip(Some(left))
            }
            _ => None,
        };
        match (name_of(function), arguments) {
            (_, [right, rest @ ..])
                if let Some((name, left)) = partly
                    && let Some(operator) = infix(name) =>
            {
                (Shape::Infix(name, operator, [left, *right]), rest)
            }
            (Some(name), [left, right, rest @ ..]) if let Some(operator) = infix(name) => {
                (Shape::Infix(name, operator, [*left, *right]), rest)
            }
            (Some(name @ ("~-" | "~-.")), &[operand]) => {
                (Shape::Negation(&name[1..], operand), &[])
            }
            (Some(name), [operand, rest @ ..]) if is_prefix(name) => {
                (Shape::Prefix(name, *operand), rest)
            }
            (Some(_), &[text, index]) if tree.sugar(call) == Some(Sugar::Indexed) => {
                (Shape::Indexed([text, index]), &[])
            }
            _ => (Shape::Applied(function), arguments),
        }
    }

    pub(super) fn reach_of_call(&self, call: TermId) -> Reach {
        Reach::Level(match self.shape(call) {
            (Shape::Applied(function), _) if self.name_of(function) == Some("assert") => {
                CONSTRUCTION
            }
            (Shape::Applied(_), _) | (_, [_, ..]) => APPLICATION,
            (Shape::Infix(_, operator, _), _) => operator.level,
            (Shape::Negation(..), _) => NEGATION,
            (Shape::Prefix(..) | Shape::Indexed(_), _) => SELECTION,
        })
    }

    pub(super) fn call(&mut self, call: TermId, place: Place) {
        let (shape, arguments) = self.shape(call);
        let is_labelled =
            matches!(shape, Shape::Applied(function) if self.name_of(function) == Some(LABELLED));
        match shape {
            Shape::Infix(name, operator, operands) if arguments.is_empty() => {
                self.operation(name, operator, operands, place)
            }
            Shape::Infix(name, operator, operands) => {
                self.punctuation("(");
                self.operation(name, operator, operands, Place::default());
                self.punctuation(")");
            }
            Shape::Negation(sign, operand) => {
                // `-3` would be a number, and `-!r` one operator.
                let is_close = matches!(
                    self.tree.form(operand),
                    Form::Literal(Literal::Integer(_) | Literal::Float(_))
                );
                self.text(sign, Role::Operator);
                if self.starts_with_sign(operand) {
                    self.space();
                }
                self.term(
                    operand,
                    place.right(if is_close {
                        Place::BRACKETED
                    } else {
                        CONSTRUCTION
                    }),
                );
            }
            Shape::Prefix(sign, operand) => {
                self.text(sign, Role::Operator);
                self.term(operand, place.right(ATOM));
            }
            Shape::Indexed([text, index]) => {
                self.selected(text, place);
                self.punctuation(".[");
                self.term(index, Place::default());
                self.punctuation("]");
            }
            Shape::Applied(function) => {
                // `None x` would give the constructor an argument.
                let is_constant =
                    self.tree.form(function).is_data() && self.tree.parts(function).is_empty();
                self.term(
                    function,
                    place.left(if is_constant {
                        Place::BRACKETED
                    } else {
                        APPLICATION
                    }),
                );
            }
        }
        let (true, [option, default, others @ ..]) = (is_labelled, arguments) else {
            return self.arguments(arguments, place);
        };
        self.arguments(&[*option], place);
        self.gap(Break::Hang, 2);
        self.text("~default:", Role::Keyword);
        self.term(*default, place.left(ATOM));
        self.arguments(others, place);
    }

    fn starts_with_sign(&self, mut term: TermId) -> bool {
        loop {
            term = match (self.tree.form(term), self.tree.parts(term)) {
                (Form::Field(_), &[record]) => record,
                (Form::Call, _) => match self.shape(term).0 {
                    Shape::Prefix(..) => return true,
                    Shape::Applied(first) | Shape::Indexed([first, _]) => first,
                    Shape::Infix(..) | Shape::Negation(..) => return false,
                },
                _ => return false,
            }
        }
    }

    /// What a `.` follows. After a number or a constructor it would mean something else.
    pub(super) fn selected(&mut self, term: TermId, place: Place) {
        let form = self.tree.form(term);
        let is_word = form.is_data() && self.tree.parts(term).is_empty()
            || matches!(form, Form::Literal(Literal::Integer(_) | Literal::Float(_)));
        self.term(
            term,
            place.left(if is_word { Place::BRACKETED } else { SELECTION }),
        );
    }
}
