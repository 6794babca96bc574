//! The rules that use the store: `ref`, `deref` and `assign`.

use crate::machine::{
    Machine, Slot,
    frame::{Frame, Hole},
    refocus::Move,
    status::Expected,
    term::{Kind, Term},
};
use crate::syntax::Rule;

impl Machine {
    /// `ref v →` a new location that holds `v`
    #[inline(never)]
    pub(in crate::machine) fn allocate(&mut self, frame: Frame, value: Term) -> Move {
        if !self.can_store(value) {
            return self.block(frame, value);
        }
        if !self.may_step(Rule::Ref, frame.site.code) {
            return self.halt_in(frame, value);
        }
        self.give_location(value)
    }

    pub(super) fn give_location(&mut self, value: Term) -> Move {
        let slot = self.slot_for(value);
        self.store.slots.push(slot);
        let location = Term::indexed(Kind::Location, self.store.slots.len() as u32 - 1);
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
        if !self.may_step_on(Rule::Deref, frame.site.code, location) {
            return self.halt_in(frame, operand);
        }
        self.read_location(location)
    }

    pub(super) fn read_location(&mut self, location: Term) -> Move {
        self.evaluate(self.store.slots[location.index() as usize].value)
    }

    /// `■ := e` has its value, whose kind is checked before `e` is looked at.
    #[inline(never)]
    pub(in crate::machine) fn after_target(&mut self, frame: Frame, target: Term) -> Move {
        if self.heap.resolve(target).kind() != Kind::Location {
            return self.refuse(frame, target, Expected::Location);
        }
        self.go_into(Frame::second(Hole::Assigned, frame.site, target))
    }

    /// `l := v → skip`, and `l` holds `v`
    #[inline(never)]
    pub(in crate::machine) fn assign(&mut self, frame: Frame, value: Term) -> Move {
        if !self.can_store(value) {
            return self.block(frame, value);
        }
        let location = self.heap.resolve(frame.first_value());
        if !self.may_step_on(Rule::Assign, frame.site.code, location) {
            return self.halt_in(frame, value);
        }
        self.write_location(location, value)
    }

    pub(super) fn write_location(&mut self, location: Term, value: Term) -> Move {
        let slot = self.slot_for(value);
        self.store.slots[location.index() as usize] = slot;
        self.store.last_written = location.index();
        if self.code.program.dialect.facts().assignment_gives_value {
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
        value.is_constant() || !self.may_hold_variable(value)
    }

    fn slot_for(&mut self, value: Term) -> Slot {
        Slot {
            value: self.as_stored(value),
            written_at: self.tally.steps,
        }
    }
}
