//! What a line that is being typed after `:` could become.

use std::{fs, path::Path};

use super::{actions, session::Session, settings::Theme};
use crate::{
    debugger::{COMMANDS, Usage, function_names},
    machine::Rule,
    syntax::Strategy,
};

const MOST_FILES: usize = 2000;

fn usages() -> impl Iterator<Item = &'static Usage> {
    COMMANDS.iter().chain([&actions::WRITE])
}

/// The command that the line starts with.
pub fn usage(line: &str) -> Option<&'static Usage> {
    let name = line.split_whitespace().next()?;
    usages().find(|usage| usage.name == name)
}

/// The part of the line that stays, and the words that could end it.
pub fn candidates<'line>(line: &'line str, session: Option<&Session>) -> (&'line str, Vec<String>) {
    let takes_file = ["save ", "export ", "write "]
        .into_iter()
        .find(|name| line.starts_with(name));
    let start = takes_file.map_or_else(|| line.rfind(' ').map_or(0, |space| space + 1), str::len);
    let (settled, typed) = line.split_at(start);
    let mut words = match takes_file {
        Some(_) => files(typed),
        None => words_after(&settled.split_whitespace().collect::<Vec<_>>(), session),
    };
    words.retain(|word| word.starts_with(typed));
    (settled, words)
}

fn words_after(settled: &[&str], session: Option<&Session>) -> Vec<String> {
    fn owned<Word: ToString>(words: impl IntoIterator<Item = Word>) -> Vec<String> {
        words.into_iter().map(|word| word.to_string()).collect()
    }
    match (settled, session.map(|session| &session.debugger)) {
        ([], _) => {
            let own = actions::all()
                .map(|entry| entry.line)
                .filter(|line| usage(line).is_none());
            owned(usages().map(|usage| usage.name).chain(own))
        }
        (["strategy"], _) => owned(Strategy::ALL),
        (["break"], _) => owned(["call", "rule", "line", "redex"]),
        (["break", "rule"], _) => owned(Rule::ALL),
        (["view"], _) => owned(["substitution", "environment"]),
        (["theme"], _) => owned(Theme::names()),
        (["break", "call"], Some(debugger)) => owned(function_names(debugger.program())),
        (["watch" | "origin"], Some(debugger)) => owned(
            debugger
                .program()
                .locations
                .iter()
                .map(|location| &location.name),
        ),
        (["delete"], Some(debugger)) => {
            owned(debugger.breakpoints().iter().map(|each| each.number))
        }
        (["branch"], Some(debugger)) => owned(1..=debugger.branches().len()),
        (["term"], Some(debugger)) => owned(1..=debugger.program().terms.len()),
        _ => Vec::new(),
    }
}

fn files(typed: &str) -> Vec<String> {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(Path::new(".").join(folder))
        .into_iter()
        .flatten()
        .flatten();
    let path = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let slash = if entry.path().is_dir() { "/" } else { "" };
        (start.starts_with('.') || !name.starts_with('.')).then(|| format!("{folder}{name}{slash}"))
    };
    let mut paths: Vec<String> = entries.take(MOST_FILES).filter_map(path).collect();
    paths.sort();
    paths
}
