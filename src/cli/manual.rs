//! `betastep completions` and `betastep man`, both made from the command line's definition.

use std::io::{Write, stdout};

use clap::CommandFactory;
use clap_complete::Shell;

use super::{
    CommandLine,
    exit::{Exit, Failure},
};

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  betastep completions bash > ~/.local/share/bash-completion/completions/betastep
  betastep completions fish > ~/.config/fish/completions/betastep.fish";

const MAN_EXAMPLES: &str = "\
Examples:
  betastep man | man -l -";

/// Print a script that completes betastep's arguments in a shell
#[derive(clap::Args)]
#[command(after_help = COMPLETIONS_EXAMPLES)]
pub struct CompletionsArgs {
    /// The shell that the script is for
    shell: Shell,
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = MAN_EXAMPLES)]
pub struct ManArgs {}

pub fn completions(args: CompletionsArgs) -> Result<Exit, Failure> {
    // The generator panics if it cannot write, so it is given memory to write to.
    let mut script = Vec::new();
    clap_complete::generate(
        args.shell,
        &mut CommandLine::command(),
        "betastep",
        &mut script,
    );
    print(&script)
}

pub fn man(_: ManArgs) -> Result<Exit, Failure> {
    let mut page = Vec::new();
    clap_mangen::Man::new(CommandLine::command()).render(&mut page)?;
    print(&page)
}

fn print(bytes: &[u8]) -> Result<Exit, Failure> {
    stdout().write_all(bytes)?;
    stdout().flush()?;
    Ok(Exit::Success)
}
