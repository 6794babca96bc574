//! The Store pane: the locations, with the one just written marked, and under `lazy` the cells.

use super::entries::{Entry, Table};
use crate::{
    debugger::grouped,
    machine::CellProgress,
    tui::{draw::Look, session::Session, settings::Ink, states::State, view::EntryName},
};

pub fn table(look: &Look, session: &Session, state: &State, width: usize) -> Table {
    let snapshot = &state.snapshot;
    let locations = snapshot.store.iter().map(|stored| Entry {
        name: EntryName {
            path: stored.name.to_string(),
            is_location: true,
        },
        label: look.span(Ink::Location, &*stored.name),
        term: stored.term,
        remark: stored
            .is_just_written
            .then(|| look.span(Ink::Good, "written")),
        ink: stored.is_just_written.then_some(Ink::Result),
    });
    let cells = snapshot.cells.iter().map(|cell| Entry {
        name: EntryName {
            path: format!("{} cell", cell.name),
            is_location: false,
        },
        label: look.span(Ink::Defined, &*cell.name),
        term: cell.term,
        remark: Some(match cell.progress {
            CellProgress::Waiting => look.span(Ink::Muted, "waiting"),
            CellProgress::Running => look.span(Ink::Warning, "running"),
            CellProgress::Done => look.span(Ink::Good, "done"),
        }),
        ink: None,
    });
    let entries: Vec<Entry> = locations.chain(cells).collect();
    let note = match snapshot.store_size - snapshot.store.len() {
        _ if entries.is_empty() => "empty".to_owned(),
        0 => String::new(),
        more => format!("{} more", grouped(more as u64)),
    };
    let title = if snapshot.cells.is_empty() {
        "Store"
    } else {
        "Store and cells"
    }
    .to_owned();
    Table {
        title,
        note,
        ..Table::of(look, session, state, &entries, width)
    }
}
