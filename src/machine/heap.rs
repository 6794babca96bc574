//! The heap: bindings, cells and big literals in plain vectors, so that a copy is a checkpoint.

use std::{borrow::Cow, cell::RefCell, sync::Arc};

use dashu_int::IBig;

use super::{
    names::{NameId, Names},
    shortcuts::Shortcuts,
    term::{Kind, Term},
};
use crate::syntax::{BinderId, Block, Literal, Serial};

/// A de Bruijn index: how many bindings of a list come before the one that is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Index(pub u32);

/// A list of bindings, innermost first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Env(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CellId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub value: Term,
    pub next: Env,
    pub binder: BinderId,
}

/// Whatever has an identity: a shared cell, a definition, or the variable of an opened binder.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// For a variable, the list that starts at its first binding.
    pub content: Term,
    /// The state says what this is: see the methods that read it.
    number: u64,
    pub name: NameId,
    pub state: CellState,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellState {
    Waiting,
    /// The content is in the frames above the cell's update frame.
    Running,
    Done,
    /// Done, and `--deep` or a pattern is in its parts.
    Visiting,
    /// Done, and `--deep` has been through its parts.
    Visited,
    /// Not a cell of the program's: the identity of a variable.
    Variable,
    /// Not a cell of the program's: a value with the step that computed it, for `origin`.
    Stamp,
    /// Only while collecting.
    Moved,
}

#[derive(Clone, Debug)]
pub struct Heap {
    pub(super) bindings: Block<Binding>,
    pub(super) cells: Block<Cell>,
    literals: Vec<Arc<Literal>>,
    literal_bytes: usize,
    pub(super) shortcuts: RefCell<Shortcuts>,
}

impl Env {
    pub const EMPTY: Self = Self(0);
}

impl Binding {
    /// The binder of a slot: a part of a twin, which no variable names.
    pub const SLOT: BinderId = BinderId(u32::MAX);
    /// Under dynamic scope, marks a call. The value is the function called.
    pub const CALL: BinderId = BinderId(u32::MAX - 1);
    /// Only while collecting: `next` is the new place.
    pub const MOVED: BinderId = BinderId(u32::MAX - 2);

    pub fn is_named(&self) -> bool {
        self.binder < Self::MOVED
    }
}

impl Index {
    /// Where a twin finds one of its `count` parts.
    #[inline(always)]
    pub fn of_part(part: u32, count: u32) -> Self {
        Self(count - 1 - part)
    }

    /// The same variable as seen from outside so many binders, unless it is one of them.
    #[inline(always)]
    pub fn outside(self, binders: u32) -> Option<Self> {
        self.0.checked_sub(binders).map(Self)
    }
}

impl Cell {
    #[inline(always)]
    pub fn waiting(name: NameId, Serial(number): Serial, content: Term) -> Self {
        let state = CellState::Waiting;
        Self {
            content,
            number,
            name,
            state,
        }
    }

    pub fn variable(name: NameId) -> Self {
        let state = CellState::Variable;
        Self {
            state,
            ..Self::waiting(name, Serial(0), Term::of_list(Env::EMPTY))
        }
    }

    pub fn stamp(content: Term, step: u64) -> Self {
        let (name, state) = (Names::CELL, CellState::Stamp);
        Self {
            content,
            number: step,
            name,
            state,
        }
    }

    /// Which of the cells or definitions of its name it is.
    pub fn serial(&self) -> Serial {
        debug_assert!(!matches!(
            self.state,
            CellState::Variable | CellState::Stamp | CellState::Moved
        ));
        Serial(self.number)
    }

    pub fn renumber(&mut self, Serial(number): Serial) {
        self.number = number;
    }

    /// For a stamp, the step that computed its content.
    pub fn stamped_at(&self) -> Option<u64> {
        (self.state == CellState::Stamp).then_some(self.number)
    }

    /// For a variable, where on the stack its binder was last entered.
    pub fn entered_at(&self) -> usize {
        debug_assert_eq!(self.state, CellState::Variable);
        self.number as usize
    }

    pub fn enter_at(&mut self, position: usize) {
        debug_assert_eq!(self.state, CellState::Variable);
        self.number = position as u64;
    }

    /// Where the collector has copied it to, which it does now if it has not yet.
    #[inline(always)]
    pub fn moved_to(&mut self, space: &mut Heap) -> CellId {
        if self.state != CellState::Moved {
            self.number = u64::from(space.add_cell(*self).0);
            self.state = CellState::Moved;
        }
        CellId(self.number as u32)
    }
}

impl CellState {
    #[inline(always)]
    pub fn holds_value(self) -> bool {
        !matches!(self, Self::Waiting | Self::Running)
    }
}

/// Beyond this many bindings, a look-up takes shortcuts.
const NEAR: u32 = 48;

impl Default for Heap {
    fn default() -> Self {
        let end_of_every_list = Binding {
            value: Term::UNIT,
            next: Env::EMPTY,
            binder: Binding::SLOT,
        };
        Self {
            bindings: vec![end_of_every_list].into(),
            cells: Block::default(),
            literals: Vec::new(),
            literal_bytes: 0,
            shortcuts: RefCell::default(),
        }
    }
}

impl Heap {
    #[inline(always)]
    pub fn bind(&mut self, binder: BinderId, value: Term, next: Env) -> Env {
        let env = Env(self.bindings.len() as u32);
        self.bindings.push(Binding {
            value,
            next,
            binder,
        });
        env
    }

    #[inline(always)]
    pub fn add_slot(&mut self, value: Term, next: Env) -> Env {
        self.bind(Binding::SLOT, value, next)
    }

    #[inline(always)]
    pub fn binding(&self, env: Env) -> &Binding {
        &self.bindings[env.0 as usize]
    }

    /// The list without its first `count` bindings.
    #[inline(always)]
    pub fn skip(&self, mut env: Env, count: u32) -> Env {
        if count > NEAR {
            return self.skip_far(env, count);
        }
        for _ in 0..count {
            env = self.binding(env).next;
        }
        env
    }

    #[cold]
    fn skip_far(&self, env: Env, count: u32) -> Env {
        self.shortcuts.borrow_mut().skip(&self.bindings, env, count)
    }

    #[inline(always)]
    pub fn look_up(&self, env: Env, Index(index): Index) -> Term {
        let at = self.skip(env, index);
        debug_assert!(at != Env::EMPTY, "a variable has a binding");
        self.binding(at).value
    }

    /// The bindings of a list, innermost first, each with the list that starts at it.
    pub fn walk(&self, env: Env) -> impl Iterator<Item = (Env, &Binding)> {
        std::iter::successors(Some(env), |&env| Some(self.binding(env).next))
            .take_while(|&env| env != Env::EMPTY)
            .map(|env| (env, self.binding(env)))
    }

    /// The first `count` values of a list, in the order in which they were added.
    pub fn values(&self, env: Env, count: u32) -> Vec<Term> {
        let bindings = self.walk(env).take(count as usize);
        let mut values: Vec<Term> = bindings.map(|(_, binding)| binding.value).collect();
        values.reverse();
        values
    }

    #[inline(always)]
    pub fn add_cell(&mut self, cell: Cell) -> CellId {
        let id = CellId(self.cells.len() as u32);
        self.cells.push(cell);
        id
    }

    #[inline(always)]
    pub fn cell(&self, cell: CellId) -> &Cell {
        &self.cells[cell.0 as usize]
    }

    #[inline(always)]
    pub fn cell_mut(&mut self, cell: CellId) -> &mut Cell {
        &mut self.cells[cell.0 as usize]
    }

    /// Looks through the cells that hold a value.
    #[inline(always)]
    pub fn resolve(&self, mut term: Term) -> Term {
        while term.kind() == Kind::Cell && self.cell(term.cell()).state.holds_value() {
            term = self.cell(term.cell()).content;
        }
        term
    }

    /// Looks through every cell that is not running. Waiting cells may name each other in a ring.
    pub fn expose(&self, mut term: Term) -> Term {
        for _ in 0..self.cells.len() {
            if term.kind() != Kind::Cell || self.cell(term.cell()).state == CellState::Running {
                break;
            }
            term = self.cell(term.cell()).content;
        }
        term
    }

    pub fn add_literal(&mut self, literal: Literal) -> Term {
        Term::of_literal(&literal).unwrap_or_else(|| self.add_boxed(literal.into()))
    }

    pub fn add_boxed(&mut self, literal: Arc<Literal>) -> Term {
        self.literal_bytes += 64 + literal.bytes();
        self.literals.push(literal);
        Term::indexed(Kind::Boxed, self.literals.len() as u32 - 1)
    }

    pub fn boxed(&self, term: Term) -> &Arc<Literal> {
        debug_assert_eq!(term.kind(), Kind::Boxed);
        &self.literals[term.index() as usize]
    }

    pub fn literal(&self, term: Term) -> Option<Cow<'_, Literal>> {
        if term.kind() == Kind::Boxed {
            return Some(Cow::Borrowed(self.boxed(term)));
        }
        let integer = term
            .as_integer()
            .map(|small| Literal::Integer(small.into()));
        let others = || {
            term.as_boolean()
                .map(Literal::Boolean)
                .or(term.as_character().map(Literal::Character))
        };
        integer.or_else(others).map(Cow::Owned)
    }

    pub fn integer(&self, term: Term) -> Option<Cow<'_, IBig>> {
        if term.kind() == Kind::Boxed
            && let Literal::Integer(number) = &**self.boxed(term)
        {
            return Some(Cow::Borrowed(number));
        }
        term.as_integer().map(|small| Cow::Owned(small.into()))
    }

    pub fn clear(&mut self) {
        self.bindings.truncate(1);
        self.cells.clear();
        self.literals.clear();
        self.literal_bytes = 0;
        self.shortcuts.take();
    }

    /// Gives back the memory that a larger past has left behind.
    pub fn release_beyond(&mut self, bytes: usize) {
        self.bindings.shrink_to(bytes / size_of::<Binding>());
        self.cells.shrink_to(bytes / size_of::<Cell>());
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        size_of_val(self.bindings.as_slice())
            + size_of_val(self.cells.as_slice())
            + self.literal_bytes
    }
}
