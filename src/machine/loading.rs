//! Sets a machine up at step 0 of a term: its equations, its store, and the phrases before it.

use std::{mem::take, sync::Arc};

use rustc_hash::FxHashSet;

use super::{
    Allowance, Code, Machine, Notes, Scope, Slot, Status, Store, Tally,
    code::{CodeId, Instruction},
    collect::Memory,
    frame::{Place, Stack},
    heap::{Env, Heap},
    names::NameId,
    operands::Scratch,
    pause::Pause,
    term::Term,
};
use crate::{
    language::Equation,
    syntax::{Block, Strategy, TermId},
};

/// What a machine has set up, if that is only what its term can reach.
#[derive(Clone, Default)]
pub struct Reach {
    pub slots: Vec<usize>,
    /// The names that the run may number, each with the count that it had before.
    serials: Vec<(NameId, u64)>,
}

impl Machine {
    /// A machine at step 0 of one of the program's terms.
    pub fn new(
        code: &Arc<Code>,
        term: usize,
        strategy: Strategy,
        deep: bool,
        allowance: Allowance,
    ) -> Self {
        let mut machine = Self::blank(code, term, deep, allowance);
        let done = machine.take_prepared(term, strategy).unwrap_or_else(|| {
            machine.serials = vec![0; code.names.count()];
            machine.load_equations(&code.program.equations);
            0
        });
        machine.begin(term, strategy, done)
    }

    /// The same with only the equations that the term can reach, so that a file of many terms does
    /// not cost their number times that of its equations. The tables are taken from this machine.
    pub fn for_result_of(
        &mut self,
        term: usize,
        strategy: Strategy,
        deep: bool,
        allowance: Allowance,
    ) -> Self {
        let code = self.code.clone();
        // Under `lazy` the parts of any defined data take the first numbers for cells.
        let is_data = |it: &Equation| code.details(CodeId(it.term.0)).is_data;
        let numbers_cells = || {
            strategy == Strategy::Lazy
                && self.reach.is_none()
                && code.program.equations.iter().any(is_data)
        };
        if !code.is_calculus || code.scope == Scope::Dynamic || numbers_cells() {
            return Self::new(&code, term, strategy, deep, allowance);
        }
        let (mut machine, program) = (Self::blank(&code, term, deep, allowance), &code.program);
        (machine.globals, machine.serials) = (take(&mut self.globals), take(&mut self.serials));
        let name_of = |equation: &Equation| code.names.of_binder(equation.name);
        match self.reach.take() {
            Some(earlier) => {
                earlier
                    .slots
                    .iter()
                    .for_each(|&it| machine.globals[it] = Term::GONE);
                earlier
                    .serials
                    .iter()
                    .for_each(|&(name, count)| machine.serials[name.0 as usize] = count);
            }
            None => {
                machine.globals.fill(Term::GONE);
                machine.serials.fill(0);
                program
                    .equations
                    .iter()
                    .for_each(|it| machine.serials[name_of(it).0 as usize] = 1);
            }
        }
        let reach = machine.reach_of(term);
        for &slot in &reach.slots {
            machine.globals[slot] = match program.equations.get(slot) {
                Some(equation) => {
                    machine.serials[name_of(equation).0 as usize] = 0;
                    machine.name_for(equation)
                }
                None => machine
                    .heap
                    .add_boxed(code.big_literals[slot - program.equations.len()].clone()),
            };
        }
        for (slot, equation) in reach
            .slots
            .iter()
            .filter_map(|&it| Some((it, program.equations.get(it)?)))
        {
            machine.define_equation(slot, equation);
        }
        machine.reach = Some(reach);
        machine.begin(term, strategy, 0)
    }

    fn reach_of(&self, term: usize) -> Reach {
        let (code, program) = (&self.code, &self.code.program);
        let stored = program
            .locations
            .iter()
            .filter_map(|it| it.first_value_for(term));
        let mut pending = Vec::from_iter(stored.chain([program.terms[term]]));
        let (mut slots, mut names) = (
            FxHashSet::default(),
            Vec::from_iter(code.names.of_no_binder()),
        );
        while let Some(node) = pending.pop() {
            pending.extend(program.tree.parts(node));
            names.extend(
                program
                    .tree
                    .form(node)
                    .binders()
                    .into_iter()
                    .map(|it| code.names.of_binder(it)),
            );
            if let Instruction::Global(slot) = code.instruction(CodeId(node.0))
                && slots.insert(slot as usize)
            {
                pending.extend(program.equations.get(slot as usize).map(|it| it.term));
            }
        }
        let serials = names
            .into_iter()
            .map(|it| (it, self.serials[it.0 as usize]))
            .collect();
        let mut slots = Vec::from_iter(slots);
        slots.sort_unstable();
        Reach { slots, serials }
    }

    fn blank(code: &Arc<Code>, term: usize, deep: bool, allowance: Allowance) -> Self {
        Self {
            code: code.clone(),
            root: CodeId(code.program.terms[term].0),
            strategy: Strategy::NonStrict,
            deep,
            focus: Term::UNIT,
            stack: Stack::default(),
            place: Place::default(),
            heap: Heap::default(),
            store: Store::default(),
            globals: Vec::new(),
            serials: Vec::new(),
            reach: None,
            status: Status::Value,
            seeks_eta: false,
            tally: Tally::default(),
            pause: Pause::default(),
            memory: Memory::new(allowance),
            notes: Notes::default(),
            output: Block::default(),
            scratch: Scratch::for_code(code),
        }
    }

    /// For a machine whose equations are loaded, and which has run `done` phrases.
    fn begin(mut self, term: usize, strategy: Strategy, done: usize) -> Self {
        let program = self.code.program.clone();
        for location in &program.locations {
            let value = location
                .first_value_for(term)
                .map_or(Term::ZERO, |it| self.closed(it));
            self.store.slots.push(Slot {
                value,
                written_at: 0,
            });
        }
        if let Some((earlier, own)) = program.phrases_up_to(term) {
            if !earlier.is_empty() {
                self.run_phrases(earlier, done, strategy);
            }
            self.number_equations(own);
        }
        self.focus = self.closed(program.terms[term]);
        self.start(strategy);
        self.run_to(0);
        self
    }

    /// Adds them to the globals, and then the code's big literals.
    pub(super) fn load_equations(&mut self, equations: &[Equation]) {
        let (code, first) = (self.code.clone(), self.globals.len());
        for equation in equations {
            let name = self.name_for(equation);
            self.globals.push(name);
        }
        for literal in &code.big_literals {
            self.globals.push(self.heap.add_boxed(literal.clone()));
        }
        for (equation, slot) in equations.iter().zip(first..) {
            self.define_equation(slot, equation);
        }
    }

    fn name_for(&mut self, equation: &Equation) -> Term {
        let instruction = self.code.instruction(CodeId(equation.term.0));
        let is_function = matches!(
            instruction,
            Instruction::Fun { .. } | Instruction::Function(_) | Instruction::Primitive
        );
        self.new_defined_name(self.code.names.of_binder(equation.name), is_function)
    }

    fn define_equation(&mut self, slot: usize, equation: &Equation) {
        let definition = self.closed(equation.term);
        self.define(self.globals[slot], definition);
    }

    fn closed(&mut self, term: TermId) -> Term {
        self.suspend(CodeId(term.0), Env::EMPTY)
    }
}
