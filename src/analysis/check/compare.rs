//! Whether a written state is a state of the machine: up to α, up to the names of cells and of new
//! locations, and with a name the same as its definition.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{claim::Claim, names::Names};
use crate::{
    machine::{Entry, Snapshot},
    syntax::{BinderId, Form, Name, Nature, Pattern, Strategy, TermId, Tree, alpha, deeper},
};

/// Recursive definitions can be expanded for ever.
const MOST_NESTED: usize = 200;
const MOST_EXPANSIONS: usize = 20_000;

/// What the student calls each location, and what the machine does.
pub type Locations = FxHashMap<Name, Name>;

/// One comparison. The term and the store go through the same one, as they may share cells.
pub struct Comparison<'a> {
    claim: &'a Claim,
    state: &'a Snapshot,
    names: &'a Names,
    /// The claim's tree, or the program's while a name of the claim is expanded.
    written: &'a Tree,
    alpha: alpha::Comparison<'a>,
    /// Whether a variable may stand for anything else of its name.
    pub allows_capture: bool,
    pub captured: Option<Name>,
    pub locations: Locations,
    /// The cells that the reader sees, besides the program's own definitions.
    pub shown_cells: &'a [Name],
    /// What the state calls each defined name of the claim, and each cell by its content.
    defined: FxHashMap<&'a Name, &'a Name>,
    cells: FxHashMap<TermId, &'a Name>,
    /// The cells that the claim writes with `let`.
    let_cells: FxHashMap<BinderId, TermId>,
    cells_met: FxHashSet<&'a Name>,
    cells_written_out: FxHashSet<TermId>,
    nested: usize,
    expansions: usize,
}

impl<'a> Comparison<'a> {
    pub fn new(claim: &'a Claim, state: &'a Snapshot, names: &'a Names) -> Self {
        Self {
            claim,
            state,
            names,
            written: &claim.tree,
            alpha: alpha::Comparison::new(&claim.tree, &state.tree),
            allows_capture: false,
            captured: None,
            locations: Locations::default(),
            shown_cells: &[],
            defined: FxHashMap::default(),
            cells: FxHashMap::default(),
            let_cells: FxHashMap::default(),
            cells_met: FxHashSet::default(),
            cells_written_out: FxHashSet::default(),
            nested: 0,
            expansions: 0,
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
        let (written, tree) = (self.written, &self.state.tree);
        let actual_cell = self.state.cell_named(actual);
        // Bounded, as the claim's cells may name each other in a ring.
        for _ in 0..=self.claim.cells.len() + self.let_cells.len() {
            claimed = self.past_cells(claimed, actual);
            let Some(content) = self.cell_of(claimed) else {
                break;
            };
            if let Some(cell) = actual_cell {
                if let Some(earlier) = self.cells.insert(content, cell.name.text()) {
                    return earlier == cell.name.text();
                }
                self.alpha.expect(content, cell.term);
                return self.cells_met.insert(cell.name.text());
            }
            // Naming a cell says that its work is shared, which is harmless only if there is no
            // work in it or no second use.
            if !self.cells_written_out.insert(content) && has_work(written, content) {
                return false;
            }
            claimed = content;
        }
        let is_called = |it: &&(TermId, TermId)| {
            it.0 == actual
                && written
                    .free_name(head(written, claimed))
                    .is_some_and(|name| tree.name(head(tree, it.1)) == Some(name))
        };
        let actual = self
            .state
            .by_names
            .iter()
            .find(is_called)
            .map_or(actual, |it| it.1);
        let agrees = match (written.form(claimed), tree.form(actual)) {
            (Form::Free(name), Form::Defined(other))
                if other.answers_to(name)
                    && (actual_cell.is_none()
                        || self.names.defined.contains(name)
                        || self.shown_cells.contains(name)) =>
            {
                return *self.defined.entry(name).or_insert(other.text()) == other.text();
            }
            (Form::Variable(_), Form::Defined(other))
                if written.name(claimed) == Some(other.base())
                    && !self.names.meanings(written, claimed).is_empty() =>
            {
                true
            }
            _ if let Some(cell) = actual_cell => {
                self.alpha.expect(claimed, cell.term);
                return self.cells_met.insert(cell.name.text());
            }
            (Form::Free(name), Form::Location(other)) => self.is_location(name, other),
            // Only part of a term was written, and the binder is outside that part.
            (Form::Free(name), Form::Variable(binder)) => {
                self.nested == 0
                    && !self.alpha.has_passed(*binder)
                    && name.trim_end_matches('\'')
                        == tree.binder(*binder).name.trim_end_matches('\'')
            }
            (Form::Variable(_), Form::Free(_)) if self.nested > 0 => false,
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
                return self.alpha.patterns_agree(ours.0, theirs.0);
            }
            _ => self.alpha.agree(claimed, actual),
        };
        agrees || self.agrees_expanded(claimed, actual)
    }

    /// What the claim says that the cell of this name holds.
    fn cell_of(&self, term: TermId) -> Option<TermId> {
        match (
            self.written.form(term),
            std::ptr::eq(self.written, &self.claim.tree),
        ) {
            (Form::Free(name), true) => self.claim.cell(name),
            (Form::Variable(binder), true) => self.let_cells.get(binder).copied(),
            _ => None,
        }
    }

    /// Under `lazy`, takes as cells the `let`s that the state has no counterpart for.
    fn past_cells(&mut self, mut claimed: TermId, actual: TermId) -> TermId {
        if self.state.strategy != Strategy::Lazy || !std::ptr::eq(self.written, &self.claim.tree) {
            return claimed;
        }
        let (written, actual) = (self.written, self.state.look_through(actual));
        for _ in lets_at(&self.state.tree, actual)..lets_at(written, claimed) {
            self.let_cells.extend(written.named_bindings(claimed));
            claimed = written.body(claimed);
        }
        claimed
    }

    /// A location keeps the name that it is first given, and no other has that name.
    pub fn is_location(&mut self, name: &Name, location: &Name) -> bool {
        if let Some(known) = self.locations.get(name) {
            return known == location;
        }
        let is_new = self.locations.values().all(|it| it != location);
        self.locations
            .extend(is_new.then(|| (name.clone(), location.clone())));
        is_new || name == location
    }

    /// With a name on either side replaced by its definition.
    fn agrees_expanded(&mut self, claimed: TermId, actual: TermId) -> bool {
        let (names, state, written) = (self.names, self.state, self.written);
        let is_meant = |this: &mut Self, it: &TermId| this.agrees_apart(&names.tree, *it, actual);
        if let meanings @ [_, ..] = names.meanings(written, claimed) {
            return meanings.iter().rev().any(|it| is_meant(self, it));
        }
        let is_actual = |it: &&Entry| matches!(state.tree.form(actual), Form::Defined(name) if *name == it.name);
        state
            .definitions
            .iter()
            .find(is_actual)
            .is_some_and(|it| self.agrees_apart(written, claimed, it.term))
    }

    /// A definition is closed, so it is compared outside all the binders that have been passed.
    fn agrees_apart(&mut self, written: &'a Tree, claimed: TermId, actual: TermId) -> bool {
        if self.nested == MOST_NESTED || self.expansions == MOST_EXPANSIONS {
            return false;
        }
        (self.nested, self.expansions) = (self.nested + 1, self.expansions + 1);
        let alpha = std::mem::replace(
            &mut self.alpha,
            alpha::Comparison::new(written, &self.state.tree),
        );
        let outer = std::mem::replace(&mut self.written, written);
        let agrees = deeper(|| self.agrees(claimed, actual));
        (self.alpha, self.written, self.nested) = (alpha, outer, self.nested - 1);
        agrees
    }

    fn is_captured(&mut self, variable: TermId, actual: TermId) -> bool {
        let name = self.written.name(variable);
        let is_captured = self.allows_capture && name == self.state.tree.name(actual);
        if is_captured && self.captured.is_none() {
            self.captured = name.cloned();
        }
        is_captured
    }
}

fn head(tree: &Tree, mut term: TermId) -> TermId {
    while *tree.form(term) == Form::Apply {
        term = tree.parts(term)[0];
    }
    term
}

/// How many `let`s of plain names start the term.
fn lets_at(tree: &Tree, term: TermId) -> usize {
    let is_let = |it: &TermId| matches!(tree.form(*it), Form::Let(patterns) | Form::LetRec(patterns) if patterns.iter().all(|it| it.name().is_some()));
    std::iter::successors(Some(term).filter(is_let), |it| {
        Some(tree.body(*it)).filter(is_let)
    })
    .count()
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
