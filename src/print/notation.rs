//! What printing asks of a language.

use std::{borrow::Cow, fmt::Debug, sync::Arc};

use super::walk::Walk;
use crate::syntax::{BinaryOperator, Form, TermId, Tree, TypeConstructor};

/// One way of writing terms and types.
pub trait Notation: Debug + Send + Sync {
    /// Gives the walk the node's own text and its parts, in brackets if its place needs them.
    fn write<'a>(&'a self, walk: &mut Walk<'a>, term: TermId, place: Place);

    /// The fewest characters in which a node can print: its own, and one for each of its parts.
    fn least_chars(&self, form: &Form, parts: usize, tree: &Tree) -> usize;

    /// A name, changed if this notation would read it as something else.
    fn readable<'name>(&self, name: &'name str) -> Cow<'name, str>;

    /// Whether a `let` would capture a name in its own right side that is otherwise free.
    fn does_let_bind_free_names(&self) -> bool {
        false
    }

    /// The next name to try for a binder whose own would capture.
    fn primed(&self, name: &str) -> String;

    /// Only a calculus has forms for more than the connectives.
    fn operator(&self, operator: BinaryOperator) -> &'static str {
        if operator.is_conjunction() {
            "&&"
        } else {
            "||"
        }
    }

    fn has_bracketed_lists(&self) -> bool {
        true
    }

    /// Whether a state with a store is written `⟨e, {l ↦ 0}⟩`.
    fn pairs_term_and_store(&self) -> bool {
        false
    }

    /// Whether the names of a local definition are in scope in its right sides, whatever its form.
    fn is_let_recursive(&self) -> bool {
        false
    }

    /// What the name of a type variable starts with.
    fn type_variable_mark(&self) -> &'static str {
        "'"
    }

    /// What the part or the tag with this index is called.
    fn part_number(&self, index: u32) -> u64 {
        u64::from(index) + 1
    }

    /// For a type with `width` parts.
    fn type_layout(&self, constructor: TypeConstructor, width: usize, ascii: bool) -> TypeLayout;
}

/// Which notation to print in.
#[derive(Clone, Debug)]
pub struct Style {
    pub notation: Arc<dyn Notation>,
    /// Nothing but ASCII, the author's names aside.
    pub ascii: bool,
}

/// How a type is written. A higher level holds together more tightly.
#[derive(Clone, Copy)]
pub struct TypeLayout {
    pub level: u8,
    pub before: &'static str,
    pub between: &'static str,
    pub after: &'static str,
    /// The loosest level that needs no brackets as the first part, and as any other.
    pub first: u8,
    pub others: u8,
    /// One word for the whole type if its only part is `int`.
    pub of_int: Option<&'static str>,
}

/// What comes after a term, which a form that is open at the right might swallow.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Next {
    /// The end, a closing bracket, a comma or a keyword.
    #[default]
    Closer,
    Semicolon,
    Operator,
    /// Another arm.
    Bar,
    Else,
}

/// Where a term stands. The default is a place with brackets of its own.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// The loosest level that can stand here.
    pub level: u8,
    pub next: Next,
    /// An operand has just ended, so `<` and `*` would be read as operators.
    pub after_operand: bool,
    /// Between `<` and `>`, where a bare `>` closes the tuple.
    pub in_angles: bool,
    /// The term continues its parent's chain, and is laid out as part of it.
    pub chained: bool,
    /// The term is the rest of a list that is known not to fit in `[…]`.
    pub unlistable: bool,
}

impl Style {
    /// The hole of a context. In a full language, `[]` is a list.
    pub fn hole(&self) -> &'static str {
        self.symbol(
            "■",
            if self.notation.has_bracketed_lists() {
                "[?]"
            } else {
                "[]"
            },
        )
    }

    pub fn symbol(&self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.ascii { ascii } else { unicode }
    }
}

impl TypeLayout {
    /// In `before` or `after`, this stands for the name of a declared type.
    pub const NAME: &str = "{}";

    /// What comes before the part with this index, and the level that it needs.
    pub fn part(self, index: usize) -> (&'static str, u8) {
        match index {
            0 => ("", self.first),
            _ => (self.between, self.others),
        }
    }
}

impl Place {
    /// A level that is tighter than any form, for a place that always has brackets.
    pub const BRACKETED: u8 = u8::MAX;

    /// For a part that ends at a keyword, or at the `>` around the term.
    pub fn enclosed(self) -> Self {
        Self {
            in_angles: self.in_angles,
            ..Self::default()
        }
    }

    /// For a part that is followed by an operator.
    pub fn left(self, level: u8) -> Self {
        Self {
            level,
            next: Next::Operator,
            ..self.enclosed()
        }
    }

    /// For a part that ends where the term ends.
    pub fn right(self, level: u8) -> Self {
        Self {
            level,
            next: self.next,
            ..self.enclosed()
        }
    }

    pub fn after_operand_if(self, after_operand: bool) -> Self {
        Self {
            after_operand,
            ..self
        }
    }

    pub fn chained_if(self, chained: bool) -> Self {
        Self { chained, ..self }
    }
}
