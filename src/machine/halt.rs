//! Where the machine stands still: before a step, at a fault, or with a blocked form in hand.

use super::{
    Machine,
    code::{CodeId, Instruction},
    frame::Frame,
    refocus::Move,
    status::{Expected, Fault, Rule, Status, Step},
    term::{Closure, Kind, Term},
};
use crate::syntax::Strategy;

impl Machine {
    /// Counts a step, unless the run is to pause before it. `subject` is the function applied or
    /// the location used, if there is one.
    #[inline(always)]
    pub(super) fn may_step(&mut self, rule: Rule, redex: CodeId, subject: Term) -> bool {
        let is_watched = self.watched_rules & rule.bit() != 0;
        if (self.steps >= self.pause_at || is_watched) && self.pauses(rule, redex, subject) {
            return false;
        }
        self.steps += 1;
        self.rule_counts[rule as usize] += 1;
        true
    }

    #[inline(never)]
    fn pauses(&mut self, rule: Rule, redex: CodeId, subject: Term) -> bool {
        let step = self.describe(rule, redex, subject);
        let is_caught = || {
            let trap = self.trap.as_ref();
            trap.is_some_and(|trap| self.steps >= trap.from && (trap.catches)(&step))
        };
        if self.steps < self.pause_at && !is_caught() {
            return false;
        }
        self.status = Status::Ready(step);
        true
    }

    pub(super) fn describe(&self, rule: Rule, redex: CodeId, subject: Term) -> Step {
        let source_of = |code| self.code.details(code).source;
        let is_function = subject.kind() == Kind::Function;
        Step {
            rule,
            source: source_of(redex),
            function: is_function.then(|| source_of(subject.closure().code)),
            location: (subject.kind() == Kind::Location).then_some(subject.index()),
        }
    }

    /// Halts at a redex or a culprit: the focus, with the innermost `frames` frames around it.
    #[cold]
    pub(super) fn halt(&mut self, focus: Term, frames: usize) -> Move {
        self.focus = focus;
        self.redex_frames = frames;
        Move::Halt
    }

    /// Halts at the form that has this value in its hole.
    #[cold]
    pub(super) fn halt_in(&mut self, frame: Frame, value: Term) -> Move {
        self.frames.push(frame);
        self.halt(value, 1)
    }

    /// Halts at a form that needs no operand.
    #[cold]
    pub(super) fn halt_at(&mut self, site: Closure) -> Move {
        self.halt(Term::of_closure(Kind::Suspended, site), 0)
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
        match self.strategy {
            Strategy::Unrestricted => return self.halt_in(frame, value),
            Strategy::LazyTerm | Strategy::LazyCopy => {
                if let Some(next) = self.need_in_term(frame, value) {
                    return next;
                }
            }
            _ => {}
        }
        let is_as_written = frame.index == 0 && self.is_first_part(frame.site, value);
        Move::Return(if is_as_written {
            Term::of_closure(Kind::Blocked, frame.site)
        } else {
            self.plug(frame, value).with_kind(Kind::Blocked)
        })
    }

    fn is_first_part(&self, site: Closure, value: Term) -> bool {
        match self.code.instruction(self.code.part(site.code, 0)) {
            Instruction::Local(index) => self.heap.look_up(site.env, index) == value,
            _ => false,
        }
    }

    /// The subterm that `await_value` was told of has become a value.
    #[cold]
    pub(super) fn reach_floor(&mut self) {
        if std::mem::take(&mut self.awaits_value) {
            self.pause_at = self.steps;
            self.floor = 0;
        }
    }
}
