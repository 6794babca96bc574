//! `betastep trace`: every step, with the redex marked and the rule named.

use super::{Console, Exit, Failure, Format, ProgramOptions, options::PRINTED_STEPS};
use crate::{
    debugger::{Command, Debugger, grouped, unobserved},
    report::{export, json, text},
};

pub const EXAMPLES: &str = "\
Examples:
  betastep trace -e '(fun x -> x + x) (1 + 2)' -s lazy
  betastep trace --sample sort --detail calls --skip library
  betastep trace --sample scope --view environment
  betastep trace --sample fact --format latex > fact.tex
  betastep trace --sample sharing --format latex --fragment --width 10cm > slide.tex";

pub const FORMATS: [Format; 3] = [Format::Markdown, Format::Latex, Format::Html];

/// How far a run is followed for its exit status, once nobody reads its steps.
const UNREAD_STEPS: u64 = 1_000_000;

pub fn run(program: ProgramOptions) -> Result<Exit, Failure> {
    let (mut console, mut debugger) = program.load(&FORMATS, PRINTED_STEPS)?;
    let mut runs = Vec::new();
    console.for_each_term(&mut debugger, |console, debugger| {
        match console.options.format {
            Format::Text => print_steps(console, debugger)?,
            _ => runs.push(
                debugger
                    .rerun(*debugger.settings())
                    .with_filter_of(debugger),
            ),
        }
        Ok(())
    })?;
    print_document(&mut console, &mut runs)?;
    console.finish()
}

/// Prints the runs as one document, if the format is that of a document.
pub fn print_document(console: &mut Console, runs: &mut [Debugger]) -> Result<(), Failure> {
    let Some(document) = console.options.document() else {
        return Ok(());
    };
    let (options, watch) = (console.export_options(), &console.watch);
    console.print(&watch.over(|observer| export::reductions(runs, document, options, observer)))?;
    for run in runs {
        if run.status().outcome().is_some() {
            console.conclude(run);
        } else {
            let step = grouped(run.step());
            let reason = "it needs more memory than --max-memory allows";
            console.fail(
                Exit::NoAnswer,
                &format!("the document stops at step {step}: {reason}"),
            )?;
        }
    }
    Ok(())
}

/// Prints each state from the position to the end.
pub fn print_steps(console: &mut Console, debugger: &mut Debugger) -> Result<(), Failure> {
    let mut before = text::Before::default();
    loop {
        match console.options.json {
            true => console.print_json(&json::state(debugger, console.options.max_chars))?,
            false => match console.writer.step(debugger, &mut before) {
                left_out if left_out.is_empty() => {}
                step => console.print(&step)?,
            },
        }
        let status = debugger.status();
        if status.outcome().is_some() {
            break;
        }
        if console.is_closed() {
            console.execute(debugger, &Command::Goto(debugger.step() + UNREAD_STEPS))?;
            break;
        }

        debugger.execute(&Command::Step(1), &mut unobserved)?;
    }
    if !console.options.json {
        console.print(&console.writer.closing(debugger))?;
    }
    console.conclude(debugger);
    Ok(())
}
