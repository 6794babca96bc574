//! Whether a written state is a state of the machine: up to α, and up to the names of cells.

use rustc_hash::{FxHashMap, FxHashSet};

use super::claim::Claim;
use crate::{
    machine::Snapshot,
    syntax::{Form, Name, Nature, Pattern, TermId, Tree, alpha},
};

/// One comparison. The term and the store go through the same one, as they may share cells.
pub struct Comparison<'a> {
    claim: &'a Claim,
    state: &'a Snapshot,
    alpha: alpha::Comparison<'a>,
    /// Cells that the reader knows, and that may go by name with no `where`.
    known_cells: &'a FxHashSet<Name>,
    /// Whether a variable may stand for anything else of its name.
    pub allows_capture: bool,
    pub captured: Option<Name>,
    /// What each cell or defined name of the claim is called in the state.
    names: FxHashMap<&'a Name, &'a Name>,
    cells_met: FxHashSet<&'a Name>,
    cells_written_out: FxHashSet<&'a Name>,
}

impl<'a> Comparison<'a> {
    pub fn new(claim: &'a Claim, state: &'a Snapshot, known_cells: &'a FxHashSet<Name>) -> Self {
        Self {
            claim,
            state,
            alpha: alpha::Comparison::new(&claim.tree, &state.tree),
            known_cells,
            allows_capture: false,
            captured: None,
            names: FxHashMap::default(),
            cells_met: FxHashSet::default(),
            cells_written_out: FxHashSet::default(),
        }
    }

    pub fn agrees(&mut self, claimed: TermId, actual: TermId) -> bool {
        self.alpha.expect(claimed, actual);
        while let Some((claimed, actual)) = self.alpha.next_pair() {
            if !self.node_agrees(claimed, actual) {
                return false;
            }
        }
        true
    }

    fn node_agrees(&mut self, mut claimed: TermId, actual: TermId) -> bool {
        let (written, tree) = (&self.claim.tree, &self.state.tree);
        let actual_cell = self.state.cell_named(actual);
        // Bounded, as the claim's cells may name each other in a ring.
        for _ in 0..=self.claim.cells.len() {
            let name = written.free_name(claimed);
            let Some((name, content)) = name.zip(name.and_then(|name| self.claim.cell(name)))
            else {
                break;
            };
            if let Some(cell) = actual_cell {
                if let Some(earlier) = self.names.insert(name, cell.name.text()) {
                    return earlier == cell.name.text();
                }
                self.alpha.expect(content, cell.term);
                return self.cells_met.insert(cell.name.text());
            }
            // Naming a cell says that its work is shared, which is harmless only if there is no
            // work in it or no second use.
            if !self.cells_written_out.insert(name) && has_work(written, content) {
                return false;
            }
            claimed = content;
        }
        match (written.form(claimed), tree.form(actual)) {
            (Form::Free(name), Form::Defined(other))
                if other.answers_to(name)
                    && (actual_cell.is_none() || self.known_cells.contains(name)) =>
            {
                *self.names.entry(name).or_insert(other.text()) == other.text()
            }
            _ if let Some(cell) = actual_cell => {
                self.alpha.expect(claimed, cell.term);
                self.cells_met.insert(cell.name.text())
            }
            // Only part of a term was written, and the binder is outside that part.
            (Form::Free(name), Form::Variable(binder)) => {
                !self.alpha.has_passed(*binder)
                    && name.trim_end_matches('\'')
                        == tree.binder(*binder).name.trim_end_matches('\'')
            }
            (Form::Variable(_), _) => {
                self.alpha.agree(claimed, actual) || self.is_captured(claimed, actual)
            }
            _ if self.state.strategy.shares_in_term()
                && let Some((ours, theirs)) =
                    as_binding(written, claimed).zip(as_binding(tree, actual)) =>
            {
                for (claimed, actual) in ours.1.into_iter().zip(theirs.1) {
                    self.alpha.expect(claimed, actual);
                }
                self.alpha.patterns_agree(ours.0, theirs.0)
            }
            _ => self.alpha.agree(claimed, actual),
        }
    }

    fn is_captured(&mut self, variable: TermId, actual: TermId) -> bool {
        let name = self.claim.tree.name(variable);
        let is_captured = self.allows_capture && name == self.state.tree.name(actual);
        if is_captured && self.captured.is_none() {
            self.captured = name.cloned();
        }
        is_captured
    }
}

/// The pattern, argument and body of `let p = a in b` or `(fun p -> b) a`.
fn as_binding(tree: &Tree, term: TermId) -> Option<(&Pattern, [TermId; 2])> {
    match (tree.form(term), tree.parts(term)) {
        (Form::Let(patterns), &[argument, body]) => Some((patterns.first()?, [argument, body])),
        (Form::Apply, &[function, argument]) if let Form::Fun(pattern) = tree.form(function) => {
            Some((pattern, [argument, tree.body(function)]))
        }
        _ => None,
    }
}

fn has_work(tree: &Tree, root: TermId) -> bool {
    let mut pending = vec![root];
    while let Some(term) = pending.pop() {
        match tree.form(term).facts().nature {
            Nature::Data => pending.extend(tree.parts(term)),
            Nature::Constant | Nature::Function | Nature::Name => {}
            Nature::Work(_) | Nature::Shown => return true,
        }
    }
    false
}
