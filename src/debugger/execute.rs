//! Carries out commands. A command that is refused changes nothing.

use super::{
    Debugger,
    branch::Act,
    breakpoints::Breakpoint,
    command::{Command, Condition},
    filter::Listed,
    history::Arrival,
    pace::{Observer, Pace, unobserved},
};
use crate::{
    machine::{Scope, View},
    syntax::{Strategy, visible},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    Done,
    /// The observer stopped the work. A move stays where it had got to.
    Interrupted,
    /// At the breakpoint with this number.
    Stopped(usize),
    /// The breakpoint with this number is set.
    Set(usize),
    /// At the step after which the value was there; 0 if the program wrote it.
    Origin(u64),
    /// The command shows something, or uses files or the screen, so it is the caller's to do.
    ForCaller,
}

impl Debugger {
    pub fn execute(&mut self, command: &Command, observer: Observer) -> Result<Reply, String> {
        let reply = self.carry_out(command, &mut Pace::new(observer));
        self.survey();
        reply.map_err(|message| visible(&message).into_owned())
    }

    /// For commands that take no time.
    pub fn follow(&mut self, commands: &[Command]) -> Result<(), String> {
        commands
            .iter()
            .try_for_each(|it| self.execute(it, &mut unobserved).map(drop))
    }

    fn carry_out(&mut self, command: &Command, pace: &mut Pace) -> Result<Reply, String> {
        Ok(match command {
            Command::Step(count) => self.step_on(*count, pace),
            Command::Back(count) => self.step_back(*count, pace),
            Command::Goto(step) => self.go_to(*step, pace),
            Command::Start => self.go_to(0, pace),
            Command::End => self.go_to(u64::MAX, pace),
            Command::Strategy(name) => {
                self.switch(self.program().conventions().strategy_called(*name), pace)?
            }
            Command::Branch(Some(number)) => self.change_branch(*number, pace)?,
            Command::Over => self.go_to_value(0, pace),
            Command::Out => self.go_to_value(1, pace),
            Command::Finish => self.finish(pace)?,
            Command::Detail(calls_only) => {
                self.change_detail(*calls_only);
                Reply::Done
            }
            Command::Skip(Some(name)) => self.skip(name).map(|()| Reply::Done)?,
            Command::Unskip(name) => self.unskip(name.as_deref()).map(|()| Reply::Done)?,
            Command::Origin => self.go_to_origin_of_operand(None, pace)?,
            Command::Break(condition) => Reply::Set(self.set_breakpoint(condition.clone())?),
            Command::Delete(number) => self.delete(*number)?,
            Command::Continue => self.continue_to_stop(pace),
            Command::Reverse => self.reverse_to_stop(pace),
            Command::OriginOfOperand(operand) => {
                self.go_to_origin_of_operand(Some(*operand), pace)?
            }
            Command::OriginOfLocation(name) => self.go_to_origin_of_location(name, pace)?,
            Command::Pick(number) => self.pick(*number, pace)?,
            Command::View(view) => self.change_view(*view)?,
            Command::Fold => {
                self.settings.fold = !self.settings.fold;
                self.revision += 1;
                Reply::Done
            }
            Command::Term(number) => self.change_term(*number, pace)?,
            Command::Compare => {
                self.history.make_room();
                Reply::ForCaller
            }
            Command::Redexes => {
                self.require_free_choice("redexes")?;
                Reply::ForCaller
            }
            _ => Reply::ForCaller,
        })
    }

    pub(super) fn go_to(&mut self, step: u64, pace: &mut Pace) -> Reply {
        // A step that is known to exist needs no machine until it is looked at. Far moves still
        // take the machine along, since only a command can show progress.
        let is_known = step < self.history.branch().known_states;
        let is_at_hand = self.shown.contains(&step) || self.history.is_near(step);
        if is_known && is_at_hand && step.abs_diff(self.position) <= 1 {
            self.stand_at(step);
            return Reply::Done;
        }
        let arrival = self.history.seek(step, pace);
        self.land(arrival)
    }

    /// Makes the machine's step the position.
    pub(super) fn land(&mut self, arrival: Arrival) -> Reply {
        self.stand_at(self.history.step());
        if self.history.machine().is_searching() {
            self.stalled = Some(self.position + 1);
        }
        match arrival {
            Arrival::Interrupted => Reply::Interrupted,
            _ => Reply::Done,
        }
    }

    fn stand_at(&mut self, step: u64) {
        self.position = step;
        let branch = self.history.branch_mut();
        branch.visited = branch.visited.max(step);
    }

    /// The states from here on are others than before.
    pub(super) fn forget_states(&mut self) {
        self.revision += 1;
        (self.trail, self.stalled, self.shown) = (None, None, 0..0);
        self.listed = Listed::default();
        self.forget_stops();
    }

    fn forget_stops(&mut self) {
        self.stops.clear();
        self.is_surveyed = false;
    }

    fn switch(&mut self, strategy: Strategy, pace: &mut Pace) -> Result<Reply, String> {
        self.settings.allows(strategy, self.program())?;
        if strategy == self.strategy() {
            return Ok(Reply::Done);
        }
        if self.history.seek(self.position, pace) == Arrival::Interrupted {
            return Ok(self.land(Arrival::Interrupted));
        } else if !self.history.machine_mut().can_switch() {
            return Err("a switch here needs more memory than --max-memory allows".to_owned());
        }
        self.history.decide(self.position, Act::Switch(strategy));
        Ok(self.arrive_on_branch(self.position, pace))
    }

    fn arrive_on_branch(&mut self, step: u64, pace: &mut Pace) -> Reply {
        self.forget_states();
        let arrival = self.history.seek(step, pace);
        self.land(arrival)
    }

    fn require_free_choice(&self, command: &str) -> Result<(), String> {
        match self.strategy() {
            Strategy::Unrestricted => Ok(()),
            other => Err(format!(
                "`{command}` needs the strategy `unrestricted`, not `{other}`"
            )),
        }
    }

    fn pick(&mut self, number: usize, pace: &mut Pace) -> Result<Reply, String> {
        self.require_free_choice("pick")?;
        let count = self.machine().redex_count(number);
        if !(1..=count).contains(&number) {
            return Err(match self.machine().redex_count(usize::MAX) {
                0 => format!("there is no redex {number}; the term has none"),
                count => format!("there is no redex {number}; the choices are 1 to {count}"),
            });
        }
        if number == self.history.branch().pick_at(self.position) {
            return Ok(self.go_to(self.position + 1, pace));
        }
        self.history.decide(self.position, Act::Pick(number));
        Ok(self.arrive_on_branch(self.position + 1, pace))
    }

    fn change_branch(&mut self, number: usize, pace: &mut Pace) -> Result<Reply, String> {
        self.history
            .follow(index_of("branch", number, self.history.branches.len())?);
        Ok(self.arrive_on_branch(self.position, pace))
    }

    fn change_term(&mut self, number: usize, pace: &mut Pace) -> Result<Reply, String> {
        let term = index_of("term", number, self.program().terms.len())?;
        let history = self.history.for_term(term);
        let left = std::mem::replace(&mut self.history, history);
        self.parked
            .insert(self.term, (left.branch_index(), left.branches));
        if let Some((current, branches)) = self.parked.remove(&term) {
            self.history.branches = branches;
            self.history.follow(current);
        }
        self.term = term;
        Ok(self.arrive_on_branch(0, pace))
    }

    fn change_view(&mut self, view: Option<View>) -> Result<Reply, String> {
        let view = view.unwrap_or(match self.settings.view {
            View::Substitution => View::Environment,
            View::Environment | View::DeBruijn => View::Substitution,
        });
        if view == View::DeBruijn {
            self.program()
                .dialect
                .require_calculus("the view `de-bruijn`")?;
        }
        if view != View::Environment && self.settings.scope == Scope::Dynamic {
            return Err("dynamic scope has no `substitution` view, only `environment`".to_owned());
        }
        self.settings.view = view;
        self.revision += 1;
        Ok(Reply::Done)
    }

    pub(super) fn set_breakpoint(&mut self, condition: Condition) -> Result<usize, String> {
        let number = self.breakpoints_set + 1;
        let breakpoint = Breakpoint::new(number, condition, self.history.machine())?;
        let doubt = breakpoint.doubt(self.program());
        self.remarks
            .extend(doubt.map(|it| format!("breakpoint {number} cannot stop the run: {it}")));
        self.breakpoints.push(breakpoint);
        self.breakpoints_set = number;
        self.is_surveyed = false;
        Ok(number)
    }

    fn delete(&mut self, number: Option<usize>) -> Result<Reply, String> {
        let numbers: Vec<usize> = self.breakpoints.iter().map(|each| each.number).collect();
        if let Some(number) = number.filter(|number| !numbers.contains(number)) {
            let listed: Vec<String> = numbers.iter().map(usize::to_string).collect();
            return Err(match listed.is_empty() {
                true => format!("there is no breakpoint {number}; none is set"),
                false => format!(
                    "there is no breakpoint {number}; there are {}",
                    listed.join(", ")
                ),
            });
        }
        self.breakpoints
            .retain(|each| number.is_some_and(|number| each.number != number));
        self.forget_stops();
        Ok(Reply::Done)
    }
}

/// The index of the thing with this number, counted from 1.
fn index_of(thing: &str, number: usize, count: usize) -> Result<usize, String> {
    let index = number.checked_sub(1).filter(|&index| index < count);
    index.ok_or_else(|| match count {
        1 => format!("there is no {thing} {number}; there is only {thing} 1"),
        _ => format!("there is no {thing} {number}; the choices are 1 to {count}"),
    })
}
