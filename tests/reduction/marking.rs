//! Whatever `trace` prints is right as working, and is wrong with one line changed.

use super::{generate::rounds, product};
use crate::support::{Folder, ROOT};

const WAYS: [&[&str]; 4] = [
    &[],
    &["--fold"],
    &["--view", "environment"],
    &["--view", "de-bruijn"],
];
const STRATEGIES: [&str; 4] = ["strict", "non-strict", "normal", "lazy"];

/// The states after the first, each with its environment if it has one.
fn printed(trace: &str) -> Vec<String> {
    let mut states: Vec<String> = Vec::new();
    for line in trace.lines() {
        let mut words = line.trim_start().splitn(3, ' ');
        if words.next().unwrap().parse::<u32>().is_ok_and(|it| it > 0) && line.starts_with(' ') {
            states.push(words.nth(1).unwrap().trim().to_owned());
        } else if let Some(state) = states
            .last_mut()
            .filter(|_| line.trim_start().starts_with("environment:"))
        {
            *state += &format!("   {}", line.trim());
        }
    }
    states
}

/// Gives how many lines there were.
fn holds_for(file: &str, term: &str, options: &[&str], choice: usize) -> usize {
    let folder = Folder::new();
    let run = |command: &[&str], text: &str| {
        folder.run(&[command, &[file, "-e", text, "--max-chars", "0"], options].concat())
    };
    let mut states = printed(&run(&["trace", "--max-steps", "14"], term).out);
    // An exact repeat is a slip, even where `x = x` unfolds to it.
    states.dedup();
    states.truncate(states.iter().take_while(|it| it.len() < 3000).count());
    let marks = |states: &[String]| {
        run(
            &["check", "--json"],
            &[&[term.to_owned()], states].concat().join("\n--> "),
        )
        .last()
    };
    let count = states.len();
    if count > 0 {
        let marked = marks(&states);
        assert_eq!(
            marked["right_lines"], count,
            "{file} {term} {options:?}\n{marked}\n{states:#?}"
        );
        let slip = &mut states[choice % count];
        *slip = match slip
            .find(|it: char| it.is_ascii_digit())
            .filter(|&at| slip[..at].ends_with([' ', '(']) && !slip[..at].contains("where"))
        {
            Some(at) => format!("{}77{}", &slip[..at], &slip[at..]),
            None => format!("stranger ({slip})"),
        };
        let marked = marks(&states);
        assert_eq!(
            marked["line"],
            choice % count + 2,
            "{file} {term} {options:?}\n{marked}\n{states:#?}"
        );
    }
    count
}

#[test]
fn for_random_programs() {
    let folder = Folder::new();
    let file = folder.write("definitions.fun", product::program(&[]));
    let mut lines = 0;
    for mut generator in rounds(17) {
        for index in 0..64 {
            let options = [&["-s", STRATEGIES[index % 4]], WAYS[index / 4 % 4]].concat();
            lines += holds_for(
                &file,
                &generator.any_program(),
                &options,
                generator.below(100),
            );
        }
    }
    assert!(lines > 150, "{lines}");
}

#[test]
fn for_each_language() {
    let runs = [
        ("church.lam", "times two two"),
        ("sort.ml", "sort [3; 1; 2]"),
        ("references.ml", "let r = ref 1 in r := !r + 1; !r"),
        ("quicksort.hs", "sum (map (* 2) [1, 2])"),
        ("fibs.hs", "take 3 fibs"),
    ];
    for (index, (sample, term)) in runs.into_iter().enumerate() {
        for (way, options) in WAYS.iter().take(if index == 0 { 4 } else { 3 }).enumerate() {
            assert!(
                holds_for(
                    &format!("{ROOT}/samples/{sample}"),
                    term,
                    options,
                    index + 3 * way
                ) > 3
            );
        }
    }
}
