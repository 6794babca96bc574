//! Reads back no more of a state than the subterm that the derivation is working on.

use super::{Page, Table};
use crate::{
    machine::{Detail, Machine, Snapshot},
    print::Printer,
    syntax::{Form, TermId, Tree},
};

/// Enough for most redexes and what they become.
const FIRST_BUDGET: usize = 200;

/// A subterm is `None` where it was cut off.
pub struct Reading {
    pub snapshot: Snapshot,
    pub cut: bool,
}

impl Reading {
    /// With the whole of the subterm that is `level` frames deep, if that fits in `max_chars`.
    pub fn of(machine: &Machine, level: usize, page: &Page) -> Self {
        let max_chars = page.bounds.max_chars;
        let mut budget = FIRST_BUDGET.min(max_chars);
        loop {
            let detail = Detail {
                entries: 0,
                locations: 0,
                ..Detail::up_to(budget)
            };
            let reading = Self::at(machine.snapshot(&detail), level);
            if !reading.cut || budget == max_chars {
                return reading.fitted(machine, level, detail, page);
            }
            budget = budget.saturating_mul(8).min(max_chars);
        }
    }

    fn at(snapshot: Snapshot, level: usize) -> Self {
        let mut reading = Self {
            snapshot,
            cut: false,
        };
        reading.cut = !reading.is_whole(reading.at_level(level));
        reading
    }

    /// A budget counts no brackets, so a reading near the limit may print longer than that.
    fn fitted(mut self, machine: &Machine, level: usize, mut detail: Detail, page: &Page) -> Self {
        let max_chars = page.bounds.max_chars;
        let is_too_long = |reading: &Self| {
            let shown = reading.at_level(level).or(Some(reading.snapshot.term));
            reading.text(shown, page).chars().count() > max_chars
        };
        while detail.term_chars > max_chars / 8 && is_too_long(&self) {
            detail.term_chars = detail.term_chars * 2 / 3;
            self = Self::at(machine.snapshot(&detail), level);
        }
        self
    }

    fn is_whole(&self, term: Option<TermId>) -> bool {
        let tree = &self.snapshot.tree;
        term.is_some_and(|term| {
            tree.subterms(term)
                .all(|part| *tree.form(part) != Form::Elided)
        })
    }

    /// The subterm that has `level` frames of the context around it.
    pub fn at_level(&self, level: usize) -> Option<TermId> {
        let snapshot = &self.snapshot;
        match snapshot.depth.checked_sub(level + 1) {
            Some(frame) => snapshot.spine.get(frame).map(|frame| frame.term),
            None => Some(snapshot.redex.unwrap_or(snapshot.focus)),
        }
    }

    pub fn form(&self, term: Option<TermId>) -> &Form {
        term.map_or(&Form::Elided, |term| self.snapshot.tree.form(term))
    }

    pub fn parts(&self, term: Option<TermId>) -> &[TermId] {
        term.map_or(&[], |term| self.snapshot.tree.parts(term))
    }

    pub fn part(&self, term: Option<TermId>, index: usize) -> Option<TermId> {
        self.parts(term).get(index).copied()
    }

    pub fn text(&self, term: Option<TermId>, page: &Page) -> String {
        let Some(term) = term else {
            return page.style.symbol("…", "...").to_owned();
        };
        let folded = folded(&self.snapshot, &[term], &[], page);
        let tree = folded.as_ref().unwrap_or(&self.snapshot.tree);
        Printer::new(tree, &[term], page.style).string(term)
    }
}

/// The state's tree with functions shown by their names, if that was asked for.
pub fn folded(state: &Snapshot, roots: &[TermId], keep: &[TermId], page: &Page) -> Option<Tree> {
    let (folds, mut tree) = (page.folds.as_ref()?.within(state), state.tree.clone());
    for &root in roots {
        folds.apply(&mut tree, root, keep);
    }
    Some(tree)
}

pub fn store_of(machine: &Machine, page: &Page) -> Table {
    let detail = Detail {
        term_chars: 1,
        entries: 0,
        ..Detail::up_to(page.bounds.max_chars)
    };
    let reading = Reading {
        snapshot: machine.snapshot(&detail),
        cut: false,
    };
    let store = reading.snapshot.store.iter();
    store
        .map(|stored| (stored.name.clone(), reading.text(Some(stored.term), page)))
        .collect()
}
