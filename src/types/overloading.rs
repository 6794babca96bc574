//! What classes add to inference: contexts, signatures, and the monomorphism restriction.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    graph::{Origin, Shape, Type},
    infer::Inference,
    instances::{Wanted, by_variable, default_for},
    problem::{Problem, Reason},
};
use crate::{
    language::TypeLine,
    syntax::{
        Annotation, BinderId, Class, Classes, LiteralKind, Name, Pattern, Span, Sugar, TermId,
        TypeConstructor, WrittenType,
    },
};

/// The variables of a type that are in some class, with those classes.
pub type Context = Vec<(Type, Classes)>;

/// What is found out about a program with classes.
#[derive(Default)]
pub struct Overloading {
    /// What is not settled yet, in the phrase in hand and in those before it.
    pub wanted: Vec<Wanted>,
    pub earlier: Vec<Wanted>,
    pub contexts: FxHashMap<BinderId, Context>,
    /// For a name with a signature, the variables of its context as its own term has them.
    pub inner: FxHashMap<BinderId, Vec<Type>>,
    /// For each use of an overloaded name, what the variables of its context are there.
    pub uses: Vec<(TermId, Vec<Type>)>,
    pub literals: Vec<(Span, Type)>,
    /// The classes of each variable that has been generalised.
    pub generic: Vec<(Type, Classes)>,
    /// The names that have been given a context or inner variables, in order.
    binders: Vec<BinderId>,
}

/// How much was known at some moment.
#[derive(Clone, Copy)]
pub struct Known([usize; 4]);

impl Overloading {
    pub fn mark(&self) -> Known {
        Known([
            self.uses.len(),
            self.literals.len(),
            self.generic.len(),
            self.binders.len(),
        ])
    }

    /// For a phrase whose types are taken back.
    pub fn undo(
        &mut self,
        Known([uses, literals, generic, binders]): Known,
        is_declared: impl Fn(BinderId) -> bool,
    ) {
        self.wanted.clear();
        self.uses.truncate(uses);
        self.literals.truncate(literals);
        self.generic.truncate(generic);
        for binder in self.binders.drain(binders..) {
            self.inner.remove(&binder);
            if !is_declared(binder) {
                self.contexts.remove(&binder);
            }
        }
    }
}

impl<'program> Inference<'program> {
    pub fn has_classes(&self) -> bool {
        self.program.toplevel.overloads.is_some()
    }

    pub fn signature_of(&self, binder: BinderId) -> Option<&'program Arc<Annotation>> {
        self.program
            .toplevel
            .overloads
            .as_ref()?
            .signatures
            .get(&binder)
    }

    fn want(&mut self, context: impl IntoIterator<Item = (Type, Classes)>, span: Span) {
        let each = context
            .into_iter()
            .flat_map(|(of, classes)| classes.least().map(move |class| Wanted { class, of, span }));
        self.overloading.wanted.extend(each);
    }

    /// The type of a literal, which for a number is whatever its place makes it.
    pub fn overloaded_literal(&mut self, kind: LiteralKind, origin: Origin, span: Span) -> Type {
        let class = match kind {
            LiteralKind::Integer if self.has_classes() => Class::Num,
            LiteralKind::Float if self.has_classes() => Class::Fractional,
            LiteralKind::Integer
            | LiteralKind::Float
            | LiteralKind::Boolean
            | LiteralKind::Character
            | LiteralKind::Text => {
                return self.literal(kind, origin);
            }
        };
        let (of, is_compared) = (self.graph.variable(), matches!(origin, Origin::Pattern(_)));
        self.want(
            [(
                of,
                Classes::of(&[class, if is_compared { Class::Eq } else { class }]),
            )],
            span,
        );
        self.overloading.literals.push((span, of));
        of
    }

    /// A new instance of the type of the name that `term` uses.
    pub fn use_of(&mut self, term: TermId, binder: BinderId, scheme: Type) -> Type {
        let Some(context) = self.overloading.contexts.get(&binder).cloned() else {
            return self.graph.instantiate(scheme);
        };
        let mut variables = Vec::from_iter(context.iter().map(|(of, _)| *of));
        let of = self.graph.instantiate_with(scheme, &mut variables);
        self.want(
            variables
                .iter()
                .copied()
                .zip(context.into_iter().map(|(_, it)| it)),
            self.program.tree.span(term),
        );
        self.overloading.uses.push((term, variables));
        of
    }

    /// A new instance of a signature, all its variables, and its context.
    fn opened_signature(&mut self, annotation: &Annotation) -> (Type, Vec<Type>, Context) {
        let (mut names, mut pending) = (
            Vec::from_iter(annotation.context.iter().map(|(_, name)| name.clone())),
            vec![&annotation.written],
        );
        while let Some(written) = pending.pop() {
            match written {
                WrittenType::Built(_, parts) => pending.extend(parts),
                WrittenType::Variable(name) | WrittenType::Base(name) => names.push(name.clone()),
            }
        }
        let mut seen = FxHashSet::default();
        names.retain(|name| seen.insert(name.clone()));
        let variables = Vec::from_iter(names.iter().map(|_| self.graph.variable()));
        self.graph
            .called
            .extend(variables.iter().copied().zip(names.iter().cloned()));
        let classes_of = |name: &Name| {
            Classes::of(&Vec::from_iter(
                annotation
                    .context
                    .iter()
                    .filter(|it| it.1 == *name)
                    .map(|it| it.0),
            ))
        };
        let context = variables
            .iter()
            .copied()
            .zip(names.iter().map(classes_of))
            .filter(|(_, it)| *it != Classes::default())
            .collect();
        (
            self.graph.substituted(
                &annotation.written,
                &names,
                &variables,
                Origin::Annotation(annotation.span),
            ),
            variables,
            context,
        )
    }

    /// The type that `e :: t` gives its term.
    pub fn ascribed(&mut self, annotation: &Annotation) -> Type {
        let (of, _, context) = self.opened_signature(annotation);
        self.want(context, annotation.span);
        of
    }

    /// Gives a name the type of its signature, which its uses may rely on.
    pub fn declare_signature(&mut self, binder: BinderId, annotation: &Annotation) {
        let binding = self.graph.begin_binding();
        let (of, variables, context) = self.opened_signature(annotation);
        variables
            .into_iter()
            .chain([of])
            .for_each(|it| self.graph.generalise(it, binding));
        self.graph.end_binding();
        self.tables.binders.insert(binder, of);
        self.give_context(binder, context);
    }

    fn give_context(&mut self, binder: BinderId, context: Context) {
        if !context.is_empty() {
            self.overloading.generic.extend(&context);
            self.overloading.binders.push(binder);
            self.overloading.contexts.insert(binder, context);
        }
    }

    /// Types bindings that may be in each other's scope. At the top level the signatures are known.
    pub fn define_overloaded(
        &mut self,
        bindings: &[(&'program Pattern, TermId)],
        is_local: bool,
    ) -> Result<(), Problem> {
        let (mut signed, mut inferred) = (Vec::new(), Vec::new());
        for &(pattern, value) in bindings {
            match pattern
                .name()
                .and_then(|binder| Some((binder, self.signature_of(binder)?)))
            {
                Some((binder, annotation)) => signed.push((binder, annotation, value)),
                None => inferred.push((pattern, value)),
            }
        }
        for (binder, annotation, _) in signed.iter().filter(|_| is_local) {
            self.declare_signature(*binder, annotation);
        }
        self.infer_contexts(&inferred, is_local)?;
        signed
            .into_iter()
            .try_for_each(|(binder, annotation, value)| {
                self.check_signature(binder, annotation, value)
            })
    }

    fn infer_contexts(
        &mut self,
        bindings: &[(&'program Pattern, TermId)],
        is_local: bool,
    ) -> Result<(), Problem> {
        let (tree, binding, first) = (
            &self.program.tree,
            self.graph.begin_binding(),
            self.overloading.wanted.len(),
        );
        let types = self.check_bindings(bindings)?;
        for binder in bindings.iter().flat_map(|(pattern, _)| pattern.binders()) {
            if let Some(annotation) = self.signature_of(binder) {
                let stated = (
                    self.ascribed(annotation),
                    Reason::Annotation(annotation.span),
                );
                self.fit_pattern(
                    tree.binder(binder).span,
                    self.tables.binders[&binder],
                    stated,
                )?;
            }
        }
        let wanted = self.overloading.wanted.split_off(first);
        let wanted = self.reduce(wanted)?;
        let classes = FxHashMap::from_iter(
            by_variable(&wanted)
                .into_iter()
                .map(|(of, classes, span)| (of, (classes, span))),
        );
        let mut variables =
            Vec::from_iter(types.iter().map(|&of| self.graph.variables_in(of, binding)));
        variables
            .iter_mut()
            .for_each(|own| own.retain(|it| classes.contains_key(it)));
        // A binding with no parameter is worked out once, so it has one instance. A term is not bound.
        for (&(pattern, value), own) in bindings.iter().zip(&variables) {
            if tree.sugar(value) != Some(Sugar::Parameter) && (is_local || pattern.name().is_some())
            {
                own.iter().for_each(|&it| self.graph.restrict(it, binding));
            }
        }
        // A term that is no function is run, and so gets its defaults.
        if let ([(Pattern::Wildcard, _)], false, &[of]) = (bindings, is_local, &types[..])
            && !matches!(self.graph.head(of), Some((TypeConstructor::Function, _)))
        {
            variables[0].clear();
        }
        let in_types = FxHashSet::from_iter(variables.iter().flatten().copied());
        let (outer, own): (Vec<Wanted>, Vec<Wanted>) = wanted
            .into_iter()
            .partition(|it| self.graph.node(it.of).rank < binding);
        self.overloading.wanted.extend(outer);
        self.settle(&Vec::from_iter(
            own.into_iter().filter(|it| !in_types.contains(&it.of)),
        ))?;
        for (&(pattern, _), mut own) in bindings.iter().zip(variables) {
            own.retain(|&it| self.graph.node(it).rank >= binding);
            let context = Vec::from_iter(own.iter().map(|it| (*it, classes[it].0)));
            match (
                pattern.name(),
                own.iter()
                    .map(|it| classes[it])
                    .find(|(it, _)| default_for(*it).is_none()),
            ) {
                (Some(binder), _) => self.give_context(binder, context),
                (None, Some((classes, span))) => return Err(Problem::Ambiguous(classes, span)),
                (None, None) => self.overloading.generic.extend(context),
            }
        }
        let named = Vec::from_iter(
            bindings
                .iter()
                .flat_map(|(it, _)| it.binders())
                .map(|it| self.tables.binders[&it]),
        );
        named
            .into_iter()
            .chain(types)
            .for_each(|of| self.graph.generalise(of, binding));
        self.graph.end_binding();
        Ok(())
    }

    fn check_signature(
        &mut self,
        binder: BinderId,
        annotation: &Arc<Annotation>,
        value: TermId,
    ) -> Result<(), Problem> {
        let (binding, first) = (self.graph.begin_binding(), self.overloading.wanted.len());
        let (of, variables, context) = self.opened_signature(annotation);
        self.check(value, (of, Reason::Annotation(annotation.span)))?;
        let (name, mut given) = (self.program.tree.binder(binder), FxHashMap::default());
        for variable in variables {
            let node = self.graph.node(variable);
            let is_own = matches!(node.shape, Shape::Variable) && node.rank >= binding;
            if !is_own
                || given
                    .insert(self.graph.find(variable), Classes::default())
                    .is_some()
            {
                let line = TypeLine {
                    name: name.name.clone(),
                    name_span: name.span,
                    annotation: annotation.clone(),
                    binder: Some(binder),
                };
                return Err(Problem::LessGeneral { line, found: of });
            }
        }
        given.extend(
            context
                .iter()
                .map(|&(of, classes)| (self.graph.find(of), classes)),
        );
        let (wanted, mut open) = (self.overloading.wanted.split_off(first), Vec::new());
        for wanted in self.reduce(wanted)? {
            match given.get(&wanted.of) {
                Some(classes) if classes.has(wanted.class) => {}
                Some(_) => return Err(Problem::NotInContext(wanted, annotation.span)),
                None if self.graph.node(wanted.of).rank < binding => {
                    self.overloading.wanted.push(wanted)
                }
                None => open.push(wanted),
            }
        }
        self.settle(&open)?;
        self.graph.end_binding();
        self.overloading.binders.push(binder);
        self.overloading
            .inner
            .insert(binder, context.iter().map(|(of, _)| *of).collect());
        self.overloading.generic.extend(context);
        Ok(())
    }

    /// What the file has left open gets its default before any term is typed, as in GHCi.
    pub fn settle_file(&mut self) -> Vec<(Span, Problem)> {
        let (mut open, mut problems) = (Vec::new(), Vec::new());
        for wanted in std::mem::take(&mut self.overloading.earlier) {
            match self.reduce(vec![wanted]) {
                Ok(left) => open.extend(left),
                Err(problem) => problems.push((wanted.span, problem)),
            }
        }
        for (of, classes, span) in by_variable(&open) {
            let own = Vec::from_iter(classes.least().map(|class| Wanted { class, of, span }));
            problems.extend(self.settle(&own).err().map(|it| (span, it)));
        }
        problems
    }
}
