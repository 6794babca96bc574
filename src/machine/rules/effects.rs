//! The rules that use the store: `ref`, `deref` and `assign`.

use crate::machine::{
    Machine, Slot,
    frame::{Frame, Hole},
    refocus::Move,
    status::{Expected, Rule},
    term::{Kind, Term},
};
use crate::syntax::Strategy;

impl Machine {
    /// `ref v →` a new location that holds `v`
    #[inline(never)]
    pub(in crate::machine) fn allocate(&mut self, frame: Frame, value: Term) -> Move {
        if !self.can_store(value) {
            return self.block(frame, value);
        }
        if !self.may_step(Rule::Ref, frame.site.code, Term::UNIT) {
            return self.halt_in(frame, value);
        }
        let slot = self.slot_for(value);
        self.store.push(slot);
        let location = Term::indexed(Kind::Location, self.store.len() as u32 - 1);
        Move::Return(self.computed(location))
    }

    /// `!l →` what `l` holds
    #[inline(never)]
    pub(in crate::machine) fn dereference(&mut self, frame: Frame, operand: Term) -> Move {
        let location = self.heap.resolve(operand);
        if location.kind() != Kind::Location {
            return self.refuse(frame, operand, Expected::Location);
        }
        if self.place.is_dormant {
            return self.block(frame, operand);
        }
        if !self.may_step(Rule::Deref, frame.site.code, location) {
            return self.halt_in(frame, operand);
        }
        self.evaluate(self.store[location.index() as usize].value)
    }

    /// `■ := e` has its value, whose kind is checked before `e` is looked at.
    #[inline(never)]
    pub(in crate::machine) fn after_target(&mut self, frame: Frame, target: Term) -> Move {
        if self.heap.resolve(target).kind() != Kind::Location {
            return self.refuse(frame, target, Expected::Location);
        }
        let value = self.code.part(frame.site.code, 1);
        self.descend(Frame::second(Hole::Assigned, frame.site, target), value)
    }

    /// `l := v → skip`, and `l` holds `v`
    #[inline(never)]
    pub(in crate::machine) fn assign(&mut self, frame: Frame, value: Term) -> Move {
        if !self.can_store(value) {
            return self.block(frame, value);
        }
        let location = self.heap.resolve(frame.held);
        if !self.may_step(Rule::Assign, frame.site.code, location) {
            return self.halt_in(frame, value);
        }
        let slot = self.slot_for(value);
        self.store[location.index() as usize] = slot;
        self.last_written = location.index();
        if self.code.program.dialect.assignment_gives_value() {
            return Move::Return(slot.value);
        }
        Move::Return(self.computed(Term::UNIT))
    }

    /// No variable may escape its `fun` through the store.
    fn can_store(&self, value: Term) -> bool {
        let value = self.heap.resolve(value);
        if self.place.is_dormant || value.is_blocked() {
            return false;
        }
        value.is_constant()
            || match self.strategy {
                Strategy::LazyTerm | Strategy::LazyCopy => self.variables_in(value).is_empty(),
                _ => !self.place.is_under_binder,
            }
    }

    fn slot_for(&mut self, value: Term) -> Slot {
        Slot {
            value: match self.strategy {
                Strategy::Lazy => self.share_parts(value),
                _ => value,
            },
            written_at: self.steps,
        }
    }
}
