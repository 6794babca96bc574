//! Call by name: what is bound is the term as it stands. Its contexts are those that every
//! strategy has:
//!
//! ```text
//! E ::= ■ | E e | E op e | v op E | - E | not E | if E then e else e | E.k
//!     | sumcase E of (…) | listcase E of (…) | E; e | ref E | !E | E := e | l := E
//! ```

use crate::machine::{
    Machine,
    code::CodeId,
    frame::{Frame, Hole},
    refocus::Move,
    status::Expected,
    term::{Closure, Term},
};
use crate::syntax::Rule;

impl Machine {
    #[inline(always)]
    pub(in crate::machine) fn apply_by_name(
        &mut self,
        site: Closure,
        function: Term,
        argument: CodeId,
    ) -> Move {
        let frame = || Frame::first(Hole::Function, site);
        let Some(callee) = self.callee(function) else {
            return match self.enter_argument_of(function, site, argument) {
                Some(next) => next,
                None => self.refuse(frame(), function, Expected::Function),
            };
        };
        if !self.may_step_on(callee.rule, site.code, callee.function) {
            return self.halt_in(frame(), function);
        }
        let term = self.suspend(argument, site.env);
        self.count_if_written_value(callee.parameter, argument, term);
        self.beta(site, callee, term)
    }

    pub(in crate::machine) fn let_by_name(&mut self, site: Closure) -> Move {
        if !self.may_step(Rule::Let, site.code) {
            return self.halt_at(site);
        }
        self.bind_let(site, |machine, index| {
            let code = machine.code.part(site.code, index);
            let term = machine.suspend(code, site.env);
            let shape = machine.code.bindings(site.code)[index as usize].shape;
            machine.count_if_written_value(shape, code, term);
            term
        })
    }
}
