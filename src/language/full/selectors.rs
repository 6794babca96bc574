//! The functions that take each name's part from what a lazy pattern has matched.

use crate::language::Program;

impl Program {
    /// Fills `Toplevel::selectors`. It comes after typing, which copies and changes patterns.
    pub fn add_selectors(&mut self) {}
}
