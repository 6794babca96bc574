//! The Environment pane: the variables in scope, innermost first, and then the defined names.

use super::entries::{Entry, Table};
use crate::{
    debugger::grouped,
    machine::Bound,
    syntax::Form,
    tui::{
        draw::Look,
        session::Session,
        settings::Ink,
        states::State,
        view::{EntryName, Pane},
    },
};

pub fn table(look: &Look, session: &Session, state: &State, width: usize) -> Table {
    let snapshot = &state.snapshot;
    let mut definitions: Vec<_> = snapshot.definitions.iter().collect();
    let mut binding = |(depth, bound): (usize, &Bound)| {
        let own = definitions.iter().position(|definition| {
            bound.is_defined
                && *snapshot.tree.form(bound.term) == Form::Defined(definition.name.clone())
        });
        let path = if bound.is_shadowed {
            format!("{} {depth}", bound.name)
        } else {
            bound.name.to_string()
        };
        let ink = if bound.is_shadowed {
            Ink::Muted
        } else if bound.is_defined {
            Ink::Defined
        } else {
            Ink::Binder
        };
        // A later definition of a name is `f_2` in the term, so it is listed by that name too.
        let own = own.filter(|index| definitions[*index].name == bound.name);
        Entry {
            name: EntryName {
                path,
                is_location: false,
            },
            label: look.span(ink, &*bound.name),
            term: own.map_or(bound.term, |index| definitions.remove(index).term),
            remark: bound.is_shadowed.then(|| look.span(Ink::Muted, "shadowed")),
            ink: bound.is_shadowed.then_some(Ink::Muted),
        }
    };
    let mut entries: Vec<Entry> = snapshot
        .environment
        .iter()
        .enumerate()
        .map(&mut binding)
        .collect();
    entries.extend(definitions.iter().map(|definition| Entry {
        name: EntryName {
            path: format!("{} defined", definition.name),
            is_location: false,
        },
        label: look.span(Ink::Defined, &*definition.name),
        term: definition.term,
        remark: None,
        ink: None,
    }));
    let title = match session.view.selected(Pane::Context) {
        Some(frame) => format!("Environment, frame {}", grouped(frame as u64 + 1)),
        None => "Environment".to_owned(),
    };
    let note = if entries.is_empty() { "empty" } else { "" }.to_owned();
    Table {
        title,
        note,
        ..Table::of(look, session, state, &entries, width)
    }
}
