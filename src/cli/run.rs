//! `betastep run`: the result, the store and the number of steps.

use super::{Console, Exit, Failure, ProgramOptions};
use crate::{
    debugger::{Command, DEFAULT_MAX_STEPS, Debugger},
    report::json,
};

pub const EXAMPLES: &str = "\
Examples:
  betastep run --sample fact
  betastep run -e 'l := !l + 1; !l' --store l=41
  betastep run --sample sieve -s lazy --deep --json";

pub fn run(program: ProgramOptions) -> Result<Exit, Failure> {
    let (mut console, mut debugger) = program.load(&[], DEFAULT_MAX_STEPS)?;
    debugger.show_results_only();
    console.for_each_term(&mut debugger, |console, debugger| {
        console.execute(debugger, &Command::End)?;
        print_result(console, debugger)?;
        console.conclude(debugger);
        Ok(())
    })?;
    console.finish()
}

/// Prints the debugger's state as the end of a run.
pub fn print_result(console: &mut Console, debugger: &mut Debugger) -> std::io::Result<()> {
    match console.options.json {
        true => console.print_json(&json::result(debugger, console.options.max_chars)),
        false => console.print(&console.writer.ending(debugger).text()),
    }
}
