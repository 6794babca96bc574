//! Draws the quiz: the term with nothing marked but the selection, and the question.

use ratatui::layout::Rect;

use super::{Quiz, roots};
use crate::{
    machine::Snapshot,
    print::Mark,
    report::lines::laid_out,
    tui::{
        draw::{Canvas, Row, Scroll, Target, rect},
        model::State,
        panes::{
            blackboard::{self, Nesting},
            environment, store,
            table::Writer,
        },
        settings::Ink,
    },
};

impl Quiz {
    pub(super) fn draw_tables(&self, canvas: &mut Canvas<'_>, mut area: Rect) {
        // The variables in scope at the redex, and a running cell, would give the redex away.
        let told = Snapshot {
            environment: Vec::new(),
            cells: Vec::new(),
            ..self.state.snapshot.clone()
        };
        let (state, width) = (State::new(told, None), rect::inside(area).width.into());
        let writer = || Writer::new(canvas.look, &self.style, &state, &self.opened, width);
        let half = area.height / 2;
        let top = rect::cut_top(&mut area, half);
        for (title, table, place) in [
            (
                "Definitions",
                environment::table(writer(), None, (&self.program, &Default::default()), true),
                top,
            ),
            ("Store", store::table(writer()), area),
        ] {
            canvas.frame(place, title, false);
            table.fill(canvas, place, &mut Scroll::default());
        }
    }

    pub(super) fn draw_term(&mut self, canvas: &mut Canvas<'_>, area: Rect) {
        let (look, snapshot) = (canvas.look, &self.state.snapshot);
        let title = format!("Quiz · score {} of {}", self.right, self.asked);
        let inside = canvas.frame(area, title, true);
        let mark = self.answer.as_ref().map_or(Mark::Selected, |_| Mark::Redex);
        let marked = self.selected_term().filter(|_| !self.is_over());
        let marks = Vec::from_iter(marked.map(|term| (term, mark)));
        let printer = self.state.printer(&self.style);
        let lines = laid_out(snapshot, &printer, &marks, inside.width.into());
        // Each line has a row under it for the mark, so that nothing moves with the selection.
        let under = |line| blackboard::underline(look, line, mark).unwrap_or_default();
        let rows = lines.iter().flat_map(|line| [look.term(line), under(line)]);
        if let Some(marked) = blackboard::lines_of(&lines, mark) {
            self.scroll.reveal(2 * marked.start + 1, inside.height);
            self.scroll.reveal(2 * marked.start, inside.height);
        }
        canvas.list(area, &mut self.scroll, &rows.collect::<Vec<Row>>());
        let subterms: Vec<_> = self.candidates.iter().copied().map(Some).collect();
        let nesting = Nesting::of(self.state.tree(), &roots(snapshot), &subterms);
        let rows = inside.rows().zip(self.scroll.shown());
        for (row, index) in rows.filter(|(_, index)| index % 2 == 0) {
            for (columns, piece) in blackboard::placed(&lines[index / 2]) {
                if let Some(candidate) = nesting.around(piece.term).next() {
                    canvas.target(rect::columns(row, columns), Target::Row(candidate));
                }
            }
        }
    }

    pub(super) fn draw_question(&self, canvas: &mut Canvas<'_>, area: Rect) {
        let (look, right, asked) = (canvas.look, self.right, self.asked);
        let strategy = self.state.snapshot.strategy;
        let question = match &self.answer {
            _ if self.has_ended() => format!("The run has ended. Your score is {right} of {asked}"),
            _ if self.is_over() => {
                format!("This state is too big for a quiz. Your score is {right} of {asked}")
            }
            None => format!("Which redex does {strategy} take next?"),
            Some(_) => "What does the redex become?".to_owned(),
        };
        let mut inside = canvas.frame(area, question, false);
        if let Some(answer) = &self.answer {
            let mut line = rect::cut_top(&mut inside, 1);
            canvas.append(&mut line, look.span(Ink::Key, "> "));
            answer.draw(canvas, line);
        }
        let ending = self.has_ended().then(|| (Ink::Screen, self.explanation()));
        let wrapped =
            |(ink, text): &(Ink, String)| look.wrapped(*ink, text, inside.width.into(), 0);
        let rows = self.feedback.iter().chain(&ending).flat_map(wrapped);
        canvas.write_all(inside, &rows.collect::<Vec<Row>>());
    }
}
