//! The frames of the stack. Each is one production of the grammar of evaluation contexts.

use super::{
    code::{Code, CodeId, Instruction},
    heap::Env,
    term::{Closure, Term},
};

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
    /// Not a context: the value goes into a cell.
    Update,
    /// Not a context: `--deep` is in the parts of a cell.
    Visit,
}

/// Where a subterm stands, for the strategies that go inside a term with no step of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
    /// The part before the hole, a list of them (last first), or the cell to update.
    pub held: Term,
}

impl Hole {
    /// Whether the frame holds its earlier parts as a list.
    pub fn holds_list(self) -> bool {
        matches!(
            self,
            Self::Part | Self::Bound | Self::Inside | Self::Awaited
        )
    }

    pub fn is_context(self) -> bool {
        !matches!(self, Self::Update | Self::Visit)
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

    #[inline(always)]
    pub fn of_cell(hole: Hole, cell: Term) -> Self {
        let nowhere = Closure {
            code: CodeId(0),
            env: Env::EMPTY,
        };
        Self {
            held: cell,
            ..Self::first(hole, nowhere)
        }
    }
}

impl Place {
    /// The place of one part of a form that stands here.
    #[inline]
    pub fn inside(self, code: &Code, form: CodeId, index: u32) -> Self {
        use Instruction::*;
        let instruction = code.instruction(form);
        let may_never_run = match instruction {
            If(..) | SumCase(..) | ListCase(..) | Sequence(..) | Connective(..) => index > 0,
            While(_) => true,
            _ => false,
        };
        Self {
            is_aside: self.is_aside || !instruction.is_data(),
            is_dormant: self.is_dormant || may_never_run,
            is_under_binder: self.is_under_binder || code.binds_over(form, index),
        }
    }
}
