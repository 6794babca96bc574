//! Dynamic scope, and the variables that a state lists, against an interpreter with environments.

use serde_json::{Value, json};

use super::{
    generate::{EQUATIONS, Flavour, Generator, RARE, STORE, rounds},
    oracle::{
        Strategy,
        environments::{self, Scope},
        notation,
        term::{Bindings, Form, Term},
    },
    product,
    tally::{Tally, rules_and_outcomes},
};

const MOST_STEPS: usize = 30;
const PROGRAMS_PER_ROUND: usize = 120;

/// A value with each function left blank: calling it shows what it is.
fn outline(value: &Term) -> Term {
    match &value.form {
        Form::Fun(_) | Form::Let(_) | Form::Named(_) => Form::Free("function".into()).leaf(),
        form => form.clone().of(value.parts.iter().map(outline)),
    }
}

fn row(rule: &str, variables: Vec<String>, store: Vec<String>) -> Value {
    // The product primes a variable that has the name of a definition.
    let variables = Vec::from_iter(variables.iter().map(|it| it.replace('\'', "")));
    // The product lists no variables at an equation's name that is the whole body of a binder.
    json!([rule, (rule != "unfold").then_some(variables), store])
}

/// The run as the reference has it: a row for each step, and one for the end.
fn expected(term: &str, scope: Scope) -> Vec<Value> {
    let listed = |bindings: &Bindings| -> Vec<String> {
        let entry = |(name, value): &(String, Term)| format!("{name} = {}", outline(value));
        bindings.iter().map(entry).collect()
    };
    let (steps, result) = environments::run(&EQUATIONS, &STORE, term, scope, MOST_STEPS);
    let end = match result {
        Ok(value) => json!(["value", outline(&value).to_string()]),
        Err(outcome) => json!([outcome]),
    };
    let rows = steps.iter();
    let rows = rows.map(|step| row(step.rule, listed(&step.variables), listed(&step.store)));
    rows.chain([end]).collect()
}

/// The same rows, from the product's trace.
fn shown(lines: &[Value]) -> Vec<Value> {
    let last = lines.last().unwrap();
    let read = |text: &Value| {
        let outer = |name: &str| match last["store"].get(name) {
            Some(_) => Form::Location(name.into()),
            None => Form::Named(0),
        };
        outline(&notation::read(text.as_str().unwrap(), &outer).unwrap()).to_string()
    };
    let of_line = |line: &Value| {
        let variables = line["env"].as_array().unwrap().iter();
        let variables = variables.map(|each| {
            format!(
                "{} = {}",
                each["name"].as_str().unwrap(),
                read(&each["value"])
            )
        });
        let store = line["store"].as_object().unwrap().iter();
        let store = store.map(|(name, value)| format!("{name} = {}", read(value)));
        row(
            line["rule"].as_str().unwrap(),
            variables.collect(),
            store.collect(),
        )
    };
    let end = match last["outcome"] == "value" {
        true => json!(["value", read(&last["term"])]),
        false => json!([last["outcome"]]),
    };
    let steps = lines.iter().filter(|line| !line["rule"].is_null());
    steps.map(of_line).chain([end]).collect()
}

fn program(generator: &mut Generator, scope: Scope) -> String {
    match generator.below(8) {
        0 | 1 => generator.rebinding_program(),
        2 => generator.program(Flavour::IllTyped),
        3 => generator.program(Flavour::Pure),
        // The interpreter has no blocked terms, which static scope would make of free variables.
        4 if scope == Scope::Dynamic => generator.program(Flavour::Open),
        _ => generator.program(Flavour::Typed),
    }
}

fn check_runs(scope: Scope, options: &[&str], also: &str) {
    let mut tally = Tally::default();
    for mut generator in rounds(400 + scope as u64) {
        let mut terms = RARE.map(String::from).to_vec();
        terms.extend((0..PROGRAMS_PER_ROUND).map(|_| program(&mut generator, scope)));
        let traces = product::traces(options, MOST_STEPS, &terms).unwrap();
        for (term, lines) in terms.iter().zip(traces) {
            let (shown, rows) = (shown(&lines), expected(term, scope));
            for (step, (shown, row)) in shown.iter().zip(&rows).enumerate() {
                assert_eq!(shown, row, "at step {step} of {term}");
                tally.saw(row[0].as_str().unwrap());
            }
            tally.case(true);
            if scope == Scope::Dynamic {
                let (end, static_end) =
                    (&rows[rows.len() - 1], expected(term, Scope::Static).pop());
                if static_end.is_some_and(|other| other[0] == end[0] && other != *end) {
                    tally.saw("another-value-than-static");
                }
            }
        }
    }
    let table = format!("{} {also}", rules_and_outcomes(Strategy::Strict));
    tally.require(&options.join(" "), &table);
}

#[test]
fn a_body_sees_the_variables_of_its_caller_under_dynamic_scope() {
    let also = "unbound another-value-than-static";
    check_runs(Scope::Dynamic, &["--scope", "dynamic"], also);
}

#[test]
fn a_body_sees_the_variables_around_its_function_under_static_scope() {
    check_runs(Scope::Static, &["--view", "environment"], "");
}
