//! Which words are keywords. That depends on the dialect, and on what the program binds.

use super::{
    dialect::Dialect,
    lexer::normal_word,
    token::{Kind, Token},
};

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
    let soft = |index: usize| as_soft_word(*tokens.get(index)?, text);
    if (0..tokens.len()).all(|index| soft(index).is_none()) {
        return;
    }
    let as_keyword = |index: usize| soft(index).map_or(tokens[index].kind, |(_, kind)| kind);
    let mut bind = |index: usize| {
        own.extend(
            soft(index)
                .map(|(word, _)| word)
                .filter(|word| !own.contains(word)),
        );
    };
    // Runs of patterns are scanned once each, which keeps this linear.
    let (mut parameters_until, mut head_until) = (0, 0);
    for index in 0..tokens.len() - 1 {
        let (kind, next) = (as_keyword(index), tokens[index + 1].kind);
        // An `end` may close the left side of a comparison.
        let is_bound = next.binds() || matches!(next, Kind::Assign | Kind::Colon | Kind::MapsTo);
        if is_bound && kind != Kind::End {
            bind(index);
        }
        if index >= parameters_until && matches!(kind, Kind::Fun | Kind::Mu) {
            parameters_until = end_of_patterns(tokens, index + 1, true);
            if matches!(
                tokens[parameters_until].kind,
                Kind::Arrow | Kind::DoubleArrow | Kind::Dot
            ) {
                (index + 1..parameters_until).for_each(&mut bind);
            }
        }
        let before = index.checked_sub(1).map(as_keyword);
        let is_after_let = before.is_some_and(|kind| kind.starts_bindings() || kind == Kind::Rec);
        let may_be_head = is_after_let
            || tokens[index].is_in_column_zero
            || matches!(before, Some(Kind::Comma | Kind::AndWord));
        if index >= head_until && may_be_head {
            head_until = end_of_patterns(tokens, index, false);
            if tokens[head_until].kind.binds() {
                // In `val x =`, `and x =` and `def x =` the first word leads to the binding.
                let leads = match kind {
                    Kind::Val => true,
                    Kind::AndWord | Kind::Let | Kind::End => {
                        !is_after_let && index > 0 || kind == Kind::Let
                    }
                    _ => before == Some(Kind::Comma),
                };
                let first = index + usize::from(leads && head_until > index + 1);
                (first..head_until).for_each(&mut bind);
            }
        }
    }
}

/// The index of the first token from `start` that cannot be a part of a run of patterns.
pub fn end_of_patterns(tokens: &[Token], start: usize, takes_commas: bool) -> usize {
    let (mut depth, mut has_type) = (0_usize, false);
    for (index, token) in tokens.iter().enumerate().skip(start) {
        if index > start && depth == 0 && token.is_in_column_zero {
            return index;
        }
        match token.kind {
            Kind::Name | Kind::Wildcard | Kind::Skip | Kind::Diamond => {}
            Kind::OpenRound | Kind::OpenAngle | Kind::Less | Kind::TupleLess => depth += 1,
            Kind::CloseRound | Kind::CloseAngle | Kind::Greater if depth > 0 => depth -= 1,
            Kind::Comma if depth > 0 || takes_commas => {}
            Kind::Colon => has_type = true,
            Kind::Ref | Kind::Star | Kind::Times | Kind::Plus if has_type => {}
            Kind::Arrow if has_type && (depth > 0 || !takes_commas) => {}
            // The `=` of `f (a = b)` binds nothing, so point at what is still open.
            _ if depth > 0 && token.kind.binds() => return index - 1,
            _ => return index,
        }
    }
    tokens.len() - 1
}
