//! `derive` and `check` on random programs.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

use crate::{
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
            let mut terms = ending(&mut generator, flavour, &[strategy], 30);
            // A judgement does not carry the names that a `letrec` around it has defined.
            terms.retain(|term| !term.contains("letrec"));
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
    let all = [
        Strict,
        NonStrict,
        Normal,
        Lazy,
        Applicative,
        Head,
        Unrestricted,
        LazyTerm,
        LazyCopy,
    ];
    for mut generator in rounds(301) {
        for strategy in [Lazy, generator.one_of(&all)] {
            let terms = ending(&mut generator, Flavour::Typed, &[strategy], 20);
            let options = ["-s", strategy.name()];
            let folder = tempfile::tempdir().unwrap();
            let mut command = cargo_bin_cmd!("betastep");
            command.args(["check", "--json"]);
            let mut sheets = Vec::new();
            for (index, states) in product::traces(&options, 20, &terms)
                .unwrap()
                .iter()
                .enumerate()
            {
                let lines: String = states[1..].iter().map(written).collect();
                sheets.push(product::program(&terms[index..=index]) + &lines);
                let file = folder.path().join(format!("{index}.fun"));
                std::fs::write(&file, &sheets[index]).unwrap();
                command.arg(file);
            }
            let output = String::from_utf8(command.args(options).output().unwrap().stdout).unwrap();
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
