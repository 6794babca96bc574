//! What a term really mentions: the bindings of its code's free variables, not its whole
//! environment.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Machine,
    code::{Code, CodeId, Instruction},
    heap::Env,
    names::NameId,
    term::{Closure, Kind, Term},
};

/// A variable that is free in some code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum FreeVariable {
    Local(u32),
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
pub struct References(FxHashMap<CodeId, Rc<[FreeVariable]>>);

impl References {
    /// Left to right, each once.
    pub fn of(&mut self, machine: &Machine, closure: Closure) -> Vec<Reference> {
        let entry = self.0.entry(closure.code);
        let free = entry.or_insert_with(|| free_variables(&machine.code, closure.code));
        let find = |variable: &FreeVariable| match *variable {
            FreeVariable::Local(index) => {
                Some(Reference::Binding(machine.heap.skip(closure.env, index)))
            }
            FreeVariable::Global(slot) => Some(Reference::Global(machine.globals[slot as usize])),
            FreeVariable::Dynamic(name) => machine
                .latest_binding(closure.env, name)
                .map(Reference::Binding),
        };
        free.iter().filter_map(find).collect()
    }
}

fn free_variables(code: &Code, root: CodeId) -> Rc<[FreeVariable]> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = vec![(root, 0)];
    while let Some((node, depth)) = pending.pop() {
        let variable = match code.instruction(node) {
            Instruction::Local(index) if index >= depth => FreeVariable::Local(index - depth),
            Instruction::Dynamic(name, index) if index >= depth => FreeVariable::Dynamic(name),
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

impl Machine {
    /// The variables of opened binders that are free in the term, or in a definition that it names.
    pub(super) fn variables_in(&self, term: Term) -> Vec<Term> {
        self.variables_among(term, usize::MAX)
    }

    /// The same, as far as looking at `most` subterms finds them.
    pub(super) fn variables_among(&self, term: Term, most: usize) -> Vec<Term> {
        let mut references = References::default();
        let (mut seen, mut bound) = (FxHashSet::default(), FxHashSet::default());
        let (mut pending, mut variables) = (vec![term], Vec::new());
        while let Some(term) = pending.pop() {
            if term.is_constant() || seen.len() > most || !seen.insert(term) {
                continue;
            }
            if term.kind() == Kind::Variable {
                variables.push(term);
            } else if term.refers_to_cell() {
                pending.push(self.heap.cell(term.cell()).content);
            } else if term.is_closure() {
                bound.extend(self.variables_of(term.closure()));
                for reference in references.of(self, term.closure()) {
                    if let Reference::Binding(env) = reference {
                        pending.push(self.heap.binding(env).value);
                    }
                }
            }
        }
        variables.retain(|variable| !bound.contains(variable));
        variables
    }
}
