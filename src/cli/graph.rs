//! `betastep graph`: every reduction under `unrestricted`.

use super::{Exit, Failure, Format, ProgramOptions, options::PRINTED_STEPS, progress::while_busy};
use crate::{
    analysis::graph::Graph,
    debugger::Settings,
    report::graph::Reductions,
    syntax::{Diagnostic, Strategy},
};

pub const EXAMPLES: &str = "\
--max-steps counts edges here, and defaults to 10000.

Examples:
  betastep graph -e '(1 + 2) * (3 + 4)'
  betastep graph --sample stores --json
  betastep graph --sample diamond --format dot | dot -Tsvg > diamond.svg";

pub fn run(mut program: ProgramOptions) -> Result<Exit, Failure> {
    program.run.strategy = None;
    let (mut console, usual) = program.load_for_every_strategy(&[Format::Dot], PRINTED_STEPS)?;
    let settings = Settings {
        strategy: Strategy::Unrestricted,
        ..*usual.settings()
    };
    let allowed = (usual.program().dialect.require_calculus("`graph`"))
        .and(settings.allows(settings.strategy, usual.program()));
    allowed
        .map_err(|refusal| console.refuse(&Diagnostic::error(refusal), &usual.program().source))?;
    let mut debugger = usual.rerun(settings);
    let (mut showing, limits) = (console.showing(debugger.program()), &program.run.limits);
    showing.folds.take_if(|_| program.output.json);
    let max_edges = limits.steps_or(PRINTED_STEPS);
    console.for_each_term(&mut debugger, |console, debugger| {
        let (start, mut states) = (debugger.machine(), Vec::new());
        let note = |state: &_| states.push(showing.state(state, program.output.max_chars));
        let graph = while_busy(|| Graph::explore(start, max_edges, limits.max_memory, note));
        let reductions = Reductions {
            walks: graph.walks(start),
            graph,
            states,
            conventions: start.code().program().conventions(),
            arrow: showing.style.symbol(" → ", " -> "),
        };
        match console.options.format {
            Format::Dot => console.print(&reductions.dot())?,
            _ => console.report(&reductions)?,
        }
        if let Some(gap) = reductions.gap(max_edges) {
            console.fail(Exit::NoAnswer, &format!("the graph is incomplete: {gap}"))?;
        }
        Ok(())
    })?;
    console.finish()
}
