//! Reads what is listed beside the term: the store, definitions, the environment and cells.

use rustc_hash::FxHashSet;

use super::{Pending, Reader, Source};
use crate::machine::{
    Machine,
    code::Instruction,
    heap::{Binding, CellState, Env, Index},
    snapshot::{Bound, Captured, CellProgress, CellView, Entry, MatchedClause, Snapshot, Stored},
    term::{Kind, Term},
    trim::Lookups,
};
use crate::syntax::TermId;

impl Machine {
    /// Whether a defined name is one that has no definition to show.
    fn is_primitive(&self, name: Term) -> bool {
        matches!(
            self.instruction_of(self.heap.cell(name.cell()).content),
            Some(Instruction::Primitive)
        )
    }

    /// Whether the binding is that of a name which a `letrec` has defined.
    pub(super) fn is_definition(&self, binding: &Binding) -> bool {
        binding.value.is_defined() && self.code.defines[binding.binder.index()]
    }
}

impl Reader<'_> {
    pub(super) fn read_tables(&mut self, snapshot: &mut Snapshot, env: Env, lookups: Lookups) {
        let named_in_term = self.named.len();
        // A term that has taken all the room must not leave the tables with none.
        self.most_nodes = self
            .most_nodes
            .max(self.tree.term_count() + self.most_nodes / 4);
        snapshot.store = self.read_store();
        let mut definitions_read = 0;
        self.read_definitions(&mut definitions_read);
        self.is_reading_state = false;
        if self.detail.with_scope {
            snapshot.environment = self.read_environment(env, lookups);
            let machine = self.machine;
            // The library's are listed where they are used.
            let library = machine.code.program.toplevel.library_equations;
            let equations = machine
                .visible_globals()
                .iter()
                .skip(library)
                .take(self.detail.entries);
            for &name in equations.filter(|global| global.is_defined()) {
                self.list(name);
            }
        }
        if self.detail.with_extras {
            snapshot.cells = self.read_cells();
            snapshot.captures = self.read_captures();
            snapshot.matched = self.read_matched();
        }
        self.read_definitions(&mut definitions_read);
        // The copies of an overloaded definition go by one name.
        let mut listed = FxHashSet::default();
        for (index, named) in self.named.iter().enumerate() {
            let entry = Entry {
                name: named.name.clone(),
                term: named.content,
                is_in_use: named.is_in_use,
                is_in_term: index < named_in_term && !named.term.is_defined(),
            };
            if !named.term.is_defined() {
                snapshot.shared.push(entry);
            } else if snapshot.definitions.len() < self.detail.entries
                && !self.machine.is_primitive(named.term)
                && listed.insert(&named.name)
            {
                snapshot.definitions.push(entry);
            }
        }
    }

    /// Reads a term with a budget of its own.
    pub(super) fn read_entry(&mut self, term: Term) -> TermId {
        let node = self.elided();
        self.read_into(node, term);
        node
    }

    fn read_into(&mut self, node: TermId, term: Term) {
        self.budget = self.detail.entry_chars;
        self.expand(Pending {
            node,
            source: Source::Term(term),
            opened: None,
        });
        self.read_all();
    }

    fn read_store(&mut self) -> Vec<Stored> {
        let machine = self.machine;
        let (count, most) = (machine.store.slots.len(), self.detail.locations);
        // A location costs as much as several nodes, and those of its value come on top.
        let fitting = self.most_nodes / 4;
        self.cut |= fitting < most.min(count);
        let most = most.min(fitting);
        let named = machine.code.program.locations.len().min(most);
        let newest = count.saturating_sub(most - named).max(named)..count;
        let is_just_written = |slot: usize| {
            machine.tally.steps > 0 && machine.store.slots[slot].written_at == machine.tally.steps
        };
        let between = machine.store.last_written as usize;
        let between = Some(between).filter(|slot| {
            most > 0 && (named..newest.start).contains(slot) && is_just_written(*slot)
        });
        let slots = (0..named).chain(between).chain(newest);
        let read = |slot: usize| Stored {
            name: machine.location_name(slot as u32),
            term: self.read_entry(machine.store.slots[slot].value),
            is_just_written: is_just_written(slot),
            has_own_name: slot < machine.code.program.locations.len()
                || machine.store.named.contains_key(&(slot as u32)),
        };
        slots.map(read).collect()
    }

    /// Reads the definitions from `done` on in the list, and those that they name in turn.
    fn read_definitions(&mut self, done: &mut usize) {
        let mut count = self.named[..*done]
            .iter()
            .filter(|each| each.term.is_defined())
            .count();
        while let Some(named) = self.named.get(*done) {
            *done += 1;
            if !named.term.is_defined() || self.machine.is_primitive(named.term) {
                continue;
            }
            count += 1;
            if count > self.detail.entries {
                self.cut = true;
            } else {
                self.read_into(
                    named.content,
                    self.machine.heap.cell(named.term.cell()).content,
                );
            }
        }
    }

    fn read_environment(&mut self, env: Env, lookups: Lookups) -> Vec<Bound> {
        let machine = self.machine;
        let (mut seen, mut environment) = (FxHashSet::default(), Vec::new());
        let of_use = machine
            .heap
            .walk(env)
            .zip(0..)
            .filter(|((_, binding), index)| binding.is_named() && lookups.has(Index(*index)));
        for ((_, binding), _) in of_use {
            if environment.len() == self.detail.entries {
                self.cut = true;
                break;
            }
            let name = self.name_of_binding(binding);
            environment.push(Bound {
                is_shadowed: !seen.insert(name.clone()),
                name,
                term: self.read_entry(binding.value),
                is_defined: machine.is_definition(binding),
            });
        }
        environment
    }

    fn read_cells(&mut self) -> Vec<CellView> {
        let mut seen = FxHashSet::default();
        let met = std::mem::take(&mut self.cells_met).into_iter();
        let distinct = met
            .filter(|&cell| seen.insert(cell))
            .take(self.detail.entries);
        let read = |id| {
            let cell = self.machine.heap.cell(id);
            let listed = self
                .named_index
                .get(&id)
                .map(|&index| self.named[index].content);
            let term = match listed.or(self.in_frames.get(&id).copied()) {
                Some(content) => content,
                None if cell.state == CellState::Running => self.elided(),
                None => self.read_entry(cell.content),
            };
            let progress = match cell.state {
                CellState::Waiting => CellProgress::Waiting,
                CellState::Running => CellProgress::Running,
                CellState::Done | CellState::Visiting | CellState::Visited => CellProgress::Done,
                CellState::Variable | CellState::Stamp | CellState::Moved => {
                    unreachable!("a reading meets only the program's cells")
                }
            };
            CellView {
                name: self.name_of_cell(Term::of_cell(Kind::Cell, id)),
                term,
                progress,
            }
        };
        distinct.map(read).collect()
    }

    fn read_matched(&mut self) -> Option<MatchedClause> {
        let (machine, names) = (self.machine, &self.machine.code.names);
        let matched = machine.notes.matched.as_ref()?;
        let bindings = matched.bindings.iter().take(self.detail.entries);
        let bindings = bindings.map(|&(binder, term)| {
            (
                names.text(names.of_binder(binder)).clone(),
                self.read_entry(term),
            )
        });
        Some(MatchedClause {
            clause: matched.clause,
            bindings: bindings.collect(),
        })
    }

    fn read_captures(&mut self) -> Vec<Captured> {
        let machine = self.machine;
        let current = machine
            .notes
            .captures
            .iter()
            .filter(|capture| capture.step == machine.tally.steps);
        current
            .map(|capture| Captured {
                name: machine.code.names.text(capture.name).clone(),
                found: (capture.found.0, self.read_entry(capture.found.1)),
                meant: capture
                    .meant
                    .map(|(binder, value)| (binder, self.read_entry(value))),
            })
            .collect()
    }
}
