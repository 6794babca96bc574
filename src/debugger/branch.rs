//! A branch: one way through a run, given by what the user decided along it.

use super::timeline::Sizes;
use crate::syntax::Strategy;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Act {
    Switch(Strategy),
    /// The number of a redex, from 1.
    Pick(usize),
}

/// Takes effect on arrival at its step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    pub step: u64,
    pub act: Act,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct End {
    pub step: u64,
    pub is_out_of_memory: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Branch {
    /// In order. At one step, switches come before a pick.
    pub decisions: Vec<Decision>,
    /// How many states are known to exist and to fit in memory.
    pub known_states: u64,
    /// The furthest that the user has been.
    pub visited: u64,
    pub end: Option<End>,
    pub sizes: Sizes,
}

impl Branch {
    /// The branch that shares this one's past up to `step`, and goes on as `act` says.
    pub fn fork(&self, step: u64, act: Act) -> Self {
        let is_past = |decision: &&Decision| {
            decision.step < step || decision.step == step && matches!(decision.act, Act::Switch(_))
        };
        let mut decisions: Vec<Decision> = self.decisions.iter().filter(is_past).copied().collect();
        // Left alone, `unrestricted` takes the first redex.
        if act != Act::Pick(1) {
            decisions.push(Decision { step, act });
        }
        Self {
            decisions,
            known_states: step,
            visited: step,
            end: None,
            sizes: self.sizes.before(step),
        }
    }

    /// The last step that is known to exist.
    pub fn reached(&self) -> u64 {
        self.end.map_or(
            self.known_states.saturating_sub(1).max(self.visited),
            |end| end.step,
        )
    }

    pub fn pick_at(&self, step: u64) -> usize {
        let picks = self
            .decisions
            .iter()
            .filter(|decision| decision.step == step);
        let mut numbers = picks.filter_map(|decision| match decision.act {
            Act::Pick(number) => Some(number),
            Act::Switch(_) => None,
        });
        numbers.next_back().unwrap_or(1)
    }

    pub fn switches(&self) -> impl Iterator<Item = (u64, Strategy)> {
        self.decisions
            .iter()
            .filter_map(|decision| match decision.act {
                Act::Switch(strategy) => Some((decision.step, strategy)),
                Act::Pick(_) => None,
            })
    }

    /// Whether a machine at `step` that has followed `followed` is a state of this branch.
    pub fn passes_through(&self, step: u64, followed: &[Decision]) -> bool {
        let next = self.decisions.get(followed.len());
        self.decisions.starts_with(followed) && next.is_none_or(|next| next.step >= step)
    }
}
