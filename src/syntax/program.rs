//! A program that has been read: its definitions, its terms, its store and its conventions.

use super::{
    dialect::Dialect,
    source::Source,
    spelling::Spelling,
    strategy::Strategy,
    tree::{BinderId, Name, TermId, Tree},
};

#[derive(Clone, Debug)]
pub struct Program {
    pub source: Source,
    pub dialect: Dialect,
    pub tree: Tree,
    /// In the order of the text. Their names are in scope everywhere.
    pub equations: Vec<Equation>,
    /// Each with the top-level `let`s around it.
    pub terms: Vec<TermId>,
    /// The top-level `let`s around `skip`, for a file with no term.
    pub declarations: Option<TermId>,
    /// Every named location, in order of first appearance.
    pub locations: Vec<Location>,
    /// From a `#strategy` line, or else the dialect's default.
    pub strategy: Strategy,
    pub spelling: Spelling,
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub name: BinderId,
    /// With the parameters turned into `fun`s.
    pub term: TermId,
}

#[derive(Clone, Debug)]
pub struct Location {
    pub name: Name,
    /// `None` stands for 0.
    pub first_value: Option<TermId>,
}
