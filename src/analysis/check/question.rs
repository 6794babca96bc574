//! A teacher's question, and the working that an answer gives for each of its terms.

use std::{ops::Range, sync::Arc};

use super::{
    claim::Claim,
    line::Line,
    sheet::{lines_of, term_before},
};
use crate::{
    language::{
        Program, ReadOptions, STRAY_TERM, dialect_of,
        elsa::has_blocks,
        working::{Split, Working, blank, number_of, terms_in},
    },
    syntax::{
        Diagnostic, Source, SourceId, Strategy, StrategyName, TermId, alpha::Fingerprint, quoted,
    },
    types::read,
};

const OTHER_TERM: &str = "it starts from another term than the question's";

pub struct Question {
    pub program: Arc<Program>,
    pub allows_leaps: bool,
    /// Of each term, as it reads by itself.
    keys: Vec<Option<Fingerprint>>,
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
                keys: (0..program.terms.len())
                    .map(|it| {
                        key_of(
                            &program,
                            program.text_of(program.tree.span(program.own_term(it))),
                        )
                    })
                    .collect(),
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
        let last_copy = |text: &Source| {
            let start = text
                .text
                .trim_end()
                .trim_end_matches(";;")
                .rfind(";;")
                .map_or(0, |it| it + 2);
            self.term_copied(&text.text[start..], 0)
                .map(|_| Vec::from_iter(Some(start..text.text.len())))
        };
        let any_terms = |text: &Source| {
            terms_in(text, &options)
                .filter(|it| !it.is_empty())
                .or_else(|| under_definitions(text))
        };
        let mut split = Split::of(source, program.dialect, &|text| {
            last_copy(text).or_else(|| any_terms(text))
        });
        split.part_before(|state, next| {
            self.term_copied(next, 0).is_some() && Claim::read(state, 0, program).is_ok()
        });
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
        let (terms, mut own) = (self.terms_of_sections(&split, &copy), None);
        if let Err(stray) = terms {
            match read(&split.program, &options) {
                Ok(copy) if let Some((at, how)) = self.difference(&copy) => {
                    let is_no_program = copy.own_equations().is_empty() && copy.terms.is_empty();
                    return if is_no_program {
                        self.of_stray(source, stray)
                    } else {
                        changed(at.unwrap_or(stray), how)
                    };
                }
                Ok(copy) => own = Some(copy),
                Err(mistake) if any_terms(&split.program).is_none() => return Err(mistake),
                Err(_) => return self.of_stray(source, stray),
            }
        }
        let places = own
            .as_ref()
            .map_or_else(Vec::new, |it| self.places_of_terms(it));
        let term_of = |(index, working): (usize, &Working)| match (&own, &terms) {
            _ if split.workings.len() == program.terms.len()
                && (own.is_some() || split.sections.len() > program.terms.len()) =>
            {
                Ok(index)
            }
            (Some(own), _) => term_before(working, &split, own).map(|it| places[it]),
            (None, terms) => Ok(terms.as_ref().map_or(index, |it| it[working.section])),
        };
        let terms = Result::<Vec<_>, _>::from_iter(split.workings.iter().enumerate().map(term_of))?;
        let mut lines = Vec::from_iter(program.terms.iter().map(|_| Vec::new()));
        for (working, term) in split.workings.iter().zip(terms) {
            let place = SourceId::FILE.span(working.lines[0].0.place.clone());
            let extra = || {
                Diagnostic::error("the question has no term for this working")
                    .at(place, "one answer too many")
                    .help("`;;` ends the answer to one term")
            };
            *lines
                .get_mut(term)
                .filter(|it: &&mut Vec<Line>| it.is_empty())
                .ok_or_else(extra)? = lines_of(working, &split, program);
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

    /// Which term of the question the text is a copy of. Of equal terms it is the one that has the
    /// text's number, or else the next from `first` on.
    fn term_copied(&self, text: &str, first: usize) -> Option<usize> {
        let code = self.program.language.without_comments(text);
        let start = code.len() - code.trim_start().len();
        let text = text.get(start..code.trim_end().trim_end_matches(";;").len())?;
        let find = |text: &str, first: usize| {
            let key = key_of(&self.program, text)?;
            (first..self.keys.len())
                .chain(0..first.min(self.keys.len()))
                .find(|&term| self.keys[term] == Some(key))
        };
        find(text, first).or_else(|| {
            let (number, start) = number_of(text)?;
            find(&text[start..], (number as usize).saturating_sub(1))
        })
    }

    /// The term of each section, where each has only working or a copy of its term too. The error is
    /// where something else starts. `copy` is the program of the split, without its settings.
    fn terms_of_sections(&self, split: &Split, copy: &str) -> Result<Vec<usize>, usize> {
        let (code, mut next) = (self.program.language.without_comments(copy), 0);
        let term_of = |place: &Range<usize>| {
            let term = match code[place.clone()].trim_start().len() {
                0 => next,
                length => self
                    .term_copied(&copy[place.clone()], next)
                    .ok_or(place.end - length)?,
            };
            next = term + 1;
            Ok(term)
        };
        split.sections.iter().map(term_of).collect()
    }

    /// For an answer that has something other than the question's term at this byte.
    fn of_stray(&self, source: &Source, at: usize) -> Result<Answer, Diagnostic> {
        let line = source.text[at..].lines().next().unwrap_or_default();
        match key_of(&self.program, line.trim_end().trim_end_matches(";;")).is_some() {
            true => Ok(Answer::Changed(
                source.position(at as u32).0,
                OTHER_TERM.to_owned(),
            )),
            false => Err(
                Diagnostic::error("this is neither working nor a part of the question")
                    .at(SourceId::FILE.span(at..at + line.len()), "")
                    .help("a name or a remark goes in a comment"),
            ),
        }
    }

    /// Which of the question's terms each of a copy's is, up to the first that is none. It may leave some out.
    fn places_of_terms(&self, copy: &Program) -> Vec<usize> {
        let key = |program: &Program, term: &TermId| Fingerprint::of_term(&program.tree, *term);
        let mut own = self.program.terms.iter().enumerate();
        let place = |term| {
            let wanted = key(copy, term);
            Some(own.find(|(_, it)| key(&self.program, it) == wanted)?.0)
        };
        copy.terms.iter().map_while(place).collect()
    }

    /// How a copy of the question differs from it, and at which byte if that is known.
    fn difference(&self, copy: &Program) -> Option<(Option<usize>, String)> {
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

        let stores = |it: &Program| {
            Vec::from_iter(
                it.locations
                    .iter()
                    .flat_map(|it| &it.term_values)
                    .map(|&(index, value)| (index, key(it, value))),
            )
        };
        let given = definitions(own);
        let start_of = |term: TermId| copy.tree.span(term).start as usize;
        if let Some(((name, _), equation)) = definitions(copy)
            .into_iter()
            .zip(copy.own_equations())
            .find(|(it, _)| !given.contains(it))
        {
            let how = format!("its definition of {} is not the question's", quoted(&name));
            return Some((
                Some(copy.tree.binder(equation.name).span.start as usize),
                how,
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
        let other = Some(self.places_of_terms(copy).len()).filter(|it| *it < copy.terms.len());
        if other.is_some() || !copy.toplevel.refusals.is_empty() {
            return Some((
                other.map(|it| start_of(copy.own_term(it))),
                OTHER_TERM.to_owned(),
            ));
        }
        let is_other_store = (0..copy.locations.len()).any(has_other_value)
            || !copy.terms.is_empty() && stores(copy) != stores(own);
        is_other_store.then(|| (None, "its store is not the question's".to_owned()))
    }
}

fn key_of(program: &Program, text: &str) -> Option<Fingerprint> {
    let (tree, term) = program.read_term(text.trim()).ok()?;
    Some(Fingerprint::of_term(&tree, term))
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
