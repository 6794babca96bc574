//! Copies of the machine from which a past state is replayed.
//!
//! Some are spread over the whole run, and thinned as it grows. Others are left on the way to the
//! last target, closer and closer together, so that the next steps back are short.

use std::sync::Arc;

use super::{
    branch::{Branch, Decision},
    settings::Tuning,
};
use crate::{machine::Machine, syntax::Strategy};

const MOST_SPREAD: usize = 768;
const MOST_NEAR: usize = 48;
/// About how much dearer a step is under a strategy that goes over the term again each time.
const SEARCH_FACTOR: u64 = 256;

/// Costly steps get a checkpoint after this much effort, however few they are.
pub const COSTLY_EFFORT: u64 = 1 << 20;

/// A machine, and the decisions that it has followed.
#[derive(Clone)]
pub struct Cursor {
    pub machine: Machine,
    pub followed: Arc<Vec<Decision>>,
}

pub struct Checkpoints {
    tuning: Tuning,
    /// In the order of their steps.
    spread: Vec<Cursor>,
    near: Vec<Cursor>,
    stride: u64,
    bytes: usize,
}

impl Cursor {
    pub fn step(&self) -> u64 {
        self.machine.steps()
    }

    pub fn is_on(&self, branch: &Branch) -> bool {
        branch.passes_through(self.step(), &self.followed)
    }
}

impl Checkpoints {
    pub fn new(tuning: Tuning) -> Self {
        Self {
            tuning,
            spread: Vec::new(),
            near: Vec::new(),
            stride: tuning.checkpoint_steps,
            bytes: 0,
        }
    }

    /// How many steps make a copy of the machine cheap beside them, and at least `least`.
    fn steps_worth_a_copy(&self, cursor: &Cursor, least: u64) -> u64 {
        let steps = least.max(cursor.machine.bytes() as u64 / self.tuning.bytes_per_step);
        match cursor.machine.strategy() {
            Strategy::Strict | Strategy::NonStrict | Strategy::Lazy => steps,
            Strategy::Normal | Strategy::Head => steps,
            Strategy::Applicative
            | Strategy::Unrestricted
            | Strategy::LazyTerm
            | Strategy::LazyCopy => steps / SEARCH_FACTOR + 1,
        }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The least distance from the target at which a near checkpoint pays.
    pub fn near_gap(&self, cursor: &Cursor) -> u64 {
        self.steps_worth_a_copy(cursor, 0) / 16 + 2
    }

    /// The latest checkpoint of the branch that is not after `step`.
    pub fn before(&self, step: u64, branch: &Branch) -> Option<&Cursor> {
        let near = self
            .near
            .iter()
            .filter(|near| near.step() <= step && near.is_on(branch));
        near.chain(self.spread_before(step, branch))
            .max_by_key(|cursor| cursor.step())
    }

    fn spread_before(&self, step: u64, branch: &Branch) -> Option<&Cursor> {
        let earlier = &self.spread[..self.spread.partition_point(|each| each.step() <= step)];
        earlier.iter().rfind(|cursor| cursor.is_on(branch))
    }

    /// Keeps a copy of the cursor if the last is far enough behind. Gives the step at which to
    /// offer it again.
    pub fn offer(&mut self, cursor: &mut Cursor, branch: &Branch, max_memory: usize) -> u64 {
        let (step, stride) = (cursor.step(), self.stride);
        let last = self.spread_before(step, branch);
        let due =
            last.map_or(0, Cursor::step) + self.steps_worth_a_copy(last.unwrap_or(cursor), stride);
        let (steps, effort) = last.map_or((0, 0), |last| (last.step(), last.machine.effort()));
        let effort = cursor.machine.effort().saturating_sub(effort);
        let is_costly = effort
            > COSTLY_EFFORT
                .max(16 * (step - steps))
                .max(cursor.machine.bytes() as u64);
        if step < due && !is_costly {
            return due;
        }
        // A machine that has grown as fast as it has run is no quicker to copy than to run again.
        let live = cursor.machine.live_bytes() as u64;
        if !is_costly
            && live
                > COSTLY_EFFORT.max(
                    (step - steps)
                        .saturating_mul(self.tuning.bytes_per_step)
                        .saturating_mul(2),
                )
        {
            return step + self.steps_worth_a_copy(cursor, stride);
        }
        if self.spread.len() >= MOST_SPREAD {
            self.thin();
        }
        if let Some(copy) = self.copy(cursor, max_memory) {
            let position = self.spread.partition_point(|each| each.step() <= step);
            self.spread.insert(position, copy);
        }
        step + self.steps_worth_a_copy(cursor, self.stride)
    }

    pub fn keep_near(&mut self, cursor: &mut Cursor, max_memory: usize) {
        if self.near.len() >= MOST_NEAR {
            self.drop_farthest_near(cursor.step());
        }
        let copy = self.copy(cursor, max_memory);
        self.near.extend(copy);
    }

    /// `None` if there is no room for it beside the running machine.
    fn copy(&mut self, cursor: &mut Cursor, max_memory: usize) -> Option<Cursor> {
        cursor.machine.collect();
        let bytes = cursor.machine.bytes();
        let room = max_memory.checked_sub(cursor.machine.working_bytes() + bytes)?;
        self.shrink_to(room, cursor.step());
        self.bytes += bytes;
        let mut copy = cursor.clone();
        copy.machine.stop_watching();
        Some(copy)
    }

    /// Gives up checkpoints until the rest fit in `room` bytes.
    pub fn shrink_to(&mut self, room: usize, step: u64) {
        while self.bytes > room && !(self.near.is_empty() && self.spread.is_empty()) {
            if self.near.len() > self.spread.len() / 4 {
                self.drop_farthest_near(step);
            } else {
                self.thin();
            }
        }
    }

    fn drop_farthest_near(&mut self, step: u64) {
        let distance = |&index: &usize| self.near[index].step().abs_diff(step);
        if let Some(farthest) = (0..self.near.len()).max_by_key(distance) {
            self.bytes -= self.near.swap_remove(farthest).machine.bytes();
        }
    }

    /// Drops every other one, and spaces those to come as widely as those that are left.
    fn thin(&mut self) {
        let mut is_kept = true;
        self.spread.retain(|cursor| {
            is_kept = !is_kept;
            self.bytes -= if is_kept { 0 } else { cursor.machine.bytes() };
            is_kept
        });
        let covered = self.spread.last().map_or(0, Cursor::step);
        self.stride = self
            .tuning
            .checkpoint_steps
            .max(covered / self.spread.len().max(1) as u64);
    }
}
