//! `betastep check`: marks reductions that were written by hand.

use std::{path::PathBuf, sync::Arc};

use clap::ValueHint;

use super::{
    Console, Exit, Failure,
    options::{DEFAULT_MAX_CHARS, Input, OutputOptions, PRINTED_STEPS, RunOptions},
    progress::while_busy,
    unheeded,
};
use crate::{
    analysis::check::{Bounds, Sheet, Verdict, check, cure},
    debugger::DEFAULT_MAX_STEPS,
    language::MAX_WARNINGS,
    machine::Code,
    report::{
        check::{Marking, unreadable},
        graph::Showing,
    },
    syntax::{Diagnostic, Source},
};

const EXAMPLES: &str = "\
A file is a program, then lines that start with --> (one step) or -->* (any number).

Examples:
  betastep check samples/homework.fun
  betastep check samples/homework.fun -s non-strict
  betastep check samples/homework.fun samples/homework-lazy.fun";

/// Comparing each state with a line is far slower than running, so by default it stops sooner.
const COMPARED_STEPS: u64 = 500_000;
/// How much of a term goes, by default, in the line that each of several files gets.
const ONE_LINE_CHARS: usize = 200;

/// Check a reduction written by hand, and name the likely slip
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The reductions; - for standard input. Each of several gets one line
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, group = "input")]
    files: Vec<PathBuf>,
    /// The text itself; FILE, if there is one, then gives only its definitions
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    expression: Option<String>,
    /// A built-in sample, in place of FILE
    #[arg(long, value_name = "NAME", group = "input")]
    sample: Option<String>,
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    output: OutputOptions,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let mut console = Console::new(&args.output, &[])?;
    for index in 0..args.files.len().max(1) {
        let input = Input {
            file: args.files.get(index).cloned(),
            expression: args.expression.clone(),
            sample: args.sample.clone(),
        };
        args.mark(&mut console, input)?;
    }
    console.finish()
}

impl Args {
    fn has_several(&self) -> bool {
        self.files.len() > 1
    }

    fn mark(&self, console: &mut Console, input: Input) -> std::io::Result<()> {
        let excuse = match input.source(console) {
            Ok(source) => match self.judge(console, &source) {
                Ok((verdict, showing)) => {
                    console.note(match &verdict {
                        Verdict::Right(_) => Exit::Success,
                        Verdict::Wrong { mistake, .. } if mistake.is_undecided => Exit::NoAnswer,
                        Verdict::Wrong { .. } => Exit::WentWrong,
                    });
                    return console.report(&Marking {
                        verdict: &verdict,
                        source: &source,
                        showing: &showing,
                        max_chars: match self.output.max_chars {
                            DEFAULT_MAX_CHARS if self.has_several() && !self.output.json => {
                                ONE_LINE_CHARS
                            }
                            chars => chars,
                        },
                        is_one_line: self.has_several(),
                    });
                }
                Err(mistake) => {
                    console.refuse(&mistake, &source);
                    console.note(Exit::Refused);
                    let place = mistake.labels.first();
                    let place = place.map(|(span, _)| source.home_of(*span));
                    let line = place.map(|(home, span)| home.position(span.start).0);
                    unreadable(&source.name, line, &mistake.message)
                }
            },
            Err(message) => {
                console.fail(Exit::Refused, &message)?;
                let name = input.file.unwrap_or_default();
                unreadable(&name.to_string_lossy(), None, &message)
            }
        };
        if self.has_several() || self.output.json {
            console.report(&excuse)?;
        }
        Ok(())
    }

    fn judge(
        &self,
        console: &mut Console,
        source: &Source,
    ) -> Result<(Verdict, Showing), Diagnostic> {
        let (opener, limits) = (self.run.opener(console, None), &self.run.limits);
        let Sheet { program, lines } = Sheet::read(source, &opener.reading)?;
        console.warn(&program);
        let doubts = lines
            .iter()
            .flat_map(|line| program.term_warnings(&source.text, line.text.clone()));
        for warning in doubts.take(MAX_WARNINGS) {
            console.show(&warning, source);
        }
        let (settings, mut showing) = (opener.settings_for(&program)?, console.showing(&program));
        console.caution_once(unheeded::under(&settings, program.conventions()));
        let bounds = Bounds {
            compared_steps: limits.steps_or(COMPARED_STEPS),
            max_steps: limits.steps_or(DEFAULT_MAX_STEPS),
            max_edges: limits.steps_or(PRINTED_STEPS),
            max_memory: limits.max_memory,
        };
        let last = program.terms.len() - 1;
        let start = settings.machine(&Code::compile(&Arc::new(program), settings.scope), last);
        let (style, folds) = (&showing.style, showing.folds.as_ref());
        let mark = || check(lines, &source.text, start.clone(), style, folds, bounds);
        let mut verdict = while_busy(mark)?;
        if let Verdict::Wrong { line, mistake } = &mut verdict
            && let Some(cure) = while_busy(|| cure(source, &opener, &start, line.number, bounds))
        {
            mistake.reason += &format!("; {cure}");
        }
        showing.folds.take_if(|_| self.output.json);
        Ok((verdict, showing))
    }
}
