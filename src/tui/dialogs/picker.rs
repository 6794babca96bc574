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

pub struct Picker {
    scroll: Scroll,
    /// What has been typed. Each of its words is in the file's name or the summary of a listed sample.
    filter: String,
}

impl Picker {
    pub fn new() -> Self {
        Self {
            scroll: Scroll::selecting(0),
            filter: String::new(),
        }
    }

    fn listed(&self) -> Vec<&'static Sample> {
        let filter = self.filter.to_lowercase();
        let fits = |sample: &&Sample| {
            filter.split_whitespace().all(|word| {
                sample.file.contains(word) || sample.summary.to_lowercase().contains(word)
            })
        };
        let mut listed = Vec::from_iter(samples::ALL.iter().filter(fits));
        listed.sort_by_key(|sample| !sample.name.starts_with(filter.trim()));
        listed
    }

    fn selected(&self) -> Option<&'static Sample> {
        self.listed()
            .get(self.scroll.selected.unwrap_or(0))
            .copied()
    }

    fn open(&self) -> Intent {
        self.selected()
            .map_or(Intent::Stay, |it| Intent::OpenSample(it).after_closing())
    }
}

impl Dialog for Picker {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Intent {
        let before = self.filter.clone();
        match (key.code, key.typed()) {
            (KeyCode::Enter | KeyCode::Right, _) => return self.open(),
            (KeyCode::Esc, _) if !before.is_empty() => self.filter.clear(),
            (KeyCode::Esc, _) | (_, Some('q')) if before.is_empty() => {
                return if context.session.is_some() {
                    Intent::Close
                } else {
                    Intent::run("quit")
                };
            }
            (KeyCode::F(1), _) | (_, Some('?')) => return Intent::run("help"),
            _ if key == Key::control('n') => return Intent::run("edit"),
            (KeyCode::Backspace, _) => _ = self.filter.pop(),
            (_, Some(letter)) => self.filter.push(letter),
            _ => self.scroll.select_by(key, self.listed().len()),
        }
        if self.filter != before {
            self.scroll = Scroll::selecting(0);
        }
        Intent::Stay
    }

    /// The first click shows a sample, and the second opens it.
    fn click(&mut self, row: usize, _: usize) -> Intent {
        if self.scroll.click(row) {
            self.open()
        } else {
            Intent::Stay
        }
    }

    fn hints(&self) -> Hints {
        vec![
            ("Up Down", "select"),
            ("Enter", "open"),
            ("Ctrl-N", "write your own"),
            ("?", "help"),
            (
                "Esc",
                if self.filter.is_empty() {
                    "leave"
                } else {
                    "show all"
                },
            ),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect) {
        let (look, mut list) = (canvas.look, area);
        let preview = match area.height {
            _ if area.width >= TEXT_WIDTH + 60 => rect::cut_right(&mut list, TEXT_WIDTH.into()),
            0..12 => Rect::ZERO,
            height => rect::cut_bottom(&mut list, height / 2),
        };
        let (listed, title) = (
            self.listed(),
            match &*self.filter {
                "" => "Samples: type to search".to_owned(),
                filter => format!("Samples with: {filter}"),
            },
        );
        let inside = canvas.frame(list, plain(title), true);
        let shown = &listed[self.scroll.window(listed.len(), inside.height)];
        let rows = shown.iter().map(|sample| {
            let name = look.span(Ink::Title, format!("{:15}", sample.name));
            text::after(name, look.prose(sample.summary))
        });
        canvas.window(list, &self.scroll, rows);
        canvas.target_rows(list, &self.scroll, Target::Row);

        let Some(sample) = self.selected() else {
            canvas.write(inside, &look.row(Ink::Muted, "No sample has that."));
            return;
        };
        let inside = canvas.frame(preview, sample.file, false);
        let row = |(line, is_comment): (&str, bool)| match is_comment {
            true => look.row(Ink::Muted, line),
            false => plain(line).into(),
        };
        let wrapped = |line| text::wrap(&row(line), inside.width.into(), 3);
        let rows: Vec<Row> = sample.lines().flat_map(wrapped).collect();
        canvas.list(preview, &mut Scroll::default(), &rows);
    }
}
