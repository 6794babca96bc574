//! Every state of one term's run, on every branch. The machine is deterministic, so a state is a
//! checkpoint plus some steps, and one machine is moved to whichever is wanted.

mod room;

use std::sync::Arc;

use super::{
    branch::{Act, Branch, Decision, End},
    checkpoints::{COSTLY_EFFORT, Checkpoints, Cursor},
    pace::{Pace, Progress, QUICK_EFFORT, SLICE_EFFORT},
    settings::{Settings, Tuning},
};
use crate::machine::{Allowance, Code, Limit, Machine, Mark, Status};

/// Why a move stopped where it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    Target,
    End,
    /// The machine's trap catches the next step, or the awaited value has come.
    Caught,
    Interrupted,
}

pub struct History {
    code: Arc<Code>,
    term: usize,
    settings: Settings,
    pub branches: Vec<Branch>,
    current: usize,
    cursor: Cursor,
    checkpoints: Checkpoints,
    /// Shortly before the last far target, with the decisions that had been followed there.
    mark: Option<(Mark, Arc<Vec<Decision>>)>,
    /// The step, and the machine's effort, at which to think of a checkpoint again.
    checkpoint_due: u64,
    effort_due: u64,
    pub records_sizes: bool,
    /// Whether equations that a term cannot reach need no setting up.
    pub shows_results_only: bool,
}

impl History {
    pub fn new(code: &Arc<Code>, term: usize, settings: Settings) -> Self {
        Self::from(settings.machine(code, term), term, settings)
    }

    /// The history of another term. This one is left with only its branches.
    pub fn for_term(&mut self, term: usize) -> Self {
        let (Settings { strategy, deep, .. }, shows_results_only) =
            (self.settings, self.shows_results_only);
        self.checkpoints.shrink_to(0, 0);
        self.mark = None;
        self.cursor.machine.discard();
        let machine = match shows_results_only {
            true => {
                self.cursor
                    .machine
                    .for_result_of(term, strategy, deep, self.settings.allowance())
            }
            false => self.settings.machine(&self.code, term),
        };
        Self {
            records_sizes: self.records_sizes,
            shows_results_only,
            ..Self::from(machine, term, self.settings)
        }
    }

    fn from(machine: Machine, term: usize, settings: Settings) -> Self {
        Self {
            code: machine.code().clone(),
            mark: None,
            term,
            settings,
            branches: vec![Branch::default()],
            current: 0,
            cursor: Cursor {
                machine,
                followed: Arc::default(),
            },
            checkpoints: Checkpoints::new(settings.tuning),
            checkpoint_due: 0,
            effort_due: 0,

            records_sizes: false,
            shows_results_only: false,
        }
    }

    /// The last step at which the machine has a state to show.
    pub fn step(&self) -> u64 {
        match self.machine().is_searching() {
            true => self.cursor.step().saturating_sub(1),
            false => self.cursor.step(),
        }
    }

    /// Whether the machine can be brought back to a step without keeping a key waiting.
    pub fn is_near(&self, step: u64) -> bool {
        if self.cursor.step() <= step && self.cursor.is_on(self.branch())
            || self.is_marked_before(step)
        {
            return true;
        }
        let checkpoint = self
            .checkpoints
            .before(step, self.branch())
            .map(|cursor| &cursor.machine);
        let (effort, bytes) =
            checkpoint.map_or((0, 0), |machine| (machine.effort(), machine.bytes()));
        self.machine().effort().saturating_sub(effort) + bytes as u64 / 2 <= QUICK_EFFORT
    }

    pub fn machine(&self) -> &Machine {
        &self.cursor.machine
    }

    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.cursor.machine
    }

    pub fn branch(&self) -> &Branch {
        &self.branches[self.current]
    }

    pub fn branch_mut(&mut self) -> &mut Branch {
        &mut self.branches[self.current]
    }

    pub fn branch_index(&self) -> usize {
        self.current
    }

    pub fn follow(&mut self, branch: usize) {
        self.current = branch;
        self.checkpoint_due = 0;
    }

    /// Goes on from `step` as `act` says. The old future stays as a branch, unless it is one that
    /// only differs by a pick and that the user never saw.
    pub fn decide(&mut self, step: u64, act: Act) {
        let (old, fork) = (self.branch(), self.branch().fork(step, act));
        let is_unseen = old.visited <= step && fork.decisions.starts_with(&old.decisions);
        let same = self
            .branches
            .iter()
            .position(|branch| branch.decisions == fork.decisions);
        let index = match (same, act) {
            (Some(same), _) => same,
            (None, Act::Pick(_)) if is_unseen => {
                *self.branch_mut() = fork;
                self.current
            }
            (None, _) => {
                self.branches.push(fork);
                self.branches.len() - 1
            }
        };
        self.follow(index);
    }

    /// The machine's status, with the step limit applied.
    pub fn status(&self) -> Status {
        match self.machine().status() {
            Status::Ready(step) if self.cursor.step() >= self.max_steps() => {
                Status::Limit(Limit::Steps, Some(step))
            }
            status => status,
        }
    }

    fn max_steps(&self) -> u64 {
        self.settings.max_steps.unwrap_or(u64::MAX)
    }

    /// Moves the machine to `target` on the current branch, or to the end if that comes first.
    pub fn seek(&mut self, target: u64, pace: &mut Pace) -> Arrival {
        let target = self.branch().end.map_or(target, |end| target.min(end.step));
        let is_replay = self.restore_before(target);
        while is_replay && self.settings.keeps_history && target <= self.branch().reached() {
            let half = (target - self.cursor.step()) / 2;
            if half < self.checkpoints.near_gap(&self.cursor) {
                break;
            }
            match self.advance(target - half, pace) {
                Arrival::Target => {}
                other => return other,
            }
            self.checkpoints
                .keep_near(&mut self.cursor, self.settings.max_memory);
        }
        let Tuning { mark_steps, .. } = self.settings.tuning;
        let is_far = target - self.cursor.step().min(target) > mark_steps;
        if self.settings.keeps_history && target < u64::MAX && (is_far || is_replay) {
            match self.advance(
                target.saturating_sub(mark_steps).max(self.cursor.step()),
                pace,
            ) {
                Arrival::Target => self.leave_mark(),
                other => return other,
            }
        }
        self.advance(target, pace)
    }

    /// A small machine has a checkpoint that near in any case.
    fn leave_mark(&mut self) {
        let Settings {
            max_memory, tuning, ..
        } = self.settings;
        let is_big = self.checkpoints.near_gap(&self.cursor) > tuning.mark_steps;
        let mark = is_big.then(|| {
            self.cursor
                .machine
                .mark(tuning.mark_steps as usize, max_memory / 16)
        });
        self.mark = mark.flatten().map(|it| (it, self.cursor.followed.clone()));
    }

    fn is_marked_before(&self, target: u64) -> bool {
        self.mark.as_ref().is_some_and(|(mark, followed)| {
            let is_near = target
                .checked_sub(mark.steps())
                .is_some_and(|it| it <= 4 * self.settings.tuning.mark_steps);
            is_near
                && self.branch().passes_through(mark.steps(), followed)
                && self.machine().can_return_to(mark)
        })
    }

    /// Starts again from a checkpoint, if the machine is past `target` or far behind one.
    fn restore_before(&mut self, target: u64) -> bool {
        let branch = &self.branches[self.current];
        let here = self.cursor.step();
        let is_usable = here <= target && self.cursor.is_on(branch);
        if is_usable && target - here <= self.checkpoints.near_gap(&self.cursor) {
            return false;
        }
        if !is_usable
            && self.is_marked_before(target)
            && let Some((mark, followed)) = &self.mark
        {
            self.cursor.machine.return_to(mark);
            self.cursor.followed = followed.clone();
            return false;
        }
        let checkpoint = self.checkpoints.before(target, branch);
        let is_far_ahead = |it: &Cursor| it.step() > here + self.checkpoints.near_gap(it);
        if is_usable && !checkpoint.is_some_and(is_far_ahead) {
            return false;
        }
        let Some(checkpoint) = checkpoint else {
            self.restart();
            return true;
        };
        self.cursor.machine.discard();
        (self.cursor, self.mark) = (checkpoint.clone(), None);
        self.checkpoint_due = 0;
        true
    }

    /// Runs on from where the machine is, following the branch's decisions.
    pub fn advance(&mut self, target: u64, pace: &mut Pace) -> Arrival {
        loop {
            self.follow_decisions();
            let (step, effort) = (self.cursor.step(), self.machine().effort());
            if !self.machine().is_searching()
                && let Some(arrival) = self.arrive(target)
            {
                return arrival;
            } else if pace.was_interrupted() {
                return Arrival::Interrupted;
            }
            let stop = if self.machine().is_searching() {
                step
            } else {
                target.min(self.next_stop())
            };
            self.cursor.machine.run_for(stop, SLICE_EFFORT);
            let known_end = self.branch().end.map(|end| end.step);
            let progress = Progress {
                step: self.cursor.step(),
                target: if target == u64::MAX {
                    known_end
                } else {
                    Some(target)
                },
            };
            pace.after_slice(self.machine().effort() - effort, progress);
        }
    }

    /// The next step at which there is something to do other than run.
    fn next_stop(&self) -> u64 {
        let branch = self.branch();
        let stops = [
            branch
                .decisions
                .get(self.cursor.followed.len())
                .map(|next| next.step),
            branch.end.map(|end| end.step),
            self.settings.keeps_history.then_some(self.checkpoint_due),
            self.records_sizes.then(|| branch.sizes.next_step()),
        ];
        let ahead = stops
            .into_iter()
            .flatten()
            .filter(|&stop| stop > self.cursor.step());
        ahead.fold(self.max_steps(), u64::min)
    }

    /// Does what belongs to the step at which the machine now stands, and says if a move to
    /// `target` ends here.
    fn arrive(&mut self, target: u64) -> Option<Arrival> {
        let step = self.cursor.step();
        if self.branch().end
            == Some(End {
                step,
                is_out_of_memory: true,
            })
        {
            self.cursor.machine.set_out_of_memory(true);
        }
        let status = self.status();
        let is_out_of_memory = matches!(status, Status::Limit(Limit::Memory, _));
        let own_bytes = self.cursor.machine.working_bytes() + self.mark_bytes();
        let branch = &mut self.branches[self.current];
        let fitting = if is_out_of_memory { step } else { step + 1 };
        branch.known_states = branch.known_states.max(fitting);
        if self.records_sizes && step == branch.sizes.next_step() {
            branch.sizes.add(self.cursor.machine.estimated_size());
        }
        let max_memory = self.settings.max_memory;
        let room = max_memory.saturating_sub(own_bytes);
        self.checkpoints.shrink_to(room, step);
        if status.outcome().is_some() {
            branch.end = Some(End {
                step,
                is_out_of_memory,
            });
        } else if self.settings.keeps_history
            && (step >= self.checkpoint_due || self.cursor.machine.effort() >= self.effort_due)
        {
            self.effort_due = self.cursor.machine.effort() + COSTLY_EFFORT;
            self.checkpoint_due = self.checkpoints.offer(&mut self.cursor, branch, max_memory);
        }
        self.set_allowance();
        if self.machine().is_trapped() || self.machine().has_returns() {
            Some(Arrival::Caught)
        } else if step >= target {
            Some(Arrival::Target)
        } else {
            self.branch()
                .end
                .filter(|end| end.step == step)
                .map(|_| Arrival::End)
        }
    }

    fn set_allowance(&mut self) {
        self.cursor.machine.set_allowance(Allowance {
            applies_from: self.branches[self.current].known_states,
            held_elsewhere: self.checkpoints.bytes(),
            ..self.settings.allowance()
        });
    }

    /// Stops after a decision that leaves the machine searching.
    fn follow_decisions(&mut self) {
        self.set_allowance();
        let Cursor { machine, followed } = &mut self.cursor;
        let decisions = &self.branches[self.current].decisions;
        while let Some(&decision) = decisions.get(followed.len())
            && decision.step == machine.steps()
            && !machine.is_searching()
        {
            let room = self
                .settings
                .max_memory
                .saturating_sub(machine.switching_bytes());
            self.checkpoints.shrink_to(room, decision.step);
            machine.keeping_floors(|machine| match decision.act {
                Act::Switch(strategy) => machine.begin_switch(strategy),
                Act::Pick(number) => drop(machine.pick(number)),
            });
            Arc::make_mut(followed).push(decision);
        }
    }
}
