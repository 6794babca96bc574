//! The primitives that need all of their operand: `show` and `error`.

use super::comparing::Compared;
use crate::{
    language::Implied,
    machine::{
        Machine,
        frame::Hole,
        heap::CellState,
        refocus::Move,
        status::{Expected, Limit},
        term::{Closure, Kind, Term},
    },
    print::{Printer, Style},
    syntax::{Literal, MAX_TEXT_BYTES},
};

/// A list is shown so many items at a time, so that an endless one can be.
const ITEMS_AT_ONCE: usize = 64;

/// How a string goes on after the characters that are known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Beyond {
    End,
    /// With `true` the next character is work, and otherwise the rest of the list.
    Work(bool),
    /// It is longer than was asked for.
    More,
    NoText,
}

impl Machine {
    /// The head and the tail of a list that is not empty.
    pub(in crate::machine) fn head_and_tail(&self, list: Term) -> Option<[Term; 2]> {
        let (terms, list) = (self.terms(), self.heap.resolve(list));
        (terms.head_of(list) == Some(Term::CONS))
            .then(|| [0, 1].map(|index| terms.part(list.closure(), index)))
    }

    /// Gives `visit` each known character, and what follows it.
    pub(super) fn read_text(
        &self,
        mut list: Term,
        most: usize,
        mut visit: impl FnMut(char, Term),
    ) -> Beyond {
        let is_work = |term: Term| !self.terms().is_evaluated(self.heap.resolve(term));
        for _ in 0..most {
            let Some([head, tail]) = self.head_and_tail(list) else {
                return if is_work(list) {
                    Beyond::Work(false)
                } else if self.heap.resolve(list) == Term::NIL {
                    Beyond::End
                } else {
                    Beyond::NoText
                };
            };
            match self.heap.resolve(head).as_character() {
                Some(letter) => visit(letter, tail),
                None => {
                    return if is_work(head) {
                        Beyond::Work(true)
                    } else {
                        Beyond::NoText
                    };
                }
            }
            list = tail;
        }
        Beyond::More
    }

    /// The way to what follows so many items of a list, or to its head.
    pub(super) fn way_in_list(items: usize, is_head: bool) -> Vec<u32> {
        is_head
            .then_some(0)
            .into_iter()
            .chain(std::iter::repeat_n(1, items))
            .collect()
    }

    /// Starts on all the work in a part of the first operand, if there is any. `way` leads to it.
    fn need_whole(
        &mut self,
        site: Closure,
        part: Term,
        way: impl FnOnce() -> Vec<u32>,
    ) -> Option<Move> {
        let (compared, effort) = self.compare_terms([self.heap.resolve(part); 2], true);
        self.tally.effort += effort;
        match compared {
            Compared::Needs(_) => {}
            Compared::Endless => return Some(self.stop_at_limit(site, Limit::Memory)),
            Compared::Ordered(_)
            | Compared::Functions
            | Compared::Unlike
            | Compared::StoredWork => return None,
        }
        // One sweep goes through it all, but it passes over a cell that another has been in.
        let is_swept = self.is_unvisited(part);
        self.scratch.path.retain(|_| !is_swept);
        self.scratch.path.extend(way());
        Some(self.demand_as(site, 1, if is_swept { Hole::Whole } else { Hole::Needed }))
    }

    /// For the cells on the way that is in `scratch.path`.
    fn is_unvisited(&self, mut term: Term) -> bool {
        self.scratch.path.iter().rev().all(|&index| {
            while term.kind() == Kind::Cell {
                let cell = self.heap.cell(term.cell());
                if matches!(cell.state, CellState::Visiting | CellState::Visited) {
                    return false;
                }
                term = cell.content;
            }
            term = self.terms().part(term.closure(), index);
            true
        })
    }

    /// `error s` ends the run, once all of `s` is known.
    pub(super) fn error(&mut self, site: Closure) -> Move {
        let (message, mut text) = (self.scratch.operands[1], String::new());
        if let Some(next) = self.need_whole(site, message, Vec::new) {
            return next;
        }
        match self.read_text(message, MAX_TEXT_BYTES, |letter, _| text.push(letter)) {
            Beyond::NoText => {
                self.refuse_operand(site, 1, Expected::Literal(crate::syntax::LiteralKind::Text))
            }
            Beyond::End | Beyond::More | Beyond::Work(_) => self.fail(site, text),
        }
    }

    /// `show v →` its text. Of a long list, the text of its first items comes before `tail (show rest)`.
    pub(super) fn show(&mut self, site: Closure, shown_type: u32) -> Move {
        let (whole, mut items) = (self.scratch.operands[1], Vec::new());
        let (mut last, mut rest) = (whole, whole);
        while items.len() <= ITEMS_AT_ONCE
            && let Some([head, tail]) = self.head_and_tail(rest)
        {
            if !self.heap.resolve(head).is_constant()
                && let Some(next) =
                    self.need_whole(site, head, || Self::way_in_list(items.len(), true))
            {
                return next;
            }
            items.push(head);
            (last, rest) = (rest, tail);
        }
        let (text, rest) = if items.len() > ITEMS_AT_ONCE {
            let lists = [&items[..], &items[ITEMS_AT_ONCE..]]
                .map(|some| self.list_of(some.iter().copied(), Term::NIL));
            let [all, one] = lists.map(|list| self.text_of(list, shown_type));
            let later = self.call_of(site, &[self.callee_in_hand(), last]);
            (
                all.zip(one)
                    .map(|(all, one)| all[..all.len() + 1 - one.len()].to_owned()),
                self.implied_call(site, Implied::Tail, later),
            )
        } else if !items.is_empty() && !self.terms().is_evaluated(self.heap.resolve(rest)) {
            self.scratch.path = Self::way_in_list(items.len(), false);
            return self.demand(site, 1);
        } else if items.is_empty()
            && let Some(next) = self.need_whole(site, whole, Vec::new)
        {
            return next;
        } else {
            (self.text_of(whole, shown_type), Term::NIL)
        };
        let Some(text) = text.filter(|it| it.len() <= MAX_TEXT_BYTES) else {
            return self.stop_at_limit(site, Limit::TextSize);
        };
        let list = self.list_of(
            text.chars()
                .filter_map(|it| Term::of_literal(&Literal::Character(it))),
            rest,
        );
        let next = self.become_term(site, list);
        self.charge(text.len() as u64);
        next
    }

    /// `None` if it is too large to read.
    fn text_of(&self, value: Term, shown_type: u32) -> Option<String> {
        if let Some(number) = self.heap.resolve(value).as_integer() {
            return Some(number.to_string());
        }
        let (program, (mut tree, term)) = (&self.code.program, self.read_value(value)?);
        if let Some(of) = program
            .toplevel
            .overloads
            .as_ref()?
            .shown_types
            .get(shown_type as usize)
        {
            program.toplevel.mark_texts(&mut tree, term, of);
        }
        Some(
            Printer::new(
                &tree,
                &[term],
                &Style {
                    notation: program.language.full()?.for_answer(),
                    ascii: true,
                },
            )
            .string(term),
        )
    }
}
