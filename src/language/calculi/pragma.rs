//! The `#` lines, which are taken out of the tokens before the program is parsed.

use std::str::FromStr;

use super::token::{Kind, Token};
use crate::{
    language::{Course, Dialect, foreign::Foreign, spelling::is_close},
    syntax::{Diagnostic, Span, StrategyName, quoted},
};

const SETTINGS: [&str; 7] = [
    "strategy", "store", "dialect", "course", "numerals", "leaps", "lang",
];

/// In `pure`, whether the line after a `#` is a setting, or a misspelt one, rather than a comment.
pub fn is_setting(rest: &str) -> bool {
    let line = rest.lines().next().unwrap_or_default();
    let words = Vec::from_iter(
        line.split("--")
            .next()
            .unwrap_or_default()
            .split_whitespace()
            .take(3),
    );
    let Some(&word) = words.first() else {
        return false;
    };
    match line.starts_with(char::is_whitespace) {
        true => {
            SETTINGS.contains(&word) && (words.len() == 2 || word == "store" && line.contains('='))
        }
        false => SETTINGS
            .iter()
            .any(|it| *it == word || words.len() == 2 && word.len() > 5 && is_close(word, it)),
    }
}

/// Of two lines that set the same thing, the later wins.
#[derive(Default)]
pub struct Pragmas {
    pub strategy: Option<StrategyName>,
    pub dialect: Option<Dialect>,
    pub course: Option<Course>,
    /// Where the line `#numerals church` is.
    pub numerals: Option<Span>,
    /// The tokens after each `#store`.
    pub stores: Vec<Vec<Token>>,
    /// A warning for each line that takes the place of a different one.
    pub overruled: Vec<Diagnostic>,
}

impl Pragmas {
    pub fn take(tokens: &mut Vec<Token>, text: &str) -> Result<Self, Diagnostic> {
        let mut pragmas = Self::default();
        let (mut next, mut kept) = (0, 0);
        while let Some(&token) = tokens.get(next) {
            if token.kind == Kind::Hash && token.is_first_on_line {
                let rest = &tokens[next + 1..];
                let length = rest
                    .iter()
                    .take_while(|token| !token.is_first_on_line)
                    .count();
                pragmas.read_line(token, &rest[..length], text)?;
                next += 1 + length;
                // The line ended whatever came before it.
                tokens[next].is_in_column_zero = true;
            } else {
                tokens[kept] = token;
                (next, kept) = (next + 1, kept + 1);
            }
        }
        tokens.truncate(kept);
        Ok(pragmas)
    }

    fn read_line(&mut self, hash: Token, line: &[Token], text: &str) -> Result<(), Diagnostic> {
        let word = line.first().map_or("", |word| word.text(text));
        match word {
            "strategy" => self.overruled.extend(set(&mut self.strategy, line, text)?),
            "dialect" => {
                self.overruled.extend(set(&mut self.dialect, line, text)?);
                let dialect = self.dialect.unwrap_or_default();
                dialect
                    .require_calculus("a `#dialect` line")
                    .map_err(|refusal| {
                        Diagnostic::error(refusal)
                            .at(line[line.len() - 1].span, "")
                            .help(dialect.how_to_choose())
                    })?;
            }
            "course" => self.overruled.extend(set(&mut self.course, line, text)?),
            "store" => self
                .stores
                .push([&line[1..], &[Token::end_after(line.last())]].concat()),
            "numerals" | "leaps" => {
                let (span, choice) = (
                    hash.span.to(line[line.len() - 1].span),
                    if word == "leaps" { "allowed" } else { "church" },
                );
                if line.len() != 2 || line[1].text(text) != choice {
                    return Err(Diagnostic::error(format!(
                        "the only such line is `#{word} {choice}`"
                    ))
                    .at(span, ""));
                } else if word == "numerals" {
                    self.numerals = Some(span);
                }
            }
            "lang" => {
                let span = hash.span.to(line[0].span);
                let mistake = Diagnostic::error("there is no setting `#lang`").at(span, "");
                return Err(mistake.help(Foreign::Scheme.remark()));
            }
            _ => {
                let span = hash.span.to(line.first().unwrap_or(&hash).span);
                let message = format!("there is no setting {}", quoted(&text[span.bytes()]));
                return Err(Diagnostic::error(message)
                    .at(
                        span,
                        "expected `#strategy`, `#store`, `#dialect` or `#course`",
                    )
                    .help("a comment starts with `--` or `//`"));
            }
        }
        Ok(())
    }
}

/// Reads all that follows the first word of `line` as the name of a choice. Gives a warning if
/// another was made before.
fn set<Choice>(
    setting: &mut Option<Choice>,
    line: &[Token],
    text: &str,
) -> Result<Option<Diagnostic>, Diagnostic>
where
    Choice: FromStr<Err = String> + Copy + PartialEq,
{
    let end = Token::end_after(line.last());
    let span = line.get(1).unwrap_or(&end).span.to(end.span);
    let name: String = text[span.bytes()].chars().take(40).collect();
    let word = line[0].text(text);
    let choice = name
        .replace(['−', '–'], "-")
        .parse()
        .map_err(|message: String| {
            Diagnostic::error(message).at(span, format!("expected the name of a {word}"))
        })?;
    let earlier = setting.replace(choice).filter(|earlier| *earlier != choice);
    Ok(earlier.map(|_| {
        Diagnostic::warning(format!("an earlier line sets another {word}"))
            .at(span, "this one counts")
    }))
}
