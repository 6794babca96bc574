//! What the parser says when it cannot go on: where, what it found, and what would be right.

use super::{Origin, Parser};
use crate::{
    language::calculi::{
        lookahead,
        token::{Kind, Token},
        words::soft_word,
    },
    syntax::{Diagnostic, quoted},
};

const PURE_FORMS: &str =
    "the `pure` dialect has only names, `\\x. e`, application and `let a = e; b = e in e`";

const COMPARISONS: &str = "the comparisons are `=`, `!=`, `<`, `<=`, `>` and `>=`";

impl Parser<'_> {
    fn quote(&self, token: Token) -> String {
        match (token.kind, self.origin) {
            (Kind::EndOfText, Origin::File) => "the end of the program".to_owned(),
            (Kind::EndOfText, Origin::Line) => "the end of the line".to_owned(),
            (Kind::EndOfText, _) => "nothing more".to_owned(),
            _ => quoted(token.text(self.text)),
        }
    }

    /// The next token is not `expected`. Something more basic may be wrong with it, and is then
    /// reported instead.
    pub(super) fn unexpected(&self, expected: &str) -> Diagnostic {
        self.basic_mistake()
            .unwrap_or_else(|| self.mismatch(expected))
    }

    /// As `unexpected`, with what `explain` adds unless the mistake is a more basic one.
    fn explained(
        &self,
        expected: &str,
        explain: impl FnOnce(Diagnostic) -> Diagnostic,
    ) -> Diagnostic {
        self.basic_mistake()
            .unwrap_or_else(|| explain(self.mismatch(expected)))
    }

    fn mismatch(&self, expected: &str) -> Diagnostic {
        let found = self.peek();
        Diagnostic::error(format!("expected {expected}, found {}", self.quote(found)))
            .at(found.span, format!("expected {expected}"))
    }

    fn basic_mistake(&self) -> Option<Diagnostic> {
        let found = self.peek();
        match found.kind {
            Kind::OpenComment => Some(
                Diagnostic::error("this comment is never closed")
                    .at(found.span, "it opens here")
                    .help(match found.text(self.text) {
                        "{-" => "close it with `-}`",
                        "/*" => "close it with `*/`",
                        _ => "close it with `*)`; comments nest, so each `(*` needs its own",
                    }),
            ),
            Kind::Colon if self.is_pure() && found.is_first_on_line && self.peek_second().kind == Kind::Name => Some(
Diagnostic::error(format!("`:{}` is a command of another interpreter", self.peek_second().text(self.text)))
.at(found.span.to(self.peek_second().span), "")
.help("a file here has only definitions and terms: take the line out, and put any definitions that it imports in its place"),
),
Kind::Unknown | Kind::Tilde => Some(self.unknown_character(found)),
            Kind::EndOfText | Kind::DoubleSemicolon => {
                let opener = self.open_brackets.last()?;
                let is_angle = matches!(opener.kind, Kind::Less | Kind::TupleLess);
                (is_angle || self.lacks_closers()).then(|| self.unclosed(*opener))
            }
            _ => None,
        }
    }

    fn lacks_closers(&self) -> bool {
        !lookahead::closes_all(&self.open_brackets, &self.tokens[self.next..])
    }

    fn unknown_character(&self, token: Token) -> Diagnostic {
        let character = token.text(self.text).chars().next().unwrap_or_default();
        let message = format!(
            "unknown character {} (U+{:04X})",
            self.quote(token),
            character as u32
        );
        Diagnostic::error(message)
            .at(token.span, "not a part of any term")
            .help(match character {
                '&' => "write `&&` for \"and\"",
                '|' => {
                    "write `||` for \"or\"; the branches of a case go in brackets, between commas"
                }
                '~' => "write `not` to negate a boolean, or `-` an integer",
                '^' | '²' | '³' => "there are no powers: write `x * x`",
                '"' | '\'' | '`' | '“' | '”' | '‘' | '’' => {
                    "there are no strings or characters, and a prime must follow a name"
                }
                '—' | '‐' | '‑' => "write `-` to subtract, or `--` to start a comment",
                '…' => "write out the part that the dots stand for",
                '\u{fffd}' => {
                    "a character was lost when the text was copied or saved: type it again"
                }
                _ => "remove it, or put it in a comment after `--`",
            })
    }

    fn unclosed(&self, opener: Token) -> Diagnostic {
        let (found, closer) = (self.peek(), closer_of(opener));
        let mistake = Diagnostic::error(format!("this {} is never closed", self.quote(opener)))
            .at(opener.span, "it opens here")
            .at(
                found.span,
                format!("expected {closer}, found {}", self.quote(found)),
            );
        match opener.kind {
            Kind::Less => mistake
                .help("with no term before it, `<` opens a tuple")
                .help(COMPARISONS),
            _ => mistake,
        }
    }

    pub(super) fn missing_closer(&self, opener: Token) -> Diagnostic {
        let expected = closer_of(opener);
        let follows_term = !self.peek().kind.starts_pattern();
        match self.basic_mistake() {
            Some(mistake) => mistake,
            None if self.lacks_closers() => self.unclosed(opener),
            None => {
                let mistake = self.mismatch(expected).at(opener.span, "to close this");
                if follows_term {
                    self.with_advice(mistake)
                } else {
                    mistake
                }
            }
        }
    }

    pub(super) fn missing_term(&self) -> Diagnostic {
        let (before, found) = (self.previous(), self.peek());
        self.explained("a term", |mistake| match (before.kind, found.kind) {
            (_, Kind::Wildcard) => mistake.help("`_` binds nothing, so it can only be a pattern"),
            (_, Kind::OpenCurly) => mistake.help("group terms with `(` and `)`"),
            (_, Kind::Hash) => mistake.help("a `#` setting needs a line of its own"),
            (_, Kind::EndOfText | Kind::CloseRound) if self.is_pure() => mistake,
            _ if self.is_pure() => mistake.help(PURE_FORMS),
            (Kind::Semicolon, _) if self.next > 0 => {
                mistake.help("`;` goes between two terms: leave it out after the last")
            }
            (Kind::Equal, Kind::Greater) | (Kind::Slash | Kind::DoubleEqual, Kind::Equal) => {
                mistake.help(COMPARISONS)
            }
            _ => match soft_word(before.text(self.text)).or(soft_word(found.text(self.text))) {
                Some((word, _)) if found.kind != Kind::End => mistake.help(format!(
                    "`{word}` is a keyword, unless the program binds it"
                )),
                _ => mistake,
            },
        })
    }

    pub(super) fn missing_pattern(&self, what: &str) -> Diagnostic {
        let found = self.peek();
        self.explained(what, |mistake| match found.kind {
            _ if self.is_pure() && found.kind.starts_pattern() => mistake.help(PURE_FORMS),
            Kind::Integer | Kind::OpenSquare => mistake
                .help("a pattern is a name, `_` or a tuple; test values with `if` or `listcase`"),
            _ => self.with_keyword_advice(mistake),
        })
    }

    fn with_keyword_advice(&self, mistake: Diagnostic) -> Diagnostic {
        let word = self.peek().text(self.text);
        if word.starts_with(|first: char| first.is_ascii_alphabetic()) && !self.at(Kind::Name) {
            return mistake.help(format!("`{word}` is a keyword, so it cannot be a name"));
        }
        mistake
    }

    pub(super) fn missing_arrow(&self, word: Token) -> Diagnostic {
        let (arrow, shape) = match word.text(self.text) {
            "fun" => ("`->`", "fun x -> x + 1".to_owned()),
            "fn" => ("`=>`", "fn x => x + 1".to_owned()),
            other if other.len() > 1 && other.is_ascii() => ("`.`", format!("{other} x. x")),
            other => ("`.`", format!("{other}x. x")),
        };
        self.explained(arrow, |mistake| {
            mistake
                .at(word.span, "after the parameters of this function")
                .help(format!("a function is written `{shape}`"))
        })
    }

    pub(super) fn missing_equal(&self) -> Diagnostic {
        self.explained("`=`", |mistake| match self.peek().kind {
            Kind::Assign => mistake.help(
                "`=` binds a name; `:=` stores into a location, as in `let x = ref 0 in x := 1`",
            ),
            Kind::Comma => mistake.help("a tuple pattern needs brackets: `let (a, b) = ...`"),
            Kind::Integer | Kind::Nil | Kind::True | Kind::False | Kind::OpenSquare => mistake
                .help("a parameter is a name, `_` or a tuple; test values with `if` or `listcase`"),
            _ => mistake.help("a binding is written `x = 1` or `f x = x + 1`"),
        })
    }

    pub(super) fn missing_in(&self, word: Token) -> Diagnostic {
        self.explained("`in`", |mistake| {
            let mistake = mistake.at(word.span, format!("this {} has no `in`", self.quote(word)));
            self.with_advice(mistake)
                .help("a local definition is written `let x = 1 in x + 1`")
        })
    }

    pub(super) fn missing_keyword(&self, keyword: &str, opener: Token) -> Diagnostic {
        let shape = match opener.kind {
            Kind::If => "write `if condition then a else b`",
            Kind::While => "write `while condition do body done`",
            _ => "the branches come after `of`, in brackets and between commas",
        };
        self.explained(keyword, |mistake| {
            let mistake = mistake.at(opener.span, format!("this {} needs it", self.quote(opener)));
            if self.at(Kind::AndWord) {
                self.with_advice(mistake)
            } else {
                mistake.help(shape)
            }
        })
    }

    /// A term such as `if …` stands directly after another.
    pub(super) fn needs_brackets(&self, token: Token) -> Diagnostic {
        let word = self.quote(token);
        let mistake = Diagnostic::error(format!("{word} cannot directly follow a term"))
            .at(token.span, "expected an operator or an argument")
            .help(format!(
                "as an argument, a term that starts with {word} needs brackets"
            ));
        match token.kind {
            kind if kind.starts_bindings() => {
                mistake.help("if a `let` comes before this one, its `in` may be missing")
            }
            Kind::If | Kind::While => {
                mistake.help("to do one thing after another, put `;` between them")
            }
            _ => mistake,
        }
    }

    /// A whole term has been read, and the text goes on.
    pub(super) fn left_over(&self) -> Diagnostic {
        let found = self.peek();
        let opener = match found.kind {
            kind if kind.is_closer() => "opening bracket",
            Kind::In => "`let`",
            Kind::Then | Kind::Else => "`if`",
            Kind::Do | Kind::Done => "`while`",
            Kind::Of => "`sumcase` or `listcase`",
            Kind::End => "open `let`, `fun`, `if` or `while`",
            _ => {
                return self.explained("an operator or the end of the term", |mistake| {
                    self.with_advice(mistake)
                });
            }
        };
        let mistake = Diagnostic::error(format!("this {} has no {opener}", self.quote(found)));
        self.with_advice(mistake.at(found.span, "expected an operator or the end of the term"))
    }

    /// Adds what the next token suggests, given that it follows a term.
    fn with_advice(&self, mistake: Diagnostic) -> Diagnostic {
        let advice = match self.peek().kind {
            Kind::CloseRound | Kind::EndOfText | Kind::In if self.is_pure() => return mistake,
            _ if self.is_pure() => PURE_FORMS,
            Kind::Else => "a branch of an `if` stops at `;`: write `if c then (a; b) else d`",
            Kind::Comma => "a tuple needs brackets: `(a, b)`",
            Kind::Colon => {
                "`::` builds a list and `:=` assigns; a type goes on a parameter, as in `fun (x : int) -> x`, or in a judgement, as in `|- 1 : int`"
            }
            Kind::Arrow | Kind::DoubleArrow => {
                "a function starts with `fun`, as in `fun (f : int -> int) -> f 1`"
            }
            Kind::Turnstile => {
                "a judgement starts in column 0, after `;;` if a term comes before it"
            }
            Kind::AndWord => "`and` joins bindings; write `&&` between booleans",
            Kind::Defines => "this sign only binds, after `let` or in column 0; compare with `=`",
            Kind::OpenCurly => {
                "group terms with `(` and `)`; give a store with a line `#store l = 0`"
            }
            Kind::Hash => "a `#` setting needs a line of its own, and a comment starts with `--`",
            _ => return mistake,
        };
        mistake.help(advice)
    }
}

fn closer_of(opener: Token) -> &'static str {
    match opener.kind {
        Kind::OpenRound => "`)`",
        Kind::OpenSquare => "`]`",
        Kind::OpenCurly => "`}`",
        Kind::OpenAngle => "`⟩`",
        _ => "`>`",
    }
}
