//! The rules that bind names: `beta`, `call`, `let`, `letrec` and `define`, and the patterns in them.

use crate::machine::{
    Machine,
    code::{CodeId, FieldsId, Instruction, Scope, Shape},
    heap::{Binding, Cell, Env},
    names::{NameId, Names},
    refocus::Move,
    term::{Closure, Kind, Term},
};
use crate::syntax::{Rule, Serial, deeper};

/// A value that can be applied.
#[derive(Clone, Copy)]
pub struct Callee {
    /// `call` for a defined name, `beta` for a `fun`.
    pub rule: Rule,
    pub function: Term,
    pub parameter: Shape,
    pub body: CodeId,
}

impl Machine {
    #[inline(always)]
    pub(in crate::machine) fn callee(&self, value: Term) -> Option<Callee> {
        let value = self.heap.resolve(value);
        let (rule, function) = match value.kind() == Kind::DefinedFunction {
            true => (Rule::Call, self.heap.cell(value.cell()).content),
            false => (Rule::Beta, value),
        };
        if function.kind() != Kind::Function {
            return None;
        }
        let code = function.closure().code;
        let Instruction::Fun { parameter, body } = self.code.instruction(code) else {
            self.code.misplaced(code)
        };
        Some(Callee {
            rule,
            function,
            parameter,
            body,
        })
    }

    /// `(fun p -> b) a → b` with `p` bound to `a`, and `f a` likewise.
    #[inline(always)]
    pub(in crate::machine) fn beta(
        &mut self,
        site: Closure,
        callee: Callee,
        argument: Term,
    ) -> Move {
        let outer = match self.code.scope {
            Scope::Static => callee.function.closure().env,
            Scope::Dynamic => self.heap.bind(Binding::CALL, callee.function, site.env),
        };
        Move::enter(Closure {
            code: callee.body,
            env: self.bind(callee.parameter, argument, outer),
        })
    }

    /// `let p1 = a1, …, pn = an in b → b` with all bound at once. `term_for` gives each `ai`.
    #[inline(always)]
    pub(in crate::machine) fn bind_let(
        &mut self,
        site: Closure,
        mut term_for: impl FnMut(&mut Self, u32) -> Term,
    ) -> Move {
        let mut env = site.env;
        for index in 0..self.code.bindings(site.code).len() {
            let term = term_for(self, index as u32);
            env = self.bind(self.code.bindings(site.code)[index].shape, term, env);
        }
        let code = self.code.body(site.code);
        Move::enter(Closure { code, env })
    }

    #[inline(always)]
    pub(in crate::machine) fn bind(&mut self, shape: Shape, term: Term, env: Env) -> Env {
        match shape {
            Shape::Name(binder) => {
                let bound = self.as_bound(term, binder);
                self.heap.bind(binder, bound, env)
            }
            Shape::Ignored | Shape::Unit => env,
            Shape::Tuple(fields) => self.bind_tuple(fields, term, env),
        }
    }

    /// Each part of the pattern takes the matching part, or else the projection.
    #[inline(never)]
    fn bind_tuple(&mut self, fields: FieldsId, mut term: Term, mut env: Env) -> Env {
        let count = self.code.fields(fields).len() as u32;
        let width = self.width_of(self.heap.expose(term)).unwrap_or(0);
        if width < count {
            term = self.as_projected(term);
        }
        let tuple = self.heap.expose(term);
        for index in 0..count {
            let field = self.code.fields(fields)[index as usize];
            let part = if index < width {
                self.part(tuple.closure(), index)
            } else {
                self.build(field.projection, &[term], Env::EMPTY)
            };
            env = match matches!(field.shape, Shape::Tuple(_)) {
                true => deeper(|| self.bind(field.shape, part, env)),
                false => self.bind(field.shape, part, env),
            };
        }
        env
    }

    /// `letrec x1 = a1, … in b → b`, with the `xi` now defined names.
    #[inline(never)]
    pub(in crate::machine) fn letrec(&mut self, site: Closure) -> Move {
        let rule = if self.code.is_calculus {
            Rule::LetRec
        } else {
            Rule::Define
        };
        if !self.may_step(rule, site.code) {
            return self.halt_at(site);
        } else if let Some(next) = self.letrec_without_names(site) {
            return next;
        }
        let count = self.code.bindings(site.code).len() as u32;
        let mut env = site.env;
        let mut projections = Vec::new();
        let mut names = Vec::new();
        for index in 0..count {
            let shape = self.code.bindings(site.code)[index as usize].shape;
            let function = self.function_defined_by(site, index);
            let name = self.declare(shape, function, &mut env, &mut projections);
            names.push((name, function));
        }
        for ((name, function), index) in names.into_iter().zip(0..) {
            let written = self.suspend(self.code.part(site.code, index), env);
            // A `fun` found in a cell is kept out of it, so that a call need not look through.
            let term = if function {
                self.heap.expose(written)
            } else {
                written
            };
            self.define(name, term);
        }
        for (name, term) in projections {
            self.define(name, term);
        }
        let code = self.code.body(site.code);
        Move::enter(Closure { code, env })
    }

    /// Whether a right-hand side is a `fun` once the bindings around the `letrec` are substituted.
    pub(super) fn function_defined_by(&self, site: Closure, index: u32) -> bool {
        let own = self.code.details(site.code).binders;
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "only a variable can stand for a `fun`"
        )]
        let outer = match self.code.instruction(self.code.part(site.code, index)) {
            Instruction::Fun { .. } | Instruction::Function(_) => return true,
            Instruction::Local(index) if let Some(outer) = index.outside(own) => outer,
            Instruction::Reopen { slot, .. } => slot,
            _ => return false,
        };
        self.heap.expose(self.heap.look_up(site.env, outer)).kind() == Kind::Function
    }

    /// A new defined name for the whole of a pattern, whose own names it binds in `env`.
    fn declare(
        &mut self,
        shape: Shape,
        is_function: bool,
        env: &mut Env,
        projections: &mut Vec<(Term, Term)>,
    ) -> Term {
        if let Shape::Name(binder) = shape {
            let name = self.new_defined_name(self.code.names.of_binder(binder), is_function);
            *env = self.heap.bind(binder, name, *env);
            return name;
        }
        let whole = self.new_defined_name(Names::CELL, is_function);
        self.declare_projections(shape, whole, env, projections);
        whole
    }

    fn declare_projections(
        &mut self,
        shape: Shape,
        term: Term,
        env: &mut Env,
        projections: &mut Vec<(Term, Term)>,
    ) {
        match shape {
            Shape::Name(_) => {
                let name = self.declare(shape, false, env, projections);
                projections.push((name, term));
            }
            Shape::Tuple(fields) => {
                for field in self.code.fields(fields).to_vec() {
                    let part = self.build(field.projection, &[term], Env::EMPTY);
                    deeper(|| self.declare_projections(field.shape, part, env, projections));
                }
            }
            Shape::Ignored | Shape::Unit => {}
        }
    }

    /// A name that `define` is still to fill. Under `lazy` it is a cell, unless it is a `fun`.
    pub(in crate::machine) fn new_defined_name(&mut self, name: NameId, is_function: bool) -> Term {
        let kind = match is_function {
            true => Kind::DefinedFunction,
            false => self.kind_of_definitions(),
        };
        self.new_cell(name, Term::UNIT).with_kind(kind)
    }

    pub(in crate::machine) fn define(&mut self, name: Term, term: Term) {
        if name.kind() == Kind::Cell {
            self.fill(name, term);
        } else {
            self.heap.cell_mut(name.cell()).content = term;
        }
    }

    #[inline(always)]
    pub(in crate::machine) fn new_cell(&mut self, name: NameId, content: Term) -> Term {
        let serial = self.next_serial(name);
        let cell = self.heap.add_cell(Cell::waiting(name, serial, content));
        Term::of_cell(Kind::Cell, cell)
    }

    #[inline(always)]
    pub(in crate::machine) fn next_serial(&mut self, name: NameId) -> Serial {
        let serial = &mut self.serials[name.0 as usize];
        *serial += 1;
        Serial(*serial)
    }
}
