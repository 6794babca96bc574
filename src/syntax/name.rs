//! Names: those that the author wrote, and those that a run makes from them.

use std::{fmt, ops::Deref, sync::Arc};

/// A name as the author wrote it, in Unicode normal form C.
pub type Name = Arc<str>;

/// Tells apart the definitions or cells that have one name. It counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Serial(pub u64);

/// What a run calls a definition or a cell: `f` for the first of that name, then `f_2` and so on.
/// It keeps its base, so no one has to guess whether `f_2` is the author's name or ours.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumberedName(Arc<Spelled>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Spelled {
    base: Name,
    text: Name,
}

impl Serial {
    pub const FIRST: Self = Self(1);
}

impl NumberedName {
    pub fn new(base: &Name, serial: Serial) -> Self {
        match serial {
            Serial::FIRST => Self::spelled(base, base.clone()),
            Serial(number) => Self::spelled(base, format!("{base}_{number}").into()),
        }
    }

    /// For a copy of a definition, which has the serial of its original.
    pub fn primed(&self) -> Self {
        Self::spelled(self.base(), format!("{self}'").into())
    }

    fn spelled(base: &Name, text: Name) -> Self {
        let base = base.clone();
        Self(Arc::new(Spelled { base, text }))
    }

    pub fn base(&self) -> &Name {
        &self.0.base
    }

    pub fn text(&self) -> &Name {
        &self.0.text
    }

    /// Whether a reader could mean this by `name`: `f` also stands for `f_2`.
    pub fn answers_to(&self, name: &str) -> bool {
        **self.text() == *name || **self.base() == *name
    }
}

impl Deref for NumberedName {
    type Target = str;

    fn deref(&self) -> &str {
        self.text()
    }
}

impl AsRef<str> for NumberedName {
    fn as_ref(&self) -> &str {
        self
    }
}

impl fmt::Display for NumberedName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self)
    }
}
