//! Call by need: `non-strict`, but what is bound becomes a shared cell, which is updated with its
//! value when it is first needed.

use crate::machine::{
    Machine,
    clauses::{Check, Run},
    code::{CodeId, Instruction, Shape},
    frame::Hole,
    heap::{CellState, Env},
    names::{NameId, Names},
    refocus::Move,
    rules::calls::Chosen,
    status::{Fault, Status},
    term::{Closure, Kind, Term},
};
use crate::syntax::{Strategy, deeper, parts::Rec};

impl Machine {
    /// The term as something that can be copied without copying work.
    #[inline(always)]
    pub(in crate::machine) fn share(&mut self, term: Term, name: NameId) -> Term {
        if !matches!(
            term.kind(),
            Kind::Suspended | Kind::OpenData | Kind::Partial
        ) {
            return term;
        }
        let cell = self.new_cell(name, term);
        if self.mark_of_holder(term).is_some() {
            self.fill(cell, term);
        }
        cell
    }

    /// The mark of a value whose parts may be work: data, or a function with too few arguments.
    #[inline(always)]
    fn mark_of_holder(&self, term: Term) -> Option<Kind> {
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "no other form is such a value"
        )]
        match self.instruction_of(term)? {
            Instruction::Construct(..) => Some(Kind::OpenData),
            Instruction::Call(_) if self.is_partial(term) => Some(Kind::Partial),
            _ => None,
        }
    }

    /// Makes a cell of what each name of a clause is bound to.
    #[inline(never)]
    pub(in crate::machine) fn share_bound(&mut self, chosen: Chosen) {
        let clause = &self.code.clauses[chosen.clause as usize];
        let (checks, count) = (clause.checks, clause.binders.len());
        // What is kept whole must have the same cells for parts as the names get.
        if clause.copies {
            for (check, operand) in checks.places().zip(chosen.operand..) {
                self.scratch.operands[operand] =
                    self.share_as(check, self.scratch.operands[operand], chosen, Names::CELL);
            }
            let _ = self.choose(
                Run {
                    first: chosen.clause,
                    count: 1,
                },
                chosen.operand,
                chosen.slot,
            );
        }
        self.take_lazy_parts(chosen, Self::as_projected);
        for slot in 0..count {
            let name = self.name_in(chosen, slot as u32);
            self.scratch.bound[chosen.slot + slot] =
                self.share(self.scratch.bound[chosen.slot + slot], name);
        }
    }

    fn name_in(&self, chosen: Chosen, slot: u32) -> NameId {
        let binder = self.code.clauses[chosen.clause as usize]
            .binders
            .get(slot as usize);
        binder.map_or(Names::CELL, |&it| self.code.names.of_binder(it))
    }

    /// Shares a term that fits a pattern, and calls its parts what the pattern does.
    fn share_as(&mut self, check: u32, mut term: Term, chosen: Chosen, name: NameId) -> Term {
        match self.code.checks[check as usize] {
            Check::Bind(slot) => return self.share(term, self.name_in(chosen, slot)),
            Check::Alias { inner, slot } => {
                return deeper(|| self.share_as(inner, term, chosen, self.name_in(chosen, slot)));
            }
            Check::Strict(inner) => return deeper(|| self.share_as(inner, term, chosen, name)),
            Check::Data { parts, .. } if term.is_closure() && term.kind() != Kind::Data => {
                let own = self.parts(term.closure()).into_iter().zip(parts.places());
                let shared = Vec::from_iter(own.map(|(part, check)| {
                    deeper(|| self.share_as(check, part, chosen, Names::CELL))
                }));
                term = self.build(term.closure().code, &shared, Env::EMPTY);
            }
            Check::Data { .. }
            | Check::Any
            | Check::Either(_)
            | Check::Word(_)
            | Check::Boxed(_)
            | Check::Range(..)
            | Check::Fields { .. } => {}
        }
        self.share(term, name)
    }

    /// A value needs no cell, but it takes a cell's number, so that `n_2` is the second `n` bound.
    #[inline(always)]
    pub(in crate::machine) fn count_if_written_value(
        &mut self,
        to: Shape,
        code: CodeId,
        term: Term,
    ) {
        if self.strategy == Strategy::Lazy
            && term.is_value()
            && let Shape::Name(binder) = to
            && let Instruction::Constant(_) | Instruction::Fun { .. } = self.code.instruction(code)
        {
            self.next_serial(self.code.names.of_binder(binder));
        }
    }

    /// Gives a cell its first content.
    #[inline(never)]
    pub(in crate::machine) fn fill(&mut self, cell: Term, term: Term) {
        let content = self.share_parts(term, self.heap.cell(cell.cell()).name);
        let cell = self.heap.cell_mut(cell.cell());
        cell.content = content;
        cell.state = match content.is_value() {
            true => CellState::Done,
            false => CellState::Waiting,
        };
    }

    /// The parts of data that is in a cell or in the store are cells too. In a language for call by
    /// need, the rest of a list is named after the `whole`.
    pub(in crate::machine) fn share_parts(&mut self, term: Term, whole: NameId) -> Term {
        // Copies of copies can be more than fits.
        let Some(mark) = self
            .mark_of_holder(term)
            .filter(|_| term.kind() != Kind::Data && !self.overflows())
        else {
            return term;
        };
        let data = term.closure();
        let is_list = self.code.is_by_need && self.terms().head_of(term) == Some(Term::CONS);
        let mut list = Env::EMPTY;
        for index in 0..self.code.part_count(data.code) {
            let part = self.part(data, index);
            let name = if is_list && index == 1 {
                whole
            } else {
                Names::CELL
            };
            let shared = match self.mark_of_holder(part).is_some() {
                true => deeper(|| self.share(part, name)),
                false => self.share(part, name),
            };
            list = self.heap.add_slot(shared, list);
        }
        self.charge(0);
        self.assemble(data.code, list).with_kind(mark)
    }

    /// A value with parts is still known by its cell, which may be in a cycle.
    #[inline(always)]
    pub(in crate::machine) fn value_of_cell(&self, term: Term) -> Option<Term> {
        let cell = self.heap.cell(term.cell());
        if cell.state == CellState::Done && cell.content.kind() <= Kind::DefinedFunction {
            return Some(cell.content);
        }
        cell.state.holds_value().then_some(term)
    }

    /// The cell is needed.
    #[inline(always)]
    pub(in crate::machine) fn force(&mut self, mut term: Term) -> Move {
        loop {
            if let Some(value) = self
                .value_of_cell(term)
                .or_else(|| self.force_at_once(term))
            {
                return Move::Return(value);
            }
            let cell = self.heap.cell_mut(term.cell());
            if cell.state == CellState::Running {
                return self.diverge(term);
            }
            cell.state = CellState::Running;
            let content = std::mem::replace(&mut cell.content, Term::UNIT);
            self.stack.push_cell(Hole::Update, term);
            #[expect(
                clippy::wildcard_enum_match_arm,
                reason = "no cell holds a defined term"
            )]
            match content.kind() {
                Kind::Suspended => return Move::Enter(content),
                Kind::Cell => term = content,
                _ => return Move::Return(content),
            }
        }
    }

    #[cold]
    fn diverge(&mut self, cell: Term) -> Move {
        let around = self
            .stack
            .iter()
            .rev()
            .find(|frame| frame.hole.is_context());
        let source = around.map(|frame| self.code.details(frame.site.code).source);
        self.status = Status::Fault(Fault::Diverges, source);
        self.halt(cell, 0)
    }

    #[inline(always)]
    pub(in crate::machine) fn update(&mut self, term: Term, value: Term) -> Move {
        let content = match value.is_constant() {
            true => value,
            false => self.content_for(term, value),
        };
        let cell = self.heap.cell_mut(term.cell());
        (cell.content, cell.state) = (content, CellState::Done);
        Move::Return(self.value_of_cell(term).unwrap_or(term))
    }

    #[inline(never)]
    fn content_for(&mut self, cell: Term, value: Term) -> Term {
        if value.kind() != Kind::Cell {
            return self.share_parts(value, self.heap.cell(cell.cell()).name);
        }
        // Passes over a cell that only names another, so that such chains do not grow.
        let content = self.heap.cell(value.cell()).content;
        if content.kind() == Kind::Cell {
            content
        } else {
            value
        }
    }

    /// `rec e` becomes a cell `c` that holds `e c`, named after the parameter that it is bound to.
    pub(in crate::machine) fn tie_knot(&mut self, site: Closure) -> Move {
        let Rec { function } = self.view(site);
        let name = match self.instruction_of(self.heap.resolve(function)) {
            Some(Instruction::Fun {
                parameter: Shape::Name(binder),
                ..
            }) => self.code.names.of_binder(binder),
            _ => Names::CELL,
        };
        let cell = self.new_cell(name, Term::UNIT);
        let content = self.application(site, function, &[cell]);
        self.fill(cell, content);
        self.force(cell)
    }
}
