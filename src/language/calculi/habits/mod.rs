//! Finds in the tokens what was written out of habit from another language. In a text that reads,
//! each find is a warning. In one that does not, a find may be the true cause of the mistake.

mod comments;
mod constructs;
mod numbers;
mod signs;

use rustc_hash::FxHashSet;

use super::{
    token::{Kind, Token},
    words,
};
use crate::{
    language::{Dialect, foreign::Foreign, limits::MAX_WARNINGS},
    syntax::{Diagnostic, Span},
};

/// The names to which a text gives no meaning. Any other word is the author's own.
pub enum Unbound<'a> {
    Only(&'a FxHashSet<&'a str>),
    /// A guess, for a text that does not read.
    AllBut(FxHashSet<&'a str>),
}

pub struct Scan<'a> {
    text: &'a str,
    /// The last is `EndOfText`.
    tokens: &'a [Token],
    dialect: Dialect,
    unbound: Unbound<'a>,
}

impl<'a> Scan<'a> {
    /// `unbound` is `None` for a text that does not read.
    pub fn new(
        text: &'a str,
        tokens: &'a [Token],
        dialect: Dialect,
        unbound: Option<&'a FxHashSet<&'a str>>,
    ) -> Self {
        let guess = || Unbound::AllBut(words::bound_words(tokens, text));
        Self {
            unbound: unbound.map_or_else(guess, Unbound::Only),
            text,
            tokens,
            dialect,
        }
    }

    /// Whole forms, such as a `match`. One of them upsets all that follows it.
    pub fn constructs(&self) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        constructs::find(self)
            .filter(|found| seen.insert(found.message.clone()))
            .collect()
    }

    /// Numbers, operators and comments that read as something else.
    pub fn misreadings(&self) -> Vec<Diagnostic> {
        let mut found: Vec<_> = comments::find(self).take(MAX_WARNINGS).collect();
        if self.dialect != Dialect::Pure {
            found.extend(numbers::find(self).take(MAX_WARNINGS));
            found.extend(signs::find(self).take(MAX_WARNINGS));
        }
        found
    }

    /// The habit that led to a mistake at `place`, if one did.
    pub fn cause(&self, place: Span) -> Option<Diagnostic> {
        let after = self.text.get(place.end as usize..)?;
        let line_end = place.end + after.find('\n').unwrap_or(after.len()) as u32;
        let before = self.text.get(..place.start as usize)?.trim_end().len() as u32;
        let touches = |found: &Diagnostic| {
            let mut spans = found.labels.iter().map(|(span, _)| span);
            spans.any(|span| span.start <= place.end && before <= span.end)
        };
        let construct = constructs::find(self).next();
        let cause = (construct.filter(|found| start_of(found) <= line_end))
            .or_else(|| comments::find(self).find(touches))
            .or_else(|| {
                let mut local = numbers::find(self).chain(signs::find(self));
                (self.dialect != Dialect::Pure).then(|| local.find(touches))?
            })?;
        Some(Diagnostic {
            is_warning: false,
            ..cause
        })
    }

    fn reads(&self) -> bool {
        matches!(self.unbound, Unbound::Only(_))
    }

    /// An index past either end gives `EndOfText`.
    fn token(&self, index: usize) -> Token {
        self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn kind(&self, index: usize) -> Kind {
        self.token(index).kind
    }

    fn before(&self, index: usize) -> Kind {
        self.kind(index.wrapping_sub(1))
    }

    fn word(&self, index: usize) -> &'a str {
        self.token(index).text(self.text)
    }

    fn span(&self, first: usize, last: usize) -> Span {
        self.token(first).span.to(self.token(last).span)
    }

    /// Whether the token is of this kind, with no space before it.
    fn is_joined(&self, index: usize, kind: Kind) -> bool {
        self.kind(index) == kind && !self.token(index).is_spaced
    }

    fn is_unbound(&self, index: usize) -> bool {
        self.kind(index) == Kind::Name
            && match &self.unbound {
                Unbound::Only(names) => names.contains(self.word(index)),
                Unbound::AllBut(names) => !names.contains(self.word(index)),
            }
    }

    fn follows_term(&self, index: usize) -> bool {
        self.before(index).is_atom() || self.before(index).is_closer()
    }
}

pub fn start_of(diagnostic: &Diagnostic) -> u32 {
    diagnostic.labels.first().map_or(0, |(span, _)| span.start)
}

/// Says that the text at `span` is a form of another language, and how it is written here.
fn foreign(span: Span, what: &str, language: Foreign, mend: &str) -> Diagnostic {
    Diagnostic::warning(format!("this notation has no {what}"))
        .at(span, "")
        .help(language.remark())
        .help(format!("in the plain notation, {mend}"))
}
