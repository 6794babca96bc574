//! To be written.

use super::exit::{Exit, Failure};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Exit, Failure> {
    Ok(Exit::Refused)
}

/// The derivation of the debugger's term, for the `derive` command under `debug`.
pub fn as_text(
    _: &super::console::Console,
    _: &crate::debugger::Debugger,
) -> Result<String, Failure> {
    Ok(String::new())
}
