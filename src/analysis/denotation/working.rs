//! Writes down each use of an equation as the semantics makes it, so the lines cannot disagree with
//! the result. A denotation that an equation needs is worked out under it, one level in.

use serde::Serialize;

use super::{
    domain::Denoted,
    equations::{Right, Semantics},
    metalanguage::Metalanguage,
};

#[derive(Serialize)]
pub struct Line {
    pub level: usize,
    pub text: String,
}

pub struct Working<'a> {
    pub lines: Vec<Line>,
    writer: Metalanguage<'a>,
    level: usize,
}

impl<'a> Working<'a> {
    pub fn new(writer: Metalanguage<'a>) -> Self {
        Self {
            lines: Vec::new(),
            writer,
            level: 0,
        }
    }

    /// Adds a line, then the names that it is the first to use. Gives the bytes that they take.
    fn add(&mut self, text: String) -> usize {
        let (mut bytes, names) = (0, std::mem::take(&mut self.writer.definitions));
        let names = names.into_iter().map(|it| format!("  where {it}"));
        for mut text in [text].into_iter().chain(names) {
            self.writer.cut(&mut text);
            // The report makes a copy or two.
            bytes += 3 * (text.len() + size_of::<Line>());
            let level = self.level - 1;
            self.lines.push(Line { level, text });
        }
        bytes
    }
}

impl<'a> Semantics<'a> {
    /// As `finish`, for a semantics that keeps its working.
    #[cold]
    pub fn finish_aloud(&mut self, mut right: Right) -> Denoted {
        let mut first = None;
        let denoted = loop {
            let (term, environment) = match right {
                Right::Value(value) => break Ok(value),
                Right::Term(term, environment) => (term, environment),
            };
            self.write(|working| {
                let mut left = working.writer.denotation(term, &environment);
                if first.is_some() {
                    left.insert_str(0, "= ");
                } else {
                    first = Some(working.lines.len());
                    working.level += 1;
                }
                let bytes = working.add(left);
                let right = working.writer.right_side(term, &environment);
                bytes + right.map_or(0, |right| working.add(format!("= {right}")))
            });
            match self.equation(term, &environment) {
                Ok(next) => right = next,
                Err(stop) => break Err(stop),
            }
        };
        if let Some(first) = first {
            self.write(|working| {
                let result = working.writer.result(&denoted);
                let mut result = result.map(|result| format!("= {result}"));
                if working.lines.len() == first + 1
                    && let Some(result) = &mut result
                    && let Some(left) = working.lines.pop()
                {
                    *result = format!("{} {result}", left.text);
                }
                let bytes = result.map_or(0, |result| working.add(result));
                working.level -= 1;
                bytes
            });
        }
        denoted
    }

    /// What is written counts towards the memory limit.
    fn write(&mut self, write: impl FnOnce(&mut Working<'a>) -> usize) {
        let bytes = self.working.as_deref_mut().map_or(0, write);
        self.limits.memory = self.limits.memory.saturating_sub(bytes);
    }
}
