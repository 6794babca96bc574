//! `betastep denote`: the denotation of each term, or the chain of one recursive function.

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::{
    console::Console,
    exit::{Exit, Failure},
    options::ProgramOptions,
    types::read_program,
};
use crate::{
    analysis::denotation::{DEFAULT_DEPTH, Denotation, Denotations, Limits, Settings, Stop},
    debugger::{DEFAULT_MAX_STEPS, grouped},
    machine::arithmetic::MAX_INTEGER_BITS,
    print::{Printer, Style},
    syntax::{Diagnostic, Program, Strategy},
};

const EXAMPLES: &str = "\
Examples:
  betastep denote --sample fact --depth 3
  betastep denote --sample fact --chain fact
  betastep denote -s non-strict -e '(1, error).1'";

const DEFAULT_CHAIN_DEPTH: u64 = 8;
/// The table has this many rows, and as many columns.
const MOST_CHAIN_DEPTH: u64 = 1_000;

/// Compute the denotation, eager under strict and normal under non-strict
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Each recursive definition denotes the Nth element of its chain [default: 1000; 8 with --chain]
    #[arg(long, value_name = "N")]
    depth: Option<u64>,
    /// Tabulate the chain of this recursive function of an integer
    #[arg(long, value_name = "NAME")]
    chain: Option<String>,
    #[command(flatten)]
    program: ProgramOptions,
}

#[derive(Serialize)]
struct Meaning {
    outcome: &'static str,
    value: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
}

#[derive(Serialize)]
struct ChainLine {
    n: usize,
    results: Vec<Meaning>,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let ProgramOptions { run, output, .. } = &args.program;
    let mut console = Console::new(output, &[])?;
    if let Some(other) = run
        .strategy
        .filter(|strategy| !matches!(strategy, Strategy::Strict | Strategy::NonStrict))
    {
        let choices = "the choices are strict (eager) and non-strict (normal)";
        return Err(format!(
            "there are no semantic equations for `{}`; {choices}",
            other.name()
        )
        .into());
    }
    let depth = args.depth.unwrap_or(if args.chain.is_some() {
        DEFAULT_CHAIN_DEPTH
    } else {
        DEFAULT_DEPTH
    });
    if args.chain.is_some() && depth > MOST_CHAIN_DEPTH {
        return Err(
            format!("--depth {depth} passes the limit of {MOST_CHAIN_DEPTH} for --chain").into(),
        );
    }
    let program = read_program(&args.program, &mut console)?;
    let style = console.style(&program);
    let usual = console.config.strategy.filter(|_| !program.names_strategy);
    let steps = run.limits.max_steps.unwrap_or(DEFAULT_MAX_STEPS);
    let settings = Settings {
        eager: matches!(
            run.strategy.or(usual).unwrap_or(program.strategy),
            Strategy::Strict | Strategy::Applicative
        ),
        depth,
        limits: Limits {
            steps: if steps == 0 { u64::MAX } else { steps },
            memory: run.limits.max_memory,
        },
        longest: if output.max_chars == 0 {
            usize::MAX
        } else {
            output.max_chars
        },
        bottom: bottom(&style),
    };
    let denotations = Denotations::of(&program, settings)
        .map_err(|mistake| console.refuse(&mistake, &program.source))?;
    if let Some(warning) = denotations.eager_rec() {
        console.show(&warning, &program.source);
    }
    if let Some(name) = &args.chain {
        let rows = denotations.chain(name, |denotation| Meaning::of(&denotation, &style));
        let rows = rows.map_err(|mistake| console.refuse(&mistake, &program.source))?;
        print_chain(&mut console, name, rows, &style)?;
        return console.finish(Exit::Success);
    }
    if program.terms.is_empty() {
        return Err(console.refuse(&program.missing_term(), &program.source));
    }
    let mut exit = Exit::Success;
    for &term in &program.terms {
        let denotation = console.while_busy(|| denotations.denote(term));
        let meaning = Meaning::of(&denotation, &style);
        match denotation {
            Err(Stop::Free(_)) => {}
            _ if output.json => console.print_json(&meaning)?,
            _ => console.print(meaning.text(&style))?,
        }
        if let Err(stop) = denotation {
            let (status, remark) = explain(stop, &program, &settings);
            remark.inspect(|remark| console.show(remark, &program.source));
            exit = exit.max(status);
        }
    }
    console.finish(exit)
}

fn bottom(style: &Style) -> &'static str {
    style.symbol("⊥", "_|_")
}

impl Meaning {
    fn of(denotation: &Denotation, style: &Style) -> Self {
        let outcome = match denotation {
            Ok(_) => "value",
            Err(Stop::Error) => "error",
            Err(Stop::TypeError) => "typeerror",
            Err(Stop::Bottom) => "bottom",
            Err(Stop::Steps | Stop::Memory | Stop::IntegerSize | Stop::Free(_)) => "limit",
        };
        let answer = denotation.as_ref().ok();
        let value = answer
            .map(|answer| Printer::new(&answer.tree, &[answer.root], style).string(answer.root));
        Self {
            outcome,
            value,
            cut: answer.is_some_and(|answer| answer.is_cut),
        }
    }

    fn text(&self, style: &Style) -> &str {
        match (&self.value, self.outcome) {
            (Some(value), _) => value,
            (None, "bottom") => bottom(style),
            (None, "limit") => "undecided",
            (None, outcome) => outcome,
        }
    }
}

/// The exit status where there is no value, and what to say about it.
fn explain(stop: Stop, program: &Program, settings: &Settings) -> (Exit, Option<Diagnostic>) {
    let undecided = |why: String| Diagnostic::error(format!("the denotation is undecided: {why}"));
    let remark = match stop {
        Stop::Error | Stop::TypeError => return (Exit::WentWrong, None),
        Stop::Free(variable) => {
            let mistake = Diagnostic::error("the denotation depends on a free variable")
                .at(program.tree.span(variable), "nothing binds this")
                .help("give it a value with `let`");
            return (Exit::Refused, Some(mistake));
        }
        Stop::Bottom => Diagnostic::warning(format!(
            "there is no value at depth {}",
            grouped(settings.depth)
        ))
        .help("if the program ends under this strategy, a greater --depth gives its value"),
        Stop::Steps => undecided(format!(
            "it passes {} steps, the limit of --max-steps",
            grouped(settings.limits.steps)
        )),
        Stop::Memory => undecided("it needs more memory than --max-memory allows".to_owned()),
        Stop::IntegerSize => undecided(format!(
            "an integer passes the limit of {} bits",
            grouped(MAX_INTEGER_BITS as u64)
        )),
    };
    (Exit::NoAnswer, Some(remark))
}

/// A row for each element of the chain, and a column for each argument.
fn print_chain(
    console: &mut Console,
    name: &str,
    rows: Vec<Vec<Meaning>>,
    style: &Style,
) -> Result<(), Failure> {
    if console.options.json {
        let mut lines = rows
            .into_iter()
            .enumerate()
            .map(|(n, results)| ChainLine { n, results });
        return Ok(lines.try_for_each(|line| console.print_json(&line))?);
    }
    let arguments: Vec<String> = (0..rows.len())
        .map(|argument| argument.to_string())
        .collect();
    let labels: Vec<String> = arguments
        .iter()
        .map(|element| element_name(element, style))
        .collect();
    let mut table: Vec<Vec<&str>> = vec![
        [name]
            .into_iter()
            .chain(arguments.iter().map(String::as_str))
            .collect(),
    ];
    for (label, row) in labels.iter().zip(&rows) {
        table.push(
            [label.as_str()]
                .into_iter()
                .chain(row.iter().map(|meaning| meaning.text(style)))
                .collect(),
        );
    }
    let width_of = |column: usize| {
        table
            .iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..=rows.len()).map(width_of).collect();
    for (index, row) in table.iter().enumerate() {
        let padding = |column: usize| " ".repeat(widths[column] - row[column].width());
        let cells: String = (1..row.len())
            .map(|column| format!("  {}{}", padding(column), row[column]))
            .collect();
        console.print(&format!(
            "{}{} {}{cells}",
            row[0],
            padding(0),
            style.symbol("│", "|")
        ))?;
        if index == 0 {
            let line = |cells: usize| style.symbol("─", "-").repeat(cells);
            console.print(&format!(
                "{}{}{}",
                line(widths[0] + 1),
                style.symbol("┼", "+"),
                line(cells.width())
            ))?;
        }
    }
    Ok(())
}

/// `F³⊥`, from the digits of its number.
fn element_name(digits: &str, style: &Style) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    if style.ascii {
        return format!("F^{digits} {}", bottom(style));
    }
    let raised: String = digits
        .bytes()
        .map(|digit| RAISED[usize::from(digit - b'0')])
        .collect();
    format!("F{raised}⊥")
}
