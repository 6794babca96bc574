//! Waits for subterms around the redex to become values. A subterm is known by its floor: the
//! number of frames outside it.

use super::{
    Machine,
    snapshot::{Detail, Snapshot},
    term::Term,
};

/// What has become of an awaited subterm.
#[derive(Clone, Debug)]
pub enum Return {
    /// With the value, if values are being read.
    Value(Option<Box<Snapshot>>),
    Raised(Option<Box<Snapshot>>),
    /// After a switch or a pick, the next redex is elsewhere.
    Left,
}

impl Machine {
    /// Makes the run pause once the subterm that is `frames_out` frames of the context out from
    /// the redex is a value. It must not be outside one that is awaited already.
    pub fn await_value(&mut self, frames_out: usize) {
        self.pause.floor = match frames_out.checked_sub(1) {
            None => self.stack.redex_start(),
            Some(frame) => self.stack.context().nth(frame).map_or(0, |(at, _)| at),
        };
        self.pause.floors.push(self.pause.floor);
    }

    /// Whether the redex is all that is left of the innermost awaited subterm.
    pub fn awaits_redex(&self) -> bool {
        self.pause.floors.last() == Some(&self.stack.redex_start())
    }

    pub fn read_returns_with(&mut self, detail: Detail) {
        self.pause.reading = Some(detail);
    }

    /// For each awaited subterm, outermost first, how many frames of the stack are outside it.
    pub fn floors(&self) -> &[usize] {
        &self.pause.floors
    }

    pub fn has_returns(&self) -> bool {
        !self.pause.returns.is_empty()
    }

    pub fn take_returns(&mut self) -> Vec<Return> {
        std::mem::take(&mut self.pause.returns)
    }

    /// The run pauses for nothing any more.
    pub fn stop_watching(&mut self) {
        self.set_trap(None);
        (
            self.pause.floor,
            self.pause.floors,
            self.pause.returns,
            self.pause.reading,
        ) = Default::default();
    }

    /// The subterm in hand has become this value.
    #[cold]
    pub(super) fn reach_floor(&mut self, value: Term) {
        self.leave_floors(self.stack.len(), value, Return::Value);
    }

    /// The frames inside a handler have been dropped.
    #[cold]
    pub(super) fn raise_through_floors(&mut self, exception: Term) {
        self.leave_floors(self.stack.len() + 1, exception, Return::Raised);
    }

    fn leave_floors(
        &mut self,
        lowest: usize,
        term: Term,
        outcome: fn(Option<Box<Snapshot>>) -> Return,
    ) {
        while self.pause.floors.pop_if(|floor| *floor >= lowest).is_some() {
            let read = self
                .pause
                .reading
                .map(|detail| self.snapshot_of_value(term, &detail).into());
            self.pause.returns.push(outcome(read));
            self.pause.at = self.tally.steps;
        }
        self.pause.floor = self.pause.floors.last().copied().unwrap_or(0);
    }

    /// Does something that replaces the frames, and then finds the awaited subterms among the new.
    pub fn keeping_floors(&mut self, replace: impl FnOnce(&mut Self)) {
        if self.pause.floors.is_empty() {
            return replace(self);
        }
        let floors = std::mem::take(&mut self.pause.floors);
        // The parts that lead to the innermost, and for each how many of them lead to it.
        let (mut path, mut depths) = (Vec::new(), Vec::new());
        for (&from, &floor) in [0].iter().chain(&floors).zip(&floors) {
            let frames = self.stack[from..floor]
                .iter()
                .filter(|it| it.hole.is_context());
            path.extend(frames.map(|it| it.index));
            depths.push(path.len());
        }
        self.pause.floor = 0;
        replace(self);
        if self.is_searching() {
            self.run_to(self.steps());
        }
        let mut frames = Vec::from_iter(self.stack.context().map(|(at, frame)| (at, frame.index)));
        frames.reverse();
        let shared = frames
            .iter()
            .zip(&path)
            .take_while(|((_, new), old)| new == *old)
            .count();
        for depth in depths {
            if depth > shared {
                self.pause.returns.push(Return::Left);
            } else {
                self.pause.floor = frames
                    .get(depth)
                    .map_or(self.stack.redex_start(), |(at, _)| *at);
                self.pause.floors.push(self.pause.floor);
            }
        }
    }
}
