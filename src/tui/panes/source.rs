//! The Source pane: the program as written, with the redex's origin and the breakpoints.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::{
    machine::Status,
    tui::{
        draw::{Canvas, Look, Pane, Row, Target, plain, text},
        model::{Run, State, View},
        settings::Ink,
    },
};

/// How many bytes of a long line, on either side of the redex's start, could be in view.
const REACH: usize = 2000;

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, run: &Run, view: &mut View, now: &State) {
    let inside = canvas.frame(area, "Source", view.focus == Pane::Source);
    let (look, source, starts) = (canvas.look, &run.program().source.text, &run.line_starts);
    let span = run.origin_of(now).filter(|span| span.is_in_file());
    let marked = span.map_or(0..0, |span| span.start as usize..span.end as usize);
    let redex_line = span.map(|_| starts.partition_point(|start| *start <= marked.start) - 1);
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
    let digits = starts.len().to_string().len();
    let rows = scroll.window(starts.len(), inside.height).map(|index| {
        let (number, is_redex) = (index + 1, redex_line == Some(index));
        let mut breakpoints = run.breakpoints().iter();
        let has_breakpoint = breakpoints.any(|breakpoint| breakpoint.lines.contains(&number));
        let gutter = look.span(Ink::Breakpoint, if has_breakpoint { "●" } else { " " })
            + look.span(Ink::Muted, format!("{number:>digits$}"))
            + look.span(Ink::Focus, if is_redex { "▸ " } else { "  " });
        let end = starts.get(number).map(|next| next - 1);
        let bytes = starts[index]..end.unwrap_or(source.trim_end().len());
        let width = usize::from(inside.width).saturating_sub(gutter.width());
        text::after(gutter, line(look, source, bytes, &marked, ink, width))
    });
    canvas.window(area, scroll, rows);
    canvas.target_rows(area, scroll, |index| Target::Item(Pane::Source, index));
}

fn line(
    look: &Look,
    source: &str,
    bytes: Range<usize>,
    marked: &Range<usize>,
    ink: Ink,
    width: usize,
) -> Row {
    let centre = Some(marked.start).filter(|start| bytes.contains(start));
    let centre = centre.unwrap_or(bytes.start);
    let boundary = |offset: usize| source.floor_char_boundary(offset.clamp(bytes.start, bytes.end));
    let [start, end] = [centre.saturating_sub(REACH), centre + REACH].map(boundary);
    let [from, to] = [marked.start, marked.end].map(|offset| boundary(offset.clamp(start, end)));
    if let Some("--" | "//") = source[start..end].trim_start().get(..2) {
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
