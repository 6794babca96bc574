//! When a run is to stand still before a step: at a number, at a trap, or once a value has come.

use std::sync::Arc;

use super::{
    Machine,
    awaiting::Return,
    code::CodeId,
    snapshot::Detail,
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
    /// For each awaited subterm, outermost first, how many frames are outside it.
    pub floors: Vec<usize>,
    /// The last of those, or 0.
    pub floor: usize,
    /// What has become of awaited subterms since it was last asked, innermost first.
    pub returns: Vec<Return>,
    /// How much to read of their values.
    pub reading: Option<Detail>,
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
        self.count_steps(rule, 1);
        true
    }

    /// How many steps by this rule can be taken together, with no pause among them.
    #[inline(always)]
    pub(super) fn steps_unwatched(&self, rule: Rule) -> u64 {
        match self.pause.watched_rules & rule.bit() {
            0 => self.pause.at.saturating_sub(self.tally.steps),
            _ => 0,
        }
    }

    #[inline(always)]
    pub(super) fn count_steps(&mut self, rule: Rule, count: u64) {
        self.tally.steps += count;
        self.tally.by_rule[rule as usize] += count;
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
}
