//! A copy of a state, in which another term is evaluated with the names that the redex has.

use std::mem::take;

use super::{
    Linked, Machine, Notes,
    code::Instruction,
    heap::{CellId, CellState, Env},
    operands::Scratch,
    snapshot::{Detail, Snapshot},
    status::Status,
    term::{Closure, Kind, Term},
};
use crate::syntax::{Name, NumberedName, Strategy};

pub struct Aside {
    pub machine: Machine,
    scope: Env,
    /// The cells and the local definitions that the state shows by name.
    pub shown: Vec<NumberedName>,
}

impl Machine {
    /// With `at_entry`, the names are those inside the function that the next step enters.
    pub fn aside(&self, at_entry: bool) -> Aside {
        let mut machine = self.clone();
        machine.stop_watching();
        let scope = self
            .entry(at_entry)
            .map_or(self.env_at_redex().0, |it| machine.bind_entry(it));
        machine.unwind();
        Aside {
            machine,
            scope,
            shown: Vec::new(),
        }
    }

    /// The same without a copy of the frames and the bindings, for a few steps that cannot disturb
    /// them. A cell that is running cannot be needed there. `None` if this run does not allow it.
    pub fn glance_aside<Answer>(
        &mut self,
        at_entry: bool,
        work: impl FnOnce(&mut Aside) -> Option<Answer>,
    ) -> Option<Answer> {
        // A substitution for variables may rename a binder in place.
        (!self.notes.has_variables).then_some(())?;
        let (stack, bindings, output) = (
            take(&mut self.stack),
            take(&mut self.heap.bindings),
            take(&mut self.output),
        );
        let (shortcuts, mut machine) = (self.heap.shortcuts.take(), self.clone());
        (self.stack, self.heap.bindings, self.output) = (stack, bindings, output);
        self.heap.shortcuts.replace(shortcuts);
        let (entry, scope, length) = (
            self.entry(at_entry),
            self.env_at_redex().0,
            self.heap.bindings.len(),
        );
        machine.heap.bindings = take(&mut self.heap.bindings);
        machine.stop_watching();
        machine.memory.stop_collecting();
        let scope = entry.map_or(scope, |it| machine.bind_entry(it));
        let mut aside = Aside {
            machine,
            scope,
            shown: Vec::new(),
        };
        let answer = work(&mut aside);
        self.heap.bindings = aside.machine.heap.bindings;
        self.heap.bindings.truncate(length);
        answer
    }

    /// What `glance_aside` costs.
    pub fn glancing_effort(&self) -> u64 {
        (64 + self.heap.cells.len() + self.store.slots.len() + self.globals.len()) as u64
    }

    /// The answer, if the run has ended in a boolean.
    pub fn truth(&self) -> Option<bool> {
        (self.status() == Status::Value && !self.is_searching())
            .then(|| self.heap.resolve(self.focus).as_boolean())?
    }

    /// The function that the next step enters, and its first argument in that step.
    fn entry(&self, is_wanted: bool) -> Option<(Closure, Term)> {
        (is_wanted && self.entered().is_some()).then(|| (self.applied(), self.part_of_redex(1)))
    }

    fn bind_entry(&mut self, (function, argument): (Closure, Term)) -> Env {
        if let Instruction::Fun { parameter, .. } = self.code.instruction(function.code) {
            return self.bind(parameter, argument, function.env);
        }
        let bindings = self
            .notes
            .matched
            .take()
            .map_or(Vec::new(), |it| it.bindings);
        bindings
            .into_iter()
            .fold(function.env, |env, (binder, term)| {
                self.heap.bind(binder, term, env)
            })
    }
}

impl Aside {
    pub fn knows(&self, name: &str) -> bool {
        self.meaning(name).is_some()
    }

    pub fn snapshot_of(&self, name: &str, detail: &Detail) -> Option<Snapshot> {
        Some(self.machine.snapshot_of_value(self.meaning(name)?, detail))
    }

    /// A variable, a definition, a location, or a cell that is shown.
    fn meaning(&self, name: &str) -> Option<Term> {
        let (machine, names) = (&self.machine, &self.machine.code.names);
        let program = &machine.code.program;
        let variable = names.find(name).and_then(|it| {
            machine
                .heap
                .walk(self.scope)
                .find(|(_, binding)| machine.binds(binding, it))
        });
        if let Some((_, binding)) = variable {
            return Some(binding.value).filter(|it| *it != Term::GONE);
        }
        // The copies of an overloaded definition all have its name.
        let own = program
            .equations
            .iter()
            .zip(machine.visible_globals())
            .skip(program.toplevel.library_equations);
        let mut own = own.filter(|_| program.toplevel.overloads.is_none());
        let defined = own
            .rfind(|(it, _)| *program.tree.binder(it.name).name == *name)
            .map(|(_, &term)| term);
        let location = || {
            machine
                .location_called(name)
                .filter(|&it| (it as usize) < machine.store.slots.len())
        };
        defined
            .or_else(|| Some(Term::indexed(Kind::Location, location()?)))
            .or_else(|| self.shown_cell(name))
    }

    fn shown_cell(&self, name: &str) -> Option<Term> {
        let (machine, names) = (&self.machine, &self.machine.code.names);
        let base = names.find(self.shown.iter().find(|it| **it.text() == *name)?.base())?;
        let is_the_programs = |state| {
            !matches!(
                state,
                CellState::Variable | CellState::Stamp | CellState::Moved
            )
        };
        let at = machine.heap.cells.iter().position(|it| {
            it.name == base
                && is_the_programs(it.state)
                && *names.numbered(base, it.serial()) == *name
        })?;
        let kind = match machine.heap.cells[at].content.kind() == Kind::Function {
            true => Kind::DefinedFunction,
            false => machine.kind_of_definitions(),
        };
        Some(Term::of_cell(kind, CellId(at as u32)))
    }

    /// Stands at step 0 of the linked term, whose parameters are these names.
    pub fn start(&mut self, linked: &Linked, names: &[Name]) {
        let values = Vec::from_iter(names.iter().filter_map(|it| self.meaning(it)));
        let machine = &mut self.machine;
        (machine.code, machine.root, machine.scratch) = (
            linked.code.clone(),
            linked.term,
            Scratch::for_code(&linked.code),
        );
        machine.notes = Notes {
            has_variables: machine.notes.has_variables,
            has_switched: machine.notes.has_switched,
            ..Notes::default()
        };
        (machine.tally, machine.place, machine.output, machine.pause) = Default::default();
        (machine.memory.is_exhausted, machine.seeks_eta) = (false, false);
        machine.serials.resize(linked.code.names.count(), 0);
        machine.load_equations(&linked.equations);
        let bindings = linked.parameters.iter().zip(values);
        let env = bindings.fold(self.scope, |env, (&binder, value)| {
            machine.heap.bind(binder, value, env)
        });
        if machine.strategy == Strategy::Unrestricted {
            machine.strategy = Strategy::Normal;
        }
        machine.focus = machine.suspend(linked.term, env);
        machine.refocus();
    }
}
