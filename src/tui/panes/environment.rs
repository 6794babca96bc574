//! The Environment pane: the variables in scope, innermost first, and then the defined names.

use rustc_hash::FxHashSet;

use super::table::{Entry, Table, Writer};
use crate::{
    debugger::grouped,
    language::{Equation, Program},
    syntax::{Name, Nature, TermId},
    tui::{draw::Look, model::State, settings::Ink},
};

/// A program, and the names that its `let`s at the top level give.
type Names<'a> = (&'a Program, &'a FxHashSet<Name>);

/// `frame` is the frame of the context that the writer's state is seen from.
pub fn table(
    writer: Writer<'_>,
    frame: Option<usize>,
    (program, top_level): Names,
    with_functions: bool,
) -> Table {
    let mut entries = entries(writer.look, writer.state, (program, top_level));
    entries.retain(|(_, is_function)| with_functions || !is_function);
    let title = match frame {
        Some(frame) => format!("Environment, frame {}", grouped(frame as u64 + 1)),
        None => "Environment".to_owned(),
    };
    writer.table(
        title,
        &Vec::from_iter(entries.into_iter().map(|(entry, _)| entry)),
    )
}

/// How many rows it has while the functions are left to the source.
pub fn rows(look: &Look, state: &State, names: Names) -> usize {
    entries(look, state, names)
        .iter()
        .filter(|(_, is_function)| !is_function)
        .count()
}

/// Each with whether it is a defined function.
fn entries(look: &Look, state: &State, (program, top_level): Names) -> Vec<(Entry, bool)> {
    let snapshot = &state.snapshot;
    let is_function = |term: TermId| {
        snapshot
            .tree
            .form(snapshot.look_through(term))
            .facts()
            .nature
            == Nature::Function
    };
    let mut definitions: Vec<_> = snapshot.definitions.iter().collect();
    let mut entries = Vec::new();
    for (depth, bound) in snapshot.environment.iter().enumerate() {
        let name = &bound.name;
        // A later definition of a name is `f_2` in the term, so it is listed by that name too.
        let is_own = bound.is_defined && snapshot.tree.name(bound.term) == Some(name);
        let own = definitions
            .iter()
            .position(|each| is_own && each.name.text() == name);
        let term = own.map_or(bound.term, |index| definitions.remove(index).term);
        entries.push((
            match (bound.is_shadowed, bound.is_defined) {
                (true, _) => {
                    let mut entry =
                        Entry::new(format!("{name} {depth}"), look.span(Ink::Muted, name), term);
                    (entry.remark, entry.ink) = (Some((Ink::Muted, "shadowed")), Some(Ink::Muted));
                    entry
                }
                (_, true) => Entry::new(name.to_string(), look.span(Ink::Defined, name), term),
                _ => Entry::new(name.to_string(), look.span(Ink::Binder, name), term),
            },
            (bound.is_defined || top_level.contains(name))
                && (is_function(term) || program.dialect.facts().is_pure),
        ));
    }
    definitions.retain(|each| !is_the_librarys(each.name.text(), program));
    entries.extend(definitions.iter().map(|each| {
        let label = look.span(Ink::Defined, &each.name);
        (
            Entry::new(format!("{} defined", each.name), label, each.term),
            is_function(each.term),
        )
    }));
    entries
}

fn is_the_librarys(name: &Name, program: &Program) -> bool {
    let (library, own) = program
        .equations
        .split_at(program.toplevel.library_equations);
    let has_it = |equations: &[Equation]| {
        equations
            .iter()
            .any(|it| program.tree.binder(it.name).name == *name)
    };
    has_it(library) && !has_it(own)
}
