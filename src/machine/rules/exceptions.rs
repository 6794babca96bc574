//! The rules `raise` and `try`. What raises is itself the `raise`: a failed match, or `1 / 0`.

use crate::{
    language::Mishap,
    machine::{
        Machine,
        code::{CodeId, Instruction},
        frame::{Frame, Hole},
        heap::Env,
        refocus::Move,
        status::{Fault, Status},
        term::{Closure, Kind, Term},
    },
    syntax::{Exception, Rule},
};

impl Machine {
    /// `try v with arms → v`, or the match of `v` on the arms that there are for a value.
    #[inline(never)]
    pub(in crate::machine) fn leave_try(&mut self, frame: Frame, value: Term) -> Move {
        if !self.may_step(Rule::Try, frame.site.code) {
            return self.halt_in(frame, value);
        }
        match self.code.part_count(frame.site.code) {
            2 => Move::Return(value),
            _ => self.match_on(frame.site, 2, value),
        }
    }

    /// `try E[raise v] with arms → match v with arms`. The operands of `site` are in hand.
    pub(in crate::machine) fn raise(
        &mut self,
        site: Closure,
        exception: Term,
        uncaught: Fault,
    ) -> Move {
        let Some(depth) = self
            .stack
            .iter()
            .rposition(|frame| frame.hole == Hole::Tried)
        else {
            self.notes.exception = Some(exception);
            return self.fault_with_operands(site, uncaught);
        };
        let (handler, raiser) = (self.stack[depth].site, self.rebuilt(site));
        let raiser = Term::of_closure(Kind::Suspended, raiser);
        if !self.may_step(Rule::Raise, handler.code) {
            self.notes.exception = Some(exception);
            return self.halt(raiser, self.stack.len() - depth);
        }
        self.abandon_to(depth, raiser);
        if depth < self.pause.floor {
            self.raise_through_floors(exception);
        }
        self.match_on(handler, 1, exception)
    }

    /// `place` is the code that the exception names.
    #[cold]
    pub(in crate::machine) fn raise_for(
        &mut self,
        site: Closure,
        mishap: Mishap,
        place: CodeId,
    ) -> Move {
        let (program, source) = (self.code.program.clone(), self.code.details(place).source);
        let fault = if let Mishap::NoMatch = mishap {
            Fault::NoMatch(source)
        } else {
            Fault::Uncaught
        };
        match program.language.full() {
            Some(language) => self.raise_standard(
                site,
                language.exception(mishap, program.tree.span(source)),
                fault,
            ),
            None => self.code.misplaced(site.code),
        }
    }

    pub(in crate::machine) fn raise_standard(
        &mut self,
        site: Closure,
        Exception { name, payload }: Exception,
        uncaught: Fault,
    ) -> Move {
        let mut parts = Vec::from_iter(
            payload
                .into_iter()
                .map(|literal| self.heap.add_literal(literal)),
        );
        if parts.len() == 3 {
            parts = vec![self.build(self.code.triple, &parts, Env::EMPTY)];
        }
        // A trace brings its own library, which may have been tampered with.
        let code = self
            .code
            .exceptions
            .get(name)
            .filter(|&&code| self.code.part_count(code) as usize == parts.len());
        let exception = match code.map(|&code| (code, self.code.instruction(code))) {
            Some((_, Instruction::Constant(constant))) => constant,
            Some((code, _)) => self.build(code, &parts, Env::EMPTY),
            None if name.is_empty() => parts[0],
            None => Term::UNIT,
        };
        self.raise(site, exception, uncaught)
    }

    #[cold]
    pub(in crate::machine) fn fault_with_operands(&mut self, site: Closure, fault: Fault) -> Move {
        self.status = Status::Fault(fault, Some(self.code.details(site.code).source));
        self.halt_with_operands(site)
    }

    fn match_on(&mut self, site: Closure, arms: u32, subject: Term) -> Move {
        let parts = [subject, self.terms().part(site, arms)];
        Move::Enter(self.build(
            self.code.application_for(site.code),
            &parts,
            self.kept_by(site),
        ))
    }
}
