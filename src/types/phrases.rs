//! Types a full language's file once, phrase by phrase. An ill-typed phrase is undone, and its
//! names then fit everywhere, so that one mistake gives one message.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Refusal, Signature, TEXT_FOR_ANY, TEXT_FOR_TERM,
    elaborate::Choices,
    graph::{GENERIC, Shape, Solution, Type},
    infer::{Budget, Generalise, Inference, Tables},
    notation::Writer,
    problem::{Explainer, Problem},
    variance::Variances,
};
use crate::{
    language::{Definition, Program},
    print::Style,
    syntax::{BinderId, Diagnostic, Form, Span, TermId, TypeId},
};

/// The types of a whole file.
pub struct FileTyping {
    /// One for each phrase that is at fault itself.
    pub refusals: Vec<Refusal>,
    pub(super) choices: Choices,
    /// The refusal that each name and each right side without a type comes down to.
    untyped_names: FxHashMap<BinderId, usize>,
    untyped_terms: FxHashMap<TermId, usize>,
    tables: Tables,
    solution: Solution,
}

impl FileTyping {
    /// `memory` is in bytes.
    pub fn of(program: &Program, memory: usize) -> Self {
        let budget = Budget {
            work: usize::MAX,
            memory,
        };
        let mut inference = Inference::new(program, Generalise::Values, budget);
        let cyclic = inference.prepare();
        let mut refusals = Vec::from_iter(cyclic.into_iter().map(|id| cycle(program, id)));
        let (mut untyped_names, mut untyped_terms) = (FxHashMap::default(), FxHashMap::default());
        let (mut excerpt, mut limit) = (Solution::of_types(&program.toplevel.types), None);
        for definition in &program.toplevel.definitions {
            let values = || definition.bindings.iter().map(|it| it.1);
            let mentions = values().flat_map(|it| program.tree.subterms(it));
            let mut fault = limit.or(mentions.into_iter().find_map(|it| {
                let Form::Variable(binder) = program.tree.form(it) else {
                    return None;
                };
                untyped_names.get(binder).copied()
            }));
            let names = &program.equations[definition.equations.clone()];
            let mark = inference.graph.mark();
            match limit.map_or_else(|| inference.phrase(definition), |_| Ok(())) {
                Ok(()) => inference.graph.keep(mark),
                Err(problem) => {
                    inference.graph.copy_into(&mut excerpt, problem.types());
                    let mut explainer = Explainer::new(program, &excerpt);
                    explainer.writer.look_at(&problem.types(), definition.span);
                    let mistake = explainer.explain(&problem);
                    fault = Some(refusals.len());
                    if matches!(
                        problem,
                        Problem::TooMuchWork { .. } | Problem::TooMuchMemory
                    ) {
                        limit = fault;
                        refusals.push(Refusal::TooLarge(mistake));
                    } else {
                        refusals.push(Refusal::IllTyped(mistake));
                    }
                    inference.graph.undo(mark);
                    let anything = inference.graph.variable();
                    inference.graph.node(anything).rank += GENERIC;
                    inference
                        .tables
                        .binders
                        .extend(names.iter().map(|it| (it.name, anything)));
                }
            }
            if let Some(fault) = fault {
                untyped_names.extend(names.iter().map(|it| (it.name, fault)));
                untyped_terms.extend(values().map(|it| (it, fault)));
            }
        }
        let mut solution = inference.graph.solve();
        solution.types = excerpt.types;
        Self {
            refusals,
            choices: inference.choices,
            untyped_names,
            untyped_terms,
            tables: inference.tables,
            solution,
        }
    }

    /// The right side whose value a term of the file shows.
    fn value_of(&self, program: &Program, term: TermId) -> TermId {
        let is_known =
            self.tables.terms.contains_key(&term) || self.untyped_terms.contains_key(&term);
        if is_known {
            term
        } else {
            program.tree.parts(term)[0]
        }
    }

    /// Why the term has no type, as a place in `refusals`.
    pub fn fault_of(&self, program: &Program, term: TermId) -> Option<usize> {
        self.untyped_terms
            .get(&self.value_of(program, term))
            .copied()
    }

    /// The file's own names that have types, if they are wanted, and the term. Each type is cut to
    /// `max_chars`, unless that is 0.
    pub fn signature(
        &self,
        program: &Program,
        term: Option<TermId>,
        has_names: bool,
        style: &Style,
        max_chars: usize,
    ) -> Result<Signature, Refusal> {
        if let Some(fault) = term.and_then(|term| self.fault_of(program, term)) {
            return Err(self.refusals[fault].clone());
        }
        let limit = TEXT_FOR_ANY + TEXT_FOR_TERM * self.tables.terms.len();
        let (mut left, mut is_cut) = (limit, false);
        let mut written = |of: Type, place: Span| -> Result<String, Refusal> {
            let mut writer = Writer::new(&self.solution, style);
            writer.look_at(&[of], place);
            writer.shows_weakness = true;
            let mut text = writer
                .whole(of, left)
                .map_err(|_| Refusal::too_long(limit))?;
            left -= text.len();
            is_cut |= style.cut(&mut text, max_chars);
            Ok(text)
        };
        let names = program
            .own_equations()
            .iter()
            .map(|it| it.name)
            .take_while(|_| has_names);
        let definitions = names
            .filter(|it| !self.untyped_names.contains_key(it))
            .map(|name| {
                let binder = program.tree.binder(name);
                Ok((
                    binder.name.clone(),
                    written(self.tables.binders[&name], binder.span)?,
                ))
            });
        let definitions = definitions.collect::<Result<_, Refusal>>()?;
        let value = term.map(|term| self.value_of(program, term));
        let term = value.map(|it| written(self.tables.terms[&it].of, program.tree.span(it)));
        Ok(Signature {
            definitions,
            term: term.transpose()?,
            is_cut,
        })
    }
}

impl<'program> Inference<'program> {
    /// Takes in the program's declarations, and gives the abbreviations that contain themselves.
    fn prepare(&mut self) -> Vec<TypeId> {
        let Program {
            toplevel,
            tree,
            equations,
            ..
        } = self.program;
        for equation in equations {
            if let Form::Primitive(primitive) = tree.form(equation.term) {
                self.primitives.insert(equation.name, *primitive);
            }
        }
        for variant in toplevel.types.iter().flat_map(|it| &it.variants) {
            for field in &variant.fields {
                self.records
                    .entry(field.clone())
                    .or_default()
                    .push(variant.clone());
            }
        }
        self.graph.keeps_expected = true;
        self.variances = Variances::of(&toplevel.types, &mut self.graph);
        self.graph.declare_types(&toplevel.types)
    }

    fn phrase(&mut self, definition: &'program Definition) -> Result<(), Problem> {
        let names = &self.program.equations[definition.equations.clone()];
        self.stated.begin_phrase();
        if let [only] = names
            && self.primitives.contains_key(&only.name)
        {
            let binding = self.graph.begin_binding();
            let of = self.introduce(only.name);
            self.graph.generalise(of, binding);
            self.graph.end_binding();
            return Ok(());
        }
        let bindings = Vec::from_iter(
            definition
                .bindings
                .iter()
                .map(|(pattern, value)| (pattern, *value)),
        );
        self.define(&bindings)?;
        let binders = bindings.iter().flat_map(|it| it.0.binders());
        let mut shown = Vec::from_iter(binders.map(|it| self.tables.binders[&it]));
        self.tables
            .binders
            .extend(names.iter().map(|it| it.name).zip(shown.iter().copied()));
        if shown.is_empty() {
            shown.extend(bindings.iter().map(|it| self.type_of(it.1)));
        }
        self.number_weak_variables(shown);
        bindings.first().map_or(Ok(()), |it| self.check_work(it.1))
    }

    /// The toplevel numbers them as it first prints them.
    fn number_weak_variables(&mut self, mut pending: Vec<Type>) {
        let (graph, mut seen) = (&mut self.graph, FxHashSet::default());
        pending.reverse();
        while let Some(of) = pending.pop() {
            graph.work += 1;
            let (of, node) = (graph.find(of), graph.node(of));
            if node.rank == 0 || !seen.insert(of) {
                continue;
            } else if let Shape::Built(_, parts) = &node.shape {
                pending.extend(parts.iter().rev());
            } else if node.rank < GENERIC && node.weak == 0 && !node.is_called {
                graph.weak_count += 1;
                graph.node(of).weak = graph.weak_count;
            }
        }
    }
}

fn cycle(program: &Program, id: TypeId) -> Refusal {
    let declared = &program.toplevel.types[id.0 as usize];
    let mistake = Diagnostic::error(format!(
        "the abbreviation `{}` contains itself",
        declared.name
    ));
    let advice = "a recursive type needs a constructor, as in `type t = Node of t list`";
    Refusal::IllTyped(mistake.at(declared.span, "").help(advice))
}
