//! `betastep [FILE]`: the debugger on the screen.

use std::{
    io::{IsTerminal, stdout},
    path::Path,
};

use super::{Console, Exit, Failure, ProgramOptions};
use crate::{
    debugger::{Debugger, Opener},
    tui::{self, Launch},
};

pub fn run(ProgramOptions { input, run, output }: &ProgramOptions) -> Result<Exit, Failure> {
    let mut console = Console::new(output, &[])?;
    let opener = run.opener(&console, None);
    let debugger = match input.is_given() {
        true => Some(console.open(&opener, &input.source()?)?),
        false => None,
    };
    open(console, debugger, opener, input.path(), None)
}

pub fn open(
    console: Console,
    debugger: Option<Debugger>,
    opener: Opener,
    path: Option<&Path>,
    notice: Option<String>,
) -> Result<Exit, Failure> {
    if !stdout().is_terminal() || console.options.json {
        let message = "the screen needs a terminal; without one use `betastep trace`, \
                       `betastep run` or `betastep debug`, and for a trace file `replay --print`";
        return Err(message.into());
    }
    tui::open(Launch {
        debugger,
        path: path.map(Path::to_owned),
        opener,
        color: console.has_color(&stdout()),
        ascii: console.options.ascii,
        theme: console.theme.clone(),
        config: console.config.clone(),
        notice,
    })?;
    Ok(Exit::Success)
}
