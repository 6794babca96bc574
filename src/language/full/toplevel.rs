//! What a program in a full language has beyond its equations and terms.

use std::{ops::Range, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{
    Annotation, BinderId, DeclaredType, Diagnostic, Name, Pattern, Source, Span, TermId,
    TypeConstructor, Variant, WrittenType,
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
    /// `None` in a language that has none.
    pub classes: Option<Classes>,
    /// For each name in a lazy pattern, a call whose function takes that part from the whole.
    pub selectors: FxHashMap<BinderId, TermId>,
}

/// What types need to know of a program with classes, and then what they have decided.
#[derive(Clone, Debug, Default)]
pub struct Classes {
    /// Of top-level and local names, and of methods, whose own class comes first in the context.
    pub signatures: FxHashMap<BinderId, Arc<Annotation>>,
    /// They have no equation. Types replace each use by one of their instances.
    pub methods: FxHashMap<BinderId, Method>,
    /// The file's own instances, which are set aside: a class, a type and the reason.
    pub lacking_instances: Vec<(Name, TypeConstructor, Arc<Diagnostic>)>,
    /// By place, the type of each `Show`, with no variable and no abbreviation in it.
    pub shown_types: Vec<WrittenType>,
    /// Likewise for each term of the program that is well typed and no action.
    pub answer_types: FxHashMap<TermId, WrittenType>,
    /// For an equation that its name alone could leave ambiguous, its type at that instance.
    pub instance_types: FxHashMap<BinderId, String>,
    /// The types that uses have given to top-level names with no signature.
    pub settled_types: FxHashMap<Name, String>,
    /// The terms that are actions.
    pub actions: FxHashSet<TermId>,
}

#[derive(Clone, Debug, Default)]
pub struct Method {
    /// The names of equations, each for a type, or with `None` for the types that have none.
    pub instances: Vec<(Option<TypeConstructor>, BinderId)>,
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
