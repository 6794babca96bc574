//! Haskell's tokens, each with what the layout rule needs to know of its place.

use dashu_int::IBig;

use super::{
    fixity::is_symbol,
    literals::{CONTROL_NAMES, SHORT_ESCAPES},
};
pub use crate::language::full::scanner::{Kind, Token};
use crate::{
    language::{
        HIDDEN,
        full::scanner::Scanner,
        limits::{MAX_DIGITS, too_many_digits},
    },
    syntax::{Diagnostic, Literal, SourceId, Span, quoted},
};

pub const KEYWORDS: [&str; 23] = [
    "case", "class", "data", "default", "deriving", "do", "else", "foreign", "if", "import", "in",
    "infix", "infixl", "infixr", "instance", "let", "module", "newtype", "of", "then", "type",
    "where", "_",
];
const RESERVED_SIGNS: [&str; 9] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "=>"];
const TAB_WIDTH: u32 = 8;

#[derive(Clone, Copy)]
pub struct Position {
    /// From 1.
    pub column: u32,
    pub starts_line: bool,
}

#[derive(Default)]
pub struct Lexed<'text> {
    pub tokens: Vec<Token<'text>>,
    pub positions: Vec<Position>,
    /// What the `LANGUAGE` pragmas name.
    pub extensions: Vec<(&'text str, Span)>,
}

/// Reads the text from the byte `start` on.
pub fn lex(text: &str, start: usize, source: SourceId) -> Result<Lexed<'_>, Diagnostic> {
    let (mut scanner, mut lexed) = (
        Scanner {
            text,
            at: start,
            source,
        },
        Lexed::default(),
    );
    let (mut counted, mut position) = (
        start,
        Position {
            column: 1,
            starts_line: true,
        },
    );
    if scanner.eat("#!") {
        scanner.take(|letter| letter != '\n');
    }
    loop {
        scanner.take(char::is_whitespace);
        let start = scanner.at;
        if comment(&mut scanner)? {
            lexed
                .extensions
                .extend(extensions(&scanner.token_since(start, Kind::Sign)));
            continue;
        }
        for letter in text[counted..start].chars() {
            match letter {
                '\n' => {
                    position = Position {
                        column: 1,
                        starts_line: true,
                    }
                }
                '\t' => position.column = position.column.next_multiple_of(TAB_WIDTH) + 1,
                _ => position.column += 1,
            }
        }
        let kind = token(&mut scanner)?;
        lexed.tokens.push(scanner.token_since(start, kind.clone()));
        lexed.positions.push(position);
        (counted, position.starts_line) = (start, false);
        if kind == Kind::End {
            return Ok(lexed);
        }
    }
}

/// As `scanner::without_comments` asks.
pub fn pass(scanner: &mut Scanner) -> Option<Option<char>> {
    if comment(scanner).ok()? {
        return Some(Some(' '));
    }
    let is_quoted = matches!(
        token(scanner).ok()?,
        Kind::Literal(Literal::Text(_) | Literal::Character(_))
    );
    Some(is_quoted.then_some(HIDDEN))
}

/// The text with spaces, byte for byte, in place of a literate file's prose and marks.
pub fn without_prose(text: &str) -> String {
    let (mut code, mut is_inside) = (String::with_capacity(text.len()), false);
    for line in text.split_inclusive('\n') {
        is_inside &= !line.starts_with("\\end{code}");
        let prose = match is_inside {
            true => 0,
            false if line.starts_with('>') => 1,
            false => line.trim_end_matches('\n').len(),
        };
        code.extend(std::iter::repeat_n(' ', prose));
        code += &line[prose..];
        is_inside |= line.starts_with("\\begin{code}");
    }
    code
}

fn extensions<'text>(
    comment: &Token<'text>,
) -> impl Iterator<Item = (&'text str, Span)> + use<'text> {
    let (inside, span) = (
        comment.text.strip_prefix("{-#").unwrap_or_default(),
        comment.span,
    );
    let mut words = inside
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|it| !it.is_empty());
    let is_language = words
        .next()
        .is_some_and(|word| word.eq_ignore_ascii_case("language"));
    words
        .filter(move |_| is_language)
        .map(move |word| (word, span))
}

/// Goes over one comment, if there is one.
fn comment(scanner: &mut Scanner) -> Result<bool, Diagnostic> {
    let (start, rest) = (scanner.at, scanner.rest());
    if rest.starts_with("--") && !rest.trim_start_matches('-').starts_with(is_symbol) {
        scanner.take(|letter| letter != '\n');
        return Ok(true);
    }
    let mut depth = usize::from(scanner.eat("{-"));
    while depth > 0 {
        if scanner.eat("{-") {
            depth += 1;
        } else if scanner.eat("-}") {
            depth -= 1;
        } else if scanner.pass_letter().is_none() {
            scanner.at = start + 2;
            let mistake = scanner.mistake(start, "this comment has no end", "it starts here");
            return Err(mistake.help("comments nest, so each `{-` needs its own `-}`"));
        }
    }
    Ok(scanner.at > start)
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric()
        || matches!(letter, '_' | '\'')
        || unicode_normalization::char::is_combining_mark(letter)
}

fn token(scanner: &mut Scanner) -> Result<Kind, Diagnostic> {
    let start = scanner.at;
    let Some(first) = scanner.rest().chars().next() else {
        return Ok(Kind::End);
    };
    Ok(match first {
        '0'..='9' => Kind::Literal(number(scanner)?),
        '"' => Kind::Literal(string(scanner)?),
        '\'' => Kind::Literal(character(scanner)?),
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' => {
            scanner.at += 1;
            Kind::Sign
        }
        _ if first.is_alphabetic() || first == '_' => word(scanner),
        _ if is_symbol(first) => {
            let is_after_operand =
                scanner.text[..start].ends_with(|it| is_in_word(it) || ")]}\"".contains(it));
            let sign = scanner.take(is_symbol);
            let is_before_operand = scanner
                .rest()
                .starts_with(|it| is_in_word(it) || "([\"".contains(it));
            let marks_pattern = matches!(sign, "!" | "~") && is_before_operand && !is_after_operand;
            if marks_pattern || RESERVED_SIGNS.contains(&sign) {
                Kind::Sign
            } else {
                Kind::Operator
            }
        }
        _ => {
            scanner.pass_letter();
            let message = format!(
                "{} cannot stand in a Haskell program",
                quoted(&first.to_string())
            );
            let mistake = scanner.mistake(start, message, "");
            return Err(match "“”‘’".contains(first) {
                true => {
                    mistake.help("write straight quotes: `\"` for a string, `'` for a character")
                }
                false => mistake,
            });
        }
    })
}

/// A keyword, or a name with any modules before it.
fn word(scanner: &mut Scanner) -> Kind {
    loop {
        let word = scanner.take(is_in_word);
        if !word.starts_with(char::is_uppercase) {
            return if KEYWORDS.contains(&word) {
                Kind::Sign
            } else {
                Kind::Lower
            };
        }
        match scanner
            .rest()
            .strip_prefix('.')
            .and_then(|rest| rest.chars().next())
        {
            Some(next) if next.is_alphabetic() || next == '_' => scanner.at += 1,
            Some(next) if is_symbol(next) => {
                scanner.take(is_symbol);
                return Kind::Operator;
            }
            _ => return Kind::Upper,
        }
    }
}

/// Goes over one of the marks, if a digit follows it.
fn eat_before_digit(scanner: &mut Scanner, marks: &[&str], radix: u32) -> bool {
    let rest = scanner.rest();
    let is_next = |mark: &&&str| {
        rest.strip_prefix(**mark)
            .is_some_and(|it| it.starts_with(|digit: char| digit.is_digit(radix)))
    };
    marks
        .iter()
        .find(is_next)
        .is_some_and(|mark| scanner.eat(mark))
}

fn number(scanner: &mut Scanner) -> Result<Literal, Diagnostic> {
    let start = scanner.at;
    let bases = [(["0x", "0X"], 16), (["0o", "0O"], 8)];
    let base = bases
        .into_iter()
        .find(|(marks, radix)| eat_before_digit(scanner, marks, *radix));
    let radix = base.map_or(10, |(_, radix)| radix);
    let (digits, whole_end) = (scanner.take(|it| it.is_digit(radix)), scanner.at);
    for marks in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+"]] {
        if radix == 10 && eat_before_digit(scanner, marks, 10) {
            scanner.take(|it| it.is_ascii_digit());
        }
    }
    let token = scanner.token_since(start, Kind::Sign);
    if token.text.len() > MAX_DIGITS {
        return Err(too_many_digits(token.span));
    }
    let literal = match scanner.at > whole_end {
        true => token.text.parse().ok().map(Literal::float),
        false => IBig::from_str_radix(digits, radix)
            .ok()
            .map(Literal::Integer),
    };
    literal.ok_or_else(|| scanner.mistake(start, "this is no number", ""))
}

fn character(scanner: &mut Scanner) -> Result<Literal, Diagnostic> {
    let start = scanner.at;
    scanner.at += 1;
    let letter = match scanner.pass_letter() {
        Some('\\') => escape(scanner)?,
        other => other.filter(|it| !matches!(it, '\'' | '\n')),
    };
    letter
        .filter(|_| scanner.eat("'"))
        .map(Literal::Character)
        .ok_or_else(|| {
            scanner.at = start + 1;
            let mistake =
                scanner.mistake(start, "expected one character between single quotes", "");
            mistake.help(
                "a string has double quotes, and a function between its arguments has backticks",
            )
        })
}

fn string(scanner: &mut Scanner) -> Result<Literal, Diagnostic> {
    let (start, mut text) = (scanner.at, String::new());
    scanner.at += 1;
    loop {
        match scanner.pass_letter() {
            Some('"') => return Ok(Literal::text(text)),
            Some('\\') => text.extend(escape(scanner)?),
            Some(letter) if letter != '\n' => text.push(letter),
            _ => {
                scanner.at = start + 1;
                let mistake = scanner.mistake(
                    start,
                    "this string does not end on its line",
                    "it starts here",
                );
                return Err(
                    mistake.help("close it with `\"`, and write `\\n` for a line end inside it")
                );
            }
        }
    }
}

/// What follows a backslash. A gap and `\&` stand for nothing.
fn escape(scanner: &mut Scanner) -> Result<Option<char>, Diagnostic> {
    let (start, rest) = (scanner.at - 1, scanner.rest());
    let named = CONTROL_NAMES.into_iter().zip(0..).chain([("DEL", 127)]);
    let named = named
        .filter(|(name, _)| rest.starts_with(name))
        .max_by_key(|(name, _)| name.len());
    let radix = [("x", 16), ("o", 8), ("", 10)]
        .into_iter()
        .find(|&(mark, radix)| eat_before_digit(scanner, &[mark], radix));
    let code = if let Some((_, radix)) = radix {
        u32::from_str_radix(scanner.take(|it| it.is_digit(radix)), radix).ok()
    } else if let Some((name, code)) = named {
        scanner.eat(name).then_some(code)
    } else if scanner.eat("&") || !scanner.take(char::is_whitespace).is_empty() && scanner.eat("\\")
    {
        return Ok(None);
    } else {
        match scanner.pass_letter() {
            Some('^') => scanner
                .pass_letter()
                .filter(|it| ('@'..='_').contains(it))
                .map(|it| u32::from(it) - 64),
            Some(same @ ('\\' | '"' | '\'')) => Some(same.into()),
            other => other
                .and_then(|it| SHORT_ESCAPES.find(it))
                .map(|place| place as u32 + 7),
        }
    };
    code.and_then(char::from_u32).map(Some).ok_or_else(|| {
        let mistake = scanner.mistake(start, "this escape stands for no character", "");
        mistake.help("a backslash itself is written `\\\\`")
    })
}
