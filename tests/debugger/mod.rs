//! The debugger through the command line and the library: commands, output, limits and traces.

mod calls;
mod commands;
mod given_term;
mod library;
mod limits;
mod memory;
mod options;
mod output;
mod probes;
mod traces;

use serde_json::Value;

use crate::support::{FACT, Folder, run};

const EFFECTS: &str = "(fun x -> l := 5; x; x) (l := !l + 1)";

/// The arguments with an `-x` for each command of the script, in which ` | ` parts them.
fn scripted<'a>(args: &[&'a str], script: &'a str) -> Vec<&'a str> {
    let commands = script.split(" | ").flat_map(|command| ["-x", command]);
    args.iter().copied().chain(commands).collect()
}

/// The JSON lines that `debug` prints for the script.
fn debug(program: &str, options: &[&str], script: &str) -> Vec<Value> {
    let answer = run(&scripted(
        &[&["debug", "--json", "-e", program], options].concat(),
        script,
    ));
    assert_eq!(answer.exit, 0, "{}", answer.err);
    answer.lines()
}
