//! The Next pane: the rule, its instance and why the strategy picks this redex; or the outcome.

use std::mem::discriminant;

use ratatui::layout::Size;

use super::{blackboard, clause, folding::Folded, table::Table};
use crate::{
    debugger::{explain, grouped},
    machine::{Outcome, Scope},
    print::{Mark, Printer},
    syntax::{NumberedName, Rule, Strategy, TermId},
    tui::{
        draw::{Look, Row, plain, text},
        model::{Moment, Run, State},
        settings::Ink,
    },
    types::Typing,
};

/// Short of room, the prose goes first, then the end of the clause, and last that of the result.
pub fn table(look: &Look, run: &mut Run, moment: &Moment, size: Size, zoomed: bool) -> Table {
    let (width, height) = (
        usize::from(size.width),
        if zoomed {
            usize::MAX
        } else {
            size.height.into()
        },
    );
    let snapshot = &moment.now.snapshot;
    let printer = Printer::new(&snapshot.tree, &snapshot.roots(), &run.style);
    let explanation = explain(snapshot, &printer, run.program());
    let (opening, ink) = match snapshot.status.outcome() {
        None => ("Next: ", Ink::Rule),
        Some(Outcome::Value) => ("End: ", Ink::Good),
        Some(_) => ("End: ", Ink::Error),
    };
    let mut title = plain(opening) + look.span(ink, explanation.heading);
    if let Some((number, count)) = run.choice() {
        title += plain(format!(", redex {number} of {count}"));
    }
    if let Some(written) = type_of_redex(run, &moment.now) {
        title += look.span(Ink::Muted, " · type ");
        title += look.span(Ink::Type, written);
    }
    let spared = usize::from(!snapshot.bindings().is_empty())
        + usize::from(snapshot.written_clause(run.program()).is_some());
    let mut rows = instance(
        look,
        run,
        moment,
        width,
        height.saturating_sub(spared).max(2),
    );
    let room = height.saturating_sub(rows.len());
    rows.extend(clause::rows(look, run, &moment.now, width, room));
    let prose = explanation.sentences[explanation.quoting..].join(" ");
    let paragraphs = [
        repeat(run).map(|text| look.row(Ink::Warning, text)),
        label(run, &moment.now).map(|text| look.row(Ink::Good, text)),
        (!prose.is_empty()).then(|| plain(prose).into()),
    ];
    for paragraph in paragraphs.iter().flatten() {
        rows.extend(text::wrap(paragraph, width, 0));
    }
    Table {
        title,
        rows,
        ..Table::default()
    }
}

/// `redex → result`, on one row if that fits. Reduction has the redex too, so it is cut first.
fn instance(look: &Look, run: &Run, moment: &Moment, width: usize, room: usize) -> Vec<Row> {
    let arrow = look.span(Ink::Rule, look.symbol("→  ", "--> "));
    let side =
        |state: &State, term: TermId, marks: &[(TermId, Mark)], width: usize, most: usize| {
            let mut folded = Folded::new(state, term);
            let lines = folded.fitting(
                &run.style,
                |_| most,
                |printer| printer.layout(term, marks, width.max(1)),
            );
            if lines.len() <= most {
                return lines.iter().map(|line| look.term(line)).collect();
            }
            let row = look.term(&folded.printer(&run.style).line(term, marks));
            clause::at_most(
                text::wrap(&text::clip(&row, width * most), width.max(1), 2),
                most,
                width,
            )
        };
    let snapshot = &moment.now.snapshot;
    let Some(redex) = snapshot.redex else {
        return Vec::new();
    };
    let is_fault = snapshot.status.rule().is_none();
    let culprit = is_fault.then_some((snapshot.focus, Mark::Culprit));
    let mut rows = side(
        &moment.now,
        redex,
        culprit.as_slice(),
        width,
        (room / 4).max(1),
    );
    let next = moment.next.as_deref();
    let Some((next, result)) = next.zip(next.and_then(|next| next.snapshot.result)) else {
        return rows;
    };
    let mut results = side(
        next,
        result,
        &[],
        width.saturating_sub(arrow.width()),
        room - rows.len(),
    );
    if let Some(last) = results.last_mut() {
        *last += look.span(Ink::Muted, side_effects(run, &moment.now, next));
    }
    match (rows.as_mut_slice(), results.as_slice()) {
        ([redex], [result]) if redex.width() + 2 + arrow.width() + result.width() <= width => {
            redex.extend(text::after(text::blank(2) + arrow, result.clone()));
        }
        _ => rows.extend(text::hanging(arrow, results)),
    }
    rows
}

/// The cells that the step makes, and what it writes.
fn side_effects(run: &Run, now: &State, next: &State) -> String {
    let printer = next.printer(&run.style);
    let is_new = |name: &NumberedName| now.snapshot.cells.iter().all(|cell| cell.name != *name);
    let cells = next.snapshot.where_entries();
    let made = cells.filter_map(|cell| is_new(&cell.name).then_some((cell.name.text(), cell.term)));
    let made = blackboard::equations(&printer, made).map(|made| format!("  where {made}"));
    made.unwrap_or_default() + &blackboard::written(next, &printer).unwrap_or_default()
}

/// The type that the redex has here, if the program is well typed and that type can be told.
fn type_of_redex(run: &mut Run, now: &State) -> Option<String> {
    // Types follow static scope.
    (run.settings().scope == Scope::Static).then_some(())?;
    let (snapshot, step) = (&now.snapshot, now.snapshot.status.next_step()?);
    let (program, style) = (run.program().clone(), run.style.clone());
    let typing = run.typing()?;
    Typing::of_redex(&program, snapshot, &style).or_else(|| {
        let redex = snapshot.tree.form(snapshot.look_through(snapshot.redex?));
        // A form that a rule has built, such as the `if` of a `while`, has a type of its own.
        let written = program.tree.form(step.source);
        (step.rule == Rule::Unfold || discriminant(redex) == discriminant(written)).then_some(())?;
        typing.type_at_every_use(step.source, &style)
    })
}

fn repeat(run: &mut Run) -> Option<String> {
    let step = grouped(run.repeated_step()?);
    Some(match run.strategy() {
        Strategy::Unrestricted => format!("This state repeats step {step}."),
        strategy => format!("This state repeats step {step}, so {strategy} never ends."),
    })
}

fn label(run: &Run, now: &State) -> Option<String> {
    let snapshot = &now.snapshot;
    (run.settings().fold && snapshot.status.outcome() == Some(Outcome::Value)).then_some(())?;
    let label = run
        .folds
        .within(snapshot)
        .label(&snapshot.tree, snapshot.term)?;
    Some(format!("It is {label}."))
}
