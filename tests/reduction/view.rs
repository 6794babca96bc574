//! The environment view shows the reducer's states, once its variables are looked up.

use serde_json::Value;

use super::{
    agreement::{reference_run, tests},
    compare::{Shown, is_small},
    generate::{Flavour::*, rounds},
    oracle::{
        State,
        Strategy::{self, *},
        notation,
        term::{Form, Pattern, Term},
    },
    product,
    tally::Tally,
};

const MOST_STEPS: usize = 15;
const PROGRAMS_PER_ROUND: usize = 20;

/// JSON writes a closure as a `let`, so both sides are compared with each such `let` carried out.
fn inlined(term: &Term) -> Term {
    let term = term.form.clone().of(term.parts.iter().map(inlined));
    match &term.form {
        Form::Let(patterns) if patterns.iter().all(|each| matches!(each, Pattern::Name(_))) => {
            let bindings = term.form.binders().into_iter().zip(term.parts.clone());
            term.parts[patterns.len()].substitute(&bindings.collect())
        }
        _ => term,
    }
}

fn inlined_state(state: &State) -> State {
    let mut state = state.clone();
    let named = state.named.iter_mut().map(|named| &mut named.term);
    let stored = state.store.iter_mut().map(|(_, value)| value);
    for term in named.chain(stored).chain([&mut state.term]) {
        *term = inlined(term);
    }
    state
}

fn read(text: &Value) -> Term {
    notation::read(text.as_str().unwrap(), &|name| Form::Free(name.into())).unwrap()
}

/// With the innermost binding of the listed environment for each free variable.
fn looked_up(term: &Term, line: &Value) -> Term {
    let Form::Free(name) = &term.form else {
        let parts = term.parts.iter().map(|part| looked_up(part, line));
        return term.form.clone().of(parts);
    };
    let mut variables = line["env"].as_array().unwrap().iter();
    let binding = variables.find(|each| each["name"] == *name);
    binding.map_or_else(|| term.clone(), |each| read(&each["value"]))
}

/// The line as the other view would have it, but for its `let`s.
fn substituted(line: &Value) -> Value {
    let mut closed = line.clone();
    for (field, is_open) in [("shared", true), ("store", false), ("definitions", false)] {
        for text in closed[field].as_object_mut().unwrap().values_mut() {
            let term = if is_open {
                looked_up(&read(text), line)
            } else {
                read(text)
            };
            *text = inlined(&term).to_string().into();
        }
    }
    closed["term"] = inlined(&looked_up(&read(&line["term"]), line))
        .to_string()
        .into();
    closed
}

/// Whether looking a variable up in the text may capture: the product does not prime a binder for
/// the sake of a value in the environment. JSON does not say that a definition hides a variable, and
/// a variable whose value is a cycle through itself cannot be written out.
fn is_ambiguous(line: &Value) -> bool {
    let cells = line["shared"].as_object().unwrap().values();
    let code = Form::Tuple.of(cells.chain([&line["term"]]).map(read));
    let binders = code
        .subterms()
        .into_iter()
        .flat_map(|term| term.form.binders());
    let binders: Vec<String> = binders.collect();
    let is_listed = |name: &str| {
        line["shared"]
            .get(name)
            .or(line["definitions"].get(name))
            .is_some()
    };
    let has_two_meanings = |name: &str| {
        let bound = binders.iter().filter(|bound| *bound == name).count();
        bound > 1 || bound == 1 && is_listed(name)
    };
    line["env"].as_array().unwrap().iter().any(|each| {
        let (name, value) = (each["name"].as_str().unwrap(), read(&each["value"]));
        let is_unclear = |term: &&Term| match &term.form {
            Form::Free(free) => free == name && !is_listed(name) || has_two_meanings(free),
            _ => false,
        };
        line["definitions"].get(name).is_some() || value.subterms().iter().any(is_unclear)
    })
}

fn count_lets(term: &Term) -> usize {
    let subterms = term.subterms().into_iter();
    subterms
        .filter(|term| matches!(term.form, Form::Let(_)))
        .count()
}

fn check_view(strategy: Strategy) {
    let options = ["--view", "environment", "-s", strategy.name()];
    let mut tally = Tally::default();
    for mut generator in rounds(500 + strategy as u64) {
        let (mut terms, mut runs) = (vec![], vec![]);
        for _ in 0..PROGRAMS_PER_ROUND {
            let term = match generator.below(4) {
                0 => generator.rebinding_program(),
                1 => generator.program(Pure),
                _ => generator.program(Typed),
            };
            let (states, is_whole) = reference_run(&term, strategy, false, MOST_STEPS);
            let closed: Vec<State> = states.iter().map(inlined_state).collect();
            let is_whole = is_whole && closed.iter().all(is_small);
            if is_whole {
                terms.push(term);
                runs.push(states.into_iter().zip(closed));
            } else {
                closed.iter().for_each(|_| tally.case(false));
            }
        }
        let traces = product::traces(&options, MOST_STEPS, &terms).unwrap();
        for ((term, run), lines) in terms.iter().zip(runs).zip(traces) {
            assert_eq!(lines.len(), run.len(), "for {term}");
            for (line, (state, closed)) in lines.iter().zip(run) {
                let rule = state.next().ok().map(|redex| redex.rule);
                assert_eq!(line["rule"].as_str(), rule, "for {term}\n  in {line}");
                let other = substituted(line);
                let checked =
                    Shown::new(&other, &closed).and_then(|shown| shown.check_terms(&closed));
                let is_excused = checked.is_err() && is_ambiguous(line);
                tally.case(!is_excused);
                assert!(
                    checked.is_ok() || is_excused,
                    "{checked:?}, for {term}\n  in {line}"
                );
                let code = read(&line["term"]);
                if looked_up(&code, line) != code {
                    tally.saw("variable");
                }
                if count_lets(&code) > count_lets(&state.term) {
                    tally.saw("closure");
                }
            }
        }
    }
    tally.require(&options.join(" "), "variable closure");
}

// `lazy-term` and `lazy-copy` keep their bindings in the term, in either view.
tests! {
    strict: check_view(Strict);
    non_strict: check_view(NonStrict);
    normal: check_view(Normal);
    lazy: check_view(Lazy);
    applicative: check_view(Applicative);
    head: check_view(Head);
    unrestricted: check_view(Unrestricted);
}
