//! Finds the next redex from where the machine stands: down into a term until there is a value,
//! then up through the frames until one has a rule or more to evaluate.

use super::{
    Machine,
    code::{CodeId, Instruction},
    frame::{Frame, Hole},
    heap::Env,
    status::{Fault, Limit, Status},
    term::{Closure, Kind, Term},
};
use crate::syntax::Strategy;

/// What the machine does next. None of these is a step.
#[derive(Clone, Copy)]
pub enum Move {
    /// Look for a redex in this closure. It is held as a term so that a move fits two registers.
    Enter(Term),
    /// Give this value to the innermost frame.
    Return(Term),
    /// Stand still; `Machine::status` says why.
    Halt,
}

impl Move {
    #[inline(always)]
    pub fn enter(closure: Closure) -> Self {
        Self::Enter(Term::of_closure(Kind::Suspended, closure))
    }
}

impl Machine {
    /// Goes on from the focus until the machine halts.
    pub(super) fn refocus(&mut self) {
        let mut next = self.evaluate(self.focus);
        loop {
            next = match next {
                Move::Enter(term) => self.enter(term.closure()),
                Move::Return(value) => self.resume(value),
                Move::Halt => return,
            };
        }
    }

    #[inline(always)]
    pub(super) fn evaluate(&mut self, term: Term) -> Move {
        match term.kind() {
            Kind::Suspended => Move::Enter(term),
            Kind::Cell => self.force(term),
            Kind::DefinedTerm => self.unfold(term),
            _ => Move::Return(term),
        }
    }

    #[inline(always)]
    pub(super) fn evaluate_variable(&mut self, variable: Closure, term: Term) -> Move {
        if term.kind() == Kind::DefinedTerm {
            self.last_name = Some((self.steps, variable.code));
        }
        self.evaluate(term)
    }

    #[inline(always)]
    fn enter(&mut self, site: Closure) -> Move {
        let first = |hole| Frame::first(hole, site);
        match self.code.instruction(site.code) {
            Instruction::Constant(constant) => Move::Return(constant),
            Instruction::Local(index) => {
                self.evaluate_variable(site, self.heap.look_up(site.env, index))
            }
            Instruction::Global(slot) => self.evaluate_variable(site, self.globals[slot as usize]),
            Instruction::Dynamic(name, _) => self.look_up_dynamically(site, name),
            Instruction::Reopen { .. } => {
                let body = self.reopen(site);
                self.evaluate(body)
            }
            Instruction::Oversized => {
                self.status = Status::Limit(Limit::IntegerSize, None);
                self.halt_at(site)
            }
            Instruction::Error => self.fault_at(site, Fault::Error),
            Instruction::TypeError => self.fault_at(site, Fault::TypeError),
            Instruction::Fun(..) => Move::Return(Term::of_closure(Kind::Function, site)),
            Instruction::Tuple | Instruction::Tag(_) | Instruction::Cons => match self.strategy {
                Strategy::Strict => self.evaluate_parts(site),
                _ => Move::Return(Term::of_closure(Kind::OpenData, site)),
            },
            Instruction::Apply(function, argument) => match self.ready(function, site.env) {
                Some(function) => self.apply(site, function, argument),
                None => self.descend(first(Hole::Function), function),
            },
            Instruction::Binary(operator, left, right) => match self.ready(left, site.env) {
                Some(left) => self.after_left(site, operator, left, right),
                None => self.descend(first(Hole::Left), left),
            },
            Instruction::Connective(_, left, _) => self.descend(first(Hole::Test), left),
            Instruction::Unary(_, operand) => self.descend(first(Hole::Operand), operand),
            Instruction::If(condition, ..) => match self.operate_at_once(condition, site.env) {
                Some(truth) => self.branch(site, truth),
                None => self.descend(first(Hole::Condition), condition),
            },
            Instruction::Project(tuple, _) => self.descend(first(Hole::Projected), tuple),
            Instruction::SumCase(subject, _) => self.descend(first(Hole::Alternative), subject),
            Instruction::ListCase(subject, _) => self.descend(first(Hole::List), subject),
            Instruction::Sequence(before) => self.descend(first(Hole::First), before),
            Instruction::Ref(value) => self.descend(first(Hole::Referenced), value),
            Instruction::Deref(location) => self.descend(first(Hole::Dereferenced), location),
            Instruction::Assign(location) => self.descend(first(Hole::Target), location),
            Instruction::Let(..) => self.enter_let(site),
            Instruction::LetRec(fields) => self.letrec(site, fields),
            Instruction::Rec(unrolled) => self.rec(site, unrolled),
            Instruction::While(unrolled) => self.unroll_while(site, unrolled),
        }
    }

    #[inline(always)]
    fn resume(&mut self, value: Term) -> Move {
        if self.frames.len() <= self.floor {
            self.reach_floor();
        }
        let Some(frame) = self.frames.pop() else {
            return self.normalise(value);
        };
        let site = frame.site;
        match frame.hole {
            Hole::Function => self.apply(site, value, self.code.part(site.code, 1)),
            Hole::Argument => self.apply_to_value(site, frame.held, value),
            Hole::Left => match self.code.instruction(site.code) {
                Instruction::Binary(operator, _, right) => {
                    self.after_left(site, operator, value, right)
                }
                _ => self.test(site, value),
            },
            Hole::Right => match self.code.instruction(site.code) {
                Instruction::Binary(operator, ..) => {
                    self.operate(site, operator, frame.held, value)
                }
                _ => self.connect(frame, value),
            },
            Hole::Test => self.test(site, value),
            Hole::Operand => self.operate_on_one(frame, value),
            Hole::Condition => self.branch(site, value),
            Hole::Projected => self.project(frame, value),
            Hole::Alternative => self.sumcase(frame, value),
            Hole::List => self.listcase(frame, value),
            Hole::First => self.sequence(frame, value),
            Hole::Referenced => self.allocate(frame, value),
            Hole::Dereferenced => self.dereference(frame, value),
            Hole::Target => self.after_target(frame, value),
            Hole::Assigned => self.assign(frame, value),
            Hole::Part => self.after_part(frame, value),
            Hole::Bound => self.after_bound(frame, value),
            Hole::Update => self.update(frame.held, value),
            Hole::Inside | Hole::Awaited | Hole::Visit => {
                self.frames.push(frame);
                self.normalise(value)
            }
            Hole::Applied | Hole::Body => self.after_body(frame, value),
            Hole::Demanded => self.after_demanded(frame, value),
        }
    }

    #[inline(always)]
    pub(super) fn descend(&mut self, frame: Frame, part: CodeId) -> Move {
        self.frames.push(frame);
        Move::enter(Closure {
            code: part,
            env: frame.site.env,
        })
    }

    /// The value of code that is one already. It saves pushing a frame only to pop it.
    #[inline(always)]
    pub(super) fn ready(&self, code: CodeId, env: Env) -> Option<Term> {
        let term = match self.code.instruction(code) {
            Instruction::Local(index) => self.heap.look_up(env, index),
            Instruction::Constant(constant) => return Some(constant),
            Instruction::Global(slot) => self.globals[slot as usize],
            _ => return None,
        };
        match term.kind() {
            Kind::Cell => self.value_of_cell(term),
            _ => term.is_value().then_some(term),
        }
    }

    /// `■ e` has its value. What becomes of the argument is the strategy's choice.
    #[inline(always)]
    fn apply(&mut self, site: Closure, function: Term, argument: CodeId) -> Move {
        match self.strategy {
            Strategy::Strict => self.apply_by_value(site, function, argument),
            Strategy::Applicative => self.apply_innermost(site, function),
            Strategy::LazyTerm | Strategy::LazyCopy => self.apply_in_term(site, function),
            _ => self.apply_by_name(site, function, argument),
        }
    }

    #[inline(never)]
    fn enter_let(&mut self, site: Closure) -> Move {
        match self.strategy {
            Strategy::Strict => self.let_by_value(site),
            Strategy::Applicative => self.let_innermost(site),
            Strategy::LazyTerm | Strategy::LazyCopy => self.let_as_application(site),
            _ => self.let_by_name(site),
        }
    }
}
