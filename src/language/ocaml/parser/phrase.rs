//! The phrases of a file.

use std::{ops::Range, sync::Arc};

use super::{Cursor, Parser, Read, Stop, binding::Bindings, lacking};
use crate::{
    language::ocaml::{builtins, lexer::Kind},
    syntax::{Annotation, Diagnostic, Form, Name, Pattern, Span, TermId},
};

pub struct Item {
    pub content: Content,
    pub span: Span,
    /// The nodes of the tree that were made for it.
    pub nodes: Range<usize>,
}

pub enum Content {
    /// With the type of an `external`.
    Let(Bindings, Option<Arc<Annotation>>),
    Expression(TermId),
    /// Of types or an exception.
    Declaration,
    Open(Name),
    /// Only the library has modules: the start of one, or with `None` its end.
    Module(Option<Name>),
    Aside(Skipped),
}

/// What the tokens tell of a phrase that cannot be run.
pub struct Skipped {
    pub reason: Arc<Diagnostic>,
    /// The module that it defines, whose members `names` then are.
    pub module: Option<Name>,
    pub names: Vec<Name>,
    /// The names that it uses, if it does something when it is loaded.
    pub mentions: Option<Vec<Name>>,
}

impl Parser<'_> {
    pub fn items(mut self) -> Result<Vec<Item>, Diagnostic> {
        let mut items = Vec::new();
        loop {
            while self.eat(";;") {}
            if self.peek().kind == Kind::End {
                return Ok(items);
            }
            let (first, start) = (self.next, self.peek().span);
            let (nodes, types) = (
                self.parsed.tree.term_count(),
                self.parsed.declarations.types.len(),
            );
            let content = match self.item().and_then(|content| self.end_item(content)) {
                Ok(content) => content,
                Err(Stop::Syntax(mistake)) => return Err(*mistake),
                Err(Stop::Aside(reason)) => {
                    self.parsed.declarations.types.truncate(types);
                    Content::Aside(self.skip(first, reason))
                }
            };
            let span = self.since(start);
            if matches!(content, Content::Declaration) && !self.is_in_library() {
                self.parsed.declarations.phrases.push(span);
            }
            items.push(Item {
                content,
                span,
                nodes: nodes..self.parsed.tree.term_count(),
            });
        }
    }

    fn end_item(&self, content: Content) -> Read<Content> {
        match self.starts_phrase(self.next) || self.is_in_library() && self.is("end") {
            true => Ok(content),
            false if matches!(content, Content::Module(_)) => Ok(content),
            false => Err(match self.unexpected("the end of the phrase") {
                Stop::Syntax(mistake) if mistake.help.is_none() => mistake
                    .help("an expression that follows a definition needs `;;` before it")
                    .into(),
                stop => stop,
            }),
        }
    }

    fn item(&mut self) -> Read<Content> {
        let (first, token) = (self.next, self.advance());
        match token.text {
            "type" => return self.type_declarations().map(|()| Content::Declaration),
            "exception" => return self.exception_declaration().map(|()| Content::Declaration),
            "open" => return self.module_name().map(|(name, _)| Content::Open(name)),
            "#" if self.peek().kind == Kind::Lower => {
                return Err(lacking(
                    "the toplevel's directives",
                    token.span.to(self.peek().span),
                ));
            }
            "external" if self.is_in_library() => return self.external(),
            "end" if self.is_in_library() => return Ok(Content::Module(None)),
            "module" if self.is_in_library() => {
                let (name, _) = self.module_name()?;
                self.expect("=").and_then(|()| self.expect("struct"))?;
                return Ok(Content::Module(Some(name)));
            }
            "let" if !self.is("open") => {
                let size = self.parsed.tree.size();
                let bindings = self.bindings()?;
                if !self.is("in") {
                    return Ok(Content::Let(bindings, None));
                } else if first > 0 && self.tokens[first - 1].text != ";;" {
                    let mistake = Diagnostic::error("a `let` at the top level takes no `in`")
                        .at(self.peek().span, "")
                        .at(token.span, "this starts a new definition");
                    return Err(mistake.help("is an `in` missing before that `let`? If an expression is meant, write `;;` before it").into());
                }
                self.parsed.tree.shrink_to(size);
                let count = self.parsed.tree.term_count();
                self.parsed
                    .ascriptions
                    .retain(|term, _| term.index() < count);
                self.parsed.opens.retain(|term, _| term.index() < count);
            }
            _ => {}
        }
        self.next = first;
        self.expression().map(Content::Expression)
    }

    fn external(&mut self) -> Read<Content> {
        let pattern: Pattern = match self.is("assert") {
            true => {
                let keyword = self.advance();
                self.binder(keyword.text, keyword.span)
            }
            false => self.parameter()?,
        };
        self.expect(":")?;
        let stated = self.annotation()?;
        self.expect("=")?;
        let name = self.peek();
        let primitive = builtins::primitive(name.text.trim_matches('"'))
            .ok_or_else(|| self.unexpected("a primitive"))?;
        self.advance();
        let values = vec![self.add(Form::Primitive(primitive), &[], name.span)];
        Ok(Content::Let(
            Bindings {
                is_recursive: false,
                patterns: vec![pattern],
                values,
            },
            Some(stated),
        ))
    }
}
