//! The OCaml of a first course: its reader, its printer and its library.

mod builtins;

mod format;
mod lexer;
mod literals;
mod loading;
mod outside;
#[expect(clippy::wildcard_enum_match_arm, reason = "on tokens")]
mod parser;
mod precedence;
mod printer;
mod reader;
mod scope;
mod transcript;

use std::{path::Path, sync::Arc};

use super::{
    Answer, Dialect, FullLanguage, Language, Mishap, Program, ReadOptions, WrittenDefinition,
    foreign::Foreign,
    full::{declarations::Declarations, fallback::read_or_plain, scanner, writer::Audience},
};
use crate::{
    print::Notation,
    syntax::{Diagnostic, Exception, Literal, Source, SourceId, Span, TermId, Tree, Variant},
};

/// The notation of one program.
#[derive(Clone, Debug)]
pub struct OCaml {
    source: Arc<Source>,
    declarations: Arc<Declarations>,
    audience: Audience,
    /// Whether the file has a `raise` of its own, which a failed match must not be read as calling.
    hides_raise: bool,
}

pub fn read(source: &Source, _: Dialect, options: &ReadOptions) -> Result<Program, Diagnostic> {
    read_or_plain(
        source,
        options,
        Foreign::OCaml,
        &["exception", "type", "open"],
        reader::read_program,
    )
}

impl OCaml {
    fn new(source: &Source, declarations: Declarations) -> Self {
        Self {
            source: source.clone().into(),
            declarations: declarations.into(),
            audience: Audience::Person,
            hides_raise: false,
        }
    }

    fn for_audience(&self, audience: Audience) -> Arc<dyn Notation> {
        Arc::new(Self {
            audience,
            ..self.clone()
        })
    }

    /// The file, the line, and the bytes before the place in that line.
    fn position(&self, place: Span) -> Vec<Literal> {
        let (home, place) = self.source.home_of(if place.source == SourceId::FILE {
            place
        } else {
            Span::default()
        });
        let (start, name) = (
            place.start as usize,
            Path::new(&home.name).file_name().unwrap_or_default(),
        );
        let column = start - crate::syntax::line_start(&home.text, start);
        let [line, column] =
            [home.position(place.start).0, column].map(|it| Literal::Integer(it.into()));
        vec![Literal::text(name.as_encoded_bytes()), line, column]
    }

    /// A declaration as it was written, but with a name of its own for each hidden constructor.
    fn declaration(&self, span: Span) -> String {
        let mut text = self.source.text[span.bytes()].to_owned();
        let own = self
            .declarations
            .variants
            .iter()
            .rev()
            .filter(|it| span.contains(it.span));
        for variant in own.filter(|variant| self.declarations.is_hidden(variant)) {
            text.insert_str(
                (variant.span.end - span.start) as usize,
                &format!("_{}", variant.number),
            );
        }
        text
    }
}

impl Language for OCaml {
    fn read_term(&self, text: &str, like: &Program) -> Result<(Tree, TermId), Diagnostic> {
        reader::read_term(text, self, like)
    }

    fn misreadings(&self, _: &str) -> Vec<Diagnostic> {
        Vec::new()
    }

    fn without_comments(&self, text: &str) -> String {
        scanner::without_comments(text, lexer::pass)
    }

    fn is_keyword(&self, word: &str) -> bool {
        lexer::is_keyword(word)
    }

    fn for_json(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::Json)
    }

    fn widened_to(&self, _: &[Program]) -> Arc<dyn Language> {
        Arc::new(self.clone())
    }

    fn full(&self) -> Option<&dyn FullLanguage> {
        Some(self)
    }
}

impl FullLanguage for OCaml {
    fn exception(&self, mishap: Mishap, place: Span) -> Exception {
        let (name, payload) = match mishap {
            Mishap::NoMatch => ("Match_failure", self.position(place)),
            Mishap::Assertion => ("Assert_failure", self.position(place)),
            Mishap::DivisionByZero => ("Division_by_zero", Vec::new()),
            Mishap::ComparedFunctions => {
                return builtins::with_message("Invalid_argument", "compare: functional value");
            }
        };
        Exception { name, payload }
    }

    fn location_record(&self) -> Option<Arc<Variant>> {
        self.declarations.variants.first().cloned()
    }

    fn for_answer(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::Answer)
    }

    fn for_file(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::File)
    }

    fn function_of(&self, parameters: &[(&str, String)], body: &str) -> String {
        let names = Vec::from_iter(parameters.iter().map(|(name, _)| *name));
        format!("fun {} -> (); (\n{body}\n)", names.join(" "))
    }

    fn file(&self, definitions: &[WrittenDefinition], term: &str, _: Option<&Answer>) -> String {
        let declarations = self
            .declarations
            .phrases
            .iter()
            .map(|&span| self.declaration(span));
        let phrases: String = declarations
            .chain(definitions.iter().map(|it| it.texts.concat()))
            .map(|it| it + "\n\n")
            .collect();
        format!("{phrases};;\n{term}\n;;\n")
    }
}
