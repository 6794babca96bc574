//! The steps of a list comprehension, which is read with the list that follows it:
//!
//! ```text
//! [e | p <- x : xs, Q] ++ r  →  [e | Q] ++ [e | p <- xs, Q] ++ r     if x matches p, which is then bound
//! [e | True, Q] ++ r         →  [e | Q] ++ r                         and [e | ] ++ r is e : r
//! ```
//!
//! An item that does not match is passed over, and `[]` and `False` leave `r`.

use crate::{
    machine::{
        Machine,
        code::Instruction,
        heap::{Binding, Env},
        refocus::Move,
        status::Expected,
        term::{Closure, Term},
    },
    syntax::Rule,
};

impl Machine {
    /// The operands are the list, what follows, and the arms.
    pub(in crate::machine) fn draw(&mut self, site: Closure) -> Move {
        let &[list, later, arms] = &self.scratch.operands[..] else {
            self.code.misplaced(site.code)
        };
        let Some([head, tail]) = self.head_and_tail(list) else {
            return match self.heap.resolve(list) {
                Term::NIL if self.may_step(Rule::Match, site.code) => self.evaluate(later),
                Term::NIL => self.halt_with_operands(site),
                _ => self.refuse_operand(site, 0, Expected::List),
            };
        };
        let Instruction::Function(clauses) = self.code.instruction(arms.closure().code) else {
            self.code.misplaced(site.code)
        };
        self.scratch.operands.push(head);
        let chosen = self.choose(clauses.all, 3, 0);
        if let Err(Some(_)) = chosen {
            self.scratch.operands.pop();
            self.scratch.path.push(0);
            return self.demand(site, 0);
        } else if !self.may_step(Rule::Match, site.code) {
            chosen
                .into_iter()
                .for_each(|it| self.note_bindings(it, None));
            self.scratch.operands.pop();
            return self.halt_with_operands(site);
        }
        let rest = self.build(site.code, &[tail, later, arms], Env::EMPTY);
        let Ok(chosen) = chosen else {
            return Move::Enter(rest);
        };
        let body = self.bind_clause(chosen, arms.closure().env);
        Move::enter(Closure {
            env: self.heap.bind(Binding::SLOT, rest, body.env),
            ..body
        })
    }

    /// The operands are the condition, what follows, and the arms.
    pub(in crate::machine) fn sift(&mut self, site: Closure) -> Move {
        let &[condition, later, arms] = &self.scratch.operands[..] else {
            self.code.misplaced(site.code)
        };
        match self.heap.resolve(condition).as_boolean() {
            None => self.refuse_operand(site, 0, Expected::Boolean),
            Some(_) if !self.may_step(Rule::If, site.code) => self.halt_with_operands(site),
            Some(false) => self.evaluate(later),
            Some(true) => {
                let code = self.code.body(self.code.part(arms.closure().code, 0));
                Move::enter(Closure {
                    code,
                    env: self.heap.bind(Binding::SLOT, later, arms.closure().env),
                })
            }
        }
    }
}
