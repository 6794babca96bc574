//! `letrec` in the courses that define no names: it substitutes, as `let` does.

use crate::{
    language::Recursion,
    machine::{
        Machine,
        code::{Field, RecSugar, Shape},
        heap::Env,
        refocus::Move,
        term::{Closure, Term},
    },
    syntax::parts::Fun,
};

impl Machine {
    /// The result of a step that has been counted. `None` where the course has no rule for it.
    pub(super) fn letrec_without_names(&mut self, site: Closure) -> Option<Move> {
        let sugar = *self
            .code
            .rec_sugar
            .get(&self.code.details(site.code).source)?;
        if !self.binds_values() {
            return Some(Move::Enter(self.letrec_as_rec(site, sugar)));
        }
        let bindings = self.code.bindings(site.code).to_vec();
        let defines_function = |(field, index): (&Field, u32)| {
            matches!(field.shape, Shape::Name(_)) && self.function_defined_by(site, index)
        };
        (bindings.iter().zip(0..).all(defines_function))
            .then(|| self.unroll_functions(site, &bindings))
    }

    /// With `b*` for `letrec f = fun u -> b in b`, `letrec f = fun u -> b in e` becomes
    /// `(fun f -> e) (fun u -> b*)`, or else `e` with `fun u -> b*` for `f`.
    fn unroll_functions(&mut self, site: Closure, bindings: &[Field]) -> Move {
        let letrec = self.open(site);
        let (parts, last) = (self.parts(letrec), bindings.len());
        let mut inner = parts.clone();
        let mut unroll = |&definition: &Term| {
            let function = self.heap.expose(definition).closure();
            // The parameter gets a variable of its own, since the definition is also inside it.
            let function = match self.variables_of(function).is_empty() {
                true => self.open(function),
                false => self.with_fresh_variables(function).closure(),
            };
            Fun { body: inner[last] } = self.view(function);
            let starred = self.build(letrec.code, &inner, self.kept_by(letrec));
            self.build(function.code, &[starred], self.kept_by(function))
        };
        let unrolled: Vec<Term> = parts[..last].iter().map(&mut unroll).collect();
        if self.code.conventions.recursion == Recursion::Substitutes {
            return self.bind_let(site, |_, index| unrolled[index as usize]);
        }
        let function = self.curry(bindings, &self.variables_of(letrec), parts[last]);
        Move::Enter(self.apply_all(site.code, function, &unrolled, site.env))
    }

    /// `letrec p = a in e → let p = rec (fun p -> a) in e`, with tuples for several bindings.
    fn letrec_as_rec(&mut self, site: Closure, sugar: RecSugar) -> Term {
        let letrec = self.open(site);
        let (parts, kept) = (self.parts(letrec), self.kept_by(letrec));
        let (definitions, body) = (&parts[..parts.len() - 1], parts[parts.len() - 1]);
        let definition = match definitions {
            &[only] => only,
            several => self.build(sugar.tuple, several, Env::EMPTY),
        };
        let function = self.build(sugar.function, &[definition], kept);
        let knot = self.build(sugar.rec, &[function], kept);
        self.build(sugar.binding, &[knot, body], kept)
    }
}
