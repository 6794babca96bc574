//! The `eval` and `conf` blocks of Elsa's files. The first term of each is a term of the program,
//! and its steps are for `check`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{
    lexer::lex,
    token::{Kind, Token},
};
use crate::{
    language::Dialect,
    syntax::{Diagnostic, Span, quoted},
};

pub struct Block {
    pub name: String,
    /// Whether it is an `eval`, which must come to a normal form.
    pub must_finish: bool,
    pub first: Range<usize>,
    pub steps: Vec<BlockStep>,
}

pub struct BlockStep {
    pub relation: Relation,
    /// Whether the operator points left, as `<b=` does.
    pub is_backwards: bool,
    pub ends_in: Option<NormalForm>,
    pub operator: Range<usize>,
    pub term: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Alpha,
    Definitions,
    Eta,
    Step(Choice),
    Steps(Choice),
    Normalises,
}

/// Which redex a step contracts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Any,
    Normal,
    Applicative,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NormalForm {
    Strong,
    Weak,
    Head,
}

/// With whether each can point left.
const RELATIONS: [(&str, Relation, bool); 10] = [
    ("a", Relation::Alpha, false),
    ("d", Relation::Definitions, false),
    ("e", Relation::Eta, true),
    ("b", Relation::Step(Choice::Any), true),
    ("n", Relation::Step(Choice::Normal), true),
    ("p", Relation::Step(Choice::Applicative), true),
    ("*", Relation::Steps(Choice::Any), true),
    ("n*", Relation::Steps(Choice::Normal), true),
    ("p*", Relation::Steps(Choice::Applicative), true),
    ("~", Relation::Normalises, false),
];

fn starts_block(tokens: &[Token], text: &str) -> bool {
    matches!(tokens, [word, name, colon, ..] if matches!(word.text(text), "eval" | "conf") && name.kind == Kind::Name && colon.kind == Kind::Colon)
}

pub fn has_blocks(text: &str) -> bool {
    (text.contains("eval") || text.contains("conf"))
        && lex(text, Dialect::Pure)
            .windows(3)
            .any(|it| starts_block(it, text))
}

pub fn blocks_of(text: &str) -> Result<Vec<Block>, Diagnostic> {
    take_blocks(&mut lex(text, Dialect::Pure), text)
}

/// Leaves the definitions and each block's first term, with `;;` between them. Layout means nothing.
pub(super) fn take_blocks(tokens: &mut Vec<Token>, text: &str) -> Result<Vec<Block>, Diagnostic> {
    let (mut blocks, mut kept, mut next) = (Vec::<Block>::new(), Vec::new(), 0);
    let mut seen = FxHashMap::default();
    let mut is_in_block = false;
    while let Some(&token) = tokens.get(next) {
        let (word, is_block) = (token.text(text), starts_block(&tokens[next..], text));
        next += 1;
        if is_block || word == "let" {
            let name = tokens[next];
            if let Some(first) = seen.insert((is_block, name.text(text)), name.span) {
                return Err(twice(name.text(text), is_block, first, name.span));
            }
            kept.push(Token {
                kind: Kind::DoubleSemicolon,
                ..token
            });
            if is_block {
                let start = tokens[next + 1].span.end as usize;
                blocks.push(Block {
                    name: name.text(text).to_owned(),
                    must_finish: word == "eval",
                    first: start..start,
                    steps: Vec::new(),
                });
                next += 2;
            } else {
                kept.push(token);
            }
            is_in_block = is_block;
            continue;
        }
        is_in_block &= !matches!(token.kind, Kind::DoubleSemicolon | Kind::EndOfText);
        if let Some(block) = blocks.last_mut().filter(|_| is_in_block) {
            if word.starts_with(['=', '<']) {
                let step = step_at(token, text)?;
                next += tokens[next..]
                    .iter()
                    .take_while(|it| {
                        it.kind != Kind::EndOfText && (it.span.start as usize) < step.operator.end
                    })
                    .count();
                block.steps.push(step);
                continue;
            } else if let Some(step) = block.steps.last_mut() {
                step.term.end = token.span.end as usize;
                continue;
            }
            block.first.end = token.span.end as usize;
        }
        kept.push(Token {
            is_in_column_zero: token.kind == Kind::EndOfText,
            ..token
        });
    }
    if let Some(empty) = blocks.iter().find(|it| it.first.is_empty()) {
        let mistake = Diagnostic::error(format!("the block {} has no term", quoted(&empty.name)));
        return Err(mistake.at(seen[&(true, &*empty.name)], "expected a term after its `:`"));
    }
    *tokens = kept;
    Ok(blocks)
}

fn twice(name: &str, is_block: bool, first: Span, again: Span) -> Diagnostic {
    let what = if is_block { "the block " } else { "" };
    Diagnostic::error(format!("{what}{} is defined twice", quoted(name)))
        .at(again, "expected another name")
        .at(first, "first defined here")
}

fn step_at(token: Token, text: &str) -> Result<BlockStep, Diagnostic> {
    let start = token.span.start as usize;
    let is_backwards = text[start..].starts_with('<');
    let read = || {
        let rest = &text[start + 1..text.floor_char_boundary(start + 7)];
        let (inside, _) = rest.split_once(if is_backwards { '=' } else { '>' })?;
        let (sign, ends_in) = match inside.split_once(':').filter(|_| !is_backwards) {
            Some((sign, "s")) => (sign, Some(NormalForm::Strong)),
            Some((sign, "w")) => (sign, Some(NormalForm::Weak)),
            Some((sign, "h")) => (sign, Some(NormalForm::Head)),
            _ => (inside, None),
        };
        let (_, relation, _) = RELATIONS
            .into_iter()
            .find(|it| it.0 == sign && (it.2 || !is_backwards))?;
        let end = start + inside.len() + 2;
        Some(BlockStep {
            relation,
            is_backwards,
            ends_in,
            operator: start..end,
            term: end..end,
        })
    };
    read().ok_or_else(|| {
        Diagnostic::error("this is none of Elsa's step operators")
            .at(token.span, "")
            .help("they are =a>, =b>, =d>, =e>, =n>, =p>, =*>, =n*>, =p*> and =~>, each perhaps with :s, :w or :h before the >")
            .help("those that point left are <b=, <e=, <n=, <p=, <*=, <n*= and <p*=")
    })
}
