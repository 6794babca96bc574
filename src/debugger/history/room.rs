//! How a history shares the memory limit with the other runs that a command starts.

use std::sync::Arc;

use super::{Arrival, History};
use crate::debugger::{checkpoints::Cursor, pace::Pace, settings::Settings};

impl History {
    /// Runs the current branch again to `step` with the origins of values tracked, and gives those
    /// of the redex's parts. The machine and the checkpoints make room for it as they have to.
    pub fn origins_at(&mut self, step: u64, pace: &mut Pace) -> Result<Vec<u64>, Arrival> {
        let mut own_bytes = self.machine().working_bytes();
        if own_bytes > self.settings.max_memory / 8 {
            self.restart();
            own_bytes = 0;
        }
        // Not all that a machine has let go of goes back to the system.
        own_bytes += self.settings.max_memory / 16;
        let settings = Settings {
            keeps_history: false,
            max_memory: self.settings.max_memory - own_bytes,
            ..self.settings
        };
        let mut replay = Self::new(&self.code, self.term, settings);
        replay
            .branch_mut()
            .decisions
            .clone_from(&self.branch().decisions);
        replay.cursor.machine.track_origins();
        std::mem::swap(&mut self.checkpoints, &mut replay.checkpoints);
        let arrival = replay.advance(step, pace);
        std::mem::swap(&mut self.checkpoints, &mut replay.checkpoints);
        match arrival {
            Arrival::Target => Ok(replay.cursor.machine.origins()),
            short => Err(short),
        }
    }

    /// Lets go of the machine's state, by going back to step 0.
    pub(super) fn restart(&mut self) {
        self.cursor.machine.discard();
        self.mark = None;
        self.cursor = Cursor {
            machine: self.settings.machine(&self.code, self.term),
            followed: Arc::default(),
        };
        self.checkpoint_due = 0;
    }

    /// Frees all that can be worked out again, for another run that needs the memory.
    pub fn release(&mut self) {
        self.checkpoints.shrink_to(0, 0);
        self.restart();
    }

    /// Leaves half the memory to other runs, or else a quarter.
    pub fn make_room(&mut self) {
        let (most, machine) = (self.settings.max_memory, self.machine().working_bytes());
        match machine > most / 4 * 3 {
            true => self.release(),
            false => self
                .checkpoints
                .shrink_to((most / 2).saturating_sub(machine), self.cursor.step()),
        }
    }

    /// The memory that a copy of the machine may use, if it has enough to start with.
    pub fn room_for_copy(&mut self) -> Option<usize> {
        let (own, least) = (
            self.machine().working_bytes(),
            self.machine().switching_bytes(),
        );
        let spare = self
            .settings
            .max_memory
            .checked_sub(own)
            .filter(|&it| it >= least)?;
        self.checkpoints
            .shrink_to((spare - least).min(spare / 2), self.cursor.step());
        Some(spare - self.checkpoints.bytes())
    }

    /// What the machine and the checkpoints hold.
    pub fn bytes(&self) -> usize {
        self.machine().working_bytes() + self.checkpoints.bytes() + self.mark_bytes()
    }

    pub(super) fn mark_bytes(&self) -> usize {
        self.mark.as_ref().map_or(0, |(mark, _)| mark.bytes())
    }
}
