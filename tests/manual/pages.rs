//! The examples of README.md and docs/.
//!
//! In a `console` block, each line `$ betastep …` is followed by its output. A line `…` stands for
//! any lines, and a command with no output shown need only be accepted. A block whose info string
//! has `file=NAME` is written to NAME, for the rest of its page.

use std::{fs, path::Path};

use super::shell::Shell;
use crate::support::ROOT;

struct Block<'a> {
    info: &'a str,
    /// Each with its number in the page.
    lines: Vec<(usize, &'a str)>,
}

/// Each page's path from the root, and its text.
fn pages() -> Vec<(String, String)> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let names = docs.map(|page| format!("docs/{}", page.unwrap().file_name().display()));
    let names = names.filter(|name| name.ends_with(".md"));
    let read = |name: String| {
        let text = fs::read_to_string(Path::new(ROOT).join(&name)).unwrap();
        (name, text)
    };
    names.chain(["README.md".to_owned()]).map(read).collect()
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut lines) = (Vec::new(), (1..).zip(page.lines()));
    while let Some((_, opening)) = lines.find(|(_, line)| line.trim_start().starts_with("```")) {
        let info = opening.trim_start().trim_start_matches('`');
        let fence = &opening[..opening.len() - info.len()];
        let indent = &fence[..fence.len() - fence.trim_start().len()];
        let inside = lines
            .by_ref()
            .take_while(|(_, line)| line.trim_end() != fence);
        let lines = inside.map(|(at, line)| (at, line.strip_prefix(indent).unwrap_or(line)));
        blocks.push(Block {
            info,
            lines: lines.collect(),
        });
    }
    blocks
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        ([], _) => printed.is_empty(),
        ([gap, rest @ ..], _) if gap.trim() == "…" => {
            (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..]))
        }
        ([first, rest @ ..], [line, lines @ ..]) => {
            first.trim_end() == line.trim_end() && fits(rest, lines)
        }
        (_, []) => false,
    }
}

/// For each example of the page, what is wrong with it.
fn examine(name: &str, page: &str) -> Vec<Option<String>> {
    let (shell, mut verdicts) = (Shell::new(), Vec::new());
    for Block { info, lines } in blocks(page) {
        if let Some((_, file)) = info.split_once("file=") {
            let text: Vec<&str> = lines.iter().map(|(_, line)| *line).collect();
            shell.0.write(file.trim(), text.join("\n") + "\n");
        } else if info.trim() == "console" {
            for example in lines.chunk_by(|_, (_, next)| !next.starts_with("$ ")) {
                let (number, command) = example[0];
                let shown: Vec<&str> = example[1..].iter().map(|(_, line)| *line).collect();
                let shown = shown.join("\n");
                let shown: Vec<&str> = shown.trim_end().lines().collect();
                let answer = shell.run(command.trim_start_matches("$ "));
                let output = answer.printed();
                let printed: Vec<&str> = output.trim_end().lines().collect();
                let is_true = match shown.is_empty() {
                    true => answer.is_accepted(),
                    false => fits(&shown, &printed),
                };
                let fault = format!("{name}:{number}: {command}\nprints:\n{output}");
                verdicts.push((!is_true).then_some(fault));
            }
        }
    }
    verdicts
}

#[test]
fn every_example_prints_what_is_shown() {
    let pages = pages();
    let verdicts = pages.iter().flat_map(|(name, page)| examine(name, page));
    let verdicts: Vec<Option<String>> = verdicts.collect();
    assert!(!verdicts.is_empty());
    let faults: Vec<String> = verdicts.into_iter().flatten().collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_wrong_example_is_noticed() {
    let page = "```text file=a.fun\n6 * 7\n```\n```console\n\
        $ betastep run a.fun\n42\n…\n\
        $ betastep run a.fun\n41\n…\n\
        $ betastep run a.fun\n42\n\
        $ betastep run a.fun\n\
        $ betastep run b.fun\n```\n";
    let are_true: Vec<bool> = examine("", page).iter().map(Option::is_none).collect();
    assert_eq!(are_true, [true, false, false, true, false]);
}

#[test]
fn every_link_leads_to_a_file() {
    for (name, page) in pages() {
        let folder = Path::new(ROOT).join(&name).with_file_name("");
        // Text between backticks is code, where `](` is not a link.
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            let is_there = target.contains("://") || folder.join(target).exists();
            assert!(is_there, "{name} links to {target}");
        }
    }
}
