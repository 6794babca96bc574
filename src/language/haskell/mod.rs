//! The Haskell of a first course: its reader, its printer and its library.

mod builtins;
mod export;
mod fixity;
mod literals;
mod printer;
mod reader;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::fixity::Fixities;
use super::{
    Dialect, FullLanguage, Language, Program, ReadOptions,
    foreign::Foreign,
    full::{declarations::Declarations, fallback::read_or_plain, writer::Audience},
};
use crate::{
    print::Notation,
    syntax::{Diagnostic, Name, Source, Span, TermId, Tree},
};

/// The extension of a file in which prose is the rule and code the exception.
pub const LITERATE: &str = "lhs";

/// The notation of one program.
#[derive(Clone, Debug)]
pub struct Haskell {
    source: Arc<Source>,
    /// The source's text, with spaces in place of a literate file's prose and marks.
    text: Arc<str>,
    declarations: Arc<Declarations>,
    fixities: Arc<Fixities>,
    /// The file's imports of modules that the library has.
    imports: Arc<[Span]>,
    /// The module of each name that the library offers.
    homes: Arc<FxHashMap<Name, Name>>,
    audience: Audience,
}

pub fn read(source: &Source, _: Dialect, options: &ReadOptions) -> Result<Program, Diagnostic> {
    let declarers = ["data", "import", "module", "newtype", "type"];
    read_or_plain(
        source,
        options,
        Foreign::Haskell,
        &declarers,
        reader::read_program,
    )
}

impl Haskell {
    fn for_audience(&self, audience: Audience) -> Arc<dyn Notation> {
        Arc::new(Self {
            audience,
            ..self.clone()
        })
    }
}

impl Language for Haskell {
    fn read_term(&self, text: &str, like: &Program) -> Result<(Tree, TermId), Diagnostic> {
        reader::read_term(text, self, like)
    }

    fn misreadings(&self, _: &str) -> Vec<Diagnostic> {
        Vec::new()
    }

    fn without_comments(&self, text: &str) -> String {
        text.to_owned()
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
