//! Reads a state as a student writes it: a term, with perhaps a store and a `where`.

use std::ops::Range;

use super::line::last_brackets;
use crate::{
    language::Program,
    syntax::{Diagnostic, Form, Name, SourceId, Span, TermId, Tree},
};

/// What may stand between a name and its term, longest first.
const GIVERS: [&str; 8] = ["|->", "->", ":=", "↦", "⟼", "→", "≡", "="];
const HIDDEN: u8 = crate::language::HIDDEN as u8;
const OPENING: [char; 4] = ['(', '[', '{', '⟨'];
const CLOSING: [char; 4] = [')', ']', '}', '⟩'];

pub struct Claim {
    /// Every name that a term of it does not bind itself is `Free`.
    pub tree: Tree,
    pub term: TermId,
    pub store: Option<Vec<(Name, TermId)>>,
    pub cells: Vec<(Name, TermId)>,
    /// Of its text, in bytes.
    pub length: usize,
}

impl Claim {
    /// The text starts at the byte `offset` of a file, which a mistake points into.
    pub fn read(text: &str, offset: usize, program: &Program) -> Result<Self, Diagnostic> {
        let mut reader = Reader {
            text: program.language.without_comments(text),
            whole: text,
            tree: Tree::default(),
            offset,
            program,
        };

        let store = reader.take_store()?;
        let cells = reader.take_cells()?;
        if store.is_some() {
            reader.blank_brackets_of_state();
        }
        let term = reader.term(0..reader.text.len())?;
        Ok(Self {
            tree: reader.tree,
            term,
            store,
            cells,
            length: text.trim().len(),
        })
    }

    /// What the cell of this name is said to hold.
    pub fn cell(&self, name: &Name) -> Option<TermId> {
        let cell = self.cells.iter().find(|(cell, _)| cell == name);
        cell.map(|&(_, content)| content)
    }
}

/// What has been read is overwritten with spaces, so that the rest keeps its place.
/// The insides of strings are too, and terms are read from `whole`.
struct Reader<'program> {
    text: String,
    whole: &'program str,
    tree: Tree,
    offset: usize,
    program: &'program Program,
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'′’".contains(character)
}

pub fn starts_with_binding(text: &str) -> bool {
    let (text, after_name) = (
        text.trim_start(),
        text.trim_start().trim_start_matches(is_in_name),
    );
    text.starts_with(char::is_alphabetic)
        && GIVERS
            .iter()
            .any(|it| after_name.trim_start().starts_with(it))
}

impl Reader<'_> {
    fn blank(&mut self, place: Range<usize>) {
        self.text
            .replace_range(place.clone(), &" ".repeat(place.len()));
    }

    fn span(&self, place: Range<usize>) -> Span {
        SourceId::FILE.span(self.offset + place.start..self.offset + place.end)
    }

    fn take_store(&mut self) -> Result<Option<Vec<(Name, TermId)>>, Diagnostic> {
        let square = self.square_store();
        let Some(open) = square
            .clone()
            .map(|it| it.start)
            .or_else(|| self.start_of_store())
        else {
            return Ok(None);
        };
        let Some(close) = square
            .map(|it| it.end - 1)
            .or_else(|| self.text.rfind('}').filter(|close| *close > open))
        else {
            let mistake = Diagnostic::error("this store is never closed");
            return Err(mistake.at(self.span(open..open + 1), "expected a `}` to match this"));
        };
        let store = self.bindings(open + 1..close)?;
        self.blank(self.start_of_name(open)..close + 1);
        Ok(Some(store))
    }

    /// `[l ↦ 0]` at the end. Two spaces or a comma must set off `[l = 0]`, which could be a list.
    fn square_store(&self) -> Option<Range<usize>> {
        let text = self.text.trim_end().trim_end_matches(['⟩', '>']);
        let place = last_brackets(text).filter(|it| text[it.clone()].starts_with('['))?;
        let (before, inside) = (&text[..place.start], &text[place.start + 1..]);
        let is_set_off = before.ends_with("  ")
            || before.trim_end().ends_with([',', 'σ'])
            || inside.contains(['↦', '⟼', '→'])
            || inside.contains("|->");
        let facts = self.program.dialect.facts();
        (is_set_off
            && starts_with_binding(inside)
            && !before.trim().is_empty()
            && !facts.is_by_need
            && !facts.is_pure)
            .then_some(place)
    }

    /// Where the `σ =` starts that names the store at `open`, or else `open`.
    fn start_of_name(&self, open: usize) -> usize {
        let before = self.text[..open].trim_end();
        let before = before
            .strip_suffix('=')
            .map_or(before, str::trim_end)
            .trim_end_matches(|it: char| it.is_numeric() || "'′_".contains(it));
        let name = ["σ", "store"].iter().find_map(|it| before.strip_suffix(it));
        name.filter(|it| !it.ends_with(is_in_name))
            .map_or(open, str::len)
    }

    /// Where there are records, it is the first thing in braces that starts with no field.
    fn start_of_store(&self) -> Option<usize> {
        if self.program.dialect.facts().is_calculus {
            return self.text.find('{');
        } else if self.program.dialect.facts().is_by_need {
            return None;
        }
        let variants = self.program.toplevel.variants.iter();
        let is_location = |name: &str| {
            !variants
                .clone()
                .flat_map(|it| &it.fields)
                .any(|field| **field == *name)
        };
        let mut braces = self.text.match_indices('{').map(|(at, _)| at);
        braces.find(|at| {
            self.binding_at(at + 1)
                .is_some_and(|(name, _)| is_location(&self.text[name]))
        })
    }

    fn take_cells(&mut self) -> Result<Vec<(Name, TermId)>, Diagnostic> {
        let word = "where";
        let starts_cells =
            |at: &usize| self.has_word(*at, word) && self.binding_at(at + word.len()).is_some();
        let Some(start) = self
            .text
            .match_indices(word)
            .map(|(at, _)| at)
            .find(starts_cells)
        else {
            return Ok(Vec::new());
        };
        // In `⟨e where x = a, {…}⟩` the cells end where the store was.
        let in_state = self
            .comma_before_last_bracket()
            .filter(|comma| *comma > start);
        let end = in_state.unwrap_or(self.text.len());
        let cells = self.bindings(start + word.len()..end)?;
        self.blank(start..end);
        Ok(cells)
    }

    fn comma_before_last_bracket(&self) -> Option<usize> {
        let inside = self
            .text
            .trim_end()
            .strip_suffix(['⟩', '\u{232a}', '\u{3009}', '>', ')'])?;
        Some(inside.trim_end().strip_suffix(',')?.len())
    }

    /// Leaves `e` of what was `⟨e, {…}⟩` or `e, {…}`.
    fn blank_brackets_of_state(&mut self) {
        let start = self.text.len() - self.text.trim_start().len();
        if let Some(comma) = self.comma_before_last_bracket()
            && let Some(after) =
                self.text[start..].strip_prefix(['⟨', '\u{2329}', '\u{3008}', '<', '('])
        {
            self.blank(start..self.text.len() - after.len());
            self.blank(comma..self.text.len());
        } else if let Some(term) = self.text.trim_end().strip_suffix([',', ';', '|']) {
            self.blank(term.len()..self.text.len());
        }
    }

    fn has_word(&self, at: usize, word: &str) -> bool {
        let after = self.text[at..].strip_prefix(word);
        after.is_some_and(|after| !after.starts_with(is_in_name))
            && !self.text[..at].ends_with(is_in_name)
    }

    /// If `name =` comes next: the name, and where its term starts.
    fn binding_at(&self, at: usize) -> Option<(Range<usize>, usize)> {
        let place_of = |rest: &str| self.text.len() - rest.len();
        let from_name = self.text[at..].trim_start();
        let after_name = from_name.trim_start_matches(is_in_name);
        let term = GIVERS
            .iter()
            .find_map(|giver| after_name.trim_start().strip_prefix(giver))?;
        let name = place_of(from_name)..place_of(after_name);
        (!name.is_empty()).then_some((name, place_of(term)))
    }

    /// `name = term, …`
    fn bindings(&mut self, mut place: Range<usize>) -> Result<Vec<(Name, TermId)>, Diagnostic> {
        let mut bindings: Vec<(Name, TermId)> = Vec::new();
        while !self.text[place.clone()].trim().is_empty() {
            let expected = |span| {
                Diagnostic::error("expected a name and what it holds")
                    .at(span, "write it as in `l = 5`")
            };
            let (name_place, start) = self
                .binding_at(place.start)
                .ok_or_else(|| expected(self.span(place.clone())))?;
            let written = self.term(name_place.clone())?;
            let Some(name) = self.tree.free_name(written).cloned() else {
                return Err(expected(self.span(name_place)));
            };
            if bindings.iter().any(|(other, _)| *other == name) {
                let mistake = Diagnostic::error(format!("`{name}` is given twice"));
                return Err(mistake.at(self.span(name_place), "expected another name"));
            }
            let separator = self
                .next_separator(start..place.end)
                .unwrap_or(place.end..place.end);
            bindings.push((name, self.term(start..separator.start)?));
            place.start = separator.end;
        }
        Ok(bindings)
    }

    /// The first that is in no bracket and among no `let`'s bindings, and that a binding follows.
    fn next_separator(&self, place: Range<usize>) -> Option<Range<usize>> {
        let mut depth = 0_usize;
        for (index, character) in self.text[place.clone()].char_indices() {
            let at = place.start + index;
            let is_any =
                |words: &[&'static str]| words.iter().copied().find(|word| self.has_word(at, word));
            if OPENING.contains(&character) || is_any(&["let", "letrec", "decl"]).is_some() {
                depth += 1;
            } else if CLOSING.contains(&character) || self.has_word(at, "in") {
                depth = depth.saturating_sub(1);
            }
            let length = match character {
                ',' => Some(1),
                ';' if self.program.dialect.facts().is_pure => Some(1),
                _ => is_any(&["and", "where"]).map(str::len),
            };
            if let Some(length) = length
                && depth == 0
                && self.binding_at(at + length).is_some()
            {
                return Some(at..at + length);
            }
        }
        None
    }

    fn term(&mut self, place: Range<usize>) -> Result<TermId, Diagnostic> {
        let is_hidden = |(kept, own): (u8, u8)| if kept == HIDDEN { own } else { kept };
        let bytes = self.text[place.clone()]
            .bytes()
            .zip(self.whole.as_bytes()[place.clone()].iter().copied());
        let text = String::from_utf8_lossy(&Vec::from_iter(bytes.map(is_hidden))).into_owned();
        let text = text.trim_end();
        let (tree, root) = self.program.read_term(text).map_err(|mut mistake| {
            for (span, _) in &mut mistake.labels {
                *span =
                    self.span(place.start + span.start as usize..place.start + span.end as usize);
            }
            mistake
        })?;
        Ok(self.tree.graft(&tree, root, Form::Variable))
    }
}
