//! A state's term and its `where` clause as lines, for text, documents and the screen alike.

use crate::{
    analysis::fold::Folds,
    machine::{Snapshot, Status},
    print::{Line, Mark, Marks, Piece, Printer, Role},
    syntax::TermId,
};

/// The mark of the redex, or at a fault that of the culprit.
pub fn main_mark(snapshot: &Snapshot) -> Mark {
    match snapshot.status {
        Status::Fault(..) => Mark::Culprit,
        _ => Mark::Redex,
    }
}

/// Text that is not part of a term.
pub fn words(text: impl Into<String>, role: Role, snapshot: &Snapshot) -> Piece {
    Piece {
        text: text.into(),
        role,
        marks: Marks::default(),
        term: snapshot.term,
    }
}

/// The same as a line of its own.
pub fn line_of(text: String, role: Role, snapshot: &Snapshot) -> Line {
    let pieces = vec![words(text, role, snapshot)];
    Line { pieces }
}

/// Whether the state is written `⟨e, {l ↦ 0}⟩`, so that its lines show its store.
pub fn is_paired(snapshot: &Snapshot, printer: &Printer) -> bool {
    snapshot.store_size > 0 && printer.style().notation.pairs_term_and_store()
}

/// Makes the lines of a term into those of `⟨e, {l ↦ 0}⟩`, where the notation has that.
fn pair(lines: &mut Vec<Line>, snapshot: &Snapshot, printer: &Printer, width: usize) {
    if !is_paired(snapshot, printer) {
        return;
    }
    let (style, plain) = (printer.style(), |text: &str| {
        words(text, Role::Punctuation, snapshot)
    });
    for (index, line) in lines.iter_mut().enumerate() {
        line.pieces.insert(
            0,
            plain(if index == 0 {
                style.symbol("⟨", "<")
            } else {
                " "
            }),
        );
    }
    let sign = style.symbol("↦", "|->");
    let mut held: Vec<String> = (snapshot.store.iter())
        .map(|stored| format!("{} {sign} {}", stored.name, printer.string(stored.term)))
        .collect();
    held.extend(
        (snapshot.store.len() < snapshot.store_size).then(|| style.symbol("…", "...").to_owned()),
    );
    let store = format!("{{{}}}", held.join(", "));
    let store = [
        words(store, Role::Location, snapshot),
        plain(style.symbol("⟩", ">")),
    ];
    let store = Line {
        pieces: store.into(),
    };
    let Some(last) = lines.last_mut() else { return };
    last.pieces.push(plain(","));
    if last.width() + 1 + store.width() > width {
        lines.push(Line::default());
    }
    if let Some(last) = lines.last_mut() {
        last.pieces
            .extend([plain(" ")].into_iter().chain(store.pieces));
    }
}

/// The state on one line, however long that is.
pub fn one_line(snapshot: &Snapshot, printer: &Printer, marks: &[(TermId, Mark)]) -> Line {
    let mut lines = vec![term_line(snapshot, printer, marks)];
    pair(&mut lines, snapshot, printer, usize::MAX);
    lines.swap_remove(0)
}

/// The term and the cells that it names.
pub fn term_line(snapshot: &Snapshot, printer: &Printer, marks: &[(TermId, Mark)]) -> Line {
    let mut line = printer.line(snapshot.term, marks);
    for (index, cell) in snapshot.where_entries().enumerate() {
        let opening = if index == 0 { "  where " } else { ", " };
        let head = head(opening, &cell.name, snapshot);
        line.pieces.extend(head.pieces);
        line.pieces.extend(printer.line(cell.term, marks).pieces);
    }
    line
}

/// One line if that fits in `width`. Otherwise the term is laid out, with each cell below it.
pub fn laid_out(
    snapshot: &Snapshot,
    printer: &Printer,
    marks: &[(TermId, Mark)],
    width: usize,
) -> Vec<Line> {
    let line = one_line(snapshot, printer, marks);
    if line.width() <= width {
        return vec![line];
    }
    let whole_width = width;
    let width = if is_paired(snapshot, printer) {
        width.saturating_sub(2)
    } else {
        width
    };
    let mut lines = printer.layout(snapshot.term, marks, width.max(1));
    for (index, cell) in snapshot.where_entries().enumerate() {
        let opening = if index == 0 { "where " } else { "      " };
        let mut first = head(opening, &cell.name, snapshot);
        let indent = first.width().min(width / 2);
        let margin = || line_of(" ".repeat(indent), Role::Punctuation, snapshot);
        if first.width() > indent {
            lines.push(std::mem::replace(&mut first, margin()));
        }
        let heads = [first].into_iter().chain(std::iter::repeat_with(margin));
        for (mut line, rest) in heads.zip(printer.layout(cell.term, marks, (width - indent).max(1)))
        {
            line.pieces.extend(rest.pieces);
            lines.push(line);
        }
    }
    pair(&mut lines, snapshot, printer, whole_width);
    lines
}

fn head(opening: &str, name: &str, snapshot: &Snapshot) -> Line {
    let pieces = [
        (opening, Role::Keyword),
        (name, Role::Defined),
        (" = ", Role::Punctuation),
    ];
    let pieces = pieces.map(|(text, role)| words(text, role, snapshot));
    let pieces = pieces.into();
    Line { pieces }
}

/// Shows named functions by name. A result is labelled instead, so that it can still be read.
pub fn fold(folds: Option<&Folds>, snapshot: &mut Snapshot) {
    Snapshot::put_names(&snapshot.by_names, &mut snapshot.tree);
    let Some(folds) = folds else { return };
    let folds = folds.within(snapshot);
    let cells = snapshot.shared.iter().map(|entry| entry.term);
    let term = (snapshot.status != Status::Value).then_some(snapshot.term);
    for root in cells.chain(term) {
        folds.apply(&mut snapshot.tree, root, snapshot.redex.as_slice());
    }
}
