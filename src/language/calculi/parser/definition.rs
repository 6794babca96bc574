//! The definitions at the top level of a `pure` file: `name = term`, in each of its spellings.

use rustc_hash::FxHashSet;

use super::{Item, Parsed, Parser, TopLevelLet, term::Stops};
use crate::{
    language::{Equation, calculi::token::Kind},
    syntax::{Form, Pattern, Tree},
};

/// A name with a `=` after it cannot be more of the term before it.
pub(super) const PURE_ITEM: Stops = Stops {
    at_column_zero: true,
    at_greater: false,
    at_binding: true,
    at_val: false,
};

impl Parser<'_> {
    /// `has_no_in` says that the next token is a `let` that no `in` answers.
    pub(super) fn pure_definition(&mut self, has_no_in: bool) -> Parsed<Option<Equation>> {
        let head = &self.tokens[self.next + usize::from(has_no_in)..];
        let is_word = |kind: Kind| matches!(kind, Kind::Name | Kind::Wildcard);
        let words = head
            .iter()
            .enumerate()
            .take_while(|(index, it)| is_word(it.kind) && (*index == 0 || !it.is_first_on_line))
            .count();
        if words == 0 || head[0].kind != Kind::Name || !self.defines(head[words].kind) {
            return Ok(None);
        }
        let word = self.peek();
        if has_no_in {
            self.take();
        }
        let (first, name) = (self.peek(), self.binder());
        let parameters = self.binding_parameters()?;
        self.take();
        let term = self.definition(first, parameters, PURE_ITEM)?.term;
        if !(self.eat(Kind::Semicolon)
            || self.at_item_end()
            || self.at(Kind::Name) && self.peek().is_first_on_line)
        {
            return Err(if has_no_in && self.at(Kind::Name) {
                self.missing_in(word)
            } else {
                self.left_over()
            });
        }
        Ok(Some(Equation { name, term }))
    }

    pub(super) fn defines(&self, sign: Kind) -> bool {
        sign.binds() || self.is_pure() && sign == Kind::Assign
    }
}

/// Equations all see each other. If a name is defined again, each sees only those before it.
pub fn in_order_if_redefined(items: Vec<Item>, tree: &Tree) -> Vec<Item> {
    let mut seen = FxHashSet::default();
    if items
        .iter()
        .all(|it| !matches!(it, Item::Equation(it) if !seen.insert(&tree.binder(it.name).name)))
    {
        return items;
    }
    seen.clear();
    let as_let = |item: Item| {
        let Item::Equation(Equation { name, term }) = item else {
            return item;
        };
        let (own, patterns) = (&tree.binder(name).name, vec![Pattern::Name(name)]);
        let is_recursive = seen.insert(own)
            && tree
                .subterms(term)
                .any(|it| tree.free_name(it) == Some(own));
        let form = if is_recursive {
            Form::LetRec(patterns)
        } else {
            Form::Let(patterns)
        };
        Item::Let(TopLevelLet {
            form,
            definitions: vec![term],
            span: tree.binder(name).span.to(tree.span(term)),
        })
    };
    let mut items = Vec::from_iter(items.into_iter().map(as_let));
    // Those after the last term serve no term.
    let last_term = items.iter().rposition(|it| matches!(it, Item::Term(..)));
    items.truncate(last_term.map_or(items.len(), |it| it + 1));
    items
}
