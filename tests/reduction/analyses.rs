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

#[test]
fn environments_give_what_substitution_gives() {
    for mut generator in rounds(302) {
        for (strategy, scope) in [
            (Strict, "static"),
            (NonStrict, "static"),
            (Strict, "dynamic"),
        ] {
            let flavour = generator.one_of(&[Flavour::Typed, Flavour::IllTyped]);
            let terms = ending(generator.programs(flavour), &[strategy], 30);
            // The low limit shows whether both count the same steps.
            let limit = generator.one_of(&["5", "60"]);
            let options = [
                "-s",
                strategy.name(),
                "--scope",
                scope,
                "--max-steps",
                limit,
            ];
            let [runs, trees] = [&["run"][..], &["derive", "--view", "environment"]]
                .map(|command| product::lines(&[command, &options].concat(), &terms).unwrap());
            assert_eq!((runs.len(), trees.len()), (terms.len(), terms.len()));
            for ((term, run), tree) in terms.iter().zip(runs).zip(trees) {
                assert_eq!(tree["outcome"], run["outcome"], "{options:?}, for {term}");
                assert!(tree["tree"]["env"].is_array(), "{options:?}, for {term}");
                let value = tree["value"].as_str().unwrap_or_default();
                if value.parse::<i64>().is_ok() || value.parse::<bool>().is_ok() {
                    assert_eq!(tree["value"], run["value"], "{options:?}, for {term}");
                }
            }
        }
    }
}

#[test]
fn a_small_step_concludes_with_two_states_of_the_trace() {
    for mut generator in rounds(303) {
        let strategy = generator.one_of(&Strategy::ALL);
        let terms = ending(generator.programs(Flavour::Typed), &[strategy], 20);
        let options = ["-s", strategy.name()];
        let traces = product::traces(&options, 20, &terms).unwrap();
        let pairs = terms.into_iter().zip(traces);
        let (terms, traces): (Vec<_>, Vec<_>) = pairs.filter(|(_, it)| it.len() > 3).unzip();
        if terms.is_empty() {
            continue;
        }
        let command = ["derive", "--small", "--step", "2", "-s", strategy.name()];
        let steps = product::lines(&command, &terms).unwrap();
        assert_eq!(steps.len(), terms.len());
        for ((term, states), step) in terms.iter().zip(traces).zip(steps) {
            let mut top = &step["tree"];
            for (side, state) in [("term", &states[2]), ("value", &states[3])] {
                if entries(&state["shared"]).is_empty() {
                    assert_eq!(top[side], state["term"], "{strategy:?}, for {term}");
                }
            }
            while let Some(premise) = top["premises"].get(0) {
                top = premise;
            }
            assert_eq!(top["rule"], states[2]["rule"], "{strategy:?}, for {term}");
        }
    }
}
