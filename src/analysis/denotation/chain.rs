//! Tabulates the approximations `Fⁿ⊥` of one recursive function of an integer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    domain::{Deferred, Denoted, Entry, Environment, Meaning, Stop, Value},
    equations::{Right, Semantics},
    places::{Place, roots},
};
use crate::{
    analysis::types::subterms,
    syntax::{BinderId, Form, Pattern, Program, TermId, Tree},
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
    for root in roots(program) {
        for term in subterms(tree, root) {
            let (form, parts) = (tree.form(term), tree.parts(term));
            let mut add = |name: BinderId, site: TermId| found.push(Recursive { name, site, root });
            match form {
                Form::LetRec(_) => form.binders().into_iter().for_each(|name| add(name, term)),
                Form::Rec => {
                    if let Form::Fun(parameter) = tree.form(parts[0])
                        && let Pattern::Name(name) = parameter.bare()
                    {
                        add(*name, term);
                    }
                }
                Form::Let(patterns) => {
                    for (pattern, &value) in patterns.iter().zip(parts) {
                        if let (Pattern::Name(name), Form::Rec) = (pattern.bare(), tree.form(value))
                        {
                            add(*name, value);
                        }
                    }
                }
                _ => {}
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
            match form {
                _ if !form.binds_over(part) => {}
                Form::LetRec(_) => environment = environment.with(Entry::LetRec(self.depth)),
                Form::Let(patterns) => {
                    let outer = environment.clone();
                    for (pattern, &value) in patterns.iter().zip(tree.parts(term)) {
                        let meaning = Deferred::Term(value, outer.clone()).into();
                        environment = self.bind(pattern, meaning, environment, false)?;
                    }
                }
                _ => {
                    environment = form
                        .binders()
                        .iter()
                        .fold(environment, |outer, _| outer.with(Entry::Unknown))
                }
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
                let step = self
                    .denote(tree.parts(site)[0], environment)?
                    .into_function()?;
                self.iterate(step, element)?
            }
            // An equation that does not call itself has a constant `F`.
            _ if element == 0 => return Err(Stop::Bottom),
            _ => Right::Term(site, environment.clone()),
        };
        let function = self.finish(function)?;
        let result = self.apply(function, Meaning::Known(Value::integer(argument.into())))?;
        self.finish(result)
    }
}

/// Each term from `root` down to the parent of `target`, with the part that leads there.
fn path(tree: &Tree, root: TermId, target: TermId) -> Vec<(TermId, usize)> {
    let mut parents = FxHashMap::default();
    for term in subterms(tree, root).take_while(|&term| term != target) {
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
