//! The Haskell of a first course: its reader, its printer and its library.

mod builtins;
#[expect(clippy::wildcard_enum_match_arm, reason = "on what was written")]
mod entries;
mod export;
mod fixity;
mod lexer;
mod literals;
#[expect(clippy::wildcard_enum_match_arm, reason = "on what was written")]
mod lowering;
mod naming;
mod outside;
#[expect(clippy::wildcard_enum_match_arm, reason = "on tokens")]
mod parser;
mod printer;
#[expect(clippy::wildcard_enum_match_arm, reason = "on what was written")]
mod reader;
mod surface;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::fixity::Fixities;
use super::{
    Dialect, FullLanguage, Language, Program, ReadOptions,
    foreign::Foreign,
    full::{declarations::Declarations, fallback::read_or_plain, scanner, writer::Audience},
};
use crate::{
    print::Notation,
    syntax::{Diagnostic, Name, Source, TermId, Tree},
};

/// The extension of a file in which prose is the rule and code the exception.
pub const LITERATE: &str = "lhs";

/// The notation of one program.
#[derive(Clone, Debug)]
pub struct Haskell {
    /// The file's text, with spaces in place of a literate file's prose and marks.
    text: Arc<str>,
    names: Arc<Names>,
    audience: Audience,
}

/// What the names of one program mean, as far as its text depends on that.
#[derive(Debug, Default)]
pub struct Names {
    declarations: Declarations,
    fixities: Fixities,
    /// The module of each name that the library offers.
    homes: FxHashMap<Name, Name>,
    /// Every name that the file binds, anywhere.
    own: FxHashSet<Name>,
    /// The names that the program has from the library, as they are shown.
    library: FxHashSet<Name>,
    /// The numbers of the constructors that are declared between their parts.
    infix_constructors: FxHashSet<u32>,
}

pub fn read(source: &Source, _: Dialect, options: &ReadOptions) -> Result<Program, Diagnostic> {
    let declarers = [
        "data", "default", "import", "main", "module", "newtype", "type",
    ];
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
    fn read_term(&self, text: &str, _: &Program) -> Result<(Tree, TermId), Diagnostic> {
        naming::read_term(text, &self.names)
    }

    fn misreadings(&self, _: &str) -> Vec<Diagnostic> {
        Vec::new()
    }

    fn without_comments(&self, text: &str) -> String {
        scanner::without_comments(text, lexer::pass)
    }

    fn is_keyword(&self, word: &str) -> bool {
        lexer::KEYWORDS.contains(&word)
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

pub const STRAY_TERM: &str = "this line is read as a term to run, which GHC would not take";
