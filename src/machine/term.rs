//! A run-time term in one word: a constant, code with its environment, or a reference to a cell.

use super::{
    code::CodeId,
    heap::{CellId, Env},
};
use crate::syntax::{Form, Literal};

/// Code, and the bindings that stand for substitutions not yet made in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Closure {
    pub code: CodeId,
    pub env: Env,
}

/// The values come first, so that "is it a value?" is one comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Integer,
    /// A literal that does not fit a word, kept on the heap.
    Boxed,
    /// A character, or by its place in the code's table a boolean or a constructor. With no parts
    /// a constructor is a constant, and with some it is their head.
    Atom,
    Location,
    /// A name that the program leaves free.
    Free,
    /// The variable of a binder that the machine has gone under.
    Variable,
    /// A defined name whose definition is a `fun`.
    DefinedFunction,
    Function,
    /// Data whose parts are all values, under every strategy.
    Data,
    /// Data whose parts may hold work. The mark is void after a switch.
    OpenData,
    /// A function with too few arguments, which may hold work. The mark is void after a switch.
    Partial,
    /// A form that needs a blocked operand. The mark is void after a switch.
    Blocked,
    /// A closure that has not been looked at.
    Suspended,
    /// A defined name whose definition is not a `fun`.
    DefinedTerm,
    Cell,
}

/// From the low bits up: the kind (4), then an integer (60), or code (28) and an index (32).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u64);

const KIND_BITS: u32 = 4;
const KIND_MASK: u64 = (1 << KIND_BITS) - 1;

/// What every table of atoms starts with. The booleans come first, so that their index is their truth.
pub const FIRST_ATOMS: [Form; 6] = [
    Form::Literal(Literal::Boolean(false)),
    Form::Literal(Literal::Boolean(true)),
    Form::NIL,
    Form::TUPLE,
    Form::CONS,
    Form::Elided,
];

/// The index of the first character, which no table reaches.
const CHARACTERS: u32 = 1 << 30;

impl Closure {
    /// Other code in the same environment, such as a part of this.
    #[inline(always)]
    pub fn with(self, code: CodeId) -> Self {
        Self { code, ..self }
    }
}

impl Term {
    pub const ZERO: Self = Self(Kind::Integer as u64);
    pub const NIL: Self = Self::indexed(Kind::Atom, 2);
    pub const UNIT: Self = Self::indexed(Kind::Atom, 3);

    pub const CONS: Self = Self::indexed(Kind::Atom, 4);
    /// What is left of a binding that no code can look up any more.
    pub const GONE: Self = Self::indexed(Kind::Atom, 5);

    /// `None` if it does not fit a word.
    pub fn of_literal(literal: &Literal) -> Option<Self> {
        match literal {
            Literal::Integer(number) => Self::integer(number.try_into().ok()?),
            Literal::Boolean(truth) => Some(Self::boolean(*truth)),
            Literal::Character(letter) => {
                Some(Self::indexed(Kind::Atom, CHARACTERS + *letter as u32))
            }
            Literal::Float(_) | Literal::Text(_) => None,
        }
    }

    pub fn as_character(self) -> Option<char> {
        let code = self
            .index()
            .checked_sub(CHARACTERS)
            .filter(|_| self.kind() == Kind::Atom);
        char::from_u32(code?)
    }

    /// `None` if the number needs more bits than a word has to spare.
    #[inline(always)]
    pub fn integer(number: i64) -> Option<Self> {
        let shifted = number << KIND_BITS;
        (shifted >> KIND_BITS == number).then_some(Self(shifted as u64))
    }

    #[inline(always)]
    pub fn boolean(truth: bool) -> Self {
        Self::indexed(Kind::Atom, u32::from(truth))
    }

    #[inline(always)]
    pub const fn indexed(kind: Kind, index: u32) -> Self {
        Self((index as u64) << 32 | kind as u64)
    }

    #[inline(always)]
    pub fn of_closure(kind: Kind, closure: Closure) -> Self {
        let code = u64::from(closure.code.0 << KIND_BITS);
        Self(u64::from(closure.env.0) << 32 | code | kind as u64)
    }

    #[inline(always)]
    pub fn of_cell(kind: Kind, cell: CellId) -> Self {
        Self::indexed(kind, cell.0)
    }

    /// A list of terms, in a form that the collector follows. Its code means nothing.
    #[inline(always)]
    pub fn of_list(list: Env) -> Self {
        Self::indexed(Kind::Suspended, list.0)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        match self.0 & KIND_MASK {
            0 => Kind::Integer,
            1 => Kind::Boxed,
            2 => Kind::Atom,
            3 => Kind::Location,
            4 => Kind::Free,
            5 => Kind::Variable,
            6 => Kind::DefinedFunction,
            7 => Kind::Function,
            8 => Kind::Data,
            9 => Kind::OpenData,
            10 => Kind::Partial,
            11 => Kind::Blocked,
            12 => Kind::Suspended,
            13 => Kind::DefinedTerm,
            _ => Kind::Cell,
        }
    }

    #[inline(always)]
    pub fn with_kind(self, kind: Kind) -> Self {
        Self(self.0 & !KIND_MASK | kind as u64)
    }

    #[inline(always)]
    pub fn index(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline(always)]
    pub fn with_index(self, index: u32) -> Self {
        Self(u64::from(index) << 32 | u64::from(self.0 as u32))
    }

    #[inline(always)]
    pub fn as_integer(self) -> Option<i64> {
        (self.kind() == Kind::Integer).then_some(self.0 as i64 >> KIND_BITS)
    }

    #[inline(always)]
    pub fn as_boolean(self) -> Option<bool> {
        (self.with_index(self.index() & !1) == Self::boolean(false)).then_some(self.index() != 0)
    }

    /// For a term that `is_closure`.
    #[inline(always)]
    pub fn closure(self) -> Closure {
        debug_assert!(self.is_closure(), "{:?}", self.kind());
        Closure {
            code: CodeId(self.0 as u32 >> KIND_BITS),
            env: self.list(),
        }
    }

    #[inline(always)]
    pub fn list(self) -> Env {
        Env(self.index())
    }

    /// For a term that `refers_to_cell`.
    #[inline(always)]
    pub fn cell(self) -> CellId {
        debug_assert!(self.refers_to_cell(), "{:?}", self.kind());
        CellId(self.index())
    }

    #[inline(always)]
    pub fn is_value(self) -> bool {
        self.kind() <= Kind::Blocked
    }

    /// A literal, an atom or a location.
    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.kind() <= Kind::Location
    }

    #[inline(always)]
    pub fn is_closure(self) -> bool {
        (Kind::Function..=Kind::Suspended).contains(&self.kind())
    }

    pub fn is_blocked(self) -> bool {
        matches!(self.kind(), Kind::Free | Kind::Variable | Kind::Blocked)
    }

    pub fn is_defined(self) -> bool {
        matches!(self.kind(), Kind::DefinedFunction | Kind::DefinedTerm)
    }

    pub fn refers_to_cell(self) -> bool {
        self.is_defined() || matches!(self.kind(), Kind::Variable | Kind::Cell)
    }

    /// The term without the marks that hold only for one strategy and place.
    pub fn unmarked(self) -> Self {
        match matches!(self.kind(), Kind::OpenData | Kind::Partial | Kind::Blocked) {
            true => self.with_kind(Kind::Suspended),
            false => self,
        }
    }
}
