//! Whether a line of the product's JSON shows a state of the reference reducer.

use std::{collections::VecDeque, rc::Rc};

use serde_json::Value;

use super::oracle::{
    Named, Redex, State,
    in_term::as_application,
    notation,
    term::{Form, Term},
};

/// How much of two cyclic terms is compared, breadth first.
const MOST_NODES: usize = 3000;

/// The names bound around a subterm, outermost first.
type Binders = Rc<[String]>;

/// A line of JSON, with its defined names and cells read.
pub struct Shown<'a> {
    line: &'a Value,
    names: Vec<&'a String>,
    state: State,
}

impl<'a> Shown<'a> {
    pub fn new(line: &'a Value, like: &State) -> Result<Self, String> {
        let entries = |field: &str, is_cell| {
            line[field]
                .as_object()
                .into_iter()
                .flatten()
                .map(move |(name, text)| (name, text, is_cell))
        };
        let entries: Vec<_> = entries("shared", true)
            .chain(entries("definitions", false))
            .collect();
        let state = State {
            term: Form::Nil.leaf(),
            store: vec![],
            named: vec![],
            ..*like
        };
        let names = entries.iter().map(|(name, ..)| *name).collect();
        let mut shown = Shown { line, names, state };
        for (name, text, is_cell) in entries {
            let unnumbered = name.rsplit_once('_').map_or(&name[..], |(first, _)| first);
            let (name, term) = (Some(unnumbered.to_owned()), shown.read(text)?);
            shown.state.named.push(Named {
                name,
                outer: vec![],
                term,
                is_cell,
            });
        }
        Ok(shown)
    }

    fn read(&self, text: &Value) -> Result<Term, String> {
        let outer = |name: &str| match self.names.iter().position(|other| *other == name) {
            Some(index) => Form::Named(index),
            None if self.line["store"].get(name).is_some() => Form::Location(name.into()),
            None => Form::Free(name.into()),
        };
        notation::read(text.as_str().ok_or("a term is missing")?, &outer)
    }

    /// Checks the term and the store.
    pub fn check_terms(&self, state: &State) -> Result<(), String> {
        let line = self.line;
        self.check_term("term", &line["term"], state, &state.term)?;
        if line["store"].as_object().map(|store| store.len()) != Some(state.store.len()) {
            return Err(format!(
                "the store should have {} locations",
                state.store.len()
            ));
        }
        for (name, value) in &state.store {
            self.check_term(name, &line["store"][name], state, value)?;
        }
        Ok(())
    }

    /// Checks every field that describes the state and its next step.
    pub fn check(&self, state: &State, may_step: bool) -> Result<(), String> {
        self.check_terms(state)?;
        let (line, next) = (self.line, state.next());
        let (rule, outcome) = match &next {
            Ok(redex) => (Some(redex.rule), (!may_step).then_some("limit")),
            Err(outcome) => (None, Some(*outcome)),
        };
        if (line["rule"].as_str(), line["outcome"].as_str()) != (rule, outcome) {
            return Err(format!(
                "the rule should be {rule:?} and the outcome {outcome:?}"
            ));
        }
        next.map_or(Ok(()), |redex| self.check_redex(line, state, &redex))
    }

    pub fn check_redex(&self, fields: &Value, state: &State, redex: &Redex) -> Result<(), String> {
        if fields["rule"] != redex.rule {
            return Err(format!("the rule should be {}", redex.rule));
        }
        let context = state.context(&state.term, &redex.path);
        self.check_term("context", &fields["context"], state, &context)?;
        let [context, redex] =
            ["context", "redex"].map(|field| fields[field].as_str().unwrap_or(""));
        let plugged = context.replace('■', &format!("({redex})")).into();
        self.check_term("the redex in its context", &plugged, state, &state.term)
    }

    /// Up to α, with cells written out, and defined names compared by their definitions too.
    pub fn check_term(
        &self,
        what: &str,
        text: &Value,
        state: &State,
        term: &Term,
    ) -> Result<(), String> {
        let (expected, actual) = match state.strategy.shares_in_term() {
            true => (&without_lets(term), without_lets(&self.read(text)?)),
            false => (term, self.read(text)?),
        };
        let mut waiting: VecDeque<[(&Term, Binders); 2]> =
            VecDeque::from([[(expected, Rc::default()), (&actual, Rc::default())]]);
        let mut compared = vec![];
        for _ in 0..MOST_NODES {
            let Some([(ours, our_scope), (theirs, their_scope)]) = waiting.pop_front() else {
                break;
            };
            let (ours, theirs) = (state.through_cells(ours), self.state.through_cells(theirs));
            let alike = match (&ours.form, &theirs.form) {
                (Form::Variable(one), Form::Variable(other)) => {
                    let level =
                        |scope: &[String], name| scope.iter().rposition(|bound| bound == name);
                    level(&our_scope, one) == level(&their_scope, other)
                }
                (&Form::Named(one), &Form::Named(other)) => {
                    let (ours, theirs) = (&state.named[one], &self.state.named[other]);
                    if ours.outer.is_empty() && !compared.contains(&(one, other)) {
                        compared.push((one, other));
                        waiting.push_back([
                            (&ours.term, Rc::default()),
                            (&theirs.term, Rc::default()),
                        ]);
                    }
                    ours.is_cell == theirs.is_cell
                        && (ours.is_cell
                            || ours.name.is_none()
                            || unprimed(ours) == unprimed(theirs))
                }
                (one, other) => {
                    for (index, parts) in ours.parts.iter().zip(&theirs.parts).enumerate() {
                        let inside = |scope: &Binders, form: &Form| match form.binds_over(index) {
                            true => [scope, &form.binders()[..]].concat().into(),
                            false => scope.clone(),
                        };
                        waiting.push_back([
                            (parts.0, inside(&our_scope, one)),
                            (parts.1, inside(&their_scope, other)),
                        ]);
                    }
                    let nameless = |form: &Form| form.renamed(&|_| String::new());
                    (one == other || nameless(one) == nameless(other))
                        && ours.parts.len() == theirs.parts.len()
                }
            };
            if !alike {
                return Err(format!(
                    "{what} should be {term}, which has {ours} for {theirs}"
                ));
            }
        }
        Ok(())
    }
}

/// A definition that a substitution has copied is told apart by primes.
fn unprimed(named: &Named) -> Option<&str> {
    named
        .name
        .as_deref()
        .map(|name| name.trim_end_matches('\''))
}

/// With sharing in the term, a `let` may be shown as the application that it abbreviates.
fn without_lets(term: &Term) -> Term {
    as_application(&term.form.clone().of(term.parts.iter().map(without_lets)))
}

/// Whether the state is small enough to print and compare in full.
pub fn is_small(state: &State) -> bool {
    let mut room = 700;
    let defined = state
        .named
        .iter()
        .filter(|named| !named.is_cell)
        .map(|named| &named.term);
    let stored = state.store.iter().map(|(_, value)| value);
    defined
        .chain(stored)
        .chain([&state.term])
        .all(|term| fits(state, term, &mut vec![], &mut room))
}

fn fits(state: &State, term: &Term, inside: &mut Vec<usize>, room: &mut isize) -> bool {
    *room -= match &term.form {
        Form::Integer(value) => 1 + value.to_string().len() as isize / 8,
        _ => 1,
    };
    match state.cell(term) {
        _ if *room < 0 => false,
        Some(cell) if !inside.contains(&cell) => {
            inside.push(cell);
            let fits = fits(state, &state.named[cell].term, inside, room);
            inside.pop();
            fits
        }
        _ => term
            .parts
            .iter()
            .all(|part| fits(state, part, inside, room)),
    }
}
