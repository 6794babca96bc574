//! Tells the working that a student has written under a term from the program around it.
//!
//! A `=` or a `->` that starts a line may also belong to a definition. It starts working only if
//! the text before it ends in a whole term.

mod arrows;
mod margin;

use std::ops::Range;

pub use arrows::{Arrow, last_paragraph, quoted_length};
pub use margin::number_of;

use self::arrows::Section;
use super::{Dialect, Program, ReadOptions};
use crate::syntax::{Diagnostic, Source, SourceId};

/// The text is read again for each arrow that is in doubt, up to about so many bytes in all.
const MOST_BYTES_TRIED: usize = 4 << 20;
const MOST_TRIED: usize = 40;

/// The lines under one term, up to a `;;` or the end.
pub struct Working {
    /// How many `;;` come before it.
    pub section: usize,
    /// Each arrow, and the text up to the next.
    pub lines: Vec<(Arrow, Range<usize>)>,
}

pub struct Split {
    /// With no line numbers. Each line starts at the byte where the user's does.
    pub source: Source,
    /// The same with spaces in place of the working.
    pub program: Source,
    pub sections: Vec<Range<usize>>,
    pub workings: Vec<Working>,
    pub allows_leaps: bool,
}

/// Where the terms of a text are, if it reads.
pub type FindTerms<'a> = &'a dyn Fn(&Source) -> Option<Vec<Range<usize>>>;

pub fn terms_in(source: &Source, options: &ReadOptions) -> Option<Vec<Range<usize>>> {
    let program = super::read(source, options).ok()?;
    let places = (0..program.terms.len()).map(|it| program.tree.span(program.own_term(it)).bytes());
    Some(places.collect())
}

pub fn blank(text: &mut String, place: Range<usize>) {
    let spaces = text[place.clone()]
        .bytes()
        .map(|it| if it == b'\n' { '\n' } else { ' ' });
    text.replace_range(place, &String::from_iter(spaces));
}

impl Working {
    pub fn start(&self) -> usize {
        self.lines[0].0.place.start
    }
}

impl Split {
    pub fn of_program(source: &Source, dialect: Dialect, options: &ReadOptions) -> Self {
        let options = ReadOptions {
            dialect: Some(dialect),
            ..options.clone()
        };
        Self::of(source, dialect, &|it| terms_in(it, &options))
    }

    /// Takes back the warning that a term with working under it may be a stray line.
    pub fn excuse_terms(&self, program: &mut Program) {
        let is_worked =
            |it: &Diagnostic| it.message == super::haskell::STRAY_TERM && !self.workings.is_empty();
        program.warnings.retain(|it| !is_worked(it));
    }

    pub fn of(source: &Source, dialect: Dialect, find_terms: FindTerms) -> Self {
        let (text, allows_leaps) = margin::cleared(&source.text);
        let sections = arrows::sections(&text, dialect);
        let source = source.rewritten(text);
        let mut split = Self {
            program: source.clone(),
            source,
            sections: Vec::new(),
            workings: Vec::new(),
            allows_leaps,
        };
        let mut tries = (MOST_BYTES_TRIED / (1 + split.source.text.len())).clamp(2, MOST_TRIED);
        for (index, mut section) in sections.into_iter().enumerate() {
            split.sections.push(section.place.clone());
            let Some(first) = split.first_step(&section, find_terms, &mut tries) else {
                continue;
            };
            let (mut lines, mut end) = (Vec::new(), section.place.end);
            for arrow in section.arrows.drain(first..).rev() {
                let text = arrow.place.end..end;
                end = arrow.place.start;
                lines.push((arrow, text));
            }
            lines.reverse();
            blank(&mut split.program.text, end..section.place.end);
            split.drop_closer(section.place.start..end);
            split.workings.push(Working {
                section: index,
                lines,
            });
        }
        split.part_before(|_, term| term.trim_end().ends_with(";;"));
        split
    }

    /// The `;;` between a term and its working is no part of the program, since Haskell has none.
    fn drop_closer(&mut self, term: Range<usize>) {
        if let Some(before) = self.program.text[term.clone()]
            .trim_end()
            .strip_suffix(";;")
        {
            let at = term.start + before.len();
            blank(&mut self.program.text, at..at + 2);
        }
    }

    /// Starts a section wherever a paragraph follows a state with no `;;` between them, if `are_apart`
    /// says so of the two.
    pub fn part_before(&mut self, are_apart: impl Fn(&str, &str) -> bool) {
        let text = self.source.text.clone();
        let term_ending = |place: &Range<usize>| {
            let start = place.start + last_paragraph(&text[place.clone()])?;
            are_apart(&text[place.start..start], &text[start..place.end])
                .then_some(start..place.end)
        };
        let mut added = 0;
        for Working { section, lines } in std::mem::take(&mut self.workings) {
            let mut own = Vec::new();
            for (arrow, mut place) in lines {
                let term = term_ending(&place);
                // The arrow and its state are blank in the program, and have two bytes at least.
                let sign = arrow.place.start;
                place.end = term.as_ref().map_or(place.end, |it| it.start);
                own.push((arrow, place));
                let Some(term) = term else { continue };
                self.workings.push(Working {
                    section: section + added,
                    lines: std::mem::take(&mut own),
                });
                let end = std::mem::replace(&mut self.sections[section + added].end, sign);
                added += 1;
                self.sections.insert(section + added, term.start..end);
                self.program.text.replace_range(sign..sign + 2, ";;");
                self.program
                    .text
                    .replace_range(term.clone(), &text[term.clone()]);
                self.drop_closer(term);
            }
            self.workings.extend((!own.is_empty()).then_some(Working {
                section: section + added,
                lines: own,
            }));
        }
    }

    /// Which arrow of the section starts its working.
    fn first_step(
        &self,
        Section { place, arrows }: &Section,
        find_terms: FindTerms,
        tries: &mut usize,
    ) -> Option<usize> {
        let sure = arrows
            .iter()
            .position(|it| it.is_sure || it.after_word <= place.start);
        let terms_before = |index: usize| {
            let end = arrows.get(index).map_or(place.end, |it| it.place.start);
            find_terms(&self.program.rewritten(self.program.text[..end].to_owned()))
        };
        let ends_in_term = |index: usize| {
            let end = arrows
                .get(index)
                .map_or(place.start + 1, |it| it.after_word);
            terms_before(index).is_some_and(|terms| terms.iter().any(|it| it.end >= end))
        };
        let (mut in_definition, doubtful) = (None, sure.unwrap_or(arrows.len()));
        for (index, arrow) in arrows[..doubtful].iter().enumerate().take(*tries) {
            if ends_in_term(index) {
                let is_in_no_term = |terms: Vec<Range<usize>>| {
                    !terms.iter().any(|it| it.contains(&arrow.place.start))
                };
                if !terms_before(index + 1).is_some_and(is_in_no_term) {
                    return Some(index);
                }
                in_definition = Some(index);
            }
            *tries -= 1;
        }
        // `f x` and then `= …` is a definition, unless that would leave nothing to work on.
        let is_last_item = |&index: &usize| {
            !ends_in_term(doubtful)
                && (index + 1 < arrows.len() || self.has_no_term_after(&arrows[index], place))
        };
        in_definition.filter(is_last_item).or(sure)
    }

    /// Whether the rest of the section is indented, and so starts nothing new.
    fn has_no_term_after(&self, arrow: &Arrow, section: &Range<usize>) -> bool {
        let mut later = self.source.text[arrow.place.end..section.end]
            .lines()
            .skip(1);
        later.all(|line| line.is_empty() || line.starts_with([' ', '\t']))
    }

    /// In a calculus `-->` starts a comment, so a text may read with its working. Then only what
    /// clearly belongs to an arrow is left out.
    fn without_clear_working(&self) -> Source {
        let mut source = self.source.clone();
        for (arrow, place) in self
            .workings
            .iter()
            .filter(|it| !self.is_comparison(it))
            .flat_map(|it| &it.lines)
        {
            let mut lines = self.source.text[place.clone()].split_inclusive('\n');
            let first = lines.next().unwrap_or_default();
            let is_next_its_own = first.trim().is_empty();
            let own = lines.enumerate().take_while(|(index, line)| {
                (arrow.starts_line || is_next_its_own)
                    && (line.starts_with([' ', '\t']) || *index == 0 && is_next_its_own)
            });
            let length = first.len() + own.map(|(_, line)| line.len()).sum::<usize>();
            blank(&mut source.text, arrow.place.start..place.start + length);
        }
        source
    }

    fn is_comparison(&self, working: &Working) -> bool {
        matches!(&working.lines[..], [(arrow, _)] if &self.source.text[arrow.place.clone()] == "=")
    }
}

/// Reads a program, and passes over the working in its text.
pub fn read_past_working(
    source: &Source,
    options: &ReadOptions,
    read: impl Fn(&Source) -> Result<Program, Diagnostic>,
) -> Result<Program, Diagnostic> {
    let mut whole = read(source);
    let dialect = whole
        .as_ref()
        .map_or_else(|_| super::dialect_of(source, options), |it| it.dialect);
    let is_calculus = dialect.facts().is_calculus;
    let is_flawless = |it: &Program| {
        it.warnings.is_empty() && it.toplevel.refusals.is_empty() && !it.terms.is_empty()
    };
    let is_settled = whole
        .as_ref()
        .is_ok_and(|it| options.extras.is_literal || !is_calculus && is_flawless(it));
    if is_settled
        || super::limits::check_size(&source.text).is_err()
        || super::has_blocks(source, dialect)
    {
        return whole;
    }
    let split = Split::of_program(source, dialect, options);
    if split.workings.is_empty() && !split.allows_leaps {
        return whole;
    }
    let has_read = is_calculus && whole.as_ref().is_ok_and(|it| !it.terms.is_empty());
    let rest = if has_read {
        split.without_clear_working()
    } else {
        split.program.clone()
    };
    whole = match (read(&rest), whole) {
        (Ok(program), whole) if !program.terms.is_empty() || whole.is_err() => Ok(Program {
            source: source.clone(),
            ..program
        }),
        (Err(mistake), Err(_)) if split.workings.iter().all(|it| it.lines[0].0.is_sure) => {
            Err(mistake)
        }
        (_, whole) => whole,
    };
    if let Ok(program) = &mut whole {
        split.excuse_terms(program);
        let comparisons = split
            .workings
            .iter()
            .filter(|it| has_read && split.is_comparison(it));
        program.warnings.extend(comparisons.take(1).map(|it| {
            Diagnostic::warning("this `=` is read as a comparison")
                .at(SourceId::FILE.span(it.lines[0].0.place.clone()), "`check` reads it as working")
                .help("start a line of working with `-->*`, or end the line before with the `=` of a comparison")
        }));
    }
    whole
}
