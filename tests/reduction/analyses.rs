//! `derive` and `check` on random programs.

use serde_json::{Value, json};

use super::{
    compare::Shown,
    generate::{EQUATIONS, Flavour, rounds},
    laws::ending,
    oracle::{State, Strategy, Strategy::*},
    product,
};

fn entries(table: &Value) -> Vec<(&str, &str)> {
    let table = table.as_object().unwrap().iter();
    table
        .map(|(name, term)| (name.as_str(), term.as_str().unwrap()))
        .collect()
}

/// Runs the judgement's term from its store, and does the same for each premise. Gives the number
/// of judgements.
fn check_judgement(judgement: &Value, strategy: Strategy) -> Result<u64, String> {
    let term = judgement["term"].as_str().unwrap();
    let mut state = State::start(
        &EQUATIONS,
        &entries(&judgement["store"]),
        term,
        strategy,
        false,
    );
    let mut steps = 0;
    while let Ok(redex) = state.next() {
        state.step(&redex);
        steps += 1;
    }
    let premises = judgement["premises"].as_array().unwrap();
    let is_finished = state.next() == Err("value");
    if is_finished == judgement["value"].is_null()
        || is_finished && (steps == 0) != premises.is_empty()
    {
        return Err(format!(
            "{term} ends in {:?} after {steps} steps",
            state.next()
        ));
    }
    if is_finished {
        let definitions = Value::from_iter(EQUATIONS);
        let line = json!({"term": judgement["value"], "store": judgement["store_after"], "definitions": definitions, "outcome": "value"});
        Shown::new(&line, &state)?
            .check(&state, true)
            .map_err(|fault| format!("for {term}, {fault}"))?;
    }
    premises.iter().try_fold(1, |count, premise| {
        Ok(count + check_judgement(premise, strategy)?)
    })
}

#[test]
fn each_judgement_of_a_derivation_is_a_run_of_its_own() {
    for mut generator in rounds(300) {
        for strategy in [Strict, NonStrict] {
            let flavour = generator.one_of(&[Flavour::Typed, Flavour::IllTyped, Flavour::Open]);
            // A judgement does not carry the names that a `letrec` around it has defined.
            let programs = generator
                .programs(flavour)
                .filter(|term| !term.contains("letrec"));
            let terms = ending(programs, &[strategy], 30);
            let derivations = product::lines(&["derive", "-s", strategy.name()], &terms).unwrap();
            assert_eq!(derivations.len(), terms.len());
            for (term, derivation) in terms.iter().zip(derivations) {
                let nodes = Ok(derivation["nodes"].as_u64().unwrap());
                assert_eq!(
                    check_judgement(&derivation["tree"], strategy),
                    nodes,
                    "{strategy:?}, for {term}"
                );
            }
        }
    }
}

fn written(state: &Value) -> String {
    let listed = |table| {
        Vec::from_iter(
            entries(table)
                .iter()
                .map(|(name, term)| format!("{name} = {term}")),
        )
        .join(", ")
    };
    let (cells, store) = (listed(&state["shared"]), listed(&state["store"]));
    let word = if cells.is_empty() { "" } else { "where" };
    format!(
        "\n--> {} {word} {cells} {{{store}}}",
        state["term"].as_str().unwrap()
    )
}

#[test]
fn check_accepts_what_trace_prints() {
    for mut generator in rounds(301) {
        for strategy in [Lazy, generator.one_of(&Strategy::ALL)] {
            let terms = ending(generator.programs(Flavour::Typed), &[strategy], 20);
            let options = ["-s", strategy.name()];
            let traces = product::traces(&options, 20, &terms).unwrap();
            let sheet = |(index, states): (usize, &Vec<Value>)| {
                let lines: String = states[1..].iter().map(written).collect();
                product::program(&terms[index..=index]) + &lines
            };
            let sheets: Vec<String> = traces.iter().enumerate().map(sheet).collect();
            let output = product::verdicts(&options, &sheets);
            assert_eq!(output.lines().count(), sheets.len());
            for (verdict, sheet) in output.lines().zip(sheets) {
                assert!(
                    verdict.contains(r#""ok":true,"finished":true"#),
                    "{strategy:?}: {verdict}\n{sheet}"
                );
            }
        }
    }
}
