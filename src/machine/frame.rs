//! The frames of the stack. Each is one production of the grammar of evaluation contexts.

use std::ops::Deref;

use super::{
    code::{Code, CodeId},
    heap::{CellState, Env, Heap, Index},
    term::{Closure, Term},
};
use crate::syntax::Block;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hole {
    /// `■ e`
    Function,
    /// `f ■`
    Argument,
    /// `■ op e`
    Left,
    /// `v op ■`
    Right,
    /// `■ && e`, and the other connectives
    Test,
    /// `- ■`, `not ■`
    Operand,
    /// `if ■ then e else e`
    Condition,
    /// `■.k`
    Projected,
    /// `sumcase ■ of (…)`
    Alternative,
    /// `listcase ■ of (…)`
    List,
    /// `■; e`
    First,
    /// `ref ■`
    Referenced,
    /// `!■`
    Dereferenced,
    /// `■ := e`
    Target,
    /// `l := ■`
    Assigned,
    /// `(v, …, ■, e, …)`, `@k ■`, `■ :: e`, `v :: ■`
    Part,
    /// `let p = v, …, p = ■, … in e`
    Bound,
    /// Any part of a form that has no step of its own, on its way to a normal form.
    Inside,
    /// A part that `applicative` makes a normal form before `beta`, `call` or `let`.
    Awaited,
    /// `■ e`, around a `Body`.
    Applied,
    /// `fun x -> ■`, applied to an argument that stays in the term.
    Body,
    /// `(fun x -> E[x]) ■`
    Demanded,
    /// Any part of a call, a match, a loop, a record or data, in a full language. The other parts
    /// are as the form has them.
    Needed,
    /// As `Needed`, but all of the part is needed.
    Whole,
    /// `■ >> b`, which is being performed.
    Performed,
    /// `v op ■`, or from the right `■ op v`
    LastOperand,
    /// `try ■ with arms`
    Tried,
    /// Not a context: a pattern needs a part of a cell's value.
    Through,
    /// Not a context: the value goes into a cell.
    Update,
    /// Not a context: `--deep` is in the parts of a cell.
    Visit,
}

/// Where a subterm stands, for the strategies that go inside a term with no step of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    /// Off the main line of evaluation, where a fault is merely blocked.
    pub is_aside: bool,
    /// Where effects do not happen.
    pub is_dormant: bool,
    /// Where only a value without parts can be stored.
    pub is_under_binder: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub hole: Hole,
    /// The place of the whole form, in the frames that change it.
    pub place: Place,
    /// Which part of the form the hole is.
    pub index: u32,
    /// The form. Its parts after the hole are as they were written.
    pub site: Closure,
    /// The hole says what this is: see the methods that read it.
    held: Term,
}

/// The evaluation context, outermost frame first.
#[derive(Clone, Default)]
pub struct Stack {
    frames: Block<Frame>,
    /// How many of the innermost frames belong to the redex or the culprit.
    pub in_redex: usize,
    /// How many frames are not frames of the context.
    pub for_cells: usize,
    /// How many of those are in the redex, which only that of `raise` can hold.
    pub cells_in_redex: usize,
    /// How many of the outermost frames have stayed as they are since this was set.
    pub undisturbed: usize,
}

const THROUGH_STATES: [CellState; 3] = [CellState::Done, CellState::Visiting, CellState::Visited];

impl Stack {
    #[inline(always)]
    pub fn push(&mut self, frame: Frame) {
        self.frames.push(frame);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Frame> {
        if self.frames.len() > self.undisturbed {
            return self.frames.pop();
        }
        std::hint::cold_path();
        self.undisturbed = 0;
        self.frames.pop()
    }

    /// For a change to the frames from this depth on.
    #[inline(always)]
    pub fn changed_from(&mut self, depth: usize) -> &mut Block<Frame> {
        self.undisturbed = self.undisturbed.min(depth);
        &mut self.frames
    }

    pub fn truncate(&mut self, depth: usize) {
        self.changed_from(depth).truncate(depth);
    }

    /// For a caller that leaves each frame as it finds it.
    pub fn frames_as_they_are(&mut self) -> &mut Block<Frame> {
        &mut self.frames
    }

    /// How many frames are outside the redex.
    pub fn redex_start(&self) -> usize {
        self.frames.len() - self.in_redex
    }

    /// The frames of the context around the redex, innermost first, with their places on the stack.
    pub fn context(&self) -> impl Iterator<Item = (usize, &Frame)> {
        let around = self.frames[..self.redex_start()].iter().enumerate().rev();
        around.filter(|(_, frame)| frame.hole.is_context())
    }

    #[inline(always)]
    pub fn push_cell(&mut self, hole: Hole, cell: Term) {
        debug_assert!(!hole.is_context());
        let nowhere = Closure {
            code: CodeId(0),
            env: Env::EMPTY,
        };
        self.frames.push(Frame {
            held: cell,
            ..Frame::first(hole, nowhere)
        });
        self.for_cells += 1;
    }

    /// `state` is what the cell is to be again when the frame goes.
    pub fn push_through(&mut self, cell: Term, state: CellState) {
        self.push_cell(Hole::Through, cell);
        let last = self.frames.len() - 1;
        self.frames[last].index =
            THROUGH_STATES.iter().take_while(|it| **it != state).count() as u32;
    }
}

impl Deref for Stack {
    type Target = Block<Frame>;

    #[inline(always)]
    fn deref(&self) -> &Block<Frame> {
        &self.frames
    }
}

impl Hole {
    /// Whether the frame holds its earlier parts as a list.
    pub fn holds_list(self) -> bool {
        matches!(
            self,
            Self::Part | Self::Bound | Self::Inside | Self::Awaited
        )
    }

    /// Whether the machine goes under the binders of the frame's form.
    pub fn opens_binders(self) -> bool {
        matches!(self, Self::Inside | Self::Body)
    }

    pub fn is_context(self) -> bool {
        !matches!(self, Self::Through | Self::Update | Self::Visit)
    }
}

impl Frame {
    /// The hole is the first part.
    #[inline(always)]
    pub fn first(hole: Hole, site: Closure) -> Self {
        Self {
            hole,
            place: Place::default(),
            index: 0,
            site,
            held: Term::UNIT,
        }
    }

    #[inline(always)]
    pub fn needing(site: Closure, index: u32) -> Self {
        Self {
            index,
            ..Self::first(Hole::Needed, site)
        }
    }

    /// The hole is the last of two operands, and the other has its value.
    #[inline(always)]
    pub fn last_operand(site: Closure, index: u32, other: Term) -> Self {
        Self {
            index,
            ..Self::second(Hole::LastOperand, site, other)
        }
    }

    /// The hole is the second part.
    #[inline(always)]
    pub fn second(hole: Hole, site: Closure, first: Term) -> Self {
        Self {
            index: 1,
            held: first,
            ..Self::first(hole, site)
        }
    }

    /// The hole is the first of any number of parts, which will be added to `list`.
    #[inline(always)]
    pub fn listing(hole: Hole, site: Closure, list: Env) -> Self {
        Self {
            held: Term::of_list(list),
            ..Self::first(hole, site)
        }
    }

    /// The same frame of a form that stands at `place`.
    #[inline(always)]
    pub fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// The value of the first of two operands, where the hole is the other.
    #[inline(always)]
    pub fn first_value(&self) -> Term {
        debug_assert!(self.index == 1 && !self.hole.holds_list() || self.hole == Hole::LastOperand);
        self.held
    }

    /// The parts before the hole, last first.
    #[inline(always)]
    pub fn earlier_parts(&self) -> Env {
        debug_assert!(self.hole.holds_list());
        self.held.list()
    }

    /// Any one of the parts before the hole.
    pub fn earlier_part(&self, heap: &Heap, part: u32) -> Term {
        match self.hole.holds_list() {
            true => heap.look_up(self.earlier_parts(), Index::of_part(part, self.index)),
            false => self.first_value(),
        }
    }

    /// The value that the frame holds for a part. Any other part is as the site has it.
    #[inline(always)]
    pub fn value_of(&self, heap: &Heap, part: u32) -> Option<Term> {
        let is_held = match self.hole == Hole::LastOperand {
            true => part == 3 - self.index,
            false => {
                part < self.index
                    && !matches!(self.hole, Hole::Needed | Hole::Whole | Hole::Performed)
            }
        };
        is_held.then(|| self.earlier_part(heap, part))
    }

    pub fn earlier_state(&self) -> CellState {
        debug_assert_eq!(self.hole, Hole::Through);
        THROUGH_STATES[self.index as usize]
    }

    /// The cell of a frame that is no context.
    #[inline(always)]
    pub fn cell(&self) -> Term {
        debug_assert!(!self.hole.is_context());
        self.held
    }

    /// Fills the hole, and makes the next part the hole.
    #[inline(always)]
    pub fn advance(&mut self, heap: &mut Heap, part: Term) {
        self.held = Term::of_list(heap.add_slot(part, self.earlier_parts()));
        self.index += 1;
    }

    /// For the collector.
    #[inline(always)]
    pub fn move_held(&mut self, moved: impl FnOnce(Term) -> Term) {
        self.held = moved(self.held);
    }
}

impl Place {
    /// The place of one part of a form that stands here.
    #[inline]
    pub fn inside(self, code: &Code, form: CodeId, index: u32) -> Self {
        let details = code.details(form);
        Self {
            is_aside: self.is_aside || !details.is_data && code.is_calculus,
            is_dormant: self.is_dormant || index >= details.first_chosen,
            is_under_binder: self.is_under_binder || index >= details.first_bound,
        }
    }
}
