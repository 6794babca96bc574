//! Free variables, and simultaneous substitution that can say which binders it renamed.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::{
    print::Printer,
    syntax::{BinderId, Form, Name, Span, TermId, Tree},
};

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

/// The term and all that are in it, in the order of the text.
fn subterms(tree: &Tree, term: TermId) -> impl Iterator<Item = TermId> {
    let mut pending = vec![term];
    std::iter::from_fn(move || {
        let term = pending.pop()?;
        pending.extend(tree.parts(term).iter().rev());
        Some(term)
    })
}

pub fn free_names(tree: &Tree, term: TermId) -> BTreeSet<Name> {
    let name = |term| match tree.form(term) {
        Form::Free(name) => Some(name.clone()),
        _ => None,
    };
    subterms(tree, term).filter_map(name).collect()
}

/// Variables point at their binders, so nothing is captured here. The printer then renames each
/// binder whose name would capture.
pub fn substitute(
    mut tree: Tree,
    root: TermId,
    replacements: &[(Name, Tree, TermId)],
) -> Substituted {
    let (mut replaced, mut brought) = (FxHashMap::default(), FxHashMap::default());
    let originals: Vec<TermId> = subterms(&tree, root).collect();
    for (name, from, term) in replacements {
        brought.insert(name.clone(), free_names(from, *term));
        let copy = copy_into(&mut tree, from, *term);
        let (form, parts) = (tree.form(copy).clone(), tree.parts(copy).to_vec());
        for &original in &originals {
            if matches!(tree.form(original), Form::Free(free) if free == name)
                && !replaced.contains_key(&original)
            {
                tree.set(original, form.clone(), &parts, Span::default());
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

fn copy_into(tree: &mut Tree, from: &Tree, root: TermId) -> TermId {
    let (terms, binders) = (tree.term_count() as u32, tree.binder_count() as u32);
    let mut moved = |binder: BinderId| BinderId(binder.0 + binders);
    for binder in (0..from.binder_count() as u32).map(BinderId) {
        tree.add_binder(from.binder(binder).name.clone(), Span::default());
    }
    for term in (0..from.term_count() as u32).map(TermId) {
        let mut form = from.form(term).clone();
        match &mut form {
            Form::Variable(binder) => *binder = moved(*binder),
            Form::Fun(pattern) => *pattern = pattern.map_binders(&mut moved),
            Form::Let(patterns) | Form::LetRec(patterns) => {
                for pattern in patterns {
                    *pattern = pattern.map_binders(&mut moved);
                }
            }
            _ => {}
        }
        let parts: Vec<TermId> = from
            .parts(term)
            .iter()
            .map(|part| TermId(part.0 + terms))
            .collect();
        tree.add(form, &parts, Span::default());
    }
    TermId(root.0 + terms)
}

impl Substituted {
    pub fn has_replaced(&self, name: &Name) -> bool {
        self.replaced.values().any(|replaced| replaced == name)
    }

    /// The binders that `printer` shows under another name, in the order of the text.
    pub fn renamings(&self, printer: &Printer) -> Vec<Renaming> {
        let mut renamings = Vec::new();
        for term in subterms(&self.tree, self.root) {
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
        let parts = self.tree.parts(binding).iter().enumerate();
        parts
            .filter(|(index, _)| self.tree.form(binding).binds_over(*index))
            .flat_map(|(_, &part)| subterms(&self.tree, part))
            .filter_map(|term| self.replaced.get(&term))
            .find(|variable| self.brought[*variable].contains(name))
            .cloned()
    }
}
