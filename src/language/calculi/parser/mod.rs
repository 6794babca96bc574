//! From tokens to a tree in which every name is still `Free`. One parser serves every dialect.

mod atom;
mod binding;
mod definition;
mod item;
mod judgement;
mod mistake;
mod pattern;
mod term;
mod types;

use rustc_hash::FxHashMap;

pub use definition::in_order_if_redefined;
pub use item::{FirstValue, Item, TopLevelLet};

use super::{
    lexer::normal_word,
    spelling::{Aspect, Choices},
    token::{Kind, Token},
};
use crate::{
    language::{
        Dialect,
        limits::{self, MAX_NESTING},
    },
    syntax::{Diagnostic, Form, Name, SourceId, Span, Sugar, TermId, Tree, deeper},
};

type Parsed<Value> = Result<Value, Diagnostic>;

/// What the parsers of a program's text, `#store` lines and `--store` options build together.
#[derive(Default)]
pub struct Draft {
    /// Parts and tags are numbered as they were written.
    pub tree: Tree,
    pub choices: Choices,
    /// The first `.0` or `@0`.
    pub part_zero: Option<Span>,
    /// The first token of each line that looks like a new term, and is read as more of the last.
    pub run_ons: Vec<Span>,
}

/// Where the text comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    File,
    /// A `#store` line.
    Line,
    /// A `--store` option, which is a source of its own.
    Option(SourceId),
    /// A term by itself, in which `_` is a name.
    Term,
}

pub struct Parser<'a> {
    text: &'a str,
    /// Never empty: the last is `EndOfText`, which is never passed.
    tokens: Vec<Token>,
    next: usize,
    dialect: Dialect,
    origin: Origin,
    draft: &'a mut Draft,
    names: FxHashMap<&'a str, Name>,
    open_brackets: Vec<Token>,
    /// How many binders and other forms enclose the next token.
    nesting: usize,
    /// How many of `t list` and `t ref` the annotation being read has.
    postfix_words: usize,
    /// Whether the type being read ends its item, so that column 0 starts another.
    is_in_type_line: bool,
    has_end: bool,
    /// How far the first line of the term that is run is indented, while that is being read.
    margin: Option<usize>,
    /// The token at which `⟨e, {…}⟩` may start, and the store that it gave.
    configuration_start: Option<usize>,
    configuration: Vec<FirstValue>,
}

/// A term with the text that it takes up, brackets included.
#[derive(Clone, Copy)]
struct Operand {
    term: TermId,
    span: Span,
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        tokens: Vec<Token>,
        dialect: Dialect,
        origin: Origin,
        draft: &'a mut Draft,
    ) -> Self {
        Self {
            has_end: tokens.iter().any(|token| token.kind == Kind::End),
            text,
            tokens,
            next: 0,
            dialect,
            origin,
            draft,
            names: FxHashMap::default(),
            open_brackets: Vec::new(),
            nesting: 0,
            postfix_words: 0,
            is_in_type_line: false,
            margin: None,
            configuration_start: None,
            configuration: Vec::new(),
        }
    }

    fn is_pure(&self) -> bool {
        self.dialect == Dialect::Pure
    }

    fn peek(&self) -> Token {
        self.tokens[self.next]
    }

    fn peek_second(&self) -> Token {
        self.tokens
            .get(self.next + 1)
            .copied()
            .unwrap_or(self.peek())
    }

    fn previous(&self) -> Token {
        self.tokens[self.next.saturating_sub(1)]
    }

    /// How many spaces and tabs come directly before the token.
    fn indent(&self, token: Token) -> usize {
        let before = &self.text[..token.span.start as usize];
        before.len() - before.trim_end_matches([' ', '\t']).len()
    }

    fn at(&self, kind: Kind) -> bool {
        self.peek().kind == kind
    }

    fn take(&mut self) -> Token {
        let token = self.peek();
        if token.kind != Kind::EndOfText {
            self.next += 1;
        }
        token
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.at(kind);
        // Not `usize::from(is_there)`, which rustc 1.95 miscompiles (rust-lang/rust#158206).
        if is_there {
            self.next += 1;
        }
        is_there
    }

    /// From the start of `first` to the end of the last token taken.
    fn since(&self, first: Token) -> Span {
        first.span.to(self.previous().span)
    }

    /// The span that the tree records for this stretch of the text.
    fn place(&self, span: Span) -> Span {
        match self.origin {
            Origin::Option(source) => Span { source, ..span },
            Origin::File | Origin::Line | Origin::Term => span,
        }
    }

    fn sugared(&mut self, operand: Operand, sugar: Sugar) -> Operand {
        self.draft.tree.set_sugar(operand.term, Some(sugar));
        operand
    }

    fn add(&mut self, form: Form, parts: &[TermId], span: Span) -> Operand {
        let place = self.place(span);
        Operand {
            term: self.draft.tree.add(form, parts, place),
            span,
        }
    }

    fn name(&mut self, token: Token) -> Name {
        let written = token.text(self.text);
        self.names
            .entry(written)
            .or_insert_with(|| normal_word(written).into())
            .clone()
    }

    fn note(&mut self, aspect: Aspect, token: Token) {
        self.draft.choices.note(aspect, token.text(self.text));
    }

    fn nest(&mut self, levels: usize, span: Span) -> Parsed<()> {
        self.nesting += levels;
        if self.nesting > MAX_NESTING {
            return Err(limits::too_nested(span));
        }
        Ok(())
    }

    fn nested<Value>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<Value>) -> Parsed<Value> {
        self.nest(1, self.previous().span)?;
        let value = deeper(|| parse(self))?;
        self.nesting -= 1;
        Ok(value)
    }

    /// Parses the bracket that comes next, the items between its commas, and its closer.
    fn bracketed<Value>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<Value>,
    ) -> Parsed<Vec<Value>> {
        let opener = self.take();
        self.open_brackets.push(opener);
        if self.open_brackets.len() > MAX_NESTING {
            return Err(limits::too_nested(opener.span));
        }
        let closer = opener.kind.closer().unwrap_or(Kind::Greater);
        let mut items = Vec::new();
        if !self.at(closer) || self.is_pure() {
            items.push(deeper(|| item(self))?);
            while !self.is_pure() && self.eat(Kind::Comma) {
                items.push(deeper(|| item(self))?);
            }
        }
        if closer == Kind::Greater && self.peek().text(self.text) == ">=" {
            // In `let <a, b>= p` the token is a closer and a `=`.
            self.tokens[self.next].kind = Kind::Equal;
            self.tokens[self.next].span.start += 1;
        } else if !self.eat(closer) {
            return Err(self.missing_closer(opener));
        }
        self.open_brackets.pop();
        Ok(items)
    }
}
