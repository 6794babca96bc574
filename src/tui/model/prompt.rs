//! The `:` line, with its history and completion.

use crossterm::event::KeyCode;

use super::completion::{self, Known};
use crate::tui::{draw::Field, settings::Key};

pub struct Prompt {
    pub field: Field,
    /// The line as the user left it, before Tab or the history changed it.
    typed: String,
    /// The candidate that Tab has got to.
    pub candidate: Option<usize>,
    /// How many matching lines back in the history it is.
    recalled: usize,
}

pub enum Typing {
    Continues,
    Cancelled,
    Entered(String),
}

impl Prompt {
    pub fn holding(text: &str) -> Self {
        Self {
            field: Field::holding(text),
            typed: text.to_owned(),
            candidate: None,
            recalled: 0,
        }
    }

    pub fn candidates(&self, known: Known) -> Vec<String> {
        completion::candidates(&self.typed, known).1
    }

    pub fn press(&mut self, key: Key, history: &[String], known: Known) -> Typing {
        match key.code {
            KeyCode::Esc => return Typing::Cancelled,
            KeyCode::Backspace if self.field.text().is_empty() => return Typing::Cancelled,
            _ if key == Key::control('c') => return Typing::Cancelled,
            KeyCode::Enter => return Typing::Entered(self.field.text().trim().to_owned()),
            KeyCode::Tab => self.complete(1, known),
            KeyCode::BackTab => self.complete(-1, known),
            KeyCode::Up => self.recall(1, history),
            KeyCode::Down => self.recall(-1, history),
            _ => {
                self.field.press(key);
                self.edited();
            }
        }
        Typing::Continues
    }

    pub fn paste(&mut self, text: &str) {
        self.field.paste(text);
        self.edited();
    }

    fn edited(&mut self) {
        (self.typed, self.candidate, self.recalled) = (self.field.text().to_owned(), None, 0);
    }

    /// Takes the only candidate, or goes round them.
    fn complete(&mut self, places: isize, known: Known) {
        let (settled, words) = completion::candidates(&self.typed, known);
        match words.as_slice() {
            [] => {}
            [word] => {
                let line = format!("{settled}{word}");
                let takes_more = settled.trim() == "break"
                    || settled.is_empty()
                        && completion::usage(word).is_some_and(|usage| !usage.arguments.is_empty());
                *self = Self::holding(&if takes_more { line + " " } else { line });
            }
            _ => {
                let next = self
                    .candidate
                    .map_or(places.min(0), |at| at as isize + places);
                let next = next.rem_euclid(words.len() as isize) as usize;
                self.field = Field::holding(&format!("{settled}{}", words[next]));
                self.candidate = Some(next);
            }
        }
    }

    /// Goes through the earlier lines that start with what was typed.
    fn recall(&mut self, places: isize, history: &[String]) {
        let earlier = history.iter().filter(|line| line.starts_with(&self.typed));
        let lines: Vec<&String> = earlier.chain([&self.typed]).rev().collect();
        let wanted = self.recalled.saturating_add_signed(places);
        self.recalled = wanted.min(lines.len() - 1);
        self.field = Field::holding(lines[self.recalled]);
    }
}
