//! Decides all brackets: by precedence, and where the text would otherwise read as something else.

use dashu_int::Sign;

use super::{Writer, symbols::is_word};
use crate::{
    language::{
        Conventions,
        calculi::precedence::{APPLICATION, ATOM, BODY, NEGATION, Precedence},
    },
    print::{Next, Place},
    syntax::{BinaryOperator, Form, Literal, TermId, UnaryOperator, parts::Apply},
};

impl Writer<'_, '_> {
    /// `as_list` says that the term is a list which is printed as `[…]`.
    pub(super) fn needs_brackets(&self, term: TermId, place: Place, as_list: bool) -> bool {
        let (form, dereference) = (self.tree.form(term), self.spelling.dereference);
        let is_operand = place.level >= APPLICATION;
        let level = match (form, Precedence::of(form).level) {
            _ if as_list || place.level == Place::BRACKETED => ATOM,
            (Form::Closure(_), _) if !self.calculus.is_for_json => ATOM,
            (Form::If, _) => return is_operand || place.next == Next::Operator,
            (_, BODY) => return is_operand || place.next != Next::Closer,
            (Form::Binary(BinaryOperator::Greater), _) if place.in_angles => return true,
            (&Form::TUPLE, _) if place.after_operand => {
                return match self.tree.parts(term).len() {
                    0 => self.unit() == "<>",
                    1 => self.tuple(1).0 == "<",
                    _ => false,
                };
            }
            (Form::Deref, _) if place.after_operand && dereference == "*" => return true,
            (Form::Deref, _) if is_word(dereference) => APPLICATION,
            (Form::Literal(Literal::Integer(value)), _) if value.sign() == Sign::Negative => {
                NEGATION
            }
            (_, level) => level,
        };
        level < place.level
    }

    /// The level for the operand of `-`: `-3` is an integer, and `--` starts a comment.
    pub(super) fn negated_level(&self, operand: TermId) -> u8 {
        let operand = self.shown(operand);
        let mut first = operand;
        while !self.is_hole(first) && *self.tree.form(first) == Form::Apply {
            let Apply { function, .. } = self.tree.view(first);
            first = self.shown(function);
        }
        match (self.tree.form(first), first == operand) {
            _ if self.is_hole(first) => NEGATION,
            (Form::Literal(Literal::Integer(value)), _) if value.sign() == Sign::Positive => {
                Place::BRACKETED
            }
            (Form::Literal(Literal::Integer(_)) | Form::Unary(UnaryOperator::Negate), true) => {
                Place::BRACKETED
            }
            _ => NEGATION,
        }
    }

    /// The level for `a` in `f(a)` and `var(a)`, which has round brackets: its own, or else new ones.
    pub(super) fn argument_list_level(&self, operand: TermId) -> u8 {
        let operand = self.shown(operand);
        let is_tuple =
            *self.tree.form(operand) == Form::TUPLE && self.tree.parts(operand).len() > 1;
        let is_empty =
            *self.tree.form(operand) == Form::TUPLE && self.tree.parts(operand).is_empty();
        let is_round = is_tuple && self.spelling.tuple.0 == "("
            || is_empty
                && self.spelling.unit == "()"
                && Conventions::of(self.calculus.course).brackets_arguments;
        if is_round && !self.is_hole(operand) {
            ATOM
        } else {
            Place::BRACKETED
        }
    }

    /// The level for the operand of `.k`: `1.2` would look like a fraction.
    pub(super) fn projected_level(&self, operand: TermId) -> u8 {
        let operand = self.shown(operand);
        let is_integer = matches!(self.tree.form(operand), Form::Literal(Literal::Integer(_)));
        if is_integer && !self.is_hole(operand) {
            Place::BRACKETED
        } else {
            ATOM
        }
    }
}
