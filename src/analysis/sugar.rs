//! Removes the forms that the courses define by others: one at a time, leftmost and outermost first.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    language::Program,
    syntax::{
        BinderId, Constructor, Form, Literal, Name, Pattern, Span, TermId, Tree, UnaryOperator,
        parts::{Binary, ListCase, Unary},
    },
};

pub struct Desugaring<'a> {
    pub tree: Tree,
    pub root: TermId,
    /// The forms met so far that are sugar only under other rules, as they are written.
    pub kept: BTreeSet<&'static str>,
    like: &'a Program,
    is_eager: bool,
    /// The terms still to be looked at, last first.
    pending: Vec<TermId>,
    taken: FxHashSet<Name>,
    /// How many names with each stem have been tried.
    tried: FxHashMap<&'static str, usize>,
}

impl<'a> Desugaring<'a> {
    pub fn new((tree, root): (Tree, TermId), like: &'a Program, is_eager: bool) -> Self {
        let bound = tree.every_binder().map(|binder| &tree.binder(binder).name);
        Self {
            taken: bound.chain(tree.free_names()).cloned().collect(),
            tree,
            root,
            kept: BTreeSet::new(),
            like,
            is_eager,
            pending: vec![root],
            tried: FxHashMap::default(),
        }
    }

    /// Uses one definition and gives its name, or `None` if no sugar is left.
    pub fn step(&mut self) -> Option<&'static str> {
        loop {
            let term = self.pending.pop()?;
            if let Some((definition, meaning)) = self.expand(term) {
                self.tree.set_like(term, meaning);
                self.pending.push(term);
                return Some(definition);
            }
            self.pending.extend(self.tree.parts(term).iter().rev());
        }
    }

    #[expect(clippy::wildcard_enum_match_arm, reason = "the rest is not sugar")]
    fn expand(&mut self, term: TermId) -> Option<(&'static str, TermId)> {
        let (form, parts) = (self.tree.form(term).clone(), self.tree.parts(term).to_vec());
        Some(match form {
            Form::Let(patterns) => {
                let (values, body) = (&parts[..patterns.len()], self.tree.body(term));
                let function = (patterns.into_iter().rev())
                    .fold(body, |body, it| self.tree.make(Form::Fun(it), &[body]));
                ("let", self.applied(function, values))
            }
            Form::Fun(pattern) => ("pattern", self.projecting(&pattern, parts[0])?),
            Form::LetRec(_) if self.is_eager => return self.keep("letrec"),
            Form::LetRec(patterns) => ("letrec", self.fixed_point(patterns, &parts)),
            Form::Construct(Constructor::Nil) => ("nil", self.tagged(0, &[])),
            Form::Construct(Constructor::Cons) => ("cons", self.tagged(1, &parts)),
            Form::ListCase => ("listcase", self.sumcase(self.tree.view(term))),
            Form::Unary(UnaryOperator::Not) if self.is_eager => return self.keep("not"),
            Form::Unary(UnaryOperator::Not) => {
                let Unary { operand } = self.tree.view(term);
                let parts = [operand, self.truth(false), self.truth(true)];
                ("not", self.tree.make(Form::If, &parts))
            }
            Form::Binary(operator) if self.like.needs_both_sides(operator, self.is_eager) => {
                return self.keep(self.like.language.operator(operator));
            }
            Form::Binary(operator) if operator.is_connective() => {
                let Binary { left, right } = self.tree.view(term);
                let (name, parts) = match operator.is_conjunction() {
                    true => ("and", [left, right, self.truth(false)]),
                    false => ("or", [left, self.truth(true), right]),
                };
                (name, self.tree.make(Form::If, &parts))
            }
            _ => return None,
        })
    }

    fn keep(&mut self, form: &'static str) -> Option<(&'static str, TermId)> {
        self.kept.insert(form);
        None
    }

    /// `fun v -> let p = v.1, … in body`, for a tuple pattern.
    fn projecting(&mut self, pattern: &Pattern, body: TermId) -> Option<TermId> {
        let patterns = pattern.parts()?.to_vec();
        let whole = self.fresh("v");
        let project = |index: usize| {
            let tuple = self.tree.make(Form::Variable(whole), &[]);
            self.tree.make(Form::Project(index as u32), &[tuple])
        };
        let parts = Vec::from_iter((0..patterns.len()).map(project).chain([body]));
        let body = self.tree.make(Form::Let(patterns), &parts);
        let mut parameter = Pattern::Name(whole);
        if let Pattern::Annotated(_, annotation) = pattern {
            parameter = Pattern::Annotated(parameter.into(), annotation.clone());
        }
        Some(self.tree.make(Form::Fun(parameter), &[body]))
    }

    /// `let p = rec (fun p -> e) in body`, where several bindings are one of a tuple. The two `p`
    /// have the same binders, in scopes that do not overlap.
    fn fixed_point(&mut self, mut patterns: Vec<Pattern>, parts: &[TermId]) -> TermId {
        let (values, body) = (&parts[..patterns.len()], parts[patterns.len()]);
        let (pattern, value) = match values {
            [] => return body,
            &[value] => (patterns.remove(0), value),
            _ => (
                Pattern::Tuple(patterns),
                self.tree.make(Form::TUPLE, values),
            ),
        };
        let function = self.tree.make(Form::Fun(pattern.clone()), &[value]);
        let fixed = self.tree.make(Form::Rec, &[function]);
        self.tree.make(Form::Let(vec![pattern]), &[fixed, body])
    }

    fn sumcase(&mut self, case: ListCase<TermId>) -> TermId {
        let binders = [self.fresh("x"), self.fresh("y")];
        let variables = binders.map(|binder| self.tree.make(Form::Variable(binder), &[]));
        let applied = self.applied(case.otherwise, &variables);
        let [when_empty, otherwise] =
            [(&[][..], case.when_empty), (&binders[..], applied)].map(|(binders, body)| {
                let pattern = Pattern::Tuple(binders.iter().copied().map(Pattern::Name).collect());
                self.tree.make(Form::Fun(pattern), &[body])
            });
        (self.tree).make(Form::SumCase, &[case.subject, when_empty, otherwise])
    }

    fn applied(&mut self, function: TermId, arguments: &[TermId]) -> TermId {
        let apply = |function, &argument| self.tree.make(Form::Apply, &[function, argument]);
        arguments.iter().fold(function, apply)
    }

    fn tagged(&mut self, tag: u32, parts: &[TermId]) -> TermId {
        let tuple = self.tree.make(Form::TUPLE, parts);
        (self.tree).make(Form::Construct(Constructor::Tag(tag)), &[tuple])
    }

    fn truth(&mut self, value: bool) -> TermId {
        self.tree.make(Form::Literal(Literal::Boolean(value)), &[])
    }

    /// A binder whose name is nowhere in the term: `v`, `v1`, `v2` and so on.
    fn fresh(&mut self, stem: &'static str) -> BinderId {
        let tried = self.tried.entry(stem).or_default();
        loop {
            let name: Name = match *tried {
                0 => stem.into(),
                number => format!("{stem}{number}").into(),
            };
            *tried += 1;
            if !self.taken.contains(&name) {
                return self.tree.add_binder(name, Span::default());
            }
        }
    }
}
