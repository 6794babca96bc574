//! The lines of a program's text or of its library's, found once so that any of them is at hand.

use std::ops::Range;

use crate::{
    language::{HIDDEN, Program},
    print::Role,
};

pub struct Lines {
    starts: Vec<usize>,
    end: usize,
    /// The text with its comments blanked.
    code: String,
}

impl Lines {
    pub fn of(text: &str, program: &Program) -> Self {
        let (text, language) = (text.trim_end(), &program.language);
        let later_starts = text.match_indices('\n').map(|(end, _)| end + 1);
        Self {
            starts: [0].into_iter().chain(later_starts).collect(),
            end: text.len(),
            code: language.without_comments(text),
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

    /// How many lines come before the first that has code.
    pub fn heading(&self) -> usize {
        self.code
            .find(|it: char| !it.is_whitespace())
            .map_or(0, |at| self.index_of(at))
    }

    /// These bytes of one line of `text` in stretches, each with its role. A comment is an elision.
    pub fn stretches(
        &self,
        text: &str,
        bytes: Range<usize>,
        program: &Program,
    ) -> Vec<(Range<usize>, Role)> {
        let is_in_word = |it: char| it.is_alphanumeric() && it != 'λ' || it == '_' || it == '\'';
        let role_of = |at: usize, letter: char| match self
            .code
            .as_bytes()
            .get(at)
            .map(|&it| char::from(it))
        {
            Some(HIDDEN) => Role::Literal,
            Some(' ') if !letter.is_whitespace() => Role::Elision,
            _ if is_in_word(letter) => Role::Variable,
            _ if letter.is_whitespace() || "()[]{},;".contains(letter) => Role::Punctuation,
            _ => Role::Operator,
        };
        let mut stretches: Vec<(Range<usize>, Role)> = Vec::new();
        for (at, letter) in text[bytes.clone()]
            .char_indices()
            .map(|(at, it)| (bytes.start + at, it))
        {
            let (end, role) = (at + letter.len_utf8(), role_of(at, letter));
            match stretches.last_mut() {
                Some((last, own)) if *own == role => last.end = end,
                _ => stretches.push((at..end, role)),
            }
        }
        for (word, role) in stretches
            .iter_mut()
            .filter(|(_, role)| *role == Role::Variable)
        {
            *role = match &text[word.clone()] {
                word if program.language.is_keyword(word) => Role::Keyword,
                word if word.starts_with(|it: char| it.is_ascii_digit()) => Role::Literal,
                word if word.starts_with(char::is_uppercase)
                    && program.language.full().is_some() =>
                {
                    Role::Type
                }
                _ => Role::Variable,
            };
        }
        stretches
    }
}
