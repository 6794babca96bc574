//! A walk over a file's terms in the order of the text, which knows the names in scope at each.

use rustc_hash::FxHashMap;

use crate::syntax::{BinderId, Name, TermId, Tree, Visit, Walk};

/// Every term of a file once, with the scopes around it.
#[derive(Default)]
pub struct Plan {
    /// Their names are in scope everywhere.
    pub equations: Vec<BinderId>,
    pub visits: Vec<Visit>,
}

pub struct Scopes {
    walk: Walk,
    scope: FxHashMap<Name, BinderId>,
    /// Each binder in scope, with the term that binds it and the binder that it hides.
    open: Vec<(TermId, BinderId, Option<BinderId>)>,
}

impl Scopes {
    pub fn new(tree: &Tree, plan: &Plan) -> Self {
        let named = |&binder: &BinderId| (tree.binder(binder).name.clone(), binder);
        Self {
            walk: Walk::following(&plan.visits),
            scope: plan.equations.iter().map(named).collect(),
            open: Vec::new(),
        }
    }

    pub fn lookup(&self, name: &str) -> Option<BinderId> {
        self.scope.get(name).copied()
    }

    pub fn names_in_scope(&self) -> impl Iterator<Item = &Name> {
        self.scope.keys()
    }

    pub fn next(&mut self, tree: &Tree) -> Option<Visit> {
        let visit = self.walk.next(tree)?;
        match visit {
            Visit::Enter(_) => {}
            Visit::Bind(term) => {
                for binder in tree.form(term).binders() {
                    let hidden = self.scope.insert(tree.binder(binder).name.clone(), binder);
                    self.open.push((term, binder, hidden));
                }
            }
            Visit::Leave(term) => {
                while let Some((_, binder, hidden)) = self.open.pop_if(|open| open.0 == term) {
                    let name = &tree.binder(binder).name;
                    match hidden {
                        Some(outer) => self.scope.insert(name.clone(), outer),
                        None => self.scope.remove(name),
                    };
                }
            }
        }
        Some(visit)
    }
}
