//! The calculi of the courses: one grammar with many spellings, in five dialects.

mod choosing;
pub mod elsa;
mod given_term;
#[expect(clippy::wildcard_enum_match_arm, reason = "on tokens")]
mod habits;
#[expect(clippy::wildcard_enum_match_arm, reason = "on tokens")]
mod lexer;
#[expect(clippy::wildcard_enum_match_arm, reason = "on tokens")]
mod lookahead;
mod names;
mod numbering;
mod outline;
#[expect(clippy::wildcard_enum_match_arm, reason = "on tokens")]
mod parser;
mod pragma;
mod precedence;
mod printer;
mod reader;
mod spelling;
#[expect(clippy::wildcard_enum_match_arm, reason = "on tokens")]
mod token;
mod warnings;
#[expect(clippy::wildcard_enum_match_arm, reason = "on tokens")]
mod words;

use std::sync::Arc;

pub use choosing::{read, settle};

use self::{printer::Escapes, spelling::Spelling};
use super::{Course, Dialect, Language, Program};
use crate::{
    print::Notation,
    syntax::{Diagnostic, TermId, Tree},
};

/// The notation of one program.
#[derive(Clone, Debug, Default)]
pub struct Calculus {
    dialect: Dialect,
    course: Option<Course>,
    spelling: Spelling,
    /// The words, such as `val` and `end`, that are names here and keywords in other programs.
    own_words: Vec<&'static str>,
    /// Whether all that it prints must read back in the plain notation.
    is_for_json: bool,
    escapes: Escapes,
    liberties: names::Liberties,
}

impl Language for Calculus {
    fn read_term(&self, text: &str, like: &Program) -> Result<(Tree, TermId), Diagnostic> {
        reader::read_term(text, self, like)
    }

    fn misreadings(&self, text: &str) -> Vec<Diagnostic> {
        let tokens = reader::term_tokens(text, self);
        let unbound = Default::default();
        let mut found =
            habits::Scan::new(text, &tokens, self.dialect, Some(&unbound)).misreadings();
        warnings::settle(&mut found);
        found
    }

    fn without_comments(&self, text: &str) -> String {
        let mut kept = String::with_capacity(text.len());
        for token in lexer::lex(text, self.dialect) {
            kept += &" ".repeat(token.span.bytes().start - kept.len());
            kept += token.text(text);
        }
        let rest = " ".repeat(text.len() - kept.len());
        kept + &rest
    }

    fn is_keyword(&self, word: &str) -> bool {
        match self.dialect.facts().is_pure {
            true => ["let", "in"].contains(&word),
            false => {
                words::keyword(word).is_some()
                    || words::soft_word(word).is_some() && !self.own_words.contains(&word)
            }
        }
    }

    fn for_json(&self) -> Arc<dyn Notation> {
        Arc::new(Self {
            is_for_json: true,
            escapes: self.escapes,
            ..Self::default()
        })
    }

    fn widened_to(&self, programs: &[Program]) -> Arc<dyn Language> {
        let mut wider = self.clone();
        if programs.iter().any(|it| it.language.part_number(0) == 0) {
            wider.spelling.first_part = 0;
        }
        if self.dialect.facts().is_pure {
            let names = programs
                .iter()
                .flat_map(|it| reader::names_of(&it.tree, &it.locations));
            wider.escapes = Escapes::avoiding(&names.collect());
        }
        Arc::new(wider)
    }
}
