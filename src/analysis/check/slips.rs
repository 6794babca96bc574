//! Works out what the writer of a wrong line most likely did.

use super::{
    Mistake,
    line::Label,
    marking::is_by,
    search::Searched,
    steps::{choices, later_states, next_states, one_step_on},
    target::{Fit, Target},
};
use crate::{
    machine::{Detail, Machine, Scope, Status},
    print::{Printer, Style},
    syntax::{Name, SourceId, Strategy},
};

/// How far a run is followed for a slip that skips steps.
const MOST_SKIPPED: usize = 200;
/// How many redexes are tried for one that was out of turn.
const MOST_REDEXES: usize = 200;
/// The most of a term that a reason quotes.
const QUOTED_CHARS: usize = 60;

pub const AT_ONCE: &str = "steps at once";

/// Where the line has a label that its step does not earn.
pub fn of_label(label: Option<Label>, target: &Target, before: &Machine) -> Option<String> {
    let step = one_step_on(choices(before))
        .take(MOST_REDEXES)
        .find(|it| target.fits(&it.state));
    let rule = step
        .map(|it| it.rule)
        .or(target.fits(before).then_some(None));
    Some(match (label?, rule) {
(label, Some(Some(rule))) if !is_by(Some(label), Some(rule)) => format!("the step is right, but not its label: it is by the rule {rule}"),
(Label::Beta | Label::Eta, Some(None)) => "this is the same term as before, up to names, and so no such step".to_owned(),
(Label::Alpha, _) => "this changes more than the names of binders".to_owned(),
(Label::Eta, _) => "this contracts no η-redex: that is a `λx. f x` in which `f` lacks `x`, and it becomes `f`".to_owned(),
(Label::Beta | Label::Delta, _) => return None,
})
}

pub fn of_one_step(target: &Target, before: &Machine, style: &Style, may_leap: bool) -> Mistake {
    let nearest = |next: &Machine| target.fit(next) != Fit::No || target.capture_in(next).is_some();
    let expected = next_states(before).take(MOST_REDEXES).find(nearest);
    Mistake {
        expected: expected
            .or_else(|| later_states(before).next())
            .map(Box::new),
        reason: name_slip(target, before, style, may_leap)
            .unwrap_or_else(|| right_step(before, style)),
        is_undecided: matches!(before.status(), Status::Limit(..)),
    }
}

pub fn name_slip(
    target: &Target,
    before: &Machine,
    style: &Style,
    may_leap: bool,
) -> Option<String> {
    let fits = |state: &Machine| target.fits(state);
    let or_leap = if may_leap { ", or use `-->*`" } else { "" };
    let own = before.strategy();
    let by_strategy = || {
        let other = under_other_strategies(before)
            .find(|other| later_states(other).take(1).any(|next| fits(&next)))?;
        let is_same_redex = other.path_to_redex(MOST_SKIPPED) == before.path_to_redex(MOST_SKIPPED);
        let difference = match (own, other.strategy()) {
            (Strategy::Lazy, _) if is_same_redex => {
                "lazy shares the argument in a cell, written after `where`, and does not copy it"
                    .to_owned()
            }
            (_, Strategy::Lazy) if is_same_redex => {
                format!("{own} makes no cells")
            }
            _ => right_step(before, style),
        };
        Some(format!(
            "this is the step that {} takes, but {difference}",
            other
                .code()
                .program()
                .conventions()
                .name_of(other.strategy())
        ))
    };
    let by_skipping = || {
        let twice = |next: Machine| {
            next_states(&next)
                .take(MOST_REDEXES)
                .any(|after| fits(&after))
        };
        if next_states(before).take(MOST_REDEXES / 10).any(twice) {
            return Some(format!("this is two {AT_ONCE}: write both{or_leap}"));
        }
        let steps = 1 + later_states(before)
            .take(MOST_SKIPPED)
            .position(|later| fits(&later))?;
        (steps > 1).then(|| format!("this is {steps} {AT_ONCE}: write each{or_leap}"))
    };
    let by_standing_still = || {
        fits(before).then(|| {
            format!(
                "this line repeats the state before it; {}",
                right_step(before, style)
            )
        })
    };
    let by_redex = || {
        let free =
            switched(before, Strategy::Unrestricted).filter(|_| own != Strategy::Unrestricted)?;
        let is_step = next_states(&free)
            .take(MOST_REDEXES)
            .any(|next| fits(&next));
        is_step.then(|| {
            format!(
                "this contracts a redex out of turn: {}",
                right_step(before, style)
            )
        })
    };
    let next = || next_states(before).take(MOST_REDEXES);
    by_standing_still()
        .or_else(by_strategy)
        .or_else(by_skipping)
        .or_else(|| {
            next()
                .find_map(|next| target.capture_in(&next))
                .map(|name| captured(&name))
        })
        .or_else(|| next().find_map(|next| wrong_store(target, &next, style)))
        .or_else(by_redex)
}

pub fn of_many_steps(
    target: &Target,
    before: &Machine,
    searched: Searched,
    style: &Style,
) -> Mistake {
    let Searched {
        end,
        compared,
        is_exhaustive,
    } = searched;
    let states = || {
        let later = later_states(before).take(MOST_SKIPPED);
        end.as_deref().cloned().into_iter().chain(later)
    };
    let own = before.strategy();
    let by_strategy = || {
        let reaches = |other: &Machine| {
            later_states(other)
                .take(MOST_SKIPPED)
                .any(|later| target.fits(&later))
        };
        let other = under_other_strategies(before).find(reaches)?.strategy();
        Some(format!("{other} comes to this state, but {own} does not"))
    };
    let slip = by_strategy()
        .or_else(|| {
            states()
                .find_map(|state| target.capture_in(&state))
                .map(|name| captured(&name))
        })
        .or_else(|| states().find_map(|state| wrong_store(target, &state, style)));
    let reason = match (is_exhaustive, slip) {
        (true, Some(slip)) => slip,
        (true, None) if own == Strategy::Unrestricted => {
            "no choice of redexes comes to this state".to_owned()
        }
        (true, None) if let Some(next) = after_library_call(before, style) => format!(
            "{own} never comes to this state: by the library's definition, the next is `{next}`"
        ),
        (true, None) => format!("{own} never comes to this state"),
        (false, slip) => {
            let searched = match own == Strategy::Unrestricted {
                true => "the reductions that were searched".to_owned(),
                false => format!("the next {compared} steps"),
            };
            let slip = slip.map_or(String::new(), |slip| format!("; so far, {slip}"));
            format!("this state is not among {searched} (`--max-steps` sets that limit){slip}")
        }
    };
    Mistake {
        is_undecided: !is_exhaustive && end.is_none(),
        expected: end,
        reason,
    }
}

/// The next state, if a clause of the library leads to it. A textbook may have another definition.
fn after_library_call(before: &Machine, style: &Style) -> Option<String> {
    let function = before.status().next_step()?.function?;
    let is_in_library = before.code().program().tree.span(function).source == SourceId::LIBRARY;
    let state = later_states(before)
        .next()
        .filter(|_| is_in_library)?
        .snapshot(&Detail::of_term(2 * QUOTED_CHARS));
    Some(Printer::new(&state.tree, &state.roots(), style).string(state.term))
}

/// Dynamic scope has only one strategy, and a full language only the main ones.
fn switched(machine: &Machine, strategy: Strategy) -> Option<Machine> {
    let has_it =
        machine.code().program().dialect.facts().is_calculus || Strategy::MAIN.contains(&strategy);
    let mut other = (has_it && machine.code().scope() == Scope::Static).then(|| machine.clone())?;
    other.switch(strategy);
    Some(other)
}

fn under_other_strategies(machine: &Machine) -> impl Iterator<Item = Machine> {
    let others = Strategy::MAIN
        .into_iter()
        .filter(|other| *other != machine.strategy());
    others.filter_map(|other| switched(machine, other))
}

fn captured(name: &Name) -> String {
    format!(
        "the variable `{name}` is captured: rename the binder `{name}` before you substitute under it"
    )
}

fn wrong_store(target: &Target, machine: &Machine, style: &Style) -> Option<String> {
    let Fit::ButFor(name, location) = target.fit(machine) else {
        return None;
    };
    let state = machine.snapshot(&Detail::up_to(QUOTED_CHARS));
    let truth = match state.store.iter().find(|stored| stored.name == location) {
        Some(stored) => format!(
            "`{name}` holds `{}`",
            Printer::new(&state.tree, &state.roots(), style).string(stored.term)
        ),
        None => format!("there is no location `{name}`"),
    };
    Some(format!("the term is right, with a wrong store: {truth}"))
}

/// What the strategy does next.
fn right_step(machine: &Machine, style: &Style) -> String {
    let (program, status) = (machine.code().program(), machine.status());
    let strategy = program.conventions().name_of(machine.strategy());
    let rule = status.rule_name(program, machine.strategy());
    let state = machine.snapshot(&Detail::up_to(2 * QUOTED_CHARS));
    let redex =
        Printer::new(&state.tree, &state.roots(), style).string(state.redex.unwrap_or(state.term));
    match (status, status.outcome()) {
        (Status::Ready(_), _) if machine.strategy() == Strategy::Unrestricted => {
            format!("a step contracts one redex, such as `{redex}` by the rule {rule}")
        }
        (Status::Ready(_), _) => format!("{strategy} contracts `{redex}` next, by the rule {rule}"),
        (Status::Fault(..), Some(outcome)) => {
            format!(
                "{strategy} has no step here: the run ends in {} at `{redex}`, and a fault is not a step",
                outcome.name()
            )
        }
        (Status::Limit(..), _) => {
            "a limit on memory or on the size of a value forbids the next step".to_owned()
        }
        _ => format!("{strategy} has no step here: the term is a value already"),
    }
}
