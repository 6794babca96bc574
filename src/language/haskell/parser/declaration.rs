//! What can stand in a `let` or a `where`, as well as at the top level.

use super::{Cursor, Kind, Parser, Read};
use crate::{
    language::haskell::{
        fixity::{Fixity, Grouping},
        surface::{Clause, Declaration, Expression, Link, Shape, Word},
    },
    syntax::{Diagnostic, Span, deeper},
};

impl<'a> Parser<'a> {
    pub(super) fn declaration(&mut self) -> Read<Declaration<'a>> {
        match self.fixity()? {
            Some(declaration) => Ok(declaration),
            None => self.chain().and_then(|left| self.after_left_side(left)),
        }
    }

    pub(super) fn fixity(&mut self) -> Read<Option<Declaration<'a>>> {
        let keywords = [
            ("infixl", Grouping::Left),
            ("infixr", Grouping::Right),
            ("infix", Grouping::Neither),
        ];
        let Some((_, grouping)) = keywords.into_iter().find(|(word, _)| self.eat(word)) else {
            return Ok(None);
        };
        let precedence = match (&self.peek().kind, self.peek().text.parse()) {
            (Kind::Literal(_), Ok(digit @ 0..=9)) => {
                self.advance();
                digit
            }
            (Kind::Literal(_), _) => return Err(self.unexpected("a precedence from 0 to 9")),
            _ => Fixity::UNDECLARED.precedence,
        };
        Ok(Some(Declaration::Fixity(
            Fixity {
                precedence,
                grouping,
            },
            self.separated(",", Self::operator)?,
        )))
    }

    pub(super) fn after_left_side(&mut self, left: Expression<'a>) -> Read<Declaration<'a>> {
        let span = left.span;
        if let Shape::Name(text) = *left.shape
            && (self.is(",") || self.is("::"))
        {
            let mut names = vec![Word { text, span }];
            while self.eat(",") {
                names.push(self.variable("a name")?);
            }
            self.expect("::")?;
            return Ok(Declaration::Signature(names, self.signature()?));
        }
        Ok(match head(left) {
            Ok((name, parameters)) => {
                Declaration::Clause(name, self.clause(span, parameters, "=")?)
            }
            Err(pattern) if starts_with_call(&pattern) => {
                let mistake =
                    Diagnostic::error("this is neither a pattern nor a name with its parameters")
                        .at(span, "");
                return Err(mistake
                    .help("a pattern with parts needs brackets, as in `f (x : xs)`")
                    .into());
            }
            Err(pattern) => Declaration::Pattern(self.clause(span, vec![pattern], "=")?),
        })
    }

    /// What follows the patterns. `sign` stands before each result.
    pub(super) fn clause(
        &mut self,
        start: Span,
        patterns: Vec<Expression<'a>>,
        sign: &str,
    ) -> Read<Clause<'a>> {
        let mut results = Vec::new();
        while self.eat("|") {
            // In an arm, a type would run on over the arrow.
            let guard = if sign == "=" {
                Self::expression
            } else {
                Self::chain
            };
            let guards = self.separated(",", |parser| parser.statement(guard))?;
            self.expect(sign)?;
            results.push((guards, self.expression()?));
        }
        if results.is_empty() {
            self.expect(sign)?;
            results.push((Vec::new(), self.expression()?));
        }
        let wheres = if self.eat("where") {
            self.block(Self::declaration)?
        } else {
            Vec::new()
        };
        Ok(Clause {
            patterns,
            results,
            wheres,
            span: self.since(start),
        })
    }
}

/// The name that a left side defines, with its parameters; or else the pattern that it is.
fn head(left: Expression<'_>) -> Result<(Word<'_>, Vec<Expression<'_>>), Expression<'_>> {
    let span = left.span;
    let defined = |(place, link): (usize, &Link<'_>)| {
        matches!(link, Link::Operator(it) if matches!(*it.shape, Shape::Name(_))).then_some(place)
    };
    match left.into_shape() {
        Shape::Name(text) => Ok((Word { text, span }, Vec::new())),
        Shape::Bracketed(inner) => deeper(|| head(inner)),
        Shape::Apply(function, arguments) => match deeper(|| head(function)) {
            Ok((name, earlier)) => Ok((name, earlier.into_iter().chain(arguments).collect())),
            Err(function) => Err(Expression::new(Shape::Apply(function, arguments), span)),
        },
        Shape::Chain(mut links) if let Some(place) = links.iter().enumerate().find_map(defined) => {
            let right = links.split_off(place + 1);
            let Some(Link::Operator(operator)) = links.pop() else {
                unreachable!("it has just been found")
            };
            let sides = [
                (
                    links,
                    Span {
                        end: operator.span.start,
                        ..span
                    },
                ),
                (
                    right,
                    Span {
                        start: operator.span.end,
                        ..span
                    },
                ),
            ];
            let sides = sides.map(|(links, span)| Expression::new(Shape::Chain(links), span));
            head(operator).map(|(name, _)| (name, sides.into()))
        }
        other => Err(Expression::new(other, span)),
    }
}

/// As `f x : xs` does.
fn starts_with_call(pattern: &Expression<'_>) -> bool {
    let Shape::Chain(links) = &*pattern.shape else {
        return false;
    };
    let Some(Link::Operand(first)) = links.first() else {
        return false;
    };
    matches!(&*first.shape, Shape::Apply(function, _) if matches!(*function.shape, Shape::Name(_)))
}
