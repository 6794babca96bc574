//! Tabulates the approximations `Fⁿ⊥` of one recursive function of an integer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    domain::{Deferred, Denoted, Entry, Environment, Meaning, Stop, Value},
    equations::{Right, Semantics},
    places::Place,
};
use crate::{
    language::Program,
    syntax::{BinderId, Form, TermId, Tree, parts::Rec},
};

/// A definition that has a chain.
#[derive(Clone, Copy)]
pub struct Recursive {
    pub name: BinderId,
    /// The `letrec` or the `rec`, or else the term of the equation.
    site: TermId,
    /// The outermost term around it.
    root: TermId,
}

/// Equations first, then in the order of the text. A name occurs once.
pub fn recursive_definitions(program: &Program) -> Vec<Recursive> {
    let tree = &program.tree;
    let equations = program.equations.iter();
    let mut found: Vec<Recursive> = equations
        .map(|equation| Recursive {
            name: equation.name,
            site: equation.term,
            root: equation.term,
        })
        .collect();
    for root in program.roots() {
        for term in tree.subterms(root) {
            let mut add = |name: BinderId, site: TermId| found.push(Recursive { name, site, root });
            if let form @ Form::LetRec(_) = tree.form(term) {
                form.binders().into_iter().for_each(|name| add(name, term));
            } else if *tree.form(term) == Form::Rec
                && let Rec { function } = tree.view(term)
                && let Form::Fun(parameter) = tree.form(function)
                && let Some(name) = parameter.name()
            {
                add(name, term);
            } else {
                let is_rec = |&(_, value): &(BinderId, TermId)| *tree.form(value) == Form::Rec;
                tree.named_bindings(term)
                    .filter(is_rec)
                    .for_each(|(name, value)| add(name, value));
            }
        }
    }
    let mut seen = FxHashSet::default();
    found.retain(|definition| seen.insert(&tree.binder(definition.name).name));
    found
}

impl Semantics<'_> {
    /// The environment of a definition. What `let` binds around it is worked out only if needed.
    pub fn environment_of(&mut self, definition: Recursive) -> Result<Environment, Stop> {
        let tree = &self.program.tree;
        let mut environment = self.outermost();
        for (term, part) in path(tree, definition.root, definition.site) {
            let form = tree.form(term);
            let outer = environment.clone();
            if part < tree.split_at_scope(term).0.len() {
                continue;
            } else if let Form::LetRec(_) = form {
                environment = environment.with(Entry::LetRec(self.depth));
            } else if let Form::Let(_) = form {
                for (pattern, value) in tree.bindings(term) {
                    let meaning = Deferred::Term(value, outer.clone()).into();
                    environment = self.bind(pattern, meaning, environment, false)?;
                }
            } else {
                let unknown = |outer: Environment, _| outer.with(Entry::Unknown);
                environment = form.binders().iter().fold(outer, unknown);
            }
        }
        Ok(environment)
    }

    /// `Fⁿ⊥ argument`, where `n` is `element`.
    pub fn approximate(
        &mut self,
        definition: Recursive,
        environment: &Environment,
        element: u64,
        argument: u64,
    ) -> Denoted {
        let Recursive { name, site, .. } = definition;
        let tree = &self.program.tree;
        let function = match self.places[name.index()] {
            Place::LetRec { .. } => self.variable(
                site,
                name,
                &environment.clone().with(Entry::LetRec(element)),
            )?,
            Place::Equation {
                group: Some(group), ..
            } => self.variable(
                site,
                name,
                &Environment::default().with(Entry::Equations { group, element }),
            )?,
            _ if *tree.form(site) == Form::Rec => {
                let Rec { function } = tree.view(site);
                let step = self.denote(function, environment)?.into_function()?;
                self.iterate(step, element)?
            }
            // An equation that does not call itself has a constant `F`.
            _ if element == 0 => return Err(Stop::Bottom),
            Place::Nowhere | Place::Bound(_) | Place::Equation { .. } => {
                Right::Term(site, environment.clone())
            }
        };
        let function = self.finish(function)?;
        let result = self.apply(function, Meaning::Known(Value::integer(argument.into())))?;
        self.finish(result)
    }
}

/// Each term from `root` down to the parent of `target`, with the part that leads there.
fn path(tree: &Tree, root: TermId, target: TermId) -> Vec<(TermId, usize)> {
    let mut parents = FxHashMap::default();
    for term in tree.subterms(root).take_while(|&term| term != target) {
        parents.extend(
            tree.parts(term)
                .iter()
                .enumerate()
                .map(|(index, &part)| (part, (term, index))),
        );
    }
    let steps = std::iter::successors(parents.get(&target), |(parent, _)| parents.get(parent));
    let mut path: Vec<(TermId, usize)> = steps.copied().collect();
    path.reverse();
    path
}
