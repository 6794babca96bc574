//! Fitting styled text to a width, measured in terminal cells.

use std::ops::Range;

use ratatui::{
    style::Style,
    text::{Line, Span},
};

/// A styled line that owns its text.
pub type Row = Line<'static>;

/// What the user sees as one character each.
fn glyphs(row: &Row) -> impl Iterator<Item = Span<'_>> {
    let graphemes = row.styled_graphemes(Style::new());
    graphemes.map(|grapheme| Span::styled(grapheme.symbol, grapheme.style))
}

/// With neighbours of one style made one span, which keeps accents on their letters.
pub fn merged<'text>(pieces: impl IntoIterator<Item = Span<'text>>) -> Row {
    let mut spans: Vec<Span<'static>> = Vec::new();
    for piece in pieces {
        match spans.last_mut() {
            Some(last) if last.style == piece.style => {
                last.content.to_mut().push_str(&piece.content)
            }
            _ => spans.push(Span::styled(piece.content.into_owned(), piece.style)),
        }
    }
    Line::from(spans)
}

pub fn blank(width: usize) -> Span<'static> {
    Span::raw(" ".repeat(width))
}

/// `first`, then `rest`, as one row.
pub fn after(first: impl Into<Row>, rest: Row) -> Row {
    let mut row = first.into();
    row.spans.extend(rest.spans);
    row
}

/// `first` before the first row, and as much blank before each of the others.
pub fn hanging(first: impl Into<Row>, rows: Vec<Row>) -> impl Iterator<Item = Row> {
    let first = first.into();
    let later = std::iter::repeat(blank(first.width()).into());
    let margins = [first].into_iter().chain(later);
    margins.zip(rows).map(|(margin, row)| after(margin, row))
}

/// The cells from `start` on, in at most `width`, with `…` at each end where text was left out.
pub fn window(row: &Row, start: usize, width: usize) -> Row {
    let whole = row.width();
    if start == 0 && whole <= width {
        return row.clone();
    }
    let (cut_before, cut_after) = (start > 0, whole > start + width);
    if whole <= start || width == 0 {
        return Row::default();
    }
    let from = if cut_before { start + 1 } else { start };
    let to = start + if cut_after { width - 1 } else { width };
    let mut column = 0;
    let shown = glyphs(row).map_while(|glyph| {
        let at = column;
        column += glyph.width();
        (column <= to).then_some((at, glyph))
    });
    let shown = shown.filter(|(at, _)| *at >= from).map(|(_, glyph)| glyph);
    let dots = |wanted: bool| wanted.then_some(Span::raw("…")).into_iter();
    let before = dots(cut_before && width > 1);
    merged(before.chain(shown).chain(dots(cut_after)))
}

pub fn clip(row: &Row, width: usize) -> Row {
    window(row, 0, width)
}

/// Exactly `width` cells wide.
pub fn fit(row: &Row, width: usize) -> Row {
    let row = clip(row, width);
    let gap = blank(width.saturating_sub(row.width()));
    row + gap
}

/// Breaks at spaces where it can, and inside a word where it must. Later rows hang by `indent`.
pub fn wrap(row: &Row, width: usize, indent: usize) -> Vec<Row> {
    if row.width() <= width {
        return vec![row.clone()];
    }
    let indent = indent.min(width / 2);
    let mut rows: Vec<Row> = Vec::new();
    let mut current: Vec<Span<'_>> = Vec::new();
    let mut used = 0;
    let hang = |rows: &[Row]| blank(if rows.is_empty() { 0 } else { indent });
    for glyph in glyphs(row) {
        if used + glyph.width() > width && !current.is_empty() {
            let at_a_space = glyph.content == " ";
            let space = current.iter().rposition(|glyph| glyph.content == " ");
            let rest = match space.filter(|space| *space > 0 && !at_a_space) {
                Some(space) => current.drain(space..).skip(1).collect(),
                None => Vec::new(),
            };
            rows.push(after(hang(&rows), merged(current)));
            used = indent + rest.iter().map(Span::width).sum::<usize>();
            current = rest;
            if at_a_space {
                continue;
            }
        }
        used += glyph.width();
        current.push(glyph);
    }
    if !current.is_empty() {
        rows.push(after(hang(&rows), merged(current)));
    }
    rows
}

/// The row in at most `width` cells, moved along so that `columns` are in view.
pub fn around(row: &Row, columns: Range<usize>, width: usize) -> Row {
    if columns.end < width || row.width() <= width {
        return clip(row, width);
    }
    let margin = (width.saturating_sub(columns.len()) * 2 / 3).max(2);
    let start = columns.start.saturating_sub(margin);
    window(row, start.min(row.width() - width), width)
}

/// The row in at most `width` cells, keeping its start and a little of its end.
pub fn without_middle(row: &Row, width: usize) -> Row {
    let (whole, end) = (row.width(), width / 3);
    if whole <= width || end < 2 {
        return clip(row, width);
    }
    let start = clip(row, width - end + 1);
    let rest = window(row, whole - end, end);
    after(start, merged(glyphs(&rest).skip(1)))
}
