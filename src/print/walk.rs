//! Turns a term into a stream of text and layout hints, with a stack of its own.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::{
    line::{Mark, Marks, Role},
    names::Names,
    notation::{Place, Style},
};
use crate::syntax::{BinderId, Form, TermId, Tree, parts::Cons};

/// When a space becomes a line break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Break {
    /// Whenever its group does not fit on the line.
    Together,
    /// When what follows does not fit on the line.
    Fit,
    /// As `Fit`, unless what follows would not fit on the next line either.
    Hang,
}

/// What a group's lines are indented from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    /// The column where the group starts.
    Column,
    /// Whatever the group is part of.
    Surroundings,
}

/// What matters only to text with structure.
#[derive(Clone, Copy)]
pub enum Hint {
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
    Owned(String, Role),
    Integer(&'a IBig),
    Number(u64),
    Gap(Break, u8),
    Hint(Hint),
    EndOfScope,
}

pub struct Walk<'a> {
    pub tree: &'a Tree,
    pub style: &'a Style,
    /// Whether the text is that of a context.
    pub has_hole: bool,
    names: &'a Names<'a>,
    hole: Option<TermId>,
    pub(super) marks: FxHashMap<TermId, Marks>,
    takes_hints: bool,
    /// The parameters with no names around the node that is being written, innermost last.
    nameless: Vec<Option<BinderId>>,
    /// What is still to be printed, last first. A node's items are added in order, then reversed.
    pending: Vec<Item<'a>>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        tree: &'a Tree,
        style: &'a Style,
        names: &'a Names<'a>,
        hole: Option<TermId>,
    ) -> Self {
        Self {
            tree,
            style,
            has_hole: hole.is_some(),
            names,
            hole,
            marks: FxHashMap::default(),
            takes_hints: false,
            nameless: Vec::new(),
            pending: Vec::with_capacity(64),
        }
    }

    pub(super) fn run<Output: Sink>(mut self, root: TermId, sink: &mut Output) {
        self.takes_hints = Output::TAKES_HINTS;
        self.term(root, Place::default());
        let mut digits = itoa::Buffer::new();
        while let Some(item) = self.pending.pop() {
            match item {
                Item::Term(term, place) => {
                    let start = self.pending.len();
                    self.expand(term, place);
                    self.pending[start..].reverse();
                }
                Item::Text(text, role) => sink.text(text, role),
                Item::Owned(text, role) => sink.text(&text, role),
                Item::Integer(value) => match i64::try_from(value) {
                    // Formatting a word is several times as quick.
                    Ok(word) => sink.text(digits.format(word), Role::Literal),
                    Err(_) => sink.text(&value.to_string(), Role::Literal),
                },
                Item::Number(number) => sink.text(digits.format(number), Role::Operator),
                Item::Gap(kind, indent) => sink.gap(kind, indent),
                Item::Hint(hint) => sink.hint(hint),
                Item::EndOfScope => _ = self.nameless.pop(),
            }
        }
    }

    fn expand(&mut self, term: TermId, place: Place) {
        let style = self.style;
        if self.hole.take_if(|hole| *hole == term).is_none() {
            return style.notation.write(self, term, place);
        }
        // A context has one hole, even if the node is shared.
        let (open, close) = if place.level == Place::BRACKETED {
            ("(", ")")
        } else {
            ("", "")
        };
        [open, style.hole(), close]
            .into_iter()
            .for_each(|it| self.text(it, Role::Elision));
    }

    pub fn is_hole(&self, term: TermId) -> bool {
        self.hole == Some(term)
    }

    /// Whether something points at the node, so that it needs text of its own. The last result is
    /// not worth spelling `[1, 2]` as `1 :: [2]` for.
    pub fn is_singled_out(&self, term: TermId) -> bool {
        let marks = self.marks.get(&term);
        self.hole == Some(term) || marks.is_some_and(|marks| *marks != Mark::Result.into())
    }

    /// What follows, up to `Hint::Leave`, is the text of this node.
    pub fn enter(&mut self, term: TermId) {
        if self.takes_hints {
            let marks = self.marks.get(&term).copied().unwrap_or_default();
            self.hint(Hint::Enter(term, marks));
        }
    }

    #[inline]
    pub fn term(&mut self, term: TermId, place: Place) {
        self.pending.push(Item::Term(term, place));
    }

    #[inline]
    pub fn text(&mut self, text: &'a str, role: Role) {
        if !text.is_empty() {
            self.pending.push(Item::Text(text, role));
        }
    }

    pub fn owned(&mut self, text: String, role: Role) {
        self.pending.push(Item::Owned(text, role));
    }

    /// A word with a space after it.
    pub fn keyword(&mut self, word: &'a str) {
        self.text(word, Role::Keyword);
        self.space();
    }

    /// Terms in brackets, with a sign between them.
    pub fn listed(
        &mut self,
        [open, sign, close]: [&'a str; 3],
        items: impl Iterator<Item = TermId>,
        between: Break,
        place: Place,
    ) {
        self.punctuation(open);
        self.hint(Hint::Open(Anchor::Column));
        for (index, item) in items.enumerate() {
            if index > 0 {
                self.punctuation(sign);
                self.gap(between, 0);
            }
            self.term(item, place);
        }
        self.hint(Hint::Close);
        self.punctuation(close);
    }

    /// Whether the term is a list that ends in nil, with nothing that points at a part of its spine.
    pub fn is_list(&self, mut term: TermId) -> bool {
        while *self.tree.form(term) == Form::CONS {
            Cons { tail: term, .. } = self.tree.view(term);
            if self.is_singled_out(term) {
                return false;
            }
        }
        *self.tree.form(term) == Form::NIL
    }

    pub fn items_of(&self, list: TermId) -> impl Iterator<Item = TermId> + use<'a> {
        let tree = self.tree;
        let cells = std::iter::successors(Some(tree.parts(list)), |cell| {
            cell.get(1).map(|&tail| tree.parts(tail))
        });
        cells.filter_map(|cell| cell.first().copied())
    }

    pub fn binder_name(&self, binder: BinderId) -> &'a str {
        self.names.of(binder)
    }

    /// How the term is spelled, if it is a name of any sort.
    pub fn name_of(&self, term: TermId) -> Option<&'a str> {
        let form = self.tree.form(term);
        if let Form::Variable(binder) = form {
            return Some(self.names.of(*binder));
        }
        Some(self.names.outer(form.outer_name()?))
    }

    pub fn variable(&mut self, binder: BinderId, role: Role) {
        match self
            .nameless
            .iter()
            .rev()
            .position(|it| *it == Some(binder))
        {
            Some(index) => self.owned(index.to_string(), role),
            None => self.text(self.names.of(binder), role),
        }
    }

    /// The body of a function whose parameter is shown by its de Bruijn index.
    pub fn nameless_body(&mut self, parameter: Option<BinderId>, body: TermId, place: Place) {
        self.nameless.push(parameter);
        self.term(body, place);
        self.pending.push(Item::EndOfScope);
    }

    /// A name that no binder of the term gives.
    pub fn outer_name(&mut self, name: &'a str, role: Role) {
        self.text(self.names.outer(name), role);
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
        let number = self.style.notation.part_number(index);
        self.pending.push(Item::Number(number));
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
