//! The options that the subcommands share: which program, how to run it, and how to show it.

use std::{io::IsTerminal, ops::RangeInclusive, path::PathBuf};

use clap::{Args, ColorChoice, ValueEnum, ValueHint};

use super::Console;
use crate::{
    debugger::{Command, Opener, Settings},
    language::{Course, Dialect, Extras, ReadOptions},
    machine::{Scope, View},
    report::export::{Document, Page},
    syntax::StrategyName,
};

/// The default of `--max-steps` where every step is printed.
pub const PRINTED_STEPS: u64 = 10_000;
pub const DEFAULT_MAX_CHARS: usize = 10_000;
/// In characters. A step needs room beside its rule, and TeX has a largest length.
const WIDTHS: RangeInclusive<usize> = 20..=1000;
/// The width of a small typewriter character in a document of 11 points, such as Beamer's.
const CHARACTER_POINTS: f64 = 5.25;
/// A machine needs about this much before it has done anything.
const LEAST_MEMORY: usize = 64 << 10;

// All that a subcommand which runs a program takes. A doc comment would replace its summary.
#[derive(Args, Clone, Debug)]
#[group(skip)]
pub struct ProgramOptions {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub run: RunOptions,
    #[command(flatten)]
    pub output: OutputOptions,
}

/// The file that a session was opened on, as the command line names it. No output may replace it.
#[derive(Clone, Default)]
pub struct Opened {
    pub file: Option<PathBuf>,
    pub is_trace: bool,
}

#[derive(Args, Clone, Debug)]
#[group(skip)]
pub struct Input {
    /// The program; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// The program itself, or with FILE a term to run in place of the file's own
    #[arg(short = 'e', value_name = "TERM", allow_hyphen_values = true)]
    pub expression: Option<String>,
    /// A built-in sample, in place of FILE
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    pub sample: Option<String>,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Running")]
pub struct RunOptions {
    /// strict, non-strict, normal, lazy, applicative, head, unrestricted, lazy-term or lazy-copy
    /// [default: strict]
    #[arg(short, long, value_name = "NAME")]
    pub strategy: Option<StrategyName>,
    /// A location's first value; may be repeated
    #[arg(long, value_name = "L=VALUE")]
    pub store: Vec<String>,
    /// Under non-strict and lazy, go on into the parts of the resulting data
    #[arg(long)]
    pub deep: bool,
    /// Under normal, go on from the beta-normal form with eta steps
    #[arg(long)]
    pub eta: bool,
    /// In the pure dialect, read a number that nothing binds as a Church numeral
    #[arg(long)]
    pub numerals: bool,
    /// Which binding a variable means; dynamic needs the strategy strict
    #[arg(long, value_enum, default_value_t = ScopeName::Static)]
    pub scope: ScopeName,
    /// plain, pure, sfun, reynolds, calcf, ocaml or haskell [default: by the file's extension]
    #[arg(long, value_name = "NAME")]
    pub dialect: Option<Dialect>,
    /// minho, famaf, sfun, calcf or fun-imp: that course's dialect, rules and notation
    #[arg(long, value_name = "NAME")]
    pub course: Option<Course>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Running")]
pub struct Limits {
    /// 0 for no limit [default: 100000000; 10000 where every step is printed; none on the screen]
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,
    /// For the run and its history, as in 64MiB
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "1GiB")]
    pub max_memory: usize,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Output")]
pub struct OutputOptions {
    /// Cut longer terms, away from the redex; 0 for no limit
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_CHARS)]
    pub max_chars: usize,
    /// Show terms substituted, as written with their environment, or with indices for variables
    #[arg(long, value_enum, default_value_t = ViewName::Substitution)]
    pub view: ViewName,
    /// Show functions by their let names, and label results such as Church numerals
    #[arg(long)]
    pub fold: bool,
    /// Show every step, or only those that enter a named function
    #[arg(long, value_enum, default_value_t = DetailName::All)]
    pub detail: DetailName,
    /// Hide the steps of this function's code, or with `library` the library's; may be repeated
    #[arg(long, value_name = "F")]
    pub skip: Vec<String>,
    /// The kind of document, where the subcommand makes one
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// With --format latex, print the body alone, for a paper or a Beamer frame
    #[arg(long)]
    pub fragment: bool,
    /// Fit steps and trees to so many characters, or in LaTeX to a length such as 12cm
    /// [default: the terminal or the page; 58 with --fragment]
    #[arg(long, value_name = "WIDTH", value_parser = width)]
    pub width: Option<usize>,
    /// Print JSON Lines
    #[arg(long)]
    pub json: bool,
    /// dark, light, high-contrast, colour-blind, mono, or a TOML file
    #[arg(long, value_name = "NAME|FILE")]
    pub theme: Option<String>,
    /// When to use colour; NO_COLOR is honoured
    #[arg(long, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub color: ColorChoice,
    /// Keep to ASCII, the program's own names aside
    #[arg(long)]
    pub ascii: bool,
    /// Leave the mouse to the terminal, for selecting text on the screen
    #[arg(long)]
    pub no_mouse: bool,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeName {
    Static,
    Dynamic,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewName {
    Substitution,
    Environment,
    DeBruijn,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum DetailName {
    All,
    Calls,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Markdown,
    Latex,
    Html,
    Dot,
    Csv,
}

impl OutputOptions {
    pub fn document(&self) -> Option<Document> {
        match self.format {
            Format::Markdown => Some(Document::Markdown),
            Format::Latex => Some(Document::Latex(self.page())),
            Format::Html => Some(Document::Html),
            Format::Text | Format::Dot | Format::Csv => None,
        }
    }

    /// What `--detail` and `--skip` stand for.
    pub fn commands(&self) -> Vec<Command> {
        let detail = (self.detail == DetailName::Calls).then_some(Command::Detail(Some(true)));
        self.skip
            .iter()
            .map(|name| Command::Skip(Some(name.clone())))
            .chain(detail)
            .collect()
    }

    pub fn page(&self) -> Page {
        Page {
            is_fragment: self.fragment,
            width: self.width,
            is_ascii: self.ascii,
        }
    }

    pub fn view(&self) -> View {
        match self.view {
            ViewName::Substitution => View::Substitution,
            ViewName::Environment => View::Environment,
            ViewName::DeBruijn => View::DeBruijn,
        }
    }
}

/// Whether to use colour on a stream.
pub fn has_color(choice: ColorChoice, stream: &impl IsTerminal) -> bool {
    let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => stream.is_terminal() && !is_declined,
    }
}

impl Opened {
    /// The file that the program is in, if it is in one.
    pub fn program(&self) -> Option<PathBuf> {
        self.file
            .clone()
            .filter(|path| !self.is_trace && path.as_os_str() != "-")
    }
}

impl Input {
    pub fn opened(&self) -> Opened {
        Opened {
            file: self.file.clone(),
            is_trace: false,
        }
    }

    pub fn is_given(&self) -> bool {
        self.file.is_some() || self.expression.is_some() || self.sample.is_some()
    }
}

impl Limits {
    /// `--max-steps` as a number to compare with.
    pub fn steps_or(&self, default: u64) -> u64 {
        match self.max_steps {
            Some(0) => u64::MAX,
            steps => steps.unwrap_or(default),
        }
    }

    /// `default_steps` applies where `--max-steps` is not given.
    pub fn settings(&self, output: &OutputOptions, default_steps: Option<u64>) -> Settings {
        Settings {
            max_steps: self.max_steps.or(default_steps).filter(|&steps| steps > 0),
            max_memory: self.max_memory,
            view: output.view(),
            fold: output.fold,
            ..Settings::default()
        }
    }
}

impl RunOptions {
    pub fn opener(&self, console: &Console, default_steps: Option<u64>) -> Opener {
        Opener {
            reading: ReadOptions {
                dialect: self.dialect,
                course: self.course,
                store: self.store.clone(),
                library: None,
                extras: Extras {
                    has_numerals: self.numerals,
                    has_eta: self.eta,
                    is_literal: false,
                },
            },
            strategy: self.strategy,
            default_strategy: console.config.strategy,
            commands: console.options.commands(),
            settings: Settings {
                deep: self.deep,
                scope: match self.scope {
                    ScopeName::Static => Scope::Static,
                    ScopeName::Dynamic => Scope::Dynamic,
                },
                ..self.limits.settings(&console.options, default_steps)
            },
        }
    }
}

fn count(text: &str) -> Result<u64, String> {
    let count = text.replace([',', '_'], "").parse();
    count.map_err(|_| "expected a whole number, such as 10000".to_owned())
}

fn width(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let expected = "expected a number of characters, such as 60, or a length in cm, mm, in or pt";
    let points = match unit {
        "" => CHARACTER_POINTS,
        "pt" => 1.0,
        "mm" => 2.845,
        "cm" => 28.45,
        "in" => 72.27,
        _ => return Err(expected.to_owned()),
    };
    let number = number.trim().parse::<f64>().map_err(|_| expected)?;
    let (width, least, most) = (
        (number * points / CHARACTER_POINTS) as usize,
        WIDTHS.start(),
        WIDTHS.end(),
    );
    let bounds = || format!("a line holds from {least} to {most} characters, at about 5 to 1cm");
    WIDTHS.contains(&width).then_some(width).ok_or_else(bounds)
}

pub fn size(text: &str) -> Result<usize, String> {
    let unit_start = text.find(char::is_alphabetic).unwrap_or(text.len());
    let (number, unit) = text.split_at(unit_start);
    let factor: f64 = match unit.to_lowercase().as_str() {
        "" | "b" => 1.0,
        "k" | "kib" => 1024.0,
        "m" | "mib" => 1024.0_f64.powi(2),
        "g" | "gib" => 1024.0_f64.powi(3),
        "kb" => 1e3,
        "mb" => 1e6,
        "gb" => 1e9,
        _ => return Err("the units are KiB, MiB, GiB, kB, MB and GB".to_owned()),
    };
    let number = number.trim().parse::<f64>();
    let number = number.map_err(|_| "expected a size, such as 64MiB")?;
    let bytes = Some((number * factor) as usize).filter(|&bytes| bytes >= LEAST_MEMORY);
    bytes.ok_or_else(|| "the least is 64KiB".to_owned())
}
