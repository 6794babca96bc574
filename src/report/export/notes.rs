//! Runs and comparisons as Markdown tables, with each redex in bold.

use std::fmt::Write;

use super::{
    holds_terms,
    reader::Reader,
    side_by_side::{Column, Compared},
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
            code(&state.store_beside()),
            code(&state.environment.listed()),
        ]);
        reason = state.sentences();
    }
    let closing = format!("{} {reason}", reader.closing());
    body.push_str(&markdown::table(&columns::used(HEADING, rows)));
    let _ = writeln!(body, "\n{}", markdown::escape(closing.trim_end()));
}

pub fn program(lines: &[String]) -> String {
    format!(
        "\n## Program\n\n{}",
        markdown::block(&(lines.join("\n") + "\n"))
    )
}

pub fn comparison(body: &mut String, compared: &Compared) {
    let Compared {
        title,
        table,
        verdict,
        columns,
    } = compared;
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
    let row = |first: String, cell: &dyn Fn(&Column) -> String| {
        Vec::from_iter([first].into_iter().chain(columns.iter().map(cell)))
    };
    let mut rows = vec![row("step".to_owned(), &|column| column.title.clone())];
    for step in 0..Column::rows(columns) {
        let cell = |column: &Column| match column.states.get(step) {
            Some(state) => whole_state(state),
            None if step == column.states.len() => format!("*{}*", column.ending),
            None => String::new(),
        };
        rows.push(row(Column::number(columns, step), &cell));
    }
    *body += &format!("\n{}", markdown::table(&rows));
}

/// In one cell, after the rule that led to it.
fn whole_state(state: &State) -> String {
    let mut parts = Vec::new();
    parts.extend((state.step > 0).then(|| format!("*{}*", state.last_rule)));
    parts.extend([term(state), code(&state.store_beside())]);
    let environment = code(&state.environment.listed());
    parts.extend((!environment.is_empty()).then(|| format!("environment: {environment}")));
    parts.retain(|part| !part.is_empty());
    parts.join(" ")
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
