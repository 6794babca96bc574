//! `betastep samples`: lists the built-in samples, or prints one.

use std::io::{Write, stdout};

use serde_json::json;

use super::exit::{Exit, Failure};
use crate::samples;

const EXAMPLES: &str = "\
Examples:
  betastep samples
  betastep samples fact > fact.fun";

/// List the built-in samples, or print one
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
    let mut out = stdout().lock();
    let chosen = args.name.as_deref().map(samples::find).transpose()?;
    let width = samples::ALL
        .iter()
        .map(|sample| sample.name.len())
        .max()
        .unwrap_or(0);
    for sample in chosen.map_or(samples::ALL, std::slice::from_ref) {
        let samples::Sample {
            name,
            file,
            summary,
            text,
        } = sample;
        if args.json {
            writeln!(
                out,
                "{}",
                json!({"name": name, "file": file, "summary": summary, "text": text})
            )?;
        } else if chosen.is_some() {
            out.write_all(text.as_bytes())?;
        } else {
            writeln!(out, "{name:width$}  {summary}")?;
        }
    }
    out.flush()?;
    Ok(Exit::Success)
}
