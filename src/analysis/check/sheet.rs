//! Splits a file into its program and the lines of the reduction that follow it.

use std::ops::Range;

use crate::{
    language::{Program, ReadOptions},
    syntax::{Diagnostic, Source},
    types::read,
};

/// The dashes are what a word processor makes of `-->`.
const ARROWS: [&str; 6] = ["-->", "⟶", "→", "->", "–>", "—>"];

/// How many lines of a program may start with the arrow of a `fun`.
const MOST_ARROWS_IN_PROGRAM: usize = 16;

pub struct Sheet {
    /// The reduction starts from its last term. A calculus has only one.
    pub program: Program,
    pub lines: Vec<Line>,
}

/// What follows one arrow, up to the next.
pub struct Line {
    /// Of the arrow, from 1.
    pub number: usize,
    pub any_number_of_steps: bool,
    /// Bytes of the source: where the arrow's line starts, and what is after the arrow.
    start: usize,
    pub text: Range<usize>,
}

impl Sheet {
    pub fn read(source: &Source, options: &ReadOptions) -> Result<Self, Diagnostic> {
        let mut lines = arrow_lines(&source.text, source.start_of_terms());
        let program_before = |line: usize| {
            let end = lines.get(line).map_or(source.text.len(), |line| line.start);
            read(&source.up_to(end), options)
        };
        let (first, program) = match program_before(0) {
            Ok(program) => (0, program),
            Err(mistake) => {
                let may_open_a_body = |line: &&Line| {
                    matches!(source.text[line.start..line.text.start].trim(), "→" | "->")
                };
                let doubtful = lines
                    .iter()
                    .take(MOST_ARROWS_IN_PROGRAM)
                    .take_while(may_open_a_body)
                    .count();
                (1..=doubtful)
                    .find_map(|line| Some((line, program_before(line).ok()?)))
                    .ok_or(mistake)?
            }
        };
        lines.drain(..first);
        match program.terms[..] {
            [] => Err(program.missing_term()),
            [_] => Ok(Self { program, lines }),
            _ if !program.dialect.facts().is_calculus => Ok(Self { program, lines }),
            [_, second, ..] => Err(Diagnostic::error(
                "a reduction starts from one term, and this file has several",
            )
            .at(
                program.tree.span(second).after(),
                "the second term ends here",
            )
            .help("start each line of the reduction with `-->`")),
        }
    }
}

/// Those from the byte `start` on, and numbered from there.
fn arrow_lines(text: &str, mut start: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for (index, line) in text[start..].split_inclusive('\n').enumerate() {
        let indented = line.trim_start();
        if let Some(after_arrow) = ARROWS.iter().find_map(|arrow| indented.strip_prefix(arrow)) {
            let after_star = after_arrow.strip_prefix(['*', '∗']);
            if let Some(previous) = lines.last_mut() {
                previous.text.end = start;
            }
            lines.push(Line {
                number: index + 1,
                any_number_of_steps: after_star.is_some(),
                start,
                text: start + line.len() - after_star.unwrap_or(after_arrow).len()..text.len(),
            });
        }
        start += line.len();
    }
    lines
}
