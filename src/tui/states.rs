//! States that have been read back for the screen. They are kept, so that a step in either
//! direction seldom has to move the machine backwards.

use std::{cell::OnceCell, collections::BTreeMap, rc::Rc};

use crate::{
    debugger::Debugger,
    machine::{Bound, Detail, Snapshot},
    print::{Folds, Printer, Style, alpha_key},
    syntax::{TermId, Tree},
};

/// How many earlier states are read at once, and searched for a repeat.
pub const RECENT: u64 = 48;
/// States further than this from the one that is asked for are forgotten.
const KEPT: u64 = 4 * RECENT;

pub struct State {
    pub snapshot: Snapshot,
    /// The same nodes, with named functions shown by their names.
    folded: Option<Tree>,
    key: OnceCell<String>,
}

impl State {
    pub fn new(snapshot: Snapshot, folds: Option<&Folds>) -> Rc<Self> {
        let folded = folds.map(|folds| {
            let choices = snapshot.choices.iter().filter_map(|choice| choice.term);
            // A whole term that folded into one name would hide the answer.
            let mut keep: Vec<TermId> = choices
                .chain(snapshot.redex)
                .chain([snapshot.term])
                .collect();
            // Nor is there any point in showing that `f` is `f`.
            let is_itself = |bound: &&Bound| {
                let label = folds.label(&snapshot.tree, bound.term);
                label.is_some_and(|label| label.split(',').next() == Some(&bound.name))
            };
            keep.extend(
                snapshot
                    .environment
                    .iter()
                    .filter(is_itself)
                    .map(|bound| bound.term),
            );
            keep.extend(
                snapshot
                    .definitions
                    .iter()
                    .map(|definition| definition.term),
            );
            let mut tree = snapshot.tree.clone();
            for root in snapshot.roots() {
                folds.apply(&mut tree, root, &keep);
            }
            tree
        });
        Rc::new(Self {
            snapshot,
            folded,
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

    /// The same for states whose terms, cells and stores are the same up to α.
    pub fn key(&self) -> &str {
        self.key.get_or_init(|| {
            let snapshot = &self.snapshot;
            let cells = snapshot.where_entries().map(|cell| (&cell.name, cell.term));
            let store = snapshot
                .store
                .iter()
                .map(|stored| (&stored.name, stored.term));
            let named = cells.chain(store);
            let named =
                named.map(|(name, term)| format!("\n{name}={}", alpha_key(&snapshot.tree, term)));
            named.fold(alpha_key(&snapshot.tree, snapshot.term), |key, entry| {
                key + &entry
            })
        })
    }

    /// The variables in scope, on which a term in the environment view depends.
    pub fn environment_key(&self) -> Vec<String> {
        let bindings = self
            .snapshot
            .environment
            .iter()
            .filter(|bound| !bound.is_shadowed);
        bindings
            .map(|bound| {
                format!(
                    "{}={}",
                    bound.name,
                    alpha_key(&self.snapshot.tree, bound.term)
                )
            })
            .collect()
    }

    pub fn is_whole(&self) -> bool {
        !self.snapshot.cut && self.snapshot.store.len() == self.snapshot.store_size
    }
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
        folds: Option<&Folds>,
    ) -> Option<Rc<State>> {
        let wanted = Some((debugger.revision(), *detail));
        if std::mem::replace(&mut self.read_with, wanted) != wanted {
            self.by_step.clear();
        }
        let is_past_the_end = debugger.extent().end.is_some_and(|end| step > end);
        if !self.by_step.contains_key(&step) && !is_past_the_end {
            self.by_step.retain(|kept, _| kept.abs_diff(step) <= KEPT);
            let after_known = self
                .by_step
                .range(..step)
                .next_back()
                .map_or(0, |(known, _)| known + 1);
            let first = step.saturating_sub(earlier).max(after_known);
            for snapshot in debugger.snapshots(first..=step, detail) {
                self.by_step
                    .insert(snapshot.step, State::new(snapshot, folds));
            }
        }
        self.by_step.get(&step).cloned()
    }
}
