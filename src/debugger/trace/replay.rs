//! Opens a trace, and checks the run against its digests.

use super::{
    digest,
    format::{Document, RecordedBranch, RecordedDecision, Unreadable},
};
use crate::{
    debugger::{
        Command, Debugger, Opener, Settings,
        branch::{Act, Branch, Decision},
        history::Arrival,
        pace::{Observer, Pace, unobserved},
    },
    language::{Extras, ReadOptions},
    machine::{Limit, Scope, Status, View},
    syntax::{Source, Strategy, visible},
};

const MOST_BREAKPOINTS: usize = 1000;
/// Checking all the branches may take this many times the reader's limit on steps.
const BRANCHES_AT_FULL_LENGTH: u64 = 8;

pub struct Trace {
    /// At step 0 of the branch that was current.
    pub debugger: Debugger,
    /// For reading the program again as it was read for the trace.
    pub opener: Opener,
    document: Document,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Matches,
    /// The first step known to differ, and the branch's number.
    Differs {
        step: u64,
        branch: usize,
    },
    /// All that was checked matches, but a limit ended the check at this step.
    Unfinished(Limit, u64),
    Interrupted,
}

impl Trace {
    /// The reader's limits hold whatever the trace says; the trace may only lower them.
    pub fn open(text: &str, reader: &Settings) -> Result<Self, Unreadable> {
        let document = Document::parse(text)?;
        Self::of(document, reader)
            .map_err(|reason| Unreadable::Damaged(visible(&reason).into_owned()))
    }

    fn of(document: Document, reader: &Settings) -> Result<Self, String> {
        let recorded = &document.settings;
        let mut opener = Opener {
            reading: ReadOptions {
                course: recorded.course.as_deref().map(str::parse).transpose()?,
                dialect: Some(recorded.dialect.parse()?),
                store: recorded.store.clone(),
                library: document.library.clone(),
                extras: Extras {
                    has_numerals: recorded.numerals,
                    has_eta: recorded.eta,
                    is_literal: !recorded.informal,
                },
            },
            strategy: Some(recorded.strategy.parse::<Strategy>()?.into()),
            default_strategy: None,
            commands: Vec::new(),
            settings: Settings {
                deep: recorded.deep,
                scope: if recorded.dynamic_scope {
                    Scope::Dynamic
                } else {
                    Scope::Static
                },
                view: if recorded.environment_view {
                    View::Environment
                } else if recorded.de_bruijn_view {
                    View::DeBruijn
                } else {
                    reader.view
                },
                fold: recorded.fold || reader.fold,
                max_steps: [recorded.max_steps, reader.max_steps]
                    .into_iter()
                    .flatten()
                    .min(),
                ..*reader
            },
        };
        let file = Source::new(&document.name, &document.source);
        let opened = opener.open(&file.with_term(recorded.given_term.as_deref()));
        let mut debugger =
            opened.map_err(|mistake| format!("in its program, {}", mistake.message))?;
        // Another term may need more of the library than was kept.
        opener.reading.library = None;
        if recorded.term != 1 {
            debugger.execute(&Command::Term(recorded.term), &mut unobserved)?;
        }
        if !(1..=document.branches.len()).contains(&document.branch) {
            return Err(format!("it has no branch {}", document.branch));
        }
        let branches = document
            .branches
            .iter()
            .map(|each| branch_of(each, &debugger));
        debugger.history.branches = branches.collect::<Result<_, _>>()?;
        debugger.history.follow(document.branch - 1);
        if document.breakpoints.len() > MOST_BREAKPOINTS {
            return Err(format!("it has more than {MOST_BREAKPOINTS} breakpoints"));
        }
        for line in &document.breakpoints {
            let Ok(Command::Break(condition)) = line.parse() else {
                return Err(format!("`{line:.60}` is not a breakpoint"));
            };
            debugger.set_breakpoint(condition)?;
        }
        Ok(Self {
            debugger,
            opener,
            document,
        })
    }

    /// The step that the user was at when saving.
    pub fn position(&self) -> u64 {
        self.document.position
    }

    /// The last recorded step of the branch that was current.
    pub fn end(&self) -> u64 {
        let digests = &self.document.branches[self.document.branch - 1].digests;
        digests.last().map_or(0, |digest| digest.step)
    }

    /// Runs each branch past its digests, as far as step `most`.
    pub fn verify(&mut self, most: u64, observer: Observer) -> Verdict {
        let (pace, current) = (&mut Pace::new(observer), self.document.branch - 1);
        let others = (0..self.document.branches.len()).filter(|&index| index != current);
        let (mut verdict, mut steps_left) = (
            Verdict::Matches,
            most.saturating_mul(BRANCHES_AT_FULL_LENGTH),
        );
        for index in std::iter::once(current).chain(others) {
            match self.verify_branch(index, most.min(steps_left), pace) {
                Verdict::Matches => {}
                unfinished @ Verdict::Unfinished(..) => verdict = unfinished,
                last_word @ (Verdict::Differs { .. } | Verdict::Interrupted) => {
                    verdict = last_word;
                    break;
                }
            }
            // What it shares with the branches before it is there in checkpoints.
            let history = &self.debugger.history;
            let own_from = history
                .branch()
                .decisions
                .last()
                .map_or(0, |last| last.step);
            steps_left =
                steps_left.saturating_sub(history.machine().steps().saturating_sub(own_from));
        }
        self.debugger.history.follow(current);
        let first = self.document.branches[current].digests.first();
        let is_first_state_checked =
            first.is_some_and(|first| first.step == 0 && first.state.is_some());
        let is_source_changed =
            digest::of_source(&self.document.source) != self.document.source_digest;
        if verdict == Verdict::Matches && is_source_changed && !is_first_state_checked {
            return Verdict::Differs {
                step: 0,
                branch: current + 1,
            };
        }
        verdict
    }

    fn verify_branch(&mut self, index: usize, most: u64, pace: &mut Pace) -> Verdict {
        let history = &mut self.debugger.history;
        history.follow(index);
        for digest in &self.document.branches[index].digests {
            if history.seek(digest.step.min(most), pace) == Arrival::Interrupted {
                return Verdict::Interrupted;
            }
            let (step, status) = (history.machine().steps(), history.status());
            match status {
                Status::Limit(limit @ (Limit::Steps | Limit::Memory), _) if step < digest.step => {
                    return Verdict::Unfinished(limit, step);
                }
                Status::Limit(Limit::Memory, None) if !digest.matches(history.machine()) => {
                    return Verdict::Unfinished(Limit::Memory, step);
                }
                Status::Ready(_) if step < digest.step => {
                    return Verdict::Unfinished(Limit::Steps, step);
                }
                _ if !digest.matches(history.machine()) => {
                    return Verdict::Differs {
                        step,
                        branch: index + 1,
                    };
                }
                _ => history.branch_mut().visited = step,
            }
        }
        Verdict::Matches
    }
}

fn branch_of(recorded: &RecordedBranch, debugger: &Debugger) -> Result<Branch, String> {
    let decision_of = |recorded: &RecordedDecision| match recorded {
        RecordedDecision::Switch { step, strategy } => {
            let strategy = strategy.parse()?;
            debugger.settings.allows(strategy, debugger.program())?;
            Ok(Decision {
                step: *step,
                act: Act::Switch(strategy),
            })
        }
        RecordedDecision::Pick { step, pick } => Ok(Decision {
            step: *step,
            act: Act::Pick(*pick),
        }),
    };
    let decisions = recorded.decisions.iter().map(decision_of);
    let decisions = decisions.collect::<Result<Vec<Decision>, String>>()?;
    if !decisions.is_sorted_by_key(|decision| decision.step) {
        return Err("its decisions are not in the order of their steps".to_owned());
    }
    let digests = &recorded.digests;
    if digests.is_empty() || !digests.is_sorted_by(|first, second| first.step < second.step) {
        return Err("each branch needs digests, in the order of their steps".to_owned());
    }
    Ok(Branch {
        decisions,
        ..Branch::default()
    })
}
