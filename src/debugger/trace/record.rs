//! Writes a debugger's run as a trace.

use std::{collections::BTreeSet, path::Path};

use super::{
    digest,
    format::{Digest, Document, FORMAT, RecordedBranch, RecordedDecision, RecordedSettings},
};
use crate::{
    debugger::{
        Debugger,
        branch::{Act, Decision},
        history::Arrival,
        pace::{Observer, Pace},
    },
    machine::{Scope, View},
};

/// How many intervals the current branch has digests of, and the other branches between them.
const INTERVALS: u64 = 48;
/// A branch is recorded to its end if that is no further than this from where the user has been.
const LOOK_AHEAD: u64 = 2000;

impl Debugger {
    /// The text of a trace file. `None` if the observer stopped the work.
    pub fn record(&mut self, observer: Observer) -> Option<String> {
        let (pace, current) = (&mut Pace::new(observer), self.history.branch_index());
        let count = self.history.branches.len();
        let record_branch = |index: usize| {
            self.history.follow(index);
            self.record_branch(
                if index == current {
                    INTERVALS
                } else {
                    INTERVALS / count as u64
                },
                pace,
            )
        };
        let branches: Option<Vec<RecordedBranch>> = (0..count).map(record_branch).collect();
        self.history.follow(current);
        let (source, settings) = (&self.program().source, &self.settings);
        // The folders on the way to the program are nobody else's business.
        let name = Path::new(&source.name)
            .file_name()
            .map(|name| name.to_string_lossy());
        let extras = self.program().extras;
        let document = Document {
            format: FORMAT,
            name: name.map_or_else(|| source.name.clone(), Into::into),
            source: source.file_text().to_owned(),
            source_digest: digest::of_source(source.file_text()),
            library: Some(self.program().toplevel.needed_library.clone())
                .filter(|it| !it.is_empty()),
            settings: RecordedSettings {
                course: self.program().course.map(|course| course.name().to_owned()),
                dialect: self.program().dialect.name().to_owned(),
                given_term: source.given_term().map(str::to_owned),
                store: self
                    .program()
                    .beside
                    .iter()
                    .map(|given| given.text.clone())
                    .collect(),
                term: self.term + 1,
                strategy: settings.strategy.to_string(),
                deep: settings.deep,
                dynamic_scope: settings.scope == Scope::Dynamic,
                environment_view: settings.view == View::Environment,
                fold: settings.fold,
                max_steps: settings.max_steps,
                numerals: extras.has_numerals,
                eta: extras.has_eta,
                de_bruijn_view: settings.view == View::DeBruijn,
                informal: !extras.is_literal,
            },
            branches: branches?,
            branch: current + 1,
            position: self.position,
            breakpoints: self
                .breakpoints
                .iter()
                .map(|each| each.condition.to_string())
                .collect(),
        };
        Some(document.to_text())
    }

    fn record_branch(&mut self, intervals: u64, pace: &mut Pace) -> Option<RecordedBranch> {
        let visited = self.history.branch().visited;
        let end = match self.history.seek(visited.saturating_add(LOOK_AHEAD), pace) {
            Arrival::Interrupted => return None,
            _ if self.history.status().outcome().is_some() => self.history.machine().steps(),
            _ => visited,
        };
        let decisions = self.history.branch().decisions.clone();
        let decided = decisions
            .iter()
            .map(|decision| decision.step)
            .take(intervals as usize);
        let spread =
            (0..intervals).map(|index| end / intervals * index + index.min(end % intervals));
        let steps: BTreeSet<u64> = spread.chain(decided).chain([end]).collect();
        let mut digests = Vec::new();
        for step in steps {
            if self.history.seek(step, pace) == Arrival::Interrupted {
                return None;
            }
            digests.push(Digest::of(self.history.machine()));
        }
        Some(RecordedBranch {
            decisions: decisions.iter().map(recorded).collect(),
            digests,
        })
    }
}

fn recorded(&Decision { step, act }: &Decision) -> RecordedDecision {
    match act {
        Act::Switch(strategy) => RecordedDecision::Switch {
            step,
            strategy: strategy.to_string(),
        },
        Act::Pick(pick) => RecordedDecision::Pick { step, pick },
    }
}
