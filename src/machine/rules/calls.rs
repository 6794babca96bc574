//! The rules `call` and `beta` of a full language, and `match`: a clause is chosen, and its names
//! are bound.

use std::cmp::Ordering;

use crate::{
    language::Mishap,
    machine::{
        Machine,
        clauses::{Clause, Clauses, Rest, Run},
        code::Instruction,
        frame::Frame,
        heap::{Binding, Env},
        matching::{Choice, Matcher},
        refocus::Move,
        status::Expected,
        term::{Closure, Kind, Term},
    },
    syntax::{BinderId, Literal, Matching, Rule, TermId},
};

/// The clause that the next step takes, and what it binds.
#[derive(Clone, Debug)]
pub struct Matched {
    pub clause: TermId,
    pub bindings: Vec<(BinderId, Term)>,
}

/// A clause that fits, the first of the operands that it takes, and the first of its slots.
#[derive(Clone, Copy)]
pub struct Chosen {
    pub clause: u32,
    pub operand: usize,
    pub slot: usize,
}

impl Machine {
    /// The operands are a function and its arguments.
    #[inline(always)]
    pub(in crate::machine) fn call(&mut self, site: Closure) -> Move {
        let head = self.spread_all();
        let (rule, function) = match head.kind() == Kind::DefinedFunction {
            true => (Rule::Call, self.heap.cell(head.cell()).content),
            false => (Rule::Beta, head),
        };
        if function.kind() != Kind::Function {
            return self.refuse_operand(site, 0, Expected::Function);
        }
        let given = self.scratch.operands.len() - 1;
        let arity = self.arity(function, || self.scratch.operands[1]);
        match (
            given.cmp(&arity),
            self.code.instruction(function.closure().code),
        ) {
            (Ordering::Less, _) => {
                Move::Return(Term::of_closure(Kind::Partial, self.rebuilt(site)))
            }
            (Ordering::Greater, _) => self.regroup(site, given - arity),
            (Ordering::Equal, Instruction::Function(clauses)) => {
                self.take_clause(site, rule, function, clauses, 1)
            }
            (Ordering::Equal, _) => self.primitive(site, function),
        }
    }

    /// The function of the operands in hand, once they have all its arguments.
    #[inline(always)]
    pub(super) fn spread_all(&mut self) -> Term {
        let mut head = self.heap.resolve(self.scratch.operands[0]);
        while head.kind() == Kind::Partial {
            head = self.spread(head.closure());
        }
        head
    }

    /// Puts the arguments of a partly applied function before the others, and gives its function.
    #[inline(never)]
    fn spread(&mut self, partial: Closure) -> Term {
        for index in (1..self.code.part_count(partial.code)).rev() {
            let argument = self.terms().part(partial, index);
            self.scratch.operands.insert(1, argument);
        }
        let function = self.heap.resolve(self.terms().part(partial, 0));
        // One that was made by name has never been looked at.
        if function.kind() == Kind::Suspended {
            function.with_kind(Kind::Partial)
        } else {
            function
        }
    }

    /// How many arguments a function takes in one step. A format says how many follow it.
    #[inline(always)]
    pub(in crate::machine) fn arity(
        &self,
        function: Term,
        first_argument: impl FnOnce() -> Term,
    ) -> usize {
        if let Instruction::Function(clauses) = self.code.instruction(function.closure().code) {
            return clauses.arity.into();
        }
        let primitive = self.code.primitive(function.closure().code);
        let holes = primitive.format().and_then(|holes| {
            match self
                .heap
                .literal(self.heap.resolve(first_argument()))
                .as_deref()
            {
                Some(Literal::Text(format)) => Some(holes(format).len()),
                _ => None,
            }
        });
        primitive.least_operands() + holes.unwrap_or(0)
    }

    /// `f a b` is `(f a) b`, if `f` takes one argument. This is no step.
    #[inline(never)]
    fn regroup(&mut self, site: Closure, extra: usize) -> Move {
        let whole = self.rebuilt(site);
        let (mut parts, kept) = (self.parts(whole), self.kept_by(site));
        let last = parts.len() - 1 - extra;
        parts[last] = self.build(self.code.call_for(site.code, last), &parts[..=last], kept);
        let outer = self.build(self.code.call_for(site.code, extra), &parts[last..], kept);
        self.go_into(Frame::needing(outer.closure(), 0))
    }

    /// `match v with arms →` the first arm that matches, and `let p = v in b` likewise.
    pub(in crate::machine) fn select(&mut self, site: Closure, matching: Matching) -> Move {
        let arms = self.scratch.operands[self.scratch.operands.len() - 1];
        let Instruction::Function(clauses) = self.code.instruction(arms.closure().code) else {
            self.code.misplaced(site.code)
        };
        let rule = if matching == Matching::Let {
            Rule::Let
        } else {
            Rule::Match
        };
        self.take_clause(site, rule, arms, clauses, 0)
    }

    /// `f v1 … vn →` the right side of the first clause that matches. `operand` is the index of `v1`.
    #[inline(always)]
    fn take_clause(
        &mut self,
        site: Closure,
        rule: Rule,
        function: Term,
        clauses: Clauses,
        operand: usize,
    ) -> Move {
        let mut arms = function.closure();
        let first = match self.choose(clauses.all, operand, 0) {
            Ok(first) => first,
            Err(lack) => return self.without_clause(site, arms, lack),
        };
        let mut second = None;
        if clauses.has_cases {
            let outer = &self.code.clauses[first.clause as usize];
            let Instruction::Function(cases) = self.code.instruction(outer.body) else {
                self.code.misplaced(outer.body)
            };
            arms.code = outer.body;
            match self.choose(
                cases.all,
                operand + outer.checks.count as usize,
                outer.binders.len(),
            ) {
                Ok(chosen) => second = Some(chosen),
                Err(lack) => return self.without_clause(site, arms, lack),
            }
        }
        if !self.may_step_on(rule, site.code, function) {
            self.note_bindings(first, second);
            return self.halt_with_operands(site);
        }
        let mut body = self.bind_clause(first, arms.env);
        if let Some(second) = second {
            body = self.bind_clause(second, body.env);
        }
        Move::enter(body)
    }

    /// The error is the operand that holds a needed part, or `None` if no clause fits.
    #[inline(always)]
    pub(in crate::machine) fn choose(
        &mut self,
        clauses: Run,
        operand: usize,
        slot: usize,
    ) -> Result<Chosen, Option<usize>> {
        let (code, scratch) = (&*self.code, &mut self.scratch);
        let mut matcher = Matcher {
            code,
            heap: &self.heap,
            globals: &self.globals,
            bound: &mut scratch.bound[slot..],
            path: &mut scratch.path,
        };
        match matcher.choose(clauses, &scratch.operands[operand..]) {
            Choice::Clause(clause) => Ok(Chosen {
                clause,
                operand,
                slot,
            }),
            Choice::Needs(index) => Err(Some(operand + index)),
            Choice::Nothing => Err(None),
        }
    }

    #[inline(never)]
    fn without_clause(&mut self, site: Closure, arms: Closure, needed: Option<usize>) -> Move {
        match needed {
            Some(operand) => self.demand(site, operand),
            None => self.raise_for(site, Mishap::NoMatch, arms.code),
        }
    }

    /// The clause's body, with its names bound in front of `outer`.
    #[inline(always)]
    pub(super) fn bind_clause(&mut self, chosen: Chosen, outer: Env) -> Closure {
        self.before_binding(chosen);
        let (
            &Clause {
                ref binders,
                body,
                checks,
                rest,
                ..
            },
            mut env,
        ) = (&self.code.clauses[chosen.clause as usize], outer);
        for (&binder, &term) in binders.iter().zip(&self.scratch.bound[chosen.slot..]) {
            env = self.heap.bind(binder, term, env);
        }
        if let Some(Rest { matching, arms }) = rest {
            let subjects = &self.scratch.operands[chosen.operand..][..checks.count as usize];
            let list = subjects
                .iter()
                .fold(outer, |list, &subject| self.heap.add_slot(subject, list));
            let list = self.heap.add_slot(
                Term::of_closure(
                    Kind::Function,
                    Closure {
                        code: arms,
                        env: outer,
                    },
                ),
                list,
            );
            let rest = Term::of_closure(
                Kind::Suspended,
                Closure {
                    code: matching,
                    env: list,
                },
            );
            env = self.heap.bind(Binding::SLOT, rest, env);
        }
        Closure { code: body, env }
    }

    /// The names of a lazy pattern get their parts if it fits already, and else calls that take them
    /// from what `share` makes of the whole.
    #[inline(always)]
    pub(in crate::machine) fn take_lazy_parts(
        &mut self,
        chosen: Chosen,
        share: fn(&mut Self, Term) -> Term,
    ) {
        let mut index = 0;
        while let Some(lazy) = self.code.clauses[chosen.clause as usize].lazy.get(index) {
            let (scratch, nested) = (&mut self.scratch, lazy.nested);
            let whole = scratch.bound[chosen.slot + lazy.slot as usize];
            let mut matcher = Matcher {
                code: &self.code,
                heap: &self.heap,
                globals: &self.globals,
                bound: &mut scratch.bound[chosen.slot..],
                path: &mut scratch.path,
            };
            index += 1;
            if !matcher.fits_already(lazy.inner, whole) {
                let (selectors, whole) = (lazy.selectors.clone(), share(self, whole));
                for (slot, call) in selectors {
                    let function = self.terms().part(
                        Closure {
                            code: call,
                            env: Env::EMPTY,
                        },
                        0,
                    );
                    self.scratch.bound[chosen.slot + slot as usize] =
                        self.build(call, &[function, whole], Env::EMPTY);
                }
                index += nested;
            }
        }
    }

    #[cold]
    pub(super) fn note_bindings(&mut self, first: Chosen, second: Option<Chosen>) {
        self.take_lazy_parts(first, |_, whole| whole);
        let clause = |chosen: Chosen| &self.code.clauses[chosen.clause as usize];
        let binders = [Some(first), second]
            .into_iter()
            .flatten()
            .flat_map(|chosen| clause(chosen).binders.iter().copied());
        let bindings = binders.zip(self.scratch.bound.iter().copied()).collect();
        self.notes.matched = Some(Matched {
            clause: clause(second.unwrap_or(first)).source,
            bindings,
        });
    }
}
