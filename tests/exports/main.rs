//! Runs and comparisons as documents, through the command line.

mod command;
mod documents;
mod text;

use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;

const FORMATS: [&str; 3] = ["markdown", "latex", "html"];

struct Answer {
    status: i32,
    out: String,
    err: String,
}

/// Runs a command line, quoted as for a shell.
fn betastep_in(folder: &Path, line: &str) -> Answer {
    let no_settings = tempfile::NamedTempFile::new().unwrap();
    let output = cargo_bin_cmd!()
        .args(shlex::split(line).unwrap())
        .current_dir(folder)
        .env("BETASTEP_CONFIG", no_settings.path())
        .output()
        .unwrap();
    Answer {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn betastep(line: &str) -> Answer {
    betastep_in(Path::new("."), line)
}

/// A document without the parts that every document of its format has.
fn content(document: &str) -> &str {
    let between = |start: &str, end: &str| Some(document.split_once(start)?.1.split_once(end)?.0);
    between("<body>", "</main>")
        .or_else(|| between("\\small\n", "\\end{document}"))
        .unwrap_or(document)
}
