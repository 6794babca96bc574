//! `betastep completions` and `betastep man`, both made from the command line's definition.

use clap::{
    Arg, Command, CommandFactory,
    builder::{PossibleValue, PossibleValuesParser},
};
use clap_complete::Shell;
use clap_mangen::{
    Man,
    roff::{Inline, Roff, bold, italic, roman},
};

use super::{CommandLine, Exit, Failure, console::print_only};
use crate::{
    debugger::COMMANDS,
    language::{Course, Dialect},
    samples::{self, Sample},
    syntax::Strategy,
    tui::Theme,
};

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  betastep completions bash > ~/.local/share/bash-completion/completions/betastep
  betastep completions fish > ~/.config/fish/completions/betastep.fish";

const MAN_EXAMPLES: &str = "\
Examples:
  betastep man | man -l -";

const EXIT_STATUSES: [(&str, &str); 4] = [
    ("0", "A value, or the check holds."),
    ("1", "The program went wrong, or the check fails."),
    ("2", "Wrong usage, unreadable input or unwritable output."),
    ("3", "No answer within the limits."),
];

#[derive(clap::Args)]
#[command(after_help = COMPLETIONS_EXAMPLES)]
pub struct CompletionsArgs {
    /// The shell that the script is for
    shell: Shell,
}

#[derive(clap::Args)]
#[command(after_help = MAN_EXAMPLES)]
pub struct ManArgs {}

pub fn completions(args: CompletionsArgs) -> Result<Exit, Failure> {
    // The generator panics if it cannot write, so it is given memory to write to.
    let mut script = Vec::new();
    let mut command = with_names(CommandLine::described());
    clap_complete::generate(args.shell, &mut command, "betastep", &mut script);
    print_only(&script)
}

/// Lists the names that arguments take. The real parser does not, as it accepts more: other
/// spellings of strategies, and files as themes.
fn with_names(command: Command) -> Command {
    let samples = match command.get_name() {
        "replay" => samples::TRACES,
        _ => samples::ALL,
    };
    let is_about_samples = command.get_name() == "samples";
    let add_names = |argument: Arg| {
        let names: Vec<PossibleValue> = match argument.get_long() {
            Some("strategy") => Strategy::ALL
                .map(|it| PossibleValue::new(it.name()).help(it.summary()))
                .into(),
            Some("dialect") => Dialect::ALL.map(|it| it.name().into()).into(),
            Some("course") => Course::ALL.map(|it| it.name().into()).into(),
            Some("theme") => Theme::names().map(PossibleValue::new).into(),
            Some("sample") => names_of(samples),
            None if is_about_samples && argument.is_positional() => names_of(samples),
            _ => return argument,
        };
        argument.value_parser(PossibleValuesParser::new(names))
    };
    command.mut_args(add_names).mut_subcommands(with_names)
}

fn names_of(samples: &[Sample]) -> Vec<PossibleValue> {
    let names = samples.iter().map(|sample| sample.name);
    names.map(PossibleValue::new).collect()
}

/// One page for all the subcommands, with each option that they share described once.
pub fn man(_: ManArgs) -> Result<Exit, Failure> {
    let mut command = CommandLine::command().disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let opening = Man::new(command.clone());
    opening.render_title(&mut page)?;
    opening.render_name_section(&mut page)?;
    let mut roff = Roff::new();
    // Options must not be hyphenated, nor lines of them stretched.
    roff.control("nh", []).control("ad", ["l"]);
    roff.control("SH", ["SYNOPSIS"]);
    describe_usage(&mut roff, &command);
    roff.control("SH", ["DESCRIPTION"]);
    describe_purpose(&mut roff, &command);
    describe_examples(&mut roff, &command);
    roff.control("SH", ["OPTIONS"]);
    for argument in command.get_arguments() {
        describe_argument(&mut roff, argument);
    }
    roff.control("SH", ["SUBCOMMANDS"]);
    for subcommand in command.get_subcommands() {
        describe_subcommand(&mut roff, subcommand, &command);
    }
    roff.control("SH", ["STRATEGIES"]);
    for strategy in Strategy::ALL {
        let names = [&[strategy.name()], strategy.aliases()].concat();
        define(&mut roff, vec![bold(names.join(", "))], strategy.summary());
    }
    roff.control("SH", ["DEBUGGER COMMANDS"]);
    roff.text([roman("For the : line of the screen, and for debug.")]);
    for usage in COMMANDS {
        let term = vec![bold(usage.name), roman(" "), italic(usage.arguments)];
        define(&mut roff, term, usage.summary);
    }
    roff.control("SH", ["EXIT STATUS"]);
    for (status, meaning) in EXIT_STATUSES {
        define(&mut roff, vec![bold(status)], meaning);
    }
    roff.to_writer(&mut page)?;
    print_only(&page)
}

fn describe_subcommand(roff: &mut Roff, subcommand: &Command, top: &Command) {
    let name = subcommand.get_bin_name().unwrap_or(subcommand.get_name());
    roff.control("SS", [name]);
    describe_usage(roff, subcommand);
    describe_purpose(roff, subcommand);
    let is_shared = |argument: &&Arg| {
        let mut above = top.get_arguments();
        above.any(|it| it.get_id() == argument.get_id() && it.get_help() == argument.get_help())
    };
    let arguments = subcommand.get_arguments();
    let arguments = arguments.filter(|it| !it.is_hide_set() && it.get_id() != "help");
    let (shared, own): (Vec<&Arg>, Vec<&Arg>) = arguments.partition(is_shared);
    own.into_iter().for_each(|it| describe_argument(roff, it));
    if !shared.is_empty() {
        let names: Vec<String> = shared.iter().filter_map(|it| spellings(it).pop()).collect();
        let sentence = format!("As under OPTIONS: {}.", names.join(", "));
        roff.control("PP", []).text([roman(sentence)]);
    }
    describe_examples(roff, subcommand);
    for inner in subcommand.get_subcommands() {
        describe_subcommand(roff, inner, top);
    }
}

fn describe_usage(roff: &mut Roff, command: &Command) {
    let usage = command.clone().render_usage().to_string();
    for line in usage.trim_start_matches("Usage:").lines() {
        roff.text([bold(line.trim())]).control("br", []);
    }
}

fn describe_purpose(roff: &mut Roff, command: &Command) {
    let about = command.get_long_about().or(command.get_about());
    for paragraph in about.unwrap_or_default().to_string().split("\n\n") {
        roff.control("PP", []).text([roman(paragraph)]);
    }
}

fn describe_examples(roff: &mut Roff, command: &Command) {
    if let Some(examples) = command.get_after_help() {
        roff.control("PP", []).control("nf", []);
        for line in examples.to_string().lines() {
            roff.text([roman(line)]);
        }
        roff.control("fi", []);
    }
}

fn describe_argument(roff: &mut Roff, argument: &Arg) {
    let mut term = vec![bold(spellings(argument).join(", "))];
    let mut help = argument.get_help().unwrap_or_default().to_string();
    if argument.get_action().takes_values() {
        if let (Some([name, ..]), false) = (argument.get_value_names(), argument.is_positional()) {
            term.extend([roman(" "), italic(name.as_str())]);
        }
        let choices = argument.get_possible_values();
        let choices: Vec<&str> = choices.iter().map(PossibleValue::get_name).collect();
        if !choices.is_empty() {
            help += &format!(" [one of: {}]", choices.join(", "));
        }
        if let [default] = argument.get_default_values() {
            help += &format!(" [default: {}]", default.to_string_lossy());
        }
    }
    define(roff, term, &help);
}

/// As in `-s` and `--strategy`, or `FILE`.
fn spellings(argument: &Arg) -> Vec<String> {
    let short = argument.get_short().map(|short| format!("-{short}"));
    let long = argument.get_long().map(|long| format!("--{long}"));
    let names = argument
        .get_value_names()
        .filter(|_| argument.is_positional());
    let names = names.into_iter().flatten().map(ToString::to_string);
    short.into_iter().chain(long).chain(names).collect()
}

fn define(roff: &mut Roff, term: Vec<Inline>, meaning: &str) {
    roff.control("TP", []).text(term).text([roman(meaning)]);
}
