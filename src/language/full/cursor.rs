//! What the parsers of the full languages share: moving through tokens, and why a phrase stops.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    declarations::Meanings,
    scanner::{Kind, Token},
    scope::undefined,
};
use crate::{
    language::limits::{MAX_NESTING, too_nested},
    syntax::{BinderId, Diagnostic, Name, Pattern, Span, Tree, deeper, quoted},
};

/// Why a phrase is not read to its end.
pub enum Stop {
    /// The text is not in the language, so nothing after it can be trusted.
    Syntax(Box<Diagnostic>),
    /// The phrase cannot be run, but the rest of the file can.
    Aside(Arc<Diagnostic>),
}

pub type Read<Thing> = Result<Thing, Stop>;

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

pub fn aside(reason: Diagnostic) -> Stop {
    Stop::Aside(reason.into())
}

/// For the arguments, the parameters or the bindings that one step takes.
pub fn require_few(count: usize, span: Span) -> Read<()> {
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
pub fn look_up<Meaning: Clone>(
    meanings: &Meanings<Meaning>,
    sort: &str,
    name: &str,
    span: Span,
) -> Read<Meaning> {
    match meanings.get(name) {
        Some(meaning) => meaning.clone().map_err(Stop::Aside),
        None => Err(aside(undefined(sort, name, span, meanings.keys()))),
    }
}

/// A parser by recursive descent.
pub trait Cursor<'a>: Sized {
    fn peek(&self) -> &'a Token<'a>;

    fn advance(&mut self) -> &'a Token<'a>;

    /// From `start` to the last token that was read.
    fn since(&self, start: Span) -> Span;

    fn nesting(&mut self) -> &mut usize;

    fn unexpected(&self, wanted: &str) -> Stop;

    fn is(&self, sign: &str) -> bool {
        self.peek().text == sign
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.is(sign) && self.advance().text == sign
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

    fn nested<Thing>(&mut self, read: impl FnOnce(&mut Self) -> Read<Thing>) -> Read<Thing> {
        if *self.nesting() >= MAX_NESTING {
            return Err(too_nested(self.peek().span).into());
        }
        *self.nesting() += 1;
        let thing = deeper(|| read(self));
        *self.nesting() -= 1;
        thing
    }
}

/// The binders of the patterns by name, of which no two may have one.
pub fn require_distinct(
    tree: &Tree,
    patterns: &[Pattern],
    mend: &str,
) -> Read<FxHashMap<Name, BinderId>> {
    let mut binders = FxHashMap::default();
    for id in patterns.iter().flat_map(Pattern::binders) {
        let binder = tree.binder(id);
        if let Some(first) = binders.insert(binder.name.clone(), id) {
            let mistake =
                Diagnostic::error(format!("{} is bound twice at once", quoted(&binder.name)));
            let mistake = mistake
                .at(binder.span, "here")
                .at(tree.binder(first).span, "and here");
            return Err(aside(mistake.help(mend)));
        }
    }
    Ok(binders)
}

/// `found` describes what is at `span`.
pub fn expected(wanted: &str, found: &str, span: Span) -> Diagnostic {
    let message = format!("expected {wanted}, found {found}");
    Diagnostic::error(message).at(span, format!("expected {wanted}"))
}
