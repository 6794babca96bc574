//! Operators, brackets and quotes of other languages.

use super::{Scan, foreign};
use crate::{
    language::{
        calculi::token::Kind::{self, *},
        foreign::Foreign::{C, Haskell, OCaml, StandardMl},
    },
    syntax::Diagnostic,
};

const APPEND: &str = "define `append a b = listcase a of (b, fun h t -> h :: append t b)`";

/// An open bracket.
struct Bracket {
    kind: Kind,
    /// Whether a `;` here is in order, or has had its warning.
    is_settled: bool,
}

pub fn find<'a>(scan: &'a Scan) -> impl Iterator<Item = Diagnostic> + 'a {
    let mut open: Vec<Bracket> = Vec::new();
    (0..scan.tokens.len()).filter_map(move |at| {
        let kind = scan.kind(at);
        if kind.closer().is_some() {
            let is_settled = false;
            open.push(Bracket { kind, is_settled });
        } else if kind.is_closer() {
            open.pop();
        } else if let Some(list) = open.last_mut().filter(|it| it.kind == OpenSquare) {
            let is_command = matches!(kind, Assign | While | NewVar);
            let is_separator = kind == Semicolon && !list.is_settled;
            list.is_settled |= is_command || is_separator;
            if is_separator {
                return Some(semicolon_in_list(scan, at));
            } else if scan.word(at) == "|" || scan.word(at) == "for" && !scan.reads() {
                let mend = "write `map` and `filter` as functions, with `listcase`";
                let found = foreign(scan.span(at, at), "list comprehensions", Haskell, mend);
                return Some(found);
            }
        }
        misread_sign(scan, at).or_else(|| (!scan.reads()).then(|| unread_sign(scan, at))?)
    })
}

fn semicolon_in_list(scan: &Scan, at: usize) -> Diagnostic {
    Diagnostic::warning("`;` does not separate the items of a list")
        .at(scan.span(at, at), "this throws away what comes before it")
        .help("put `,` between the items, as in `[1, 2, 3]`; a sequence that is one item goes in `( )`")
        .help(OCaml.remark())
}

/// Two signs that may read as two operators.
fn misread_sign(scan: &Scan, at: usize) -> Option<Diagnostic> {
    let (second, third) = (scan.token(at + 1), scan.token(at + 2));
    if second.is_spaced || !scan.follows_term(at) {
        return None;
    }
    let is_test = || {
        matches!(
            scan.before(at - 1),
            If | While | AndAlso | OrElse | And | Or | Not
        )
    };
    let (message, label, mend) = match (scan.kind(at), second.kind) {
        (Less, Minus) if third.is_spaced || !is_test() => (
            "`<-` does not assign",
            "read as `<` and a minus",
            "store into a location with `:=`, or bind a name with `let`; to compare, write `x < -5`",
        ),
        (Star, Star) if third.is_spaced || third.kind == Integer || !scan.reads() => (
            "there is no `**`",
            "",
            "there are no powers: write `x * x`, or a recursive function",
        ),
        (Bang, Bang) if third.is_spaced || third.kind == Integer => (
            "`!!` does not index a list",
            "read as `!` twice, which reads a location",
            "take a list apart with `listcase`",
        ),
        _ => return None,
    };
    let warning = Diagnostic::warning(message).at(scan.span(at, at + 1), label);
    Some(warning.help(mend))
}

/// Signs at which the parser stops.
fn unread_sign(scan: &Scan, at: usize) -> Option<Diagnostic> {
    let joined = (!scan.token(at + 1).is_spaced).then(|| scan.kind(at + 1));
    let (one, two) = (scan.span(at, at), scan.span(at, at + 1));
    let lacks = |span, what: &str, mend: &str| {
        let message = format!("this notation has no {what}");
        Diagnostic::warning(message).at(span, "").help(mend)
    };
    let is_infix = scan.follows_term(at);
    let is_operand_next = scan.kind(at + 1).starts_argument();
    Some(match (scan.kind(at), joined) {
        (Plus | Minus | Star | Rem, Some(Equal)) if is_infix => lacks(
            two,
            &format!("`{}=`", scan.word(at)),
            &format!("change a location with `x := !x {} 1`", scan.word(at)),
        ),
        (Plus, Some(Plus)) if is_infix && scan.kind(at + 2).starts_argument() => {
            foreign(two, "`++`", Haskell, APPEND)
        }
        (Plus, Some(Plus)) => lacks(two, "`++`", "count a location up with `x := !x + 1`"),
        (At, _) if is_infix && is_operand_next && scan.kind(at + 1) != Integer => {
            foreign(one, "`@` between lists", OCaml, APPEND)
        }
        (Plus | Minus | Star | Slash, Some(Dot)) if is_infix => foreign(
            two,
            "floating-point operators",
            OCaml,
            "numbers are integers",
        ),
        (Dot, Some(Dot)) => {
            let mend = "list the items, as in `[1, 2, 3]`, or build them with a recursive function";
            foreign(two, "ranges", Haskell, mend)
        }
        (Dot, None) if is_infix && is_operand_next && scan.token(at).is_spaced => foreign(
            one,
            "`.` between functions",
            Haskell,
            "write `fun x -> f (g x)`",
        ),
        (Less, Some(Less)) | (Greater, Some(Greater)) if is_infix && !is_in_tuple(scan, at) => {
            lacks(two, "shifts", "multiply or divide by a power of two")
        }
        (Greater, Some(GreaterOrEqual)) => {
            foreign(two, "`>>=`", Haskell, "name a result with `let`")
        }
        (Slash, Some(Star)) => foreign(two, "`/* */` comments", C, "write `(* a comment *)`"),
        (OpenCurly, Some(Minus)) => {
            foreign(two, "`{- -}` comments", Haskell, "write `(* a comment *)`")
        }
        (Hash, Some(Integer)) => foreign(two, "`#` for a part", StandardMl, "write `p.1`"),
        (OpenRound, _) if is_section(scan, at) => {
            let mend = "write a function, as in `fun x -> x + 1` or `fun x y -> x + y`";
            lacks(scan.span(at, at + 2), "operators as functions", mend)
        }
        (OpenComment, _) if scan.text[one.end as usize..].starts_with(')') => {
            let mend = "`(*` opens a comment; write `fun x y -> x * y`";
            lacks(one, "operators as functions", mend)
        }
        (Unknown, _) => match scan.word(at) {
            "|" if joined == Some(Greater) => foreign(two, "`|>`", OCaml, "write `f x`"),
            "$" => foreign(one, "`$`", Haskell, "use brackets, as in `f (g x)`"),
            "`" if joined.is_some() && scan.word(at + 2) == "`" => {
                let mend = "write `a div b`, `a mod b` or `f a b`";
                foreign(scan.span(at, at + 2), "names in backticks", Haskell, mend)
            }
            "?" => foreign(one, "`? :`", C, "write `if c then a else b`"),
            _ => return None,
        },
        _ => return None,
    })
}

/// In `<1, <2, 3>>` the signs are brackets.
fn is_in_tuple(scan: &Scan, at: usize) -> bool {
    !scan.token(at).is_spaced || !scan.token(at + 2).is_spaced
}

/// `(+)` or `(+ 1)`.
fn is_section(scan: &Scan, at: usize) -> bool {
    let is_operator = matches!(
        scan.kind(at + 1),
        Plus | Minus
            | Star
            | Slash
            | Equal
            | DoubleEqual
            | Less
            | Greater
            | Cons
            | AndAlso
            | OrElse
    );
    let has_operand = scan.kind(at + 1) != Minus && scan.kind(at + 2).is_atom();
    is_operator
        && (scan.kind(at + 2) == CloseRound || has_operand && scan.kind(at + 3) == CloseRound)
}
