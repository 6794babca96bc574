//! A window on rows that may not all fit, with or without a selected row.

use std::ops::Range;

use crossterm::event::KeyCode;

use crate::tui::settings::Key;

#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    /// The first row shown.
    pub top: usize,
    pub selected: Option<usize>,
    /// How many rows there were, and how many fitted, when it was last drawn.
    pub count: usize,
    height: usize,
}

impl Scroll {
    pub fn selecting(row: usize) -> Self {
        Self {
            selected: Some(row),
            ..Self::default()
        }
    }

    pub fn page(&self) -> isize {
        self.height.saturating_sub(1).max(1) as isize
    }

    /// How many rows a key moves by in a dialog.
    pub fn movement(&self, key: Key) -> isize {
        match key.code {
            KeyCode::Up | KeyCode::BackTab | KeyCode::Char('k') => -1,
            KeyCode::Down | KeyCode::Tab | KeyCode::Char('j') => 1,
            KeyCode::PageUp => -self.page(),
            KeyCode::PageDown | KeyCode::Char(' ') => self.page(),
            KeyCode::Home | KeyCode::Char('g') => isize::MIN,
            KeyCode::End | KeyCode::Char('G') => isize::MAX,
            _ => 0,
        }
    }

    pub fn slide(&mut self, rows: isize) {
        let lowest = self.count.saturating_sub(self.height);
        self.top = self.top.saturating_add_signed(rows).min(lowest);
    }

    /// Moves the selection among `count` rows. The first move selects the first row in view.
    pub fn select(&mut self, rows: isize, count: usize) {
        let moved = self.selected.map(|row| row.saturating_add_signed(rows));
        self.selected = (count > 0).then(|| moved.unwrap_or(self.top).min(count - 1));
    }

    pub fn select_by(&mut self, key: Key, count: usize) {
        self.select(self.movement(key), count);
    }

    /// Selects a row, and says whether it was selected already, so that a second click can open it.
    pub fn click(&mut self, row: usize) -> bool {
        self.selected.replace(row) == Some(row)
    }

    /// Moves the window as little as will bring `row` into it.
    pub fn reveal(&mut self, row: usize, height: u16) {
        let highest = row.saturating_sub(height.saturating_sub(1).into());
        self.top = self.top.clamp(highest, row);
    }

    /// Settles the rows to draw, which include the selected one.
    pub fn window(&mut self, count: usize, height: u16) -> Range<usize> {
        (self.count, self.height) = (count, height.into());
        if self.selected.is_some() {
            self.select(0, count);
        }
        if let Some(row) = self.selected {
            self.reveal(row, height);
        }
        self.slide(0);
        self.shown()
    }

    /// The same for items of any height, of which `wanted` is to be in view if none is selected.
    pub fn fit(
        &mut self,
        count: usize,
        wanted: Option<usize>,
        height: u16,
        mut rows_of: impl FnMut(usize) -> usize,
    ) {
        self.count = count;
        if self.selected.is_some() {
            self.select(0, count);
        }
        let mut fitting = |items: &mut dyn Iterator<Item = usize>| {
            let mut rows = 0;
            items
                .take_while(|&index| {
                    rows += rows_of(index).max(1);
                    rows <= height.into()
                })
                .count()
                .max(1)
        };
        if let Some(item) = self.selected.or(wanted).filter(|&it| it < count) {
            self.top = self.top.min(item);
            self.top = item + 1 - fitting(&mut (self.top..=item).rev());
        }
        if self.top > 0 && self.top + usize::from(height) > count {
            self.top = self
                .top
                .min(count.saturating_sub(fitting(&mut (0..count).rev())));
        }
        self.height = fitting(&mut (self.top..count));
    }

    pub fn shown(&self) -> Range<usize> {
        self.top..self.count.min(self.top + self.height)
    }
}
