//! Dynamic scope: a variable means the latest binding of its name, whoever made it.

use crate::machine::{
    Machine,
    heap::{Binding, Env},
    names::NameId,
    refocus::Move,
    status::Fault,
    term::{Closure, Term},
};
use crate::syntax::BinderId;

/// A variable that found another binding than static scope would have.
#[derive(Clone, Copy, Debug)]
pub struct Capture {
    /// The state in which it was looked up.
    pub step: u64,
    pub name: NameId,
    pub found: (BinderId, Term),
    /// `None` if the variable is free where it is written.
    pub meant: Option<(BinderId, Term)>,
}

impl Capture {
    pub fn terms(&mut self) -> impl Iterator<Item = &mut Term> {
        let bindings = [Some(&mut self.found), self.meant.as_mut()];
        bindings.into_iter().flatten().map(|(_, term)| term)
    }
}

impl Machine {
    #[inline(never)]
    pub(in crate::machine) fn look_up_dynamically(&mut self, site: Closure, name: NameId) -> Move {
        let meant = self.static_binding(site.env, name);
        let Some(found) = self.latest_binding(site.env, name) else {
            return match self.equation_called(name) {
                Some((_, definition)) => self.evaluate_variable(site, definition),
                None => self.fault_at(site, Fault::Unbound),
            };
        };
        let contents = |env| (self.heap.binding(env).binder, self.heap.binding(env).value);
        let capture = Capture {
            step: self.tally.steps,
            name,
            found: contents(found),
            meant: meant.map(contents).or_else(|| self.equation_called(name)),
        };
        if meant != Some(found) {
            self.notes
                .captures
                .retain(|earlier| earlier.step == capture.step && earlier.name != name);
            self.notes.captures.push(capture);
        }
        self.evaluate_variable(site, capture.found.1)
    }

    /// Remembers the answer at each call on the way, or deep recursion would be quadratic.
    pub(in crate::machine) fn latest_binding(&self, env: Env, name: NameId) -> Option<Env> {
        let known = &mut self.heap.shortcuts.borrow_mut().found_from;
        let (mut calls, mut found) = (Vec::new(), None);
        for (at, binding) in self.heap.walk(env) {
            if self.binds(binding, name) {
                found = Some(at);
                break;
            } else if binding.binder == Binding::CALL {
                if let Some(&earlier) = known.get(&(at, name)) {
                    found = earlier;
                    break;
                }
                calls.push(at);
            }
        }
        known.extend(calls.into_iter().map(|call| ((call, name), found)));
        found
    }

    /// At each call, static scope goes on in the environment where the function was made.
    fn static_binding(&self, mut env: Env, name: NameId) -> Option<Env> {
        while env != Env::EMPTY {
            let binding = self.heap.binding(env);
            if self.binds(binding, name) {
                return Some(env);
            }
            env = match binding.binder == Binding::CALL {
                true => binding.value.closure().env,
                false => binding.next,
            };
        }
        None
    }

    pub(in crate::machine) fn binds(&self, binding: &Binding, name: NameId) -> bool {
        binding.is_named() && self.code.names.of_binder(binding.binder) == name
    }

    fn equation_called(&self, name: NameId) -> Option<(BinderId, Term)> {
        let binders = self
            .code
            .program
            .equations
            .iter()
            .map(|equation| equation.name);
        let mut equations = binders.zip(self.globals.iter().copied());
        equations.find(|&(binder, _)| self.code.names.of_binder(binder) == name)
    }
}
