//! The top level of a file: equations, `let`s without `in`, terms, and first values of locations.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Parsed, Parser, definition::PURE_ITEM, term::Stops};
use crate::{
    language::{
        calculi::{lookahead, token::Kind, words::end_of_patterns},
        program::{Equation, TypeLine},
    },
    syntax::{Annotation, BinderId, Diagnostic, Form, Name, Span, TermId},
};

pub enum Item {
    Equation(Equation),
    Let(TopLevelLet),
    /// With the store that `⟨e, {…}⟩` gives it.
    Term(TermId, Vec<FirstValue>),
    TypeLine(TypeLine),
    /// As in `Claim`.
    Claim(TermId, Option<Arc<Annotation>>, Vec<BinderId>),
}

pub struct TopLevelLet {
    pub form: Form,
    pub definitions: Vec<TermId>,
    pub span: Span,
}

pub struct FirstValue {
    pub name: Name,
    pub name_span: Span,
    pub term: TermId,
}

pub(super) const ITEM: Stops = Stops {
    at_column_zero: true,
    at_greater: false,
    at_binding: false,
    at_val: false,
};

impl Parser<'_> {
    pub fn items(mut self) -> Parsed<Vec<Item>> {
        let top_level_lets = lookahead::lets_without_in(&self.tokens);
        let mut items = Vec::new();
        let (mut defined, mut typed) = (FxHashSet::default(), FxHashSet::default());
        let mut has_term = false;
        loop {
            while self.eat(Kind::DoubleSemicolon) {}
            let first = self.peek();
            if first.kind == Kind::EndOfText {
                return Ok(items);
            }
            let is_definition = !self.is_pure() && first.kind != Kind::NewVar;
            let has_no_in = top_level_lets.binary_search(&self.next).is_ok();
            if self.is_pure()
                && let Some(equation) = self.pure_definition(has_no_in)?
            {
                items.push(Item::Equation(equation));
            } else if is_definition && has_no_in {
                let groups = self.groups(ITEM)?;
                if !self.at_item_end() || groups.is_empty() {
                    return Err(self.missing_in(first));
                }
                for (form, definitions) in groups {
                    let names = form.binders().into_iter();
                    defined.extend(names.map(|name| self.draft.tree.binder(name).name.clone()));
                    items.push(Item::Let(TopLevelLet {
                        form,
                        definitions,
                        span: self.since(first),
                    }));
                }
            } else if self.at_judgement() {
                items.push(self.judgement()?);
            } else if let lines = self.type_lines()?
                && !lines.is_empty()
            {
                typed.extend(lines.iter().map(|line| line.name.clone()));
                items.extend(lines.into_iter().map(Item::TypeLine));
            } else if let Some(equation) = self.equation_unless_term(&defined, &typed, has_term)? {
                defined.insert(self.draft.tree.binder(equation.name).name.clone());
                items.push(Item::Equation(equation));
            } else {
                has_term = true;
                items.push(self.main_term()?);
            }
        }
    }

    /// All of the text as one term.
    pub fn lone_term(mut self) -> Parsed<TermId> {
        let term = self.term(Stops::default())?.term;
        self.eat(Kind::DoubleSemicolon);
        if !self.at(Kind::EndOfText) {
            return Err(self.left_over());
        }
        Ok(term)
    }

    /// All of the text as `l = 0, m = 1`.
    pub fn first_values(mut self) -> Parsed<Vec<FirstValue>> {
        let mut values = vec![self.first_value()?];
        while self.eat(Kind::Comma) {
            values.push(self.first_value()?);
        }
        if !self.at(Kind::EndOfText) {
            return Err(self.left_over());
        }
        Ok(values)
    }

    fn at_terms_end(&self) -> bool {
        self.at(Kind::EndOfText) || self.at(Kind::DoubleSemicolon)
    }

    pub(super) fn at_item_end(&self) -> bool {
        let could_start = || self.could_start_item() || self.at_judgement();
        self.at_terms_end() || self.peek().is_in_column_zero && could_start()
    }

    fn main_term(&mut self) -> Parsed<Item> {
        self.configuration_start = Some(self.next);
        let first = self.peek();
        self.margin = Some(if first.is_first_on_line {
            self.indent(first)
        } else {
            0
        });
        let term = self
            .term(if self.is_pure() {
                PURE_ITEM
            } else {
                Stops::default()
            })?
            .term;
        if !(self.at_terms_end()
            || self.is_pure() && (self.eat(Kind::Semicolon) || self.at_item_end()))
        {
            return Err(self.left_over());
        }
        self.margin = None;
        Ok(Item::Term(term, std::mem::take(&mut self.configuration)))
    }

    /// Reads an equation, or nothing if what comes next is to be read as a term.
    fn equation_unless_term(
        &mut self,
        defined: &FxHashSet<Name>,
        typed: &FxHashSet<Name>,
        has_term: bool,
    ) -> Parsed<Option<Equation>> {
        let (start, name) = (self.next, self.peek());
        if self.is_pure() || name.kind != Kind::Name || !name.is_in_column_zero {
            return Ok(None);
        }
        let head = &self.tokens[start..=end_of_patterns(&self.tokens, start, false)];
        if !head.last().is_some_and(|sign| sign.kind.binds()) {
            return Ok(None);
        }
        let has_parameters = head.len() > 2;
        let could_be_term = !head
            .iter()
            .any(|token| matches!(token.kind, Kind::Colon | Kind::Wildcard | Kind::Defines));
        let (size, choices) = (self.draft.tree.size(), self.draft.choices.clone());

        let binder = self.binder();
        match self.binding_parameters() {
            Ok(parameters) if self.peek().kind.binds() => {
                self.take();
                let term = self.definition(name, parameters, ITEM)?.term;
                if !self.at_item_end() {
                    return Err(self.left_over());
                }
                let name = self.name(name);
                let is_awaited =
                    (has_parameters || typed.contains(&name)) && !defined.contains(&name);
                let is_last = self.at_terms_end() || has_term;
                if !(could_be_term && is_last) || is_awaited {
                    return Ok(Some(Equation { name: binder, term }));
                }
            }
            Ok(_) if !could_be_term => return Err(self.missing_equal()),
            Err(mistake) if !could_be_term => return Err(mistake),
            _ => {}
        }
        self.next = start;
        self.nesting = 0;
        self.open_brackets.clear();
        self.draft.tree.shrink_to(size);
        self.draft.choices = choices;

        Ok(None)
    }

    /// The `{l ↦ 0, …}` of `⟨e, {l ↦ 0, …}⟩`.
    pub(super) fn configuration_store(&mut self) -> Parsed<()> {
        self.configuration = self.bracketed(Self::first_value)?;
        let (closer, after) = (self.peek(), self.peek_second());
        let stray = match (closer.kind, after.kind) {
            (Kind::Comma, _) => closer,
            (Kind::CloseAngle | Kind::Greater, Kind::EndOfText | Kind::DoubleSemicolon) => {
                return Ok(());
            }
            (Kind::CloseAngle | Kind::Greater, _) => after,
            _ => return Ok(()),
        };
        Err(Diagnostic::error("nothing can follow the store of a term")
            .at(stray.span, "expected the end of the term")
            .help("a term with its store, `<e, {l = 0}>`, must be the whole term"))
    }

    fn first_value(&mut self) -> Parsed<FirstValue> {
        const SHAPE: &str = "give a location its first value as in `l = 0`";
        if !self.at(Kind::Name) {
            return Err(self.unexpected("the name of a location").help(SHAPE));
        }
        let token = self.take();
        if !matches!(
            self.peek().kind,
            Kind::Equal | Kind::MapsTo | Kind::Arrow | Kind::Assign
        ) {
            return Err(self.unexpected("`=`").help(SHAPE));
        }
        self.take();
        let term = self.term(Stops::default())?.term;
        Ok(FirstValue {
            name: self.name(token),
            name_span: self.place(token.span),
            term,
        })
    }
}
