//! What the lexers of the full languages share: tokens, and a place in a text.

use crate::syntax::{Diagnostic, Literal, SourceId, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Lower,
    Upper,
    /// Such as `'a`.
    TypeVariable,
    Literal(Literal),
    /// Such as `1L`.
    SizedInteger,
    /// In Haskell, an operator that is a name.
    Operator,
    /// A keyword, a bracket, or any other operator.
    Sign,
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'text> {
    pub kind: Kind,
    pub text: &'text str,
    pub span: Span,
}

pub struct Scanner<'text> {
    pub text: &'text str,
    pub at: usize,
    pub source: SourceId,
}

impl<'text> Scanner<'text> {
    pub fn rest(&self) -> &'text str {
        &self.text[self.at..]
    }

    pub fn take(&mut self, is_wanted: impl Fn(char) -> bool) -> &'text str {
        let rest = self.rest();
        let length = rest.find(|letter| !is_wanted(letter)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    pub fn pass_letter(&mut self) -> Option<char> {
        let letter = self.rest().chars().next()?;
        self.at += letter.len_utf8();
        Some(letter)
    }

    pub fn mistake(&self, start: usize, message: impl Into<String>, label: &str) -> Diagnostic {
        Diagnostic::error(message).at(self.source.span(start..self.at), label)
    }

    /// The token from `start` to here.
    pub fn token_since(&self, start: usize, kind: Kind) -> Token<'text> {
        Token {
            kind,
            text: &self.text[start..self.at],
            span: self.source.span(start..self.at),
        }
    }
}

/// As `Language::without_comments`. `pass` goes over one comment or token, and says if it is hidden
/// and by what. What is no token stays.
pub fn without_comments(text: &str, pass: fn(&mut Scanner) -> Option<Option<char>>) -> String {
    let mut scanner = Scanner {
        text,
        at: 0,
        source: SourceId::FILE,
    };
    let mut kept = String::with_capacity(text.len());
    while scanner.at < text.len() {
        let start = scanner.at;
        let is_space = scanner.rest().starts_with(char::is_whitespace);
        match (!is_space).then(|| pass(&mut scanner)).flatten() {
            Some(Some(cover)) => kept.extend(std::iter::repeat_n(cover, scanner.at - start)),
            Some(None) => kept += &text[start..scanner.at],
            None => {
                scanner.at = start;
                kept.extend(scanner.pass_letter());
            }
        }
    }
    kept
}
