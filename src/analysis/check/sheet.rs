//! Splits a file into its program and, for each term, the lines of the reduction that follow it.

use super::line::Line;
use crate::{
    language::{
        Program, ReadOptions, dialect_of,
        working::{Split, Working},
    },
    syntax::{Diagnostic, Form, Source, SourceId},
    types::read,
};

pub struct Sheet {
    pub program: Program,
    pub exercises: Vec<Exercise>,
}

pub struct Exercise {
    /// Which of the program's terms it starts from.
    pub term: usize,
    pub lines: Vec<Line>,
}

impl Sheet {
    pub fn read(source: &Source, options: &ReadOptions) -> Result<Self, Diagnostic> {
        let split = Split::of_program(source, dialect_of(source, options), options);
        let mut program = read(&split.program, options)?;
        split.excuse_terms(&mut program);
        if let Some(first) = split.workings.first().filter(|_| program.terms.is_empty()) {
            term_before(first, &split, &program)?;
        }
        let Some(last) = program.terms.len().checked_sub(1) else {
            return Err(program.missing_term());
        };
        let mut exercises = Vec::from_iter((0..=last).map(|term| Exercise {
            term,
            lines: Vec::new(),
        }));
        for working in split
            .workings
            .iter()
            .filter(|it| it.start() >= source.start_of_terms())
        {
            let term = term_before(working, &split, &program)?;
            exercises[term].lines = lines_of(working, &split, &program);
        }
        // The other terms of a whole program are its tests, and nobody's homework.
        if !program.dialect.facts().is_calculus {
            let has_working = exercises.iter().any(|it| !it.lines.is_empty());
            exercises.retain(|it| {
                if has_working {
                    !it.lines.is_empty()
                } else {
                    it.term == last
                }
            });
        }
        Ok(Self { program, exercises })
    }
}

/// The index of the term that the working stands under.
pub fn term_before(
    working: &Working,
    split: &Split,
    program: &Program,
) -> Result<usize, Diagnostic> {
    let end_of = |index: usize| program.tree.span(program.own_term(index)).end as usize;
    let section = &split.sections[working.section];
    let term = (0..program.terms.len())
        .rfind(|&it| (section.start..=working.start()).contains(&end_of(it)));
    let is_hidden = |it: &&Diagnostic| {
        it.labels
            .first()
            .is_some_and(|(span, _)| section.contains(&(span.start as usize)))
    };
    match (program.toplevel.refusals.iter().rfind(is_hidden), term) {
        (Some(refusal), _) => Err(refusal.clone()),
        (None, Some(term)) => Ok(term),
        (None, None) => Err(program.with_warnings(
            Diagnostic::error("this working follows no term")
                .at(
                    SourceId::FILE.span(working.lines[0].0.place.clone()),
                    "expected a term before this arrow",
                )
                .help("write the term first; a comment starts with `-- `"),
        )),
    }
}

pub fn lines_of(working: &Working, split: &Split, program: &Program) -> Vec<Line> {
    let (text, tree) = (&split.source.text, &program.tree);
    let makes_locations = || tree.every_term().any(|it| *tree.form(it) == Form::Ref);
    let may_have_store = !program.locations.is_empty()
        || program
            .language
            .full()
            .map_or_else(makes_locations, |it| it.location_record().is_some());
    let (mut counted, mut number) = (split.source.start_of_terms(), 1);
    let lines = working.lines.iter().map(|(arrow, place)| {
        number += text[counted..arrow.place.start].matches('\n').count();
        counted = arrow.place.start;
        Line::new(arrow, &text[place.clone()], number, may_have_store)
    });
    lines.collect()
}
