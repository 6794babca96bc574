//! Leftmost, innermost: `normal`, but `beta`, `call` and `let` wait until the function and the
//! arguments are normal forms.

use crate::machine::{
    Machine,
    code::Instruction,
    frame::{Frame, Hole},
    heap::Env,
    refocus::Move,
    status::Expected,
    term::{Closure, Kind, Term},
};
use crate::syntax::Rule;

impl Machine {
    #[inline(never)]
    pub(in crate::machine) fn apply_innermost(&mut self, site: Closure, function: Term) -> Move {
        let mut frame = self.awaiting(site);
        if function.kind() == Kind::Function {
            self.place = frame.place.inside(&self.code, site.code, frame.index);
            self.stack.push(frame);
            Move::Return(function)
        } else if function.kind() == Kind::DefinedFunction {
            // A defined name is not unfolded ahead of its call.
            frame.advance(&mut self.heap, function);
            self.enter_part(frame)
        } else {
            let frame = Frame::first(Hole::Function, site);
            self.refuse(frame, function, Expected::Function)
        }
    }

    pub(in crate::machine) fn let_innermost(&mut self, site: Closure) -> Move {
        self.enter_part(self.awaiting(site))
    }

    fn awaiting(&self, site: Closure) -> Frame {
        Frame::listing(Hole::Awaited, site, Env::EMPTY).at(self.place)
    }

    fn is_let(&self, site: Closure) -> bool {
        matches!(self.code.instruction(site.code), Instruction::Let(_))
    }

    pub(in crate::machine) fn is_last_awaited(&self, frame: &Frame) -> bool {
        frame.index + 1 == self.code.details(frame.site.code).first_bound
    }

    /// All that the redex waits for is a normal form, and `last` is in the frame's hole.
    pub(in crate::machine) fn contract_innermost(&mut self, frame: Frame, last: Term) -> Move {
        let site = frame.site;
        let term_for = |machine: &mut Self, index: u32| match index == frame.index {
            true => last,
            false => frame.earlier_part(&machine.heap, index),
        };
        if self.is_let(site) {
            if self.may_step(Rule::Let, site.code) {
                return self.bind_let(site, term_for);
            }
        } else if let Some(callee) = self.callee(frame.earlier_part(&self.heap, 0))
            && self.may_step_on(callee.rule, site.code, callee.function)
        {
            return self.beta(site, callee, last);
        }
        self.place = frame.place.inside(&self.code, site.code, frame.index);
        self.halt_in(frame, last)
    }
}
