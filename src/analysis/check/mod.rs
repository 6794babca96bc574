//! Marks a reduction that was written by hand, and names the likely slip in a wrong line.

mod claim;
mod compare;
mod elsa;
mod elsewhere;
mod line;
mod marking;
mod names;
mod own_line;
mod question;
mod search;
mod sheet;
mod slips;
mod steps;
mod target;

pub use elsa::mark_blocks;
pub use elsewhere::cure;
pub use marking::Marker;
pub use names::Names;
pub use question::{Answer, Question};
pub use sheet::{Exercise, Sheet};

use self::{claim::Claim, target::Target};
use crate::{
    machine::{Detail, Machine, Outcome},
    print::{Printer, Style},
    syntax::{Diagnostic, Strategy},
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

/// The marks for one term.
pub struct Marked {
    pub term: String,
    /// Its name, in an Elsa file.
    pub block: Option<String>,
    pub strategy: Strategy,
    pub right_lines: usize,
    /// By their numbers.
    pub wrong_lines: Vec<usize>,
    pub verdict: Verdict,
}

pub enum Verdict {
    /// `outcome` is that of a last line with no next step.
    Right {
        steps: u64,
        outcome: Option<Outcome>,
        is_complete: bool,
    },
    /// About the first line that is not right.
    Wrong {
        line: usize,
        written: String,
        is_leap: bool,
        mistake: Mistake,
    },
    Unreadable(Diagnostic),
}

pub struct Mistake {
    /// The right state. After `-->*` it is the end of the run. `None` if there is no such state.
    pub expected: Option<Box<Machine>>,
    /// The likely slip, as one sentence.
    pub reason: String,
    /// Whether a limit ended the search, so that the line may still be right.
    pub is_undecided: bool,
}

impl Bounds {
    /// For the searches that follow a first verdict, of which there may be many.
    fn brief(self) -> Self {
        Self {
            compared_steps: self.compared_steps.min(5_000),
            max_steps: self.max_steps.min(1_000_000),
            max_edges: self.max_edges.min(500),
            ..self
        }
    }
}

/// Marks one typed answer to "what is the next step?": either the whole next state, or just what
/// the redex becomes. Under `unrestricted` the redex is the one that `machine` has picked. `None`
/// means right, and the error points into `answer`.
pub fn judge_answer(
    machine: &Machine,
    answer: &str,
    style: &Style,
) -> Result<Option<Mistake>, Diagnostic> {
    let program = machine.code().program();
    let (names, locations) = (Names::of(program), own_line::locations_of(machine));
    let before = machine.snapshot(&Detail::up_to(target::SHOWN_CHARS));
    let target_of = |text: &str| {
        let mut target = Target::new(Claim::read(text, 0, program)?, machine, &names, &locations);
        target
            .shown_cells
            .extend(before.shared.iter().map(|cell| cell.name.text().clone()));
        Ok::<_, Diagnostic>(target)
    };
    let (whole, trail) = (target_of(answer)?, machine.trail());
    let mut reached = steps::one_step_on([machine.clone()].into_iter()).enumerate();
    if reached.any(|(index, it)| {
        whole.fits(&it.state) || index == 0 && whole.is_result(&it.state, &trail)
    }) {
        return Ok(None);
    }
    let in_context = before.redex.filter(|_| before.depth > 0).and_then(|redex| {
        let printer = Printer::new(&before.tree, &before.roots(), style);
        let context = printer.string_with_hole(before.context, redex);
        target_of(&context.replacen('■', &format!("({answer}\n)"), 1)).ok()
    });
    let likeliest =
        in_context.filter(|_| slips::name_slip(&whole, machine, style, false).is_none());
    Ok(Some(slips::of_one_step(
        &likeliest.unwrap_or(whole),
        machine,
        style,
        false,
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
