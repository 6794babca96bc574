//! `betastep [FILE]`: the debugger on the screen.

use std::io::{IsTerminal, stdout};

use super::{Console, Exit, Failure, ProgramOptions, options::Opened, unheeded::Given};
use crate::{
    debugger::Opener,
    report::files,
    tui::{self, Config, First, Launch},
};

pub fn run(
    ProgramOptions { input, run, output }: &ProgramOptions,
    given: &Given,
) -> Result<Exit, Failure> {
    let mut console = Console::new(output, &[])?;
    console.cautions.extend(given.warnings());
    let opener = run.opener(&console, None);
    let source = input
        .is_given()
        .then(|| input.source(&mut console))
        .transpose()?;
    let first = match source {
        None => First::Samples,
        Some(source) => match opener.open(&source) {
            Err(_) if opener.lone_definitions(&source).is_some() => First::Definitions(source),
            opened => First::Run(console.welcome(opened, &source)?.into()),
        },
    };
    open(console, first, opener, input.opened(), None)
}

pub fn open(
    console: Console,
    first: First,
    opener: Opener,
    opened: Opened,
    notice: Option<String>,
) -> Result<Exit, Failure> {
    if !stdout().is_terminal() || console.options.json {
        let message = "the screen needs a terminal; without one use `betastep trace`, \
                       `betastep run` or `betastep debug`, and for a trace file `replay --print`";
        return Err(message.into());
    }
    tui::open(Launch {
        first,
        // A pipe has given all that it had, and cannot take edits.
        path: opened.program().filter(|path| !files::is_special(path)),
        trace: opened.file.clone().filter(|_| opened.is_trace),
        input: opened.file,
        opener,
        color: console.has_color(&stdout()),
        ascii: console.options.ascii,
        theme: console.theme.clone(),
        config: Config {
            leaves_mouse: console.config.leaves_mouse || console.options.no_mouse,
            ..console.config.clone()
        },
        notice,
        warnings: console.cautions,
    })?;
    Ok(Exit::Success)
}
