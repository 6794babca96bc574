//! Runs lines: the debugger's commands, and those that it leaves to the screen.

use std::{
    path::{Path, PathBuf},
    time::Instant,
};

use crossterm::event::KeyEvent;

use super::{App, Request};
use crate::{
    debugger::{Command, Observer, Reply, grouped, recursion},
    machine::{Limit, Status},
    report::{Report, export, files, replies, text::counted},
    syntax::Strategy,
    tui::{
        dialogs::{CallList, Comparison, DerivationTree, Help, Intent, Menu, Picker, Quiz, menus},
        draw::Pane,
        model::Prompt,
        settings::actions::{self, Action, Meaning},
    },
};

const EXPORTED_CHARS: usize = 10_000;
const PRINTED_CHARS: usize = 600;

impl App {
    /// Does what a line means, whether it was typed after `:` or comes from a key or a click.
    pub(super) fn run(&mut self, line: &str, observer: Observer<'_>) -> Result<(), String> {
        match actions::meaning(line)? {
            Meaning::Action(action) => self.perform(action, observer),
            Meaning::Command(command) => self.command(command, observer),
            Meaning::Write(file) => {
                files::refuse_input(&destination(&file)?, self.trace.as_deref())?;
                let write = Intent::Write(file.clone());
                self.fulfil(unless_it_replaces(&file, write), observer)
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
            Command::Reload if self.document.path.is_none() => {
                return Err("this program has no file to read again".to_owned());
            }
            Command::Reload => return self.unless_edits_are_lost(Intent::Reload, observer),
            Command::Save(file) | Command::Export(file) => {
                let path = destination(file)?;
                files::refuse_input(&path, self.input.as_deref())?;
                files::refuse_input(&path, self.document.path.as_deref())?;
                let output = Intent::Output(command.clone());
                return self.fulfil(unless_it_replaces(file, output), observer);
            }
            Command::Theme(None) => return self.perform(Action::NextTheme, observer),
            Command::Theme(Some(name)) => self.set_theme(name)?,
            Command::Help => self.open(Help::new(&self.keys)),
            Command::Run(term) => self.run_term(term.clone())?,
            Command::Edit => self.edit(None),
            Command::Play => self.next_play = (!was_playing).then(Instant::now),
            Command::Branch(None) => self.open_menu(menus::branches)?,
            Command::Breakpoints => self.open_menu(menus::breakpoints)?,
            Command::Compare => {
                let comparison = Comparison::new(&self.session()?.run);
                self.open(comparison);
            }
            Command::Derive => {
                let tree = DerivationTree::new(&self.session()?.run)?;
                self.open(tree);
            }
            Command::DeriveSmall => {
                let tree = DerivationTree::of_next_step(&mut self.session()?.run)?;
                self.open(tree);
            }
            Command::Calls(depth) => {
                let tree = CallList::new(self.session()?, *depth, observer)?;
                self.open(tree);
            }
            Command::Backtrace => {
                let view = &mut self.session()?.view;
                (view.focus, view.zoomed) = (Pane::Context, true);
            }
            Command::Skip(None) => {
                let skipped = replies::skipped(&self.session()?.run);
                self.say(skipped);
            }
            Command::Print(term) => {
                let session = self.session()?;
                match session.debugger().evaluate(term, observer)? {
                    Ok(machine) => {
                        let value =
                            replies::evaluated(&Ok(machine), &session.run.style, PRINTED_CHARS)
                                .text();
                        self.say(format!("{term}  is  {value}"));
                    }
                    Err(reason) => self.warn(format!("{term} has no value: {reason}")),
                }
            }
            Command::Copy => {
                let session = self.session()?;
                let style = session.run.style.clone();
                self.request = Some(Request::Copy(replies::for_clipboard(
                    session.debugger().machine(),
                    &style,
                )?));
                self.say("The term is sent to the terminal's clipboard.");
            }
            Command::Quiz => {
                let quiz = Quiz::new(self.session()?)?;
                self.open(quiz);
            }
            _ => return self.debug(command, observer),
        }
        Ok(())
    }

    fn debug(&mut self, command: Command, observer: Observer<'_>) -> Result<(), String> {
        let session = self.session()?;
        let (command, before) = (session.chosen(command), session.run.step());
        let (branches, is_at_end) = (
            session.run.branches(),
            session.run.extent().end == Some(session.run.step()),
        );
        let (reply, step) = (
            match command {
                Command::End => session.moving(|debugger| debugger.go_to_end_or_loop(observer)),
                _ => session.execute(&command, observer)?,
            },
            grouped(session.run.step()),
        );
        let style = session.run.style.clone();
        let (debugger, mut warnings) = (session.debugger(), Vec::new());
        let is_at_limit = debugger.extent().end == Some(debugger.step())
            && matches!(
                debugger.status(),
                Status::Limit(Limit::Steps | Limit::Memory, _)
            );
        if reply == Reply::Interrupted || is_at_limit {
            let words = debugger
                .machine_at_hand()
                .and_then(|it| recursion(it, &style));
            warnings.push(format!(
                "Stopped at step {step}. {}",
                words.unwrap_or_default()
            ));
        }
        warnings.extend(
            debugger
                .take_remarks()
                .into_iter()
                .map(|it| it[..1].to_uppercase() + &it[1..] + "."),
        );
        if !warnings.is_empty() {
            self.warn(warnings.join("\n"));
            return Ok(());
        }
        let run = &mut session.run;
        let condition = |number: usize| {
            let set = run.breakpoints().iter().find(|each| each.number == number);
            set.map_or(String::new(), |set| set.condition.to_string())
        };
        let doubts = command
            .term()
            .map(|term| run.program().term_warnings(term, 0));
        if let Some(doubt) = doubts.unwrap_or_default().first() {
            self.warn(format!("The breakpoint is set, but {}.", doubt.message));
            return Ok(());
        }
        let text = match (reply, &command) {
            (Reply::Origin(0), Command::Origin) if is_at_end => {
                "No step computed the result: the program wrote it.".to_owned()
            }
            (_, Command::Detail(_)) if run.filter().calls_only => {
                "Only the steps that enter a named function are shown.".to_owned()
            }
            (_, Command::Detail(_)) => "Every step is shown.".to_owned(),
            (_, Command::Skip(_) | Command::Unskip(_)) => replies::skipped(run),
            (_, Command::Step(1))
                if run.step() > before + 1
                    && !run.filter().calls_only
                    && run.branches().len() == branches.len() =>
            {
                let (hidden, names) = (
                    counted(run.step() - before - 1, "step"),
                    run.filter().skipped.join(", "),
                );
                format!("Not shown: {hidden} in {names}. `:unskip` shows every step.")
            }
            (Reply::Stopped(number), _) => format!("At breakpoint {number}: {}", condition(number)),
            (Reply::Set(number), _) => format!("Breakpoint {number} is set: {}", condition(number)),
            (Reply::Origin(0), Command::Origin | Command::OriginOfOperand(1)) => {
                "No step computed the first operand. `:origin 2` asks about the second.".to_owned()
            }
            (Reply::Origin(0), _) => "No step computed it: it was there from the start.".to_owned(),
            (Reply::Origin(_), _) => format!("Step {step} produced it."),
            (_, Command::Redexes) => return menus::redexes(run).map(|menu| self.open(menu)),
            (_, Command::Delete(Some(number))) => format!("Breakpoint {number} is deleted."),
            (_, Command::Delete(None)) => "No breakpoint is left.".to_owned(),
            (_, Command::Fold) if run.settings().fold => {
                "Named functions are shown by their names.".to_owned()
            }
            (_, Command::Fold) => "Named functions are shown in full.".to_owned(),
            (_, Command::Term(_)) => {
                let warning = run.warnings().pop();
                if let Some(warning) = warning.map(|it| it.brief(&run.program().source)) {
                    self.warn(warning);
                }
                return Ok(());
            }
            _ => match branches.iter().find(|branch| branch.is_current) {
                Some(old) if run.branches().len() > branches.len() => {
                    let old = old.number;
                    format!("This is a new branch. The old future stays as branch {old}.")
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
            Intent::Stay => {}
            Intent::Close => drop(self.dialogs.pop()),
            Intent::CloseAnd(intent) => {
                self.dialogs.pop();
                self.fulfil(*intent, observer)?;
            }
            Intent::Ask(question, answers) => self.open(Menu::new(&question, answers, 0)),
            Intent::Quit => self.request = Some(Request::Quit),
            Intent::Prompt(text) => self.prompt = Some(Prompt::holding(&text)),
            Intent::Press(key) => self.press(KeyEvent::from(key).into(), observer)?,
            Intent::Run(line) => self.run(&line, observer)?,
            Intent::Visit(strategy, step) => self.visit(strategy, step, observer)?,
            Intent::ChooseSample => self.open(Picker::new()),
            Intent::OpenSample(sample) => self.open_sample(sample)?,
            Intent::Try(text) => self.try_out(text)?,
            Intent::Save(text) => self.save_edits(text, observer)?,
            Intent::Overwrite(text) => self.overwrite(text)?,
            Intent::Reload => self.take_from_disk(files::read_again(self.document.path()?)?),
            Intent::Write(file) => self.write_as(&destination(&file)?)?,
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
        if session.run.strategy() != strategy || !session.run.timeline().switches.is_empty() {
            session.execute(&Command::Start, observer)?;
            session.execute(&Command::Branch(Some(1)), observer)?;
            session.execute(&Command::Strategy(strategy.into()), observer)?;
        }
        self.command(Command::Goto(step), observer)
    }

    /// `save` and `export`.
    fn output(&mut self, command: &Command, observer: Observer<'_>) -> Result<(), String> {
        let options = export::Options {
            max_chars: EXPORTED_CHARS,
            ascii: self.look.ascii,
        };
        let debugger = self.session()?.debugger();
        let done = match command {
            Command::Export(file) => {
                export::to_file(debugger, &destination(file)?, options, observer)?
            }
            Command::Save(file) => {
                let trace = debugger.record(observer);
                let trace = trace.ok_or("stopped, so nothing is saved")?;
                files::write_trace(&destination(file)?, &trace)?;
                format!("Saved the run as {file}; `betastep replay` opens it.")
            }
            _ => return Ok(()),
        };
        self.say(done);
        Ok(())
    }
}

/// A pipe could hold the screen up for ever, and a device may be the screen itself.
pub(super) fn destination(file: impl AsRef<Path>) -> Result<PathBuf, String> {
    let path = files::with_home(file);
    if files::is_special(&path) {
        let name = files::shown(&path);
        return Err(format!("cannot write {name}: it is not an ordinary file"));
    }
    Ok(path)
}

fn unless_it_replaces(file: &str, intent: Intent) -> Intent {
    if !files::with_home(file).is_file() {
        return intent;
    }
    let answers = [('k', "Keep it", Intent::Stay), ('r', "Replace it", intent)];
    Intent::ask(&format!("There is already a file {file}"), answers)
}
