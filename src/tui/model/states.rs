//! States that have been read back for the screen. They are kept, so that a step in either
//! direction seldom has to move the machine backwards.

use std::{cell::OnceCell, collections::BTreeMap, rc::Rc};

use crate::{
    analysis::fold::Folds,
    debugger::Debugger,
    machine::{Detail, Snapshot},
    print::{Printer, Style},
    syntax::{Tree, alpha::Fingerprint},
};

/// How many earlier states are read at once, and searched for a repeat.
pub const RECENT: u64 = 48;
/// So many states on either side of the one that is asked for are remembered.
const KEPT: usize = 4 * RECENT as usize;

pub struct State {
    pub snapshot: Snapshot,
    /// The same nodes, with named functions shown by their names.
    folded: Option<Tree>,
    key: OnceCell<Option<Fingerprint>>,
}

impl State {
    pub fn new(snapshot: Snapshot, folds: Option<&Folds>) -> Rc<Self> {
        Rc::new(Self {
            folded: folds.map(|folds| folded(&snapshot, folds)),
            snapshot,
            key: OnceCell::new(),
        })
    }

    /// The tree as it is shown.
    pub fn tree(&self) -> &Tree {
        self.folded.as_ref().unwrap_or(&self.snapshot.tree)
    }

    pub fn printer(&self, style: &Style) -> Printer<'_> {
        Printer::new(self.tree(), &self.snapshot.roots(), style)
    }

    /// See `Snapshot::key`.
    pub fn key(&self) -> Option<Fingerprint> {
        *self.key.get_or_init(|| self.snapshot.key())
    }

    /// The variables in scope, on which a term in the environment view depends.
    pub fn environment_key(&self) -> Fingerprint {
        let in_scope = self
            .snapshot
            .environment
            .iter()
            .filter(|bound| !bound.is_shadowed);
        Fingerprint::of(Vec::from_iter(in_scope.map(|it| {
            (&it.name, Fingerprint::of_term(&self.snapshot.tree, it.term))
        })))
    }

    pub fn is_whole(&self) -> bool {
        !self.snapshot.cut && self.snapshot.store.len() == self.snapshot.store_size
    }
}

fn folded(snapshot: &Snapshot, folds: &Folds) -> Tree {
    let folds = folds.within(snapshot);
    // A whole term that folded into one name would hide the answer.
    let mut keep = vec![snapshot.term];
    keep.extend(snapshot.redex);
    keep.extend(snapshot.choices.iter().filter_map(|choice| choice.term));
    keep.extend(snapshot.definitions.iter().map(|each| each.term));
    // Nor is there any point in showing that `f` is `f`.
    for bound in &snapshot.environment {
        let label = folds.label(&snapshot.tree, bound.term);
        if label.is_some_and(|label| label.split(',').next() == Some(&bound.name)) {
            keep.push(bound.term);
        }
    }
    let mut tree = snapshot.tree.clone();
    for root in snapshot.roots() {
        folds.apply(&mut tree, root, &keep);
    }
    tree
}

#[derive(Default)]
pub struct States {
    /// The debugger's revision and the detail that they were read with.
    read_with: Option<(u64, Detail)>,
    by_step: BTreeMap<u64, Rc<State>>,
}

impl States {
    /// Forgets all but this step and its neighbours.
    pub fn keep_near(&mut self, step: u64) {
        self.by_step.retain(|kept, _| kept.abs_diff(step) <= 1);
    }

    /// `None` past the end of the run. On a miss, up to `earlier` states before it are read too.
    pub fn get(
        &mut self,
        debugger: &mut Debugger,
        step: u64,
        earlier: u64,
        detail: &Detail,
        folds: &Folds,
    ) -> Option<Rc<State>> {
        let wanted = Some((debugger.revision(), *detail));
        if std::mem::replace(&mut self.read_with, wanted) != wanted {
            self.by_step.clear();
        }
        let is_past_the_end = debugger.extent().end.is_some_and(|end| step > end);
        if !self.by_step.contains_key(&step) && !is_past_the_end {
            let first = self
                .by_step
                .range(..step)
                .nth_back(KEPT)
                .map_or(0, |(it, _)| *it);
            let last = self
                .by_step
                .range(step..)
                .nth(KEPT)
                .map_or(u64::MAX, |(it, _)| *it);
            self.by_step.retain(|kept, _| (first..=last).contains(kept));
            let known = self.by_step.range(..step).next_back();
            let after_known = known.map_or(0, |(known, _)| known + 1);
            let first = step.saturating_sub(earlier).max(after_known);
            for snapshot in debugger.snapshots(first..=step, detail) {
                let state = State::new(snapshot, debugger.settings().fold.then_some(folds));
                self.by_step.insert(state.snapshot.step, state);
            }
        }
        self.by_step.get(&step).cloned()
    }
}
