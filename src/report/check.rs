//! The marks for a reduction that was written by hand: as text, as JSON, and as a gradebook.

use serde::Serialize;
use serde_json::{Value, json};

use super::{
    Report,
    graph::{Showing, Shown},
    json::joined,
    text::steps,
};
use crate::{
    analysis::check::{Marked, Mistake, Verdict},
    syntax::{Diagnostic, Source, visible},
};

const COLUMNS: [&str; 8] = [
    "file",
    "term",
    "strategy",
    "status",
    "right_lines",
    "wrong_lines",
    "line",
    "reason",
];

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Grade {
    Right,
    Unfinished,
    Wrong,
    Undecided,
    Unreadable,
}

pub struct Marking<'a> {
    pub marked: &'a Marked,
    pub source: &'a Source,
    /// `None` for a file that cannot be read.
    pub showing: Option<&'a Showing>,
    /// Which of the file's terms it is, from 1, if there are several.
    pub number: Option<usize>,
    pub max_chars: usize,
    pub is_one_line: bool,
}

impl Grade {
    pub fn of(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Right {
                is_complete: true, ..
            } => Self::Right,
            Verdict::Right { .. } => Self::Unfinished,
            Verdict::Wrong { mistake, .. } if mistake.is_undecided => Self::Undecided,
            Verdict::Wrong { .. } => Self::Wrong,
            Verdict::Unreadable(_) => Self::Unreadable,
        }
    }
}

impl Marking<'_> {
    fn expected(&self, mistake: &Mistake) -> Option<Shown> {
        Some(
            self.showing?
                .state(mistake.expected.as_ref()?, self.max_chars),
        )
    }

    fn line_of(&self, mistake: &Diagnostic) -> Option<usize> {
        let (home, span) = self.source.home_of(mistake.labels.first()?.0);
        Some(home.position(span.start).0)
    }

    fn fields(&self) -> Value {
        let marked = self.marked;
        let verdict = match &marked.verdict {
            // Elsa fails an `eval` that stops short.
            Verdict::Right {
                steps,
                outcome,
                is_complete,
            } => {
                json!({"ok": *is_complete || marked.block.is_none(), "finished": outcome.is_some(), "steps": steps})
            }
            Verdict::Wrong { line, mistake, .. } => {
                let mut state = json!(self.expected(mistake));
                let term = state.as_object_mut().and_then(|it| it.shift_remove("term"));
                joined(
                    json!({"ok": false, "line": line, "expected": term, "reason": mistake.reason}),
                    state,
                )
            }
            Verdict::Unreadable(mistake) => {
                json!({"ok": false, "line": self.line_of(mistake), "expected": null, "reason": mistake.message})
            }
        };
        let is_known = !marked.term.is_empty();
        let term = marked
            .term
            .char_indices()
            .nth(self.max_chars)
            .filter(|_| self.max_chars > 0)
            .map_or(marked.term.clone(), |(end, _)| {
                format!("{}…", &marked.term[..end])
            });
        let marks = json!({
            "file": self.source.name,
            "status": <&str>::from(Grade::of(&marked.verdict)),
            "strategy": is_known.then(|| marked.strategy.name()),
            "term": is_known.then_some(term),
            "right_lines": marked.right_lines,
            "wrong_lines": marked.wrong_lines.len(),
        });
        joined(
            joined(verdict, marks),
            marked
                .block
                .as_ref()
                .map_or(Value::Null, |name| json!({"block": name})),
        )
    }

    pub fn csv(&self) -> String {
        let fields = self.fields();
        csv_line(COLUMNS.map(|column| match &fields[column] {
            Value::String(text) => as_text(text),
            Value::Null => String::new(),
            number => number.to_string(),
        }))
    }
}

pub fn csv_heading() -> String {
    csv_line(COLUMNS.map(str::to_owned))
}

/// A spreadsheet would run a cell that starts like a formula, and read `1/2` or `007` as a number.
fn as_text(text: &str) -> String {
    let text = visible(text);
    let is_number = text.starts_with(|it: char| it.is_ascii_digit() || it == '(' || it == '.')
        && text
            .chars()
            .all(|it| it.is_ascii_digit() || "()./-:,eE% ".contains(it));
    let is_formula = text
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠', '\'']);
    if is_number || is_formula {
        format!("'{text}")
    } else {
        text.into_owned()
    }
}

/// Each cell that is not a number is quoted, so that a `;` or a tab in it never starts another.
fn csv_line(cells: [String; COLUMNS.len()]) -> String {
    let mut writer = csv::WriterBuilder::new()
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells);
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

impl Report for Marking<'_> {
    fn text(&self) -> String {
        let marked = self.marked;
        let part = marked
            .block
            .clone()
            .or(self.number.map(|it| format!("term {it}")));
        let name = visible(
            &(self.source.name.clone() + &part.map_or(String::new(), |it| format!(": {it}"))),
        )
        .into_owned();
        let (line, written, is_leap, mistake) = match &marked.verdict {
            Verdict::Right { .. } if marked.right_lines == 0 && marked.block.is_none() => {
                return format!("{name}: unfinished: there is no working");
            }
            Verdict::Right {
                steps: count,
                outcome,
                is_complete,
            } => {
                let under = if marked.block.is_none() {
                    format!(" under {}", marked.strategy)
                } else {
                    String::new()
                };
                let after = format!("after {}{under}", steps(*count));
                return match outcome {
                    Some(outcome) => {
                        format!("{name}: right, and finished: {} {after}", outcome.name())
                    }
                    None if *is_complete => format!("{name}: right {after}"),
                    None if marked.block.is_some() => {
                        format!("{name}: right so far, but the last term can be reduced further")
                    }
                    None => format!("{name}: right so far, but not finished {after}"),
                };
            }
            Verdict::Unreadable(mistake) => {
                let place = self
                    .line_of(mistake)
                    .map_or(String::new(), |line| format!(" at line {line}"));
                return format!("{name}: unreadable{place}: {}", visible(&mistake.message));
            }
            Verdict::Wrong {
                line,
                written,
                is_leap,
                mistake,
            } => (line, visible(written), is_leap, mistake),
        };
        let heading = format!(
            "{name}: line {line} is {}",
            <&str>::from(Grade::of(&marked.verdict))
        );
        let (label, reason) = (
            if *is_leap { "ends at:" } else { "expected:" },
            visible(&mistake.reason),
        );
        let later = Vec::from_iter(
            marked
                .wrong_lines
                .iter()
                .skip(1)
                .take(20)
                .map(usize::to_string),
        )
        .join(", ");
        let details = [
            ("written:", written.into_owned()),
            (
                label,
                self.expected(mistake)
                    .map_or(String::new(), |it| it.to_string()),
            ),
            ("why:", reason.to_string()),
            ("also wrong:", later),
        ];
        let details = details
            .iter()
            .enumerate()
            .filter(|(_, it)| !it.1.is_empty());
        match self.is_one_line {
            true => {
                format!("{heading}: {reason}")
                    + &String::from_iter(
                        details
                            .filter(|it| it.0 % 2 == 1)
                            .map(|(_, (label, text))| format!("; {label} {text}")),
                    )
            }
            false => {
                heading
                    + &String::from_iter(
                        details.map(|(_, (label, text))| format!("\n  {label:9} {text}")),
                    )
            }
        }
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        [self.fields()]
    }
}
