//! `betastep debug`: the debugger without a screen.

use std::{
    io::{BufRead, IsTerminal, Write, stderr, stdin},
    path::Path,
};

use super::{
    Console, Exit, Failure, ProgramOptions,
    compare::compare,
    derive,
    exit::{complain, say},
    options::{Opened, PRINTED_STEPS},
};
use crate::{
    debugger::{Command, DEFAULT_MAX_STEPS, Debugger, Opener, Reply},
    report::{Brief, Report, export, files, json, replies},
    syntax::{Source, TERM_NAME, decode},
    tui::Theme,
};

const EXAMPLES: &str = "\
Examples:
  betastep debug --sample fact -x 'break call fact' -x continue -x continue
  betastep debug --sample stores -x step -x 'strategy lazy' -x end --json
  echo help | betastep debug --sample fact";

/// The debugger without a screen: commands from -x, or else from standard input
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
        let reply = self.console.execute(&mut self.debugger, command)?;
        if let Some(term) = command.term() {
            let source = Source::new(TERM_NAME, term);
            self.console.warn_of_term(self.debugger.program(), &source);
        }
        self.respond(command, reply)
    }

    fn respond(&mut self, command: &Command, reply: Reply) -> Result<(), Failure> {
        let breakpoint = |number| replies::breakpoints(&self.debugger, Some(number));
        match reply {
            Reply::Done => {}
            Reply::Interrupted => say("stopped"),
            Reply::Stopped(number) => self.remark(&format!("stopped by {}", breakpoint(number)))?,
            Reply::Set(number) => self.remark(&format!("set {}", breakpoint(number)))?,
            Reply::Origin(step) => return self.report(replies::origin(step)),
            Reply::ForCaller if *command == Command::Redexes => return self.list_redexes(),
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

    fn list_redexes(&mut self) -> Result<(), Failure> {
        let style = self.console.style(self.debugger.program());
        let max_chars = self.console.options.max_chars;
        let redexes = replies::redexes(self.debugger.machine(), &style, max_chars);
        self.report(redexes)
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
