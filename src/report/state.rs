//! A machine's state on one line, for reports that list many states and mark no redex.

use std::fmt;

use serde::Serialize;
use serde_json::{Map, Value};

use crate::{
    machine::{Detail, Machine},
    print::{Printer, Style},
    syntax::{Name, TermId},
};

#[derive(Clone, Debug, Serialize)]
pub struct State {
    pub term: String,
    pub store: Map<String, Value>,
    pub shared: Map<String, Value>,
    pub definitions: Map<String, Value>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cut: bool,
}

impl State {
    /// `max_chars` is 0 for no limit.
    pub fn of(machine: &Machine, style: &Style, max_chars: usize) -> Self {
        let mut budget = max_chars;
        loop {
            let snapshot = machine.snapshot(&Detail::up_to(budget));
            let printer = Printer::new(&snapshot.tree, &snapshot.roots(), style);
            let field = |name: &Name, term: TermId| (name.to_string(), printer.string(term).into());
            let term = printer.string(snapshot.term);
            // The budget counts no brackets.
            if budget > 1 && term.chars().count() > max_chars {
                budget = budget * 3 / 4;
                continue;
            }
            return Self {
                term,
                store: snapshot
                    .store
                    .iter()
                    .map(|each| field(&each.name, each.term))
                    .collect(),
                shared: snapshot
                    .where_entries()
                    .map(|each| field(&each.name, each.term))
                    .collect(),
                definitions: snapshot
                    .definitions
                    .iter()
                    .map(|each| field(&each.name, each.term))
                    .collect(),
                cut: snapshot.cut,
            };
        }
    }
}

/// As `check` reads it.
impl fmt::Display for State {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = |table: &Map<String, Value>| {
            let entries = table
                .iter()
                .map(|(name, term)| format!("{name} = {}", term.as_str().unwrap_or_default()));
            entries.collect::<Vec<_>>().join(", ")
        };
        formatter.write_str(&self.term)?;
        if !self.shared.is_empty() {
            write!(formatter, "  where {}", listed(&self.shared))?;
        }
        if !self.store.is_empty() {
            write!(formatter, "   {{{}}}", listed(&self.store))?;
        }
        Ok(())
    }
}
