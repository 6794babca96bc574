//! Makes a state fit `--max-chars`. A reading's budget counts no brackets, so a state whose text
//! turns out too long is read again with less.

use crate::{
    debugger::Debugger,
    machine::{Detail, Snapshot},
};

/// The longest texts that printing a snapshot gave.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lengths {
    /// Of the term, the context, the redex and the cells.
    pub term: usize,
    /// Of the stored values, the definitions and the bindings.
    pub entry: usize,
}

impl Lengths {
    pub fn of_term(&mut self, text: String) -> String {
        self.term = self.term.max(text.chars().count());
        text
    }
}

/// What `print` makes of the debugger's state, once no text in it is longer than `detail` allows.
pub fn fitted<Printed>(
    debugger: &mut Debugger,
    detail: Detail,
    print: impl FnMut(Snapshot, &mut Lengths) -> Printed,
) -> Printed {
    fitted_from(|detail| debugger.snapshot(detail), detail, print)
}

/// The same for any state that can be read.
pub fn fitted_from<Printed>(
    mut read: impl FnMut(&Detail) -> Snapshot,
    mut detail: Detail,
    mut print: impl FnMut(Snapshot, &mut Lengths) -> Printed,
) -> Printed {
    let (most_term, most_entry) = (detail.term_chars, detail.entry_chars);
    loop {
        let (snapshot, mut lengths) = (read(&detail), Lengths::default());
        // A term that the whole budget does not cover is too long with its brackets too.
        if detail.term_chars == most_term && snapshot.spine.len() < snapshot.depth && most_term >= 4
        {
            detail.term_chars -= most_term / 4;
            continue;
        }
        let printed = print(snapshot, &mut lengths);
        let smaller = Detail {
            term_chars: reduced(detail.term_chars, lengths.term, most_term),
            entry_chars: reduced(detail.entry_chars, lengths.entry, most_entry),
            ..detail
        };
        if smaller == detail {
            return printed;
        }
        detail = smaller;
    }
}

fn reduced(budget: usize, length: usize, most: usize) -> usize {
    if length <= most {
        return budget;
    }
    (budget as u128 * most as u128 * 15 / (length as u128 * 16)) as usize
}
