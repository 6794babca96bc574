//! A term's denotation, why it has none, and the chain of a recursive function as a table.

use serde::Serialize;
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::{Report, columns};
use crate::{
    analysis::denotation::{Denotation, Line, Settings, Stop},
    debugger::grouped,
    language::Program,
    machine::arithmetic::MAX_INTEGER_BITS,
    print::{Printer, Style},
    syntax::Diagnostic,
};

#[derive(Serialize)]
pub struct Meaning {
    outcome: &'static str,
    value: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
    /// What text says where there is no value.
    #[serde(skip)]
    word: &'static str,
}

/// A meaning, with the lines that work it out.
#[derive(Serialize)]
pub struct Worked {
    #[serde(flatten)]
    pub meaning: Meaning,
    pub steps: Vec<Line>,
}

/// A row for each element of the chain, and a column for each argument.
pub struct Chain<'a> {
    pub name: &'a str,
    pub rows: Vec<Vec<Meaning>>,
    pub style: &'a Style,
}

pub fn bottom(style: &Style) -> &'static str {
    style.symbol("⊥", "_|_")
}

impl Meaning {
    pub fn of(denotation: &Denotation, style: &Style, max_chars: usize) -> Self {
        let (outcome, word) = match denotation {
            Ok(_) => ("value", ""),
            Err(Stop::Error) => ("error", "error"),
            Err(Stop::TypeError) => ("typeerror", "typeerror"),
            Err(Stop::Bottom) => ("bottom", bottom(style)),
            Err(Stop::Steps | Stop::Memory | Stop::IntegerSize | Stop::Free(_)) => {
                ("limit", "undecided")
            }
        };
        let answer = denotation.as_ref().ok();
        let mut value = answer.map(|it| Printer::new(&it.tree, &[it.root], style).string(it.root));
        let is_too_long = value
            .as_mut()
            .is_some_and(|text| style.cut(text, max_chars));
        Self {
            outcome,
            value,
            cut: is_too_long || answer.is_some_and(|answer| answer.is_cut),
            word,
        }
    }
}

impl Report for Meaning {
    fn text(&self) -> String {
        self.value.as_deref().unwrap_or(self.word).to_owned()
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        [self]
    }
}

impl Report for Worked {
    fn text(&self) -> String {
        /// Deeper lines give their level as a number.
        const MOST_LEVELS: usize = 16;
        let line = |Line { level, text }: &Line| match *level {
            0..=MOST_LEVELS => format!("{}{text}\n", "    ".repeat(*level)),
            _ => format!("{:>1$} {text}\n", format!("({level})"), 4 * MOST_LEVELS + 3),
        };
        self.steps
            .iter()
            .map(line)
            .chain([self.meaning.text()])
            .collect()
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        [self]
    }
}

impl Report for Chain<'_> {
    fn text(&self) -> String {
        let arguments = (0..self.rows.len()).map(|argument| argument.to_string());
        let mut table = vec![Vec::from_iter(
            [self.name.to_owned()].into_iter().chain(arguments),
        )];
        for (number, row) in self.rows.iter().enumerate() {
            let name = [element_name(number, self.style)].into_iter();
            table.push(name.chain(row.iter().map(Meaning::text)).collect());
        }
        let (widths, mut text) = (columns::widths(&table, usize::MAX), String::new());
        let line = |cells: usize| self.style.symbol("─", "-").repeat(cells);
        let (bar, cross) = (self.style.symbol("│", "|"), self.style.symbol("┼", "+"));
        for (index, row) in table.iter().enumerate() {
            let padding = |column: usize| columns::padding(&row[column], widths[column]);
            let cell = |column: usize| format!("  {}{}", padding(column), row[column]);
            let cells: String = (1..row.len()).map(cell).collect();
            text += &format!("{}{} {bar}{cells}\n", row[0], padding(0));
            if index == 0 {
                text += &format!("{}{cross}{}\n", line(widths[0] + 1), line(cells.width()));
            }
        }
        text
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        let rows = self.rows.iter().enumerate();
        rows.map(|(n, results)| json!({"n": n, "results": results}))
    }
}

/// As in `F³⊥`.
fn element_name(number: usize, style: &Style) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    if style.ascii {
        return format!("F^{number} {}", bottom(style));
    }
    let raise = |digit: u8| RAISED[usize::from(digit - b'0')];
    let raised: String = number.to_string().bytes().map(raise).collect();
    format!("F{raised}⊥")
}

/// Why there is no value, unless the outcome says it all.
pub fn remark(stop: Stop, program: &Program, settings: &Settings) -> Option<Diagnostic> {
    let undecided = |why: &str| Diagnostic::error(format!("the denotation is undecided: {why}"));
    let [depth, steps, bits] = [
        settings.depth,
        settings.limits.steps,
        MAX_INTEGER_BITS as u64,
    ]
    .map(grouped);
    Some(match stop {
        Stop::Error | Stop::TypeError => return None,
        Stop::Free(variable) => Diagnostic::error("the denotation depends on a free variable")
            .at(program.tree.span(variable), "nothing binds this")
            .help("give it a value with `let`"),
        Stop::Bottom => Diagnostic::warning(format!("there is no value at depth {depth}"))
            .help("if the program ends under this strategy, a greater --depth gives its value"),
        Stop::Steps => undecided(&format!(
            "it passes {steps} steps, the limit of --max-steps"
        )),
        Stop::Memory => undecided("it needs more memory than --max-memory allows"),
        Stop::IntegerSize => undecided(&format!("an integer passes the limit of {bits} bits")),
    })
}
