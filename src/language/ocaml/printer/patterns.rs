//! How patterns are written. A state leaves out annotations: a type variable in one would tie
//! together all the copies of a polymorphic function.

use super::Writer;
use crate::{
    language::full::writer::items_of,
    language::ocaml::{
        literals::written,
        precedence::{ATOM, CONS, CONSTRUCTION, NEGATION, OPEN, SEQUENCE},
    },
    print::Role,
    syntax::{Constructor, Literal, Pattern, Test},
};

const ALIAS: u8 = OPEN;
const EITHER: u8 = SEQUENCE;

impl<'a> Writer<'_, 'a> {
    pub(super) fn write_test(&mut self, test: &'a Test, parts: &'a [Pattern], loosest: u8) {
        let items = items_of(test, parts);
        let level = match test {
            Test::Alias => ALIAS,
            Test::Either => EITHER,
            Test::Construct(Constructor::Cons) if items.is_none() => CONS,
            Test::Literal(literal) if written(literal, true).starts_with('-') => NEGATION,
            Test::Range(..) => NEGATION,
            Test::Construct(Constructor::Declared(_)) if !parts.is_empty() => CONSTRUCTION,
            Test::Literal(_) | Test::Construct(_) | Test::Fields(_) | Test::Lazy | Test::Strict => {
                ATOM
            }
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
            Test::Construct(_) | Test::Lazy | Test::Strict => {
                self.several(["(", ",", ")"], parts, CONS)
            }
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
}
