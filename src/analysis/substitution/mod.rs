//! Free variables, and simultaneous substitution that can say which binders it renamed.

mod equations;

pub use equations::{Calculation, Waiting};

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::{
    print::Printer,
    syntax::{BinderId, Form, Name, TermId, Tree},
};

/// A variable, and the term that replaces it.
pub type Replacement = (Name, Tree, TermId);

/// A term with others in place of some of its free variables.
pub struct Substituted {
    pub tree: Tree,
    pub root: TermId,
    /// The variable that each replaced node was.
    replaced: FxHashMap<TermId, Name>,
    /// The free names of each variable's replacement.
    brought: FxHashMap<Name, BTreeSet<Name>>,
}

pub struct Renaming {
    pub binder: BinderId,
    /// The variable whose replacement the binder would have captured in. `None` if it only gave
    /// way to another renamed binder.
    pub because_of: Option<Name>,
}

pub fn free_names(tree: &Tree, term: TermId) -> BTreeSet<Name> {
    let names = tree.subterms(term).filter_map(|term| tree.free_name(term));
    names.cloned().collect()
}

/// How many subterms the term has once the replacements are made.
pub fn size_after(tree: &Tree, root: TermId, replacements: &[Replacement]) -> usize {
    let sizes = replacements
        .iter()
        .map(|(name, from, term)| (name, from.subterms(*term).count()));
    let sizes = FxHashMap::from_iter(sizes);
    let size = |term| {
        *tree
            .free_name(term)
            .and_then(|name| sizes.get(name))
            .unwrap_or(&1)
    };
    tree.subterms(root).map(size).fold(0, usize::saturating_add)
}

/// Variables point at their binders, so nothing is captured here. The printer then renames each
/// binder whose name would capture.
pub fn substitute(mut tree: Tree, root: TermId, replacements: &[Replacement]) -> Substituted {
    let (mut replaced, mut brought) = (FxHashMap::default(), FxHashMap::default());
    let originals: Vec<TermId> = tree.subterms(root).collect();
    for (name, from, term) in replacements {
        brought.insert(name.clone(), free_names(from, *term));
        let copy = tree.graft(from, *term, Form::Variable);
        for &original in &originals {
            if tree.free_name(original) == Some(name) && !replaced.contains_key(&original) {
                tree.set_like(original, copy);
                replaced.insert(original, name.clone());
            }
        }
    }
    Substituted {
        tree,
        root,
        replaced,
        brought,
    }
}

impl Substituted {
    /// The binders that `printer` shows under another name, in the order of the text.
    pub fn renamings(&self, printer: &Printer) -> Vec<Renaming> {
        let mut renamings = Vec::new();
        for term in self.tree.subterms(self.root) {
            for binder in self.tree.form(term).binders() {
                let name = &self.tree.binder(binder).name;
                if printer.binder_name(binder) != &**name {
                    let because_of = self.bringer_of(name, term);
                    renamings.push(Renaming { binder, because_of });
                }
            }
        }
        renamings
    }

    /// The first variable, in the scope of a binding form, whose replacement has `name` free.
    fn bringer_of(&self, name: &Name, binding: TermId) -> Option<Name> {
        let (_, scope) = self.tree.split_at_scope(binding);
        scope
            .iter()
            .flat_map(|&part| self.tree.subterms(part))
            .filter_map(|term| self.replaced.get(&term))
            .find(|variable| self.brought[*variable].contains(name))
            .cloned()
    }
}
