//! One line of working, and the ways of reading it: with or without a label, and a remark.

use std::ops::Range;

use crate::language::working::{Arrow, blank, last_paragraph};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    Alpha,
    Beta,
    Delta,
    Eta,
}

const LABELS: [(Label, [&str; 3]); 4] = [
    (Label::Alpha, ["α", "alpha", "a"]),
    (Label::Beta, ["β", "beta", "b"]),
    (Label::Delta, ["δ", "delta", "d"]),
    (Label::Eta, ["η", "eta", "e"]),
];

/// What follows one arrow, up to the next.
pub struct Line {
    /// Of the arrow, or of the state if that starts on a later line. From 1.
    pub number: usize,
    /// The byte of the source at which the text of each reading starts.
    pub start: usize,
    /// The likeliest first. The line is right if one of them is.
    pub readings: Vec<Reading>,
}

#[derive(Clone)]
pub struct Reading {
    pub label: Option<Label>,
    pub is_many: bool,
    /// With spaces in place of what is no part of the state.
    pub text: String,
}

impl Line {
    /// With `may_have_store`, brackets that hold a `↦` are never a remark.
    pub fn new(arrow: &Arrow, text: &str, number: usize, may_have_store: bool) -> Self {
        let whole = Reading {
            label: None,
            is_many: arrow.is_many,
            text: text.to_owned(),
        };
        let mut readings = Vec::new();
        for reading in labelled(&whole).into_iter().chain([whole]) {
            let bare = without_remarks(&reading.text, may_have_store);
            let bare = (bare != reading.text && !bare.trim().is_empty()).then_some(Reading {
                text: bare,
                ..reading
            });
            readings.extend(bare.into_iter().chain([reading]));
        }
        let is_trailing = !arrow.starts_line
            && readings[0]
                .text
                .lines()
                .next()
                .is_none_or(|it| it.trim().is_empty());
        Self {
            number: number + usize::from(is_trailing && text.contains('\n')),
            start: arrow.place.end,
            readings,
        }
    }

    /// Its state on one line, for a message.
    pub fn written(&self) -> String {
        let lines = self.readings[0].text.lines().map(str::trim);
        Vec::from_iter(lines.filter(|it| !it.is_empty())).join(" ")
    }

    /// Whether its state goes on at the margin after an empty line, as another term would start.
    pub fn runs_on(&self) -> bool {
        last_paragraph(self.readings[0].text.trim()).is_some()
    }
}

/// `β`, `_β`, `_{β}` and `β*`, and the `b>` and `*>` that make Elsa's operators of a `=`.
fn labelled(whole: &Reading) -> Option<Reading> {
    let text = whole.text.trim_start_matches(['_', '{']);
    let named = LABELS.iter().find_map(|(label, names)| {
        Some((
            Some(*label),
            names.iter().find_map(|it| text.strip_prefix(it))?,
        ))
    });
    let (label, after) = named.or_else(|| {
        text.strip_prefix('~')
            .or(text.starts_with('>').then_some(text))
            .map(|it| (None, it))
    })?;
    let rest = after.trim_start_matches(['}', '*', '∗', '>']);
    let signs = &after[..after.len() - rest.len()];
    let is_greek = !text.starts_with(|it: char| it.is_ascii());
    if !(is_greek || rest.starts_with(char::is_whitespace)) || rest.trim().is_empty() {
        return None;
    }
    let is_one = label.is_some() && signs == ">";
    let mut text = whole.text.clone();
    blank(&mut text, 0..whole.text.len() - rest.len());
    Some(Reading {
        label,
        is_many: !is_one && (whole.is_many || signs.contains(['*', '∗'])),
        text,
    })
}

fn without_remarks(text: &str, may_have_store: bool) -> String {
    let mut bare = text.to_owned();
    let first = text.len() - text.trim_start().len();
    if text[first..].starts_with('{')
        && let Some(length) = text[first..].find('}')
        && !text[first + length + 1..].trim().is_empty()
    {
        blank(&mut bare, first..first + length + 1);
    }
    let mut start = 0;
    for line in bare.clone().split_inclusive('\n') {
        let dashes = line
            .match_indices("-- ")
            .map(|(at, _)| at)
            .find(|&at| at == 0 || line[..at].ends_with(char::is_whitespace));
        let kept = line[..dashes.unwrap_or(line.len())].trim_end();
        let remark = last_brackets(kept).filter(|it| {
            let before = &kept[..it.start];
            let is_store = may_have_store
                && kept[it.clone()].starts_with('[')
                && super::claim::starts_with_binding(&kept[it.start + 1..]);
            !before.trim().is_empty()
                && (before.ends_with("  ") || before.ends_with('\t'))
                && !is_store
        });
        blank(
            &mut bare,
            start + remark.map_or(kept.len(), |it| it.start)
                ..start + line.trim_end().len().max(kept.len()),
        );
        start += line.len();
    }
    bare
}

/// The `(…)` or `[…]` that ends the text.
pub fn last_brackets(text: &str) -> Option<Range<usize>> {
    let mut depth = 0_usize;
    for (at, character) in text.char_indices().rev() {
        depth += usize::from(matches!(character, ')' | ']'));
        if matches!(character, '(' | '[') && depth == 1 {
            return Some(at..text.len());
        }
        depth = depth
            .checked_sub(usize::from(matches!(character, '(' | '[')))
            .filter(|it| *it > 0)?;
    }
    None
}
