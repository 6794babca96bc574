//! How definitions, arms and guards are written. Blocks have braces, so that no line break can
//! change what they mean.

use super::Writer;
use crate::{
    language::{
        full::{
            levels::{OPEN, TUPLE},
            writer::{Audience, Forms, INDENT},
        },
        haskell::{fixity::is_operator, lowering::REST},
    },
    print::{Anchor, Break, Hint, Place, Role},
    syntax::{Form, Matching, Pattern, Sugar, TermId, Test},
};

/// One equation of a block.
#[derive(Clone, Copy)]
enum Line<'a> {
    Value(&'a Pattern, TermId),
    /// With the name of its function.
    Clause(&'a str, TermId),
}

impl<'a> Writer<'_, 'a> {
    /// What the bindings that start here are for.
    pub(super) fn block_body(&self, term: TermId) -> Option<TermId> {
        self.tree
            .block(term)
            .last()
            .map(|(_, node)| self.tree.body(node))
    }

    fn lines(&self, block: TermId) -> Vec<Line<'a>> {
        let (tree, mut lines) = (self.tree, Vec::new());
        for (term, node) in tree.block(block) {
            for (pattern, &value) in tree.form(node).patterns().iter().zip(tree.parts(term)) {
                let clauses = self.clauses(value).filter(|_| {
                    !self.is_singled_out(value) && tree.sugar(value) == Some(Sugar::Parameter)
                });
                match pattern.name().zip(clauses) {
                    Some((name, clauses)) => lines.extend(
                        clauses
                            .iter()
                            .map(|&it| Line::Clause(self.binder_name(name), it)),
                    ),
                    None => lines.push(Line::Value(pattern, value)),
                }
            }
        }
        lines
    }

    fn line(&mut self, line: Line<'a>) {
        self.hint(Hint::Open(Anchor::Column));
        match line {
            Line::Value(pattern, value) => {
                // Here a pattern is lazy as it stands.
                let inner = pattern
                    .parts()
                    .filter(|_| pattern.test() == Some(&Test::Lazy))
                    .map_or(pattern, |parts| &parts[0]);
                self.pattern(
                    if inner.test() == Some(&Test::Strict) {
                        pattern
                    } else {
                        inner
                    },
                    TUPLE + 1,
                );
                self.space();
                self.bound_value(value);
            }
            Line::Clause(_, clause) if *self.tree.form(clause) == Form::Elided => self.elision(),
            Line::Clause(name, clause) => {
                match self.tree.form(clause).parameters().0 {
                    [left, right] if is_operator(name) => {
                        self.parameters(std::slice::from_ref(left));
                        self.sign(name);
                        self.space();
                        self.parameters(std::slice::from_ref(right));
                    }
                    patterns => {
                        self.name(name, Role::Binder);
                        self.space();
                        self.parameters(patterns);
                    }
                }
                self.right_side(clause, "=");
            }
        }
        self.hint(Hint::Close);
    }

    fn in_braces<Thing: Copy>(
        &mut self,
        things: &[Thing],
        mut write: impl FnMut(&mut Self, Thing),
    ) {
        self.punctuation(" {");
        for (index, &thing) in things.iter().enumerate() {
            self.punctuation(if index > 0 { ";" } else { "" });
            self.gap(Break::Together, INDENT);
            write(self, thing);
        }
        self.punctuation(" }");
    }

    /// `word` is `let` or `where`. One line that an `in` ends needs no braces, unless it may be broken.
    fn block(&mut self, word: &'a str, block: TermId, has_in: bool) {
        self.text(word, Role::Keyword);
        match self.lines(block)[..] {
            [only] if has_in && self.audience != Audience::File => {
                self.space();
                self.line(only);
            }
            ref lines => self.in_braces(lines, Self::line),
        }
    }

    pub(super) fn local_definitions(&mut self, term: TermId, place: Place) {
        let Some(body) = self.block_body(term) else {
            return self.elision();
        };
        if self.tree.sugar(body) == Some(Sugar::Declaration) {
            return self
                .lines(term)
                .into_iter()
                .for_each(|line| self.line(line));
        }
        self.block("let", term, true);
        self.joint("in", Break::Together);
        self.term(body, place.right(OPEN));
    }

    /// With `is_case`, several patterns are a tuple.
    pub(super) fn arms(&mut self, clauses: &[TermId], is_case: bool) {
        self.in_braces(clauses, |this, clause| {
            this.hint(Hint::Open(Anchor::Column));
            match this.tree.form(clause).parameters().0 {
                [] => this.elision(),
                patterns => {
                    match patterns {
                        _ if !is_case => this.parameters(patterns),
                        [_] => this.several(["", "", " "], patterns, TUPLE + 1),
                        _ => this.several(["(", ",", ") "], patterns, TUPLE + 1),
                    }
                    this.right_side(clause, "->");
                }
            }
            this.hint(Hint::Close);
        });
    }

    pub(super) fn is_lambda(&self, clause: TermId) -> bool {
        self.tree.form(clause).parameters().1.is_none()
    }

    pub(super) fn is_rest(&self, term: TermId) -> bool {
        matches!(self.tree.form(term), Form::Variable(it) if *self.tree.binder(*it).name == *REST)
    }

    /// If the term is a guard: what comes of it if it holds, and what if not.
    fn guard(&self, term: TermId) -> Option<(TermId, TermId)> {
        let tree = self.tree;
        match (tree.form(term), tree.parts(term), tree.sugar(term)?) {
            (Form::If, &[_, yes, no], Sugar::Guard) => Some((yes, no)),
            (Form::Match(_), &[_, arms], Sugar::Guard) => match *self.clauses(arms)? {
                [fits, fails] if *tree.form(fails) != Form::Elided => {
                    Some((tree.body(fits), tree.body(fails)))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// What comes after the term, if it is one more qualifier of a guard: it ends in the rest.
    fn further_guard(&self, term: TermId) -> Option<TermId> {
        let last = std::iter::successors(Some(term), |&it| self.block_body(it)).last()?;
        let (holds, _) = self.guard(last).filter(|&(_, fails)| self.is_rest(fails))?;
        self.block_body(term).or(Some(holds))
    }

    /// What follows the patterns of a clause. `sign` stands before each result.
    fn right_side(&mut self, clause: TermId, sign: &'a str) {
        let body = self.tree.body(clause);
        let has_guards = |this: &Self, term: TermId| {
            this.guard(term).is_some() || this.further_guard(term).is_some()
        };
        let inside = self.block_body(body).filter(|&it| has_guards(self, it));
        let (mut next, mut is_first) = (inside.unwrap_or(body), true);
        while !self.is_rest(next) {
            if !is_first {
                self.gap(Break::Together, INDENT);
            }
            let (mut holds, fails) = match (self.guard(next), self.further_guard(next)) {
                (Some((holds, fails)), _) => (holds, Some(fails)),
                (None, Some(holds)) => (holds, None),
                (None, None) => {
                    if !is_first {
                        self.keyword("|");
                        self.walk.keyword(self.implied("Prelude.otherwise"));
                    }
                    self.result(sign, next);
                    break;
                }
            };
            self.hint(Hint::Open(Anchor::Column));
            self.keyword("|");
            // This match is there only to give the guards after it a rest.
            let tree = self.tree;
            let is_frame = matches!((tree.form(next), tree.parts(next)), (Form::Match(Matching::Case), &[_, arms]) if tree.form(tree.parts(arms)[0]).parameters().0 == [Pattern::Wildcard]);
            let mut qualifiers =
                Vec::from_iter((!is_frame || self.further_guard(holds).is_none()).then_some(next));
            while let Some(further) = self.further_guard(holds) {
                qualifiers.push(std::mem::replace(&mut holds, further));
            }
            for (index, qualifier) in qualifiers.into_iter().enumerate() {
                self.punctuation(if index > 0 { ", " } else { "" });
                self.qualifier(qualifier);
            }
            self.space();
            self.result(sign, holds);
            self.hint(Hint::Close);
            let Some(fails) = fails else { break };
            (next, is_first) = (fails, false);
        }
        if inside.is_some() {
            self.gap(Break::Together, INDENT);
            self.block("where", body, false);
        }
    }

    fn result(&mut self, sign: &'a str, result: TermId) {
        self.text(sign, Role::Operator);
        self.gap(Break::Fit, INDENT);
        self.term(result, Place::default());
    }

    /// Of a guard or a comprehension: a condition, `p <- e`, or a `let`.
    pub(super) fn qualifier(&mut self, term: TermId) {
        let (tree, parts) = (self.tree, self.tree.parts(term));
        if tree.binding_node(term).is_some() {
            return self.block("let", term, false);
        } else if let Form::Match(Matching::Draw | Matching::Case) = tree.form(term) {
            let clause = tree.parts(parts[parts.len() - 1])[0];
            self.several(
                ["", "", " <- "],
                tree.form(clause).parameters().0,
                TUPLE + 1,
            );
        }
        self.term(parts[0], Place::default().left(TUPLE + 1));
    }
}
