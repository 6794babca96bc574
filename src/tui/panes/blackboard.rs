//! One state as rows of text: its marks, and the part of it that fits.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use crate::{
    print::{Line, Mark, Piece, Printer, Role},
    report::lines::words,
    syntax::{TermId, Tree},
    tui::{
        draw::{Look, Row, text},
        settings::Ink,
        states::State,
    },
};

/// The redex in as many of its frames as fit in `height` lines, after a `…` for the others.
pub fn innermost(
    state: &State,
    printer: &Printer<'_>,
    marks: &[(TermId, Mark)],
    width: usize,
    height: usize,
) -> Option<Vec<Line>> {
    let snapshot = &state.snapshot;
    snapshot.shared.is_empty().then_some(())?;
    let layout = |term: TermId| printer.layout(term, marks, width.saturating_sub(2).max(1));
    let fitting = snapshot
        .spine
        .partition_point(|frame| layout(frame.term).len() <= height);
    let term = snapshot.spine[..fitting]
        .last()
        .map(|frame| frame.term)
        .or(snapshot.redex)?;
    let mut lines = layout(term);
    for (index, line) in lines.iter_mut().enumerate() {
        let text = if index == 0 { "… " } else { "  " };
        line.pieces.insert(0, words(text, Role::Elision, snapshot));
    }
    Some(lines)
}

/// A note of what the step to this state wrote.
pub fn written(state: &State, printer: &Printer<'_>) -> Option<String> {
    let stored = state
        .snapshot
        .store
        .iter()
        .find(|stored| stored.is_just_written)?;
    Some(format!(
        "   {{{} = {}}}",
        stored.name,
        printer.string(stored.term)
    ))
}

/// Each piece of a line, with its columns.
pub fn placed(line: &Line) -> impl Iterator<Item = (Range<usize>, &Piece)> {
    line.pieces.iter().scan(0, |column, piece| {
        let start = *column;
        *column += piece.text.width();
        Some((start..*column, piece))
    })
}

pub fn columns_of(line: &Line, mark: Mark) -> Option<Range<usize>> {
    let mut marked = placed(line)
        .filter(|(_, piece)| piece.marks.contains(mark))
        .map(|(columns, _)| columns);
    let first = marked.next()?;
    Some(first.start..marked.last().map_or(first.end, |last| last.end))
}

/// From the first line that has the mark to the last.
pub fn lines_of(lines: &[Line], mark: Mark) -> Option<Range<usize>> {
    let has_mark = |line: &Line| line.pieces.iter().any(|piece| piece.marks.contains(mark));
    Some(lines.iter().position(has_mark)?..lines.iter().rposition(has_mark)? + 1)
}

/// A rule under the marked text, which shows where styles do not.
pub fn underline(look: &Look, line: &Line, mark: Mark) -> Option<Row> {
    let columns = columns_of(line, mark)?;
    let (ink, stroke) = if mark == Mark::Culprit {
        (Ink::Error, "^")
    } else {
        (Ink::Warning, "▔")
    };
    Some(text::after(
        text::blank(columns.start),
        look.row(ink, stroke.repeat(columns.len())),
    ))
}

/// Which of some subterms each node lies in.
pub struct Nesting {
    innermost: FxHashMap<TermId, usize>,
    /// For each subterm, the next one out.
    outer: Vec<Option<usize>>,
}

impl Nesting {
    pub fn of(tree: &Tree, roots: &[TermId], subterms: &[Option<TermId>]) -> Self {
        let indices = subterms.iter().enumerate();
        let index_of: FxHashMap<TermId, usize> = indices
            .filter_map(|(index, term)| Some(((*term)?, index)))
            .collect();
        let mut nesting = Self {
            innermost: FxHashMap::default(),
            outer: vec![None; subterms.len()],
        };
        let mut seen = vec![false; tree.term_count()];
        let mut pending: Vec<(TermId, Option<usize>)> =
            roots.iter().map(|root| (*root, None)).collect();
        while let Some((term, mut around)) = pending.pop() {
            if std::mem::replace(&mut seen[term.index()], true) {
                continue;
            }
            if let Some(&own) = index_of.get(&term) {
                nesting.outer[own] = around.replace(own);
            }
            nesting.innermost.extend(around.map(|index| (term, index)));
            pending.extend(tree.parts(term).iter().map(|part| (*part, around)));
        }
        nesting
    }

    /// The indices of the subterms around a node, innermost first.
    pub fn around(&self, term: TermId) -> impl Iterator<Item = usize> {
        std::iter::successors(self.innermost.get(&term).copied(), |index| {
            self.outer[*index]
        })
    }
}
