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

const MARK_WIDTH: usize = 10;
const COLUMN_GAP: usize = 2;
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

/// A title and its keys.
type Group = (&'static str, &'static [Entry]);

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

    fn keys_of(&self, entry: &Entry) -> String {
        let keys = self.keys.keys(entry.line).take(2);
        match Vec::from_iter(keys.map(|key| key.to_string())).join(" ") {
            keys if keys.is_empty() => format!(":{}", entry.line),
            keys => keys,
        }
    }

    /// Groups one under another. A row that is wider than `width` goes on under its summary.
    fn column(&self, look: &Look, groups: &[Group], width: usize) -> Vec<Row> {
        let keys = |entry| look.row(Ink::Key, self.keys_of(entry));
        let entries = groups.iter().flat_map(|(_, entries)| entries.iter());
        let keys_width = entries
            .map(|entry| keys(entry).width() + 1)
            .max()
            .unwrap_or(0);
        let mut rows = Vec::new();
        for (title, entries) in groups {
            rows.push(look.row(Ink::Title, title));
            for entry in *entries {
                let row = text::fit(&keys(entry), keys_width) + plain(entry.summary);
                rows.extend(text::wrap(&row, width, keys_width));
            }
            rows.push(Row::default());
        }
        rows
    }

    /// The groups of keys in `count` columns, each as wide as its widest row.
    fn side_by_side(&self, look: &Look, count: usize) -> Vec<Row> {
        let mut columns: Vec<Vec<Group>> = vec![Vec::new(); count];
        let height = |groups: &[Group]| {
            groups
                .iter()
                .map(|(_, entries)| entries.len() + 2)
                .sum::<usize>()
        };
        for &group in actions::GROUPS {
            if let Some(column) = columns.iter_mut().min_by_key(|column| height(column)) {
                column.push(group);
            }
        }
        let mut rows: Vec<Row> = Vec::new();
        for groups in columns {
            let start = rows
                .iter()
                .map(|row| row.width() + COLUMN_GAP)
                .max()
                .unwrap_or(0);
            rows.resize(rows.len().max(height(&groups)), Row::default());
            for (row, cell) in rows.iter_mut().zip(self.column(look, &groups, usize::MAX)) {
                *row = text::after(text::fit(row, start), cell);
            }
        }
        rows
    }

    /// The groups of keys, in as many columns as fit.
    fn key_rows(&self, look: &Look, width: usize) -> Vec<Row> {
        let mut layouts = (2..=actions::GROUPS.len())
            .rev()
            .map(|count| self.side_by_side(look, count));
        let fitting = layouts.find(|rows| rows.iter().all(|row| row.width() <= width));
        fitting.unwrap_or_else(|| self.column(look, actions::GROUPS, width))
    }

    fn rows(&self, look: &Look, width: usize) -> Vec<Row> {
        let mut rows = self.key_rows(look, width);
        rows.push(look.row(Ink::Title, "Marks"));
        for (ink, mark, meaning) in LEGEND {
            let mark = mark.replace('■', look.symbol("■", "[]"));
            let row = text::fit(&look.row(ink, mark), MARK_WIDTH) + plain(meaning);
            rows.extend(text::wrap(&row, width, MARK_WIDTH));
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
