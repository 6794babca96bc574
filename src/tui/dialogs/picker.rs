//! The built-in samples, with the text of the selected one.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::{
    samples::{self, Sample},
    tui::{
        draw::{Canvas, Row, Scroll, Target, plain, rect, text},
        settings::{Ink, Key},
    },
};

/// The samples keep within this many columns.
const TEXT_WIDTH: u16 = 84;

pub struct Picker(Scroll);

impl Picker {
    pub fn new() -> Self {
        Self(Scroll::selecting(0))
    }

    fn selected(&self) -> &'static Sample {
        &samples::ALL[self.0.selected.unwrap_or(0)]
    }
}

impl Dialog for Picker {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Intent {
        match key.code {
            KeyCode::Enter | KeyCode::Right => Intent::OpenSample(self.selected()).after_closing(),
            KeyCode::Esc | KeyCode::Char('q') if context.session.is_some() => Intent::Close,
            KeyCode::Esc | KeyCode::Char('q') => Intent::run("quit"),
            KeyCode::Char('e') => Intent::run("edit"),
            KeyCode::Char('?') => Intent::run("help"),
            _ => {
                self.0.select_by(key, samples::ALL.len());
                Intent::Stay
            }
        }
    }

    /// The first click shows a sample, and the second opens it.
    fn click(&mut self, row: usize, _: usize) -> Intent {
        match self.0.click(row) {
            true => Intent::OpenSample(self.selected()).after_closing(),
            false => Intent::Stay,
        }
    }

    fn hints(&self) -> Hints {
        vec![
            ("Up Down", "select"),
            ("Enter", "open"),
            ("e", "write your own"),
            ("?", "help"),
            ("q", "leave"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect) {
        let (look, mut list) = (canvas.look, area);
        let preview = match area.height {
            _ if area.width >= TEXT_WIDTH + 60 => rect::cut_right(&mut list, TEXT_WIDTH.into()),
            0..12 => Rect::ZERO,
            height => rect::cut_bottom(&mut list, height / 2),
        };
        let inside = canvas.frame(list, "Samples", true);
        let shown = &samples::ALL[self.0.window(samples::ALL.len(), inside.height)];
        let rows = shown.iter().map(|sample| {
            let name = look.span(Ink::Title, format!("{:15}", sample.name));
            text::after(name, look.prose(sample.summary))
        });
        canvas.window(list, &self.0, rows);
        canvas.target_rows(list, &self.0, Target::Row);

        let inside = canvas.frame(preview, self.selected().file, false);
        let sample = self.selected();
        let row = |(line, is_comment): (&str, bool)| match is_comment {
            true => look.row(Ink::Muted, line),
            false => plain(line).into(),
        };
        let wrapped = |line| text::wrap(&row(line), inside.width.into(), 3);
        let rows: Vec<Row> = sample.lines().flat_map(wrapped).collect();
        canvas.list(preview, &mut Scroll::default(), &rows);
    }
}
