//! The Source pane: the program or its library as written, with the redex's origin, the chosen
//! clause and the breakpoints.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::{
    language::Program,
    machine::Status,
    print::Marks,
    syntax::{SourceId, Span},
    tui::{
        draw::{Canvas, Look, Pane, Row, plain, text},
        model::{Lines, Run, State, View},
        settings::Ink,
    },
};

/// How many bytes of a long line, on either side of the redex's start, could be in view.
const REACH: usize = 2000;
/// A longer line is cut around the redex.
const MOST_WRAPPED: usize = 3;
/// No terminal has more rows.
const MOST_COUNTED: usize = 500;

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

    let ink = match now.snapshot.status {
        Status::Fault(..) => Ink::Culprit,
        _ => Ink::Redex,
    };

    let is_placed = std::mem::replace(&mut view.is_source_placed, true);
    let (scroll, height) = (view.scroll(Pane::Source), usize::from(inside.height));
    // Where both do not fit, the redex wins: Next names the clause.
    let is_near = |it: &Range<usize>| {
        redex_line.is_none_or(|line| (it.start..it.start + height).contains(&line))
    };
    let wanted = match (clause.clone().filter(is_near), redex_line) {
        (Some(clause), line) => Some(clause.start..clause.end.max(line.map_or(0, |it| it + 1))),
        (None, line) => line.map(|it| it..it + 1),
    }
    .filter(|_| !is_placed);
    if let Some(wanted) = &wanted
        && !scroll.shown().contains(&wanted.start)
    {
        let is_all_in_view = lines.count() - lines.heading() <= height;
        scroll.top = if is_all_in_view {
            lines.heading()
        } else {
            wanted
                .start
                .saturating_sub(height.saturating_sub(wanted.len()) / 2)
        };
    }
    let last_wanted = wanted.map(|it| (it.end - 1).min(it.start + height / 2));
    let digits = lines.count().to_string().len();
    let rows_of = |index: usize| {
        let (number, is_redex) = (index + 1, redex_line == Some(index));
        let has_breakpoint = is_file
            && run
                .breakpoints()
                .iter()
                .any(|it| it.lines.contains(&number));
        let is_chosen = clause.as_ref().is_some_and(|it| it.contains(&index));
        let gutter = look.span(Ink::Breakpoint, if has_breakpoint { "●" } else { " " })
            + look.span(Ink::Muted, format!("{number:>digits$}"))
            + look.span(Ink::Focus, if is_redex { "▸" } else { " " })
            + look.span(Ink::Focus, if is_chosen { "┃" } else { " " });
        let width = usize::from(inside.width)
            .saturating_sub(gutter.width())
            .max(1);
        let row = line(
            look,
            (source, lines, run.program()),
            index,
            (&marked, ink),
            width * MOST_WRAPPED.min(height).max(1),
        );
        let indent = source[lines.bytes(index)]
            .bytes()
            .take(width)
            .take_while(|it| *it == b' ')
            .count();
        text::hanging(gutter, text::wrap(&row, width, indent + 4)).collect()
    };
    canvas.items(
        area,
        Pane::Source,
        scroll,
        (lines.count(), last_wanted),
        rows_of,
    );
}

/// How many rows the file takes at this width, the comment at its top aside.
pub fn rows(run: &Run, width: usize) -> usize {
    let (text, lines) = (&run.program().source.text, run.file_lines());
    let room = width
        .saturating_sub(lines.count().to_string().len() + 3)
        .max(1);
    let rows = |index: usize| {
        text[lines.bytes(index)]
            .chars()
            .take(REACH)
            .count()
            .div_ceil(room)
            .clamp(1, MOST_WRAPPED)
    };
    (lines.heading()..lines.count())
        .take(MOST_COUNTED)
        .map(rows)
        .sum()
}

fn line(
    look: &Look,
    (source, lines, program): (&str, &Lines, &Program),
    index: usize,
    (marked, ink): (&Range<usize>, Ink),
    width: usize,
) -> Row {
    let bytes = lines.bytes(index);
    let centre = Some(marked.start).filter(|start| bytes.contains(start));
    let centre = centre.unwrap_or(bytes.start);
    let boundary = |offset: usize| source.floor_char_boundary(offset.clamp(bytes.start, bytes.end));
    let [start, end] = [centre.saturating_sub(REACH), centre + REACH].map(boundary);
    let [from, to] = [marked.start, marked.end].map(|offset| boundary(offset.clamp(start, end)));
    // The indentation of a later line is no part of the redex.
    let from = to - source[from..to].trim_start().len();
    let coloured = |bytes: Range<usize>| {
        let stretches = lines.stretches(source, bytes, program).into_iter();
        Row::from_iter(stretches.map(|(bytes, role)| {
            plain(&source[bytes]).style(look.theme.term_style(role, Marks::default()))
        }))
    };
    let (before, redex) = (coloured(start..from), look.span(ink, &source[from..to]));
    let columns = match centre == marked.start {
        true => before.width()..before.width() + redex.width().min(width / 2),
        false => 0..0,
    };
    text::around(
        &text::after(before + redex, coloured(to..end)),
        columns,
        width,
    )
}
