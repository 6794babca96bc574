//! Derivations of evaluation: the big step `e ⇓ v`, the same with environments, and one small step.
//!
//! `follow` and `small_step` are put together from the steps that the machine takes, and write no
//! rule again. `environments` has rules of its own, since the machine takes no step for a variable.

mod environments;
mod follow;
mod premises;
mod reading;
mod small_step;

use std::sync::Arc;

use super::fold::Folds;
use crate::{
    debugger::{Debugger, Settings, grouped},
    language::Evaluation,
    machine::{Machine, Scope, Status, View},
    print::Style,
    syntax::{Name, Strategy},
};

/// The rule of a judgement that is among those which wait for it.
const REPEATS: &str = "repeats";

/// Names, each with what it stands for as text.
pub type Table = Arc<[(Name, String)]>;

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub max_steps: u64,
    /// Longer terms are cut; 0 for no limit.
    pub max_chars: usize,
    /// The most bytes that all the judgements together may print as. This bounds time and memory.
    pub max_text: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Judgement {
    /// The newest binding first, in a derivation with environments.
    pub environment: Option<Table>,
    pub term: String,
    pub store: Table,
    /// `None` on the open branch.
    pub result: Option<(Arc<str>, Table)>,
    /// A rule of reduction, `value`, `tuple`, `tag`, `cons` or `blocked`; for a frame, its form;
    /// for a culprit, the outcome. `None` where the derivation stopped before the rule was settled.
    rule: Option<&'static str>,
    /// What courses split the rule by, such as its operator; for a frame, the part that steps.
    case: &'static str,
    /// The step of the reduction at which the term starts to be evaluated.
    pub step: u64,
    /// Indices into `Derivation::judgements`.
    pub premises: Vec<usize>,
}

#[derive(Clone)]
pub struct Derivation {
    /// The root first, and each judgement before its premises.
    pub judgements: Vec<Judgement>,
    /// The step of the reduction at which the derivation ends.
    pub steps: u64,
    /// `Ready` only after a small step.
    pub status: Status,
    /// Whether it stopped at `Bounds::max_text`.
    pub is_too_long: bool,
    /// Whether a term was shortened.
    pub cut: bool,
    /// Why it substitutes, if environments were asked for.
    pub warning: Option<String>,
    pub is_small_step: bool,
    has_store: bool,
    notation: Evaluation,
}

/// What every kind of derivation is written with.
struct Page<'a> {
    style: &'a Style,
    folds: Option<Folds>,
    bounds: Bounds,
}

impl<'a> Page<'a> {
    fn new(machine: &Machine, settings: &Settings, style: &'a Style, mut bounds: Bounds) -> Self {
        if bounds.max_chars == 0 {
            bounds.max_chars = bounds.max_text;
        }
        Self {
            style,
            folds: settings.fold.then(|| Folds::of(machine.code().program())),
            bounds,
        }
    }
}

impl Derivation {
    /// The big-step derivation of the term of a debugger that is at step 0.
    pub fn of(debugger: &mut Debugger, style: &Style, bounds: Bounds) -> Result<Self, String> {
        let (machine, settings) = (debugger.machine().clone(), debugger.settings());
        let strategy = machine.strategy();
        if !matches!(strategy, Strategy::Strict | Strategy::NonStrict) {
            let strategy = debugger.strategy_name();
            return Err(format!(
                "there are no big-step rules for `{strategy}`; the choices are strict, non-strict"
            ));
        }
        let page = Page::new(&machine, settings, style, bounds);
        let is_deep = settings.deep && strategy == Strategy::NonStrict;
        if settings.view != View::Environment && machine.code().scope() == Scope::Static {
            return Ok(follow::derive(machine, &page, is_deep));
        }
        let derived = match is_deep {
            _ if !machine.code().program().dialect.facts().is_calculus => {
                Err("they are those of the calculi".to_owned())
            }
            true => Err("they stop at the outermost value, and --deep goes on".to_owned()),
            false => environments::derive(machine.clone(), debugger.term_index(), &page),
        };
        Ok(derived.unwrap_or_else(|reason| Self {
            warning: Some(format!(
                "this derivation substitutes, since the rules with environments do not apply: {reason}"
            )),
            ..follow::derive(machine, &page, is_deep)
        }))
    }

    /// The derivation of the step that `machine` takes next.
    pub fn of_step(
        machine: Machine,
        settings: &Settings,
        style: &Style,
        bounds: Bounds,
    ) -> Result<Self, String> {
        if machine.code().scope() == Scope::Dynamic {
            return Err("the small-step rules substitute, so they need static scope".to_owned());
        } else if machine.status() == Status::Value {
            let step = grouped(machine.steps());
            return Err(format!(
                "there is no step to derive: the term is a value at step {step}"
            ));
        }
        let page = Page::new(&machine, settings, style, bounds);
        let warning = "the small-step rules substitute, so the environment view does not apply";
        Ok(Self {
            warning: (settings.view == View::Environment).then(|| warning.to_owned()),
            ..small_step::derive(machine, &page)
        })
    }

    /// A big-step derivation that ends where `machine` stands.
    fn new(judgements: Vec<Judgement>, machine: &Machine) -> Self {
        let has_store = |judgement: &Judgement| {
            let after = judgement.result.as_ref();
            !judgement.store.is_empty() || after.is_some_and(|(_, store)| !store.is_empty())
        };
        Self {
            has_store: judgements.iter().any(has_store),
            judgements,
            steps: machine.steps(),
            status: machine.status(),
            is_too_long: false,
            cut: false,
            warning: None,
            is_small_step: false,
            notation: Evaluation::of(machine.code().program().course, machine.strategy()),
        }
    }

    /// `e ⇓ v`, or `⟨e, s⟩ ⇓ ⟨v, s'⟩` in a run that has a store. An open one ends in `?`.
    pub fn conclusion(&self, judgement: &Judgement, style: &Style) -> String {
        let state = |term: &str, store: &Table| {
            if !self.has_store {
                return term.to_owned();
            }
            let holds = style.symbol("↦", "=");
            let held = listed(store, |name, value| format!("{name} {holds} {value}"));
            format!(
                "{}{term}, {{{held}}}{}",
                style.symbol("⟨", "<"),
                style.symbol("⟩", ">")
            )
        };
        let binding = |name: &str, value: &str| match self.notation.pairs_bindings {
            true => format!("({name}, {value})"),
            false => format!("{name} = {value}"),
        };
        let given = judgement.environment.as_ref().map(|bindings| {
            format!(
                "[{}] {} ",
                listed(bindings, binding),
                style.symbol("⊢", "|-")
            )
        });
        let (arrow, in_ascii) = match self.is_small_step {
            true => ("→", "-->"),
            false => self.notation.arrow,
        };
        let result = judgement.result.as_ref();
        let result = result.map_or("?".to_owned(), |(value, store)| state(value, store));
        let start = given.unwrap_or_default() + &state(&judgement.term, &judgement.store);
        format!("{start} {} {result}", style.symbol(arrow, in_ascii))
    }

    /// The name of a judgement's rule: the course's if it has one, and otherwise ours.
    pub fn rule(&self, judgement: &Judgement) -> Option<String> {
        let (rule, case) = (judgement.rule?, judgement.case);
        Some(match self.notation.name(rule, case, self.is_small_step) {
            Some(name) => name.to_owned(),
            None if self.is_small_step && !case.is_empty() => format!("{rule}: {case}"),
            None => rule.to_owned(),
        })
    }

    /// The same as it stands beside the rule.
    pub fn label(&self, judgement: &Judgement) -> Option<String> {
        let name = self.rule(judgement)?;
        let is_rule = judgement.result.is_some() || !judgement.premises.is_empty();
        Some(match self.notation.brackets_names && is_rule {
            true => format!("({name})"),
            false => name,
        })
    }

    /// The judgement that needs itself, if the derivation was cut short at one.
    pub fn repeated(&self) -> Option<&Judgement> {
        self.judgements.last().filter(|it| it.rule == Some(REPEATS))
    }

    pub fn has_store(&self) -> bool {
        self.has_store
    }
}

fn listed(table: &Table, entry: impl Fn(&str, &str) -> String) -> String {
    Vec::from_iter(table.iter().map(|(name, value)| entry(name, value))).join(", ")
}

fn bytes_of(table: &Table) -> usize {
    let entries = table.iter();
    entries.map(|(name, value)| name.len() + value.len()).sum()
}
