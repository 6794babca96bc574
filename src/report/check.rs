//! The verdict on a reduction that was written by hand.

use serde::Serialize;
use serde_json::json;

use super::{
    Brief, Report,
    graph::{Showing, Shown},
    json::joined,
    text::steps,
};
use crate::{
    analysis::check::{Mistake, Verdict},
    machine::{Machine, Status},
    syntax::{Source, visible},
};

pub struct Marking<'a> {
    pub verdict: &'a Verdict,
    pub source: &'a Source,
    pub showing: &'a Showing,
    pub max_chars: usize,
    pub is_one_line: bool,
}

fn is_finished(last: &Machine) -> bool {
    matches!(last.status(), Status::Value | Status::Fault(..))
}

fn praise(last: &Machine) -> String {
    let after = format!("after {} under {}", steps(last.steps()), last.strategy());
    match last.status().outcome().filter(|_| is_finished(last)) {
        Some(outcome) => format!("right, and finished: {} {after}", outcome.name()),
        None => format!("right so far, but not finished {after}"),
    }
}

impl Marking<'_> {
    fn expected(&self, mistake: &Mistake) -> Option<Shown> {
        Some(
            self.showing
                .state(mistake.expected.as_ref()?, self.max_chars),
        )
    }
}

impl Report for Marking<'_> {
    fn text(&self) -> String {
        let name = visible(&self.source.name);
        let (line, mistake) = match self.verdict {
            Verdict::Right(last) => return format!("{name}: {}", praise(last)),
            Verdict::Wrong { line, mistake } => (line, mistake),
        };
        let finding = match mistake.is_undecided {
            true => "undecided",
            false => "wrong",
        };
        let label = match line.any_number_of_steps {
            true => "ends at:",
            false => "expected:",
        };
        let heading = format!("{name}: line {} is {finding}", line.number);
        let reason = &mistake.reason;
        if self.is_one_line {
            let expected = self.expected(mistake);
            let expected = expected.map_or(String::new(), |state| format!("; {label} {state}"));
            return format!("{heading}: {reason}{expected}");
        }
        let mut written = self.source.text[line.text.clone()].lines().map(str::trim);
        let written = visible(written.find(|text| !text.is_empty()).unwrap_or_default());
        let expected = self.expected(mistake);
        let expected = expected.map_or(String::new(), |state| format!("  {label:9} {state}\n"));
        format!("{heading}\n  written:  {written}\n{expected}  why:      {reason}")
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        let fields = match self.verdict {
            Verdict::Right(last) => {
                json!({"ok": true, "finished": is_finished(last), "steps": last.steps()})
            }
            Verdict::Wrong { line, mistake } => {
                let mut state = json!(self.expected(mistake));
                let term = state.as_object_mut().and_then(|it| it.shift_remove("term"));
                let (line, reason) = (line.number, &mistake.reason);
                let fields = json!({"ok": false, "line": line, "expected": term, "reason": reason});
                joined(fields, state)
            }
        };
        [joined(fields, json!({"file": self.source.name}))]
    }
}

/// Among several files, one that cannot be read still gets its line.
pub fn unreadable(name: &str, line: Option<usize>, reason: &str) -> Brief {
    let place = line.map_or(String::new(), |line| format!(" at line {line}"));
    Brief {
        text: visible(&format!("{name}: unreadable{place}: {reason}")).into_owned(),
        json: json!({"ok": false, "line": line, "expected": null, "reason": reason, "file": name}),
    }
}
