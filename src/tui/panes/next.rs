//! The Next pane: the rule, its instance and why the strategy picks this redex; or the outcome.

use std::mem::discriminant;

use ratatui::layout::Rect;

use super::blackboard;
use crate::{
    debugger::{explain, grouped},
    machine::{Outcome, Rule},
    print::{Mark, Printer},
    syntax::{Name, Strategy, TermId},
    tui::{
        draw::{Canvas, Look, Row, plain, text},
        session::{Moment, Session},
        settings::Ink,
        states::State,
        view::{Pane, View},
    },
};

pub struct Next {
    title: Row,
    pub rows: Vec<Row>,
}

pub fn content(look: &Look, session: &mut Session, moment: &Moment, width: usize) -> Next {
    let snapshot = &moment.now.snapshot;
    let printer = Printer::new(&snapshot.tree, &snapshot.roots(), &session.style);
    let explanation = explain(snapshot, &printer, session.debugger.program());
    let mut title: Row = match snapshot.status.outcome() {
        None => text::after("Next: ", look.row(Ink::Rule, explanation.heading)),
        Some(Outcome::Value) => text::after("End: ", look.row(Ink::Good, explanation.heading)),
        Some(_) => text::after("End: ", look.row(Ink::Error, explanation.heading)),
    };
    if let Some((number, count)) = session.choice() {
        title.push_span(plain(format!(", redex {number} of {count}")));
    }
    if let Some(written) = type_of_redex(session, &moment.now) {
        title.push_span(look.span(Ink::Muted, " · type "));
        title.push_span(look.span(Ink::Type, written));
    }
    let mut rows = instance(look, session, moment, width);
    let remarks = [
        repeat(session).map(|text| (Ink::Warning, text)),
        label(session, &moment.now).map(|text| (Ink::Good, text)),
    ];
    let remarks = remarks
        .into_iter()
        .flatten()
        .map(|(ink, text)| look.row(ink, text));
    let paragraphs = remarks.chain([plain(explanation.sentences.join(" ")).into()]);
    rows.extend(paragraphs.flat_map(|paragraph| text::wrap(&paragraph, width, 0)));
    Next { title, rows }
}

impl Next {
    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, view: &mut View) {
        canvas.frame(area, self.title.clone(), view.focus == Pane::Next);
        canvas.list(area, view.scroll(Pane::Next), self.rows.len(), |index| {
            (self.rows[index].clone(), None)
        });
    }
}

/// `redex → result`, on one row if that fits. In full only when the pane has the whole screen.
fn instance(look: &Look, session: &Session, moment: &Moment, width: usize) -> Vec<Row> {
    let arrow = look.span(Ink::Rule, look.symbol("→  ", "--> "));
    let side = |state: &State, term: TermId, marks: &[(TermId, Mark)], width: usize| -> Vec<Row> {
        let printer = state.printer(&session.style);
        match session.view.zoomed {
            true => printer
                .layout(term, marks, width.max(1))
                .iter()
                .map(|line| look.term(line))
                .collect(),
            false => vec![text::clip(&look.term(&printer.line(term, marks)), width)],
        }
    };
    let snapshot = &moment.now.snapshot;
    let Some(redex) = snapshot.redex else {
        return Vec::new();
    };
    let is_fault = snapshot.status.rule().is_none();
    let found: Vec<_> = is_fault
        .then_some((snapshot.focus, Mark::Culprit))
        .into_iter()
        .collect();
    let mut rows = side(&moment.now, redex, &found, width);
    let Some((next, result)) = moment
        .next
        .as_ref()
        .and_then(|next| Some((next, next.snapshot.result?)))
    else {
        return rows;
    };
    let mut results = side(next, result, &[], width.saturating_sub(arrow.width()));
    if let Some(last) = results.last_mut() {
        last.push_span(look.span(Ink::Muted, side_effects(session, &moment.now, next)));
    }
    match (rows.as_mut_slice(), results.as_slice()) {
        ([redex], [result]) if redex.width() + 2 + arrow.width() + result.width() <= width => {
            redex.extend(
                [text::blank(2), arrow]
                    .into_iter()
                    .chain(result.spans.clone()),
            );
        }
        _ => {
            let margins = [arrow.clone()]
                .into_iter()
                .chain(std::iter::repeat(text::blank(arrow.width())));
            rows.extend(
                margins
                    .zip(results)
                    .map(|(margin, row)| text::after(margin, row)),
            );
        }
    }
    rows
}

/// The cells that the step makes, and what it writes.
fn side_effects(session: &Session, now: &State, next: &State) -> String {
    let printer = next.printer(&session.style);
    let is_old = |name: &Name| now.snapshot.cells.iter().any(|cell| cell.name == *name);
    let made = next
        .snapshot
        .where_entries()
        .filter(|cell| !is_old(&cell.name));
    let made: Vec<String> = made
        .map(|cell| format!("{} = {}", cell.name, printer.string(cell.term)))
        .collect();
    let made = if made.is_empty() {
        String::new()
    } else {
        format!("  where {}", made.join(", "))
    };
    made + &blackboard::written(next, &printer).unwrap_or_default()
}

/// The type of the form in the program that the redex is an instance of.
fn type_of_redex(session: &mut Session, now: &State) -> Option<String> {
    let (snapshot, step) = (&now.snapshot, now.snapshot.status.next_step()?);
    let redex = snapshot.tree.form(snapshot.look_through(snapshot.redex?));
    // A form that a rule has built, such as the `if` of a `while`, has a type of its own.
    let written = session.debugger.program().tree.form(step.source);
    (step.rule == Rule::Unfold || discriminant(redex) == discriminant(written)).then_some(())?;
    session.typing()?.type_of(step.source)
}

fn repeat(session: &mut Session) -> Option<String> {
    let step = grouped(session.repeated_step()?);
    Some(match session.debugger.strategy() {
        Strategy::Unrestricted => format!("This state repeats step {step}."),
        strategy => format!("This state repeats step {step}, so {strategy} never ends."),
    })
}

fn label(session: &Session, now: &State) -> Option<String> {
    let snapshot = &now.snapshot;
    (session.debugger.settings().fold && snapshot.status.outcome() == Some(Outcome::Value))
        .then_some(())?;
    session
        .folds
        .label(&snapshot.tree, snapshot.term)
        .map(|label| format!("It is {label}."))
}
