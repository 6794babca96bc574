//! A written state, ready to be compared with many of the machine's.

use rustc_hash::FxHashMap;

use super::{
    claim::Claim,
    compare::{Comparison, Locations},
    names::Names,
};
use crate::{
    machine::{Detail, FunctionNames, Machine, Snapshot, Stored, Trail},
    syntax::{Form, Name, Strategy, TermId, Tree, alpha::Fingerprint},
};

/// How much is read of a state that is not being compared with a line.
pub const SHOWN_CHARS: usize = 10_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fit {
    No,
    /// The term is right, but not what it says of this location. First comes its own name for it.
    ButFor(Name, Name),
    /// With the names that it has for locations.
    Whole(Locations),
}

pub struct Target<'a> {
    pub claim: Claim,
    names: &'a Names,
    locations: &'a Locations,
    /// The cells that need no `where`, besides the program's definitions.
    pub shown_cells: Vec<Name>,
    /// Whether a function that has some of its arguments may be written as a call.
    pub may_name_calls: bool,
    /// A written store may leave out a location that still holds this.
    held_before: FxHashMap<Name, Fingerprint>,
    nodes: usize,
    /// Whether it writes out every cell that it has, and so has a node for each frame of its state.
    is_whole: bool,
    detail: Detail,
}

impl<'a> Target<'a> {
    pub fn new(claim: Claim, before: &Machine, names: &'a Names, locations: &'a Locations) -> Self {
        let hidden = names.hidden_nodes(&claim.tree);
        let nodes = claim.tree.term_count() + hidden;
        let lets = claim
            .tree
            .every_term()
            .filter(|&it| matches!(claim.tree.form(it), Form::Let(_) | Form::LetRec(_)))
            .count();
        // The state may have longer names, and may write out cells that the line names.
        let chars = (claim.length + 20 * nodes) * (1 + (claim.cells.len() + lets).min(20)) + 100;
        let mut detail = Detail {
            locations: 0,
            ..Detail::up_to(chars)
        };
        let mut held_before = FxHashMap::default();
        if claim.store.is_some() {
            detail.locations = usize::MAX;
            let snapshot = before.snapshot(&detail);
            held_before.extend(snapshot.store.iter().map(|it| {
                (
                    it.name.clone(),
                    Fingerprint::of_term(&snapshot.tree, it.term),
                )
            }));
        }
        let may_name_calls = hidden > 0 && before.code().program().dialect.facts().is_calculus;
        Self {
            is_whole: names.are_functions_but(&claim.tree, &claim.cells),
            claim,
            names,
            locations,
            shown_cells: Vec::new(),
            may_name_calls,
            held_before,
            nodes,
            detail,
        }
    }

    fn comparison<'b>(&'b self, state: &'b Snapshot) -> Comparison<'b> {
        let mut comparison = Comparison::new(&self.claim, state, self.names);
        (comparison.locations, comparison.shown_cells) =
            (self.locations.clone(), &self.shown_cells);
        comparison
    }

    fn state_of(machine: &Machine, detail: &Detail) -> Snapshot {
        let mut state = machine.snapshot(detail);
        machine.code().program().read_as_printed(&mut state.tree);
        state
    }

    pub fn fits(&self, machine: &Machine) -> bool {
        matches!(self.fit(machine), Fit::Whole(_))
    }

    pub fn fit(&self, machine: &Machine) -> Fit {
        if machine.depth() > self.nodes && (machine.strategy() != Strategy::Lazy || self.is_whole) {
            return Fit::No;
        }
        match self.fit_of(&Self::state_of(machine, &self.detail)) {
            Fit::No if self.may_name_calls => self.fit_of(&Self::state_of(
                machine,
                &Detail {
                    function_names: FunctionNames::Beside,
                    ..self.detail
                },
            )),
            fit @ (Fit::No | Fit::ButFor(..) | Fit::Whole(_)) => fit,
        }
    }

    fn fit_of(&self, state: &Snapshot) -> Fit {
        let mut comparison = self.comparison(state);
        if !comparison.agrees(self.claim.term, state.term) {
            return Fit::No;
        }
        let Some(claimed) = &self.claim.store else {
            return Fit::Whole(comparison.locations);
        };
        let is_as_before = |it: &Stored| {
            self.held_before.get(&it.name) == Some(&Fingerprint::of_term(&state.tree, it.term))
        };
        let (mut left, mut unwritten) = (Vec::from_iter(claimed), Vec::from_iter(&state.store));
        while !left.is_empty() {
            // What one location holds may tell which another name means.
            let (name, value) = left.remove(
                left.iter()
                    .position(|(name, _)| comparison.locations.contains_key(name))
                    .unwrap_or(0),
            );
            let is_unnamed =
                |it: &Stored| comparison.locations.values().all(|known| *known != it.name);
            let find = |fits: &dyn Fn(&Stored) -> bool| unwritten.iter().position(|it| fits(it));
            let at = match comparison.locations.get(name) {
                Some(known) => find(&|it| it.name == *known),
                None => find(&|it| it.name == *name)
                    .or_else(|| find(&|it| is_unnamed(it) && !is_as_before(it)))
                    .or_else(|| find(&is_unnamed)),
            };
            let Some(stored) = at.map(|it| unwritten.remove(it)) else {
                return Fit::ButFor(name.clone(), "".into());
            };
            if !(comparison.is_location(name, &stored.name)
                && comparison.agrees(*value, stored.term))
            {
                return Fit::ButFor(name.clone(), stored.name.clone());
            }
        }
        match unwritten.into_iter().find(|it| !is_as_before(it)) {
            Some(stored) => Fit::ButFor(
                called(&comparison.locations, &stored.name),
                stored.name.clone(),
            ),
            None => Fit::Whole(comparison.locations),
        }
    }

    /// Whether the term is what the redex at the end of `trail` became.
    pub fn is_result(&self, machine: &Machine, trail: &Trail) -> bool {
        let mut state = machine.snapshot(&Detail {
            function_names: FunctionNames::Beside,
            ..Detail::up_to(self.detail.term_chars.max(SHOWN_CHARS))
        });
        state.mark_result(trail);
        machine.code().program().read_as_printed(&mut state.tree);
        let agrees = |result| self.comparison(&state).agrees(self.claim.term, result);
        self.claim.store.is_none() && state.result.is_some_and(agrees)
    }

    /// The name that a binder captures, if that is all that is wrong with the term.
    pub fn capture_in(&self, machine: &Machine) -> Option<Name> {
        let state = Self::state_of(machine, &self.detail);
        let mut comparison = self.comparison(&state);
        comparison.allows_capture = true;
        comparison
            .agrees(self.claim.term, state.term)
            .then_some(comparison.captured)?
    }

    /// Whether it is the state with one η-redex contracted, or with `is_many` any number of them.
    pub fn is_eta_of(&self, machine: &Machine, is_many: bool) -> bool {
        let mut state = Self::state_of(
            machine,
            &Detail {
                term_chars: self.detail.term_chars.max(SHOWN_CHARS),
                ..self.detail
            },
        );
        let roots = Vec::from_iter(
            state
                .definitions
                .iter()
                .map(|it| it.term)
                .chain([state.term]),
        );
        let mut pending = Vec::from_iter(roots.iter().flat_map(|&it| state.tree.subterms(it)));
        while let Some(term) = pending.pop() {
            let Some(reduct) = eta_reduct(&state.tree, term) else {
                continue;
            };
            let (form, body) = (state.tree.form(term).clone(), state.tree.body(term));
            state.tree.set_like(term, reduct);
            if matches!(self.fit_of(&state), Fit::Whole(_)) {
                return true;
            } else if !is_many {
                state.tree.set(term, form, &[body]);
            }
        }
        false
    }
}

/// The student's name for a location, or else the machine's.
pub fn called(locations: &Locations, location: &Name) -> Name {
    locations
        .iter()
        .find(|(_, it)| *it == location)
        .map_or(location, |(own, _)| own)
        .clone()
}

/// The `f` of `λx. f x`, if `x` is not free in it.
fn eta_reduct(tree: &Tree, term: TermId) -> Option<TermId> {
    let Form::Fun(parameter) = tree.form(term) else {
        return None;
    };
    let (variable, body) = (Form::Variable(parameter.name()?), tree.body(term));
    let (Form::Apply, &[function, argument]) = (tree.form(body), tree.parts(body)) else {
        return None;
    };
    (*tree.form(argument) == variable
        && tree.subterms(function).all(|it| *tree.form(it) != variable))
    .then_some(function)
}
