//! `betastep record`: saves a run as a trace file.

use std::path::PathBuf;

use super::{
    debug::Session,
    exit::{Exit, Failure},
    options::ProgramOptions,
};
use crate::{debugger::Command, report::text::steps, syntax::visible};

const EXAMPLES: &str = "\
Examples:
  betastep record --sample fact -o fact.trace
  betastep record --sample stores -o stores.trace -x step -x 'strategy lazy'";

/// Save a run as a trace file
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
    let position = session.debugger.step();
    session
        .console
        .execute(&mut session.debugger, &Command::End)?;
    let (end, result) = (
        session.debugger.step(),
        session.console.json_writer().result(&mut session.debugger),
    );
    if !args.commands.is_empty() {
        session
            .console
            .execute(&mut session.debugger, &Command::Goto(position))?;
    }
    session.save(&args.destination)?;
    if session.console.options.json {
        session.console.print_json(&result)?;
    } else {
        let saved = format!("saved {} to {}", steps(end), args.destination.display());
        session.console.print(&visible(&saved))?;
    }
    session.console.finish(Exit::Success)
}
