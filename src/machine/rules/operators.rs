//! The rule `op`.

use crate::machine::{
    Machine,
    arithmetic::{self, Answer, Refusal},
    code::{CodeId, Instruction},
    frame::{Frame, Hole},
    refocus::Move,
    status::{Expected, Fault, Limit, Status},
    term::{Closure, Term},
};
use crate::syntax::{BinaryOperator, Literal, Rule, UnaryOperator};

impl Machine {
    /// `■ op e` has its value, whose kind is checked before `e` is looked at.
    #[inline(always)]
    pub(in crate::machine) fn after_left(
        &mut self,
        site: Closure,
        operator: BinaryOperator,
        left: Term,
        right: CodeId,
    ) -> Move {
        if left.as_integer().is_none()
            && let Some(expected) = self.expected_instead_of(left, operator)
        {
            return self.refuse(Frame::first(Hole::Left, site), left, expected);
        }
        match self.ready(right, site.env) {
            Some(right) => self.operate(site, operator, left, right),
            None => self.descend(Frame::second(Hole::Right, site, left), right),
        }
    }

    #[inline(never)]
    fn expected_instead_of(&self, left: Term, operator: BinaryOperator) -> Option<Expected> {
        let left = self.heap.resolve(left);
        match (left.as_boolean(), operator.is_equality()) {
            _ if self.heap.integer(left).is_some() => None,
            (Some(_), true) => None,
            (_, true) => Some(Expected::IntegerOrBoolean),
            (_, false) => Some(Expected::Integer),
        }
    }

    /// `v op v → its result`
    #[inline(always)]
    pub(in crate::machine) fn operate(
        &mut self,
        site: Closure,
        operator: BinaryOperator,
        left: Term,
        right: Term,
    ) -> Move {
        if let (Some(first), Some(second)) = (left.as_integer(), right.as_integer())
            && let Some(result) = arithmetic::on_words(operator, first, second)
            && self.may_step(Rule::Op, site.code)
        {
            return Move::Return(self.computed(result));
        }
        self.operate_in_general(Frame::second(Hole::Right, site, left), operator, right)
    }

    #[inline(never)]
    fn operate_in_general(&mut self, frame: Frame, operator: BinaryOperator, right: Term) -> Move {
        let (first, second) = (
            self.heap.resolve(frame.first_value()),
            self.heap.resolve(right),
        );
        if first.as_boolean().is_some() {
            if second.as_boolean().is_none() {
                return self.refuse(frame, right, Expected::Boolean);
            }
            let truth = (first == second) == (operator == BinaryOperator::Equal);
            return self.conclude(frame, right, Term::boolean(truth));
        }
        let (Some(first), Some(second)) = (self.heap.integer(first), self.heap.integer(second))
        else {
            return self.refuse(frame, right, Expected::Integer);
        };
        let effort = arithmetic::effort(operator, &first, &second);
        let result = match arithmetic::binary(operator, &first, &second) {
            Ok(Answer::Boolean(truth)) => Term::boolean(truth),
            Ok(Answer::Integer(number)) => self.heap.add_literal(Literal::Integer(number)),
            Err(Refusal::DivisionByZero) => {
                return self.fault_in(frame, right, Fault::DivisionByZero);
            }
            Err(Refusal::TooBig) => {
                let step = self.describe(Rule::Op, frame.site.code, Term::UNIT);
                self.status = Status::Limit(Limit::IntegerSize, Some(step));
                return self.halt_in(frame, right);
            }
        };
        let next = self.conclude(frame, right, result);
        self.charge(effort);
        next
    }

    /// `- n`, `not b`
    #[inline(never)]
    pub(in crate::machine) fn operate_on_one(&mut self, frame: Frame, operand: Term) -> Move {
        let value = self.heap.resolve(operand);
        let instruction = self.code.instruction(frame.site.code);
        if matches!(instruction, Instruction::Unary(UnaryOperator::Not)) {
            return match value.as_boolean() {
                Some(truth) => self.conclude(frame, operand, Term::boolean(!truth)),
                None => self.refuse(frame, operand, Expected::Boolean),
            };
        }
        let Some(number) = self.heap.integer(value) else {
            return self.refuse(frame, operand, Expected::Integer);
        };
        let negated = self.heap.add_literal(Literal::Integer(-&*number));
        let next = self.conclude(frame, operand, negated);
        self.charge(0);
        next
    }

    /// `false && b → false`, `true && b → b`, and `||` likewise.
    #[inline(always)]
    pub(in crate::machine) fn test(&mut self, site: Closure, left: Term) -> Move {
        let frame = || Frame::first(Hole::Test, site);
        let Some(truth) = self.heap.resolve(left).as_boolean() else {
            return self.refuse(frame(), left, Expected::Boolean);
        };
        let (operator, right) = self.connective(site);
        if self.needs_both_sides(operator) {
            return self.descend(Frame::second(Hole::Right, site, left), right);
        }
        if truth != operator.is_conjunction() {
            return self.conclude(frame(), left, Term::boolean(truth));
        }
        if !self.may_step(Rule::Op, site.code) {
            return self.halt_in(frame(), left);
        }
        Move::enter(site.with(right))
    }

    /// With its right side.
    #[inline(always)]
    fn connective(&self, site: Closure) -> (BinaryOperator, CodeId) {
        let Instruction::Connective(operator, _, right) = self.code.instruction(site.code) else {
            self.code.misplaced(site.code)
        };
        (operator, right)
    }

    /// `∧` or `∨` on two values.
    #[inline(never)]
    pub(in crate::machine) fn connect(&mut self, frame: Frame, right: Term) -> Move {
        if self.heap.resolve(right).as_boolean().is_none() {
            return self.refuse(frame, right, Expected::Boolean);
        }
        let left = self.heap.resolve(frame.first_value());
        let goes_on = left == Term::boolean(self.connective(frame.site).0.is_conjunction());
        self.conclude(
            frame,
            right,
            if goes_on {
                self.heap.resolve(right)
            } else {
                left
            },
        )
    }

    /// Takes the step whose last operand is in the frame's hole.
    #[inline(always)]
    fn conclude(&mut self, frame: Frame, operand: Term, result: Term) -> Move {
        if !self.may_step(Rule::Op, frame.site.code) {
            return self.halt_in(frame, operand);
        }
        Move::Return(self.computed(result))
    }
}
