//! Goes through the phrases of the library and the file as the toplevel would: what each defines,
//! what it needs, and whether it can be run.

use std::{ops::Range, sync::Arc};

use rustc_hash::FxHashMap;

use super::{
    outside,
    parser::{Bindings, Content, Item, Parsed, Skipped},
    scope::{Module, Scope},
};
use crate::{
    language::{
        Equation, Phrase, TypeLine,
        full::{loading::Aside, scope::Reason},
    },
    syntax::{
        Annotation, BinderId, Constructor, Diagnostic, Form, Matching, Name, Nature, Pattern,
        Primitive, SourceId, Span, TermId, Test, Tree,
    },
};

/// Each name of a top-level pattern gets its own copy of the pattern.
const MOST_NAMES: usize = 1000;

/// One phrase of the text.
#[derive(Default)]
pub struct Loaded {
    pub span: Span,
    pub nodes: Range<usize>,
    pub equations: Vec<Equation>,
    pub bindings: Vec<(Pattern, TermId)>,
    pub type_line: Option<TypeLine>,
    /// Their `defines` count from this phrase's first equation.
    pub phrases: Vec<Phrase>,
    /// The earlier phrases whose names it mentions.
    pub needs: Vec<usize>,
    /// Whether it is there for its own sake, as a declaration and the frame of a module are.
    pub is_structure: bool,
    pub aside: Option<Aside>,
    effects: Effects,
}

/// What a phrase can reach.
#[derive(Clone, Copy, Default)]
struct Effects {
    makes_locations: bool,
    assigns: bool,
    /// A location that was made when the file was loaded.
    has_state: bool,
}

#[derive(Default)]
pub struct Loader {
    pub loaded: Vec<Loaded>,
    scope: Scope,
    /// The phrase that defines each top-level name.
    owners: FxHashMap<BinderId, usize>,
    /// The library's module that is being read, and the scope before it.
    module: Option<(Name, usize)>,
    /// Why the store is not what the toplevel's would be.
    lost_assignment: Option<Reason>,
}

impl Effects {
    fn and(self, other: Self) -> Self {
        Self {
            makes_locations: self.makes_locations || other.makes_locations,
            assigns: self.assigns || other.assigns,
            has_state: self.has_state || other.has_state,
        }
    }
}

impl Loader {
    pub fn load(
        &mut self,
        Item {
            content,
            span,
            nodes,
        }: Item,
        parsed: &mut Parsed,
    ) {
        let mut loaded = Loaded {
            span,
            nodes,
            ..Loaded::default()
        };
        let outcome = match content {
            Content::Let(bindings, stated) => {
                self.definition(bindings, stated, parsed, &mut loaded)
            }
            Content::Expression(term) => {
                loaded.phrases.push(phrase(span, term));
                loaded.bindings.push((Pattern::Wildcard, term));
                self.resolve(&[term], parsed, &mut loaded)
                    .map_err(|reason| Aside {
                        reason,
                        name: None,
                        is_term: true,
                    })
            }
            Content::Open(module) => self.scope.open(&module, span).map_err(|reason| Aside {
                reason,
                name: None,
                is_term: false,
            }),
            Content::Aside(skipped) => Err(self.pass_over(skipped)),
            Content::Declaration | Content::Module(_) => {
                if let Content::Module(name) = content {
                    self.change_module(name);
                }
                loaded.is_structure = true;
                Ok(())
            }
        };
        if let Err(aside) = outcome {
            if aside.is_term {
                self.note_lost_effects(loaded.effects, &aside.reason);
            }
            loaded = Loaded {
                span,
                nodes: loaded.nodes,
                aside: Some(aside),
                ..Loaded::default()
            };
        }
        self.loaded.push(loaded);
    }

    fn change_module(&mut self, next: Option<Name>) {
        if let Some((_, mark)) = self.module.take() {
            self.scope.visible.restore(mark);
        }
        self.module = next.map(|name| (name, self.scope.visible.mark()));
    }

    fn resolve(
        &mut self,
        terms: &[TermId],
        parsed: &mut Parsed,
        loaded: &mut Loaded,
    ) -> Result<(), Reason> {
        let mut uses = Vec::new();
        let outcome = terms
            .iter()
            .try_for_each(|&term| self.scope.resolve(parsed, term, &mut uses));
        // What comes after a name that is set aside may still assign.
        let unread = terms
            .iter()
            .flat_map(|&term| parsed.tree.subterms(term))
            .filter_map(|it| parsed.tree.free_name(it));
        uses.extend(unread.filter_map(|name| self.scope.meaning_of(name)?.as_ref().ok()));
        loaded
            .needs
            .extend(uses.iter().filter_map(|binder| self.owners.get(binder)));
        loaded.effects = self.effects_of(&loaded.needs);
        let lost = self
            .lost_assignment
            .clone()
            .filter(|_| loaded.effects.has_state);
        outcome.and(lost.map_or(Ok(()), Err))
    }

    fn effects_of(&self, phrases: &[usize]) -> Effects {
        phrases
            .iter()
            .map(|&it| self.loaded[it].effects)
            .fold(Effects::default(), Effects::and)
    }

    fn note_lost_effects(&mut self, effects: Effects, reason: &Reason) {
        if effects.assigns && effects.has_state && self.lost_assignment.is_none() {
            let advice = "that phrase may assign to a location, so what the store holds after it is not known";
            self.lost_assignment = Some(Arc::new(Diagnostic::clone(reason).help(advice)));
        }
    }

    fn pass_over(
        &mut self,
        Skipped {
            reason,
            module,
            names,
            mentions,
        }: Skipped,
    ) -> Aside {
        let meanings = mentions
            .iter()
            .flatten()
            .filter_map(|name| self.scope.meaning_of(name)?.as_ref().ok());
        let needs = Vec::from_iter(meanings.filter_map(|binder| self.owners.get(binder).copied()));
        self.note_lost_effects(self.effects_of(&needs), &reason);
        let hidden = names.iter().map(|name| (name.clone(), Err(reason.clone())));
        match &module {
            Some(module) => {
                let members = hidden.collect();
                self.scope.modules.insert(
                    module.clone(),
                    Module {
                        members,
                        reason: Some(reason.clone()),
                    },
                );
            }
            None => hidden.for_each(|(name, meaning)| self.scope.visible.bind(&name, meaning)),
        }
        Aside {
            reason,
            name: module.or(names.into_iter().next()),
            is_term: mentions.is_some(),
        }
    }

    fn definition(
        &mut self,
        bindings: Bindings,
        stated: Option<Arc<Annotation>>,
        parsed: &mut Parsed,
        loaded: &mut Loaded,
    ) -> Result<(), Aside> {
        let Bindings {
            is_recursive,
            patterns,
            values,
        } = bindings;
        let binders = Vec::from_iter(patterns.iter().flat_map(Pattern::binders));
        let name_of = |binder: &BinderId| parsed.tree.binder(*binder).name.clone();
        let names = Vec::from_iter(binders.iter().map(name_of));
        match is_recursive {
            true => names
                .iter()
                .zip(&binders)
                .for_each(|(name, binder)| self.scope.visible.bind(name, Ok(*binder))),
            false => self.scope.unborn.clone_from(&binders),
        }
        let outcome = self.resolve(&values, parsed, loaded).and_then(|()| {
            let cycle = values
                .iter()
                .filter(|_| is_recursive)
                .find_map(|&value| eager_use(&parsed.tree, value, &binders));
            match cycle {
                Some(span) => Err(outside::lacking("cyclic values", span).into()),
                None if binders.len() > MOST_NAMES => Err(outside::lacking(
                    "definitions of over 1,000 names at once",
                    loaded.span,
                )
                .into()),
                None => Ok(()),
            }
        });
        self.scope.unborn.clear();
        let is_term = values
            .iter()
            .any(|&value| !is_function(&parsed.tree, value));
        if let Err(reason) = outcome {
            names
                .iter()
                .for_each(|name| self.scope.visible.bind(name, Err(reason.clone())));
            return Err(Aside {
                reason,
                name: names.into_iter().next(),
                is_term,
            });
        }
        for (pattern, &value) in patterns.iter().zip(&values) {
            add_binding(pattern, value, parsed, loaded);
        }
        loaded.bindings = patterns.into_iter().zip(values).collect();
        loaded.effects.has_state |= is_term && loaded.effects.makes_locations;
        for Equation { name, term } in loaded.equations.clone() {
            if let (Form::Primitive(primitive), Some(annotation)) =
                (parsed.tree.form(term), stated.clone())
            {
                self.scope.visible.primitives.insert(name, *primitive);
                loaded.effects.makes_locations = *primitive == Primitive::Ref;
                loaded.effects.assigns = *primitive == Primitive::Assign;
                let binder = parsed.tree.binder(name);
                loaded.type_line = Some(TypeLine {
                    name: binder.name.clone(),
                    name_span: binder.span,
                    annotation,
                    binder: Some(name),
                });
            }
            self.publish(name, &mut parsed.tree);
        }
        Ok(())
    }

    /// A member of a module is shown by its full name. The library's helpers end in `_`.
    fn publish(&mut self, binder: BinderId, tree: &mut Tree) {
        let (name, source) = (
            tree.binder(binder).name.clone(),
            tree.binder(binder).span.source,
        );
        self.owners.insert(binder, self.loaded.len());
        self.scope.visible.bind(&name, Ok(binder));
        if source == SourceId::LIBRARY && !name.ends_with('_') {
            let module = self.module.as_ref().map(|(module, _)| module.clone());
            if let Some(module) = &module {
                tree.binder_mut(binder).name = format!("{module}.{name}").into();
            }
            let module = self
                .scope
                .modules
                .entry(module.unwrap_or("Stdlib".into()))
                .or_default();
            module.members.insert(name, Ok(binder));
        }
    }
}

fn is_function(tree: &Tree, term: TermId) -> bool {
    tree.form(term).facts().nature == Nature::Function
}

/// Where the term mentions one of the binders other than inside a function.
fn eager_use(tree: &Tree, root: TermId, binders: &[BinderId]) -> Option<Span> {
    let mut pending = vec![root];
    while let Some(term) = pending.pop() {
        if matches!(tree.form(term), Form::Variable(binder) if binders.contains(binder)) {
            return Some(tree.span(term));
        } else if !is_function(tree, term) {
            pending.extend(tree.parts(term));
        }
    }
    None
}

fn phrase(span: Span, term: TermId) -> Phrase {
    Phrase {
        span,
        term,
        name: None,
        binding: term,
        defines: Vec::new(),
        equations_before: 0,
    }
}

/// One `pattern = value` of a top-level `let`.
fn add_binding(pattern: &Pattern, value: TermId, parsed: &mut Parsed, loaded: &mut Loaded) {
    let (tree, span, first) = (&mut parsed.tree, loaded.span, loaded.equations.len());
    let mut phrase = phrase(span, value);
    if pattern.parts().is_none() {
        let mut outer = pattern;
        while let Pattern::Annotated(inner, annotation) = outer {
            parsed
                .ascriptions
                .entry(value)
                .or_default()
                .push(annotation.clone());
            outer = inner;
        }
        loaded
            .equations
            .extend(pattern.name().map(|name| Equation { name, term: value }));
        phrase.name = pattern.name().map(|name| tree.binder(name).name.clone());
    } else {
        let binders = Vec::from_iter(pattern.binders());
        for &inner in &binders {
            let (own, term) = (
                tree.binder(inner).clone(),
                taken_apart(tree, pattern.clone(), value, &[inner], span),
            );
            loaded.equations.push(Equation {
                name: tree.add_binder(own.name, own.span),
                term,
            });
        }
        phrase.binding = taken_apart(tree, pattern.clone(), value, &binders, span);
        if can_fail(pattern) {
            let whole = tree.add_binder("it".into(), Span::default());
            let named = Pattern::Test(
                Test::Alias,
                vec![pattern.clone(), Pattern::Name(whole)],
                span,
            );
            phrase.term = taken_apart(tree, named, value, &[whole], span);
        }
    }
    phrase.defines = (first..loaded.equations.len()).collect();
    if span.source == SourceId::FILE && !(is_function(tree, value) && phrase.name.is_some()) {
        loaded.phrases.push(phrase);
    }
}

/// `let pattern = value in (x1, …, xn)`
fn taken_apart(
    tree: &mut Tree,
    pattern: Pattern,
    value: TermId,
    binders: &[BinderId],
    span: Span,
) -> TermId {
    let variables = Vec::from_iter(
        binders
            .iter()
            .map(|&binder| tree.add(Form::Variable(binder), &[], span)),
    );
    let result = if let [only] = variables[..] {
        only
    } else {
        tree.add(Form::TUPLE, &variables, span)
    };
    let arms = tree.function_of(vec![pattern], result, span);
    tree.add(Form::Match(Matching::Let), &[value, arms], span)
}

fn can_fail(pattern: &Pattern) -> bool {
    let mut tests = pattern.subpatterns().filter_map(Pattern::test);
    tests.any(|test| {
        !matches!(
            test,
            Test::Construct(Constructor::Tuple) | Test::Fields(_) | Test::Alias
        )
    })
}
