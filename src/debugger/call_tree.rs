//! Calls from their entry to their return, found by running: the tree, `finish` and the backtrace.

use super::{
    Debugger, Reply,
    filter::Filter,
    history::Arrival,
    pace::{Observer, Pace},
    travel::spans_before,
};
use crate::{
    machine::{Activation, Detail, Return, Snapshot, Step, Trap},
    syntax::{Form, Span, Strategy},
};

/// Each call comes before those that it makes.
#[derive(Default)]
pub struct CallTree {
    pub calls: Vec<Call>,
    /// Whether calls were left out for want of room.
    pub is_cut: bool,
    pub was_interrupted: bool,
}

#[derive(Clone)]
pub struct Call {
    pub text: String,
    pub result: Option<String>,
    /// The exception that ended it, if a handler caught that.
    pub raised: Option<String>,
    /// The state whose next step enters it.
    pub step: u64,
    /// From 0.
    pub depth: usize,
    /// Whether it makes any, listed or not.
    pub has_calls: bool,
}

#[derive(Clone, Copy)]
pub struct TreeBounds {
    pub depth: usize,
    pub calls: usize,
    pub max_chars: usize,
}

/// A call whose code is in the context.
pub struct InProgress {
    pub call: Snapshot,
    /// Where its code has got to.
    pub place: Span,
}

impl Debugger {
    /// The calls of the whole run, or those made by the call that is entered at step `under`. The
    /// position does not change.
    pub fn call_tree(
        &mut self,
        under: Option<u64>,
        bounds: TreeBounds,
        write: impl Fn(&Snapshot) -> String,
        observer: Observer,
    ) -> CallTree {
        let (pace, mut tree) = (&mut Pace::new(observer), CallTree::default());
        let (trap, detail) = (
            self.filter.trap(&self.code, true),
            Detail::of_call(bounds.max_chars),
        );
        // The calls that have not returned, by their places in the tree.
        let (mut open, mut room) = (Vec::<usize>::new(), self.settings.max_memory / 4);
        let mut from = under.map_or(0, |step| step + 1);
        let mut arrival = self.history.seek(under.unwrap_or(0), pace);
        self.history.machine_mut().read_returns_with(detail);
        if under.is_some() && arrival != Arrival::Interrupted {
            self.history.machine_mut().await_value(0);
        }
        while matches!(arrival, Arrival::Target | Arrival::Caught) {
            let may_list =
                |open: &[usize], tree: &CallTree| open.len() < bounds.depth && !tree.is_cut;
            let is_wanted =
                may_list(&open, &tree) || open.last().is_some_and(|&it| !tree.calls[it].has_calls);
            self.history.machine_mut().set_trap(is_wanted.then(|| Trap {
                from,
                ..trap.clone()
            }));
            arrival = self.history.advance(u64::MAX, pace);
            let (has_ended, machine) = (
                self.history.status().outcome().is_some(),
                self.history.machine_mut(),
            );
            for outcome in machine.take_returns() {
                match (open.pop().map(|it| &mut tree.calls[it]), outcome) {
                    (Some(call), Return::Value(value)) => call.result = value.map(|it| write(&it)),
                    (Some(call), Return::Raised(exception)) => {
                        call.raised = exception.map(|it| write(&it))
                    }
                    (Some(_), Return::Left) => {}
                    (None, _) => arrival = Arrival::End,
                }
            }
            let step = machine.steps();
            if arrival != Arrival::Caught || step < from {
                continue;
            }
            from = step + 1;
            let is_shown = !has_ended
                && machine
                    .status()
                    .next_step()
                    .is_some_and(|it| !self.filter.hides(&it));
            let Some(call) = machine.snapshot_of_entering(&detail).filter(|_| is_shown) else {
                continue;
            };
            open.last()
                .into_iter()
                .for_each(|&caller| tree.calls[caller].has_calls = true);
            tree.is_cut |=
                may_list(&open, &tree) && (tree.calls.len() >= bounds.calls || room == 0);
            if may_list(&open, &tree) {
                let (text, depth) = (write(&call), open.len());
                room = room.saturating_sub(2 * (size_of::<Call>() + text.len()));
                open.push(tree.calls.len());
                tree.calls.push(Call {
                    text,
                    result: None,
                    raised: None,
                    step,
                    depth,
                    has_calls: false,
                });
                machine.await_value(0);
            }
        }
        self.history.machine_mut().stop_watching();
        CallTree {
            was_interrupted: arrival == Arrival::Interrupted,
            ..tree
        }
    }

    /// Runs from `from` to the position, and leaves the machine awaiting the calls that were entered
    /// on the way and are still in progress. Gives the step that entered each, a tail call's in
    /// place of its caller's.
    fn follow_calls(&mut self, mut from: u64, pace: &mut Pace) -> Option<Vec<u64>> {
        let (trap, mut entries) = (Filter::default().trap(&self.code, true), Vec::new());
        let mut arrival = self.history.seek(from, pace);
        while arrival != Arrival::Interrupted {
            let machine = self.history.machine_mut();
            entries.truncate(entries.len() - machine.take_returns().len());
            let step = machine.steps();
            if step >= self.position {
                machine.set_trap(None);
                return Some(entries);
            } else if step >= from && machine.entered().is_some() {
                match machine.awaits_redex() {
                    true => _ = entries.pop(),
                    false => machine.await_value(0),
                }
                entries.push(step);
            }
            from = step + 1;
            machine.set_trap(Some(Trap {
                from,
                ..trap.clone()
            }));
            arrival = self.history.advance(self.position, pace);
        }
        self.history.machine_mut().stop_watching();
        None
    }

    pub(super) fn finish(&mut self, pace: &mut Pace) -> Result<Reply, String> {
        if self.status().outcome().is_some() {
            return Ok(Reply::Done);
        } else if self.machine().entered().is_some() {
            return Ok(self.go_to_value(0, pace));
        }
        for (from, _) in spans_before(self.position) {
            match self.follow_calls(from, pace) {
                None => return Ok(Reply::Interrupted),
                Some(entries) if entries.is_empty() => {}
                Some(_) => return Ok(self.go_to_return(pace)),
            }
        }
        // The call of a curried function may be about to begin.
        let is_applied = |step: Step| self.code.functions().link(step.function?);
        match self.history.status().next_step().and_then(is_applied) {
            Some(link) => Ok(self.go_to_value(
                self.code.functions().body(link.body).parameters.len() - link.bound - 1,
                pace,
            )),
            None => Err("no call is in progress here".to_owned()),
        }
    }

    /// At most so many, innermost first, and whether there are more.
    pub fn backtrace(
        &mut self,
        most: usize,
        max_chars: usize,
        observer: Observer,
    ) -> (Vec<InProgress>, bool) {
        let (detail, program, machine) = (
            Detail::of_call(max_chars),
            self.program().clone(),
            self.machine(),
        );
        // Each with the number of frames that are outside all of its own.
        let (mut calls, mut is_cut) = (Vec::<(Activation, Span, usize)>::new(), false);
        for site in machine.sites() {
            let is_full = calls.len() == most;
            match (site.call, calls.last_mut()) {
                (None, _) => {}
                (Some(_), Some((.., floor))) if !site.is_first => *floor = site.position,
                (Some(_), _) if is_full => {
                    is_cut = true;
                    break;
                }
                (Some(call), _) => {
                    calls.push((call, program.tree.span(site.source), site.position))
                }
            }
        }
        let read = |&(call, place, _): &(Activation, Span, usize)| InProgress {
            call: machine.snapshot_of_call(call, &detail),
            place,
        };
        let mut listed = Vec::from_iter(calls.iter().map(read));

        // What a pattern gave no name is in no environment, so it is read where the call was entered.
        let has_gap = |Snapshot { tree, term, .. }: &Snapshot| {
            tree.subterms(*term)
                .any(|it| *tree.form(it) == Form::Free("_".into()))
        };
        let pace = &mut Pace::new(observer);
        if matches!(self.strategy(), Strategy::Strict | Strategy::Lazy)
            && listed.iter().any(|it| has_gap(&it.call))
            && let Some(entries) = self.follow_calls(0, pace)
        {
            let floors = self.history.machine().floors().to_vec();
            self.history.machine_mut().stop_watching();
            for (listed, (call, _, floor)) in listed.iter_mut().zip(calls).rev() {
                if let Ok(index) = floors.binary_search(&floor)
                    && has_gap(&listed.call)
                    && self.history.seek(entries[index], pace) == Arrival::Target
                    && let machine = self.history.machine()
                    && machine.entered() == Some(machine.name_of_call(call))
                    && let Some(whole) = machine.snapshot_of_entering(&detail)
                {
                    listed.call = whole;
                }
            }
        }
        (listed, is_cut)
    }
}
