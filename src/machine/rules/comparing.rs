//! Compares two values by their structure, from the left, as far as it takes to tell them apart.

use std::cmp::Ordering;

use crate::{
    language::Order,
    machine::{
        Machine,
        refocus::Move,
        term::{Closure, Kind, Term},
    },
    syntax::{Constructor, Form, Literal},
};

/// Copies of copies can make a structure far larger than memory.
const MOST_PAIRS: u64 = 1 << 27;
const EQUAL_PARTS_KEPT: usize = 16;

pub enum Compared {
    /// `None` if a float that is no number was met.
    Ordered(Option<Ordering>),
    /// A part of this operand is needed, and the way to it is in `scratch.path`.
    Needs(usize),
    Functions,
    /// They are not of one type.
    Unlike,
    /// A part that is needed is in the store, where no step can be taken.
    StoredWork,
    Endless,
}

enum Level {
    /// Two values with one constructor, and the index of the parts that are being compared.
    Parts([Closure; 2], u32),
    Store,
}

impl Machine {
    /// Also gives how many pairs it looked at.
    pub(super) fn compare_operands(&mut self, is_total: bool) -> (Compared, u64) {
        self.compare_terms([self.value(1), self.value(2)], is_total)
    }

    /// A comparison that has gone far along the last parts of its operands goes on with what is left of
    /// them. Else each part that it needs would cost the whole way there.
    pub(super) fn drop_equal_start(&mut self, site: Closure) -> Option<Move> {
        let (terms, mut pair, mut dropped) = (
            self.terms(),
            [self.scratch.operands[1], self.scratch.operands[2]],
            0,
        );
        for &index in self
            .scratch
            .path
            .iter()
            .rev()
            .take_while(|_| self.code.is_by_need)
        {
            let data = pair.map(|it| self.heap.resolve(it).closure());
            if index + 1 < self.code.part_count(data[0].code) {
                break;
            }
            (pair, dropped) = (data.map(|it| terms.part(it, index)), dropped + 1);
        }
        (dropped >= EQUAL_PARTS_KEPT).then(|| {
            self.scratch.path.clear();
            let shorter = self.call_of(site, &[self.callee_in_hand(), pair[0], pair[1]]);
            self.become_term(site, shorter)
        })
    }

    pub(super) fn compare_terms(&mut self, mut pair: [Term; 2], is_total: bool) -> (Compared, u64) {
        let (mut levels, mut pairs) = (Vec::new(), 0);
        let most_levels = self.memory.allowance.bytes / 4 / size_of::<Level>();
        let compared = loop {
            pairs += 1;
            let terms = self.terms();
            let mut unready = (0..2).filter(|&side| !terms.is_evaluated(pair[side]));
            if let Some(side) = if self.code.order == Order::LeftToRight {
                unready.next()
            } else {
                unready.next_back()
            } {
                break self.needing(side, &levels);
            } else if pairs > MOST_PAIRS || levels.len() > most_levels {
                break Compared::Endless;
            } else if pair.iter().all(|it| it.kind() == Kind::Location)
                && !(is_total && pair[0] == pair[1])
            {
                levels.push(Level::Store);
                pair = pair.map(|it| {
                    self.heap
                        .resolve(self.store.slots[it.index() as usize].value)
                });
                continue;
            }
            match self.compare_tops(pair, is_total) {
                Compared::Ordered(Some(Ordering::Equal))
                    if terms.head_of(pair[0]).is_some() && pair[0].is_closure() =>
                {
                    levels.push(Level::Parts(pair.map(Term::closure), u32::MAX));
                }
                Compared::Ordered(Some(Ordering::Equal)) => {}
                decided @ (Compared::Ordered(_)
                | Compared::Needs(_)
                | Compared::Functions
                | Compared::Unlike
                | Compared::StoredWork
                | Compared::Endless) => break decided,
            }
            match self.next_pair(&mut levels) {
                Some(next) => pair = next,
                None => break Compared::Ordered(Some(Ordering::Equal)),
            }
        };
        (compared, pairs)
    }

    fn needing(&mut self, side: usize, levels: &[Level]) -> Compared {
        let index_of = |level: &Level| {
            if let Level::Parts(_, index) = level {
                Some(*index)
            } else {
                None
            }
        };
        let Some(path) = levels.iter().rev().map(index_of).collect() else {
            return Compared::StoredWork;
        };
        self.scratch.path = path;
        Compared::Needs(1 + side)
    }

    fn next_pair(&self, levels: &mut Vec<Level>) -> Option<[Term; 2]> {
        loop {
            if let Level::Parts(data, index) = levels.last_mut()? {
                *index = index.wrapping_add(1);
                if *index < self.code.part_count(data[0].code) {
                    return Some(
                        data.map(|side| self.heap.resolve(self.terms().part(side, *index))),
                    );
                }
            }
            levels.pop();
        }
    }

    /// Apart from their parts.
    fn compare_tops(&self, pair: [Term; 2], is_total: bool) -> Compared {
        let is_function = |term: &Term| {
            matches!(
                term.kind(),
                Kind::Function | Kind::DefinedFunction | Kind::Partial
            )
        };
        let width = |term: Term| {
            if term.is_closure() {
                self.code.part_count(term.closure().code)
            } else {
                0
            }
        };
        let order = match (
            pair.map(|it| self.heap.literal(it)),
            pair.map(|it| self.terms().head_of(it)),
        ) {
            ([Some(left), Some(right)], _) => return compare_literals(&left, &right, is_total),
            (_, [Some(left), Some(right)]) if left == right => {
                (width(pair[0]) == width(pair[1])).then_some(Ordering::Equal)
            }
            (_, [Some(left), Some(right)]) => match (self.code.atom(left), self.code.atom(right)) {
                (&Form::NIL, &Form::CONS) => Some(Ordering::Less),
                (&Form::CONS, &Form::NIL) => Some(Ordering::Greater),
                (
                    Form::Construct(Constructor::Declared(left)),
                    Form::Construct(Constructor::Declared(right)),
                ) if left.of == right.of => Some(left.rank.cmp(&right.rank)),
                _ => None,
            },
            _ if is_total && pair[0] == pair[1] => Some(Ordering::Equal),
            _ if pair.iter().any(is_function) => return Compared::Functions,
            _ => None,
        };
        order.map_or(Compared::Unlike, |order| Compared::Ordered(Some(order)))
    }
}

fn compare_literals(left: &Literal, right: &Literal, is_total: bool) -> Compared {
    Compared::Ordered(match (left, right) {
        (Literal::Integer(left), Literal::Integer(right)) => Some(left.cmp(right)),
        (Literal::Boolean(left), Literal::Boolean(right)) => Some(left.cmp(right)),
        (Literal::Character(left), Literal::Character(right)) => Some(left.cmp(right)),
        (Literal::Text(left), Literal::Text(right)) => Some(left.cmp(right)),
        (Literal::Float(left), Literal::Float(right)) => {
            let (left, right) = (left.value(), right.value());
            left.partial_cmp(&right)
                .or(is_total.then(|| right.is_nan().cmp(&left.is_nan())))
        }
        _ => return Compared::Unlike,
    })
}
