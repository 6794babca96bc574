//! `betastep trace`: every step, with the redex marked and the rule named.

use super::{
    console::Console,
    exit::{Exit, Failure},
    options::{Format, PRINTED_STEPS, ProgramOptions},
    run::report_trouble,
};
use crate::{
    debugger::{Command, Debugger, unobserved},
    report::{export, text},
};

const EXAMPLES: &str = "\
Examples:
  betastep trace -e '(fun x -> x + x) (1 + 2)' -s lazy
  betastep trace --sample scope --view environment
  betastep trace --sample fact --format latex > fact.tex";

pub const FORMATS: [Format; 3] = [Format::Markdown, Format::Latex, Format::Html];

/// Print every step, with the redex marked and the rule named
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
        .open_without_history(&mut console, PRINTED_STEPS)?;
    let mut writer = console.text_writer(debugger.program());
    let mut runs = Vec::new();
    let exit = console.for_each_term(&mut debugger, |console, debugger| {
        if console.options.format == Format::Text {
            return print_steps(console, debugger, &mut writer);
        }
        runs.push(debugger.rerun(*debugger.settings()));
        Ok(Exit::Success)
    })?;
    let exit = exit.max(print_document(&mut console, &mut runs, &mut writer)?);
    console.finish(exit)
}

/// Prints the runs as one document, if the format is that of a document.
pub fn print_document(
    console: &mut Console,
    runs: &mut [Debugger],
    writer: &mut text::Writer,
) -> Result<Exit, Failure> {
    let Some(document) = console.options.format.document() else {
        return Ok(Exit::Success);
    };
    let options = console.export_options();
    let text =
        console.with_progress(|observer| export::reductions(runs, document, options, observer));
    console.print(&text)?;
    let mut exit = Exit::Success;
    for run in runs {
        console.execute(run, &Command::End)?;
        exit = exit.max(report_trouble(console, run, writer));
    }
    Ok(exit)
}

/// Prints each state from the position to the end.
pub fn print_steps(
    console: &mut Console,
    debugger: &mut Debugger,
    writer: &mut text::Writer,
) -> Result<Exit, Failure> {
    let mut last_rule = None;
    loop {
        if console.options.json {
            console.print_json(&console.json_writer().state(debugger))?;
        } else {
            console.print(&writer.step(debugger, last_rule))?;
        }
        let status = debugger.status();
        if status.outcome().is_some() {
            break;
        }
        last_rule = status.rule();
        debugger.execute(&Command::Step(1), &mut unobserved)?;
    }
    if !console.options.json {
        console.print(&writer.closing(debugger))?;
    }
    Ok(report_trouble(console, debugger, writer))
}
