//! How patterns are written.

use super::{Writer, forms::is_negative};
use crate::{
    language::{
        full::{
            levels::{APPLICATION, ATOM, TUPLE},
            writer::{Forms, items_of},
        },
        haskell::{fixity::Fixity, literals::quoted_text},
    },
    print::Role,
    syntax::{Constructor, Literal, Pattern, Test, TypeConstructor},
};

impl<'a> Writer<'_, 'a> {
    /// The constructor of a newtype is lazy as it stands.
    fn is_lazy_anyway(&self, pattern: &Pattern) -> bool {
        let Some(Test::Construct(Constructor::Declared(variant))) = pattern.test() else {
            return false;
        };
        let TypeConstructor::Declared(id) = variant.of else {
            return false;
        };
        self.language.names.declarations.types[id.0 as usize].is_newtype
            && pattern
                .parts()
                .into_iter()
                .flatten()
                .all(Pattern::needs_nothing)
    }

    /// Whether it may start with `~` or `!`, which would join a sign before it.
    pub(super) fn has_sign(&self, pattern: &Pattern) -> bool {
        match (pattern.test(), pattern.parts()) {
            (Some(Test::Lazy), Some([inner])) => !self.is_lazy_anyway(inner),
            (test, _) => test == Some(&Test::Strict),
        }
    }

    fn after_sign(&mut self, sign: &'a str, pattern: &'a Pattern) {
        self.text(sign, Role::Operator);
        self.several(
            if self.has_sign(pattern) {
                ["(", "", ")"]
            } else {
                [""; 3]
            },
            [pattern],
            ATOM,
        );
    }

    pub(super) fn write_test(&mut self, test: &'a Test, parts: &'a [Pattern], loosest: u8) {
        let items = items_of(test, parts);
        let level = match test {
            Test::Lazy if self.is_lazy_anyway(&parts[0]) => {
                return self.pattern(&parts[0], loosest);
            }
            Test::Construct(Constructor::Cons) if items.is_none() => Fixity::CONS.level(),
            Test::Construct(Constructor::Declared(variant)) if self.is_infix(variant) => {
                self.fixity_of(&variant.name).level()
            }
            Test::Construct(Constructor::Declared(_)) if !parts.is_empty() => APPLICATION,
            Test::Literal(literal) if is_negative(literal) => TUPLE,
            Test::Literal(_)
            | Test::Range(..)
            | Test::Construct(_)
            | Test::Fields(_)
            | Test::Alias
            | Test::Either
            | Test::Lazy
            | Test::Strict => ATOM,
        };
        let letter = |item: &&Pattern| {
            if let Some(Test::Literal(Literal::Character(it))) = item.test() {
                Some(*it)
            } else {
                None
            }
        };
        let text = items
            .as_ref()
            .and_then(|items| items.iter().map(letter).collect::<Option<String>>());
        self.punctuation(if level < loosest { "(" } else { "" });
        match test {
            _ if let Some(text) = text.filter(|it| !it.is_empty()) => self.walk.owned(
                quoted_text(text.chars(), '"', self.style.ascii),
                Role::Literal,
            ),
            _ if let Some(items) = items => self.several(["[", ",", "]"], items, TUPLE),
            Test::Literal(literal) => self.literal(literal),
            Test::Alias => {
                self.pattern(&parts[1], ATOM);
                self.after_sign("@", &parts[0]);
            }
            Test::Lazy => self.after_sign("~", &parts[0]),
            Test::Strict => self.after_sign("!", &parts[0]),
            Test::Construct(constructor @ (Constructor::Cons | Constructor::Declared(_)))
                if level < APPLICATION =>
            {
                let goes_on = *constructor == Constructor::Cons && parts[1].test() == Some(test);
                self.pattern(&parts[0], level + 1);
                self.space();
                self.sign(if let Constructor::Declared(variant) = constructor {
                    &variant.name
                } else {
                    ":"
                });
                self.space();
                self.pattern(&parts[1], if goes_on { level } else { level + 1 });
            }
            Test::Construct(Constructor::Declared(variant)) => {
                self.constructor(variant);
                for part in parts {
                    self.space();
                    self.pattern(part, ATOM);
                }
            }
            Test::Construct(_) | Test::Range(..) | Test::Fields(_) | Test::Either => {
                self.several(["(", ",", ")"], parts, TUPLE)
            }
        }
        self.punctuation(if level < loosest { ")" } else { "" });
    }
}
