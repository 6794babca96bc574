//! A dialog takes the keys, and answers with what it wants done.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use crate::{
    debugger::{Command, Observer},
    samples::Sample,
    syntax::Strategy,
    tui::{
        draw::Canvas,
        model::Session,
        settings::{Key, Keymap},
    },
};

/// For the key bar: keys with spaces between them, and what they do.
pub type Hints = Vec<(&'static str, &'static str)>;

pub trait Dialog {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Intent;

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect);

    fn hints(&self) -> Hints;

    /// A click on one of the rows that it has drawn as a target.
    fn click(&mut self, _row: usize, _column: usize) -> Intent {
        Intent::Stay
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

#[derive(Clone, Debug)]
pub enum Intent {
    Stay,
    /// Closes the dialog on top, which after a question is the one that asked it.
    Close,
    CloseAnd(Box<Intent>),
    /// Opens a question, with its answers.
    Ask(String, Vec<Item>),
    Run(String),
    /// Gives the dialog a key, for work that needs the run.
    Press(KeyCode),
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

    pub fn after_closing(self) -> Self {
        Self::CloseAnd(Box::new(self))
    }

    pub fn ask(
        question: &str,
        answers: impl IntoIterator<Item = (char, &'static str, Self)>,
    ) -> Self {
        let item = |(key, label, intent)| Item::new(Some(key), label, "", intent);
        Self::Ask(question.to_owned(), answers.into_iter().map(item).collect())
    }
}

/// A row of a menu.
#[derive(Clone, Debug)]
pub struct Item {
    /// The key that chooses it at once.
    pub key: Option<char>,
    pub label: String,
    pub detail: String,
    pub intent: Intent,
}

impl Item {
    pub fn new(key: Option<char>, label: &str, detail: &str, intent: Intent) -> Self {
        Self {
            key,
            label: label.to_owned(),
            detail: detail.to_owned(),
            intent,
        }
    }
}
