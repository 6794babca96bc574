//! What a program in a full language has beyond its equations and terms.

use std::{ops::Range, rc::Rc, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::Program;
use crate::syntax::{
    Annotation, BinderId, Constructor, DeclaredType, Diagnostic, Form, Name, Pattern, Source, Span,
    Sugar, TermId, Tree, TypeConstructor, Variant, WrittenType, deeper,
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
    /// `None` in a language without classes.
    pub overloads: Option<Overloads>,
    /// For a lazy pattern and a name in it, a call whose function takes that part from the whole.
    pub selectors: FxHashMap<(Span, BinderId), TermId>,
}

/// What types need to know of a program with classes, and then what they have decided.
#[derive(Clone, Debug, Default)]
pub struct Overloads {
    /// Of top-level and local names, and of methods, whose own class comes first in the context.
    pub signatures: FxHashMap<BinderId, Arc<Annotation>>,
    /// The equations of each method: for a type, or with `None` for the types that have none.
    pub methods: FxHashMap<BinderId, Vec<(Option<TypeConstructor>, BinderId)>>,
    /// The file's own instances, which are set aside: a class, a type and the reason.
    pub lacking_instances: Vec<(Name, TypeConstructor, Arc<Diagnostic>)>,
    pub action_type: Option<TypeConstructor>,
    /// The library's functions that rules put into terms, in the order of `Implied`.
    pub implied: Vec<BinderId>,
    pub mentions_int: bool,

    /// The program before each overloaded name got a copy for each of its types.
    pub as_written: Option<Arc<Program>>,
    /// By place, the type of each `Show`, with no abbreviation in it.
    pub shown_types: Vec<WrittenType>,
    /// For each term that is well typed.
    pub answers: FxHashMap<TermId, Answer>,
    /// The type of each of the file's equations, and of those of the library's whose arguments may
    /// not tell it.
    pub stated_types: FxHashMap<BinderId, String>,
}

/// What a term gives.
#[derive(Clone, Debug)]
pub enum Answer {
    Action,
    /// A value of this type, which is also given as text.
    Shown(WrittenType, String),
    /// A value of this type, which `show` does not take.
    Unshown(WrittenType),
}

#[derive(Clone, Copy, Debug, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Implied {
    Return,
    Tail,
    Fst,
    Snd,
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

    /// A part of a declaration with these types for its parameters, and no abbreviation at its head.
    pub fn opened(
        &self,
        written: &WrittenType,
        parameters: &[Name],
        arguments: &[WrittenType],
    ) -> WrittenType {
        let mut of = substituted(written, parameters, arguments);
        // An abbreviation may contain itself, in a program that has been warned of that.
        for _ in 0..self.types.len() {
            let WrittenType::Built(constructor, parts) = &of else {
                break;
            };
            let Some((Some(long), declared)) = self
                .declaration(*constructor)
                .map(|it| (&it.abbreviates, it))
            else {
                break;
            };
            of = substituted(long, &declared.parameters, parts);
        }
        of
    }

    /// Marks each empty list in a value of this type that is a string.
    pub fn mark_texts(&self, tree: &mut Tree, value: TermId, of: &WrittenType) {
        let mut pending = vec![(value, Rc::new(of.clone()))];
        while let Some((term, of)) = pending.pop() {
            let (WrittenType::Built(constructor, types), Form::Construct(built)) =
                (&*of, tree.form(term))
            else {
                continue;
            };
            let opened = |it: &WrittenType| Rc::new(self.opened(it, &[], &[]));
            let types = match (built, self.declaration(*constructor), types.first()) {
                (Constructor::Declared(variant), Some(declared), _) => variant
                    .parts
                    .iter()
                    .map(|it| Rc::new(self.opened(it, &declared.parameters, types)))
                    .collect(),
                (Constructor::Cons, _, Some(item)) => vec![opened(item), of.clone()],
                (Constructor::Nil, _, Some(item))
                    if *opened(item) == TypeConstructor::Character.of([]) =>
                {
                    tree.set_sugar(term, Some(Sugar::Text));
                    continue;
                }
                _ => types.iter().map(opened).collect(),
            };
            pending.extend(tree.parts(term).iter().copied().zip(types));
        }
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

fn substituted(
    written: &WrittenType,
    parameters: &[Name],
    arguments: &[WrittenType],
) -> WrittenType {
    match written {
        WrittenType::Built(constructor, parts) => deeper(|| {
            constructor.of(Vec::from_iter(
                parts
                    .iter()
                    .map(|it| substituted(it, parameters, arguments)),
            ))
        }),
        WrittenType::Variable(name) | WrittenType::Base(name) => {
            let argument = parameters
                .iter()
                .zip(arguments)
                .find(|(own, _)| *own == name);
            argument.map_or(written, |(_, it)| it).clone()
        }
    }
}
