//! The Source pane: the program or its library as written, with the redex's origin, the chosen
//! clause and the breakpoints.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::{
    machine::Status,
    syntax::{SourceId, Span},
    tui::{
        draw::{Canvas, Look, Pane, Row, Target, plain, text},
        model::{Lines, Run, State, View},
        settings::Ink,
    },
};

/// How many bytes of a long line, on either side of the redex's start, could be in view.
const REACH: usize = 2000;

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, run: &Run, view: &mut View, now: &State) {
    let (look, (home, source, lines)) = (canvas.look, run.home_of(now));
    let is_file = home == SourceId::FILE;
    let title = if is_file {
        "Source"
    } else {
        "Source: the library"
    };
    let inside = canvas.frame(area, title, view.focus == Pane::Source);
    let is_here = |span: &Span| span.source == home && span.start < span.end;
    let span = run.origin_of(now).filter(is_here);
    let marked = span.map_or(0..0, Span::bytes);
    let redex_line = span.map(|_| lines.index_of(marked.start));
    let clause = now
        .snapshot
        .written_clause(run.program())
        .filter(is_here)
        .map(Span::bytes);
    let clause = clause.map(|it| lines.index_of(it.start)..lines.index_of(it.end - 1) + 1);
    let has_clauses = run.program().language.full().is_some();
    let ink = match now.snapshot.status {
        Status::Fault(..) => Ink::Culprit,
        _ => Ink::Redex,
    };

    let is_placed = std::mem::replace(&mut view.is_source_placed, true);
    let (scroll, height) = (view.scroll(Pane::Source), usize::from(inside.height));
    if let Some(line) = redex_line.filter(|_| !is_placed)
        && !(scroll.top..scroll.top + height).contains(&line)
    {
        scroll.top = line.saturating_sub(height / 2);
    }
    // Where both do not fit, the clause wins: the redex is in Reduction too.
    if let Some(clause) = clause.as_ref().filter(|_| !is_placed) {
        scroll.reveal(clause.end - 1, inside.height);
        scroll.reveal(clause.start, inside.height);
    }
    let digits = lines.count().to_string().len();
    let rows = scroll.window(lines.count(), inside.height).map(|index| {
        let (number, is_redex) = (index + 1, redex_line == Some(index));
        let mut breakpoints = run.breakpoints().iter();
        let has_breakpoint =
            is_file && breakpoints.any(|breakpoint| breakpoint.lines.contains(&number));
        let is_chosen = clause.as_ref().is_some_and(|it| it.contains(&index));
        let bar = match (has_clauses, is_chosen) {
            (false, _) => " ",
            (true, false) => "  ",
            (true, true) => "┃ ",
        };
        let gutter = look.span(Ink::Breakpoint, if has_breakpoint { "●" } else { " " })
            + look.span(Ink::Muted, format!("{number:>digits$}"))
            + look.span(Ink::Focus, if is_redex { "▸" } else { " " })
            + look.span(Ink::Focus, bar);
        let width = usize::from(inside.width).saturating_sub(gutter.width());
        text::after(
            gutter,
            line(look, (source, lines), index, &marked, ink, width),
        )
    });
    canvas.window(area, scroll, rows);
    canvas.target_rows(area, scroll, |index| Target::Item(Pane::Source, index));
}

fn line(
    look: &Look,
    (source, lines): (&str, &Lines),
    index: usize,
    marked: &Range<usize>,
    ink: Ink,
    width: usize,
) -> Row {
    let bytes = lines.bytes(index);
    let centre = Some(marked.start).filter(|start| bytes.contains(start));
    let centre = centre.unwrap_or(bytes.start);
    let boundary = |offset: usize| source.floor_char_boundary(offset.clamp(bytes.start, bytes.end));
    let [start, end] = [centre.saturating_sub(REACH), centre + REACH].map(boundary);
    let [from, to] = [marked.start, marked.end].map(|offset| boundary(offset.clamp(start, end)));
    if lines.is_comment(source, start..end) {
        return look.row(Ink::Muted, &source[start..end]);
    }
    // The indentation of a later line is no part of the redex.
    let from = to - source[from..to].trim_start().len();
    let before = plain(&source[start..from]);
    let redex = look.span(ink, &source[from..to]);
    let columns = match centre == marked.start {
        true => before.width()..before.width() + redex.width().min(width / 2),
        false => 0..0,
    };
    text::around(&(before + redex + plain(&source[to..end])), columns, width)
}
