//! The primitives that only a language for call by need has, other than those of text and actions.

use dashu_int::IBig;

use crate::{
    language::Implied,
    machine::{
        Machine,
        heap::Env,
        refocus::Move,
        status::{Expected, Fault},
        term::{Closure, Kind, Term},
    },
    syntax::{Exception, Literal, TypeConstructor},
};

impl Machine {
    /// The name or the primitive that the operands in hand are given to.
    pub(in crate::machine) fn callee_in_hand(&self) -> Term {
        let mut head = self.value(0);
        while matches!(head.kind(), Kind::Partial | Kind::Suspended) {
            head = self.heap.resolve(self.terms().part(head.closure(), 0));
        }
        head
    }

    /// A call as the rule at `site` produces it, of at most three arguments.
    pub(in crate::machine) fn call_of(&mut self, site: Closure, parts: &[Term]) -> Term {
        self.build(
            self.code.call_for(site.code, parts.len() - 1),
            parts,
            Env::EMPTY,
        )
    }

    pub(in crate::machine) fn implied_call(
        &mut self,
        site: Closure,
        function: Implied,
        argument: Term,
    ) -> Term {
        let function = self.globals[self.code.standard.implied[function as usize] as usize];
        self.call_of(site, &[function, argument])
    }

    /// `item1 : … : itemn : rest`
    pub(in crate::machine) fn list_of(
        &mut self,
        items: impl DoubleEndedIterator<Item = Term>,
        rest: Term,
    ) -> Term {
        items.rev().fold(rest, |tail, head| {
            let list = self.build(self.code.standard.cons, &[head, tail], Env::EMPTY);
            if head.is_constant() && (tail == Term::NIL || tail.kind() == Kind::Data) {
                list.with_kind(Kind::Data)
            } else {
                list
            }
        })
    }

    #[cold]
    pub(in crate::machine) fn fail(&mut self, site: Closure, message: impl AsRef<[u8]>) -> Move {
        self.raise_standard(
            site,
            Exception {
                name: "",
                payload: vec![Literal::text(message)],
            },
            Fault::Uncaught,
        )
    }

    /// A constructor that has got all its parts is data. This is no step.
    pub(super) fn construct(&mut self, function: Term) -> Move {
        let parts = self.scratch.operands[1..].to_vec();
        Move::Enter(self.build(
            self.code.application_for(function.closure().code),
            &parts,
            Env::EMPTY,
        ))
    }

    /// `(op e) x` is `x op e`. This is no step.
    pub(super) fn section(&mut self, site: Closure) -> Move {
        let &[_, operator, right, left] = &self.scratch.operands[..] else {
            self.code.misplaced(site.code)
        };
        Move::Enter(self.call_of(site, &[operator, left, right]))
    }

    /// `seq v e → e`
    pub(super) fn seq(&mut self, site: Closure) -> Move {
        let (terms, mut path) = (self.terms(), Vec::new());
        match terms.is_defined(self.scratch.operands[1], &mut path) {
            true => self.become_term(site, self.scratch.operands[2]),
            false => {
                self.scratch.path = path;
                self.demand(site, 1)
            }
        }
    }

    /// `field (C {…, field = e, …}) → e`
    pub(super) fn select_field(&mut self, site: Closure, variant: u32, place: u32) -> Move {
        let (record, field) = (
            self.value(1),
            &self.code.program.toplevel.variants[variant as usize].fields[place as usize],
        );
        match self
            .terms()
            .variant_of(record)
            .map(|it| it.position_of(field))
        {
            Some(Some(place)) => {
                self.become_term(site, self.terms().part(record.closure(), place as u32))
            }
            Some(None) => self.fail(site, format!("No match in record selector {field}")),
            None => self.refuse_operand(site, 1, Expected::Record),
        }
    }

    pub(super) fn rank_of_constant(&mut self, site: Closure) -> Move {
        let value = self.value(1);
        let rank = self
            .terms()
            .variant_of(value)
            .map(|it| it.rank)
            .or(value.as_boolean().map(u32::from));
        self.give(
            site,
            Term::integer(rank.unwrap_or(0).into()).unwrap_or(Term::ZERO),
        )
    }

    pub(super) fn constant_of_rank(&mut self, site: Closure, of: TypeConstructor) -> Move {
        let rank = self
            .value(1)
            .as_integer()
            .and_then(|it| usize::try_from(it).ok());
        let constant = rank.and_then(|rank| match self.code.program.toplevel.declaration(of) {
            Some(declared) => declared
                .variants
                .get(rank)
                .filter(|it| it.parts.is_empty())
                .map(|it| self.code.standard.constructors[it.number as usize]),
            None if of == TypeConstructor::Bool => {
                [false, true].get(rank).copied().map(Term::boolean)
            }
            None => (rank == 0).then_some(Term::UNIT),
        });
        match constant {
            Some(constant) => self.give(site, constant),
            None => self.fail(site, "Prelude.Enum.toEnum: bad argument"),
        }
    }

    /// `[a .. c] → a : [a + 1 .. c]`, and with a second item likewise. The last items come at once.
    pub(super) fn range(&mut self, site: Closure, has_second: bool, has_last: bool) -> Move {
        let (function, count) = (self.callee_in_hand(), self.scratch.operands.len());
        let last = self.value(count - 1);
        if let (false, Some(first), Some(limit)) =
            (has_second, self.value(1).as_integer(), last.as_integer())
            && (!has_last || first < limit)
            && let Some(next) = Term::integer(first + 1)
        {
            let rest = self.call_of(site, &[function, next, last][..count]);
            let list = self.list_of([self.value(1)].into_iter(), rest);
            return self.become_term(site, list);
        }
        let is_text = self.value(1).as_character().is_some();
        let number = |term: Term| {
            if is_text {
                term.as_character().map(|it| IBig::from(u32::from(it)))
            } else {
                self.heap.integer(term).map(|it| it.into_owned())
            }
        };
        let mut numbers = Vec::from_iter((1..count).map_while(|index| number(self.value(index))));
        if numbers.len() + 1 < count {
            return self.refuse_operand(site, numbers.len() + 1, Expected::Integer);
        }
        let stride = if has_second {
            &numbers[1] - &numbers[0]
        } else {
            IBig::ONE
        };
        let is_rising = stride >= IBig::ZERO;
        let limit = if has_last {
            numbers.pop()
        } else {
            is_text.then(|| IBig::from(if is_rising { u32::from(char::MAX) } else { 0 }))
        };
        numbers.push(&numbers[numbers.len() - 1] + stride);
        let wanted = numbers.len();
        numbers.retain(|it| {
            limit
                .as_ref()
                .is_none_or(|limit| if is_rising { it <= limit } else { it >= limit })
        });
        let literal = |number: IBig| {
            if is_text {
                u32::try_from(number)
                    .ok()
                    .and_then(char::from_u32)
                    .map(Literal::Character)
            } else {
                Some(Literal::Integer(number))
            }
        };
        let Some(mut items) = numbers
            .into_iter()
            .map(|it| Some(self.add_result(literal(it)?)))
            .collect::<Option<Vec<Term>>>()
        else {
            return self.fail(site, "betastep has no surrogate characters");
        };
        let rest = match items.len() == wanted {
            true => self.call_of(
                site,
                &Vec::from_iter(
                    [function]
                        .into_iter()
                        .chain(items.drain(1..))
                        .chain(has_last.then_some(last)),
                ),
            ),
            false => Term::NIL,
        };
        let list = self.list_of(items.into_iter(), rest);
        self.charge(0);
        self.become_term(site, list)
    }
}
