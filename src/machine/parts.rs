//! Takes terms apart and puts them together again, without reducing them.

use super::{
    Machine,
    code::{CodeId, Instruction},
    frame::{Frame, Hole, Place},
    heap::{Cell, CellState, Env},
    names::NameId,
    term::{Closure, Kind, Term},
};

impl Machine {
    /// The code as a term. A variable passes its binding on, so that chains do not grow.
    #[inline(always)]
    pub(super) fn suspend(&mut self, code: CodeId, env: Env) -> Term {
        let closure = Closure { code, env };
        match self.code.instruction(code) {
            Instruction::Constant(constant) => constant,
            Instruction::Local(index) => self.heap.look_up(env, index),
            Instruction::Global(slot) => self.globals[slot as usize],
            Instruction::Fun(..) => Term::of_closure(Kind::Function, closure),
            Instruction::Reopen { .. } => self.reopen(closure),
            _ => Term::of_closure(Kind::Suspended, closure),
        }
    }

    /// One part of a form. A form with a binder must have been opened.
    #[inline(always)]
    pub(super) fn part(&mut self, form: Closure, index: u32) -> Term {
        let details = self.code.details(form.code);
        if details.rebuilt == form.code {
            self.heap.look_up(form.env, details.part_count - 1 - index)
        } else {
            self.suspend(self.code.part(form.code, index), form.env)
        }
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
        self.instruction_of(term).is_some_and(Instruction::is_data)
    }

    /// The form with the parts in `list`, last first.
    #[inline(always)]
    pub(super) fn assemble(&self, form: CodeId, list: Env) -> Term {
        let code = self.code.details(form).rebuilt;
        let kind = match self.code.instruction(code) {
            Instruction::Fun(..) => Kind::Function,
            _ => Kind::Suspended,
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
        if self.code.instruction(form.code).is_data() {
            Env::EMPTY
        } else if self.code.is_rebuilt(form.code) {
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
            self.heap.cell_mut(variable.cell()).serial = self.frames.len() as u64;
        }
        opened
    }

    /// Where on the stack the variable's binder is, if the machine is under it.
    pub(super) fn frame_that_binds(&self, variable: Term) -> Option<usize> {
        let position = self.heap.cell(variable.cell()).serial as usize;
        let frame = self.frames.get(position)?;
        let is_binder = matches!(frame.hole, Hole::Inside | Hole::Body);
        (is_binder && self.variables_of(frame.site).contains(&variable)).then_some(position)
    }

    pub(super) fn new_variable(&mut self, name: NameId) -> Term {
        self.has_variables = true;
        let cell = self.heap.add_cell(Cell {
            content: Term::of_list(Env::EMPTY),
            serial: 0,
            name,
            state: CellState::Done,
        });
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

    /// A part that the frame has finished with.
    pub(super) fn earlier_part(&self, frame: &Frame, index: u32) -> Term {
        if frame.hole.holds_list() {
            self.heap
                .look_up(frame.held.list(), frame.index - 1 - index)
        } else {
            frame.held
        }
    }

    /// The frame with a term in its hole.
    pub(super) fn plug(&mut self, frame: Frame, term: Term) -> Term {
        let site = self.open(frame.site);
        let mut list = self.kept_by(site);
        for index in 0..self.code.part_count(site.code) {
            let part = match index.cmp(&frame.index) {
                std::cmp::Ordering::Less => self.earlier_part(&frame, index),
                std::cmp::Ordering::Equal => term,
                std::cmp::Ordering::Greater => self.part(site, index),
            };
            list = self.heap.add_slot(part, list);
        }
        self.assemble(site.code, list)
    }

    /// Pops the frames above `depth`, and gives them back with the term in their hole.
    pub(super) fn unwind_to(&mut self, depth: usize, mut term: Term) -> Term {
        while self.frames.len() > depth
            && let Some(frame) = self.frames.pop()
        {
            if frame.hole.is_context() {
                term = self.plug(frame, term);
                continue;
            }
            self.cell_frames -= 1;
            let cell = self.heap.cell_mut(frame.held.cell());
            if frame.hole == Hole::Update {
                (cell.content, cell.state) = (term, CellState::Waiting);
            }
            term = frame.held;
        }
        term
    }

    /// The whole state as one term, with no frames left.
    pub(super) fn unwind(&mut self) -> Term {
        self.place = Place::default();
        self.unwind_to(0, self.focus.unmarked())
    }
}
