//! Where a value came from. A run that tracks origins wraps each value that it computes in a
//! stamp, which the rules look through as they do a cell. Ordinary runs do not pay for it.

use rustc_hash::FxHashSet;

use super::{
    Machine,
    code::Instruction,
    heap::Cell,
    term::{Kind, Term},
};

impl Machine {
    /// Stamps what is computed from here on.
    pub fn track_origins(&mut self) {
        self.notes.tracks_origins = true;
    }

    /// The value that the step just taken has made.
    #[inline(always)]
    pub(super) fn computed(&mut self, value: Term) -> Term {
        if self.notes.tracks_origins {
            self.stamp(value)
        } else {
            value
        }
    }

    #[cold]
    fn stamp(&mut self, content: Term) -> Term {
        let stamp = self.heap.add_cell(Cell::stamp(content, self.tally.steps));
        Term::of_cell(Kind::Cell, stamp)
    }

    /// For each part of the redex or the culprit, the step after which it was there; 0 for what
    /// the program wrote.
    pub fn origins(mut self) -> Vec<u64> {
        let redex = self.unwind_to(self.stack.redex_start(), self.focus);
        if !redex.is_closure() || self.code.part_count(redex.closure().code) == 0 {
            return vec![self.origin_of(redex)];
        }
        let form = self.open(redex.closure());
        let mut parts = self.parts(form);
        // The operands of a full language's call are its arguments.
        if let Instruction::Call(_) | Instruction::Operate(..) = self.code.instruction(form.code) {
            parts.remove(0);
        }
        parts.into_iter().map(|part| self.origin_of(part)).collect()
    }

    /// Data is there once the last of its parts is.
    fn origin_of(&mut self, term: Term) -> u64 {
        let (mut pending, mut seen, mut latest) = (vec![term], FxHashSet::default(), 0);
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            if self.is_data(term) {
                pending.extend(self.parts(term.closure()));
            } else if term.kind() == Kind::Cell {
                let cell = self.heap.cell(term.cell());
                match cell.stamped_at() {
                    Some(step) => latest = latest.max(step),
                    None => pending.extend(cell.state.holds_value().then_some(cell.content)),
                }
            }
        }
        latest
    }

    /// The step that last wrote the location; 0 if none has. `None` if it does not exist yet.
    pub fn last_write(&self, location: u32) -> Option<u64> {
        self.store
            .slots
            .get(location as usize)
            .map(|slot| slot.written_at)
    }
}
