//! The clauses of functions and the arms of matches, as the machine runs them.

use super::{code::CodeId, term::Term};
use crate::syntax::{BinderId, TermId};

/// A run of places in one of the code's tables.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub first: u32,
    pub count: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Clauses {
    pub all: Run,
    /// How many arguments the function takes in one step.
    pub arity: u16,
    /// Whether the last of them is for the clauses of its body.
    pub has_cases: bool,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub source: TermId,
    /// One for each parameter.
    pub checks: Run,
    /// By their slots.
    pub binders: Box<[BinderId]>,
    pub body: CodeId,
    pub rest: Option<Rest>,
    /// Whether it may keep a term as well as a part of that term.
    pub copies: bool,
    /// Its lazy patterns, each before those inside it.
    pub lazy: Box<[Lazy]>,
}

/// A lazy pattern. The term that it has been given waits in a slot after those of the names.
#[derive(Clone, Debug)]
pub struct Lazy {
    pub inner: u32,
    pub slot: u32,
    /// The slot of each of its names, and a call whose function takes that part.
    pub selectors: Vec<(u32, CodeId)>,
    /// How many lazy patterns are inside it.
    pub nested: usize,
}

/// What follows if a clause's guards fail: a match of the same terms on the later clauses.
#[derive(Clone, Copy, Debug)]
pub struct Rest {
    /// A twin.
    pub matching: CodeId,
    pub arms: CodeId,
}

/// A pattern. Those inside it are other checks, by their places.
#[derive(Clone, Copy, Debug)]
pub enum Check {
    Any,
    /// With the slot of the name.
    Bind(u32),
    Alias {
        inner: u32,
        slot: u32,
    },
    Either(Run),
    /// It needs its term, whatever the pattern inside it is.
    Strict(u32),
    /// A constant that fits a word.
    Word(Term),
    /// The literal in this global slot.
    Boxed(u32),
    Range(char, char),
    Data {
        head: Term,
        parts: Run,
        /// Whether each of those is a name or `_`.
        is_flat: bool,
    },
    /// A record, with a check for each field in this list of the code's.
    Fields {
        names: u32,
        parts: Run,
    },
}

impl Run {
    #[inline(always)]
    pub fn places(self) -> std::ops::Range<u32> {
        self.first..self.first + self.count
    }
}
