//! A file that has no term to run: its text, to read while choosing one.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::tui::{
    draw::{Canvas, Scroll, plain, rect},
    model::{Document, document::summary},
    settings::{Ink, Key},
};

pub struct Listing {
    title: String,
    lines: Vec<String>,
    /// The first warning, which may be why there is no term.
    warning: Option<String>,
    scroll: Scroll,
}

impl Listing {
    pub fn new(
        Document {
            source, warnings, ..
        }: &Document,
    ) -> Self {
        Self {
            warning: summary(warnings, "Esc and then W"),
            title: format!("{}: type a term to run", source.name),
            lines: source.text.lines().map(str::to_owned).collect(),
            scroll: Scroll::default(),
        }
    }
}

impl Dialog for Listing {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Intent {
        match key.code {
            KeyCode::Enter => Intent::Prompt("run ".to_owned()),
            KeyCode::Char(':') => Intent::Prompt(String::new()),
            KeyCode::Char('e') => Intent::run("edit"),
            KeyCode::Char('W') => Intent::run("warnings"),
            KeyCode::Char('?') => Intent::run("help"),
            KeyCode::Char('q') => Intent::run("quit"),
            _ => {
                self.scroll.slide(self.scroll.movement(key));
                Intent::Stay
            }
        }
    }

    fn hints(&self) -> Hints {
        vec![
            ("Enter", "run a term"),
            ("Up Down", "scroll"),
            ("e", "edit"),
            ("?", "help"),
            ("q", "quit"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect) {
        if let Some(warning) = &self.warning {
            let width = usize::from(area.width).saturating_sub(2);
            let rows = canvas.look.wrapped(Ink::Warning, warning, width, 0);
            let height = rows.len().min(usize::from(area.height) / 3) as u16;
            let mut foot = rect::cut_bottom(&mut area, height);
            rect::cut_left(&mut foot, 1);
            canvas.write_all(foot, &rows);
        }
        let (look, inside) = (canvas.look, canvas.frame(area, plain(&self.title), true));
        let digits = self.lines.len().to_string().len();
        let shown = self.scroll.window(self.lines.len(), inside.height);
        let rows = shown.map(|index| {
            look.span(Ink::Muted, format!(" {:>digits$}  ", index + 1)) + plain(&self.lines[index])
        });
        canvas.window(area, &self.scroll, rows);
    }
}
