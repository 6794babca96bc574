//! Proofs that a run never ends: a state comes again, or a call is entered inside itself.

use rustc_hash::FxHashMap;

use super::{
    Debugger, Reply,
    explain::grouped,
    history::Arrival,
    pace::{Observer, Pace, QUICK_EFFORT},
};
use crate::{
    machine::{Detail, Machine, Scope, Status},
    print::Printer,
    syntax::{Rule, Strategy, alpha::Fingerprint},
};

/// How many steps a proof is looked for in, and how large a state or a call may be.
const WINDOW: u64 = 600;
const MOST_CHARS: usize = 400;
const MOST_FRAMES: usize = 60;
/// A larger machine is not copied for it.
const MOST_BYTES: usize = 16 << 20;
/// It reads a node for so many steps that it has taken, which keeps the look a small share of the run.
const STEPS_PER_NODE: u64 = 512;
const LEAST_NODES: u64 = 4096;
/// A run to the end looks after so many steps, and then each time it has gone 16 times as far.
const FIRST_STRETCH: u64 = 1 << 18;

pub struct Endless {
    /// The state that repeats an earlier one, or whose next step repeats a call.
    step: u64,
    earlier: u64,
    call: Option<String>,
}

impl Endless {
    /// Looks a little way ahead of the machine.
    pub fn of(machine: &Machine) -> Option<Self> {
        Self::within(machine, usize::MAX)
    }

    /// It gives up once it has read so many nodes.
    fn within(machine: &Machine, mut nodes: usize) -> Option<Self> {
        // Under dynamic scope a term does not show all that it depends on.
        (machine.bytes() <= MOST_BYTES && machine.code().scope() == Scope::Static).then_some(())?;
        let mut machine = machine.clone();
        machine.stop_watching();
        let of_call = Detail {
            as_file: true,
            ..Detail::of_term(MOST_CHARS)
        };
        let of_state = Detail {
            locations: MOST_FRAMES,
            ..of_call
        };
        let (mut states, mut open) = (
            FxHashMap::default(),
            Vec::<Option<(Fingerprint, u64)>>::new(),
        );
        let (last, most_effort) = (
            machine.steps() + WINDOW,
            machine.effort() + QUICK_EFFORT / 4,
        );
        // The others may do things under a binder that they would not do outside it.
        let has_store = !machine.code().program().locations.is_empty();
        let heeds_calls = match machine.strategy() {
            Strategy::Strict | Strategy::NonStrict | Strategy::Lazy => true,
            Strategy::Normal | Strategy::Head => !has_store,
            Strategy::Applicative
            | Strategy::Unrestricted
            | Strategy::LazyTerm
            | Strategy::LazyCopy => false,
        };
        while let Status::Ready(next) = machine.status()
            && !machine.is_searching()
            && machine.steps() < last
            && machine.effort() < most_effort
        {
            let step = machine.steps();
            open.truncate(open.len() - machine.take_returns().len());
            let state = (machine.depth() <= MOST_FRAMES).then(|| machine.snapshot(&of_state));
            nodes = nodes.checked_sub(state.as_ref().map_or(1, |it| it.tree.term_count()))?;
            let key = state
                .filter(|it| it.store.len() == it.store_size)
                .and_then(|it| it.key());
            if let Some(earlier) = key.and_then(|key| states.insert(key, step)) {
                return Some(Self {
                    step,
                    earlier,
                    call: None,
                });
            } else if next.rule == Rule::Assign {
                open.fill(None);
            } else if heeds_calls && machine.entered().is_some() {
                let call = machine.snapshot_of_redex(&of_call);
                nodes = nodes.checked_sub(call.tree.term_count())?;
                let key = call.key();
                if let Some(&(_, earlier)) =
                    open.iter().flatten().find(|(own, _)| Some(*own) == key)
                {
                    let call = machine.snapshot_of_entering(&Detail::of_call(MOST_FRAMES))?;
                    let printer = Printer::new(
                        &call.tree,
                        &call.roots(),
                        &machine.code().program().style(false),
                    );
                    return Some(Self {
                        step,
                        earlier,
                        call: Some(printer.string(call.term)),
                    });
                }
                open.push(key.map(|key| (key, step)));
                machine.await_value(0);
            }
            machine.run_for(step + 1, QUICK_EFFORT / 4);
        }
        None
    }

    pub fn reason(&self) -> String {
        match (&self.call, self.step - self.earlier) {
            (Some(call), _) => {
                format!("the call {call} is entered again inside itself, with the same arguments")
            }
            (None, 1) => "the state steps to itself".to_owned(),
            (None, steps) => format!("the same state comes again every {} steps", grouped(steps)),
        }
    }
}

impl Debugger {
    /// As `end`, but a run with no limit stops where it is seen never to end, with a remark.
    pub fn go_to_end_or_loop(&mut self, observer: Observer) -> Reply {
        let (pace, branch) = (&mut Pace::new(observer), self.history.branch());
        let decided = branch.decisions.last().map_or(0, |it| it.step + 1);
        let (start, mut stretch) = (self.position.max(decided), FIRST_STRETCH);
        let mut may_loop = self.settings.max_steps.is_none() && branch.end.is_none();
        let is_there = may_loop && self.history.seek(start, pace) == Arrival::Target;
        let first = Some(self.history.machine())
            .filter(|it| is_there && it.bytes() <= MOST_BYTES / 16)
            .cloned();
        let reply = loop {
            let arrival = self.history.seek(
                if may_loop {
                    start.saturating_add(stretch)
                } else {
                    u64::MAX
                },
                pace,
            );
            if arrival != Arrival::Target || self.history.status().outcome().is_some() {
                break self.land(arrival);
            }
            let nodes = (stretch / STEPS_PER_NODE).clamp(LEAST_NODES, 1 << 20) as usize;
            let early = first
                .as_ref()
                .filter(|_| stretch == FIRST_STRETCH)
                .and_then(|it| Endless::within(it, nodes));
            if let Some(endless) = early.or_else(|| Endless::within(self.history.machine(), nodes))
            {
                // A closer look at the start may find the first repeat.
                let endless = first.as_ref().and_then(Endless::of).unwrap_or(endless);
                self.remarks
                    .push(format!("the run never ends: {}", endless.reason()));
                break self.go_to(endless.step, pace);
            }
            may_loop = stretch < u64::MAX;
            stretch = stretch.saturating_mul(16);
        };
        self.survey();
        reply
    }
}
