//! From text to a program. Each family of languages is a folder with its grammar, precedence and
//! printing. Outside that folder it is a `Language`, and a row in the table of dialects.

mod calculi;
mod course;
mod dialect;
mod foreign;
mod full;
mod haskell;
mod limits;
mod ocaml;
mod program;

mod spelling;
pub mod working;

use std::sync::Arc;

pub use calculi::elsa;
pub use course::{
    Conventions, Course, Evaluation, Recursion, TypeStyle, Types, case_of, first_order,
};
pub use dialect::{Dialect, Order};
pub use full::toplevel::{Answer, Definition, Implied, Mishap, Overloads, Phrase, Toplevel};
pub use haskell::STRAY_TERM;
pub use limits::{MAX_SOURCE_BYTES, MAX_WARNINGS};
pub use program::{Claim, Equation, Location, Program, TypeLine};

use crate::{
    print::{Notation, Style},
    syntax::{Diagnostic, Exception, Source, Span, TermId, Tree, Variant},
};

pub const HIDDEN: char = '"';

/// One program's own way of writing, to be read as well as printed.
pub trait Language: Notation {
    /// Reads one term. Every name that the term itself does not bind is `Free`, and so is `_`.
    fn read_term(&self, text: &str, like: &Program) -> Result<(Tree, TermId), Diagnostic>;

    /// Warnings about the numbers, signs and comments of one term that read as something else.
    fn misreadings(&self, text: &str) -> Vec<Diagnostic>;

    /// The text with spaces in place of its comments, and `HIDDEN` in place of its strings and
    /// characters, byte for byte.
    fn without_comments(&self, text: &str) -> String;

    fn is_keyword(&self, word: &str) -> bool;

    /// The notation of JSON, which other programs read.
    fn for_json(&self) -> Arc<dyn Notation>;

    /// The same language, able to read and print the terms of all these programs.
    fn widened_to(&self, programs: &[Program]) -> Arc<dyn Language>;

    /// What it has beyond that, unless it is a calculus.
    fn full(&self) -> Option<&dyn FullLanguage> {
        None
    }
}

/// A language with a compiler of its own, whose answers are ours too.
pub trait FullLanguage {
    /// What is raised when this happens at that place.
    fn exception(&self, mishap: Mishap, place: Span) -> Exception;

    /// The record that an answer shows a location as, if it has locations.
    fn location_record(&self) -> Option<Arc<Variant>>;

    /// The notation of answers, in which the compiler's own way wins over the shortest.
    fn for_answer(&self) -> Arc<dyn Notation>;

    /// The notation of a state that is written as a file, in which no declaration hides another.
    fn for_file(&self) -> Arc<dyn Notation>;

    /// A name with its type, as one word.
    fn ascribed(&self, name: &str, of: &str) -> String {
        format!("({name} : {of})")
    }

    /// A term that starts with a function of these names. Each is given with a term of its type,
    /// in which `undefined` may stand for any part.
    fn function_of(&self, parameters: &[(&str, String)], body: &str) -> String;

    /// A whole file: the program's types, then these definitions, then the term.
    fn file(
        &self,
        definitions: &[WrittenDefinition],
        term: &str,
        answer: Option<&Answer>,
    ) -> String;
}

/// One definition of a state that is written as a file.
pub struct WrittenDefinition<'a> {
    /// The name that it defines, or the first of them.
    pub name: &'a str,
    pub stated_type: Option<&'a str>,
    /// One for each clause, in a language where those stand apart.
    pub texts: Vec<String>,
}

/// What the command line says about a program. It wins over the program's `#` lines.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub dialect: Option<Dialect>,
    /// It chooses the dialect too, unless that is given.
    pub course: Option<Course>,
    /// First values of locations as they were typed, such as `l=0`.
    pub store: Vec<String>,
    /// The library that a trace was recorded with, in place of today's.
    pub library: Option<String>,
    pub extras: Extras,
}

/// What a program of a calculus is read and run with, beyond its dialect.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extras {
    /// Whether a number that nothing binds is a Church numeral.
    pub has_numerals: bool,
    /// Whether `normal` goes on with `eta` steps.
    pub has_eta: bool,
    /// Whether each word is one name, no `let` sees itself, and no line is working. Traces that say
    /// nothing else were recorded so.
    pub is_literal: bool,
}

impl ReadOptions {
    fn chosen_dialect(&self) -> Option<Dialect> {
        self.dialect
            .or(self.course.map(|course| course.conventions().dialect))
    }
}

/// The plain notation, for what belongs to no program.
impl Default for Style {
    fn default() -> Self {
        let notation = Arc::new(calculi::Calculus::default());
        Self {
            notation,
            ascii: false,
        }
    }
}

/// The dialect that a text is in, as far as that shows without reading it.
pub fn dialect_of(source: &Source, options: &ReadOptions) -> Dialect {
    let dialect = options
        .chosen_dialect()
        .unwrap_or_else(|| Dialect::of_file(&source.name));
    match dialect.facts().is_calculus {
        true => calculi::settle(source, dialect, options),
        false => dialect,
    }
}

/// Whether it is one of Elsa's files.
pub fn has_blocks(source: &Source, dialect: Dialect) -> bool {
    dialect.facts().is_pure && elsa::has_blocks(&source.text)
}

/// A file with no term is no mistake here: see `Program::missing_term`.
pub fn read(source: &Source, options: &ReadOptions) -> Result<Program, Diagnostic> {
    limits::check_size(&source.text)?;
    let dialect = options
        .chosen_dialect()
        .unwrap_or_else(|| Dialect::of_file(&source.name));
    for (option, is_given) in [
        ("--numerals", options.extras.has_numerals),
        ("--eta", options.extras.has_eta),
    ] {
        if is_given {
            dialect
                .require_calculus(option)
                .map_err(Diagnostic::error)?;
        }
    }
    let read = |source: &Source| (dialect.facts().read)(source, dialect, options);
    read(source).map_err(|mistake| {
        // A file that ends too soon is not to be blamed on what comes after it.
        let mut places = mistake.labels.iter().map(|(span, _)| span.start as usize);
        let between = source.file_text().len()..source.start_of_terms();
        match places.any(|place| between.contains(&place)) {
            true => read(&source.with_term(None)).err().unwrap_or(mistake),
            false => mistake,
        }
    })
}
