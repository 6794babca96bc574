//! The copying collector, and the memory limit.

use rustc_hash::FxHashMap;

use super::{
    Machine,
    heap::{Binding, Env, Heap},
    term::{Kind, Term},
};

/// How much is allocated between collections at least. It fits the processor's cache.
pub const NURSERY_BYTES: usize = 192 << 10;

/// Indices are 32 bits wide, whatever the user allows.
const MOST_BYTES: u64 = 48 << 30;

/// How much memory a machine may use.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    pub bytes: usize,
    /// Earlier states are known to fit. Collections fall elsewhere in a replay, and must not end
    /// it sooner than the first run.
    pub applies_from: u64,
    /// The least allocation between collections.
    pub nursery: usize,
}

impl Allowance {
    pub fn of(bytes: usize, nursery: usize) -> Self {
        Self {
            bytes: (bytes as u64).min(MOST_BYTES) as usize,
            applies_from: 0,
            nursery: nursery.min(bytes / 8),
        }
    }
}

/// How a machine stands with its memory.
#[derive(Clone)]
pub struct Memory {
    pub allowance: Allowance,
    /// The size of the heap at which to collect next.
    pub collect_at: usize,
    pub is_exhausted: bool,
    spare: Spare,
}

impl Memory {
    pub fn new(allowance: Allowance) -> Self {
        Self {
            allowance,
            collect_at: allowance.nursery,
            is_exhausted: false,
            spare: Spare::default(),
        }
    }
}

/// The space that the next collection copies into, kept so that its memory is touched only once.
/// A copy of the machine does without it.
#[derive(Default)]
struct Spare(Option<Heap>);

impl Clone for Spare {
    fn clone(&self) -> Self {
        Self(None)
    }
}

struct Collector<'a> {
    from: &'a mut Heap,
    to: &'a mut Heap,
    moved_integers: FxHashMap<u32, Term>,
}

impl Machine {
    /// What a copy of the machine costs.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.heap.bytes() + self.root_bytes()
    }

    /// What the machine may need at its next collection, which holds the heap twice.
    pub fn working_bytes(&self) -> usize {
        2 * self.memory.collect_at.max(self.heap.bytes()) + self.root_bytes()
    }

    fn root_bytes(&self) -> usize {
        size_of_val(self.stack.as_slice())
            + size_of_val(self.store.slots.as_slice())
            + size_of_val(self.globals.as_slice())
            + size_of_val(self.serials.as_slice())
    }

    /// The most that the heap may hold beside the roots and a copy of itself.
    fn heap_room(&self) -> usize {
        self.memory
            .allowance
            .bytes
            .saturating_sub(self.root_bytes())
            / 2
    }

    #[inline(always)]
    pub(super) fn is_collection_due(&self) -> bool {
        self.heap.bytes() > self.memory.collect_at
    }

    /// For a step that may have allocated much: makes the run collect before the next one.
    pub(super) fn pause_if_collection_due(&mut self) {
        if self.is_collection_due() {
            self.pause.at = self.tally.steps;
        }
    }

    /// Collects if it is time to, and notes whether what is left fits.
    pub(super) fn tidy(&mut self) {
        let is_limited = self.tally.steps >= self.memory.allowance.applies_from;
        if self.is_collection_due() || is_limited && self.heap.bytes() > self.heap_room() {
            self.collect();
            // With less than a fifth to spare, the run would do nothing but collect.
            self.memory.is_exhausted = is_limited && self.heap.bytes() / 4 * 5 > self.heap_room();
        }
    }

    /// Collects in the middle of a search, where `term` is all that is not in the frames. Copies
    /// of data can make a search long without a step. `None` if memory has run out.
    #[cold]
    pub(super) fn tidy_around(&mut self, term: Term) -> Option<Term> {
        self.focus = term;
        self.tidy();
        (!self.memory.is_exhausted).then_some(self.focus)
    }

    /// Frees a machine that is about to be replaced, so that the two are not in memory at once.
    pub fn discard(&mut self) {
        (self.heap, self.memory.spare, self.stack) = Default::default();
    }

    pub fn set_allowance(&mut self, allowance: Allowance) {
        self.memory.allowance = allowance;
    }

    /// Ends the run here, or lets it go on, to match what the first run of this state found.
    pub fn set_out_of_memory(&mut self, is_out_of_memory: bool) {
        self.memory.is_exhausted = is_out_of_memory;
    }

    pub fn collect(&mut self) {
        let spare = self.memory.spare.0.get_or_insert_default();
        let mut collector = Collector {
            from: &mut self.heap,
            to: spare,
            moved_integers: FxHashMap::default(),
        };
        for frame in self.stack.iter_mut() {
            frame.site.env = collector.move_env(frame.site.env);
            frame.move_held(|held| collector.move_term(held));
        }
        let stored = self.store.slots.iter_mut().map(|slot| &mut slot.value);
        let captured = self
            .notes
            .captures
            .iter_mut()
            .flat_map(|capture| capture.terms());
        let others = self.globals.iter_mut().chain([&mut self.focus]);
        for root in stored.chain(captured).chain(others) {
            *root = collector.move_term(*root);
        }
        collector.finish();
        std::mem::swap(&mut self.heap, spare);
        spare.clear();

        // The work of a collection is paid for by as much allocation before the next.
        let live = self.heap.bytes();
        let wanted = live + (live + self.root_bytes()).max(self.memory.allowance.nursery);
        self.memory.collect_at = wanted.min(self.heap_room().max(live + live / 4));
        for heap in self.memory.spare.0.iter_mut().chain([&mut self.heap]) {
            heap.release_beyond(2 * self.memory.collect_at + NURSERY_BYTES);
        }
    }
}

impl Collector<'_> {
    #[inline(always)]
    fn move_term(&mut self, term: Term) -> Term {
        if term.is_closure() {
            term.with_index(self.move_env(term.list()).0)
        } else if term.refers_to_cell() {
            term.with_index(self.from.cell_mut(term.cell()).moved_to(self.to).0)
        } else if term.kind() == Kind::Boxed {
            self.move_integer(term)
        } else {
            term
        }
    }

    #[inline(always)]
    fn move_env(&mut self, env: Env) -> Env {
        if env == Env::EMPTY {
            return env;
        }
        let old = &mut self.from.bindings[env.0 as usize];
        if old.binder != Binding::MOVED {
            old.next = self.to.bind(old.binder, old.value, old.next);
            old.binder = Binding::MOVED;
        }
        old.next
    }

    fn move_integer(&mut self, term: Term) -> Term {
        let moved = self.moved_integers.entry(term.index());
        *moved.or_insert_with(|| self.to.add_integer(self.from.integer(term)))
    }

    fn finish(mut self) {
        let (mut bindings_done, mut cells_done) = (1, 0);
        while bindings_done < self.to.bindings.len() || cells_done < self.to.cells.len() {
            while let Some(&Binding {
                value,
                next,
                binder,
            }) = self.to.bindings.get(bindings_done)
            {
                let (value, next) = (self.move_term(value), self.move_env(next));
                self.to.bindings[bindings_done] = Binding {
                    value,
                    next,
                    binder,
                };
                bindings_done += 1;
            }
            while let Some(cell) = self.to.cells.get(cells_done) {
                self.to.cells[cells_done].content = self.move_term(cell.content);
                cells_done += 1;
            }
        }
    }
}
