//! Leftmost, innermost: `normal`, but `beta`, `call` and `let` wait until the function and the
//! arguments are normal forms.

use crate::machine::{
    Machine,
    code::Instruction,
    frame::{Frame, Hole},
    heap::Env,
    refocus::Move,
    status::{Expected, Rule},
    term::{Closure, Kind, Term},
};

impl Machine {
    #[inline(never)]
    pub(in crate::machine) fn apply_innermost(&mut self, site: Closure, function: Term) -> Move {
        let mut frame = self.awaiting(site);
        match function.kind() {
            Kind::Function => {
                self.place = frame.place.inside(&self.code, site.code, 0);
                self.frames.push(frame);
                Move::Return(function)
            }
            // A defined name is not unfolded ahead of its call.
            Kind::DefinedFunction => {
                frame.held = Term::of_list(self.heap.add_slot(function, Env::EMPTY));
                frame.index = 1;
                self.enter_part(frame)
            }
            _ => self.refuse(
                Frame::first(Hole::Function, site),
                function,
                Expected::Function,
            ),
        }
    }

    pub(in crate::machine) fn let_innermost(&mut self, site: Closure) -> Move {
        self.enter_part(self.awaiting(site))
    }

    fn awaiting(&self, site: Closure) -> Frame {
        Frame {
            place: self.place,
            ..Frame::listing(Hole::Awaited, site, Env::EMPTY)
        }
    }

    fn is_let(&self, site: Closure) -> bool {
        matches!(self.code.instruction(site.code), Instruction::Let(..))
    }

    pub(in crate::machine) fn is_last_awaited(&self, frame: &Frame) -> bool {
        let body = u32::from(self.is_let(frame.site));
        frame.index + 1 + body == self.code.part_count(frame.site.code)
    }

    /// All that the redex waits for is a normal form, and `last` is in the frame's hole.
    pub(in crate::machine) fn contract_innermost(&mut self, frame: Frame, last: Term) -> Move {
        let site = frame.site;
        let term_for = |machine: &mut Self, index: u32| match index == frame.index {
            true => last,
            false => machine.earlier_part(&frame, index),
        };
        if self.is_let(site) {
            if self.may_step(Rule::Let, site.code, Term::UNIT) {
                return self.bind_let(site, term_for);
            }
        } else if let Some(callee) = self.callee(self.earlier_part(&frame, 0))
            && self.may_step(callee.rule, site.code, callee.function)
        {
            return self.beta(site, callee, last);
        }
        self.place = frame.place.inside(&self.code, site.code, frame.index);
        self.halt_in(frame, last)
    }
}
