//! The parts of a state, printed: text, JSON and documents are all made of these.

use std::fmt;

use serde::{Serialize, Serializer};

use super::fit::{Lengths, fitted_from};
use crate::{
    machine::{Detail, Entry, Machine, Snapshot},
    print::{Printer, Style},
    syntax::TermId,
};

/// A location, a variable, a cell or a definition, with its term.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Binding {
    pub name: String,
    pub value: String,
    #[serde(skip)]
    pub is_shadowed: bool,
    #[serde(skip)]
    pub is_just_written: bool,
}

/// In text a list with commas, and in JSON an object.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table(pub Vec<Binding>);

/// Prints the parts of one snapshot, and notes how long they are for `fitted`.
pub struct Parts<'a> {
    pub snapshot: &'a Snapshot,
    pub printer: Printer<'a>,
    pub lengths: &'a mut Lengths,
}

/// A state on one line, for reports that list many states and mark no redex.
#[derive(Clone, Debug, Serialize)]
pub struct State {
    pub term: String,
    store: Table,
    shared: Table,
    definitions: Table,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
}

pub fn printer<'a>(snapshot: &'a Snapshot, style: &Style) -> Printer<'a> {
    Printer::new(&snapshot.tree, &snapshot.roots(), style)
}

impl<'a> Parts<'a> {
    pub fn of(snapshot: &'a Snapshot, style: &Style, lengths: &'a mut Lengths) -> Self {
        Self {
            snapshot,
            printer: printer(snapshot, style),
            lengths,
        }
    }

    pub fn term(&mut self, term: TermId) -> String {
        self.lengths.of_term(self.printer.string(term))
    }

    /// For a term and cells that are printed as lines rather than here.
    pub fn measure(&mut self) {
        self.term(self.snapshot.term);
        self.entries(self.snapshot.where_entries());
    }

    pub fn store(&mut self) -> Table {
        let bindings = self.snapshot.store.iter().map(|stored| Binding {
            is_just_written: stored.is_just_written,
            ..self.binding(&stored.name, stored.term, false)
        });
        Table(bindings.collect())
    }

    /// The variables in scope, innermost first.
    pub fn environment(&mut self) -> Table {
        let variables = self.snapshot.environment.iter().filter(|it| !it.is_defined);
        let bindings = variables.map(|bound| Binding {
            is_shadowed: bound.is_shadowed,
            ..self.binding(&bound.name, bound.term, false)
        });
        Table(bindings.collect())
    }

    /// Cells or definitions.
    pub fn entries(&mut self, entries: impl IntoIterator<Item = &'a Entry>) -> Table {
        let binding = |entry: &Entry| self.binding(&entry.name, entry.term, entry.is_in_term);
        Table(entries.into_iter().map(binding).collect())
    }

    /// A cell counts with the term if it was read with it.
    fn binding(&mut self, name: &str, term: TermId, is_in_term: bool) -> Binding {
        let value = self.printer.string(term);
        let longest = match is_in_term {
            true => &mut self.lengths.term,
            false => &mut self.lengths.entry,
        };
        *longest = value.chars().count().max(*longest);
        Binding {
            name: self.printer.outer_name(name).into_owned(),
            value,
            ..Binding::default()
        }
    }
}

impl State {
    /// `max_chars` is 0 for no limit.
    pub fn of(machine: &Machine, style: &Style, max_chars: usize) -> Self {
        let read = |detail: &Detail| machine.snapshot(detail);
        fitted_from(read, Detail::up_to(max_chars), |snapshot, lengths| {
            let mut parts = Parts::of(&snapshot, style, lengths);
            Self {
                term: parts.term(snapshot.term),
                store: parts.store(),
                shared: parts.entries(&snapshot.shared),
                definitions: parts.entries(&snapshot.definitions),
                cut: snapshot.cut,
            }
        })
    }
}

/// As `check` reads it.
impl fmt::Display for State {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.term)?;
        if !self.shared.0.is_empty() {
            write!(formatter, "  where {}", self.shared.listed())?;
        }
        if !self.store.0.is_empty() {
            write!(formatter, "   {}", self.store.braced())?;
        }
        Ok(())
    }
}

impl Binding {
    pub fn equation(&self) -> String {
        let note = if self.is_shadowed { " (shadowed)" } else { "" };
        format!("{} = {}{note}", self.name, self.value)
    }
}

impl Table {
    pub fn listed(&self) -> String {
        Vec::from_iter(self.0.iter().map(Binding::equation)).join(", ")
    }

    /// As in `{l = 5}`, or nothing if it is empty.
    pub fn braced(&self) -> String {
        match self.0.is_empty() {
            true => String::new(),
            false => format!("{{{}}}", self.listed()),
        }
    }
}

impl Serialize for Table {
    fn serialize<Output: Serializer>(&self, output: Output) -> Result<Output::Ok, Output::Error> {
        output.collect_map(self.0.iter().map(|each| (&each.name, &each.value)))
    }
}
