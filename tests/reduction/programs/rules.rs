//! The rules of the full languages, as a search from the root that gives the redex and its result.

use std::cmp::Ordering;

use betastep::Strategy;

use super::{
    state::State,
    term::{Bindings, Form, Term, data, name},
};

/// Constructors that are compared, in their order.
const RANKS: [&str; 9] = [
    "false", "true", "[]", "::", "None", "Some", "Leaf", "One", "Two",
];
const PRIMITIVES: [&str; 6] = ["raise", "assert", "not", "ref", "print_int", "print_string"];

/// Why a term is no value. A path has the part to take at each level, and passes through cells.
pub enum Work {
    Redex {
        path: Vec<usize>,
        rule: &'static str,
        result: Contraction,
    },
    Raises(Term),
}

/// What a step does, beyond putting a term in the place of its redex.
pub enum Contraction {
    Term(Term),
    /// A clause is chosen, once `lazy` has shared the parts of the redex.
    Choice,
    Effect,
}

type Search<T = ()> = Result<T, Work>;

fn step<T>(rule: &'static str, result: Contraction) -> Search<T> {
    Err(Work::Redex {
        path: vec![],
        rule,
        result,
    })
}

fn gives(rule: &'static str, term: Term) -> Search {
    step(rule, Contraction::Term(term))
}

fn within<T>(path: &[usize], mut search: Search<T>) -> Search<T> {
    if let Err(Work::Redex { path: inner, .. }) = &mut search {
        inner.splice(..0, path.iter().copied());
    }
    search
}

/// To 63 bits.
fn wrapped(value: i64) -> i64 {
    value << 1 >> 1
}

fn integer(value: i64) -> Term {
    Form::Integer(wrapped(value)).of([])
}

fn boolean(value: bool) -> Term {
    data(&value.to_string(), [])
}

fn raising(exception: Term) -> Term {
    Form::Apply.of([name("raise"), exception])
}

fn matching(subject: Term, arms: impl IntoIterator<Item = Term>) -> Term {
    Form::Match {
        is_from_left: false,
    }
    .of([subject, Form::Arms.of(arms)])
}

fn no_match() -> Term {
    data("Match_failure", [])
}

/// A term, and the path to it from the redex.
type Placed<'a> = (&'a Term, Vec<usize>);

impl State {
    pub fn next(&self) -> Search {
        self.normalise(&self.term)
    }

    fn normalise(&self, term: &Term) -> Search {
        self.search(term)?;
        if self.strategy == Strategy::Normal && matches!(term.form, Form::Data(_) | Form::Apply) {
            for (index, part) in term.parts.iter().enumerate() {
                within(&[index], self.normalise(part))?;
            }
        }
        Ok(())
    }

    /// The value of a part that is needed.
    fn value<'a>(&'a self, (term, path): &Placed<'a>) -> Search<&'a Term> {
        within(path, self.search(term))?;
        Ok(self.through_cells(term))
    }

    fn in_order(&self, count: usize) -> Vec<usize> {
        let place = |index| {
            if self.is_from_right {
                count - 1 - index
            } else {
                index
            }
        };
        (0..count).map(place).collect()
    }

    fn search(&self, term: &Term) -> Search {
        let term = self.through_cells(term);
        let part = |index: usize| term.parts[index].clone();
        let need = |index: usize| self.value(&(&term.parts[index], vec![index]));
        let if_strict = |order: Vec<usize>| match self.strategy {
            Strategy::Strict => order
                .into_iter()
                .try_for_each(|index| need(index).map(drop)),
            _ => Ok(()),
        };
        match &term.form {
            Form::Named(index) if self.named[*index].is_function() => Ok(()),
            Form::Named(index) => gives("unfold", self.named[*index].term.clone()),
            Form::Data(_) => if_strict(self.in_order(term.parts.len())),
            Form::Apply => {
                if_strict(self.in_order(2))?;
                match &need(0)?.form {
                    Form::Name(primitive) => self.primitive(primitive, need(1)?),
                    _ if self.is_partial(term) => Ok(()),
                    _ => {
                        self.choose(term)?;
                        let is_named = matches!(self.spine(term).0.form, Form::Named(_));
                        step(if is_named { "call" } else { "beta" }, Contraction::Choice)
                    }
                }
            }
            Form::Let => {
                if_strict((0..term.parts.len() - 1).collect())?;
                self.choose(term)?;
                step("let", Contraction::Choice)
            }
            Form::Match { is_from_left } => {
                let subject = &term.parts[0];
                let is_handled = term.parts.len() == 3;
                let mut evaluated = Ok(());
                if self.strategy == Strategy::Strict && *is_from_left {
                    let mut parts = subject.parts.iter().enumerate();
                    evaluated = parts.try_for_each(|(index, part)| {
                        self.value(&(part, vec![0, index])).map(drop)
                    });
                } else if self.strategy == Strategy::Strict || is_handled {
                    evaluated = need(0).map(drop);
                }
                if is_handled {
                    return handle(
                        evaluated,
                        term.last(),
                        term.form.clone().of([part(0), part(1)]),
                    );
                }
                evaluated?;
                self.choose(term)?;
                step("match", Contraction::Choice)
            }
            Form::Try => handle(need(0).map(drop), term.last(), part(0)),
            Form::Define { .. } => step("define", Contraction::Effect),
            Form::If if need(0)?.is("true") => gives("if", part(1)),
            Form::If => gives("if", term.parts.get(2).cloned().unwrap_or(data("()", []))),
            Form::Sequence => need(0).and_then(|_| gives("seq", part(1))),
            Form::While => {
                let again = Form::Sequence.of([part(1), term.clone()]);
                gives("while", Form::If.of([part(0), again, data("()", [])]))
            }
            Form::For(by) => {
                let (&Form::Integer(first), &Form::Integer(last)) =
                    (&need(0)?.form, &need(1)?.form)
                else {
                    panic!("ill-typed: {term:?}")
                };
                let counter = term.last().binders(1).remove(0);
                let body = term
                    .last()
                    .last()
                    .substitute(&vec![(counter, integer(first))]);
                gives(
                    "for",
                    match ((last - first) * by).cmp(&0) {
                        Ordering::Less => data("()", []),
                        Ordering::Equal => Form::Sequence.of([body, data("()", [])]),
                        Ordering::Greater => Form::Sequence.of([
                            body,
                            Form::For(*by).of([integer(first + by), part(1), part(2)]),
                        ]),
                    },
                )
            }
            Form::Operator(sign) => match sign.as_str() {
                "&&" | "||" if need(0)?.is("true") == (sign == "||") => {
                    gives("op", boolean(sign == "||"))
                }
                "&&" | "||" => gives("op", part(1)),
                "|>" => if_strict(vec![0, 1])
                    .and_then(|()| gives("op", Form::Apply.of([part(1), part(0)]))),
                "@@" => if_strict(self.in_order(2))
                    .and_then(|()| gives("op", Form::Apply.of([part(0), part(1)]))),
                ".a" | ".b" => gives("op", need(0)?.parts[usize::from(sign == ".b")].clone()),
                "with a" | "with b" => {
                    let mut record = need(0)?.clone();
                    if_strict(vec![1])?;
                    record.parts[usize::from(sign == "with b")] = part(1);
                    gives("op", record)
                }
                _ => {
                    for index in self.in_order(term.parts.len()) {
                        need(index)?;
                    }
                    self.operate(sign, term)
                }
            },
            _ => Ok(()),
        }
    }

    fn primitive(&self, primitive: &str, argument: &Term) -> Search {
        assert!(PRIMITIVES.contains(&primitive), "{primitive} is unbound");
        match primitive {
            "raise" => Err(Work::Raises(argument.clone())),
            "assert" if argument.is("true") => gives("op", data("()", [])),
            "assert" => Err(Work::Raises(data("Assert_failure", []))),
            "not" => gives("op", boolean(argument.is("false"))),
            "ref" => step("ref", Contraction::Effect),
            _ => step("print", Contraction::Effect),
        }
    }

    fn operate(&self, sign: &str, term: &Term) -> Search {
        let [left, right] = [&term.parts[0], term.last()].map(|it| self.through_cells(it));
        let order = || self.compare(&(left, vec![0]), &(right, vec![1]));
        let result = match (sign, &left.form, &right.form) {
            ("!", Form::Location(index), _) => return gives("deref", self.store[*index].clone()),
            (":=", ..) => return step("assign", Contraction::Effect),
            ("=", ..) => boolean(order()?.is_eq()),
            ("<>", ..) => boolean(order()?.is_ne()),
            ("<", ..) => boolean(order()?.is_lt()),
            ("<=", ..) => boolean(order()?.is_le()),
            (">", ..) => boolean(order()?.is_gt()),
            (">=", ..) => boolean(order()?.is_ge()),
            ("^", Form::Text(left), Form::Text(right)) => {
                Form::Text(format!("{left}{right}")).of([])
            }
            ("/" | "mod", _, Form::Integer(0)) => {
                return Err(Work::Raises(data("Division_by_zero", [])));
            }
            (_, &Form::Integer(left), &Form::Integer(right)) => integer(match sign {
                "~-" => -left,
                "+" => left + right,
                "-" => left - right,
                "*" => left.wrapping_mul(right),
                "/" => left / right,
                _ => left % right,
            }),
            _ => panic!("ill-typed: {term:?}"),
        };
        gives("op", result)
    }

    fn compare(&self, left: &Placed, right: &Placed) -> Search<Ordering> {
        for index in self.in_order(2) {
            self.value([left, right][index])?;
        }
        let (one, other) = (self.value(left)?, self.value(right)?);
        let rank = |constructor: &str| RANKS.iter().position(|it| *it == constructor);
        let mut order = match (&one.form, &other.form) {
            (Form::Integer(one), Form::Integer(other)) => one.cmp(other),
            (Form::Character(one), Form::Character(other)) => one.cmp(other),
            (Form::Text(one), Form::Text(other)) => one.cmp(other),
            (Form::Data(one), Form::Data(other)) => rank(one).cmp(&rank(other)),
            _ => return Err(Work::Raises(data("Invalid_argument", []))),
        };
        for index in 0..one.parts.len() {
            if order.is_eq() {
                order =
                    self.compare(&inner(one, &left.1, index), &inner(other, &right.1, index))?;
            }
        }
        Ok(order)
    }

    /// The function at the head of an application, and its arguments.
    fn spine<'a>(&'a self, term: &'a Term) -> (&'a Term, Vec<Placed<'a>>) {
        let (mut head, mut path, mut arguments) = (self.through_cells(term), vec![], vec![]);
        while head.form == Form::Apply {
            arguments.insert(0, inner(head, &path, 1));
            head = self.through_cells(&head.parts[0]);
            path.push(0);
        }
        (head, arguments)
    }

    /// The patterns of a function's first parameters, and its body or the arms for its last one.
    fn parameters<'a>(&'a self, head: &'a Term) -> Option<(&'a [Term], &'a Term, bool)> {
        let (function, is_named) = match head.form {
            Form::Named(index) => (&self.named[index].term, true),
            _ => (head, false),
        };
        match function.form {
            Form::Arms => Some((&[], function, true)),
            Form::Fun => {
                let (body, patterns) = function.last().parts.split_last()?;
                Some((patterns, body, is_named && body.form == Form::Arms))
            }
            _ => None,
        }
    }

    pub fn is_partial(&self, term: &Term) -> bool {
        let (head, arguments) = self.spine(term);
        let wanted = self
            .parameters(head)
            .map(|(patterns, _, has_arms)| patterns.len() + usize::from(has_arms));
        term.form == Form::Apply && Some(arguments.len()) < wanted
    }

    /// The result of a call, a `let` or a `match`.
    pub fn choose(&self, term: &Term) -> Search<Term> {
        let parts = |count| (0..count).map(|index| inner(term, &[], index)).collect();
        let (subjects, (patterns, body, has_arms)): (Vec<Placed>, _) = match term.form {
            Form::Apply => (
                self.spine(term).1,
                self.parameters(self.spine(term).0).unwrap(),
            ),
            Form::Let => {
                let (body, patterns) = term.last().parts.split_last().unwrap();
                (parts(patterns.len()), (patterns, body, false))
            }
            _ => (parts(1), (&[][..], term.last(), true)),
        };
        let mut bindings = vec![];
        for (pattern, subject) in patterns.iter().zip(&subjects) {
            if !self.fits(pattern, subject, &mut bindings)? {
                return Err(Work::Raises(no_match()));
            }
        }
        let body = body.substitute(&bindings);
        if !has_arms {
            return Ok(body);
        }
        let subject = subjects.last().unwrap();
        for (index, arm) in body.parts.iter().enumerate() {
            let mut bindings = vec![];
            if self.fits(&arm.parts[0], subject, &mut bindings)? {
                let rest = match &body.parts[index + 1..] {
                    [] => raising(no_match()),
                    arms => matching(subject.0.clone(), arms.to_vec()),
                };
                let mut sides: Vec<Term> = arm.parts[1..]
                    .iter()
                    .map(|it| it.substitute(&bindings))
                    .collect();
                return Ok(match sides.len() {
                    1 => sides.remove(0),
                    _ => Form::If.of(sides.into_iter().chain([rest])),
                });
            }
        }
        Err(Work::Raises(no_match()))
    }

    fn fits(&self, pattern: &Term, subject: &Placed, bindings: &mut Bindings) -> Search<bool> {
        let parts = &pattern.parts;
        Ok(match &pattern.form {
            Form::Name(name) => {
                bindings.push((name.clone(), subject.0.clone()));
                true
            }
            Form::As => {
                self.fits(&parts[0], subject, bindings)?
                    && self.fits(&parts[1], subject, bindings)?
            }
            Form::Or => {
                self.fits(&parts[0], subject, bindings)?
                    || self.fits(&parts[1], subject, bindings)?
            }
            Form::Range => {
                self.compare(&(&parts[0], vec![]), subject)?.is_le()
                    && self.compare(subject, &(&parts[1], vec![]))?.is_le()
            }
            form => {
                let value = self.value(subject)?;
                let mut fits = value.form == *form;
                for (index, part) in parts.iter().enumerate() {
                    fits = fits && self.fits(part, &inner(value, &subject.1, index), bindings)?;
                }
                fits
            }
        })
    }
}

fn inner<'a>(term: &'a Term, path: &[usize], index: usize) -> Placed<'a> {
    (&term.parts[index], [path, &[index]].concat())
}

fn handle(body: Search, handlers: &Term, unhandled: Term) -> Search {
    match body {
        Ok(()) => gives("try", unhandled),
        Err(Work::Raises(exception)) => {
            let takes_all =
                |arm: &Term| arm.parts.len() == 2 && matches!(arm.parts[0].form, Form::Name(_));
            let again = Form::Clause(1).of([name("e"), raising(name("e"))]);
            let again = (!takes_all(handlers.last())).then_some(again);
            gives(
                "raise",
                matching(exception, handlers.parts.iter().cloned().chain(again)),
            )
        }
        redex => redex,
    }
}
