//! A list to choose from, or a question with its answers.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::dialog::{Context, Dialog, Hints, Intent, Item};
use crate::tui::{
    draw::{Canvas, Row, Scroll, Target, plain, rect, text},
    settings::{Ink, Key},
};

pub struct Menu {
    title: Row,
    items: Vec<Item>,
    scroll: Scroll,
}

impl Menu {
    pub fn new(title: &str, items: impl IntoIterator<Item = Item>, selected: usize) -> Self {
        Self {
            title: plain(title).into(),
            items: items.into_iter().collect(),
            scroll: Scroll::selecting(selected),
        }
    }

    fn choose(&self, index: Option<usize>) -> Intent {
        let item = index.and_then(|index| self.items.get(index));
        item.map_or(Intent::Stay, |item| item.intent.clone().after_closing())
    }
}

impl Dialog for Menu {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Intent {
        let has_key = |item: &Item| item.key.is_some() && item.key == key.typed();
        let by_key = self.items.iter().position(has_key);
        match key.code {
            _ if by_key.is_some() => return self.choose(by_key),
            KeyCode::Enter => return self.choose(self.scroll.selected),
            KeyCode::Esc | KeyCode::Char('q') => return Intent::Close,
            _ => self.scroll.select_by(key, self.items.len()),
        }
        Intent::Stay
    }

    fn click(&mut self, row: usize, _: usize) -> Intent {
        self.choose(Some(row))
    }

    fn covers_panes(&self) -> bool {
        false
    }

    fn hints(&self) -> Hints {
        vec![("Up Down", "select"), ("Enter", "choose"), ("Esc", "close")]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect) {
        let look = canvas.look;
        let labels = self.items.iter().map(|item| plain(&item.label).width());
        let label_width = labels.max().unwrap_or(0).min(40);
        let row = |item: &Item| {
            let key = look.span(Ink::Key, format!("{}  ", item.key.unwrap_or(' ')));
            let label = text::fit(&plain(&item.label).into(), label_width);
            text::after(key, label) + look.span(Ink::Muted, format!("   {}", item.detail))
        };
        let rows: Vec<Row> = self.items.iter().map(row).collect();
        let least = self.title.width() + 2;
        let width = rows.iter().map(Row::width).fold(least, usize::max);
        let area = rect::centred(area, width, rows.len());
        canvas.frame(area, self.title.clone(), true);
        canvas.list(area, &mut self.scroll, &rows);
        canvas.target_rows(area, &self.scroll, Target::Row);
    }
}
