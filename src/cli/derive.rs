//! `betastep derive`: the big-step derivation.

use super::{
    Console, Exit, Failure, Format, ProgramOptions, options::PRINTED_STEPS, progress::while_busy,
};
use crate::{
    analysis::derivation::{Bounds, Derivation},
    debugger::{Command, Debugger, grouped},
    print::Style,
    report::derivation::{json, proof},
};

pub const EXAMPLES: &str = "\
Examples:
  betastep derive samples/derive-fact.fun
  betastep derive --sample sharing -s non-strict
  betastep derive -e 'l := !l + 1' --format latex > tree.tex";

/// How wide a tree may be drawn where the output is not a terminal.
const PAGE_WIDTH: usize = 120;
/// Printing a derivation takes a few copies of its text.
const MEMORY_PER_BYTE_OF_TEXT: usize = 16;

pub fn run(program: ProgramOptions) -> Result<Exit, Failure> {
    let formats = [Format::Markdown, Format::Latex];
    let (mut console, mut debugger) = program.load(&formats, PRINTED_STEPS)?;
    let style = console.style(debugger.program());
    console.for_each_term(&mut debugger, |console, debugger| {
        let derivation = while_busy(|| derive(console, debugger, &style))?;
        match console.options.json {
            true => console.print_json_text(&json(&derivation))?,
            false => console.print_proof(proof(&derivation, &style), PAGE_WIDTH)?,
        }
        if console.options.format == Format::Markdown {
            console.print("")?;
        }
        if derivation.is_too_long {
            let step = grouped(derivation.machine.steps());
            let reason = "any more would not fit in --max-memory";
            let message = format!("the derivation stops at step {step}: {reason}");
            return Ok(console.fail(Exit::NoAnswer, &message)?);
        }
        console.execute(debugger, &Command::End)?;
        console.conclude(debugger);
        Ok(())
    })?;
    console.finish()
}

/// The derivation of the debugger's term, for the `derive` command under `debug`.
pub fn as_text(console: &Console, debugger: &Debugger) -> Result<String, Failure> {
    let mut settings = *debugger.settings();
    settings.strategy = debugger.strategy();
    settings.max_steps = Some(settings.max_steps.unwrap_or(u64::MAX).min(PRINTED_STEPS));
    let style = console.style(debugger.program());
    let derivation = derive(console, &mut debugger.rerun(settings), &style)?;
    Ok(console.drawn(&proof(&derivation, &style), PAGE_WIDTH))
}

fn derive(console: &Console, debugger: &mut Debugger, style: &Style) -> Result<Derivation, String> {
    let bounds = Bounds {
        max_steps: debugger.settings().max_steps.unwrap_or(u64::MAX),
        max_chars: console.options.max_chars,
        max_text: debugger.settings().max_memory / MEMORY_PER_BYTE_OF_TEXT,
    };
    Derivation::of(debugger.machine().clone(), style, bounds)
}
