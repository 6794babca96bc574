//! How the forms of a full language get their operands, in the language's order.
//!
//! A frame holds nothing: when a part gets its value and another is still to come, the form is
//! rebuilt with that value in place. So one frame serves for every part, in either order, and for
//! the way to a part that a pattern needs.

use super::{
    Machine,
    code::{Code, Instruction},
    frame::{Frame, Hole},
    heap::{CellState, Env},
    parts::Terms,
    refocus::Move,
    status::{Expected, Fault},
    term::{Closure, Kind, Term},
};
use crate::{language::Order, syntax::Matching};

/// Room to work in. It holds nothing from one move to the next.
#[derive(Clone, Default)]
pub struct Scratch {
    /// The parts of the form in hand. If a call's function is partly applied, its arguments are put
    /// in after it.
    pub operands: Vec<Term>,
    pub bound: Vec<Term>,
    pub path: Vec<u32>,
}

impl Scratch {
    pub fn for_code(code: &Code) -> Self {
        // A function and its cases bind at once.
        let slots = 2 * code
            .clauses
            .iter()
            .map(|clause| clause.binders.len() + clause.lazy.len())
            .max()
            .unwrap_or(0);
        Self {
            bound: vec![Term::UNIT; slots],
            ..Self::default()
        }
    }
}

impl Machine {
    /// Evaluates the parts that the form needs, and then goes to its rule. `known` is a part that
    /// has just got its value.
    pub(super) fn gather(&mut self, site: Closure, known: Option<(u32, Term)>) -> Move {
        let instruction = self.code.instruction(site.code);
        let is_call_by_value = matches!(instruction, Instruction::Call(_)) && self.binds_values();
        let is_in_hand =
            is_call_by_value && known.is_none() && self.operands_at_once(site).is_some();
        if !is_in_hand && let Some(next) = self.work_on_operands(site, known) {
            return next;
        }
        #[expect(clippy::wildcard_enum_match_arm, reason = "no other form is gathered")]
        match instruction {
            Instruction::Call(_) | Instruction::Operate(..) => self.call(site),
            Instruction::Construct(..) => {
                Move::Return(self.of_operands(site, Env::EMPTY).with_kind(Kind::Data))
            }
            Instruction::Match(Matching::Draw) => self.draw(site),
            Instruction::Match(Matching::Sift) => self.sift(site),
            Instruction::Match(matching) => self.select(site, matching),
            Instruction::For => self.count(site),
            Instruction::Field => self.field(site),
            Instruction::Update => self.update_record(site),
            _ => self.code.misplaced(site.code),
        }
    }

    /// `None` once they are all in hand.
    #[inline(always)]
    fn work_on_operands(&mut self, site: Closure, known: Option<(u32, Term)>) -> Option<Move> {
        let instruction = self.code.instruction(site.code);
        let terms = Terms {
            code: &self.code,
            heap: &self.heap,
            globals: &self.globals,
        };
        self.scratch.operands.clear();
        self.scratch.operands.extend(terms.parts(site));
        if let Some((index, value)) = known {
            self.scratch.operands[index as usize] = value;
        }
        let (steps, needed) = (self.tally.steps, self.needed_parts(site.code));
        for turn in 0..needed {
            #[expect(
                clippy::wildcard_enum_match_arm,
                reason = "any other form goes from the left"
            )]
            let index = match instruction {
                Instruction::Call(Order::RightToLeft)
                | Instruction::Construct(_, Order::RightToLeft) => needed - 1 - turn,
                Instruction::Update if self.code.order == Order::RightToLeft => {
                    (needed - turn) % needed
                }
                _ => turn,
            };
            let part = self.scratch.operands[index as usize];
            if part.is_value() {
                continue;
            }
            let Some(value) = self.at_once(part) else {
                let site = if known.is_some() || self.tally.steps > steps {
                    self.rebuilt(site)
                } else {
                    site
                };
                return Some(self.go_into(Frame::needing(site, index)));
            };
            self.scratch.operands[index as usize] = value;
        }
        None
    }

    /// A part that a form or a pattern needed has its value.
    pub(super) fn after_needed(&mut self, frame: Frame, value: Term) -> Move {
        #[expect(clippy::wildcard_enum_match_arm, reason = "`gather` has the others")]
        match self.code.instruction(frame.site.code) {
            Instruction::Operate(operator, left, right) if frame.index == self.first_operand() => {
                self.after_first_operand(frame.site, operator, [left, right], value)
            }
            Instruction::Construct(..) if !self.binds_values() => {
                Move::Return(self.plug(frame, value).with_kind(Kind::OpenData))
            }
            _ => self.gather(frame.site, Some((frame.index, value))),
        }
    }

    /// The form with the operands for its parts, in front of `list`.
    fn of_operands(&mut self, site: Closure, mut list: Env) -> Term {
        let count = self.code.part_count(site.code);
        for index in 0..count {
            list = self.heap.add_slot(self.own_operand(index, count), list);
        }
        self.assemble(site.code, list)
    }

    #[inline(always)]
    fn own_operand(&self, index: u32, count: u32) -> Term {
        let operands = &self.scratch.operands;
        operands[if index == 0 {
            0
        } else {
            operands.len() - (count - index) as usize
        }]
    }

    /// The same, or the site itself if its parts have only been looked up.
    pub(super) fn rebuilt(&mut self, site: Closure) -> Closure {
        let count = self.code.part_count(site.code);
        let is_as_written = (0..count).all(|index| {
            let [written, own] = [
                self.terms().part(site, index),
                self.own_operand(index, count),
            ];
            self.heap.resolve(written) == self.heap.resolve(own)
        });
        if is_as_written {
            site
        } else {
            self.of_operands(site, self.scope_of(site)).closure()
        }
    }

    /// Halts at the form whose operands are in hand.
    #[cold]
    pub(super) fn halt_with_operands(&mut self, site: Closure) -> Move {
        let site = self.rebuilt(site);
        self.halt_at(site)
    }

    /// The operand with this index is of the wrong kind.
    #[cold]
    pub(super) fn refuse_operand(
        &mut self,
        site: Closure,
        operand: usize,
        expected: Expected,
    ) -> Move {
        let (frames, found) = (self.stack.len(), self.go_to_operand(site, operand));
        self.status = super::Status::Fault(
            Fault::WrongKind(expected),
            Some(self.code.details(site.code).source),
        );
        self.halt(found, self.stack.len() - frames)
    }

    /// Makes a part of an operand the next place to work. The way to it is in `scratch.path`.
    pub(super) fn demand(&mut self, site: Closure, operand: usize) -> Move {
        self.demand_as(site, operand, Hole::Needed)
    }

    /// `hole` says how much of that part is needed.
    #[inline(always)]
    pub(super) fn demand_as(&mut self, site: Closure, operand: usize, hole: Hole) -> Move {
        let mut term = self.go_to_operand(site, operand);
        while let Some(index) = self.scratch.path.pop() {
            let data = self.go_through_cells(term);
            self.stack.push(Frame::needing(data, index));
            term = self.terms().part(data, index);
        }
        let top = self.stack.len() - 1;
        self.stack.changed_from(top)[top].hole = hole;
        self.evaluate(term)
    }

    /// Pushes the frames that lead to an operand, which may be an argument of the call's function.
    fn go_to_operand(&mut self, site: Closure, operand: usize) -> Term {
        let (mut form, mut from_end) = (
            self.rebuilt(site),
            (self.scratch.operands.len() - operand) as u32,
        );
        loop {
            let count = self.code.part_count(form.code);
            let index = if operand > 0 {
                count.saturating_sub(from_end)
            } else {
                0
            };
            self.stack.push(Frame::needing(form, index));
            let part = self.terms().part(form, index);
            if index > 0 || operand == 0 {
                return part;
            }
            (form, from_end) = (self.go_through_cells(part), from_end - (count - 1));
        }
    }

    /// The value that a term stands for, with a frame for each cell that holds it.
    fn go_through_cells(&mut self, mut term: Term) -> Closure {
        while term.kind() == Kind::Cell {
            let cell = self.heap.cell_mut(term.cell());
            let (content, state) = (cell.content, cell.state);
            if state != CellState::Stamp {
                cell.state = CellState::Visiting;
                self.stack.push_through(term, state);
            }
            term = content;
        }
        term.closure()
    }

    /// The part of a cell that was needed is a cell itself, and so has been updated in place.
    pub(super) fn leave_cell(&mut self, frame: &Frame) -> Term {
        debug_assert_eq!(frame.hole, Hole::Through);
        self.stack.for_cells -= 1;
        self.heap.cell_mut(frame.cell().cell()).state = frame.earlier_state();
        frame.cell()
    }

    /// The value of a term that needs no frame. This may take one step, of arithmetic.
    #[inline(always)]
    fn at_once(&mut self, term: Term) -> Option<Term> {
        if term.kind() != Kind::Suspended {
            return (term.kind() == Kind::Cell).then(|| self.value_of_cell(term))?;
        }
        let site = term.closure();
        if !matches!(self.code.instruction(site.code), Instruction::Construct(..))
            || !self.binds_values()
        {
            return self.operate_at_once(site.code, site.env);
        }
        let mut list = Env::EMPTY;
        for index in 0..self.code.part_count(site.code) {
            let part = Some(self.terms().part(site, index)).filter(|part| part.is_value())?;
            list = self.heap.add_slot(part, list);
        }
        Some(self.assemble(site.code, list).with_kind(Kind::Data))
    }
}
