//! An action is a value, and is performed where it is the whole term, or the first of two that are
//! being performed:
//!
//! ```text
//! P ::= ■ | P >> e        P[putStr s] → P[return ()]        P[return e >> b] → P[b]
//! ```

use super::text::Beyond;
use crate::{
    language::Implied,
    machine::{
        Machine,
        code::Instruction,
        frame::{Frame, Hole},
        refocus::Move,
        status::Expected,
        term::{Closure, Kind, Term},
    },
    syntax::{Action, LiteralKind, Primitive, Rule},
};

/// A line is printed when it is known to its end, or else when this much of it is.
const LONGEST_WAITING_LINE: usize = 200;
const MOST_LETTERS_AT_ONCE: usize = 1 << 16;

impl Machine {
    /// If the value is an action, which it is, and its call. Its operands are then in hand.
    fn take_action(&mut self, value: Term) -> Option<(Action, Closure)> {
        let call = Some(self.heap.resolve(value))
            .filter(|it| it.kind() == Kind::Partial)?
            .closure();
        self.scratch.operands = self.parts(call);
        let head = self.spread_all();
        let function = if head.kind() == Kind::DefinedFunction {
            self.heap.cell(head.cell()).content
        } else {
            head
        };
        let Some(Instruction::Primitive) = self.instruction_of(function) else {
            return None;
        };
        let primitive @ Primitive::Action(action) = self.code.primitive(function.closure().code)
        else {
            return None;
        };
        if self.scratch.operands.len() != primitive.least_operands() {
            return None;
        } else if self.scratch.operands.len() == self.code.part_count(call.code) as usize {
            return Some((action, call));
        }
        self.scratch.operands[0] = head;
        Some((
            action,
            self.call_of(call, &self.scratch.operands.clone()).closure(),
        ))
    }

    /// A value has become the whole term.
    #[inline(never)]
    pub(in crate::machine) fn at_top(&mut self, value: Term) -> Move {
        match self
            .code
            .is_by_need
            .then(|| self.take_action(value))
            .flatten()
        {
            Some((Action::Return, _)) | None => self.normalise(value),
            Some((action, site)) => self.perform(action, site),
        }
    }

    /// `■ >> b` has its value.
    #[inline(never)]
    pub(in crate::machine) fn after_first_action(&mut self, frame: Frame, value: Term) -> Move {
        match self.take_action(value) {
            None => self.refuse(frame, value, Expected::Action),
            Some((Action::Return, _)) if !self.may_step(Rule::Seq, frame.site.code) => {
                self.halt_in(frame, value)
            }
            Some((Action::Return, _)) => self.evaluate(self.terms().part(frame.site, 2)),
            Some((action, site)) => {
                self.stack.push(frame);
                self.perform(action, site)
            }
        }
    }

    fn perform(&mut self, action: Action, site: Closure) -> Move {
        let Action::Put(ends_line) = action else {
            let mut frame = Frame::needing(site, 1);
            frame.hole = Hole::Performed;
            return self.go_into(frame);
        };
        let (operand, mut text, mut count) = (self.scratch.operands[1], String::new(), 0);
        let (mut known, mut lines) = (operand, None);
        let beyond = self.read_text(operand, MOST_LETTERS_AT_ONCE, |letter, rest| {
            text.push(letter);
            (known, count) = (rest, count + 1);
            if letter == '\n' {
                lines = Some((text.len(), rest));
            }
        });
        let rest = match (beyond, lines) {
            (Beyond::NoText, _) => {
                return self.refuse_operand(site, 1, Expected::Literal(LiteralKind::Text));
            }
            (Beyond::End, _) => {
                text.extend(ends_line.then_some('\n'));
                None
            }
            (_, Some((length, rest))) => {
                text.truncate(length);
                Some(rest)
            }
            (Beyond::Work(is_head), None) if count < LONGEST_WAITING_LINE => {
                self.scratch.path = Self::way_in_list(count, is_head);
                return self.demand(site, 1);
            }
            (Beyond::Work(_) | Beyond::More, None) => Some(known),
        };
        if !self.may_step(Rule::Print, site.code) {
            return self.halt_with_operands(site);
        }
        self.output.extend_from_slice(text.as_bytes());
        self.charge(text.len() as u64 / 4);
        Move::Enter(match rest {
            Some(rest) => self.call_of(site, &[self.callee_in_hand(), rest]),
            None => self.implied_call(site, Implied::Return, Term::UNIT),
        })
    }
}
