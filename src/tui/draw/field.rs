//! One line of text that is being typed.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;
use ratatui_textarea::TextArea;

use super::{canvas::Canvas, look::plain, text};
use crate::tui::settings::Key;

#[derive(Default)]
pub struct Field {
    area: Box<TextArea<'static>>,
}

impl Field {
    pub fn holding(text: &str) -> Self {
        let mut field = Self::default();
        field.paste(text);
        field
    }

    pub fn text(&self) -> &str {
        self.area.lines().first().map_or("", String::as_str)
    }

    /// Line ends become spaces, so that pasting never runs anything.
    pub fn paste(&mut self, text: &str) {
        let text = text.trim_end_matches(['\r', '\n']);
        self.area.insert_str(text.replace(char::is_control, " "));
    }

    pub fn press(&mut self, key: Key) {
        match key.code {
            _ if key == Key::control('u') => drop(self.area.delete_line_by_head()),
            _ if key == Key::control('m') => {}
            KeyCode::Enter | KeyCode::Tab => {}
            _ => drop(self.area.input(KeyEvent::from(key))),
        }
    }

    /// Moves along, so that the cursor is in view.
    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) {
        let before: String = self.text().chars().take(self.area.cursor().1).collect();
        let (cursor, width) = (plain(before).width(), usize::from(area.width));
        let start = (cursor + 2).saturating_sub(width).min(cursor);
        let row = text::window(&plain(self.text()).into(), start, width);
        canvas.write(area, &row);
        canvas.put_cursor(area, 0, cursor - start);
    }
}
