//! A program's text, and the name that messages call it by.

use super::tree::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// A path as the user gave it, or a stand-in such as `<stdin>`.
    pub name: String,
    /// Decoded, with `\n` for every line end. Spans count its bytes.
    pub text: String,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            text: with_plain_line_ends(text.trim_start_matches('\u{feff}')),
        }
    }

    /// The line and column of a byte, both from 1. Columns count characters.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(offset as usize)];
        let line = before.bytes().filter(|byte| *byte == b'\n').count() + 1;
        let column = before[line_start(before, before.len())..].chars().count() + 1;
        (line, column)
    }

    /// A line, counted from 1, without its line end.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let mut lines = self.text.split_inclusive('\n');
        let start: usize = lines
            .by_ref()
            .take(line.checked_sub(1)?)
            .map(str::len)
            .sum();
        let length = lines.next()?.trim_end_matches('\n').len();
        Some(Span::of(start..start + length))
    }
}

/// Where the line that holds `offset`, a character boundary, starts.
pub(super) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |end| end + 1)
}

pub(super) fn with_plain_line_ends(text: &str) -> String {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}
