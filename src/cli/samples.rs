//! `betastep samples`: lists the built-in samples, or prints one.

use super::{Exit, Failure, console::print_only};
use crate::samples::{self, Sample};

const EXAMPLES: &str = "\
Examples:
  betastep samples
  betastep samples fact > fact.fun";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The sample to print
    name: Option<String>,
    /// Print JSON Lines
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let chosen = args.name.as_deref().map(samples::find).transpose()?;
    let names = samples::ALL.iter().map(|sample| sample.name.len());
    let width = names.max().unwrap_or(0);
    let show = |sample: &Sample| match chosen {
        _ if args.json => format!("{}\n", serde_json::json!(sample)),
        Some(_) => sample.text.to_owned(),
        None => format!("{:width$}  {}\n", sample.name, sample.summary),
    };
    let shown = chosen.map_or(samples::ALL, std::slice::from_ref);
    print_only(String::from_iter(shown.iter().map(show)).as_bytes())
}
