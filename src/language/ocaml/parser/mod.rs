//! OCaml's grammar, by recursive descent. Constructors and types are looked up as they are met,
//! and every other name is left `Free` for `scope`.

mod atom;
mod binding;
mod declaration;
mod expression;
mod pattern;
mod phrase;
mod recovery;

use std::sync::Arc;

pub use atom::LABELLED;
pub use binding::Bindings;
pub use phrase::{Content, Item, Skipped};
use rustc_hash::FxHashMap;

use super::{
    lexer::{Kind, Token},
    outside,
};
use crate::{
    language::full::{
        cursor::{self, Cursor, Read, Stop, aside, expected, require_few},
        declarations::{Declarations, Meanings},
    },
    syntax::{Annotation, BinderId, Form, Name, Pattern, SourceId, Span, TermId, Tree, quoted},
};

/// What the parser adds to.
#[derive(Default)]
pub struct Parsed {
    pub tree: Tree,
    pub declarations: Declarations,
    pub ascriptions: FxHashMap<TermId, Vec<Arc<Annotation>>>,
    /// The modules that `let open` or `M.( )` opens in a term, innermost first.
    pub opens: FxHashMap<TermId, Vec<(Name, Span)>>,
    /// Whether `_` is a name, as it is in a term to look for.
    pub has_blanks: bool,
}

pub struct Parser<'a> {
    tokens: &'a [Token<'a>],
    next: usize,
    nesting: usize,
    parsed: &'a mut Parsed,
}

fn lacking(features: &str, span: Span) -> Stop {
    aside(outside::lacking(features, span))
}

fn look_up<Meaning: Clone>(
    meanings: &Meanings<Meaning>,
    sort: &str,
    token: &Token,
) -> Read<Meaning> {
    cursor::look_up(meanings, sort, token.text, token.span)
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token<'a>], parsed: &'a mut Parsed) -> Self {
        Self {
            tokens,
            next: 0,
            nesting: 0,
            parsed,
        }
    }

    /// All the tokens as one term.
    pub fn lone_term(mut self) -> Read<TermId> {
        let term = self.expression()?;
        self.eat(";;");
        match self.peek().kind {
            Kind::End => Ok(term),
            _ => Err(self.unexpected("the end of the term")),
        }
    }

    fn add(&mut self, form: Form, parts: &[TermId], start: Span) -> TermId {
        let span = self.since(start);
        self.parsed.tree.add(form, parts, span)
    }

    fn free(&mut self, name: &str, span: Span) -> TermId {
        self.parsed.tree.add(Form::Free(name.into()), &[], span)
    }

    fn binder(&mut self, name: &str, span: Span) -> Pattern {
        Pattern::Name(self.parsed.tree.add_binder(name.into(), span))
    }

    fn require_distinct(&self, patterns: &[Pattern]) -> Read<FxHashMap<Name, BinderId>> {
        let mend = "to ask whether two parts are equal, name them apart and add `when x = y`";
        cursor::require_distinct(&self.parsed.tree, patterns, mend)
    }

    fn one_clause(&mut self, patterns: Vec<Pattern>, body: TermId, start: Span) -> TermId {
        let span = self.since(start);
        self.parsed.tree.function_of(patterns, body, span)
    }

    fn ahead(&self, count: usize) -> &'a Token<'a> {
        &self.tokens[(self.next + count).min(self.tokens.len() - 1)]
    }

    fn is_in_library(&self) -> bool {
        self.peek().span.source == SourceId::LIBRARY
    }

    /// The things up to a closing bracket, with `;` between them and perhaps after the last.
    fn listed<Thing>(
        &mut self,
        opener: &Token,
        closer: &str,
        mut thing: impl FnMut(&mut Self) -> Read<Thing>,
    ) -> Read<Vec<Thing>> {
        let mut things = Vec::new();
        while !self.is(closer) {
            things.push(thing(self)?);
            if !self.eat(";") {
                break;
            }
        }
        self.close(opener, closer)?;
        Ok(things)
    }

    fn likely_mend(&self, wanted: &str) -> Option<&'static str> {
        let token = self.peek();
        Some(match (wanted, token.text) {
            (_, "else") => {
                "`;` ends an `if`: put `begin ... end` around a branch of several statements"
            }
            (_, "=>") | ("`->`", "=") => "an arm is written `pattern -> result`",
            ("`=`", "->") => {
                "a definition is written `let f x = ...`, and a function `fun x -> ...`"
            }
            ("`=`", "==" | ":=") => "a definition has one `=`",
            ("`in`", _) => {
                "a `let` inside an expression needs `in`; a `;` before a `let` makes it such a one"
            }
            (_, "in") => "no `let` is open here: is there a `;;` too many before it, or an `in`?",
            ("`with`", "of" | "|") => "write `match ... with`",
            ("`}`", ",") => "the fields of a record have `;` between them",
            (_, "--" | "//" | "/*") => "a comment is written `(* ... *)`",
            (_, "*") => "a comment ends at its first `*)`, and the operator is written `( * )`",
            _ if wanted.contains("name") && token.kind == Kind::Upper => {
                "only a constructor starts with a capital letter"
            }
            _ if token.kind == Kind::Sign
                && token.text.starts_with(char::is_alphabetic)
                && (wanted.contains("name")
                    || wanted.contains("pattern")
                    || outside::of_sign(token.text).is_some()) =>
            {
                "this is a keyword, so it cannot be a name"
            }
            _ => return None,
        })
    }
}

impl<'a> Cursor<'a> for Parser<'a> {
    fn nesting(&mut self) -> &mut usize {
        &mut self.nesting
    }

    fn peek(&self) -> &'a Token<'a> {
        self.ahead(0)
    }

    fn advance(&mut self) -> &'a Token<'a> {
        let token = self.peek();
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        token
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next.saturating_sub(1)].span)
    }

    fn unexpected(&self, wanted: &str) -> Stop {
        let token = self.peek();
        let is_binder = |token: &Token| matches!(token.text, "let" | "and");
        let (before, after) = (&self.tokens[self.next.saturating_sub(1)], self.ahead(1));
        if [(before, token), (token, after)]
            .iter()
            .any(|(word, sign)| {
                is_binder(word)
                    && word.span.end == sign.span.start
                    && sign.text.starts_with(['*', '+'])
            })
        {
            return lacking("binding operators such as `let*`", token.span);
        }
        let is_meant_as_name = token.text.starts_with(char::is_alphabetic)
            && token.text != "lazy"
            && ["a pattern", "`=`"].contains(&wanted);
        if let Some(features) =
            outside::of_sign(token.text).filter(|_| !is_meant_as_name || token.text == "module")
        {
            return lacking(features, token.span);
        }
        let found = match token.kind {
            Kind::End => "the end of the text".to_owned(),
            _ => quoted(token.text),
        };
        let mistake = expected(wanted, &found, token.span);
        match self.likely_mend(wanted) {
            Some(advice) => mistake.help(advice).into(),
            None => mistake.into(),
        }
    }
}
