//! Gives each overloaded name a copy for each type at which its code differs. So a run needs no
//! dictionaries: a literal is an integer or a float, and a method is one of its instances.

use rustc_hash::FxHashMap;

use super::{
    graph::Type,
    ground::{Grounding, bind_instance, default_type, head, representative},
    infer::Inference,
};
use crate::{
    language::Overloads,
    syntax::{
        BinderId, Constructor, Form, Literal, Pattern, Primitive, Span, Sugar, TermId, Test, Tree,
        TypeConstructor, WrittenType, deeper,
    },
};

/// The copies may have so many times the nodes of the program, and `SPARE_NODES` more.
const GROWTH: usize = 20;
const SPARE_NODES: usize = 200_000;

/// What each variable of a name's context is.
pub type Key = Vec<WrittenType>;

pub struct Copy {
    pub key: Key,
    pub binder: BinderId,
    pub term: Option<TermId>,
}

pub struct Specialiser<'a, 'program> {
    pub inference: &'a mut Inference<'program>,
    pub tree: Tree,
    pub grounding: Grounding,
    /// Of the equations, and of the overloaded local names that are in scope.
    pub copies: FxHashMap<BinderId, Vec<Copy>>,
    pub shown_types: Vec<WrittenType>,
    /// Whether a copy has been refused for want of room.
    pub has_overflowed: bool,
    old: &'program Tree,
    overloads: &'program Overloads,
    equations: FxHashMap<BinderId, TermId>,
    uses: FxHashMap<TermId, Vec<Type>>,
    literals: FxHashMap<Span, Type>,
    /// The local names that have one copy.
    renamed: FxHashMap<BinderId, BinderId>,
    /// The equations with a copy that has no term yet.
    pending: Vec<BinderId>,
}

impl<'a, 'program> Specialiser<'a, 'program> {
    pub fn new(inference: &'a mut Inference<'program>, overloads: &'program Overloads) -> Self {
        let (program, found) = (inference.program, &mut inference.overloading);
        let classes = found
            .generic
            .iter()
            .map(|&(of, classes)| (inference.graph.find(of), classes))
            .collect();
        Self {
            tree: Tree::default(),
            grounding: Grounding {
                classes,
                ..Grounding::default()
            },
            copies: FxHashMap::default(),
            shown_types: Vec::new(),
            has_overflowed: false,
            old: &program.tree,
            overloads,
            equations: program
                .equations
                .iter()
                .map(|it| (it.name, it.term))
                .collect(),
            uses: found.uses.drain(..).collect(),
            literals: found.literals.drain(..).collect(),
            renamed: FxHashMap::default(),
            pending: Vec::new(),
            inference,
        }
    }

    /// A term of the top level, with all that it can reach.
    pub fn root(&mut self, term: TermId) -> TermId {
        let copy = self.term(term);
        self.finish_equations();
        copy
    }

    /// Any copy of an equation: for one that nothing has used, that for its default types.
    pub fn any_copy(&mut self, name: BinderId) -> BinderId {
        let first = self
            .copies
            .get(&name)
            .and_then(|all| all.first())
            .map(|it| it.binder);
        let binder = first.unwrap_or_else(|| self.used(name, None));
        self.finish_equations();
        binder
    }

    fn finish_equations(&mut self) {
        while let Some(name) = self.pending.pop() {
            self.finish_copies(name, self.equations[&name]);
        }
    }

    fn context(&self, name: BinderId) -> &[(Type, crate::syntax::Classes)] {
        self.inference
            .overloading
            .contexts
            .get(&name)
            .map_or(&[], Vec::as_slice)
    }

    /// The copy that a use means. One with no instance of its own is inside the name's definition.
    fn used(&mut self, name: BinderId, term: Option<TermId>) -> BinderId {
        let (context, instance) = (
            self.context(name).to_vec(),
            term.and_then(|it| self.uses.get(&it)),
        );
        let types = context.iter().enumerate().map(|(index, &(own, _))| {
            self.grounding.of(
                &mut self.inference.graph,
                instance.map_or(own, |it| it[index]),
            )
        });
        let key = types.collect();
        let (name, key) = self.instance(name, key);
        let key = Key::from_iter(
            key.into_iter()
                .zip(self.context(name))
                .map(|(of, (_, classes))| representative(of, *classes)),
        );
        let is_full = self.tree.term_count() > GROWTH * self.old.term_count() + SPARE_NODES;
        let copies = self.copies.entry(name).or_default();
        if let Some(copy) = copies
            .iter()
            .find(|it| it.key == key)
            .or(copies.first().filter(|_| is_full))
        {
            self.has_overflowed |= copy.key != key;
            return copy.binder;
        }
        let written = self.old.binder(name);
        let binder = self.tree.add_binder(written.name.clone(), written.span);
        copies.push(Copy {
            key,
            binder,
            term: None,
        });
        self.pending
            .extend(self.equations.contains_key(&name).then_some(name));
        binder
    }

    /// For a method, the equation that serves these types, with its own.
    fn instance(&self, name: BinderId, key: Key) -> (BinderId, Key) {
        let Some(instances) = self.overloads.methods.get(&name) else {
            return (name, key);
        };
        let of = key.first().map(|it| head(it).0);
        let integer = Some(TypeConstructor::Int).filter(|_| of == Some(TypeConstructor::FixedInt));
        // An ill-typed use gets what there is.
        let choices = [of, integer.or(of), None]
            .into_iter()
            .filter_map(|wanted| instances.iter().find(|(own, _)| *own == wanted));
        let Some(&(_, instance)) = choices.chain(instances).next() else {
            unreachable!("the reader has seen to an instance")
        };
        let variables = |name| {
            let mut names = Vec::new();
            let context = self
                .overloads
                .signatures
                .get(&name)
                .into_iter()
                .flat_map(|it| &it.context);
            context.for_each(|(_, it)| names.extend((!names.contains(it)).then(|| it.clone())));
            names
        };
        let mut found = FxHashMap::default();
        if let [Some(own), Some(method)] =
            [instance, name].map(|it| self.overloads.signatures.get(&it))
        {
            bind_instance(
                &own.written,
                &method.written,
                &variables(name).into_iter().zip(key).collect(),
                &mut found,
            );
        }
        let own = variables(instance).into_iter().zip(self.context(instance));
        (
            instance,
            own.map(|(name, (_, classes))| found.remove(&name).unwrap_or(default_type(*classes)))
                .collect(),
        )
    }

    /// Gives a term to each copy of the name that has none, and says whether there was one.
    fn finish_copies(&mut self, name: BinderId, value: TermId) -> bool {
        let next = |this: &Self| this.copies[&name].iter().position(|it| it.term.is_none());
        let had_work = next(self).is_some();
        while let Some(index) = next(self) {
            let (key, own) = (
                self.copies[&name][index].key.clone(),
                self.context(name).iter().map(|(of, _)| *of).collect(),
            );
            let variables: Vec<Type> = self
                .inference
                .overloading
                .inner
                .get(&name)
                .cloned()
                .unwrap_or(own);
            let variables = Vec::from_iter(
                variables
                    .into_iter()
                    .map(|it| self.inference.graph.find(it)),
            );
            self.grounding
                .bound
                .extend(variables.iter().copied().zip(key.iter().cloned()));
            let term = match (self.old.form(value), key.first()) {
                (Form::Primitive(primitive), Some(of)) => {
                    self.primitive(*primitive, of, self.old.span(value))
                }
                _ => self.term(value),
            };
            variables
                .iter()
                .for_each(|it| _ = self.grounding.bound.remove(it));
            self.copies.entry(name).or_default()[index].term = Some(term);
        }
        had_work
    }

    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "any other is the same at each type"
    )]
    fn primitive(&mut self, primitive: Primitive, of: &WrittenType, span: Span) -> TermId {
        let primitive = match primitive {
            Primitive::Bound(is_greatest) => return self.bound(of, is_greatest, span, 0),
            Primitive::ToEnum(_) => Primitive::ToEnum(head(of).0),
            Primitive::Show(_) => {
                self.shown_types.push(of.clone());
                Primitive::Show(self.shown_types.len() as u32 - 1)
            }
            other => other,
        };
        self.tree.add(Form::Primitive(primitive), &[], span)
    }

    fn bound(&mut self, of: &WrittenType, is_greatest: bool, span: Span, depth: usize) -> TermId {
        let (constructor, parts) = head(of);
        let declared = self
            .inference
            .program
            .toplevel
            .declaration(constructor)
            .filter(|_| depth < 8);
        let variant = declared.and_then(|it| {
            if is_greatest {
                it.variants.last()
            } else {
                it.variants.first()
            }
            .zip(Some(it))
        });
        let (form, parts) = match (constructor, variant) {
            (_, Some((variant, declared))) => {
                let types = variant.parts.iter().map(|it| {
                    self.inference
                        .program
                        .toplevel
                        .opened(it, &declared.parameters, parts)
                });
                (
                    Form::Construct(Constructor::Declared(variant.clone())),
                    types.collect(),
                )
            }
            (TypeConstructor::Bool, _) => {
                (Form::Literal(Literal::Boolean(is_greatest)), Vec::new())
            }
            (TypeConstructor::Character, _) => (
                Form::Literal(Literal::Character(if is_greatest {
                    char::MAX
                } else {
                    char::MIN
                })),
                Vec::new(),
            ),
            (TypeConstructor::FixedInt, _) => (
                Form::Literal(Literal::Integer(
                    if is_greatest { i64::MAX } else { i64::MIN }.into(),
                )),
                Vec::new(),
            ),
            (TypeConstructor::Product, _) => (Form::TUPLE, parts.to_vec()),
            _ => (Form::TUPLE, Vec::new()),
        };
        let parts = Vec::from_iter(
            parts
                .iter()
                .map(|it| self.bound(it, is_greatest, span, depth + 1)),
        );
        self.tree.add(form, &parts, span)
    }

    fn literal(&mut self, literal: &Literal, span: Span) -> Literal {
        let of = self
            .literals
            .get(&span)
            .map(|&of| self.grounding.of(&mut self.inference.graph, of));
        match (literal, of.as_ref().map(head)) {
            (Literal::Integer(number), Some((TypeConstructor::Float, _))) => {
                Literal::float_of(number)
            }
            _ => literal.clone(),
        }
    }

    fn pattern(&mut self, pattern: &Pattern) -> Pattern {
        match pattern.bare() {
            Pattern::Name(old) => {
                let written = self.old.binder(*old);
                let new = self.tree.add_binder(written.name.clone(), written.span);
                self.renamed.insert(*old, new);
                Pattern::Name(new)
            }
            Pattern::Test(Test::Literal(literal), _, span) => Pattern::Test(
                Test::Literal(self.literal(literal, *span)),
                Vec::new(),
                *span,
            ),
            Pattern::Test(test, parts, span) => Pattern::Test(
                test.clone(),
                deeper(|| parts.iter().map(|it| self.pattern(it)).collect()),
                *span,
            ),
            Pattern::Wildcard | Pattern::Tuple(_) | Pattern::Annotated(..) => Pattern::Wildcard,
        }
    }

    fn term(&mut self, term: TermId) -> TermId {
        let (old, span) = (self.old, self.old.span(term));
        if old.sugar(term) == Some(Sugar::Implied) {
            return self.term(old.parts(term)[1]);
        }
        let all_parts =
            |this: &mut Self| Vec::from_iter(old.parts(term).iter().map(|&it| this.term(it)));
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other form is copied as it is"
        )]
        let (form, parts) = deeper(|| match old.form(term) {
            Form::Literal(literal) => (Form::Literal(self.literal(literal, span)), Vec::new()),
            Form::Variable(name) => (
                Form::Variable(
                    self.renamed
                        .get(name)
                        .copied()
                        .unwrap_or_else(|| self.used(*name, Some(term))),
                ),
                Vec::new(),
            ),
            Form::Let(_) | Form::LetRec(_) => self.local_definitions(term),
            Form::Clause {
                patterns,
                is_guarded,
            } => (
                Form::Clause {
                    patterns: patterns.iter().map(|it| self.pattern(it)).collect(),
                    is_guarded: *is_guarded,
                },
                all_parts(self),
            ),
            form => (form.clone(), all_parts(self)),
        });
        let copy = self.tree.add(form, &parts, span);
        self.tree.set_sugar(copy, old.sugar(term));
        if self.tree.sugar(copy) != Some(Sugar::Continued) {
            self.tree.join_definitions(copy);
        }
        copy
    }

    fn local_definitions(&mut self, term: TermId) -> (Form, Vec<TermId>) {
        let mut bindings = Vec::new();
        for (pattern, value) in self.old.bindings(term) {
            match pattern
                .name()
                .filter(|&name| !self.context(name).is_empty())
            {
                Some(name) => {
                    self.copies.insert(name, Vec::new());
                    bindings.push((Err(name), value));
                }
                None => bindings.push((Ok(self.pattern(pattern)), value)),
            }
        }
        let body = self.term(self.old.body(term));
        let plain = Vec::from_iter(
            bindings
                .iter()
                .map(|(pattern, value)| pattern.is_ok().then(|| self.term(*value))),
        );
        let overloaded = Vec::from_iter(
            bindings
                .iter()
                .filter_map(|(pattern, value)| Some((*pattern.as_ref().err()?, *value))),
        );
        for &(name, _) in &overloaded {
            while overloaded
                .iter()
                .filter(|&&(name, value)| self.finish_copies(name, value))
                .count()
                > 0
            {}
            if self.copies[&name].is_empty() {
                self.used(name, None);
            }
        }
        while overloaded
            .iter()
            .filter(|&&(name, value)| self.finish_copies(name, value))
            .count()
            > 0
        {}
        let (mut patterns, mut parts) = (Vec::new(), Vec::new());
        for ((pattern, _), value) in bindings.into_iter().zip(plain) {
            let copies = pattern
                .as_ref()
                .err()
                .and_then(|name| self.copies.remove(name))
                .unwrap_or_default();
            patterns.extend(
                pattern
                    .ok()
                    .into_iter()
                    .chain(copies.iter().map(|it| Pattern::Name(it.binder))),
            );
            parts.extend(
                value
                    .into_iter()
                    .chain(copies.iter().filter_map(|it| it.term)),
            );
        }
        parts.push(body);
        (
            if matches!(self.old.form(term), Form::Let(_)) {
                Form::Let(patterns)
            } else {
                Form::LetRec(patterns)
            },
            parts,
        )
    }
}
