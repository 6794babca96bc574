//! `betastep compare`: how each strategy ends, and whether they agree.

use std::io::{IsTerminal, stderr};

use super::{Console, Exit, Failure, ProgramOptions, exit::say, trace::FORMATS};
use crate::{
    debugger::{DEFAULT_MAX_STEPS, Debugger},
    report::{comparison::Comparison, export::Comparisons},
};

pub const EXAMPLES: &str = "\
Examples:
  betastep compare --sample stores
  betastep compare --sample scope --scope dynamic
  betastep compare -e '(fun x -> 7) (1 div 0)' --format markdown";

pub fn run(program: ProgramOptions) -> Result<Exit, Failure> {
    let (mut console, mut debugger) =
        program.load_for_every_strategy(&FORMATS, DEFAULT_MAX_STEPS)?;
    let (source, options) = (&debugger.program().source, console.export_options());
    let document = console.options.document();
    let mut document = document.map(|document| Comparisons::new(source, document, options));
    console.watch.catch_interrupts();
    console.for_each_term(&mut debugger, |console, debugger| {
        let comparison = compare(console, debugger);
        if comparison.was_interrupted() {
            console.note(Exit::NoAnswer);
        }
        match &mut document {
            Some(document) => console
                .watch
                .over(|observer| document.add(debugger, &comparison, observer)),
            None => console.report(&comparison)?,
        }
        Ok(console.flush()?)
    })?;
    if let Some(document) = document {
        console.print(&document.finish())?;
    }
    console.finish()
}

pub fn compare(console: &Console, debugger: &Debugger) -> Comparison {
    // With no limit the table may never come, and someone at a terminal is waiting.
    let is_awaited = debugger.settings().max_steps.is_none() || stderr().is_terminal();
    let early: fn(&str) = if is_awaited { say } else { |_| {} };
    let Console { watch, writer, .. } = console;
    watch.over(|observer| Comparison::of(debugger, writer, observer, early))
}
