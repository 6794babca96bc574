//! The abstract machine: a focus, a stack of frames, a heap and a store.
//!
//! The stack is the evaluation context. Nothing is substituted while running: a term is code with
//! an environment, and `readback` shows it as if the substitutions had been made. After each
//! contraction (`rules`) the machine looks for the next redex from where it stands (`refocus`),
//! and between calls it always stands just before a contraction, or at the end. The `strategy`
//! decides which frames are pushed and what a binding holds.

pub mod arithmetic;
mod code;
mod collect;
mod compile;
mod frame;
mod halt;
mod heap;
mod names;
mod origin;
mod parts;
mod readback;
mod references;
mod refocus;
mod rules;
mod shortcuts;
mod snapshot;
mod status;
mod strategy;
mod substitute;
mod switch;
mod term;

use std::sync::Arc;

pub use code::{Code, Scope};
pub use collect::{Allowance, NURSERY_BYTES};
pub use frame::Hole;
pub use snapshot::*;
pub use status::{Expected, Fault, Limit, Outcome, Rule, Status, Step};

use self::{
    code::{CodeId, Instruction},
    collect::Spare,
    frame::{Frame, Place},
    heap::{Env, Heap},
    refocus::Move,
    strategy::dynamic::Capture,
    term::Term,
};
use crate::syntax::{Name, Strategy};

/// How many steps run between looks at the memory in use.
const STEPS_BETWEEN_CHECKS: u64 = 4096;

/// What a location holds.
#[derive(Clone, Copy, Debug)]
struct Slot {
    value: Term,
    /// 0 for a first value.
    written_at: u64,
}

/// Makes a run pause before the steps that it catches.
#[derive(Clone)]
pub struct Trap {
    /// The bits of the rules whose steps `catches` is asked about.
    pub rules: u32,
    pub catches: Arc<dyn Fn(&Step) -> bool + Send + Sync>,
    /// It catches nothing in a state before this one.
    pub from: u64,
}

#[derive(Clone)]
pub struct Machine {
    code: Arc<Code>,
    root: CodeId,
    strategy: Strategy,
    deep: bool,

    focus: Term,
    frames: Vec<Frame>,
    place: Place,
    heap: Heap,
    store: Vec<Slot>,
    last_written: u32,
    /// The equations, then the big literals.
    globals: Vec<Term>,
    /// For each name, how many cells and definitions have had it.
    serials: Vec<u64>,

    status: Status,
    /// How many of the innermost frames belong to the redex or the culprit.
    redex_frames: usize,
    /// How many frames are not frames of the context.
    cell_frames: usize,
    steps: u64,
    rule_counts: [u64; Rule::ALL.len()],
    /// Whether a binder has ever been opened.
    has_variables: bool,
    captures: Vec<Capture>,
    /// The last variable that led to a defined name, and the state in which it did.
    last_name: Option<(u64, CodeId)>,

    pause_at: u64,
    trap: Option<Trap>,
    watched_rules: u32,
    /// While `awaits_value`, how many frames are outside the awaited subterm.
    floor: usize,
    awaits_value: bool,
    tracks_origins: bool,

    allowance: Allowance,
    collect_at: usize,
    spare: Spare,
    is_out_of_memory: bool,
}

impl Machine {
    /// A machine at step 0 of one of the program's terms.
    pub fn new(
        code: &Arc<Code>,
        term: usize,
        strategy: Strategy,
        deep: bool,
        allowance: Allowance,
    ) -> Self {
        let root = CodeId(code.program.terms[term].0);
        let mut machine = Self {
            code: code.clone(),
            root,
            strategy: Strategy::NonStrict,
            deep,
            focus: Term::UNIT,
            frames: Vec::new(),
            place: Place::default(),
            heap: Heap::default(),
            store: Vec::new(),
            last_written: 0,
            globals: Vec::new(),
            serials: vec![0; code.names.count()],
            status: Status::Value,
            redex_frames: 0,
            cell_frames: 0,
            steps: 0,
            rule_counts: [0; Rule::ALL.len()],
            has_variables: false,
            captures: Vec::new(),
            last_name: None,
            pause_at: 0,
            trap: None,
            watched_rules: 0,
            floor: 0,
            awaits_value: false,
            tracks_origins: false,
            allowance,
            collect_at: allowance.nursery,
            spare: Spare::default(),
            is_out_of_memory: false,
        };
        machine.load(term);
        machine.start(strategy);
        machine
    }

    fn load(&mut self, term: usize) {
        let code = self.code.clone();
        let program = &code.program;
        for equation in &program.equations {
            let instruction = code.instruction(CodeId(equation.term.0));
            let is_function = matches!(instruction, Instruction::Fun(..));
            let name = self.new_defined_name(code.names.of_binder(equation.name), is_function);
            self.globals.push(name);
        }
        for literal in &code.big_literals {
            self.globals.push(self.heap.add_integer(literal.clone()));
        }
        for (slot, equation) in program.equations.iter().enumerate() {
            let definition = self.suspend(CodeId(equation.term.0), Env::EMPTY);
            self.define(self.globals[slot], definition);
        }
        for location in &program.locations {
            let value = match location.first_value_for(term) {
                Some(term) => self.suspend(CodeId(term.0), Env::EMPTY),
                None => Term::ZERO,
            };
            self.store.push(Slot {
                value,
                written_at: 0,
            });
        }
        self.focus = self.suspend(self.root, Env::EMPTY);
    }

    /// Runs to state `target`, unless the run ends, a trap catches a step, or the awaited value
    /// comes first.
    pub fn run_to(&mut self, target: u64) {
        let was_awaiting = self.awaits_value;
        while self.steps < target && matches!(self.status(), Status::Ready(_)) {
            let before = self.steps;
            self.pause_at = target.min(before.saturating_add(STEPS_BETWEEN_CHECKS));
            match self.strategy {
                Strategy::Unrestricted => self.step_unrestricted(),
                _ => self.refocus(),
            }
            self.tidy();
            if was_awaiting && !self.awaits_value || self.is_trapped() {
                break;
            }
        }
    }

    /// Takes one step. False if the run has ended.
    pub fn step(&mut self) -> bool {
        let before = self.steps;
        self.run_to(before + 1);
        self.steps > before
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn strategy(&self) -> Strategy {
        self.strategy
    }

    pub fn code(&self) -> &Arc<Code> {
        &self.code
    }

    pub fn status(&self) -> Status {
        match self.status {
            Status::Ready(step) if self.is_out_of_memory => {
                Status::Limit(Limit::Memory, Some(step))
            }
            status => status,
        }
    }

    /// Each rule, with the number of steps that it has made.
    pub fn rule_counts(&self) -> Vec<(Rule, u64)> {
        Rule::ALL.into_iter().zip(self.rule_counts).collect()
    }

    pub fn set_trap(&mut self, trap: Option<Trap>) {
        self.watched_rules = trap.as_ref().map_or(0, |trap| trap.rules);
        self.trap = trap;
    }

    /// Whether the trap catches the step that comes next.
    pub fn is_trapped(&self) -> bool {
        let (Some(trap), Some(step)) = (&self.trap, self.status.next_step()) else {
            return false;
        };
        self.steps >= trap.from && trap.rules & step.rule.bit() != 0 && (trap.catches)(&step)
    }

    /// How many frames of the context are around the redex.
    pub fn depth(&self) -> usize {
        self.frames.len() - self.redex_frames - self.cell_frames
    }

    /// Makes the run pause once the subterm that is `frames_out` frames of the context out from
    /// the redex is a value. With `None` it waits for nothing.
    pub fn await_value(&mut self, frames_out: Option<usize>) {
        self.awaits_value = frames_out.is_some();
        self.floor = match frames_out {
            None => 0,
            Some(0) => self.frames.len() - self.redex_frames,
            Some(count) => self.context_frames().nth(count - 1).map_or(0, |(at, _)| at),
        };
    }

    pub fn awaits_value(&self) -> bool {
        self.awaits_value
    }

    /// The frames of the context around the redex, innermost first, with their places on the stack.
    fn context_frames(&self) -> impl Iterator<Item = (usize, &Frame)> {
        let around = &self.frames[..self.frames.len() - self.redex_frames];
        let frames = around.iter().enumerate().rev();
        frames.filter(|(_, frame)| frame.hole.is_context())
    }

    /// The last `most` of the parts that lead from the top of the term to the redex.
    pub fn path_to_redex(&self, most: usize) -> Vec<u32> {
        let frames = self.context_frames().take(most);
        let mut path: Vec<u32> = frames.map(|(_, frame)| frame.index).collect();
        path.reverse();
        path
    }

    pub fn set_allowance(&mut self, allowance: Allowance) {
        self.allowance = allowance;
    }

    /// Ends the run here, or lets it go on, to match what the first run of this state found.
    pub fn set_out_of_memory(&mut self, is_out_of_memory: bool) {
        self.is_out_of_memory = is_out_of_memory;
    }

    /// Ends the run in the middle of a search, with no redex found.
    fn halt_out_of_memory(&mut self) -> Move {
        self.status = Status::Limit(Limit::Memory, None);
        self.halt(self.focus, 0)
    }
}

impl Code {
    /// The place in the store of the location with this name, whether or not it is made yet.
    pub fn location_called(&self, name: &str) -> Option<u32> {
        let named = &self.program.locations;
        let position = named.iter().position(|location| *location.name == *name);
        let made = || Some(named.len() + self.names.location_serial(name)? as usize - 1);
        u32::try_from(position.or_else(made)?).ok()
    }

    fn location_name(&self, slot: u32) -> Name {
        let named = &self.program.locations;
        match named.get(slot as usize) {
            Some(location) => location.name.clone(),
            None => self
                .names
                .made_location(u64::from(slot) - named.len() as u64 + 1),
        }
    }
}
