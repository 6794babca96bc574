//! Walks a run one state at a time, so that a long run is never in memory but as its document.

use std::time::Instant;

use super::{
    Options,
    state::{Needs, State},
};
use crate::{
    debugger::{Command, Debugger, Observer, Progress, REPORT_INTERVAL, Reply},
    machine::{Detail, Scope, Status, Trail, View},
    report::{fit::fitted, json::outcome_name, lines::fold, state::Parts, text},
    syntax::Strategy,
};

/// About what a byte of a state takes as markup, with the copy that makes the whole document.
const MARKUP_FACTOR: usize = 6;

pub struct Reader<'a> {
    debugger: &'a mut Debugger,
    writer: text::Writer,
    observer: Observer<'a>,
    reported: Instant,
    has_begun: bool,
    /// What the document may still take, in bytes. It ends at the state that fills it.
    pub room: usize,
    /// The rule of the step from the state before, and its place if it led straight here.
    last_step: Option<(&'static str, Option<Trail>)>,
    before: text::Before,
    strategy: Strategy,
}

impl<'a> Reader<'a> {
    pub fn new(debugger: &'a mut Debugger, options: Options, observer: Observer<'a>) -> Self {
        Self {
            writer: text::Writer::new(debugger.program(), options.ascii, options.max_chars),
            strategy: debugger.strategy(),
            room: debugger.settings().max_memory,
            debugger,
            observer,
            reported: Instant::now(),
            has_begun: false,
            last_step: None,
            before: text::Before::default(),
        }
    }

    /// As in "Reduction under strict, term 2".
    pub fn title(&self) -> String {
        let strategy = self.debugger.program().conventions().name_of(self.strategy);
        let subject = format!("Reduction under {strategy}{}", self.scope_note());
        let terms = self.debugger.program().terms.len();
        super::title(self.debugger.term_index(), terms, &subject)
    }

    /// What follows the strategy's name.
    pub fn scope_note(&self) -> &'static str {
        match self.debugger.settings().scope {
            Scope::Static => "",
            Scope::Dynamic => " with dynamic scope",
        }
    }

    /// The needs of a format for paper, which lists environments only where the terms cannot be
    /// read without them.
    pub fn on_paper(&self, width: usize) -> Needs {
        Needs {
            width,
            scope: self.debugger.settings().view == View::Environment,
            explanation: false,
        }
    }

    pub fn next_state(&mut self, needs: Needs) -> Option<State> {
        while self.advance() {
            let state = self.state(needs);
            if !(self.debugger.filter().calls_only
                && self.before.reads_like(&state.lines, &state.store_beside())
                && matches!(state.status, Status::Ready(_)))
            {
                self.room = self.room.saturating_sub(MARKUP_FACTOR * state.bytes());
                return Some(State {
                    last_rule: self.last_rule(),
                    switch: self.take_switch(),
                    ..state
                });
            }
        }
        None
    }

    fn state(&mut self, needs: Needs) -> State {
        let detail = Detail {
            with_scope: needs.scope || self.debugger.step() == 0,
            with_extras: needs.explanation && self.debugger.settings().scope == Scope::Dynamic,
            function_names: self.debugger.function_names(),
            ..Detail::up_to(self.writer.max_chars)
        };
        let program = self.debugger.program().clone();
        let folds = self.writer.folds(self.debugger);
        fitted(self.debugger, detail, |mut snapshot, lengths| {
            if let Some((_, Some(trail))) = &self.last_step {
                snapshot.mark_result(trail);
            }
            fold(folds, &mut snapshot);
            let parts = Parts::of(&snapshot, &self.writer.style, lengths);
            State::of(parts, &program, needs)
        })
    }

    /// How the run ended, as in "Value after 7 steps."
    pub fn closing(&mut self) -> String {
        let ending = self.writer.ending(self.debugger);
        let steps = text::steps(ending.steps);
        match (self.debugger.status(), ending.label) {
            (Status::Ready(_) | Status::Limit(..), _) => format!("No result after {steps}."),
            (Status::Value, Some(label)) => format!("Value after {steps}: {label}."),
            (Status::Value, None) => format!("Value after {steps}."),
            (Status::Fault(..), _) => {
                format!("Outcome {} after {steps}.", outcome_name(ending.outcome))
            }
        }
    }

    /// The run as `trace` prints it.
    pub fn into_text(mut self) -> String {
        let mut text = String::new();
        while self.advance() {
            let step = self.writer.step(self.debugger, &mut self.before);
            self.room = self.room.saturating_sub(2 * step.len());
            text += &step;
        }
        text + &self.writer.closing(self.debugger)
    }

    /// Moves to the state to be shown next. False at the end, with no room, or if the observer
    /// says to stop.
    fn advance(&mut self) -> bool {
        if !std::mem::replace(&mut self.has_begun, true) {
            return true;
        }
        if self.debugger.status().outcome().is_some() || self.room == 0 {
            return false;
        }
        let position = self.debugger.step();
        if self.reported.elapsed() >= REPORT_INTERVAL {
            let progress = Progress {
                step: position,
                target: None,
            };
            if (self.observer)(progress).is_break() {
                return false;
            }
            self.reported = Instant::now();
        }
        let (rule, trail) = (self.debugger.rule_name(), self.debugger.machine().trail());
        let moved = self.debugger.execute(&Command::Step(1), self.observer);
        self.last_step = Some((
            rule,
            (self.debugger.step() == position + 1).then_some(trail),
        ));
        moved == Ok(Reply::Done) && self.debugger.step() > position
    }

    fn last_rule(&self) -> &'static str {
        self.last_step.as_ref().map_or("", |(rule, _)| rule)
    }

    fn take_switch(&mut self) -> Option<&'static str> {
        let strategy = self.debugger.strategy();
        (std::mem::replace(&mut self.strategy, strategy) != strategy)
            .then(|| self.debugger.strategy_name())
    }
}
