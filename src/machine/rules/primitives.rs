//! The rules of a full language's primitives: `op`, `print`, `ref`, `deref` and `assign`.

use std::{borrow::Cow, cmp::Ordering};

use super::comparing::Compared;
use crate::{
    language::{Mishap, Order},
    machine::{
        Machine,
        arithmetic::{self, Answer, Refusal},
        code::CodeId,
        frame::Frame,
        refocus::Move,
        status::{Expected, Fault, Limit, Status},
        term::{Closure, Kind, Term},
    },
    syntax::{BinaryOperator, Builtin, Failure, Literal, LiteralKind, Operands, Primitive, Rule},
};

impl Machine {
    /// The operands are a primitive and as many arguments as it takes.
    #[inline(never)]
    pub(in crate::machine) fn primitive(&mut self, site: Closure, function: Term) -> Move {
        let (primitive, last) = (
            self.code.primitive(function.closure().code),
            self.scratch.operands.len() - 1,
        );
        let needed = match primitive {
            Primitive::Build(..)
            | Primitive::Section
            | Primitive::Seq
            | Primitive::Error
            | Primitive::Show(_)
            | Primitive::Action(_)
            | Primitive::Bound(_)
            | Primitive::Apply
            | Primitive::Pipe => 0,
            Primitive::Operator(operator) if operator.is_connective() => 1,
            Primitive::Operator(_)
            | Primitive::Compare
            | Primitive::Same(_)
            | Primitive::Ref
            | Primitive::Deref
            | Primitive::Assign
            | Primitive::Raise
            | Primitive::Assert
            | Primitive::Order
            | Primitive::Field(..)
            | Primitive::Range { .. }
            | Primitive::ToEnum(_)
            | Primitive::FromEnum
            | Primitive::Builtin(_) => last,
        };
        let mut unready =
            (1..=needed).filter(|&index| !self.terms().is_evaluated(self.value(index)));
        if let Some(index) = if self.code.order == Order::LeftToRight {
            unready.next()
        } else {
            unready.next_back()
        } {
            return self.demand(site, index);
        }
        let (first, second) = (self.scratch.operands[1], self.scratch.operands[last]);
        match primitive {
            Primitive::Build(..) => self.construct(function),
            Primitive::Section => self.section(site),
            Primitive::Seq => self.seq(site),
            Primitive::Field(variant, place) => self.select_field(site, variant, place),
            Primitive::Range {
                has_second,
                has_last,
            } => self.range(site, has_second, has_last),
            Primitive::Error => self.error(site),
            Primitive::Show(of) => self.show(site, of),
            Primitive::ToEnum(of) => self.constant_of_rank(site, of),
            Primitive::FromEnum => self.rank_of_constant(site),
            Primitive::Action(_) | Primitive::Bound(_) => {
                self.refuse_operand(site, 0, Expected::Function)
            }
            Primitive::Order => {
                let orderings = [0, 1, 2].map(|it| self.code.standard.orderings[it]);
                self.compare(site, false, |order| {
                    orderings[order.map_or(2, |it| (it as i8 + 1) as usize)]
                })
            }
            Primitive::Operator(operator) if operator.is_connective() => {
                match self.value(1).as_boolean() {
                    Some(truth) => self.become_term(
                        site,
                        if truth == operator.is_conjunction() {
                            second
                        } else {
                            first
                        },
                    ),
                    None => self.refuse_operand(site, 1, Expected::Boolean),
                }
            }
            Primitive::Operator(operator) if operator.is_comparison() => {
                self.compare(site, false, |order| Term::boolean(holds(operator, order)))
            }
            Primitive::Operator(operator) => self.calculate(site, operator),
            Primitive::Compare => self.compare(site, true, |order| {
                Term::integer(order.map_or(0, |it| it as i64)).unwrap_or(Term::ZERO)
            }),
            Primitive::Same(is_wanted) => self.identify(site, is_wanted),
            Primitive::Ref | Primitive::Deref | Primitive::Assign => {
                self.use_store(site, primitive)
            }
            Primitive::Raise => self.raise(site, first, Fault::Uncaught),
            Primitive::Assert => match self.value(1).as_boolean() {
                Some(true) => self.give(site, Term::UNIT),
                Some(false) => self.raise_for(site, Mishap::Assertion, site.code),
                None => self.refuse_operand(site, 1, Expected::Boolean),
            },
            Primitive::Apply | Primitive::Pipe => {
                let parts = if primitive == Primitive::Apply {
                    [first, second]
                } else {
                    [second, first]
                };
                let call = self.build(self.code.call_for(site.code, 1), &parts, self.kept_by(site));
                self.become_term(site, call)
            }
            Primitive::Builtin(builtin) => self.builtin(site, builtin),
        }
    }

    /// What an operand is, whatever cell holds it.
    pub(in crate::machine) fn value(&self, operand: usize) -> Term {
        self.heap.resolve(self.scratch.operands[operand])
    }

    /// Takes the step `op`, to a constant that it has computed.
    pub(super) fn give(&mut self, site: Closure, result: Term) -> Move {
        match self.may_step(Rule::Op, site.code) {
            true => Move::Return(self.computed(result)),
            false => self.halt_with_operands(site),
        }
    }

    /// Takes the step `op`, to any term.
    pub(super) fn become_term(&mut self, site: Closure, result: Term) -> Move {
        match self.may_step(Rule::Op, site.code) {
            true => self.evaluate(result),
            false => self.halt_with_operands(site),
        }
    }

    pub(super) fn stop_at_limit(&mut self, site: Closure, limit: Limit) -> Move {
        self.status = Status::Limit(limit, Some(self.describe(Rule::Op, site.code, Term::UNIT)));
        self.halt_with_operands(site)
    }

    fn calculate(&mut self, site: Closure, operator: BinaryOperator) -> Move {
        let (left, right) = match [1, 2].map(|index| self.heap.integer(self.value(index))) {
            [Some(left), Some(right)] => (left, right),
            [left, _] => {
                return self.refuse_operand(
                    site,
                    if left.is_none() { 1 } else { 2 },
                    Expected::Integer,
                );
            }
        };
        let (answer, effort) = (
            arithmetic::binary(operator, &left, &right),
            arithmetic::effort(operator, &left, &right),
        );
        let literal = match answer {
            Ok(Answer::Integer(number)) => Literal::Integer(arithmetic::wrapped(
                number,
                self.code.program.dialect.facts().integer_bits,
            )),
            Ok(Answer::Boolean(truth)) => Literal::Boolean(truth),
            Err(Refusal::DivisionByZero) => {
                return self.raise_for(site, Mishap::DivisionByZero, site.code);
            }
            Err(Refusal::TooBig) => return self.stop_at_limit(site, Limit::IntegerSize),
        };
        let result = self.add_result(literal);
        let next = self.give(site, result);
        self.charge(effort);
        next
    }

    pub(super) fn add_result(&mut self, result: Literal) -> Term {
        self.notes.has_passed_64_bits |=
            matches!(&result, Literal::Integer(number) if i64::try_from(number).is_err());
        self.heap.add_literal(result)
    }

    /// With `is_total`, a float that is no number has its place in the order too.
    fn compare(
        &mut self,
        site: Closure,
        is_total: bool,
        answer: impl Fn(Option<Ordering>) -> Term,
    ) -> Move {
        let (compared, effort) = self.compare_operands(is_total);
        let next = match compared {
            Compared::Ordered(order) => self.give(site, answer(order)),
            Compared::Needs(operand) => self
                .drop_equal_start(site)
                .unwrap_or_else(|| self.demand(site, operand)),
            Compared::Functions => self.raise_for(site, Mishap::ComparedFunctions, site.code),
            Compared::Unlike => self.refuse_operand(site, 2, Expected::Comparable),
            Compared::StoredWork => self.fault_with_operands(site, Fault::StoredWork),
            Compared::Endless => self.stop_at_limit(site, Limit::Memory),
        };
        self.charge(effort);
        next
    }

    /// A term has no address. So of two structures that are equal, it cannot tell if they are one.
    fn identify(&mut self, site: Closure, is_wanted: bool) -> Move {
        let (left, right) = (self.value(1), self.value(2));
        let has_identity = |term: Term| {
            term.is_constant() && (term.kind() != Kind::Boxed || self.heap.integer(term).is_some())
        };
        let is_same = match (has_identity(left), has_identity(right)) {
            (true, true) => {
                left == right
                    || self
                        .heap
                        .integer(left)
                        .is_some_and(|it| Some(it) == self.heap.integer(right))
            }
            (false, false)
                if !matches!(
                    self.compare_operands(true).0,
                    Compared::Ordered(Some(Ordering::Less | Ordering::Greater))
                ) =>
            {
                self.scratch.path.clear();
                return self.fault_with_operands(site, Fault::Identity);
            }
            _ => false,
        };
        self.give(site, Term::boolean(is_same == is_wanted))
    }

    fn use_store(&mut self, site: Closure, primitive: Primitive) -> Move {
        let (rule, location) = match (primitive, self.value(1)) {
            (Primitive::Ref, _) => (Rule::Ref, Term::UNIT),
            (_, other) if other.kind() != Kind::Location => {
                return self.refuse_operand(site, 1, Expected::Location);
            }
            (Primitive::Deref, location) => (Rule::Deref, location),
            (_, location) => (Rule::Assign, location),
        };
        if !self.may_step_on(rule, site.code, location) {
            return self.halt_with_operands(site);
        }
        match (rule, &self.scratch.operands[1..]) {
            (Rule::Ref, &[value]) => self.give_location(value),
            (Rule::Assign, &[_, value]) => self.write_location(location, value),
            _ => self.read_location(location),
        }
    }

    fn builtin(&mut self, site: Closure, builtin: &Builtin) -> Move {
        let literals = (1..self.scratch.operands.len())
            .map_while(|index| self.heap.literal(self.value(index)));
        let literals = Vec::from_iter(literals.map(Cow::into_owned));
        let kinds: Cow<[LiteralKind]> = match (builtin.operands, literals.first()) {
            (Operands::Fixed(kinds), _) => kinds.into(),
            (Operands::Format(holes), Some(Literal::Text(format))) => {
                [vec![LiteralKind::Text], holes(format)].concat().into()
            }
            (Operands::Format(_), _) => vec![LiteralKind::Text].into(),
        };
        let is_wrong =
            |&index: &usize| literals.get(index).map(Literal::kind) != Some(kinds[index]);
        if let Some(index) = (0..kinds.len()).find(is_wrong) {
            return self.refuse_operand(site, index + 1, Expected::Literal(kinds[index]));
        }
        let result = match (builtin.compute)(&literals) {
            Ok(result) => result,
            Err(Failure::Raises(exception)) => {
                return self.raise_standard(site, exception, Fault::Uncaught);
            }
            Err(Failure::TooBig) => return self.stop_at_limit(site, Limit::IntegerSize),
            Err(Failure::TooLong) => return self.stop_at_limit(site, Limit::TextSize),
        };
        let effort = result.bytes() as u64 / 16;
        let next = match result {
            Literal::Text(text) if builtin.prints => self.print(site, &text),
            result @ (Literal::Text(_)
            | Literal::Integer(_)
            | Literal::Boolean(_)
            | Literal::Float(_)
            | Literal::Character(_)) => {
                let result = self.add_result(result);
                self.give(site, result)
            }
        };
        self.charge(effort);
        next
    }

    /// `print v → ()`, and the output grows.
    fn print(&mut self, site: Closure, text: &[u8]) -> Move {
        if !self.may_step(Rule::Print, site.code) {
            return self.halt_with_operands(site);
        }
        self.output.extend_from_slice(text);
        Move::Return(self.computed(Term::UNIT))
    }
}

/// `order` is `None` if a float that is no number was met.
fn holds(operator: BinaryOperator, order: Option<Ordering>) -> bool {
    let ordered = order.and_then(|order| arithmetic::on_words(operator, order as i64, 0));
    ordered.map_or(operator == BinaryOperator::NotEqual, |truth| {
        truth == Term::boolean(true)
    })
}

// The same steps for an operator that is written in place, with fewer frames and no rebuilding.
impl Machine {
    /// The index of the part that is evaluated first.
    #[inline(always)]
    pub(in crate::machine) fn first_operand(&self) -> u32 {
        if self.code.order == Order::LeftToRight {
            1
        } else {
            2
        }
    }

    #[inline(always)]
    pub(in crate::machine) fn enter_operation(
        &mut self,
        site: Closure,
        operator: BinaryOperator,
        parts: [CodeId; 2],
    ) -> Move {
        let index = self.first_operand();
        let first = parts[index as usize - 1];
        match self.operand_at_once(first, site) {
            Some(value) => self.after_first_operand(site, operator, parts, value),
            None => self.descend(Frame::needing(site, index), first),
        }
    }

    #[inline(always)]
    pub(in crate::machine) fn after_first_operand(
        &mut self,
        site: Closure,
        operator: BinaryOperator,
        parts: [CodeId; 2],
        first: Term,
    ) -> Move {
        let index = 3 - self.first_operand();
        let second = parts[index as usize - 1];
        match self.operand_at_once(second, site) {
            Some(value) => self.after_operands(site, operator, first, value),
            None => self.descend(Frame::last_operand(site, index, first), second),
        }
    }

    #[inline(always)]
    pub(in crate::machine) fn after_operands(
        &mut self,
        site: Closure,
        operator: BinaryOperator,
        first: Term,
        second: Term,
    ) -> Move {
        let (left, right) = if self.code.order == Order::LeftToRight {
            (first, second)
        } else {
            (second, first)
        };
        if let (Some(left), Some(right)) = (left.as_integer(), right.as_integer())
            && let Some(result) = arithmetic::on_words(operator, left, right)
            && self.may_step(Rule::Op, site.code)
        {
            return Move::Return(self.computed(result));
        }
        self.call_operator(site, left, right)
    }

    #[inline(never)]
    fn call_operator(&mut self, site: Closure, left: Term, right: Term) -> Move {
        let function = self.terms().part(site, 0);
        self.scratch.operands.clear();
        self.scratch.operands.extend([function, left, right]);
        self.call(site)
    }
}
