//! Free choice among all redexes. The whole term is searched afresh for each step, outer before
//! inner and left to right, and the rules of `non-strict` say what is a redex.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use crate::machine::{
    Machine,
    code::Instruction,
    frame::{Frame, Hole, Place},
    heap::Env,
    status::{Status, Step},
    term::{Kind, Term},
};
use crate::syntax::{Strategy, deeper};

/// How much the search for a list of redexes may allocate.
const LISTING_BYTES: usize = 4 << 20;

/// A redex, and the parts that lead to it from the top of the term.
pub struct Candidate {
    pub step: Step,
    pub path: Vec<u32>,
}

/// What one level of the search takes on the stack, with its frame.
const LEVEL_BYTES: usize = 256;
/// A subterm is worth remembering if the search of it has allocated this much.
const REMEMBERED_BYTES: usize = 4 << 10;

type Visitor<'a> = &'a mut dyn FnMut(&Machine, Step) -> ControlFlow<()>;

struct Search<'a> {
    visit: Visitor<'a>,
    visited: usize,
    /// Big subterms with no redex, so that copies of copies are searched once.
    barren: FxHashSet<(Term, Place)>,
}

impl Machine {
    /// Under `unrestricted`, makes the redex with this number, counted from 1, the next one.
    /// Where there is no such redex it changes nothing, and is false.
    pub fn pick(&mut self, number: usize) -> bool {
        let is_open = self.strategy == Strategy::Unrestricted && self.status.next_step().is_some();
        let is_found = is_open && number > 0 && self.stand_at_redex(number);
        if is_open && !is_found {
            self.stand_at_first_redex();
            self.run_to(self.steps());
        }
        is_found
    }

    /// How many redexes `pick` can choose among, counted no further than `most`.
    pub fn redex_count(&self, most: usize) -> usize {
        let mut count = 0;
        if self.strategy == Strategy::Unrestricted && self.status.next_step().is_some() {
            let _ = self.clone().search_afresh(&mut |_, _| {
                count += 1;
                stop_if(count >= most)
            });
        }
        count
    }

    /// The first `most` redexes of the term.
    pub(in crate::machine) fn candidates(&self, most: usize) -> Vec<Candidate> {
        let mut found = Vec::new();
        if self.strategy == Strategy::Unrestricted && self.status.next_step().is_some() {
            let mut scout = self.clone();
            // The search gives up as if out of memory, so that a huge term cannot hold up a screen.
            scout.memory.allowance.bytes = scout.bytes() + 2 * (self.heap.bytes() + LISTING_BYTES);
            let _ = scout.search_afresh(&mut |machine, step| {
                let path = machine.path_to_redex(usize::MAX);
                found.push(Candidate { step, path });
                stop_if(found.len() >= most)
            });
        }
        found
    }

    /// Takes the step at which the machine stands, and finds the first redex of the result.
    pub(in crate::machine) fn step_unrestricted(&mut self) {
        self.pause.at = self.tally.steps + 1;
        let before = self.tally.steps;
        self.refocus();
        if self.tally.steps == before {
            return;
        }
        self.keeping_floors(Self::stand_at_first_redex);
    }

    pub(in crate::machine) fn stand_at_first_redex(&mut self) {
        if !self.stand_at_redex(1) {
            self.look_for_fault();
        }
    }

    /// With no redex left, a fault on the main line is the outcome, as it is under `normal`.
    pub(in crate::machine) fn look_for_fault(&mut self) {
        let deep = std::mem::replace(&mut self.deep, true);
        self.strategy = Strategy::NonStrict;
        self.refocus();
        (self.strategy, self.deep) = (Strategy::Unrestricted, deep);
    }

    fn stand_at_redex(&mut self, mut number: usize) -> bool {
        let search = self.search_afresh(&mut |_, _| {
            number -= 1;
            stop_if(number == 0)
        });
        search.is_break()
    }

    /// Stands at each redex in turn. If it gets to the end, the focus is the whole term.
    fn search_afresh(&mut self, visit: Visitor) -> ControlFlow<()> {
        self.pause.at = self.tally.steps;
        self.pause.is_searching = false;
        self.focus = self.unwind();
        let aside = Place {
            is_aside: true,
            ..Place::default()
        };
        let whole = self.focus;
        // Nothing may move while the search holds terms.
        let break_at = std::mem::replace(&mut self.memory.break_at, usize::MAX);
        let mut search = Search {
            visit,
            visited: 0,
            barren: FxHashSet::default(),
        };
        let flow = self.search(whole, aside, &mut search);
        self.memory.break_at = break_at;
        if flow.is_continue() {
            (self.focus, self.place) = (whole, Place::default());
        }
        flow
    }

    fn search(&mut self, term: Term, place: Place, search: &mut Search) -> ControlFlow<()> {
        if search.barren.contains(&(term, place)) {
            return ControlFlow::Continue(());
        } else if self.heap.bytes() + self.stack.len() * LEVEL_BYTES
            > self.memory.allowance.bytes / 2
        {
            self.focus = term;
            self.halt_out_of_memory();
            return ControlFlow::Break(());
        }
        let (depth, bytes, visited) = (self.stack.len(), self.heap.bytes(), search.visited);
        if let Some(step) = self.step_at(term, place) {
            search.visited += 1;
            (search.visit)(self, step)?;
        }
        self.stack.truncate(depth);
        if !term.is_closure() || self.code.part_count(term.closure().code) == 0 {
            return ControlFlow::Continue(());
        }
        let site = self.open_to_enter(term.closure());
        let mut frame = Frame::listing(Hole::Inside, site, Env::EMPTY).at(place);
        for index in 0..self.code.part_count(site.code) {
            let part = self.part(site, index);
            self.stack.push(frame);
            let inner = place.inside(&self.code, site.code, index);
            deeper(|| self.search(part, inner, search))?;
            self.stack.pop();
            frame.advance(&mut self.heap, part);
        }
        if search.visited == visited && self.heap.bytes() > bytes + REMEMBERED_BYTES {
            search.barren.insert((term, place));
        }
        ControlFlow::Continue(())
    }

    /// The step that `non-strict` has for the term itself, rather than for a part of it.
    fn step_at(&mut self, term: Term, place: Place) -> Option<Step> {
        if term.is_value() && term.kind() != Kind::Blocked || self.waits_for_operand(term) {
            return None;
        }
        let depth = self.stack.len();
        (self.focus, self.place, self.status) = (term.unmarked(), place, Status::Value);
        self.refocus();
        let is_here = self.stack.redex_start() == depth;
        self.status.next_step().filter(|_| is_here)
    }

    /// A quick no, which keeps the search of a long application linear.
    fn waits_for_operand(&mut self, term: Term) -> bool {
        let Some(Instruction::Apply { .. } | Instruction::Binary(..)) = self.instruction_of(term)
        else {
            return false;
        };
        let operand = self.part(term.closure(), 0);
        operand.kind() == Kind::Suspended
    }
}

fn stop_if(is_enough: bool) -> ControlFlow<()> {
    match is_enough {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    }
}
