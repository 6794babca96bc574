//! The grid that a frame is drawn on, and what a click at each place on it means.

use ratatui::{
    buffer::Buffer,
    layout::{Position, Rect},
    widgets::{Block, BorderType, Widget},
};

use super::{
    look::{Look, plain},
    text::{self, Row},
};
use crate::debugger::grouped;
use crate::tui::{
    scroll::Scroll,
    settings::{Ink, Key},
    view::Pane,
};

/// What `--ascii` puts for the screen's symbols. None of them can be part of a name.
const ASCII: [(&str, &str); 14] = [
    ("─━·", "-"),
    ("│┃", "|"),
    ("╭╮╰╯┏┓┗┛├└", "+"),
    ("▸", ">"),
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// Covers what lies under it.
    Nothing,
    /// Runs a line, as if it had been typed after `:`.
    Line(String),
    Key(Key),
    /// A step, which dragging reaches too.
    Timeline(u64),
    Pane(Pane),
    /// An item of a pane's list.
    Item(Pane, usize),
    /// A row of the open dialog.
    Row(usize),
}

/// Later targets lie over earlier ones.
#[derive(Debug, Default)]
pub struct Targets(Vec<(Rect, Target)>);

impl Targets {
    /// The targets at a place, topmost first, each with the column within it.
    pub fn at(&self, place: Position) -> impl Iterator<Item = (&Target, usize)> {
        let under = self
            .0
            .iter()
            .rev()
            .filter(move |(area, _)| area.contains(place));
        under.map(move |(area, target)| (target, usize::from(place.x - area.x)))
    }
}

pub struct Canvas<'frame> {
    buffer: &'frame mut Buffer,
    pub look: &'frame Look,
    pub targets: Targets,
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
        let style = self
            .look
            .theme
            .style(Ink::Screen)
            .patch(self.look.theme.style(ink));
        for place in area.positions() {
            if let Some(cell) = self.buffer.cell_mut(place) {
                cell.reset();
                cell.set_style(style);
            }
        }
    }

    /// Writes on the `index`th row of `area`, as far as there is room. Gives the cells written.
    pub fn write(&mut self, area: Rect, index: usize, row: &Row) -> Rect {
        let line = nth_row(area, index).intersection(self.buffer.area);
        if line.is_empty() {
            return Rect::ZERO;
        }
        let row = text::clip(row, line.width.into());
        let (end, _) = self.buffer.set_line(line.x, line.y, &row, line.width);
        Rect {
            width: end - line.x,
            ..line
        }
    }

    pub fn write_all<'row>(&mut self, area: Rect, rows: impl IntoIterator<Item = &'row Row>) {
        for (index, row) in rows.into_iter().take(area.height.into()).enumerate() {
            self.write(area, index, row);
        }
    }

    /// Writes at the left of `rest`, and takes those cells off it.
    pub fn append(&mut self, rest: &mut Rect, row: &Row) -> Rect {
        let written = self.write(*rest, 0, row);
        *rest = indented(*rest, written.width.into());
        written
    }

    /// Writes at the right of `rest`, and takes those cells off it.
    pub fn append_right(&mut self, rest: &mut Rect, row: &Row) -> Rect {
        let start = usize::from(rest.width).saturating_sub(row.width());
        let written = self.write(indented(*rest, start), 0, row);
        rest.width = start as u16;
        written
    }

    pub fn target(&mut self, area: Rect, target: Target) {
        self.targets.0.push((area, target));
    }

    pub fn put_cursor(&mut self, area: Rect, row: usize, column: usize) {
        let place = indented(nth_row(area, row), column);
        self.cursor = (!place.is_empty()).then(|| place.as_position());
    }

    /// Draws an empty box, heavier if it has the focus, and gives the room inside it.
    pub fn frame(&mut self, area: Rect, title: Row, has_focus: bool) -> Rect {
        self.clear(area, Ink::Screen);
        let inside = inside(area);
        if inside == area {
            return area;
        }
        let (kind, border, heading) = match has_focus {
            true => (BorderType::Thick, Ink::Focus, Ink::Focus),
            false => (BorderType::Rounded, Ink::Border, Ink::Title),
        };
        let block = Block::bordered()
            .border_type(kind)
            .border_style(self.look.theme.style(border));
        block.render(area, self.buffer);
        let mut title = text::after(plain(" "), text::clip(&title, (inside.width - 1).into()));
        title.push_span(" ");
        let title = title.style(self.look.theme.style(heading));
        self.write(
            Rect {
                x: area.x + 1,
                width: area.width - 2,
                ..area
            },
            0,
            &title,
        );
        inside
    }

    /// Says on the lower edge of the box around `area` what lies out of view.
    pub fn footnote(&mut self, area: Rect, note: &str) {
        let inside = inside(area);
        if inside != area && !note.is_empty() {
            let mut edge = Rect {
                y: inside.bottom(),
                height: 1,
                ..inside
            };
            self.append_right(&mut edge, &self.look.row(Ink::Muted, format!(" {note} ")));
        }
    }

    /// Fills the box at `area` with those of `count` rows that `scroll` has in view.
    pub fn list(
        &mut self,
        area: Rect,
        scroll: &mut Scroll,
        count: usize,
        mut row_at: impl FnMut(usize) -> (Row, Option<Target>),
    ) {
        let inside = inside(area);
        let window = scroll.window(count, inside.height.into());
        for (place, index) in window.clone().enumerate() {
            let (mut row, target) = row_at(index);
            if scroll.selected == Some(index) {
                row = self
                    .look
                    .over(Ink::Selected, text::fit(&row, inside.width.into()));
            }
            self.write(inside, place, &row);
            if let Some(target) = target {
                self.target(nth_row(inside, place), target);
            }
        }
        self.footnote(area, &out_of_view(window.start, count - window.end));
    }

    /// Ends the frame, and gives what can be clicked and where the cursor is.
    pub fn finish(self) -> (Targets, Option<Position>) {
        if self.look.ascii {
            for cell in self
                .buffer
                .content
                .iter_mut()
                .filter(|cell| !cell.symbol().is_ascii())
            {
                if let Some((_, ascii)) = ASCII.iter().find(|(all, _)| all.contains(cell.symbol()))
                {
                    cell.set_symbol(ascii);
                }
            }
        }
        (self.targets, self.cursor)
    }
}

/// The room inside a box. Where there is too little, there is no box.
pub fn inside(area: Rect) -> Rect {
    if area.width < 12 || area.height < 3 {
        return area;
    }
    Rect::new(area.x + 2, area.y + 1, area.width - 4, area.height - 2)
}

/// Empty if there is no such row.
pub fn nth_row(area: Rect, index: usize) -> Rect {
    match index < area.height.into() {
        true => Rect {
            y: area.y + index as u16,
            height: 1,
            ..area
        },
        false => Rect::ZERO,
    }
}

pub fn indented(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(area.width.into()) as u16;
    Rect {
        x: area.x + columns,
        width: area.width - columns,
        ..area
    }
}

pub fn out_of_view(above: usize, below: usize) -> String {
    let sides = [("↑", above), ("↓", below)]
        .into_iter()
        .filter(|(_, count)| *count > 0);
    let sides = sides.map(|(arrow, count)| format!("{arrow} {}", grouped(count as u64)));
    sides.collect::<Vec<_>>().join("  ")
}
