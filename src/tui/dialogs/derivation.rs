//! The big-step derivation, or that of the next step, as a tree that folds.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::{
    analysis::derivation::{Bounds, Derivation},
    debugger::grouped,
    machine::Status,
    print::Style,
    syntax::Strategy,
    tui::{
        draw::{Canvas, Look, Row, Scroll, Target, plain, rect, text},
        model::Run,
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
    pub fn new(run: &Run) -> Result<Self, String> {
        let derivation = Derivation::of(&mut run.rerun(run.settings_here()), &run.style, BOUNDS)?;
        Ok(Self::showing(derivation, run))
    }

    pub fn of_next_step(run: &mut Run) -> Result<Self, String> {
        let bounds = Bounds {
            max_steps: u64::MAX,
            ..BOUNDS
        };
        let machine = run.machine_here();
        let derivation = Derivation::of_step(machine, run.settings(), &run.style, bounds)?;
        let mut tree = Self::showing(derivation, run);
        tree.is_open.fill(true);
        tree.list(tree.is_open.len() - 1);
        Ok(tree)
    }

    fn showing(derivation: Derivation, run: &Run) -> Self {
        let judgements = &derivation.judgements;
        let mut is_open = vec![judgements.len() <= OPEN_AT_FIRST; judgements.len()];
        let has_switched = !run.timeline().switches.is_empty();
        let position = if has_switched { 0 } else { run.step() };
        let has_started = |premise: &&usize| judgements[**premise].step <= position;
        let mut here = 0;
        while let Some(judgement) = judgements.get(here) {
            is_open[here] = true;
            match judgement.premises.iter().rfind(has_started) {
                Some(premise) if judgement.step < position => here = *premise,
                _ => break,
            }
        }
        let mut tree = Self {
            derivation,
            strategy: run.strategy(),
            style: run.style.clone(),
            is_open,
            shown: Vec::new(),
            scroll: Scroll::default(),
        };
        tree.list(here);
        tree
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
                let premises = judgement.premises.iter().rev();
                pending.extend(premises.map(|premise| (*premise, depth + 1)));
            }
        }
        self.scroll.selected = self.shown.iter().position(|(index, _)| *index == selected);
    }

    fn selected(&self) -> Option<(usize, usize)> {
        self.shown.get(self.scroll.selected?).copied()
    }

    fn toggle(&mut self, index: usize) {
        self.is_open[index] ^= true;
        self.list(index);
    }

    fn conclusion(&self, index: usize, width: usize) -> Row {
        let judgement = &self.derivation.judgements[index];
        let conclusion = plain(self.derivation.conclusion(judgement, &self.style));
        text::without_middle(&conclusion.into(), width)
    }

    fn row(&self, look: &Look, index: usize, indent: usize, width: usize) -> Row {
        let judgement = &self.derivation.judgements[index];
        let handle = match self.is_open[index] {
            _ if judgement.premises.is_empty() => "  ",
            true => "▾ ",
            false => "▸ ",
        };
        let guides = "│ ".repeat(indent.min(width / 4));
        let start = look.span(Ink::Border, guides) + look.span(Ink::Key, handle);
        let ink = judgement.result.as_ref().map_or(Ink::Error, |_| Ink::Rule);
        let label = self.derivation.label(judgement);
        let rule = look.span(ink, format!(" {}", label.as_deref().unwrap_or("?")));
        let room = width.saturating_sub(start.width() + rule.width());
        text::after(start, text::fit(&self.conclusion(index, room), room)) + rule
    }

    fn title(&self) -> String {
        let (derivation, strategy) = (&self.derivation, self.strategy);
        let steps = grouped(derivation.steps);
        let remark = match derivation.status {
            _ if derivation.repeated().is_some() => ", cut short where it repeats".to_owned(),
            Status::Limit(..) => format!(", as far as step {steps}"),
            _ if derivation.warning.is_some() => ", by substitution".to_owned(),
            _ => String::new(),
        };
        match derivation.is_small_step {
            true => format!("Derivation of the next step under {strategy}{remark}"),
            false => format!("Derivation under {strategy}{remark}"),
        }
    }
}

impl Dialog for DerivationTree {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Intent {
        let Some((index, depth)) = self.selected() else {
            return Intent::Close;
        };
        let judgement = &self.derivation.judgements[index];
        let (is_open, premise) = (self.is_open[index], judgement.premises.first().copied());
        match key.code {
            KeyCode::Esc | KeyCode::Char('q' | 'D') => return Intent::Close,
            _ if key == Key::control('d') => return Intent::Close,
            KeyCode::Enter if self.derivation.is_small_step => return Intent::Close,
            KeyCode::Enter => return Intent::Visit(self.strategy, judgement.step).after_closing(),
            KeyCode::Char(' ') => self.toggle(index),
            KeyCode::Right | KeyCode::Char('l') if !is_open => self.toggle(index),
            KeyCode::Right | KeyCode::Char('l') => self.list(premise.unwrap_or(index)),
            KeyCode::Left | KeyCode::Char('h') if is_open && premise.is_some() => {
                self.toggle(index)
            }
            KeyCode::Left | KeyCode::Char('h') => {
                let mut above = self.shown[..self.scroll.selected.unwrap_or(0)].iter();
                let parent = above.rfind(|(_, own)| *own < depth);
                self.list(parent.map_or(index, |(parent, _)| *parent));
            }
            KeyCode::Char('*') => {
                self.is_open.fill(true);
                self.list(index);
            }
            _ => self.scroll.select_by(key, self.shown.len()),
        }
        Intent::Stay
    }

    fn click(&mut self, row: usize, _: usize) -> Intent {
        if self.scroll.click(row)
            && let Some((index, _)) = self.selected()
        {
            self.toggle(index);
        }
        Intent::Stay
    }

    fn hints(&self) -> Hints {
        let mut hints = vec![
            ("Up Down", "select"),
            ("Left Right", "fold/unfold"),
            ("*", "unfold all"),
        ];
        if !self.derivation.is_small_step {
            hints.push(("Enter", "go to its step"));
        }
        hints.push(("Esc", "close"));
        hints
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect) {
        let look = canvas.look;
        if let Some((index, _)) = self.selected().filter(|_| area.height >= 12) {
            let judgement = &self.derivation.judgements[index];
            let title = format!("Starts at step {}", grouped(judgement.step));
            let inside = canvas.frame(rect::cut_bottom(&mut area, 5), title, false);
            let room = usize::from(inside.width.saturating_sub(8)) * usize::from(inside.height);
            let rows = text::wrap(&self.conclusion(index, room), inside.width.into(), 0);
            canvas.write_all(inside, &rows);
        }
        let inside = canvas.frame(area, self.title(), true);
        let in_view = &self.shown[self.scroll.window(self.shown.len(), inside.height)];
        // Indenting from the least depth in view leaves room for a deep part of the tree.
        let least = in_view.iter().map(|(_, depth)| *depth).min().unwrap_or(0);
        let row = |&(index, depth): &(usize, usize)| {
            self.row(look, index, depth - least, inside.width.into())
        };
        canvas.window(area, &self.scroll, in_view.iter().map(row));
        canvas.target_rows(area, &self.scroll, Target::Row);
    }
}
