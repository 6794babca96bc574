//! Words for the recursion that a run is in when it is stopped or meets a limit.

use rustc_hash::FxHashMap;

use super::grouped;
use crate::{
    debugger::endless::Endless,
    machine::{Activation, Detail, Machine},
    print::{Printer, Style},
    syntax::Name,
};

/// Counting further would keep a key waiting.
const MOST_FRAMES: usize = 4_000_000;
/// So many of the innermost calls are compared.
const COMPARED_CALLS: usize = 16;
const CALL_CHARS: usize = 60;

/// `None` if no named function is at work.
pub fn recursion(machine: &Machine, style: &Style) -> Option<String> {
    // For each function, how many calls it has in progress, and the innermost of them.
    let mut functions: FxHashMap<&Name, (u64, Vec<Activation>)> = FxHashMap::default();
    for call in machine
        .sites()
        .take(MOST_FRAMES)
        .filter(|it| it.is_first)
        .filter_map(|it| it.call)
    {
        let (depth, innermost) = functions.entry(machine.name_of_call(call)).or_default();
        *depth += 1;
        innermost.extend((innermost.len() < COMPARED_CALLS).then_some(call));
    }
    let never = Endless::of(machine).map(|it| format!("The run never ends: {}.", it.reason()));
    let Some((name, (depth, innermost))) = functions
        .into_iter()
        .max_by_key(|(name, (depth, _))| (*depth, *name))
    else {
        return never;
    };
    let calls = Vec::from_iter(
        innermost
            .into_iter()
            .map(|it| machine.snapshot_of_call(it, &Detail::of_call(CALL_CHARS))),
    );
    let text = Printer::new(&calls[0].tree, &calls[0].roots(), style).string(calls[0].term);
    let has_gap = calls[0].tree.free_names().any(|it| &**it == "_");
    let repeats = calls[0]
        .key()
        .filter(|_| !has_gap)
        .map(|key| calls[1..].iter().any(|it| it.key() == Some(key)));
    let least = if machine.depth() > MOST_FRAMES {
        "at least "
    } else {
        ""
    };
    let arguments = match repeats {
        Some(true) => ", and its arguments repeat",
        Some(false) => ", and its arguments change",
        None => "",
    };
    let place = match depth {
        1 => format!("The run is in the call {text}."),
        _ => format!(
            "The recursion of {name} is {least}{} calls deep{arguments}: the innermost call is {text}.",
            grouped(depth)
        ),
    };
    Some(never.map_or(place.clone(), |never| format!("{place} {never}")))
}
