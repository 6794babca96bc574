//! Types a full language's file once, phrase by phrase. An ill-typed phrase is undone, and its
//! names then fit everywhere, so that one mistake gives one message.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Refusal, Signature, TEXT_FOR_ANY, TEXT_FOR_TERM,
    elaborate::Choices,
    faults::Faults,
    graph::{GENERIC, Shape, Solution, Type},
    infer::{Budget, Generalise, Inference, Tables},
    notation::Writer,
    overloading::Context,
    problem::Problem,
    specialised::Specialised,
    variance::Variances,
};
use crate::{
    language::{Definition, Program},
    print::Style,
    syntax::{BinderId, Classes, Diagnostic, Form, Span, TermId, TypeId},
};

/// The types of a whole file.
pub struct FileTyping {
    /// One for each phrase that is at fault itself.
    pub refusals: Vec<Refusal>,
    pub(super) choices: Choices,
    faults: Faults,
    contexts: FxHashMap<BinderId, Context>,
    /// The variables that a term's own type may have in its context.
    generic: Context,
    specialised: Option<Specialised>,
    /// The terms that need what is set aside.
    refused: Vec<(TermId, Diagnostic)>,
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
        let mut faults = Faults::default();
        faults
            .refusals
            .extend(cyclic.into_iter().map(|id| cycle(program, id)));
        faults.excerpt = Solution::of_types(&program.toplevel.types);
        for definition in &program.toplevel.definitions {
            if definition.equations.is_empty() {
                faults.settle_file(&mut inference);
            }
            if let Some(fault) = faults.inherited(program, definition) {
                faults.blame(program, definition, fault);
            }
            if faults.limit.is_none() {
                inference.try_phrase(definition, &mut faults);
            }
        }
        faults.settle_file(&mut inference);
        let (mut refused, mut terms) = (Vec::new(), program.terms.clone());
        let specialised = program.toplevel.overloads.as_ref().map(|overloads| {
            terms.retain(|&term| {
                faults
                    .reason_to_refuse(&mut inference, term)
                    .map(|reason| refused.push((term, reason)))
                    .is_none()
            });
            Specialised::of(&mut inference, overloads, &terms, |term| {
                !faults.terms.contains_key(&term)
            })
        });
        let mut solution = inference.graph.solve();
        solution.types = std::mem::take(&mut faults.excerpt.types);
        Self {
            refusals: std::mem::take(&mut faults.refusals),
            choices: inference.choices,
            faults,
            contexts: inference.overloading.contexts,
            generic: inference.overloading.generic,
            specialised,
            refused,
            tables: inference.tables,
            solution,
        }
    }

    /// For a program with classes, puts what is run in the place of what was written.
    pub(super) fn specialise(&mut self, program: &mut Program) -> Result<(), Diagnostic> {
        let Some(specialised) = self.specialised.take() else {
            return Ok(());
        };
        for (term, reason) in self.refused.drain(..) {
            if program.source.given_term().is_some() {
                return Err(reason);
            }
            program.terms.retain(|it| *it != term);
            program
                .warnings
                .retain(|it| (&it.message, &it.labels) != (&reason.message, &reason.labels));
            program.toplevel.refusals.push(reason);
        }
        specialised.apply(program, &self.solution)
    }

    /// The right side whose value a term of the file shows.
    fn value_of(&self, program: &Program, term: TermId) -> TermId {
        let is_known =
            self.tables.terms.contains_key(&term) || self.faults.terms.contains_key(&term);
        if is_known {
            term
        } else {
            program.tree.parts(term)[0]
        }
    }

    /// Why the term has no type, as a place in `refusals`.
    pub fn fault_of(&self, program: &Program, term: TermId) -> Option<usize> {
        self.faults
            .terms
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
        let has_classes = program.toplevel.overloads.is_some();
        let mut written =
            |of: Type, context: &[(Type, Classes)], place: Span| -> Result<String, Refusal> {
                let mut writer = Writer::new(&self.solution, style);
                writer.look_at(&[of], place);
                writer.shows_weakness = !has_classes;
                let mut text = writer
                    .with_context(of, context, left)
                    .map_err(|_| Refusal::too_long(limit))?;
                left -= text.len();
                is_cut |= style.cut(&mut text, max_chars);
                Ok(text)
            };
        let mut names = Vec::from_iter(
            program
                .own_equations()
                .iter()
                .map(|it| it.name)
                .take_while(|_| has_names),
        );
        if has_classes {
            names.sort_by_key(|&it| program.tree.binder(it).span.start);
        }
        let definitions = names
            .into_iter()
            .filter(|it| !self.faults.names.contains_key(it))
            .map(|name| {
                let binder = program.tree.binder(name);
                Ok((
                    binder.name.clone(),
                    written(
                        self.tables.binders[&name],
                        self.contexts.get(&name).map_or(&[], Vec::as_slice),
                        binder.span,
                    )?,
                ))
            });
        let definitions = definitions.collect::<Result<_, Refusal>>()?;
        let value = term.map(|term| self.value_of(program, term));
        let term = value.map(|it| {
            written(
                self.tables.terms[&it].of,
                &self.generic,
                program.tree.span(it),
            )
        });
        Ok(Signature {
            definitions,
            sign: if has_classes { "::" } else { ":" },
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
        let cyclic = self.graph.declare_types(&toplevel.types);
        let methods = toplevel
            .overloads
            .iter()
            .flat_map(|it| it.methods.keys().copied());
        for name in equations.iter().map(|it| it.name).chain(methods) {
            if let Some(annotation) = self.signature_of(name) {
                self.declare_signature(name, annotation);
            }
        }
        cyclic
    }

    /// If it is ill typed it is undone, and its names fit everywhere, unless they have signatures.
    fn try_phrase(&mut self, definition: &'program Definition, faults: &mut Faults) {
        let (mark, known) = (self.graph.mark(), self.overloading.mark());
        let Err(problem) = self.phrase(definition) else {
            self.overloading
                .earlier
                .append(&mut self.overloading.wanted);
            return self.graph.keep(mark);
        };
        faults.add(self, &problem, definition);
        self.graph.undo(mark);
        let names = self.program.equations[definition.equations.clone()]
            .iter()
            .map(|it| it.name);
        let (declared, others): (Vec<BinderId>, Vec<BinderId>) =
            names.partition(|&it| self.signature_of(it).is_some());
        self.overloading
            .undo(known, |name| declared.contains(&name));
        let anything = self.graph.variable();
        self.graph.node(anything).rank += GENERIC;
        self.tables
            .binders
            .extend(others.into_iter().map(|it| (it, anything)));
    }

    fn phrase(&mut self, definition: &'program Definition) -> Result<(), Problem> {
        let names = &self.program.equations[definition.equations.clone()];
        self.stated.begin_phrase();
        if let [only] = names
            && self.primitives.contains_key(&only.name)
            && !self.has_classes()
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
        if self.has_classes() {
            return self.define_overloaded(&bindings, false);
        }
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
