//! The rules `if`, `seq`, `while`, `for`, `rec` and `unfold`.

use crate::machine::{
    Machine,
    code::{CodeId, Instruction},
    frame::{Frame, Hole},
    refocus::Move,
    status::Expected,
    term::{Closure, Kind, Term},
};
use crate::syntax::{Form, Literal, Rule, parts::Sequence};
use dashu_int::IBig;

impl Machine {
    /// `if true then a else b → a`, `if false then a else b → b`
    #[inline(always)]
    pub(in crate::machine) fn branch(&mut self, site: Closure, condition: Term) -> Move {
        let frame = || Frame::first(Hole::Condition, site);
        let Some(truth) = self.heap.resolve(condition).as_boolean() else {
            return self.refuse(frame(), condition, Expected::Boolean);
        };
        if !self.may_step(Rule::If, site.code) {
            return self.halt_in(frame(), condition);
        }
        let Instruction::If { yes, no, .. } = self.code.instruction(site.code) else {
            self.code.misplaced(site.code)
        };
        Move::enter(site.with(if truth { yes } else { no }))
    }

    /// `v; b → b`
    #[inline(never)]
    pub(in crate::machine) fn sequence(&mut self, frame: Frame, first: Term) -> Move {
        if self.heap.resolve(first).is_blocked() {
            return self.block(frame, first);
        }
        if !self.may_step(Rule::Seq, frame.site.code) {
            return self.halt_in(frame, first);
        }
        let Sequence { second, .. } = self.code.view(frame.site.code);
        Move::enter(frame.site.with(second))
    }

    /// `while c do b done → if c then (b; while c do b done) else skip`
    #[inline(never)]
    pub(in crate::machine) fn unroll_while(&mut self, site: Closure, unrolled: CodeId) -> Move {
        if self.place.is_dormant {
            return Move::Return(Term::of_closure(Kind::Blocked, site));
        }
        if !self.may_step(Rule::While, site.code) {
            return self.halt_at(site);
        }
        Move::enter(site.with(unrolled))
    }

    /// `for i = m to n do b done → b` with `m` for `i`, then the loop from the next number on. With
    /// no number left it is `()`.
    pub(in crate::machine) fn count(&mut self, site: Closure) -> Move {
        let (first, last) = match [0, 1].map(|index| self.heap.integer(self.value(index))) {
            [Some(first), Some(last)] => (first.into_owned(), last.into_owned()),
            [first, _] => {
                return self.refuse_operand(
                    site,
                    if first.is_none() { 0 } else { 1 },
                    Expected::Integer,
                );
            }
        };
        if !self.may_step(Rule::For, site.code) {
            return self.halt_with_operands(site);
        }
        let stride = if *self.code.form(site.code) == (Form::For { counts_down: true }) {
            -1
        } else {
            1
        };
        let left = (last - &first) * stride;
        if left < IBig::ZERO {
            return Move::Return(Term::UNIT);
        }
        let (&[counter, end, function], kept) = (&self.scratch.operands[..], self.kept_by(site))
        else {
            self.code.misplaced(site.code)
        };
        let (clause, mut env) = (
            self.code.part(function.closure().code, 0),
            function.closure().env,
        );
        for binder in self.code.form(clause).binders() {
            env = self.heap.bind(binder, counter, env);
        }
        // The number after the last may not exist.
        let again = if left == IBig::ZERO {
            Term::UNIT
        } else {
            let next = self.heap.add_literal(Literal::Integer(first + stride));
            self.build(site.code, &[next, end, function], kept)
        };
        let body = self.suspend(self.code.body(clause), env);
        Move::Enter(self.build(self.code.application_for(site.code), &[body, again], kept))
    }

    /// `rec e → e (rec e)`
    #[inline(never)]
    pub(in crate::machine) fn rec(&mut self, site: Closure, unrolled: CodeId) -> Move {
        if !self.may_step(Rule::Rec, site.code) {
            return self.halt_at(site);
        }
        self.unroll_rec(site, unrolled)
    }

    /// A defined name becomes its definition.
    #[inline(never)]
    pub(in crate::machine) fn unfold(&mut self, mut name: Term) -> Move {
        // A loop, since names may stand for each other for ever.
        loop {
            let definition = self.heap.cell(name.cell()).content;
            if !self.may_step(Rule::Unfold, self.place_of_name()) {
                return self.halt(name, 0);
            }
            if definition.kind() != Kind::DefinedTerm {
                return self.evaluate(definition);
            }
            name = definition;
        }
    }

    /// Where the name was written, if the search came by there, and otherwise the form around it.
    fn place_of_name(&self) -> CodeId {
        if let Some((step, variable)) = self.notes.last_name
            && step == self.tally.steps
            && self.code.details(variable).is_written
        {
            return variable;
        }
        let around = self.stack.last().filter(|frame| frame.hole.is_context());
        around.map_or(self.root, |frame| frame.site.code)
    }
}
