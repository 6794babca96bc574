//! `betastep calls`: the tree of calls, each with its result.

use super::{Console, Exit, Failure, Format, ProgramOptions};
use crate::{
    debugger::{Command, DEFAULT_MAX_STEPS, Debugger, depth},
    report::calls::{Calls, document},
};

const EXAMPLES: &str = "\
Examples:
  betastep calls --sample fact
  betastep calls --sample sort --depth 2
  betastep calls --sample sort --format dot | dot -Tsvg > sort.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How many levels of calls to list [default: all]
    #[arg(long, value_name = "N", value_parser = depth)]
    depth: Option<usize>,
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(Args { depth, program }: Args) -> Result<Exit, Failure> {
    let (mut console, mut debugger) = program.load(
        &[Format::Markdown, Format::Latex, Format::Dot],
        DEFAULT_MAX_STEPS,
    )?;
    let (page, mut body) = (console.options.page(), String::new());
    console.for_each_term(&mut debugger, |console, debugger| {
        let calls = find(console, debugger, depth);
        match console.options.format {
            Format::Markdown => console.print(&(calls.markdown() + "\n"))?,
            Format::Latex => body += &calls.latex(page),
            Format::Dot => console.print(&calls.dot())?,
            _ => print(console, &calls)?,
        }
        if let Some(gap) = calls.gap() {
            console.fail(Exit::NoAnswer, &gap)?;
        }
        console.execute(debugger, &Command::End)?;
        console.conclude(debugger);
        Ok(())
    })?;
    if console.options.format == Format::Latex {
        console.print(&document(page, &body))?;
    }
    console.finish()
}

pub fn find(console: &Console, debugger: &mut Debugger, depth: Option<usize>) -> Calls {
    let (style, max_chars) = (console.style(debugger.program()), console.options.max_chars);
    console
        .watch
        .over(|observer| Calls::of(debugger, depth, style, max_chars, observer))
}

pub fn print(console: &mut Console, calls: &Calls) -> std::io::Result<()> {
    match console.options.json {
        true => console.print_json_text(&calls.json()),
        false => console.print(&calls.text()),
    }
}
