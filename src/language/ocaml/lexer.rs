//! From OCaml's text to tokens. Comments and attributes are dropped.

use super::{literals, precedence::SYMBOL_CHARACTERS};
pub use crate::language::full::scanner::{Kind, Token};
use crate::language::{HIDDEN, full::scanner::Scanner};
use crate::syntax::{Diagnostic, Literal, SourceId, quoted};

#[rustfmt::skip]
const KEYWORDS: [&str; 55] = [
    "and", "as", "assert", "asr", "begin", "class", "constraint", "do", "done", "downto", "else",
    "end", "exception", "external", "for", "fun", "function", "functor", "if", "in", "include",
    "inherit", "initializer", "land", "lazy", "let", "lor", "lsl", "lsr", "lxor", "match",
    "method", "mod", "module", "mutable", "new", "nonrec", "object", "of", "open", "or",
    "private", "rec", "sig", "struct", "then", "to", "try", "type", "val", "virtual", "when",
    "while", "with", "_",
];

/// The last token is `End`.
pub fn lex(text: &str, source: SourceId) -> Result<Vec<Token<'_>>, Diagnostic> {
    let (mut lexer, mut tokens) = (
        Scanner {
            text,
            at: 0,
            source,
        },
        Vec::<Token>::new(),
    );
    // How many brackets of an attribute are open.
    let mut in_attribute = 0_usize;
    while let Some(token) = lexer.token()? {
        match (in_attribute, token.text) {
            (0, "[") if lexer.rest().starts_with('@') => in_attribute = 1,
            (0, _) => tokens.push(token),
            (_, "[" | "[|") => in_attribute += 1,
            (_, "]" | "|]") => in_attribute -= 1,
            _ => {}
        }
    }
    let span = tokens
        .last()
        .map_or(source.span(0..0), |last| last.span.after());
    if in_attribute > 0 {
        return Err(
            Diagnostic::error("an attribute `[@` is never closed").at(span, "it follows this")
        );
    }
    tokens.push(Token {
        kind: Kind::End,
        text: "",
        span,
    });
    Ok(tokens)
}

/// The bytes of the first token from `at` on, if there is a sound one.
pub fn next_token(text: &str, at: usize) -> Option<std::ops::Range<usize>> {
    let mut lexer = Scanner {
        text,
        at,
        source: SourceId::FILE,
    };
    Some(lexer.token().ok()??.span.bytes())
}

/// For `without_comments`.
pub fn pass(scanner: &mut Scanner) -> Option<Option<char>> {
    if scanner.rest().starts_with("(*") {
        return scanner.comment().ok().map(|()| Some(' '));
    }
    let kind = scanner.token().ok()??.kind;
    Some(
        matches!(
            kind,
            Kind::Literal(Literal::Text(_) | Literal::Character(_))
        )
        .then_some(HIDDEN),
    )
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, '_' | '\'')
}

impl<'text> Scanner<'text> {
    fn token(&mut self) -> Result<Option<Token<'text>>, Diagnostic> {
        // An editor may leave no-break spaces, and an old one a last Ctrl-Z.
        let is_space = |letter: char| letter.is_whitespace() || letter == '\u{1a}';
        self.take(is_space);
        while self.rest().starts_with("(*") {
            self.comment()?;
            self.take(is_space);
        }
        let start = self.at;
        let Some(first) = self.rest().chars().next() else {
            return Ok(None);
        };
        let kind = match first {
            'A'..='Z' => {
                self.take(is_in_name);
                Kind::Upper
            }
            'a'..='z' | '_' => match self.take(is_in_name) {
                word @ ("true" | "false") => Kind::Literal(Literal::Boolean(word == "true")),
                word if is_keyword(word) => Kind::Sign,
                _ => Kind::Lower,
            },
            '0'..='9' => self.number()?,
            '"' => Kind::Literal(Literal::text(self.string()?)),
            '\'' => self.after_quote()?,
            '{' if let Some(text) = self.quoted_string()? => Kind::Literal(Literal::text(text)),
            _ => self.sign(first)?,
        };
        Ok(Some(self.token_since(start, kind)))
    }

    fn sign(&mut self, first: char) -> Result<Kind, Diagnostic> {
        let start = self.at;
        if [";;", "::", ":=", ":>", "..", "[|", "|]"]
            .iter()
            .any(|sign| self.eat(sign))
        {
            return Ok(Kind::Sign);
        }
        self.pass_letter();
        if "()[]{},;:.#`".contains(first) {
            return Ok(Kind::Sign);
        } else if SYMBOL_CHARACTERS.contains(first) {
            self.take(|letter| SYMBOL_CHARACTERS.contains(letter));
            return Ok(Kind::Sign);
        }
        let message = format!("{} is no part of OCaml", quoted(&first.to_string()));
        let mistake = self.mistake(start, message, "only a string or a comment can hold this");
        Err(match first {
            '\\' | 'λ' => mistake.help("a function is written `fun x -> ...`"),
            '“' | '”' | '‘' | '’' => {
                mistake.help("a word processor may have curled it: write `\"` or `'`")
            }
            '→' => mistake.help("write `->`"),
            '−' | '–' => mistake.help("write `-`"),
            _ => mistake,
        })
    }

    /// Comments nest, and a string inside one is still a string.
    fn comment(&mut self) -> Result<(), Diagnostic> {
        let (start, mut depth) = (self.at, 0_usize);
        loop {
            if self.eat("(*") {
                depth += 1;
            } else if self.eat("*)") {
                depth -= 1;
                if depth == 0 {
                    return Ok(());
                }
            } else if self.eat("'\"'") || self.eat("'\\\"'") {
            } else if self.rest().starts_with('"') {
                let advice = "quotes must pair up inside a comment too";
                self.string().map_err(|mistake| mistake.help(advice))?;
            } else if self.pass_letter().is_none() {
                self.at = start + 2;
                let mistake = self.mistake(
                    start,
                    "this comment is never closed",
                    "expected `*)` after it",
                );
                return Err(mistake.help("the operator `*` in brackets needs spaces: `( * )`"));
            }
        }
    }

    fn number(&mut self) -> Result<Kind, Diagnostic> {
        let start = self.at;
        let is_hexadecimal = self.rest().starts_with("0x") || self.rest().starts_with("0X");
        let exponents = if is_hexadecimal {
            ['p', 'P']
        } else {
            ['e', 'E']
        };
        let is_digit = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
        self.take(is_digit);
        if self.eat(".") {
            self.take(is_digit);
        }
        if self.text[..self.at].ends_with(exponents) && (self.eat("-") || self.eat("+")) {
            self.take(is_digit);
        }
        let text = &self.text[start..self.at];
        // `max_int + 1` is let through, so that `min_int` can be written.
        let integer =
            |text: &str| literals::integer(&format!("-{text}")).map(|it| literals::wrapped(-it));
        let is_float = text.contains('.') || text.contains(exponents);
        let literal = match is_float {
            true => literals::float(text).map(Literal::float),
            false => integer(text).map(|number| Literal::Integer(number.into())),
        };
        let is_decimal = |text: &str| {
            text.bytes()
                .all(|byte| byte.is_ascii_digit() || byte == b'_')
        };
        match (literal, text.strip_suffix(['l', 'L', 'n'])) {
            (Some(literal), _) => Ok(Kind::Literal(literal)),
            (_, Some(digits)) if is_decimal(digits) || is_hexadecimal => Ok(Kind::SizedInteger),
            _ if is_decimal(text) => Err(self
                .mistake(start, "this integer does not fit in an `int`", "too large")
                .help("an `int` has 63 bits, so the largest is 4611686018427387903")),
            _ => Err(self
                .mistake(start, format!("{} is no number", quoted(text)), "")
                .help("a product needs `*`, and a name cannot start with a digit")),
        }
    }

    fn after_quote(&mut self) -> Result<Kind, Diagnostic> {
        let (start, mut bytes) = (self.at, Vec::new());
        self.at += 1;
        match self.pass_letter() {
            Some('\\') => self.escape(&mut bytes)?,
            Some(letter) => bytes.extend(letter.to_string().bytes()),
            None => {}
        }
        let is_closed = self.eat("'");
        match bytes[..] {
            [byte] if is_closed => return Ok(Kind::Literal(Literal::Character(byte.into()))),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_'] if !self.take(is_in_name).ends_with('\'') => {
                return Ok(Kind::TypeVariable);
            }
            _ => {}
        }
        let mistake = self.mistake(start, "a `char` is one byte between single quotes", "");
        Err(mistake.help("a string has double quotes, and so needs a letter beyond ASCII"))
    }

    fn string(&mut self) -> Result<Vec<u8>, Diagnostic> {
        let (start, mut bytes) = (self.at, Vec::new());
        self.at += 1;
        loop {
            bytes.extend(self.take(|letter| !matches!(letter, '"' | '\\')).bytes());
            match self.pass_letter() {
                Some('"') => return Ok(bytes),
                Some(_) if self.eat("\n") => _ = self.take(|letter| matches!(letter, ' ' | '\t')),
                Some(_) => self.escape(&mut bytes)?,
                None => {
                    self.at = start + 1;
                    return Err(self.mistake(
                        start,
                        "this string is never closed",
                        "expected `\"` after it",
                    ));
                }
            }
        }
    }

    /// What follows a backslash. If it is no escape the backslash stays, as it does for `ocaml`.
    fn escape(&mut self, bytes: &mut Vec<u8>) -> Result<(), Diagnostic> {
        let (start, rest) = (self.at - 1, self.rest());
        let code = |digits: Option<&str>, radix| {
            u32::from_str_radix(digits.filter(|it| !it.starts_with('+'))?, radix).ok()
        };
        let (code, length) = match rest.chars().next().unwrap_or_default() {
            letter @ ('\\' | '"' | '\'' | ' ') => (Some(letter as u32), 1),
            'n' => (Some(10), 1),
            't' => (Some(9), 1),
            'b' => (Some(8), 1),
            'r' => (Some(13), 1),
            'x' => (code(rest.get(1..3), 16), 3),
            'o' => (code(rest.get(1..4), 8), 4),
            'u' if let Some((digits, _)) =
                rest.strip_prefix("u{").and_then(|it| it.split_once('}'))
                && let Some(letter) = code(Some(digits), 16).and_then(char::from_u32) =>
            {
                self.at += digits.len() + 3;
                bytes.extend(letter.to_string().bytes());
                return Ok(());
            }
            _ => (code(rest.get(..3), 10), 3),
        };
        self.at += code.map_or(0, |_| length);
        let byte = u8::try_from(code.unwrap_or('\\' as u32));
        bytes.push(
            byte.map_err(|_| self.mistake(start, "this escape is past the last byte, 255", ""))?,
        );
        Ok(())
    }

    /// `{|text|}`, or `{name|text|name}`.
    fn quoted_string(&mut self) -> Result<Option<&'text str>, Diagnostic> {
        let (start, rest) = (self.at, &self.rest()[1..]);
        let after =
            rest.trim_start_matches(|letter: char| letter.is_ascii_lowercase() || letter == '_');
        let Some(inside) = after.strip_prefix('|') else {
            return Ok(None);
        };
        let closer = format!("|{}}}", &rest[..rest.len() - after.len()]);
        self.at += closer.len();
        let (text, _) = inside.split_once(&closer).ok_or_else(|| {
            self.mistake(
                start,
                "this string is never closed",
                &format!("expected `{closer}` after it"),
            )
        })?;
        self.at += text.len() + closer.len();
        Ok(Some(text))
    }
}

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}
