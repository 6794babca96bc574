//! A walk over terms in the order of the text, which knows the names in scope at each.

use rustc_hash::FxHashMap;

use crate::syntax::tree::{BinderId, Name, TermId, Tree};

#[derive(Clone, Copy)]
pub enum Event {
    /// A term, before its parts.
    Enter(TermId),
    /// The names that this term binds come into scope.
    Bind(TermId),
    /// They go out of scope again.
    Unbind(TermId),
    /// The name of an equation comes into scope for good.
    Define(BinderId),
}

pub struct Walk {
    /// The next is last.
    pending: Vec<Event>,
    scope: FxHashMap<Name, BinderId>,
    /// What each binder in scope hides.
    hidden: Vec<Option<BinderId>>,
}

impl Walk {
    pub fn new(plan: &[Event]) -> Self {
        Self {
            pending: plan.iter().rev().copied().collect(),
            scope: FxHashMap::default(),
            hidden: Vec::new(),
        }
    }

    pub fn lookup(&self, name: &str) -> Option<BinderId> {
        self.scope.get(name).copied()
    }

    pub fn names_in_scope(&self) -> impl Iterator<Item = &Name> {
        self.scope.keys()
    }

    /// The tree may change between calls. Parts given to a term once it is entered are not visited.
    pub fn next(&mut self, tree: &Tree) -> Option<Event> {
        let event = self.pending.pop()?;
        match event {
            Event::Enter(term) => self.plan_parts(tree, term),
            Event::Define(binder) => self.bind(tree, binder),
            Event::Bind(term) => {
                for binder in tree.form(term).binders() {
                    self.bind(tree, binder);
                }
            }
            Event::Unbind(term) => {
                for binder in tree.form(term).binders().into_iter().rev() {
                    let name = &tree.binder(binder).name;
                    match self.hidden.pop().flatten() {
                        Some(outer) => self.scope.insert(name.clone(), outer),
                        None => self.scope.remove(name),
                    };
                }
            }
        }
        Some(event)
    }

    fn bind(&mut self, tree: &Tree, binder: BinderId) {
        self.hidden
            .push(self.scope.insert(tree.binder(binder).name.clone(), binder));
    }

    fn plan_parts(&mut self, tree: &Tree, term: TermId) {
        let (form, parts) = (tree.form(term), tree.parts(term));
        let first_bound = (0..parts.len()).find(|part| form.binds_over(*part));
        if first_bound.is_some() {
            self.pending.push(Event::Unbind(term));
        }
        for (index, part) in parts.iter().enumerate().rev() {
            self.pending.push(Event::Enter(*part));
            if first_bound == Some(index) {
                self.pending.push(Event::Bind(term));
            }
        }
    }
}
