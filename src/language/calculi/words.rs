//! Which words are keywords. That depends on the dialect, and on what the program binds.

use rustc_hash::FxHashSet;

use super::{
    lexer::normal_word,
    token::{Kind, Token},
};
use crate::language::Dialect;

/// The words that only some spellings use. A program that binds one has it as a name.
const SOFT_WORDS: [(&str, Kind); 11] = [
    ("fn", Kind::Fun),
    ("lambda", Kind::Fun),
    ("mu", Kind::Mu),
    ("val", Kind::Val),
    ("end", Kind::End),
    ("and", Kind::AndWord),
    ("def", Kind::Let),
    ("new", Kind::Ref),
    ("var", Kind::Ref),
    ("mkref", Kind::Ref),
    ("newvar", Kind::NewVar),
];

/// The kind of a word that is a keyword in every program outside the `pure` dialect.
pub fn keyword(word: &str) -> Option<Kind> {
    Some(match word {
        "_" => Kind::Wildcard,
        "true" | "True" => Kind::True,
        "false" | "False" => Kind::False,
        "skip" => Kind::Skip,
        "nil" => Kind::Nil,
        "error" => Kind::Error,
        "typeerror" => Kind::TypeError,
        "fun" => Kind::Fun,
        "let" | "decl" => Kind::Let,
        "letrec" => Kind::LetRec,
        "rec" => Kind::Rec,
        "in" => Kind::In,
        "if" => Kind::If,
        "then" => Kind::Then,
        "else" => Kind::Else,
        "while" => Kind::While,
        "do" => Kind::Do,
        "done" => Kind::Done,
        "sumcase" => Kind::SumCase,
        "listcase" => Kind::ListCase,
        "of" => Kind::Of,
        "ref" => Kind::Ref,
        "not" => Kind::Not,
        "div" => Kind::Div,
        "mod" => Kind::Mod,
        "rem" => Kind::Rem,
        _ => return None,
    })
}

pub fn soft_word(word: &str) -> Option<(&'static str, Kind)> {
    SOFT_WORDS.into_iter().find(|(soft, _)| *soft == word)
}

/// Gives the keywords their kinds, all but the soft ones.
pub fn mark_keywords(tokens: &mut [Token], text: &str, dialect: Dialect) {
    for token in tokens {
        match token.kind {
            Kind::Name => {
                let word = normal_word(token.text(text));
                if dialect != Dialect::Pure || matches!(&*word, "let" | "in" | "_") {
                    token.kind = keyword(&word).unwrap_or(Kind::Name);
                }
            }
            Kind::Tilde if dialect == Dialect::Calcf => token.kind = Kind::Not,
            _ => {}
        }
    }
}

/// Gives the soft words their kinds as keywords, except those that the program has as names.
pub fn mark_soft_words(tokens: &mut [Token], text: &str, dialect: Dialect, own: &[&str]) {
    for token in tokens.iter_mut().filter(|_| dialect != Dialect::Pure) {
        if let Some((word, kind)) = as_soft_word(*token, text)
            && !own.contains(&word)
        {
            token.kind = kind;
        }
    }
}

fn as_soft_word(token: Token, text: &str) -> Option<(&'static str, Kind)> {
    (token.kind == Kind::Name).then(|| soft_word(&normal_word(token.text(text))))?
}

/// Adds to `own` the soft words that these tokens bind.
pub fn find_own_words(tokens: &[Token], text: &str, own: &mut Vec<&'static str>) {
    let soft = |token: &Token| as_soft_word(*token, text);
    if tokens.iter().all(|token| soft(token).is_none()) {
        return;
    }
    let as_keyword = |token: &Token| soft(token).map_or(token.kind, |(_, kind)| kind);
    let kinds: Vec<Kind> = tokens.iter().map(as_keyword).collect();
    for (word, _) in bound(tokens, &kinds).filter_map(|index| soft(&tokens[index])) {
        if !own.contains(&word) {
            own.push(word);
        }
    }
}

/// The words that these tokens seem to bind, whether or not they parse.
pub fn bound_words<'a>(tokens: &[Token], text: &'a str) -> FxHashSet<&'a str> {
    let kinds: Vec<Kind> = tokens.iter().map(|token| token.kind).collect();
    bound(tokens, &kinds)
        .map(|index| tokens[index].text(text))
        .collect()
}

fn bound(tokens: &[Token], kinds: &[Kind]) -> impl Iterator<Item = usize> {
    (before_signs(kinds))
        .chain(function_parameters(tokens, kinds))
        .chain(binding_heads(tokens, kinds))
}

/// The tokens directly before `=` and its like, but for an `end`, which may close the left side of
/// a comparison.
fn before_signs(kinds: &[Kind]) -> impl Iterator<Item = usize> {
    let is_sign =
        |kind: Kind| kind.binds() || matches!(kind, Kind::Assign | Kind::Colon | Kind::MapsTo);
    (0..kinds.len() - 1)
        .filter(move |index| kinds[*index] != Kind::End && is_sign(kinds[index + 1]))
}

fn function_parameters(tokens: &[Token], kinds: &[Kind]) -> Vec<usize> {
    let mut parameters = Vec::new();
    let mut scanned = 0;
    for (index, kind) in kinds.iter().enumerate() {
        if index >= scanned && matches!(kind, Kind::Fun | Kind::Mu) {
            scanned = end_of_patterns(tokens, index + 1, true);
            if matches!(kinds[scanned], Kind::Arrow | Kind::DoubleArrow | Kind::Dot) {
                parameters.extend(index + 1..scanned);
            }
        }
    }
    parameters
}

/// The tokens on the left of the `=` of a binding or an equation.
fn binding_heads(tokens: &[Token], kinds: &[Kind]) -> Vec<usize> {
    let mut heads = Vec::new();
    let (mut scanned, mut open_lets, mut before) = (0, 0_usize, Kind::DoubleSemicolon);
    for (index, &kind) in kinds.iter().enumerate() {
        let is_after_let = before.starts_bindings() || before == Kind::Rec;
        let may_be_head = is_after_let
            || tokens[index].is_in_column_zero
            || matches!(before, Kind::Comma | Kind::AndWord);
        if index >= scanned && may_be_head {
            scanned = end_of_patterns(tokens, index, false);
            // In `val x =`, `def x =` and `and x =` the first word only leads to the binding.
            let leads = match kind {
                Kind::Val | Kind::Let | Kind::NewVar => true,
                Kind::AndWord | Kind::End => open_lets > 0 && !is_after_let,
                _ => before == Kind::Comma,
            };
            if kinds[scanned].binds() {
                let first = if leads && scanned > index + 1 {
                    index + 1
                } else {
                    index
                };
                heads.extend(first..scanned);
            }
        }
        match kind {
            Kind::In => open_lets = open_lets.saturating_sub(1),
            Kind::DoubleSemicolon => open_lets = 0,
            _ if kind.starts_bindings() => open_lets += 1,
            _ => {}
        }
        before = kind;
    }
    heads
}

/// The index of the first token from `start` that cannot be a part of a run of patterns.
pub fn end_of_patterns(tokens: &[Token], start: usize, takes_commas: bool) -> usize {
    let (mut depth, mut angles, mut has_type) = (0_usize, 0_usize, false);
    for (index, token) in tokens.iter().enumerate().skip(start) {
        if index > start && depth == 0 && token.is_in_column_zero {
            return index;
        }
        // Between brackets a pattern never follows a name, as `y` does in `(val y, x)`.
        let follows_name = depth > 0 && !has_type && tokens[index - 1].kind == Kind::Name;
        match token.kind {
            kind if follows_name && kind.starts_pattern() => return index,
            Kind::Name | Kind::Wildcard | Kind::Skip | Kind::Diamond => {}
            Kind::OpenRound | Kind::OpenAngle => depth += 1,
            Kind::Less | Kind::TupleLess => (depth, angles) = (depth + 1, angles + 1),
            Kind::CloseRound | Kind::CloseAngle if depth > angles => depth -= 1,
            Kind::Greater if angles > 0 => (depth, angles) = (depth - 1, angles - 1),
            Kind::Comma if depth > 0 || takes_commas => {}
            Kind::Colon => has_type = true,
            // The prime of `'a` is an unknown character to the lexer.
            Kind::Ref | Kind::Star | Kind::Times | Kind::Plus | Kind::Unknown if has_type => {}
            Kind::Arrow if has_type && (depth > 0 || !takes_commas) => {}
            // The `=` of `f (a = b)` binds nothing, so point at what is still open.
            _ if depth > 0 && token.kind.binds() => return index - 1,
            _ => return index,
        }
    }
    tokens.len() - 1
}
