//! The help page: every key, every command, and what the marks mean.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{Context, Dialog, Hints, Response, movement};
use crate::{
    debugger::COMMANDS,
    tui::{
        actions::{self, Entry},
        draw::{Canvas, Look, Row, plain, text},
        scroll::Scroll,
        session::Session,
        settings::{Ink, Key, Keymap},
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
        let keys: Vec<String> = self
            .keys
            .keys(entry.line)
            .take(2)
            .map(|key| key.to_string())
            .collect();
        let keys = if keys.is_empty() {
            format!(":{}", entry.line)
        } else {
            keys.join(" ")
        };
        text::after(
            look.span(Ink::Key, format!("{keys:0$} ", KEYS_WIDTH - 1)),
            entry.summary.into(),
        )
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
        let row = |index: usize| -> Row {
            let cell = |column: &Vec<Row>| {
                text::fit(
                    &column.get(index).cloned().unwrap_or_default(),
                    column_width,
                )
            };
            columns.iter().flat_map(cell).collect()
        };
        (0..columns.iter().map(Vec::len).max().unwrap_or(0))
            .map(row)
            .collect()
    }

    fn rows(&self, look: &Look, width: usize) -> Vec<Row> {
        let mut rows = self.key_rows(look, width);
        rows.push(look.row(Ink::Title, "Marks"));
        for (ink, mark, meaning) in LEGEND {
            let mark = if mark == "■" {
                look.symbol(mark, "[]")
            } else {
                mark
            };
            rows.push(text::after(
                text::fit(&look.row(ink, mark), KEYS_WIDTH),
                meaning.into(),
            ));
        }
        rows.extend([
            Row::default(),
            look.row(Ink::Title, "Commands, typed after :"),
        ]);
        for usage in COMMANDS.iter().chain([&actions::WRITE]) {
            let form = format!("{} {}", usage.name, usage.arguments);
            let mut head = look.row(Ink::Key, format!("{form:USAGE_WIDTH$}"));
            if form.len() >= USAGE_WIDTH {
                rows.push(std::mem::replace(
                    &mut head,
                    text::blank(USAGE_WIDTH).into(),
                ));
            }
            rows.extend(text::wrap(
                &text::after(head, plain(usage.summary).into()),
                width,
                USAGE_WIDTH,
            ));
        }
        rows
    }
}

impl Dialog for Help {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Response {
        if matches!(
            key.code,
            KeyCode::Esc | KeyCode::Enter | KeyCode::F(1) | KeyCode::Char('q' | '?')
        ) {
            return Response::Close;
        }
        self.scroll.slide(movement(key, &self.scroll));
        Response::Stay
    }

    fn hints(&self) -> Hints {
        &[
            ("Up Down", "scroll"),
            ("PgUp PgDn", "page"),
            ("Esc", "close"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: Option<&mut Session>) {
        let inside = canvas.frame(area, "Help".into(), true);
        let rows = self.rows(canvas.look, inside.width.into());
        canvas.list(area, &mut self.scroll, rows.len(), |index| {
            (rows[index].clone(), None)
        });
    }
}
