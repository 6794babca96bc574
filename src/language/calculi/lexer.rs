//! From text to tokens. Lexing never fails: the parser reports what does not belong.

use std::{borrow::Cow, ops::Range};

use logos::{Lexer, Logos};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use super::{
    pragma::is_setting,
    token::{Kind, Token},
};
use crate::{language::Dialect, syntax::SourceId};

/// Every word comes out as a `Name`; `words` finds the keywords among them.
pub fn lex(text: &str, dialect: Dialect) -> Vec<Token> {
    let mut lexer = Kind::lexer(text);
    let (mut tokens, is_pure) = (Vec::new(), dialect == Dialect::Pure);
    // What is known of the next token from what comes before it.
    let mut next = Token::end_after(None);
    let mut push = |next: &mut Token, kind: Kind, bytes: Range<usize>| {
        let span = SourceId::FILE.span(bytes);
        tokens.push(Token {
            kind,
            span,
            ..*next
        });
        (
            next.is_spaced,
            next.is_first_on_line,
            next.is_in_column_zero,
        ) = (false, false, false);
    };
    while let Some(kind) = lexer.next() {
        let first = lexer.slice().chars().next().unwrap_or_default();
        let kind = match kind.unwrap_or(Kind::Unknown) {
            Kind::Unknown if is_zero_width(first) => {
                next.is_spaced = true;
                continue;
            }
            Kind::Unknown if first.is_whitespace() => Kind::Space,
            Kind::Unknown if is_name_by_itself(first) => finish_capital(&mut lexer),
            Kind::Unknown if first.is_alphabetic() => finish_name(&mut lexer),
            Kind::Unknown if is_pure && first == '^' => Kind::Fun,
            Kind::Name if is_pure => {
                bump_while(&mut lexer, |it| it == '#' || continues_name(it));
                Kind::Name
            }
            Kind::Hash if is_pure && !(next.is_first_on_line && is_setting(lexer.remainder())) => {
                bump_while(&mut lexer, |character| character != '\n');
                continue;
            }
            Kind::OpenCurly | Kind::Slash
                if is_pure && let Some(closer) = comment_closer(first, lexer.remainder()) =>
            {
                match lexer.remainder()[1..].find(closer) {
                    Some(length) => {
                        lexer.bump(length + 3);
                        next.is_first_on_line |= lexer.slice().contains('\n');
                        Kind::Space
                    }
                    None => {
                        lexer.bump(1);
                        Kind::OpenComment
                    }
                }
            }
            Kind::Name => finish_name(&mut lexer),
            Kind::Integer if is_pure => finish_name(&mut lexer),
            Kind::Turnstile => finish_turnstile(&mut lexer),
            Kind::LineComment => {
                bump_while(&mut lexer, |character| !matches!(character, '\n' | '\r'));
                continue;
            }
            Kind::OpenComment if !opens_comment(lexer.remainder(), dialect) => {
                let Range { start, end } = lexer.span();
                push(&mut next, Kind::OpenRound, start..start + 1);
                push(&mut next, Kind::Star, start + 1..end);
                continue;
            }
            Kind::OpenComment => match comment_length(lexer.remainder(), dialect) {
                Some(length) => {
                    lexer.bump(length);
                    next.is_first_on_line |= lexer.slice().contains('\n');
                    Kind::Space
                }
                None => Kind::OpenComment,
            },
            kind => kind,
        };
        match kind {
            Kind::LineEnd => next = Token::end_after(None),
            Kind::Space => (next.is_spaced, next.is_in_column_zero) = (true, false),
            _ => push(&mut next, kind, lexer.span()),
        }
        if kind == Kind::OpenComment {
            break;
        }
    }
    tokens.push(Token::end_after(tokens.last()));
    tokens
}

/// A word in normal form C, with what a copy from a PDF leaves in it turned into what it means.
pub fn normal_word(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return Cow::Borrowed(word);
    }
    let mut plain = String::new();
    for character in word.chars() {
        match character {
            '′' | '’' => plain.push('\''),
            '″' => plain.push_str("''"),
            '∆' => plain.push('Δ'),
            'ﬀ'..='ﬆ' | '₀'..='₉' | 'ℎ' | '\u{1d400}'..='\u{1d7ff}' => {
                plain.extend(character.nfkc())
            }
            _ => plain.push(character),
        }
    }
    Cow::Owned(plain.nfc().collect())
}

fn finish_name(lexer: &mut Lexer<Kind>) -> Kind {
    bump_while(lexer, continues_name);
    Kind::Name
}

/// `Δ` and `Ω` end at once, but for the primes and the `_2` that printing may add to any name.
fn finish_capital(lexer: &mut Lexer<Kind>) -> Kind {
    bump_while(lexer, is_prime);
    let numbered = lexer.remainder().strip_prefix('_');
    if numbered.is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit())) {
        lexer.bump(1);
        bump_while(lexer, |next| next.is_ascii_digit() || is_prime(next));
    }
    Kind::Name
}

/// SFUN writes its environment of functions under the sign: `⊢ε`, `⊢_ε` or `⊢_{ε}`.
fn finish_turnstile(lexer: &mut Lexer<Kind>) -> Kind {
    let rest = lexer.remainder();
    let is_there = |subscript: &&str| {
        let after = rest.strip_prefix(subscript);
        after.is_some_and(|after| !after.starts_with(continues_name))
    };
    let subscript = ["ε", "_ε", "_{ε}", "ϵ", "_ϵ", "_e"]
        .into_iter()
        .find(is_there);
    lexer.bump(subscript.map_or(0, str::len));
    Kind::Turnstile
}

fn bump_while(lexer: &mut Lexer<Kind>, belongs: impl Fn(char) -> bool) {
    let rest = lexer.remainder();
    lexer.bump(rest.find(|next| !belongs(next)).unwrap_or(rest.len()));
}

fn continues_name(character: char) -> bool {
    match character {
        'λ' | '𝛌' | '𝜆' | '𝝀' | '𝝺' | '𝞴' | '\u{338}' => false,
        // Superscripts and fractions count as numeric, but `x²` is a slip and not a name.
        '²' | '³' | '¹' | '¼'..='¾' | '⁰'..='⁹' => false,
        '_' => true,
        _ if is_name_by_itself(character) => false,
        _ => character.is_alphanumeric() || is_prime(character) || is_combining_mark(character),
    }
}

fn is_name_by_itself(character: char) -> bool {
    matches!(character, 'Δ' | '∆' | 'Ω' | '\u{2126}')
}

fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '′' | '’' | '″')
}

fn is_zero_width(character: char) -> bool {
    matches!(
        character,
        '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}'
    )
}

/// What closes the comment of `pure` that opens with `first`, if one does.
fn comment_closer(first: char, rest: &str) -> Option<&'static str> {
    match (first, rest.get(..1)?) {
        ('{', "-") => Some("-}"),
        ('/', "*") => Some("*/"),
        _ => None,
    }
}

/// Whether a `(*` with `rest` after it opens a comment. In CALCF `(*x)` reads a location.
fn opens_comment(rest: &str, dialect: Dialect) -> bool {
    dialect != Dialect::Calcf || rest.starts_with(char::is_whitespace)
}

/// How much of `rest` belongs to a comment that has just opened, if it is ever closed.
fn comment_length(rest: &str, dialect: Dialect) -> Option<usize> {
    let mut depth = 1_usize;
    let mut from = 0;
    while depth > 0 {
        let (gap, star) = rest[from..].match_indices(['*', '∗']).next()?;
        let is_after_bracket = rest[from..from + gap].ends_with('(');
        from += gap + star.len();
        if is_after_bracket && opens_comment(&rest[from..], dialect) {
            depth += 1;
        } else if rest[from..].starts_with(')') {
            (depth, from) = (depth - 1, from + 1);
        }
    }
    Some(from)
}
