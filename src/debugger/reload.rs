//! What a debugger keeps when its program is edited and read again.

use super::{Debugger, Settings};

impl Debugger {
    /// Takes over from the debugger of an earlier version of the program: its strategy, view, term
    /// and breakpoints. Gives a message for each breakpoint that no longer fits.
    pub fn take_over_from(&mut self, old: &Self) -> Vec<String> {
        let settings = Settings {
            strategy: old.strategy(),
            ..old.settings
        };
        self.term = old.term.min(self.program().terms.len() - 1);
        *self = self.rerun(settings);
        self.revision = old.revision + 1;
        let mut lost = Vec::new();
        for breakpoint in &old.breakpoints {
            self.breakpoints_set = breakpoint.number - 1;
            if let Err(reason) = self.set_breakpoint(breakpoint.condition.clone()) {
                lost.push(format!("`{}` is dropped: {reason}", breakpoint.condition));
            }
        }
        self.breakpoints_set = old.breakpoints_set;
        if old.history.records_sizes {
            self.keep_timeline();
        }
        lost
    }
}
