//! `betastep run`: the result, the store and the number of steps.

use super::{
    console::Console,
    exit::{Exit, Failure},
    options::ProgramOptions,
};
use crate::{
    debugger::{Command, DEFAULT_MAX_STEPS, Debugger},
    machine::Outcome,
    report::text::{self, Ending},
};

const EXAMPLES: &str = "\
Examples:
  betastep run --sample fact
  betastep run -e 'l := !l + 1; !l' --store l=41
  betastep run --sample sieve -s lazy --deep --json";

/// Print the result, the store and the number of steps
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let mut console = Console::new(&args.program.output, &[])?;
    let mut debugger = args
        .program
        .open_without_history(&mut console, DEFAULT_MAX_STEPS)?;
    let mut writer = console.text_writer(debugger.program());
    let exit = console.for_each_term(&mut debugger, |console, debugger| {
        console.execute(debugger, &Command::End)?;
        print_result(console, debugger, &mut writer)?;
        Ok(report_trouble(console, debugger, &mut writer))
    })?;
    console.finish(exit)
}

/// Prints the debugger's state as the end of a run.
pub fn print_result(
    console: &mut Console,
    debugger: &mut Debugger,
    writer: &mut text::Writer,
) -> Result<(), Failure> {
    if console.options.json {
        return Ok(console.print_json(&console.json_writer().result(debugger))?);
    }
    let Ending {
        outcome,
        steps,
        value,
        label,
        store,
        definitions,
        ..
    } = writer.ending(debugger);
    console.print(if outcome == Outcome::Value {
        &value
    } else {
        outcome.name()
    })?;
    if let Some(label) = label {
        console.print(&format!("that is: {label}"))?;
    }
    for definition in definitions {
        console.print(&format!("defined: {definition}"))?;
    }
    if !store.is_empty() {
        console.print(&format!("store: {store}"))?;
    }
    Ok(console.print(&format!("steps: {steps}"))?)
}

/// Says on standard error why the run has no value, if it has none.
pub fn report_trouble(
    console: &mut Console,
    debugger: &mut Debugger,
    writer: &mut text::Writer,
) -> Exit {
    let outcome = debugger.status().outcome().unwrap_or(Outcome::Limit);
    if outcome != Outcome::Value
        && let Some(trouble) = writer.ending(debugger).trouble
    {
        console.show(&trouble, &debugger.program().source);
    }
    outcome.into()
}
