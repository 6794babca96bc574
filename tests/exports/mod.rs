//! Runs and comparisons as documents, through the command line.

mod command;
mod documents;
#[cfg(unix)]
mod streams;
mod text;
#[cfg(unix)]
mod writing;

use crate::support::{Answer, Folder, ROOT, command as command_in};

const FORMATS: [&str; 3] = ["markdown", "latex", "html"];

/// Runs a command line, quoted as for a shell.
fn betastep(line: &str) -> Answer {
    Answer::of(&mut command_in(ROOT, &shlex::split(line).unwrap()))
}

/// A document without the parts that every document of its format has.
fn content(document: &str) -> &str {
    let between = |start: &str, end: &str| Some(document.split_once(start)?.1.split_once(end)?.0);
    between("<body>", "</main>")
        .or_else(|| between("\\small\n", "\\end{document}"))
        .unwrap_or(document)
}
