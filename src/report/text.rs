//! States and results as lines of text, in the program's own spelling.

use std::{cell::OnceCell, fmt::Write};

use unicode_width::UnicodeWidthStr;

use super::{
    fit::fitted,
    json::outcome_name,
    lines::{fold, is_paired, laid_out, line_of, main_mark, term_line, words},
    state::{Parts, Table, printer},
};
use crate::{
    analysis::fold::Folds,
    debugger::{Debugger, ending, explain, grouped, recursion},
    language::Program,
    machine::{Detail, Fault, Limit, Outcome, Snapshot, Status, View},
    print::{Line, Mark, Marks, Printer, Role, Style},
    syntax::{Diagnostic, Name, visible},
};

/// Enough of a term that has no value to say what is wrong with it.
const CULPRIT_CHARS: usize = 200;

/// How many characters of the output are shown beside a state.
const SHOWN_OUTPUT: usize = 48;

/// The colours of a terminal.
pub type Paint = Box<dyn Fn(Role, Marks) -> anstyle::Style>;

/// How the states of one program are written.
#[derive(Default)]
pub struct Writer {
    pub style: Style,
    /// 0 for no limit.
    pub max_chars: usize,
    /// Terms that are wider are laid out over lines. With `None` each is one line.
    pub width: Option<usize>,
    /// With `None`, the redex is marked on a line of its own.
    pub paint: Option<Paint>,
    /// Made when folding is first wanted.
    folds: OnceCell<Folds>,
}

/// What a trace remembers of the state that it came from.
#[derive(Default)]
pub struct Before {
    step: Option<u64>,
    /// The rule of its step, or at the level of calls the function that it entered.
    label: String,
    words: String,
}

impl Before {
    /// Whether these lines say what the last ones did, however they are laid out and marked.
    pub fn reads_like(&mut self, lines: &[Line], beside: &str) -> bool {
        let pieces = lines.iter().flat_map(|line| &line.pieces);
        let words =
            String::from_iter(pieces.flat_map(|piece| piece.text.split_whitespace())) + beside;
        std::mem::replace(&mut self.words, words) == self.words
    }
}

/// The end of a run in words.
#[derive(Clone, Debug)]
pub struct Ending {
    /// `None` if the user stopped the run.
    pub outcome: Option<Outcome>,
    pub steps: u64,
    /// With the cells that it names; empty unless the outcome is `value`.
    pub value: String,
    /// What a top-level `let` calls it.
    name: Option<Name>,
    /// All that the run has printed, made safe to show.
    pub output: String,
    /// What nothing has caught.
    pub exception: Option<String>,
    /// With `--fold`: what the value is, such as a Church numeral.
    pub label: Option<String>,
    /// As in `{l = 5}`; empty if there are no locations.
    pub store: String,
    /// The definitions that the value or the store names.
    definitions: Table,
    /// Why there is no value, with the place in the source.
    pub trouble: Option<Diagnostic>,
}

impl Writer {
    /// Without colour, and with each term on one line.
    pub fn new(program: &Program, ascii: bool, max_chars: usize) -> Self {
        Self {
            style: program.style(ascii),
            max_chars,
            ..Self::default()
        }
    }

    /// The names to show functions by, if the debugger folds.
    pub(super) fn folds(&self, debugger: &Debugger) -> Option<&Folds> {
        let is_wanted = debugger.settings().fold;
        is_wanted.then(|| self.folds.get_or_init(|| Folds::of(debugger.program())))
    }

    /// Unlike JSON, text lists only so many locations.
    fn detail(&self) -> Detail {
        let mut detail = Detail::up_to(self.max_chars);
        detail.locations = detail.entries;
        detail
    }

    /// The debugger's state: the term with its redex marked, its cells, the store, and in the
    /// environment view the environment. `head` is to stand before the first line.
    fn state(&self, debugger: &mut Debugger, head: &str) -> Vec<Line> {
        let detail = Detail {
            with_scope: debugger.settings().view == View::Environment,
            function_names: debugger.function_names(),
            ..self.detail()
        };
        let width = self.width.unwrap_or(usize::MAX);
        let width = width.saturating_sub(head.width()).max(20);
        let folds = self.folds(debugger);
        fitted(debugger, detail, |mut snapshot, lengths| {
            fold(folds, &mut snapshot);
            state_lines(Parts::of(&snapshot, &self.style, lengths), width)
        })
    }

    fn after(&self, head: &str, lines: &[Line]) -> String {
        let (mut text, margin) = (String::new(), " ".repeat(head.width()));
        for (index, line) in lines.iter().enumerate() {
            text += if index == 0 { head } else { &margin };
            self.write_line(&mut text, &margin, line);
        }
        text
    }

    /// The debugger's state as the next step of a trace: after its number and the rule that led to
    /// it, and under a note if the strategy is switched there. Empty if it is left out.
    pub fn step(&self, debugger: &mut Debugger, before: &mut Before) -> String {
        let (step, calls_only) = (debugger.step(), debugger.filter().calls_only);
        let note =
            match debugger.has_switched_from(before.step.replace(step).map_or(step, |it| it + 1)) {
                true => format!("{:13}(from here on: {})\n", "", debugger.strategy_name()),
                false => String::new(),
            };
        let head = format!("{step:>3} {:8} ", before.label);
        let entered = calls_only
            .then(|| debugger.machine().entered().map(|it| it.to_string()))
            .flatten();
        before.label = entered.unwrap_or_else(|| debugger.rule_name().to_owned());
        let lines = self.state(debugger, &head);
        if calls_only && before.reads_like(&lines, "") {
            note
        } else {
            note + &self.after(&head, &lines)
        }
    }

    /// The debugger's state, with what happens next or how the run has ended.
    pub fn explained(&self, debugger: &mut Debugger) -> String {
        let (step, strategy) = (debugger.step(), debugger.strategy_name());
        let state = self.after("  ", &self.state(debugger, "  "));
        let snapshot = debugger.snapshot(&Detail {
            locations: 0,
            with_extras: true,
            ..Detail::up_to(400)
        });
        let printer = printer(&snapshot, &self.style);
        let explanation = explain(&snapshot, &printer, debugger.program());
        let lead = snapshot.status.outcome().map_or("next", |_| "outcome");
        let (heading, mut sentences) = (explanation.heading, explanation.sentences);
        if let Status::Limit(Limit::Steps | Limit::Memory, _) = snapshot.status {
            sentences.extend(recursion(debugger.machine(), &self.style));
        }
        let sentences = sentences.join(" ");
        format!("step {step}, {strategy}\n{state}  {lead}: {heading}. {sentences}")
    }

    /// The last line of a trace.
    pub fn closing(&self, debugger: &mut Debugger) -> String {
        let ending = self.ending(debugger);
        let label = ending.label.as_ref().map(|label| format!(": {label}"));
        format!("{}{}\n", ending.summary(), label.unwrap_or_default())
    }

    fn write_line(&self, text: &mut String, margin: &str, line: &Line) {
        let mut underline = String::new();
        for piece in &line.pieces {
            let paint = |paint: &Paint| paint(piece.role, piece.marks);
            let style = self.paint.as_ref().map(paint).unwrap_or_default();
            let _ = write!(text, "{style}{}{style:#}", piece.text);
            let mark = match piece.marks {
                marks if marks.contains(Mark::Culprit) => "^",
                marks if marks.contains(Mark::Redex) => self.style.symbol("▔", "^"),
                _ => " ",
            };
            underline.extend(std::iter::repeat_n(mark, piece.text.width()));
        }
        text.push('\n');
        if self.paint.is_none() && !underline.trim_end().is_empty() {
            let _ = writeln!(text, "{margin}{}", underline.trim_end());
        }
    }

    pub fn ending(&self, debugger: &mut Debugger) -> Ending {
        let (program, status) = (debugger.program().clone(), debugger.status());
        let mut detail = self.detail();
        if status != Status::Value {
            detail.term_chars = detail.term_chars.min(CULPRIT_CHARS);
        }
        detail.as_answer = status == Status::Value;
        let (folds, style, name) = (
            self.folds(debugger),
            program.answer_style(&self.style),
            debugger.term_name().cloned(),
        );
        let output = printed(debugger.machine().output());
        let ending = fitted(debugger, detail, |mut snapshot, lengths| {
            let label = folds.filter(|_| status == Status::Value && !snapshot.cut);
            let label = label
                .and_then(|folds| folds.within(&snapshot).label(&snapshot.tree, snapshot.term));
            fold(folds, &mut snapshot);
            let mut parts = Parts::of(&snapshot, &style, lengths);
            let mut ending = Ending {
                name: None,
                output: String::new(),
                exception: snapshot
                    .exception
                    .filter(|_| matches!(status, Status::Fault(..)))
                    .map(|it| parts.printer.string(it)),
                outcome: status.outcome(),
                steps: snapshot.step,
                value: String::new(),
                label,
                store: store_text(&mut parts),
                definitions: Table::default(),
                trouble: trouble(&snapshot, &parts.printer, &program),
            };
            if status == Status::Value {
                parts.measure();
                ending.value = term_line(&snapshot, &parts.printer, &[]).to_string();
                let used = snapshot.definitions.iter().filter(|it| {
                    it.is_in_use && !program.toplevel.library_names.contains(it.name.text())
                });
                ending.definitions = parts.entries(used);
            }
            ending
        });
        Ending {
            name,
            output,
            ..ending
        }
    }
}

impl Ending {
    /// As in "value after 7 steps".
    pub fn summary(&self) -> String {
        format!("{} after {}", outcome_name(self.outcome), steps(self.steps))
    }

    /// As `run` prints it.
    pub fn text(&self) -> String {
        let mut text = self.output.clone();
        if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        text += &match (self.outcome, &self.name) {
            (Some(Outcome::Value), Some(name)) => format!("{name} = {}", self.value),
            (Some(Outcome::Value), None) => self.value.clone(),
            (outcome, _) => outcome_name(outcome).to_owned(),
        };
        text.extend(self.label.iter().map(|label| format!("\nthat is: {label}")));
        for definition in &self.definitions.0 {
            text += &format!("\ndefined: {}", definition.equation());
        }
        if !self.store.is_empty() {
            text += &format!("\nstore: {}", self.store);
        }
        format!("{text}\nsteps: {}", self.steps)
    }
}

/// A program's output, with escapes for what could command a terminal.
pub fn printed(output: &[u8]) -> String {
    let text = String::from_utf8_lossy(output);
    let safe = |piece: &'_ str| {
        let words = piece.trim_end_matches(['\n', '\t']);
        visible(words).into_owned() + &piece[words.len()..]
    };
    text.split_inclusive(['\n', '\t']).map(safe).collect()
}

/// The end of a state's output on one line, as in `output: "a\n"`. `None` while there is none.
pub fn latest_output(snapshot: &Snapshot) -> Option<String> {
    let text = String::from_utf8_lossy(&snapshot.output);
    let start = text
        .char_indices()
        .nth_back(SHOWN_OUTPUT)
        .map_or(0, |(at, _)| at);
    let dots = if start > 0 || snapshot.output.len() < snapshot.output_length {
        "..."
    } else {
        ""
    };
    (snapshot.output_length > 0).then(|| format!("output: {dots}\"{}\"", visible(&text[start..])))
}

/// As in "1 edge" and "1,000 edges".
pub fn counted(count: u64, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(count))
}

pub fn steps(count: u64) -> String {
    counted(count, "step")
}

fn trouble(snapshot: &Snapshot, printer: &Printer, program: &Program) -> Option<Diagnostic> {
    let (status, step) = (snapshot.status, grouped(snapshot.step));
    let outcome = status.outcome().filter(|&it| it != Outcome::Value)?.name();
    let reason = ending(snapshot, printer, program);
    let mistake = Diagnostic::error(match status {
        Status::Fault(..) => format!("the run ends in `{outcome}` at step {step}. {reason}"),
        _ => format!("the run stops at step {step}. {reason}"),
    });
    let span = status.source().map(|source| program.tree.span(source));
    let (Some(span), Some(culprit)) = (span.filter(|it| it.is_in_file()), snapshot.redex) else {
        return Some(mistake);
    };
    let text = printer.string(culprit);
    let is_in_place = !matches!(status, Status::Fault(Fault::Diverges, _));
    let is_news = is_in_place && program.text_of(span) != text && text.chars().count() <= 60;
    let label = is_news.then(|| format!("by then this is `{text}`"));
    Some(mistake.at(span, label.unwrap_or_default()))
}

fn state_lines(mut parts: Parts, width: usize) -> Vec<Line> {
    parts.measure();
    let snapshot = parts.snapshot;
    let mark = snapshot.redex.map(|redex| (redex, main_mark(snapshot)));
    let mut lines = laid_out(snapshot, &parts.printer, mark.as_slice(), width);
    let (store, environment) = (store_text(&mut parts), parts.environment().listed());
    match lines.last_mut() {
        _ if store.is_empty() || is_paired(snapshot, &parts.printer) => {}
        Some(line) if line.width() + 3 + store.width() <= width => {
            let beside = words(format!("   {store}"), Role::Location, snapshot);
            line.pieces.push(beside);
        }
        _ => lines.push(line_of(store, Role::Location, snapshot)),
    }
    lines.extend(latest_output(snapshot).map(|text| line_of(text, Role::Literal, snapshot)));
    if !environment.is_empty() {
        let text = format!("environment: {environment}");
        lines.push(line_of(text, Role::Variable, snapshot));
    }
    lines
}

fn store_text(parts: &mut Parts) -> String {
    let store = parts.store();
    match parts.snapshot.store_size.saturating_sub(store.0.len()) {
        0 => store.braced(),
        more => format!("{{{}, and {} more}}", store.listed(), grouped(more as u64)),
    }
}
