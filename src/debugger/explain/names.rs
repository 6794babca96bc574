//! Words for what a step of a calculus does with names, and for a name that blocks a run.

use rustc_hash::FxHashSet;

use super::Words;
use crate::{
    machine::Snapshot,
    syntax::{BinderId, Demand, Form, Name, Nature, Pattern, Rule, Strategy, TermId, Visit, Walk},
};

const LISTED_RENAMINGS: usize = 3;

impl Snapshot {
    /// Each name that the next step binds, with its term.
    pub fn bindings(&self) -> Vec<(Name, TermId)> {
        match (&self.matched, self.substitution()) {
            (Some(matched), _) => matched.bindings.clone(),
            (None, Some((bound, _))) => bound
                .into_iter()
                .map(|(binder, term)| (self.tree.binder(binder).name.clone(), term))
                .collect(),
            (None, None) => Vec::new(),
        }
    }

    /// For a `beta`, a `call` or a `let` of a calculus: what it binds, and in which body.
    fn substitution(&self) -> Option<(Vec<(BinderId, TermId)>, TermId)> {
        let (tree, redex) = (&self.tree, self.look_through(self.redex?));
        let (mut pending, body): (Vec<(&Pattern, TermId)>, _) =
            match (self.status.rule()?, tree.form(redex), tree.parts(redex)) {
                (Rule::Let, Form::Let(_), _) => (tree.bindings(redex).collect(), tree.body(redex)),
                (Rule::Call, ..) if self.strategy.shares_in_term() => return None,
                (Rule::Beta | Rule::Call, Form::Apply, &[function, argument]) => {
                    let function = self.look_through(function);
                    let defined = self
                        .definitions
                        .iter()
                        .find(|it| *tree.form(function) == Form::Defined(it.name.clone()));
                    let function = self.look_through(defined.map_or(function, |it| it.term));
                    let Form::Fun(parameter) = tree.form(function) else {
                        return None;
                    };
                    (vec![(parameter, argument)], tree.body(function))
                }
                _ => return None,
            };
        let mut bound = Vec::new();
        while let Some((pattern, term)) = pending.pop() {
            bound.extend(pattern.name().map(|binder| (binder, term)));
            let parts = pattern
                .parts()
                .filter(|_| *tree.form(term) == Form::TUPLE)
                .unwrap_or_default();
            pending.extend(parts.iter().zip(tree.parts(term).iter().copied()));
        }
        bound.sort_unstable();
        Some((bound, body))
    }

    /// The free name that a term with no step is waiting for, if it is not a value in its own right.
    pub fn blocking_name(&self) -> Option<&Name> {
        let (tree, mut term) = (&self.tree, self.look_through(self.term));
        let is_work = |term: TermId| matches!(tree.form(term).facts().nature, Nature::Work(_));
        let is_strong = !matches!(
            self.strategy,
            Strategy::Strict | Strategy::NonStrict | Strategy::Lazy
        );
        // A normal form is what the strategy is after, whatever its head is.
        let mut is_stuck = false;
        while is_work(term) {
            is_stuck |= !is_strong || *tree.form(term) != Form::Apply;
            let parts = tree
                .parts(term)
                .iter()
                .zip(tree.form(term).facts().parts(tree.parts(term).len()));
            let mut needed = parts
                .filter(|(_, part)| part.demand == Demand::Needed)
                .map(|(&it, _)| self.look_through(it));
            term = needed.find(|&it| is_work(it) || tree.free_name(it).is_some())?;
        }
        tree.free_name(term).filter(|_| is_stuck)
    }
}

impl Words<'_> {
    /// A binder of the body is renamed if a term that is put under it mentions its name.
    pub(super) fn about_renamings(&self) -> Vec<String> {
        let Some((bound, body)) = self
            .snapshot
            .substitution()
            .filter(|_| self.snapshot.strategy != Strategy::Lazy)
        else {
            return Vec::new();
        };
        let tree = &self.snapshot.tree;
        let incoming = Vec::from_iter(
            bound
                .iter()
                .map(|&(binder, term)| (binder, term, self.free_in(term))),
        );
        let (mut scopes, mut renamed) = (
            Vec::<TermId>::new(),
            Vec::<(BinderId, String, String)>::new(),
        );
        for visit in Walk::of(body).over(tree) {
            match visit {
                Visit::Bind(term) => scopes.push(term),
                Visit::Leave(term) => _ = scopes.pop_if(|it| *it == term),
                Visit::Enter(term) => {
                    let Some((_, argument, free)) = incoming
                        .iter()
                        .find(|(it, ..)| *tree.form(term) == Form::Variable(*it))
                    else {
                        continue;
                    };
                    let around = scopes.iter().flat_map(|&scope| {
                        tree.form(scope)
                            .binders()
                            .into_iter()
                            .map(move |it| (scope, it))
                    });
                    for (scope, binder) in around.filter(|_| !free.is_empty()) {
                        let name = self.printer.binder_name(binder);
                        if free.contains(name)
                            && renamed.len() < LISTED_RENAMINGS
                            && renamed.iter().all(|(it, ..)| *it != binder)
                        {
                            let (inside, notation) =
                                (self.free_in(scope), &self.printer.style().notation);
                            let mut candidates = std::iter::successors(
                                Some(tree.binder(binder).name.to_string()),
                                |it| Some(notation.primed(it)),
                            );
                            let is_given = |new: &str| {
                                renamed.iter().any(|(outer, given, _)| {
                                    given == new
                                        && inside.contains(self.printer.binder_name(*outer))
                                })
                            };
                            let new = candidates
                                .find(|it| {
                                    !free.contains(&**it)
                                        && !inside.contains(&**it)
                                        && !is_given(it)
                                })
                                .unwrap_or_default();
                            let whose = match self.quote(*argument, "the argument") {
                                own if own == name => "that is the argument".to_owned(),
                                text => format!("that is free in {text}"),
                            };
                            renamed.push((binder, new.clone(), format!("The bound {name} is renamed to {new}, or it would capture the {name} {whose}.")));
                        }
                    }
                }
            }
        }
        renamed.into_iter().map(|(.., sentence)| sentence).collect()
    }

    /// As they are printed.
    fn free_in(&self, root: TermId) -> FxHashSet<&str> {
        let tree = &self.snapshot.tree;
        let own = FxHashSet::from_iter(tree.subterms(root).flat_map(|it| tree.form(it).binders()));
        let name = |term: TermId| {
            if let Form::Variable(binder) = tree.form(term) {
                (!own.contains(binder)).then(|| self.printer.binder_name(*binder))
            } else {
                tree.form(term).outer_name().map(|it| &**it)
            }
        };
        tree.subterms(root).filter_map(name).collect()
    }
}
