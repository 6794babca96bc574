//! Types, denotations, derivations and the reducer check one another on random programs.

use serde_json::Value;

use super::{json_lines, programs::programs};

/// One line of JSON for each term.
fn each(command: &str, terms: &[String]) -> Vec<Value> {
    let lines = json_lines(command, &terms.join(";;\n"));
    assert_eq!(lines.len(), terms.len(), "{command}");
    lines
}

fn well_typed(terms: Vec<String>) -> (Vec<String>, Vec<Value>) {
    let types = each("type", &terms)
        .into_iter()
        .map(|line| line["type"].clone());
    terms
        .into_iter()
        .zip(types)
        .filter(|(_, found)| found.is_string())
        .unzip()
}

#[test]
fn a_well_typed_program_never_ends_in_typeerror() {
    let all = programs(300, true);
    let slips = each("run", &all)
        .iter()
        .filter(|line| line["outcome"] == "typeerror")
        .count();
    let (terms, _) = well_typed(all);
    assert!(
        slips > 15 && terms.len() > 200,
        "{slips} go wrong, {} are well typed",
        terms.len()
    );
    for strategy in ["strict", "non-strict --deep", "lazy --deep"] {
        for (term, line) in terms
            .iter()
            .zip(each(&format!("run -s {strategy}"), &terms))
        {
            assert_ne!(line["outcome"], "typeerror", "{strategy}: {term}");
        }
    }
}

/// A state of a trace as one closed term.
fn closed(state: &Value) -> String {
    let bindings = |field: &str, maker: &str| -> Vec<String> {
        let entries = state[field].as_object().unwrap().iter();
        entries
            .map(|(name, term)| format!("{name} = {maker}({})", term.as_str().unwrap()))
            .collect()
    };
    let bindings = [bindings("definitions", ""), bindings("store", "ref ")].concat();
    format!(
        "letrec {} in {}",
        bindings.join(", "),
        state["term"].as_str().unwrap()
    )
}

#[test]
fn a_program_keeps_its_type_at_every_step() {
    let (terms, types) = well_typed(programs(60, true));
    for strategy in ["strict", "non-strict"] {
        let states = json_lines(
            &format!("trace -s {strategy} --max-chars 0 --max-steps 20"),
            &terms.join(";;\n"),
        );
        let runs: Vec<&[Value]> = states.chunk_by(|_, next| next["step"] != 0).collect();
        assert_eq!(runs.len(), terms.len());
        // A step may make a type more general. One list holds them all only if each has the first's.
        let lists: Vec<String> = runs
            .iter()
            .map(|run| run.iter().map(closed).collect::<Vec<_>>().join(", "))
            .collect();
        let heads: Vec<String> = lists
            .iter()
            .map(|items| format!("listcase [{items}] of (error, fun h t -> h)"))
            .collect();
        for ((term, expected), line) in terms.iter().zip(&types).zip(each("type", &heads)) {
            assert_eq!(line["type"], *expected, "{strategy}: {term}\n{line}");
        }
    }
}

#[test]
fn denotation_derivation_and_reducer_agree() {
    let terms = programs(200, false);
    for strategy in ["strict", "non-strict"] {
        let [runs, deep_runs, denotations, derivations] = ["run", "run --deep", "denote", "derive"]
            .map(|command| each(&format!("{command} -s {strategy}"), &terms));
        let mut compared = 0;
        for (index, term) in terms.iter().enumerate() {
            let (deep, denotation) = (&deep_runs[index], &denotations[index]);
            assert_eq!(
                denotation["outcome"], runs[index]["outcome"],
                "{strategy}: {term}"
            );
            let (run, derivation) = (&runs[index], &derivations[index]);
            assert_eq!(derivation["outcome"], run["outcome"], "{strategy}: {term}");
            assert_eq!(derivation["value"], run["value"], "{strategy}: {term}");
            if deep["value"]
                .as_str()
                .is_some_and(|value| !value.contains(['v', '>']))
            {
                assert_eq!(denotation["value"], deep["value"], "{strategy}: {term}");
                compared += 1;
            }
        }
        assert!(compared > 75, "{compared} first-order values");
    }
}
