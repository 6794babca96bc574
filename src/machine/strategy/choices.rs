//! Each point at which the strategies part. The search and the rules ask here, and never test the
//! strategy themselves.

use crate::{
    machine::{
        Machine,
        code::CodeId,
        frame::Frame,
        names::Names,
        refocus::Move,
        rules::calls::Chosen,
        term::{Closure, Kind, Term},
    },
    syntax::{BinaryOperator, BinderId, Strategy::*},
};

impl Machine {
    /// Takes steps until the machine has to stand still.
    pub(in crate::machine) fn go_on(&mut self) {
        match self.strategy == Unrestricted {
            true => self.step_unrestricted(),
            false => self.refocus(),
        }
    }

    /// Goes on with a search that was broken off.
    pub(in crate::machine) fn search_on(&mut self) {
        match self.strategy == Unrestricted {
            true => self.look_for_fault(),
            false => self.refocus(),
        }
    }

    /// How many steps to take at a stretch, and the effort of each. Some strategies may go over the
    /// whole term in any step.
    pub(in crate::machine) fn batch(&self) -> (u64, u64) {
        match self.strategy {
            Strict | NonStrict | Normal | Lazy | Head => (4096, 1),
            Applicative | Unrestricted | LazyTerm | LazyCopy => (4, 256),
        }
    }

    /// `■ e` has its value: what becomes of the argument?
    #[inline(always)]
    pub(in crate::machine) fn apply(
        &mut self,
        site: Closure,
        function: Term,
        argument: CodeId,
    ) -> Move {
        match self.strategy {
            Strict => self.apply_by_value(site, function, argument),
            Applicative => self.apply_innermost(site, function),
            LazyTerm | LazyCopy => self.apply_in_term(site, function),
            Lazy | Unrestricted => self.apply_by_name(site, function, argument),
            NonStrict | Normal | Head => {
                let next = self.apply_by_name(site, function, argument);
                self.with_beta_run(next)
            }
        }
    }

    #[inline(never)]
    pub(in crate::machine) fn enter_let(&mut self, site: Closure) -> Move {
        match self.strategy {
            Strict => self.let_by_value(site),
            Applicative => self.let_innermost(site),
            LazyTerm | LazyCopy => self.let_as_application(site),
            NonStrict | Normal | Lazy | Head | Unrestricted => self.let_by_name(site),
        }
    }

    /// Is data a value before its parts are?
    #[inline(always)]
    pub(in crate::machine) fn enter_data(&mut self, data: Closure) -> Move {
        match self.strategy == Strict {
            true => self.evaluate_parts(data),
            false => Move::Return(Term::of_closure(Kind::OpenData, data)),
        }
    }

    /// How many of its first parts a form of a full language evaluates before its rule.
    #[inline(always)]
    pub(in crate::machine) fn needed_parts(&self, form: CodeId) -> u32 {
        let details = self.code.details(form);
        if self.strategy == Strict {
            details.first_chosen
        } else {
            details.first_unneeded
        }
    }

    /// A clause has been chosen. What are its names bound to?
    #[inline(always)]
    pub(in crate::machine) fn before_binding(&mut self, chosen: Chosen) {
        if self.strategy == Lazy {
            self.share_bound(chosen);
        } else if self.code.is_by_need {
            self.take_lazy_parts(chosen, Self::as_projected);
        }
    }

    /// What a name is bound to when it is given this term.
    #[inline(always)]
    pub(in crate::machine) fn as_bound(&mut self, term: Term, binder: BinderId) -> Term {
        match self.strategy == Lazy {
            true => self.share(term, self.code.names.of_binder(binder)),
            false => term,
        }
    }

    /// What the projections of a tuple pattern all take their parts from.
    pub(in crate::machine) fn as_projected(&mut self, term: Term) -> Term {
        match self.strategy == Lazy {
            true => self.share(term, Names::CELL),
            false => term,
        }
    }

    /// What a location holds when it is given this value.
    pub(in crate::machine) fn as_stored(&mut self, value: Term) -> Term {
        match self.strategy == Lazy {
            true => self.share_parts(value, Names::CELL),
            false => value,
        }
    }

    /// Whether an argument is evaluated before it is bound, so that `rec` would never end.
    pub(in crate::machine) fn binds_values(&self) -> bool {
        matches!(self.strategy, Strict | Applicative)
    }

    /// What a defined name is, if its definition is not a `fun`.
    pub(in crate::machine) fn kind_of_definitions(&self) -> Kind {
        if self.strategy == Lazy {
            Kind::Cell
        } else {
            Kind::DefinedTerm
        }
    }

    /// What `rec e` becomes. `unrolled` is `e (rec e)`.
    pub(in crate::machine) fn unroll_rec(&mut self, site: Closure, unrolled: CodeId) -> Move {
        match self.strategy == Lazy {
            true => self.tie_knot(site),
            false => Move::enter(site.with(unrolled)),
        }
    }

    /// Whether a value with parts could carry a variable out of its `fun`.
    pub(in crate::machine) fn may_hold_variable(&self, value: Term) -> bool {
        match self.strategy.shares_in_term() {
            true => !self.variables_in(value).is_empty(),
            false => self.place.is_under_binder,
        }
    }

    /// Whether a connective evaluates its right side even if the left decides.
    pub(in crate::machine) fn needs_both_sides(&self, operator: BinaryOperator) -> bool {
        (self.code.program).needs_both_sides(operator, self.strategy == Strict)
    }

    /// The form cannot go on with this value in its hole. `None` if that just blocks it.
    #[inline(always)]
    pub(in crate::machine) fn instead_of_blocking(
        &mut self,
        frame: Frame,
        value: Term,
    ) -> Option<Move> {
        match self.strategy {
            Unrestricted => Some(self.halt_in(frame, value)),
            LazyTerm | LazyCopy => self.need_in_term(frame, value),
            Strict | NonStrict | Normal | Lazy | Applicative | Head => None,
        }
    }

    /// Whether terms can be or hold shared cells.
    pub(in crate::machine) fn has_cells(&self) -> bool {
        self.strategy == Lazy
    }
}
