//! Which premises the courses' big-step rules have.

use super::reading::Reading;
use crate::{
    language::{Program, case_of},
    machine::{Machine, Step},
    syntax::{BinaryOperator, Demand, Form, Literal, Nature, Rule, Strategy, Sugar, TermId},
};

/// For a form that can become a value with no step: data, or a call with too few arguments.
pub fn value_rule(form: &Form) -> Option<&'static str> {
    if *form == Form::Call {
        Some("partial")
    } else {
        form.is_data().then(|| form.facts().name)
    }
}

/// The case of a redex, where that of an `if` is its condition.
pub fn case_of_redex(reading: &Reading) -> &'static str {
    let redex = reading.snapshot.redex;
    match (reading.form(redex), reading.form(reading.part(redex, 0))) {
        (Form::If, Form::Literal(Literal::Boolean(true))) => "true",
        (Form::If, Form::Literal(Literal::Boolean(false))) => "false",
        (form, _) => case_of(form),
    }
}

/// How many of a form's parts, from the first, the strategy evaluates before it is done with it.
pub fn operand_count(machine: &Machine, reading: &Reading, term: Option<TermId>) -> usize {
    let form = reading.form(term);
    let is_by_value = machine.strategy() == Strategy::Strict || form.is_data();
    let is_blocked = reading.form(reading.part(term, 0)).facts().nature != Nature::Constant;
    let has_both_sides = matches!(form, Form::Binary(operator) if !stops_early(machine, *operator));
    let parts = form.facts().parts(reading.parts(term).len()).enumerate();
    let operands = parts.take_while(|(index, part)| match part.demand {
        // The operands after a blocked one are not evaluated.
        Demand::Needed => *index == 0 || !is_blocked,
        Demand::Chosen => has_both_sides && !is_blocked,
        Demand::ByValue => is_by_value,
        Demand::Later => false,
    });
    operands.count()
}

fn stops_early(machine: &Machine, operator: BinaryOperator) -> bool {
    let is_strict = machine.strategy() == Strategy::Strict;
    operator.is_connective()
        && !machine
            .code()
            .program()
            .needs_both_sides(operator, is_strict)
}

/// Whether what the redex becomes is a premise even if it is a value already.
pub fn result_is_premise(machine: &Machine, reading: &Reading, rule: Rule) -> bool {
    let redex = reading.snapshot.redex;
    match (rule, reading.form(redex)) {
        // What `true && b` becomes is its other operand.
        (Rule::Op, Form::Binary(operator)) if stops_early(machine, *operator) => {
            let goes_on = operator.is_conjunction();
            *reading.form(reading.part(redex, 0)) == Form::Literal(Literal::Boolean(goes_on))
        }
        (Rule::Op | Rule::Ref | Rule::Deref | Rule::Assign | Rule::Print, _) => false,
        (Rule::Try, _) => reading.parts(redex).len() > 2,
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
        .any(|equation| program.tree.binder(equation.name).name == *name.text())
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
    let next = program.tree.body(function);
    (program.tree.sugar(next) == Some(Sugar::Parameter)).then_some(next)
}
