//! A way back to a recent state that does not copy the machine. Between two collections the
//! bindings only grow, and a few steps disturb only the innermost frames.

use std::mem::take;

use super::{Machine, frame::Frame};

pub struct Mark {
    /// With no frames and no bindings.
    rest: Machine,
    /// The frames from the depth `outer_frames` on.
    inner_frames: Vec<Frame>,
    outer_frames: usize,
    bindings: usize,
}

impl Mark {
    pub fn steps(&self) -> u64 {
        self.rest.steps()
    }

    pub fn bytes(&self) -> usize {
        self.rest.bytes() + size_of_val(self.inner_frames.as_slice())
    }
}

impl Machine {
    /// A mark that serves for about `steps` steps, unless it would take more than `most_bytes`.
    /// It takes the place of any earlier one.
    pub fn mark(&mut self, steps: usize, most_bytes: usize) -> Option<Mark> {
        let shared =
            size_of_val(self.heap.bindings.as_slice()) + size_of_val(self.stack.as_slice());
        // A substitution for variables may change a binding in place.
        if self.notes.has_variables || self.is_searching() || self.bytes() - shared > most_bytes {
            return None;
        }
        self.collect_unless_room_for(256 * steps);
        let outer_frames = self.stack.len().saturating_sub(8 * steps);
        let inner_frames = self.stack[outer_frames..].to_vec();
        (self.stack.undisturbed, self.memory.is_as_marked) = (outer_frames, true);
        let (frames, bindings, shortcuts) = (
            take(self.stack.frames_as_they_are()),
            take(&mut self.heap.bindings),
            self.heap.shortcuts.take(),
        );
        let mut rest = self.clone();
        rest.stop_watching();
        (*self.stack.frames_as_they_are(), self.heap.bindings) = (frames, bindings);
        self.heap.shortcuts.replace(shortcuts);
        Some(Mark {
            rest,
            inner_frames,
            outer_frames,
            bindings: self.heap.bindings.len(),
        })
    }

    /// The mark must be this machine's last.
    pub fn can_return_to(&self, mark: &Mark) -> bool {
        self.memory.is_as_marked
            && !self.notes.has_variables
            && self.stack.undisturbed >= mark.outer_frames
    }

    pub fn return_to(&mut self, mark: &Mark) {
        debug_assert!(self.can_return_to(mark));
        let (mut frames, mut bindings) = (
            take(self.stack.frames_as_they_are()),
            take(&mut self.heap.bindings),
        );
        frames.truncate(mark.outer_frames);
        frames.extend(&mark.inner_frames);
        bindings.truncate(mark.bindings);
        *self = mark.rest.clone();
        (*self.stack.frames_as_they_are(), self.heap.bindings) = (frames, bindings);
    }
}
