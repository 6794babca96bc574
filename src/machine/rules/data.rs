//! The rules that take data apart: `proj`, `sumcase` and `listcase`.

use crate::machine::{
    Machine,
    code::Instruction,
    frame::Frame,
    refocus::Move,
    status::{Expected, Fault, Rule},
    term::{Closure, Kind, Term},
};

impl Machine {
    /// How many parts the term has, if it is a tuple.
    pub(in crate::machine) fn width_of(&self, term: Term) -> Option<u32> {
        match self.instruction_of(term) {
            Some(Instruction::Tuple) => Some(self.code.part_count(term.closure().code)),
            _ => (term.kind() == Kind::Unit).then_some(0),
        }
    }

    /// `(a1, …, an).k → ak`
    #[inline(never)]
    pub(in crate::machine) fn project(&mut self, frame: Frame, operand: Term) -> Move {
        let tuple = self.heap.resolve(operand);
        let (Some(parts), Instruction::Project(_, index)) =
            (self.width_of(tuple), self.code.instruction(frame.site.code))
        else {
            return self.refuse(frame, operand, Expected::Tuple);
        };
        if index >= parts {
            return self.fault_in(frame, operand, Fault::NoSuchPart { index, parts });
        }
        if !self.may_step(Rule::Proj, frame.site.code, Term::UNIT) {
            return self.halt_in(frame, operand);
        }
        let part = self.part(tuple.closure(), index);
        self.evaluate(part)
    }

    /// `sumcase @k a of (f1, …, fn) → fk a`
    #[inline(never)]
    pub(in crate::machine) fn sumcase(&mut self, frame: Frame, operand: Term) -> Move {
        let (site, tagged) = (frame.site, self.heap.resolve(operand));
        let (Some(Instruction::Tag(index)), Instruction::SumCase(_, application)) = (
            self.instruction_of(tagged),
            self.code.instruction(site.code),
        ) else {
            return self.refuse(frame, operand, Expected::Alternative);
        };
        let branches = self.code.part_count(site.code) - 1;
        if index >= branches {
            return self.fault_in(frame, operand, Fault::NoSuchBranch { index, branches });
        }
        if !self.may_step(Rule::SumCase, site.code, Term::UNIT) {
            return self.halt_in(frame, operand);
        }
        let parts = [self.part(site, index + 1), self.part(tagged.closure(), 0)];
        Move::Enter(self.build(application, &parts, self.kept_by(site)))
    }

    /// `listcase nil of (z, f) → z`, `listcase h :: t of (z, f) → f h t`
    #[inline(never)]
    pub(in crate::machine) fn listcase(&mut self, frame: Frame, operand: Term) -> Move {
        let (site, list) = (frame.site, self.heap.resolve(operand));
        let is_cons = matches!(self.instruction_of(list), Some(Instruction::Cons));
        let (true, Instruction::ListCase(_, application)) = (
            is_cons || list == Term::NIL,
            self.code.instruction(site.code),
        ) else {
            return self.refuse(frame, operand, Expected::List);
        };
        if !self.may_step(Rule::ListCase, site.code, Term::UNIT) {
            return self.halt_in(frame, operand);
        }
        if !is_cons {
            let code = self.code.part(site.code, 1);
            return Move::enter(Closure { code, ..site });
        }
        let kept = self.kept_by(site);
        let parts = [self.part(site, 2), self.part(list.closure(), 0)];
        let parts = [
            self.build(application, &parts, kept),
            self.part(list.closure(), 1),
        ];
        Move::Enter(self.build(application, &parts, kept))
    }
}
