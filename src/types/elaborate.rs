//! What types decide about the meaning of a program, and putting it into the tree.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{
    language::Program,
    syntax::{Constructor, Form, Pattern, Span, TermId, Test, Variant, deeper},
};

/// The constructors that are not the latest of their name.
#[derive(Debug, Default)]
pub struct Choices {
    /// Each with its parts, in its own order of fields.
    pub terms: Vec<(TermId, Arc<Variant>, Vec<TermId>)>,
    /// By place, since a top-level pattern has copies.
    pub patterns: FxHashMap<Span, Arc<Variant>>,
}

impl Choices {
    pub fn apply(&self, program: &mut Program) {
        let tree = &mut program.tree;
        for (term, variant, parts) in &self.terms {
            tree.set(
                *term,
                Form::Construct(Constructor::Declared(variant.clone())),
                parts,
            );
        }
        for term in tree.every_term().filter(|_| !self.patterns.is_empty()) {
            if let Form::Clause { patterns, .. } = tree.form_mut(term) {
                patterns.iter_mut().for_each(|it| self.correct(it));
            }
        }
    }

    fn correct(&self, pattern: &mut Pattern) {
        if let Pattern::Test(Test::Construct(Constructor::Declared(variant)), _, span) = pattern
            && let Some(meant) = self.patterns.get(span)
        {
            *variant = meant.clone();
        }
        deeper(|| match pattern {
            Pattern::Name(_) | Pattern::Wildcard => {}
            Pattern::Annotated(inner, _) => self.correct(inner),
            Pattern::Tuple(parts) | Pattern::Test(_, parts, _) => {
                parts.iter_mut().for_each(|it| self.correct(it))
            }
        });
    }
}
