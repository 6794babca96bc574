//! Breakpoints and watches. Each has a cheap test on the step, which the machine runs as a trap,
//! and some have a dearer one on the redex itself.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::{
    calls::{Calls, binders_called, no_function},
    command::{Condition, Place},
    pattern::TermPattern,
    probe::Probe,
};
use crate::{
    language::Program,
    machine::{Code, Machine, Step, Trap, namings},
    syntax::{Form, Nature, Rule, Span, TermId, parts::Apply},
};

#[derive(Clone, Debug)]
pub struct Breakpoint {
    /// From 1, in the order in which they were set.
    pub number: usize,
    pub condition: Condition,
    /// The lines of the program that it belongs to, for the source pane.
    pub lines: Vec<usize>,
    test: Arc<Test>,
    pub(super) only_if: Option<Arc<Probe>>,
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
        let test = match &condition.place {
            Place::Call(name) => {
                let binders = binders_called(program, name);
                let places = binders
                    .iter()
                    .map(|&binder| program.tree.binder(binder).span);
                let places = places.filter(|span| span.is_in_file()).take(100);
                lines.extend(places.map(|span| program.line_of(span)));
                Test::Call(Calls::of(program, &binders).ok_or_else(|| no_function(program, name))?)
            }
            Place::Rule(rule) => Test::Rule(*rule),
            Place::Line(line) => {
                let span = program.source.line_span(*line).ok_or_else(|| {
                    let last = program.source.text.lines().count();
                    format!("there is no line {line}; the program has lines 1 to {last}")
                })?;
                lines.push(*line);
                Test::Line(span)
            }
            Place::Redex(text) => {
                let pattern = TermPattern::read(text, program)?;
                let calls = function_in(&pattern)
                    .and_then(|name| Calls::of(program, &binders_called(program, name)));
                Test::Redex(pattern, calls)
            }
            Place::Watch { location, value } => {
                let value = value.as_ref().map(|text| TermPattern::read(text, program));
                Test::Watch(find_location(machine, location)?, value.transpose()?)
            }
        };
        let only_if = condition
            .only_if
            .as_ref()
            .map(|text| Probe::read(text, program).map(Arc::new))
            .transpose()?;
        Ok(Self {
            number,
            condition,
            lines,
            test: Arc::new(test),
            only_if,
        })
    }

    /// Whether its condition sees the parameters of the function that is entered.
    pub(super) fn is_at_entry(&self) -> bool {
        matches!(*self.test, Test::Call(_)) && self.only_if.is_some()
    }

    /// Why it can never stop the run, if that can be told from the program.
    pub(super) fn doubt(&self, program: &Program) -> Option<String> {
        match (&*self.test, &self.condition.place) {
            (Test::Line(span), Place::Line(line)) => {
                let starts = Vec::from_iter(redex_starts(program));
                starts
                    .iter()
                    .all(|start| !span.bytes().contains(&(*start as usize)))
                    .then(|| {
                        let nearest = starts
                            .iter()
                            .filter(|&&it| it < span.start)
                            .max()
                            .or(starts.iter().min());
                        let nearest = nearest.map(|&it| {
                            format!(
                                "; the nearest line with one is {}",
                                program.source.position(it).0
                            )
                        });
                        format!(
                            "no redex starts on line {line}{}",
                            nearest.unwrap_or_default()
                        )
                    })
            }
            (Test::Rule(rule), _) => program.rules().all(|it| it != *rule).then(|| {
                format!(
                    "the `{}` dialect has no rule `{rule}`",
                    program.dialect.name()
                )
            }),
            (Test::Redex(pattern, _), _) | (Test::Watch(_, Some(pattern)), _) => {
                let is_known = |name: &str| {
                    let stem = name
                        .trim_end_matches(|it: char| it.is_ascii_digit() || it == '\'')
                        .trim_end_matches('_');
                    ["", "ref", "cell"].contains(&stem)
                        || has_name(program, name)
                        || has_name(program, stem)
                };
                let unknown = pattern.tree.free_names().find(|name| !is_known(name));
                let is_value = matches!(
                    pattern.tree.form(pattern.root).facts().nature,
                    Nature::Constant | Nature::Function | Nature::Data
                );
                let is_no_redex = is_value && matches!(*self.test, Test::Redex(..));
                unknown
                    .map(|name| format!("the program has no name `{name}`"))
                    .or(is_no_redex.then(|| "a term of that form is never a redex".to_owned()))
            }
            _ => None,
        }
    }

    /// Whether it stops before the machine's next step, its condition aside.
    pub(super) fn stops(&self, machine: &Machine) -> bool {
        let Some(step) = machine.status().next_step() else {
            return false;
        };
        (self.is_at_entry() || self.test.may_stop(&step, machine.code().program()))
            && match &*self.test {
                Test::Call(_) if self.is_at_entry() => {
                    matches!((&self.condition.place, machine.entered()), (Place::Call(wanted), Some(name)) if wanted.nfc().eq(name.chars()))
                }
                Test::Redex(pattern, _) if pattern.matches_call(machine) => true,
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
pub(super) fn trap_for(breakpoints: &[Breakpoint], code: &Arc<Code>) -> Trap {
    let tests = Vec::from_iter(
        breakpoints
            .iter()
            .map(|each| (each.test.clone(), each.is_at_entry())),
    );
    let code = code.clone();
    Trap {
        rules: tests
            .iter()
            .fold(0, |rules, (test, _)| rules | test.rules()),
        catches: Arc::new(move |step| {
            tests.iter().any(|(test, is_at_entry)| match is_at_entry {
                true => code.functions().may_enter(step).is_some(),
                false => test.may_stop(step, code.program()),
            })
        }),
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

pub(super) fn has_name(program: &Program, name: &str) -> bool {
    let mut others = program
        .tree
        .free_names()
        .chain(program.locations.iter().map(|it| &it.name))
        .chain(&program.toplevel.offered_names);
    others.any(|it| **it == *name) || !binders_called(program, name).is_empty()
}

/// Where in the file each node starts that a step can come from.
fn redex_starts(program: &Program) -> impl Iterator<Item = u32> {
    let tree = &program.tree;
    let unfolded = namings(program)
        .filter(|it| it.is_defined && tree.form(it.term).facts().nature != Nature::Function);
    let unfolded = FxHashSet::from_iter(unfolded.map(|it| Form::Variable(it.binder)));
    // When guards fail, what is left of their function is matched.
    let has_guard = |term: TermId| {
        tree.parts(term)
            .iter()
            .any(|&it| tree.form(it).parameters().1.is_some())
    };
    let may_step = move |&term: &TermId| {
        !tree.form(term).facts().rules().is_empty()
            || unfolded.contains(tree.form(term))
            || has_guard(term)
    };
    tree.every_term()
        .filter(may_step)
        .map(|it| tree.span(it))
        .filter(|it| it.is_in_file())
        .map(|it| it.start)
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

pub(super) fn choices(names: &[&str]) -> String {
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
