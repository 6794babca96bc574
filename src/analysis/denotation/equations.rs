//! The semantic equations, eager and normal: `⟦e⟧η` by recursion on `e`.
//!
//! An equation whose right side is just another `⟦e⟧η` hands that back, so that an endless term
//! such as `Ω` takes no stack. The normal equations work out an argument when it is first needed,
//! which changes no result.

use super::{
    Limits,
    domain::{Deferred, Denoted, Entry, Environment, Meaning, Stop, Value},
    places::Place,
    shared::live_bytes,
    working::Working,
};
use crate::{
    language::Program,
    syntax::{
        Constructor, Form, Literal, Pattern, TermId, deeper,
        parts::{Apply, Binary, If, Rec, Sequence, Unary, While},
    },
};

/// What one level of the recursion takes on the stack, at most.
const LEVEL_BYTES: usize = if cfg!(debug_assertions) { 4096 } else { 1280 };

/// The right side of an equation.
pub enum Right {
    Value(Value),
    Term(TermId, Environment),
}

pub struct Semantics<'a> {
    pub program: &'a Program,
    pub places: &'a [Place],
    pub eager: bool,
    /// Which element of its chain a recursive definition denotes.
    pub depth: u64,
    /// The steps are those still left.
    pub limits: Limits,
    pub levels: usize,
    /// The lines so far, if they are wanted.
    pub working: Option<Box<Working<'a>>>,
}

impl Semantics<'_> {
    /// The environment of a whole program, in which no equation has been entered.
    pub fn outermost(&self) -> Environment {
        Environment::default().with(Entry::Unknown)
    }

    pub fn denote(&mut self, term: TermId, environment: &Environment) -> Denoted {
        if self.working.is_some() {
            let right = Right::Term(term, environment.clone());
            return self.nested(|semantics| semantics.finish_aloud(right));
        }
        // The commonest term needs no level of its own.
        if let Some(meaning) = self.meaning_if_bound(term, environment) {
            return self.force(meaning);
        }
        self.nested(|semantics| {
            let right = semantics.equation(term, environment)?;
            semantics.finish(right)
        })
    }

    pub fn finish(&mut self, mut right: Right) -> Denoted {
        if self.working.is_some() {
            return self.finish_aloud(right);
        }
        loop {
            match right {
                Right::Value(value) => return Ok(value),
                Right::Term(term, environment) => right = self.equation(term, &environment)?,
            }
        }
    }

    pub fn nested(&mut self, work: impl FnOnce(&mut Self) -> Denoted) -> Denoted {
        self.check_memory()?;
        self.levels += 1;
        // Looking at the stack takes time, and a few levels fit in the room that `deeper` leaves.
        let denoted = if self.levels.is_multiple_of(8) {
            deeper(|| work(self))
        } else {
            work(self)
        };
        self.levels -= 1;
        denoted
    }

    pub fn step(&mut self) -> Result<(), Stop> {
        self.limits.steps = self.limits.steps.checked_sub(1).ok_or(Stop::Steps)?;
        self.check_memory()
    }

    fn check_memory(&self) -> Result<(), Stop> {
        if live_bytes() + self.levels * LEVEL_BYTES > self.limits.memory {
            Err(Stop::Memory)
        } else {
            Ok(())
        }
    }

    pub fn equation(&mut self, term: TermId, environment: &Environment) -> Result<Right, Stop> {
        let tree = &self.program.tree;
        let (form, parts) = (tree.form(term), tree.parts(term));
        if !parts.is_empty() && !matches!(form, Form::Fun(_)) {
            self.step()?;
        }
        let then = |term: TermId| Ok(Right::Term(term, environment.clone()));
        let value = match form {
            Form::Literal(Literal::Integer(value)) => Value::integer(value.clone()),
            Form::Literal(Literal::Boolean(value)) => Value::Boolean(*value),
            Form::Construct(constructor) => {
                Value::data(constructor.clone(), self.operands(parts, environment)?)
            }
            Form::Error => return Err(Stop::Error),
            Form::TypeError => return Err(Stop::TypeError),
            Form::Variable(binder) => return self.variable(term, *binder, environment),
            Form::Fun(_) => Value::Function(term, environment.clone()),
            Form::Apply => {
                let Apply { function, argument } = tree.view(term);
                let function = self.denote(function, environment)?.into_function()?;
                let argument = self.operand(argument, environment)?;
                return self.apply(function, argument);
            }
            Form::Let(patterns) => return self.bind_all(patterns, parts, environment),
            Form::LetRec(_) => {
                let defined = environment.clone().with(Entry::LetRec(self.depth));
                return Ok(Right::Term(tree.body(term), defined));
            }
            Form::Rec => {
                let Rec { function } = tree.view(term);
                let function = self.denote(function, environment)?.into_function()?;
                return self.iterate(function, self.depth);
            }
            Form::If => {
                let If { condition, yes, no } = tree.view(term);
                let holds = self.denote(condition, environment)?.into_boolean()?;
                return then(if holds { yes } else { no });
            }
            Form::Binary(operator) => {
                let Binary { left, right } = tree.view(term);
                return self.binary(*operator, left, right, environment);
            }
            Form::Unary(operator) => self.unary(*operator, tree.view(term), environment)?,
            Form::Project(index) => {
                let Unary { operand } = tree.view(term);
                let part = self.denote(operand, environment)?.part(*index as usize)?;
                self.force(&part)?
            }
            Form::SumCase | Form::ListCase => return self.case(form, parts, environment),
            Form::Sequence => {
                let Sequence { first, second } = tree.view(term);
                return self.denote(first, environment).and_then(|_| then(second));
            }
            Form::While => self.repetition(tree.view(term), environment)?,
            // A program that uses the store never gets here, and the last three are never written.
            Form::Free(_) | Form::Location(_) | Form::Ref | Form::Deref | Form::Assign => {
                return Err(Stop::Free(term));
            }
            Form::Defined(_)
            | Form::Closure(_)
            | Form::Elided
            | Form::Literal(_)
            | crate::syntax::full_forms!() => return Err(Stop::Free(term)),
        };
        Ok(Right::Value(value))
    }

    /// What is passed, bound or put into data: a value under the eager equations, and any element
    /// of `D` under the normal ones.
    pub fn operand(&mut self, term: TermId, environment: &Environment) -> Result<Meaning, Stop> {
        if self.eager {
            return self.denote(term, environment).map(Meaning::Known);
        }
        if let Some(meaning) = self.meaning_if_bound(term, environment) {
            return Ok(meaning.clone());
        }
        Ok(Deferred::Term(term, environment.clone()).into())
    }

    pub fn force(&mut self, meaning: &Meaning) -> Denoted {
        let cell = match meaning {
            Meaning::Known(value) => return Ok(value.clone()),
            Meaning::Deferred(cell) => cell,
        };
        let deferred = cell.borrow().clone();
        let value = match deferred {
            Deferred::Bottom => return Err(Stop::Bottom),
            Deferred::Done(value) => return Ok(value),
            Deferred::Term(term, environment) => self.denote(term, &environment),
            Deferred::Part(tuple, index) => self.nested(|semantics| {
                let part = semantics.force(&tuple)?.part(index)?;
                semantics.force(&part)
            }),
            Deferred::Iterate(function, times) => self.nested(|semantics| {
                let right = semantics.iterate(function, times)?;
                semantics.finish(right)
            }),
        }?;
        cell.replace(Deferred::Done(value.clone()));
        Ok(value)
    }

    /// `fⁿ⊥`. An eager function is strict, so there it is always `⊥`.
    pub fn iterate(&mut self, function: Value, times: u64) -> Result<Right, Stop> {
        let lower = times
            .checked_sub(1)
            .filter(|_| !self.eager)
            .ok_or(Stop::Bottom)?;
        self.step()?;
        self.apply(function.clone(), Deferred::Iterate(function, lower).into())
    }

    pub fn apply(&mut self, function: Value, argument: Meaning) -> Result<Right, Stop> {
        let tree = &self.program.tree;
        match function {
            Value::Function(code, environment) => {
                let environment = self.bind(
                    &tree.form(code).patterns()[0],
                    argument,
                    environment,
                    self.eager,
                )?;
                Ok(Right::Term(tree.body(code), environment))
            }
            Value::Undefined => Err(Stop::Bottom),
            Value::Integer(_) | Value::Boolean(_) | Value::Data(..) => Err(Stop::TypeError),
        }
    }

    fn bind_all(
        &mut self,
        patterns: &[Pattern],
        parts: &[TermId],
        outer: &Environment,
    ) -> Result<Right, Stop> {
        let meanings = self.operands(&parts[..patterns.len()], outer)?;
        let mut environment = outer.clone();
        for (pattern, meaning) in patterns.iter().zip(meanings) {
            environment = self.bind(pattern, meaning, environment, self.eager)?;
        }
        Ok(Right::Term(parts[patterns.len()], environment))
    }

    /// A tuple pattern abbreviates projections, which are taken `at_once` or when needed.
    pub fn bind(
        &mut self,
        pattern: &Pattern,
        meaning: Meaning,
        mut environment: Environment,
        at_once: bool,
    ) -> Result<Environment, Stop> {
        match pattern.bare() {
            Pattern::Name(_) => environment = environment.with(Entry::Bound(meaning)),
            Pattern::Tuple(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    let meaning = match at_once {
                        true => self.force(&meaning)?.part(index)?,
                        false => Deferred::Part(meaning.clone(), index).into(),
                    };
                    environment = deeper(|| self.bind(part, meaning, environment, at_once))?;
                }
            }
            Pattern::Wildcard | Pattern::Annotated(..) | Pattern::Test(..) => {}
        }
        Ok(environment)
    }

    fn operands(
        &mut self,
        terms: &[TermId],
        environment: &Environment,
    ) -> Result<Vec<Meaning>, Stop> {
        let mut meanings = Vec::with_capacity(terms.len());
        for &term in terms {
            meanings.push(self.operand(term, environment)?);
        }
        Ok(meanings)
    }

    fn case(
        &mut self,
        form: &Form,
        parts: &[TermId],
        environment: &Environment,
    ) -> Result<Right, Stop> {
        let (branch, contents) = match (form, self.denote(parts[0], environment)?) {
            (Form::ListCase, Value::Data(Constructor::Nil, contents)) => (1, contents),
            (Form::ListCase, Value::Data(Constructor::Cons, contents)) => (2, contents),
            (Form::SumCase, Value::Data(Constructor::Tag(tag), contents)) => {
                (tag as usize + 1, contents)
            }
            _ => return Err(Stop::TypeError),
        };
        let mut right = Right::Term(
            *parts.get(branch).ok_or(Stop::TypeError)?,
            environment.clone(),
        );
        for argument in contents.iter() {
            let function = self.nested(|semantics| semantics.finish(right))?;
            right = self.apply(function, argument.clone())?;
        }
        Ok(right)
    }

    /// Without a store every round is the same, so a loop that starts never ends.
    fn repetition(
        &mut self,
        While { condition, body }: While<TermId>,
        environment: &Environment,
    ) -> Denoted {
        if self.depth == 0 {
            return Err(Stop::Bottom);
        }
        match self.denote(condition, environment)?.into_boolean()? {
            true => self.denote(body, environment).and(Err(Stop::Bottom)),
            false => Ok(Value::data(Constructor::Tuple, Vec::new())),
        }
    }
}
