//! The rules that take data apart: `proj`, `sumcase`, `listcase`, and `op` on a record.

use crate::{
    machine::{
        Machine,
        code::Instruction,
        frame::Frame,
        heap::Env,
        refocus::Move,
        status::{Expected, Fault},
        term::{Closure, Term},
    },
    syntax::{
        Constructor, Form, Rule,
        parts::{Cons, ListCase, Tag},
    },
};

impl Machine {
    /// `(a1, …, an).k → ak`
    #[inline(never)]
    pub(in crate::machine) fn project(&mut self, frame: Frame, operand: Term) -> Move {
        let (site, tuple) = (frame.site, self.heap.resolve(operand));
        let Some(parts) = self.width_of(tuple) else {
            return self.refuse(frame, operand, Expected::Tuple);
        };
        let Instruction::Project(index) = self.code.instruction(site.code) else {
            self.code.misplaced(site.code)
        };
        if index >= parts {
            return self.fault_in(frame, operand, Fault::NoSuchPart { index, parts });
        }
        if !self.may_step(Rule::Proj, site.code) {
            return self.halt_in(frame, operand);
        }
        let part = self.part(tuple.closure(), index);
        self.evaluate(part)
    }

    /// `sumcase @k a of (f1, …, fn) → fk a`
    #[inline(never)]
    pub(in crate::machine) fn sumcase(&mut self, frame: Frame, operand: Term) -> Move {
        let (site, tagged) = (frame.site, self.heap.resolve(operand));
        let Some(&Form::Construct(Constructor::Tag(index))) = self
            .terms()
            .head_of(tagged)
            .map(|head| self.code.atom(head))
        else {
            return self.refuse(frame, operand, Expected::Alternative);
        };
        let first_branch = frame.index + 1;
        let branches = self.code.part_count(site.code) - first_branch;
        if index >= branches {
            return self.fault_in(frame, operand, Fault::NoSuchBranch { index, branches });
        }
        if !self.may_step(Rule::SumCase, site.code) {
            return self.halt_in(frame, operand);
        }
        let branch = self.part(site, first_branch + index);
        let Tag { payload } = self.view(tagged.closure());
        Move::Enter(self.application(site, branch, &[payload]))
    }

    /// `listcase nil of (z, f) → z`, `listcase h :: t of (z, f) → f h t`
    #[inline(never)]
    pub(in crate::machine) fn listcase(&mut self, frame: Frame, operand: Term) -> Move {
        let (site, list) = (frame.site, self.heap.resolve(operand));
        let Some(Term::NIL | Term::CONS) = self.terms().head_of(list) else {
            return self.refuse(frame, operand, Expected::List);
        };
        if !self.may_step(Rule::ListCase, site.code) {
            return self.halt_in(frame, operand);
        }
        let ListCase {
            when_empty,
            otherwise,
            ..
        } = self.code.view(site.code);
        if list == Term::NIL {
            return Move::enter(site.with(when_empty));
        }
        let otherwise = self.suspend(otherwise, site.env);
        let Cons { head, tail } = self.view(list.closure());
        Move::Enter(self.application(site, otherwise, &[head, tail]))
    }

    /// `{…; f = a; …}.f → a`
    pub(in crate::machine) fn field(&mut self, site: Closure) -> Move {
        match self.places_of_fields(site).as_deref() {
            Some(&[place]) => self.become_term(
                site,
                self.terms().part(self.value(0).closure(), place as u32),
            ),
            _ => self.refuse_operand(site, 0, Expected::Record),
        }
    }

    /// `{{…; f = a; …} with f = b} → {…; f = b; …}`
    pub(in crate::machine) fn update_record(&mut self, site: Closure) -> Move {
        let Some(places) = self.places_of_fields(site) else {
            if self.code.is_by_need && self.terms().variant_of(self.value(0)).is_some() {
                return self.fail(site, "No match in record update");
            }
            return self.refuse_operand(site, 0, Expected::Record);
        };
        let record = self.value(0).closure();
        let mut parts = self.parts(record);
        for (place, &value) in places.into_iter().zip(&self.scratch.operands[1..]) {
            parts[place] = value;
        }
        let updated = self.build(record.code, &parts, Env::EMPTY);
        self.become_term(site, updated)
    }

    /// Where the first operand has each field that the form names.
    fn places_of_fields(&self, site: Closure) -> Option<Vec<usize>> {
        let (form, record) = (
            self.code.form(site.code),
            self.terms().variant_of(self.value(0))?,
        );
        form.fields()
            .iter()
            .map(|name| record.position_of(name))
            .collect()
    }
}
