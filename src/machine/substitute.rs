//! Substitution for the variables of a binder that was opened and is now being applied. It copies
//! just the bindings and definitions that lead to those variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Machine,
    code::Instruction,
    heap::{CellId, Env},
    term::{Closure, Kind, Term},
};

/// Something on the heap that holds a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Holder {
    Binding(Env),
    Cell(CellId),
}

type Replacements = FxHashMap<Term, Term>;

impl Machine {
    /// The part of a twin that is under its binder, with the new bindings for the old variables.
    #[cold]
    pub(super) fn reopen(&mut self, site: Closure) -> Term {
        let Instruction::Reopen {
            slot,
            parts,
            binders,
        } = self.code.instruction(site.code)
        else {
            self.code.misplaced(site.code)
        };
        let twin = self.heap.skip(site.env, binders);
        let variables = self.heap.values(self.heap.skip(twin, parts), binders);
        let values = self.heap.values(site.env, binders);
        let body = self.heap.look_up(twin, slot);
        let result = self.substitute(body, &variables, &values);
        self.charge(0);
        result
    }

    /// The same opened form, with variables that nothing else has.
    pub(super) fn with_fresh_variables(&mut self, form: Closure) -> Term {
        let old = self.variables_of(form);
        let renew = |variable: &Term| self.new_variable(self.heap.cell(variable.cell()).name);
        let fresh: Vec<Term> = old.iter().map(renew).collect();
        let mut parts = self.parts(form);
        for (part, index) in parts.iter_mut().zip(0..) {
            if self.code.binds_over(form.code, index) {
                *part = self.substitute(*part, &old, &fresh);
            }
        }
        let scope = self.heap.skip(self.kept_by(form), old.len() as u32);
        let kept = fresh
            .iter()
            .fold(scope, |list, &variable| self.heap.add_slot(variable, list));
        self.build(form.code, &parts, kept)
    }

    fn substitute(&mut self, term: Term, variables: &[Term], values: &[Term]) -> Term {
        let Some(first) = variables.first() else {
            return term;
        };
        let replacements: Replacements = variables
            .iter()
            .copied()
            .zip(values.iter().copied())
            .collect();
        // What was in scope before the first variable was made cannot mention any of them.
        let first_binding = self.heap.cell(first.cell()).content.list();
        let root = Holder::Binding(self.heap.add_slot(term, Env::EMPTY));
        let mut incoming: Option<FxHashSet<Term>> = None;
        let affected = loop {
            let affected = self.holders_leading_to(&replacements, root, first_binding);
            let capturing = affected.iter().copied().find(|&holder| {
                let held = self.held_by(holder);
                let own = if held.is_closure() {
                    self.variables_of(held.closure())
                } else {
                    vec![]
                };
                own.iter().any(|variable| {
                    let free = || {
                        values
                            .iter()
                            .flat_map(|&value| self.variables_in(value))
                            .collect()
                    };
                    incoming.get_or_insert_with(free).contains(variable)
                })
            });
            // Renaming a binder changes no meaning, so it is done in place.
            let Some(holder) = capturing else {
                break affected;
            };
            let renamed = self.with_fresh_variables(self.held_by(holder).closure());
            self.hold(holder, renamed);
        };
        let copies = self.copy_holders(&affected, &replacements);
        copies.get(&root).map_or(term, |&copy| self.held_by(copy))
    }

    /// The holders under `root` from which one of the variables is reached, outermost last.
    fn holders_leading_to(&self, variables: &Replacements, root: Holder, last: Env) -> Vec<Holder> {
        let mut parents: FxHashMap<Holder, Vec<Holder>> = FxHashMap::from_iter([(root, vec![])]);
        let (mut pending, mut affected) = (vec![root], Vec::new());
        while let Some(holder) = pending.pop() {
            let held = self.held_by(holder);
            if variables.contains_key(&held) {
                affected.push(holder);
            }
            let next = match holder {
                Holder::Binding(env) if env != last => holder_of_list(self.heap.binding(env).next),
                Holder::Binding(_) | Holder::Cell(_) => None,
            };
            for child in [self.holder_inside(held, variables), next]
                .into_iter()
                .flatten()
            {
                let entry = parents.entry(child).or_insert_with(|| {
                    pending.push(child);
                    Vec::new()
                });
                entry.push(holder);
            }
        }
        let mut known: FxHashSet<Holder> = affected.iter().copied().collect();
        let mut done = 0;
        while let Some(holder) = affected.get(done) {
            let above = parents.remove(holder).unwrap_or_default();
            affected.extend(above.into_iter().filter(|&parent| known.insert(parent)));
            done += 1;
        }
        affected
    }

    /// Where the inside of a term is held, unless the term binds these very variables again.
    fn holder_inside(&self, term: Term, variables: &Replacements) -> Option<Holder> {
        if self.is_surely_closed(term) {
            None
        } else if term.is_closure() {
            let own = self.variables_of(term.closure());
            let shadows = own.iter().any(|variable| variables.contains_key(variable));
            holder_of_list(term.list()).filter(|_| !shadows)
        } else {
            let has_content = term.refers_to_cell() && term.kind() != Kind::Variable;
            has_content.then(|| Holder::Cell(term.cell()))
        }
    }

    fn copy_holders(
        &mut self,
        affected: &[Holder],
        replacements: &Replacements,
    ) -> FxHashMap<Holder, Holder> {
        let duplicate = |&holder: &Holder| match holder {
            Holder::Binding(env) => {
                let binding = *self.heap.binding(env);
                let copy = self.heap.bind(binding.binder, binding.value, binding.next);
                (holder, Holder::Binding(copy))
            }
            Holder::Cell(cell) => (
                holder,
                Holder::Cell(self.heap.add_cell(*self.heap.cell(cell))),
            ),
        };
        let copies: FxHashMap<Holder, Holder> = affected.iter().map(duplicate).collect();
        for &copy in copies.values() {
            let held = self.held_by(copy);
            let inside = self.holder_inside(held, replacements);
            let changed = match inside.and_then(|inside| copies.get(&inside)) {
                // Marks say nothing about the term that the substitution makes.
                Some(Holder::Binding(env)) if held.kind() == Kind::Function => {
                    held.with_index(env.0)
                }
                Some(Holder::Binding(env)) => held.with_index(env.0).with_kind(Kind::Suspended),
                Some(Holder::Cell(cell)) => held.with_index(cell.0),
                None => replacements.get(&held).copied().unwrap_or(held),
            };
            self.hold(copy, changed);
            if let Holder::Binding(env) = copy {
                let binding = &mut self.heap.bindings[env.0 as usize];
                if let Some(&Holder::Binding(next)) = copies.get(&Holder::Binding(binding.next)) {
                    binding.next = next;
                }
            }
        }
        copies
    }

    fn held_by(&self, holder: Holder) -> Term {
        match holder {
            Holder::Binding(env) => self.heap.binding(env).value,
            Holder::Cell(cell) => self.heap.cell(cell).content,
        }
    }

    fn hold(&mut self, holder: Holder, term: Term) {
        match holder {
            Holder::Binding(env) => self.heap.bindings[env.0 as usize].value = term,
            Holder::Cell(cell) => self.heap.cell_mut(cell).content = term,
        }
    }
}

fn holder_of_list(env: Env) -> Option<Holder> {
    (env != Env::EMPTY).then_some(Holder::Binding(env))
}
