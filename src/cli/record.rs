//! `betastep record`: saves a run as a trace file.

use std::path::PathBuf;

use super::{Exit, Failure, ProgramOptions, debug::Session, exit::say};
use crate::{
    debugger::Command,
    report::{files, json, text::steps},
};

const EXAMPLES: &str = "\
Examples:
  betastep record --sample fact -o fact.trace
  betastep record --sample stores -o stores.trace -x step -x 'strategy lazy'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The trace file to write
    #[arg(short = 'o', long = "output", value_name = "TRACE", value_hint = clap::ValueHint::FilePath)]
    destination: PathBuf,
    /// A debugger command to carry out before running to the end; may be repeated
    #[arg(short = 'x', value_name = "CMD")]
    commands: Vec<String>,
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let mut session = Session::open(&args.program)?;
    session.is_quiet = true;
    session.follow(&args.commands)?;
    let (console, debugger) = (&session.console, &mut session.debugger);
    let position = debugger.step();
    console.execute(debugger, &Command::End)?;
    let end = steps(debugger.step());
    let result = json::result(debugger, console.options.max_chars);
    if !args.commands.is_empty() {
        console.execute(debugger, &Command::Goto(position))?;
    }
    let path = files::with_home(&args.destination);
    session.save(&path)?;
    let saved = format!("saved {end} to {}", files::shown(&path));
    match session.console.options.json {
        _ if files::is_standard_output(&path) => say(&saved),
        true => session.console.print_json(&result)?,
        false => session.console.print(&saved)?,
    }
    session.console.finish()
}
