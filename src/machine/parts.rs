//! Takes terms apart and puts them together again, without reducing them.

use super::{
    Machine,
    code::{Code, CodeId, Instruction},
    frame::{Frame, Hole, Place},
    heap::{Cell, CellState, Env, Heap, Index},
    names::NameId,
    term::{Closure, Kind, Term},
};
use crate::syntax::{Constructor, Form, Variant, parts::View};

/// All that it takes to look at terms.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub code: &'a Code,
    pub heap: &'a Heap,
    /// Not a slice, whose length would be loaded wherever this is made.
    pub globals: &'a Vec<Term>,
}

impl<'a> Terms<'a> {
    /// The code as a term. A variable passes its binding on, so that chains do not grow.
    #[inline(always)]
    pub fn suspend(self, code: CodeId, env: Env) -> Term {
        if let Some(term) = self.leaf(code, env) {
            return term;
        }
        let is_function = matches!(
            self.code.instruction(code),
            Instruction::Fun { .. } | Instruction::Function(_) | Instruction::Primitive
        );
        Term::of_closure(
            if is_function {
                Kind::Function
            } else {
                Kind::Suspended
            },
            Closure { code, env },
        )
    }

    /// What a constant or a variable stands for.
    #[inline(always)]
    pub fn leaf(self, code: CodeId, env: Env) -> Option<Term> {
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other form can wait as a closure"
        )]
        match self.code.instruction(code) {
            Instruction::Local(index) => Some(self.heap.look_up(env, index)),
            Instruction::Constant(constant) => Some(constant),
            Instruction::Global(slot) => Some(self.globals[slot as usize]),
            _ => None,
        }
    }

    /// One part of a form that binds nothing.
    #[inline(always)]
    pub fn part(self, form: Closure, index: u32) -> Term {
        self.suspend(self.code.part(form.code, index), form.env)
    }

    /// All the parts of such a form.
    #[inline(always)]
    pub fn parts(self, form: Closure) -> impl ExactSizeIterator<Item = Term> + 'a {
        self.code
            .parts_of(form.code)
            .iter()
            .map(move |&part| self.suspend(part, form.env))
    }

    /// What the term is built with, if it is data.
    #[inline(always)]
    pub fn head_of(self, term: Term) -> Option<Term> {
        if term.is_closure()
            && let Instruction::Construct(head, _) = self.code.instruction(term.closure().code)
        {
            return Some(head);
        }
        (term.kind() == Kind::Atom && term.as_character().is_none()).then_some(term)
    }

    pub fn variant_of(self, term: Term) -> Option<&'a std::sync::Arc<Variant>> {
        let Form::Construct(Constructor::Declared(variant)) = self.code.atom(self.head_of(term)?)
        else {
            return None;
        };
        Some(variant)
    }

    /// Whether a pattern or a primitive can tell what it is. Its parts may still be work.
    #[inline(always)]
    pub fn is_evaluated(self, term: Term) -> bool {
        term.is_value() || self.head_of(term).is_some()
    }

    /// Whether `seq` has nothing to do. If it has, `path` gets the way there, through any newtypes.
    #[inline]
    pub fn is_defined(self, term: Term, path: &mut Vec<u32>) -> bool {
        let (mut value, mut depth) = (self.heap.resolve(term), 0);
        let is_newtype = |value: Term| {
            self.variant_of(value)
                .and_then(|it| self.code.program.toplevel.declaration(it.of))
                .is_some_and(|it| it.is_newtype)
        };
        while self.code.standard.has_newtypes
            && depth < self.heap.bindings.len()
            && is_newtype(value)
        {
            (value, depth) = (self.heap.resolve(self.part(value.closure(), 0)), depth + 1);
        }
        let is_defined = self.is_evaluated(value);
        if !is_defined {
            path.resize(depth, 0);
        }
        is_defined
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn terms(&self) -> Terms<'_> {
        Terms {
            code: &self.code,
            heap: &self.heap,
            globals: &self.globals,
        }
    }

    /// The code as a term, with the substitution made if it is under a binder that was opened.
    #[inline(always)]
    pub(super) fn suspend(&mut self, code: CodeId, env: Env) -> Term {
        match matches!(self.code.instruction(code), Instruction::Reopen { .. }) {
            true => self.reopen(Closure { code, env }),
            false => self.terms().suspend(code, env),
        }
    }

    /// One part of a form. A form with a binder must have been opened.
    #[inline(always)]
    pub(super) fn part(&mut self, form: Closure, index: u32) -> Term {
        let details = self.code.details(form.code);
        if details.rebuilt == form.code {
            self.heap
                .look_up(form.env, Index::of_part(index, details.part_count))
        } else {
            self.suspend(self.code.part(form.code, index), form.env)
        }
    }

    /// The parts by name, of a term whose form is known.
    #[inline(always)]
    pub(super) fn view<Parts: View<Term>>(&mut self, form: Closure) -> Parts {
        Parts::of(|index| self.part(form, index))
    }

    pub(super) fn parts(&mut self, form: Closure) -> Vec<Term> {
        let count = self.code.part_count(form.code);
        (0..count).map(|index| self.part(form, index)).collect()
    }

    /// The instruction at the top of a term that is code.
    #[inline(always)]
    pub(super) fn instruction_of(&self, term: Term) -> Option<Instruction> {
        term.is_closure()
            .then(|| self.code.instruction(term.closure().code))
    }

    #[inline(always)]
    pub(super) fn is_data(&self, term: Term) -> bool {
        matches!(self.instruction_of(term), Some(Instruction::Construct(..)))
    }

    /// Whether the term is a call with too few arguments, whose function needs no work.
    pub(super) fn is_partial(&self, mut term: Term) -> bool {
        let (mut given, mut first) = (0, Term::UNIT);
        while let Some(Instruction::Call(_)) = self.instruction_of(term) {
            let call = term.closure();
            given += self.code.part_count(call.code) as usize - 1;
            (term, first) = (
                self.heap.resolve(self.terms().part(call, 0)),
                self.terms().part(call, 1),
            );
        }
        let function = if term.kind() == Kind::DefinedFunction {
            self.heap.cell(term.cell()).content
        } else {
            term
        };
        given > 0 && function.kind() == Kind::Function && given < self.arity(function, || first)
    }

    /// How many parts the term has, if it is a tuple.
    pub(super) fn width_of(&self, term: Term) -> Option<u32> {
        let is_tuple = self.terms().head_of(term) == Some(Term::UNIT);
        is_tuple.then(|| {
            if term == Term::UNIT {
                0
            } else {
                self.code.part_count(term.closure().code)
            }
        })
    }

    /// `function a1 … an`, as the rule of the form at `site` produces it.
    #[inline(always)]
    pub(super) fn application(
        &mut self,
        site: Closure,
        function: Term,
        arguments: &[Term],
    ) -> Term {
        let kept = self.kept_by(site);
        self.apply_all(site.code, function, arguments, kept)
    }

    #[inline(always)]
    pub(super) fn apply_all(
        &mut self,
        form: CodeId,
        function: Term,
        arguments: &[Term],
        kept: Env,
    ) -> Term {
        let code = self.code.application_for(form);
        let apply = |function, &argument| self.build(code, &[function, argument], kept);
        arguments.iter().fold(function, apply)
    }

    /// The form with the parts in `list`, last first.
    #[inline(always)]
    pub(super) fn assemble(&self, form: CodeId, list: Env) -> Term {
        let code = self.code.details(form).rebuilt;
        let is_function = matches!(self.code.instruction(code), Instruction::Fun { .. });
        let kind = if is_function {
            Kind::Function
        } else {
            Kind::Suspended
        };
        Term::of_closure(kind, Closure { code, env: list })
    }

    /// The form with these parts, in front of the bindings that it keeps.
    #[inline]
    pub(super) fn build(&mut self, form: CodeId, parts: &[Term], kept: Env) -> Term {
        let add = |list, &part| self.heap.add_slot(part, list);
        let list = parts.iter().fold(kept, add);
        self.assemble(form, list)
    }

    /// What a rebuilt form keeps behind its parts: the variables of its binder, and the bindings
    /// that were in scope. Data keeps nothing, or a loop would hold on to all its earlier turns.
    #[inline]
    pub(super) fn kept_by(&self, form: Closure) -> Env {
        if self.code.details(form.code).is_data {
            Env::EMPTY
        } else {
            self.scope_of(form)
        }
    }

    /// The bindings that are in scope at a form.
    #[inline]
    pub(super) fn scope_of(&self, form: Closure) -> Env {
        if self.code.is_rebuilt(form.code) {
            self.heap.skip(form.env, self.code.part_count(form.code))
        } else {
            form.env
        }
    }

    /// Goes under the form's binder, if it has one: its names become variables with an identity.
    pub(super) fn open(&mut self, form: Closure) -> Closure {
        let count = self.code.part_count(form.code);
        if self.code.is_rebuilt(form.code) || !self.code.binds_over(form.code, count - 1) {
            return form;
        }
        let (mut inner, mut list) = (form.env, form.env);
        for binder in self.code.form(form.code).binders() {
            let variable = self.new_variable(self.code.names.of_binder(binder));
            inner = self.heap.bind(binder, variable, inner);
            self.heap.cell_mut(variable.cell()).content = Term::of_list(inner);
            list = self.heap.add_slot(variable, list);
        }
        for index in 0..count {
            let is_bound = self.code.binds_over(form.code, index);
            let env = if is_bound { inner } else { form.env };
            let part = self.suspend(self.code.part(form.code, index), env);
            list = self.heap.add_slot(part, list);
        }
        self.assemble(form.code, list).closure()
    }

    /// Opens a form whose frame is pushed next. A copy of a binder that the machine is under
    /// already gets variables of its own, or the inner one would capture the outer's.
    pub(super) fn open_to_enter(&mut self, form: Closure) -> Closure {
        let first = self.variables_of(form).first().copied();
        let opened = match first.and_then(|variable| self.frame_that_binds(variable)) {
            Some(_) => self.with_fresh_variables(form).closure(),
            None => self.open(form),
        };
        for variable in self.variables_of(opened) {
            self.heap
                .cell_mut(variable.cell())
                .enter_at(self.stack.len());
        }
        opened
    }

    /// Where on the stack the variable's binder is, if the machine is under it.
    pub(super) fn frame_that_binds(&self, variable: Term) -> Option<usize> {
        let position = self.heap.cell(variable.cell()).entered_at();
        let frame = self.stack.get(position)?;
        let is_binder = frame.hole.opens_binders();
        (is_binder && self.variables_of(frame.site).contains(&variable)).then_some(position)
    }

    pub(super) fn new_variable(&mut self, name: NameId) -> Term {
        self.notes.has_variables = true;
        let cell = self.heap.add_cell(Cell::variable(name));
        Term::of_cell(Kind::Variable, cell)
    }

    /// The variables of an opened form, left to right; none for any other.
    pub(super) fn variables_of(&self, form: Closure) -> Vec<Term> {
        let binders = self.code.details(form.code).binders;
        if binders == 0 || !self.code.is_rebuilt(form.code) {
            return Vec::new();
        }
        self.heap.values(self.kept_by(form), binders)
    }

    /// The frame with a term in its hole.
    pub(super) fn plug(&mut self, frame: Frame, term: Term) -> Term {
        let site = self.open(frame.site);
        let mut list = self.kept_by(site);
        for index in 0..self.code.part_count(site.code) {
            let part = match frame.value_of(&self.heap, index) {
                _ if index == frame.index => term,
                Some(value) => value,
                None => self.part(site, index),
            };
            list = self.heap.add_slot(part, list);
        }
        self.assemble(site.code, list)
    }

    /// Pops the frames above `depth`, and gives them back with the term in their hole.
    pub(super) fn unwind_to(&mut self, depth: usize, mut term: Term) -> Term {
        while self.stack.len() > depth
            && let Some(frame) = self.stack.pop()
        {
            if frame.hole.is_context() {
                term = self.plug(frame, term);
                continue;
            } else if frame.hole == Hole::Through {
                term = self.leave_cell(&frame);
                continue;
            }
            self.stack.for_cells -= 1;
            let cell = self.heap.cell_mut(frame.cell().cell());
            if frame.hole == Hole::Update {
                (cell.content, cell.state) = (term, CellState::Waiting);
            }
            term = frame.cell();
        }
        term
    }

    /// Drops the frames above `depth`. A cell that was running is left with what it had come to.
    pub(super) fn abandon_to(&mut self, depth: usize, focus: Term) {
        if self.stack.for_cells > 0 {
            self.unwind_to(depth, focus);
        }
        self.stack.truncate(depth);
    }

    /// The whole state as one term, with no frames left.
    pub(super) fn unwind(&mut self) -> Term {
        self.place = Place::default();
        self.unwind_to(0, self.focus.unmarked())
    }
}
