//! Which premises the courses' big-step rules have.

use super::reading::Reading;
use crate::{
    machine::{Machine, Rule, Step},
    syntax::{BinaryOperator, Form, Program, Strategy, TermId},
};

pub fn data_rule(form: &Form) -> Option<&'static str> {
    match form {
        Form::Tuple => Some("tuple"),
        Form::Tag(_) => Some("tag"),
        Form::Cons => Some("cons"),
        _ => None,
    }
}

/// How many of a form's parts, from the first, the strategy evaluates before it is done with it.
pub fn operand_count(machine: &Machine, reading: &Reading, term: Option<TermId>) -> usize {
    let is_strict = machine.strategy() == Strategy::Strict;
    let first = reading.form(reading.part(term, 0));
    match reading.form(term) {
        Form::Tuple | Form::Tag(_) | Form::Cons => reading.parts(term).len(),
        Form::Let(patterns) if is_strict => patterns.len(),
        Form::Apply if is_strict => 2,
        Form::Binary(operator) if stops_early(machine, *operator) => 1,
        // The operands after a blocked one are not evaluated.
        Form::Binary(_) | Form::Assign => match first {
            Form::Integer(_) | Form::Boolean(_) | Form::Location(_) => 2,
            _ => 1,
        },
        Form::Unary(_) | Form::If | Form::Project(_) | Form::SumCase | Form::ListCase => 1,
        Form::Apply | Form::Sequence | Form::Ref | Form::Deref => 1,
        _ => 0,
    }
}

fn stops_early(machine: &Machine, operator: BinaryOperator) -> bool {
    match operator {
        BinaryOperator::And | BinaryOperator::Or => {
            machine.strategy() != Strategy::Strict
                && !machine.code().program().dialect.evaluates_both_sides()
        }
        other => other.is_connective(),
    }
}

/// Whether what the redex becomes is a premise even if it is a value already.
pub fn result_is_premise(machine: &Machine, reading: &Reading, rule: Rule) -> bool {
    let redex = reading.snapshot.redex;
    match (rule, reading.form(redex)) {
        // What `true && b` becomes is its other operand.
        (Rule::Op, Form::Binary(operator)) if stops_early(machine, *operator) => {
            let goes_on = matches!(operator, BinaryOperator::And | BinaryOperator::AndAlso);
            *reading.form(reading.part(redex, 0)) == Form::Boolean(goes_on)
        }
        (Rule::Op | Rule::Ref | Rule::Deref | Rule::Assign, _) => false,
        (Rule::Proj, _) => machine.strategy() != Strategy::Strict,
        _ => true,
    }
}

pub fn applies_equation(program: &Program, reading: &Reading, term: Option<TermId>) -> bool {
    let (Form::Apply, Form::Defined(name)) =
        (reading.form(term), reading.form(reading.part(term, 0)))
    else {
        return false;
    };
    program
        .equations
        .iter()
        .any(|equation| program.tree.binder(equation.name).name == *name)
}

/// The `fun` of an equation, if the step calls one.
pub fn called_equation(program: &Program, step: Step) -> Option<TermId> {
    let is_equation = |function: &TermId| {
        program
            .equations
            .iter()
            .any(|equation| equation.term == *function)
    };
    step.function
        .filter(|_| step.rule == Rule::Call)
        .filter(is_equation)
}

/// The `fun` of the parameter that an equation writes after that of `function`.
pub fn next_parameter(program: &Program, function: TermId) -> Option<TermId> {
    let tree = &program.tree;
    let next = *tree.parts(function).first()?;
    let equation = program
        .equations
        .iter()
        .rfind(|equation| tree.span(equation.term).start <= tree.span(function).start)?;
    let from_name = tree.binder(equation.name).span.start as usize..tree.span(next).start as usize;
    let is_left_of_sign = !program.source.text.get(from_name)?.contains(['=', '≡']);
    (is_left_of_sign && matches!(tree.form(next), Form::Fun(_))).then_some(next)
}
