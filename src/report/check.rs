//! The verdict on a reduction that was written by hand, as text and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::{state::State, text::steps};
use crate::{
    analysis::check::{Line, Mistake, Verdict},
    machine::{Machine, Status},
    print::Style,
    syntax::{Source, visible},
};

/// How much of a term fits in the line that each of several files gets.
const BRIEF_CHARS: usize = 200;

pub struct Report<'a> {
    pub verdict: &'a Verdict,
    pub source: &'a Source,
    pub style: &'a Style,
    pub max_chars: usize,
}

fn is_finished(last: &Machine) -> bool {
    matches!(last.status(), Status::Value | Status::Fault(..))
}

impl Report<'_> {
    pub fn one_line(&self) -> String {
        match self.verdict {
            Verdict::Right(last) => {
                let (name, strategy, steps) = (
                    visible(&self.source.name),
                    last.strategy(),
                    steps(last.steps()),
                );
                match last.status().outcome().filter(|_| is_finished(last)) {
                    Some(outcome) => format!(
                        "{name}: right, and finished: {} after {steps} under {strategy}",
                        outcome.name()
                    ),
                    None => format!(
                        "{name}: right so far, but not finished after {steps} under {strategy}"
                    ),
                }
            }
            Verdict::Wrong { line, mistake } => {
                let expected = self.expected(line, mistake, BRIEF_CHARS);
                let expected = expected.map(|(label, state)| format!("; {label}: {state}"));
                format!(
                    "{}: {}{}",
                    self.heading(line, mistake),
                    mistake.reason,
                    expected.unwrap_or_default()
                )
            }
        }
    }

    pub fn text(&self) -> String {
        let Verdict::Wrong { line, mistake } = self.verdict else {
            return self.one_line();
        };
        let written = self.source.text[line.text.clone()]
            .lines()
            .map(str::trim)
            .find(|text| !text.is_empty());
        let written = ("written", visible(written.unwrap_or_default()).into_owned());
        let rows = [written]
            .into_iter()
            .chain(self.expected(line, mistake, self.max_chars));
        let mut text = self.heading(line, mistake);
        for (label, row) in rows.chain([("why", mistake.reason.clone())]) {
            let _ = write!(text, "\n  {:9} {row}", format!("{label}:"));
        }
        text
    }

    fn heading(&self, line: &Line, mistake: &Mistake) -> String {
        let finding = if mistake.is_undecided {
            "undecided"
        } else {
            "wrong"
        };
        format!(
            "{}: line {} is {finding}",
            visible(&self.source.name),
            line.number
        )
    }

    fn expected(
        &self,
        line: &Line,
        mistake: &Mistake,
        max_chars: usize,
    ) -> Option<(&'static str, String)> {
        let label = if line.any_number_of_steps {
            "ends at"
        } else {
            "expected"
        };
        Some((
            label,
            State::of(mistake.expected.as_ref()?, self.style, max_chars).to_string(),
        ))
    }

    pub fn json(&self) -> Value {
        let mut fields = match self.verdict {
            Verdict::Right(last) => {
                json!({"ok": true, "finished": is_finished(last), "steps": last.steps()})
            }
            Verdict::Wrong { line, mistake } => {
                let state = mistake
                    .expected
                    .as_ref()
                    .map(|state| State::of(state, self.style, self.max_chars));
                let mut fields = json!({
                    "ok": false,
                    "line": line.number,
                    "expected": state.as_ref().map(|state| &state.term),
                    "reason": mistake.reason,
                });
                if let Some(State {
                    store,
                    shared,
                    definitions,
                    cut,
                    ..
                }) = state
                {
                    fields["store"] = json!(store);
                    fields["shared"] = json!(shared);
                    fields["definitions"] = json!(definitions);
                    if cut {
                        fields["cut"] = true.into();
                    }
                }
                fields
            }
        };
        fields["file"] = self.source.name.as_str().into();
        fields
    }
}
