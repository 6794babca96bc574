//! A list to choose from, or a question with its answers.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{Context, Dialog, Hints, Intent, Response, movement};
use crate::tui::{
    draw::{Canvas, Row, Target, layout, plain, text},
    scroll::Scroll,
    session::Session,
    settings::{Ink, Key},
};

pub struct Item {
    /// The key that chooses it at once.
    pub key: Option<char>,
    pub label: String,
    pub detail: String,
    pub intent: Intent,
}

impl Item {
    pub fn new(key: char, label: &str, detail: &str, intent: Intent) -> Self {
        Self {
            key: Some(key),
            label: label.to_owned(),
            detail: detail.to_owned(),
            intent,
        }
    }

    /// The first nine are chosen by their digit.
    pub fn numbered(number: usize, label: String, detail: String, intent: Intent) -> Self {
        let key = u32::try_from(number)
            .ok()
            .and_then(|number| char::from_digit(number, 10));
        Self {
            key,
            label,
            detail,
            intent,
        }
    }
}

pub struct Menu {
    title: String,
    items: Vec<Item>,
    scroll: Scroll,
}

impl Menu {
    pub fn new(title: impl Into<String>, items: Vec<Item>, selected: usize) -> Self {
        Self {
            title: title.into(),
            items,
            scroll: Scroll::selecting(selected),
        }
    }

    fn choose(&self, index: Option<usize>) -> Response {
        let item = index.and_then(|index| self.items.get(index));
        item.map_or(Response::Stay, |item| {
            Response::CloseAnd(item.intent.clone())
        })
    }
}

impl Dialog for Menu {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Response {
        let by_key = self
            .items
            .iter()
            .position(|item| item.key.is_some() && item.key == key.typed());
        match key.code {
            _ if by_key.is_some() => self.choose(by_key),
            KeyCode::Enter => self.choose(self.scroll.selected),
            KeyCode::Esc | KeyCode::Char('q') => Response::Close,
            _ => {
                self.scroll
                    .select(movement(key, &self.scroll), self.items.len());
                Response::Stay
            }
        }
    }

    fn click(&mut self, row: usize, _: usize) -> Response {
        self.choose(Some(row))
    }

    fn covers_panes(&self) -> bool {
        false
    }

    fn hints(&self) -> Hints {
        &[("Up Down", "select"), ("Enter", "choose"), ("Esc", "close")]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, _: Option<&mut Session>) {
        let look = canvas.look;
        let labels = self.items.iter().map(|item| plain(&item.label).width());
        let label_width = labels.max().unwrap_or(0).min(40);
        let row = |item: &Item| {
            let key = look.span(Ink::Key, format!("{}  ", item.key.unwrap_or(' ')));
            let mut row = text::after(key, text::fit(&plain(&item.label).into(), label_width));
            row.push_span(look.span(Ink::Muted, format!("   {}", item.detail)));
            row
        };
        let rows: Vec<Row> = self.items.iter().map(row).collect();
        let title: Row = plain(&self.title).into();
        let width = rows
            .iter()
            .map(Row::width)
            .fold(title.width() + 2, usize::max);
        let area = layout::centred(area, width, rows.len());
        canvas.frame(area, title, true);
        canvas.list(area, &mut self.scroll, rows.len(), |index| {
            (rows[index].clone(), Some(Target::Row(index)))
        });
    }
}
