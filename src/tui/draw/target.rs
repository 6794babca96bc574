//! What a click at each place on the screen means.

use ratatui::layout::Rect;

use crate::tui::settings::Key;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pane {
    Source,
    #[default]
    Reduction,
    Next,
    Environment,
    Store,
    Context,
    Output,
}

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
pub type Targets = Vec<(Rect, Target)>;
