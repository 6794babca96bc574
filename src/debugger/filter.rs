//! Which states are shown, under `detail` and `skip`, and the moves from one of them to another.

use std::{
    collections::BTreeSet,
    ops::{ControlFlow, Range},
    sync::Arc,
};

use super::{
    Debugger, Reply,
    calls::{binders_called, no_function},
    history::Arrival,
    pace::{Pace, unobserved},
    travel::spans_before,
};
use crate::{
    machine::{Code, Step, Trap, namings},
    syntax::{Rule, SourceId, TermId},
};

pub const LIBRARY: &str = "library";
const MOST_LISTED: usize = 4096;

/// The first and the last state are shown whatever it says.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub calls_only: bool,
    pub skipped: Vec<String>,
    /// By node; empty if nothing is skipped.
    hidden: Arc<Vec<bool>>,
}

/// All the states that are shown in one stretch of the run.
#[derive(Default)]
pub struct Listed {
    stretch: Range<u64>,
    steps: BTreeSet<u64>,
}

impl Filter {
    pub fn is_on(&self) -> bool {
        self.calls_only || !self.skipped.is_empty()
    }

    /// A call from hidden code is shown if the function's own code is.
    pub(super) fn hides(&self, step: &Step) -> bool {
        let is_hidden = |term: TermId| self.hidden.get(term.index()) == Some(&true);
        let called = step
            .function
            .filter(|_| matches!(step.rule, Rule::Call | Rule::Beta));
        is_hidden(step.source) && called.is_none_or(is_hidden)
    }

    pub(super) fn trap(&self, code: &Arc<Code>, calls_only: bool) -> Trap {
        let (filter, code) = (self.clone(), code.clone());
        Trap {
            rules: if calls_only {
                Rule::Call.bit() | Rule::Beta.bit()
            } else {
                u32::MAX
            },
            catches: Arc::new(move |step| {
                !filter.hides(step) && (!calls_only || code.functions().may_enter(step).is_some())
            }),
            from: 0,
        }
    }
}

impl Listed {
    fn add(&mut self, step: u64) {
        self.steps.insert(step);
        if self.steps.len() > MOST_LISTED
            && let Some(first) = self.steps.pop_first()
        {
            self.stretch.start = self.stretch.start.max(first + 1);
        }
    }
}

impl Debugger {
    pub fn filter(&self) -> &Filter {
        &self.filter
    }

    /// For a run of the same program.
    pub fn with_filter_of(mut self, other: &Self) -> Self {
        self.filter.clone_from(&other.filter);
        self
    }

    pub(super) fn change_detail(&mut self, calls_only: Option<bool>) {
        self.filter.calls_only = calls_only.unwrap_or(!self.filter.calls_only);
        (self.listed, self.revision) = (Listed::default(), self.revision + 1);
    }

    pub(super) fn skip(&mut self, name: &str) -> Result<(), String> {
        let others = self.filter.skipped.iter().filter(|it| *it != name).cloned();
        self.hide(others.chain([name.to_owned()]).collect())
    }

    pub(super) fn unskip(&mut self, name: Option<&str>) -> Result<(), String> {
        let mut skipped = self.filter.skipped.clone();
        skipped.retain(|it| name.is_some_and(|name| it != name));
        match name.filter(|_| skipped.len() == self.filter.skipped.len()) {
            Some(name) => Err(format!("`{name}` is not being skipped")),
            None => self.hide(skipped),
        }
    }

    fn hide(&mut self, skipped: Vec<String>) -> Result<(), String> {
        let program = self.program();
        let (tree, mut pending) = (&program.tree, Vec::new());
        for name in &skipped {
            let (binders, before) = (binders_called(program, name), pending.len());
            pending.extend(
                namings(program)
                    .filter(|it| binders.contains(&it.binder))
                    .map(|it| it.term),
            );
            if name == LIBRARY {
                pending.extend(
                    program.equations[..program.toplevel.library_equations]
                        .iter()
                        .map(|it| it.term),
                );
                pending.extend(
                    tree.every_term()
                        .filter(|&it| tree.span(it).source == SourceId::LIBRARY),
                );
            } else if pending.len() == before {
                return Err(no_function(program, name));
            }
        }
        let mut hidden = vec![
            false;
            if skipped.is_empty() {
                0
            } else {
                tree.term_count()
            }
        ];
        while let Some(term) = pending.pop() {
            if !std::mem::replace(&mut hidden[term.index()], true) {
                pending.extend(tree.parts(term));
            }
        }
        (self.filter.skipped, self.filter.hidden) = (skipped, hidden.into());
        (self.listed, self.revision) = (Listed::default(), self.revision + 1);
        Ok(())
    }

    /// Runs from `from` to `to`, and tells `found` of each state that is shown, `to` included.
    fn scan_shown(
        &mut self,
        from: u64,
        to: u64,
        pace: &mut Pace,
        mut found: impl FnMut(&mut Listed, u64) -> ControlFlow<()>,
    ) -> Arrival {
        if self.history.seek(from, pace) == Arrival::Interrupted {
            return Arrival::Interrupted;
        }
        self.scan(
            &self.filter.trap(&self.code, self.filter.calls_only),
            from,
            to,
            pace,
            |debugger, _| {
                let machine = debugger.history.machine();
                match !debugger.filter.calls_only || machine.entered().is_some() {
                    true => found(&mut debugger.listed, machine.steps()),
                    false => ControlFlow::Continue(()),
                }
            },
        )
    }

    pub(super) fn step_on(&mut self, mut count: u64, pace: &mut Pace) -> Reply {
        let here = self.position;
        if !self.filter.is_on() || count == 0 {
            return self.go_to(here.saturating_add(count), pace);
        } else if count == 1
            && self.listed.stretch.contains(&here)
            && let Some(&next) = self.listed.steps.range(here + 1..).next()
        {
            return self.go_to(next, pace);
        }
        if !(self.listed.stretch.start..=self.listed.stretch.end).contains(&here) {
            self.listed = Listed {
                stretch: here..here,
                steps: BTreeSet::new(),
            };
        }
        let arrival = self.scan_shown(here, u64::MAX, pace, |listed, step| {
            listed.add(step);
            listed.stretch.end = listed.stretch.end.max(step + 1);
            count -= u64::from(step > here);
            if count == 0 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        match self.history.step() < here {
            true => Reply::Interrupted,
            false => self.land(arrival),
        }
    }

    pub(super) fn step_back(&mut self, count: u64, pace: &mut Pace) -> Reply {
        let mut step = self.position;
        if !self.filter.is_on() {
            return self.go_to(step.saturating_sub(count), pace);
        }
        for _ in 0..count.min(step) {
            match self.find_shown_before(step, pace) {
                Some(0) => return self.go_to(0, pace),
                Some(earlier) => step = earlier,
                None => return Reply::Interrupted,
            }
        }
        self.go_to(step, pace)
    }

    /// The last state before this one that is shown, if there is one and it is quickly found.
    pub fn shown_before(&mut self, step: u64) -> Option<u64> {
        let before = step.checked_sub(1)?;
        if !self.filter.is_on() {
            return Some(before);
        }
        let is_listed = self.listed.stretch.contains(&before)
            && self.listed.steps.range(..step).next().is_some();
        (is_listed || self.history.is_near(before)).then_some(())?;
        self.find_shown_before(step, &mut Pace::quick(&mut unobserved))
    }

    /// `None` if it was interrupted.
    fn find_shown_before(&mut self, step: u64, pace: &mut Pace) -> Option<u64> {
        if !(self.listed.stretch.start..=self.listed.stretch.end).contains(&step) {
            self.listed = Listed {
                stretch: step..step,
                steps: BTreeSet::new(),
            };
        }
        let latest = |listed: &Listed| listed.steps.range(..step).next_back().copied();
        for (from, to) in spans_before(self.listed.stretch.start) {
            if latest(&self.listed).is_some() {
                break;
            }
            let mut earlier = Listed {
                stretch: from..to,
                steps: BTreeSet::new(),
            };
            let note = |_: &mut Listed, step| {
                earlier.add(step);
                ControlFlow::Continue(())
            };
            (self.scan_shown(from, to - 1, pace, note) != Arrival::Interrupted).then_some(())?;
            // What lies ahead goes, so that a long way back costs no more memory than a short one.
            self.listed.stretch = earlier.stretch.start
                ..self
                    .listed
                    .stretch
                    .end
                    .min(step.saturating_add(MOST_LISTED as u64));
            self.listed.steps.split_off(&self.listed.stretch.end);
            self.listed.steps.append(&mut earlier.steps);
        }
        Some(latest(&self.listed).unwrap_or(0))
    }
}
