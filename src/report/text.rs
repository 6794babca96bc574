//! States and results as lines of text, in the program's own spelling.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::{
    fit::{Lengths, fitted},
    lines::{fold, laid_out, main_mark, measure, one_line, words},
};
use crate::{
    debugger::{Debugger, ending, grouped},
    machine::{Detail, Fault, Outcome, Rule, Snapshot, Status, View},
    print::{Folds, Line, Mark, Marks, Printer, Role, Style},
    syntax::{Diagnostic, Program},
};

/// The colours of a terminal.
pub type Paint = Box<dyn Fn(Role, Marks) -> anstyle::Style>;

/// How the states of one program are written.
pub struct Writer {
    pub style: Style,
    /// 0 for no limit.
    pub max_chars: usize,
    /// Terms that are wider are laid out over lines. With `None` each is one line.
    pub width: Option<usize>,
    /// With `None`, the redex is marked on a line of its own.
    pub paint: Option<Paint>,
    /// Made when folding is first wanted.
    pub folds: Option<Folds>,
}

/// The end of a run in words.
#[derive(Clone, Debug)]
pub struct Ending {
    pub outcome: Outcome,
    pub steps: u64,
    /// With the cells that it names; empty unless the outcome is `value`.
    pub value: String,
    /// With `--fold`: what the value is, such as a Church numeral.
    pub label: Option<String>,
    /// As in `{l = 5}`; empty if there are no locations.
    pub store: String,
    /// The definitions that the value or the store names, one equation each.
    pub definitions: Vec<String>,
    /// Why there is no value, with the place in the source.
    pub trouble: Option<Diagnostic>,
}

impl Writer {
    /// The debugger's state: the term with its redex marked, its cells, the store, and in the
    /// environment view the environment. `head` stands before the first line.
    pub fn state(&mut self, debugger: &mut Debugger, head: &str) -> String {
        let with_scope = debugger.settings().view == View::Environment;
        let detail = Detail {
            with_scope,
            ..self.detail()
        };
        let width = self
            .width
            .map(|width| width.saturating_sub(head.width()).max(20));
        let folds = folds_for(&mut self.folds, debugger);
        let lines = fitted(debugger, detail, |mut snapshot, lengths| {
            fold(folds, &mut snapshot);
            let printer = Printer::new(&snapshot.tree, &snapshot.roots(), &self.style);
            state_lines(&snapshot, &printer, width, lengths)
        });
        let margin = " ".repeat(head.width());
        let mut text = String::new();
        for (index, line) in lines.iter().enumerate() {
            self.write_line(
                &mut text,
                if index == 0 { head } else { &margin },
                &margin,
                line,
            );
        }
        text
    }

    /// Unlike JSON, text lists only so many locations.
    fn detail(&self) -> Detail {
        let detail = Detail::up_to(self.max_chars);
        Detail {
            locations: detail.entries,
            ..detail
        }
    }

    /// The debugger's state as a step of a trace: after its number and the rule that led to it,
    /// and under a note if the strategy is switched there.
    pub fn step(&mut self, debugger: &mut Debugger, last_rule: Option<Rule>) -> String {
        let head = format!(
            "{:>3} {:8} ",
            debugger.step(),
            last_rule.map_or("", Rule::name)
        );
        let note = match debugger.is_at_switch() {
            true => format!("{:13}(from here on: {})\n", "", debugger.strategy()),
            false => String::new(),
        };
        note + &self.state(debugger, &head)
    }

    /// The last line of a trace.
    pub fn closing(&mut self, debugger: &mut Debugger) -> String {
        let ending = self.ending(debugger);
        let label = ending.label.as_ref().map(|label| format!(": {label}"));
        format!("{}{}\n", ending.summary(), label.unwrap_or_default())
    }

    fn write_line(&self, text: &mut String, head: &str, margin: &str, line: &Line) {
        text.push_str(head);
        let mut underline = String::new();
        for piece in &line.pieces {
            let style = self
                .paint
                .as_ref()
                .map(|paint| paint(piece.role, piece.marks))
                .unwrap_or_default();
            let _ = write!(text, "{style}{}{style:#}", piece.text);
            let mark = match (
                piece.marks.contains(Mark::Redex),
                piece.marks.contains(Mark::Culprit),
            ) {
                (_, true) => "^",
                (true, _) => self.style.symbol("▔", "^"),
                _ => " ",
            };
            underline.extend(std::iter::repeat_n(mark, piece.text.width()));
        }
        text.push('\n');
        if self.paint.is_none() && !underline.trim_end().is_empty() {
            let _ = writeln!(text, "{margin}{}", underline.trim_end());
        }
    }

    /// A run that is left before its end counts as one that met a limit.
    pub fn ending(&mut self, debugger: &mut Debugger) -> Ending {
        let (program, status) = (debugger.program().clone(), debugger.status());
        let mut detail = self.detail();
        if status != Status::Value {
            detail.term_chars = detail.term_chars.min(CULPRIT_CHARS);
        }
        let folds = folds_for(&mut self.folds, debugger);
        fitted(debugger, detail, |mut snapshot, lengths| {
            let label = folds.filter(|_| status == Status::Value && !snapshot.cut);
            let label = label.and_then(|folds| folds.label(&snapshot.tree, snapshot.term));
            fold(folds, &mut snapshot);
            let printer = Printer::new(&snapshot.tree, &snapshot.roots(), &self.style);
            let mut ending = Ending {
                outcome: status.outcome().unwrap_or(Outcome::Limit),
                steps: snapshot.step,
                value: String::new(),
                label,
                store: store_text(&snapshot, &printer, lengths),
                definitions: Vec::new(),
                trouble: trouble(&snapshot, &printer, &program),
            };
            if status == Status::Value {
                measure(&snapshot, &printer, lengths);
                ending.value = one_line(&snapshot, &printer, &[]).to_string();
                for entry in snapshot.definitions.iter().filter(|entry| entry.is_in_use) {
                    let definition = lengths.of_entry(printer.string(entry.term));
                    ending
                        .definitions
                        .push(format!("{} = {definition}", entry.name));
                }
            }
            ending
        })
    }
}

/// Enough of a term that has no value to say what is wrong with it.
const CULPRIT_CHARS: usize = 200;

impl Ending {
    /// As in "value after 7 steps".
    pub fn summary(&self) -> String {
        format!("{} after {}", self.outcome.name(), steps(self.steps))
    }
}

/// As in "1 edge" and "1,000 edges".
pub fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

pub fn steps(count: u64) -> String {
    counted(count, "step")
}

fn folds_for<'a>(folds: &'a mut Option<Folds>, debugger: &Debugger) -> Option<&'a Folds> {
    let is_wanted = debugger.settings().fold;
    is_wanted.then(|| &*folds.get_or_insert_with(|| Folds::of(debugger.program())))
}

fn trouble(snapshot: &Snapshot, printer: &Printer, program: &Program) -> Option<Diagnostic> {
    let outcome = snapshot
        .status
        .outcome()
        .filter(|&outcome| outcome != Outcome::Value)?;
    let reason = ending(snapshot, printer, program);
    let message = match snapshot.status {
        Status::Fault(..) => format!(
            "the run ends in `{}` at step {}",
            outcome.name(),
            grouped(snapshot.step)
        ),
        _ => format!("the run stops at step {}", grouped(snapshot.step)),
    };
    let span = snapshot
        .status
        .source()
        .map(|source| program.tree.span(source));
    let mistake = Diagnostic::error(format!("{message}. {reason}"));
    Some(
        match (span.filter(|span| !span.is_empty()), snapshot.redex) {
            (Some(span), Some(culprit)) => {
                let text = printer.string(culprit);
                let written = program
                    .source
                    .text
                    .get(span.start as usize..span.end as usize);
                let is_in_place = !matches!(snapshot.status, Status::Fault(Fault::Diverges, _));
                let is_news = is_in_place && written != Some(&text) && text.chars().count() <= 60;
                mistake.at(
                    span,
                    if is_news {
                        format!("by then this is `{text}`")
                    } else {
                        String::new()
                    },
                )
            }
            _ => mistake,
        },
    )
}

fn state_lines(
    snapshot: &Snapshot,
    printer: &Printer,
    width: Option<usize>,
    lengths: &mut Lengths,
) -> Vec<Line> {
    measure(snapshot, printer, lengths);
    let mark = snapshot.redex.map(|redex| (redex, main_mark(snapshot)));
    let mut lines = laid_out(
        snapshot,
        printer,
        mark.as_slice(),
        width.unwrap_or(usize::MAX),
    );
    let store = store_text(snapshot, printer, lengths);
    if !store.is_empty() {
        let fits =
            |line: &&mut Line| width.is_none_or(|width| line.width() + 3 + store.width() <= width);
        match lines.last_mut().filter(fits) {
            Some(line) => line
                .pieces
                .push(words(format!("   {store}"), Role::Location, snapshot)),
            None => lines.push(Line {
                pieces: vec![words(store, Role::Location, snapshot)],
            }),
        }
    }
    let variables = snapshot
        .environment
        .iter()
        .filter(|bound| !bound.is_defined);
    let bindings: Vec<String> = variables
        .map(|bound| {
            let value = lengths.of_entry(printer.string(bound.term));
            format!(
                "{} = {value}{}",
                bound.name,
                if bound.is_shadowed { " (shadowed)" } else { "" }
            )
        })
        .collect();
    if !bindings.is_empty() {
        let text = format!("environment: {}", bindings.join(", "));
        lines.push(Line {
            pieces: vec![words(text, Role::Variable, snapshot)],
        });
    }
    lines
}

fn store_text(snapshot: &Snapshot, printer: &Printer, lengths: &mut Lengths) -> String {
    let stored = snapshot.store.iter();
    let mut entries: Vec<String> = stored
        .map(|each| {
            format!(
                "{} = {}",
                each.name,
                lengths.of_entry(printer.string(each.term))
            )
        })
        .collect();
    if entries.len() < snapshot.store_size {
        entries.push(format!(
            "and {} more",
            grouped((snapshot.store_size - entries.len()) as u64)
        ));
    }
    if entries.is_empty() {
        String::new()
    } else {
        format!("{{{}}}", entries.join(", "))
    }
}
