//! What the parser needs to know about tokens far ahead, found in one pass for each question.

use super::token::{Kind, Token};

/// What follows a place, at its own depth.
#[derive(Clone, Copy, Default)]
struct Ahead {
    has_greater: bool,
    /// Whether a `,` comes before the nearest `>`.
    has_comma_first: bool,
    /// Whether a `,` comes before any `>`.
    has_comma: bool,
}

impl Ahead {
    /// If the tuple's `first` token opens another, the nearest `>` is that one's.
    fn closes_tuple(self, first: Token) -> bool {
        self.has_comma_first || self.has_comma && first.kind == Kind::Less
    }
}

/// Turns into `TupleLess` each `<` that has a space before it and none after, if `,` and then `>`
/// follow at its depth.
pub fn mark_tuple_openers(tokens: &mut [Token]) {
    use Kind::*;
    let mut ahead = Ahead::default();
    let mut outer = Vec::new();
    for index in (0..tokens.len() - 1).rev() {
        let (token, next) = (tokens[index], tokens[index + 1]);
        match token.kind {
            CloseRound | CloseSquare | CloseAngle | CloseCurly | In | Then | Do | Of => {
                outer.push(std::mem::take(&mut ahead));
            }
            OpenRound | OpenSquare | OpenAngle | OpenCurly | Let | LetRec | NewVar | If | While
            | SumCase | ListCase => ahead = outer.pop().unwrap_or_default(),
            DoubleSemicolon => ahead = Ahead::default(),
            Greater => (ahead.has_greater, ahead.has_comma_first) = (true, false),
            Comma if ahead.has_greater => (ahead.has_comma, ahead.has_comma_first) = (true, true),
            Less if token.is_spaced && !next.is_spaced && ahead.closes_tuple(next) => {
                tokens[index].kind = TupleLess;
            }
            _ => {}
        }
    }
}

/// The indices, in order, of the `let`s that no `in` answers.
pub fn lets_without_in(tokens: &[Token]) -> Vec<usize> {
    let mut open = Vec::new();
    let mut settled = 0;
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::In if open.len() > settled => drop(open.pop()),
            Kind::DoubleSemicolon => settled = open.len(),
            kind if kind.starts_bindings() => open.push(index),
            _ => {}
        }
    }
    open
}

/// Whether the tokens in `rest` close all the brackets that are `open`, each with its own closer.
pub fn closes_all(open: &[Token], rest: &[Token]) -> bool {
    let mut due: Vec<Kind> = open
        .iter()
        .filter_map(|token| token.kind.closer())
        .collect();
    for token in rest {
        if due.is_empty() {
            break;
        }
        due.extend(token.kind.closer());
        if token.kind.is_closer() && due.pop() != Some(token.kind) {
            return false;
        }
    }
    due.is_empty()
}
