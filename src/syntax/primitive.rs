//! The functions that a library cannot define in its own language.

use std::hash::{Hash, Hasher};

use super::{form::Literal, operator::BinaryOperator};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    /// Arithmetic on integers, a connective, or a comparison of any two values by their structure.
    Operator(BinaryOperator),
    /// -1, 0 or 1, by structure.
    Compare,
    /// Whether two values are one and the same, or with `false` whether they are not.
    Same(bool),
    Ref,
    Deref,
    Assign,
    Raise,
    Assert,
    /// `f @@ x`
    Apply,
    /// `x |> f`, which takes `x` first.
    Pipe,
    Builtin(&'static Builtin),
}

/// A function from literals to a literal, which its language's folder defines.
#[derive(Debug)]
pub struct Builtin {
    pub name: &'static str,
    pub operands: Operands,
    /// Whether the result is text to print, and the value `()`.
    pub prints: bool,
    pub compute: fn(&[Literal]) -> Result<Literal, Failure>,
}

#[derive(Clone, Copy, Debug)]
pub enum Operands {
    Fixed(&'static [LiteralKind]),
    /// A text, and then the operands that this finds in it.
    Format(Holes),
}

pub type Holes = fn(&[u8]) -> Vec<LiteralKind>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralKind {
    Integer,
    Boolean,
    Float,
    Character,
    Text,
}

/// Why a builtin has no result.
#[derive(Clone, Debug)]
pub enum Failure {
    Raises(Exception),
    /// The result would be a text of more than `MAX_TEXT_BYTES`.
    TooLong,
}

pub const MAX_TEXT_BYTES: usize = 16 << 20;

/// One of the exceptions that a language's library declares.
#[derive(Clone, Debug)]
pub struct Exception {
    pub name: &'static str,
    /// Several make a tuple.
    pub payload: Vec<Literal>,
}

impl Primitive {
    /// How many operands it takes, not counting those that a format asks for.
    pub fn least_operands(self) -> usize {
        match self {
            Self::Ref | Self::Deref | Self::Raise | Self::Assert => 1,
            Self::Operator(_) | Self::Compare | Self::Same(_) => 2,
            Self::Assign | Self::Apply | Self::Pipe => 2,
            Self::Builtin(builtin) => match builtin.operands {
                Operands::Fixed(kinds) => kinds.len(),
                Operands::Format(_) => 1,
            },
        }
    }

    /// What finds the operands in its first one, if that is a format.
    pub fn format(self) -> Option<Holes> {
        if let Self::Builtin(builtin) = self
            && let Operands::Format(holes) = builtin.operands
        {
            return Some(holes);
        }
        None
    }
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Builtin {}

impl Hash for Builtin {
    fn hash<State: Hasher>(&self, state: &mut State) {
        self.name.hash(state);
    }
}
