//! The program's warnings in full, each with its line of the file.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::tui::{
    draw::{Canvas, Row, Scroll, plain, text},
    model::document::Warning,
    settings::{Ink, Key},
};

pub struct Warnings {
    all: Vec<Warning>,
    scroll: Scroll,
}

impl Warnings {
    pub fn new(all: Vec<Warning>) -> Self {
        let scroll = Scroll::default();
        Self { all, scroll }
    }
}

impl Dialog for Warnings {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Intent {
        if let KeyCode::Esc | KeyCode::Enter | KeyCode::Char('q' | 'W') = key.code {
            return Intent::Close;
        }
        self.scroll.slide(self.scroll.movement(key));
        Intent::Stay
    }

    fn hints(&self) -> Hints {
        vec![("Up Down", "scroll"), ("Esc", "close")]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect) {
        let (look, width) = (
            canvas.look,
            canvas.frame(area, "Warnings", true).width.into(),
        );
        let mut rows: Vec<Row> = Vec::new();
        for warning in &self.all {
            let (heading, rest) = warning
                .whole
                .split_once('\n')
                .unwrap_or((&warning.whole, ""));
            rows.extend((!rows.is_empty()).then(Row::default));
            rows.extend(look.wrapped(Ink::Warning, heading, width, 2));
            rows.extend(
                rest.lines()
                    .flat_map(|line| text::wrap(&plain(line).into(), width, 4)),
            );
        }
        canvas.list(area, &mut self.scroll, &rows);
    }
}
