//! A digest that is the same for states that are equal up to α.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashMap;

use super::MAX_STATE_CHARS;
use crate::{
    machine::{Detail, Machine},
    print::alpha_key,
    syntax::{Form, Name, TermId},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key([u64; 2]);

impl Key {
    /// Of the term, the store and the definitions that they lead to. With it comes their
    /// length in bytes. `None` if they are too long.
    pub fn of(machine: &Machine) -> Option<(Self, usize)> {
        let mut snapshot = machine.snapshot(&Detail::up_to(MAX_STATE_CHARS));
        if snapshot.cut {
            return None;
        }
        // `f` and `f_2` differ only in which `letrec` came first, so they are numbered afresh.
        let definitions = snapshot.definitions.iter().enumerate();
        let renamed: FxHashMap<&Name, Name> = definitions
            .map(|(index, entry)| {
                (
                    &entry.name,
                    format!("{} {index}", unnumbered(&entry.name)).into(),
                )
            })
            .collect();
        for term in (0..snapshot.tree.term_count() as u32).map(TermId) {
            if let Form::Defined(name) = snapshot.tree.form_mut(term)
                && let Some(new) = renamed.get(name)
            {
                *name = new.clone();
            }
        }
        let stored = snapshot.store.iter().map(|stored| stored.term);
        let defined = snapshot.definitions.iter().map(|entry| entry.term);
        let terms = stored.chain([snapshot.term]).chain(defined);
        let texts: Vec<String> = terms.map(|term| alpha_key(&snapshot.tree, term)).collect();
        let key = Self([0, 1].map(|salt: u8| {
            let mut hasher = DefaultHasher::new();
            (salt, snapshot.store.len(), &texts).hash(&mut hasher);
            hasher.finish()
        }));
        Some((key, texts.iter().map(String::len).sum()))
    }
}

/// `f` for the defined name `f_2`.
pub fn unnumbered(name: &str) -> &str {
    match name.rsplit_once('_') {
        Some((stem, number)) if number.parse::<u64>().is_ok() => stem,
        _ => name,
    }
}
