//! Big-step derivations `η ⊢ e ⇓ v`: code as it was written, with environments and closures.
//!
//! This file keeps the judgements, and `rules` evaluates. The machine says why a run goes wrong,
//! and what new locations are called.

mod rules;
mod values;
mod writing;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use self::{
    values::{Environment, Value, ValueId, Values},
    writing::Writer,
};
use super::{Derivation, Judgement, Page, REPEATS, Table, bytes_of, reading::store_of};
use crate::{
    language::Program,
    machine::{Limit, Machine, Scope, Status},
    syntax::{Literal, Name, Rule, Strategy, TermId, deeper, quoted},
};

/// What a judgement weighs in `Bounds::max_text` besides its text, with the stack that it takes.
const JUDGEMENT_BYTES: usize = 256;

/// The same for each binding that a judgement lists.
const BINDING_BYTES: usize = 24;

/// Why the derivation ends with no value.
enum Stop {
    /// No rule applies.
    Stuck,
    /// A free variable, where that is no fault.
    Free(Name),
    Repeats,
    Steps,
    TooLong,
}

type Evaluated = Result<ValueId, Stop>;

struct Evaluator<'a> {
    program: &'a Program,
    page: &'a Page<'a>,
    /// It lags behind, and catches up where it has something to say.
    machine: Machine,
    is_strict: bool,
    is_dynamic: bool,
    values: Values,
    writer: Writer<'a>,
    store: Vec<(Name, ValueId)>,
    store_text: Table,
    steps: u64,
    room: usize,
    judgements: Vec<Judgement>,
    /// The judgements that wait for a premise, the innermost last, and what they are about.
    open: Vec<usize>,
    goals: FxHashSet<(TermId, Environment, Vec<ValueId>)>,
}

/// The error says why these rules do not apply.
pub fn derive(machine: Machine, term: usize, page: &Page) -> Result<Derivation, String> {
    let code = machine.code().clone();
    let program = code.program();
    let mut evaluator = Evaluator {
        program,
        page,
        is_strict: machine.strategy() == Strategy::Strict,
        is_dynamic: code.scope() == Scope::Dynamic,
        values: Values::default(),
        writer: Writer::new(program, &machine, page),
        machine,
        store: Vec::new(),
        store_text: Table::default(),
        steps: 0,
        room: page.bounds.max_text,
        judgements: Vec::new(),
        open: Vec::new(),
        goals: FxHashSet::default(),
    };
    for location in &program.locations {
        let value = match location.first_value_for(term) {
            Some(first) => evaluator.suspend(first, None),
            None => evaluator.literal(Literal::Integer(0.into())),
        };
        evaluator.store.push((location.name.clone(), value));
    }
    evaluator.show_store();
    let stop = evaluator.evaluate(program.terms[term], None).err();
    evaluator.finish(stop)
}

impl Evaluator<'_> {
    fn finish(mut self, stop: Option<Stop>) -> Result<Derivation, String> {
        let status = match &stop {
            None => Status::Value,
            Some(Stop::Free(name)) => return Err(format!("{} has no binding", quoted(name))),
            Some(Stop::Repeats | Stop::Steps) => Status::Limit(Limit::Steps, None),
            Some(Stop::TooLong) => Status::Limit(Limit::Memory, None),
            Some(Stop::Stuck) => {
                self.machine.run_to(self.page.bounds.max_steps);
                let status = match self.machine.status() {
                    Status::Ready(step) => Status::Limit(Limit::Steps, Some(step)),
                    Status::Value => return Err("none of them fits the term".to_owned()),
                    ended @ (Status::Fault(..) | Status::Limit(..)) => ended,
                };
                self.name_rule(status.outcome().map_or("", |outcome| outcome.name()), "");
                status
            }
        };
        Ok(Derivation {
            status,
            steps: self.steps,
            is_too_long: matches!(stop, Some(Stop::TooLong)),
            cut: self.writer.cut,
            ..Derivation::new(self.judgements, &self.machine)
        })
    }

    /// Derives a premise of the innermost open judgement.
    fn evaluate(&mut self, term: TermId, environment: Environment) -> Evaluated {
        if self.room == 0 {
            return Err(Stop::TooLong);
        }
        let index = self.judgements.len();
        let bindings = self.writer.environment(&self.values, environment);
        let code = self.writer.code(term);
        let weight = JUDGEMENT_BYTES + BINDING_BYTES * bindings.len();
        self.spend(weight + code.len() + bytes_of(&bindings));
        if let Some(&conclusion) = self.open.last() {
            self.judgements[conclusion].premises.push(index);
        }
        self.judgements.push(Judgement {
            environment: Some(bindings),
            term: code,
            store: self.store_text.clone(),
            step: self.steps,
            ..Judgement::default()
        });
        self.open.push(index);
        let stored = Vec::from_iter(self.store.iter().map(|slot| slot.1));
        let goal = (term, self.in_force(environment), stored);
        if !self.goals.insert(goal.clone()) {
            self.name_rule(REPEATS, "");
            return Err(Stop::Repeats);
        }
        let value = deeper(|| self.by_rule(term, environment))?;
        if self.room == 0 {
            return Err(Stop::TooLong);
        }
        self.goals.remove(&goal);
        self.open.pop();
        let text = self.writer.value(&self.values, value);
        self.spend(text.len());
        self.judgements[index].result = Some((Arc::from(text), self.store_text.clone()));
        Ok(value)
    }

    /// Under dynamic scope every call adds bindings, so only those that are not hidden can repeat.
    fn in_force(&mut self, environment: Environment) -> Environment {
        if !self.is_dynamic {
            return environment;
        }
        let (tree, mut seen) = (&self.program.tree, FxHashSet::default());
        let bindings = self.values.bindings(environment);
        let visible = Vec::from_iter(bindings.filter(|it| seen.insert(&tree.binder(it.0).name)));
        visible.into_iter().fold(None, |rest, (binder, value)| {
            Some(self.values.add(Value::Binding(binder, value, rest)))
        })
    }

    fn spend(&mut self, bytes: usize) {
        let besides = bytes_of(&self.store_text) + std::mem::take(&mut self.writer.dropped);
        self.room = self.room.saturating_sub(bytes + besides);
    }

    fn name_rule(&mut self, rule: &'static str, case: &'static str) {
        if let Some(&index) = self.open.last() {
            let judgement = &mut self.judgements[index];
            (judgement.rule, judgement.case) = (Some(rule), case);
        }
    }

    /// Counts a step of the reduction. The first of a judgement gives it its rule.
    fn step(&mut self, rule: Rule, case: &'static str) -> Result<(), Stop> {
        if (self.open.last()).is_some_and(|&index| self.judgements[index].rule.is_none()) {
            self.name_rule(rule.name(), case);
        }
        if self.steps >= self.page.bounds.max_steps {
            return Err(Stop::Steps);
        }
        self.steps += 1;
        Ok(())
    }

    fn literal(&mut self, literal: Literal) -> ValueId {
        self.values.add(Value::Literal(literal))
    }

    fn allocate(&mut self, value: ValueId) -> Evaluated {
        loop {
            let rule = self.machine.status().rule();
            if !self.machine.step() {
                return Err(Stop::Stuck);
            } else if rule == Some(Rule::Ref) {
                break;
            }
        }
        let store = store_of(&self.machine, self.page);
        let name = store.last().ok_or(Stop::Stuck)?.0.clone();
        self.store.push((name.clone(), value));
        self.show_store();
        Ok(self.values.add(Value::Location(name)))
    }

    fn show_store(&mut self) {
        let slots = self.store.iter();
        let slots = slots.map(|(name, it)| (name.clone(), self.writer.value(&self.values, *it)));
        self.store_text = slots.collect();
    }
}
