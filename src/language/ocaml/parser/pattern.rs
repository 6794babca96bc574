//! Patterns and parameters.

use super::{Cursor, Parser, Read, aside, lacking, require_few};
use crate::{
    language::{
        limits::{MAX_NESTING, too_nested},
        ocaml::{
            lexer::{Kind, Token},
            literals::wrapped,
        },
    },
    syntax::{Constructor, Diagnostic, Literal, Name, Pattern, Span, Test, quoted},
};

impl Parser<'_> {
    pub(super) fn whole_pattern(&mut self) -> Read<Pattern> {
        let pattern = self.pattern()?;
        self.require_distinct(std::slice::from_ref(&pattern))?;
        Ok(pattern)
    }

    pub(super) fn parameters(&mut self) -> Read<Vec<Pattern>> {
        let mut parameters = Vec::new();
        while self.starts_pattern() {
            parameters.push(self.parameter()?);
        }
        require_few(parameters.len(), self.tokens[self.next - 1].span)?;
        Ok(parameters)
    }

    pub(super) fn parameter(&mut self) -> Read<Pattern> {
        if self.is_in_library() {
            self.eat("~");
        }
        let pattern = self.simple_pattern()?;
        self.require_distinct(std::slice::from_ref(&pattern))?;
        Ok(pattern)
    }

    fn starts_pattern(&self) -> bool {
        self.is("_") || self.starts_atom() && !self.is("begin")
    }

    fn test(&self, test: Test, parts: Vec<Pattern>, start: Span) -> Pattern {
        Pattern::Test(test, parts, self.since(start))
    }

    /// `as` takes all that is to its left, and what it makes can be a left operand again.
    fn pattern(&mut self) -> Read<Pattern> {
        let (start, nesting) = (self.peek().span, self.nesting);
        let mut pattern = self.alternatives(None, start)?;
        while self.eat("as") {
            self.nesting += 1;
            let name = self.name(Kind::Lower, "a name")?;
            let parts = vec![pattern, self.binder(name.text, name.span)];
            pattern = self.alternatives(Some(self.test(Test::Alias, parts, start)), start)?;
        }
        self.nesting = nesting;
        Ok(pattern)
    }

    /// `first` is the leftmost operand, if it has been read.
    fn alternatives(&mut self, mut first: Option<Pattern>, start: Span) -> Read<Pattern> {
        let all = self.separated("|", |parser| {
            let start = if first.is_some() {
                start
            } else {
                parser.peek().span
            };
            let mut parts = parser.separated(",", |parser| parser.cons_pattern(first.take()))?;
            Ok(if parts.len() == 1 {
                parts.remove(0)
            } else {
                parser.test(Test::Construct(Constructor::Tuple), parts, start)
            })
        })?;
        self.either(all, start)
    }

    /// `exception p`, or several with `|` between them.
    pub(super) fn handler_pattern(&mut self) -> Read<Pattern> {
        let start = self.peek().span;
        let mixed = |parser: &Self| {
            lacking(
                "patterns for both a value and an exception",
                parser.peek().span,
            )
        };
        let all = self.separated("|", |parser| {
            if parser.eat("exception") {
                parser.cons_pattern(None)
            } else {
                Err(mixed(parser))
            }
        })?;
        let pattern = self.either(all, start)?;
        self.require_distinct(std::slice::from_ref(&pattern))?;
        Ok(pattern)
    }

    fn either(&mut self, mut all: Vec<Pattern>, start: Span) -> Read<Pattern> {
        if all.len() == 1 {
            return Ok(all.remove(0));
        }
        let binders = self.require_distinct(&all[..1])?;
        for other in &mut all[1..] {
            let own = self.require_distinct(std::slice::from_ref(other))?;
            let mut names = own.keys().chain(binders.keys());
            if let Some(name) =
                names.find(|name| own.contains_key(*name) != binders.contains_key(*name))
            {
                let message = format!("{} must be bound on both sides of this `|`", quoted(name));
                return Err(aside(Diagnostic::error(message).at(self.since(start), "")));
            }
            *other =
                other.map_binders(&mut |binder| binders[&self.parsed.tree.binder(binder).name]);
        }
        Ok(self.test(Test::Either, all, start))
    }

    fn cons_pattern(&mut self, first: Option<Pattern>) -> Read<Pattern> {
        self.nested(|parser| {
            let start = parser.peek().span;
            let head = match first {
                Some(first) => first,
                None if parser.is_at_constructor() => parser.constructor_pattern(true)?,
                None => parser.simple_pattern()?,
            };
            if !parser.eat("::") {
                return Ok(head);
            }
            let parts = vec![head, parser.cons_pattern(None)?];
            Ok(parser.test(Test::Construct(Constructor::Cons), parts, start))
        })
    }

    fn constructor_pattern(&mut self, may_take_argument: bool) -> Read<Pattern> {
        let start = self.peek().span;
        let variant = self.constructor()?;
        let has_argument = may_take_argument && (self.starts_pattern() || self.is("-"));
        let argument = has_argument.then(|| {
            self.nested(|parser| {
                if parser.is_at_constructor() {
                    parser.constructor_pattern(true)
                } else {
                    parser.simple_pattern()
                }
            })
        });
        let parts = match &mut argument.transpose()? {
            Some(Pattern::Wildcard) => vec![Pattern::Wildcard; variant.parts.len()],
            Some(Pattern::Test(Test::Construct(Constructor::Tuple), parts, _))
                if variant.parts.len() > 1 =>
            {
                std::mem::take(parts)
            }
            argument => Vec::from_iter(argument.take()),
        };
        self.require_arity(
            &variant,
            if has_argument && self.starts_pattern() {
                usize::MAX
            } else {
                parts.len()
            },
            start,
        )?;
        Ok(self.test(
            Test::Construct(Constructor::Declared(variant)),
            parts,
            start,
        ))
    }

    fn simple_pattern(&mut self) -> Read<Pattern> {
        let token = self.peek();
        if let Some(operator) = self.operator_in_brackets() {
            self.next += 3;
            return Ok(self.binder(operator, self.since(token.span)));
        }
        match (&token.kind, token.text) {
            (Kind::Upper, _) => return self.constructor_pattern(false),
            (Kind::Literal(_), _) | (_, "-" | "+") => return self.constant_pattern(),
            (Kind::SizedInteger, _) => return Err(lacking("integers of other widths", token.span)),
            (_, "exception") => {
                return Err(lacking(
                    "`exception` patterns inside other patterns",
                    token.span,
                ));
            }
            (_, "(") if self.ahead(1).text == "type" => {
                return Err(lacking("locally abstract types", token.span));
            }
            (Kind::Lower, _) | (_, "_" | "(" | "[" | "{") => self.advance(),
            _ => return Err(self.unexpected("a pattern")),
        };
        match token.text {
            "_" => Ok(Pattern::Wildcard),
            "(" if self.eat(")") => {
                Ok(self.test(Test::Construct(Constructor::Tuple), Vec::new(), token.span))
            }
            "(" => {
                let mut pattern = self.pattern()?;
                if self.eat(":") {
                    pattern = Pattern::Annotated(pattern.into(), self.annotation()?);
                }
                self.close(token, ")")?;
                Ok(pattern)
            }
            "[" => {
                let items = self.listed(token, "]", Self::pattern)?;
                if items.len() > MAX_NESTING {
                    return Err(too_nested(token.span).into());
                }
                let end = self.test(Test::Construct(Constructor::Nil), Vec::new(), token.span);
                let cons = |tail, head| {
                    self.test(
                        Test::Construct(Constructor::Cons),
                        vec![head, tail],
                        token.span,
                    )
                };
                Ok(items.into_iter().rev().fold(end, cons))
            }
            "{" => self.record_pattern(token),
            name => Ok(self.binder(name, token.span)),
        }
    }

    fn constant_pattern(&mut self) -> Read<Pattern> {
        let start = self.peek().span;
        let is_negative = !self.eat("+") && self.eat("-");
        let test = match (&self.peek().kind, &self.ahead(2).kind, is_negative) {
            (
                Kind::Literal(Literal::Character(first)),
                Kind::Literal(Literal::Character(last)),
                false,
            ) if self.ahead(1).text == ".." => {
                self.next += 2;
                Test::Range(*first.min(last), *first.max(last))
            }
            (Kind::Literal(literal), _, false) => Test::Literal(literal.clone()),
            (Kind::Literal(Literal::Float(number)), ..) => {
                Test::Literal(Literal::float(-number.value()))
            }
            (Kind::Literal(Literal::Integer(number)), ..) => Test::Literal(Literal::Integer(
                wrapped(-i64::try_from(number).unwrap_or_default()).into(),
            )),
            _ => return Err(self.unexpected("a number")),
        };
        self.advance();
        Ok(self.test(test, Vec::new(), start))
    }

    fn record_pattern(&mut self, opener: &Token) -> Read<Pattern> {
        if self.is_at_contents() {
            return Err(lacking("patterns for mutable fields", self.peek().span));
        }
        let mut records = Vec::new();
        let fields = self.listed(opener, "}", |parser| {
            if parser.eat("_") {
                return Ok(None);
            }
            let name;
            (name, records) = parser.field()?;
            let stated = parser.eat(":").then(|| parser.annotation()).transpose()?;
            let pattern = if parser.eat("=") {
                parser.pattern()?
            } else {
                parser.binder(name.text, name.span)
            };
            let annotated = stated.into_iter().fold(pattern, |pattern, it| {
                Pattern::Annotated(pattern.into(), it)
            });
            Ok(Some((Name::from(name.text), annotated)))
        })?;
        let (names, parts): (Vec<Name>, Vec<Pattern>) = fields.into_iter().flatten().unzip();
        self.record_with(&records, &names, false, opener.span)?;
        Ok(self.test(Test::Fields(names), parts, opener.span))
    }
}
