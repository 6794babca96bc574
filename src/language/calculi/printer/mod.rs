//! Prints the calculi, in the spelling of the program.

mod brackets;
mod escapes;
mod forms;
mod patterns;
mod symbols;
#[cfg(test)]
mod tests;
mod widths;

use std::{
    borrow::Cow,
    ops::{Deref, DerefMut},
};

pub use escapes::Escapes;

use super::{Calculus, spelling::Spelling};
use crate::{
    language::Conventions,
    print::{Break, Hint, Notation, Place, TypeLayout, Walk},
    syntax::{BinaryOperator, Form, TermId, Tree, TypeConstructor},
};

/// A walk, with the notation that it is written in.
struct Writer<'walk, 'a> {
    walk: &'walk mut Walk<'a>,
    calculus: &'a Calculus,
    spelling: &'a Spelling,
}

impl Notation for Calculus {
    fn write<'a>(&'a self, walk: &mut Walk<'a>, term: TermId, place: Place) {
        let (calculus, spelling) = (self, &self.spelling);
        Writer {
            walk,
            calculus,
            spelling,
        }
        .node(term, place);
    }

    fn least_chars(&self, form: &Form, parts: usize, tree: &Tree) -> usize {
        widths::least_chars(form, parts, tree)
    }

    fn readable<'name>(&self, name: &'name str) -> Cow<'name, str> {
        match self.is_for_json {
            true => self.escapes.respell(name),
            false => name.into(),
        }
    }

    fn does_let_bind_free_names(&self) -> bool {
        self.liberties.is_informal
    }

    fn primed(&self, name: &str) -> String {
        match name {
            // These two are never part of a longer name.
            "Δ" => "Delta'".to_owned(),
            "Ω" => "Omega'".to_owned(),
            _ => format!("{name}'"),
        }
    }

    fn operator(&self, operator: BinaryOperator) -> &'static str {
        self.spelling.operator(operator)
    }

    fn has_bracketed_lists(&self) -> bool {
        false
    }

    fn pairs_term_and_store(&self) -> bool {
        Conventions::of(self.course).pairs_term_and_store
    }

    fn part_number(&self, index: u32) -> u64 {
        u64::from(index) + u64::from(self.spelling.first_part)
    }

    fn type_layout(&self, constructor: TypeConstructor, width: usize, ascii: bool) -> TypeLayout {
        let course = self.course.filter(|_| !self.is_for_json);
        let style = course.map(|course| course.conventions().type_style);
        patterns::type_layout(&style.unwrap_or_default(), constructor, width, ascii)
    }
}

impl Writer<'_, '_> {
    fn node(&mut self, term: TermId, mut place: Place) {
        let shown = self.shown(term);
        let may_be_list = !place.unlistable && self.spelling.list_brackets;
        let as_list = may_be_list && *self.tree.form(term) == Form::CONS && self.is_list(term);
        let is_bracketed = shown == term && self.needs_brackets(term, place, as_list);
        if is_bracketed {
            place = Place::default();
            self.punctuation("(");
        }
        self.enter(term);
        if shown != term {
            self.term(shown, place);
        } else if as_list {
            let items = self.items_of(term);
            self.items(("[", "]"), items, Break::Fit);
        } else {
            self.form(term, place);
        }
        self.hint(Hint::Leave);
        if is_bracketed {
            self.punctuation(")");
        }
    }

    /// The node whose text stands for `term`: in JSON a closure over nothing is just its code.
    fn shown(&self, term: TermId) -> TermId {
        match (self.tree.form(term), self.tree.parts(term)) {
            (Form::Closure(_), &[code]) if self.calculus.is_for_json && !self.is_hole(term) => code,
            _ => term,
        }
    }
}

impl<'a> Deref for Writer<'_, 'a> {
    type Target = Walk<'a>;

    fn deref(&self) -> &Walk<'a> {
        self.walk
    }
}

impl DerefMut for Writer<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.walk
    }
}
