//! A table of names and terms, as in Environment and Store. An entry that is too long for its row,
//! or is a closure, can be opened.

use std::collections::BTreeSet;

use ratatui::{layout::Rect, text::Span};

use crate::{
    print::Printer,
    syntax::{Form, TermId, Tree, deeper},
    tui::{
        draw::{Canvas, Look, Row, Target, canvas, text},
        scroll::Scroll,
        session::Session,
        settings::Ink,
        states::State,
        view::{EntryName, Pane},
    },
};

pub struct Entry {
    pub name: EntryName,
    pub label: Span<'static>,
    pub term: TermId,
    /// A word at the right, such as `shadowed`.
    pub remark: Option<Span<'static>>,
    /// Painted over the term.
    pub ink: Option<Ink>,
}

#[derive(Default)]
pub struct Table {
    pub title: String,
    pub rows: Vec<Row>,
    /// The entry that each row belongs to.
    pub names: Vec<EntryName>,
    /// Shown in place of the rows, or on the lower edge.
    pub note: String,
}

struct Writer<'a> {
    look: &'a Look,
    tree: &'a Tree,
    printer: Printer<'a>,
    opened: &'a BTreeSet<String>,
    width: usize,
    table: Table,
}

impl Table {
    pub fn of(
        look: &Look,
        session: &Session,
        state: &State,
        entries: &[Entry],
        width: usize,
    ) -> Self {
        let (tree, printer, opened) = (
            state.tree(),
            state.printer(&session.style),
            &session.view.opened,
        );
        let mut writer = Writer {
            look,
            tree,
            printer,
            opened,
            width,
            table: Self::default(),
        };
        writer.write_all(entries, 0);
        writer.table
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, pane: Pane, scroll: &mut Scroll) {
        if self.rows.is_empty() {
            canvas.write(
                canvas::inside(area),
                0,
                &canvas.look.row(Ink::Muted, &self.note),
            );
        } else {
            canvas.footnote(area, &self.note);
        }
        canvas.list(area, scroll, self.rows.len(), |index| {
            (self.rows[index].clone(), Some(Target::Item(pane, index)))
        });
    }
}

impl Writer<'_> {
    fn write_all(&mut self, entries: &[Entry], indent: usize) {
        let room = self.width.saturating_sub(indent);
        let label_width = entries
            .iter()
            .map(|entry| entry.label.width())
            .max()
            .unwrap_or(0)
            .min((room / 2).max(1));
        for entry in entries {
            deeper(|| self.write(entry, indent, label_width));
        }
    }

    fn write(&mut self, entry: &Entry, indent: usize, label_width: usize) {
        let look = self.look;
        let remark_width = entry.remark.as_ref().map_or(0, |remark| remark.width() + 1);
        let room = self
            .width
            .saturating_sub(indent + label_width + 3 + remark_width);
        let value = look.term(&self.printer.line(entry.term, &[]));
        let can_open =
            value.width() > room || matches!(self.tree.form(entry.term), Form::Closure(_));
        let is_open = can_open && self.opened.contains(&entry.name.path);
        let mut row = text::after(
            text::blank(indent),
            text::fit(&entry.label.clone().into(), label_width),
        );
        row.push_span(look.span(
            Ink::Muted,
            if is_open {
                " ▾ "
            } else if can_open {
                " ▸ "
            } else {
                "   "
            },
        ));
        let value = if is_open {
            Row::default()
        } else {
            text::clip(&value, room)
        };
        let gap = text::blank(room - value.width() + 1);
        row.extend(match entry.ink {
            Some(ink) => look.over(ink, value),
            None => value,
        });
        row.extend(
            entry
                .remark
                .iter()
                .flat_map(|remark| [gap.clone(), remark.clone()]),
        );
        self.push(entry, row);
        if is_open {
            self.write_inside(entry, indent + 2);
        }
    }

    /// The whole term; for a closure, its code and then what it has captured.
    fn write_inside(&mut self, entry: &Entry, indent: usize) {
        let (code, names, values) = match (self.tree.form(entry.term), self.tree.parts(entry.term))
        {
            (Form::Closure(names), [code, values @ ..]) => (*code, names.as_slice(), values),
            _ => (entry.term, &[][..], &[][..]),
        };
        for line in self
            .printer
            .layout(code, &[], self.width.saturating_sub(indent).max(1))
        {
            self.push(
                entry,
                text::after(text::blank(indent), self.look.term(&line)),
            );
        }
        let captured = names.iter().zip(values).map(|(name, value)| Entry {
            name: EntryName {
                path: format!("{}/{name}", entry.name.path),
                is_location: false,
            },
            label: self.look.span(Ink::Binder, &**name),
            term: *value,
            remark: Some(self.look.span(Ink::Muted, "captured")),
            ink: None,
        });
        self.write_all(&captured.collect::<Vec<_>>(), indent);
    }

    fn push(&mut self, entry: &Entry, row: Row) {
        self.table.rows.push(row);
        self.table.names.push(entry.name.clone());
    }
}
