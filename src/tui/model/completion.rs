//! What a line that is being typed after `:` could become.

use std::{fs, path::Path};

use super::{document::Document, run::Run};
use crate::{
    debugger::{LIBRARY, Usage, function_names},
    syntax::Strategy,
    tui::settings::{
        Theme,
        actions::{self, usages},
    },
};

const MOST_FILES: usize = 2000;

/// Where the words come from.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    pub run: Option<&'a Run>,
    pub document: &'a Document,
}

/// The command that the line starts with.
pub fn usage(line: &str) -> Option<&'static Usage> {
    let name = line.split_whitespace().next()?;
    usages().find(|usage| usage.name == name)
}

/// The part of the line that stays, and the words that could end it.
pub fn candidates<'line>(line: &'line str, known: Known) -> (&'line str, Vec<String>) {
    if line.starts_with("run ") || line.starts_with("print ") {
        return names(line, known.document);
    }
    let takes_file = ["save ", "export ", "write "]
        .into_iter()
        .find(|name| line.starts_with(name));
    let start = takes_file.map_or_else(|| line.rfind(' ').map_or(0, |space| space + 1), str::len);
    let (settled, typed) = line.split_at(start);
    let mut words = match takes_file {
        Some(_) => files(typed),
        None => words_after(&settled.split_whitespace().collect::<Vec<_>>(), known.run),
    };
    words.retain(|word| word.starts_with(typed));
    (settled, words)
}

/// The file's names, and once a letter is typed the library's, such as `List.map`.
fn names<'line>(line: &'line str, document: &Document) -> (&'line str, Vec<String>) {
    let ending_in = |signs: &str| {
        let settled = line.trim_end_matches(|it: char| it.is_alphanumeric() || signs.contains(it));
        let typed = &line[settled.len()..];
        let library = document.library_names.iter().filter(|_| !typed.is_empty());
        let fitting = document
            .names
            .iter()
            .chain(library)
            .filter(|name| name.starts_with(typed));
        (
            settled,
            Vec::from_iter(fitting.map(|name| name.to_string())),
        )
    };
    let qualified = Some(ending_in("_'.")).filter(|(_, names)| !names.is_empty());
    qualified.unwrap_or_else(|| ending_in("_'"))
}

fn words_after(settled: &[&str], run: Option<&Run>) -> Vec<String> {
    fn owned<Word: ToString>(words: impl IntoIterator<Item = Word>) -> Vec<String> {
        words.into_iter().map(|word| word.to_string()).collect()
    }
    match (settled, run) {
        ([], _) => {
            let own = actions::all().map(|entry| entry.line);
            let own = own.filter(|line| usage(line).is_none());
            owned(usages().map(|usage| usage.name).chain(own))
        }
        (["strategy"], Some(run)) if !run.program().dialect.facts().is_calculus => {
            owned(Strategy::MAIN)
        }
        (["strategy"], _) => owned(Strategy::ALL),
        (["break"], _) => owned(["call", "rule", "line", "redex"]),
        (["break", "rule"], Some(run)) => owned(run.program().rules()),
        (["detail"], _) => owned(["all", "calls"]),
        (["skip"], Some(run)) => owned([LIBRARY].into_iter().chain(function_names(run.program()))),
        (["unskip"], Some(run)) => run.filter().skipped.clone(),
        (["view"], _) => owned(["substitution", "environment", "de-bruijn"]),
        (["theme"], _) => owned(Theme::names()),
        (["break", "call"], Some(run)) => owned(function_names(run.program())),
        (["watch" | "origin"], Some(run)) => {
            owned(run.program().locations.iter().map(|each| &each.name))
        }
        (["delete"], Some(run)) => owned(run.breakpoints().iter().map(|each| each.number)),
        (["branch"], Some(run)) => owned(1..=run.branches().len()),
        (["term"], Some(run)) => owned(1..=run.program().terms.len()),
        _ => Vec::new(),
    }
}

fn files(typed: &str) -> Vec<String> {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(Path::new(".").join(folder));
    let entries = entries.into_iter().flatten().flatten();
    let path = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let slash = if entry.path().is_dir() { "/" } else { "" };
        (start.starts_with('.') || !name.starts_with('.')).then(|| format!("{folder}{name}{slash}"))
    };
    let mut paths: Vec<String> = entries.take(MOST_FILES).filter_map(path).collect();
    paths.sort();
    paths
}
