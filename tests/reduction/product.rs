//! Runs the binary on generated programs, and reads its JSON.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

use super::generate::{EQUATIONS, STORE};

/// One file with all the terms, each of which is a run of its own.
pub fn program(terms: &[String]) -> String {
    let store = STORE.map(|(name, value)| format!("#store {name} = {value}\n"));
    let equations = EQUATIONS.map(|(name, term)| format!("{name} = {term}\n"));
    let terms: Vec<String> = terms.iter().map(|term| format!("({term})")).collect();
    store.concat() + &equations.concat() + &terms.join(";;\n")
}

/// The lines that a subcommand prints, or its complaint.
pub fn lines(arguments: &[&str], terms: &[String]) -> Result<Vec<Value>, String> {
    let output = cargo_bin_cmd!("betastep")
        .args(arguments)
        .args(["-", "--json", "--max-chars", "0"])
        .write_stdin(program(terms))
        .timeout(std::time::Duration::from_secs(60))
        .output()
        .unwrap();
    if !matches!(output.status.code(), Some(0 | 1 | 3)) {
        let messages = String::from_utf8_lossy(&output.stderr);
        let last: Vec<&str> = messages.lines().rev().take(8).collect();
        return Err(format!("{}: {last:?}", output.status));
    }
    let text = String::from_utf8(output.stdout).unwrap();
    Ok(text
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect())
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
    let folder = tempfile::tempdir().unwrap();
    let mut command = cargo_bin_cmd!("betastep");
    command.args(["check", "--json"]).args(options);
    for (index, sheet) in sheets.iter().enumerate() {
        let file = folder.path().join(format!("{index}.fun"));
        std::fs::write(&file, sheet).unwrap();
        command.arg(file);
    }
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}
