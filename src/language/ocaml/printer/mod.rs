//! Prints OCaml.

mod calls;
mod forms;
mod patterns;

use std::{
    borrow::Cow,
    ops::{Deref, DerefMut},
};

use super::{
    Audience, OCaml,
    precedence::{SYMBOL_CHARACTERS, is_operator},
};
use crate::{
    print::{Hint, Next, Notation, Place, TypeLayout, Walk},
    syntax::{BinaryOperator, Constructor, Form, Literal, TermId, Tree, TypeConstructor},
};

/// A walk, with the notation that it is written in.
struct Writer<'walk, 'a> {
    walk: &'walk mut Walk<'a>,
    language: &'a OCaml,
}

/// How a node is written, as far as brackets depend on it.
#[derive(Clone, Copy)]
enum Reach {
    /// It ends by itself, and holds together this tightly.
    Level(u8),
    /// It goes on over a `;`, and with `true` over a `|`.
    Open(bool),
    /// An `if`, which with `true` has no `else`.
    Conditional(bool),
}

impl Notation for OCaml {
    fn write<'a>(&'a self, walk: &mut Walk<'a>, term: TermId, place: Place) {
        Writer {
            walk,
            language: self,
        }
        .node(term, place);
    }

    fn least_chars(&self, form: &Form, parts: usize, tree: &Tree) -> usize {
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other form has a sign for each part"
        )]
        let own = match form {
            Form::Literal(Literal::Integer(number)) => Literal::least_digits(number),
            Form::Literal(Literal::Text(text)) => String::from_utf8_lossy(text).chars().count() + 2,
            Form::Variable(binder) => tree.binder(*binder).name.len(),
            Form::Defined(name) => return name.len(),
            Form::Free(name) | Form::Location(name) => name.len(),
            Form::Construct(Constructor::Declared(variant)) => {
                variant.name.len()
                    + variant
                        .fields
                        .iter()
                        .map(|field| field.len() + 3)
                        .sum::<usize>()
                    + parts
            }
            Form::Clause { patterns, .. } => 4 + patterns.len(),
            Form::If | Form::Match(_) | Form::Try | Form::Let(_) | Form::LetRec(_) => 9,
            Form::While | Form::For { .. } => 15,
            _ => parts.saturating_sub(1).max(1),
        };
        own + parts
    }

    /// A later operator of one name cannot end in digits, so they become signs.
    fn readable<'name>(&self, name: &'name str) -> Cow<'name, str> {
        let numbered = name
            .rsplit_once('_')
            .filter(|_| name.starts_with(|first| SYMBOL_CHARACTERS.contains(first)));
        let Some((operator, digits)) = numbered else {
            return name.into();
        };
        let signs = digits
            .bytes()
            .filter_map(|digit| SYMBOL_CHARACTERS.chars().nth(usize::from(digit % 16)));
        format!(
            "{}~{}",
            operator.replace(':', "@"),
            String::from_iter(signs)
        )
        .into()
    }

    fn primed(&self, name: &str) -> String {
        match is_operator(name) && !name.starts_with(char::is_alphabetic) {
            true => format!("{}~", name.replace(':', "@")),
            false => format!("{name}'"),
        }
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

    fn part_number(&self, index: u32) -> u64 {
        u64::from(index) + 1
    }

    fn type_layout(&self, constructor: TypeConstructor, width: usize, _: bool) -> TypeLayout {
        use TypeConstructor::*;
        let [arrow, product, applied] = [0, 1, 2];
        let word = |after| (applied, ["", "", after], applied, applied);
        let (level, [before, between, after], first, others) = match (constructor, width) {
            (Int, _) => word("int"),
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

impl Writer<'_, '_> {
    fn node(&mut self, term: TermId, mut place: Place) {
        let term = self.shown(term);
        let is_followed = matches!(place.next, Next::Semicolon | Next::Operator);
        let is_bracketed = match self.reach(term, place) {
            Reach::Level(level) => level < place.level,
            Reach::Open(takes_arms) => {
                place.level > super::precedence::ASSIGNMENT
                    || is_followed
                    || takes_arms && place.next != Next::Closer
            }
            Reach::Conditional(lacks_else) => {
                place.level > super::precedence::ASSIGNMENT
                    || place.next == Next::Operator
                    || lacks_else && place.next == Next::Else
            }
        };
        if is_bracketed {
            place = Place::default();
            self.punctuation("(");
        }
        self.enter(term);
        self.form(term, place);
        self.hint(Hint::Leave);
        if is_bracketed {
            self.punctuation(")");
        }
    }

    /// The node whose text stands for `term`: for a program, a closure over nothing is its code.
    fn shown(&self, term: TermId) -> TermId {
        match (self.tree.form(term), self.tree.parts(term)) {
            (Form::Closure(_), &[code])
                if self.language.audience != Audience::Person && !self.is_hole(code) =>
            {
                code
            }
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
