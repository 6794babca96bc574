//! Decides all brackets.

use dashu_int::Sign;

use super::{style::is_word, walk::Walk};
use crate::syntax::{BinaryOperator, Form, TermId, UnaryOperator};

/// Levels of precedence; those of the binary operators lie between `CONS` and `NEGATION`.
pub(super) mod level {
    pub const SEQUENCE: u8 = 1;
    pub const ASSIGNMENT: u8 = 2;
    pub const CONS: u8 = 3;
    pub const NOT: u8 = 6;
    pub const NEGATION: u8 = 10;
    pub const APPLICATION: u8 = 11;
    pub const ARGUMENT: u8 = 12;
    pub const ATOM: u8 = 13;
    /// Tighter than any form, for a place that always has brackets.
    pub const BRACKETED: u8 = 14;
}

/// What comes after a term, which a form that is open at the right might swallow.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Next {
    /// The end, a closing bracket, a comma or a keyword.
    #[default]
    Closer,
    Semicolon,
    Operator,
}

/// Where a term stands. The default is a place with brackets of its own.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// The loosest level that can stand here.
    pub level: u8,
    pub next: Next,
    /// An operand has just ended, so `<` and `*` would be read as operators.
    pub after_operand: bool,
    /// Between `<` and `>`, where a bare `>` closes the tuple.
    pub in_angles: bool,
    /// The term continues its parent's chain, and is laid out as part of it.
    pub chained: bool,
    /// The term is the rest of a list that is known not to fit in `[…]`.
    pub unlistable: bool,
}

impl Place {
    /// For a part that ends at a keyword, or at the `>` around the term.
    pub fn enclosed(self) -> Self {
        Self {
            in_angles: self.in_angles,
            ..Self::default()
        }
    }

    /// For a part that is followed by an operator.
    pub fn left(self, level: u8) -> Self {
        Self {
            level,
            next: Next::Operator,
            ..self.enclosed()
        }
    }

    /// For a part that ends where the term ends.
    pub fn right(self, level: u8) -> Self {
        Self {
            level,
            next: self.next,
            ..self.enclosed()
        }
    }

    pub fn argument(self) -> Self {
        Self {
            after_operand: true,
            ..self.right(level::ARGUMENT)
        }
    }

    pub fn chained_if(self, chained: bool) -> Self {
        Self { chained, ..self }
    }
}

impl Walk<'_> {
    /// `as_list` says that the term is a list which is printed as `[…]`.
    pub(super) fn needs_brackets(&self, term: TermId, place: Place, as_list: bool) -> bool {
        let spelling = &self.style.spelling;
        let is_operand = place.level >= level::APPLICATION;
        let own_level = match self.tree.form(term) {
            Form::Closure(_) if !self.style.plain => level::ATOM,
            Form::Fun(_) | Form::Let(_) | Form::LetRec(_) | Form::Closure(_) => {
                return is_operand || place.next != Next::Closer;
            }
            Form::If => return is_operand || place.next == Next::Operator,
            Form::Binary(BinaryOperator::Greater) if place.in_angles => return true,
            Form::Tuple if place.after_operand => {
                return match self.tree.parts(term).len() {
                    0 => self.style.unit() == "<>",
                    1 => self.style.tuple(1).0 == "<",
                    _ => false,
                };
            }
            Form::Deref if place.after_operand && spelling.dereference == "*" => return true,
            Form::Deref if is_word(spelling.dereference) => level::APPLICATION,
            Form::Deref => level::ARGUMENT,
            Form::Sequence => level::SEQUENCE,
            Form::Assign => level::ASSIGNMENT,
            Form::Cons if !as_list => level::CONS,
            Form::Binary(operator) => operator.level(),
            Form::Unary(UnaryOperator::Not) => level::NOT,
            Form::Unary(UnaryOperator::Negate) => level::NEGATION,
            Form::Integer(value) if value.sign() == Sign::Negative => level::NEGATION,
            Form::Apply | Form::Tag(_) | Form::Ref | Form::Rec => level::APPLICATION,
            Form::While | Form::SumCase | Form::ListCase => level::APPLICATION,
            _ => level::ATOM,
        };
        own_level < place.level
    }

    /// The level for the operand of `-`: `-3` is an integer, and `--` starts a comment.
    pub(super) fn negated_level(&self, operand: TermId) -> u8 {
        let operand = self.shown(operand);
        let mut first = operand;
        while self.hole != Some(first) {
            match self.tree.form(first) {
                Form::Apply => first = self.shown(self.tree.parts(first)[0]),
                Form::Integer(value) if value.sign() == Sign::Positive => return level::BRACKETED,
                Form::Integer(_) | Form::Unary(UnaryOperator::Negate) if first == operand => {
                    return level::BRACKETED;
                }
                _ => break,
            }
        }
        level::NEGATION
    }

    /// The level for the operand of `var`, which has round brackets: its own, or else new ones.
    pub(super) fn var_level(&self, operand: TermId) -> u8 {
        let is_tuple =
            *self.tree.form(operand) == Form::Tuple && self.tree.parts(operand).len() > 1;
        if is_tuple && self.style.spelling.tuple.0 == "(" {
            level::ATOM
        } else {
            level::BRACKETED
        }
    }

    /// The level for the operand of `.k`: `1.2` would look like a fraction.
    pub(super) fn projected_level(&self, operand: TermId) -> u8 {
        let operand = self.shown(operand);
        match self.tree.form(operand) {
            Form::Integer(_) if self.hole != Some(operand) => level::BRACKETED,
            _ => level::ATOM,
        }
    }
}
