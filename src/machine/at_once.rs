//! Fast paths for operands that need no frame: names, constants, and arithmetic on small integers.
//!
//! Each takes the steps that the plain path would. It gives `None` wherever that has anything else
//! to do, or may pause, and leaves a state from which the plain path can go on.

use super::{
    Machine,
    arithmetic::on_words,
    code::{CodeId, Instruction},
    heap::{CellState, Env},
    term::{Closure, Kind, Term},
};
use crate::syntax::{BinaryOperator, Rule};

impl Machine {
    /// The value of code that is one already.
    #[inline(always)]
    pub(super) fn ready(&self, code: CodeId, env: Env) -> Option<Term> {
        let term = self.terms().leaf(code, env)?;
        match term.kind() == Kind::Cell {
            true => self.value_of_cell(term),
            false => term.is_value().then_some(term),
        }
    }

    #[inline(always)]
    fn ready_integer(&self, code: CodeId, env: Env) -> Option<i64> {
        let term = self.terms().leaf(code, env)?;
        match term.as_integer() {
            None if term.kind() == Kind::Cell => self.value_of_cell(term)?.as_integer(),
            integer => integer,
        }
    }

    #[inline(always)]
    fn operation(&self, code: CodeId) -> Option<(BinaryOperator, CodeId, CodeId)> {
        let (Instruction::Binary(operator, left, right)
        | Instruction::Operate(operator, left, right)) = self.code.instruction(code)
        else {
            return None;
        };
        Some((operator, left, right))
    }

    /// What an operation on two ready integers would give. This takes no step.
    #[inline(always)]
    fn result_of(&self, code: CodeId, env: Env) -> Option<Term> {
        let (operator, left, right) = self.operation(code)?;
        on_words(
            operator,
            self.ready_integer(left, env)?,
            self.ready_integer(right, env)?,
        )
    }

    /// Takes the step of an operation on two integers. Its left operand may be a cell that holds
    /// another: the right needs no step, so the order of the operands does not matter.
    #[inline(always)]
    pub(super) fn operate_at_once(&mut self, code: CodeId, env: Env) -> Option<Term> {
        let (operator, left, right) = self.operation(code)?;
        let (left, right) = (
            self.terms().leaf(left, env)?,
            self.ready_integer(right, env)?,
        );
        let left = match left.as_integer() {
            None if left.kind() == Kind::Cell => self.force_at_once(left)?.as_integer(),
            integer => integer,
        };
        let result = on_words(operator, left?, right)?;
        self.may_step(Rule::Op, code).then(|| self.computed(result))
    }

    /// A ready value, or else the result of `operate_at_once`.
    #[inline(always)]
    pub(super) fn operand_at_once(&mut self, operand: CodeId, site: Closure) -> Option<Term> {
        // Not `or_else`, which the compiler does not inline here.
        match self.ready(operand, site.env) {
            None => self.operate_at_once(operand, site.env),
            value => value,
        }
    }

    /// The value of a cell that has one, or that holds an operation on two ready integers.
    #[inline(never)]
    pub(super) fn force_at_once(&mut self, term: Term) -> Option<Term> {
        let cell = *self.heap.cell(term.cell());
        if cell.state == CellState::Waiting && cell.content.kind() == Kind::Suspended {
            let Closure { code, env } = cell.content.closure();
            let result = self
                .result_of(code, env)
                .filter(|_| self.may_step(Rule::Op, code))?;
            let value = self.computed(result);
            self.update(term, value);
        }
        self.value_of_cell(term)
    }

    /// As `operate_at_once`, for a condition, whose operands are often operations too.
    #[inline(always)]
    pub(super) fn decide_at_once(&mut self, code: CodeId, env: Env) -> Option<Term> {
        self.operation(code)?;
        match self.operate_at_once(code, env) {
            None => self.operate_on_operations(code, env),
            truth => truth,
        }
    }

    #[inline(never)]
    fn operate_on_operations(&mut self, code: CodeId, env: Env) -> Option<Term> {
        let ((operator, left, right), mut steps) = (self.operation(code)?, 1);
        let left = self.operand(left, env, &mut steps)?.as_integer()?;
        let right = self.operand(right, env, &mut steps)?.as_integer()?;
        on_words(operator, left, right).filter(|_| self.may_take_ops(steps))
    }

    /// Counts so many `op` steps together, unless one of them could be a pause or an origin.
    #[inline(always)]
    fn may_take_ops(&mut self, count: u64) -> bool {
        let may = count <= self.steps_unwatched(Rule::Op) && !self.notes.tracks_origins;
        if may {
            self.count_steps(Rule::Op, count);
        }
        may
    }

    /// A ready value, or else the result of an operation, which adds one to `steps`.
    #[inline(always)]
    fn operand(&self, code: CodeId, env: Env, steps: &mut u64) -> Option<Term> {
        // Not `or_else`, which the compiler does not inline here.
        if let Some(value) = self.ready(code, env) {
            return Some(value);
        }
        *steps += 1;
        self.result_of(code, env)
    }

    /// Puts the values of all the form's parts in hand. For a strategy that needs them all.
    #[inline(always)]
    pub(super) fn operands_at_once(&mut self, site: Closure) -> Option<()> {
        let mut steps = 0;
        self.scratch.operands.clear();
        for &part in self.code.parts_of(site.code) {
            let value = self.operand(part, site.env, &mut steps)?;
            self.scratch.operands.push(value);
        }
        self.may_take_ops(steps).then_some(())
    }
}
