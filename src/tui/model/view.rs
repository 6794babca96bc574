//! How the user has arranged the panes, and what is scrolled, selected and opened in them.

use std::collections::BTreeSet;

use crate::tui::draw::{Pane, Scroll};

/// A row of the Reduction pane: a step, and a row among those that show it.
pub type Spot = (u64, usize);

#[derive(Clone, Debug, Default)]
pub struct EntryName {
    /// The names that lead to it, through the closures that it is in.
    pub path: String,
    pub is_location: bool,
}

/// The most that the states so far have needed, so that the layout stays put as the run moves.
#[derive(Clone, Copy, Debug, Default)]
pub struct Needs {
    pub environment_rows: usize,
    pub store_rows: usize,
    pub context_rows: usize,
    pub rule_width: usize,
}

#[derive(Clone, Debug, Default)]
pub struct View {
    pub focus: Pane,
    pub zoomed: bool,
    /// Reduction and Next alone.
    pub is_projected: bool,
    /// Whether the current state was folded to fit.
    pub is_folded: bool,
    pub needs: Needs,
    /// `None` leaves it to the room that there is.
    pub source: Option<bool>,
    /// The panes that there was room for, in order.
    pub visible: Vec<Pane>,
    /// The entries of Environment and Store that are open.
    pub opened: BTreeSet<String>,
    /// The entry on each row of the focused pane, if that is one of the two.
    pub entries: Vec<EntryName>,
    /// The top of the Reduction pane, once the user has scrolled it.
    pub top: Option<Spot>,
    /// Rows to scroll it by. Only drawing knows how many rows a state takes.
    pub pending_rows: isize,
    /// Whether the source pane has been brought to the redex since the last move.
    pub is_source_placed: bool,
    /// How many rows the Output pane is scrolled back from its end.
    pub output_back: usize,
    scrolls: [Scroll; 7],
}

impl View {
    pub fn scroll(&mut self, pane: Pane) -> &mut Scroll {
        &mut self.scrolls[pane as usize]
    }

    pub fn selected(&self, pane: Pane) -> Option<usize> {
        self.scrolls[pane as usize].selected
    }

    pub fn selected_entry(&self) -> Option<&EntryName> {
        self.entries.get(self.selected(self.focus)?)
    }

    pub fn toggle_selected_entry(&mut self) {
        if let Some(path) = self.selected_entry().map(|entry| entry.path.clone())
            && !self.opened.remove(&path)
        {
            self.opened.insert(path);
        }
    }

    pub(super) fn recentre(&mut self) {
        (self.top, self.pending_rows, self.is_source_placed) = (None, 0, false);
        (self.scroll(Pane::Source).selected, self.output_back) = (None, 0);
        for pane in [Pane::Next, Pane::Environment, Pane::Store, Pane::Context] {
            *self.scroll(pane) = Scroll::default();
        }
    }

    pub fn move_focus(&mut self, places: isize) {
        let at = self.visible.iter().position(|pane| *pane == self.focus);
        let next =
            (at.unwrap_or(0) as isize + places).checked_rem_euclid(self.visible.len() as isize);
        if let Some(next) = next {
            self.focus_on(self.visible[next as usize]);
        }
    }

    /// A selected frame stays, so that its environment can be explored.
    pub fn focus_on(&mut self, pane: Pane) {
        if pane != self.focus && self.focus != Pane::Context {
            self.scroll(self.focus).selected = None;
        }
        self.focus = pane;
    }

    /// Moves the selection of a list, and scrolls any other pane.
    pub fn move_in(&mut self, pane: Pane, rows: isize) {
        let scroll = self.scroll(pane);
        match pane {
            Pane::Reduction => self.pending_rows += rows,
            Pane::Next => scroll.slide(rows),
            Pane::Output => self.output_back = self.output_back.saturating_add_signed(-rows),
            _ => scroll.select(rows, scroll.count),
        }
    }

    /// The wheel scrolls, unless there is a selection to keep in view.
    pub fn wheel(&mut self, pane: Pane, rows: isize) {
        match matches!(pane, Pane::Reduction | Pane::Output) || self.selected(pane).is_some() {
            true => self.move_in(pane, rows),
            false => self.scroll(pane).slide(rows),
        }
    }
}
