//! Runs the binary on generated programs, and reads its JSON.

use serde_json::Value;

use super::generate::{EQUATIONS, STORE};
use crate::support::Folder;

/// One file with all the terms, each of which is a run of its own.
pub fn program(terms: &[String]) -> String {
    let store = STORE.map(|(name, value)| format!("#store {name} = {value}\n"));
    let equations = EQUATIONS.map(|(name, term)| format!("{name} = {term}\n"));
    let terms: Vec<String> = terms.iter().map(|term| format!("({term})")).collect();
    store.concat() + &equations.concat() + &terms.join(";;\n")
}

/// The lines that a subcommand prints, or its complaint.
pub fn lines(arguments: &[&str], terms: &[String]) -> Result<Vec<Value>, String> {
    let arguments = [arguments, &["-", "--json", "--max-chars", "0"]].concat();
    let answer = Folder::new().run_with_input(&arguments, &program(terms));
    if !answer.is_accepted() {
        let last: Vec<&str> = answer.err.lines().rev().take(8).collect();
        return Err(format!("exit {}: {last:?}", answer.exit));
    }
    Ok(answer.lines())
}

/// The states of each term's run.
pub fn traces(
    options: &[&str],
    max_steps: usize,
    terms: &[String],
) -> Result<Vec<Vec<Value>>, String> {
    let max_steps = max_steps.to_string();
    let lines = lines(
        &[&["trace", "--max-steps", &max_steps], options].concat(),
        terms,
    )?;
    let runs: Vec<_> = lines
        .chunk_by(|_, next| next["step"] != 0)
        .map(<[Value]>::to_vec)
        .collect();
    assert_eq!(runs.len(), terms.len());
    Ok(runs)
}

/// What `check` says of reductions written by hand, a line for each.
pub fn verdicts(options: &[&str], sheets: &[String]) -> String {
    let folder = Folder::new();
    let write = |(index, sheet)| folder.write(&format!("{index}.fun"), sheet);
    let files: Vec<String> = sheets.iter().enumerate().map(write).collect();
    let files: Vec<&str> = files.iter().map(String::as_str).collect();
    folder
        .run(&[&["check", "--json"], options, &files].concat())
        .out
}
