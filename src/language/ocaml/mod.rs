//! The OCaml of a first course: its reader, its printer and its library.

mod builtins;
mod declarations;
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

use self::declarations::Declarations;
use super::{
    Dialect, FullLanguage, Language, Mishap, Program, ReadOptions, calculi, foreign::Foreign,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Audience {
    Person,
    /// All that is printed reads back.
    Json,
    Answer,
    /// It also reads back after all of the file's declarations.
    File,
}

/// A `.ml` file that is not OCaml but is in the plain notation is read in that.
pub fn read(
    source: &Source,
    dialect: Dialect,
    options: &ReadOptions,
) -> Result<Program, Diagnostic> {
    let lacking = [
        ("--course", options.course.is_some()),
        ("--store", !options.store.is_empty()),
    ];
    if let Some((option, _)) = lacking.into_iter().find(|(_, is_given)| *is_given) {
        // Those options say that the file is not OCaml, unless it is said to be.
        dialect.require_calculus(option).or_else(|refusal| {
            options
                .dialect
                .map_or(Ok(()), |_| Err(Diagnostic::error(refusal)))
        })?;
        return calculi::read(source, Dialect::Plain, options);
    }
    let read = reader::read_program(source, options);
    let mistake = match &read {
        Ok(program) if program.toplevel.refusals.is_empty() && program.warnings.is_empty() => {
            return read;
        }
        Ok(program) => program.toplevel.refusals.first(),
        Err(mistake) => Some(mistake),
    };
    let other = outside::other_language(source.file_text());
    // A name that is not defined is a likelier slip than the wrong notation.
    let declares = |line: &str| {
        ["exception ", "type ", "open "]
            .iter()
            .any(|it| line.starts_with(it))
    };
    let must_be_closed = source.given_term().is_some()
        || source.text.lines().any(declares)
        || read
            .as_ref()
            .is_ok_and(|it| !it.own_equations().is_empty() || !it.terms.is_empty());
    if let Some(mistake) = mistake.filter(|_| options.dialect.is_none() && other.is_none())
        && let Ok(mut plain) = calculi::read(source, Dialect::Plain, options)
        && !(must_be_closed && plain.tree.free_names().next().is_some())
        && !plain
            .warnings
            .iter()
            .any(|it| Foreign::OCaml.is_named_in(it))
    {
        let note = format!(
            "this file is run as `{}`, since it is not OCaml: {}",
            plain.dialect.name(),
            mistake.message
        );
        let note = Diagnostic {
            message: note,
            help: None,
            is_warning: true,
            ..mistake.clone()
        };
        plain.warnings.insert(
            0,
            note.help("to say so, end its name in .fun, or use `--dialect plain`"),
        );
        return Ok(plain);
    }
    let first = mistake.or(read.as_ref().ok().and_then(|it| it.warnings.first()));
    match (other, first) {
        (Some(other), Some(first))
            if read
                .as_ref()
                .map_or(true, |it| it.own_equations().is_empty()) =>
        {
            Err(Diagnostic {
                labels: first.labels.clone(),
                ..Diagnostic::error(other.remark())
            })
        }
        _ => read,
    }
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
        lexer::without_comments(text)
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

    fn location_record(&self) -> Arc<Variant> {
        self.declarations.variants[0].clone()
    }

    fn for_answer(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::Answer)
    }

    fn for_file(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::File)
    }

    fn file(&self, definitions: &[String], term: &str) -> String {
        let declarations = self
            .declarations
            .phrases
            .iter()
            .map(|&span| self.declaration(span));
        let phrases: String = declarations
            .chain(definitions.iter().cloned())
            .map(|it| it + "\n\n")
            .collect();
        format!("{phrases};;\n{term}\n;;\n")
    }
}
