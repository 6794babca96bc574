//! The big-step rules with environments, by value and by name, under either scope.

use super::{
    Evaluated, Evaluator, Stop,
    values::{Environment, Value, ValueId},
};
use crate::{
    analysis::derivation::premises::next_parameter,
    language::case_of,
    machine::arithmetic::{self, Answer},
    syntax::{
        BinaryOperator, Constructor, Form, Literal, Pattern, Rule, TermId, UnaryOperator, deeper,
    },
};

impl Evaluator<'_> {
    /// Derives the premises of the innermost open judgement, and gives its value.
    pub(super) fn by_rule(&mut self, term: TermId, scope: Environment) -> Evaluated {
        let tree = &self.program.tree;
        let (form, parts) = (tree.form(term), tree.parts(term));
        match form {
            Form::Literal(_) | Form::Location(_) => {
                self.name_rule("value", case_of(form));
                Ok(self.suspend(term, scope))
            }
            Form::Fun(_) => {
                self.name_rule("fun", "");
                Ok(self.suspend(term, scope))
            }
            Form::Variable(_) | Form::Free(_) => {
                let value = self.look_up(term, scope)?;
                let is_unfolded = matches!(self.values.get(value), Value::Definition(code, _)
                    if !matches!(tree.form(*code), Form::Fun(_)));
                if !is_unfolded {
                    self.name_rule("var", "");
                }
                self.force(value)
            }
            Form::Construct(constructor) if self.is_strict && !parts.is_empty() => {
                let parts = self.arguments(parts, scope)?;
                self.name_rule(form.facts().name, "");
                Ok(self.values.add(Value::Data(constructor.clone(), parts)))
            }
            Form::Construct(_) => {
                self.name_rule("value", "");
                Ok(self.suspend(term, scope))
            }
            Form::Apply => match self.equation_called(term, scope) {
                Some((function, arguments)) => self.call(function, &arguments, scope),
                None => {
                    let function = self.evaluate(parts[0], scope)?;
                    self.apply(function, scope, |this| this.argument(parts[1], scope))
                }
            },
            Form::Let(patterns) => {
                let values = self.arguments(&parts[..patterns.len()], scope)?;
                let mut inner = scope;
                for (pattern, value) in patterns.iter().zip(values) {
                    inner = self.bind(pattern, value, inner, self.is_strict)?;
                }
                self.step(Rule::Let, "")?;
                self.evaluate(tree.body(term), inner)
            }
            Form::LetRec(_) => {
                self.step(Rule::LetRec, "")?;
                let inner = self.define(term, scope)?;
                self.evaluate(tree.body(term), inner)
            }
            Form::Rec => {
                self.step(Rule::Rec, "")?;
                let function = self.evaluate(parts[0], scope)?;
                self.apply(function, scope, |this| this.argument(term, scope))
            }
            Form::If => {
                let truth = self.truth(parts[0], scope)?;
                self.step(Rule::If, if truth { "true" } else { "false" })?;
                self.evaluate(parts[if truth { 1 } else { 2 }], scope)
            }
            Form::Binary(operator) if operator.is_connective() => {
                self.connect(*operator, term, scope)
            }
            Form::Binary(operator) => self.operate(*operator, term, scope),
            Form::Unary(operator) => {
                let result = match (operator, self.constant(parts[0], scope)?) {
                    (UnaryOperator::Negate, Literal::Integer(number)) => Literal::Integer(-number),
                    (UnaryOperator::Not, Literal::Boolean(truth)) => Literal::Boolean(!truth),
                    _ => return Err(Stop::Stuck),
                };
                self.step(Rule::Op, case_of(form))?;
                Ok(self.literal(result))
            }
            Form::Project(index) => {
                let tuple = self.evaluate(parts[0], scope)?;
                self.project(tuple, *index)
            }
            Form::SumCase | Form::ListCase => self.choose(term, scope),
            Form::Ref => {
                let value = self.evaluate(parts[0], scope)?;
                self.step(Rule::Ref, "")?;
                self.allocate(value)
            }
            Form::Deref => {
                let slot = self.slot(parts[0], scope)?;
                self.step(Rule::Deref, "")?;
                self.force(self.store[slot].1)
            }
            Form::Assign => {
                let slot = self.slot(parts[0], scope)?;
                let value = self.evaluate(parts[1], scope)?;
                self.step(Rule::Assign, "")?;
                self.store[slot].1 = value;
                self.show_store();
                Ok(match self.program.dialect.facts().assignment_gives_value {
                    true => value,
                    false => self.tuple(Vec::new()),
                })
            }
            Form::Sequence => {
                self.evaluate(parts[0], scope)?;
                self.step(Rule::Seq, "")?;
                self.evaluate(parts[1], scope)
            }
            Form::While => {
                self.step(Rule::While, "")?;
                let goes_on = self.truth(parts[0], scope)?;
                self.step(Rule::If, "")?;
                if !goes_on {
                    return Ok(self.tuple(Vec::new()));
                }
                self.evaluate(parts[1], scope)?;
                self.step(Rule::Seq, "")?;
                self.evaluate(term, scope)
            }
            Form::Error
            | Form::TypeError
            | Form::Defined(_)
            | Form::Closure(_)
            | Form::Elided
            | crate::syntax::full_forms!() => Err(Stop::Stuck),
        }
    }

    /// What code stands for before anything in it is evaluated.
    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "the other forms have work to do"
    )]
    pub(super) fn suspend(&mut self, term: TermId, scope: Environment) -> ValueId {
        let tree = &self.program.tree;
        let value = match tree.form(term) {
            Form::Literal(literal) => Value::Literal(literal.clone()),
            Form::Location(name) => Value::Location(name.clone()),
            Form::Fun(_) => Value::Closure(term, scope.filter(|_| !self.is_dynamic)),
            Form::Variable(_) if let Ok(value) = self.look_up(term, scope) => return value,
            Form::Construct(constructor) => {
                let parts = tree.parts(term).iter();
                let parts = parts.map(|&part| deeper(|| self.suspend(part, scope)));
                Value::Data(constructor.clone(), parts.collect())
            }
            _ => Value::Suspended(term, scope),
        };
        self.values.add(value)
    }

    /// Evaluates what was bound unevaluated, as a premise.
    fn force(&mut self, value: ValueId) -> Evaluated {
        match *self.values.get(value) {
            Value::Suspended(term, scope) => self.evaluate(term, scope),
            Value::Part(whole, index) => {
                let tuple = deeper(|| self.force(whole))?;
                self.project(tuple, index)
            }
            Value::Definition(term, letrec) => {
                let scope =
                    letrec.map_or(Ok(None), |(letrec, around)| self.define(letrec, around))?;
                if matches!(self.program.tree.form(term), Form::Fun(_)) {
                    return Ok(self.suspend(term, scope));
                }
                self.step(Rule::Unfold, "")?;
                self.evaluate(term, scope)
            }
            Value::Literal(_)
            | Value::Location(_)
            | Value::Data(..)
            | Value::Closure(..)
            | Value::Binding(..) => Ok(value),
        }
    }

    fn look_up(&mut self, variable: TermId, scope: Environment) -> Evaluated {
        let (tree, is_dynamic) = (&self.program.tree, self.is_dynamic);
        let name = tree.name(variable).ok_or(Stop::Stuck)?;
        let is_meant = |binder| match is_dynamic {
            true => tree.binder(binder).name == *name,
            false => *tree.form(variable) == Form::Variable(binder),
        };
        if let Some((_, value)) = self.values.bindings(scope).find(|it| is_meant(it.0)) {
            return Ok(value);
        }
        match self.program.equations.iter().find(|it| is_meant(it.name)) {
            Some(equation) => Ok(self.values.add(Value::Definition(equation.term, None))),
            None if is_dynamic || self.program.conventions().free_names_are_unbound => {
                Err(Stop::Stuck)
            }
            None => Err(Stop::Free(name.clone())),
        }
    }

    /// With `is_evaluated`, a value must have the parts that the pattern takes.
    fn bind(
        &mut self,
        pattern: &Pattern,
        value: ValueId,
        mut scope: Environment,
        is_evaluated: bool,
    ) -> Result<Environment, Stop> {
        if let Some(binder) = pattern.name() {
            return Ok(Some(self.values.add(Value::Binding(binder, value, scope))));
        }
        for (pattern, index) in pattern.parts().unwrap_or_default().iter().zip(0..) {
            let part = match self.part(value, index) {
                Some(part) => part,
                None if is_evaluated => return Err(Stop::Stuck),
                None => self.values.add(Value::Part(value, index)),
            };
            scope = deeper(|| self.bind(pattern, part, scope, is_evaluated))?;
        }
        Ok(scope)
    }

    /// The environment inside a `letrec`.
    fn define(&mut self, letrec: TermId, around: Environment) -> Result<Environment, Stop> {
        let mut scope = around;
        for (pattern, term) in self.program.tree.bindings(letrec) {
            let definition = self
                .values
                .add(Value::Definition(term, Some((letrec, around))));
            scope = self.bind(pattern, definition, scope, false)?;
        }
        Ok(scope)
    }

    fn argument(&mut self, term: TermId, scope: Environment) -> Evaluated {
        match self.is_strict {
            true => self.evaluate(term, scope),
            false => Ok(self.suspend(term, scope)),
        }
    }

    fn arguments(&mut self, terms: &[TermId], scope: Environment) -> Result<Vec<ValueId>, Stop> {
        terms
            .iter()
            .map(|&term| self.argument(term, scope))
            .collect()
    }

    /// The body is evaluated in the closure's environment, or under dynamic scope in the caller's.
    fn apply(
        &mut self,
        function: ValueId,
        caller: Environment,
        argument: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated {
        let &Value::Closure(code, captured) = self.values.get(function) else {
            return Err(Stop::Stuck);
        };
        let (tree, argument) = (&self.program.tree, argument(self)?);
        let outer = if self.is_dynamic { caller } else { captured };
        let inner = self.bind(
            &tree.form(code).patterns()[0],
            argument,
            outer,
            self.is_strict,
        )?;
        self.step(Rule::Beta, "")?;
        self.evaluate(tree.body(code), inner)
    }

    /// The `fun` of the equation that `term` gives some of its parameters, and those arguments.
    fn equation_called(
        &mut self,
        term: TermId,
        scope: Environment,
    ) -> Option<(TermId, Vec<TermId>)> {
        let (program, mut head, mut arguments) = (self.program, term, Vec::new());
        while *program.tree.form(head) == Form::Apply {
            arguments.push(program.tree.parts(head)[1]);
            head = program.tree.parts(head)[0];
        }
        arguments.reverse();
        let named = self.look_up(head, scope).ok()?;
        let &Value::Definition(function, None) = self.values.get(named) else {
            return None;
        };
        let first = Some(function).filter(|it| matches!(program.tree.form(*it), Form::Fun(_)));
        // Under dynamic scope, the function that a first argument gives does not remember it.
        let next = |it: &TermId| next_parameter(program, *it).filter(|_| !self.is_dynamic);
        let parameters = std::iter::successors(first, next).count();
        (arguments.len() <= parameters).then_some((function, arguments))
    }

    /// An equation has no premise for its name, and one for each argument.
    fn call(&mut self, mut code: TermId, arguments: &[TermId], scope: Environment) -> Evaluated {
        let (tree, mut inner) = (&self.program.tree, scope.filter(|_| self.is_dynamic));
        for &argument in arguments {
            let parameter = &tree.form(code).patterns()[0];
            let takes_several = parameter.parts().is_some_and(|parts| parts.len() > 1);
            let value = if takes_several && *tree.form(argument) == Form::TUPLE {
                let parts = self.arguments(tree.parts(argument), scope)?;
                self.tuple(parts)
            } else {
                self.argument(argument, scope)?
            };
            inner = self.bind(parameter, value, inner, self.is_strict)?;
            self.step(Rule::Call, "")?;
            code = tree.body(code);
        }
        self.evaluate(code, inner)
    }

    /// `sumcase` and `listcase` apply the chosen branch to each part of their subject in turn.
    fn choose(&mut self, term: TermId, scope: Environment) -> Evaluated {
        let (form, parts) = (self.program.tree.form(term), self.program.tree.parts(term));
        let subject = self.evaluate(parts[0], scope)?;
        let Value::Data(constructor, fields) = self.values.get(subject).clone() else {
            return Err(Stop::Stuck);
        };
        let (rule, index) = match (*form == Form::SumCase, constructor) {
            (true, Constructor::Tag(index)) => (Rule::SumCase, index as usize),
            (false, Constructor::Nil) => (Rule::ListCase, 0),
            (false, Constructor::Cons) => (Rule::ListCase, 1),
            _ => return Err(Stop::Stuck),
        };
        let branch = *parts.get(index + 1).ok_or(Stop::Stuck)?;
        self.step(rule, "")?;
        let mut value = self.evaluate(branch, scope)?;
        for field in fields {
            value = self.apply(value, scope, |_| Ok(field))?;
        }
        Ok(value)
    }

    fn connect(&mut self, operator: BinaryOperator, term: TermId, scope: Environment) -> Evaluated {
        let (parts, case) = (
            self.program.tree.parts(term),
            case_of(&Form::Binary(operator)),
        );
        let left = self.truth(parts[0], scope)?;
        let goes_on = left == operator.is_conjunction();
        if self.program.needs_both_sides(operator, self.is_strict) {
            let right = self.truth(parts[1], scope)?;
            self.step(Rule::Op, case)?;
            return Ok(self.literal(Literal::Boolean(if goes_on { right } else { left })));
        }
        self.step(Rule::Op, case)?;
        match goes_on {
            true => self.evaluate(parts[1], scope),
            false => Ok(self.literal(Literal::Boolean(left))),
        }
    }

    fn operate(&mut self, operator: BinaryOperator, term: TermId, scope: Environment) -> Evaluated {
        let parts = self.program.tree.parts(term);
        let left = self.constant(parts[0], scope)?;
        if matches!(left, Literal::Boolean(_)) && !operator.is_equality() {
            return Err(Stop::Stuck);
        }
        let result = match (left, self.constant(parts[1], scope)?) {
            (Literal::Integer(left), Literal::Integer(right)) => {
                match arithmetic::binary(operator, &left, &right).map_err(|_| Stop::Stuck)? {
                    Answer::Integer(number) => Literal::Integer(number),
                    Answer::Boolean(truth) => Literal::Boolean(truth),
                }
            }
            (Literal::Boolean(left), Literal::Boolean(right)) => {
                Literal::Boolean((left == right) == (operator == BinaryOperator::Equal))
            }
            _ => return Err(Stop::Stuck),
        };
        self.step(Rule::Op, case_of(&Form::Binary(operator)))?;
        Ok(self.literal(result))
    }

    fn project(&mut self, tuple: ValueId, index: u32) -> Evaluated {
        let part = self.part(tuple, index).ok_or(Stop::Stuck)?;
        self.step(Rule::Proj, "")?;
        deeper(|| self.force(part))
    }

    fn part(&self, tuple: ValueId, index: u32) -> Option<ValueId> {
        let Value::Data(Constructor::Tuple, parts) = self.values.get(tuple) else {
            return None;
        };
        parts.get(index as usize).copied()
    }

    fn tuple(&mut self, parts: Vec<ValueId>) -> ValueId {
        self.values.add(Value::Data(Constructor::Tuple, parts))
    }

    fn constant(&mut self, term: TermId, scope: Environment) -> Result<Literal, Stop> {
        let value = self.evaluate(term, scope)?;
        let Value::Literal(literal) = self.values.get(value) else {
            return Err(Stop::Stuck);
        };
        Ok(literal.clone())
    }

    fn truth(&mut self, term: TermId, scope: Environment) -> Result<bool, Stop> {
        let Literal::Boolean(truth) = self.constant(term, scope)? else {
            return Err(Stop::Stuck);
        };
        Ok(truth)
    }

    /// The place in the store of the location that `term` evaluates to.
    fn slot(&mut self, term: TermId, scope: Environment) -> Result<usize, Stop> {
        let value = self.evaluate(term, scope)?;
        let Value::Location(name) = self.values.get(value) else {
            return Err(Stop::Stuck);
        };
        self.store
            .iter()
            .position(|slot| slot.0 == *name)
            .ok_or(Stop::Stuck)
    }
}
