//! One debugger on the screen, with the states that its panes show.

use std::rc::Rc;

use ratatui::layout::Size;

use super::{
    states::{RECENT, State, States},
    view::View,
};
use crate::{
    analysis::types::Typing,
    debugger::{Command, Debugger, Observer, Reply},
    machine::{self, Detail},
    print::{Folds, Style},
    syntax::Strategy,
};

/// Each unfolding shows this many times more.
const UNFOLDING_FACTOR: usize = 4;
pub const MOST_UNFOLDING: u32 = 4;

pub struct Session {
    pub debugger: Debugger,
    pub view: View,
    pub style: Style,
    pub folds: Folds,
    /// Where each line of the program starts.
    pub line_starts: Vec<usize>,
    /// The furthest step that the user has been to on this branch.
    pub furthest: u64,
    /// The term that has been typed, and its types if it has them.
    typing: Option<(usize, Option<Typing>)>,
    detail: Detail,
    states: States,
    unfolded: States,
}

/// The state at the position, and the one after it.
pub struct Moment {
    pub now: Rc<State>,
    pub next: Option<Rc<State>>,
}

impl Session {
    pub fn new(debugger: Debugger, ascii: bool) -> Self {
        let program = debugger.program();
        let line_ends = program.source.text.trim_end().match_indices('\n');
        let mut session = Self {
            view: View::default(),
            style: Style::of(program, ascii),
            folds: Folds::of(program),
            line_starts: [0]
                .into_iter()
                .chain(line_ends.map(|(end, _)| end + 1))
                .collect(),
            furthest: debugger.step(),
            typing: None,
            detail: Detail::up_to(1),
            states: States::default(),
            unfolded: States::default(),
            debugger,
        };
        session.fit_to(Size::new(80, 20));
        session
    }

    /// Reads no more of a state than could be seen in this much room.
    pub fn fit_to(&mut self, room: Size) {
        let (width, height) = (usize::from(room.width), usize::from(room.height));
        self.detail = Detail {
            term_chars: (width * height / 6).clamp(120, 3000),
            entry_chars: (2 * width).clamp(80, 300),
            entries: height.clamp(24, 60),
            locations: height.clamp(24, 60),
            view: machine::View::default(),
            with_scope: true,
            with_extras: true,
        };
    }

    pub fn execute(&mut self, command: &Command, observer: Observer<'_>) -> Result<Reply, String> {
        let place = |debugger: &Debugger| (debugger.step(), debugger.revision());
        let before = place(&self.debugger);
        let reply = self.debugger.execute(command, observer);
        if place(&self.debugger) != before {
            self.view.recentre();
        }
        let (step, revision) = place(&self.debugger);
        self.furthest = if revision == before.1 {
            self.furthest.max(step)
        } else {
            step
        };
        reply
    }

    /// `None` past the end of the run.
    pub fn state(&mut self, step: u64) -> Option<Rc<State>> {
        let folds = self.debugger.settings().fold.then_some(&self.folds);
        self.states
            .get(&mut self.debugger, step, RECENT + 1, &self.detail, folds)
    }

    /// As far as the user has unfolded it, and with the redex that they have moved to.
    pub fn moment(&mut self) -> Moment {
        if let Some(chosen) = self.view.choice.and_then(|number| self.preview(number)) {
            return chosen;
        }
        let step = self.debugger.step();
        let now = self.state_in_full(step);
        let now = now.unwrap_or_else(|| State::new(self.debugger.snapshot(&self.detail), None));
        let goes_on = now.snapshot.status.outcome().is_none();
        let next = if goes_on {
            self.state_in_full(step + 1)
        } else {
            None
        };
        Moment { now, next }
    }

    fn state_in_full(&mut self, step: u64) -> Option<Rc<State>> {
        if self.view.unfolding == 0 {
            return self.state(step);
        }
        let (detail, folds) = (
            self.full_detail(),
            self.debugger.settings().fold.then_some(&self.folds),
        );
        self.unfolded.keep_near(step);
        self.unfolded
            .get(&mut self.debugger, step, 0, &detail, folds)
    }

    fn full_detail(&self) -> Detail {
        let factor = UNFOLDING_FACTOR.pow(self.view.unfolding);
        let (detail, gently) = (self.detail, 1 << self.view.unfolding);
        Detail {
            term_chars: detail.term_chars * factor,
            entry_chars: detail.entry_chars * gently,
            entries: detail.entries * gently,
            locations: detail.locations * gently,
            view: self.debugger.settings().view,
            ..detail
        }
    }

    fn finish(&self, snapshot: machine::Snapshot) -> Rc<State> {
        State::new(
            snapshot,
            self.debugger.settings().fold.then_some(&self.folds),
        )
    }

    /// What picking a redex would do, without deciding on it.
    fn preview(&mut self, number: usize) -> Option<Moment> {
        let detail = self.full_detail();
        let mut machine = self.debugger.machine().clone();
        machine.pick(number).then_some(())?;
        let (now, trail) = (machine.snapshot(&detail), machine.trail());
        let next = machine.step().then(|| {
            let mut next = machine.snapshot(&detail);
            next.mark_result(&trail);
            self.finish(next)
        });
        Some(Moment {
            now: self.finish(now),
            next,
        })
    }

    /// The state as seen from a frame of its context, which is then `spine[0]`.
    pub fn state_from_frame(&mut self, frame: usize) -> Option<Rc<State>> {
        let snapshot = self
            .debugger
            .snapshot_from_frame(frame, &self.full_detail())?;
        Some(self.finish(snapshot))
    }

    /// Under `unrestricted`, the number of the redex that the next step takes, and their count.
    pub fn choice(&mut self) -> Option<(usize, usize)> {
        (self.debugger.strategy() == Strategy::Unrestricted).then_some(())?;
        let snapshot = &self.moment().now.snapshot;
        let redex = snapshot.look_through(snapshot.redex.filter(|_| !snapshot.choices.is_empty())?);
        let own = snapshot
            .choices
            .iter()
            .position(|choice| choice.term == Some(redex));
        Some((
            self.view.choice.unwrap_or(own.unwrap_or(0) + 1),
            snapshot.choices.len(),
        ))
    }

    /// The latest recent step whose state is that of the position, if it is small.
    pub fn repeated_step(&mut self) -> Option<u64> {
        let step = self.debugger.step();
        let now = self.state(step).filter(|now| now.is_whole())?;
        let needs_environment = self.debugger.settings().view == machine::View::Environment;
        (step.saturating_sub(RECENT)..step)
            .rev()
            .map_while(|step| {
                self.state(step)
                    .filter(|then| then.snapshot.strategy == now.snapshot.strategy)
            })
            .filter(|then| {
                then.is_whole() && then.snapshot.status.rule() == now.snapshot.status.rule()
            })
            .filter(|then| then.key() == now.key())
            .find(|then| !needs_environment || then.environment_key() == now.environment_key())
            .map(|then| then.snapshot.step)
    }

    pub fn typing(&mut self) -> Option<&Typing> {
        let term = self.debugger.term_index();
        self.typing.take_if(|(typed, _)| *typed != term);
        let program = self.debugger.program();
        self.typing
            .get_or_insert_with(|| (term, Typing::quickly(program, term)))
            .1
            .as_ref()
    }
}
