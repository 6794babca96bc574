//! Runs betastep on a program in a file.

use serde_json::Value;

pub use crate::support::Answer;
use crate::support::Folder;

/// `arguments` start with the subcommand.
pub fn betastep(file: &str, program: impl AsRef<[u8]>, arguments: &[&str]) -> Answer {
    let folder = Folder::new();
    folder.write(file, program);
    folder.run(&[arguments, &[file]].concat())
}

impl Answer {
    pub fn states(&self) -> Vec<Value> {
        assert!(!self.out.is_empty(), "{}", self.err);
        self.lines()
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
    assert_eq!(answer.values(), expected, "{program}\n{}", answer.err);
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
