//! Prints OCaml.

mod calls;
mod forms;
mod patterns;

use std::borrow::Cow;

use super::{
    OCaml,
    precedence::{SYMBOL_CHARACTERS, is_operator},
};
use crate::{
    language::full::writer::{self, Forms, Reach},
    print::{Notation, Place, Role, TypeLayout, Walk},
    syntax::{Form, Pattern, TermId, Test, Tree, TypeConstructor},
};

type Writer<'walk, 'a> = writer::Writer<'walk, 'a, OCaml>;

impl Notation for OCaml {
    fn write<'a>(&'a self, walk: &mut Walk<'a>, term: TermId, place: Place) {
        Writer {
            walk,
            language: self,
            audience: self.audience,
        }
        .node(term, place);
    }

    fn least_chars(&self, form: &Form, parts: usize, tree: &Tree) -> usize {
        writer::least_chars(form, parts, tree)
    }

    fn readable<'name>(&self, name: &'name str) -> Cow<'name, str> {
        let is_sign = name.starts_with(|first| SYMBOL_CHARACTERS.contains(first));
        is_sign
            .then(|| writer::with_serial_in_signs(name))
            .flatten()
            .map_or(name.into(), Cow::Owned)
    }

    fn primed(&self, name: &str) -> String {
        match is_operator(name) && !name.starts_with(char::is_alphabetic) {
            true => format!("{}~", name.replace(':', "@")),
            false => format!("{name}'"),
        }
    }

    fn type_layout(&self, constructor: TypeConstructor, width: usize, _: bool) -> TypeLayout {
        use TypeConstructor::*;
        let [arrow, product, applied] = [0, 1, 2];
        let word = |after| (applied, ["", "", after], applied, applied);
        let (level, [before, between, after], first, others) = match (constructor, width) {
            (Int | FixedInt, _) => word("int"),
            (Bool, _) => word("bool"),
            (Float, _) => word("float"),
            (Character, _) => word("char"),
            (Text, _) => word("string"),
            (Exception, _) => word("exn"),
            (Product, 0) => word("unit"),
            (List, _) => word(" list"),
            (Ref, _) => word(" ref"),
            (Declared(_), 0) => word("{}"),
            (Declared(_), 1) => word(" {}"),
            (Declared(_), _) => (applied, ["(", ", ", ") {}"], arrow, arrow),
            (Function, _) => (arrow, ["", " -> ", ""], product, arrow),
            (Product | Sum, _) => (product, ["", " * ", ""], applied, applied),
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

impl<'a> Forms<'a> for Writer<'_, 'a> {
    const BETWEEN_FIELDS: &'static str = ";";

    fn reach(&self, term: TermId, place: Place) -> Reach {
        self.reach_of(term, place)
    }

    fn form(&mut self, term: TermId, place: Place) {
        self.write_form(term, place);
    }

    fn name(&mut self, name: &'a str, role: Role) {
        self.write_name(name, role);
    }

    fn sign(&mut self, name: &'a str) {
        self.text(name, Role::Operator);
    }

    fn test(&mut self, test: &'a Test, parts: &'a [Pattern], loosest: u8) {
        self.write_test(test, parts, loosest);
    }
}
