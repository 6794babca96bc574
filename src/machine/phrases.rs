//! The phrases of a file that come before a term. They leave it definitions and a store, and are
//! none of its steps.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::{
    Machine, NamedLocation, Store, Tally,
    code::CodeId,
    collect::Memory,
    heap::{Env, Heap},
    pause::Pause,
    status::Status,
    term::{Kind, Term},
};
use crate::{
    language::Phrase,
    syntax::{Serial, Strategy},
};

/// A phrase that got no value, by its place among the file's.
#[derive(Clone, Copy, Debug)]
pub struct PassedOver {
    pub phrase: usize,
    pub status: Status,
}

/// What the first phrases of a program leave, so that each term need not run them all again.
#[derive(Clone, Default)]
pub struct Prepared(Arc<Mutex<Option<Left>>>);

#[derive(Clone)]
struct Left {
    phrases: usize,
    /// The strategy and the limits.
    setting: (Strategy, usize, u64),
    heap: Heap,
    store: Store,
    globals: Vec<Term>,
    serials: Vec<u64>,
    passed_over: Vec<PassedOver>,
}

impl std::fmt::Debug for Prepared {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Prepared").finish_non_exhaustive()
    }
}

impl Machine {
    pub fn passed_over(&self) -> &[PassedOver] {
        &self.notes.passed_over
    }

    /// For a machine whose equations are loaded. A value goes only as far as its outermost
    /// constructor, whatever the strategy, so that an endless list can be defined.
    pub(super) fn run_phrases(&mut self, earlier: &[Phrase], strategy: Strategy) {
        let (code, allowance) = (self.code.clone(), self.memory.allowance);
        let strategy = if strategy == Strategy::Normal {
            Strategy::NonStrict
        } else {
            strategy
        };
        let setting = (strategy, allowance.bytes, allowance.phrase_steps);
        let mut prepared = code
            .prepared
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let (deep, root) = (std::mem::take(&mut self.deep), self.root);
        self.start(strategy);
        let mut done = 0;
        if let Some(left) = prepared
            .take()
            .filter(|left| left.setting == setting && left.phrases <= earlier.len())
        {
            (done, self.heap, self.store, self.globals, self.serials) = (
                left.phrases,
                left.heap,
                left.store,
                left.globals,
                left.serials,
            );
            self.notes.passed_over = left.passed_over;
        }
        for (phrase, index) in earlier[done..].iter().zip(done..) {
            if let Err(status) = self.run_phrase(phrase) {
                self.notes.passed_over.push(PassedOver {
                    phrase: index,
                    status,
                });
            }
            (self.focus, self.tally, self.pause) = (Term::UNIT, Tally::default(), Pause::default());
            self.output.clear();
            if self.memory.is_exhausted {
                self.memory = Memory::new(allowance);
            }
        }
        (self.deep, self.root, self.notes.last_name) = (deep, root, None);
        self.store
            .slots
            .iter_mut()
            .for_each(|slot| slot.written_at = 0);
        self.collect();
        let (heap, store, globals, serials) = (
            self.heap.clone(),
            self.store.clone(),
            self.globals.clone(),
            self.serials.clone(),
        );
        *prepared = Some(Left {
            phrases: earlier.len(),
            setting,
            heap,
            store,
            globals,
            serials,
            passed_over: self.notes.passed_over.clone(),
        });
    }

    /// If it fails, its names keep their definitions, and fail again where they are needed.
    fn run_phrase(&mut self, phrase: &Phrase) -> Result<(), Status> {
        self.root = CodeId(phrase.binding.0);
        self.focus = self.suspend(self.root, Env::EMPTY);
        self.refocus();
        self.run_to(self.memory.allowance.phrase_steps);
        if self.status() != Status::Value {
            let status = self.status();
            self.abandon_to(0, self.focus);
            return Err(status);
        }
        let value = self.heap.resolve(self.focus);
        for (&slot, index) in phrase.defines.iter().zip(0..) {
            let own = if phrase.defines.len() == 1 {
                value
            } else {
                self.part(value.closure(), index)
            };
            // A location goes by the first name that it is given, so that `!count` needs no `unfold`.
            if own.kind() == Kind::Location && !self.store.named.contains_key(&own.index()) {
                let name = self
                    .code
                    .names
                    .text(self.heap.cell(self.globals[slot].cell()).name)
                    .clone();
                self.store.named.insert(
                    own.index(),
                    NamedLocation {
                        name,
                        equation: slot,
                    },
                );
            }
            self.define(self.globals[slot], own);
        }
        Ok(())
    }

    /// Of several definitions of one name, the one that the term can mean goes by that name.
    pub(super) fn number_equations(&mut self, term: &Phrase) {
        let mut counts: FxHashMap<_, u64> = FxHashMap::default();
        let (visible, all) = (term.equations_before, self.code.program.equations.len());
        for slot in (0..visible).rev().chain(visible..all) {
            let cell = self.heap.cell_mut(self.globals[slot].cell());
            let count = counts.entry(cell.name).or_default();
            *count += 1;
            cell.renumber(Serial(*count));
        }
        for (&place, location) in &mut self.store.named {
            let cell = self.heap.cell(self.globals[location.equation].cell());
            location.name = self
                .code
                .names
                .numbered(cell.name, cell.serial())
                .text()
                .clone();
            self.globals[location.equation] = Term::indexed(Kind::Location, place);
        }
    }
}
