//! The view of the state that a frame is drawn from.

use crate::tui::{
    dialogs::Dialog,
    model::{Document, Prompt, Run, View},
    settings::{Ink, Keymap},
};

/// Drawing changes only what has been read of the run, and how the panes and dialogs lie in the
/// room that they got.
pub struct Scene<'a> {
    /// `None` until a program has been opened.
    pub panes: Option<(&'a mut Run, &'a mut View)>,
    /// The last is on top.
    pub dialogs: &'a mut [Box<dyn Dialog>],
    pub document: &'a Document,
    pub keys: &'a Keymap,
    pub prompt: Option<&'a Prompt>,
    pub notice: Option<&'a (Ink, String)>,
    pub is_playing: bool,
}

impl Scene<'_> {
    pub fn run(&self) -> Option<&Run> {
        self.panes.as_ref().map(|(run, _)| &**run)
    }
}
