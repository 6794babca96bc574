//! A fingerprint of a whole state, which is the same for states that are equal up to α.

use rustc_hash::FxHashMap;

use super::MAX_STATE_CHARS;
use crate::{
    machine::{Detail, Machine},
    syntax::{Form, Name, alpha::Fingerprint},
};

/// Of the term, the store and the definitions that they lead to. With it comes their number of
/// nodes. `None` if they are too long.
pub fn key_of(machine: &Machine) -> Option<(Fingerprint, usize)> {
    let mut snapshot = machine.snapshot(&Detail::up_to(MAX_STATE_CHARS));
    if snapshot.cut {
        return None;
    }
    // `f` and `f_2` differ only in which `letrec` came first, so they are numbered afresh.
    let renamed: FxHashMap<_, Name> = (snapshot.definitions.iter().enumerate())
        .map(|(index, entry)| (&entry.name, format!("{} {index}", entry.name.base()).into()))
        .collect();
    let tree = &mut snapshot.tree;
    for term in tree.every_term() {
        if let Form::Defined(name) = tree.form(term)
            && let Some(new) = renamed.get(name)
        {
            tree.set(term, Form::Free(new.clone()), &[]);
        }
    }
    let stored = snapshot.store.iter().map(|stored| stored.term);
    let defined = snapshot.definitions.iter().map(|entry| entry.term);
    let terms = stored.chain([snapshot.term]).chain(defined);
    let keys: Vec<_> = terms.map(|term| Fingerprint::of_term(tree, term)).collect();
    Some((
        Fingerprint::of((snapshot.store.len(), keys)),
        tree.term_count(),
    ))
}
