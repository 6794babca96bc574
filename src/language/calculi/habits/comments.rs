//! Comments that were meant as operators: `7 // 2`, `x--1` and `x--`.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::Scan;
use crate::{
    language::{
        Dialect,
        calculi::{lexer::lex, token::Kind, words},
    },
    syntax::{Diagnostic, SourceId},
};

pub fn find<'a>(scan: &'a Scan) -> impl Iterator<Item = Diagnostic> + 'a {
    let every = 0..scan.tokens.len();
    let words = LazyCell::new(|| (0..scan.tokens.len()).map(|at| scan.word(at)).collect());
    // Someone who starts a line with `//` knows that it is a comment.
    let knows_slashes =
        LazyCell::new(|| (scan.text.lines()).any(|line| line.trim_start().starts_with("//")));
    let line_ends = every.filter(|&at| scan.token(at).is_first_on_line && scan.follows_term(at));
    line_ends.filter_map(move |next| {
        let end = scan.token(next - 1).span.end as usize;
                let rest = scan.text[end..].trim_start_matches([' ', '\t']);
        let sign = rest.get(..2).filter(|sign| matches!(*sign, "//" | "--"))?;
        let comment = rest.lines().next()?;
        let (start, body) = (scan.text.len() - rest.len(), &comment[2..]);
        let (is_joined, is_tight) = (start == end, !body.starts_with(char::is_whitespace));
        let is_code = || is_operand(body, &words, scan.dialect);
        let mend = match sign {
            "//" if (is_joined && is_tight || !*knows_slashes) && is_code() => {
                "to divide and round down, write `div`, as in `7 div 2`; a remark can follow `--`"
            }
            "--" if is_joined && (body.trim().is_empty() || body.starts_with([';', ')'])) => {
                "to count a location down, write `x := !x - 1`"
            }
            "--" if (is_joined || is_tight) && is_code() => {
                "to subtract a negative number, write `x - (-1)`; put spaces around the `--` of a comment"
            }
            _ => return None,
        };
        let span = SourceId::FILE.span(start..start + comment.trim_end().len());
        let warning = Diagnostic::warning(format!("`{sign}` starts a comment"))
            .at(span, "so this is not read");
        Some(match scan.dialect {
            Dialect::Pure => warning.help("the `pure` dialect has no arithmetic"),
            _ => warning.help(mend),
        })
    })
}

/// Whether a comment starts like an operand, and has no word that could be prose.
fn is_operand(comment: &str, known: &FxHashSet<&str>, dialect: Dialect) -> bool {
    let tokens = lex(comment, dialect);
    let is_prose = |word: &str| {
        word.chars().nth(1).is_some() && !known.contains(word) && words::keyword(word).is_none()
    };
    let first = words::keyword(tokens[0].text(comment)).unwrap_or(tokens[0].kind);
    let starts = matches!(
        first,
        Kind::Name | Kind::Integer | Kind::OpenRound | Kind::Bang | Kind::Minus
    );
    starts
        && tokens.iter().all(|token| match token.kind {
            Kind::Name => !is_prose(token.text(comment)),
            kind => kind != Kind::Unknown,
        })
}
