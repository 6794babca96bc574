//! When a run is to stand still before a step: at a number, at a trap, or once a value has come.

use std::sync::Arc;

use super::{
    Machine,
    code::CodeId,
    status::{Status, Step},
    term::{Kind, Term},
};
use crate::syntax::Rule;

/// Makes a run pause before the steps that it catches.
#[derive(Clone)]
pub struct Trap {
    /// The bits of the rules whose steps `catches` is asked about.
    pub rules: u32,
    pub catches: Arc<dyn Fn(&Step) -> bool + Send + Sync>,
    /// It catches nothing in a state before this one.
    pub from: u64,
}

#[derive(Clone, Default)]
pub struct Pause {
    /// The state in which to pause at the latest.
    pub at: u64,
    trap: Option<Trap>,
    watched_rules: u32,
    /// While `awaits_value`, how many frames are outside the awaited subterm.
    pub floor: usize,
    pub awaits_value: bool,
    /// Whether the search for the next redex has been broken off.
    pub is_searching: bool,
}

impl Machine {
    /// Counts a step, unless the run is to pause before it.
    #[inline(always)]
    pub(super) fn may_step(&mut self, rule: Rule, redex: CodeId) -> bool {
        self.may_step_on(rule, redex, Term::UNIT)
    }

    /// `subject` is the function applied or the location used.
    #[inline(always)]
    pub(super) fn may_step_on(&mut self, rule: Rule, redex: CodeId, subject: Term) -> bool {
        let is_watched = self.pause.watched_rules & rule.bit() != 0;
        if (self.tally.steps >= self.pause.at || is_watched) && self.pauses(rule, redex, subject) {
            return false;
        }
        self.tally.steps += 1;
        self.tally.by_rule[rule as usize] += 1;
        true
    }

    #[inline(never)]
    fn pauses(&mut self, rule: Rule, redex: CodeId, subject: Term) -> bool {
        let step = self.describe(rule, redex, subject);
        if self.tally.steps < self.pause.at && !self.trap_catches(&step) {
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

    pub fn set_trap(&mut self, trap: Option<Trap>) {
        self.pause.watched_rules = trap.as_ref().map_or(0, |trap| trap.rules);
        self.pause.trap = trap;
    }

    /// Whether the trap catches the step that comes next.
    pub fn is_trapped(&self) -> bool {
        (self.status.next_step()).is_some_and(|step| self.trap_catches(&step))
    }

    fn trap_catches(&self, step: &Step) -> bool {
        self.pause.trap.as_ref().is_some_and(|trap| {
            self.tally.steps >= trap.from
                && trap.rules & step.rule.bit() != 0
                && (trap.catches)(step)
        })
    }

    /// Makes the run pause once the subterm that is `frames_out` frames of the context out from
    /// the redex is a value. With `None` it waits for nothing.
    pub fn await_value(&mut self, frames_out: Option<usize>) {
        self.pause.awaits_value = frames_out.is_some();
        self.pause.floor = match frames_out {
            None => 0,
            Some(0) => self.stack.redex_start(),
            Some(count) => self.stack.context().nth(count - 1).map_or(0, |(at, _)| at),
        };
    }

    pub fn awaits_value(&self) -> bool {
        self.pause.awaits_value
    }

    /// The subterm that `await_value` was told of has become a value.
    #[cold]
    pub(super) fn reach_floor(&mut self) {
        if std::mem::take(&mut self.pause.awaits_value) {
            (self.pause.at, self.pause.floor) = (self.tally.steps, 0);
        }
    }
}
