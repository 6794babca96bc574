//! The rules `if`, `seq`, `while`, `rec` and `unfold`.

use crate::machine::{
    Machine,
    code::{CodeId, Instruction},
    frame::{Frame, Hole},
    refocus::Move,
    status::Expected,
    term::{Closure, Kind, Term},
};
use crate::syntax::{Rule, parts::Sequence};

impl Machine {
    /// `if true then a else b → a`, `if false then a else b → b`
    #[inline(always)]
    pub(in crate::machine) fn branch(&mut self, site: Closure, condition: Term) -> Move {
        let frame = Frame::first(Hole::Condition, site);
        let Some(truth) = self.heap.resolve(condition).as_boolean() else {
            return self.refuse(frame, condition, Expected::Boolean);
        };
        if !self.may_step(Rule::If, site.code) {
            return self.halt_in(frame, condition);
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
