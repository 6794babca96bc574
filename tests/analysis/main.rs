//! `betastep type` and `betastep denote`, and how they agree with the reducer.

mod agreement;
mod denotations;
mod programs;
mod trees;
mod types;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

struct Output {
    status: i32,
    stdout: String,
    stderr: String,
}

/// Runs a command line on a program that is given on standard input.
fn betastep(command: &str, program: &str) -> Output {
    let output = cargo_bin_cmd!("betastep")
        .args(command.split(' '))
        .arg("-")
        .env_remove("COLUMNS")
        .env("NO_COLOR", "1")
        .write_stdin(program)
        .output()
        .unwrap();
    Output {
        status: output.status.code().expect("an exit status, not a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn json_lines(command: &str, program: &str) -> Vec<Value> {
    let output = betastep(&format!("{command} --json"), program);
    assert!(matches!(output.status, 0 | 1 | 3), "{}", output.stderr);
    output
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// All that a user sees of each command, for a snapshot.
fn transcript(cases: &[(&str, &str)]) -> String {
    let show = |&(command, program): &(&str, &str)| {
        let Output {
            status,
            stdout,
            stderr,
        } = betastep(command, program);
        format!("$ {command} {program:?}\n{stdout}{stderr}exit {status}\n\n")
    };
    cases.iter().map(show).collect()
}

const FACT: &str = "letrec fact = fun n -> if n = 0 then 1 else n * fact (n - 1) in fact 3";
