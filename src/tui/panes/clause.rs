//! For the Next pane: the chosen clause as it stands in the source, and what its variables are
//! bound to.

use super::folding::{Folded, Stage};
use crate::{
    debugger::place_name,
    syntax::Span,
    tui::{
        draw::{Look, Row, plain, text},
        model::{Run, State},
        settings::Ink,
    },
};

/// No more of a clause than this could be in view.
const MOST_BYTES: usize = 8000;
/// Between two bindings on a row.
const GAP: usize = 3;

/// In at most `room` rows, if that is two or more. The clause is cut before its bindings are.
pub fn rows(look: &Look, run: &Run, now: &State, width: usize, room: usize) -> Vec<Row> {
    let Some(span) = now.snapshot.written_clause(run.program()) else {
        let width = width.saturating_sub("with ".len()).max(1);
        return text::hanging(
            look.span(Ink::Muted, "with "),
            at_most(bindings(look, run, now, width), room, width),
        )
        .collect();
    };
    let place = place_name(run.program(), span);
    let place = place
        .trim_start_matches("the ")
        .trim_start_matches("given ");
    let label = |word: &str| look.span(Ink::Muted, format!("{word:0$} ", place.len()));
    let width = width.saturating_sub(place.len() + 1).max(1);
    let bindings = at_most(
        bindings(look, run, now, width),
        room.saturating_sub(1),
        width,
    );
    let lines = at_most(
        lines(run, span, width),
        room.saturating_sub(bindings.len()),
        width,
    );
    let lines = text::hanging(label(place), lines);
    lines
        .chain(text::hanging(label("with"), bindings))
        .collect()
}

pub fn at_most(mut rows: Vec<Row>, most: usize, width: usize) -> Vec<Row> {
    if rows.len() > most.max(1) {
        rows.truncate(most.max(1));
        let last = rows.pop().unwrap_or_default();
        rows.push(text::clip(&(last + plain(" …")), width));
    }
    rows
}

/// Its own lines, moved left together.
fn lines(run: &Run, span: Span, width: usize) -> Vec<Row> {
    let clause = run.program().text_of(span);
    let clause = &clause[..clause.floor_char_boundary(MOST_BYTES)];
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let written = || clause.lines().filter(|line| !line.trim().is_empty());
    let least = written().skip(1).map(indent).min().unwrap_or(0);
    let row = |(index, line): (usize, &str)| match index {
        0 => plain(line).into(),
        _ => text::blank(2) + plain(&line[least..]),
    };

    let rows = written().enumerate().map(row);
    rows.flat_map(|row: Row| text::wrap(&row, width, 4))
        .collect()
}

/// As many to a row as fit.
fn bindings(look: &Look, run: &Run, now: &State, width: usize) -> Vec<Row> {
    let mut folded = Folded::new(now, now.snapshot.focus);
    folded.fold(Stage::Names);
    let (printer, mut rows) = (folded.printer(&run.style), Vec::<Row>::new());
    for (name, term) in &now.snapshot.bindings() {
        let name = look.span(Ink::Binder, name) + look.span(Ink::Muted, " := ");
        let binding = text::after(name, look.term(&printer.line(*term, &[])));
        match rows.last_mut() {
            Some(row) if row.width() + GAP + binding.width() <= width => {
                row.extend(text::after(text::blank(GAP), binding));
            }
            _ => rows.push(text::clip(&binding, width)),
        }
    }
    rows
}
