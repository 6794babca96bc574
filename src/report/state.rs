//! A machine's state on one line, for reports that list many states and mark no redex.

use std::fmt;

use serde::Serialize;

use super::{
    fit::fitted_from,
    json::{Table, store, table},
};
use crate::{
    machine::{Detail, Machine},
    print::{Printer, Style},
};

#[derive(Clone, Debug, Serialize)]
pub struct State {
    pub term: String,
    pub store: Table,
    pub shared: Table,
    pub definitions: Table,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cut: bool,
}

impl State {
    /// `max_chars` is 0 for no limit.
    pub fn of(machine: &Machine, style: &Style, max_chars: usize) -> Self {
        fitted_from(
            |detail| machine.snapshot(detail),
            Detail::up_to(max_chars),
            |snapshot, lengths| {
                let printer = Printer::new(&snapshot.tree, &snapshot.roots(), style);
                Self {
                    term: lengths.of_term(printer.string(snapshot.term)),
                    store: store(&snapshot, &printer, lengths),
                    shared: table(&snapshot.shared, &printer, lengths),
                    definitions: table(&snapshot.definitions, &printer, lengths),
                    cut: snapshot.cut,
                }
            },
        )
    }
}

/// As `check` reads it.
impl fmt::Display for State {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = |table: &Table| {
            let entries = table
                .0
                .iter()
                .map(|(name, term)| format!("{name} = {term}"));
            entries.collect::<Vec<_>>().join(", ")
        };
        formatter.write_str(&self.term)?;
        if !self.shared.0.is_empty() {
            write!(formatter, "  where {}", listed(&self.shared))?;
        }
        if !self.store.0.is_empty() {
            write!(formatter, "   {{{}}}", listed(&self.store))?;
        }
        Ok(())
    }
}
