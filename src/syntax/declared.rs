//! The types that a program declares, and their constructors.

use std::{
    hash::{Hash, Hasher},
    sync::Arc,
};

use super::{
    class::Classes,
    name::Name,
    pattern::{TypeConstructor, WrittenType},
    source::Span,
};

/// A place in the program's list of declared types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub u32);

#[derive(Debug)]
pub struct DeclaredType {
    pub name: Name,
    pub span: Span,
    /// Its variables, spelled as in `WrittenType::Variable`.
    pub parameters: Vec<Name>,
    /// What it is short for, if it is no type of its own.
    pub abbreviates: Option<WrittenType>,
    /// In the order of the text. A record has one.
    pub variants: Vec<Arc<Variant>>,
    /// The classes after `deriving`.
    pub derives: Classes,
    /// Whether its one constructor is as defined as its one part.
    pub is_newtype: bool,
}

/// A constructor that a program declares. Two are the same if their numbers are.
#[derive(Debug)]
pub struct Variant {
    pub number: u32,
    /// Empty for a record that is written with no constructor.
    pub name: Name,
    /// A declared type, `Exception`, or `Ref` for the record that an answer shows a location as.
    pub of: TypeConstructor,
    /// Of two values of one type, the one whose constructor has the lower rank is the smaller.
    pub rank: u32,
    /// The type of each part, in the variables of its declaration.
    pub parts: Vec<WrittenType>,
    /// A name for each part, or none.
    pub fields: Vec<Name>,
    pub span: Span,
}

impl Variant {
    pub fn position_of(&self, field: &Name) -> Option<usize> {
        self.fields.iter().position(|own| own == field)
    }
}

impl PartialEq for Variant {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for Variant {}

impl Hash for Variant {
    fn hash<State: Hasher>(&self, state: &mut State) {
        self.number.hash(state);
    }
}
