//! Runs lines: the debugger's commands, and those that it leaves to the screen.

use std::{path::Path, time::Instant};

use super::{App, Request};
use crate::{
    debugger::{Command, Observer, Reply, grouped},
    report::{export, files},
    syntax::Strategy,
    tui::{
        actions::{self, Action, Meaning},
        dialogs::{Comparison, DerivationTree, Help, Intent, Picker, Quiz},
        prompt::Prompt,
        settings::{Ink, Theme},
    },
};

const EXPORTED_CHARS: usize = 10_000;

impl App {
    /// Does what a line means, whether it was typed after `:` or comes from a key or a click.
    pub(super) fn run(&mut self, line: &str, observer: Observer<'_>) -> Result<(), String> {
        match actions::meaning(line)? {
            Meaning::Action(action) => self.perform(action, observer),
            Meaning::Command(command) => self.command(command, observer),
            Meaning::Write(file) => {
                self.unless_it_replaces(&file, Intent::Write(file.clone()), observer)
            }
        }
    }

    pub(super) fn command(
        &mut self,
        command: Command,
        observer: Observer<'_>,
    ) -> Result<(), String> {
        let was_playing = self.next_play.take().is_some();
        match &command {
            Command::Quit => return self.unless_edits_are_lost(Intent::Quit, observer),
            Command::Reload => return self.reload(observer),
            Command::Save(file) | Command::Export(file) => {
                files::refuse_own_program(Path::new(file), self.document.path.as_deref())?;
                return self.unless_it_replaces(file, Intent::Output(command.clone()), observer);
            }
            Command::Theme(None) => return self.perform(Action::NextTheme, observer),
            Command::Theme(Some(name)) => self.look.theme = Theme::load(name)?,
            Command::Help => self.dialogs.push(Box::new(Help::new(&self.keys))),
            Command::Edit => self.edit(),
            Command::Play => self.next_play = (!was_playing).then(Instant::now),
            Command::Branch(None) => self.choose_branch()?,
            Command::Breakpoints => self.list_breakpoints()?,
            Command::Compare => {
                let comparison = Comparison::new(self.session()?);
                self.dialogs.push(Box::new(comparison));
            }
            Command::Derive => {
                let tree = DerivationTree::new(self.session()?)?;
                self.dialogs.push(Box::new(tree));
            }
            Command::Quiz => {
                let quiz = Quiz::new(self.session()?)?;
                self.dialogs.push(Box::new(quiz));
            }
            _ => return self.debug(command, observer),
        }
        Ok(())
    }

    fn debug(&mut self, command: Command, observer: Observer<'_>) -> Result<(), String> {
        let session = self.session()?;
        let command = match (command, session.view.choice) {
            (Command::Step(1), Some(number)) => Command::Pick(number),
            (command, _) => command,
        };
        let branches = session.debugger.branches();
        let reply = session.execute(&command, observer)?;
        let debugger = &session.debugger;
        let condition = |number: usize| {
            let breakpoint = debugger
                .breakpoints()
                .iter()
                .find(|each| each.number == number);
            breakpoint
                .map(|each| each.condition.to_string())
                .unwrap_or_default()
        };
        let step = grouped(debugger.step());
        let text = match (reply, &command) {
            (Reply::Interrupted, _) => {
                self.notice = Some((Ink::Warning, format!("Stopped at step {step}.")));
                return Ok(());
            }
            (Reply::Stopped(number), _) => format!("At breakpoint {number}: {}", condition(number)),
            (Reply::Set(number), _) => format!("Breakpoint {number} is set: {}", condition(number)),
            (Reply::Origin(0), Command::OriginOfOperand(1)) => {
                "No step computed the first operand. `:origin 2` asks about the second.".to_owned()
            }
            (Reply::Origin(0), _) => "No step computed it: it was there from the start.".to_owned(),
            (Reply::Origin(_), _) => format!("Step {step} produced it."),
            (_, Command::Redexes) => return self.choose_redex(),
            (_, Command::Delete(Some(number))) => format!("Breakpoint {number} is deleted."),
            (_, Command::Delete(None)) => "No breakpoint is left.".to_owned(),
            (_, Command::Fold) if debugger.settings().fold => {
                "Named functions are shown by their names.".to_owned()
            }
            (_, Command::Fold) => "Named functions are shown in full.".to_owned(),
            _ => match branches.iter().find(|branch| branch.is_current) {
                Some(old)
                    if debugger.branches().len() > branches.len()
                        && !matches!(command, Command::Term(_)) =>
                {
                    format!(
                        "This is a new branch. The old future stays as branch {}.",
                        old.number
                    )
                }
                _ => return Ok(()),
            },
        };
        self.say(text);
        Ok(())
    }

    /// Does what a dialog has decided on.
    pub(super) fn fulfil(&mut self, intent: Intent, observer: Observer<'_>) -> Result<(), String> {
        match intent {
            Intent::Nothing => {}
            Intent::CloseDialog => drop(self.dialogs.pop()),
            Intent::Quit => self.request = Some(Request::Quit),
            Intent::Prompt(text) => self.prompt = Some(Prompt::holding(&text)),
            Intent::Run(line) => self.run(&line, observer)?,
            Intent::Visit(strategy, step) => self.visit(strategy, step, observer)?,
            Intent::ChooseSample => self.dialogs.push(Box::new(Picker::new())),
            Intent::OpenSample(sample) => self.open_sample(sample)?,
            Intent::Try(text) => self.try_out(text)?,
            Intent::Save(text) => self.save_edits(text)?,
            Intent::Overwrite(text) => self.overwrite(text)?,
            Intent::Reload => self.read_again()?,
            Intent::Write(file) => self.write_as(Path::new(&file))?,
            Intent::Output(command) => self.output(&command, observer)?,
        }
        Ok(())
    }

    /// Goes to a step of the run that has one strategy from the start.
    fn visit(
        &mut self,
        strategy: Strategy,
        step: u64,
        observer: Observer<'_>,
    ) -> Result<(), String> {
        let session = self.session()?;
        if session.debugger.strategy() != strategy
            || !session.debugger.timeline().switches.is_empty()
        {
            for command in [
                Command::Start,
                Command::Branch(Some(1)),
                Command::Strategy(strategy),
            ] {
                session.execute(&command, observer)?;
            }
        }
        self.command(Command::Goto(step), observer)
    }

    /// `save` and `export`.
    fn output(&mut self, command: &Command, observer: Observer<'_>) -> Result<(), String> {
        let options = export::Options {
            max_chars: EXPORTED_CHARS,
            ascii: self.look.ascii,
        };
        let debugger = &mut self.session()?.debugger;
        let done = match command {
            Command::Export(file) => export::to_file(debugger, Path::new(file), options, observer)?,
            Command::Save(file) => {
                let trace = debugger
                    .record(observer)
                    .ok_or("stopped, so nothing is saved")?;
                files::write_atomically(Path::new(file), &trace)?;
                format!("Saved the run as {file}; `betastep replay` opens it.")
            }
            _ => return Ok(()),
        };
        self.say(done);
        Ok(())
    }
}
