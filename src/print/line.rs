//! Printed text that says what each piece of it is. Colour comes later.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::syntax::TermId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Keyword,
    Binder,
    Variable,
    Defined,
    Location,
    Literal,
    Operator,
    Punctuation,
    Type,
    Elision,
}

/// A reason to point at a subterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    Redex,
    Result,
    Culprit,
    Selected,
    Choice,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Marks(u8);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub text: String,
    pub role: Role,
    /// The marks of all the nodes around this text.
    pub marks: Marks,
    /// The innermost node around this text.
    pub term: TermId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub pieces: Vec<Piece>,
}

impl Marks {
    pub fn contains(self, mark: Mark) -> bool {
        self.0 & Self::from(mark).0 != 0
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl From<Mark> for Marks {
    fn from(mark: Mark) -> Self {
        Self(1 << mark as u8)
    }
}

impl Line {
    /// In terminal cells.
    pub fn width(&self) -> usize {
        self.pieces.iter().map(|piece| piece.text.width()).sum()
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces
            .iter()
            .try_for_each(|piece| formatter.write_str(&piece.text))
    }
}
