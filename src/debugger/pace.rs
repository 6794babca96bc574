//! Cuts long work into slices, so that it can show progress and be stopped.

use std::{
    ops::ControlFlow,
    time::{Duration, Instant},
};

/// How often an observer hears of progress.
pub const REPORT_INTERVAL: Duration = Duration::from_millis(40);
const SHORT_SLICE: Duration = Duration::from_millis(2);
const LONGEST_SLICE_STEPS: u64 = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// The step that the work has got to.
    pub step: u64,
    /// Where it is going, if that is known.
    pub target: Option<u64>,
}

/// Hears of progress every few tens of milliseconds, and may stop the work.
pub type Observer<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

/// An observer for work that nobody watches.
pub fn unobserved(_: Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

pub struct Pace<'a> {
    observer: Observer<'a>,
    /// How many steps to run before looking at the clock. Steps differ in cost a millionfold.
    slice: u64,
    slice_started: Instant,
    reported: Instant,
    was_interrupted: bool,
}

impl<'a> Pace<'a> {
    pub fn new(observer: Observer<'a>) -> Self {
        let now = Instant::now();
        Self {
            observer,
            slice: 8,
            slice_started: now,
            reported: now,
            was_interrupted: false,
        }
    }

    pub fn slice(&self) -> u64 {
        self.slice
    }

    pub fn was_interrupted(&self) -> bool {
        self.was_interrupted
    }

    /// Call after each slice, of `steps` steps.
    pub fn after_slice(&mut self, steps: u64, progress: Progress) {
        let now = Instant::now();
        let took = now - std::mem::replace(&mut self.slice_started, now);
        if took < SHORT_SLICE && steps >= self.slice {
            self.slice = (self.slice * 2).min(LONGEST_SLICE_STEPS);
        } else if took > 8 * SHORT_SLICE {
            self.slice = (self.slice / 4).max(1);
        }
        if now - self.reported >= REPORT_INTERVAL {
            self.was_interrupted |= (self.observer)(progress).is_break();
            (self.reported, self.slice_started) = (Instant::now(), Instant::now());
        }
    }
}
