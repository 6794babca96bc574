//! How patterns are written. A state leaves out annotations: a type variable in one would tie
//! together all the copies of a polymorphic function.

use super::Writer;
use crate::{
    language::ocaml::{
        literals::written,
        precedence::{ATOM, CONS, CONSTRUCTION, NEGATION, OPEN, SEQUENCE},
    },
    print::{Break, Role},
    syntax::{Constructor, Literal, Pattern, Test, deeper},
};

const ALIAS: u8 = OPEN;
const EITHER: u8 = SEQUENCE;

impl<'a> Writer<'_, 'a> {
    /// Each with a space after it.
    pub(super) fn parameters(&mut self, patterns: &'a [Pattern]) {
        for pattern in patterns {
            self.pattern(pattern, ATOM);
            self.space();
        }
    }

    /// `loosest` is the loosest level that needs no brackets here.
    pub(super) fn pattern(&mut self, pattern: &'a Pattern, loosest: u8) {
        match (pattern.name(), pattern.test(), pattern.parts()) {
            (Some(binder), ..) => self.name(self.binder_name(binder), Role::Binder),
            (_, Some(test), Some(parts)) => deeper(|| self.test(test, parts, loosest)),
            _ => self.text("_", Role::Binder),
        }
    }

    fn test(&mut self, test: &'a Test, parts: &'a [Pattern], loosest: u8) {
        let items = items_of(test, parts);
        let level = match test {
            Test::Alias => ALIAS,
            Test::Either => EITHER,
            Test::Construct(Constructor::Cons) if items.is_none() => CONS,
            Test::Literal(literal) if written(literal, true).starts_with('-') => NEGATION,
            Test::Range(..) => NEGATION,
            Test::Construct(Constructor::Declared(_)) if !parts.is_empty() => CONSTRUCTION,
            Test::Literal(_) | Test::Construct(_) | Test::Fields(_) => ATOM,
        };
        self.punctuation(if level < loosest { "(" } else { "" });
        match test {
            _ if let Some(items) = items => self.several(["[", ";", "]"], items, CONS),
            Test::Literal(literal) => self.literal(literal),
            Test::Range(first, last) => {
                self.literal(&Literal::Character(*first));
                self.punctuation(" .. ");
                self.literal(&Literal::Character(*last));
            }
            Test::Alias => self.several(["", " as", ""], parts, EITHER),
            Test::Either => self.several(["", " |", ""], parts, CONS),
            Test::Construct(Constructor::Cons) => {
                self.pattern(&parts[0], CONS + 1);
                self.text(" :: ", Role::Operator);
                self.pattern(&parts[1], CONS);
            }
            Test::Construct(Constructor::Declared(variant)) => {
                self.constructor(variant);
                self.punctuation(if parts.is_empty() { "" } else { " " });
                let brackets = if parts.len() > 1 {
                    ["(", ",", ")"]
                } else {
                    [""; 3]
                };
                self.several(brackets, parts, if parts.len() > 1 { CONS } else { ATOM });
            }
            Test::Construct(_) => self.several(["(", ",", ")"], parts, CONS),
            Test::Fields(fields) => {
                for (index, (field, part)) in fields.iter().zip(parts).enumerate() {
                    self.punctuation(if index == 0 { "{" } else { "; " });
                    if part
                        .name()
                        .is_none_or(|binder| self.binder_name(binder) != &**field)
                    {
                        self.text(field, Role::Variable);
                        self.text(" = ", Role::Operator);
                    }
                    self.pattern(part, CONS);
                }
                self.punctuation("}");
            }
        }
        self.punctuation(if level < loosest { ")" } else { "" });
    }

    fn several(
        &mut self,
        [open, between, close]: [&'a str; 3],
        parts: impl IntoIterator<Item = &'a Pattern>,
        loosest: u8,
    ) {
        self.punctuation(open);
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                self.punctuation(between);
                self.gap(Break::Hang, 2);
            }
            self.pattern(part, loosest);
        }
        self.punctuation(close);
    }
}

/// The items of a list that ends in `[]`.
fn items_of<'a>(mut test: &'a Test, mut parts: &'a [Pattern]) -> Option<Vec<&'a Pattern>> {
    let mut items = Vec::new();
    while *test == Test::Construct(Constructor::Cons) {
        items.push(&parts[0]);
        (test, parts) = (parts[1].test()?, parts[1].parts()?);
    }
    (*test == Test::Construct(Constructor::Nil)).then_some(items)
}
