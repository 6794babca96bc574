//! The Store pane: the locations, with the one just written marked, and under `lazy` the cells.

use rustc_hash::FxHashSet;

use super::table::{Entry, Table, Writer};
use crate::{
    debugger::grouped,
    machine::{CellProgress, CellView, Snapshot},
    syntax::{Form, Name},
    tui::settings::Ink,
};

pub fn table(writer: Writer<'_>) -> Table {
    let (look, snapshot) = (writer.look, &writer.state.snapshot);
    let reached = reached(snapshot);
    let locations = snapshot.store.iter().map(|stored| {
        let label = look.span(Ink::Location, &stored.name);
        let mut entry = Entry::new(stored.name.to_string(), label, stored.term);
        entry.name.is_location = true;
        if stored.is_just_written {
            (entry.remark, entry.ink) = (Some((Ink::Good, "written")), Some(Ink::Result));
        } else if reached
            .as_ref()
            .is_some_and(|it| !it.contains(&stored.name))
        {
            (entry.label, entry.ink) = (look.span(Ink::Muted, &stored.name), Some(Ink::Muted));
            entry.remark = Some((Ink::Muted, "lost"));
        }
        entry
    });
    let cells = named_cells(snapshot).map(|cell| {
        let label = look.span(Ink::Defined, &cell.name);
        let mut entry = Entry::new(format!("{} cell", cell.name), label, cell.term);
        entry.remark = Some(match cell.progress {
            CellProgress::Waiting => (Ink::Muted, "waiting"),
            CellProgress::Running => (Ink::Warning, "running"),
            CellProgress::Done => (Ink::Good, "done"),
        });
        entry
    });
    let title = match named_cells(snapshot).next().is_none() {
        true => "Store",
        false if snapshot.store.is_empty() => "Cells",
        false => "Store and cells",
    };
    let mut table = writer.table(title, &locations.chain(cells).collect::<Vec<_>>());
    let more = snapshot.store_size - snapshot.store.len();
    if more > 0 && !table.rows.is_empty() {
        table.note = format!("{} more", grouped(more as u64));
    }
    table
}

pub fn rows(snapshot: &Snapshot, with_cells: bool) -> usize {
    snapshot.store.len() + named_cells(snapshot).filter(|_| with_cells).count()
}

/// Any other cell is shown in the place of its one use.
fn named_cells(snapshot: &Snapshot) -> impl Iterator<Item = &CellView> {
    snapshot
        .cells
        .iter()
        .filter(|cell| snapshot.where_entries().any(|it| it.name == cell.name))
}

/// The names that the term or the program leads to. `None` if a part that is cut might lead further.
fn reached(snapshot: &Snapshot) -> Option<FxHashSet<&Name>> {
    (snapshot.store.len() == snapshot.store_size && snapshot.store_size > 0).then_some(())?;
    let own = snapshot.store.iter().filter(|it| it.has_own_name);
    let mut reached = FxHashSet::from_iter(own.clone().map(|it| &it.name));
    // In the environment view a variable stays a name.
    let variables = snapshot.environment.iter().map(|it| (&it.name, it.term));
    let entries = snapshot
        .shared
        .iter()
        .chain(&snapshot.definitions)
        .map(|it| (it.name.text(), it.term));
    let meanings = Vec::from_iter(
        snapshot
            .store
            .iter()
            .map(|it| (&it.name, it.term))
            .chain(entries)
            .chain(variables),
    );
    let mut pending = Vec::from_iter(own.map(|it| it.term).chain([snapshot.term]));
    while let Some(root) = pending.pop() {
        for form in snapshot
            .tree
            .subterms(root)
            .map(|it| snapshot.tree.form(it))
        {
            (*form != Form::Elided).then_some(())?;
            if let Some(name) = form.outer_name()
                && reached.insert(name)
            {
                pending.extend(
                    meanings
                        .iter()
                        .filter(|(own, _)| *own == name)
                        .map(|(_, term)| term),
                );
            }
        }
    }
    Some(reached)
}
