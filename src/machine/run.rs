//! Runs the machine in slices of bounded effort, so that whoever waits for it can stop it.
//!
//! Effort is counted, not timed, in units of about one cheap step. A search for a redex through
//! copies of copies can be far longer than any step, so a slice may end in the middle of one.

use super::{
    Machine,
    collect::SEARCH_BYTES,
    refocus::Move,
    status::{Limit, Status},
    term::Term,
};

/// How many bytes are allocated for one unit of effort.
const BYTES_PER_EFFORT: usize = 16;

impl Machine {
    /// Runs to state `target`, unless the run ends, a trap catches a step, or the awaited value
    /// comes first.
    pub fn run_to(&mut self, target: u64) {
        self.run_for(target, u64::MAX);
    }

    /// Takes one step. False if the run has ended.
    pub fn step(&mut self) -> bool {
        let before = self.tally.steps;
        self.run_to(before + 1);
        self.tally.steps > before
    }

    /// As `run_to`, but it also stops once it has spent `effort`, perhaps while it `is_searching`.
    pub fn run_for(&mut self, target: u64, effort: u64) {
        let until = self.effort().saturating_add(effort);
        while self.pause.is_searching
            || self.steps() < target && matches!(self.status(), Status::Ready(_))
        {
            self.run_batch(target);
            let is_caught = || self.has_returns() || self.is_trapped();
            if self.effort() >= until || !self.pause.is_searching && is_caught() {
                break;
            }
        }
    }

    /// Runs as far as it may without a look at the memory and the effort.
    fn run_batch(&mut self, target: u64) {
        let (steps, bytes) = (self.steps(), self.heap.bytes());
        let (batch, effort_of_step) = self.batch();
        if std::mem::take(&mut self.pause.is_searching) {
            self.pause.at = steps;
            self.search_on();
        } else {
            self.pause.at = target.min(steps.saturating_add(batch));
            self.go_on();
        }
        let allocated = self.heap.bytes().saturating_sub(bytes) / BYTES_PER_EFFORT;
        self.tally.effort += (self.steps() - steps) * effort_of_step + allocated as u64;
        self.tidy();
        if self.memory.is_exhausted && std::mem::take(&mut self.pause.is_searching) {
            self.status = Status::Limit(Limit::Memory, None);
        }
        self.assert_invariants();
    }

    /// How much the run has cost so far. It depends a little on when memory was collected.
    pub fn effort(&self) -> u64 {
        self.tally.effort
    }

    /// Whether it has taken its last step but not yet found the next, so that it has no state to
    /// show. Any further run finishes the search first.
    pub fn is_searching(&self) -> bool {
        self.pause.is_searching
    }

    /// Whether a search has gone on long enough to be broken off.
    #[inline(always)]
    pub(super) fn is_search_long(&self) -> bool {
        self.heap.bytes() > self.memory.break_at
    }

    /// Breaks off a search, where `term` is all that is not in the frames.
    #[cold]
    pub(super) fn break_off(&mut self, term: Term) -> Move {
        self.pause.is_searching = true;
        // What a search allocates stays live, which makes it dearer than the garbage of steps.
        self.tally.effort += 2 * (self.heap.bytes().min(SEARCH_BYTES) / BYTES_PER_EFFORT) as u64;
        self.halt(term, 0)
    }

    /// For a step that has cost much more than others: ends the batch after it.
    pub(super) fn charge(&mut self, effort: u64) {
        self.tally.effort += effort;
        if effort > 64 || self.is_collection_due() {
            self.pause.at = self.tally.steps;
        }
    }
}
