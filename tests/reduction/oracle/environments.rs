//! `strict` with environments in place of substitution, under static or dynamic scope. The rules
//! that bind nothing are the reducer's. A function's value is a `Named` that holds its code.

use super::{
    Named, State, Strategy,
    contexts::{Found, Place},
    notation,
    term::{Bindings, Form, Pattern, Term, as_written, fresh, variable},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scope {
    Static,
    Dynamic,
}

/// A state that has a next step.
pub struct Step {
    pub rule: &'static str,
    /// Innermost first.
    pub variables: Bindings,
    pub store: Bindings,
}

/// The outcome of a run that gives no value.
type Stop = &'static str;

#[derive(Clone)]
enum Meaning {
    Value(Term),
    Defined(usize),
}

/// Outermost first.
type Environment = Vec<(String, Meaning)>;

struct Interpreter {
    scope: Scope,
    max_steps: usize,
    state: State,
    /// For each of `state.named`: where it was written, and the rule that applies it.
    homes: Vec<(Environment, &'static str)>,
    steps: Vec<Step>,
}

pub fn run(
    equations: &[(&str, &str)],
    store: &[(&str, &str)],
    term: &str,
    scope: Scope,
    max_steps: usize,
) -> (Vec<Step>, Result<Term, Stop>) {
    let read = |text| notation::read(text, &|name| Form::Variable(name.into())).unwrap();
    let mut interpreter = Interpreter {
        scope,
        max_steps,
        state: State::start(&[], store, "nil", Strategy::Strict, false),
        homes: vec![],
        steps: vec![],
    };
    let equations = equations.iter();
    let equations = equations.map(|(name, text)| (name.to_string(), read(text)));
    let top = interpreter.define(equations.collect(), &vec![]);
    let result = interpreter.evaluate(&read(term), &top);
    (interpreter.steps, result)
}

impl Interpreter {
    fn evaluate(&mut self, term: &Term, around: &Environment) -> Result<Term, Stop> {
        match &term.form {
            Form::Variable(name) => return self.look_up(name, around),
            Form::Fun(_) => return Ok(self.keep(term.clone(), around, "beta")),
            _ => {}
        }
        // A redex stands in for each part, until the search asks for that part's value.
        let work = term.parts.iter().map(|_| Form::Rec.leaf());
        let (mut probe, mut term) = (term.form.clone().of(work), term.clone());
        let rule = loop {
            match self.state.search(&probe, &Place::top()) {
                Found::Redex(redex) => match redex.path.first() {
                    Some(&index) => {
                        term.parts[index] = self.evaluate(&term.parts[index], around)?;
                        probe.parts[index] = term.parts[index].clone();
                    }
                    None => break redex.rule,
                },
                Found::Fault(outcome) => return Err(outcome),
                _ => return Ok(term),
            }
        };
        self.contract(&term, rule, around)
    }

    fn contract(
        &mut self,
        redex: &Term,
        rule: &'static str,
        around: &Environment,
    ) -> Result<Term, Stop> {
        let parts = &redex.parts;
        if let (Form::Apply, Some(&Form::Named(index))) =
            (&redex.form, parts.first().map(|part| &part.form))
        {
            let (home, rule) = self.homes[index].clone();
            self.step(rule, around)?;
            let function = self.state.named[index].term.clone();
            let Form::Fun(parameter) = &function.form else {
                unreachable!()
            };
            let outside = match self.scope {
                Scope::Static => &home,
                Scope::Dynamic => around,
            };
            let inside = self.extend(outside, std::slice::from_ref(parameter), &parts[1..]);
            return self.evaluate(&function.parts[0], &inside);
        }
        self.step(rule, around)?;
        let (next, inside) = match &redex.form {
            Form::Let(patterns) => (
                parts[patterns.len()].clone(),
                self.extend(around, patterns, parts),
            ),
            Form::LetRec(patterns) => {
                let pairs = patterns.iter().zip(parts);
                let definitions = pairs.flat_map(|(pattern, term)| definitions(pattern, term));
                let inside = self.define(definitions.collect(), around);
                (parts[patterns.len()].clone(), inside)
            }
            _ => (self.state.contract(redex, rule), around.clone()),
        };
        self.evaluate(&next, &inside)
    }

    fn look_up(&mut self, name: &str, around: &Environment) -> Result<Term, Stop> {
        let is_location = self.state.store.iter().any(|(other, _)| other == name);
        match around.iter().rfind(|(other, _)| other == name) {
            Some((_, Meaning::Value(value))) => Ok(value.clone()),
            Some(&(_, Meaning::Defined(index))) => {
                let definition = self.state.named[index].term.clone();
                if matches!(definition.form, Form::Fun(_)) {
                    return Ok(Form::Named(index).leaf());
                }
                self.step("unfold", around)?;
                self.evaluate(&definition, &self.homes[index].0.clone())
            }
            None if is_location => Ok(Form::Location(name.to_owned()).leaf()),
            None => Err("unbound"),
        }
    }

    fn step(&mut self, rule: &'static str, around: &Environment) -> Result<(), Stop> {
        let variable = |(name, meaning): &(String, Meaning)| match meaning {
            Meaning::Value(value) => Some((name.clone(), value.clone())),
            Meaning::Defined(_) => None,
        };
        self.steps.push(Step {
            rule,
            variables: around.iter().rev().filter_map(variable).collect(),
            store: self.state.store.clone(),
        });
        match self.steps.len() > self.max_steps {
            true => Err("limit"),
            false => Ok(()),
        }
    }

    fn keep(&mut self, term: Term, home: &Environment, rule: &'static str) -> Term {
        self.homes.push((home.clone(), rule));
        self.state.named.push(Named {
            name: None,
            outer: vec![],
            term,
            is_cell: false,
        });
        Form::Named(self.homes.len() - 1).leaf()
    }

    fn extend(
        &mut self,
        around: &Environment,
        patterns: &[Pattern],
        values: &[Term],
    ) -> Environment {
        let pairs = patterns.iter().zip(values);
        let bound = pairs.flat_map(|(pattern, value)| self.state.bind(pattern, value.clone()));
        let bound = bound.map(|(name, value)| (name, Meaning::Value(value)));
        around.iter().cloned().chain(bound).collect()
    }

    fn define(&mut self, definitions: Bindings, around: &Environment) -> Environment {
        let names = definitions.iter().zip(self.homes.len()..);
        let names = names.map(|((name, _), index)| (name.clone(), Meaning::Defined(index)));
        let inside: Environment = around.iter().cloned().chain(names).collect();
        for (_, term) in definitions {
            // The projections of a pattern are not in the text, so no variable is around them.
            let is_written = term.variables().iter().all(|name| as_written(name) == name);
            let mut home = inside.clone();
            home.retain(|(_, meaning)| is_written || matches!(meaning, Meaning::Defined(_)));
            self.keep(term, &home, "call");
        }
        inside
    }
}

/// What one binding of a `letrec` defines.
fn definitions(pattern: &Pattern, term: &Term) -> Bindings {
    let whole = fresh("cell");
    match pattern {
        Pattern::Name(name) => vec![(name.clone(), term.clone())],
        _ => [
            vec![(whole.clone(), term.clone())],
            projections(pattern, variable(&whole)),
        ]
        .concat(),
    }
}

fn projections(pattern: &Pattern, of: Term) -> Bindings {
    match pattern {
        Pattern::Name(name) => vec![(name.clone(), of)],
        Pattern::Anything => vec![],
        Pattern::Tuple(parts) => (parts.iter().zip(1..))
            .flat_map(|(part, index)| projections(part, Form::Project(index).of([of.clone()])))
            .collect(),
    }
}
