//! The commands for exercises: `derive`, `graph`, `term` and `check`.

mod check;
mod courses;
mod derive;
mod elsa;
mod graph;
mod homework;
mod lambda;
mod names;
mod term;

use crate::support::{Answer, ROOT, command};

fn betastep(arguments: &[&str]) -> Answer {
    Answer::of(&mut command(ROOT, arguments))
}

/// What each command line prints, for a snapshot.
fn transcript(commands: &[&[&str]]) -> String {
    let run = |arguments: &&[&str]| {
        let line = shlex::try_join(arguments.iter().copied()).unwrap();
        format!("$ betastep {line}\n{}\n", betastep(arguments).transcript())
    };
    commands.iter().map(run).collect()
}
