//! A teacher's question, and the working that an answer gives for each of its terms.

use std::{ops::Range, sync::Arc};

use super::{
    line::Line,
    sheet::{lines_of, term_before},
};
use crate::{
    language::{
        Program, ReadOptions, STRAY_TERM, dialect_of,
        elsa::has_blocks,
        working::{Split, blank, terms_in},
    },
    syntax::{
        Diagnostic, Source, SourceId, Strategy, StrategyName, TermId,
        alpha::{self, Fingerprint},
        quoted,
    },
    types::read,
};

pub struct Question {
    pub program: Arc<Program>,
    pub allows_leaps: bool,
}

pub enum Answer {
    /// For each term of the question.
    Working(Vec<Vec<Line>>),
    /// It differs from the question, at this line and in this way.
    Changed(usize, String),
}

impl Question {
    /// Any working in it, such as a model answer, is passed over.
    pub fn read(source: &Source, options: &ReadOptions) -> Result<Self, Diagnostic> {
        let dialect = dialect_of(source, options);
        if dialect.facts().is_pure && has_blocks(&source.text) {
            return Err(Diagnostic::error(
                "an Elsa file holds its own question, and is checked without --question",
            ));
        }
        let split = Split::of_program(source, dialect, options);
        let mut program = read(&split.program, options)?;
        program.warnings.retain(|it| it.message != STRAY_TERM);
        match program.toplevel.refusals.first() {
            Some(refusal) => Err(refusal.clone()),
            None if program.terms.is_empty() => Err(program.missing_term()),
            None => Ok(Self {
                program: Arc::new(program),
                allows_leaps: split.allows_leaps,
            }),
        }
    }

    /// `strategy` is the one that the answer is marked under.
    pub fn answer(&self, source: &Source, strategy: Strategy) -> Result<Answer, Diagnostic> {
        let (program, options) = (&*self.program, self.program.reading());
        let under_definitions = |text: &Source| {
            let whole = program.source.with_term(Some(&text.text));
            let own = |it: Range<usize>| {
                Some(it.start.checked_sub(whole.start_of_terms())?..it.end - whole.start_of_terms())
            };
            terms_in(&whole, &options)?.into_iter().map(own).collect()
        };
        let find_terms = |text: &Source| {
            terms_in(text, &options)
                .filter(|it| !it.is_empty())
                .or_else(|| under_definitions(text))
        };
        let split = Split::of(source, program.dialect, &find_terms);
        let changed =
            |at: usize, how: String| Ok(Answer::Changed(source.position(at as u32).0, how));
        if let Some(at) = source
            .text
            .find("#leaps")
            .filter(|_| split.allows_leaps && !self.allows_leaps)
        {
            return changed(at, "the question does not allow leaps".to_owned());
        }
        let mut copy = split.program.text.clone();
        for (at, line) in settings(&split.program.text, program) {
            if !self.has_setting(line, strategy) {
                return changed(
                    at,
                    format!("the question has no line {}", quoted(line.trim())),
                );
            }
            blank(&mut copy, at..at + line.len());
        }
        let code = program.language.without_comments(&copy);
        let is_term_or_blank = |(index, place): (usize, &Range<usize>)| {
            code[place.clone()].trim().is_empty() || self.is_term(index, &copy[place.clone()])
        };
        let mut terms = Vec::from_iter(split.workings.iter().map(|it| it.section));
        if !split.sections.iter().enumerate().all(is_term_or_blank) {
            let own = read(&split.program, &options);
            let Some(own) = own.as_ref().ok().filter(|it| self.difference(it).is_none()) else {
                let how = match own {
                    Ok(own) => self.difference(&own).unwrap_or_default(),
                    Err(mistake) if find_terms(&split.program).is_none() => return Err(mistake),
                    Err(_) => "it starts from another term than the question's".to_owned(),
                };
                return changed(code.len() - code.trim_start().len(), how);
            };
            terms = match split.workings.len() == program.terms.len() {
                true => (0..program.terms.len()).collect(),
                false => split
                    .workings
                    .iter()
                    .map(|it| term_before(it, &split, own))
                    .collect::<Result<_, _>>()?,
            };
        }
        let mut lines = Vec::from_iter(program.terms.iter().map(|_| Vec::new()));
        for (working, term) in split.workings.iter().zip(terms) {
            let place = SourceId::FILE.span(working.lines[0].0.place.clone());
            let extra = || {
                Diagnostic::error("the question has no term for this working")
                    .at(place, "one answer too many")
                    .help("`;;` ends the answer to one term")
            };
            *lines.get_mut(term).ok_or_else(extra)? = lines_of(working, &split, program);
        }
        Ok(Answer::Working(lines))
    }

    fn has_setting(&self, line: &str, strategy: Strategy) -> bool {
        let squeezed = |line: &str| {
            String::from_iter(
                line.split("--")
                    .next()
                    .unwrap_or_default()
                    .split_whitespace(),
            )
        };
        let own = squeezed(line);
        let named = own
            .strip_prefix("#strategy")
            .and_then(|it| it.parse::<StrategyName>().ok());
        named.is_some_and(|it| self.program.conventions().strategy_called(it) == strategy)
            || own.strip_prefix("#dialect") == Some(self.program.dialect.name())
            || settings(&self.program.source.text, &self.program)
                .iter()
                .any(|(_, it)| squeezed(it) == own)
    }

    fn is_term(&self, index: usize, text: &str) -> bool {
        let program = &*self.program;
        let own = (index < program.terms.len())
            .then(|| program.text_of(program.tree.span(program.own_term(index))));
        let read = |text: &str| program.read_term(text.trim()).ok();
        own.and_then(read)
            .zip(read(text))
            .is_some_and(|(own, other)| alpha::equivalent((&own.0, own.1), (&other.0, other.1)))
    }

    /// How a copy of the question differs from it.
    fn difference(&self, copy: &Program) -> Option<String> {
        let own = &*self.program;
        let key = |program: &Program, term: TermId| Fingerprint::of_term(&program.tree, term);
        let definitions = |it: &Program| {
            Vec::from_iter(it.own_equations().iter().map(|equation| {
                (
                    it.tree.binder(equation.name).name.clone(),
                    key(it, equation.term),
                )
            }))
        };
        let terms = |it: &Program| Vec::from_iter(it.terms.iter().map(|&term| key(it, term)));
        let stores = |it: &Program| {
            Vec::from_iter(
                it.locations
                    .iter()
                    .flat_map(|it| &it.term_values)
                    .map(|&(index, value)| (index, key(it, value))),
            )
        };
        let given = definitions(own);
        if let Some((name, _)) = definitions(copy).into_iter().find(|it| !given.contains(it)) {
            return Some(format!(
                "its definition of {} is not the question's",
                quoted(&name)
            ));
        }
        let has_other_value = |index: usize| {
            let value = |it: &Program| {
                it.locations
                    .get(index)?
                    .first_value
                    .map(|value| key(it, value))
            };
            value(copy).is_some_and(|it| Some(it) != value(own))
        };
        if !copy.terms.is_empty() && terms(copy) != terms(own) || !copy.toplevel.refusals.is_empty()
        {
            return Some("it starts from another term than the question's".to_owned());
        }
        let is_other_store = (0..copy.locations.len()).any(has_other_value)
            || !copy.terms.is_empty() && stores(copy) != stores(own);
        is_other_store.then(|| "its store is not the question's".to_owned())
    }
}

/// The `#` lines that are no comments, each with where it starts.
fn settings<'a>(text: &'a str, program: &Program) -> Vec<(usize, &'a str)> {
    let (code, mut start, mut found) = (program.language.without_comments(text), 0, Vec::new());
    for line in text.split_inclusive('\n') {
        let word = code[start..start + line.len()]
            .trim_start()
            .strip_prefix('#');
        found.extend(
            word.filter(|it| it.trim_start().starts_with(char::is_lowercase))
                .map(|_| (start, line)),
        );
        start += line.len();
    }
    found
}
