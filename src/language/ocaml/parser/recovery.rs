//! Passes over a phrase that is set aside, and learns from its tokens what it would define.

use std::sync::Arc;

use super::{Parser, phrase::Skipped};
use crate::{
    language::ocaml::{
        lexer::{Kind, Token},
        precedence::is_operator,
    },
    syntax::{Diagnostic, Name},
};

/// How a token changes the depth of brackets and blocks.
fn nesting_of(token: &Token) -> isize {
    match token.text {
        "(" | "[" | "[|" | "{" | "begin" | "struct" | "sig" | "object" | "do" => 1,
        ")" | "]" | "|]" | "}" | "end" | "done" => -1,
        _ => 0,
    }
}

impl Parser<'_> {
    /// A keyword starts a phrase only where an expression or a type has just ended.
    pub(super) fn starts_phrase(&self, at: usize) -> bool {
        let (token, before) = (&self.tokens[at], &self.tokens[at.saturating_sub(1)]);
        let has_ended = before.kind != Kind::Sign
            || nesting_of(before) < 0
            || ["..", ">", "_"].contains(&before.text);
        match token.text {
            "" | ";;" | "external" | "include" | "class" => true,
            "let" | "open" | "module" | "exception" | "type" => {
                has_ended || before.text == ";" && token.text != "let"
            }
            _ => false,
        }
    }

    /// The token after the phrase that starts at this one.
    pub(super) fn end_of_phrase(&self, first: usize) -> usize {
        let mut depth = nesting_of(&self.tokens[first]);
        let is_after = |&at: &usize| {
            let is_outside = depth <= 0;
            depth += nesting_of(&self.tokens[at]);
            is_outside && self.starts_phrase(at)
        };
        (first + 1..self.tokens.len())
            .find(is_after)
            .unwrap_or(self.tokens.len() - 1)
    }

    pub(super) fn skip(&mut self, first: usize, reason: Arc<Diagnostic>) -> Skipped {
        (self.next, self.nesting) = (self.end_of_phrase(first), 0);
        let tokens = &self.tokens[first..self.next];
        let mut skipped = Skipped {
            reason,
            module: None,
            names: Vec::new(),
            mentions: None,
        };
        let mentions = || {
            tokens
                .iter()
                .filter(|it| it.kind == Kind::Lower || is_operator(it.text))
                .map(|it| it.text.into())
                .collect()
        };
        match tokens[0].text {
            "type" | "exception" => self.hide_declared(tokens, &skipped.reason),
            "module" | "include" => {
                let is_type = tokens.get(1).is_some_and(|it| it.text == "type");
                let name = tokens
                    .iter()
                    .find(|it| it.kind == Kind::Upper && tokens[0].text == "module" && !is_type);
                skipped.module = name.map(|name| name.text.into());
                let definitions = (1..tokens.len()).filter(|&at| {
                    tokens[at].text == "let"
                        && (tokens[at - 1].text == "struct" || self.starts_phrase(first + at))
                });
                skipped.names = definitions
                    .flat_map(|at| defined_by(&tokens[at..tokens.len().min(at + 200)]).0)
                    .collect();
            }
            "let" | "external" => {
                let has_effect;
                (skipped.names, has_effect) = defined_by(tokens);
                skipped.mentions = has_effect.then(mentions);
            }
            "#" | "class" => {}
            _ => skipped.mentions = Some(mentions()),
        }
        skipped
    }

    fn hide_declared(&mut self, tokens: &[Token], reason: &Arc<Diagnostic>) {
        let (declarations, mut is_in_head) =
            (&mut self.parsed.declarations, tokens[0].text == "type");
        for (at, token) in tokens.iter().enumerate().skip(1) {
            let (name, after) = (
                Name::from(token.text),
                tokens.get(at + 1).map_or("", |it| it.text),
            );
            match token.kind {
                Kind::Lower if is_in_head => {
                    _ = declarations.type_names.insert(name, Err(reason.clone()))
                }
                Kind::Lower if after == ":" => {
                    _ = declarations.fields.insert(name, Err(reason.clone()))
                }
                Kind::Upper if after != "." && tokens[at - 1].text != "`" => {
                    _ = declarations.constructors.insert(name, Err(reason.clone()))
                }
                _ => is_in_head = token.text == "and" || is_in_head && token.text != "=",
            }
        }
    }
}

/// The names that the `let` at the start binds, and whether any is no function.
fn defined_by(tokens: &[Token]) -> (Vec<Name>, bool) {
    let (mut names, mut has_value, mut open_lets) = (Vec::new(), false, 0);
    for (at, token) in tokens.iter().enumerate() {
        open_lets += match token.text {
            "let" if at > 0 => 1,
            "in" if open_lets == 0 => return (Vec::new(), true),
            "in" => -1,
            _ => 0,
        };
        if at > 0 && !(token.text == "and" && open_lets == 0) {
            continue;
        }
        let head = tokens[at + 1..].iter().skip_while(|it| it.text == "rec");
        let head = Vec::from_iter(head.take_while(|it| it.text != "="));
        match head[..] {
            [open, operator, close, ..]
                if open.text == "(" && close.text == ")" && is_operator(operator.text) =>
            {
                names.push(operator.text.into())
            }
            [extension, ..] if extension.text == "%" => {}
            [name, after, ..]
                if name.kind == Kind::Lower && ![",", "::", "as"].contains(&after.text) =>
            {
                has_value |= after.text == ":";
                names.push(name.text.into());
            }
            _ => {
                let body = tokens[at..].iter().skip_while(|it| it.text != "=").nth(1);
                has_value |= body.is_none_or(|it| !["fun", "function"].contains(&it.text));
                names.extend(
                    head.iter()
                        .filter(|it| it.kind == Kind::Lower)
                        .map(|it| it.text.into()),
                );
            }
        }
    }
    (names, has_value)
}
