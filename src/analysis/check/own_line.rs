//! Starts a run from a state that a student has written, so that marking can go on from there.

use std::sync::Arc;

use super::{
    claim::Claim,
    compare::Locations,
    target::{SHOWN_CHARS, called},
};
use crate::{
    debugger::Settings,
    machine::{Code, Detail, Machine},
    print::Printer,
    types::read,
};

/// `like` gives the definitions, and what the locations hold that the claim leaves out.
pub fn start_at(
    claim: &Claim,
    like: &Machine,
    locations: &Locations,
    settings: &Settings,
) -> Option<Machine> {
    let (program, state) = (
        like.code().program(),
        like.snapshot(&Detail::up_to(SHOWN_CHARS)),
    );
    let (style, written_store) = (
        program.style(false),
        claim.store.as_deref().unwrap_or_default(),
    );
    let own = |term| Printer::new(&claim.tree, &[term], &style).string(term);
    let mut options = program.reading();
    let printer = Printer::new(&state.tree, &state.roots(), &style);
    let held = state.store.iter().map(|it| {
        format!(
            "{} = {}",
            called(locations, &it.name),
            printer.string(it.term)
        )
    });
    options.store = held
        .chain(
            written_store
                .iter()
                .map(|(name, value)| format!("{name} = {}", own(*value))),
        )
        .collect();
    // A cell mentions those that are written after it.
    let cells = claim
        .cells
        .iter()
        .rev()
        .map(|(name, content)| format!("let {name} = {} in ", own(*content)));
    let text = String::from_iter(cells) + &own(claim.term);
    let other = read(&program.source.with_term(Some(&text)), &options)
        .ok()
        .filter(|it| it.terms.len() == 1)?;
    Some(settings.machine(&Code::compile(&Arc::new(other), settings.scope), 0))
}

/// The locations that a state has, each under its own name.
pub fn locations_of(machine: &Machine) -> Locations {
    let store = machine.snapshot(&Detail::up_to(1)).store;
    store
        .into_iter()
        .map(|it| (it.name.clone(), it.name))
        .collect()
}
