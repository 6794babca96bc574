//! What holds whenever the machine stands still. Debug builds check it; docs/architecture.md says
//! why each matters.

use rustc_hash::FxHashSet;

use super::{Machine, frame::Hole, heap::CellState, term::Kind};
use crate::syntax::Strategy;

/// Only the innermost frames are looked at, so that a deep run stays linear.
const FRAMES_CHECKED: usize = 32;

impl Machine {
    pub(super) fn assert_invariants(&self) {
        if !cfg!(debug_assertions) {
            return;
        }
        let stack = &self.stack;
        assert!(stack.in_redex + stack.for_cells - stack.cells_in_redex <= stack.len());
        let is_lazy = self.strategy == Strategy::Lazy;
        assert!(is_lazy || stack.for_cells == 0, "only lazy has cells");
        let mut open = FxHashSet::default();
        for frame in stack.iter().rev().take(FRAMES_CHECKED) {
            if !frame.hole.is_context() {
                let is_running = self.heap.cell(frame.cell().cell()).state == CellState::Running;
                assert_eq!(
                    is_running,
                    frame.hole == Hole::Update,
                    "a running cell has a frame"
                );
                continue;
            }
            assert!(
                frame.index < self.code.part_count(frame.site.code),
                "a hole is a part"
            );
            // A frame that is in its last part may have let go of its environment.
            if frame.hole.opens_binders() && self.code.details(frame.site.code).binders > 0 {
                for variable in self.variables_of(frame.site) {
                    assert_eq!(variable.kind(), Kind::Variable);
                    assert!(open.insert(variable), "no two frames open one binder");
                }
            }
        }
    }

    /// For a machine with no frames, in the middle of a switch.
    pub(super) fn assert_no_marks(&self) {
        let bound = self.heap.bindings.iter().map(|binding| binding.value);
        let held = self.heap.cells.iter().map(|cell| cell.content);
        debug_assert!(
            (bound.chain(held).chain([self.focus])).all(|term| term == term.unmarked()),
            "a switch removes the marks of the last strategy"
        );
    }
}
