//! The Reduction pane: the current state with its redex marked, under the states before it.

use std::{collections::BTreeSet, ops::Range, rc::Rc};

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::blackboard::{self, Nesting};
use crate::{
    debugger::grouped,
    print::{Line, Mark},
    report::lines::{laid_out, main_mark, one_line},
    syntax::TermId,
    tui::{
        draw::{Canvas, Look, Row, Target, canvas, text},
        session::Session,
        settings::Ink,
        states::{RECENT, State},
        view::{Pane, Spot},
    },
};

/// Below this width the rules are left out, and below twice it long step numbers are shortened.
const NARROW: usize = 34;

/// The rows that show one state.
#[derive(Default)]
struct Block {
    rows: Vec<Row>,
    /// The rows that must be in view.
    important: Range<usize>,
    /// What clicking picks: a row, its columns, and the number of a redex.
    picks: Vec<(usize, Range<usize>, usize)>,
}

struct Board<'a> {
    look: &'a Look,
    session: &'a mut Session,
    step: u64,
    number_width: usize,
    rule_width: usize,
    term_width: usize,
    height: usize,
    blocks: FxHashMap<u64, Rc<Block>>,
    /// The step at which the runs of a comparison first differ.
    parting: Option<u64>,
}

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    session: &mut Session,
    now: &State,
    from_frame: Option<&State>,
) {
    let frame = session.view.selected(Pane::Context);
    let shown_frame = frame.and_then(|frame| now.snapshot.spine.get(frame));
    // A frame far from the redex is not in the part of the term that has been read.
    let (state, selected, title) = match (shown_frame, frame.zip(from_frame)) {
        (None, Some((frame, far))) => {
            let title = format!(
                "Reduction, from frame {} outwards",
                grouped(frame as u64 + 1)
            );
            (far, far.snapshot.spine.first(), title)
        }
        _ => (now, shown_frame, "Reduction".to_owned()),
    };
    canvas.frame(area, title.into(), session.view.focus == Pane::Reduction);
    let board = Board::new(canvas.look, session, canvas::inside(area), None);
    board.draw(canvas, area, state, selected.map(|frame| frame.term));
}

/// A column of a comparison, in a box that is already drawn.
pub fn draw_column(
    canvas: &mut Canvas<'_>,
    area: Rect,
    session: &mut Session,
    parting: Option<u64>,
) {
    let now = session.moment().now;
    Board::new(canvas.look, session, canvas::inside(area), parting).draw(canvas, area, &now, None);
}

impl<'a> Board<'a> {
    fn new(look: &'a Look, session: &'a mut Session, inside: Rect, parting: Option<u64>) -> Self {
        let (step, width) = (session.debugger.step(), usize::from(inside.width));
        let digits = grouped(step).len().max(2);
        let number_width = if width < 2 * NARROW && digits > 7 || width < NARROW {
            digits.min(4)
        } else {
            digits
        };
        let rules = (step.saturating_sub(RECENT)..=step)
            .rev()
            .filter_map(|step| session.state(step)?.snapshot.status.rule());
        let longest_rule = rules.map(|rule| rule.name().len()).fold(4, usize::max);
        let rule_width = if width < NARROW { 0 } else { longest_rule + 1 };
        let term_width = width.saturating_sub(number_width + rule_width + 3).max(1);
        Self {
            look,
            session,
            step,
            number_width,
            rule_width,
            term_width,
            height: inside.height.into(),
            blocks: FxHashMap::default(),
            parting,
        }
    }

    fn draw(mut self, canvas: &mut Canvas<'_>, area: Rect, now: &State, selected: Option<TermId>) {
        let inside = canvas::inside(area);
        let height = self.height;
        let current = Rc::new(self.current(now, selected));
        self.blocks.insert(self.step, current.clone());
        self.session.view.scroll(Pane::Reduction).window(0, height);
        let (mut step, mut row) = self.top(&current, height);
        let above = if step == self.step { row } else { 0 };
        for place in 0..height {
            if row == self.block(step).rows.len() {
                if step == self.step {
                    break;
                }
                (step, row) = (step + 1, 0);
            }
            let (block, line) = (self.block(step), canvas::nth_row(inside, place));
            canvas.write_all(line, block.rows.get(row));
            if step < self.step {
                canvas.target(line, Target::Line(format!("goto {step}")));
            }
            for (_, columns, number) in block.picks.iter().filter(|(own, ..)| *own == row) {
                let start = canvas::indented(line, self.gutter_width() + columns.start);
                let width = columns.len().min(start.width.into()) as u16;
                canvas.target(
                    Rect { width, ..start },
                    Target::Line(format!("pick {number}")),
                );
            }
            row += 1;
        }
        let note = match step == self.step {
            true => canvas::out_of_view(above, current.rows.len().saturating_sub(row)),
            false => format!("↓ step {}", grouped(self.step)),
        };
        canvas.footnote(area, &note);
    }

    /// Where the view starts: so that the redex is in it, unless the user has scrolled.
    fn top(&mut self, current: &Block, height: usize) -> Spot {
        let lowest = self.moved((self.step, current.rows.len()), -(height as isize));
        let margin = height.saturating_sub(current.important.len()) / 2;
        let natural = match current.rows.len() <= height {
            true => lowest,
            false => (self.step, current.important.start.saturating_sub(margin)),
        };
        let rows = std::mem::take(&mut self.session.view.pending_rows);
        let chosen = self.session.view.top.filter(|(step, _)| *step <= self.step);
        let top = self
            .moved(chosen.unwrap_or(natural).min(lowest), rows)
            .min(lowest);
        if rows != 0 {
            self.session.view.top = Some(top).filter(|top| *top != natural);
        }
        top
    }

    fn moved(&mut self, (mut step, row): Spot, rows: isize) -> Spot {
        let mut row = row as isize + rows;
        while row < 0 && step > 0 {
            step -= 1;
            row += self.block(step).rows.len() as isize;
        }
        while step < self.step && row >= self.block(step).rows.len() as isize {
            row -= self.block(step).rows.len() as isize;
            step += 1;
        }
        (step, row.max(0) as usize)
    }

    fn block(&mut self, step: u64) -> Rc<Block> {
        if let Some(block) = self.blocks.get(&step) {
            return block.clone();
        }
        let rows = self
            .session
            .state(step)
            .map_or_else(|| vec![Row::default()], |state| self.earlier(&state));
        let block = Rc::new(Block {
            rows,
            ..Block::default()
        });
        self.blocks.insert(step, block.clone());
        block
    }

    fn earlier(&mut self, state: &State) -> Vec<Row> {
        let (snapshot, printer) = (&state.snapshot, state.printer(&self.session.style));
        let marks: Vec<_> = snapshot
            .redex
            .map(|redex| (redex, Mark::Choice))
            .into_iter()
            .collect();
        let lines = laid_out(snapshot, &printer, &marks, self.term_width);
        let most = (self.height * 2 / 5).max(2);
        let mut rows: Vec<Row> = lines
            .iter()
            .take(most + 1)
            .map(|line| self.look.term(line))
            .collect();
        if rows.len() > most {
            // Run together it may still fit. If not, the part around its redex has to do.
            let line = one_line(snapshot, &printer, &marks);
            let (row, redex) = (
                self.look.term(&line),
                blackboard::columns_of(&line, Mark::Choice),
            );
            rows = match row.width() < (most - 1) * self.term_width {
                true => text::wrap(&row, self.term_width, 2),
                false => vec![text::around(
                    &row,
                    redex.unwrap_or_default(),
                    self.term_width,
                )],
            };
        }
        self.add_store(blackboard::written(state, &printer), rows.last_mut());
        self.with_gutter(state, rows)
    }

    fn current(&mut self, state: &State, selected: Option<TermId>) -> Block {
        let (snapshot, printer) = (&state.snapshot, state.printer(&self.session.style));
        let main = main_mark(snapshot);
        let choices: Vec<Option<TermId>> =
            snapshot.choices.iter().map(|choice| choice.term).collect();
        let marks = [
            (snapshot.redex, main),
            (snapshot.result, Mark::Result),
            (selected, Mark::Selected),
        ];
        let marks = marks
            .into_iter()
            .chain(choices.iter().map(|term| (*term, Mark::Choice)));
        let marks: Vec<_> = marks
            .filter_map(|(term, mark)| Some((term?, mark)))
            .collect();
        let mut lines = laid_out(snapshot, &printer, &marks, self.term_width);
        let may_trim = self.session.view.unfolding == 0 && selected.is_none() && choices.is_empty();
        if may_trim && lines.len() >= self.height && snapshot.spine.len() < snapshot.depth {
            lines =
                blackboard::innermost(state, &printer, &marks, self.term_width, self.height / 2)
                    .unwrap_or(lines);
        }
        let redex = blackboard::lines_of(&lines, main).unwrap_or_default();
        let important = blackboard::lines_of(&lines, Mark::Selected).unwrap_or(redex.clone());
        let nesting = Nesting::of(state.tree(), &[snapshot.term], &choices);

        let (mut block, mut numbered, mut last_line) = (Block::default(), BTreeSet::new(), 0);
        for (index, line) in lines.iter().enumerate() {
            last_line = block.rows.len();
            if index == important.start {
                block.important = last_line..last_line + important.len() + 1;
            }
            block.rows.push(self.look.term(line));
            let mut under =
                blackboard::underline(self.look, line, main).filter(|_| redex.len() == 1);
            if !choices.is_empty() {
                under = self.number_choices(line, &nesting, &mut numbered, &mut block);
            }
            block.rows.extend(under);
        }
        self.add_store(
            blackboard::written(state, &printer),
            block.rows.get_mut(last_line),
        );
        let count = block.rows.len();
        block.rows = self.with_gutter(state, block.rows);
        let notes = block.rows.len() - count;
        block.picks.iter_mut().for_each(|(row, ..)| *row += notes);
        block.important = block.important.start + notes..block.important.end + notes;
        block
    }

    /// The row to go under `line`, with the number of each redex that starts on it.
    fn number_choices(
        &self,
        line: &Line,
        nesting: &Nesting,
        numbered: &mut BTreeSet<usize>,
        block: &mut Block,
    ) -> Option<Row> {
        let (row, mut numbers) = (block.rows.len() - 1, Row::default());
        for (columns, piece) in
            blackboard::placed(line).filter(|(_, piece)| piece.marks.contains(Mark::Choice))
        {
            let innermost = nesting.around(piece.term).next();
            block
                .picks
                .extend(innermost.map(|index| (row, columns.clone(), index + 1)));
            let starting: Vec<usize> = nesting
                .around(piece.term)
                .take_while(|index| numbered.insert(*index))
                .collect();
            for number in starting.into_iter().rev().map(|index| index + 1) {
                let used = numbers.width();
                numbers.push_span(text::blank(
                    columns.start.saturating_sub(used).max(used.min(1)),
                ));
                let start = numbers.width();
                numbers.push_span(self.look.span(Ink::Warning, number.to_string()));
                block.picks.push((row + 1, start..numbers.width(), number));
            }
        }
        Some(numbers).filter(|numbers| numbers.width() > 0)
    }

    /// Notes what the step wrote, where there is room for it.
    fn add_store(&self, written: Option<String>, row: Option<&mut Row>) {
        if let (Some(note), Some(row)) = (written.map(|note| self.look.span(Ink::Muted, note)), row)
            && row.width() + note.width() <= self.term_width
        {
            row.push_span(note);
        }
    }

    fn gutter_width(&self) -> usize {
        self.number_width + self.rule_width + 3
    }

    /// Puts the step and the rule that led to it in front, and a note of a switch above.
    fn with_gutter(&mut self, state: &State, rows: Vec<Row>) -> Vec<Row> {
        let (look, step) = (self.look, state.snapshot.step);
        let before = step
            .checked_sub(1)
            .and_then(|before| self.session.state(before));
        let rule = before
            .as_ref()
            .and_then(|before| before.snapshot.status.rule())
            .map_or("", |rule| rule.name());
        let number: Row = format!("{:>1$}", grouped(step), self.number_width).into();
        let number = text::window(
            &number,
            number.width() - self.number_width,
            self.number_width,
        );
        let (pointer, ink) = if step == self.step {
            ("▸", Ink::Focus)
        } else {
            (" ", Ink::Muted)
        };
        let mut first = look.over(ink, text::after(pointer, number));
        first.push_span(look.span(
            Ink::Rule,
            format!(" {rule:width$.width$} ", width = self.rule_width),
        ));

        let strategy = state.snapshot.strategy;
        let is_switch = before.is_some_and(|before| before.snapshot.strategy != strategy);
        let switch = is_switch.then(|| look.row(Ink::Rule, format!("◆ {strategy} from here")));
        let parting =
            (self.parting == Some(step)).then(|| look.row(Ink::Warning, "◆ they part here"));
        let gutters = [first]
            .into_iter()
            .chain(std::iter::repeat(text::blank(self.gutter_width()).into()));
        let rows = gutters
            .zip(rows)
            .map(|(gutter, row)| text::after(gutter, row));
        switch.into_iter().chain(parting).chain(rows).collect()
    }
}
