//! Marks a reduction that was written by hand, and names the likely slip in a wrong line.

mod claim;
mod compare;
mod elsewhere;
mod search;
mod sheet;
mod slips;

use std::rc::Rc;

pub use elsewhere::cure;
pub use sheet::{Line, Sheet};

use self::{
    claim::Claim,
    search::{Fit, Target},
};
use crate::{
    analysis::fold::Folds,
    machine::{Detail, Machine, Status},
    print::{Printer, Style},
    syntax::Diagnostic,
};

/// How far a `-->*` line is looked for.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// The line is compared with each state for this many steps.
    pub compared_steps: u64,
    /// Up to this many, it is compared with the end of the run.
    pub max_steps: u64,
    /// Under `unrestricted`, how many edges of the graph are searched.
    pub max_edges: u64,
    pub max_memory: usize,
}

pub enum Verdict {
    /// With the state of the last line.
    Right(Box<Machine>),
    Wrong {
        line: Line,
        mistake: Mistake,
    },
}

pub struct Mistake {
    /// The right state. After `-->*` it is the end of the run. `None` if there is no such state.
    pub expected: Option<Box<Machine>>,
    /// The likely slip, as one sentence.
    pub reason: String,
    /// Whether a limit ended the search, so that the line may still be right.
    pub is_undecided: bool,
}

/// Follows a sheet's lines from `start`. With `folds`, a line may also show functions by their
/// names. The error is a line that cannot be read.
pub fn check(
    lines: Vec<Line>,
    text: &str,
    start: Machine,
    style: &Style,
    folds: Option<&Rc<Folds>>,
    bounds: Bounds,
) -> Result<Verdict, Diagnostic> {
    // A line that leaves out the store, or skips steps, may be any of several states.
    let mut states = vec![start];
    for line in lines {
        let claim = Claim::read(text, line.text.clone(), states[0].code().program())?;
        let mut target = Target::new(claim, &states[0]);
        target.folds = folds.cloned();
        let found = match line.any_number_of_steps {
            true => target
                .find_later(&states, bounds)
                .map_err(|last| slips::of_many_steps(&target, &states[0], last, style)),
            false => target
                .find_next(&states)
                .ok_or_else(|| slips::of_one_step(&target, &states[0], style)),
        };
        match found {
            Ok(found) => states = found,
            Err(mistake) => return Ok(Verdict::Wrong { line, mistake }),
        }
    }
    let furthest = states
        .iter()
        .position(|state| !matches!(state.status(), Status::Ready(_)));
    Ok(Verdict::Right(Box::new(
        states.swap_remove(furthest.unwrap_or(0)),
    )))
}

/// Marks one typed answer to "what is the next step?": either the whole next state, or just what
/// the redex becomes. Under `unrestricted` the redex is the one that `machine` has picked. `None`
/// means right, and the error points into `answer`.
pub fn judge_answer(
    machine: &Machine,
    answer: &str,
    style: &Style,
) -> Result<Option<Mistake>, Diagnostic> {
    let target_of = |text: &str| {
        Claim::read(text, 0..text.len(), machine.code().program())
            .map(|claim| Target::new(claim, machine))
    };
    let mut whole = target_of(answer)?;
    let before = machine.snapshot(&Detail::up_to(search::SHOWN_CHARS));
    let on_screen = || before.shared.iter().map(|cell| cell.name.text().clone());
    whole.known_cells.extend(on_screen());
    let mut next = machine.clone();
    if next.step() && (whole.fit(&next) == Fit::Whole || whole.is_result(&next, &machine.trail())) {
        return Ok(None);
    }
    let in_context = before.redex.filter(|_| before.depth > 0).and_then(|redex| {
        let printer = Printer::new(&before.tree, &before.roots(), style);
        let context = printer.string_with_hole(before.context, redex);
        let mut target = target_of(&context.replacen('■', &format!("({answer}\n)"), 1)).ok()?;
        target.known_cells.extend(on_screen());
        Some(target)
    });
    let likeliest = in_context.filter(|_| slips::name_slip(&whole, machine, style).is_none());
    Ok(Some(slips::of_one_step(
        &likeliest.unwrap_or(whole),
        machine,
        style,
    )))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{debugger::Opener, syntax::Source};

    /// `slip` is part of the reason, or `None` for a right answer.
    #[track_caller]
    fn check(program: &str, steps: u64, answer: &str, slip: Option<&str>) {
        let mut debugger = Opener::default()
            .open(&Source::new("quiz", program))
            .unwrap();
        let mut machine = debugger.machine().clone();
        machine.run_to(steps);
        let mistake =
            judge_answer(&machine, answer, &machine.code().program().json_style()).unwrap();
        match (mistake.map(|mistake| mistake.reason), slip) {
            (Some(reason), Some(slip)) => assert!(reason.contains(slip), "{reason}"),
            (reason, slip) => assert_eq!(reason.as_deref(), slip),
        }
    }

    #[test]
    fn an_answer_is_the_next_state_or_what_the_redex_becomes() {
        check("2 * (3 + 4)", 0, "7", None);
        check("2 * (3 + 4)", 0, "2 * 7", None);
        check("2 * (3 + 4)", 0, "8", Some("contracts `3 + 4`"));
        check("#strategy lazy\n(fun x -> x + x) (1 + 2 + 3)", 1, "3", None);
        check(
            "#strategy lazy\n(fun x -> x + x) (1 + 2 + 3)",
            1,
            "x + x where x = 3 + 3",
            None,
        );
        check("#strategy normal\n\\y. (\\x. \\y. x) y", 0, "\\z. y", None);
    }

    #[test]
    fn a_slip_is_found_in_what_the_redex_becomes() {
        check("1 + (fun x -> x * 2) 3", 0, "6", Some("two steps"));
        check(
            "#strategy normal\n\\y. (\\x. \\y. x) y",
            0,
            "\\y. y",
            Some("captured"),
        );
    }
}
