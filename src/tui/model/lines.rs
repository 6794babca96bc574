//! The lines of a program's text or of its library's, found once so that any of them is at hand.

use std::ops::Range;

use crate::language::Program;

pub struct Lines {
    starts: Vec<usize>,
    end: usize,
    /// The text with its comments blanked, where one can be longer than a line.
    code: Option<String>,
}

impl Lines {
    pub fn of(text: &str, program: &Program) -> Self {
        let (text, language) = (text.trim_end(), &program.language);
        let later_starts = text.match_indices('\n').map(|(end, _)| end + 1);
        Self {
            starts: [0].into_iter().chain(later_starts).collect(),
            end: text.len(),
            code: language.full().map(|_| language.without_comments(text)),
        }
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    /// The line that has this byte, from 0.
    pub fn index_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|start| *start <= offset) - 1
    }

    pub fn bytes(&self, index: usize) -> Range<usize> {
        self.starts[index]..self.starts.get(index + 1).map_or(self.end, |next| next - 1)
    }

    /// Whether these bytes of one line of `text` are all comment.
    pub fn is_comment(&self, text: &str, bytes: Range<usize>) -> bool {
        match &self.code {
            Some(code) => code.get(bytes).is_some_and(|it| it.trim().is_empty()),
            None => matches!(text[bytes].trim_start().get(..2), Some("--" | "//")),
        }
    }
}
