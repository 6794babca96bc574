//! The environment view: variables keep their names, and code whose variables are not those of
//! the redex is shown as a closure.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Pending, Piece, Reader, Source, Window};
use crate::machine::{
    code::{CodeId, Instruction, Scope},
    heap::{Binding, Env},
    names::NameId,
    references::Reference,
    snapshot::{Snapshot, View},
    term::{Closure, Kind, Term},
};
use crate::syntax::{Form, Name, TermId};

/// The variables of the environment that is shown beside the term.
#[derive(Default)]
pub(super) struct Variables {
    /// The binding that each name has at the redex.
    visible: FxHashMap<NameId, Env>,
    /// What is listed beside the term is closed, so no variable is visible there.
    is_term_read: bool,
    /// The nodes that stand for variables.
    nodes: FxHashSet<TermId>,
    /// The new names of those that are called like something else in the state.
    primed: FxHashMap<NameId, Name>,
    /// Whether the closure for the body of a `let` lists the variables of the whole `let`. Released
    /// traces of dynamic scope digest that, and they ask for the substitution view.
    lists_whole_form: bool,
}

impl Variables {
    /// `asked` is the view before dynamic scope overrules it.
    pub(super) fn for_view(asked: View) -> Self {
        Self {
            lists_whole_form: asked == View::Substitution,
            ..Self::default()
        }
    }

    pub(super) fn leave_term(&mut self) {
        self.is_term_read = true;
    }
}

impl Reader<'_> {
    /// Reads the state, and reads it again if a variable turns out to need primes.
    pub(super) fn read_without_clashes(mut self, window: Window) -> Snapshot {
        let snapshot = self.read(window);
        let primed = self.primes_for(&snapshot);
        if primed.is_empty() {
            return snapshot;
        }
        let mut again = Reader::new(self.machine, &self.detail, self.by_name);
        again.variables.primed = primed;
        again.read(window)
    }

    /// A variable gives way to a cell, a definition, a location or a free variable of its name, as
    /// a binder does. Under dynamic scope its name is its meaning, and stays.
    fn primes_for(&self, snapshot: &Snapshot) -> FxHashMap<NameId, Name> {
        let (machine, tree) = (self.machine, &snapshot.tree);
        let (names, mut primed) = (&machine.code.names, FxHashMap::default());
        if self.variables.visible.is_empty() || machine.code.scope == Scope::Dynamic {
            return primed;
        }
        let others = tree
            .every_term()
            .filter(|term| !self.variables.nodes.contains(term));
        let others = others.filter_map(|term| tree.form(term).outer_name());
        let stored = snapshot.store.iter().map(|stored| &stored.name);
        let mut taken: FxHashSet<Name> = others.chain(stored).cloned().collect();
        let clashes = |&(&name, &at): &(&NameId, &Env)| {
            let (binding, text) = (machine.heap.binding(at), names.text(name));
            taken.contains(text)
                && !self.stands_for_itself(binding)
                && self.name_of_value(binding.value).as_ref() != Some(text)
        };
        let clashing = self.variables.visible.iter().filter(clashes);
        for name in Vec::from_iter(clashing.map(|(&name, _)| name)) {
            let mut text = format!("{}'", names.text(name));
            while names.find(&text).is_some() || !taken.insert(text.as_str().into()) {
                text.push('\'');
            }
            primed.insert(name, text.into());
        }
        primed
    }

    /// The name that a value is shown by, if it is shown by one.
    fn name_of_value(&self, value: Term) -> Option<Name> {
        let code = &self.machine.code;
        if value.kind() == Kind::Location {
            Some(self.machine.location_name(value.index()))
        } else if value.kind() == Kind::Free {
            code.form(CodeId(value.index())).outer_name().cloned()
        } else {
            let cell = value.refers_to_cell().then(|| value.cell())?;
            Some(
                self.named[*self.named_index.get(&cell)?]
                    .name
                    .text()
                    .clone(),
            )
        }
    }

    /// Notes which binding each name has in the environment that is shown beside the term.
    pub(super) fn see_bindings(&mut self, env: Env) {
        if self.detail.view == View::Substitution {
            return;
        }
        let machine = self.machine;
        let bindings = machine
            .heap
            .walk(env)
            .filter(|(_, binding)| binding.is_named());
        for (at, binding) in bindings.take(self.detail.entries) {
            let name = machine.code.names.of_binder(binding.binder);
            self.variables.visible.entry(name).or_insert(at);
        }
    }

    pub(super) fn source_of_closure(&self, term: Term) -> Source {
        let is_bare_code =
            term.kind() == Kind::Function && self.machine.code.scope == Scope::Dynamic;
        match is_bare_code {
            true => Source::Code(Piece::of(term.closure())),
            false => self.source_of_code(Piece::of(term.closure()), term.closure()),
        }
    }

    pub(super) fn source_of_code(&self, piece: Piece, form: Closure) -> Source {
        match self.detail.view == View::Environment && !self.machine.code.is_rebuilt(form.code) {
            true => Source::Enclosed(piece, form),
            false => Source::Code(piece),
        }
    }

    /// An operand that is a value already. If it is a variable of the shown environment, the
    /// environment view keeps it as written, since looking it up was not a step.
    pub(super) fn source_of_operand(&self, written: Closure, value: Term) -> Source {
        let heap = &self.machine.heap;
        let is_as_written = self.detail.view == View::Environment
            && self.binding_of(written).is_some_and(|at| {
                self.is_visible(at) && heap.resolve(heap.binding(at).value) == heap.resolve(value)
            });
        match is_as_written {
            true => Source::Code(Piece::of(written)),
            false => Source::Term(value),
        }
    }

    /// The binding that the code means, if it is a variable.
    fn binding_of(&self, closure: Closure) -> Option<Env> {
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "no other code is a variable"
        )]
        match self.machine.code.instruction(closure.code) {
            Instruction::Local(index) => Some(self.machine.heap.skip(closure.env, index.0)),
            Instruction::Dynamic(name, _) => self.machine.latest_binding(closure.env, name),
            _ => None,
        }
    }

    /// A variable that is bound outside the code being read.
    pub(super) fn variable(&mut self, node: TermId, at: Env) -> Option<Source> {
        let binding = self.machine.heap.binding(at);
        if self.detail.view == View::Substitution || self.stands_for_itself(binding) {
            return Some(Source::Term(binding.value));
        }
        self.variables.nodes.insert(node);
        self.leaf(node, Form::Free(self.name_of_binding(binding)))
    }

    /// Whether the value is shown in both views: a slot, a defined name, or an opened variable.
    fn stands_for_itself(&self, binding: &Binding) -> bool {
        let (machine, value) = (self.machine, binding.value);
        !binding.is_named()
            || machine.is_definition(binding)
            || value.kind() == Kind::Variable
                && machine.heap.cell(value.cell()).name
                    == machine.code.names.of_binder(binding.binder)
    }

    pub(super) fn name_of_binding(&self, binding: &Binding) -> Name {
        let names = &self.machine.code.names;
        let name = names.of_binder(binding.binder);
        let primed = self
            .variables
            .primed
            .get(&name)
            .filter(|_| !self.stands_for_itself(binding));
        primed.unwrap_or(names.text(name)).clone()
    }

    fn is_visible(&self, at: Env) -> bool {
        let binding = self.machine.heap.binding(at);
        binding.is_named()
            && !self.variables.is_term_read
            && self
                .variables
                .visible
                .get(&self.machine.code.names.of_binder(binding.binder))
                == Some(&at)
    }

    /// Innermost first, without those that are shadowed.
    fn bindings_in_scope(&self, env: Env) -> Vec<Env> {
        let (names, mut seen) = (&self.machine.code.names, FxHashSet::default());
        let named = self
            .machine
            .heap
            .walk(env)
            .filter(|(_, binding)| binding.is_named());
        let visible = named.filter(|(_, binding)| seen.insert(names.of_binder(binding.binder)));
        let variables = visible.filter(|(_, binding)| !self.stands_for_itself(binding));
        variables.map(|(at, _)| at).collect()
    }

    pub(super) fn enclose(
        &mut self,
        pending: Pending,
        piece: Piece,
        form: Closure,
    ) -> Option<Source> {
        let heap = &self.machine.heap;
        let references = match self.variables.lists_whole_form {
            true => self.references.of(self.machine, form),
            false => self
                .references
                .under(self.machine, piece.closure, piece.depth),
        };
        let mut captured: Vec<Env> = references
            .into_iter()
            .filter_map(|reference| match reference {
                Reference::Binding(at) if !self.stands_for_itself(heap.binding(at)) => Some(at),
                Reference::Binding(_) | Reference::Global(_) => None,
            })
            .collect();
        let is_whole = self.machine.code.conventions.shows_whole_closures
            && piece.depth == 0
            && matches!(
                self.machine.code.instruction(piece.closure.code),
                Instruction::Fun { .. }
            );
        if is_whole {
            captured = self.bindings_in_scope(piece.closure.env);
        }
        if captured.iter().all(|&at| self.is_visible(at)) {
            return Some(Source::Code(piece));
        }
        if let Some(at) = self.binding_of(piece.closure).filter(|_| piece.depth == 0) {
            return Some(Source::Term(heap.binding(at).value));
        }
        let names = captured
            .iter()
            .map(|&at| self.name_of_binding(heap.binding(at)));
        let closure = Form::Closure(names.collect());
        if self.afford(self.cost(&closure, captured.len() + 1)) {
            let values = captured
                .iter()
                .map(|&at| Source::Term(heap.binding(at).value));
            let sources = std::iter::once(Source::Code(piece)).chain(values);
            let parts: Vec<TermId> = sources
                .map(|each| self.postpone(each, pending.opened))
                .collect();
            self.tree.set(pending.node, closure, &parts);
        }
        None
    }
}
