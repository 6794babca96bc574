//! Haskell programs, through the command.

mod answers;
mod messages;
mod reading;
mod states;
mod steps;

use crate::support::{Answer, Folder};

/// Runs a subcommand on `p.hs`, with the options after it quoted as for a shell.
pub fn on(program: &str, subcommand: &str, options: &str) -> Answer {
    let folder = Folder::new();
    folder.write("p.hs", program);
    folder.run_line(&format!("{subcommand} p.hs {options}"))
}

/// The same with a term for `-e`.
pub fn with_term(program: &str, subcommand: &str, term: &str, options: &str) -> Answer {
    on(
        program,
        subcommand,
        &format!("-e {} {options}", shlex::try_quote(term).unwrap()),
    )
}
