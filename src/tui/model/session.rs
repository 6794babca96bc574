//! A run with its panes. Only a session can move the run, and drawing is never given one.

use super::{run::Run, view::View};
use crate::{
    debugger::{Command, Debugger, Observer, Reply},
    tui::draw::Pane,
};

const MOST_UNFOLDING: u32 = 4;

pub struct Session {
    pub run: Run,
    pub view: View,
}

impl Session {
    pub fn new(debugger: Debugger, ascii: bool) -> Self {
        let (run, view) = (Run::new(debugger, ascii), View::default());
        Self { run, view }
    }

    /// For work that leaves the position where it was, such as saving.
    pub fn debugger(&mut self) -> &mut Debugger {
        &mut self.run.debugger
    }

    /// A single step takes the redex that the user has moved to.
    pub fn chosen(&self, command: Command) -> Command {
        match (command, self.run.choice) {
            (Command::Step(1), Some(number)) => Command::Pick(number),
            (command, _) => command,
        }
    }

    pub fn execute(&mut self, command: &Command, observer: Observer<'_>) -> Result<Reply, String> {
        self.moving(|debugger| debugger.execute(command, observer))
    }

    pub fn moving<Answer>(&mut self, work: impl FnOnce(&mut Debugger) -> Answer) -> Answer {
        let (step, revision) = (self.run.step(), self.run.revision());
        let reply = work(&mut self.run.debugger);
        let is_revised = self.run.revision() != revision;
        if is_revised || self.run.step() != step {
            self.recentre();
        }
        let known = if is_revised { 0 } else { self.run.furthest };
        self.run.furthest = known.max(self.run.step());
        reply
    }

    /// Brings every pane back to the redex.
    pub fn recentre(&mut self) {
        self.run.choice = None;
        self.view.recentre();
    }

    /// Moves to the next redex under `unrestricted`, and otherwise to the next pane.
    pub fn move_on(&mut self) {
        match self.run.choice() {
            Some((number, count)) if self.view.focus == Pane::Reduction => {
                (self.run.choice, self.view.top) = (Some(number % count + 1), None)
            }
            _ => self.view.move_focus(1),
        }
    }

    /// Shows more or less of a big term, or says why not.
    pub fn unfold(&mut self, change: i32) -> Option<&'static str> {
        if change > 0 && self.run.moment().now.is_whole() && !self.view.is_folded {
            return Some("Nothing is folded away.");
        } else if change > 0 && self.run.unfolding == MOST_UNFOLDING {
            return Some(
                "The screen shows no more than this; `betastep trace --max-chars 0` prints all of it.",
            );
        }
        self.run.unfolding = self.run.unfolding.saturating_add_signed(change);
        self.view.top = None;
        None
    }
}
