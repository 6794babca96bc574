//! Prints Haskell.

use std::borrow::Cow;

use super::Haskell;
use crate::{
    language::full::writer,
    print::{Notation, Place, TypeLayout, Walk},
    syntax::{BinaryOperator, Form, TermId, Tree, TypeConstructor},
};

impl Notation for Haskell {
    fn write<'a>(&'a self, _: &mut Walk<'a>, _: TermId, _: Place) {
        todo!()
    }

    fn least_chars(&self, form: &Form, parts: usize, tree: &Tree) -> usize {
        writer::least_chars(form, parts, tree)
    }

    fn readable<'name>(&self, name: &'name str) -> Cow<'name, str> {
        name.into()
    }

    fn primed(&self, name: &str) -> String {
        format!("{name}'")
    }

    fn operator(&self, operator: BinaryOperator) -> &'static str {
        if operator.is_conjunction() {
            "&&"
        } else {
            "||"
        }
    }

    fn pairs_term_and_store(&self) -> bool {
        false
    }

    fn is_let_recursive(&self) -> bool {
        true
    }

    fn part_number(&self, index: u32) -> u64 {
        u64::from(index) + 1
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
