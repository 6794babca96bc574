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
    declarations::{Declarations, Meanings},
    lexer::{Kind, Token},
    outside,
};
use crate::{
    language::limits::{MAX_NESTING, too_nested},
    syntax::{Annotation, Diagnostic, Form, Name, SourceId, Span, TermId, Tree, deeper, quoted},
};

/// Why a phrase is not read to its end.
pub enum Stop {
    /// The text is not OCaml, so nothing after it can be trusted.
    Syntax(Box<Diagnostic>),
    /// The phrase cannot be run, but the rest of the file can.
    Aside(Arc<Diagnostic>),
}

type Read<Thing> = Result<Thing, Stop>;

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

impl From<Diagnostic> for Stop {
    fn from(mistake: Diagnostic) -> Self {
        Self::Syntax(mistake.into())
    }
}

impl From<Stop> for Diagnostic {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Syntax(mistake) => *mistake,
            Stop::Aside(reason) => Arc::unwrap_or_clone(reason),
        }
    }
}

fn aside(reason: Diagnostic) -> Stop {
    Stop::Aside(reason.into())
}

fn lacking(features: &str, span: Span) -> Stop {
    aside(outside::lacking(features, span))
}

/// For the arguments, the parameters or the bindings that one step takes.
fn require_few(count: usize, span: Span) -> Read<()> {
    let mistake = || {
        Diagnostic::error("this passes the limit of 10,000 arguments or bindings at once")
            .at(span, "too many")
    };
    if count > MAX_NESTING {
        Err(mistake().into())
    } else {
        Ok(())
    }
}

/// `sort` is what the name should be, such as "constructor".
fn look_up<Meaning: Clone>(
    meanings: &Meanings<Meaning>,
    sort: &str,
    token: &Token,
) -> Read<Meaning> {
    match meanings.get(token.text) {
        Some(meaning) => meaning.clone().map_err(Stop::Aside),
        None => Err(aside(super::scope::undefined(
            sort,
            token.text,
            token.span,
            meanings.keys(),
        ))),
    }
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

    fn peek(&self) -> &'a Token<'a> {
        self.ahead(0)
    }

    fn ahead(&self, count: usize) -> &'a Token<'a> {
        &self.tokens[(self.next + count).min(self.tokens.len() - 1)]
    }

    fn advance(&mut self) -> &'a Token<'a> {
        let token = self.peek();
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        token
    }

    fn is(&self, sign: &str) -> bool {
        self.peek().text == sign
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.is(sign) && self.advance().text == sign
    }

    fn is_in_library(&self) -> bool {
        self.peek().span.source == SourceId::LIBRARY
    }

    fn expect(&mut self, sign: &str) -> Read<()> {
        match self.eat(sign) {
            true => Ok(()),
            false => Err(self.unexpected(&format!("`{sign}`"))),
        }
    }

    /// The bracket or keyword that goes with `opener`.
    fn close(&mut self, opener: &Token, closer: &str) -> Read<()> {
        self.expect(closer).map_err(|stop| match stop {
            Stop::Syntax(mistake) => mistake
                .at(
                    opener.span,
                    format!("this `{}` needs its `{closer}`", opener.text),
                )
                .into(),
            aside @ Stop::Aside(_) => aside,
        })
    }

    fn name(&mut self, kind: Kind, wanted: &str) -> Read<&'a Token<'a>> {
        match self.peek().kind == kind {
            true => Ok(self.advance()),
            false => Err(self.unexpected(wanted)),
        }
    }

    /// One or more things with a sign between them.
    fn separated<Thing>(
        &mut self,
        sign: &str,
        mut thing: impl FnMut(&mut Self) -> Read<Thing>,
    ) -> Read<Vec<Thing>> {
        let mut things = vec![thing(self)?];
        while self.eat(sign) {
            things.push(thing(self)?);
        }
        Ok(things)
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

    fn nested<Thing>(&mut self, read: impl FnOnce(&mut Self) -> Read<Thing>) -> Read<Thing> {
        if self.nesting >= MAX_NESTING {
            return Err(too_nested(self.peek().span).into());
        }
        self.nesting += 1;
        let thing = deeper(|| read(self));
        self.nesting -= 1;
        thing
    }

    /// From `start` to the last token that was read.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next.saturating_sub(1)].span)
    }

    fn add(&mut self, form: Form, parts: &[TermId], start: Span) -> TermId {
        let span = self.since(start);
        self.parsed.tree.add(form, parts, span)
    }

    fn free(&mut self, name: &str, span: Span) -> TermId {
        self.parsed.tree.add(Form::Free(name.into()), &[], span)
    }

    fn unexpected(&self, wanted: &str) -> Stop {
        let token = self.peek();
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
        let mistake = Diagnostic::error(format!("expected {wanted}, found {found}"))
            .at(token.span, format!("expected {wanted}"));
        match self.likely_mend(wanted) {
            Some(advice) => mistake.help(advice).into(),
            None => mistake.into(),
        }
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
