//! Prints Haskell.

mod calls;
mod clauses;
mod forms;
mod patterns;

use std::borrow::Cow;

use super::{
    Haskell,
    fixity::{is_operator, qualified},
    lowering::PRELUDE,
};
use crate::{
    language::full::writer::{self, Audience, Forms, Reach},
    print::{Notation, Place, Role, TypeLayout, Walk},
    syntax::{Form, Pattern, TermId, Test, Tree, TypeConstructor, Variant},
};

type Writer<'walk, 'a> = writer::Writer<'walk, 'a, Haskell>;

impl<'a> Forms<'a> for Writer<'_, 'a> {
    const BETWEEN_FIELDS: &'static str = ",";

    fn reach(&self, term: TermId, place: Place) -> Reach {
        self.reach_of(term, place)
    }

    fn form(&mut self, term: TermId, place: Place) {
        self.write_form(term, place);
    }

    fn name(&mut self, name: &'a str, role: Role) {
        self.enclosed(
            name,
            if is_operator(name) {
                ["(", ")"]
            } else {
                [""; 2]
            },
            role,
        );
    }

    fn sign(&mut self, name: &'a str) {
        self.enclosed(
            name,
            if is_operator(name) { [""; 2] } else { ["`"; 2] },
            Role::Operator,
        );
    }

    fn test(&mut self, test: &'a Test, parts: &'a [Pattern], loosest: u8) {
        self.write_test(test, parts, loosest);
    }
}

impl<'a> Writer<'_, 'a> {
    fn enclosed(&mut self, name: &'a str, [open, close]: [&'a str; 2], role: Role) {
        self.punctuation(open);
        self.text(name, role);
        self.punctuation(close);
    }

    /// A name of the Prelude's that the text needs, and the tree does not have. It is given as
    /// `Prelude.name`.
    fn implied(&self, name: &'static str) -> &'static str {
        let member = qualified(name).1;
        if self.language.names.own.contains(member) {
            name
        } else {
            member
        }
    }

    /// Whether the term is the library's function of this name.
    fn is_standard(&self, term: TermId, wanted: impl Fn(&str) -> bool) -> bool {
        let is_local = matches!(self.tree.form(term), Form::Variable(it) if self.tree.binder(*it).span.source != crate::syntax::SourceId::LIBRARY);
        let name = self.name_of(term).filter(|name| {
            wanted(qualified(name).1) && self.language.names.library.contains(*name)
        });
        name.is_some() && !is_local && !self.is_singled_out(term)
    }

    fn constructor(&mut self, variant: &'a Variant) {
        if self.audience != Audience::Answer && self.language.names.declarations.is_hidden(variant)
        {
            self.text(PRELUDE, Role::Literal);
            self.text(".", Role::Literal);
        }
        self.name(&variant.name, Role::Literal);
    }
}

impl Notation for Haskell {
    fn write<'a>(&'a self, walk: &mut Walk<'a>, term: TermId, place: Place) {
        Writer {
            walk,
            language: self,
            audience: self.audience,
        }
        .node(term, place);
    }

    fn least_chars(&self, form: &Form, parts: usize, tree: &Tree) -> usize {
        // In a string, an item has no sign beside it.
        if *form == Form::CONS {
            2
        } else {
            writer::least_chars(form, parts, tree)
        }
    }

    fn readable<'name>(&self, name: &'name str) -> Cow<'name, str> {
        match name {
            "main" if self.audience == Audience::File => self.primed(name).into(),
            _ => is_operator(name)
                .then(|| writer::with_serial_in_signs(name))
                .flatten()
                .map_or(name.into(), Cow::Owned),
        }
    }

    fn primed(&self, name: &str) -> String {
        format!("{name}{}", if is_operator(name) { '~' } else { '\'' })
    }

    fn type_variable_mark(&self) -> &'static str {
        ""
    }

    fn is_let_recursive(&self) -> bool {
        true
    }

    fn type_layout(&self, constructor: TypeConstructor, width: usize, _: bool) -> TypeLayout {
        use TypeConstructor::*;
        let [arrow, applied, atom] = [0, 1, 2];
        let word = |after| (atom, ["", "", after], atom, atom);
        let (level, [before, between, after], first, others) = match (constructor, width) {
            (Int, _) => word("Integer"),
            (FixedInt, _) => word("Int"),
            (Bool, _) => word("Bool"),
            (Float, _) => word("Double"),
            (Character, _) => word("Char"),
            (Text | Exception | Ref, _) => word("String"),
            (List, _) => (atom, ["[", "", "]"], arrow, arrow),
            (Declared(_), 0) => word("{}"),
            (Declared(_), _) => (applied, ["{} ", " ", ""], atom, atom),
            (Function, _) => (arrow, ["", " -> ", ""], applied, arrow),
            (Product | Sum, _) => (atom, ["(", ", ", ")"], arrow, arrow),
        };
        TypeLayout {
            level,
            before,
            between,
            after,
            first,
            others,
            of_int: None,
        }
    }
}
