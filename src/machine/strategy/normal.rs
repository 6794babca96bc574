//! What happens once `non-strict` has no step for a term: `normal` goes through its parts, left to
//! right, function bodies included. `head` enters only function bodies, and `--deep` only data.
//! In a full language nothing enters a function.
//!
//! A term with no step of its own never gets one from a step in its parts, so the search does not
//! have to start again from the top.

use crate::machine::{
    Machine,
    code::CodeId,
    frame::{Frame, Hole},
    heap::{CellState, Env},
    refocus::Move,
    status::Status,
    term::{Closure, Kind, Term},
};
use crate::syntax::Strategy;

impl Machine {
    /// A value has reached the top, or a frame that waits for a normal form.
    #[inline(never)]
    pub(in crate::machine) fn normalise(&mut self, value: Term) -> Move {
        if self.is_search_long() {
            return self.break_off(value);
        }
        let enters_everything = matches!(self.strategy, Strategy::Normal | Strategy::Applicative);
        let enters_functions =
            self.code.is_calculus && (enters_everything || self.strategy == Strategy::Head);
        let is_deep = (self.deep || self.code.is_by_need)
            && matches!(self.strategy, Strategy::NonStrict | Strategy::Lazy);
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other value has no parts to enter"
        )]
        match value.kind() {
            _ if self.strategy == Strategy::Unrestricted => self.halt(value, 0),
            Kind::DefinedFunction if enters_functions => self.unfold(value),
            Kind::Function
                if self.seeks_eta
                    && let Some(next) = self.eta(value) =>
            {
                next
            }
            Kind::Function if enters_functions => self.go_inside(value),
            Kind::Data | Kind::Partial | Kind::Blocked if enters_everything => {
                self.go_inside(value)
            }
            Kind::OpenData if enters_everything || is_deep => self.go_inside(value),
            Kind::Cell if is_deep => self.visit(value),
            _ => self.finish(value),
        }
    }

    fn go_inside(&mut self, value: Term) -> Move {
        if self.code.part_count(value.closure().code) == 0 {
            return self.finish(value);
        }
        let (site, kept) = if value.kind() == Kind::Function {
            let opened = self.open_to_enter(value.closure());
            (opened, self.kept_by(opened))
        } else {
            (value.closure(), Env::EMPTY)
        };
        self.enter_part(Frame::listing(Hole::Inside, site, kept).at(self.place))
    }

    /// Starts on the part that is the frame's hole, or on the first after it that may hold a redex.
    #[inline(always)]
    pub(in crate::machine) fn enter_part(&mut self, mut frame: Frame) -> Move {
        let last = self.code.part_count(frame.site.code) - 1;
        let mut part = self.part(frame.site, frame.index);
        if frame.hole == Hole::Inside {
            while frame.index < last && part.kind() <= Kind::Variable {
                frame.advance(&mut self.heap, part);
                part = self.part(frame.site, frame.index);
            }
            // No code is left that needs the environment, and a long normal form would keep many.
            if frame.index == last && self.code.details(frame.site.code).binders == 0 {
                frame.site.env = Env::EMPTY;
            }
        }
        self.place = frame.place.inside(&self.code, frame.site.code, frame.index);
        self.stack.push(frame);
        self.evaluate(part)
    }

    /// A shortcut for `x e` on the way to a normal form. It is blocked, so `normal` goes on in `e`.
    #[inline(never)]
    pub(in crate::machine) fn enter_argument_of(
        &mut self,
        variable: Term,
        site: Closure,
        argument: CodeId,
    ) -> Option<Move> {
        let outer = *self.stack.last().filter(|it| it.hole == Hole::Inside)?;
        if variable.kind() != Kind::Variable
            || self.strategy != Strategy::Normal
            || self.stack.len() <= self.pause.floor
            || self.is_search_long()
            || self.code.is_rebuilt(site.code)
        {
            return None;
        }
        // The frames of `f (f (f …))` share the slot that holds `f`.
        let slot = self.heap.binding(outer.earlier_parts());
        let list = match outer.index == 1 && slot.value == variable && slot.next == Env::EMPTY {
            true => outer.earlier_parts(),
            false => self.heap.add_slot(variable, Env::EMPTY),
        };
        let mut frame = Frame::listing(
            Hole::Inside,
            Closure {
                env: Env::EMPTY,
                ..site
            },
            list,
        )
        .at(self.place);
        frame.index = 1;
        self.stack.push(frame);
        self.place.is_aside = true;
        let part = self.suspend(argument, site.env);
        Some(self.evaluate(part))
    }

    /// `--deep` enters each cell once.
    fn visit(&mut self, term: Term) -> Move {
        let holds_open_data = self.heap.resolve(term).kind() == Kind::OpenData;
        let cell = self.heap.cell_mut(term.cell());
        if cell.state != CellState::Done || !holds_open_data {
            return self.finish(term);
        }
        cell.state = CellState::Visiting;
        let content = cell.content;
        self.stack.push_cell(Hole::Visit, term);
        Move::Return(content)
    }

    /// Gives a normal form to the frames, until one has a part left.
    fn finish(&mut self, normal_form: Term) -> Move {
        let mut term = normal_form.unmarked();
        while let Some(mut frame) = self.stack.pop() {
            if frame.hole == Hole::Visit {
                self.stack.for_cells -= 1;
                self.heap.cell_mut(frame.cell().cell()).state = CellState::Visited;
                term = frame.cell();
                continue;
            }
            if frame.hole == Hole::Whole {
                return self.after_needed(frame, term);
            }
            self.place = frame.place;
            if frame.hole == Hole::Awaited && self.is_last_awaited(&frame) {
                return self.contract_innermost(frame, term);
            }
            frame.advance(&mut self.heap, term);
            if frame.index < self.code.part_count(frame.site.code) {
                return self.enter_part(frame);
            }
            term = self.assemble(frame.site.code, frame.earlier_parts());
            if self.stack.len() <= self.pause.floor {
                self.reach_floor(term);
            }
        }
        if self.begins_eta() {
            return self.evaluate(term);
        }
        self.status = Status::Value;
        self.halt(term, 0)
    }
}
