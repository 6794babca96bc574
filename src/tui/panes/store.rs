//! The Store pane: the locations, with the one just written marked, and under `lazy` the cells.

use super::table::{Entry, Table, Writer};
use crate::{debugger::grouped, machine::CellProgress, tui::settings::Ink};

pub fn table(writer: Writer<'_>) -> Table {
    let (look, snapshot) = (writer.look, &writer.state.snapshot);
    let locations = snapshot.store.iter().map(|stored| {
        let label = look.span(Ink::Location, &stored.name);
        let mut entry = Entry::new(stored.name.to_string(), label, stored.term);
        entry.name.is_location = true;
        if stored.is_just_written {
            (entry.remark, entry.ink) = (Some((Ink::Good, "written")), Some(Ink::Result));
        }
        entry
    });
    let cells = snapshot.cells.iter().map(|cell| {
        let label = look.span(Ink::Defined, &cell.name);
        let mut entry = Entry::new(format!("{} cell", cell.name), label, cell.term);
        entry.remark = Some(match cell.progress {
            CellProgress::Waiting => (Ink::Muted, "waiting"),
            CellProgress::Running => (Ink::Warning, "running"),
            CellProgress::Done => (Ink::Good, "done"),
        });
        entry
    });
    let title = match snapshot.cells.is_empty() {
        true => "Store",
        false => "Store and cells",
    };
    let mut table = writer.table(title, &locations.chain(cells).collect::<Vec<_>>());
    let more = snapshot.store_size - snapshot.store.len();
    if more > 0 && !table.rows.is_empty() {
        table.note = format!("{} more", grouped(more as u64));
    }
    table
}
