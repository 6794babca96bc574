//! A debugger as drawing sees it. Its states can be read, which is why the methods take
//! `&mut self`, but it cannot be moved or steered.

use std::{collections::BTreeMap, ops::Deref, rc::Rc};

use ratatui::layout::Size;
use rustc_hash::FxHashSet;

use super::{
    lines::Lines,
    states::{RECENT, State, States},
};
use crate::{
    analysis::fold::Folds,
    debugger::{Debugger, Settings},
    machine::{Detail, FunctionNames, Machine, Snapshot, View},
    print::Style,
    syntax::{Name, SourceId, Span, Strategy},
    types::Typing,
};

/// Each unfolding shows this many times more.
const UNFOLDING_FACTOR: usize = 4;
const MOST_ORDERED: usize = 100_000;

pub struct Run {
    pub(super) debugger: Debugger,
    pub(super) furthest: u64,
    /// How many times more of a big term has been asked for.
    pub(super) unfolding: u32,
    /// Under `unrestricted`, the number of the redex that the user has moved to.
    pub(super) choice: Option<usize>,
    pub style: Style,
    pub folds: Folds,
    pub top_level: FxHashSet<Name>,
    file_lines: Lines,
    library_lines: Option<Lines>,
    /// The term that has been typed, and its types if it has them.
    typing: Option<(usize, Option<Typing>)>,
    detail: Detail,
    states: States,
    unfolded: States,
    /// For the debugger's revision, the state that is shown before each, as far as that was asked.
    order: (u64, BTreeMap<u64, Option<u64>>),
    /// The term and the strategy for which `foresee` has looked ahead.
    foreseen: Option<(usize, Strategy)>,
}

/// The state at the position, and the one after it.
pub struct Moment {
    pub now: Rc<State>,
    pub next: Option<Rc<State>>,
}

impl Deref for Run {
    type Target = Debugger;

    fn deref(&self) -> &Debugger {
        &self.debugger
    }
}

impl Run {
    pub(super) fn new(debugger: Debugger, ascii: bool) -> Self {
        let program = debugger.program();
        let library = program.toplevel.library.as_ref();
        Self {
            furthest: debugger.step(),
            unfolding: 0,
            choice: None,
            style: program.style(ascii),
            folds: Folds::of(program),
            top_level: program.defined_names().into_iter().collect(),
            file_lines: Lines::of(&program.source.text, program),
            library_lines: library.map(|library| Lines::of(&library.text, program)),
            typing: None,
            detail: detail_for(Size::new(80, 20)),
            states: States::default(),
            unfolded: States::default(),
            order: Default::default(),
            foreseen: None,
            debugger,
        }
    }

    /// Reads no more of a state than could be seen in this much room.
    pub fn fit_to(&mut self, room: Size) {
        let function_names = match self.filter().calls_only {
            true => FunctionNames::Instead,
            false => FunctionNames::Beside,
        };
        self.detail = Detail {
            function_names,
            ..detail_for(room)
        };
    }

    /// A copy of the machine at the position, about to contract the redex that the user has chosen.
    pub fn machine_here(&mut self) -> Machine {
        let mut machine = self.debugger.machine().clone();
        if let Some(number) = self.choice {
            machine.pick(number);
        }
        machine
    }

    /// The furthest step that the user has been to on this branch.
    pub fn furthest(&self) -> u64 {
        self.furthest
    }

    pub fn is_unfolded(&self) -> bool {
        self.unfolding > 0
    }

    /// The settings for a run that has the strategy in force from its start.
    pub fn settings_here(&self) -> Settings {
        Settings {
            strategy: self.strategy(),
            ..*self.settings()
        }
    }

    /// The text that the redex of a state comes from: the library's, or else the file's.
    pub fn home_of(&self, state: &State) -> (SourceId, &str, &Lines) {
        let (program, origin) = (self.program(), self.origin_of(state));
        match origin.zip(self.library_lines.as_ref()) {
            Some((span, lines)) if span.source == SourceId::LIBRARY => {
                (span.source, &program.source_of(span).text, lines)
            }
            _ => (SourceId::FILE, &program.source.text, &self.file_lines),
        }
    }

    pub fn file_lines(&self) -> &Lines {
        &self.file_lines
    }

    /// Where the redex of a state comes from, which may not be the file.
    pub fn origin_of(&self, state: &State) -> Option<Span> {
        Some(self.program().tree.span(state.snapshot.status.source()?))
    }

    /// `None` past the end of the run.
    pub fn state(&mut self, step: u64) -> Option<Rc<State>> {
        let earlier = if self.filter().is_on() { 0 } else { RECENT + 1 };
        self.states
            .get(&mut self.debugger, step, earlier, &self.detail, &self.folds)
    }

    /// The states just ahead, once for each term and strategy: they tell what needs room.
    pub fn foresee(&mut self) -> Option<Vec<Rc<State>>> {
        let (now, step) = (Some((self.term_index(), self.strategy())), self.step());
        (std::mem::replace(&mut self.foreseen, now) != now).then(|| {
            (step..step + RECENT)
                .map_while(|it| self.state(it))
                .collect()
        })
    }

    /// The step of the state that is listed above this one. At the level of calls, one that reads
    /// the same is left out.
    pub fn before(&mut self, step: u64) -> Option<u64> {
        if !self.filter().is_on() {
            return step.checked_sub(1);
        }
        if self.order.0 != self.revision() || self.order.1.len() > MOST_ORDERED {
            self.order = (self.revision(), BTreeMap::new());
        }
        if let Some(&known) = self.order.1.get(&step) {
            return known;
        }
        let mut before = self.debugger.shown_before(step);
        let key = self
            .state(step)
            .and_then(|it| it.key())
            .filter(|_| self.filter().calls_only);
        if let Some(same) =
            before.filter(|&it| key.is_some() && self.state(it).and_then(|it| it.key()) == key)
        {
            before = self.debugger.shown_before(same);
        }
        *self.order.1.entry(step).or_insert(before)
    }

    /// The inverse, for a state that was found by going up from the position.
    pub fn after(&self, step: u64) -> u64 {
        let mut later = self.order.1.range(step..=self.step().max(step));
        match self.filter().is_on() {
            true => later
                .rfind(|(_, before)| **before == Some(step))
                .map_or(self.step(), |(it, _)| *it),
            false => step + 1,
        }
    }

    /// As far as the user has unfolded it, and with the redex that they have moved to.
    pub fn moment(&mut self) -> Moment {
        if let Some(chosen) = self.choice.and_then(|number| self.preview(number)) {
            return chosen;
        }
        let step = self.step();
        let now = self.state_in_full(step);
        let now = now.unwrap_or_else(|| State::new(self.debugger.snapshot(&self.detail), None));
        let next = match now.snapshot.status.outcome() {
            None => self.state_in_full(step + 1),
            Some(_) => None,
        };
        Moment { now, next }
    }

    fn state_in_full(&mut self, step: u64) -> Option<Rc<State>> {
        if !self.is_unfolded() {
            return self.state(step);
        }
        let (detail, states) = (self.full_detail(), &mut self.unfolded);
        states.keep_near(step);
        states.get(&mut self.debugger, step, 0, &detail, &self.folds)
    }

    fn full_detail(&self) -> Detail {
        let (detail, gently) = (self.detail, 1 << self.unfolding);
        Detail {
            term_chars: detail.term_chars * UNFOLDING_FACTOR.pow(self.unfolding),
            entry_chars: detail.entry_chars * gently,
            entries: detail.entries * gently,
            locations: detail.locations * gently,
            view: self.settings().view,
            ..detail
        }
    }

    fn finish(&self, snapshot: Snapshot) -> Rc<State> {
        State::new(snapshot, self.settings().fold.then_some(&self.folds))
    }

    /// What picking a redex would do, without deciding on it.
    fn preview(&mut self, number: usize) -> Option<Moment> {
        let detail = self.full_detail();
        let mut machine = self.debugger.machine().clone();
        machine.pick(number).then_some(())?;
        let (now, trail) = (self.finish(machine.snapshot(&detail)), machine.trail());
        let next = machine.step().then(|| {
            let mut next = machine.snapshot(&detail);
            next.mark_result(&trail);
            self.finish(next)
        });
        Some(Moment { now, next })
    }

    /// The state as seen from a frame of its context, which is then `spine[0]`.
    pub fn state_from_frame(&mut self, frame: usize) -> Option<Rc<State>> {
        let detail = self.full_detail();
        let snapshot = self.debugger.snapshot_from_frame(frame, &detail)?;
        Some(self.finish(snapshot))
    }

    /// Under `unrestricted`, the number of the redex that the next step takes, and their count.
    pub fn choice(&mut self) -> Option<(usize, usize)> {
        (self.strategy() == Strategy::Unrestricted).then_some(())?;
        let snapshot = &self.moment().now.snapshot;
        let choices = &snapshot.choices;
        let redex = snapshot.look_through(snapshot.redex.filter(|_| !choices.is_empty())?);
        let own = choices.iter().position(|choice| choice.term == Some(redex));
        Some((self.choice.unwrap_or(own.unwrap_or(0) + 1), choices.len()))
    }

    /// The latest recent step whose state is that of the position, if it is small.
    pub fn repeated_step(&mut self) -> Option<u64> {
        let step = self.step();
        let now = self
            .state(step)
            .filter(|now| now.is_whole() && !self.filter().is_on())?;
        let (strategy, rule) = (now.snapshot.strategy, now.snapshot.status.rule());
        let needs_environment = self.settings().view == View::Environment;
        (step.saturating_sub(RECENT)..step)
            .rev()
            .map_while(|step| self.state(step))
            .take_while(|then| then.snapshot.strategy == strategy)
            .filter(|then| then.is_whole() && then.snapshot.status.rule() == rule)
            .filter(|then| then.key() == now.key())
            .find(|then| !needs_environment || then.environment_key() == now.environment_key())
            .map(|then| then.snapshot.step)
    }

    pub fn typing(&mut self) -> Option<&Typing> {
        let (term, program) = (self.term_index(), self.debugger.program());
        self.typing.take_if(|(typed, _)| *typed != term);
        let infer = || (term, Typing::quickly(program, term));
        self.typing.get_or_insert_with(infer).1.as_ref()
    }
}

fn detail_for(room: Size) -> Detail {
    let (width, height) = (usize::from(room.width), usize::from(room.height));
    Detail {
        term_chars: (width * height / 4).clamp(120, 3000),
        entry_chars: (2 * width).clamp(80, 300),
        entries: height.clamp(24, 60),
        locations: height.clamp(24, 60),
        output_bytes: (width * height).clamp(1000, 8000),
        view: View::default(),
        with_scope: true,
        with_extras: true,
        with_callers: true,
        function_names: FunctionNames::Beside,
        as_answer: false,
        as_file: false,
    }
}
