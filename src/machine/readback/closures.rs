//! The environment view: variables keep their names, and code whose variables are not those of
//! the redex is shown as a closure.

use super::{Pending, Piece, Reader, Source};
use crate::machine::{
    code::{Instruction, Scope},
    heap::{Binding, Env},
    references::Reference,
    snapshot::View,
    term::{Closure, Kind, Term},
};
use crate::syntax::{Form, Name, TermId};

impl Reader<'_> {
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
            self.visible.entry(name).or_insert(at);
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
        names.text(names.of_binder(binding.binder)).clone()
    }

    fn is_visible(&self, at: Env) -> bool {
        let binding = self.machine.heap.binding(at);
        binding.is_named()
            && self
                .visible
                .get(&self.machine.code.names.of_binder(binding.binder))
                == Some(&at)
    }

    pub(super) fn enclose(
        &mut self,
        pending: Pending,
        piece: Piece,
        form: Closure,
    ) -> Option<Source> {
        let heap = &self.machine.heap;
        let references = self.references.of(self.machine, form).into_iter();
        let captured: Vec<Env> = references
            .filter_map(|reference| match reference {
                Reference::Binding(at) if !self.stands_for_itself(heap.binding(at)) => Some(at),
                Reference::Binding(_) | Reference::Global(_) => None,
            })
            .collect();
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
