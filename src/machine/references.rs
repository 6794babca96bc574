//! What a term really mentions: the bindings of its code's free variables, not its whole
//! environment.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Machine,
    code::{Code, CodeId, Instruction},
    heap::{Env, Index},
    names::NameId,
    term::{Closure, Kind, Term},
};

/// A variable that is free in some code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum FreeVariable {
    Local(Index),
    Global(u32),
    Dynamic(NameId),
}

#[derive(Clone, Copy, Debug)]
pub enum Reference {
    /// The first binding of this list.
    Binding(Env),
    Global(Term),
}

/// Remembers the free variables of the code that it has been asked about.
#[derive(Default)]
pub struct References(FxHashMap<(CodeId, u32), Rc<[FreeVariable]>>);

impl References {
    /// Left to right, each once.
    pub fn of(&mut self, machine: &Machine, closure: Closure) -> Vec<Reference> {
        self.under(machine, closure, 0)
    }

    /// The same for code under `depth` binders that are not in its environment.
    pub fn under(&mut self, machine: &Machine, closure: Closure, depth: u32) -> Vec<Reference> {
        let entry = self.0.entry((closure.code, depth));
        let free = entry.or_insert_with(|| free_variables(&machine.code, closure.code, depth));
        let find = |variable: &FreeVariable| match *variable {
            FreeVariable::Local(index) => {
                Some(Reference::Binding(machine.heap.skip(closure.env, index.0)))
            }
            FreeVariable::Global(slot) => Some(Reference::Global(machine.globals[slot as usize])),
            FreeVariable::Dynamic(name) => machine
                .latest_binding(closure.env, name)
                .map(Reference::Binding),
        };
        free.iter().filter_map(find).collect()
    }
}

fn free_variables(code: &Code, root: CodeId, depth: u32) -> Rc<[FreeVariable]> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = vec![(root, depth)];
    while let Some((node, depth)) = pending.pop() {
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other code is searched by its parts"
        )]
        let variable = match code.instruction(node) {
            Instruction::Local(index) if let Some(outer) = index.outside(depth) => {
                FreeVariable::Local(outer)
            }
            Instruction::Dynamic(name, index) if index.is_none_or(|index| index.0 >= depth) => {
                FreeVariable::Dynamic(name)
            }
            Instruction::Global(slot) => FreeVariable::Global(slot),
            Instruction::Reopen { slot, .. } => FreeVariable::Local(slot),
            _ => {
                for index in (0..code.part_count(node)).rev() {
                    pending.push((
                        code.part(node, index),
                        depth + code.binders_over(node, index),
                    ));
                }
                continue;
            }
        };
        if seen.insert(variable) {
            found.push(variable);
        }
    }
    found.into()
}

/// What a search from a term came upon.
#[derive(Default)]
struct Reached {
    variables: Vec<Term>,
    /// The variables of the opened binders that it went through.
    bound: FxHashSet<Term>,
}

impl Machine {
    /// A quick yes, which keeps a recursion over a long list linear.
    pub(super) fn is_surely_closed(&self, term: Term) -> bool {
        term.is_constant() || term.kind() == Kind::Data && !self.notes.has_switched
    }

    /// Whether the variable is free in the term, or in a definition that the term names.
    pub(super) fn mentions(&self, term: Term, variable: Term) -> bool {
        self.reach(term, Some(variable), usize::MAX)
            .variables
            .contains(&variable)
    }

    /// The variables of opened binders that the term mentions.
    pub(super) fn variables_in(&self, term: Term) -> Vec<Term> {
        self.variables_among(term, usize::MAX)
    }

    /// The same, as far as looking at `most` subterms finds them.
    pub(super) fn variables_among(&self, term: Term, most: usize) -> Vec<Term> {
        let Reached {
            mut variables,
            bound,
        } = self.reach(term, None, most);
        // A variable may be bound by a copy of its binder in one place, and free in another.
        variables.retain(|&variable| {
            !bound.contains(&variable)
                || self
                    .reach(term, Some(variable), most)
                    .variables
                    .contains(&variable)
        });
        variables
    }

    /// With a `wanted` variable, the search keeps out of its binders, and ends when it finds it.
    fn reach(&self, term: Term, wanted: Option<Term>, most: usize) -> Reached {
        let (mut references, mut reached) = (References::default(), Reached::default());
        let (mut pending, mut seen) = (vec![term], FxHashSet::default());
        while let Some(term) = pending.pop() {
            if self.is_surely_closed(term) || seen.len() > most || !seen.insert(term) {
                continue;
            }
            if term.kind() == Kind::Variable {
                reached.variables.push(term);
                if wanted == Some(term) {
                    break;
                }
            } else if term.refers_to_cell() {
                pending.push(self.heap.cell(term.cell()).content);
            } else if term.is_closure() {
                let form = term.closure();
                let own = self.variables_of(form);
                if wanted.is_some_and(|wanted| own.contains(&wanted)) {
                    // Only the right-hand sides of a `let` are outside its scope.
                    let count = self.code.part_count(form.code);
                    let parts = self.heap.values(form.env, count).into_iter().zip(0..);
                    let outside =
                        parts.filter(|&(_, index)| !self.code.binds_over(form.code, index));
                    pending.extend(outside.map(|(part, _)| part));
                    continue;
                }
                reached.bound.extend(own);
                for reference in references.of(self, form) {
                    if let Reference::Binding(env) = reference {
                        pending.push(self.heap.binding(env).value);
                    }
                }
            }
        }
        reached
    }
}
