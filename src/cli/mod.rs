//! The command line: the subcommands, and what their ends mean for the exit status.

mod calls;
mod check;
mod compare;
mod console;
mod debug;
mod denote;
mod derive;
mod exit;
mod graph;
mod load;
mod manual;
mod options;
mod progress;
mod record;
mod replay;
mod run;
mod samples;
mod screen;
mod term;
mod trace;
mod types;
mod unheeded;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use self::{
    console::Console,
    exit::{Exit, Failure},
    options::{Format, ProgramOptions},
    unheeded::Given,
};

/// Patterns and types nest 10,000 deep, and dropping them recurses.
const STACK_BYTES: usize = 64 << 20;

const EXAMPLES: &str = "\
Examples:
  betastep                      choose among the built-in samples
  betastep fact.fun             step through a program
  betastep --sample fact -s lazy
  betastep run -e '6 * 7'";

/// A step debugger for the small functional languages of programming-language courses.
///
/// With no subcommand it opens the debugger on FILE, or a picker of the built-in samples.
#[derive(Parser)]
#[command(name = "betastep", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    program: ProgramOptions,
}

// Building the options of every subcommand would take longer than most runs do.
#[derive(Subcommand)]
#[command(defer = true)]
enum Action {
    /// Print the result, the store and the number of steps
    #[command(after_help = run::EXAMPLES)]
    Run(ProgramOptions),
    /// Print every step, with the redex marked and the rule named
    #[command(after_help = trace::EXAMPLES)]
    Trace(ProgramOptions),
    /// Print the tree of calls, each with its result
    Calls(calls::Args),
    /// The debugger without a screen: commands from -x, or else from standard input
    Debug(debug::Args),
    /// Run strict, non-strict, normal and lazy: outcome, value, store and steps by rule
    #[command(after_help = compare::EXAMPLES)]
    Compare(ProgramOptions),
    /// Save a run as a trace file
    Record(record::Args),
    /// Open a trace file in the debugger
    Replay(replay::Args),
    /// Print every reduction: the states, the ends, the cycles and each strategy's path
    #[command(after_help = graph::EXAMPLES)]
    Graph(ProgramOptions),
    /// Infer the types of a program, or check a typing judgement
    Type(types::Args),
    /// Print the big-step derivation, or that of one small step
    #[command(after_help = derive::EXAMPLES)]
    Derive(derive::Arguments),
    /// Compute the denotation, eager under strict and normal under non-strict
    Denote(denote::Args),
    /// Check a reduction written by hand, and name the likely slip
    Check(check::Args),
    /// Free variables, substitution, alpha-equivalence, evaluation contexts and sugar
    Term(term::Args),
    /// List the built-in samples, or print one
    Samples(samples::Args),
    /// Print a script that completes betastep's arguments in a shell
    Completions(manual::CompletionsArgs),
    /// Print the manual page
    Man(manual::ManArgs),
}

/// Runs the `betastep` command on the process's arguments.
pub fn main() -> ExitCode {
    let conclude = || dispatch().unwrap_or_else(Failure::report);
    // `grow` would panic under a tight `ulimit -v`.
    let has_room = std::hint::black_box(&mut Vec::<u8>::new())
        .try_reserve_exact(STACK_BYTES)
        .is_ok();
    let exit = if has_room {
        stacker::grow(STACK_BYTES, conclude)
    } else {
        conclude()
    };
    ExitCode::from(exit as u8)
}

impl CommandLine {
    /// With the options of every subcommand in place.
    fn described() -> clap::Command {
        let mut command = Self::command();
        command.build();
        command
    }
}

fn dispatch() -> Result<Exit, Failure> {
    let mut command = CommandLine::command();
    let parsed = command
        .try_get_matches_from_mut(std::env::args_os())
        .and_then(|matches| {
            let given = Given::of(&command, &matches);
            Ok((CommandLine::from_arg_matches(&matches)?, given))
        });
    if let Some(usage) = term::unknown_option(parsed.is_err()) {
        return exit::report_usage(&usage);
    }
    let (command_line, given) = match parsed {
        Ok(parsed) => parsed,
        Err(usage) => return exit::report_usage(&quoting_safely(usage)),
    };
    // A session hears of them at once. Elsewhere they come last, where a long output does not
    // bury them, and a refusal goes without.
    let mut warnings = given.warnings();
    let say = |warning| exit::say(&format!("warning: {warning}"));
    if given.is_session() {
        warnings.drain(..).for_each(say);
    }
    let exit = carry_out(command_line, &given)?;
    warnings.into_iter().for_each(say);
    Ok(exit)
}

fn carry_out(command_line: CommandLine, given: &Given) -> Result<Exit, Failure> {
    match command_line.action {
        None => screen::run(&command_line.program, given),
        Some(Action::Run(args)) => run::run(args),
        Some(Action::Trace(args)) => trace::run(args),
        Some(Action::Calls(args)) => calls::run(args),
        Some(Action::Debug(args)) => debug::run(args),
        Some(Action::Compare(args)) => compare::run(args),
        Some(Action::Record(args)) => record::run(args),
        Some(Action::Replay(args)) => replay::run(args, given),
        Some(Action::Graph(args)) => graph::run(args),
        Some(Action::Type(args)) => types::run(args),
        Some(Action::Derive(args)) => derive::run(args),
        Some(Action::Denote(args)) => denote::run(args),
        Some(Action::Check(args)) => check::run(args),
        Some(Action::Term(args)) => term::run(args),
        Some(Action::Samples(args)) => samples::run(args),
        Some(Action::Completions(args)) => manual::completions(args),
        Some(Action::Man(args)) => manual::man(args),
    }
}

/// The same mistake, with escapes for the line ends of any argument that it quotes, which `say`
/// could not tell from the message's own.
fn quoting_safely(usage: clap::Error) -> clap::Error {
    let arguments = std::env::args_os().map(|it| it.to_string_lossy().replace('\n', r"\n"));
    let again = CommandLine::try_parse_from(arguments).err();
    again
        .filter(|it| it.kind() == usage.kind())
        .unwrap_or(usage)
}
