//! How patterns and their type annotations are written.

use super::Writer;
use crate::{
    language::TypeStyle,
    print::{Anchor, Break, Hint, Role, TypeLayout},
    syntax::{Pattern, TypeConstructor, WrittenType, deeper},
};

/// How tightly a type holds together, loosest first.
const FUNCTION: u8 = 0;
const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const APPLIED: u8 = 3;
const WORD: u8 = 4;

pub(super) fn type_layout(
    style: &TypeStyle,
    constructor: TypeConstructor,
    width: usize,
    ascii: bool,
) -> TypeLayout {
    use TypeConstructor::*;
    let sign = |(usual, in_ascii)| if ascii { in_ascii } else { usual };
    let (level, [before, between, after], first, others) = match (constructor, width) {
        (Int | FixedInt, _) => (WORD, [style.int, "", ""], WORD, WORD),
        (Bool, _) => (WORD, [style.bool, "", ""], WORD, WORD),
        (Product, 0) => (WORD, [style.unit, "", ""], WORD, WORD),
        (List, _) => (APPLIED, [style.list, "", ""], WORD, WORD),
        (Ref, _) => (APPLIED, [style.reference, "", ""], WORD, WORD),
        (Function, _) => (FUNCTION, ["", sign(style.arrow), ""], SUM, FUNCTION),
        // With fewer than two parts there is nothing to join.
        (Product, 1) => (APPLIED, ["Prod(", "", ")"], FUNCTION, FUNCTION),
        (Sum, 0 | 1) => (APPLIED, ["Sum(", "", ")"], FUNCTION, FUNCTION),
        (Product, _) => match style.times {
            Some(times) => (PRODUCT, ["", sign(times), ""], APPLIED, APPLIED),
            None => (WORD, ["(", ", ", ")"], FUNCTION, FUNCTION),
        },
        (Float | Character | Text | Exception | Declared(_), _) => {
            unreachable!("no calculus has {constructor:?}")
        }
        (Sum, _) => (SUM, ["", " + ", ""], PRODUCT, PRODUCT),
    };
    TypeLayout {
        level,
        before,
        between,
        after,
        first,
        others,
        of_int: style.int_reference.filter(|_| constructor == Ref),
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
            Pattern::Test(test, ..) => unreachable!("no calculus has {test:?}"),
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
        let (constructor, parts) = match written {
            WrittenType::Built(constructor, parts) => (*constructor, parts),
            WrittenType::Variable(name) | WrittenType::Base(name) => {
                return self.text(name, Role::Type);
            }
        };
        let layout = (self.style.notation).type_layout(constructor, parts.len(), self.style.ascii);
        if let (Some(word), [WrittenType::Built(TypeConstructor::Int, _)]) =
            (layout.of_int, &parts[..])
        {
            return self.text(word, Role::Type);
        }
        let (open, close) = if layout.level < needed {
            ("(", ")")
        } else {
            ("", "")
        };
        self.text(open, Role::Type);
        self.text(layout.before, Role::Type);
        for (index, part) in parts.iter().enumerate() {
            let (joint, needed) = layout.part(index);
            if let Some(operator) = joint.strip_prefix(' ') {
                self.gap(Break::Fit, 0);
                self.text(operator, Role::Type);
            } else if index > 0 {
                self.text(joint, Role::Type);
            }
            deeper(|| self.written_type(part, needed));
        }
        self.text(layout.after, Role::Type);
        self.text(close, Role::Type);
    }
}
