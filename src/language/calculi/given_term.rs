//! What becomes of a file's own terms when another is given in their place.

use rustc_hash::FxHashSet;

use super::parser::{Item, TopLevelLet};
use crate::syntax::{BinderId, Form, Sugar, TermId, Tree};

/// The names that a given term has from the `let`s at the start of the file's last term.
#[derive(Default)]
pub struct Lent(FxHashSet<BinderId>);

impl Lent {
    /// Makes top-level `let`s of those that start the last term before `start_of_terms`.
    pub fn lend(&mut self, mut items: Vec<Item>, start_of_terms: usize, tree: &Tree) -> Vec<Item> {
        let is_own = |item: &Item| matches!(item, Item::Term(term, _) if (tree.span(*term).start as usize) < start_of_terms);
        let (last, mut lets) = (items.iter().rposition(is_own), Vec::new());
        let Some((last, Item::Term(term, _))) = last.map(|last| (last, &mut items[last])) else {
            return items;
        };
        while let form @ (Form::Let(_) | Form::LetRec(_)) = tree.form(*term) {
            self.0.extend(form.binders());
            lets.push(Item::Let(TopLevelLet {
                form: form.clone(),
                definitions: tree.bindings(*term).map(|(_, it)| it).collect(),
                span: tree.span(*term),
            }));
            *term = tree.body(*term);
        }
        items.splice(last..last, lets);
        items
    }

    /// Takes from around each term the lent `let`s that it does not use, once its names are bound.
    pub fn take_back_unused(&self, roots: &mut [TermId], tree: &mut Tree) {
        let roots = roots.iter_mut().filter(|_| !self.0.is_empty());
        for root in roots {
            let mut lets = Vec::new();
            while tree.sugar(*root) == Some(Sugar::Declaration) {
                lets.push(*root);
                *root = tree.body(*root);
            }
            let is_lent = |names: &[BinderId]| {
                !names.is_empty() && names.iter().all(|it| self.0.contains(it))
            };
            *root = tree.within_used(&lets, *root, is_lent);
        }
    }
}

/// Leaves nothing of a term that could make a location or earn a warning.
pub fn erase(tree: &mut Tree, term: TermId) {
    for term in Vec::from_iter(tree.subterms(term)) {
        tree.set(term, Form::TUPLE, &[]);
        tree.set_sugar(term, None);
    }
}
