//! The Output pane: the end of what the term has printed, with the last step's part marked.

use ratatui::layout::Rect;

use crate::{
    debugger::grouped,
    tui::{
        draw::{Canvas, Look, Pane, Row, plain, rect, text},
        model::{Run, State, View},
        settings::Ink,
    },
};

/// Before each row that the last step has added to.
const MARK: &str = "▸";

/// None while nothing has been printed. A state holds only a bounded part of a long output.
pub fn rows(look: &Look, run: &mut Run, now: &State, width: usize) -> Vec<Row> {
    let (output, length) = (&now.snapshot.output, now.snapshot.output_length);
    if length == 0 {
        return Vec::new();
    }
    let before = now
        .snapshot
        .step
        .checked_sub(1)
        .and_then(|step| run.state(step));
    let added = before.map_or(0, |before| {
        length.saturating_sub(before.snapshot.output_length)
    });
    let mut rest = output.as_slice();
    let is_cut = output.len() < length;
    while is_cut && rest.first().copied().is_some_and(is_inside_letter) {
        rest = &rest[1..];
    }
    let mut fresh = rest.len().saturating_sub(added);
    // A letter may have been printed a byte at a time.
    while fresh > 0 && rest.get(fresh).copied().is_some_and(is_inside_letter) {
        fresh -= 1;
    }
    let (mut rows, mut start) = (Vec::new(), 0);
    for line in rest.split_inclusive(|byte| *byte == b'\n') {
        let words = line.strip_suffix(b"\n").unwrap_or(line);
        let (old, new) = words.split_at(fresh.saturating_sub(start).min(words.len()));
        let [old, new] = [old, new].map(String::from_utf8_lossy);
        let dots = if is_cut && start == 0 { "…" } else { "" };
        let row = look.span(Ink::Muted, dots) + plain(old) + look.span(Ink::Result, new);
        start += line.len();
        let (style, wrapped) = (
            look.span(Ink::Result, "").style,
            text::wrap(&row, width.saturating_sub(2).max(1), 0),
        );
        let last = wrapped.len().saturating_sub(1);
        for (index, row) in wrapped.into_iter().enumerate() {
            let is_new =
                start > fresh && (index == last || row.spans.iter().any(|it| it.style == style));
            let mark = look.span(Ink::Focus, if is_new { MARK } else { " " }) + text::blank(1);
            rows.push(text::after(mark, row));
        }
    }
    rows
}

fn is_inside_letter(byte: u8) -> bool {
    byte & 0b1100_0000 == 0b1000_0000
}

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, rows: &[Row], view: &mut View, now: &State) {
    let title = match now.snapshot.output_length {
        all if all > now.snapshot.output.len() => format!("Output, {} bytes", grouped(all as u64)),
        _ => "Output".to_owned(),
    };
    let inside = canvas.frame(area, title, view.focus == Pane::Output);
    if rows.is_empty() {
        canvas.write(inside, &canvas.look.row(Ink::Muted, "empty"));
    }
    let lowest = rows.len().saturating_sub(rect::inside(area).height.into());
    view.output_back = view.output_back.min(lowest);
    view.scroll(Pane::Output).top = lowest - view.output_back;
    canvas.list(area, view.scroll(Pane::Output), rows);
}
