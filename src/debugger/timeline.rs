//! The run at a glance: the term's size along it, and where it switches and stops.

use std::{ops::ControlFlow, time::Instant};

use super::{Debugger, history::Arrival, pace::Pace};
use crate::syntax::Strategy;

const MOST_SAMPLES: usize = 256;
/// How far the debugger looks ahead unasked, to find the end and the stops of a short run.
const SURVEY_STEPS: u64 = 200_000;
const SURVEY_MILLISECONDS: u128 = 30;
const MOST_STOPS: usize = 2000;

/// The term's size at every `stride`th step from 0.
#[derive(Clone, Debug)]
pub struct Sizes {
    stride: u64,
    samples: Vec<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timeline {
    /// Steps in order, each with roughly the number of nodes in its term.
    pub sizes: Vec<(u64, u64)>,
    pub switches: Vec<(u64, Strategy)>,
    /// Steps at which a breakpoint stops, in order. In a long run, only those that were met.
    pub stops: Vec<u64>,
}

impl Default for Sizes {
    fn default() -> Self {
        Self {
            stride: 1,
            samples: Vec::new(),
        }
    }
}

impl Sizes {
    pub fn next_step(&self) -> u64 {
        self.stride * self.samples.len() as u64
    }

    pub fn add(&mut self, size: u64) {
        self.samples.push(size);
        if self.samples.len() == MOST_SAMPLES {
            self.samples = self.samples.iter().copied().step_by(2).collect();
            self.stride *= 2;
        }
    }

    /// The samples that a branch which forks at `step` shares. An early fork starts afresh, since
    /// it may be far shorter.
    pub fn before(&self, step: u64) -> Self {
        let count = step.div_ceil(self.stride) as usize;
        if count < MOST_SAMPLES / 4 && self.stride > 1 {
            return Self::default();
        }
        let samples = self.samples.iter().copied().take(count).collect();
        Self { samples, ..*self }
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
        let steps = (0..).map(|index| index * branch.sizes.stride);
        Timeline {
            sizes: steps.zip(branch.sizes.samples.iter().copied()).collect(),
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
        let mut impatient = |_| match started.elapsed().as_millis() > SURVEY_MILLISECONDS {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let pace = &mut Pace::new(&mut impatient);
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
        self.scan(from, SURVEY_STEPS, pace, |step| {
            if stops.len() < MOST_STOPS {
                stops.insert(step);
            }
            ControlFlow::Continue(())
        });
        self.stops = stops;
    }
}
