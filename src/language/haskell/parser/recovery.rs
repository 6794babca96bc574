//! Passes over an item that is set aside, and learns from its tokens what it would define.

use super::{Cursor, Kind, Parser, Token};
use crate::language::{
    full::scope::Reason,
    haskell::{
        fixity::is_constructor,
        surface::{Skipped, Word},
    },
};

impl<'a> Parser<'a> {
    pub(super) fn skip(&mut self, first: usize, reason: Reason) -> Skipped<'a> {
        (self.next, self.opener) = (first + 1, first);
        self.next = self.next.min(self.lexed.tokens.len() - 1);
        let mut braces = 0;
        while self.ahead(0).kind != Kind::End && (braces > 0 || !self.is_hidden()) {
            match self.peek().text {
                ";" | "}" if braces == 0 && self.margin == 0 => break,
                "{" => braces += 1,
                "}" if braces > 0 => braces -= 1,
                _ => {}
            }
            self.advance();
        }
        let tokens = &self.lexed.tokens[first..self.next];
        let mut skipped = Skipped {
            reason,
            values: Vec::new(),
            constructors: Vec::new(),
            declares: None,
            instance: None,
        };
        let head = tokens
            .split(|it| ["where", "=", "|", "::"].contains(&it.text))
            .next()
            .unwrap_or_default();
        let after_context = head.rsplit(|it| it.text == "=>").next().unwrap_or_default();
        let mut capitals = after_context
            .iter()
            .filter(|it| it.kind == Kind::Upper || ["[", "->"].contains(&it.text))
            .map(|it| it.text);
        match tokens.first().map_or("", |it| it.text) {
            "instance" | "deriving" => skipped.instance = capitals.next().zip(capitals.next()),
            keyword @ ("class" | "data" | "newtype" | "type" | "foreign") => {
                skipped.declares = capitals.next();
                skipped.values = signed_names(tokens);
                let starts = tokens.windows(2).filter(|pair| {
                    ["=", "|", "`"].contains(&pair[0].text) || pair[1].kind == Kind::Operator
                });
                let gadts = tokens
                    .windows(2)
                    .filter(|pair| pair[1].text == "::")
                    .map(|pair| pair[0].text);
                let names = starts.map(|pair| pair[1].text).chain(gadts);
                skipped.constructors.extend(
                    names.filter(|it| is_constructor(it) && ["data", "newtype"].contains(&keyword)),
                );
            }
            _ => skipped.values = defined_by(head),
        }
        skipped
    }
}

fn is_variable(token: &&Token) -> bool {
    matches!(token.kind, Kind::Lower | Kind::Operator) && !is_constructor(token.text)
}

/// The methods of a class, or the fields of a record: the lists of names before each `::`.
fn signed_names<'a>(tokens: &[Token<'a>]) -> Vec<Word<'a>> {
    let mut names = Vec::new();
    for end in (0..tokens.len()).filter(|&at| tokens[at].text == "::") {
        let mut before = tokens[..end]
            .iter()
            .rev()
            .filter(|it| !["(", ")"].contains(&it.text));
        while let Some(name) = before.next().filter(is_variable) {
            names.push(name.into());
            if before.next().is_none_or(|it| it.text != ",") {
                break;
            }
        }
    }
    names
}

/// What a left side, or a signature, is about.
fn defined_by<'a>(head: &[Token<'a>]) -> Vec<Word<'a>> {
    let mut depth = 0;
    let outermost = head.iter().enumerate().filter(|(_, token)| {
        depth += i32::from(["(", "["].contains(&token.text))
            - i32::from([")", "]"].contains(&token.text));
        depth == 0
    });
    let infix = outermost.map(|(at, token)| {
        if token.text == "`" {
            head.get(at + 1)
        } else {
            Some(token).filter(|it| it.kind == Kind::Operator)
        }
    });
    let (infix, names) = (
        infix.flatten().find(is_variable),
        head.iter().filter(is_variable),
    );
    let is_function = head.first().is_some_and(|it| it.kind == Kind::Lower)
        && head.get(1).is_none_or(|it| it.text != ",")
        || head.get(1).is_some_and(|it| it.kind == Kind::Operator);
    match infix {
        Some(name) => vec![name.into()],
        None => names
            .take(if is_function { 1 } else { usize::MAX })
            .map(Word::from)
            .collect(),
    }
}
