//! The commands for exercises: `derive`, `graph`, `term` and `check`.

mod check;
mod derive;
mod graph;
mod term;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

struct Answer {
    exit: i32,
    out: String,
    messages: String,
}

fn betastep(arguments: &[&str]) -> Answer {
    let mut command = cargo_bin_cmd!("betastep");
    let output = command
        .args(arguments)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    Answer {
        exit: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        messages: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Answer {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.messages))
    }
}

/// What each command line prints, for a snapshot.
fn transcript(commands: &[&[&str]]) -> String {
    let run = |arguments: &&[&str]| {
        let Answer {
            exit,
            out,
            messages,
        } = betastep(arguments);
        let line = shlex::try_join(arguments.iter().copied()).unwrap();
        format!("$ betastep {line}\n{out}{messages}[exit {exit}]\n\n")
    };
    commands.iter().map(run).collect()
}
