//! Runs and comparisons as LaTeX, with each redex underlined. Lines are broken here rather than by
//! TeX, which cannot break what is underlined; each is a paragraph, so pages break anywhere.

use std::fmt::Write;

use super::{
    holds_terms,
    reader::Reader,
    side_by_side::{Column, Compared},
    state::{State, stretches},
};
use crate::report::latex::{self, Page, Paper};

/// In typewriter characters: a step's number, its arrow with the rule, and the gap between columns.
const NUMBER_WIDTH: usize = 4;
const ARROW_WIDTH: usize = 9;
const GAP_WIDTH: usize = 1;
/// Runs that would get less than this are set under the others.
const LEAST_COLUMN_WIDTH: usize = 27;
/// What the table of a comparison takes besides its three columns that wrap.
const TABLE_WIDTH: usize = 44;
const LEAST_CELL_WIDTH: usize = 18;
/// A cell with more lines is set under the table, which cannot break over pages.
const CELL_LINES: usize = 5;

/// A fragment has no title, which is for the document around it to give.
pub fn document(name: &str, body: &str, page: Page, paper: Paper) -> String {
    let title = latex::paragraphs(name, page.width_on(paper) * 3 / 5);
    match page.is_fragment {
        true => page.document(paper, body),
        false => page.document(paper, &format!("{{\\Large\n{title}}}\n{body}")),
    }
}

/// Not a section, which would count among those of the document around a fragment.
fn heading(title: &str) -> String {
    format!("\\medskip\\textbf{{{title}}}\\par\\nopagebreak\\smallskip\n")
}

/// Terms are laid out narrower than their lines, since symbols are wider than letters.
fn layout_width(line_width: usize) -> usize {
    line_width - line_width / 11
}

fn boxed(width: usize, alignment: char, content: &str) -> String {
    format!(
        "\\makebox[{}][{alignment}]{{{content}}}",
        latex::length(width)
    )
}

fn number(step: &str) -> String {
    boxed(NUMBER_WIDTH, 'r', &format!("{step}\\enspace"))
}

pub fn run(body: &mut String, mut reader: Reader, page: Page) {
    let width = page.width_on(Paper::Upright);
    let term_width = width - NUMBER_WIDTH - ARROW_WIDTH;
    let needs = reader.on_paper(layout_width(term_width));
    body.push_str(&heading(&reader.title()));
    let mut reason = String::new();
    while let Some(state) = reader.next_state(needs) {
        if state.step == 0 && !state.definitions.0.is_empty() {
            for definition in &state.definitions.0 {
                *body += &latex::paragraphs(&page.with_symbols(&definition.equation()), width);
            }
            body.push_str("\\medskip\n");
        }
        if let Some(strategy) = state.switch {
            let _ = writeln!(
                body,
                "{}\\emph{{from here on: {strategy}}}\\par",
                number("")
            );
        }
        let mut margin = format!("\\smallskip{}", number(&state.step.to_string()));
        for line in step_lines(&state, term_width, page) {
            let _ = writeln!(body, "{margin}{line}\\par");
            margin = number("");
        }
        reason = state.sentences();
    }
    let closing = page.with_symbols(&format!("{} {reason}", reader.closing()));
    *body += &format!("\\medskip\n{}\\par\n", latex::escape(closing.trim_end()));
}

/// A state after the arrow of the step that led to it.
fn step_lines(state: &State, term_width: usize, page: Page) -> Vec<String> {
    let mut arrow = match state.last_rule {
        "" => String::new(),
        rule => format!("$\\rightarrow_{{{}}}$", latex::rule_name(rule)),
    };
    let after_arrow = |line: String| {
        let arrow = boxed(ARROW_WIDTH, 'l', &std::mem::take(&mut arrow));
        format!("{arrow}%\n  \\mbox{{\\strut\\texttt{{{line}}}}}")
    };
    let lines = lines(state, term_width, page);
    lines.into_iter().map(after_arrow).collect()
}

/// The term, the store and the environment, for typewriter type.
fn lines(state: &State, width: usize, page: Page) -> Vec<String> {
    let mut lines: Vec<Vec<(String, bool)>> = state.lines.iter().map(stretches).collect();
    let (store, environment) = (state.store_beside(), state.environment.listed());
    let width_of = |line: &[(String, bool)]| -> usize {
        line.iter().map(|(text, _)| latex::width(text)).sum()
    };
    match lines.last_mut() {
        _ if store.is_empty() => {}
        Some(line) if width_of(line) + 3 + latex::width(&store) <= width => {
            line.push((format!("   {store}"), false));
        }
        _ => lines.push(vec![(store, false)]),
    }
    if !environment.is_empty() {
        lines.push(vec![(format!("environment: {environment}"), false)]);
    }
    for (text, _) in lines.iter_mut().flatten() {
        *text = page.with_symbols(text);
    }
    lines
        .iter()
        .flat_map(|line| underlined(line, width))
        .collect()
}

/// One line, or several if it is too wide.
fn underlined(stretches: &[(String, bool)], width: usize) -> Vec<String> {
    let whole: String = stretches.iter().map(|(text, _)| text.as_str()).collect();
    let mut line_start = 0;
    let set_line = |line: &str| {
        let (line_end, mut start, mut set) = (line_start + line.len(), 0, String::new());
        for (text, is_marked) in stretches {
            let within = start.max(line_start)..(start + text.len()).min(line_end);
            let part = latex::typewriter(whole.get(within).unwrap_or_default());
            match *is_marked && !part.is_empty() {
                true => set += &format!("\\betastepredex{{\\smash{{{part}}}\\vphantom{{g}}}}"),
                false => set += &part,
            }
            start += text.len();
        }
        line_start = line_end;
        set
    };
    latex::wrapped(&whole, width).map(set_line).collect()
}

pub fn program(lines: &[String], page: Page) -> String {
    let set = |line: &String| match line.trim() {
        "" => "\\smallskip\n".to_owned(),
        _ => latex::paragraphs(line, page.width_on(Paper::Turned)),
    };
    heading("Program") + &String::from_iter(lines.iter().map(set))
}

/// How many of so many runs stand side by side, and how wide each then is.
fn columns(runs: usize, page: Page) -> (usize, usize) {
    let room = page.width_on(Paper::Turned) - NUMBER_WIDTH;
    let groups = runs.div_ceil((room / LEAST_COLUMN_WIDTH).max(1));
    let abreast = runs.div_ceil(groups);
    (abreast, room / abreast)
}

/// The width to lay out the terms of so many runs in.
pub fn column_layout_width(runs: usize, page: Page) -> usize {
    layout_width(columns(runs, page).1 - ARROW_WIDTH - GAP_WIDTH)
}

pub fn comparison(body: &mut String, compared: &Compared, page: Page) {
    body.push_str(&heading(&compared.title));
    let width = page.width_on(Paper::Turned);
    let mut table = compared.table.clone();
    for cell in table.iter_mut().flatten() {
        *cell = page.with_symbols(cell);
    }
    match width.saturating_sub(TABLE_WIDTH) / 3 {
        ..LEAST_CELL_WIDTH => write_list(body, &table, width),
        cell_width => write_table(body, &table, cell_width, width),
    }
    let _ = writeln!(body, "\\medskip\n{}\\par", compared.verdict);
    let (abreast, column_width) = columns(compared.columns.len(), page);
    for group in compared.columns.chunks(abreast) {
        write_reductions(body, group, column_width, page);
    }
}

fn write_reductions(body: &mut String, columns: &[Column], width: usize, page: Page) {
    let mut write_row = |gap: &str, mut step: String, cells: Vec<Vec<String>>| {
        body.push_str(gap);
        for index in 0..cells.iter().map(Vec::len).fold(0, usize::max) {
            body.push_str(&number(&std::mem::take(&mut step)));
            for lines in &cells {
                let line = lines.get(index).map_or("", String::as_str);
                let _ = write!(body, "%\n{}", boxed(width, 'l', line));
            }
            body.push_str("\\par\n");
        }
    };
    let title = |column: &Column| vec![format!("\\textbf{{{}}}", column.title)];
    write_row(
        "\\bigskip",
        String::new(),
        columns.iter().map(title).collect(),
    );
    let ending = |column: &Column| {
        let lines = latex::wrapped(&column.ending, width - GAP_WIDTH);
        Vec::from_iter(lines.map(|line| format!("\\emph{{{}}}", latex::escape(line))))
    };
    for step in 0..Column::rows(columns) {
        let cell = |column: &Column| match column.states.get(step) {
            Some(state) => step_lines(state, width - ARROW_WIDTH - GAP_WIDTH, page),
            None if step == column.states.len() => ending(column),
            None => Vec::new(),
        };
        let gap = if step == 0 {
            "\\nopagebreak\\smallskip"
        } else {
            "\\smallskip"
        };
        write_row(
            gap,
            Column::number(columns, step),
            columns.iter().map(cell).collect(),
        );
    }
}

/// A paragraph for each row, where the page is too narrow for a table.
fn write_list(body: &mut String, table: &[Vec<String>], width: usize) {
    for cells in &table[1..] {
        let named = cells.iter().zip(&table[0]).skip(1);
        let set = |(text, heading): (&String, &String)| match holds_terms(heading) {
            true => {
                let lines = latex::wrapped(text, width - 1);
                let lines = lines.map(|line| format!("\\mbox{{{}}}", latex::code(line.trim_end())));
                format!("{heading}: {}", Vec::from_iter(lines).join("\n"))
            }
            false => format!("{heading}: {}", latex::escape(text)),
        };
        let facts = Vec::from_iter(named.filter(|(text, _)| !text.is_empty()).map(set));
        let _ = writeln!(
            body,
            "\\smallskip\\textbf{{{}}}\\quad\n{}\\par",
            cells[0],
            facts.join(";\n")
        );
    }
}

fn write_table(body: &mut String, table: &[Vec<String>], cell_width: usize, width: usize) {
    let headings = &table[0];
    let alignment = |heading: &String| if heading == "steps" { 'r' } else { 'l' };
    let columns: String = headings.iter().map(alignment).collect();
    body.push_str("\\renewcommand{\\arraystretch}{1.3}\n");
    let _ = writeln!(body, "\\begin{{tabular}}{{{columns}}}\\hline");
    let _ = writeln!(body, "{} \\\\ \\hline", headings.join(" & "));
    let mut under_table = String::new();
    for cells in &table[1..] {
        let set_cell = |(text, heading): (&String, &String)| {
            cell(text, holds_terms(heading), cell_width).unwrap_or_else(|| {
                let (title, lines) = (&cells[0], latex::paragraphs(text, width));
                under_table += &format!("\\medskip\nThe {heading} under {title}:\\par\n{lines}");
                "\\emph{see below}".to_owned()
            })
        };
        let cells: Vec<String> = cells.iter().zip(headings).map(set_cell).collect();
        let _ = writeln!(body, "{} \\\\", cells.join(" & "));
    }
    *body += &format!("\\hline\\end{{tabular}}\\par\n{under_table}");
}

/// `None` if it is too long for the table.
fn cell(text: &str, is_term: bool, width: usize) -> Option<String> {
    let set = if is_term { latex::code } else { latex::escape };
    let lines = latex::wrapped(text, width).take(CELL_LINES + 1);
    let lines: Vec<String> = lines.map(|line| set(line.trim_end())).collect();
    let stacked = |lines| format!("\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{lines}\\end{{tabular}}");
    match lines.len() {
        0 | 1 => Some(lines.concat()),
        2..=CELL_LINES => Some(stacked(lines.join("\\\\\n"))),
        _ => None,
    }
}
