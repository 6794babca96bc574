//! `betastep denote`: the denotation of each term, or the chain of one recursive function.

use super::{Console, Exit, Failure, ProgramOptions, options::PRINTED_STEPS, progress::while_busy};
use crate::{
    analysis::denotation::{DEFAULT_DEPTH, Denotations, Limits, Settings, Stop},
    debugger::DEFAULT_MAX_STEPS,
    report::denotation::{Chain, Meaning, Worked, bottom, remark},
    syntax::Strategy,
};

const EXAMPLES: &str = "\
Examples:
  betastep denote --sample fact --depth 3
  betastep denote --sample fact --chain fact
  betastep denote --steps -e '(fun x -> x + 1) 2'
  betastep denote -s non-strict -e '(1, error).1'";

const DEFAULT_CHAIN_DEPTH: u64 = 8;
/// The table has this many rows, and as many columns.
const MOST_CHAIN_DEPTH: u64 = 1_000;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Each recursive definition denotes the Nth element of its chain [default: 1000; 8 with --chain]
    #[arg(long, value_name = "N")]
    depth: Option<u64>,
    /// Tabulate the chain of this recursive function of an integer
    #[arg(long, value_name = "NAME")]
    chain: Option<String>,
    /// Work the denotation out by its equations, line by line
    #[arg(long, conflicts_with = "chain")]
    steps: bool,
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let ProgramOptions { run, output, .. } = &args.program;
    let mut console = Console::new(output, &[])?;
    let depth = match args.chain {
        Some(_) => args.depth.unwrap_or(DEFAULT_CHAIN_DEPTH),
        None => args.depth.unwrap_or(DEFAULT_DEPTH),
    };
    if args.chain.is_some() && depth > MOST_CHAIN_DEPTH {
        let limit = format!("the limit of {MOST_CHAIN_DEPTH} for --chain");
        return Err(format!("--depth {depth} passes {limit}").into());
    }
    let program = args.program.read(&mut console)?;
    program.dialect.require_calculus("`denote`")?;
    console.warn(&program);
    let (style, source) = (&console.style(&program), &program.source);
    let usual = console.config.strategy.filter(|_| !program.names_strategy);
    let asked = run
        .strategy
        .map(|name| program.conventions().strategy_called(name));
    if let Some(other) = asked.filter(|it| !matches!(it, Strategy::Strict | Strategy::NonStrict)) {
        let choices = "the choices are strict (eager) and non-strict (normal)";
        return Err(format!("there are no semantic equations for `{other}`; {choices}").into());
    }
    let strategy = asked.or(usual).unwrap_or(program.strategy);
    let settings = Settings {
        eager: matches!(strategy, Strategy::Strict | Strategy::Applicative),
        depth,
        limits: Limits {
            steps: run.limits.steps_or(if args.steps {
                PRINTED_STEPS
            } else {
                DEFAULT_MAX_STEPS
            }),
            memory: run.limits.max_memory,
        },
        longest: match output.max_chars {
            0 => usize::MAX,
            chars => chars,
        },
        bottom: bottom(style),
    };
    let denotations = Denotations::of(&program, settings);
    let denotations = denotations.map_err(|mistake| console.refuse(&mistake, source))?;
    if let Some(warning) = denotations.eager_rec() {
        console.show(&warning, source);
    }
    if let Some(name) = &args.chain {
        let rows = denotations.chain(name, |denotation| {
            Meaning::of(&denotation, style, output.max_chars)
        });
        let rows = rows.map_err(|mistake| console.refuse(&mistake, source))?;
        match rows {
            Ok(rows) => console.report(&Chain { name, rows, style })?,
            Err(stop) => {
                remark(stop, &program, &settings).inspect(|remark| console.show(remark, source));
                console.note(Exit::NoAnswer);
            }
        }
        return console.finish();
    }
    if program.terms.is_empty() {
        return Err(console.refuse(&program.missing_term(), source));
    }
    for &term in &program.terms {
        let (denotation, steps) =
            while_busy(|| denotations.denote(term, args.steps.then_some(style)));
        let meaning = Meaning::of(&denotation, style, output.max_chars);
        match denotation {
            Err(Stop::Free(_)) => {}
            _ if args.steps => console.report(&Worked { meaning, steps })?,
            _ => console.report(&meaning)?,
        }
        if let Err(stop) = denotation {
            remark(stop, &program, &settings).inspect(|remark| console.show(remark, source));
            console.note(match stop {
                Stop::Error | Stop::TypeError => Exit::WentWrong,
                Stop::Free(_) => Exit::Refused,
                Stop::Bottom | Stop::Steps | Stop::Memory | Stop::IntegerSize => Exit::NoAnswer,
            });
        }
    }
    console.finish()
}
