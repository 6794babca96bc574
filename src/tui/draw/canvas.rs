//! The grid that a frame is drawn on.

use ratatui::{
    buffer::Buffer,
    layout::{Margin, Position, Rect},
    widgets::{Block, BorderType, Widget},
};

use rustc_hash::FxHashMap;

use super::{
    look::{Look, plain},
    rect,
    scroll::Scroll,
    target::{Pane, Target, Targets},
    text::{self, Row},
};
use crate::{debugger::grouped, tui::settings::Ink};

/// What `--ascii` puts for the screen's symbols. None of them can be part of a name.
const ASCII: [(&str, &str); 14] = [
    ("─━·", "-"),
    ("│┃", "|"),
    ("╭╮╰╯┏┓┗┛├└", "+"),
    ("▸⇒", ">"),
    ("▾↓", "v"),
    ("▲▔↑", "^"),
    ("…", "~"),
    ("▁", "."),
    ("●", "*"),
    ("◆", "%"),
    ("▂▃", "_"),
    ("▄▅", "="),
    ("▆▇█■", "#"),
    ("λ", "\\"),
];

pub struct Canvas<'frame> {
    buffer: &'frame mut Buffer,
    pub look: &'frame Look,
    targets: Targets,
    pub cursor: Option<Position>,
}

impl<'frame> Canvas<'frame> {
    pub fn new(buffer: &'frame mut Buffer, look: &'frame Look) -> Self {
        Self {
            buffer,
            look,
            targets: Targets::default(),
            cursor: None,
        }
    }

    pub fn clear(&mut self, area: Rect, ink: Ink) {
        let theme = &self.look.theme;
        let style = theme.style(Ink::Screen).patch(theme.style(ink));
        for place in area.positions() {
            if let Some(cell) = self.buffer.cell_mut(place) {
                cell.reset();
                cell.set_style(style);
            }
        }
    }

    /// Writes on the first row of `area`, as far as there is room. Gives the cells written.
    pub fn write(&mut self, area: Rect, row: &Row) -> Rect {
        let line = rect::nth_row(area, 0).intersection(self.buffer.area);
        if line.is_empty() {
            return Rect::ZERO;
        }
        let row = text::clip(row, line.width.into());
        let (end, _) = self.buffer.set_line(line.x, line.y, &row, line.width);
        Rect::new(line.x, line.y, end - line.x, 1)
    }

    pub fn write_all(&mut self, area: Rect, rows: &[Row]) {
        for (line, row) in area.rows().zip(rows) {
            self.write(line, row);
        }
    }

    /// Writes at the left of `rest`, and takes those cells off it.
    pub fn append(&mut self, rest: &mut Rect, row: impl Into<Row>) -> Rect {
        let written = self.write(*rest, &row.into());
        rect::cut_left(rest, written.width.into())
    }

    /// Writes at the right of `rest`, and takes those cells off it.
    pub fn append_right(&mut self, rest: &mut Rect, row: impl Into<Row>) {
        let row = row.into();
        self.write(rect::cut_right(rest, row.width()), &row);
    }

    pub fn target(&mut self, area: Rect, target: Target) {
        self.targets.push((area, target));
    }

    pub fn put_cursor(&mut self, area: Rect, row: usize, column: usize) {
        let place = rect::columns(rect::nth_row(area, row), column..column + 1);
        self.cursor = (!place.is_empty()).then(|| place.as_position());
    }

    /// Draws an empty box, heavier if it has the focus, and gives the room inside it.
    pub fn frame(&mut self, area: Rect, title: impl Into<Row>, has_focus: bool) -> Rect {
        self.clear(area, Ink::Screen);
        let (inside, theme) = (rect::inside(area), &self.look.theme);
        if inside == area {
            return area;
        }
        let (kind, border, heading) = match has_focus {
            true => (BorderType::Thick, Ink::Focus, Ink::Focus),
            false => (BorderType::Rounded, Ink::Border, Ink::Title),
        };
        let block = Block::bordered().border_type(kind);
        let block = block.border_style(theme.style(border));
        block.render(area, self.buffer);
        let title = text::clip(&title.into(), (inside.width - 1).into());
        let title = (text::after(" ", title) + plain(" ")).style(theme.style(heading));
        self.write(area.inner(Margin::new(1, 0)), &title);
        inside
    }

    /// Says on the lower edge of the box at `area` what lies out of view.
    pub fn footnote(&mut self, area: Rect, note: &str) {
        if !note.is_empty() {
            let note = self.look.span(Ink::Muted, format!(" {note} "));
            self.append_right(&mut rect::lower_edge(area), note);
        }
    }

    /// Fills the box at `area` with those of `rows` that `scroll` has in view.
    pub fn list(&mut self, area: Rect, scroll: &mut Scroll, rows: &[Row]) {
        let window = scroll.window(rows.len(), rect::inside(area).height);
        self.window(area, scroll, rows[window].iter().cloned());
    }

    /// The same for a long list, of which `rows` are only those of [`Scroll::window`].
    pub fn window(&mut self, area: Rect, scroll: &Scroll, rows: impl IntoIterator<Item = Row>) {
        let (inside, shown) = (rect::inside(area), scroll.shown());
        for ((index, line), mut row) in shown.clone().zip(inside.rows()).zip(rows) {
            if scroll.selected == Some(index) {
                row = text::fit(&row, line.width.into());
                row = self.look.over(Ink::Selected, row);
            }
            self.write(line, &row);
        }
        self.footnote(area, &out_of_view(shown.start, scroll.count - shown.end));
    }

    /// Fills the box at `area` with a list whose items take any number of rows. The item `wanted` is
    /// brought into view, if none is selected.
    pub fn items(
        &mut self,
        area: Rect,
        pane: Pane,
        scroll: &mut Scroll,
        (count, wanted): (usize, Option<usize>),
        mut rows_of: impl FnMut(usize) -> Vec<Row>,
    ) {
        let (inside, mut known) = (rect::inside(area), FxHashMap::default());
        let mut rows_of =
            |index: usize| known.entry(index).or_insert_with(|| rows_of(index)).clone();
        scroll.fit(count, wanted, inside.height, |index| rows_of(index).len());
        let mut lines = inside.rows();
        for index in scroll.top..count.min(scroll.shown().end + 1) {
            for (mut row, line) in rows_of(index).into_iter().zip(&mut lines) {
                if scroll.selected == Some(index) {
                    row = self
                        .look
                        .over(Ink::Selected, text::fit(&row, line.width.into()));
                }
                self.write(line, &row);
                self.target(line, Target::Item(pane, index));
            }
        }
        self.footnote(area, &out_of_view(scroll.top, count - scroll.shown().end));
    }

    /// Makes each row in view of the list at `area` a target.
    pub fn target_rows(&mut self, area: Rect, scroll: &Scroll, target: impl Fn(usize) -> Target) {
        let lines = rect::inside(area).rows();
        self.targets.extend(lines.zip(scroll.shown().map(target)));
    }

    /// Ends the frame, and gives what can be clicked and where the cursor is.
    pub fn finish(self) -> (Targets, Option<Position>) {
        for cell in &mut self.buffer.content {
            if self.look.ascii
                && !cell.symbol().is_ascii()
                && let Some((_, ascii)) = ASCII.iter().find(|(all, _)| all.contains(cell.symbol()))
            {
                cell.set_symbol(ascii);
            }
        }
        (self.targets, self.cursor)
    }
}

pub fn out_of_view(above: usize, below: usize) -> String {
    let side = |arrow, count| (count > 0).then(|| format!("{arrow} {}", grouped(count as u64)));
    let sides = [side("↑", above), side("↓", below)];
    sides.into_iter().flatten().collect::<Vec<_>>().join("  ")
}
