//! What counts as one step on paper, which may be several of the machine's.

use std::collections::VecDeque;

use crate::{
    machine::{Machine, Status},
    syntax::{Form, Rule, Strategy, Sugar},
};

/// The most states that are tried for one line, besides those that are one machine step away.
const MOST_TRIED: usize = 1000;

/// Why a step of the machine need not be written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Silent {
    /// It only trades a name for its definition, or gives a shared term a name.
    Naming,
    /// It passes a named function an argument, and the next argument is waiting.
    Passing,
}

pub struct Reached {
    pub state: Machine,
    /// Of the one step on the way that is not silent.
    pub rule: Option<Rule>,
    /// Under `unrestricted`, where the silent step was that the next must go on from.
    focus: Option<Vec<u32>>,
}

fn silence(machine: &Machine) -> Option<Silent> {
    let (step, code) = (machine.status().next_step()?, machine.code());
    let program = code.program();
    let is_declaration = program.tree.sugar(step.source) == Some(Sugar::Declaration)
        || program.dialect.facts().is_pure && machine.depth() == 0;
    let is_binding = matches!(
        program.tree.form(step.source),
        Form::Let(_) | Form::LetRec(_)
    );
    if step.rule == Rule::Unfold
        || matches!(step.rule, Rule::Let | Rule::LetRec | Rule::Define)
            && (is_binding && is_declaration || machine.strategy() == Strategy::Lazy)
    {
        return Some(Silent::Naming);
    }
    let link = step.function.and_then(|it| code.functions().link(it))?;
    let takes_more = program.dialect.facts().is_calculus
        && link.bound + 1 < code.functions().body(link.body).parameters.len();
    (takes_more && matches!(step.rule, Rule::Call | Rule::Beta) && machine.is_redex_applied())
        .then_some(Silent::Passing)
}

/// The state, standing at each redex that its strategy may take: several only under `unrestricted`.
pub fn choices(machine: &Machine) -> impl Iterator<Item = Machine> + use<> {
    let machine = machine.clone();
    (1..).map_while(move |number| {
        let is_free = machine.strategy() == Strategy::Unrestricted;
        let mut choice = (is_free || number == 1).then(|| machine.clone())?;
        (!is_free || choice.pick(number)).then_some(choice)
    })
}

/// The states that one step of the machine can lead to.
pub fn next_states(machine: &Machine) -> impl Iterator<Item = Machine> + use<> {
    choices(machine).filter_map(|mut next| next.step().then_some(next))
}

/// The states after this one, as its strategy takes them when left alone.
pub fn later_states(machine: &Machine) -> impl Iterator<Item = Machine> + use<> {
    let mut machine = machine.clone();
    std::iter::from_fn(move || machine.step().then(|| machine.clone()))
}

/// The states that one written step leads to from any of `starts`, nearest first.
pub fn one_step_on(starts: impl Iterator<Item = Machine>) -> impl Iterator<Item = Reached> {
    let mut starts = starts.map(|state| Reached {
        state,
        rule: None,
        focus: None,
    });
    let (mut waiting, mut tried) = (VecDeque::new(), 0);
    std::iter::from_fn(move || {
        loop {
            let Reached {
                mut state,
                rule,
                focus,
            } = starts.next().or_else(|| waiting.pop_front())?;
            let (silent, own) = (silence(&state), state.status().rule());
            let path = (state.strategy() == Strategy::Unrestricted)
                .then(|| state.path_to_redex(usize::MAX));
            let goes_on = |(path, focus): (&Vec<u32>, Vec<u32>)| {
                path.starts_with(&focus) || focus.starts_with(path) && focus.len() == path.len() + 1
            };
            let may_follow = rule.is_none() || silent == Some(Silent::Naming) && path.is_none();
            if !may_follow || !path.as_ref().zip(focus).is_none_or(goes_on) || !state.step() {
                continue;
            }
            let rule = rule.or(own.filter(|_| silent.is_none()));
            if rule.is_none() || silence(&state) == Some(Silent::Naming) {
                for state in choices(&state).take(MOST_TRIED.saturating_sub(tried)) {
                    waiting.push_back(Reached {
                        state,
                        rule,
                        focus: path.clone(),
                    });
                    tried += 1;
                }
            }
            return Some(Reached {
                state,
                rule,
                focus: None,
            });
        }
    })
}

/// How the run ends, if only names are left to expand.
pub fn ending(machine: &Machine) -> Option<Status> {
    let mut machine = machine.clone();
    for _ in 0..MOST_TRIED {
        if silence(&machine) != Some(Silent::Naming) || !machine.step() {
            break;
        }
    }
    Some(machine.status()).filter(|it| matches!(it, Status::Value | Status::Fault(..)))
}
