//! The run at a glance: the term's size along it, and where it switches and stops.

use std::{ops::ControlFlow, time::Instant};

use super::{
    Debugger,
    history::Arrival,
    pace::{Pace, Progress},
};
use crate::syntax::Strategy;

/// Each time the run doubles in length, it gets this many more samples.
const SAMPLES_PER_DOUBLING: u64 = 128;
/// How far the debugger looks ahead unasked, to find the end and the stops of a short run.
const SURVEY_STEPS: u64 = 200_000;
const SURVEY_MILLISECONDS: u128 = 30;
/// This far it looks whatever the clock says, unless the steps are very costly.
const SURE_STEPS: u64 = 300;
const MOST_STOPS: usize = 2000;

/// Steps in order, each with the term's size there. They are further apart as the run goes on.
#[derive(Clone, Debug, Default)]
pub struct Sizes(Vec<(u64, u64)>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timeline {
    /// Steps in order, each with roughly the number of nodes in its term.
    pub sizes: Vec<(u64, u64)>,
    pub switches: Vec<(u64, Strategy)>,
    /// Steps at which a breakpoint stops, in order. In a long run, only those that were met.
    pub stops: Vec<u64>,
}

impl Sizes {
    pub fn next_step(&self) -> u64 {
        let after =
            |&(step, _): &(u64, u64)| step + (1 << (step / SAMPLES_PER_DOUBLING).max(1).ilog2());
        self.0.last().map_or(0, after)
    }

    pub fn add(&mut self, size: u64) {
        self.0.push((self.next_step(), size));
    }

    /// The samples that a branch which forks at `step` shares.
    pub fn before(&self, step: u64) -> Self {
        Self(self.0[..self.0.partition_point(|&(at, _)| at < step)].to_vec())
    }
}

impl Debugger {
    /// Keeps `timeline` and `extent` up to date from now on, at some cost in speed.
    pub fn keep_timeline(&mut self) {
        self.history.records_sizes = true;
        self.is_surveyed = false;
        self.survey();
    }

    pub fn timeline(&self) -> Timeline {
        let branch = self.history.branch();

        Timeline {
            sizes: branch.sizes.0.clone(),
            switches: branch.switches().collect(),
            stops: self.stops.iter().copied().collect(),
        }
    }

    /// Takes a quick look over the start of the branch, once after each change to it.
    pub(super) fn survey(&mut self) {
        if !self.history.records_sizes || std::mem::replace(&mut self.is_surveyed, true) {
            return;
        }
        let started = Instant::now();
        let is_late = || started.elapsed().as_millis() > SURVEY_MILLISECONDS;
        let mut impatient = |progress: Progress| match progress.step > SURE_STEPS && is_late() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let pace = &mut Pace::quick(&mut impatient);
        let unsampled = self.history.branch().sizes.next_step();
        let from = if self.breakpoints.is_empty() {
            unsampled
        } else {
            0
        };
        if from >= SURVEY_STEPS || self.history.seek(from, pace) != Arrival::Target {
            return;
        }
        let mut stops = std::mem::take(&mut self.stops);
        self.scan_stops(from, SURVEY_STEPS, pace, |step| {
            if stops.len() < MOST_STOPS {
                stops.insert(step);
            }
            ControlFlow::Continue(())
        });
        self.stops = stops;
    }
}
