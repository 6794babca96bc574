//! `betastep graph`: every reduction under `unrestricted`.

use super::{
    console::Console,
    exit::{Exit, Failure, complain},
    options::{Format, PRINTED_STEPS, ProgramOptions},
};
use crate::{
    analysis::graph::{Gap, Graph, MAX_STATE_CHARS},
    debugger::grouped,
    report::{graph::Report, state::State},
    syntax::Strategy,
};

const EXAMPLES: &str = "\
--max-steps counts edges here, and defaults to 10000.

Examples:
  betastep graph -e '(1 + 2) * (3 + 4)'
  betastep graph --sample stores --json
  betastep graph --sample diamond --format dot | dot -Tsvg > diamond.svg";

/// Print every reduction: the states, the ends, the cycles and each strategy's path
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(mut args: Args) -> Result<Exit, Failure> {
    let mut console = Console::new(&args.program.output, &[Format::Dot])?;
    args.program.run.strategy = Some(Strategy::Unrestricted);
    let mut debugger = args
        .program
        .open_without_history(&mut console, PRINTED_STEPS)?;
    let options = console.options.clone();
    let style = console.style(debugger.program());
    let exit = console.for_each_term(&mut debugger, |console, debugger| {
        let max_edges = debugger.settings().max_steps.unwrap_or(u64::MAX);
        let max_memory = debugger.settings().max_memory;
        let (start, mut states) = (debugger.machine(), Vec::new());
        let note = |state: &_| states.push(State::of(state, &style, options.max_chars));
        let graph = console.while_busy(|| Graph::explore(start, max_edges, max_memory, note));
        let (gap, walks) = (graph.gap, graph.walks(start));
        let report = Report::new(graph, states, walks);
        match options.format {
            _ if options.json => console.print_json(&report.json())?,
            Format::Dot => console.print(&report.dot())?,
            _ => console.print(&report.text(options.ascii))?,
        }
        let reason = match gap {
            None => return Ok(Exit::Success),
            Some(Gap::TooManyEdges) => format!(
                "it has more edges than --max-steps, which is {}",
                grouped(max_edges)
            ),
            Some(Gap::TooBigState) => {
                format!(
                    "a state is longer than the limit of {} characters",
                    grouped(MAX_STATE_CHARS as u64)
                )
            }
            Some(Gap::OutOfMemory) => "any more would not fit in --max-memory".to_owned(),
        };
        console.flush()?;
        complain(&format!("the graph is incomplete: {reason}"));
        Ok(Exit::NoAnswer)
    })?;
    console.finish(exit)
}
