//! One state as rows of text: its marks, and the part of it that fits.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use crate::{
    print::{Line, Mark, Piece, Printer, Role},
    report::lines::words,
    syntax::{Form, Name, TermId, Tree},
    tui::{
        draw::{Look, Row, text},
        model::State,
        settings::Ink,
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
    let (snapshot, spine) = (&state.snapshot, &state.snapshot.spine);
    snapshot.where_entries().next().is_none().then_some(())?;
    let layout = |term: TermId| printer.layout(term, marks, width.saturating_sub(2).max(1));
    let fitting = spine.partition_point(|frame| layout(frame.term).len() <= height);
    let outermost = spine[..fitting].last().map(|frame| frame.term);
    let term = outermost.or(snapshot.redex)?;
    let mut lines = layout(term);
    for (index, line) in lines.iter_mut().enumerate() {
        let text = if index == 0 { "… " } else { "  " };
        line.pieces.insert(0, words(text, Role::Elision, snapshot));
    }
    Some(lines)
}

/// A note of what the step to this state wrote.
pub fn written(state: &State, printer: &Printer<'_>) -> Option<String> {
    let store = &state.snapshot.store;
    let stored = store.iter().find(|stored| stored.is_just_written)?;
    let written = equations(printer, [(&stored.name, stored.term)])?;
    Some(format!("   {{{written}}}"))
}

/// `a = 1, b = 2`, if there are any.
pub fn equations<'a>(
    printer: &Printer<'_>,
    named: impl IntoIterator<Item = (&'a Name, TermId)>,
) -> Option<String> {
    let equation = |(name, term)| format!("{name} = {}", printer.string(term));
    let equations: Vec<String> = named.into_iter().map(equation).collect();
    (!equations.is_empty()).then(|| equations.join(", "))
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
    let marked = placed(line).filter(|(_, piece)| piece.marks.contains(mark));
    let columns = marked.map(|(columns, _)| columns);
    columns.reduce(|first, last| first.start..last.end)
}

/// From the first line that has the mark to the last.
pub fn lines_of(lines: &[Line], mark: Mark) -> Option<Range<usize>> {
    let has_mark = |line: &Line| line.pieces.iter().any(|piece| piece.marks.contains(mark));
    Some(lines.iter().position(has_mark)?..lines.iter().rposition(has_mark)? + 1)
}

/// A rule under the marked text, which shows where styles do not.
pub fn underline(look: &Look, line: &Line, mark: Mark) -> Option<Row> {
    let columns = columns_of(line, mark)?;
    let (ink, stroke) = match mark {
        Mark::Culprit => (Ink::Error, "^"),
        _ => (Ink::Warning, "▔"),
    };
    Some(text::blank(columns.start) + look.span(ink, stroke.repeat(columns.len())))
}

/// The same for a call, with a rule of its own under the function and under each argument.
pub fn underline_parts(look: &Look, line: &Line, parts: &Nesting) -> Option<Row> {
    let (whole, mut row) = (columns_of(line, Mark::Redex)?, Row::default());
    let pieces = Vec::from_iter(
        placed(line)
            .filter(|(_, it)| it.marks.contains(Mark::Redex))
            .map(|(columns, it)| (columns, parts.around(it.term).last())),
    );
    for part in pieces.chunk_by(|one, next| one.1 == next.1) {
        if let ([(first, Some(index)), ..], [.., (last, _)]) = (part, part) {
            let ink = if index % 2 == 0 {
                Ink::Warning
            } else {
                Ink::Focus
            };
            row.extend([
                text::blank(first.start - row.width()),
                look.span(ink, "▔".repeat(last.end - first.start)),
            ]);
        }
    }
    Some(if row.width() > 0 {
        row
    } else {
        text::blank(whole.start) + look.span(Ink::Warning, "▔".repeat(whole.len()))
    })
}

/// The function and the arguments of a call that is not written as an operator.
pub fn parts_of_call(state: &State, tree: &Tree) -> Option<Nesting> {
    let mut call = state
        .snapshot
        .redex
        .filter(|&it| state.snapshot.operator_of(it).is_none())?;
    let (redex, mut parts) = (call, Vec::new());
    while let (Form::Apply | Form::Call, [function, arguments @ ..]) =
        (tree.form(call), tree.parts(call))
    {
        parts.extend(arguments.iter().rev().copied().map(Some));
        call = *function;
    }
    parts.push(Some(call));
    (call != redex).then(|| Nesting::of(tree, &[redex], &parts))
}

/// Which of some subterms each node lies in.
pub struct Nesting {
    innermost: FxHashMap<TermId, usize>,
    /// For each subterm, the next one out.
    outer: Vec<Option<usize>>,
}

impl Nesting {
    pub fn of(tree: &Tree, roots: &[TermId], subterms: &[Option<TermId>]) -> Self {
        let indexed = |(index, term): (usize, &Option<TermId>)| Some(((*term)?, index));
        let index_of = FxHashMap::from_iter(subterms.iter().enumerate().filter_map(indexed));
        let mut nesting = Self {
            innermost: FxHashMap::default(),
            outer: vec![None; subterms.len()],
        };
        let mut seen = vec![false; tree.term_count()];
        let mut pending: Vec<_> = roots.iter().map(|root| (*root, None)).collect();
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
        let innermost = self.innermost.get(&term).copied();
        std::iter::successors(innermost, |index| self.outer[*index])
    }
}
