//! The Source pane: the program as written, with the redex's origin and the breakpoints.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::{
    machine::Status,
    tui::{
        draw::{Canvas, Look, Row, Target, plain, text},
        session::Session,
        settings::Ink,
        states::State,
        view::Pane,
    },
};

/// How many bytes of a long line, on either side of the redex's start, could be in view.
const REACH: usize = 2000;

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, session: &mut Session, now: &State) {
    let look = canvas.look;
    let inside = canvas.frame(area, "Source".into(), session.view.focus == Pane::Source);
    let (program, starts, status) = (
        session.debugger.program(),
        &session.line_starts,
        now.snapshot.status,
    );
    let span = status
        .source()
        .map(|term| program.tree.span(term))
        .filter(|span| !span.is_empty());
    let marked = span.map_or(0..0, |span| span.start as usize..span.end as usize);
    let redex_line = span.map(|_| starts.partition_point(|start| *start <= marked.start) - 1);
    let ink = if matches!(status, Status::Fault(..)) {
        Ink::Culprit
    } else {
        Ink::Redex
    };

    let is_placed = std::mem::replace(&mut session.view.is_source_placed, true);
    let (scroll, height) = (
        session.view.scroll(Pane::Source),
        usize::from(inside.height),
    );
    if let Some(line) =
        redex_line.filter(|line| !is_placed && !(scroll.top..scroll.top + height).contains(line))
    {
        scroll.top = line.saturating_sub(height / 2);
    }
    let digits = starts.len().to_string().len();
    canvas.list(area, scroll, starts.len(), |index| {
        let mut breakpoints = session.debugger.breakpoints().iter();
        let has_breakpoint = breakpoints.any(|breakpoint| breakpoint.lines.contains(&(index + 1)));
        let gutter = Row::from(vec![
            look.span(Ink::Breakpoint, if has_breakpoint { "●" } else { " " }),
            look.span(Ink::Muted, format!("{:>digits$}", index + 1)),
            look.span(
                Ink::Focus,
                if redex_line == Some(index) {
                    "▸ "
                } else {
                    "  "
                },
            ),
        ]);
        let end = starts
            .get(index + 1)
            .map_or(program.source.text.trim_end().len(), |next| next - 1);
        let width = usize::from(inside.width).saturating_sub(gutter.width());
        let row = line(
            look,
            &program.source.text,
            starts[index]..end,
            &marked,
            ink,
            width,
        );
        (
            text::after(gutter, row),
            Some(Target::Item(Pane::Source, index)),
        )
    });
}

fn line(
    look: &Look,
    source: &str,
    bytes: Range<usize>,
    marked: &Range<usize>,
    ink: Ink,
    width: usize,
) -> Row {
    let centre = if bytes.contains(&marked.start) {
        marked.start
    } else {
        bytes.start
    };
    let boundary = |offset: usize| source.floor_char_boundary(offset.clamp(bytes.start, bytes.end));
    let (start, end) = (
        boundary(centre.saturating_sub(REACH)),
        boundary(centre + REACH),
    );
    let (from, to) = (
        boundary(marked.start.clamp(start, end)),
        boundary(marked.end.clamp(start, end)),
    );
    let is_comment = ["--", "//"]
        .iter()
        .any(|opening| source[start..end].trim_start().starts_with(opening));
    if is_comment {
        return look.row(Ink::Muted, &source[start..end]);
    }
    // The indentation of a later line is no part of the redex.
    let from = to - source[from..to].trim_start().len();
    let (before, redex) = (
        plain(&source[start..from]),
        look.span(ink, &source[from..to]),
    );
    let columns = if centre == marked.start {
        before.width()..before.width() + redex.width().min(width / 2)
    } else {
        0..0
    };
    text::around(
        &Row::from(vec![before, redex, plain(&source[to..end])]),
        columns,
        width,
    )
}
