//! Whether a written state is a state of the machine, up to the names of binders and cells.

use rustc_hash::{FxHashMap, FxHashSet};

use super::claim::{Claim, Written};
use crate::{
    analysis::graph::unnumbered,
    machine::Snapshot,
    syntax::{BinderId, Form, Name, Pattern, Strategy, TermId, Tree},
};

/// One comparison. The term and the store go through the same one, as they may share cells.
pub struct Comparison<'a> {
    claim: &'a Claim,
    state: &'a Snapshot,
    /// Cells that the reader knows, and that may go by name with no `where`.
    known_cells: &'a FxHashSet<Name>,
    /// Whether a variable may stand for anything else of its name.
    allows_capture: bool,
    pub captured: Option<Name>,
    binders: FxHashMap<BinderId, (&'a Written, BinderId)>,
    /// What each cell or defined name of the claim is called in the state.
    names: FxHashMap<&'a Name, &'a Name>,
    cells_met: FxHashSet<&'a Name>,
    cells_written_out: FxHashSet<&'a Name>,
    pending: Vec<(&'a Written, TermId, TermId)>,
}

impl<'a> Comparison<'a> {
    pub fn new(claim: &'a Claim, state: &'a Snapshot, known_cells: &'a FxHashSet<Name>) -> Self {
        Self {
            claim,
            state,
            known_cells,
            allows_capture: false,
            captured: None,
            binders: FxHashMap::default(),
            names: FxHashMap::default(),
            cells_met: FxHashSet::default(),
            cells_written_out: FxHashSet::default(),
            pending: Vec::new(),
        }
    }

    pub fn allowing_capture(self) -> Self {
        Self {
            allows_capture: true,
            ..self
        }
    }

    pub fn agrees(&mut self, written: &'a Written, term: TermId) -> bool {
        self.pending = vec![(written, written.root, term)];
        while let Some((written, claimed, actual)) = self.pending.pop() {
            if !self.node_agrees(written, claimed, actual) {
                return false;
            }
        }
        true
    }

    fn node_agrees(
        &mut self,
        mut written: &'a Written,
        mut claimed: TermId,
        actual: TermId,
    ) -> bool {
        let state = self.state;
        let actual_cell = match state.tree.form(actual) {
            Form::Defined(name) => state.shared.iter().find(|cell| cell.name == *name),
            _ => None,
        };
        // Bounded, as the claim's cells may name each other in a ring.
        for _ in 0..=self.claim.cells.len() {
            let Form::Free(name) = written.tree.form(claimed) else {
                break;
            };
            let Some((_, content)) = self.claim.cells.iter().find(|(cell, _)| cell == name) else {
                break;
            };
            if let Some(cell) = actual_cell {
                if let Some(earlier) = self.names.insert(name, &cell.name) {
                    return *earlier == cell.name;
                }
                self.pending.push((content, content.root, cell.term));
                return self.cells_met.insert(&cell.name);
            }
            // Naming a cell says that its work is shared, which is harmless only if there is no
            // work in it or no second use.
            if !self.cells_written_out.insert(name) && !has_no_work(content) {
                return false;
            }
            (written, claimed) = (content, content.root);
        }
        match (written.tree.form(claimed), state.tree.form(actual)) {
            (Form::Free(name), Form::Defined(other))
                if (name == other || **name == *unnumbered(other))
                    && (actual_cell.is_none() || self.known_cells.contains(name)) =>
            {
                *self.names.entry(name).or_insert(other) == other
            }
            _ if let Some(cell) = actual_cell => {
                self.pending.push((written, claimed, cell.term));
                self.cells_met.insert(&cell.name)
            }
            (Form::Free(name), Form::Free(other) | Form::Location(other)) => name == other,
            // Only part of a term was written, and the binder is outside that part.
            (Form::Free(name), Form::Variable(binder)) => {
                !self.binders.contains_key(binder)
                    && name.trim_end_matches('\'')
                        == state.tree.binder(*binder).name.trim_end_matches('\'')
            }
            (Form::Variable(binder), other) => self.variable_agrees(written, *binder, other),
            _ => self.form_agrees(written, claimed, actual),
        }
    }

    fn variable_agrees(&mut self, written: &Written, binder: BinderId, actual: &Form) -> bool {
        let actual_name = match actual {
            Form::Variable(actual) => {
                let is_it = |(other, bound): &(&Written, BinderId)| {
                    std::ptr::eq(*other, written) && *bound == binder
                };
                if self.binders.get(actual).is_some_and(is_it) {
                    return true;
                }
                &self.state.tree.binder(*actual).name
            }
            Form::Free(name) | Form::Location(name) | Form::Defined(name) => name,
            _ => return false,
        };
        let is_captured = self.allows_capture && written.tree.binder(binder).name == *actual_name;
        if is_captured {
            self.captured.get_or_insert_with(|| actual_name.clone());
        }
        is_captured
    }

    fn form_agrees(&mut self, written: &'a Written, claimed: TermId, actual: TermId) -> bool {
        let lets_are_applications =
            matches!(self.state.strategy, Strategy::LazyTerm | Strategy::LazyCopy);
        let as_bindings =
            as_binding(&written.tree, claimed).zip(as_binding(&self.state.tree, actual));
        if let Some(((pattern, parts), (other_pattern, other_parts))) =
            as_bindings.filter(|_| lets_are_applications)
        {
            self.pending.extend(
                parts
                    .into_iter()
                    .zip(other_parts)
                    .map(|(one, other)| (written, one, other)),
            );
            return self.bind(written, pattern, other_pattern);
        }
        let (form, other) = (written.tree.form(claimed), self.state.tree.form(actual));
        let (parts, other_parts) = (written.tree.parts(claimed), self.state.tree.parts(actual));
        self.pending.extend(
            parts
                .iter()
                .zip(other_parts)
                .rev()
                .map(|(&one, &other)| (written, one, other)),
        );
        parts.len() == other_parts.len()
            && match (form, other) {
                (Form::Fun(_), Form::Fun(_))
                | (Form::Let(_), Form::Let(_))
                | (Form::LetRec(_), Form::LetRec(_)) => {
                    let mut patterns = form.patterns().iter().zip(other.patterns());
                    patterns.all(|(one, other)| self.bind(written, one, other))
                }
                _ => form == other,
            }
    }

    /// Pairs the binders of two patterns, if they have one shape.
    fn bind(&mut self, written: &'a Written, claimed: &Pattern, actual: &Pattern) -> bool {
        let mut pending = vec![(claimed, actual)];
        while let Some((claimed, actual)) = pending.pop() {
            match (claimed.bare(), actual.bare()) {
                (Pattern::Tuple(parts), Pattern::Tuple(others)) if parts.len() == others.len() => {
                    pending.extend(parts.iter().zip(others));
                }
                (Pattern::Name(binder), Pattern::Name(actual)) => {
                    self.binders.insert(*actual, (written, *binder));
                }
                (Pattern::Wildcard, Pattern::Name(actual)) => {
                    self.binders.insert(*actual, (written, BinderId(u32::MAX)));
                }
                (Pattern::Name(_) | Pattern::Wildcard, Pattern::Wildcard) => {}
                _ => return false,
            }
        }
        true
    }
}

/// The pattern, argument and body of `let p = a in b` or `(fun p -> b) a`.
fn as_binding(tree: &Tree, term: TermId) -> Option<(&Pattern, [TermId; 2])> {
    match (tree.form(term), tree.parts(term)) {
        (Form::Let(patterns), &[argument, body]) => Some((patterns.first()?, [argument, body])),
        (Form::Apply, &[function, argument]) => match (tree.form(function), tree.parts(function)) {
            (Form::Fun(pattern), &[body]) => Some((pattern, [argument, body])),
            _ => None,
        },
        _ => None,
    }
}

fn has_no_work(written: &Written) -> bool {
    let mut pending = vec![written.root];
    while let Some(term) = pending.pop() {
        match written.tree.form(term) {
            Form::Tuple | Form::Tag(_) | Form::Cons => pending.extend(written.tree.parts(term)),
            Form::Integer(_) | Form::Boolean(_) | Form::Nil | Form::Fun(_) | Form::Free(_) => {}
            _ => return false,
        }
    }
    true
}
