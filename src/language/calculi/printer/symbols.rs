//! The symbols to print: the program's own, unless they have to be ASCII and are not.

use super::Writer;
use crate::syntax::BinaryOperator;

impl Writer<'_, '_> {
    pub(super) fn own(&self, own: &'static str, ascii: &'static str) -> &'static str {
        if self.style.ascii && !own.is_ascii() {
            ascii
        } else {
            own
        }
    }

    /// What opens a function, and what starts its body.
    pub(super) fn function_symbols(&self) -> (&'static str, &'static str) {
        let (function, arrow) = (self.spelling.function, self.spelling.arrow);
        if self.calculus.dialect.facts().is_pure && is_word(function) {
            return (self.style.symbol("λ", "\\"), ".");
        }
        (self.own(function, "\\"), self.own(arrow, "->"))
    }

    pub(super) fn operator(&self, operator: BinaryOperator) -> &'static str {
        let ascii = match super::super::spelling::plain(operator) {
            "∧" => "/\\",
            "∨" => "\\/",
            plain => plain,
        };
        self.own(self.spelling.operator(operator), ascii)
    }

    /// The brackets of a tuple. Round ones cannot make a tuple of one part.
    pub(super) fn tuple(&self, parts: usize) -> (&'static str, &'static str) {
        let (open, close) = match self.spelling.tuple {
            ("(", _) if parts == 1 => ("⟨", "⟩"),
            own => own,
        };
        (self.own(open, "<"), self.own(close, ">"))
    }

    pub(super) fn unit(&self) -> &'static str {
        self.own(self.spelling.unit, "<>")
    }

    pub(super) fn nil(&self) -> &'static str {
        let looks_like_hole = self.style.ascii && self.has_hole;
        if self.spelling.list_brackets && !looks_like_hole {
            "[]"
        } else {
            "nil"
        }
    }
}

/// Whether a spelling needs a space between it and a name.
pub(super) fn is_word(spelling: &str) -> bool {
    spelling.starts_with(|first: char| first.is_ascii_alphabetic())
}
