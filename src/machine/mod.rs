//! The abstract machine: a focus, a stack of frames, a heap and a store.
//!
//! The stack is the evaluation context. Nothing is substituted while running: a term is code with
//! an environment, and `readback` shows it as if the substitutions had been made. After each
//! contraction (`rules`) the machine looks for the next redex from where it stands (`refocus`),
//! and between calls it always stands just before a contraction, or at the end. The `strategy`
//! decides which frames are pushed and what a binding holds.
//!
//! Searching on from the hole is Danvy and Nielsen's refocusing. Cells, update frames and black
//! holes are Launchbury's and Sestoft's, and sharing in the term is Ariola and Felleisen's.

pub mod arithmetic;
mod aside;
mod at_once;
mod awaiting;
mod backtrace;
mod beta_run;
mod clauses;
mod code;
mod collect;
mod compile;
mod frame;
mod functions;
mod halt;
mod heap;
mod invariants;
mod loading;
mod mark;
mod matching;
mod names;
mod operands;
mod origin;
mod parts;
mod pause;
mod phrases;
mod readback;
mod references;
mod refocus;
mod rules;
mod run;
mod shortcuts;
mod snapshot;
mod status;
mod strategy;
mod substitute;

mod term;
mod trim;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use aside::Aside;
pub use awaiting::Return;
pub use backtrace::Activation;
pub use code::{Code, Scope};
pub use collect::{Allowance, NURSERY_BYTES};
pub use compile::Linked;
pub use frame::Hole;
pub use functions::{Naming, namings};
pub use mark::Mark;
pub use pause::Trap;
pub use phrases::PassedOver;
pub use snapshot::*;
pub use status::{Expected, Fault, Limit, Outcome, Status, Step};

use self::{
    code::{CodeId, Instruction},
    collect::Memory,
    frame::{Place, Stack},
    heap::Heap,
    operands::Scratch,
    pause::Pause,
    rules::calls::Matched,
    strategy::dynamic::Capture,
    term::Term,
};
use crate::{
    language::Location,
    syntax::{Block, Name, Rule, Strategy},
};

/// What a location holds.
#[derive(Clone, Copy, Debug)]
struct Slot {
    value: Term,
    /// 0 for a first value.
    written_at: u64,
}

#[derive(Clone, Default)]
struct Store {
    slots: Block<Slot>,
    last_written: u32,
    /// By their places, those that a top-level `let` made and named.
    named: FxHashMap<u32, NamedLocation>,
}

#[derive(Clone)]
struct NamedLocation {
    name: Name,
    equation: usize,
}

#[derive(Clone, Default)]
struct Tally {
    steps: u64,
    by_rule: [u64; Rule::ALL.len()],
    effort: u64,
}

/// What is remembered to be shown, or to save work. No step depends on it.
#[derive(Clone, Default)]
struct Notes {
    /// Whether a binder has ever been opened.
    has_variables: bool,
    /// Until a switch, only `strict` finishes data, and so no variable is free in it.
    has_switched: bool,
    captures: Vec<Capture>,
    /// The last variable that led to a defined name, and the state in which it did.
    last_name: Option<(u64, CodeId)>,
    tracks_origins: bool,
    matched: Option<Matched>,
    /// What the next step raises, or what nothing has caught.
    exception: Option<Term>,
    passed_over: Vec<PassedOver>,
    /// Whether an integer has been computed that a 64-bit `Int` could not hold.
    has_passed_64_bits: bool,
}

#[derive(Clone)]
pub struct Machine {
    // What is run, and how.
    code: Arc<Code>,
    root: CodeId,
    strategy: Strategy,
    deep: bool,

    // The state: `stack[focus]`, with what its names stand for.
    focus: Term,
    stack: Stack,
    place: Place,
    heap: Heap,
    store: Store,
    /// All that the term has printed.
    output: Block<u8>,
    /// The equations, then the big literals.
    globals: Vec<Term>,
    /// For each name, how many cells and definitions have had it.
    serials: Vec<u64>,
    reach: Option<loading::Reach>,
    status: Status,
    /// Whether the term is known to be β-normal.
    seeks_eta: bool,

    // Book-keeping.
    tally: Tally,
    pause: Pause,
    memory: Memory,
    notes: Notes,
    scratch: Scratch,
}

impl Machine {
    pub fn steps(&self) -> u64 {
        self.tally.steps
    }

    pub fn output(&self) -> &[u8] {
        &self.output
    }

    pub fn has_passed_64_bits(&self) -> bool {
        self.notes.has_passed_64_bits
    }

    pub fn strategy(&self) -> Strategy {
        self.strategy
    }

    pub fn code(&self) -> &Arc<Code> {
        &self.code
    }

    pub fn status(&self) -> Status {
        if self.memory.is_switch_refused {
            return Status::Limit(Limit::Memory, None);
        } else if self.memory.is_exhausted
            && let Status::Ready(step) = self.status
        {
            return Status::Limit(Limit::Memory, Some(step));
        }
        self.status
    }

    /// Each rule, with the number of steps that it has made.
    pub fn rule_counts(&self) -> Vec<(Rule, u64)> {
        let rules = self.code.program.rules();
        rules
            .map(|rule| (rule, self.tally.by_rule[rule as usize]))
            .collect()
    }

    /// How many frames of the context are around the redex.
    pub fn depth(&self) -> usize {
        self.stack.redex_start() + self.stack.cells_in_redex - self.stack.for_cells
    }

    /// Whether the redex is the function of an application.
    pub fn is_redex_applied(&self) -> bool {
        self.stack.context().next().is_some_and(|(_, frame)| {
            frame.index == 0
                && matches!(
                    self.code.instruction(frame.site.code),
                    Instruction::Apply { .. }
                )
        })
    }

    /// Before a `raise`, makes what raises the redex that is shown, in place of its whole handler.
    /// Gives how many frames are around that handler.
    pub fn show_raiser(&mut self) -> Option<usize> {
        let depth = self.depth();
        (self.status.rule() == Some(Rule::Raise)).then(|| {
            (self.stack.in_redex, self.stack.cells_in_redex) = (0, 0);
            depth
        })
    }

    /// The last `most` of the parts that lead from the top of the term to the redex.
    pub fn path_to_redex(&self, most: usize) -> Vec<u32> {
        let frames = self.stack.context().take(most);
        let mut path: Vec<u32> = frames.map(|(_, frame)| frame.index).collect();
        path.reverse();
        path
    }
}

impl Machine {
    /// The equations that the term can see, in order.
    fn visible_globals(&self) -> &[Term] {
        let phrases = &self.code.program.toplevel.phrases;
        let own = phrases.iter().rfind(|it| it.term.0 == self.root.0);
        &self.globals[..own.map_or(self.code.program.equations.len(), |it| it.equations_before)]
    }

    /// The place in the store of the location with this name, whether or not it is made yet.
    pub fn location_called(&self, name: &str) -> Option<u32> {
        if let Some((&slot, _)) = self.store.named.iter().find(|(_, own)| *own.name == *name) {
            return Some(slot);
        }
        let named = &self.code.program.locations;
        let position = named.iter().position(|location| *location.name == *name);
        let made = || Some(named.len() + self.code.names.location_serial(name)? as usize - 1);
        u32::try_from(position.or_else(made)?).ok()
    }

    fn location_name(&self, slot: u32) -> Name {
        let named = &self.code.program.locations;
        match (named.get(slot as usize), self.store.named.get(&slot)) {
            (Some(Location { name, .. }), _) | (_, Some(NamedLocation { name, .. })) => {
                name.clone()
            }
            (None, None) => self
                .code
                .names
                .made_location(u64::from(slot) - named.len() as u64 + 1),
        }
    }
}
