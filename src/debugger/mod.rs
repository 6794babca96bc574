//! A run that can be stepped, rewound, switched and stopped. The screen and `debug` both drive it
//! with `Command`s, so all that one can do can be scripted and tested.

mod branch;
mod breakpoints;
mod call_tree;
mod calls;
mod checkpoints;
mod command;
mod endless;
#[expect(clippy::wildcard_enum_match_arm, reason = "on commands and replies")]
mod execute;
mod explain;
mod filter;
#[expect(clippy::wildcard_enum_match_arm, reason = "on commands and replies")]
mod history;
mod pace;
mod pattern;
mod probe;
mod reload;
mod settings;
#[cfg(test)]
mod tests;
mod timeline;
pub mod trace;
#[expect(clippy::wildcard_enum_match_arm, reason = "on commands and replies")]
mod travel;

use std::{
    collections::BTreeSet,
    ops::{Range, RangeInclusive},
    sync::Arc,
};

pub use breakpoints::Breakpoint;
pub use call_tree::{Call, CallTree, TreeBounds};
pub use calls::function_names;
pub use command::{COMMANDS, Command, Condition, Place, Usage, depth};
pub use execute::Reply;
pub use explain::{Explanation, ending, explain, grouped, place_name, recursion};
pub use filter::LIBRARY;
pub use pace::{Observer, Progress, QUICK_EFFORT, REPORT_INTERVAL, unobserved};
pub use probe::Evaluated;
use rustc_hash::FxHashMap;
pub use settings::{DEFAULT_MAX_STEPS, Opener, Settings};

use self::{
    branch::{Act, Branch},
    filter::{Filter, Listed},
    history::{Arrival, History},
    pace::Pace,
};
use crate::{
    language::{MAX_WARNINGS, Program},
    machine::{
        Code, Detail, FunctionNames, Limit, Machine, Outcome, PassedOver, Snapshot, Status, Trail,
    },
    syntax::{Diagnostic, Name, Strategy},
};

/// How many of the states that it has been given a caller is taken to keep.
const MOST_SHOWN: u64 = 48;

pub struct Debugger {
    code: Arc<Code>,
    settings: Settings,

    term: usize,
    history: History,
    /// The step that the user is at. The history's machine may be elsewhere.
    position: u64,
    /// The current branch and the branches of each term that the user has left.
    parked: FxHashMap<usize, (usize, Vec<Branch>)>,
    breakpoints: Vec<Breakpoint>,
    breakpoints_set: usize,
    stops: BTreeSet<u64>,
    is_surveyed: bool,
    filter: Filter,
    listed: Listed,
    /// What the last commands have given cause to say.
    remarks: Vec<String>,
    /// Where the redex was in the state that was read last, and that state's step.
    trail: Option<(u64, Trail)>,
    /// The steps that `snapshots` has lately read, which its caller is taken to keep.
    shown: Range<u64>,
    /// A step ahead that turned out too costly to look at unasked.
    stalled: Option<u64>,
    revision: u64,
}

/// How much of the current branch is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// The last step that is known to exist.
    pub reached: u64,
    pub end: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BranchSummary {
    /// From 1, in the order of creation.
    pub number: usize,
    pub is_current: bool,
    /// As in "strict, lazy from step 1".
    pub description: String,
    pub extent: Extent,
}

impl Debugger {
    /// At step 0 of a term, which the program must have.
    fn on_term(code: &Arc<Code>, term: usize, settings: Settings) -> Self {
        let mut debugger = Self {
            code: code.clone(),
            settings,

            term,
            history: History::new(code, term, settings),
            position: 0,
            parked: FxHashMap::default(),
            breakpoints: Vec::new(),
            breakpoints_set: 0,
            stops: BTreeSet::new(),
            is_surveyed: false,
            filter: Filter::default(),
            listed: Listed::default(),
            remarks: Vec::new(),
            trail: None,
            shown: 0..0,
            stalled: None,
            revision: 0,
        };
        debugger.machine();
        debugger
    }

    /// Another run of the same term from step 0, for a comparison. A change of scope is honoured.
    pub fn rerun(&self, settings: Settings) -> Self {
        let code = match settings.scope == self.settings.scope {
            true => self.code.clone(),
            false => Code::compile(self.program(), settings.scope),
        };
        Self::on_term(&code, self.term, settings)
    }

    /// A run of the same term from step 0, with the switches, picks and filter of this one.
    pub fn rerun_branch(&self, max_steps: Option<u64>) -> Self {
        let mut debugger = self.rerun(Settings {
            max_steps,
            ..self.settings
        });
        debugger
            .history
            .branch_mut()
            .decisions
            .clone_from(&self.history.branch().decisions);
        debugger.history.branch_mut().end = None;
        debugger.with_filter_of(self)
    }

    /// From the next term on, no state is to be shown but the last.
    pub fn show_results_only(&mut self) {
        self.history.shows_results_only = true;
    }

    pub fn program(&self) -> &Arc<Program> {
        self.code.program()
    }

    pub fn code(&self) -> &Code {
        &self.code
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Counted from 0.
    pub fn term_index(&self) -> usize {
        self.term
    }

    /// What a top-level `let` calls the term's value.
    pub fn term_name(&self) -> Option<&Name> {
        self.program().phrases_up_to(self.term)?.1.name.as_ref()
    }

    /// A warning for each phrase before the term that got no value.
    pub fn passed_over(&self) -> Vec<Diagnostic> {
        let (program, phrases) = (self.program(), self.history.machine().passed_over().iter());
        // The file's own terms are reported when they are run.
        let is_news = |status: Status| {
            program.source.given_term().is_some() || matches!(status, Status::Limit(..))
        };
        let warning = |it: &PassedOver| {
            let reason = match it.status {
                Status::Limit(Limit::Steps, _) => "it meets the limit on steps",
                Status::Limit(Limit::Memory, _) => "it meets the limit on memory",
                Status::Limit(Limit::IntegerSize | Limit::TextSize, _) => {
                    "it meets the limit on the size of a value"
                }
                Status::Fault(..) | Status::Ready(_) | Status::Value
                    if it.status.outcome() == Some(Outcome::Error) =>
                {
                    "it raises an exception"
                }
                Status::Fault(..) | Status::Ready(_) | Status::Value => "it goes wrong",
            };
            Diagnostic::warning(format!("an earlier phrase is passed over: {reason}"))
                .at(program.toplevel.phrases[it.phrase].span, "")
        };
        phrases
            .filter(|it| is_news(it.status))
            .take(MAX_WARNINGS)
            .map(warning)
            .collect()
    }

    /// Here an `Int` does not wrap, so from then on GHC's answer may be another.
    pub fn overflow(&self) -> Option<Diagnostic> {
        let mentions_int = self
            .program()
            .toplevel
            .overloads
            .as_ref()
            .is_some_and(|it| it.mentions_int);
        (mentions_int && self.history.machine().has_passed_64_bits()).then(|| {
Diagnostic::warning("a number has passed 64 bits: if it is an `Int`, GHC wraps it round, and betastep does not").help("for numbers of any size, write `Integer`") })
    }

    /// All that the run, rather than its program, gives cause to say.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.passed_over()
            .into_iter()
            .chain(self.overflow())
            .collect()
    }

    pub fn step(&self) -> u64 {
        self.position
    }

    /// What the program's course calls the strategy in force.
    pub fn strategy_name(&self) -> &'static str {
        self.program().conventions().name_of(self.strategy())
    }

    /// The same for the rule of the next step. Empty at the end.
    pub fn rule_name(&mut self) -> &'static str {
        self.status().rule_name(self.program(), self.strategy())
    }

    /// The strategy in force at the position.
    pub fn strategy(&self) -> Strategy {
        let switches = self.history.branch().switches();
        let past = switches.take_while(|&(step, _)| step <= self.position);
        past.last()
            .map_or(self.settings.strategy, |(_, strategy)| strategy)
    }

    /// Whether the strategy is switched at the position, or on the way there from step `from`.
    pub fn has_switched_from(&self, from: u64) -> bool {
        self.history
            .branch()
            .switches()
            .any(|(step, _)| (from..=self.position).contains(&step))
    }

    /// Each is the end of a warning.
    pub fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.remarks)
    }

    /// How text and the screen read the names of functions.
    pub fn function_names(&self) -> FunctionNames {
        if self.filter.calls_only {
            FunctionNames::Instead
        } else {
            FunctionNames::Never
        }
    }

    pub fn extent(&self) -> Extent {
        extent_of(self.history.branch())
    }

    /// Changes whenever snapshots taken earlier may no longer be those of their steps.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn breakpoints(&self) -> &[Breakpoint] {
        &self.breakpoints
    }

    pub fn branches(&self) -> Vec<BranchSummary> {
        let summarise = |(index, branch): (usize, &Branch)| {
            let mut description = self.settings.strategy.to_string();
            for decision in &branch.decisions {
                let step = grouped(decision.step);
                description += &match decision.act {
                    Act::Switch(strategy) => format!(", {strategy} from step {step}"),
                    Act::Pick(number) => format!(", redex {number} at step {step}"),
                };
            }
            BranchSummary {
                number: index + 1,
                is_current: index == self.history.branch_index(),
                description,
                extent: extent_of(branch),
            }
        };
        self.history
            .branches
            .iter()
            .enumerate()
            .map(summarise)
            .collect()
    }

    /// How much of `max_memory` the run and its history leave for other runs.
    pub fn unused_memory(&self) -> usize {
        self.settings
            .max_memory
            .saturating_sub(self.history.bytes())
    }

    /// How much the run has cost, as far as its machine has got.
    pub fn effort(&self) -> u64 {
        self.history.machine().effort()
    }

    /// The machine at the position.
    pub fn machine(&mut self) -> &Machine {
        self.history
            .seek(self.position, &mut Pace::new(&mut unobserved));
        self.history.machine()
    }

    /// The same, unless it would have to be brought there.
    pub fn machine_at_hand(&self) -> Option<&Machine> {
        Some(self.history.machine()).filter(|it| it.steps() == self.position && !it.is_searching())
    }

    /// False if the run ends before that step, or if it is not the position and would take long.
    fn glance_at(&mut self, step: u64, pace: &mut Pace) -> bool {
        if step == self.position {
            self.machine();
        } else if self.stalled == Some(step) || !self.history.is_near(step) {
            return false;
        } else if self.history.seek(step, pace) == Arrival::Interrupted {
            self.stalled = Some(step).filter(|_| step > self.position);
            return false;
        }
        self.history.machine().steps() == step
    }

    /// What comes next at the position, with the step limit applied.
    pub fn status(&mut self) -> Status {
        self.machine();
        self.history.status()
    }

    /// The state at the position, in the view of the settings. `result` is not set.
    pub fn snapshot(&mut self, detail: &Detail) -> Snapshot {
        self.machine();
        self.read_machine(detail)
    }

    fn read_machine(&self, detail: &Detail) -> Snapshot {
        let detail = Detail {
            view: self.settings.view,
            ..*detail
        };
        let snapshot = self.history.machine().snapshot(&detail);
        Snapshot {
            status: self.history.status(),
            ..snapshot
        }
    }

    /// The states of these steps on the current branch, as far as the run goes, each with the
    /// result of the step before it marked. The position does not change. Nothing shows
    /// progress here, so a state other than the position's is left out if it would take long.
    pub fn snapshots(&mut self, steps: RangeInclusive<u64>, detail: &Detail) -> Vec<Snapshot> {
        let (mut snapshots, observer) = (Vec::new(), &mut unobserved);
        let pace = &mut Pace::quick(observer);
        for step in steps {
            let before = step.checked_sub(1);
            let mut trail = self.trail.take().filter(|(at, _)| Some(*at) == before);
            if let Some(before) = before.filter(|_| trail.is_none()) {
                trail = self
                    .glance_at(before, pace)
                    .then(|| (before, self.history.machine().trail()));
            }
            if !self.glance_at(step, pace) {
                if step > self.position {
                    self.trail = trail;
                    break;
                }
                continue;
            }
            let mut snapshot = self.read_machine(detail);
            if let Some((_, trail)) = &trail {
                snapshot.mark_result(trail);
            }
            self.trail = Some((step, self.history.machine().trail()));
            let first = if self.shown.end == step {
                self.shown.start
            } else {
                step
            };
            if !self.shown.contains(&step) {
                self.shown = first.max(step.saturating_sub(MOST_SHOWN))..step + 1;
            }
            snapshots.push(snapshot);
        }
        snapshots
    }

    /// The state at the position as seen from a frame of its context, counted from 0 outwards:
    /// that frame is `spine[0]`, and the environment is that frame's.
    pub fn snapshot_from_frame(&mut self, frame: usize, detail: &Detail) -> Option<Snapshot> {
        let detail = Detail {
            view: self.settings.view,
            ..*detail
        };
        self.machine().snapshot_from_frame(frame, &detail)
    }
}

fn extent_of(branch: &Branch) -> Extent {
    Extent {
        reached: branch.reached(),
        end: branch.end.map(|end| end.step),
    }
}
