//! Whole forms of other languages: clauses, `match`, signatures, declarations and the like.

use super::{Scan, foreign};
use crate::{
    language::{
        Dialect,
        calculi::token::Kind::*,
        foreign::Foreign::{self, C, Haskell, OCaml, Python, Scheme, StandardMl},
    },
    syntax::Diagnostic,
};

/// How far ahead the rest of a form is looked for, which keeps the search linear.
const REACH: usize = 64;

const TAKE_APART: &str =
    "test with `if`, and take data apart with `listcase l of (0, fun h t -> h)` or `sumcase`";
const DEFINE: &str = "define a function as in `square x = x * x`, and call it as in `square 3`";
const ANNOTATE: &str = "write `f : int -> int`";
const TAG: &str = "build data from tuples and numbered tags, as in `@1 skip` and `@2 (x, y)`";

/// In the order of the text.
pub fn find<'a>(scan: &'a Scan) -> impl Iterator<Item = Diagnostic> + 'a {
    let mut open_lets = 0_usize;
    (0..scan.tokens.len()).filter_map(move |at| {
        match scan.kind(at) {
            In => open_lets = open_lets.saturating_sub(1),
            DoubleSemicolon => open_lets = 0,
            kind if kind.starts_bindings() => open_lets += 1,
            _ => {}
        }
        let starts_line = scan.token(at).is_in_column_zero;
        (scan.scheme(at))
            .or_else(|| starts_line.then(|| scan.declaration(at, open_lets > 0))?)
            .or_else(|| scan.worded_form(at))
            .or_else(|| (starts_line && scan.kind(at) == Name).then(|| scan.definition(at))?)
    })
}

impl Scan<'_> {
    /// The indices after `at`, up to a line in column 0.
    fn rest_of_item(&self, at: usize) -> impl Iterator<Item = usize> {
        (at + 1..at + REACH).take_while(|&next| !self.token(next).is_in_column_zero)
    }

    fn has_ahead(&self, at: usize, word: &str) -> bool {
        (at + 1..at + REACH).any(|next| self.word(next) == word)
    }

    /// The first token after `at` that is outside brackets, and no part of a pattern.
    fn end_of_head(&self, at: usize) -> Option<usize> {
        let mut depth = 0_usize;
        self.rest_of_item(at).find(|&next| {
            match self.kind(next) {
                OpenRound | OpenSquare => depth += 1,
                CloseRound | CloseSquare if depth > 0 => depth -= 1,
                kind => return depth == 0 && !kind.is_atom(),
            }
            false
        })
    }

    fn is_capitalised(&self, at: usize) -> bool {
        self.kind(at) == Name && self.word(at).starts_with(char::is_uppercase)
    }

    fn scheme(&self, at: usize) -> Option<Diagnostic> {
        let is_operand = |at| self.kind(at).is_atom() || self.kind(at) == OpenRound;
        let is_scheme = match self.kind(at) {
            OpenComment => {
                let rest = self.text[self.token(at).span.end as usize..].strip_prefix(' ')?;
                let line = rest.lines().next().filter(|line| !line.contains("*)"))?;
                let (operands, _) = line.split_once(')')?;
                operands.contains('(') || operands.split_whitespace().count() == 2
            }
            OpenRound => match (self.kind(at + 1), self.word(at + 1)) {
                (Name, "define" | "defun" | "cond") => {
                    self.is_unbound(at + 1) && is_operand(at + 2)
                }
                (Minus, _) => self.kind(at + 2) == Integer && is_operand(at + 3),
                _ if self.reads() => false,
                (Plus | Slash | Equal | Greater | LessOrEqual | GreaterOrEqual, _) => {
                    self.kind(at + 2) == OpenRound || is_operand(at + 2) && is_operand(at + 3)
                }
                (_, "lambda") => {
                    let end = self.end_of_head(at + 1).map(|end| self.kind(end));
                    self.kind(at + 2) == OpenRound && end == Some(CloseRound)
                }
                (Let | LetRec, _) => {
                    self.kind(at + 2) == OpenRound
                        && matches!(self.kind(at + 3), OpenRound | OpenSquare)
                        && is_operand(at + 5)
                }
                (If, _) => self.end_of_head(at + 1).map(|end| self.kind(end)) == Some(CloseRound),
                _ => false,
            },
            _ => false,
        };
        is_scheme.then(|| {
            let mend = format!("operators go between their operands; {DEFINE}");
            foreign(self.span(at, at + 1), "S-expressions", Scheme, &mend)
        })
    }

    /// What a word in column 0 declares.
    fn declaration(&self, at: usize, is_in_let: bool) -> Option<Diagnostic> {
        let found =
            |what: &str, language, mend| Some(foreign(self.span(at, at), what, language, mend));
        let word = self.word(at);
        let sign = || self.rest_of_item(at).find(|&next| self.kind(next) == Equal);
        match word {
            "data" | "newtype" | "type" | "datatype" => {
                let first = sign()? + 1;
                let is_type = self.is_unbound(first)
                    || matches!(self.word(first), "|" | "{")
                    || matches!(self.kind(first), OpenRound | OpenSquare)
                        && self.is_unbound(first + 1);
                let language = match word {
                    "datatype" => StandardMl,
                    _ if self.is_capitalised(at + 1) => Haskell,
                    "type" => OCaml,
                    _ => return None,
                };
                is_type.then(|| found(&format!("`{word}` declarations"), language, TAG))?
            }
            "import" | "module" | "open" if self.is_unbound(at) && self.is_capitalised(at + 1) => {
                let is_ocaml = word == "open" || self.kind(at + 2) == Equal;
                let language = if is_ocaml { OCaml } else { Haskell };
                found("modules", language, "a file defines all that it uses")
            }
            "val" if !is_in_let && self.dialect != Dialect::Reynolds && self.kind(at) == Val => {
                let is_new = !self.reads() || self.is_unbound(at + 1);
                match self.kind(at + 2) {
                    Colon => found("type signatures with `val`", OCaml, ANNOTATE),
                    _ if is_new && self.kind(self.end_of_head(at)?) == Equal => {
                        found("`val` outside a `let`", StandardMl, "write `let x = 1`")
                    }
                    _ => None,
                }
            }
            "int" | "void" | "bool" | "long" if !self.reads() && self.kind(at + 1) == Name => {
                let has_body = self.kind(self.end_of_head(at)?) == OpenCurly;
                has_body.then(|| found("functions with braces", C, DEFINE))?
            }
            _ => None,
        }
    }

    /// A form that a word gives away, anywhere.
    fn worded_form(&self, at: usize) -> Option<Diagnostic> {
        let found = |what, language, mend| Some(foreign(self.span(at, at), what, language, mend));
        let head_ends_in = |kind| {
            self.end_of_head(at)
                .is_some_and(|end| self.kind(end) == kind)
        };
        let may_declare = self.token(at).is_first_on_line || self.before(at) == Let;
        match self.word(at) {
            "match" if self.is_unbound(at) && self.has_ahead(at, "with") => {
                found("`match … with`", OCaml, TAKE_APART)
            }
            "try" if self.is_unbound(at) && self.has_ahead(at, "with") => found(
                "exceptions",
                OCaml,
                "return a tag, and test it with `sumcase`",
            ),
            "case" if self.is_unbound(at) && self.has_ahead(at, "of") => {
                let is_ml = self.has_ahead(at, "=>");
                found(
                    "`case … of`",
                    if is_ml { StandardMl } else { Haskell },
                    TAKE_APART,
                )
            }
            "function" if self.is_unbound(at) && self.has_ahead(at, "->") && !self.reads() => {
                found(
                    "`function`",
                    OCaml,
                    "write `fun x -> ...`, and test `x` with `if`, `listcase` or `sumcase`",
                )
            }
            "where" if self.is_unbound(at) && head_ends_in(Equal) => found(
                "`where`",
                Haskell,
                "put the definitions first, as in `let y = 1 in y + y`",
            ),
            "for" if !self.reads() && self.kind(at + 2) == Equal && self.has_ahead(at, "do") => {
                found(
                    "`for` loops",
                    OCaml,
                    "write `while c do body done`, or a recursive function",
                )
            }
            _ if self.reads() => None,
            "for" if self.is_unbound(at) && self.kind(at + 2) == In => found(
                "`for`",
                Python,
                "go through a list with `listcase` and a recursive function",
            ),
            "do" if self.before(at) == Equal => found(
                "`do` blocks",
                Haskell,
                "write `a; b`, and name a result with `let`",
            ),
            "fun"
                if may_declare
                    && self.kind(at + 1) == Name
                    && self.kind(at + 2) != Equal
                    && head_ends_in(Equal) =>
            {
                found("`fun` declarations", StandardMl, DEFINE)
            }
            "def" if self.is_joined(at + 2, OpenRound) && head_ends_in(Colon) => {
                found("`def f(x):`", Python, DEFINE)
            }
            "lambda" if self.has_untyped_colon(at) => {
                found("`lambda x:`", Python, "write `fun x -> x + 1`")
            }
            _ => None,
        }
    }

    /// Whether the parameters after `at` end in a `:` that no type follows.
    fn has_untyped_colon(&self, at: usize) -> bool {
        let mut rest = self.rest_of_item(at);
        let end = rest.find(|&next| !matches!(self.kind(next), Name | Comma));
        end.is_some_and(|end| {
            self.kind(end) == Colon
                && !self.starts_type(end + 1)
                && !matches!(self.kind(end + 2), Dot | Arrow | DoubleArrow)
        })
    }

    fn starts_type(&self, at: usize) -> bool {
        let mut rest = (at..at + REACH).skip_while(|&next| self.kind(next) == OpenRound);
        let word = rest
            .next()
            .map_or("", |first| self.word(first))
            .to_lowercase();
        let types = ["int", "bool", "unit", "list", "ref", "prod", "sum"];
        types.iter().any(|name| word.starts_with(name))
    }

    /// A line that starts with a name, and was meant to define it.
    fn definition(&self, at: usize) -> Option<Diagnostic> {
        let end = self.end_of_head(at)?;
        let found = |place, what, language: Foreign, mend| {
            Some(foreign(self.span(place, place), what, language, mend))
        };
        let is_alone = end == at + 1;
        let starts_item = at == 0 || self.follows_term(at) || self.before(at) == DoubleSemicolon;
        match self.kind(end) {
            _ if !starts_item => None,
            Cons if is_alone && self.is_signature(end) => {
                found(end, "type signatures with `::`", Haskell, ANNOTATE)
            }
            Unknown if self.word(end) == "|" && !is_alone && self.has_ahead(end, "=") => found(
                end,
                "guards",
                Haskell,
                "write `f x = if x < 0 then a else b`",
            ),
            Assign if self.dialect == Dialect::Pure || !is_alone && self.is_unbound(at) => Some(
                Diagnostic::warning("`:=` does not define a name")
                    .at(self.span(end, end), "")
                    .help(match self.dialect {
                        Dialect::Pure => "write `let I = \\x. x in ...`",
                        _ => "it stores into a location; define with `=`, as in `f x = x`",
                    }),
            ),
            Equal if self.dialect != Dialect::Pure => {
                let test = (at + 1..end).find(|&next| self.is_test(next))?;
                // By itself, `fact 5 = 120` is a question about a function that is defined.
                let is_clause = self.is_followed_by_line(end)
                    || self.reads() && self.is_unbound(at)
                    || (at + 1..end).any(|next| self.kind(next) == Colon && self.is_test(next));
                let what = "definitions by clauses";
                let mend = "write one equation, as in `f n = if n = 0 then 1 else n`, and take a list apart with `listcase`";
                is_clause.then(|| found(test, what, Haskell, mend))?
            }
            _ => None,
        }
    }

    /// Whether the rest of the line after the `::` at `sign` is a type.
    fn is_signature(&self, sign: usize) -> bool {
        let is_type_token = |next| match self.kind(next) {
            Name => self.is_unbound(next) || !self.reads(),
            Arrow | DoubleArrow | Comma | Star => true,
            kind => kind.closer().is_some() || kind.is_closer(),
        };
        let is_telling = |next| {
            self.kind(next) == Arrow
                || matches!(
                    self.word(next),
                    "Int"
                        | "Integer"
                        | "Bool"
                        | "String"
                        | "Char"
                        | "Double"
                        | "IO"
                        | "Maybe"
                        | "int"
                        | "bool"
                )
        };
        self.rest_of_item(sign).all(is_type_token) && self.rest_of_item(sign).any(is_telling)
    }

    /// Whether the token makes a pattern test its value.
    fn is_test(&self, at: usize) -> bool {
        match self.kind(at) {
            Integer | True | False | Nil | OpenSquare | Cons => true,
            Colon => {
                let is_tail = self.kind(at + 2) == CloseRound
                    && (self.word(at + 1).ends_with('s')
                        || matches!(self.word(at + 1), "t" | "_" | "rest"));
                // In a text that reads, `(x : t)` is an annotation unless `t` is used as a term.
                let is_annotation =
                    self.reads() && self.token(at).is_spaced && !self.is_unbound(at + 1);
                is_tail && !is_annotation && !self.starts_type(at + 1)
            }
            _ => {
                self.before(at) == OpenRound
                    && self.is_capitalised(at)
                    && self.kind(at + 1).is_atom()
            }
        }
    }

    /// Whether the item is whole where another line starts in column 0.
    fn is_followed_by_line(&self, at: usize) -> bool {
        let mut rest = (at + 1..).skip_while(|&next| {
            !self.token(next).is_in_column_zero && self.kind(next) != DoubleSemicolon
        });
        rest.next().is_some_and(|next| {
            let kind = self.kind(next);
            self.follows_term(next) && (kind.starts_argument() || kind.starts_loose_term())
        })
    }
}
