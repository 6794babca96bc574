//! What a variable denotes: what it is bound to, or an element of its definition's chain.

use super::{
    domain::{Entry, Environment, Meaning, Stop, Value},
    equations::{Right, Semantics},
    places::Place,
};
use crate::syntax::{BinderId, Form, TermId};

impl Semantics<'_> {
    pub fn meaning_if_bound<'e>(
        &self,
        term: TermId,
        environment: &'e Environment,
    ) -> Option<&'e Meaning> {
        let Form::Variable(binder) = self.program.tree.form(term) else {
            return None;
        };
        self.bound(*binder, environment)
    }

    /// The meaning of a parameter, or of a name bound by `let`.
    pub fn bound<'e>(&self, binder: BinderId, environment: &'e Environment) -> Option<&'e Meaning> {
        let Place::Bound(place) = self.places[binder.index()] else {
            return None;
        };
        match environment.get(place)? {
            (Entry::Bound(meaning), _) => Some(meaning),
            _ => None,
        }
    }

    pub fn variable(
        &mut self,
        term: TermId,
        binder: BinderId,
        environment: &Environment,
    ) -> Result<Right, Stop> {
        match self.places[binder.index()] {
            Place::Nowhere | Place::Bound(_) => self
                .force(self.bound(binder, environment).ok_or(Stop::Free(term))?)
                .map(Right::Value),
            Place::LetRec {
                place,
                term: definition,
                ref path,
            } => {
                let Some((&Entry::LetRec(element), outer)) = environment.get(place) else {
                    return Err(Stop::Free(term));
                };
                let right = self.approximation(definition, element, |lower| {
                    outer.clone().with(Entry::LetRec(lower))
                })?;
                path.iter().try_fold(right, |tuple, &index| {
                    let part = self
                        .nested(|semantics| semantics.finish(tuple))?
                        .part(index)?;
                    self.force(&part).map(Right::Value)
                })
            }
            Place::Equation { term, group: None } => self.unfold(term, self.outermost()),
            Place::Equation {
                term,
                group: Some(group),
            } => {
                let element = match environment.get(0) {
                    Some((
                        &Entry::Equations {
                            group: entered,
                            element,
                        },
                        _,
                    )) if entered == group => element,
                    _ => self.depth,
                };
                self.approximation(term, element, |element| {
                    Environment::default().with(Entry::Equations { group, element })
                })
            }
        }
    }

    /// `Fⁿ⊥` is the definition, in an environment where its names stand for `Fⁿ⁻¹⊥`.
    fn approximation(
        &mut self,
        definition: TermId,
        element: u64,
        environment: impl FnOnce(u64) -> Environment,
    ) -> Result<Right, Stop> {
        match element.checked_sub(1) {
            Some(lower) => self.unfold(definition, environment(lower)),
            None if self.eager && self.is_function(definition) => {
                Ok(Right::Value(Value::Undefined))
            }
            None => Err(Stop::Bottom),
        }
    }

    fn unfold(&mut self, definition: TermId, environment: Environment) -> Result<Right, Stop> {
        if !self.is_function(definition) {
            self.step()?;
        }
        Ok(Right::Term(definition, environment))
    }

    fn is_function(&self, term: TermId) -> bool {
        matches!(self.program.tree.form(term), Form::Fun(_))
    }
}
