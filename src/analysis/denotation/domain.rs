//! The semantic domains: values, results and environments.

use std::cell::RefCell;

use dashu_int::IBig;

use super::shared::Shared;
use crate::syntax::{Constructor, TermId};

/// An element of `V`.
#[derive(Clone)]
pub enum Value {
    Integer(Shared<IBig>),
    Boolean(bool),
    Data(Constructor, Shared<Vec<Meaning>>),
    /// The function that a `fun` denotes in an environment.
    Function(TermId, Environment),
    /// The least eager function, which gives `⊥` for every argument.
    Undefined,
}

/// Why there is no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Error,
    TypeError,
    Bottom,
    /// Undecided within the step limit.
    Steps,
    /// Undecided within the memory limit.
    Memory,
    /// Undecided, since an integer would pass its limit.
    IntegerSize,
    /// It depends on this free variable.
    Free(TermId),
}

/// An element of `D`, or the reason why it is not known. `?` is the slides' `f*`.
pub type Denoted = Result<Value, Stop>;

/// An element of `D` that may not have been worked out yet. Under the eager equations it is a value.
#[derive(Clone)]
pub enum Meaning {
    Known(Value),
    Deferred(Shared<RefCell<Deferred>>),
}

#[derive(Clone, Default)]
pub enum Deferred {
    #[default]
    Bottom,
    Done(Value),
    Term(TermId, Environment),
    /// The given part of a tuple.
    Part(Meaning, usize),
    /// `fⁿ⊥`
    Iterate(Value, u64),
}

/// A list of entries, innermost first, in which any entry is found in logarithmic time.
#[derive(Clone, Default)]
pub struct Environment(Option<Shared<Link>>);

#[derive(Clone, Default)]
pub enum Entry {
    /// A parameter of a function that is never applied, around a definition that is tabulated.
    #[default]
    Unknown,
    Bound(Meaning),
    /// The names of one `letrec` stand for this element of their chain.
    LetRec(u64),
    /// So do the equations of one group. This is only ever the outermost entry.
    Equations {
        group: usize,
        element: u64,
    },
}

#[derive(Default)]
struct Link {
    entry: Entry,
    length: usize,
    outer: Environment,
    /// Further out, by the steps of a skew-binary list.
    shortcut: Environment,
}

impl Value {
    pub fn integer(value: IBig) -> Self {
        let bytes = size_of_val(value.as_sign_words().1);
        Self::Integer(Shared::owning(value, bytes))
    }

    pub fn data(kind: Constructor, parts: Vec<Meaning>) -> Self {
        let bytes = parts.capacity() * size_of::<Meaning>();
        Self::Data(kind, Shared::owning(parts, bytes))
    }

    pub fn into_integer(self) -> Result<Shared<IBig>, Stop> {
        if let Self::Integer(value) = self {
            Ok(value)
        } else {
            Err(Stop::TypeError)
        }
    }

    pub fn into_boolean(self) -> Result<bool, Stop> {
        if let Self::Boolean(value) = self {
            Ok(value)
        } else {
            Err(Stop::TypeError)
        }
    }

    pub fn into_function(self) -> Denoted {
        if let Self::Function(..) | Self::Undefined = self {
            Ok(self)
        } else {
            Err(Stop::TypeError)
        }
    }

    pub fn part(&self, index: usize) -> Result<Meaning, Stop> {
        let Self::Data(Constructor::Tuple, parts) = self else {
            return Err(Stop::TypeError);
        };
        parts.get(index).cloned().ok_or(Stop::TypeError)
    }
}

impl From<Deferred> for Meaning {
    fn from(deferred: Deferred) -> Self {
        Self::Deferred(Shared::new(RefCell::new(deferred)))
    }
}

impl Environment {
    pub fn length(&self) -> usize {
        self.0.as_ref().map_or(0, |link| link.length)
    }

    /// The same for two environments only if they are one, as long as both are kept.
    pub fn address(&self) -> usize {
        (self.0.as_deref()).map_or(0, |link| std::ptr::from_ref(link).addr())
    }

    pub fn with(self, entry: Entry) -> Self {
        let (near, far) = (self.shortcut(), self.shortcut().shortcut());
        let evenly_spaced = self.length() - near.length() == near.length() - far.length();
        let shortcut = if evenly_spaced {
            far.clone()
        } else {
            self.clone()
        };
        Self(Some(Shared::new(Link {
            entry,
            length: self.length() + 1,
            outer: self,
            shortcut,
        })))
    }

    /// The entry that has `place` others outside it, and the environment of those others.
    pub fn get(&self, place: usize) -> Option<(&Entry, &Environment)> {
        let mut link = self.0.as_ref()?;
        while link.length > place + 1 {
            let next = if link.shortcut.length() > place {
                &link.shortcut
            } else {
                &link.outer
            };
            link = next.0.as_ref()?;
        }
        Some((&link.entry, &link.outer))
    }

    fn shortcut(&self) -> &Self {
        self.0.as_ref().map_or(self, |link| &link.shortcut)
    }
}
