//! `betastep check`: marks reductions that were written by hand.

use std::{path::PathBuf, sync::Arc};

use clap::ValueHint;
use serde_json::json;

use super::{
    console::Console,
    exit::{Exit, Failure, complain},
    options::{Input, OutputOptions, PRINTED_STEPS, RunOptions},
};
use crate::{
    analysis::check::{Bounds, Sheet, Verdict, check},
    debugger::{DEFAULT_MAX_STEPS, Opener},
    machine::Code,
    print::Style,
    report::check::Report,
    syntax::{Diagnostic, Source, visible},
};

const EXAMPLES: &str = "\
A file is a program, then lines that start with --> (one step) or -->* (any number).

Examples:
  betastep check samples/homework.fun
  betastep check samples/homework.fun -s non-strict
  betastep check samples/homework.fun samples/homework-lazy.fun";

/// Comparing each state with a line is far slower than running, so by default it stops sooner.
const COMPARED_STEPS: u64 = 500_000;

/// Check a reduction written by hand, and name the likely slip
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The reductions; - for standard input. Each of several gets one line
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, group = "input")]
    files: Vec<PathBuf>,
    /// The text itself, in place of FILE
    #[arg(
        short = 'e',
        value_name = "TEXT",
        allow_hyphen_values = true,
        group = "input"
    )]
    expression: Option<String>,
    /// A built-in sample, in place of FILE
    #[arg(long, value_name = "NAME", group = "input")]
    sample: Option<String>,
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    output: OutputOptions,
}

struct Marker {
    console: Console,
    opener: Opener,
    is_one_of_several: bool,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let console = Console::new(&args.output, &[])?;
    let mut opener = args.run.opener(&console, None);
    opener.settings.max_steps = args
        .run
        .limits
        .max_steps
        .map(|steps| if steps == 0 { u64::MAX } else { steps });
    let mut marker = Marker {
        console,
        opener,
        is_one_of_several: args.files.len() > 1,
    };
    let (expression, sample) = (args.expression, args.sample);
    let mut files = args.files.into_iter();
    let first = Input {
        file: files.next(),
        expression,
        sample,
    };
    let others = files.map(|file| Input {
        file: Some(file),
        expression: None,
        sample: None,
    });
    let mut exit = Exit::Success;
    for input in std::iter::once(first).chain(others) {
        exit = exit.max(marker.mark(&input)?);
    }
    marker.console.finish(exit)
}

impl Marker {
    fn mark(&mut self, input: &Input) -> Result<Exit, Failure> {
        let source = match input.source() {
            Ok(source) => source,
            Err(message) => {
                self.console.flush()?;
                complain(&message);
                let name = input.file.clone().unwrap_or_default();
                return self.unreadable(&name.to_string_lossy(), None, &message);
            }
        };
        let (verdict, style) = match self.judge(&source) {
            Ok(judged) => judged,
            Err(mistake) => {
                self.console.show(&mistake, &source);
                let line = mistake
                    .labels
                    .first()
                    .map(|(span, _)| source.position(span.start).0);
                return self.unreadable(&source.name, line, &mistake.message);
            }
        };
        let max_chars = self.console.options.max_chars;
        let report = Report {
            verdict: &verdict,
            source: &source,
            style: &style,
            max_chars,
        };
        match (self.console.options.json, self.is_one_of_several) {
            (true, _) => self.console.print_json(&report.json())?,
            (false, true) => self.console.print(&report.one_line())?,
            (false, false) => self.console.print(&report.text())?,
        }
        Ok(match verdict {
            Verdict::Right(_) => Exit::Success,
            Verdict::Wrong { mistake, .. } if mistake.is_undecided => Exit::NoAnswer,
            Verdict::Wrong { .. } => Exit::WentWrong,
        })
    }

    fn judge(&mut self, source: &Source) -> Result<(Verdict, Style), Diagnostic> {
        let Sheet { program, lines } = Sheet::read(source, &self.opener.reading)?;
        if !self.is_one_of_several {
            self.console.warn(&program);
        }
        let settings = self.opener.settings_for(&program)?;
        let style = self.console.style(&program);
        let bounds = Bounds {
            compared_steps: settings.max_steps.unwrap_or(COMPARED_STEPS),
            max_steps: settings.max_steps.unwrap_or(DEFAULT_MAX_STEPS),
            max_edges: settings.max_steps.unwrap_or(PRINTED_STEPS),
            max_memory: settings.max_memory,
        };
        let start = settings.machine(&Code::compile(&Arc::new(program), settings.scope), 0);
        let verdict = self
            .console
            .while_busy(|| check(lines, &source.text, start, &style, bounds));
        Ok((verdict?, style))
    }

    /// Among several files, one that cannot be read still gets its line.
    fn unreadable(
        &mut self,
        name: &str,
        line: Option<usize>,
        reason: &str,
    ) -> Result<Exit, Failure> {
        if self.is_one_of_several && self.console.options.json {
            let fields = json!({"ok": false, "line": line, "expected": null, "reason": reason, "file": name});
            self.console.print_json(&fields)?;
        } else if self.is_one_of_several {
            let place = line.map_or(String::new(), |line| format!(" at line {line}"));
            self.console
                .print(&visible(&format!("{name}: unreadable{place}: {reason}")))?;
        }
        Ok(Exit::Refused)
    }
}
