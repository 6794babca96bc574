//! Numbers in formats that the notation lacks, each of which reads as several tokens.

use super::Scan;
use crate::{language::calculi::token::Kind, syntax::Diagnostic};

const NO_FRACTIONS: &str = "there are only integers, and no decimal fractions";
const SCALE: &str = "count in a smaller unit, as in `314` for 3.14";
const DIGITS_ALONE: &str = "write the digits alone, as in `1000000`";

pub fn find<'a>(scan: &'a Scan) -> impl Iterator<Item = Diagnostic> + 'a {
    // The dot of `λx.3` is no projection.
    let (mut is_in_head, mut head_end) = (false, 0);
    (0..scan.tokens.len()).filter_map(move |at| {
        let is_index =
            scan.before(at) == Kind::At || scan.before(at) == Kind::Dot && head_end != at;
        match scan.kind(at) {
            Kind::Fun | Kind::Mu => is_in_head = true,
            Kind::Dot | Kind::Arrow | Kind::DoubleArrow if is_in_head => {
                (is_in_head, head_end) = (false, at + 1);
            }
            Kind::Dot if !scan.follows_term(at) && scan.is_joined(at + 1, Kind::Integer) => {
                let warning = Diagnostic::warning(NO_FRACTIONS).at(scan.span(at, at + 1), "");
                return (!scan.reads() && scan.before(at) != Kind::Dot)
                    .then(|| warning.help(SCALE));
            }
            Kind::Integer if !is_index => return number(scan, at),
            _ => {}
        }
        None
    })
}

fn number(scan: &Scan, at: usize) -> Option<Diagnostic> {
    let (digits, suffix) = (scan.word(at), scan.word(at + 1));
    let warn = |last, message: &str, label: &str, mend: &str| {
        let warning = Diagnostic::warning(message).at(scan.span(at, last), label);
        Some(warning.help(mend))
    };
    if scan.is_joined(at + 1, Kind::Dot) {
        return match scan.kind(at + 2) {
            Kind::Dot => None,
            Kind::Integer => warn(
                at + 2,
                NO_FRACTIONS,
                "the dot takes a part of a tuple",
                SCALE,
            ),
            _ => warn(at + 1, NO_FRACTIONS, "", SCALE),
        };
    }
    if scan.is_joined(at + 1, Kind::Name) {
        let mut letters = suffix.chars();
        let first = letters.next()?.to_ascii_lowercase();
        let rest = letters.as_str();
        let is_decimal =
            !rest.is_empty() && rest.chars().all(|it| it.is_ascii_digit() || it == '_');
        let is_hex = !rest.is_empty() && rest.chars().all(|it| it.is_ascii_hexdigit() || it == '_');
        let has_sign = rest.is_empty()
            && (scan.is_joined(at + 2, Kind::Minus) || scan.is_joined(at + 2, Kind::Plus));
        let (message, mend) = match first {
            '_' | '\'' if is_decimal => ("an integer has no `_` among its digits", DIGITS_ALONE),
            'e' if is_decimal || has_sign => ("an integer has no exponent", DIGITS_ALONE),
            'x' | 'o' | 'b' if digits == "0" && is_hex => (
                "integers are written in decimal only",
                "write it in base ten, as in `31` for 0x1F",
            ),
            _ => (
                "a name directly follows this integer",
                "to multiply, write `*`, as in `2 * x`; a name cannot start with a digit",
            ),
        };
        return warn(at + 1, message, "read as an integer and then a name", mend);
    }
    let starts_term = !scan.follows_term(at);
    if starts_term && scan.is_joined(at + 1, Kind::OpenRound) {
        let mend = "to multiply, write `*`, as in `2 * (x + 1)`";
        return warn(at + 1, "this applies an integer", "read as a call", mend);
    }
    let is_group = scan.before(at) == Kind::Integer
        || scan.before(at) == Kind::Comma && scan.before(at - 1) == Kind::Integer;
    match digits.len() {
        3 if is_group && digits.starts_with('0') => {
            let message = "the digits of an integer are not written in groups";
            warn(at, message, "read as an integer of its own", DIGITS_ALONE)
        }
        _ => None,
    }
}
