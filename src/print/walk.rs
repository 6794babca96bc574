//! Turns a term into a stream of text and layout hints, with a stack of its own.

use std::fmt::Write;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::{
    brackets::{Place, level},
    line::{Mark, Marks, Role},
    names::Names,
    style::Style,
};
use crate::syntax::{Form, TermId, Tree};

/// When a space becomes a line break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Break {
    /// Whenever its group does not fit on the line.
    Together,
    /// When what follows does not fit on the line.
    Fit,
    /// As `Fit`, unless what follows would not fit on the next line either.
    Hang,
}

/// What a group's lines are indented from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    /// The column where the group starts.
    Column,
    /// Whatever the group is part of.
    Surroundings,
}

/// What matters only to text with structure.
#[derive(Clone, Copy)]
pub(super) enum Hint {
    Open(Anchor),
    Close,
    Enter(TermId, Marks),
    Leave,
}

pub(super) trait Sink {
    const TAKES_HINTS: bool;

    fn text(&mut self, text: &str, role: Role);

    /// A space at which the line may break, to go on with this much more indentation.
    fn gap(&mut self, kind: Break, indent: u8);

    fn hint(&mut self, hint: Hint);
}

impl Sink for String {
    const TAKES_HINTS: bool = false;

    fn text(&mut self, text: &str, _: Role) {
        self.push_str(text);
    }

    fn gap(&mut self, _: Break, _: u8) {
        self.push(' ');
    }

    fn hint(&mut self, _: Hint) {}
}

enum Item<'a> {
    Term(TermId, Place),
    Text(&'a str, Role),
    Integer(&'a IBig),
    Index(u32),
    Gap(Break, u8),
    Hint(Hint),
}

pub(super) struct Walk<'a> {
    pub tree: &'a Tree,
    pub style: &'a Style,
    pub names: &'a Names<'a>,
    pub hole: Option<TermId>,
    /// How `nil` is written.
    pub nil: &'static str,
    pub marks: FxHashMap<TermId, Marks>,
    takes_hints: bool,
    /// What is still to be printed, last first. A node's items are added in order, then reversed.
    pending: Vec<Item<'a>>,
}

impl<'a> Walk<'a> {
    pub fn new(
        tree: &'a Tree,
        style: &'a Style,
        names: &'a Names<'a>,
        hole: Option<TermId>,
    ) -> Self {
        let looks_like_hole = style.ascii && hole.is_some();
        let nil = if style.spelling.list_brackets && !looks_like_hole {
            "[]"
        } else {
            "nil"
        };
        let (marks, pending) = (FxHashMap::default(), Vec::with_capacity(64));
        Self {
            tree,
            style,
            names,
            hole,
            nil,
            marks,
            takes_hints: false,
            pending,
        }
    }

    pub fn run<Output: Sink>(mut self, root: TermId, sink: &mut Output) {
        self.takes_hints = Output::TAKES_HINTS;
        self.term(root, Place::default());
        let mut digits = String::new();
        while let Some(item) = self.pending.pop() {
            match item {
                Item::Term(term, place) => {
                    let start = self.pending.len();
                    self.expand(term, place);
                    self.pending[start..].reverse();
                }
                Item::Text(text, role) => sink.text(text, role),
                Item::Integer(value) => match i64::try_from(value) {
                    // Formatting a word is several times as quick.
                    Ok(word) => sink.text(written(&mut digits, word), Role::Literal),
                    Err(_) => sink.text(written(&mut digits, value), Role::Literal),
                },
                Item::Index(index) => {
                    let number = u64::from(index) + u64::from(self.style.spelling.first_part);
                    sink.text(written(&mut digits, number), Role::Operator);
                }
                Item::Gap(kind, indent) => sink.gap(kind, indent),
                Item::Hint(hint) => sink.hint(hint),
            }
        }
    }

    fn expand(&mut self, term: TermId, mut place: Place) {
        if self.hole == Some(term) {
            // A context has one hole, even if the node is shared.
            self.hole = None;
            // `var` is never written without its brackets.
            let (hole, ascii) = if place.level == level::BRACKETED {
                ("(■)", "([])")
            } else {
                ("■", "[]")
            };
            return self.text(self.style.symbol(hole, ascii), Role::Elision);
        }
        if self.shown(term) != term {
            self.enter(term);
            self.term(self.tree.parts(term)[0], place);
            return self.hint(Hint::Leave);
        }
        let as_list = !place.unlistable && self.is_list(term);
        let bracketed =
            place.level == level::BRACKETED || self.needs_brackets(term, place, as_list);
        if bracketed {
            place = Place::default();
            self.punctuation("(");
        }
        self.enter(term);
        if as_list {
            self.list(term)
        } else {
            self.form(term, place)
        }
        self.hint(Hint::Leave);
        if bracketed {
            self.punctuation(")");
        }
    }

    /// The node whose text stands for `term`: a plain closure over nothing is just its code.
    pub fn shown(&self, term: TermId) -> TermId {
        match self.tree.form(term) {
            Form::Closure(names)
                if self.style.plain && names.is_empty() && self.hole != Some(term) =>
            {
                self.tree.parts(term)[0]
            }
            _ => term,
        }
    }

    /// Whether something points at the node, so that it needs text of its own. The last result is
    /// not worth spelling `[1, 2]` as `1 :: [2]` for.
    pub fn is_singled_out(&self, term: TermId) -> bool {
        let marks = self.marks.get(&term);
        self.hole == Some(term) || marks.is_some_and(|marks| *marks != Mark::Result.into())
    }

    fn is_list(&self, mut term: TermId) -> bool {
        if !self.style.spelling.list_brackets || *self.tree.form(term) != Form::Cons {
            return false;
        }
        while *self.tree.form(term) == Form::Cons {
            term = self.tree.parts(term)[1];
            if self.is_singled_out(term) {
                return false;
            }
        }
        *self.tree.form(term) == Form::Nil
    }

    fn enter(&mut self, term: TermId) {
        if self.takes_hints {
            let marks = self.marks.get(&term).copied().unwrap_or_default();
            self.hint(Hint::Enter(term, marks));
        }
    }

    pub fn term(&mut self, term: TermId, place: Place) {
        self.pending.push(Item::Term(term, place));
    }

    pub fn text(&mut self, text: &'a str, role: Role) {
        self.pending.push(Item::Text(text, role));
    }

    pub fn punctuation(&mut self, text: &'a str) {
        self.text(text, Role::Punctuation);
    }

    pub fn space(&mut self) {
        self.punctuation(" ");
    }

    pub fn integer(&mut self, value: &'a IBig) {
        self.pending.push(Item::Integer(value));
    }

    /// The number of a part or a tag.
    pub fn index(&mut self, index: u32) {
        self.pending.push(Item::Index(index));
    }

    pub fn gap(&mut self, kind: Break, indent: u8) {
        self.pending.push(Item::Gap(kind, indent));
    }

    pub fn hint(&mut self, hint: Hint) {
        if self.takes_hints {
            self.pending.push(Item::Hint(hint));
        }
    }
}

fn written(buffer: &mut String, number: impl std::fmt::Display) -> &str {
    buffer.clear();
    // Writing to a string cannot fail.
    let _ = write!(buffer, "{number}");
    buffer
}
