//! Where the machine stands still: before a step, at a fault, or with a blocked form in hand.

use super::{
    Machine,
    code::Instruction,
    frame::Frame,
    refocus::Move,
    status::{Expected, Fault, Limit, Status},
    term::{Closure, Kind, Term},
};

impl Machine {
    /// Halts at a redex or a culprit: the focus, with the innermost `frames` frames around it.
    #[cold]
    pub(super) fn halt(&mut self, focus: Term, frames: usize) -> Move {
        self.focus = focus;
        self.stack.in_redex = frames;
        let redex = self.stack.iter().rev().take(frames);
        self.stack.cells_in_redex = redex.filter(|frame| !frame.hole.is_context()).count();
        Move::Halt
    }

    /// Halts at the form that has this value in its hole.
    #[cold]
    pub(super) fn halt_in(&mut self, frame: Frame, value: Term) -> Move {
        self.stack.push(frame);
        self.halt(value, 1)
    }

    /// Halts at a form that needs no operand.
    #[cold]
    pub(super) fn halt_at(&mut self, site: Closure) -> Move {
        self.halt(Term::of_closure(Kind::Suspended, site), 0)
    }

    /// Ends the run in the middle of a search, with no redex found.
    pub(super) fn halt_out_of_memory(&mut self) -> Move {
        self.status = Status::Limit(Limit::Memory, None);
        self.halt(self.focus, 0)
    }

    /// The operand is not what the form needs: it is blocked, or of the wrong kind.
    #[cold]
    pub(super) fn refuse(&mut self, frame: Frame, value: Term, expected: Expected) -> Move {
        if self.heap.resolve(value).is_blocked() {
            self.block(frame, value)
        } else {
            self.fault_in(frame, value, Fault::WrongKind(expected))
        }
    }

    #[cold]
    pub(super) fn fault_in(&mut self, frame: Frame, value: Term, fault: Fault) -> Move {
        if self.place.is_aside {
            return self.block(frame, value);
        }
        self.status = Status::Fault(fault, Some(self.code.details(frame.site.code).source));
        self.halt_in(frame, value)
    }

    #[cold]
    pub(super) fn fault_at(&mut self, site: Closure, fault: Fault) -> Move {
        if self.place.is_aside {
            return Move::Return(Term::of_closure(Kind::Blocked, site));
        }
        self.status = Status::Fault(fault, Some(self.code.details(site.code).source));
        self.halt_at(site)
    }

    /// The form cannot go on with this value in its hole, so it counts as a value itself.
    #[inline(never)]
    pub(super) fn block(&mut self, frame: Frame, value: Term) -> Move {
        if let Some(next) = self.instead_of_blocking(frame, value) {
            return next;
        }
        let is_as_written = frame.index == 0 && self.is_first_part(frame.site, value);
        Move::Return(if is_as_written {
            Term::of_closure(Kind::Blocked, frame.site)
        } else {
            self.plug(frame, value).with_kind(Kind::Blocked)
        })
    }

    fn is_first_part(&self, site: Closure, value: Term) -> bool {
        let first = self.code.instruction(self.code.part(site.code, 0));
        matches!(first, Instruction::Local(index) if self.heap.look_up(site.env, index) == value)
    }
}
