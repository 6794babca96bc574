//! `betastep replay`: opens a trace file, on the screen or without it.

use std::path::PathBuf;

use super::{
    Console, Exit, Failure, Format,
    debug::Session,
    exit::{complain, say},
    options::{Limits, Opened, OutputOptions, PRINTED_STEPS},
    run::print_result,
    screen,
    trace::{FORMATS, print_document, print_steps},
    unheeded::Given,
};
use crate::{
    debugger::{
        Command, DEFAULT_MAX_STEPS,
        trace::{Trace, Verdict},
    },
    machine::Limit,
    report::files::{self, MAX_TRACE_BYTES},
    samples,
    syntax::{Source, visible},
    tui::First,
};

const EXAMPLES: &str = "\
Examples:
  betastep replay samples/stores.trace
  betastep replay --sample fact --verify
  betastep replay --sample stores --print
  betastep replay --sample fact -x continue -x end -x reverse";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The trace file; - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath, required_unless_present = "sample")]
    trace: Option<PathBuf>,
    /// A built-in trace, in place of TRACE: fact or stores
    #[arg(long, value_name = "NAME", conflicts_with = "trace")]
    sample: Option<String>,
    /// Check the run against the trace, print its result, and exit
    #[arg(long, conflicts_with_all = ["print", "commands"])]
    verify: bool,
    /// Print the whole run, as `trace` would
    #[arg(long, conflicts_with = "commands")]
    print: bool,
    /// A debugger command, as for `debug`; may be repeated
    #[arg(short = 'x', value_name = "CMD")]
    commands: Vec<String>,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    output: OutputOptions,
}

pub fn run(args: Args, given: &Given) -> Result<Exit, Failure> {
    let mut console = Console::new(&args.output, if args.print { &FORMATS } else { &[] })?;
    let is_for_screen = !args.verify && !args.print && args.commands.is_empty();
    let default_steps = match args.print {
        true => PRINTED_STEPS,
        false => DEFAULT_MAX_STEPS,
    };
    let limit = (!is_for_screen).then_some(default_steps);
    let settings = args.limits.settings(&args.output, limit);
    let Source { name, text, .. } = read(&args, &mut console)?;
    let name = visible(&name);
    let opened = Opened {
        file: args.trace.clone(),
        is_trace: true,
    };
    let mut trace = Trace::open(&text, &settings).map_err(|reason| format!("{name}: {reason}"))?;
    let most = args.limits.steps_or(default_steps);
    let verdict = console.watch.over(|observer| trace.verify(most, observer));
    let exit = report(&mut console, verdict, &name, args.verify)?;
    let (end, position) = (trace.end(), trace.position());
    let (mut debugger, opener) = (trace.debugger, trace.opener);
    debugger.follow(&args.output.commands())?;
    console.write_like(debugger.program());
    console.cautions.extend(given.warnings());
    console.caution_once(given.overruled(debugger.settings()));
    if args.verify {
        console.execute(&mut debugger, &Command::Goto(end))?;
        print_result(&mut console, &mut debugger)?;
        console.note(exit);
    } else if args.print && console.options.format == Format::Text {
        print_steps(&mut console, &mut debugger)?;
    } else if args.print {
        print_document(&mut console, &mut [debugger])?;
    } else if is_for_screen {
        let notice = (position > 0 && position < end)
            .then(|| format!("This trace was saved at step {position}."));
        return screen::open(console, First::Run(debugger.into()), opener, opened, notice);
    } else {
        let mut session = Session::new(console, debugger, opener, opened);
        session.follow(&args.commands)?;
        return session.console.finish();
    }
    console.finish()
}

fn read(args: &Args, console: &mut Console) -> Result<Source, String> {
    if let Some(path) = &args.trace {
        return Ok(console.accept(files::read_argument(path, MAX_TRACE_BYTES)?));
    }
    let sample = samples::find_among(samples::TRACES, args.sample.as_deref().unwrap_or_default())?;
    Ok(Source::new(sample.file, sample.text))
}

/// A run that differs ends the command. One that could not be checked whole only fails `--verify`.
fn report(
    console: &mut Console,
    verdict: Verdict,
    name: &str,
    is_verifying: bool,
) -> Result<Exit, Failure> {
    match verdict {
        Verdict::Matches => Ok(Exit::Success),
        Verdict::Differs { step, branch } => {
            let mut reason = format!("the run differs from the recording at step {step}");
            reason.extend((branch > 1).then(|| format!(" of branch {branch}")));
            complain(&format!("{name}: this trace file was changed: {reason}"));
            Err(Failure::Reported(Exit::WentWrong))
        }
        Verdict::Unfinished(limit, step) => {
            let option = match limit {
                Limit::Memory => "--max-memory",
                _ => "--max-steps",
            };
            let checked = format!("the run matches as far as step {step}");
            let message = format!("{name}: {checked}; raise {option} to check the rest");
            match is_verifying {
                true => say(&message),
                false => console.caution(message),
            }
            Ok(Exit::NoAnswer)
        }
        Verdict::Interrupted => Ok(Exit::NoAnswer),
    }
}
