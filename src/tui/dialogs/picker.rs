//! The built-in samples, with the text of the selected one.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{Context, Dialog, Hints, Intent, Response, movement};
use crate::{
    samples,
    tui::{
        draw::{Canvas, Row, Target, layout, plain, text},
        scroll::Scroll,
        session::Session,
        settings::{Ink, Key},
    },
};

/// The samples keep within this many columns.
const TEXT_WIDTH: u16 = 84;

pub struct Picker {
    scroll: Scroll,
}

impl Picker {
    pub fn new() -> Self {
        Self {
            scroll: Scroll::selecting(0),
        }
    }

    fn open(&self) -> Response {
        let sample = self
            .scroll
            .selected
            .and_then(|index| samples::ALL.get(index));
        sample.map_or(Response::Stay, |sample| {
            Response::CloseAnd(Intent::OpenSample(sample))
        })
    }
}

impl Dialog for Picker {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Response {
        match key.code {
            KeyCode::Enter | KeyCode::Right => self.open(),
            KeyCode::Esc | KeyCode::Char('q') if context.session.is_some() => Response::Close,
            KeyCode::Esc | KeyCode::Char('q') => Response::Do(Intent::run("quit")),
            KeyCode::Char('e') => Response::Do(Intent::run("edit")),
            KeyCode::Char('?') => Response::Do(Intent::run("help")),
            _ => {
                self.scroll
                    .select(movement(key, &self.scroll), samples::ALL.len());
                Response::Stay
            }
        }
    }

    /// The first click shows a sample, and the second opens it.
    fn click(&mut self, row: usize, _: usize) -> Response {
        match self.scroll.selected.replace(row) == Some(row) {
            true => self.open(),
            false => Response::Stay,
        }
    }

    fn hints(&self) -> Hints {
        &[
            ("Up Down", "select"),
            ("Enter", "open"),
            ("e", "write your own"),
            ("?", "help"),
            ("q", "leave"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: Option<&mut Session>) {
        let look = canvas.look;
        let mut list = area;
        let preview = if area.width >= TEXT_WIDTH + 60 {
            list.width -= TEXT_WIDTH;
            Rect {
                x: list.right(),
                width: TEXT_WIDTH,
                ..area
            }
        } else {
            layout::cut_bottom(
                &mut list,
                if area.height < 12 { 0 } else { area.height / 2 },
            )
        };
        canvas.frame(list, "Samples".into(), true);
        canvas.list(list, &mut self.scroll, samples::ALL.len(), |index| {
            let sample = &samples::ALL[index];
            let name = look.span(Ink::Title, format!("{:15}", sample.name));
            (
                text::after(name, look.prose(sample.summary)),
                Some(Target::Row(index)),
            )
        });
        let Some(sample) = self
            .scroll
            .selected
            .and_then(|index| samples::ALL.get(index))
        else {
            return;
        };
        let inside = canvas.frame(preview, sample.file.into(), false);
        let row = |line: &str| match line.starts_with("--") {
            true => look.row(Ink::Muted, line),
            false => plain(line).into(),
        };
        let wrapped = |line: &str| text::wrap(&row(line), inside.width.into(), 3);
        let rows: Vec<Row> = sample.text.lines().flat_map(wrapped).collect();
        canvas.list(preview, &mut Scroll::default(), rows.len(), |index| {
            (rows[index].clone(), None)
        });
    }
}
