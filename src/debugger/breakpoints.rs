//! Breakpoints and watches. Each has a cheap test on the step, which the machine runs as a trap,
//! and some have a dearer one on the redex itself.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::{
    calls::{Calls, binders_called, function_names},
    command::Condition,
    pattern::TermPattern,
};
use crate::{
    language::Program,
    machine::{Machine, Step, Trap},
    syntax::{Form, Rule, Span, parts::Apply},
};

#[derive(Clone, Debug)]
pub struct Breakpoint {
    /// From 1, in the order in which they were set.
    pub number: usize,
    pub condition: Condition,
    /// The lines of the program that it belongs to, for the source pane.
    pub lines: Vec<usize>,
    test: Arc<Test>,
}

#[derive(Debug)]
enum Test {
    Call(Calls),
    Rule(Rule),
    Line(Span),
    /// With the calls of the function that the pattern applies, if the program names it.
    Redex(TermPattern, Option<Calls>),
    Watch(u32, Option<TermPattern>),
}

impl Breakpoint {
    pub(super) fn new(
        number: usize,
        condition: Condition,
        machine: &Machine,
    ) -> Result<Self, String> {
        let program = machine.code().program();
        let mut lines = Vec::new();
        let test = match &condition {
            Condition::Call(name) => {
                let binders = binders_called(program, name);
                let places = binders
                    .iter()
                    .map(|&binder| program.tree.binder(binder).span);
                let places = places.filter(|span| span.is_in_file()).take(100);
                lines.extend(places.map(|span| program.line_of(span)));
                Test::Call(Calls::of(program, &binders).ok_or_else(|| no_function(program, name))?)
            }
            Condition::Rule(rule) => Test::Rule(*rule),
            Condition::Line(line) => {
                let span = program.source.line_span(*line).ok_or_else(|| {
                    let last = program.source.text.lines().count();
                    format!("there is no line {line}; the program has lines 1 to {last}")
                })?;
                lines.push(*line);
                Test::Line(span)
            }
            Condition::Redex(text) => {
                let pattern = TermPattern::read(text, program)?;
                let calls = function_in(&pattern)
                    .and_then(|name| Calls::of(program, &binders_called(program, name)));
                Test::Redex(pattern, calls)
            }
            Condition::Watch { location, value } => {
                let value = value.as_ref().map(|text| TermPattern::read(text, program));
                Test::Watch(find_location(machine, location)?, value.transpose()?)
            }
        };
        Ok(Self {
            number,
            condition,
            lines,
            test: Arc::new(test),
        })
    }

    /// Whether it stops before the machine's next step.
    pub(super) fn stops(&self, machine: &Machine) -> bool {
        let Some(step) = machine.status().next_step() else {
            return false;
        };
        self.test.may_stop(&step, machine.code().program())
            && match &*self.test {
                // A name bound by `let` has been replaced by its `fun`.
                Test::Redex(pattern, Some(calls)) if calls.include(&step) => {
                    let Apply { argument, .. } = pattern.tree.view(pattern.root);
                    pattern.matches(argument, machine, Some(1))
                }
                Test::Call(calls) => !calls.was_called_already(&step, machine.strategy()),
                Test::Redex(pattern, _) => pattern.matches(pattern.root, machine, None),
                Test::Watch(_, Some(value)) => {
                    let is_call = !machine.code().program().dialect.facts().is_calculus;
                    value.matches(value.root, machine, Some(if is_call { 2 } else { 1 }))
                }
                Test::Rule(_) | Test::Line(_) | Test::Watch(_, None) => true,
            }
    }
}

/// Catches every step that one of the breakpoints may stop before.
pub(super) fn trap_for(breakpoints: &[Breakpoint], program: &Arc<Program>) -> Trap {
    let tests: Vec<Arc<Test>> = breakpoints.iter().map(|each| each.test.clone()).collect();
    let program = program.clone();
    Trap {
        rules: tests.iter().fold(0, |rules, test| rules | test.rules()),
        catches: Arc::new(move |step| tests.iter().any(|test| test.may_stop(step, &program))),
        from: 0,
    }
}

impl Test {
    fn rules(&self) -> u32 {
        match self {
            Self::Call(_) => Rule::Beta.bit() | Rule::Call.bit() | Rule::Copy.bit(),
            Self::Rule(rule) => rule.bit(),
            Self::Line(_) | Self::Redex(..) => u32::MAX,
            Self::Watch(..) => Rule::Assign.bit(),
        }
    }

    fn may_stop(&self, step: &Step, program: &Program) -> bool {
        match self {
            Self::Call(calls) => self.rules() & step.rule.bit() != 0 && calls.include(step),
            Self::Rule(rule) => step.rule == *rule,
            Self::Line(line) => {
                let span = program.tree.span(step.source);
                span.is_in_file() && (line.start..line.end).contains(&span.start)
            }
            Self::Redex(pattern, _) => may_be(
                pattern.tree.form(pattern.root),
                step,
                program.tree.form(step.source),
            ),
            Self::Watch(location, _) => {
                step.rule == Rule::Assign && step.location == Some(*location)
            }
        }
    }
}

/// Whether the step's redex can have the wanted form at its top.
fn may_be(wanted: &Form, step: &Step, source: &Form) -> bool {
    match (wanted, step.rule) {
        (Form::Free(_), _) | (_, Rule::Lift) => true,
        (_, Rule::Op) => wanted == source,
        (Form::Call, Rule::Raise) => true,
        (_, rule) => wanted.facts().rules().contains(&rule),
    }
}

fn function_in(pattern: &TermPattern) -> Option<&str> {
    match (
        pattern.tree.form(pattern.root),
        pattern.tree.parts(pattern.root),
    ) {
        (Form::Apply, &[function, _]) => pattern.tree.free_name(function).map(|name| &**name),
        _ => None,
    }
}

fn no_function(program: &Program, name: &str) -> String {
    format!(
        "the program names no function `{name}`{}",
        choices(&function_names(program))
    )
}

pub(super) fn find_location(machine: &Machine, name: &str) -> Result<u32, String> {
    machine
        .location_called(&name.nfc().collect::<String>())
        .ok_or_else(|| {
            let named = machine
                .code()
                .program()
                .locations
                .iter()
                .map(|location| &*location.name);
            let choices = choices(&named.collect::<Vec<_>>());
            format!("there is no location `{name}`{choices}; `ref` makes ref1, ref2 and so on")
        })
}

fn choices(names: &[&str]) -> String {
    match names.len() {
        0 => String::new(),
        1..=20 => format!("; it has {}", names.join(", ")),
        count => format!(
            "; it has {} and {} more",
            names[..20].join(", "),
            count - 20
        ),
    }
}
