//! Runs betastep on a program in a file.

use std::{fs, time::Duration};

use serde_json::Value;

pub struct Answer {
    pub status: Option<i32>,
    pub output: String,
    pub messages: String,
}

/// `arguments` start with the subcommand.
pub fn betastep(file: &str, program: impl AsRef<[u8]>, arguments: &[&str]) -> Answer {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(file), program).unwrap();
    let answer = assert_cmd::Command::new(env!("CARGO_BIN_EXE_betastep"))
        .current_dir(folder.path())
        .env("NO_COLOR", "1")
        .env("XDG_CONFIG_HOME", folder.path())
        .timeout(Duration::from_secs(120))
        .args(arguments)
        .arg(file)
        .output()
        .unwrap();
    Answer {
        status: answer.status.code(),
        output: String::from_utf8(answer.stdout).unwrap(),
        messages: String::from_utf8(answer.stderr).unwrap(),
    }
}

impl Answer {
    pub fn states(&self) -> Vec<Value> {
        assert!(!self.output.is_empty(), "{}", self.messages);
        self.output
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    /// The value of each run, or else its outcome, with `;;` between them.
    pub fn values(&self) -> String {
        let states = self.states();
        let values = states
            .iter()
            .map(|end| end["value"].as_str().or(end["outcome"].as_str()).unwrap());
        values.collect::<Vec<_>>().join(" ;; ")
    }

    /// The term that each run of a trace starts from.
    pub fn first_terms(&self) -> Vec<String> {
        let firsts = self.states().into_iter().filter(|state| state["step"] == 0);
        firsts
            .map(|state| state["term"].as_str().unwrap().to_owned())
            .collect()
    }
}

#[track_caller]
pub fn check_with(options: &[&str], file: &str, program: &str, expected: &str) {
    let answer = betastep(file, program, &[&["run", "--json"], options].concat());
    assert_eq!(answer.values(), expected, "{program}\n{}", answer.messages);
}

#[track_caller]
pub fn check_in(file: &str, program: &str, expected: &str) {
    check_with(&[], file, program, expected);
}

#[track_caller]
pub fn check(program: &str, expected: &str) {
    check_in("p.fun", program, expected);
}

pub fn terms(file: &str, program: &str) -> Vec<String> {
    betastep(file, program, &["trace", "--json", "--max-steps", "1"]).first_terms()
}

/// Checks that `written` is the term that `meant` is in the plain notation.
#[track_caller]
pub fn same_in(file: &str, written: &str, meant: &str) {
    assert_eq!(terms(file, written), terms("p.fun", meant), "{written}");
}

#[track_caller]
pub fn same(written: &str, meant: &str) {
    same_in("p.fun", written, meant);
}
