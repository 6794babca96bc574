//! How patterns and their type annotations are written.

use super::Writer;
use crate::{
    print::{Anchor, Break, Hint, Role, TypeLayout},
    syntax::{Pattern, TypeConstructor, WrittenType, deeper},
};

/// How tightly a type holds together, loosest first.
const FUNCTION: u8 = 0;
const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const APPLIED: u8 = 3;
const WORD: u8 = 4;

pub(super) fn type_layout(constructor: TypeConstructor, width: usize) -> TypeLayout {
    use TypeConstructor::*;
    let (level, [before, between, after], first, others) = match (constructor, width) {
        (Int, _) => (WORD, ["int", "", ""], WORD, WORD),
        (Bool, _) => (WORD, ["bool", "", ""], WORD, WORD),
        (Product, 0) => (WORD, ["unit", "", ""], WORD, WORD),
        (List, _) => (APPLIED, ["list ", "", ""], WORD, WORD),
        (Ref, _) => (APPLIED, ["ref ", "", ""], WORD, WORD),
        (Function, _) => (FUNCTION, ["", " -> ", ""], SUM, FUNCTION),
        // With fewer than two parts there is nothing to join.
        (Product, 1) => (APPLIED, ["Prod(", "", ")"], FUNCTION, FUNCTION),
        (Sum, 0 | 1) => (APPLIED, ["Sum(", "", ")"], FUNCTION, FUNCTION),
        (Product, _) => (PRODUCT, ["", " * ", ""], APPLIED, APPLIED),
        (Sum, _) => (SUM, ["", " + ", ""], PRODUCT, PRODUCT),
    };
    TypeLayout {
        level,
        before,
        between,
        after,
        first,
        others,
    }
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn pattern(&mut self, pattern: &'a Pattern) {
        match pattern {
            Pattern::Name(binder) => self.variable(*binder, Role::Binder),
            Pattern::Wildcard => self.text("_", Role::Binder),
            Pattern::Tuple(parts) if parts.is_empty() => {
                let unit = self.unit();
                self.punctuation(if unit == "skip" { "()" } else { unit });
            }
            Pattern::Tuple(parts) => {
                let (open, close) = self.tuple(parts.len());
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
        self.written_type(&annotation.written, FUNCTION);
        self.hint(Hint::Close);
    }

    fn written_type(&mut self, written: &'a WrittenType, needed: u8) {
        let layout = self
            .style
            .notation
            .type_layout(written.constructor, written.parts.len());
        let (open, close) = if layout.level < needed {
            ("(", ")")
        } else {
            ("", "")
        };
        self.text(open, Role::Type);
        self.text(layout.before, Role::Type);
        for (index, part) in written.parts.iter().enumerate() {
            let (joint, needed) = layout.part(index);
            if let Some(operator) = joint.strip_prefix(' ') {
                self.gap(Break::Fit, 0);
                self.text(operator, Role::Type);
            }
            deeper(|| self.written_type(part, needed));
        }
        self.text(layout.after, Role::Type);
        self.text(close, Role::Type);
    }
}
