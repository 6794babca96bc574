//! Big-step derivations `e ⇓ v`, put together from the steps that the machine takes.
//!
//! Each frame of the evaluation context is a judgement that waits for a premise, so following the
//! redex down and up the term visits the derivation in order. No rule is written again here.

mod follow;
mod premises;
mod reading;

use std::sync::Arc;

use crate::{
    machine::{Machine, Scope, Status},
    print::Style,
    syntax::{Name, Strategy},
};

/// What each location holds, as text.
pub type Store = Arc<[(Name, String)]>;

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub max_steps: u64,
    /// Longer terms are cut; 0 for no limit.
    pub max_chars: usize,
    /// The most bytes that all the judgements together may print as. This bounds time and memory.
    pub max_text: usize,
}

#[derive(Clone, Debug)]
pub struct Judgement {
    pub term: String,
    pub store: Store,
    /// `None` on the open branch.
    pub result: Option<(Arc<str>, Store)>,
    /// A rule of reduction, `value`, `tuple`, `tag`, `cons` or `blocked`; for a culprit, the
    /// outcome. `None` where the derivation stopped before the rule was settled.
    pub rule: Option<&'static str>,
    /// The step of the reduction at which the term starts to be evaluated.
    pub step: u64,
    /// Indices into `Derivation::judgements`.
    pub premises: Vec<usize>,
}

#[derive(Clone)]
pub struct Derivation {
    /// The root first, and each judgement before its premises.
    pub judgements: Vec<Judgement>,
    /// The machine where the derivation ends.
    pub machine: Machine,
    /// Never `Ready`.
    pub status: Status,
    /// Whether it stopped at `Bounds::max_text`.
    pub is_too_long: bool,
    /// Whether a term was shortened.
    pub cut: bool,
    has_store: bool,
}

impl Derivation {
    /// Derives the term of `machine`, from the state that it is in.
    pub fn of(machine: Machine, style: &Style, bounds: Bounds) -> Result<Self, String> {
        if machine.code().scope() == Scope::Dynamic {
            return Err("the big-step rules substitute, so they need static scope".to_owned());
        }
        let strategy = machine.strategy();
        if !matches!(strategy, Strategy::Strict | Strategy::NonStrict) {
            return Err(format!(
                "there are no big-step rules for `{strategy}`; the choices are strict, non-strict"
            ));
        }
        Ok(follow::derive(machine, style, bounds))
    }

    /// `e ⇓ v`, or `⟨e, s⟩ ⇓ ⟨v, s'⟩` in a run that has a store. An open one ends in `?`.
    pub fn conclusion(&self, judgement: &Judgement, style: &Style) -> String {
        let state = |term: &str, store: &Store| {
            if !self.has_store {
                return term.to_owned();
            }
            let holds = style.symbol("↦", "=");
            let held = store
                .iter()
                .map(|(name, value)| format!("{name} {holds} {value}"));
            let held = held.collect::<Vec<_>>().join(", ");
            format!(
                "{}{term}, {{{held}}}{}",
                style.symbol("⟨", "<"),
                style.symbol("⟩", ">")
            )
        };
        let result = judgement.result.as_ref();
        let result = result.map_or("?".to_owned(), |(value, store)| state(value, store));
        let start = state(&judgement.term, &judgement.store);
        format!("{start} {} {result}", style.symbol("⇓", "==>"))
    }

    pub fn has_store(&self) -> bool {
        self.has_store
    }
}
