//! `betastep type` and `betastep denote`, and how they agree with the reducer.

mod agreement;
mod denotations;
mod judgements;
mod limits;
mod programs;
mod sugar;
mod trees;
mod types;

use serde_json::Value;

use crate::support::{Answer, FACT, Folder};

/// Runs a command line on a program that is given on standard input.
fn betastep(command: &str, program: &str) -> Answer {
    Folder::new().run_with_input(&Vec::from_iter(command.split(' ').chain(["-"])), program)
}

fn json_lines(command: &str, program: &str) -> Vec<Value> {
    let answer = betastep(&format!("{command} --json"), program);
    assert!(answer.is_accepted(), "{}", answer.err);
    answer.lines()
}

/// All that a user sees of each command, for a snapshot.
fn transcript(cases: &[(&str, &str)]) -> String {
    let show = |&(command, program): &(&str, &str)| {
        let Answer { exit, out, err } = betastep(command, program);
        format!("$ {command} {program:?}\n{out}{err}exit {exit}\n\n")
    };
    cases.iter().map(show).collect()
}
