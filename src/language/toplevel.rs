//! What a program in a full language has beyond its equations and terms.

use std::{ops::Range, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{
    Annotation, DeclaredType, Diagnostic, Name, Pattern, Source, Span, TermId, TypeConstructor,
    Variant,
};

/// Empty for a calculus.
#[derive(Clone, Debug, Default)]
pub struct Toplevel {
    /// The text that spans of `SourceId::LIBRARY` are in.
    pub library: Option<Arc<Source>>,
    /// So many of the first equations are the library's. It has only those that the file can reach.
    pub library_equations: usize,
    /// The names of those of them that the real library has too.
    pub library_names: FxHashSet<Name>,
    /// Every name that the library offers, whether or not the file reaches it.
    pub offered_names: Vec<Name>,
    /// The library without what the file cannot reach, for a trace to keep.
    pub needed_library: String,
    /// By `TypeId`, the library's first.
    pub types: Vec<Arc<DeclaredType>>,
    /// Every constructor, record and exception, by number.
    pub variants: Vec<Arc<Variant>>,
    /// The types that `(e : t)` gives a term. The tree has only `e`.
    pub ascriptions: FxHashMap<TermId, Vec<Arc<Annotation>>>,
    /// All that is evaluated when the file is loaded, in order. The last of them are the terms.
    pub phrases: Vec<Phrase>,
    /// Each top-level `let` and expression as it was written, in order, for typing.
    pub definitions: Vec<Definition>,
    /// One for each of the file's terms that can reach something outside the subset.
    pub refusals: Vec<Diagnostic>,
}

/// The bindings of one top-level `let`. An expression is bound to `_`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub span: Span,
    pub bindings: Vec<(Pattern, TermId)>,
    /// Places in the list of equations, one for each name in the patterns.
    pub equations: Range<usize>,
}

impl Toplevel {
    pub fn declaration(&self, of: TypeConstructor) -> Option<&DeclaredType> {
        let TypeConstructor::Declared(id) = of else {
            return None;
        };
        self.types.get(id.0 as usize).map(|it| &**it)
    }
}

/// An expression at the top level, or the right side of a definition that is no function.
#[derive(Clone, Debug)]
pub struct Phrase {
    pub span: Span,
    /// What is shown when it is run for its own sake.
    pub term: TermId,
    pub name: Option<Name>,
    /// What is run for the sake of later phrases. Its value is that of the one equation that it
    /// `defines`, or a tuple with a part for each.
    pub binding: TermId,
    /// Places in the list of equations.
    pub defines: Vec<usize>,
    /// How many equations come before it.
    pub equations_before: usize,
}

/// A fault of the machine's that a language makes an exception of.
#[derive(Clone, Copy, Debug)]
pub enum Mishap {
    NoMatch,
    Assertion,
    DivisionByZero,
    ComparedFunctions,
}
