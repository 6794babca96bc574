//! The big-step derivation, as a tree that folds.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{Context, Dialog, Hints, Intent, Response, movement};
use crate::{
    analysis::derivation::{Bounds, Derivation},
    debugger::{Settings, grouped},
    machine::Status,
    print::Style,
    syntax::Strategy,
    tui::{
        draw::{Canvas, Look, Row, Target, canvas, layout, plain, text},
        scroll::Scroll,
        session::Session,
        settings::{Ink, Key},
    },
};

/// Small enough that the tree is there at once.
const BOUNDS: Bounds = Bounds {
    max_steps: 5000,
    max_chars: 300,
    max_text: 4 << 20,
};
/// A tree with more judgements than this starts folded, but for the way to the position.
const OPEN_AT_FIRST: usize = 60;

pub struct DerivationTree {
    derivation: Derivation,
    strategy: Strategy,
    style: Style,
    is_open: Vec<bool>,
    /// The judgements that are not folded away, each with its depth.
    shown: Vec<(usize, usize)>,
    scroll: Scroll,
}

impl DerivationTree {
    pub fn new(session: &Session) -> Result<Self, String> {
        let (strategy, style) = (session.debugger.strategy(), session.style.clone());
        let mut run = session.debugger.rerun(Settings {
            strategy,
            ..*session.debugger.settings()
        });
        let derivation = Derivation::of(run.machine().clone(), &style, BOUNDS)?;
        let judgements = &derivation.judgements;
        let mut is_open = vec![judgements.len() <= OPEN_AT_FIRST; judgements.len()];
        let position = if session.debugger.timeline().switches.is_empty() {
            session.debugger.step()
        } else {
            0
        };
        let mut here = 0;
        while let Some(judgement) = judgements.get(here) {
            is_open[here] = true;
            let started = judgement
                .premises
                .iter()
                .rfind(|premise| judgements[**premise].step <= position);
            match started.filter(|_| judgement.step < position) {
                Some(premise) => here = *premise,
                None => break,
            }
        }
        let mut tree = Self {
            derivation,
            strategy,
            style,
            is_open,
            shown: Vec::new(),
            scroll: Scroll::default(),
        };
        tree.list(here);
        Ok(tree)
    }

    /// Lists what is not folded away, and selects a judgement.
    fn list(&mut self, selected: usize) {
        self.shown.clear();
        let mut pending = vec![(0, 0)];
        while let Some((index, depth)) = pending.pop() {
            let Some(judgement) = self.derivation.judgements.get(index) else {
                break;
            };
            self.shown.push((index, depth));
            if self.is_open[index] {
                pending.extend(
                    judgement
                        .premises
                        .iter()
                        .rev()
                        .map(|premise| (*premise, depth + 1)),
                );
            }
        }
        self.scroll.selected = self.shown.iter().position(|(index, _)| *index == selected);
    }

    fn selected(&self) -> Option<(usize, usize)> {
        self.shown.get(self.scroll.selected?).copied()
    }

    fn set_open(&mut self, index: usize, is_open: bool) {
        self.is_open[index] = is_open;
        self.list(index);
    }

    /// `outermost` is the least depth in view, so that a deep part of the tree keeps its room.
    fn row(
        &self,
        look: &Look,
        (index, depth): (usize, usize),
        outermost: usize,
        width: usize,
    ) -> Row {
        let judgement = &self.derivation.judgements[index];
        let handle = if judgement.premises.is_empty() {
            "  "
        } else if self.is_open[index] {
            "▾ "
        } else {
            "▸ "
        };
        let guides = "│ ".repeat((depth - outermost).min(width / 4));
        let conclusion = plain(self.derivation.conclusion(judgement, &self.style));
        let rule = look.span(
            if judgement.result.is_some() {
                Ink::Rule
            } else {
                Ink::Error
            },
            format!(" {}", judgement.rule.unwrap_or("?")),
        );
        let mut row = Row::from(vec![
            look.span(Ink::Border, guides),
            look.span(Ink::Key, handle),
        ]);
        let room = width.saturating_sub(row.width() + rule.width());
        row.extend(text::fit(
            &text::without_middle(&conclusion.into(), room),
            room,
        ));
        row.push_span(rule);
        row
    }

    fn title(&self) -> String {
        let extent = match self.derivation.status {
            Status::Limit(..) => format!(
                ", as far as step {}",
                grouped(self.derivation.machine.steps())
            ),
            _ => String::new(),
        };
        format!("Derivation under {}{extent}", self.strategy)
    }
}

impl Dialog for DerivationTree {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Response {
        let Some((index, depth)) = self.selected() else {
            return Response::Close;
        };
        let judgement = &self.derivation.judgements[index];
        match key.code {
            KeyCode::Esc | KeyCode::Char('q' | 'D') => return Response::Close,
            KeyCode::Enter => {
                return Response::CloseAnd(Intent::Visit(self.strategy, judgement.step));
            }
            KeyCode::Char(' ') => self.set_open(index, !self.is_open[index]),
            KeyCode::Right | KeyCode::Char('l') if !self.is_open[index] => {
                self.set_open(index, true)
            }
            KeyCode::Right | KeyCode::Char('l') => {
                self.list(judgement.premises.first().copied().unwrap_or(index))
            }
            KeyCode::Left | KeyCode::Char('h')
                if self.is_open[index] && !judgement.premises.is_empty() =>
            {
                self.set_open(index, false)
            }
            KeyCode::Left | KeyCode::Char('h') => {
                let above = self.shown[..self.scroll.selected.unwrap_or(0)].iter();
                self.list(
                    above
                        .rev()
                        .find(|(_, own)| *own < depth)
                        .map_or(index, |(parent, _)| *parent),
                );
            }
            KeyCode::Char('*') => {
                self.is_open.fill(true);
                self.list(index);
            }
            _ => self
                .scroll
                .select(movement(key, &self.scroll), self.shown.len()),
        }
        Response::Stay
    }

    fn click(&mut self, row: usize, _: usize) -> Response {
        if self.scroll.selected.replace(row) == Some(row)
            && let Some((index, _)) = self.selected()
        {
            self.set_open(index, !self.is_open[index]);
        }
        Response::Stay
    }

    fn hints(&self) -> Hints {
        &[
            ("Up Down", "select"),
            ("Left Right", "fold/unfold"),
            ("*", "unfold all"),
            ("Enter", "go to its step"),
            ("Esc", "close"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, _: Option<&mut Session>) {
        let look = canvas.look;
        if let Some((index, _)) = self.selected().filter(|_| area.height >= 12) {
            let judgement = &self.derivation.judgements[index];
            let title = format!("Starts at step {}", grouped(judgement.step));
            let inside = canvas.frame(layout::cut_bottom(&mut area, 5), title.into(), false);
            let conclusion = plain(self.derivation.conclusion(judgement, &self.style)).into();
            let room = usize::from(inside.width.saturating_sub(8)) * usize::from(inside.height);
            canvas.write_all(
                inside,
                &text::wrap(
                    &text::without_middle(&conclusion, room),
                    inside.width.into(),
                    0,
                ),
            );
        }
        canvas.frame(area, self.title().into(), true);
        let (inside, mut scroll) = (canvas::inside(area), self.scroll);
        let in_view = &self.shown[scroll.window(self.shown.len(), inside.height.into())];
        let outermost = in_view.iter().map(|(_, depth)| *depth).min().unwrap_or(0);
        canvas.list(area, &mut scroll, self.shown.len(), |row| {
            (
                self.row(look, self.shown[row], outermost, inside.width.into()),
                Some(Target::Row(row)),
            )
        });
        self.scroll = scroll;
    }
}
