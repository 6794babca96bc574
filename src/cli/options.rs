//! The options that the subcommands share: which program, how to run it, and how to show it.

use std::path::PathBuf;

use clap::{Args, ColorChoice, ValueEnum, ValueHint};

use super::Console;
use crate::{
    debugger::{Opener, Settings},
    language::{Course, Dialect, ReadOptions},
    machine::{Scope, View},
    report::export::Document,
    syntax::StrategyName,
};

/// The default of `--max-steps` where every step is printed.
pub const PRINTED_STEPS: u64 = 10_000;
/// A machine needs about this much before it has done anything.
const LEAST_MEMORY: usize = 64 << 10;

/// All that a subcommand which runs a program takes.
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
#[group(multiple = false)]
pub struct Input {
    /// The program; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// The program itself, in place of FILE
    #[arg(short = 'e', value_name = "TERM", allow_hyphen_values = true)]
    pub expression: Option<String>,
    /// A built-in sample, in place of FILE
    #[arg(long, value_name = "NAME")]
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
    /// Which binding a variable means; dynamic needs the strategy strict
    #[arg(long, value_enum, default_value_t = ScopeName::Static)]
    pub scope: ScopeName,
    /// plain, pure, sfun, reynolds or calcf [default: by the file's extension]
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
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    pub max_chars: usize,
    /// Show terms substituted, or as written with their environment
    #[arg(long, value_enum, default_value_t = ViewName::Substitution)]
    pub view: ViewName,
    /// Show functions by their let names, and label results such as Church numerals
    #[arg(long)]
    pub fold: bool,
    /// The kind of document, where the subcommand makes one
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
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
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Markdown,
    Latex,
    Html,
    Dot,
}

impl Format {
    pub fn document(self) -> Option<Document> {
        match self {
            Self::Markdown => Some(Document::Markdown),
            Self::Latex => Some(Document::Latex),
            Self::Html => Some(Document::Html),
            Self::Text | Self::Dot => None,
        }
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
            view: match output.view {
                ViewName::Substitution => View::Substitution,
                ViewName::Environment => View::Environment,
            },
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
            },
            strategy: self.strategy,
            default_strategy: console.config.strategy,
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

fn size(text: &str) -> Result<usize, String> {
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
