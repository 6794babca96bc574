//! The tree of calls. The calls that one makes are found by running it again when it is opened.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::{
    debugger::{Call, Observer, TreeBounds, grouped},
    print::Style,
    report::calls::{outcome, written},
    tui::{
        draw::{Canvas, Look, Row, Scroll, Target, plain, rect, text},
        model::Session,
        settings::{Ink, Key},
    },
};

const MOST_CALLS: usize = 2000;
const MOST_CHARS: usize = 400;
const FIRST_DEPTH: usize = 2;

pub struct CallList {
    /// Those that are not folded away.
    calls: Vec<Call>,
    style: Style,
    /// Why the calls that were found last are not all.
    gap: Option<&'static str>,
    scroll: Scroll,
}

impl CallList {
    pub fn new(
        session: &mut Session,
        depth: Option<usize>,
        observer: Observer<'_>,
    ) -> Result<Self, String> {
        let mut list = Self {
            calls: Vec::new(),
            style: session.run.style.clone(),
            gap: None,
            scroll: Scroll::default(),
        };
        list.calls = list.find(session, None, depth.unwrap_or(FIRST_DEPTH), observer);
        let entered = list
            .calls
            .partition_point(|it| it.step <= session.run.step());
        list.scroll.selected = Some(entered.saturating_sub(1));
        Some(list)
            .filter(|it| !it.calls.is_empty())
            .ok_or_else(|| "no named function is called".to_owned())
    }

    fn find(
        &mut self,
        session: &mut Session,
        under: Option<u64>,
        depth: usize,
        observer: Observer<'_>,
    ) -> Vec<Call> {
        let bounds = TreeBounds {
            depth,
            calls: MOST_CALLS,
            max_chars: MOST_CHARS,
        };
        let tree = session.debugger().call_tree(
            under,
            bounds,
            |it| written(it, &self.style, MOST_CHARS),
            observer,
        );
        self.gap = tree
            .was_interrupted
            .then_some("as far as the run had got")
            .or(tree.is_cut.then_some("only the first 2,000 at a time"));
        tree.calls
    }

    /// The end of the calls under this one.
    fn end_of(&self, index: usize) -> usize {
        let under = self.calls[index + 1..]
            .iter()
            .take_while(|it| it.depth > self.calls[index].depth);
        index + 1 + under.count()
    }

    fn is_open(&self, index: usize) -> bool {
        self.calls
            .get(index + 1)
            .is_some_and(|it| it.depth > self.calls[index].depth)
    }

    fn toggle(&mut self, index: usize, context: &mut Context<'_>) {
        let Call {
            step,
            depth,
            has_calls,
            ..
        } = self.calls[index];
        let mut inner = match &mut context.session {
            Some(session) if has_calls && !self.is_open(index) => {
                self.find(session, Some(step), 1, context.observer)
            }
            _ => Vec::new(),
        };
        inner.iter_mut().for_each(|it| it.depth += depth + 1);
        self.calls.splice(index + 1..self.end_of(index), inner);
    }

    fn words(&self, look: &Look, call: &Call) -> [Row; 2] {
        let ink = if call.result.is_some() {
            Ink::Good
        } else {
            Ink::Error
        };
        [
            plain(&call.text).into(),
            look.row(ink, outcome(call, &self.style)),
        ]
    }

    fn row(&self, look: &Look, index: usize, indent: usize, width: usize) -> Row {
        let handle = match self.is_open(index) {
            true => "▾ ",
            false if self.calls[index].has_calls => "▸ ",
            false => "  ",
        };
        let start = look.span(Ink::Border, "│ ".repeat(indent.min(width / 4)))
            + look.span(Ink::Key, handle);
        let ([call, result], room) = (
            self.words(look, &self.calls[index]),
            width.saturating_sub(start.width()),
        );
        let call = text::without_middle(&call, room - result.width().min(room / 2));
        text::after(text::after(start, call), result)
    }
}

impl Dialog for CallList {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Intent {
        let index = self.scroll.selected.unwrap_or(0);
        match (key.code, self.is_open(index)) {
            (KeyCode::Esc | KeyCode::Char('q' | 'T'), _) => return Intent::Close,
            (KeyCode::Enter, _) => {
                return Intent::Run(format!("goto {}", self.calls[index].step)).after_closing();
            }
            (KeyCode::Char(' '), _)
            | (KeyCode::Right | KeyCode::Char('l'), false)
            | (KeyCode::Left | KeyCode::Char('h'), true) => self.toggle(index, context),
            (KeyCode::Right | KeyCode::Char('l'), true) => self.scroll.selected = Some(index + 1),
            (KeyCode::Left | KeyCode::Char('h'), false) => {
                self.scroll.selected = self.calls[..index]
                    .iter()
                    .rposition(|it| it.depth < self.calls[index].depth)
                    .or(Some(index));
            }
            _ => self.scroll.select_by(key, self.calls.len()),
        }
        Intent::Stay
    }

    fn click(&mut self, row: usize, _: usize) -> Intent {
        if self.scroll.click(row) {
            Intent::Press(KeyCode::Char(' '))
        } else {
            Intent::Stay
        }
    }

    fn hints(&self) -> Hints {
        vec![
            ("Up Down", "select"),
            ("Left Right", "fold/unfold"),
            ("Enter", "go to the call"),
            ("Esc", "close"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect) {
        let (look, selected) = (canvas.look, &self.calls[self.scroll.selected.unwrap_or(0)]);
        if area.height >= 12 {
            let inside = canvas.frame(
                rect::cut_bottom(&mut area, 5),
                format!("Entered from step {}", grouped(selected.step)),
                false,
            );
            let [call, result] = self.words(look, selected);
            canvas.write_all(
                inside,
                &text::wrap(&text::after(call, result), inside.width.into(), 2),
            );
        }
        let inside = canvas.frame(
            area,
            self.gap
                .map_or("Calls".to_owned(), |gap| format!("Calls, {gap}")),
            true,
        );
        let shown = self.scroll.window(self.calls.len(), inside.height);
        // Indenting from the least depth in view leaves room for a deep part of the tree.
        let least = self.calls[shown.clone()]
            .iter()
            .map(|it| it.depth)
            .min()
            .unwrap_or(0);
        canvas.window(
            area,
            &self.scroll,
            shown.map(|it| self.row(look, it, self.calls[it].depth - least, inside.width.into())),
        );
        canvas.target_rows(area, &self.scroll, Target::Row);
    }
}
