//! A pane whose rows are all written before it is placed, and the writer of rows of names and
//! terms. An entry that is too long for its row, or is a closure, can be opened.

use std::collections::BTreeSet;

use ratatui::{layout::Rect, text::Span};

use crate::{
    print::{Printer, Style},
    syntax::{Form, TermId, deeper},
    tui::{
        draw::{Canvas, Look, Pane, Row, Scroll, Target, out_of_view, rect, text},
        model::{EntryName, State, View},
        settings::Ink,
    },
};

const LEAST_VALUE: usize = 16;

#[derive(Default)]
pub struct Table {
    pub title: Row,
    pub rows: Vec<Row>,
    /// The entry that each row belongs to, if the rows can be selected.
    pub names: Vec<EntryName>,
    /// Shown in place of the rows, or on the lower edge.
    pub note: String,
}

impl Table {
    /// Fills a box that is already drawn.
    pub fn fill(&self, canvas: &mut Canvas<'_>, area: Rect, scroll: &mut Scroll) {
        canvas.list(area, scroll, &self.rows);
        if self.rows.is_empty() {
            canvas.write(rect::inside(area), &canvas.look.row(Ink::Muted, &self.note));
        } else if !self.note.is_empty() {
            // The note takes the place of the list's own, so it says both.
            let shown = scroll.shown();
            let hidden = out_of_view(shown.start, self.rows.len() - shown.end);
            canvas.footnote(area, format!("{hidden}  {}", self.note).trim_start());
        }
    }

    pub fn draw_pane(&self, canvas: &mut Canvas<'_>, area: Rect, pane: Pane, view: &mut View) {
        canvas.frame(area, self.title.clone(), view.focus == pane);
        self.fill(canvas, area, view.scroll(pane));
        if !self.names.is_empty() {
            canvas.target_rows(area, view.scroll(pane), |row| Target::Item(pane, row));
        }
        if view.focus == pane {
            view.entries.clone_from(&self.names);
        }
    }
}

pub struct Entry {
    pub name: EntryName,
    pub label: Span<'static>,
    pub term: TermId,
    /// A word at the right, such as `shadowed`.
    pub remark: Option<(Ink, &'static str)>,
    /// Painted over the term.
    pub ink: Option<Ink>,
}

impl Entry {
    pub fn new(path: String, label: Span<'static>, term: TermId) -> Self {
        let is_location = false;
        Self {
            name: EntryName { path, is_location },
            label,
            term,
            remark: None,
            ink: None,
        }
    }
}

pub struct Writer<'a> {
    pub look: &'a Look,
    pub state: &'a State,
    printer: Printer<'a>,
    opened: &'a BTreeSet<String>,
    width: usize,
    table: Table,
}

impl<'a> Writer<'a> {
    pub fn new(
        look: &'a Look,
        style: &Style,
        state: &'a State,
        opened: &'a BTreeSet<String>,
        width: usize,
    ) -> Self {
        Self {
            look,
            state,
            printer: state.printer(style),
            opened,
            width,
            table: Table::default(),
        }
    }

    pub fn table(mut self, title: impl Into<Row>, entries: &[Entry]) -> Table {
        self.table.title = title.into();
        if entries.is_empty() {
            self.table.note = "empty".to_owned();
        }
        self.write_all(entries, 0);
        self.table
    }

    fn write_all(&mut self, entries: &[Entry], indent: usize) {
        let most = (self.width.saturating_sub(indent) / 2).max(1);
        let widths = entries.iter().map(|entry| entry.label.width());
        let label_width = widths.max().unwrap_or(0).min(most);
        for entry in entries {
            deeper(|| self.write(entry, indent, label_width));
        }
    }

    fn write(&mut self, entry: &Entry, indent: usize, label_width: usize) {
        let look = self.look;
        let value = look.term(&self.printer.line(entry.term, &[]));
        // A remark gives way to the term that it is about.
        let fits = |&(_, word): &(Ink, &str)| {
            indent + label_width + 4 + value.width().min(LEAST_VALUE) + word.len() <= self.width
        };
        let remark = entry.remark.filter(fits);
        let remark_width = remark.map_or(0, |(_, word)| word.len() + 1);
        let room = self
            .width
            .saturating_sub(indent + label_width + 3 + remark_width);
        let is_closure = matches!(self.state.tree().form(entry.term), Form::Closure(_));
        let can_open = value.width() > room || is_closure;
        let is_open = can_open && self.opened.contains(&entry.name.path);
        let (handle, value) = match (is_open, can_open) {
            (true, _) => (" ▾ ", Row::default()),
            (_, true) => (" ▸ ", text::clip(&value, room)),
            _ => ("   ", value),
        };
        let label = text::fit(&entry.label.clone().into(), label_width);
        let mut row = label + look.span(Ink::Muted, handle);
        let gap = text::blank(room - value.width() + 1);
        row.extend(match entry.ink {
            Some(ink) => look.over(ink, value),
            None => value,
        });
        if let Some((ink, word)) = remark {
            row.extend([gap, look.span(ink, word)]);
        }
        self.push(entry, indent, row);
        if is_open {
            self.write_inside(entry, indent + 2);
        }
    }

    /// The whole term; for a closure, its code and then what it has captured.
    fn write_inside(&mut self, entry: &Entry, indent: usize) {
        let tree = self.state.tree();
        let (code, names, values) = match (tree.form(entry.term), tree.parts(entry.term)) {
            (Form::Closure(names), [code, values @ ..]) => (*code, names.as_slice(), values),
            _ => (entry.term, &[][..], &[][..]),
        };
        let width = self.width.saturating_sub(indent).max(1);
        for line in self.printer.layout(code, &[], width) {
            self.push(entry, indent, self.look.term(&line));
        }
        let captured = names.iter().zip(values).map(|(name, value)| {
            let path = format!("{}/{name}", entry.name.path);
            Entry {
                remark: Some((Ink::Muted, "captured")),
                ..Entry::new(path, self.look.span(Ink::Binder, name), *value)
            }
        });
        self.write_all(&captured.collect::<Vec<_>>(), indent);
    }

    fn push(&mut self, entry: &Entry, indent: usize, row: Row) {
        self.table.rows.push(text::after(text::blank(indent), row));
        self.table.names.push(entry.name.clone());
    }
}
