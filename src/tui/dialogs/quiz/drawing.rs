//! Draws the quiz: the term with nothing marked but the selection, and the question.

use ratatui::layout::Rect;

use super::{Quiz, roots};
use crate::{
    machine::Snapshot,
    print::Mark,
    report::lines::laid_out,
    tui::{
        draw::{Canvas, Row, Target, canvas, layout, text},
        panes::{
            blackboard::{self, Nesting},
            environment, store,
        },
        scroll::Scroll,
        session::Session,
        settings::Ink,
        states::State,
        view::Pane,
    },
};

impl Quiz {
    pub(super) fn draw_all(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, session: &Session) {
        let height = (area.height / 2).min(8);
        self.draw_question(canvas, layout::cut_bottom(&mut area, height), session);
        if area.width >= 60 {
            let mut side = Rect {
                x: area.right() - area.width / 3,
                width: area.width / 3,
                ..area
            };
            area.width -= side.width;
            // The variables in scope at the redex, and a running cell, would give the redex away.
            let told = Snapshot {
                environment: Vec::new(),
                cells: Vec::new(),
                ..self.state.snapshot.clone()
            };
            let (state, width) = (
                State::new(told, None),
                usize::from(canvas::inside(side).width),
            );
            let tables = [
                (
                    "Definitions",
                    environment::table(canvas.look, session, &state, width),
                    layout::cut_top(&mut side, area.height / 2),
                ),
                (
                    "Store",
                    store::table(canvas.look, session, &state, width),
                    side,
                ),
            ];
            for (title, table, place) in tables {
                canvas.frame(place, title.into(), false);
                table.draw(canvas, place, Pane::Store, &mut Scroll::default());
            }
        }
        self.draw_term(canvas, area, session);
    }

    fn draw_term(&mut self, canvas: &mut Canvas<'_>, area: Rect, session: &Session) {
        let (look, state) = (canvas.look, &self.state);
        let title = format!("Quiz · score {} of {}", self.right, self.asked);
        let inside = canvas.frame(area, title.into(), true);
        let mark = if self.answer.is_some() {
            Mark::Redex
        } else {
            Mark::Selected
        };
        let selected = self
            .candidates
            .get(self.selected)
            .filter(|_| !self.is_over());
        let marks: Vec<_> = selected.map(|term| (*term, mark)).into_iter().collect();
        let lines = laid_out(
            &state.snapshot,
            &state.printer(&session.style),
            &marks,
            inside.width.into(),
        );
        // Each line has a row under it for the mark, so that nothing moves with the selection.
        let rows = lines.iter().flat_map(|line| {
            [
                look.term(line),
                blackboard::underline(look, line, mark).unwrap_or_default(),
            ]
        });
        let rows: Vec<Row> = rows.collect();
        if let Some(marked) = blackboard::lines_of(&lines, mark) {
            self.scroll
                .reveal(2 * marked.start + 1, inside.height.into());
            self.scroll.reveal(2 * marked.start, inside.height.into());
        }
        let subterms: Vec<_> = self.candidates.iter().copied().map(Some).collect();
        let nesting = Nesting::of(state.tree(), &roots(&state.snapshot), &subterms);
        canvas.list(area, &mut self.scroll, rows.len(), |index| {
            (rows[index].clone(), None)
        });
        for (index, line) in lines.iter().enumerate() {
            let Some(place) = (2 * index).checked_sub(self.scroll.top) else {
                continue;
            };
            for (columns, piece) in blackboard::placed(line) {
                let start = canvas::indented(canvas::nth_row(inside, place), columns.start);
                if let Some(candidate) = nesting.around(piece.term).next() {
                    canvas.target(
                        Rect {
                            width: start.width.min(columns.len() as u16),
                            ..start
                        },
                        Target::Row(candidate),
                    );
                }
            }
        }
    }

    fn draw_question(&self, canvas: &mut Canvas<'_>, area: Rect, session: &Session) {
        let look = canvas.look;
        let question = match &self.answer {
            _ if self.is_over() => format!(
                "The run has ended. Your score is {} of {}",
                self.right, self.asked
            ),
            None => format!(
                "Which redex does {} take next?",
                self.state.snapshot.strategy
            ),
            Some(_) => "What does the redex become?".to_owned(),
        };
        let mut inside = canvas.frame(area, question.into(), false);
        if let Some(answer) = &self.answer {
            let mut line = layout::cut_top(&mut inside, 1);
            canvas.append(&mut line, &look.row(Ink::Key, "> "));
            answer.draw(canvas, line);
        }
        let ending = self
            .is_over()
            .then(|| (Ink::Screen, self.explanation(session)));
        let paragraphs = self
            .feedback
            .iter()
            .chain(&ending)
            .flat_map(|(ink, text)| text.lines().map(|line| look.row(*ink, line)));
        let rows: Vec<Row> = paragraphs
            .flat_map(|row| text::wrap(&row, inside.width.into(), 0))
            .collect();
        canvas.write_all(inside, &rows);
    }
}
