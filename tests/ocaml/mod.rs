//! OCaml programs, through the command.

mod answers;
mod messages;
mod reading;
mod states;
mod steps;
mod tools;
mod types;

use crate::support::{Answer, Folder};

/// Runs a subcommand on `p.ml`, with the options after it quoted as for a shell.
pub fn on(program: &str, subcommand: &str, options: &str) -> Answer {
    let folder = Folder::new();
    folder.write("p.ml", program);
    folder.run_line(&format!("{subcommand} p.ml {options}"))
}

/// The same with a term for `-e`.
pub fn with_term(program: &str, subcommand: &str, term: &str, options: &str) -> Answer {
    on(
        program,
        subcommand,
        &format!("-e {} {options}", shlex::try_quote(term).unwrap()),
    )
}
