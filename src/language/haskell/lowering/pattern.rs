//! Patterns, from the expressions that they are written like.

use super::{Built, Lowering, Read, aside, lacking, negated, wrong};
use crate::{
    language::{
        full::cursor::require_distinct,
        haskell::{
            fixity::qualified,
            surface::{Expression, Link, Shape},
        },
        limits::{MAX_NESTING, too_nested},
    },
    syntax::{Constructor, Head, Literal, Pattern, Span, Test, TypeConstructor, deeper, quoted},
};

/// Each name of a lazy pattern gets its own copy of the pattern.
const MOST_LAZY_NAMES: usize = 200;

fn construct(constructor: Constructor, parts: Vec<Pattern>, span: Span) -> Pattern {
    Pattern::Test(Test::Construct(constructor), parts, span)
}

fn literal(literal: Literal, span: Span) -> Pattern {
    Pattern::Test(Test::Literal(literal), Vec::new(), span)
}

fn list(items: Vec<Pattern>, span: Span) -> Read<Pattern> {
    if items.len() > MAX_NESTING {
        return Err(too_nested(span).into());
    }
    let end = construct(Constructor::Nil, Vec::new(), span);
    Ok(items.into_iter().rev().fold(end, |tail, head| {
        construct(Constructor::Cons, vec![head, tail], span)
    }))
}

pub(super) fn lazy(pattern: Pattern, span: Span) -> Read<Pattern> {
    match pattern.binders().count() {
        _ if pattern.needs_nothing() => Ok(pattern),
        0..=MOST_LAZY_NAMES => Ok(Pattern::Test(Test::Lazy, vec![pattern], span)),
        _ => Err(lacking("lazy patterns of over 200 names", span)),
    }
}

impl<'a> Lowering<'a> {
    /// The patterns, whose names come into scope.
    pub(super) fn bound_patterns(&mut self, all: &[Expression<'a>]) -> Read<Vec<Pattern>> {
        let patterns = self.patterns(all)?;
        self.bind(
            &patterns,
            "to ask whether two parts are equal, name them apart and add a guard `| x == y`",
        )?;
        Ok(patterns)
    }

    pub(super) fn bind(&mut self, patterns: &[Pattern], mend: &str) -> Read<()> {
        for (name, binder) in require_distinct(&self.tree, patterns, mend)? {
            self.locals.bind(&name, Ok(binder));
        }
        Ok(())
    }

    fn patterns(&mut self, all: &[Expression<'a>]) -> Read<Vec<Pattern>> {
        all.iter().map(|it| self.pattern(it)).collect()
    }

    pub fn pattern(&mut self, written: &Expression<'a>) -> Read<Pattern> {
        let span = written.span;
        deeper(|| {
            Ok(match &*written.shape {
                Shape::Name(name) if qualified(name).0.is_none() => {
                    Pattern::Name(self.tree.add_binder((*name).into(), span))
                }
                Shape::Wildcard => Pattern::Wildcard,
                Shape::Literal(Literal::Text(text)) if text.is_empty() => {
                    Pattern::Annotated(list(Vec::new(), span)?.into(), Self::string_type(span))
                }
                Shape::Literal(Literal::Text(text)) => list(
                    String::from_utf8_lossy(text)
                        .chars()
                        .map(|it| literal(Literal::Character(it), span))
                        .collect(),
                    span,
                )?,
                Shape::Literal(other) => literal(other.clone(), span),
                Shape::Constructor(_) | Shape::Apply(..) => {
                    let (head, parts) = written.applied();
                    self.patterns(parts)
                        .and_then(|parts| self.constructed(head, parts, span))?
                }
                Shape::Chain(links) => self.chain_pattern(links, span)?,
                Shape::Bracketed(inner) => self.pattern(inner)?,
                Shape::Tuple(parts) => construct(Constructor::Tuple, self.patterns(parts)?, span),
                Shape::List(items) => list(self.patterns(items)?, span)?,
                Shape::Alias(name, inner)
                    if let name @ Pattern::Name(_) = self.pattern(name)? =>
                {
                    Pattern::Test(Test::Alias, vec![self.pattern(inner)?, name], span)
                }
                Shape::Lazy(inner) => lazy(self.pattern(inner)?, span)?,
                Shape::Strict(inner) => {
                    Pattern::Test(Test::Strict, vec![self.pattern(inner)?], span)
                }
                Shape::Record(head, fields) if let Shape::Constructor(name) = *head.shape => {
                    let (variant, places) = self.record(
                        name,
                        head.span,
                        fields.iter().map(|(it, _)| (it.text, it.span)),
                    )?;
                    let mut parts = vec![Pattern::Wildcard; variant.parts.len()];
                    for (place, (_, field)) in places.into_iter().zip(fields) {
                        parts[place] = self.pattern(field)?;
                    }
                    self.constructed(head, parts, span)?
                }
                Shape::Typed(..) => return Err(lacking("types in patterns", span)),
                _ => return Err(no_pattern(span)),
            })
        })
    }

    fn constructed(
        &mut self,
        head: &Expression<'a>,
        parts: Vec<Pattern>,
        span: Span,
    ) -> Read<Pattern> {
        let built = match *head.shape {
            Shape::Constructor(name) => self.built(name, head.span)?,
            Shape::TupleConstructor(width) => Built::Data(Head::Tuple, width),
            _ => return Err(no_pattern(span)),
        };
        let width = if let Built::Data(_, width) = built {
            width
        } else {
            0
        };
        if width != parts.len() {
            let message = format!(
                "{} has {width} parts, but this pattern gives it {}",
                quoted(head.word().unwrap_or(",")),
                parts.len()
            );
            let mistake = wrong(message.replace(" 1 parts", " 1 part"), span);
            return Err(aside(mistake.help("a constructor with parts needs brackets among parameters, as in `f (Just x) = ...`")));
        }
        let declarations = &self.own.declarations;
        let constructor = match built {
            Built::Truth(truth) => return Ok(literal(Literal::Boolean(truth), span)),
            Built::Data(head, _) => head.constructor(&declarations.variants),
        };
        let is_newtype = matches!(&constructor, Constructor::Declared(variant)
            if matches!(variant.of, TypeConstructor::Declared(id) if declarations.types[id.0 as usize].is_newtype));
        // A newtype's constructor is not there to be looked at.
        match is_newtype && parts.iter().all(Pattern::needs_nothing) {
            true => lazy(construct(constructor, parts, span), span),
            false => Ok(construct(constructor, parts, span)),
        }
    }

    fn chain_pattern(&mut self, links: &[Link<'a>], span: Span) -> Read<Pattern> {
        if links.len() > 2 * MAX_NESTING {
            return Err(too_nested(span).into());
        }
        let mut operands: Vec<(Pattern, Span)> = Vec::new();
        for link in self.postfix(links)? {
            let next = match link {
                Link::Operand(operand) => (self.pattern(operand)?, operand.span),
                Link::Minus(sign) => match operands
                    .pop()
                    .as_ref()
                    .and_then(|(it, end)| Some((it.test()?, sign.to(*end))))
                {
                    Some((
                        Test::Literal(number @ (Literal::Integer(_) | Literal::Float(_))),
                        span,
                    )) => (
                        literal(negated(number).unwrap_or(number.clone()), span),
                        span,
                    ),
                    _ => return Err(no_pattern(span)),
                },
                Link::Operator(operator) => {
                    let (parts, spans): (Vec<_>, Vec<_>) =
                        operands.split_off(operands.len() - 2).into_iter().unzip();
                    let span = spans[0].to(spans[1]);
                    (self.constructed(operator, parts, span)?, span)
                }
            };
            operands.push(next);
        }
        Ok(operands.swap_remove(0).0)
    }
}

fn no_pattern(span: Span) -> super::Stop {
    let mistake = wrong("expected a pattern, found an expression", span);
    aside(mistake.help("a pattern has only constructors, literals and new names, and `x : xs` needs brackets among parameters"))
}
