//! Finds the next redex from where the machine stands: down into a term until there is a value,
//! then up through the frames until one has a rule or more to evaluate.

use super::{
    Machine,
    code::{CodeId, Instruction},
    frame::{Frame, Hole},
    status::{Fault, Limit, Status},
    term::{Closure, Kind, Term},
};

/// What the machine does next. None of these is a step.
#[derive(Clone, Copy)]
pub enum Move {
    /// Look for a redex in this closure. It is held as a term so that a move fits two registers.
    Enter(Term),
    /// Give this value to the innermost frame.
    Return(Term),
    /// Stand still; `Machine::status` says why.
    Halt,
}

impl Move {
    #[inline(always)]
    pub fn enter(closure: Closure) -> Self {
        Self::Enter(Term::of_closure(Kind::Suspended, closure))
    }
}

impl Machine {
    /// Goes on from the focus until the machine halts.
    pub(super) fn refocus(&mut self) {
        (self.notes.matched, self.notes.exception) = (None, None);
        let mut next = self.evaluate(self.focus);
        loop {
            next = match next {
                Move::Enter(term) => self.enter(term.closure()),
                Move::Return(value) => self.resume(value),
                Move::Halt => return,
            };
        }
    }

    #[inline(always)]
    pub(super) fn evaluate(&mut self, term: Term) -> Move {
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "the other kinds are the values"
        )]
        match term.kind() {
            Kind::Suspended => Move::Enter(term),
            Kind::Cell => self.force(term),
            Kind::DefinedTerm => self.unfold(term),
            _ => Move::Return(term),
        }
    }

    #[inline(always)]
    pub(super) fn evaluate_variable(&mut self, variable: Closure, term: Term) -> Move {
        if term.kind() == Kind::DefinedTerm {
            self.notes.last_name = Some((self.tally.steps, variable.code));
        }
        self.evaluate(term)
    }

    #[inline(always)]
    fn enter(&mut self, site: Closure) -> Move {
        let first = |hole| Frame::first(hole, site);
        match self.code.instruction(site.code) {
            Instruction::Constant(constant) => Move::Return(constant),
            Instruction::Local(index) => {
                self.evaluate_variable(site, self.heap.look_up(site.env, index))
            }
            Instruction::Global(slot) => self.evaluate_variable(site, self.globals[slot as usize]),
            Instruction::Dynamic(name, _) => self.look_up_dynamically(site, name),
            Instruction::Reopen { .. } => {
                let body = self.reopen(site);
                self.evaluate(body)
            }
            Instruction::Oversized => {
                self.status = Status::Limit(Limit::IntegerSize, None);
                self.halt_at(site)
            }
            Instruction::Unbound => self.fault_at(site, Fault::Unbound),
            Instruction::Error => self.fault_at(site, Fault::Error),
            Instruction::TypeError => self.fault_at(site, Fault::TypeError),
            Instruction::Fun { .. } | Instruction::Function(_) | Instruction::Primitive => {
                Move::Return(Term::of_closure(Kind::Function, site))
            }
            Instruction::Clause => self.code.misplaced(site.code),
            Instruction::Construct(..) => self.enter_data(site),
            Instruction::Call(_)
            | Instruction::Match(_)
            | Instruction::For
            | Instruction::Field
            | Instruction::Update => self.gather(site, None),
            Instruction::Operate(operator, left, right) => {
                self.enter_operation(site, operator, [left, right])
            }
            Instruction::Try => self.go_into(first(Hole::Tried)),
            Instruction::Apply { function, argument } => match self.ready(function, site.env) {
                Some(function) => self.apply(site, function, argument),
                None => self.descend(first(Hole::Function), function),
            },
            Instruction::Binary(operator, left, right) => match self.ready(left, site.env) {
                Some(left) => self.after_left(site, operator, left, right),
                None => self.descend(first(Hole::Left), left),
            },
            Instruction::If { condition, .. } => match self.decide_at_once(condition, site.env) {
                Some(truth) => self.branch(site, truth),
                None => self.descend(first(Hole::Condition), condition),
            },
            Instruction::Connective(_, left, _) => match self.decide_at_once(left, site.env) {
                Some(truth) => self.test(site, truth),
                None => self.descend(first(Hole::Test), left),
            },
            Instruction::Unary(_) => self.go_into(first(Hole::Operand)),
            Instruction::Project(_) => self.go_into(first(Hole::Projected)),
            Instruction::SumCase => self.go_into(first(Hole::Alternative)),
            Instruction::ListCase => self.go_into(first(Hole::List)),
            Instruction::Sequence => self.go_into(first(Hole::First)),
            Instruction::Ref => self.go_into(first(Hole::Referenced)),
            Instruction::Deref => self.go_into(first(Hole::Dereferenced)),
            Instruction::Assign => self.go_into(first(Hole::Target)),
            Instruction::Let(_) => self.enter_let(site),
            Instruction::LetRec(_) => self.letrec(site),
            Instruction::Rec(unrolled) => self.rec(site, unrolled),
            Instruction::While(unrolled) => self.unroll_while(site, unrolled),
        }
    }

    #[inline(always)]
    fn resume(&mut self, value: Term) -> Move {
        if self.stack.len() <= self.pause.floor {
            self.reach_floor(value);
        }
        let Some(frame) = self.stack.pop() else {
            return self.at_top(value);
        };
        let site = frame.site;
        match frame.hole {
            Hole::Function => {
                let Instruction::Apply { argument, .. } = self.code.instruction(site.code) else {
                    self.code.misplaced(site.code)
                };
                self.apply(site, value, argument)
            }
            Hole::Argument => self.apply_to_value(site, frame.first_value(), value),
            Hole::Left => {
                let Instruction::Binary(operator, _, right) = self.code.instruction(site.code)
                else {
                    self.code.misplaced(site.code)
                };
                self.after_left(site, operator, value, right)
            }
            Hole::Right => {
                let Instruction::Binary(operator, ..) = self.code.instruction(site.code) else {
                    return self.connect(frame, value);
                };
                self.operate(site, operator, frame.first_value(), value)
            }
            Hole::Test => self.test(site, value),
            Hole::Operand => self.operate_on_one(frame, value),
            Hole::Condition => self.branch(site, value),
            Hole::Projected => self.project(frame, value),
            Hole::Alternative => self.sumcase(frame, value),
            Hole::List => self.listcase(frame, value),
            Hole::First => self.sequence(frame, value),
            Hole::Referenced => self.allocate(frame, value),
            Hole::Dereferenced => self.dereference(frame, value),
            Hole::Target => self.after_target(frame, value),
            Hole::Assigned => self.assign(frame, value),
            Hole::Part => self.after_part(frame, value),
            Hole::Bound => self.after_bound(frame, value),
            Hole::Needed => self.after_needed(frame, value),
            Hole::LastOperand => {
                let Instruction::Operate(operator, ..) = self.code.instruction(site.code) else {
                    self.code.misplaced(site.code)
                };
                self.after_operands(site, operator, frame.first_value(), value)
            }
            Hole::Tried => self.leave_try(frame, value),
            Hole::Through => Move::Return(self.leave_cell(&frame)),
            Hole::Update => {
                self.stack.for_cells -= 1;
                self.update(frame.cell(), value)
            }
            Hole::Performed => self.after_first_action(frame, value),
            Hole::Inside | Hole::Awaited | Hole::Visit | Hole::Whole => {
                self.stack.push(frame);
                self.normalise(value)
            }
            Hole::Applied | Hole::Body => self.after_body(frame, value),
            Hole::Demanded => self.after_demanded(frame, value),
        }
    }

    /// Pushes the frame, and looks for a redex in its hole.
    #[inline(always)]
    pub(super) fn go_into(&mut self, frame: Frame) -> Move {
        self.descend(frame, self.code.part(frame.site.code, frame.index))
    }

    /// The same, where the code of the hole is at hand.
    #[inline(always)]
    pub(super) fn descend(&mut self, frame: Frame, part: CodeId) -> Move {
        debug_assert_eq!(part, self.code.part(frame.site.code, frame.index));
        self.stack.push(frame);
        Move::enter(frame.site.with(part))
    }
}
