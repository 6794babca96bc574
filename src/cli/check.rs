//! `betastep check`: marks reductions that were written by hand.

use std::{io, path::PathBuf, sync::Arc};

use clap::ValueHint;

use super::{
    Console, Exit, Failure, Format,
    options::{DEFAULT_MAX_CHARS, Input, OutputOptions, PRINTED_STEPS, RunOptions},
    progress::{Count, while_busy},
    unheeded,
};
use crate::{
    analysis::check::{
        Answer, Bounds, Exercise, Marked, Marker, Mistake, Names, Question, Sheet, Verdict, cure,
        mark_blocks,
    },
    debugger::{DEFAULT_MAX_STEPS, Opener, Settings},
    language::{MAX_WARNINGS, Program, dialect_of, has_blocks},
    machine::{Code, Machine, View},
    print::Printer,
    report::{
        check::{Grade, Marking, csv_heading},
        graph::Showing,
    },
    syntax::{Diagnostic, Source, Strategy},
    types::read,
};

const EXAMPLES: &str = "\
A file is a program, then lines that start with --> (one step) or -->* (any number).

Examples:
  betastep check samples/homework.fun
  betastep check samples/homework.fun -s non-strict
  betastep check samples/homework.fun samples/homework-lazy.fun
  betastep check --question samples/question.fun samples/answer.fun --format csv";

/// Comparing each state with a line is far slower than running, so by default it stops sooner.
const COMPARED_STEPS: u64 = 500_000;
/// How much of a term goes, by default, in the line that each of several files gets.
const ONE_LINE_CHARS: usize = 200;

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
    /// Take the definitions, terms, strategy and store from this file; each FILE is an answer to it
    #[arg(long, value_name = "Q", value_hint = ValueHint::FilePath)]
    question: Option<PathBuf>,
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    output: OutputOptions,
}

/// A program that is ready for its terms to be marked.
struct Paper {
    code: Arc<Code>,
    names: Names,
    settings: Settings,
    showing: Showing,
}

struct Checker {
    args: Args,
    console: Console,
    opener: Opener,
    bounds: Bounds,
    count: Count,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let console = Console::new(&args.output, &[Format::Csv])?;
    let (mut opener, limits) = (args.run.opener(&console, None), &args.run.limits);
    // Marks must not depend on whose machine gives them.
    opener.default_strategy.take_if(|_| args.question.is_some());
    let bounds = Bounds {
        compared_steps: limits.steps_or(COMPARED_STEPS),
        max_steps: limits.steps_or(DEFAULT_MAX_STEPS),
        max_edges: limits.steps_or(PRINTED_STEPS),
        max_memory: limits.max_memory,
    };
    let mut checker = Checker {
        count: Count::of(args.files.len()),
        args,
        console,
        opener,
        bounds,
    };
    let question = checker
        .args
        .question
        .clone()
        .map(|it| checker.question(it))
        .transpose()?;
    if checker.args.output.format == Format::Csv {
        checker.console.print(&csv_heading())?;
    }
    for index in 0..checker.args.files.len().max(1) {
        let Args {
            files,
            expression,
            sample,
            ..
        } = &checker.args;
        let input = Input {
            file: files.get(index).cloned(),
            expression: expression.clone(),
            sample: sample.clone(),
        };
        checker.mark_file(input, question.as_ref())?;
        checker.count.advance();
    }
    checker.count.finish();
    checker.console.finish()
}

impl Paper {
    /// For a term whose working could not be judged.
    fn unmarked(&self, term: usize, verdict: Verdict) -> Marked {
        let (program, strategy) = (self.code.program(), self.settings.strategy);
        let own = program.own_term(term);
        let term = Printer::new(&program.tree, &[own], &self.showing.style).string(own);
        let wrong_lines = if let Verdict::Wrong { line, .. } = verdict {
            vec![line]
        } else {
            Vec::new()
        };
        Marked {
            term,
            block: None,
            strategy,
            right_lines: 0,
            wrong_lines,
            verdict,
        }
    }
}

impl Checker {
    fn question(&mut self, file: PathBuf) -> Result<(Question, Paper), Failure> {
        let source = Input {
            file: Some(file),
            expression: None,
            sample: None,
        }
        .source(&mut self.console)?;
        let read = Question::read(&source, &self.opener.reading)
            .and_then(|it| Ok((self.paper(&it.program, &source)?, it)));
        read.map(|(paper, question)| (question, paper))
            .map_err(|mistake| self.console.refuse(&mistake, &source))
    }

    /// Messages quote `source`, which has the working that the program's own text lacks.
    fn paper(&mut self, program: &Arc<Program>, source: &Source) -> Result<Paper, Diagnostic> {
        let (settings, console) = (self.opener.settings_for(program)?, &mut self.console);
        self.count.aside(|| {
            program
                .warnings
                .iter()
                .for_each(|it| console.show(it, source));
            console.caution_once(unheeded::under(&settings, program));
        });
        let mut showing = console.showing(program);
        showing.folds.take_if(|_| self.args.output.json);
        Ok(Paper {
            code: Code::compile(program, settings.scope),
            names: Names::of(program),
            settings,
            showing,
        })
    }

    fn mark_file(&mut self, input: Input, question: Option<&(Question, Paper)>) -> io::Result<()> {
        let read = self.count.aside(|| input.source(&mut self.console));
        let source = read
            .clone()
            .unwrap_or_else(|_| Source::new(&input.file.unwrap_or_default().to_string_lossy(), ""));
        let mut own_paper = None;
        let marks = read
            .map_err(Diagnostic::error)
            .and_then(|_| match question {
                Some((question, paper)) => self.mark_answer(&source, question, paper),
                None => self.mark_sheet(&source, &mut own_paper),
            });
        let paper = question.map(|it| &it.1).or(own_paper.as_ref());
        let marks = marks.unwrap_or_else(|mistake| {
            let verdict = || Verdict::Unreadable(mistake.clone());
            match question {
                Some((question, paper)) => (0..question.program.terms.len())
                    .map(|it| paper.unmarked(it, verdict()))
                    .collect(),
                None => vec![Marked {
                    term: String::new(),
                    block: None,
                    strategy: Strategy::Strict,
                    right_lines: 0,
                    wrong_lines: Vec::new(),
                    verdict: verdict(),
                }],
            }
        });
        self.count.clone().aside(|| {
            self.report(&marks, &source, paper)?;
            self.console.flush()
        })
    }

    fn mark_sheet(
        &mut self,
        source: &Source,
        own_paper: &mut Option<Paper>,
    ) -> Result<Vec<Marked>, Diagnostic> {
        let reading = &self.opener.reading;
        if has_blocks(source, dialect_of(source, reading)) && source.given_term().is_none() {
            return self.busy(|| mark_blocks(&read(source, reading)?, self.bounds));
        }
        let Sheet { program, exercises } = Sheet::read(source, reading)?;
        let paper = own_paper.insert(self.paper(&Arc::new(program), source)?);
        let mut marks = Vec::from_iter(
            exercises
                .iter()
                .map(|it| self.mark(it, source, paper, true)),
        );
        if let [
            Marked {
                verdict: Verdict::Wrong { line, mistake, .. },
                ..
            },
        ] = &mut marks[..]
            && let Some(cure) = self.busy(|| {
                cure(
                    source,
                    &self.opener,
                    &paper.settings.machine(&paper.code, exercises[0].term),
                    *line,
                    self.bounds,
                )
            })
        {
            mistake.reason += &format!("; {cure}");
        }
        Ok(marks)
    }

    fn mark_answer(
        &mut self,
        source: &Source,
        question: &Question,
        paper: &Paper,
    ) -> Result<Vec<Marked>, Diagnostic> {
        Ok(match question.answer(source, paper.settings.strategy)? {
            Answer::Working(all) => all
                .into_iter()
                .enumerate()
                .map(|(term, lines)| {
                    self.mark(
                        &Exercise { term, lines },
                        source,
                        paper,
                        question.allows_leaps,
                    )
                })
                .collect(),
            Answer::Changed(line, how) => {
                let written = source
                    .line_span(line)
                    .map_or("", |it| source.text[it.bytes()].trim());
                let verdict = || {
                    let mistake = Mistake {
                        expected: None,
                        reason: format!("the answer changes the question: {how}"),
                        is_undecided: false,
                    };
                    Verdict::Wrong {
                        line,
                        written: written.to_owned(),
                        is_leap: false,
                        mistake,
                    }
                };
                (0..question.program.terms.len())
                    .map(|it| paper.unmarked(it, verdict()))
                    .collect()
            }
        })
    }

    fn mark(
        &mut self,
        Exercise { term, lines }: &Exercise,
        source: &Source,
        paper: &Paper,
        allows_leaps: bool,
    ) -> Marked {
        let Paper {
            code,
            names,
            settings,
            showing,
        } = paper;
        let doubts = lines.iter().flat_map(|line| {
            code.program()
                .term_warnings(&line.readings[0].text, line.start)
        });
        self.count.aside(|| {
            doubts
                .take(MAX_WARNINGS)
                .for_each(|it| self.console.show(&it, source))
        });
        let in_view = Showing {
            style: code.program().style(self.args.output.ascii),
            view: settings.view,
            folds: showing.folds.clone(),
        };
        let shown = |state: &Machine| in_view.state(state, DEFAULT_MAX_CHARS).to_string();
        let shown =
            (settings.view != View::Substitution).then_some::<&dyn Fn(&Machine) -> String>(&shown);
        let marker = Marker {
            names,
            settings: *settings,
            style: &showing.style,
            bounds: self.bounds,
            allows_leaps,
            shown,
        };
        self.busy(|| marker.mark(settings.machine(code, *term), *term, lines, false))
    }

    /// Several files have a bar instead.
    fn busy<Answer>(&self, work: impl FnOnce() -> Answer) -> Answer {
        if self.args.files.len() > 1 {
            work()
        } else {
            while_busy(work)
        }
    }

    fn report(
        &mut self,
        marks: &[Marked],
        source: &Source,
        paper: Option<&Paper>,
    ) -> io::Result<()> {
        let (console, output) = (&mut self.console, &self.args.output);
        let (is_one_line, is_csv) = (self.args.files.len() > 1, output.format == Format::Csv);
        let is_brief =
            output.max_chars == DEFAULT_MAX_CHARS && !output.json && (is_one_line || is_csv);
        let mut last_complaint = None;
        for (index, marked) in marks.iter().enumerate() {
            let grade = Grade::of(&marked.verdict);
            console.note(match grade {
                Grade::Unfinished if self.args.question.is_none() && marked.block.is_none() => {
                    Exit::Success
                }
                Grade::Right => Exit::Success,
                Grade::Unfinished | Grade::Wrong => Exit::WentWrong,
                Grade::Unreadable => Exit::Refused,
                Grade::Undecided => Exit::NoAnswer,
            });
            if let Verdict::Unreadable(mistake) = &marked.verdict
                && last_complaint.replace(mistake) != Some(mistake)
            {
                if source.text.is_empty() && mistake.labels.is_empty() {
                    console.fail(Exit::Refused, &mistake.message)?;
                } else {
                    console.refuse(mistake, source);
                }
            }
            let (showing, number) = (
                paper.map(|it| &it.showing),
                (marks.len() > 1).then_some(index + 1),
            );
            let max_chars = if is_brief {
                ONE_LINE_CHARS
            } else {
                output.max_chars
            };
            let marking = Marking {
                marked,
                source,
                showing,
                number,
                max_chars,
                is_one_line,
            };
            if is_csv {
                console.print(&marking.csv())?;
            } else if grade != Grade::Unreadable || is_one_line || output.json || number.is_some() {
                console.report(&marking)?;
            }
        }
        Ok(())
    }
}
