//! A window on rows that may not all fit, with or without a selected row.

use std::ops::Range;

#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    /// The first row shown.
    pub top: usize,
    pub selected: Option<usize>,
    /// How many rows there were, and how many fitted, when it was last drawn.
    count: usize,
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

    pub fn slide(&mut self, rows: isize) {
        self.top = self
            .top
            .saturating_add_signed(rows)
            .min(self.count.saturating_sub(self.height));
    }

    /// Moves the selection among `count` rows. The first move selects the first row in view.
    pub fn select(&mut self, rows: isize, count: usize) {
        let moved = self
            .selected
            .map_or(self.top, |row| row.saturating_add_signed(rows));
        self.selected = count.checked_sub(1).map(|last| moved.min(last));
    }

    /// As `select`, among the rows that were last drawn.
    pub fn move_selection(&mut self, rows: isize) {
        self.select(rows, self.count);
    }

    /// Moves the window as little as will bring `row` into it.
    pub fn reveal(&mut self, row: usize, height: usize) {
        self.top = self
            .top
            .clamp(row.saturating_sub(height.saturating_sub(1)), row);
    }

    /// The rows to draw, which include the selected one.
    pub fn window(&mut self, count: usize, height: usize) -> Range<usize> {
        (self.count, self.height) = (count, height);
        self.selected = self
            .selected
            .and_then(|row| Some(row.min(count.checked_sub(1)?)));
        if let Some(row) = self.selected {
            self.reveal(row, height);
        }
        self.slide(0);
        self.top..count.min(self.top + height)
    }
}
