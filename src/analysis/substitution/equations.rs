//! Substitution by its inductive definition, one equation at a time, with names as on paper.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Replacement;
use crate::{
    print::Notation,
    syntax::{Form, Name, Span, TermId, Tree},
};

/// Each variable with the term that replaces it.
pub type Pairs = Rc<[(Name, TermId)]>;

/// A term in which some parts still wait for a substitution.
pub struct Calculation {
    pub tree: Tree,
    pub root: TermId,
    /// Last first.
    pub waiting: Vec<Waiting>,
}

pub struct Waiting {
    /// The `Elided` node that stands for it.
    pub place: TermId,
    pub term: TermId,
    pub pairs: Pairs,
}

/// One use of the definition.
pub struct Equation {
    form: &'static str,
    /// The binders that would have captured, each with its old and its new name.
    pub renamed: Vec<(Name, Name)>,
}

impl Equation {
    pub fn name(&self) -> &'static str {
        if self.renamed.is_empty() {
            self.form
        } else {
            "rename"
        }
    }
}

impl Calculation {
    pub fn new(mut tree: Tree, term: TermId, replacements: &[Replacement]) -> Self {
        let graft = |(name, from, term): &Replacement| {
            (name.clone(), tree.graft(from, *term, Form::Variable))
        };
        let pairs = replacements.iter().map(graft).collect();
        let mut calculation = Self {
            tree,
            root: term,
            waiting: Vec::new(),
        };
        calculation.root = calculation.postpone(term, &pairs);
        calculation
    }

    fn postpone(&mut self, term: TermId, pairs: &Pairs) -> TermId {
        if pairs.is_empty() {
            return term;
        }
        let (place, pairs) = (self.tree.make(Form::Elided, &[]), pairs.clone());
        self.waiting.push(Waiting { place, term, pairs });
        place
    }

    /// Uses the equation for the leftmost part that waits, if one does.
    pub fn step(&mut self, notation: &dyn Notation) -> Option<Equation> {
        let Waiting { place, term, pairs } = self.waiting.pop()?;
        let (form, mut parts) = (self.tree.form(term).clone(), self.tree.parts(term).to_vec());
        let equation = Equation {
            form: form.facts().name,
            renamed: Vec::new(),
        };
        if parts.is_empty() {
            let pair = (pairs.iter()).find(|(name, _)| self.tree.name(term) == Some(name));
            self.tree.set_like(place, pair.map_or(term, |pair| pair.1));
            return Some(equation);
        }
        let outside = self.tree.split_at_scope(term).0.len();
        let (form, inner, renamed) = match form.facts().binds() {
            true => self.go_under(term, &pairs, notation),
            false => (form, pairs.clone(), Vec::new()),
        };
        for (index, part) in parts.iter_mut().enumerate().rev() {
            *part = self.postpone(*part, if index < outside { &pairs } else { &inner });
        }
        self.tree.set(place, form, &parts);
        Some(Equation {
            renamed,
            ..equation
        })
    }

    /// The form with new names for the binders that are free in a replacement, the substitution
    /// for its scope, and those names.
    fn go_under(
        &mut self,
        term: TermId,
        pairs: &Pairs,
        notation: &dyn Notation,
    ) -> (Form, Pairs, Vec<(Name, Name)>) {
        let form = self.tree.form(term).clone();
        let name_of = |binder| self.tree.binder(binder).name.clone();
        let own = FxHashSet::from_iter(form.binders().into_iter().map(name_of));
        let kept = Vec::from_iter(pairs.iter().filter(|it| !own.contains(&it.0)).cloned());
        let brought = self.free_in(kept.iter().map(|pair| pair.1));
        let mut taken = self.free_in(self.tree.split_at_scope(term).1.iter().copied());
        taken.extend(self.free_in(pairs.iter().map(|pair| pair.1)));
        taken.extend(own);
        let (mut inner, mut renamed, mut anew) = (Vec::new(), Vec::new(), FxHashMap::default());
        for binder in form.binders() {
            let old = self.tree.binder(binder).name.clone();
            if brought.contains(&old) {
                let mut new = old.clone();
                while !taken.insert(new.clone()) {
                    new = notation.primed(&new).into();
                }
                let other = self.tree.add_binder(new.clone(), Span::default());
                anew.insert(binder, other);
                inner.push((old.clone(), self.tree.make(Form::Variable(other), &[])));
                renamed.push((old, new));
            }
        }
        let form = form.map_binders(|binder| *anew.get(&binder).unwrap_or(&binder));
        (form, inner.into_iter().chain(kept).collect(), renamed)
    }

    /// The names that the terms mention and do not bind themselves.
    fn free_in(&self, terms: impl Iterator<Item = TermId>) -> FxHashSet<Name> {
        let (mut bound, mut names) = (FxHashSet::default(), FxHashSet::default());
        for term in terms.flat_map(|term| self.tree.subterms(term)) {
            let form = self.tree.form(term);
            bound.extend(form.binders());
            if !matches!(form, Form::Variable(binder) if bound.contains(binder)) {
                names.extend(self.tree.name(term).cloned());
            }
        }
        names
    }
}
