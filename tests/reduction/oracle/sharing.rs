//! The cells of `lazy`: what becomes one, and what becomes of them at a switch.

use super::{
    Named, State,
    term::{Form, Term},
};

impl State {
    pub fn cell(&self, term: &Term) -> Option<usize> {
        match term.form {
            Form::Named(index) if self.named[index].is_cell => Some(index),
            _ => None,
        }
    }

    /// Still a cell only if that holds nothing but itself.
    pub fn through_cells<'a>(&'a self, mut term: &'a Term) -> &'a Term {
        for _ in &self.named {
            match self.cell(term) {
                Some(cell) => term = &self.named[cell].term,
                None => break,
            }
        }
        term
    }

    pub(super) fn new_cell(&mut self, term: Term) -> Term {
        self.named.push(Named {
            name: None,
            outer: vec![],
            term,
            is_cell: true,
        });
        Form::Named(self.named.len() - 1).leaf()
    }

    pub(super) fn shared(&mut self, term: Term) -> Term {
        if self.cell(&term).is_some() {
            return term;
        }
        let term = self.with_shared_parts(term);
        self.new_cell(term)
    }

    fn with_shared_parts(&mut self, term: Term) -> Term {
        if !term.form.is_data() || term.parts.is_empty() {
            return term;
        }
        term.form
            .of(term.parts.into_iter().map(|part| self.shared(part)))
    }

    /// Makes cells of the defined names that are not a `fun`, and of the parts of data that is in
    /// a cell or in the store.
    pub(super) fn share(&mut self) {
        let is_function =
            |named: &Named| matches!(self.through_cells(&named.term).form, Form::Fun(_));
        let become_cells: Vec<bool> = self
            .named
            .iter()
            .map(|named| !named.is_cell && !is_function(named))
            .collect();
        for (named, becomes_cell) in self.named.iter_mut().zip(become_cells) {
            named.is_cell |= becomes_cell;
        }
        for index in 0..self.named.len() {
            if self.named[index].term.form.is_data() {
                self.named[index].term = self.with_shared_parts(self.named[index].term.clone());
            }
        }
        for index in 0..self.store.len() {
            self.store[index].1 = self.with_shared_parts(self.store[index].1.clone());
        }
    }

    /// A path through a defined `fun` is not a cycle.
    pub fn is_in_cycle(&self, cell: usize) -> bool {
        let (mut waiting, mut seen) = (vec![cell], vec![]);
        while let Some(next) = waiting.pop() {
            for used in self.named[next]
                .term
                .subterms()
                .into_iter()
                .filter_map(|term| self.cell(term))
            {
                if !seen.contains(&used) {
                    seen.push(used);
                    waiting.push(used);
                }
            }
        }
        seen.contains(&cell)
    }

    /// Turns a cell in a cycle into a defined name, and each use of another into a copy.
    pub(super) fn copy_cells(&mut self) {
        let cyclic: Vec<usize> = (0..self.named.len())
            .filter(|&cell| self.is_in_cycle(cell))
            .collect();
        for cell in cyclic {
            self.named[cell].is_cell = false;
        }
        let before = self.clone();
        let definitions = self
            .named
            .iter_mut()
            .filter(|named| !named.is_cell)
            .map(|named| &mut named.term);
        let stored = self.store.iter_mut().map(|(_, value)| value);
        for term in definitions.chain(stored).chain([&mut self.term]) {
            *term = before.copied(term);
        }
    }

    fn copied(&self, term: &Term) -> Term {
        let term = self.through_cells(term);
        term.form
            .clone()
            .of(term.parts.iter().map(|part| self.copied(part)))
    }
}
