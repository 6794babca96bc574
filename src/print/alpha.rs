//! A text that is equal for exactly the terms that are α-equivalent.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

use crate::syntax::{BinderId, Form, Pattern, TermId, Tree, UnaryOperator, deeper};

/// The nodes in prefix order, with binders numbered as they are met. Annotations are ignored. A
/// free variable, a location, a defined name and a variable bound outside `term` are all just their
/// names.
///
/// The digests in trace files are taken of this text, so it must never change.
pub fn alpha_key(tree: &Tree, term: TermId) -> String {
    let mut key = Key::default();
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        let form = tree.form(term);
        let parts = if matches!(form, Form::Defined(_)) {
            &[]
        } else {
            tree.parts(term)
        };
        // Writing to a string cannot fail.
        let _ = key.node(tree, form, parts.len());
        pending.extend(parts.iter().rev());
    }
    key.text
}

#[derive(Default)]
struct Key {
    text: String,
    numbers: FxHashMap<BinderId, usize>,
    binders_met: usize,
}

impl Key {
    fn node(&mut self, tree: &Tree, form: &Form, parts: usize) -> fmt::Result {
        let text = &mut self.text;
        match form {
            Form::Integer(value) => write!(text, "{value}"),
            Form::Boolean(value) => write!(text, "{value}"),
            Form::Variable(binder) => match self.numbers.get(binder) {
                Some(number) => write!(text, "#{number}"),
                None => write!(text, "${}", tree.binder(*binder).name),
            },
            Form::Free(name) | Form::Location(name) | Form::Defined(name) => {
                write!(text, "${name}")
            }
            Form::Binary(operator) => text.write_str(operator.plain()),
            Form::Unary(UnaryOperator::Negate) => text.write_str("negate"),
            Form::Unary(UnaryOperator::Not) => text.write_str("not"),
            Form::Project(index) => write!(text, ".{index}"),
            Form::Tag(index) => write!(text, "@{index}"),
            Form::Tuple => write!(text, "tuple{parts}"),
            Form::SumCase => write!(text, "sumcase{parts}"),
            Form::Closure(names) => write!(text, "closure({})", names.join(",")),
            Form::Nil => text.write_str("nil"),
            Form::Error => text.write_str("error"),
            Form::TypeError => text.write_str("typeerror"),
            Form::Fun(_) => text.write_str("fun"),
            Form::Apply => text.write_str("apply"),
            Form::Let(_) => text.write_str("let"),
            Form::LetRec(_) => text.write_str("letrec"),
            Form::Rec => text.write_str("rec"),
            Form::If => text.write_str("if"),
            Form::Cons => text.write_str("::"),
            Form::ListCase => text.write_str("listcase"),
            Form::Ref => text.write_str("ref"),
            Form::Deref => text.write_str("!"),
            Form::Assign => text.write_str(":="),
            Form::Sequence => text.write_str(";"),
            Form::While => text.write_str("while"),
            Form::Elided => text.write_str("..."),
        }?;
        form.patterns()
            .iter()
            .for_each(|pattern| self.pattern(pattern));
        self.text.write_char(' ')
    }

    /// `_` counts as a binder that is never used.
    fn pattern(&mut self, pattern: &Pattern) {
        match pattern.bare() {
            Pattern::Tuple(parts) => {
                self.text.push('(');
                deeper(|| parts.iter().for_each(|part| self.pattern(part)));
                self.text.push(')');
            }
            single => {
                if let Pattern::Name(binder) = single {
                    self.numbers.insert(*binder, self.binders_met);
                }
                self.binders_met += 1;
                self.text.push('_');
            }
        }
    }
}
