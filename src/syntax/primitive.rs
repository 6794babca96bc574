//! The functions that a library cannot define in its own language.

use std::{
    hash::{Hash, Hasher},
    sync::Arc,
};

use super::{
    declared::Variant,
    form::{Constructor, Literal},
    operator::BinaryOperator,
    pattern::TypeConstructor,
};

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
    /// `LT`, `EQ` or `GT`, by structure.
    Order,
    /// A constructor as a function of so many parts.
    Build(Head, u32),
    /// The field at this place of the constructor with this number, in any that has it.
    Field(u32, u32),
    /// `(op e) x`, whose operands are `op`, `e` and `x`.
    Section,
    Seq,
    /// `[a, b .. c]`, with or without `b` and `c`.
    Range {
        has_second: bool,
        has_last: bool,
    },
    Error,
    /// For the type at this place in the program's list of shown types.
    Show(u32),
    /// With its operands it is a value, which is performed if it is the whole term.
    Action(Action),
    /// The constant of this type that has a given rank.
    ToEnum(TypeConstructor),
    FromEnum,
    /// The least value of a type, or with `true` the greatest. Types put that value in its place.
    Bound(bool),
}

/// A `Constructor`, with a declared one by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Cons,
    Tuple,
    Declared(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// `a >> b`
    Then,
    Return,
    /// With `true` it ends the line.
    Put(bool),
}

impl Head {
    pub fn constructor(self, variants: &[Arc<Variant>]) -> Constructor {
        match self {
            Self::Cons => Constructor::Cons,
            Self::Tuple => Constructor::Tuple,
            Self::Declared(number) => Constructor::Declared(variants[number as usize].clone()),
        }
    }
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
    /// The result would be an integer of more than `MAX_INTEGER_BITS`.
    TooBig,
}

pub const MAX_TEXT_BYTES: usize = 16 << 20;
/// The widest integer that a run may compute.
pub const MAX_INTEGER_BITS: usize = 1 << 20;

/// One of the exceptions that a language's library declares, or with no name just a message.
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
            Self::Assign | Self::Apply | Self::Pipe | Self::Order | Self::Seq => 2,
            Self::Field(..) | Self::Error | Self::Show(_) => 1,
            Self::ToEnum(_) | Self::FromEnum | Self::Bound(_) => 1,
            Self::Build(_, parts) => parts as usize,
            Self::Section => 3,
            Self::Range {
                has_second,
                has_last,
            } => 1 + usize::from(has_second) + usize::from(has_last),
            // One more than it is ever given.
            Self::Action(action) => {
                if action == Action::Then {
                    3
                } else {
                    2
                }
            }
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
