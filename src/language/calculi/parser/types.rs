//! The types in annotations.

use super::{Parsed, Parser};
use crate::{
    language::calculi::{
        lexer::normal_word,
        token::{Kind, Token},
    },
    syntax::{
        Annotation,
        TypeConstructor::{self, *},
        WrittenType,
    },
};

/// Whether a `->` outside brackets belongs to the type, or starts the function's body.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arrows {
    Included,
    Excluded,
}

#[derive(Clone, Copy)]
enum TypeWord {
    Is(TypeConstructor),
    Unit,
    IntRef,
}

impl Parser<'_> {
    /// Looks through the parameters that come next. Their types may hold arrows if a `=>` or a `.`
    /// is left to start the body.
    pub(super) fn arrows_in_parameters(&self) -> Arrows {
        let (mut depth, mut is_in_type) = (0_usize, false);
        for around in self.tokens[self.next - 1..].windows(3) {
            let (before, token, after) = (around[0].kind, around[1], around[2].kind);
            match token.kind {
                // In `fun list:int*int -> list.1` the dot takes a part.
                Kind::Name
                    if (before, after) == (Kind::Arrow, Kind::Dot)
                        && matches!(self.type_word(token), Some(TypeWord::Is(List))) =>
                {
                    break;
                }
                Kind::Name if after == Kind::Colon => {}
                Kind::DoubleArrow | Kind::Dot => return Arrows::Included,
                Kind::OpenRound | Kind::OpenAngle => depth += 1,
                Kind::CloseRound | Kind::CloseAngle if depth > 0 => depth -= 1,
                Kind::Colon if depth == 0 => is_in_type = true,
                Kind::Comma if depth == 0 => is_in_type = false,
                Kind::Name | Kind::Ref if !is_in_type || self.type_word(token).is_some() => {}
                Kind::Arrow if is_in_type || depth > 0 => {}
                Kind::Star
                | Kind::Times
                | Kind::Plus
                | Kind::Colon
                | Kind::Comma
                | Kind::Wildcard => {}
                _ => break,
            }
        }
        Arrows::Excluded
    }

    pub(super) fn annotation(&mut self, arrows: Arrows) -> Parsed<Annotation> {
        let first = self.peek();
        self.postfix_words = 0;
        let written = match arrows {
            Arrows::Included => self.function_type()?,
            Arrows::Excluded => self.sum_type()?,
        };
        Ok(Annotation {
            written,
            span: self.place(self.since(first)),
        })
    }

    fn function_type(&mut self) -> Parsed<WrittenType> {
        let from = self.sum_type()?;
        if !self.eat(Kind::Arrow) {
            return Ok(from);
        }
        Ok(Function.of([from, self.nested(Self::function_type)?]))
    }

    fn sum_type(&mut self) -> Parsed<WrittenType> {
        let mut parts = vec![self.product_type()?];
        while self.eat(Kind::Plus) {
            parts.push(self.product_type()?);
        }
        Ok(one_or(Sum, parts))
    }

    fn product_type(&mut self) -> Parsed<WrittenType> {
        let mut parts = vec![self.postfix_type()?];
        while self.eat(Kind::Star) || self.eat(Kind::Times) {
            parts.push(self.postfix_type()?);
        }
        Ok(one_or(Product, parts))
    }

    fn postfix_type(&mut self) -> Parsed<WrittenType> {
        let mut written = self.prefix_type()?;
        loop {
            let Some(TypeWord::Is(constructor @ (List | Ref))) = self.type_word(self.peek()) else {
                return Ok(written);
            };
            written = constructor.of([written]);
            let word = self.take();
            // Each word encloses all that is before it, so the count lasts for the whole annotation.
            self.postfix_words += 1;
            self.nest(self.postfix_words, word.span)?;
            self.nesting -= self.postfix_words;
        }
    }

    fn prefix_type(&mut self) -> Parsed<WrittenType> {
        if self.at(Kind::OpenRound) {
            return Ok(one_or(Product, self.bracketed(Self::function_type)?));
        }
        let Some(word) = self.type_word(self.peek()) else {
            let choices =
                "types are made of `int`, `bool`, `unit`, `list`, `ref`, `*`, `+` and `->`";
            return Err(self.unexpected("a type").help(choices));
        };
        self.take();
        Ok(match word {
            TypeWord::Unit => Product.of([]),
            TypeWord::IntRef => Ref.of([Int.of([])]),
            TypeWord::Is(constructor @ (Int | Bool)) => constructor.of([]),
            TypeWord::Is(constructor @ (List | Ref)) => {
                constructor.of([self.nested(Self::prefix_type)?])
            }
            TypeWord::Is(_) if !self.at(Kind::OpenRound) => {
                return Err(self.unexpected("`(` and a list of types"));
            }
            TypeWord::Is(constructor) => constructor.of(self.bracketed(Self::function_type)?),
        })
    }

    fn type_word(&self, token: Token) -> Option<TypeWord> {
        Some(match &*normal_word(token.text(self.text)) {
            "int" | "Int" => TypeWord::Is(Int),
            "bool" | "Bool" => TypeWord::Is(Bool),
            "unit" | "Unit" => TypeWord::Unit,
            "intref" => TypeWord::IntRef,
            "list" | "List" => TypeWord::Is(List),
            "ref" | "Ref" => TypeWord::Is(Ref),
            "Prod" => TypeWord::Is(Product),
            "Sum" => TypeWord::Is(Sum),
            _ => return None,
        })
    }
}

fn one_or(constructor: TypeConstructor, mut parts: Vec<WrittenType>) -> WrittenType {
    if parts.len() == 1 {
        parts.swap_remove(0)
    } else {
        constructor.of(parts)
    }
}
