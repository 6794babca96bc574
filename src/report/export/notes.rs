//! Runs and comparisons as Markdown tables, with each redex in bold.

use std::fmt::Write;

use super::{
    holds_terms,
    reader::Reader,
    state::{Needs, State, stretches},
};
use crate::{
    machine::Rule,
    report::{
        comparison::{self, Row},
        markdown,
    },
};

const HEADING: [&str; 5] = ["step", "rule", "term", "store", "environment"];

pub fn document(name: &str, body: &str) -> String {
    format!("# {}\n{body}", markdown::code(name))
}

pub fn run(body: &mut String, mut reader: Reader) {
    let needs = Needs {
        width: None,
        scope: reader.shows_environments(),
        explanation: false,
    };
    let _ = write!(body, "\n## {}\n\n", reader.title());
    let (mut rows, mut reason) = (Vec::new(), String::new());
    while let Some(state) = reader.next_state(needs) {
        if rows.is_empty() && !state.definitions.is_empty() {
            let equations = state.definitions.iter().map(|it| it.equation() + "\n");
            let _ = writeln!(body, "{}", markdown::block(&equations.collect::<String>()));
        }
        if let Some(strategy) = state.switch {
            let note = format!("*from here on: {strategy}*");
            rows.push(["", "", &note, "", ""].map(str::to_owned));
        }
        rows.push([
            state.step.to_string(),
            state.last_rule.map_or("", Rule::name).to_owned(),
            term(&state),
            code(&state.store_text()),
            code(&state.environment_text()),
        ]);
        reason = state.sentences();
    }
    let is_used = |column: &usize| rows.iter().any(|row| !row[*column].is_empty());
    let columns: Vec<usize> = (0..HEADING.len()).filter(is_used).collect();
    rows.insert(0, HEADING.map(str::to_owned));
    let used_cells = |mut row: [String; 5]| {
        let cells = columns.iter();
        cells.map(|&at| std::mem::take(&mut row[at])).collect()
    };
    let rows: Vec<Vec<String>> = rows.into_iter().map(used_cells).collect();
    let closing = format!("{} {reason}", reader.closing());
    body.push_str(&markdown::table(&rows));
    let _ = writeln!(body, "\n{}", markdown::escape(closing.trim_end()));
}

pub fn comparison(body: &mut String, title: &str, rows: &[Row]) {
    let mut table = comparison::table(rows);
    if let Some((heading, rows)) = table.split_first_mut() {
        for (cell, heading) in rows
            .iter_mut()
            .flat_map(|row| row.iter_mut().zip(&*heading))
        {
            *cell = match holds_terms(heading) {
                true => code(cell),
                false => markdown::escape(cell),
            };
        }
    }
    let (table, verdict) = (markdown::table(&table), comparison::verdict(rows));
    let _ = write!(body, "\n## {title}\n\n{table}\n{verdict}\n");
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
