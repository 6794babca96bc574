//! Looks for a written state among all the states that a run goes on to.

use super::Bounds;
use crate::{
    analysis::graph::Graph,
    machine::{Machine, Status},
    syntax::Strategy,
};

/// The most states that one line is taken to stand for.
pub const MOST_STATES: usize = 64;
/// How far past the first state that fits a `-->*` line others are looked for.
const STEPS_AFTER_A_FIND: u64 = 1000;

/// A search that found nothing.
pub struct Searched {
    pub end: Option<Box<Machine>>,
    /// For how many steps each state was looked at.
    pub compared: u64,
    pub is_exhaustive: bool,
}

/// Those that fit among the states any number of steps after `states`.
pub fn find_later(
    fits: impl Fn(&Machine) -> bool,
    states: &[Machine],
    bounds: Bounds,
) -> Result<Vec<Machine>, Searched> {
    let mut found = Vec::new();
    let mut consider = |state: &Machine| {
        if found.len() < MOST_STATES && fits(state) {
            found.push(state.clone());
        }
        !found.is_empty()
    };
    let mut machine = states[0].clone();
    let mut is_whole_graph = None;
    if machine.strategy() == Strategy::Unrestricted {
        let share = bounds.max_edges.div_ceil(states.len() as u64);
        let graphs = states.iter().map(|state| {
            Graph::explore(state, share, bounds.max_memory, |state| _ = consider(state))
        });
        is_whole_graph = Some(graphs.filter(|graph| graph.gap.is_some()).count() == 0);
    }
    // The first of the states leads to the others, unless the redexes were picked.
    let (start, mut compared_steps) = (machine.steps(), bounds.compared_steps);
    if is_whole_graph.is_some() {
        compared_steps = compared_steps.min(STEPS_AFTER_A_FIND);
    }
    loop {
        let steps = machine.steps() - start;
        if consider(&machine) {
            compared_steps = compared_steps.min(steps + STEPS_AFTER_A_FIND);
        }
        if steps == compared_steps || !machine.step() {
            break;
        }
    }
    let compared = machine.steps() - start;
    if found.is_empty() && is_whole_graph.is_none() {
        machine.run_to(start.saturating_add(bounds.max_steps));
        found.extend(fits(&machine).then(|| machine.clone()));
    }
    let has_ended = matches!(machine.status(), Status::Value | Status::Fault(..));
    let is_exhaustive = is_whole_graph.unwrap_or(has_ended && machine.steps() - start == compared);
    match found.is_empty() {
        true => Err(Searched {
            end: has_ended.then(|| Box::new(machine)),
            compared,
            is_exhaustive,
        }),
        false => Ok(found),
    }
}
