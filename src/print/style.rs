//! Which notation to print in.

use crate::syntax::{BinaryOperator, Dialect, Program, Spelling};

#[derive(Clone, Debug, Default)]
pub struct Style {
    pub spelling: Spelling,
    /// Nothing but ASCII, the author's names aside.
    pub ascii: bool,
    /// The notation of JSON, which other programs read.
    pub plain: bool,
    /// The `pure` dialect, in which a function can only be written with a lambda.
    pub pure: bool,
}

impl Style {
    /// The plain notation, with parts numbered from 1.
    pub fn plain() -> Self {
        Self {
            plain: true,
            ..Self::default()
        }
    }

    /// The program's own spelling, which reads back in its dialect.
    pub fn of(program: &Program, ascii: bool) -> Self {
        Self {
            spelling: program.spelling.clone(),
            ascii,
            plain: false,
            pure: program.dialect == Dialect::Pure,
        }
    }

    pub fn symbol(&self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.ascii { ascii } else { unicode }
    }

    /// The program's `own` spelling, unless it has to be ASCII and is not.
    pub(super) fn own(&self, own: &'static str, ascii: &'static str) -> &'static str {
        if self.ascii && !own.is_ascii() {
            ascii
        } else {
            own
        }
    }

    /// What opens a function, and what starts its body.
    pub(super) fn function(&self) -> (&'static str, &'static str) {
        let Spelling {
            function, arrow, ..
        } = self.spelling;
        if self.pure && is_word(function) {
            return (self.symbol("λ", "\\"), ".");
        }
        (self.own(function, "\\"), self.own(arrow, "->"))
    }

    pub(super) fn operator(&self, operator: BinaryOperator) -> &'static str {
        let ascii = match operator {
            BinaryOperator::And => "/\\",
            BinaryOperator::Or => "\\/",
            _ => operator.plain(),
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
}

/// Whether a spelling needs a space between it and a name.
pub(super) fn is_word(spelling: &str) -> bool {
    spelling.starts_with(|first: char| first.is_ascii_alphabetic())
}
