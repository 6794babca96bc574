//! Runs and comparisons as Markdown tables, with each redex in bold.

use std::fmt::Write;

use super::{
    holds_terms,
    reader::Reader,
    state::{State, stretches},
};
use crate::report::{columns, markdown};

const HEADING: [&str; 5] = ["step", "rule", "term", "store", "environment"];

pub fn document(name: &str, body: &str) -> String {
    format!("# {}\n{body}", markdown::code(name))
}

pub fn run(body: &mut String, mut reader: Reader) {
    let needs = reader.on_paper(usize::MAX);
    let _ = write!(body, "\n## {}\n\n", reader.title());
    let (mut rows, mut reason) = (Vec::new(), String::new());
    while let Some(state) = reader.next_state(needs) {
        if rows.is_empty() && !state.definitions.0.is_empty() {
            let equations = state.definitions.0.iter().map(|it| it.equation() + "\n");
            let _ = writeln!(body, "{}", markdown::block(&equations.collect::<String>()));
        }
        if let Some(strategy) = state.switch {
            let note = format!("*from here on: {strategy}*");
            rows.push(["", "", &note, "", ""].map(str::to_owned));
        }
        rows.push([
            state.step.to_string(),
            state.last_rule.to_owned(),
            term(&state),
            code(&state.store.braced()),
            code(&state.environment.listed()),
        ]);
        reason = state.sentences();
    }
    let closing = format!("{} {reason}", reader.closing());
    body.push_str(&markdown::table(&columns::used(HEADING, rows)));
    let _ = writeln!(body, "\n{}", markdown::escape(closing.trim_end()));
}

pub fn comparison(body: &mut String, title: &str, table: &[Vec<String>], verdict: &str) {
    let mut rows = table.to_vec();
    for row in &mut rows[1..] {
        for (cell, heading) in row.iter_mut().zip(&table[0]) {
            *cell = match holds_terms(heading) {
                true => code(cell),
                false => markdown::escape(cell),
            };
        }
    }
    *body += &format!("\n## {title}\n\n{}\n{verdict}\n", markdown::table(&rows));
}

/// Nothing inside a code span can be bold, so the redex gets a span of its own.
fn term(state: &State) -> String {
    let mut cell = String::new();
    for line in &state.lines {
        for (text, is_marked) in stretches(line) {
            // A span would lose the spaces at its ends.
            if text.starts_with(' ') && !cell.ends_with(' ') {
                cell.push(' ');
            }
            let bold = if is_marked { "**" } else { "" };
            let _ = write!(cell, "{bold}{}{bold}", code(text.trim()));
            if text.ends_with(' ') {
                cell.push(' ');
            }
        }
        cell.push(' ');
    }
    cell.trim().to_owned()
}

fn code(text: &str) -> String {
    match text {
        "" => String::new(),
        _ => markdown::code(text).replace('|', "\\|"),
    }
}
