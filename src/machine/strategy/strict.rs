//! Call by value. It adds these contexts to those of `non-strict`:
//!
//! ```text
//! E ::= … | f E | let p = v, …, p = E, … in e | (v, …, E, e, …) | @k E | E :: e | v :: E
//! ```

use crate::machine::{
    Machine,
    code::{CodeId, Shape},
    frame::{Frame, Hole},
    heap::Env,
    refocus::Move,
    status::{Expected, Fault},
    term::{Closure, Kind, Term},
};
use crate::syntax::{Rule, deeper};

impl Machine {
    /// `f ■` is a context, so an argument is a value before it is bound.
    #[inline(always)]
    pub(in crate::machine) fn apply_by_value(
        &mut self,
        site: Closure,
        function: Term,
        argument: CodeId,
    ) -> Move {
        let is_function = matches!(function.kind(), Kind::Function | Kind::DefinedFunction);
        if !is_function && !function.is_blocked() {
            return self.refuse(
                Frame::first(Hole::Function, site),
                function,
                Expected::Function,
            );
        }
        match self.operate_at_once(argument, site.env) {
            Some(value) => self.apply_to_value(site, function, value),
            None => self.descend(Frame::second(Hole::Argument, site, function), argument),
        }
    }

    #[inline(always)]
    pub(in crate::machine) fn apply_to_value(
        &mut self,
        site: Closure,
        function: Term,
        argument: Term,
    ) -> Move {
        let frame = || Frame::second(Hole::Argument, site, function);
        let Some(callee) = self.callee(function) else {
            return self.block(frame(), argument);
        };
        if matches!(callee.parameter, Shape::Tuple(_)) && !self.fits(callee.parameter, argument) {
            return self.fault_in(frame(), argument, Fault::Mismatch);
        }
        if !self.may_step_on(callee.rule, site.code, callee.function) {
            return self.halt_in(frame(), argument);
        }
        self.beta(site, callee, argument)
    }

    pub(in crate::machine) fn let_by_value(&mut self, site: Closure) -> Move {
        self.go_into(Frame::listing(Hole::Bound, site, Env::EMPTY))
    }

    /// `let …, p = ■, … in e` has its value.
    #[inline(never)]
    pub(in crate::machine) fn after_bound(&mut self, frame: Frame, value: Term) -> Move {
        let site = frame.site;
        if frame.index + 1 < self.code.details(site.code).first_bound {
            return self.go_to_next_part(frame, value);
        }
        let value_for = |machine: &mut Self, index: u32| match index == frame.index {
            true => value,
            false => frame.earlier_part(&machine.heap, index),
        };
        for index in 0..=frame.index {
            let bound = value_for(self, index);
            if !self.fits(self.code.bindings(site.code)[index as usize].shape, bound) {
                return self.fault_in(frame, value, Fault::Mismatch);
            }
        }
        if !self.may_step(Rule::Let, site.code) {
            return self.halt_in(frame, value);
        }
        self.bind_let(site, value_for)
    }

    /// Data is a value only when all its parts are.
    #[inline(never)]
    pub(in crate::machine) fn evaluate_parts(&mut self, data: Closure) -> Move {
        if self.is_search_long() {
            return self.break_off(Term::of_closure(Kind::Suspended, data));
        }
        match self.code.is_calculus {
            true => self.go_into(Frame::listing(Hole::Part, data, Env::EMPTY)),
            false => self.gather(data, None),
        }
    }

    #[inline(never)]
    pub(in crate::machine) fn after_part(&mut self, frame: Frame, value: Term) -> Move {
        if frame.index + 1 < self.code.part_count(frame.site.code) {
            return self.go_to_next_part(frame, value);
        }
        let parts = self.heap.add_slot(value, frame.earlier_parts());
        Move::Return(self.assemble(frame.site.code, parts).with_kind(Kind::Data))
    }

    #[inline(always)]
    fn go_to_next_part(&mut self, mut frame: Frame, value: Term) -> Move {
        frame.advance(&mut self.heap, value);
        self.go_into(frame)
    }

    /// Whether the value has the parts that the pattern takes, or is blocked where it does not.
    #[inline(never)]
    fn fits(&mut self, shape: Shape, value: Term) -> bool {
        let Shape::Tuple(fields) = shape else {
            return true;
        };
        let count = self.code.fields(fields).len() as u32;
        match self.width_of(value) {
            Some(width) if width >= count => (0..count).all(|index| {
                let shape = self.code.fields(fields)[index as usize].shape;
                let part = self.part(value.closure(), index);
                !matches!(shape, Shape::Tuple(_)) || deeper(|| self.fits(shape, part))
            }),
            // A blocked part of data loses its mark in a switch.
            _ => value.is_blocked() || value.kind() == Kind::Suspended && !self.is_data(value),
        }
    }
}
