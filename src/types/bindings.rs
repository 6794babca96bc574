//! Types patterns, `let`, `letrec`, equations and named locations.

use super::{
    dependency::Global,
    graph::{Origin, Rank, Type},
    infer::{Generalise, Inference},
    problem::{Problem, Reason},
};
use crate::syntax::{BinderId, Form, Pattern, Span, TermId, TypeConstructor, deeper};

/// Definitions that are in each other's scope, while their terms are being typed.
pub struct Recursion {
    binding: Rank,
    definitions: Vec<Definition>,
}

struct Definition {
    /// Empty for a location, which is never polymorphic.
    binders: Vec<BinderId>,
    span: Span,
    term: TermId,
    declared: Type,
    /// What is under the term's `fun`s, and the type that the uses expect of it.
    body: (TermId, Type),
}

impl Inference<'_> {
    /// Types the equations and the first values of locations, in order of dependency. `term` is
    /// the index of the term that is to be run.
    pub fn infer_globals(&mut self, term: usize) -> Result<(), Problem> {
        let program = self.program;
        for group in self.globals.groups(term) {
            let binding = self.graph.begin_binding();
            let mut definitions = Vec::new();
            for member in group.members {
                match member {
                    Global::Equation(index) => {
                        let (name, term) =
                            (program.equations[index].name, program.equations[index].term);
                        let declared = self.introduce(name);
                        let span = program.tree.binder(name).span;
                        definitions.push(self.declare(vec![name], span, term, declared)?);
                    }
                    Global::Location(index) => {
                        let location = &program.locations[index];
                        let stated = self.stated_content(&location.name)?;
                        let declared = stated.unwrap_or_else(|| self.graph.variable());
                        let content = match location.first_value_for(term) {
                            Some(term) => {
                                definitions.push(self.declare(
                                    Vec::new(),
                                    Span::default(),
                                    term,
                                    declared,
                                )?);
                                declared
                            }
                            None if stated.is_some() => declared,
                            None => self.graph.build(TypeConstructor::Int, &[], Origin::Unknown),
                        };
                        self.tables.locations.insert(index, content);
                    }
                }
            }
            definitions
                .iter()
                .try_for_each(|definition| self.infer(definition.term))?;
            self.end_recursion(Recursion {
                binding,
                definitions,
            })?;
        }
        Ok(())
    }

    pub fn bind_let(&mut self, term: TermId, binding: Rank) -> Result<(), Problem> {
        let tree = &self.program.tree;
        let (mut polymorphic, mut simple) = (Vec::new(), Vec::new());
        for (pattern, value) in tree.bindings(term) {
            let declared = self.pattern(pattern)?;
            self.expect(value, declared, Reason::Pattern(self.span_of(pattern)))?;
            match self.may_generalise(value) {
                true => polymorphic.push((pattern, declared)),
                false => simple.push(declared),
            }
        }
        // An annotation's variable may be in both kinds.
        for declared in simple.into_iter().filter(|_| !polymorphic.is_empty()) {
            self.graph.restrict(declared, binding);
        }
        for (pattern, declared) in polymorphic {
            self.generalise_binders(pattern.binders(), declared, binding);
        }
        self.graph.end_binding();
        Ok(())
    }

    pub fn begin_letrec(&mut self, term: TermId) -> Result<Recursion, Problem> {
        let binding = self.graph.begin_binding();
        let mut definitions = Vec::new();
        for (pattern, value) in self.program.tree.bindings(term) {
            let declared = self.pattern(pattern)?;
            definitions.push(self.declare(
                pattern.binders().collect(),
                self.span_of(pattern),
                value,
                declared,
            )?);
        }
        Ok(Recursion {
            binding,
            definitions,
        })
    }

    /// Gives a function its parameters before its body is typed, so that a wrong recursive call is
    /// blamed, and not the whole definition.
    fn declare(
        &mut self,
        binders: Vec<BinderId>,
        span: Span,
        term: TermId,
        declared: Type,
    ) -> Result<Definition, Problem> {
        let tree = &self.program.tree;
        let (mut body, mut result) = (term, declared);
        while let Form::Fun(parameter) = tree.form(body) {
            let sides = [self.parameter(body, parameter)?, self.graph.variable()];
            let (expected, found) = (
                result,
                self.graph
                    .build(TypeConstructor::Function, &sides, Origin::Term(body)),
            );
            let reason = Reason::Pattern(span);
            let mismatch = |clash| Problem::Mismatch {
                term: body,
                expected,
                found,
                reason,
                clash,
            };
            self.graph.unify(expected, found).map_err(mismatch)?;
            (body, result) = (tree.body(body), sides[1]);
        }
        Ok(Definition {
            binders,
            span,
            term,
            declared,
            body: (body, result),
        })
    }

    pub fn end_recursion(
        &mut self,
        Recursion {
            binding,
            definitions,
        }: Recursion,
    ) -> Result<(), Problem> {
        for &Definition {
            span,
            body: (body, result),
            ..
        } in &definitions
        {
            self.expect(body, result, Reason::Recursion(span))?;
        }
        let (polymorphic, simple): (Vec<Definition>, Vec<Definition>) =
            definitions.into_iter().partition(|definition| {
                !definition.binders.is_empty() && self.may_generalise(definition.term)
            });
        for definition in simple {
            self.graph.restrict(definition.declared, binding);
        }
        for definition in polymorphic {
            self.generalise_binders(definition.binders.into_iter(), definition.declared, binding);
        }
        self.graph.end_binding();
        Ok(())
    }

    fn may_generalise(&self, value: TermId) -> bool {
        match self.generalise {
            Generalise::Nothing => false,
            Generalise::Values => self.tables.terms[&value].is_value,
            Generalise::Everything => true,
        }
    }

    fn generalise_binders(
        &mut self,
        binders: impl Iterator<Item = BinderId>,
        declared: Type,
        binding: Rank,
    ) {
        self.graph.generalise(declared, binding);
        self.tables
            .generalised
            .extend(binders.map(|binder| (binder, binding)));
    }

    /// The type of a function's parameter, made when it is first asked for.
    pub fn parameter(&mut self, function: TermId, pattern: &Pattern) -> Result<Type, Problem> {
        if let Some(&known) = self.parameters.get(&function) {
            return Ok(known);
        }
        let made = self.pattern(pattern)?;
        self.parameters.insert(function, made);
        Ok(made)
    }

    fn pattern(&mut self, pattern: &Pattern) -> Result<Type, Problem> {
        self.located_pattern(pattern).map(|(of, _)| of)
    }

    /// Also gives the stretch of text from the pattern's first name to its last.
    fn located_pattern(&mut self, pattern: &Pattern) -> Result<(Type, Span), Problem> {
        deeper(|| match pattern {
            Pattern::Wildcard | Pattern::Test(..) => Ok((self.graph.variable(), Span::default())),
            Pattern::Name(binder) => Ok((
                self.introduce(*binder),
                self.program.tree.binder(*binder).span,
            )),
            Pattern::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.located_pattern(part));
                let (parts, spans): (Vec<Type>, Vec<Span>) =
                    parts.collect::<Result<_, Problem>>()?;
                let span = covering(spans.into_iter());
                Ok((
                    self.graph
                        .build(TypeConstructor::Product, &parts, Origin::Pattern(span)),
                    span,
                ))
            }
            Pattern::Annotated(inner, annotation) => {
                let (found, span) = self.located_pattern(inner)?;
                let expected = self.annotated(annotation);
                match self.graph.unify(expected, found) {
                    Ok(()) => Ok((expected, span)),
                    Err(_) => Err(Problem::Annotation {
                        annotation: annotation.span,
                        pattern: span,
                        expected,
                        found,
                    }),
                }
            }
        })
    }

    fn span_of(&self, pattern: &Pattern) -> Span {
        covering(
            pattern
                .binders()
                .map(|binder| self.program.tree.binder(binder).span),
        )
    }
}

fn covering(spans: impl Iterator<Item = Span>) -> Span {
    let spans = spans.filter(|span| span.is_in_file());
    spans.reduce(Span::to).unwrap_or_default()
}
