//! `lazy-term` and `lazy-copy`: an argument stays where it is, and the machine works in the body
//! until the variable is needed. An answer `A` is a value, or `(fun x -> A) e`.
//!
//! ```text
//! E ::= … | (fun x -> E) e | (fun x -> E[x]) E
//! ```

use crate::machine::{
    Machine,
    code::{CodeId, Field, Instruction, Shape},
    frame::{Frame, Hole},
    heap::Env,
    refocus::Move,
    status::Expected,
    term::{Closure, Kind, Term},
};
use crate::syntax::{
    Rule, Strategy, deeper,
    parts::{Apply, Fun},
};

impl Machine {
    #[inline(never)]
    pub(in crate::machine) fn apply_in_term(&mut self, site: Closure, function: Term) -> Move {
        let frame = Frame::first(Hole::Function, site);
        let Some(callee) = self.callee(function) else {
            return self.refuse(frame, function, Expected::Function);
        };
        let rule = match (callee.rule, callee.parameter) {
            (Rule::Call, _) => Rule::Call,
            (_, Shape::Tuple(_)) => Rule::Name,
            _ => return self.enter_body(site, callee.function),
        };
        if !self.may_step_on(rule, site.code, callee.function) {
            return self.halt_in(frame, function);
        }
        // call: `f a → (fun p -> b) a`
        let function = match (rule, callee.parameter) {
            (Rule::Name, Shape::Tuple(fields)) => {
                let fields = self.code.fields(fields).to_vec();
                self.name_tuple(site, callee.function, &fields)
            }
            _ => callee.function,
        };
        Move::Enter(self.plug(frame, function))
    }

    fn enter_body(&mut self, site: Closure, function: Term) -> Move {
        self.stack.push(Frame::first(Hole::Applied, site));
        let opened = self.open_to_enter(function.closure());
        self.stack.push(Frame::first(Hole::Body, opened));
        let Fun { body } = self.view(opened);
        self.evaluate(body)
    }

    /// `let p = a, q = b in e` is `(fun p -> fun q -> e) a b`.
    pub(in crate::machine) fn let_as_application(&mut self, site: Closure) -> Move {
        let fields = self.code.bindings(site.code).to_vec();
        let opened = self.open(site);
        let parts = self.parts(opened);
        let (arguments, body) = (&parts[..fields.len()], parts[fields.len()]);
        let function = self.curry(&fields, &self.variables_of(opened), body);
        Move::Enter(self.apply_all(site.code, function, arguments, site.env))
    }

    /// name: `fun (p, q) -> b → fun t -> (fun p -> fun q -> b) t.1 t.2`
    fn name_tuple(&mut self, site: Closure, function: Term, fields: &[Field]) -> Term {
        let opened = self.open(function.closure());
        let Fun { body } = self.view(opened);
        let curried = self.curry(fields, &self.variables_of(opened), body);
        let tuple = self.naming_variable(TUPLE);
        let project = |field: &Field| self.build(field.projection, &[tuple], Env::EMPTY);
        let arguments: Vec<Term> = fields.iter().map(project).collect();
        let body = self.apply_all(site.code, curried, &arguments, Env::EMPTY);
        self.abstract_over(self.code.naming[TUPLE], &[tuple], body)
    }

    pub(in crate::machine) fn curry(
        &mut self,
        fields: &[Field],
        mut variables: &[Term],
        mut body: Term,
    ) -> Term {
        for field in fields.iter().rev() {
            let (earlier, own) = variables.split_at(variables.len() - field.binders as usize);
            body = self.abstract_over(field.function, own, body);
            variables = earlier;
        }
        body
    }

    fn abstract_over(&mut self, function: CodeId, variables: &[Term], body: Term) -> Term {
        let add = |list, &variable| self.heap.add_slot(variable, list);
        let kept = variables.iter().fold(Env::EMPTY, add);
        self.build(function, &[body], kept)
    }

    fn naming_variable(&mut self, which: usize) -> Term {
        let Instruction::Fun {
            parameter: Shape::Name(binder),
            ..
        } = self.code.instruction(self.code.naming[which])
        else {
            self.code.misplaced(self.code.naming[which])
        };
        self.new_variable(self.code.names.of_binder(binder))
    }

    /// The frame needs a value, and has a variable or an answer instead. `None` if it has neither.
    pub(in crate::machine) fn need_in_term(&mut self, frame: Frame, term: Term) -> Option<Move> {
        if term.kind() == Kind::Variable {
            self.stack.push(frame);
            let next = self.need(term);
            if next.is_none() {
                self.stack.pop();
            }
            return next;
        }
        self.is_binding_answer(term).then(|| self.lift(frame, term))
    }

    /// Whether a term with no step of its own is `(fun x -> A) e`.
    fn is_binding_answer(&mut self, term: Term) -> bool {
        let Some(Instruction::Apply { .. }) = self.instruction_of(term) else {
            return false;
        };
        let Apply { function, .. } = self.view(term.closure());
        function.kind() == Kind::Function
    }

    /// The variable is in the hole of `(fun x -> E[■]) a`.
    fn need(&mut self, variable: Term) -> Option<Move> {
        let depth = self.frame_that_binds(variable)?.checked_sub(1)?;
        let (site, function) = (self.stack[depth].site, self.stack[depth + 1].site);
        let Apply { argument, .. } = self.view(site);
        if !self.can_copy(argument) {
            let function = self.unwind_to(depth + 1, variable);
            self.stack.changed_from(depth)[depth] = Frame::second(Hole::Demanded, site, function);
            return Some(self.evaluate(argument));
        }
        let rule = if self.strategy == Strategy::LazyCopy {
            Rule::Copy
        } else {
            Rule::Beta
        };
        if !self.may_step_on(rule, site.code, Term::of_closure(Kind::Function, function)) {
            return Some(self.halt(variable, self.stack.len() - depth));
        }
        // copy: `(fun x -> E[x]) v → (fun x -> E[v]) v`
        if rule == Rule::Copy {
            return Some(self.evaluate(argument));
        }
        // beta: `(fun x -> E[x]) v → E[x]` with `v` for every `x`
        let function = self.unwind_to(depth + 1, variable);
        self.stack.pop();
        let callee = self.callee(function)?;
        Some(self.beta(site, callee, argument))
    }

    fn can_copy(&mut self, argument: Term) -> bool {
        if self.is_data(argument) {
            return self.take_out_work(argument, Term::UNIT).is_none();
        }
        let is_work = matches!(
            argument.kind(),
            Kind::Variable | Kind::DefinedTerm | Kind::Suspended
        );
        !is_work && !self.is_binding_answer(argument)
    }

    /// Splits `D[e]` at its first part that is neither a value nor a variable: `(D[variable], e)`.
    fn take_out_work(&mut self, term: Term, variable: Term) -> Option<(Term, Term)> {
        if term.kind() == Kind::Data || !self.is_data(term) {
            let is_work = matches!(term.kind(), Kind::Suspended | Kind::DefinedTerm);
            return is_work.then_some((variable, term));
        }
        let mut parts = self.parts(term.closure());
        for index in 0..parts.len() {
            if let Some((rest, work)) = deeper(|| self.take_out_work(parts[index], variable)) {
                parts[index] = rest;
                return Some((self.build(term.closure().code, &parts, Env::EMPTY), work));
            }
        }
        None
    }

    /// `(fun x -> E[x]) ■` has its value.
    #[inline(never)]
    pub(in crate::machine) fn after_demanded(&mut self, frame: Frame, value: Term) -> Move {
        if let Some(next) = self.need_in_term(frame, value) {
            return next;
        }
        let variable = self.naming_variable(PART);
        let Some((data, work)) = self.take_out_work(value, variable) else {
            return Move::Enter(self.plug(frame, value));
        };
        // name: `(fun x -> E[x]) D[e] → (fun y -> (fun x -> E[x]) D[y]) e`
        if !self.may_step(Rule::Name, frame.site.code) {
            return self.halt_in(frame, value);
        }
        let body = self.plug(frame, data);
        let function = self.abstract_over(self.code.naming[PART], &[variable], body);
        let kept = self.kept_by(frame.site);
        Move::Enter(self.build(frame.site.code, &[function, work], kept))
    }

    /// `(fun x -> ■) e` has an answer, or a variable, for its body.
    #[inline(never)]
    pub(in crate::machine) fn after_body(&mut self, frame: Frame, body: Term) -> Move {
        if body.kind() == Kind::Variable
            && let Some(next) = self.need_in_term(frame, body)
        {
            return next;
        }
        let Some(applied) = self.stack.pop() else {
            return Move::Return(body);
        };
        if self.mentions_parameter(body, frame.site) {
            let function = self.plug(frame, body);
            return Move::Return(self.plug(applied, function).with_kind(Kind::Blocked));
        }
        // drop: `(fun x -> A) e → A`, if `x` is not free in `A`
        if !self.may_step(Rule::Drop, applied.site.code) {
            self.stack.push(applied);
            self.stack.push(frame);
            return self.halt(body, 2);
        }
        Move::Return(body)
    }

    fn mentions_parameter(&self, term: Term, function: Closure) -> bool {
        let mut variables = self.variables_of(function).into_iter();
        variables.any(|variable| self.mentions(term, variable))
    }

    /// lift: `F[(fun x -> A) e] → (fun x -> F[A]) e`
    fn lift(&mut self, frame: Frame, answer: Term) -> Move {
        if !self.may_step(Rule::Lift, frame.site.code) {
            return self.halt_in(frame, answer);
        }
        let application = answer.closure();
        let Apply { mut function, .. } = self.view(application);
        let around = self.plug(frame, Term::UNIT);
        if self.mentions_parameter(around, function.closure()) {
            function = self.with_fresh_variables(function.closure());
        }
        let Fun { body: inner } = self.view(function.closure());
        let body = self.plug(frame, inner);
        let function = self.plug(Frame::first(Hole::Body, function.closure()), body);
        let applied = Frame::first(Hole::Applied, application);
        Move::Enter(self.plug(applied, function))
    }
}

/// Which of the `name` rule's two binders.
const PART: usize = 0;
const TUPLE: usize = 1;
