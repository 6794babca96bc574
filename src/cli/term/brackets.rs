//! Finds substitutions in the notations of the courses, which are no part of the grammar of terms.
//! The text has no comments, and every place is a range of its bytes.

use std::ops::Range;

use crate::{
    report::term::Bracket,
    syntax::{Diagnostic, SourceId},
};

pub const NOTATIONS: &str = "write `e [a/x, b/y]`, `e[x ↦ a]`, `e[x := a]` or `e/x ↦ a`";

const ARROWS: [&str; 5] = ["↦", "|->", "→", "->", ":="];

type Place = Range<usize>;

/// One simultaneous substitution.
pub struct Written {
    pub notation: Bracket,
    /// Each variable, and the term that replaces it.
    pub pairs: Vec<(Place, Place)>,
}

#[derive(Clone, Copy)]
pub struct Text<'a>(pub &'a str);

impl Text<'_> {
    pub fn trimmed(self, place: Place) -> Place {
        let end = place.start + self.0[place.clone()].trim_end().len();
        end - self.0[place.start..end].trim_start().len()..end
    }

    /// The characters that no bracket encloses, with the outermost brackets themselves.
    fn outermost(self, place: Place) -> impl Iterator<Item = (usize, char)> {
        let (start, mut depth) = (place.start, 0_usize);
        self.0[place].char_indices().filter_map(move |(at, sign)| {
            if ")]}⟩\u{232a}\u{3009}".contains(sign) {
                depth = depth.saturating_sub(1);
            }
            let is_outermost = depth == 0;
            if "([{⟨\u{2329}\u{3008}".contains(sign) {
                depth += 1;
            }
            is_outermost.then_some((start + at, sign))
        })
    }

    /// What is before the brackets that end the place, and what is between them.
    pub fn last_group(self, place: Place, brackets: [char; 2]) -> Option<(Place, Place)> {
        let mut signs = self.0[place.clone()].char_indices().rev();
        signs.next().filter(|(_, sign)| *sign == brackets[1])?;
        let mut depth = 1_usize;
        let (open, _) = signs.find(|&(_, sign)| {
            if sign == brackets[0] {
                depth -= 1;
            } else if sign == brackets[1] {
                depth += 1;
            }
            depth == 0
        })?;
        let open = place.start + open;
        Some((self.trimmed(place.start..open), open + 1..place.end - 1))
    }

    /// What is inside a place that is all in round brackets.
    pub fn inside_brackets(self, place: Place) -> Option<Place> {
        let (before, inside) = self.last_group(place, ['(', ')'])?;
        before.is_empty().then(|| self.trimmed(inside))
    }

    /// Whether a bracket after the place could not belong to just the end of it.
    pub fn is_one_piece(self, place: Place) -> bool {
        self.0[place.clone()].chars().all(is_in_word) || self.inside_brackets(place).is_some()
    }

    /// The term, and the substitutions after it in the order in which they are made.
    pub fn split(self) -> Result<(Place, Vec<Written>), Diagnostic> {
        let (mut term, mut found) = (self.trimmed(0..self.0.len()), Vec::new());
        let mut rest = term.clone();
        loop {
            if let Some((before, written)) = self.last_substitution(rest.clone())? {
                found.push(written);
                (term, rest) = (before.clone(), before);
            } else if let Some(inside) = self.inside_brackets(rest) {
                rest = inside;
            } else {
                found.reverse();
                return Ok((term, found));
            }
        }
    }

    fn last_substitution(self, place: Place) -> Result<Option<(Place, Written)>, Diagnostic> {
        let slashes = self.outermost(place.clone()).filter(|it| it.1 == '/');
        let is_start = |&(at, _): &(usize, char)| {
            let found = self.name_and_arrow(at + 1..place.end);
            found.is_some_and(|(_, arrow, _)| arrow != ":=")
        };
        if let Some((slash, _)) = slashes.filter(is_start).last() {
            let written = Written {
                notation: Bracket::Stroke,
                ..self.pairs(slash + 1..place.end)?
            };
            return Ok(Some((self.trimmed(place.start..slash), written)));
        }
        let Some((before, inside)) = self.last_group(place, ['[', ']']) else {
            return Ok(None);
        };
        // Any other bracket is a list.
        let is_meant = self.name_and_arrow(inside.clone()).is_some()
            || self.outermost(inside.clone()).any(|it| it.1 == '/');
        is_meant
            .then(|| Ok((before, self.pairs(inside)?)))
            .transpose()
    }

    /// The parts of `x ↦ a`.
    pub fn name_and_arrow(self, place: Place) -> Option<(Place, &'static str, Place)> {
        let start = place.end - self.0[place.clone()].trim_start().len();
        let after = self.0[start..place.end].trim_start_matches(is_in_word);
        let (name, after) = (start..place.end - after.len(), after.trim_start());
        let arrow = ARROWS.into_iter().find(|arrow| after.starts_with(arrow))?;
        let term = place.end - after.len() + arrow.len()..place.end;
        (!name.is_empty()).then_some((name, arrow, term))
    }

    /// The parts of `a/x`.
    pub fn slash_and_name(self, place: Place) -> Option<(Place, Place)> {
        let text = self.0[place.clone()].trim_end();
        let before = text.trim_end_matches(is_in_word);
        let term = before.trim_end().strip_suffix('/')?;
        let name = place.start + before.len()..place.start + text.len();
        let is_slash = !name.is_empty() && !term.ends_with('\\');
        is_slash.then_some((name, place.start..place.start + term.len()))
    }

    /// A comma may also be one of a `let` or of `<a, b>`, so a pair is known by its variable.
    pub fn pairs(self, place: Place) -> Result<Written, Diagnostic> {
        let commas = self.outermost(place.clone()).filter(|it| it.1 == ',');
        let ends = Vec::from_iter(commas.map(|(at, _)| at).chain([place.end]));
        let notation = match self.name_and_arrow(place.clone()) {
            Some((_, ":=", _)) => Bracket::Assignment,
            Some(_) => Bracket::Arrow,
            None => Bracket::Slash,
        };
        let (mut pairs, mut start) = (Vec::new(), place.start);
        for &end in &ends {
            let pair = if notation == Bracket::Slash {
                self.slash_and_name(start..end)
            } else if end == place.end || self.name_and_arrow(end + 1..place.end).is_some() {
                (self.name_and_arrow(start..end)).map(|(name, _, term)| (name, term))
            } else {
                None
            };
            if let Some(pair) = pair {
                pairs.push(pair);
                start = end + 1;
            }
        }
        if start <= place.end {
            let place = SourceId::FILE.span(self.trimmed(start..place.end));
            let mistake = Diagnostic::error("this does not say which variable it replaces");
            let label = "expected a term, `/` and a variable";
            return Err(mistake.at(place, label).help(NOTATIONS));
        }
        Ok(Written { notation, pairs })
    }
}

pub fn is_in_word(sign: char) -> bool {
    sign.is_alphanumeric() && !"λ𝜆".contains(sign) || "_'′’″".contains(sign)
}
