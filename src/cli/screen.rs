//! `betastep [FILE]`: the debugger on the screen.

use std::{
    io::{IsTerminal, stdout},
    path::Path,
};

use super::{
    console::Console,
    exit::{Exit, Failure},
    options::ProgramOptions,
};
use crate::{
    debugger::{Debugger, Opener},
    tui::{self, Launch},
};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(Args { program }: Args) -> Result<Exit, Failure> {
    let mut console = Console::new(&program.output, &[])?;
    let opener = program.run.opener(&console, None);
    let debugger = program
        .input
        .is_given()
        .then(|| program.open(&mut console, &opener));
    open(
        console,
        debugger.transpose()?,
        opener,
        program.input.path(),
        None,
    )
}

pub fn open(
    console: Console,
    debugger: Option<Debugger>,
    opener: Opener,
    path: Option<&Path>,
    notice: Option<String>,
) -> Result<Exit, Failure> {
    if !stdout().is_terminal() || console.options.json {
        return Err(
            "the screen needs a terminal; without one use `betastep trace`, `betastep run` or \
                    `betastep debug`, and for a trace file `replay --print`"
                .to_owned()
                .into(),
        );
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
