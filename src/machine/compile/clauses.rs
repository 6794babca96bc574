//! Compiles the clauses of a function, and their patterns.

use rustc_hash::FxHashMap;

use super::{Compiler, Template};
use crate::{
    machine::{
        clauses::{Check, Clause, Clauses, Lazy, Rest, Run},
        code::{CodeId, Instruction},
        term::Term,
    },
    syntax::{BinderId, Form, Matching, Pattern, TermId, Test, deeper},
};

/// The slots of a clause's names, and its lazy patterns so far.
struct Slots {
    of_names: FxHashMap<BinderId, u32>,
    lazy: Vec<Lazy>,
}

impl Compiler<'_> {
    pub(super) fn function_by_clauses(&mut self, function: TermId, has_cases: bool) -> Instruction {
        let (tree, first) = (&self.program.tree, self.code.clauses.len() as u32);
        for &source in tree.parts(function) {
            let (parameters, _) = tree.form(source).parameters();
            let binders: Box<[BinderId]> = parameters.iter().flat_map(Pattern::binders).collect();
            let mut slots = Slots {
                of_names: binders.iter().copied().zip(0..).collect(),
                lazy: Vec::new(),
            };
            let checks = self.checks(parameters, &mut slots);
            let has_alias = parameters
                .iter()
                .flat_map(Pattern::subpatterns)
                .any(|it| it.test() == Some(&Test::Alias));
            let body = CodeId(tree.body(source).0);
            self.code.clauses.push(Clause {
                source,
                checks,
                binders,
                body,
                rest: None,
                copies: has_alias,
                lazy: slots.lazy.into(),
            });
        }
        let all = Run {
            first,
            count: self.code.clauses.len() as u32 - first,
        };
        let own = self.code.clauses[first as usize].checks.count as u16;
        Instruction::Function(Clauses {
            all,
            arity: if has_cases { own + 1 } else { own },
            has_cases,
        })
    }

    /// For a function whose parts are in place.
    pub(super) fn add_rests(&mut self, function: CodeId) {
        let Instruction::Function(clauses) = self.code.instruction(function) else {
            return;
        };
        for (place, done) in clauses.all.places().zip(1..) {
            let Clause { source, checks, .. } = self.code.clauses[place as usize];
            if self.program.tree.form(source).parameters().1.is_some()
                && !self.qualifiers.contains(&TermId(function.0))
            {
                let all = Run {
                    first: place + 1,
                    count: clauses.all.count - done,
                };
                let arms = self.suffix_of(
                    function,
                    done,
                    Instruction::Function(Clauses { all, ..clauses }),
                );
                let matching = self.twin(
                    Template::of(&Form::Match(Matching::Case), TermId(function.0)),
                    checks.count + 1,
                );
                if all.count == 0 {
                    // It is written as the failure, with no subject that a strategy could need.
                    self.code.details[matching.0 as usize].first_chosen = 0;
                }
                let clause = &mut self.code.clauses[place as usize];
                (clause.rest, clause.copies) = (Some(Rest { matching, arms }), true);
            }
        }
    }

    fn checks(&mut self, patterns: &[Pattern], slots: &mut Slots) -> Run {
        let checks = Vec::from_iter(
            patterns
                .iter()
                .map(|pattern| deeper(|| self.check(pattern, slots))),
        );
        let run = Run {
            first: self.code.checks.len() as u32,
            count: checks.len() as u32,
        };
        self.code.checks.extend(checks);
        run
    }

    fn check(&mut self, pattern: &Pattern, slots: &mut Slots) -> Check {
        let (Some(test), Some(parts)) = (pattern.test(), pattern.parts()) else {
            return pattern
                .name()
                .map_or(Check::Any, |binder| Check::Bind(slots.of_names[&binder]));
        };
        let place = slots.lazy.len();
        if let Pattern::Test(Test::Lazy, _, span) = pattern.bare() {
            let calls = &self.program.toplevel.selectors;
            let selectors = pattern
                .binders()
                .map(|it| (slots.of_names[&it], CodeId(calls[&(*span, it)].0)))
                .collect();
            slots.lazy.push(Lazy {
                inner: 0,
                slot: (slots.of_names.len() + place) as u32,
                selectors,
                nested: 0,
            });
        }
        let run = self.checks(parts, slots);
        match test {
            Test::Lazy => {
                (slots.lazy[place].inner, slots.lazy[place].nested) =
                    (run.first, slots.lazy.len() - place - 1);
                Check::Bind(slots.lazy[place].slot)
            }
            Test::Strict => Check::Strict(run.first),
            Test::Literal(literal) => Term::of_literal(literal)
                .map_or_else(|| Check::Boxed(self.global_for(literal)), Check::Word),
            Test::Range(first, last) => Check::Range(*first, *last),
            Test::Construct(constructor) => {
                match self.atom(&Form::Construct(constructor.clone())) {
                    head if parts.is_empty() => Check::Word(head),
                    head => {
                        let is_flat = run.places().all(|it| {
                            matches!(self.code.checks[it as usize], Check::Any | Check::Bind(_))
                        });
                        Check::Data {
                            head,
                            parts: run,
                            is_flat,
                        }
                    }
                }
            }
            Test::Fields(names) => {
                self.code.field_lists.push(names.clone());
                Check::Fields {
                    names: self.code.field_lists.len() as u32 - 1,
                    parts: run,
                }
            }
            Test::Alias => match parts[1].name() {
                Some(binder) => Check::Alias {
                    inner: run.first,
                    slot: slots.of_names[&binder],
                },
                None => unreachable!("an alias is a name"),
            },
            Test::Either => Check::Either(run),
        }
    }
}
