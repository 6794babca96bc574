//! `lazy-term` and `lazy-copy`, which keep the sharing in the term.

use super::{
    State, Strategy,
    contexts::{Found, Place},
    term::{Form, Pattern, Term, apply, fresh, variable},
};

impl State {
    /// Searches `(fun p -> b) a`.
    pub(super) fn search_binding(&self, term: &Term, place: &Place) -> Found {
        let (function, argument) = (&term.parts[0], &term.parts[1]);
        if matches!(function.form, Form::Fun(Pattern::Tuple(_))) {
            return Found::here("name");
        }
        let (bound, body) = (function.form.binders(), &function.parts[0]);
        match self.search(body, place) {
            Found::Needs(name, _) if bound.contains(&name) => match self.search(argument, place) {
                Found::Answer => Found::here("lift"),
                Found::Value if self.unnamed_part(argument).is_some() => Found::here("name"),
                Found::Value | Found::Blocked if self.strategy == Strategy::LazyCopy => {
                    Found::here("copy")
                }
                Found::Value | Found::Blocked => Found::here("beta"),
                other => other.in_part(1),
            },
            Found::Value | Found::Blocked | Found::Answer => {
                match bound.iter().any(|name| body.variables().contains(name)) {
                    true => Found::Answer,
                    false => Found::here("drop"),
                }
            }
            other => other.in_part(0).in_part(0),
        }
    }

    /// The path to the `e` of `D[e]`: the first part that is neither a value nor a variable.
    fn unnamed_part(&self, data: &Term) -> Option<Vec<usize>> {
        if !data.form.is_data() {
            return None;
        }
        data.parts.iter().enumerate().find_map(|(index, part)| {
            let inner = match part.form {
                Form::Variable(_) | Form::Free(_) => None,
                _ if self.search(part, &Place::top()) == Found::Value => self.unnamed_part(part),
                _ => Some(vec![]),
            };
            Some([vec![index], inner?].concat())
        })
    }

    /// `None` for the rules that all strategies share.
    pub(super) fn contract_in_term(&self, redex: &Term, rule: &str) -> Option<Term> {
        // With fresh names for all binders, moving a term under one captures nothing.
        let mut redex = redex.substitute(&vec![]);
        match rule {
            "call" => redex.parts[0] = self.function(&redex.parts[0])?,
            "drop" => redex = redex.parts[0].parts[0].clone(),
            "copy" => {
                let Found::Needs(_, path) = self.search(&redex.parts[0].parts[0], &Place::top())
                else {
                    unreachable!()
                };
                *redex.parts[0].parts[0].part_at(&path) = redex.parts[1].clone();
            }
            "lift" => {
                let is_answer = |part: &Term| self.search(part, &Place::top()) == Found::Answer;
                let hole = redex.parts.iter().position(is_answer)?;
                let mut lifted = redex.parts[hole].clone();
                redex.parts[hole] = lifted.parts[0].parts[0].clone();
                lifted.parts[0].parts[0] = redex;
                redex = lifted;
            }
            "name" => {
                let name = fresh("t");
                let named = if let Form::Fun(Pattern::Tuple(patterns)) = &redex.parts[0].form {
                    let parts =
                        (1..=patterns.len()).map(|part| Form::Project(part).of([variable(&name)]));
                    let argument = redex.parts[1].clone();
                    redex = curried(patterns, redex.parts[0].parts[0].clone(), parts);
                    argument
                } else {
                    let path = self.unnamed_part(&redex.parts[1])?;
                    std::mem::replace(redex.parts[1].part_at(&path), variable(&name))
                };
                redex = apply(Form::Fun(Pattern::Name(name)).of([redex]), named);
            }
            _ => return None,
        }
        Some(redex)
    }

    /// A `let` is the application that it abbreviates, so entering one is no step.
    pub(super) fn expand_entered_lets(&mut self) {
        while let Some(redex) = self.next().ok().filter(|redex| redex.rule == "let") {
            let term = self.term.part_at(&redex.path);
            *term = as_application(term);
        }
    }
}

/// What a `let` abbreviates. Any other term is itself.
pub fn as_application(term: &Term) -> Term {
    let Form::Let(patterns) = &term.form else {
        return term.clone();
    };
    let (body, arguments) = term.parts.split_last().unwrap();
    curried(patterns, body.clone(), arguments.iter().cloned())
}

fn curried(patterns: &[Pattern], body: Term, arguments: impl Iterator<Item = Term>) -> Term {
    let abstracted = |body, pattern: &Pattern| Form::Fun(pattern.clone()).of([body]);
    arguments.fold(patterns.iter().rfold(body, abstracted), apply)
}
