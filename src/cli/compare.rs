//! `betastep compare`: how each strategy ends, and whether they agree.

use std::io::{IsTerminal, stderr};

use super::{
    console::Console,
    exit::{Exit, Failure, say},
    options::ProgramOptions,
    trace::FORMATS,
};
use crate::{
    debugger::{DEFAULT_MAX_STEPS, Debugger},
    report::{
        comparison::{self, Row},
        export,
    },
};

const EXAMPLES: &str = "\
Examples:
  betastep compare --sample stores
  betastep compare --sample scope --scope dynamic
  betastep compare -e '(fun x -> 7) (1 div 0)' --format markdown";

/// Run strict, non-strict, normal and lazy: outcome, value, store and steps by rule
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let mut console = Console::new(&args.program.output, &FORMATS)?;
    let mut debugger = args
        .program
        .open_without_history(&mut console, DEFAULT_MAX_STEPS)?;
    let document = console.options.format.document();
    let mut terms = Vec::new();
    console.catch_interrupts();
    console.for_each_term(&mut debugger, |console, debugger| {
        let rows = rows_of(console, debugger);
        if document.is_some() {
            terms.push(rows);
        } else if console.options.json {
            rows.iter()
                .try_for_each(|row| console.print_json(&row.line))?;
        } else {
            console.print(&as_text(console, &rows))?;
        }
        console.flush()?;
        Ok(Exit::Success)
    })?;
    if let Some(document) = document {
        console.print(&export::comparisons(
            &debugger.program().source.name,
            &terms,
            document,
        ))?;
    }
    console.finish(Exit::Success)
}

pub fn rows_of(console: &Console, debugger: &Debugger) -> Vec<Row> {
    // With no limit the table may never come, and someone at a terminal is waiting.
    let is_awaited = debugger.settings().max_steps.is_none() || stderr().is_terminal();
    let early = |row: &Row| {
        if is_awaited {
            say(&format!(
                "{}: {} {:.60}",
                row.title,
                row.ending.summary(),
                row.ending.value
            ));
        }
    };
    let mut writer = console.text_writer(debugger.program());
    console.with_progress(|observer| comparison::compare(debugger, &mut writer, observer, early))
}

pub fn as_text(console: &Console, rows: &[Row]) -> String {
    comparison::as_text(rows, if console.options.ascii { "..." } else { "…" })
}
