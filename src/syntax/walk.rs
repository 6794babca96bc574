//! The one walk over terms that heeds scope. It has a stack of its own, so depth costs no recursion.

use super::tree::{TermId, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    /// A term, before its parts.
    Enter(TermId),
    /// The names that this term binds come into scope, for the rest of its parts.
    Bind(TermId),
    /// A term, after its parts.
    Leave(TermId),
}

pub struct Walk {
    /// The next is last.
    pending: Vec<Visit>,
}

impl Walk {
    pub fn of(root: TermId) -> Self {
        Self::following(&[Visit::Enter(root)])
    }

    /// For terms in scopes that are no part of them, such as the top level of a file.
    pub fn following(plan: &[Visit]) -> Self {
        let pending = plan.iter().rev().copied().collect();
        Self { pending }
    }

    /// The tree may change between calls. Parts given to a term once it is entered are not visited.
    #[inline]
    pub fn next(&mut self, tree: &Tree) -> Option<Visit> {
        let visit = self.pending.pop()?;
        if let Visit::Enter(term) = visit {
            self.pending.push(Visit::Leave(term));
            if !tree.parts(term).is_empty() {
                let (outside, inside) = tree.split_at_scope(term);
                self.plan(inside);
                self.pending
                    .extend(inside.first().map(|_| Visit::Bind(term)));
                self.plan(outside);
            }
        }
        Some(visit)
    }

    /// For a tree that does not change.
    pub fn over(mut self, tree: &Tree) -> impl Iterator<Item = Visit> {
        std::iter::from_fn(move || self.next(tree))
    }

    fn plan(&mut self, parts: &[TermId]) {
        let visits = parts.iter().rev().copied().map(Visit::Enter);
        self.pending.extend(visits);
    }
}

/// Runs one level of a recursive walk, on a stack that grows as it is needed.
pub fn deeper<Answer>(walk: impl FnOnce() -> Answer) -> Answer {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, walk)
}
