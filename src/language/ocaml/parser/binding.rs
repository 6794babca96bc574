//! `let` and `let rec`, in an expression or at the top level.

use std::sync::Arc;

use super::{Cursor, Parser, Read, lacking, require_few};
use crate::{
    language::ocaml::{
        lexer::{Kind, Token},
        precedence::infix,
    },
    syntax::{Annotation, Form, Matching, Nature, Pattern, Span, Sugar, TermId, Tree},
};

pub struct Bindings {
    pub is_recursive: bool,
    pub patterns: Vec<Pattern>,
    pub values: Vec<TermId>,
}

impl Parser<'_> {
    pub(super) fn local_definition(&mut self, keyword: &Token) -> Read<TermId> {
        if self.eat("open") {
            let module = self.module_name()?;
            self.close(keyword, "in")?;
            let body = self.expression()?;
            self.parsed.opens.entry(body).or_default().push(module);
            return Ok(body);
        }
        let bindings = self.bindings()?;
        self.close(keyword, "in")?;
        let (
            Bindings {
                is_recursive,
                patterns,
                values: mut parts,
            },
            body,
        ) = (bindings, self.expression()?);
        let tree = &self.parsed.tree;
        if is_recursive && let Some(&work) = parts.iter().find(|&&value| !is_value(tree, value)) {
            return Err(lacking(
                "local recursive values that need computing",
                tree.span(work),
            ));
        }
        let is_function = |value: &TermId| tree.form(*value).facts().nature == Nature::Function;
        let defines = is_recursive
            || patterns.iter().all(|it| it.name().is_some()) && parts.iter().all(is_function);
        let (form, last) = match patterns.iter().any(|pattern| pattern.parts().is_some()) {
            true => (
                Form::Match(Matching::Let),
                self.one_clause(patterns, body, keyword.span),
            ),
            false if defines => (Form::LetRec(patterns), body),
            false => (Form::Let(patterns), body),
        };
        parts.push(last);
        let whole = self.add(form, &parts, keyword.span);
        self.parsed.tree.set_sugar(
            whole,
            (defines && !is_recursive).then_some(Sugar::NotRecursive),
        );
        Ok(whole)
    }

    /// What follows `let`.
    pub(super) fn bindings(&mut self) -> Read<Bindings> {
        let (before, next) = (&self.tokens[self.next - 1], self.peek());
        if next.text == "exception" {
            return Err(lacking("local exceptions", next.span));
        } else if next.text == "%" {
            return Err(lacking("syntax extensions", next.span));
        } else if next.span.start == before.span.end && infix(next.text).is_some() {
            return Err(lacking("binding operators", before.span.to(next.span)));
        }
        let is_recursive = self.eat("rec");
        let bindings = self.separated("and", |parser| parser.binding(is_recursive))?;
        let (patterns, values): (Vec<Pattern>, Vec<TermId>) = bindings.into_iter().unzip();
        require_few(patterns.len(), self.since(before.span))?;
        self.require_distinct(&patterns)?;
        Ok(Bindings {
            is_recursive,
            patterns,
            values,
        })
    }

    fn binding(&mut self, is_recursive: bool) -> Read<(Pattern, TermId)> {
        let start = self.peek().span;
        let is_name = self.peek().kind == Kind::Lower || self.operator_in_brackets().is_some();
        let is_capitalised = self.peek().kind == Kind::Upper
            && !self
                .parsed
                .declarations
                .constructors
                .contains_key(self.peek().text);
        if is_capitalised && self.ahead(1).text != "." {
            return Err(self.unexpected("a name"));
        }
        let mut pattern = self.whole_pattern()?;
        if is_recursive && pattern.name().is_none() {
            return Err(lacking(
                "recursive definitions of patterns",
                self.since(start),
            ));
        }
        let parameters = if is_name && pattern.name().is_some() {
            self.parameters()?
        } else {
            Vec::new()
        };
        let stated = self.eat(":").then(|| self.annotation()).transpose()?;
        self.expect("=")?;
        let body = self.expression()?;
        if parameters.is_empty() {
            if let Some(stated) = stated {
                pattern = Pattern::Annotated(pattern.into(), stated);
            }
            return Ok((pattern, body));
        }
        self.ascribe(body, stated);
        Ok((pattern, self.defined_function(parameters, body, start)))
    }

    fn defined_function(&mut self, parameters: Vec<Pattern>, body: TermId, start: Span) -> TermId {
        let function = self.one_clause(parameters, body, start);
        let tree = &mut self.parsed.tree;
        let has_cases = tree.sugar(body) == Some(Sugar::Cases);
        *tree.form_mut(function) = Form::Function { has_cases };
        tree.set_sugar(function, Some(Sugar::Parameter));
        function
    }

    pub(super) fn ascribe(&mut self, term: TermId, annotation: Option<Arc<Annotation>>) {
        if let Some(annotation) = annotation {
            self.parsed
                .ascriptions
                .entry(term)
                .or_default()
                .push(annotation);
        }
    }
}

/// Whether evaluating it twice is the same as evaluating it once.
fn is_value(tree: &Tree, root: TermId) -> bool {
    let mut pending = vec![root];
    while let Some(term) = pending.pop() {
        match tree.form(term).facts().nature {
            Nature::Data => pending.extend(tree.parts(term)),
            Nature::Work(_) => return false,
            _ => {}
        }
    }
    true
}
