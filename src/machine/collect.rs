//! The copying collector, and the memory limit.

use rustc_hash::FxHashMap;

use super::{
    Machine,
    heap::{Binding, Env, Heap},
    status::Status,
    term::{Kind, Term},
};

/// How much is allocated between collections at least. It fits the processor's cache.
pub const NURSERY_BYTES: usize = 192 << 10;

/// How much a search for a redex may allocate before it is broken off.
pub const SEARCH_BYTES: usize = 2 << 20;
/// How much more than it keeps a heap may allocate, so that a small one is copied less often.
const SPARE_BYTES: usize = 12 << 20;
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
    /// What the run's history holds. It gives way to the machine, but not to a reading of a state.
    pub held_elsewhere: usize,
    /// The most steps that each phrase before the term may take.
    pub phrase_steps: u64,
}

impl Allowance {
    pub fn of(bytes: usize, nursery: usize, phrase_steps: u64) -> Self {
        Self {
            phrase_steps,
            bytes: (bytes as u64).min(MOST_BYTES) as usize,
            applies_from: 0,
            held_elsewhere: 0,
            nursery: nursery.min(bytes / 8),
        }
    }
}

/// How a machine stands with its memory.
#[derive(Clone)]
pub struct Memory {
    pub allowance: Allowance,
    /// The size of the heap at which to collect next.
    collect_at: usize,
    /// What the last collection kept, and how much it has to be for the next to trim.
    kept: usize,
    trim_at: usize,
    /// The size of the heap at which to break off a search.
    pub break_at: usize,
    pub is_exhausted: bool,
    /// Whether a step was left half done for want of memory, which no collection can mend.
    has_overflowed: bool,
    /// Whether the last switch of strategy did not fit, and so was not made.
    pub is_switch_refused: bool,
    /// Whether nothing has been moved since the last `Mark`.
    pub is_as_marked: bool,
    spare: Spare,
}

impl Memory {
    /// For a machine that is to leave what is on its heap where it is.
    pub fn stop_collecting(&mut self) {
        (self.collect_at, self.allowance.applies_from) = (usize::MAX / 4, u64::MAX);
    }

    pub fn new(allowance: Allowance) -> Self {
        Self {
            allowance,
            collect_at: allowance.nursery,
            kept: 0,
            // A small run keeps all its arguments, for the backtrace.
            trim_at: allowance.nursery / 2,
            break_at: allowance.nursery,
            is_exhausted: false,
            has_overflowed: false,
            is_switch_refused: false,
            is_as_marked: false,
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
    moved_literals: FxHashMap<u32, Term>,
}

impl Machine {
    /// What a copy of the machine costs.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.heap.bytes() + self.root_bytes()
    }

    /// About what a copy would cost after a collection.
    pub fn live_bytes(&self) -> usize {
        self.memory.kept + self.root_bytes()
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
            + self.output.len()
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

    /// Whether a step that is under way has to be given up. The run then ends.
    pub(super) fn overflows(&mut self) -> bool {
        self.memory.has_overflowed |= self.heap.bytes() / 3 * 2 > self.heap_room();
        self.memory.has_overflowed
    }

    /// How many bytes a reading of the state may take: what is unused, and a quarter of the limit.
    pub(super) fn reading_room(&self) -> usize {
        let Allowance {
            bytes,
            held_elsewhere,
            ..
        } = self.memory.allowance;
        bytes.saturating_sub(self.working_bytes() + held_elsewhere) + bytes / 4
    }

    /// Collects if it is time to, and notes whether what is left fits.
    pub(super) fn tidy(&mut self) {
        let is_limited = self.tally.steps >= self.memory.allowance.applies_from;
        let has_ended = self.status == Status::Value
            && !self.is_searching()
            && self.heap.bytes() > SEARCH_BYTES;
        if self.memory.has_overflowed {
            self.memory.is_exhausted = true;
        } else if self.is_collection_due() && !has_ended
            || is_limited && self.heap.bytes() > self.heap_room()
        {
            self.collect();
            // With less than a fifth to spare, the run would do nothing but collect.
            self.memory.is_exhausted = is_limited && self.heap.bytes() / 4 * 5 > self.heap_room();
        }
        self.memory.break_at = self.memory.collect_at.min(self.heap.bytes() + SEARCH_BYTES);
        if self.memory.is_exhausted {
            self.release_spare();
        }
        self.stack.frames_as_they_are().fit();
        self.store.slots.fit();
    }

    /// Gives back the space that the next collection would copy into.
    pub(super) fn release_spare(&mut self) {
        self.memory.spare.0 = None;
    }

    /// Frees a machine that is about to be replaced, so that the two are not in memory at once.
    pub fn discard(&mut self) {
        (
            self.heap,
            self.memory.spare,
            self.memory.is_as_marked,
            self.stack,
            self.store,
        ) = Default::default();
    }

    pub fn set_allowance(&mut self, allowance: Allowance) {
        self.memory.allowance = allowance;
    }

    /// Ends the run here, or lets it go on, to match what the first run of this state found.
    pub fn set_out_of_memory(&mut self, is_out_of_memory: bool) {
        self.memory.is_exhausted = is_out_of_memory;
    }

    pub(super) fn collect_unless_room_for(&mut self, bytes: usize) {
        if self.heap.bytes() + bytes > self.memory.collect_at {
            self.collect();
        }
    }

    pub fn collect(&mut self) {
        self.memory.is_as_marked = false;
        // Trimming costs as much again, so it waits until what is kept has doubled.
        let is_trimmed =
            self.memory.kept > self.memory.trim_at || self.heap.bytes() > self.heap_room() / 2;
        if is_trimmed {
            self.trim();
        }
        let spare = self.memory.spare.0.get_or_insert_default();
        let mut collector = Collector {
            from: &mut self.heap,
            to: spare,
            moved_literals: FxHashMap::default(),
        };
        // The frames of a deep stack often hold the same term.
        let (mut last, mut moved) = (Term::UNIT, Term::UNIT);
        for frame in self.stack.changed_from(0).iter_mut() {
            frame.site.env = collector.move_env(frame.site.env);
            frame.move_held(|held| {
                if held != last {
                    (last, moved) = (held, collector.move_term(held));
                }
                moved
            });
        }
        let stored = self.store.slots.iter_mut().map(|slot| &mut slot.value);
        let captured = self
            .notes
            .captures
            .iter_mut()
            .flat_map(|capture| capture.terms());
        let matched = self
            .notes
            .matched
            .iter_mut()
            .flat_map(|it| it.bindings.iter_mut().map(|(_, term)| term));
        let others = self
            .globals
            .iter_mut()
            .chain([&mut self.focus])
            .chain(&mut self.notes.exception)
            .chain(matched);
        for root in stored.chain(captured).chain(others) {
            *root = collector.move_term(*root);
        }
        collector.finish();
        std::mem::swap(&mut self.heap, spare);
        spare.clear();

        // The work of a collection is paid for by at least as much allocation before the next.
        let live = self.heap.bytes();
        self.memory.kept = live;
        if is_trimmed {
            self.memory.trim_at = (2 * live).max(self.memory.allowance.nursery / 2);
        }
        let spare = (3 * live).min(SPARE_BYTES).min(self.heap_room() / 8);
        // A frame is passed over much faster than a binding is copied.
        let wanted =
            live + (live + spare + self.root_bytes() / 3).max(self.memory.allowance.nursery);
        self.memory.collect_at = wanted.min(self.heap_room().max(live + live / 4));
        for heap in self.memory.spare.0.iter_mut().chain([&mut self.heap]) {
            heap.release_beyond(self.memory.collect_at + 4 * NURSERY_BYTES);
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
            self.move_literal(term)
        } else {
            term
        }
    }

    #[inline(always)]
    fn move_env(&mut self, env: Env) -> Env {
        if env == Env::EMPTY {
            return env;
        }
        let first = self.from.bindings[env.0 as usize];
        if first.binder == Binding::MOVED {
            return first.next;
        }
        // A list stays in one piece, for the processor's cache. `finish` moves what each of them holds.
        let (new, mut at) = (Env(self.to.bindings.len() as u32), env);
        loop {
            let old = self.from.bindings[at.0 as usize];
            let here = Env(self.to.bindings.len() as u32);
            (
                self.from.bindings[at.0 as usize].binder,
                self.from.bindings[at.0 as usize].next,
            ) = (Binding::MOVED, here);
            let after = self.from.bindings[old.next.0 as usize];
            let is_last = old.next == Env::EMPTY || after.binder == Binding::MOVED;
            let next = if is_last { after.next } else { Env(here.0 + 1) };
            self.to.bind(old.binder, old.value, next);
            if is_last {
                return new;
            }
            at = old.next;
        }
    }

    fn move_literal(&mut self, term: Term) -> Term {
        let moved = self.moved_literals.entry(term.index());
        *moved.or_insert_with(|| self.to.add_boxed(self.from.boxed(term).clone()))
    }

    fn finish(mut self) {
        let (mut bindings_done, mut cells_done) = (1, 0);
        while bindings_done < self.to.bindings.len() || cells_done < self.to.cells.len() {
            while let Some(binding) = self.to.bindings.get(bindings_done) {
                self.to.bindings[bindings_done].value = self.move_term(binding.value);
                bindings_done += 1;
            }
            while let Some(cell) = self.to.cells.get(cells_done) {
                self.to.cells[cells_done].content = self.move_term(cell.content);
                cells_done += 1;
            }
        }
    }
}
