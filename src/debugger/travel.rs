//! Moves whose target has to be found: to a stop, over a subterm, or to an origin.

use std::{ops::ControlFlow, sync::Arc};

use super::{
    Breakpoint, Debugger, Reply,
    breakpoints::{find_location, trap_for},
    history::Arrival,
    pace::Pace,
    probe::Probe,
};
use crate::machine::{Status, Trap};

const FIRST_SPAN: u64 = 256;

/// For a search backwards: the steps before this one, in stretches that grow fourfold.
pub(super) fn spans_before(mut to: u64) -> impl Iterator<Item = (u64, u64)> {
    let lengths = std::iter::successors(Some(FIRST_SPAN), |span| Some(span.saturating_mul(4)));
    lengths.map_while(move |length| {
        let from = to.saturating_sub(length);
        (to > 0).then_some((from, std::mem::replace(&mut to, from)))
    })
}

impl Debugger {
    /// Runs the machine from where it is to `to`, and shows `found` each state from `from` on that
    /// the trap catches. `Caught` means that `found` ended it.
    pub(super) fn scan(
        &mut self,
        trap: &Trap,
        mut from: u64,
        to: u64,
        pace: &mut Pace,
        mut found: impl FnMut(&mut Self, &mut Pace) -> ControlFlow<()>,
    ) -> Arrival {
        let arrival = loop {
            self.history.machine_mut().set_trap(Some(Trap {
                from,
                ..trap.clone()
            }));
            let arrival = self.history.advance(to, pace);
            if arrival != Arrival::Caught || found(self, pace).is_break() {
                break arrival;
            }
            if pace.was_interrupted() {
                break Arrival::Interrupted;
            }
            from = self.history.machine().steps() + 1;
        };
        self.history.machine_mut().stop_watching();
        arrival
    }

    /// The same for the steps at which a breakpoint stops.
    pub(super) fn scan_stops(
        &mut self,
        from: u64,
        to: u64,
        pace: &mut Pace,
        mut found: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Arrival {
        let trap = trap_for(&self.breakpoints, &self.code);
        self.scan(&trap, from, to, pace, |debugger, pace| {
            match debugger.breakpoint_here(pace) {
                Some(_) => found(debugger.history.machine().steps()),
                None => ControlFlow::Continue(()),
            }
        })
    }

    /// Its number, and what went wrong if it is a failed condition that stops the run.
    fn breakpoint_here(&mut self, pace: &mut Pace) -> Option<(usize, Option<String>)> {
        for breakpoint in &self.breakpoints {
            if !breakpoint.stops(self.history.machine()) {
                continue;
            }
            let holds = |probe: &Arc<Probe>| {
                probe.holds(
                    &mut self.history,
                    &self.settings,
                    breakpoint.is_at_entry(),
                    pace,
                )
            };
            match breakpoint.only_if.as_ref().map_or(Ok(true), holds) {
                Ok(false) => {}
                holds => return Some((breakpoint.number, holds.err())),
            }
        }
        None
    }

    fn stop_here(&mut self, pace: &mut Pace) -> Reply {
        let reply = self.land(Arrival::Target);
        self.stops.insert(self.position);
        let Some((number, failure)) = self.breakpoint_here(pace) else {
            return reply;
        };
        self.remarks.extend(
            failure.map(|it| format!("the condition of breakpoint {number} fails here: {it}")),
        );
        Reply::Stopped(number)
    }

    pub(super) fn continue_to_stop(&mut self, pace: &mut Pace) -> Reply {
        if self.history.seek(self.position, pace) == Arrival::Interrupted {
            return Reply::Interrupted;
        }
        let arrival = self.scan_stops(
            self.position + 1,
            u64::MAX,
            pace,
            |_| ControlFlow::Break(()),
        );
        if arrival == Arrival::Caught {
            return self.stop_here(pace);
        }
        for Breakpoint {
            number, only_if, ..
        } in &self.breakpoints
        {
            let lacking = only_if.as_ref().and_then(|it| it.always_lacking());
            self.remarks.extend(
                lacking.map(|name| format!("breakpoint {number} has never had `{name}` in scope")),
            );
        }
        self.land(arrival)
    }

    pub(super) fn reverse_to_stop(&mut self, pace: &mut Pace) -> Reply {
        for (from, to) in spans_before(if self.breakpoints.is_empty() {
            0
        } else {
            self.position
        }) {
            let mut last = None;
            let note = |step| {
                last = Some(step);
                ControlFlow::Continue(())
            };
            if self.history.seek(from, pace) == Arrival::Interrupted
                || self.scan_stops(from, to - 1, pace, note) == Arrival::Interrupted
            {
                return Reply::Interrupted;
            }
            if let Some(step) = last {
                return match self.history.seek(step, pace) {
                    Arrival::Interrupted => Reply::Interrupted,
                    _ => self.stop_here(pace),
                };
            }
        }
        self.go_to(0, pace)
    }

    /// `over` with 0, `out` with 1.
    pub(super) fn go_to_value(&mut self, frames_out: usize, pace: &mut Pace) -> Reply {
        if self.history.seek(self.position, pace) == Arrival::Interrupted {
            return Reply::Interrupted;
        }
        self.history.machine_mut().await_value(frames_out);
        self.go_to_return(pace)
    }

    /// For a machine at the position, which awaits a value.
    pub(super) fn go_to_return(&mut self, pace: &mut Pace) -> Reply {
        let arrival = self.history.advance(u64::MAX, pace);
        self.history.machine_mut().stop_watching();
        // A name that `normal` unfolds is a redex and a value at once.
        match self.history.machine().steps() == self.position {
            true => self.go_to(self.position + 1, pace),
            false => self.land(arrival),
        }
    }

    /// With `None`, that of the first operand, or at the end that of the result.
    pub(super) fn go_to_origin_of_operand(
        &mut self,
        operand: Option<usize>,
        pace: &mut Pace,
    ) -> Result<Reply, String> {
        let (is_of_result, operand) = (
            operand.is_none() && self.status() == Status::Value,
            operand.unwrap_or(1),
        );
        let origins = self.history.origins_at(self.position, pace);
        let origin = origins.as_ref().ok().zip(operand.checked_sub(1));
        if let Some(&origin) = origin.and_then(|(origins, index)| {
            if is_of_result {
                origins.iter().max()
            } else {
                origins.get(index)
            }
        }) {
            return Ok(self.go_to_origin(origin, pace));
        }
        // The machine may have had to make room.
        if self.history.seek(self.position, pace) == Arrival::Interrupted {
            return Ok(self.land(Arrival::Interrupted));
        }
        match origins {
            Ok(origins) => Err(format!(
                "there is no operand {operand}; the choices are 1 to {}",
                origins.len()
            )),
            Err(Arrival::Interrupted) => Ok(Reply::Interrupted),
            Err(_) => Err("tracking origins needs more memory than --max-memory allows".to_owned()),
        }
    }

    pub(super) fn go_to_origin_of_location(
        &mut self,
        name: &str,
        pace: &mut Pace,
    ) -> Result<Reply, String> {
        let location = find_location(self.history.machine(), name)?;
        let written = self.machine().last_write(location);
        let written = written.ok_or_else(|| format!("the location `{name}` is not made yet"))?;
        Ok(self.go_to_origin(written, pace))
    }

    fn go_to_origin(&mut self, step: u64, pace: &mut Pace) -> Reply {
        match self.go_to(step, pace) {
            Reply::Interrupted => Reply::Interrupted,
            _ => Reply::Origin(step),
        }
    }
}
