//! Cuts long work into slices, so that it can show progress and be stopped.

use std::{
    ops::ControlFlow,
    time::{Duration, Instant},
};

/// How often an observer hears of progress.
pub const REPORT_INTERVAL: Duration = Duration::from_millis(40);
/// The machine's effort between looks at the clock: a millisecond or two.
pub(super) const SLICE_EFFORT: u64 = 1 << 18;
/// The effort that may be spent while no key can be heard: under a tenth of a second.
pub const QUICK_EFFORT: u64 = 12 << 20;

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
    effort_left: u64,
    reported: Instant,
    was_interrupted: bool,
}

impl<'a> Pace<'a> {
    pub fn new(observer: Observer<'a>) -> Self {
        Self {
            observer,
            effort_left: u64::MAX,
            reported: Instant::now(),
            was_interrupted: false,
        }
    }

    /// For work that nobody asked for, which stops by itself before a key would be kept waiting.
    pub fn quick(observer: Observer<'a>) -> Self {
        Self {
            effort_left: QUICK_EFFORT,
            ..Self::new(observer)
        }
    }

    pub fn was_interrupted(&self) -> bool {
        self.was_interrupted
    }

    pub fn after_slice(&mut self, effort: u64, progress: Progress) {
        self.effort_left = self.effort_left.saturating_sub(effort);
        self.was_interrupted |= self.effort_left == 0;
        if self.reported.elapsed() >= REPORT_INTERVAL {
            self.was_interrupted |= (self.observer)(progress).is_break();
            self.reported = Instant::now();
        }
    }
}
