//! A program's texts, the names that messages call them by, and places in them.

use std::{borrow::Cow, ops::Range};

/// What a text from the command line is called in messages.
pub const TERM_NAME: &str = "<term>";

/// Between a file's text and the term that is given for it. Every dialect ends an item there.
const BEFORE_GIVEN_TERM: &str = "\n;;\n";

/// Which of a program's texts: its file, its library, or one given beside it, counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SourceId(pub u32);

/// A range of bytes in one of a program's texts. The default is no place at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

impl SourceId {
    pub const FILE: Self = Self(0);
    pub const LIBRARY: Self = Self(u32::MAX);

    pub fn span(self, bytes: Range<usize>) -> Span {
        Span {
            source: self,
            start: bytes.start as u32,
            end: bytes.end as u32,
        }
    }
}

impl Span {
    /// From the start of this to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self {
            end: last.end,
            ..self
        }
    }

    /// The empty place just after it.
    pub fn after(self) -> Self {
        Self {
            start: self.end,
            ..self
        }
    }

    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether it marks some text of the program's own file.
    pub fn is_in_file(self) -> bool {
        self.source == SourceId::FILE && self.start < self.end
    }

    pub fn contains(self, inner: Self) -> bool {
        self.source == inner.source && self.start <= inner.start && inner.end <= self.end
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// A path as the user gave it, or a stand-in such as `<stdin>`.
    pub name: String,
    /// Decoded, with `\n` for every line end. Spans count its bytes.
    pub text: String,
    /// Where the term starts that is run in place of the file's own. It ends the text.
    term_start: Option<usize>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            text: with_plain_line_ends(text.trim_start_matches('\u{feff}')),
            term_start: None,
        }
    }

    /// The same file with `term` in place of its own terms, or with `None` as it stands.
    pub fn with_term(&self, term: Option<&str>) -> Self {
        let mut source = Self::new(&self.name, self.file_text());
        if let Some(term) = term {
            source.text += BEFORE_GIVEN_TERM;
            source.term_start = Some(source.text.len());
            source.text += &with_plain_line_ends(term);
        }
        source
    }

    pub fn file_text(&self) -> &str {
        let end = self.term_start.map(|start| start - BEFORE_GIVEN_TERM.len());
        &self.text[..end.unwrap_or(self.text.len())]
    }

    pub fn given_term(&self) -> Option<&str> {
        Some(&self.text[self.term_start?..])
    }

    /// Where the terms that are run may start: at the given term, or else anywhere.
    pub fn start_of_terms(&self) -> usize {
        self.term_start.unwrap_or(0)
    }

    /// With a text that has everything at the same byte, and may end sooner.
    pub fn rewritten(&self, text: String) -> Self {
        let term_start = self.term_start.filter(|start| *start <= text.len());
        Self {
            name: self.name.clone(),
            text,
            term_start,
        }
    }

    /// The file or the given term, whichever the user knows the span to be in, and its place there.
    pub fn home_of(&self, span: Span) -> (Cow<'_, Self>, Span) {
        let (home, start) = match self.term_start {
            None => return (Cow::Borrowed(self), span),
            Some(start) if span.start as usize >= start => {
                let text = self.text[start..].to_owned();
                (
                    Self {
                        text,
                        ..Self::new(TERM_NAME, "")
                    },
                    start,
                )
            }
            Some(_) => (self.with_term(None), 0),
        };
        let inside = |offset: u32| (offset as usize).saturating_sub(start).min(home.text.len());
        let span = span.source.span(inside(span.start)..inside(span.end));
        (Cow::Owned(home), span)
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
        Some(SourceId::FILE.span(start..start + length))
    }
}

/// Where the line that holds `offset`, a character boundary, starts.
pub fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |end| end + 1)
}

pub(super) fn with_plain_line_ends(text: &str) -> String {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}
