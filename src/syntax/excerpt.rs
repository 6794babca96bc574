//! Pieces of the user's text, made safe and short enough to show.

use std::{borrow::Cow, ops::Range};

use super::source::{Source, Span, line_start};

/// A longer line is shown only around its mark.
const LINE_CHARACTERS: usize = 120;
const CHARACTERS_BEFORE_MARK: usize = 50;

/// Replaces each character that could command a terminal or reorder a line by an ASCII escape.
pub fn visible(text: &str) -> Cow<'_, str> {
    escaped(text, is_unsafe, |it| it.escape_default().to_string())
}

/// The same JSON, with escapes for those of them that JSON allows in a string.
pub fn visible_json(json: &str) -> Cow<'_, str> {
    let is_raw = |character| character > '~' && is_unsafe(character);
    escaped(json, is_raw, |it| format!("\\u{:04x}", u32::from(it)))
}

fn escaped(text: &str, is_raw: impl Fn(char) -> bool, escape: fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(&is_raw) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    for character in text.chars() {
        if is_raw(character) {
            shown += &escape(character);
        } else {
            shown.push(character);
        }
    }
    Cow::Owned(shown)
}

fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        )
}

/// One line of a program, or a window on it, with the places that are marked there.
pub(super) struct Excerpt {
    pub line: usize,
    pub text: String,
    /// The index of each span that starts here, and its bytes in `text`.
    pub marks: Vec<(usize, Range<usize>)>,
    /// The bytes of the program that are shown.
    window: Range<usize>,
}

impl Excerpt {
    /// The excerpts that show where the spans start, in the order of the text.
    pub fn around(source: &Source, spans: impl Iterator<Item = Span>) -> Vec<Self> {
        let text = source.text.as_str();
        let mut excerpts: Vec<Self> = Vec::new();
        for (index, span) in spans.enumerate() {
            let start = text.floor_char_boundary(span.start as usize);
            let shows_start =
                |excerpt: &Self| (excerpt.window.start..=excerpt.window.end).contains(&start);
            let found = excerpts.iter().position(shows_start).unwrap_or_else(|| {
                excerpts.push(Self::new(source, start));
                excerpts.len() - 1
            });
            let excerpt = &mut excerpts[found];
            let end = text
                .ceil_char_boundary(span.end as usize)
                .clamp(start, excerpt.window.end);
            let shown_until = |offset: usize| shown(text, excerpt.window.start..offset).len();
            excerpt
                .marks
                .push((index, shown_until(start)..shown_until(end)));
        }
        excerpts.sort_by_key(|excerpt| excerpt.window.start);
        excerpts
    }

    fn new(source: &Source, mark: usize) -> Self {
        let text = source.text.as_str();
        let line_end = text[mark..]
            .find('\n')
            .map_or(text.len(), |length| mark + length);
        let end_from = |start: usize| {
            let cut = text[start..line_end].char_indices().nth(LINE_CHARACTERS);
            cut.map_or(line_end, |(length, _)| start + length)
        };
        let mut start = line_start(text, mark);
        if end_from(start) < line_end {
            let before = text[start..mark]
                .char_indices()
                .nth_back(CHARACTERS_BEFORE_MARK);
            start += before.map_or(0, |(skipped, _)| skipped);
        }
        let window = start..end_from(start);
        // The last space gives a mark at the end of the line something to stand under.
        let ending = if window.end < line_end { "..." } else { " " };
        Self {
            line: source.position(mark as u32).0,
            text: shown(text, window.clone()) + ending,
            marks: Vec::new(),
            window,
        }
    }
}

fn shown(text: &str, bytes: Range<usize>) -> String {
    let is_cut = bytes.start > 0 && !text[..bytes.start].ends_with('\n');
    let opening = if is_cut { "..." } else { "" };
    format!("{opening}{}", visible(&text[bytes].replace('\t', "    ")))
}
