//! `betastep debug`: the debugger without a screen.

use std::{
    io::{BufRead, IsTerminal, Write, stderr, stdin},
    path::Path,
};

use crossterm::clipboard::CopyToClipboard;

use super::{
    Console, Exit, Failure, ProgramOptions, calls,
    compare::compare,
    derive,
    exit::{complain, say},
    options::{Opened, PRINTED_STEPS},
};
use crate::{
    debugger::{Command, DEFAULT_MAX_STEPS, Debugger, Opener, Reply, recursion},
    report::{Brief, Report, calls::backtrace, export, files, json, replies},
    syntax::{Source, TERM_NAME, decode},
    tui::Theme,
};

const EXAMPLES: &str = "\
Examples:
  betastep debug --sample fact -x 'break call fact' -x continue -x continue
  betastep debug --sample stores -x step -x 'strategy lazy' -x end --json
  echo help | betastep debug --sample fact";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A debugger command; may be repeated
    #[arg(short = 'x', value_name = "CMD")]
    commands: Vec<String>,
    #[command(flatten)]
    program: ProgramOptions,
}

/// A debugger that is driven by lines of text.
pub struct Session {
    pub console: Console,
    pub debugger: Debugger,
    opener: Opener,
    opened: Opened,
    /// Whether to print nothing but mistakes.
    pub is_quiet: bool,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    if args.commands.is_empty() && args.program.input.file.as_deref() == Some(Path::new("-")) {
        return Err("the program takes standard input, so give the commands with -x".into());
    }
    let mut session = Session::open(&args.program)?;
    if args.commands.is_empty() {
        session.follow_standard_input()?;
    } else {
        session.follow(&args.commands)?;
    }
    session.console.finish()
}

impl Session {
    pub fn open(program: &ProgramOptions) -> Result<Self, Failure> {
        let mut console = Console::new(&program.output, &[])?;
        let opener = program.run.opener(&console, Some(DEFAULT_MAX_STEPS));
        let source = program.input.source(&mut console)?;
        let debugger = console.open(&opener, &source)?;
        Ok(Self::new(console, debugger, opener, program.input.opened()))
    }

    pub fn new(console: Console, debugger: Debugger, opener: Opener, opened: Opened) -> Self {
        Self {
            console,
            debugger,
            opener,
            opened,
            is_quiet: false,
        }
    }

    /// A wrong command ends the program.
    pub fn follow(&mut self, lines: &[String]) -> Result<(), Failure> {
        for line in lines {
            match line.parse()? {
                Command::Quit => break,
                command => {
                    let done = self.carry_out(&command);
                    self.console.flush()?;
                    done?;
                }
            }
        }
        Ok(())
    }

    /// A wrong command gets a message, and the next is read.
    fn follow_standard_input(&mut self) -> Result<(), Failure> {
        let is_interactive = stdin().is_terminal();
        if is_interactive {
            self.console.watch.catch_interrupts();
        }
        let mut lines = stdin().lock().split(b'\n');
        loop {
            if is_interactive {
                let _ = write!(stderr(), "(betastep) ");
            }
            let Some(line) = lines.next().filter(|_| !self.console.is_closed()) else {
                return Ok(());
            };
            let line = line.map_err(|error| format!("cannot read standard input: {error}"))?;
            let command = match decode(&line).map(|line| line.text) {
                Ok(line) if line.trim().is_empty() || line.trim().starts_with('#') => continue,
                Ok(line) => line.parse(),
                Err(error) => Err(format!("cannot read a command: {error}")),
            };
            let done = match command {
                Ok(Command::Quit) => return Ok(()),
                Ok(command) => self.carry_out(&command),
                Err(message) => Err(message.into()),
            };
            self.console.flush()?;
            match done {
                Err(Failure::Refused(message)) => complain(&message),
                Err(failure @ Failure::Output(_)) => return Err(failure),
                Ok(()) | Err(Failure::Reported(_)) => {}
            }
        }
    }

    fn carry_out(&mut self, command: &Command) -> Result<(), Failure> {
        let reply = match command {
            Command::End => self
                .console
                .watch
                .over(|observer| self.debugger.go_to_end_or_loop(observer)),
            _ => self.console.execute(&mut self.debugger, command)?,
        };
        if let Some(term) = command.term() {
            let source = Source::new(TERM_NAME, term);
            self.console.warn_of_term(self.debugger.program(), &source);
        }
        self.respond(command, reply)?;
        for remark in self.debugger.take_remarks() {
            self.console.flush()?;
            say(&format!("warning: {remark}"));
        }
        Ok(())
    }

    fn respond(&mut self, command: &Command, reply: Reply) -> Result<(), Failure> {
        let breakpoint = |debugger: &Debugger, number| replies::breakpoints(debugger, Some(number));
        match reply {
            Reply::Done => {}
            Reply::Interrupted => match self
                .debugger
                .machine_at_hand()
                .and_then(|it| recursion(it, &self.console.writer.style))
            {
                Some(words) => say(&format!("stopped. {words}")),
                None => say("stopped"),
            },
            Reply::Stopped(number) => self.remark(&format!(
                "stopped by {}",
                breakpoint(&self.debugger, number)
            ))?,
            Reply::Set(number) => {
                self.remark(&format!("set {}", breakpoint(&self.debugger, number)))?
            }
            Reply::Origin(step) => return self.report(replies::origin(step)),
            Reply::ForCaller if self.tell(command)? => return Ok(()),
            Reply::ForCaller if *command == Command::Play => return self.play(),
            Reply::ForCaller => {
                let answer = self.answer(command)?;
                // It was asked for, but must not get among the lines of JSON.
                if self.console.options.json && !self.is_quiet && !answer.is_empty() {
                    say(&answer);
                }
                self.remark(&answer)?;
            }
        }
        let (console, debugger) = (&mut self.console, &mut self.debugger);
        match console.options.json {
            _ if self.is_quiet => {}
            true => console.print_json(&json::state(debugger, console.options.max_chars))?,
            false => console.print(&console.writer.explained(debugger))?,
        }
        Ok(())
    }

    /// Does what the debugger leaves to its caller, and gives what there is to say.
    fn answer(&mut self, command: &Command) -> Result<String, Failure> {
        let (console, debugger) = (&mut self.console, &mut self.debugger);
        let needs_screen = |name| format!("`{name}` needs the screen: run `betastep FILE`").into();
        match command {
            Command::Branch(_) => Ok(replies::branches(debugger)),
            Command::Skip(_) => Ok(replies::skipped(debugger)),
            Command::Copy if !stderr().is_terminal() => {
                Err("`copy` needs a terminal, whose clipboard it uses".into())
            }
            Command::Copy => {
                let term = replies::for_clipboard(debugger.machine(), &console.writer.style)?;
                crossterm::execute!(stderr(), CopyToClipboard::to_clipboard_from(term))?;
                Ok("copied".into())
            }
            Command::Breakpoints if debugger.breakpoints().is_empty() => {
                Ok("no breakpoints".into())
            }
            Command::Breakpoints => Ok(replies::breakpoints(debugger, None)),
            Command::Compare => Ok(compare(console, debugger).text()),
            Command::Derive => derive::as_text(console, debugger, false),
            Command::DeriveSmall => derive::as_text(console, debugger, true),
            Command::Reload => self.reload().map(|()| String::new()),
            Command::Run(term) => {
                let source = debugger.program().source.with_term(term.as_deref());
                self.reopen(&source).map(|()| String::new())
            }
            Command::Save(path) => self.save(&files::with_home(path)).map(|()| String::new()),
            Command::Export(path) => {
                let (path, options) = (files::with_home(path), console.export_options());
                files::refuse_input(&path, self.opened.file.as_deref())?;
                let watch = &console.watch;
                Ok(watch.over(|observer| export::to_file(debugger, &path, options, observer))?)
            }
            Command::Theme(None) => {
                let choices = Theme::names().join(", ");
                Err(format!("`theme` needs a name: {choices}, or a TOML file").into())
            }
            Command::Theme(Some(theme)) => {
                console.theme = Theme::load(theme)?;
                console.write_like(debugger.program());
                Ok(String::new())
            }
            Command::Help => Ok(replies::help()),
            Command::Quiz => Err(needs_screen("quiz")),
            _ => Err(needs_screen("edit")),
        }
    }

    pub fn save(&mut self, path: &Path) -> Result<(), Failure> {
        files::refuse_input(path, self.opened.file.as_deref())?;
        let watch = &self.console.watch;
        let trace = watch.over(|observer| self.debugger.record(observer));
        let trace = trace.ok_or("stopped; nothing was saved")?;
        Ok(files::write_trace(path, &trace)?)
    }

    fn reload(&mut self) -> Result<(), Failure> {
        let Some(path) = self.opened.program() else {
            return Err("`reload` needs a program that is in a file".into());
        };
        let file = self.console.accept(files::read_again(&path)?);
        self.reopen(&file.with_term(self.debugger.program().source.given_term()))
    }

    fn reopen(&mut self, source: &Source) -> Result<(), Failure> {
        // The filter is the old debugger's, whatever the options said.
        self.opener.commands.clear();
        let mut debugger = self.console.open(&self.opener, source)?;
        for lost in debugger.take_over_from(&self.debugger) {
            say(&lost);
        }
        self.debugger = debugger;
        Ok(())
    }

    fn play(&mut self) -> Result<(), Failure> {
        for _ in 0..PRINTED_STEPS {
            let (step, watch) = (Command::Step(1), &self.console.watch);
            let reply = match watch.flow().is_break() {
                true => Reply::Interrupted,
                false => self.debugger.execute(&step, &mut |_| watch.flow())?,
            };
            if matches!(reply, Reply::Interrupted) {
                watch.forget_interrupt();
                self.console.flush()?;
                say("stopped");
                break;
            }
            self.respond(&step, reply)?;
            if self.debugger.status().outcome().is_some() || self.console.is_closed() {
                break;
            }
        }
        Ok(())
    }

    /// Answers a question, in place of the state. False if the command is no question.
    fn tell(&mut self, command: &Command) -> Result<bool, Failure> {
        let (console, debugger) = (&mut self.console, &mut self.debugger);
        let (style, max_chars) = (console.style(debugger.program()), console.options.max_chars);
        let answer = match command {
            Command::Redexes => replies::redexes(debugger.machine(), &style, max_chars),
            Command::Backtrace => console
                .watch
                .over(|observer| backtrace(debugger, &style, max_chars, observer)),
            Command::Print(term) => {
                let answer = console
                    .watch
                    .over(|observer| debugger.evaluate(term, observer))?;
                answer
                    .as_ref()
                    .err()
                    .into_iter()
                    .for_each(|reason| say(&format!("`{term}` has no value: {reason}")));
                replies::evaluated(&answer, &style, max_chars)
            }
            Command::Calls(depth) => {
                let tree = calls::find(console, debugger, *depth);
                tree.gap()
                    .into_iter()
                    .for_each(|gap| say(&format!("warning: {gap}")));
                return Ok(self.is_quiet || calls::print(console, &tree).map(|()| true)?);
            }
            _ => return Ok(false),
        };
        self.report(answer).map(|()| true)
    }

    fn report(&mut self, report: Brief) -> Result<(), Failure> {
        if !self.is_quiet {
            self.console.report(&report)?;
        }
        Ok(())
    }

    /// Text that JSON output does without.
    fn remark(&mut self, text: &str) -> Result<(), Failure> {
        if !self.console.options.json && !self.is_quiet && !text.is_empty() {
            self.console.print(text)?;
        }
        Ok(())
    }
}
