//! Matching, as a function from patterns and terms to yes with bindings, no, or the way to a part
//! that is needed. It is run again when that part has its value, so a pause needs no state.

use super::{
    clauses::{Check, Run},
    code::{Code, Instruction},
    heap::{Env, Heap},
    parts::Terms,
    term::{Closure, Kind, Term},
};
use crate::syntax::{Literal, deeper};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Yes,
    No,
    Needs,
}

pub enum Choice {
    /// With its place in the code's table.
    Clause(u32),
    /// The subject with this index holds a part that is needed.
    Needs(usize),
    Nothing,
}

pub struct Matcher<'a> {
    pub code: &'a Code,
    pub heap: &'a Heap,
    pub globals: &'a Vec<Term>,
    /// By slot, what the names of the chosen clause are bound to.
    pub bound: &'a mut [Term],
    /// The parts that lead to what is needed, innermost first.
    pub path: &'a mut Vec<u32>,
}

impl Matcher<'_> {
    /// Clauses are tried from the top, and patterns from the left.
    #[inline(always)]
    pub fn choose(&mut self, clauses: Run, subjects: &[Term]) -> Choice {
        'clauses: for clause in clauses.places() {
            for (check, (index, &subject)) in self.code.clauses[clause as usize]
                .checks
                .places()
                .zip(subjects.iter().enumerate())
            {
                match self.fit(check, subject) {
                    Fit::Yes => {}
                    Fit::No => continue 'clauses,
                    Fit::Needs => return Choice::Needs(index),
                }
            }
            return Choice::Clause(clause);
        }
        Choice::Nothing
    }

    /// Whether the term fits as it stands.
    pub fn fits_already(&mut self, check: u32, term: Term) -> bool {
        let fit = self.fit(check, term);
        self.path.clear();
        fit == Fit::Yes
    }

    fn terms(&self) -> Terms<'_> {
        Terms {
            code: self.code,
            heap: self.heap,
            globals: self.globals,
        }
    }

    /// A variable or `_` needs nothing.
    #[inline(always)]
    fn fit(&mut self, check: u32, term: Term) -> Fit {
        #[expect(clippy::wildcard_enum_match_arm, reason = "`test` has the others")]
        match self.code.checks[check as usize] {
            Check::Any => Fit::Yes,
            Check::Bind(slot) => {
                self.bound[slot as usize] = term;
                Fit::Yes
            }
            Check::Word(word) if term.is_constant() || term.kind() == Kind::Data => {
                fit_if(term == word)
            }
            Check::Data {
                head,
                parts,
                is_flat,
            } if term.kind() == Kind::Data => self.data(term, head, parts, is_flat),
            _ => self.test(check, term),
        }
    }

    /// For an evaluated term.
    #[inline(always)]
    fn data(&mut self, value: Term, head: Term, checks: Run, is_flat: bool) -> Fit {
        let is_alike = value.is_closure()
            && matches!(self.code.instruction(value.closure().code), Instruction::Construct(own, _) if own == head)
            && self.code.part_count(value.closure().code) == checks.count;
        match is_alike {
            true if is_flat && self.code.is_rebuilt(value.closure().code) => {
                self.bind_slots(value.closure().env, checks)
            }
            true => self.parts(value.closure(), checks.places().zip(0..)),
            false => Fit::No,
        }
    }

    /// A shortcut for `parts`, where each check is a name or `_`: one pass over the twin's slots.
    #[inline(always)]
    fn bind_slots(&mut self, mut slots: Env, checks: Run) -> Fit {
        for check in self.code.checks[checks.first as usize..][..checks.count as usize]
            .iter()
            .rev()
        {
            let slot = self.heap.binding(slots);
            if let Check::Bind(name) = *check {
                self.bound[name as usize] = slot.value;
            }
            slots = slot.next;
        }
        Fit::Yes
    }

    fn test(&mut self, check: u32, term: Term) -> Fit {
        let value = self.heap.resolve(term);
        match self.code.checks[check as usize] {
            Check::Any | Check::Bind(_) => self.fit(check, term),
            Check::Alias { inner, slot } => {
                self.bound[slot as usize] = term;
                deeper(|| self.fit(inner, term))
            }
            Check::Either(all) => deeper(|| {
                all.places()
                    .map(|it| self.fit(it, term))
                    .find(|fit| *fit != Fit::No)
                    .unwrap_or(Fit::No)
            }),
            Check::Strict(inner) => match (Terms {
                code: self.code,
                heap: self.heap,
                globals: self.globals,
            })
            .is_defined(term, self.path)
            {
                true => deeper(|| self.fit(inner, term)),
                false => Fit::Needs,
            },
            _ if !self.terms().is_evaluated(value) => Fit::Needs,
            Check::Word(word) => fit_if(value == word),
            Check::Boxed(slot) => fit_if(
                value.kind() == Kind::Boxed
                    && are_equal(
                        self.heap.boxed(value),
                        self.heap.boxed(self.globals[slot as usize]),
                    ),
            ),
            Check::Range(first, last) => fit_if(
                value
                    .as_character()
                    .is_some_and(|it| (first..=last).contains(&it)),
            ),
            Check::Data {
                head,
                parts,
                is_flat,
            } => self.data(value, head, parts, is_flat),
            Check::Fields { names, parts } => {
                let record = self.terms().variant_of(value).cloned();
                let places = self.code.field_lists[names as usize]
                    .iter()
                    .map(|name| Some(record.as_ref()?.position_of(name)? as u32));
                match places.collect::<Option<Vec<u32>>>() {
                    Some(places) => self.parts(value.closure(), parts.places().zip(places)),
                    None => Fit::No,
                }
            }
        }
    }

    /// Each check with the index of its part.
    #[inline(always)]
    fn parts(&mut self, data: Closure, checks: impl Iterator<Item = (u32, u32)>) -> Fit {
        for (check, index) in checks {
            let part = self.terms().part(data, index);
            let fit = match matches!(
                self.code.checks[check as usize],
                Check::Data { .. } | Check::Fields { .. }
            ) {
                true => deeper(|| self.test(check, part)),
                false => self.fit(check, part),
            };
            if fit != Fit::Yes {
                self.path.extend((fit == Fit::Needs).then_some(index));
                return fit;
            }
        }
        Fit::Yes
    }
}

fn fit_if(fits: bool) -> Fit {
    if fits { Fit::Yes } else { Fit::No }
}

fn are_equal(left: &Literal, right: &Literal) -> bool {
    match (left, right) {
        (Literal::Float(left), Literal::Float(right)) => left.value() == right.value(),
        _ => left == right,
    }
}
