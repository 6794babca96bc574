//! What has gone wrong in typing a file, and which names and terms have no type because of it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Global, Refusal,
    graph::Solution,
    infer::Inference,
    instances::Wanted,
    problem::{Explainer, Problem},
};
use crate::{
    language::{Definition, Program},
    syntax::{BinderId, Class, Diagnostic, Form, Span, TermId},
};

#[derive(Default)]
pub struct Faults {
    /// One for each phrase that is at fault itself.
    pub refusals: Vec<Refusal>,
    /// The refusal that each name and each right side without a type comes down to.
    pub names: FxHashMap<BinderId, usize>,
    pub terms: FxHashMap<TermId, usize>,
    /// The refusal after which nothing more is typed.
    pub limit: Option<usize>,
    /// The right sides that need what is set aside.
    outside: FxHashMap<TermId, Diagnostic>,
    /// As much of the graph as the messages need.
    pub excerpt: Solution,
}

impl Faults {
    /// That of a name which the definition mentions.
    pub fn inherited(&self, program: &Program, definition: &Definition) -> Option<usize> {
        let mut mentions = definition
            .bindings
            .iter()
            .flat_map(|it| program.tree.subterms(it.1));
        let fault_of = |term| {
            if let Form::Variable(binder) = program.tree.form(term) {
                self.names.get(binder).copied()
            } else {
                None
            }
        };
        self.limit.or_else(|| mentions.find_map(fault_of))
    }

    pub fn add(&mut self, inference: &mut Inference, problem: &Problem, definition: &Definition) {
        let program = inference.program;
        inference
            .graph
            .copy_into(&mut self.excerpt, problem.types());
        let mut explainer = Explainer::new(program, &self.excerpt);
        explainer.writer.look_at(&problem.types(), definition.span);
        let mut mistake = explainer.explain(problem);
        if matches!(problem, Problem::Outside(_))
            || explainer.blame_monads(problem, definition, &mut mistake)
        {
            self.outside
                .extend(definition.bindings.iter().map(|it| (it.1, mistake.clone())));
        }
        self.blame(program, definition, self.refusals.len());
        if matches!(
            problem,
            Problem::TooMuchWork { .. } | Problem::TooMuchMemory
        ) {
            self.limit = Some(self.refusals.len());
            self.refusals.push(Refusal::TooLarge(mistake));
        } else {
            self.refusals.push(Refusal::IllTyped(mistake));
        }
    }

    pub fn blame(&mut self, program: &Program, definition: &Definition, fault: usize) {
        self.names.extend(
            program.equations[definition.equations.clone()]
                .iter()
                .map(|it| (it.name, fault)),
        );
        self.terms
            .extend(definition.bindings.iter().map(|it| (it.1, fault)));
    }

    /// Gives defaults to what the file's definitions have left open.
    pub fn settle_file(&mut self, inference: &mut Inference) {
        let (definitions, mut blamed) = (
            &inference.program.toplevel.definitions,
            FxHashSet::default(),
        );
        let tree = &inference.program.tree;
        for (span, problem) in inference.settle_file() {
            let holds = |definition: &&Definition| {
                definition
                    .bindings
                    .iter()
                    .any(|it| tree.span(it.1).contains(span))
            };
            if let Some(definition) = definitions
                .iter()
                .find(holds)
                .filter(|it| blamed.insert(it.span))
            {
                self.add(inference, &problem, definition);
            }
        }
    }

    /// Why the term cannot be run: it reaches an instance that is set aside, or its answer does.
    pub fn reason_to_refuse(&self, inference: &mut Inference, term: TermId) -> Option<Diagnostic> {
        let (program, mut pending, mut seen) =
            (inference.program, vec![term], FxHashSet::default());
        while let Some(value) = pending.pop().filter(|_| !self.outside.is_empty()) {
            if let Some(reason) = self.outside.get(&value) {
                return Some(reason.clone());
            }
            let mentioned = inference
                .globals
                .mentioned_in(value)
                .into_iter()
                .filter(|it| seen.insert(*it));
            pending.extend(mentioned.filter_map(|it| {
                if let Global::Equation(index) = it {
                    Some(program.equations[index].term)
                } else {
                    None
                }
            }));
        }
        let span: Span = program.tree.span(term);
        let wanted = (!self.terms.contains_key(&term)).then(|| Wanted {
            class: Class::Show,
            of: inference.type_of(term),
            span,
        })?;
        if let Err(Problem::Outside(reason)) = inference.reduce(vec![wanted]) {
            Some(reason)
        } else {
            None
        }
    }
}
