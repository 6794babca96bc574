//! The phrases of a file that come before a term. They leave it definitions and a store, and are
//! none of its steps.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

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

impl Prepared {
    fn lock(&self) -> MutexGuard<'_, Option<Left>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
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

    fn setting_of_phrases(&self, strategy: Strategy) -> (Strategy, usize, u64) {
        let (allowance, is_normal) = (self.memory.allowance, strategy == Strategy::Normal);
        (
            if is_normal {
                Strategy::NonStrict
            } else {
                strategy
            },
            allowance.bytes,
            allowance.phrase_steps,
        )
    }

    /// Takes over what the phrases before an earlier term have left, and says how many those were.
    pub(super) fn take_prepared(&mut self, term: usize, strategy: Strategy) -> Option<usize> {
        let (earlier, _) = self.code.program.phrases_up_to(term)?;
        let fits = |left: &mut Left| {
            left.setting == self.setting_of_phrases(strategy) && left.phrases <= earlier.len()
        };
        let left = self.code.prepared.lock().take_if(fits)?;
        (self.heap, self.store, self.globals, self.serials) =
            (left.heap, left.store, left.globals, left.serials);
        self.notes.passed_over = left.passed_over;
        Some(left.phrases)
    }

    /// Runs those after the first `done`. A value goes only as far as its outermost constructor,
    /// whatever the strategy, so that an endless list can be defined.
    pub(super) fn run_phrases(&mut self, earlier: &[Phrase], done: usize, strategy: Strategy) {
        let (setting, allowance) = (self.setting_of_phrases(strategy), self.memory.allowance);
        let (deep, root) = (std::mem::take(&mut self.deep), self.root);
        self.start(setting.0);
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
        *self.code.prepared.lock() = Some(Left {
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
        let mut counts = vec![0; self.code.names.count()];
        let (visible, all) = (term.equations_before, self.code.program.equations.len());
        for slot in (0..visible).rev().chain(visible..all) {
            let cell = self.heap.cell_mut(self.globals[slot].cell());
            let count = &mut counts[cell.name.0 as usize];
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
