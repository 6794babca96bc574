//! The help page: every key, every command, and what the marks mean.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::tui::{
    draw::{Canvas, Look, Row, Scroll, plain, text},
    settings::{
        Ink, Key, Keymap,
        actions::{self, Entry},
    },
};

const KEYS_WIDTH: usize = 10;
const COLUMN_WIDTH: usize = 38;
const USAGE_WIDTH: usize = 20;

const LEGEND: [(Ink, &str, &str); 7] = [
    (Ink::Redex, "redex", "what the next step rewrites"),
    (Ink::Result, "result", "what the last step produced"),
    (Ink::Culprit, "culprit", "where the program goes wrong"),
    (Ink::Warning, "■", "the hole of a frame in Context"),
    (
        Ink::Focus,
        "▲",
        "the position, under the graph of the term's size",
    ),
    (Ink::Rule, "◆", "a switch of strategy"),
    (
        Ink::Breakpoint,
        "●",
        "a breakpoint, or a step at which one stops",
    ),
];

pub struct Help {
    keys: Keymap,
    scroll: Scroll,
}

impl Help {
    pub fn new(keys: &Keymap) -> Self {
        Self {
            keys: keys.clone(),
            scroll: Scroll::default(),
        }
    }

    fn entry(&self, look: &Look, entry: &Entry) -> Row {
        let keys = self.keys.keys(entry.line).take(2);
        let mut keys = Vec::from_iter(keys.map(|key| key.to_string())).join(" ");
        if keys.is_empty() {
            keys = format!(":{}", entry.line);
        }
        look.span(Ink::Key, format!("{keys:0$} ", KEYS_WIDTH - 1)) + plain(entry.summary)
    }

    /// The groups of keys, in as many columns as fit.
    fn key_rows(&self, look: &Look, width: usize) -> Vec<Row> {
        let mut columns: Vec<Vec<Row>> =
            vec![Vec::new(); (width / COLUMN_WIDTH).clamp(1, actions::GROUPS.len())];
        let column_width = width / columns.len();
        for (title, entries) in actions::GROUPS {
            if let Some(column) = columns.iter_mut().min_by_key(|column| column.len()) {
                column.push(look.row(Ink::Title, title));
                column.extend(entries.iter().map(|entry| self.entry(look, entry)));
                column.push(Row::default());
            }
        }
        let height = columns.iter().map(Vec::len).max().unwrap_or(0);
        let mut rows = vec![Row::default(); height];
        for mut column in columns {
            column.resize(height, Row::default());
            for (row, cell) in rows.iter_mut().zip(column) {
                row.extend(text::fit(&cell, column_width));
            }
        }
        rows
    }

    fn rows(&self, look: &Look, width: usize) -> Vec<Row> {
        let mut rows = self.key_rows(look, width);
        rows.push(look.row(Ink::Title, "Marks"));
        for (ink, mark, meaning) in LEGEND {
            let mark = mark.replace('■', look.symbol("■", "[]"));
            rows.push(text::fit(&look.row(ink, mark), KEYS_WIDTH) + plain(meaning));
        }
        rows.push(Row::default());
        rows.push(look.row(Ink::Title, "Commands, typed after :"));
        for usage in actions::usages() {
            let form = format!("{} {}", usage.name, usage.arguments);
            let mut head = look.span(Ink::Key, format!("{form:USAGE_WIDTH$}"));
            if form.len() >= USAGE_WIDTH {
                rows.push(std::mem::replace(&mut head, text::blank(USAGE_WIDTH)).into());
            }
            let row = head + plain(usage.summary);
            rows.extend(text::wrap(&row, width, USAGE_WIDTH));
        }
        rows
    }
}

impl Dialog for Help {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Intent {
        match key.code {
            KeyCode::Esc | KeyCode::Enter | KeyCode::F(1) => return Intent::Close,
            KeyCode::Char('q' | '?') => return Intent::Close,
            _ => self.scroll.slide(self.scroll.movement(key)),
        }
        Intent::Stay
    }

    fn hints(&self) -> Hints {
        vec![
            ("Up Down", "scroll"),
            ("PgUp PgDn", "page"),
            ("Esc", "close"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect) {
        let inside = canvas.frame(area, "Help", true);
        let rows = self.rows(canvas.look, inside.width.into());
        canvas.list(area, &mut self.scroll, &rows);
    }
}
