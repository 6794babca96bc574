//! Looks for a written state among the states that a run goes on to.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Bounds, claim::Claim, compare::Comparison};
use crate::{
    analysis::{
        fold::Folds,
        graph::{Graph, successors},
    },
    machine::{Detail, Machine, Snapshot, Status, Trail},
    syntax::{Form, Name, Strategy, alpha::Fingerprint},
};

/// How much is read of a state that is not being compared with a line.
pub const SHOWN_CHARS: usize = 10_000;
/// The most states that one line is taken to stand for.
const MOST_STATES: usize = 64;
/// How far past the first state that fits a `-->*` line others are looked for.
const STEPS_AFTER_A_FIND: u64 = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fit {
    No,
    /// The term is right, but not what it says of this location.
    ButFor(Name),
    Whole,
}

/// A written state, ready to be compared with many.
pub struct Target {
    pub claim: Claim,
    /// The cells that need no `where`.
    pub known_cells: FxHashSet<Name>,
    /// The names that functions may go by.
    pub folds: Option<Rc<Folds>>,
    /// A written store may leave out a location that still holds this.
    held_before: FxHashMap<Name, Fingerprint>,
    nodes: usize,
    detail: Detail,
}

impl Target {
    pub fn new(claim: Claim, before: &Machine) -> Self {
        let program = before.code().program();
        let (mut known_cells, mut held_before) = (FxHashSet::default(), FxHashMap::default());
        let forms = program
            .tree
            .every_term()
            .map(|term| program.tree.form(term));
        let by_letrec = forms
            .filter(|form| matches!(form, Form::LetRec(_)))
            .flat_map(Form::binders);
        let defined = program
            .equations
            .iter()
            .map(|equation| equation.name)
            .chain(by_letrec);
        known_cells.extend(defined.map(|binder| program.tree.binder(binder).name.clone()));
        let nodes = claim.tree.term_count();
        // The state may have longer names, and may write out cells that the line names.
        let chars = (claim.length + 20 * nodes) * (1 + claim.cells.len().min(20)) + 100;
        let mut detail = Detail {
            locations: 0,
            ..Detail::up_to(chars)
        };
        if claim.store.is_some() {
            detail.locations = usize::MAX;
            let snapshot = before.snapshot(&detail);
            let held = snapshot.store.iter();
            held_before.extend(held.map(|stored| {
                (
                    stored.name.clone(),
                    Fingerprint::of_term(&snapshot.tree, stored.term),
                )
            }));
        }
        Self {
            claim,
            known_cells,
            folds: None,
            held_before,
            nodes,
            detail,
        }
    }

    fn comparison<'a>(&'a self, state: &'a Snapshot) -> Comparison<'a> {
        Comparison::new(&self.claim, state, &self.known_cells)
    }

    fn state_of(&self, machine: &Machine) -> Snapshot {
        let mut state = machine.snapshot(&self.detail);
        machine.code().program().read_as_printed(&mut state.tree);
        state
    }

    pub fn fit(&self, machine: &Machine) -> Fit {
        if machine.depth() > self.nodes && machine.strategy() != Strategy::Lazy {
            return Fit::No;
        }
        let fit = self.fit_of(&self.state_of(machine));
        let Some(folds) = self.folds.as_ref().filter(|_| fit == Fit::No) else {
            return fit;
        };
        // A short name may stand for a long function.
        let mut state = machine.snapshot(&Detail {
            term_chars: self.detail.term_chars.max(SHOWN_CHARS),
            ..self.detail
        });
        let folds = folds.within(&state);
        let cells = state.shared.iter().map(|cell| cell.term);
        for root in cells.chain([state.term]) {
            folds.apply(&mut state.tree, root, state.redex.as_slice());
        }
        self.fit_of(&state)
    }

    fn fit_of(&self, state: &Snapshot) -> Fit {
        let mut comparison = self.comparison(state);
        if !comparison.agrees(self.claim.term, state.term) {
            return Fit::No;
        }
        let Some(claimed) = &self.claim.store else {
            return Fit::Whole;
        };
        let wrong = state.store.iter().find(|stored| {
            match claimed.iter().find(|(name, _)| *name == stored.name) {
                Some((_, value)) => !comparison.agrees(*value, stored.term),
                None => {
                    self.held_before.get(&stored.name)
                        != Some(&Fingerprint::of_term(&state.tree, stored.term))
                }
            }
        });
        let exists = |name: &Name| state.store.iter().any(|stored| stored.name == *name);
        let invented = || {
            claimed
                .iter()
                .map(|(name, _)| name)
                .find(|name| !exists(name))
        };
        wrong
            .map(|stored| &stored.name)
            .or_else(invented)
            .map_or(Fit::Whole, |name| Fit::ButFor(name.clone()))
    }

    /// Whether the term is what the redex at the end of `trail` became.
    pub fn is_result(&self, machine: &Machine, trail: &Trail) -> bool {
        let mut state = machine.snapshot(&Detail::up_to(self.detail.term_chars.max(SHOWN_CHARS)));
        state.mark_result(trail);
        machine.code().program().read_as_printed(&mut state.tree);
        let agrees = |result| self.comparison(&state).agrees(self.claim.term, result);
        self.claim.store.is_none() && state.result.is_some_and(agrees)
    }

    /// The name that a binder captures, if that is all that is wrong with the term.
    pub fn capture_in(&self, machine: &Machine) -> Option<Name> {
        let state = self.state_of(machine);
        let mut comparison = self.comparison(&state);
        comparison.allows_capture = true;
        comparison
            .agrees(self.claim.term, state.term)
            .then_some(comparison.captured)?
    }

    /// Those that fit among the states one step after `states`, if there are any.
    pub fn find_next(&self, states: &[Machine]) -> Option<Vec<Machine>> {
        let fitting = states
            .iter()
            .flat_map(next_states)
            .filter(|next| self.fit(next) == Fit::Whole);
        Some(fitting.take(MOST_STATES).collect::<Vec<_>>()).filter(|found| !found.is_empty())
    }

    /// The same for any number of steps. If none fits, the error is where the search ended.
    pub fn find_later(&self, states: &[Machine], bounds: Bounds) -> Result<Vec<Machine>, Searched> {
        let mut found = Vec::new();
        let mut consider = |state: &Machine| {
            if found.len() < MOST_STATES && self.fit(state) == Fit::Whole {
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
            found.extend((self.fit(&machine) == Fit::Whole).then(|| machine.clone()));
        }
        let has_ended = matches!(machine.status(), Status::Value | Status::Fault(..));
        let is_exhaustive =
            is_whole_graph.unwrap_or(has_ended && machine.steps() - start == compared);
        match found.is_empty() {
            true => Err(Searched {
                end: has_ended.then(|| Box::new(machine)),
                compared,
                is_exhaustive,
            }),
            false => Ok(found),
        }
    }
}

/// A search that found nothing.
pub struct Searched {
    pub end: Option<Box<Machine>>,
    /// For how many steps each state was looked at.
    pub compared: u64,
    pub is_exhaustive: bool,
}

/// The states that one step can lead to: several only under `unrestricted`.
pub fn next_states(machine: &Machine) -> Box<dyn Iterator<Item = Machine> + '_> {
    if machine.strategy() == Strategy::Unrestricted {
        return Box::new(successors(machine).map(|(_, next)| next));
    }
    Box::new(later_states(machine).take(1))
}

/// The states after this one, as its strategy takes them when left alone.
pub fn later_states(machine: &Machine) -> impl Iterator<Item = Machine> + use<> {
    let mut machine = machine.clone();
    std::iter::from_fn(move || machine.step().then(|| machine.clone()))
}
