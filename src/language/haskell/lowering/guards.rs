//! Clauses and their guards. A guard becomes an `if` or a match, and if all of them fail, the
//! clause's hidden last name stands for what follows.

use super::{Lowering, REST, Read};
use crate::{
    language::haskell::surface::{Clause, Expression, Shape, Statement},
    syntax::{BinaryOperator, BinderId, Form, Literal, Matching, Pattern, Span, Sugar, TermId},
};

/// What is left if a guard fails. A term may be put in only one place.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Rest(BinderId),
    Term(TermId),
}

impl<'a> Lowering<'a> {
    pub(super) fn new_rest(&mut self) -> BinderId {
        self.tree.add_binder(REST.into(), Span::default())
    }

    pub(super) fn place(&mut self, next: Next, span: Span) -> TermId {
        match next {
            Next::Term(term) => term,
            Next::Rest(rest) => {
                self.used_rests.insert(rest);
                self.tree.add(Form::Variable(rest), &[], span)
            }
        }
    }

    pub(super) fn function<'clause>(
        &mut self,
        clauses: impl Iterator<Item = &'clause Clause<'a>>,
        sugar: Sugar,
        span: Span,
    ) -> Read<TermId>
    where
        'a: 'clause,
    {
        let clauses = clauses.map(|it| {
            self.clause(&it.patterns, it.span, |this, rest| {
                this.right_side(it, rest)
            })
        });
        let clauses = clauses.collect::<Read<Vec<_>>>()?;
        let function = self
            .tree
            .add(Form::Function { has_cases: false }, &clauses, span);
        self.tree.set_sugar(function, Some(sugar));
        Ok(function)
    }

    fn clause(
        &mut self,
        patterns: &[Expression<'a>],
        span: Span,
        body: impl FnOnce(&mut Self, Next) -> Read<TermId>,
    ) -> Read<TermId> {
        self.scoped(|this| {
            let (mut patterns, rest) = (this.bound_patterns(patterns)?, this.new_rest());
            let (body, is_guarded) = (body(this, Next::Rest(rest))?, this.used_rests.remove(&rest));
            patterns.extend(is_guarded.then_some(Pattern::Name(rest)));
            Ok(this.tree.add(
                Form::Clause {
                    patterns,
                    is_guarded,
                },
                &[body],
                span,
            ))
        })
    }

    /// The right side of a binding with no parameters. Guards that may all fail need a match.
    pub(super) fn value(&mut self, binding: &Clause<'a>) -> Read<TermId> {
        let any = [Expression::new(Shape::Wildcard, binding.span)];
        let clause = self.clause(&any, binding.span, |this, rest| {
            this.right_side(binding, rest)
        })?;
        if self.tree.form(clause).parameters().1.is_none() {
            return Ok(self.tree.body(clause));
        }
        let subject = self.tree.add(Form::TUPLE, &[], binding.span);
        Ok(self.matching(subject, &[clause], binding.span))
    }

    fn matching(&mut self, subject: TermId, clauses: &[TermId], span: Span) -> TermId {
        let arms = self
            .tree
            .add(Form::Function { has_cases: false }, clauses, span);
        self.tree
            .add(Form::Match(Matching::Case), &[subject, arms], span)
    }

    fn right_side(&mut self, clause: &Clause<'a>, mut next: Next) -> Read<TermId> {
        let is_typed = !self.leaves_free;
        self.block(&clause.wheres, clause.span, |this| {
            let results = Vec::from_iter(clause.results.iter().map(|(guards, result)| {
                (
                    Vec::from_iter(guards.iter().filter(|guard| !this.always_holds(guard))),
                    result,
                )
            }));
            let can_fail = |(guards, _): &(Vec<&Statement>, _)| {
                guards.iter().any(|it| !matches!(it, Statement::Let(..)))
            };
            let reached = results
                .iter()
                .position(|it| !can_fail(it))
                .map_or(results.len(), |last| last + 1);
            // What can never be reached still has a say in the types, which then take it out.
            let mut unreached = None;
            for (guards, result) in results[reached..].iter().rev().filter(|_| is_typed) {
                let after = unreached.unwrap_or_else(|| this.tree.make(Form::Error, &[]));
                unreached = Some(this.guarded(guards, result, Next::Term(after))?);
            }
            for (guards, result) in results[..reached].iter().rev() {
                let mut term = this.guarded(guards, result, next)?;
                if let Some(unreached) = unreached.take() {
                    let truth = this.tree.make(Form::Literal(Literal::Boolean(true)), &[]);
                    term = this
                        .tree
                        .add(Form::If, &[truth, term, unreached], result.span);
                    this.tree.set_sugar(term, Some(Sugar::Implied));
                }
                next = Next::Term(term);
            }
            Ok(this.place(next, clause.span))
        })
    }

    fn always_holds(&self, guard: &Statement) -> bool {
        let Statement::Plain(condition) = guard else {
            return false;
        };
        match *condition.shape {
            Shape::Name(name) => self.is_standard(name, condition.span, "otherwise"),
            Shape::Constructor(name) => matches!(
                self.built(name, condition.span),
                Ok(super::Built::Truth(true))
            ),
            _ => false,
        }
    }

    fn guarded(
        &mut self,
        guards: &[&Statement<'a>],
        result: &Expression<'a>,
        next: Next,
    ) -> Read<TermId> {
        let conditions = guards.iter().map_while(|guard| {
            if let Statement::Plain(it) = guard {
                Some(it)
            } else {
                None
            }
        });
        let conditions = Vec::from_iter(conditions);
        let (later, is_rest) = (&guards[conditions.len()..], matches!(next, Next::Rest(_)));
        let term = match (&conditions[..], later) {
            ([], []) => return self.term(result),
            ([], [Statement::Let(declarations, span), later @ ..])
                if is_rest || later.iter().all(|it| matches!(it, Statement::Let(..))) =>
            {
                return self.block(declarations, *span, |this| {
                    this.guarded(later, result, next)
                });
            }
            ([], [Statement::Draw(pattern, subject), later @ ..]) => {
                let subject = self.term(subject)?;
                self.attempt(subject, pattern, later, result, next)?
            }
            ([first @ .., last], _) if is_rest || later.is_empty() => {
                let mut condition = self.term(last)?;
                for earlier in first.iter().rev() {
                    let parts = [self.term(earlier)?, condition];
                    condition = self.tree.add(
                        Form::Binary(BinaryOperator::AndAlso),
                        &parts,
                        earlier.span.to(last.span),
                    );
                }
                let span = conditions[0].span.to(result.span);
                let parts = [
                    condition,
                    self.scoped(|this| this.guarded(later, result, next))?,
                    self.place(next, span),
                ];
                self.tree.add(Form::If, &parts, span)
            }
            _ => {
                let subject = self.tree.add(Form::TUPLE, &[], result.span);
                self.attempt(
                    subject,
                    &Expression::new(Shape::Wildcard, result.span),
                    guards,
                    result,
                    next,
                )?
            }
        };
        self.tree.set_sugar(term, Some(Sugar::Guard));
        Ok(term)
    }

    /// `case subject of { pattern | guards -> result; _ -> next }`
    fn attempt(
        &mut self,
        subject: TermId,
        pattern: &Expression<'a>,
        guards: &[&Statement<'a>],
        result: &Expression<'a>,
        next: Next,
    ) -> Read<TermId> {
        let span = pattern.span.to(result.span);
        let fits = self.clause(std::slice::from_ref(pattern), span, |this, rest| {
            this.guarded(guards, result, rest)
        })?;
        let next = self.place(next, span);
        let fails = self.tree.add(
            Form::Clause {
                patterns: vec![Pattern::Wildcard],
                is_guarded: false,
            },
            &[next],
            span.after(),
        );
        Ok(self.matching(subject, &[fits, fails], span))
    }
}
