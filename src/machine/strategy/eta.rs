//! With `--eta`, `normal` goes on from the β-normal form: `λx. f x → f`, leftmost outermost.

use crate::{
    machine::{
        Machine,
        code::Instruction,
        refocus::Move,
        term::{Closure, Term},
    },
    syntax::{Rule, Strategy},
};

impl Machine {
    /// The whole term has no β-redex. True if it is now to be searched for η-redexes.
    pub(super) fn begins_eta(&mut self) -> bool {
        let is_wanted = self.code.program.extras.has_eta && self.strategy == Strategy::Normal;
        is_wanted && !std::mem::replace(&mut self.seeks_eta, true)
    }

    /// Contracts the function, if it is an η-redex.
    pub(super) fn eta(&mut self, function: Term) -> Option<Move> {
        let result = self.eta_reduct(function.closure())?;
        if !self.may_step(Rule::Eta, function.closure().code) {
            return Some(self.halt(function, 0));
        }
        // The function around this one may have become a redex, so the search starts again.
        self.focus = result;
        let whole = self.unwind();
        self.charge(self.heap.bindings.len() as u64 / 16);
        Some(self.evaluate(whole))
    }

    fn eta_reduct(&mut self, function: Closure) -> Option<Term> {
        self.code.form(function.code).patterns().first()?.name()?;
        let opened = self.open(function);
        let (variable, body) = (*self.variables_of(opened).first()?, self.part(opened, 0));
        let Some(Instruction::Apply { .. }) = self.instruction_of(body) else {
            return None;
        };
        let [applied, argument] = [0, 1].map(|index| self.part(body.closure(), index));
        (argument == variable && !self.variables_in(applied).contains(&variable)).then_some(applied)
    }
}
