//! How patterns and their type annotations are written.

use super::{
    line::Role,
    walk::{Anchor, Break, Hint, Walk},
};
use crate::syntax::{Pattern, WrittenType, deeper};

/// How tightly a type holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    Function,
    Sum,
    Product,
    Applied,
    Word,
}

impl<'a> Walk<'a> {
    pub(super) fn pattern(&mut self, pattern: &'a Pattern) {
        match pattern {
            Pattern::Name(binder) => self.text(self.names.of(*binder), Role::Binder),
            Pattern::Wildcard => self.text("_", Role::Binder),
            Pattern::Tuple(parts) if parts.is_empty() => {
                let unit = self.style.unit();
                self.punctuation(if unit == "skip" { "()" } else { unit });
            }
            Pattern::Tuple(parts) => {
                let (open, close) = self.style.tuple(parts.len());
                self.punctuation(open);
                self.hint(Hint::Open(Anchor::Column));
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 {
                        self.punctuation(",");
                        self.gap(Break::Fit, 0);
                    }
                    deeper(|| {
                        if open == "(" {
                            self.in_round_brackets(part)
                        } else {
                            self.pattern(part)
                        }
                    });
                }
                self.hint(Hint::Close);
                self.punctuation(close);
            }
            Pattern::Annotated(..) => {
                self.punctuation("(");
                deeper(|| self.in_round_brackets(pattern));
                self.punctuation(")");
            }
        }
    }

    /// Here an annotation needs no brackets of its own.
    fn in_round_brackets(&mut self, pattern: &'a Pattern) {
        let Pattern::Annotated(inner, annotation) = pattern else {
            return self.pattern(pattern);
        };
        self.pattern(inner);
        self.punctuation(" : ");
        self.hint(Hint::Open(Anchor::Column));
        self.written_type(&annotation.written, Tightness::Function);
        self.hint(Hint::Close);
    }

    fn written_type(&mut self, written: &'a WrittenType, needed: Tightness) {
        let tightness = match written {
            WrittenType::Function(..) => Tightness::Function,
            WrittenType::Sum(_) => Tightness::Sum,
            WrittenType::Product(parts) if parts.len() > 1 => Tightness::Product,
            WrittenType::List(_) | WrittenType::Ref(_) => Tightness::Applied,
            WrittenType::Int | WrittenType::Bool | WrittenType::Product(_) => Tightness::Word,
        };
        if tightness < needed {
            self.text("(", Role::Type);
        }
        deeper(|| match written {
            WrittenType::Int => self.text("int", Role::Type),
            WrittenType::Bool => self.text("bool", Role::Type),
            WrittenType::List(item) => self.applied_type("list ", item),
            WrittenType::Ref(content) => self.applied_type("ref ", content),
            WrittenType::Product(parts) if parts.is_empty() => self.text("unit", Role::Type),
            WrittenType::Product(parts) => {
                self.joined_types(parts, "Prod(", "* ", Tightness::Applied)
            }
            WrittenType::Sum(parts) => self.joined_types(parts, "Sum(", "+ ", Tightness::Product),
            WrittenType::Function(parameter, result) => {
                self.written_type(parameter, Tightness::Sum);
                self.gap(Break::Fit, 0);
                self.text("-> ", Role::Type);
                self.written_type(result, Tightness::Function);
            }
        });
        if tightness < needed {
            self.text(")", Role::Type);
        }
    }

    fn applied_type(&mut self, word: &'a str, argument: &'a WrittenType) {
        self.text(word, Role::Type);
        self.written_type(argument, Tightness::Word);
    }

    /// With fewer than two parts there is nothing to join, and the type is written with `opener`.
    fn joined_types(
        &mut self,
        parts: &'a [WrittenType],
        opener: &'a str,
        operator: &'a str,
        needed: Tightness,
    ) {
        if parts.len() < 2 {
            self.text(opener, Role::Type);
            parts
                .iter()
                .for_each(|part| self.written_type(part, Tightness::Function));
            return self.text(")", Role::Type);
        }
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                self.gap(Break::Fit, 0);
                self.text(operator, Role::Type);
            }
            self.written_type(part, needed);
        }
    }
}
