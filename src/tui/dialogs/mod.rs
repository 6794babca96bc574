//! What opens over the panes. A dialog takes the keys, and answers with what it wants done.

mod comparison;
mod derivation;
mod editor;
mod help;
mod menu;
mod picker;
mod quiz;

pub use comparison::Comparison;
use crossterm::event::KeyCode;
pub use derivation::DerivationTree;
pub use editor::Editor;
pub use help::Help;
pub use menu::{Item, Menu};
pub use picker::Picker;
pub use quiz::Quiz;
use ratatui::layout::Rect;

use super::{
    draw::Canvas,
    scroll::Scroll,
    session::Session,
    settings::{Key, Keymap},
};
use crate::{
    debugger::{Command, Observer},
    samples::Sample,
    syntax::Strategy,
};

/// For the key bar: keys with spaces between them, and what they do.
pub type Hints = &'static [(&'static str, &'static str)];

pub trait Dialog {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Response;

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, session: Option<&mut Session>);

    fn hints(&self) -> Hints;

    /// A click on one of the rows that it has drawn as a target.
    fn click(&mut self, _row: usize, _column: usize) -> Response {
        Response::Stay
    }

    /// Says whether it takes text.
    fn paste(&mut self, _text: &str) -> bool {
        false
    }

    /// Does what time has made due, and says whether anything changed.
    fn tick(&mut self) -> bool {
        false
    }

    /// Whether it wants the next tick at once.
    fn is_busy(&self) -> bool {
        false
    }

    fn covers_panes(&self) -> bool {
        true
    }

    fn is_editor(&self) -> bool {
        false
    }

    /// The program's text, if it has been changed in this dialog.
    fn edited_text(&self) -> Option<String> {
        None
    }

    /// The step for the status line, if the dialog has runs of its own.
    fn step(&self) -> Option<u64> {
        None
    }
}

pub struct Context<'a> {
    pub session: Option<&'a mut Session>,
    pub keys: &'a Keymap,
    pub observer: Observer<'a>,
}

pub enum Response {
    Stay,
    Close,
    Do(Intent),
    CloseAnd(Intent),
    Ask(Menu),
}

#[derive(Clone, Debug)]
pub enum Intent {
    Nothing,
    /// Closes the dialog on top, which after a question is the one that asked it.
    CloseDialog,
    Run(String),
    /// Opens the `:` line with this text in it.
    Prompt(String),
    /// Goes to a step of the run that has this strategy from the start.
    Visit(Strategy, u64),
    ChooseSample,
    OpenSample(&'static Sample),
    /// Runs this text of the program without saving it.
    Try(String),
    Save(String),
    /// Saves this text, although the file has changed.
    Overwrite(String),
    Reload,
    /// Saves the program in this file.
    Write(String),
    /// `save` or `export`, whether or not the file exists.
    Output(Command),
    Quit,
}

impl Intent {
    pub fn run(line: &str) -> Self {
        Self::Run(line.to_owned())
    }
}

/// How many rows a key moves by in a list.
fn movement(key: Key, scroll: &Scroll) -> isize {
    match key.code {
        KeyCode::Up | KeyCode::BackTab | KeyCode::Char('k') => -1,
        KeyCode::Down | KeyCode::Tab | KeyCode::Char('j') => 1,
        KeyCode::PageUp => -scroll.page(),
        KeyCode::PageDown | KeyCode::Char(' ') => scroll.page(),
        KeyCode::Home | KeyCode::Char('g') => isize::MIN,
        KeyCode::End | KeyCode::Char('G') => isize::MAX,
        _ => 0,
    }
}
