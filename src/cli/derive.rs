//! `betastep derive`: the big-step derivation, or that of one small step.

use clap::Args;

use super::{
    Console, Exit, Failure, Format, ProgramOptions, exit::say, options::PRINTED_STEPS,
    progress::while_busy,
};
use crate::{
    analysis::derivation::{Bounds, Derivation},
    debugger::{Command, Debugger, grouped},
    machine::Status,
    print::Style,
    report::derivation::{json, proof},
};

pub const EXAMPLES: &str = "\
Examples:
  betastep derive samples/derive-fact.fun
  betastep derive --sample sharing -s non-strict
  betastep derive -e '9 + 3 * ((2 + 3) + 7)' --small --step 1
  betastep derive -e 'let k = 1 in (fun y -> y + k) 2' --view environment
  betastep derive -e 'l := !l + 1' --format latex > tree.tex";

/// How wide a tree may be drawn where the output is not a terminal.
const PAGE_WIDTH: usize = 120;
/// Printing a derivation takes a few copies of its text.
const MEMORY_PER_BYTE_OF_TEXT: usize = 16;

#[derive(Args, Debug)]
pub struct Arguments {
    /// Derive one small step by the structural rules, under any strategy
    #[arg(long)]
    small: bool,
    /// With --small, the step that is taken from state N of the trace [default: 0]
    #[arg(long, value_name = "N", requires = "small")]
    step: Option<u64>,
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(args: Arguments) -> Result<Exit, Failure> {
    let (formats, step) = ([Format::Markdown, Format::Latex], args.step.unwrap_or(0));
    let default_steps = PRINTED_STEPS.max(step.saturating_add(1));
    let (mut console, mut debugger) = args.program.load(&formats, default_steps)?;
    let style = console.style(debugger.program());
    console.for_each_term(&mut debugger, |console, debugger| {
        let derivation = if args.small {
            console.execute(debugger, &Command::Goto(step))?;
            if debugger.step() < step && debugger.status() != Status::Value {
                console.conclude(debugger);
                return Ok(());
            }
            match while_busy(|| next_step(console, debugger, &style)) {
                Ok(derivation) => derivation,
                Err(reason) => return Ok(console.fail(Exit::Refused, &reason)?),
            }
        } else {
            let bounds = bounds(console, debugger);
            while_busy(|| Derivation::of(debugger, &style, bounds))?
        };
        warn(&derivation);
        match console.options.json {
            true => console.print_json_text(&json(&derivation))?,
            false => console.print_proof(proof(&derivation, &style), PAGE_WIDTH)?,
        }
        if console.options.format == Format::Markdown {
            console.print("")?;
        }
        if let Some(message) = why_cut_short(&derivation) {
            return Ok(console.fail(Exit::NoAnswer, &message)?);
        }
        if !matches!(derivation.status, Status::Value | Status::Ready(_)) {
            console.execute(debugger, &Command::End)?;
            console.conclude(debugger);
        }
        Ok(())
    })?;
    console.finish()
}

/// For the `derive` command under `debug`: the derivation of the term, or of the next step.
pub fn as_text(
    console: &Console,
    debugger: &mut Debugger,
    is_small: bool,
) -> Result<String, Failure> {
    let style = console.style(debugger.program());
    let derivation = if is_small {
        next_step(console, debugger, &style)?
    } else {
        let mut settings = *debugger.settings();
        settings.strategy = debugger.strategy();
        settings.max_steps = Some(settings.max_steps.unwrap_or(u64::MAX).min(PRINTED_STEPS));
        let mut rerun = debugger.rerun(settings);
        let bounds = bounds(console, &rerun);
        Derivation::of(&mut rerun, &style, bounds)?
    };
    warn(&derivation);
    let tree = console.drawn(&proof(&derivation, &style), PAGE_WIDTH);
    Ok(tree + &why_cut_short(&derivation).unwrap_or_default())
}

fn next_step(
    console: &Console,
    debugger: &mut Debugger,
    style: &Style,
) -> Result<Derivation, String> {
    let machine = debugger.machine().clone();
    Derivation::of_step(
        machine,
        debugger.settings(),
        style,
        bounds(console, debugger),
    )
}

fn bounds(console: &Console, debugger: &Debugger) -> Bounds {
    Bounds {
        max_steps: debugger.settings().max_steps.unwrap_or(u64::MAX),
        max_chars: console.options.max_chars,
        max_text: debugger.settings().max_memory / MEMORY_PER_BYTE_OF_TEXT,
    }
}

fn warn(derivation: &Derivation) {
    if let Some(warning) = &derivation.warning {
        say(&format!("warning: {warning}"));
    }
}

fn why_cut_short(derivation: &Derivation) -> Option<String> {
    let step = grouped(derivation.steps);
    if derivation.is_too_long {
        let reason = "any more would not fit in --max-memory";
        return Some(format!("the derivation stops at step {step}: {reason}"));
    }
    derivation.repeated().map(|_| {
        let reason = "the judgement marked `repeats` needs itself";
        format!("the derivation has no end, and is cut short at step {step}: {reason}")
    })
}
