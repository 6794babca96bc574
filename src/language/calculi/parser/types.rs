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
        let (mut depth, mut is_in_type, mut has_base) = (0_usize, false, false);
        let is_fun = self.previous().text(self.text) == "fun";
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
                // So it does in `fun p:int*int -> p.1`, where `p` could be a base type.
                Kind::Dot
                    if has_base && after == Kind::Integer && (is_fun || !around[2].is_spaced) =>
                {
                    break;
                }
                Kind::DoubleArrow | Kind::Dot => return Arrows::Included,
                Kind::OpenRound | Kind::OpenAngle => depth += 1,
                Kind::CloseRound | Kind::CloseAngle if depth > 0 => depth -= 1,
                Kind::Colon if depth == 0 => is_in_type = true,
                Kind::Comma if depth == 0 => is_in_type = false,
                Kind::Name | Kind::Ref if !is_in_type || self.type_word(token).is_some() => {}
                Kind::Name => has_base = true,
                Kind::Unknown if self.is_prime(token) => {}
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
            context: Vec::new(),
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
            let starts_item = self.peek().is_in_column_zero && self.is_in_type_line;
            let word = self.type_word(self.peek()).filter(|_| !starts_item);
            let Some(TypeWord::Is(constructor @ (List | Ref))) = word else {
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
            return self.named_type();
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

    /// A variable or a base type.
    fn named_type(&mut self) -> Parsed<WrittenType> {
        let (before, first, second) = (self.previous(), self.peek(), self.peek_second());
        if self.is_prime(first) && second.kind == Kind::Name && !second.is_spaced {
            self.next += 2;
            return Ok(WrittenType::Variable(
                format!("'{}", self.name(second)).into(),
            ));
        }
        let word = normal_word(first.text(self.text));
        // `(x:xs)` is Haskell's pattern for a list.
        let is_tail = (before.kind, second.kind) == (Kind::Colon, Kind::CloseRound)
            && matches!(word.as_bytes(), [b'a'..=b'z', b's']);
        let starts_item = first.is_in_column_zero && self.is_in_type_line;
        if first.kind == Kind::Name && is_tail {
            let advice = "`:` gives a type: take a list apart with `listcase`, or give the type another name";
            return Err(self.unexpected("a type").help(advice));
        } else if first.kind != Kind::Name || starts_item {
            let choices = "types are made of `int`, `bool`, `unit`, `list`, `ref`, `*`, `+`, `->`, variables such as `'a`, and names such as `Nat`";
            return Err(self.unexpected("a type").help(choices));
        }
        self.take();
        let is_greek = |letter| matches!(letter, 'α'..='ω');
        let rest = word.strip_prefix(is_greek);
        Ok(
            match rest.is_some_and(|rest| !rest.contains(char::is_alphabetic)) {
                true => WrittenType::Variable(self.name(first)),
                false => WrittenType::Base(self.name(first)),
            },
        )
    }

    fn is_prime(&self, token: Token) -> bool {
        matches!(token.text(self.text), "'" | "’" | "‘" | "′")
    }

    pub(super) fn is_type_word(&self, token: Token) -> bool {
        self.type_word(token).is_some()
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
