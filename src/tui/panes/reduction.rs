//! The Reduction pane: the current state with its redex marked, under the states before it.

use std::{collections::BTreeSet, ops::Range, rc::Rc};

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::{
    blackboard::{self, Nesting},
    folding::{Folded, Stage, without_piles},
};
use crate::{
    debugger::grouped,
    print::{Line, Mark, Printer},
    report::lines::{is_paired, laid_out, main_mark, one_line},
    syntax::TermId,
    tui::{
        draw::{Canvas, Look, Pane, Row, Target, out_of_view, plain, rect, text},
        model::{RECENT, Run, Spot, State, View},
        settings::Ink,
    },
};

/// Below this width the rules are left out, and below twice it long step numbers are shortened.
const NARROW: usize = 34;
/// A state with more lines than this has what waits folded away, however much room there is.
const CALM_LINES: usize = 6;
const CRAMPED: usize = 48;
/// A wider call has a mark under each of its parts.
const LARGE_REDEX: usize = 24;

/// The rows that show one state.
#[derive(Default)]
struct Block {
    rows: Vec<Row>,
    /// The rows that must be in view.
    important: Range<usize>,
    /// What clicking picks: a row, its columns, and the number of a redex.
    picks: Vec<(usize, Range<usize>, usize)>,
    is_folded: bool,
}

pub struct Board<'a> {
    look: &'a Look,
    run: &'a mut Run,
    area: Rect,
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
    run: &mut Run,
    view: &mut View,
    now: &State,
    from_frame: Option<&State>,
) {
    let (mut state, mut title) = (now, "Reduction".to_owned());
    if let Some(name) = run.term_name() {
        title += &format!(" of {name}");
    }
    let frame = view.selected(Pane::Context);
    let mut selected = frame.and_then(|frame| now.snapshot.spine.get(frame));
    // A frame far from the redex is not in the part of the term that has been read.
    if let (None, Some(frame), Some(far)) = (selected, frame, from_frame) {
        title += &format!(", from frame {} outwards", grouped(frame as u64 + 1));
        (state, selected) = (far, far.snapshot.spine.first());
    }
    canvas.frame(area, plain(title), view.focus == Pane::Reduction);
    let board = Board::new(canvas.look, run, view, area, None);
    board.draw(canvas, view, state, selected.map(|frame| frame.term));
}

impl<'a> Board<'a> {
    /// For the box at `area`, which is already drawn.
    pub fn new(
        look: &'a Look,
        run: &'a mut Run,
        view: &mut View,
        area: Rect,
        parting: Option<u64>,
    ) -> Self {
        let (step, width) = (run.step(), usize::from(rect::inside(area).width));
        let digits = grouped(
            run.extent()
                .end
                .filter(|&it| it < 1000)
                .unwrap_or(step.max(run.furthest())),
        )
        .len()
        .max(2);
        let is_shortened = width < 2 * NARROW && digits > 7 || width < NARROW;
        let number_width = if is_shortened { digits.min(4) } else { digits };
        let recent =
            (step.saturating_sub(if run.filter().is_on() { 0 } else { RECENT })..=step).rev();
        let rules = recent.filter_map(|step| Some(rule_name(&*run.state(step)?, run).len()));
        view.needs.rule_width = rules.fold(view.needs.rule_width.max(4), usize::max);
        let rule_width = if width < NARROW || run.filter().calls_only {
            0
        } else {
            view.needs.rule_width + 1
        };
        Self {
            look,
            run,
            area,
            step,
            number_width,
            rule_width,
            term_width: width.saturating_sub(number_width + rule_width + 3).max(1),
            height: rect::inside(area).height.into(),
            blocks: FxHashMap::default(),
            parting,
        }
    }

    pub fn draw(
        mut self,
        canvas: &mut Canvas<'_>,
        view: &mut View,
        now: &State,
        selected: Option<TermId>,
    ) {
        let (inside, gutter) = (
            rect::inside(self.area),
            self.number_width + self.rule_width + 3,
        );
        let current = Rc::new(self.current(now, selected));
        self.blocks.insert(self.step, current.clone());
        view.is_folded = current.is_folded;
        view.scroll(Pane::Reduction).window(0, inside.height);
        let (mut step, mut row) = self.top(view, &current);
        let (first, first_row) = (step, row);
        let above = if step == self.step { row } else { 0 };
        for line in inside.rows() {
            if row == self.block(step).rows.len() {
                if step == self.step {
                    break;
                }
                (step, row) = (self.run.after(step), 0);
            }
            let block = self.block(step);
            // The end of a state whose start is out of view would only puzzle.
            if step != first || first_row == 0 || step == self.step || view.top.is_some() {
                canvas.write_all(line, block.rows.get(row..).unwrap_or_default());
            }
            if step < self.step {
                canvas.target(line, Target::Line(format!("goto {step}")));
            }
            for (_, columns, number) in block.picks.iter().filter(|(own, ..)| *own == row) {
                let place = rect::columns(line, gutter + columns.start..gutter + columns.end);
                canvas.target(place, Target::Line(format!("pick {number}")));
            }
            row += 1;
        }
        let note = match step == self.step {
            true => out_of_view(above, current.rows.len().saturating_sub(row)),
            false => format!("↓ step {}", grouped(self.step)),
        };
        canvas.footnote(self.area, &note);
    }

    /// Where the view starts: so that the redex is in it, unless the user has scrolled.
    fn top(&mut self, view: &mut View, current: &Block) -> Spot {
        let lowest = self.moved((self.step, current.rows.len()), -(self.height as isize));
        let margin = self.height.saturating_sub(current.important.len()) / 2;
        let natural = match current.rows.len() <= self.height {
            true => lowest,
            false => (self.step, current.important.start.saturating_sub(margin)),
        };
        let rows = std::mem::take(&mut view.pending_rows);
        let chosen = view.top.filter(|(step, _)| *step <= self.step);
        let top = lowest.min(self.moved(chosen.unwrap_or(natural).min(lowest), rows));
        if rows != 0 {
            view.top = Some(top).filter(|top| *top != natural);
        }
        top
    }

    fn moved(&mut self, (mut step, row): Spot, rows: isize) -> Spot {
        let mut row = row as isize + rows;
        while row < 0
            && let Some(before) = self.run.before(step)
        {
            step = before;
            row += self.block(step).rows.len() as isize;
        }
        while step < self.step && row >= self.block(step).rows.len() as isize {
            row -= self.block(step).rows.len() as isize;
            step = self.run.after(step);
        }
        (step, row.max(0) as usize)
    }

    fn block(&mut self, step: u64) -> Rc<Block> {
        if let Some(block) = self.blocks.get(&step) {
            return block.clone();
        }
        let state = self.run.state(step);
        let block = Block {
            rows: state.map_or_else(|| vec![Row::default()], |state| self.earlier(&state)),
            ..Block::default()
        };
        self.blocks.entry(step).or_insert(Rc::new(block)).clone()
    }

    /// At the level of calls, all that has a name goes by it.
    fn start_folding<'state>(&self, state: &'state State) -> Folded<'state> {
        let mut folded = Folded::new(state, state.snapshot.redex.unwrap_or(state.snapshot.term));
        if self.run.filter().calls_only {
            folded.fold(Stage::Names);
            folded.stage = Stage::Whole;
        }
        folded
    }

    fn earlier(&mut self, state: &State) -> Vec<Row> {
        let (snapshot, style, width) = (&state.snapshot, &self.run.style, self.term_width);
        let mark = snapshot.redex.map(|redex| (redex, Mark::Redex));
        let (most, mut folded) = ((self.height / 12 + 1).min(3), self.start_folding(state));
        let mut lines = folded.fitting(
            style,
            |_| most,
            |printer| laid_out(snapshot, printer, mark.as_slice(), width),
        );
        let printer = folded.printer(style);
        let is_too_long = lines.len() > most;
        if is_too_long {
            lines = vec![one_line(snapshot, &printer, mark.as_slice())];
        }
        without_piles(&mut lines, style);
        let mut rows = Vec::from_iter(lines.iter().map(|line| self.look.dimmed(line)));
        // The part around its redex has to do.
        if is_too_long {
            let redex = blackboard::columns_of(&lines[0], Mark::Redex).unwrap_or_default();
            rows = vec![text::around(&rows[0], redex, width)];
        }
        self.add_store(store_note(state, &printer), rows.last_mut());
        self.with_gutter(state, rows)
    }

    fn current(&mut self, state: &State, selected: Option<TermId>) -> Block {
        let (snapshot, style) = (&state.snapshot, self.run.style.clone());
        let (main, mut width) = (main_mark(snapshot), self.term_width);
        let choices: Vec<_> = snapshot.choices.iter().map(|choice| choice.term).collect();
        let mut marks = Vec::from_iter(snapshot.redex.map(|term| (term, main)));
        marks.extend(snapshot.result.map(|term| (term, Mark::Result)));
        marks.extend(selected.map(|term| (term, Mark::Selected)));
        marks.extend(choices.iter().flatten().map(|term| (*term, Mark::Choice)));

        let may_fold = !self.run.is_unfolded() && choices.is_empty() && snapshot.redex.is_some();
        let mut folded = self.start_folding(state);
        // Where room is short, a state of many lines starts under its number rather than beside it.
        let is_under = width < CRAMPED
            && self.height >= CALM_LINES
            && choices.is_empty()
            && laid_out(snapshot, &folded.printer(&style), &marks, width).len() > 2;
        width += if is_under {
            self.number_width + self.rule_width + 1
        } else {
            0
        };
        let room = self.height.saturating_sub(1 + usize::from(is_under)).max(1);
        let most = |stage: Stage| match stage {
            _ if !may_fold => usize::MAX,
            Stage::Whole | Stage::Names | Stage::Waiting => CALM_LINES.min(room / 3).max(2),
            Stage::Bodies => (room * 2 / 3).max(2),
            Stage::InRedex => (room * 3 / 4).max(2),
            Stage::All => room,
        };
        let mut lines = folded.fitting(&style, most, |printer| {
            laid_out(snapshot, printer, &marks, width)
        });
        let (printer, mut is_folded) = (folded.printer(&style), folded.stage > Stage::Whole);
        if may_fold
            && selected.is_none()
            && lines.len() > room
            && let Some(trimmed) =
                blackboard::innermost(state, &printer, &marks, width, self.height / 2)
                    .filter(|it| it.len() < lines.len())
        {
            (lines, is_folded) = (trimmed, true);
        }
        if may_fold {
            let before = lines.clone();
            without_piles(&mut lines, &style);
            is_folded |= lines != before;
        }
        let redex = blackboard::lines_of(&lines, main).unwrap_or_default();
        let important = blackboard::lines_of(&lines, Mark::Selected).unwrap_or(redex.clone());
        let nesting = Nesting::of(state.tree(), &[snapshot.term], &choices);

        let (mut block, mut numbered, mut last_line) = (
            Block {
                is_folded,
                ..Block::default()
            },
            BTreeSet::new(),
            0,
        );
        let marked = lines
            .iter()
            .filter_map(|it| blackboard::columns_of(it, Mark::Redex));
        let parts = (marked.map(|it| it.len()).sum::<usize>() > LARGE_REDEX)
            .then(|| blackboard::parts_of_call(state, &folded.tree))
            .flatten();
        // Short of room, a redex of many lines has its mark under the first and the last.
        let has_mark = |index: usize| {
            lines.len() + redex.len() <= room + 1 || index == redex.start || index + 1 == redex.end
        };
        for (index, line) in lines.iter().enumerate() {
            last_line = block.rows.len();
            if index == important.start {
                block.important = last_line..last_line + important.len() + 1;
            }
            block.rows.push(self.look.term(line));
            let under = match choices.is_empty() {
                true if !has_mark(index) => None,
                true if let Some(parts) = &parts => {
                    blackboard::underline_parts(self.look, line, parts)
                }
                true => blackboard::underline(self.look, line, main),
                false => self.number_choices(line, &nesting, &mut numbered, &mut block),
            };
            block.rows.extend(under);
        }
        let written = store_note(state, &printer);
        self.add_store(written, block.rows.get_mut(last_line));
        let count = block.rows.len();
        block.rows = match is_under {
            true => self
                .with_gutter(state, vec![Row::default()])
                .into_iter()
                .chain(text::hanging(text::blank(2), block.rows))
                .collect(),
            false => self.with_gutter(state, block.rows),
        };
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
        let pieces = blackboard::placed(line);
        for (columns, piece) in pieces.filter(|(_, piece)| piece.marks.contains(Mark::Choice)) {
            if let Some(innermost) = nesting.around(piece.term).next() {
                block.picks.push((row, columns.clone(), innermost + 1));
            }
            let around = nesting.around(piece.term);
            let starting: Vec<_> = around.take_while(|index| numbered.insert(*index)).collect();
            for number in starting.into_iter().rev().map(|index| index + 1) {
                let used = numbers.width();
                numbers += text::blank(columns.start.saturating_sub(used).max(used.min(1)));
                let start = numbers.width();
                numbers += self.look.span(Ink::Warning, number.to_string());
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

    /// Puts the step and the rule that led to it in front, and a note of a switch above.
    fn with_gutter(&mut self, state: &State, rows: Vec<Row>) -> Vec<Row> {
        let (look, step) = (self.look, state.snapshot.step);
        let (digits, width) = (self.number_width, self.rule_width);
        let before = self.run.before(step).and_then(|step| self.run.state(step));
        let rule = before.as_ref().map_or("", |then| rule_name(then, self.run));
        let number: Row = format!("{:>digits$}", grouped(step)).into();
        let number = text::window(&number, number.width() - digits, digits);
        let number = match step == self.step {
            true => look.over(Ink::Focus, text::after("▸", number)),
            false => look.over(Ink::Muted, text::after(" ", number)),
        };
        let gutter = number + look.span(Ink::Rule, format!(" {rule:width$.width$} "));

        let strategy = state.snapshot.strategy;
        let is_switch = before.is_some_and(|before| before.snapshot.strategy != strategy);
        let name = self.run.program().conventions().name_of(strategy);
        let switch = is_switch.then(|| look.row(Ink::Rule, format!("◆ {name} from here")));
        let parting =
            (self.parting == Some(step)).then(|| look.row(Ink::Warning, "◆ they part here"));
        let rows = text::hanging(gutter, rows);
        switch.into_iter().chain(parting).chain(rows).collect()
    }
}

pub fn rule_name(state: &State, run: &Run) -> &'static str {
    let snapshot = &state.snapshot;
    snapshot.status.rule_name(run.program(), snapshot.strategy)
}

/// What the step to this state wrote, unless the state shows all its store.
fn store_note(state: &State, printer: &Printer<'_>) -> Option<String> {
    blackboard::written(state, printer).filter(|_| !is_paired(&state.snapshot, printer))
}
