//! `betastep derive`: the big-step derivation.

use super::{
    console::Console,
    exit::{Exit, Failure, complain},
    options::{Format, PRINTED_STEPS, ProgramOptions},
    run::report_trouble,
};
use crate::{
    analysis::derivation::{Bounds, Derivation},
    debugger::{Command, Debugger, Settings, grouped},
    print::Style,
    report::{derivation as report, proof::Proof},
};

const EXAMPLES: &str = "\
Examples:
  betastep derive samples/derive-fact.fun
  betastep derive --sample sharing -s non-strict
  betastep derive -e 'l := !l + 1' --format latex > tree.tex";

/// How wide a tree may be drawn where the output is not a terminal.
const PAGE_WIDTH: usize = 120;
/// Printing a derivation takes a few copies of its text.
const MEMORY_PER_BYTE_OF_TEXT: usize = 16;

/// Print the big-step derivation, under strict or non-strict
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let mut console = Console::new(&args.program.output, &[Format::Markdown, Format::Latex])?;
    let mut debugger = args
        .program
        .open_without_history(&mut console, PRINTED_STEPS)?;
    let mut writer = console.text_writer(debugger.program());
    let (mut typeset, ascii) = (Vec::new(), console.options.ascii);
    let style = console.style(debugger.program());
    let exit = console.for_each_term(&mut debugger, |console, debugger| {
        let derivation = console.while_busy(|| derive(console, debugger, &style))?;
        let proof = || report::proof(&derivation, &style);
        match console.options.format {
            _ if console.options.json => console.print_json_text(&report::json(&derivation))?,
            Format::Latex => typeset.push(proof()),
            Format::Markdown => console.print(&(proof().markdown(ascii) + "\n"))?,
            _ => console.print(&drawn(console, &proof()))?,
        }
        if derivation.is_too_long {
            console.flush()?;
            let step = grouped(derivation.machine.steps());
            complain(&format!(
                "the derivation stops at step {step}: any more would not fit in --max-memory"
            ));
            return Ok(Exit::NoAnswer);
        }
        console.execute(debugger, &Command::End)?;
        Ok(report_trouble(console, debugger, &mut writer))
    })?;
    if !typeset.is_empty() {
        console.print(&Proof::latex(&typeset))?;
    }
    console.finish(exit)
}

/// The derivation of the debugger's term, for the `derive` command under `debug`.
pub fn as_text(console: &Console, debugger: &Debugger) -> Result<String, Failure> {
    let settings = debugger.settings();
    let mut fresh = debugger.rerun(Settings {
        strategy: debugger.strategy(),
        max_steps: Some(
            settings
                .max_steps
                .map_or(PRINTED_STEPS, |steps| steps.min(PRINTED_STEPS)),
        ),
        ..*settings
    });
    let style = console.style(debugger.program());
    let derivation = derive(console, &mut fresh, &style)?;
    Ok(drawn(console, &report::proof(&derivation, &style)))
}

fn derive(console: &Console, debugger: &mut Debugger, style: &Style) -> Result<Derivation, String> {
    let bounds = Bounds {
        max_steps: debugger.settings().max_steps.unwrap_or(u64::MAX),
        max_chars: console.options.max_chars,
        max_text: debugger.settings().max_memory / MEMORY_PER_BYTE_OF_TEXT,
    };
    Derivation::of(debugger.machine().clone(), style, bounds)
}

fn drawn(console: &Console, proof: &Proof) -> String {
    proof.text(console.width().unwrap_or(PAGE_WIDTH), console.options.ascii)
}
