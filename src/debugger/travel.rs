//! Moves whose target has to be found: to a stop, over a subterm, or to an origin.

use std::ops::ControlFlow;

use super::{
    Debugger, Reply,
    breakpoints::{find_location, trap_for},
    history::Arrival,
    pace::Pace,
};
use crate::machine::Trap;

/// How many steps `reverse` looks through first. It looks through four times as many each time.
const FIRST_SPAN: u64 = 256;

impl Debugger {
    /// Runs the machine from where it is to `to`, and tells `found` of each stop from `from` on.
    /// `Caught` means that `found` ended it.
    pub(super) fn scan(
        &mut self,
        mut from: u64,
        to: u64,
        pace: &mut Pace,
        mut found: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Arrival {
        let trap = trap_for(&self.breakpoints, self.program());
        let arrival = loop {
            self.history.machine_mut().set_trap(Some(Trap {
                from,
                ..trap.clone()
            }));
            let arrival = self.history.advance(to, pace);
            let step = self.history.machine().steps();
            if arrival != Arrival::Caught
                || self.breakpoint_here().is_some() && found(step).is_break()
            {
                break arrival;
            }
            from = step + 1;
        };
        self.history.machine_mut().set_trap(None);
        arrival
    }

    fn breakpoint_here(&self) -> Option<usize> {
        let stops = self
            .breakpoints
            .iter()
            .find(|each| each.stops(self.history.machine()));
        stops.map(|breakpoint| breakpoint.number)
    }

    fn stop_here(&mut self) -> Reply {
        let reply = self.land(Arrival::Target);
        self.stops.insert(self.position);
        self.breakpoint_here().map_or(reply, Reply::Stopped)
    }

    pub(super) fn continue_to_stop(&mut self, pace: &mut Pace) -> Reply {
        if self.history.seek(self.position, pace) == Arrival::Interrupted {
            return Reply::Interrupted;
        }
        match self.scan(
            self.position + 1,
            u64::MAX,
            pace,
            |_| ControlFlow::Break(()),
        ) {
            Arrival::Caught => self.stop_here(),
            arrival => self.land(arrival),
        }
    }

    pub(super) fn reverse_to_stop(&mut self, pace: &mut Pace) -> Reply {
        let (mut unseen, mut span) = (self.position, FIRST_SPAN);
        while unseen > 0 && !self.breakpoints.is_empty() {
            let (from, mut last) = (unseen.saturating_sub(span), None);
            let note = |step| {
                last = Some(step);
                ControlFlow::Continue(())
            };
            if self.history.seek(from, pace) == Arrival::Interrupted
                || self.scan(from, unseen - 1, pace, note) == Arrival::Interrupted
            {
                return Reply::Interrupted;
            }
            if let Some(step) = last {
                return match self.history.seek(step, pace) {
                    Arrival::Interrupted => Reply::Interrupted,
                    _ => self.stop_here(),
                };
            }
            (unseen, span) = (from, span.saturating_mul(4));
        }
        self.go_to(0, pace)
    }

    /// `over` with 0, `out` with 1.
    pub(super) fn go_to_value(&mut self, frames_out: usize, pace: &mut Pace) -> Reply {
        if self.history.seek(self.position, pace) == Arrival::Interrupted {
            return Reply::Interrupted;
        }
        let arrival = self.history.advance_to_value(frames_out, pace);
        // A name that `normal` unfolds is a redex and a value at once.
        match self.history.machine().steps() == self.position {
            true => self.go_to(self.position + 1, pace),
            false => self.land(arrival),
        }
    }

    pub(super) fn go_to_origin_of_operand(
        &mut self,
        operand: usize,
        pace: &mut Pace,
    ) -> Result<Reply, String> {
        let origins = self.history.origins_at(self.position, pace);
        let origin = origins.as_ref().ok().zip(operand.checked_sub(1));
        if let Some(&origin) = origin.and_then(|(origins, index)| origins.get(index)) {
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
