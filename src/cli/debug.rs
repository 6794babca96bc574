//! `betastep debug`: the debugger without a screen.

use std::{
    io::{BufRead, IsTerminal, Write, stderr, stdin},
    path::{Path, PathBuf},
};

use serde_json::json;

use super::{
    compare,
    console::Console,
    derive,
    exit::{Exit, Failure, complain, say},
    options::{PRINTED_STEPS, ProgramOptions},
};
use crate::{
    debugger::{COMMANDS, Command, DEFAULT_MAX_STEPS, Debugger, Opener, Reply, explain, grouped},
    machine::Detail,
    print::Printer,
    report::{export, files, text},
    syntax::decode,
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
    /// The program's file, for `reload`.
    path: Option<PathBuf>,
    writer: text::Writer,
    /// Whether to print nothing but mistakes.
    pub is_quiet: bool,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    if args.commands.is_empty() && args.program.input.file.as_deref() == Some(Path::new("-")) {
        return Err(
            "the program takes standard input, so give the commands with -x"
                .to_owned()
                .into(),
        );
    }
    let mut session = Session::open(&args.program)?;
    if args.commands.is_empty() {
        session.follow_standard_input()?;
    } else {
        session.follow(&args.commands)?;
    }
    session.console.finish(Exit::Success)
}

impl Session {
    pub fn open(program: &ProgramOptions) -> Result<Self, Failure> {
        let mut console = Console::new(&program.output, &[])?;
        let opener = program.run.opener(&console, Some(DEFAULT_MAX_STEPS));
        let debugger = program.open(&mut console, &opener)?;
        Ok(Self::new(console, debugger, opener, program.input.path()))
    }

    pub fn new(console: Console, debugger: Debugger, opener: Opener, path: Option<&Path>) -> Self {
        let writer = console.text_writer(debugger.program());
        Self {
            console,
            debugger,
            opener,
            path: path.map(Path::to_owned),
            writer,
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
            self.console.catch_interrupts();
        }
        let mut lines = stdin().lock().split(b'\n');
        loop {
            if is_interactive {
                let _ = write!(stderr(), "(betastep) ");
            }
            let Some(line) = lines.next() else {
                return Ok(());
            };
            let line = line.map_err(|error| format!("cannot read standard input: {error}"))?;
            let command = match decode(&line) {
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
        let is_json = self.console.options.json && !self.is_quiet;
        match self.console.execute(&mut self.debugger, command)? {
            Reply::Done => {}
            Reply::Interrupted => say("stopped"),
            Reply::Stopped(number) => {
                self.remark(&format!("stopped by {}", self.breakpoint(number)))?
            }
            Reply::Set(number) => self.remark(&format!("set {}", self.breakpoint(number)))?,
            Reply::Origin(step) if is_json => {
                return Ok(self.console.print_json(&json!({"origin": step}))?);
            }
            Reply::Origin(0) => return self.remark("origin: step 0, where the program wrote it"),
            Reply::Origin(step) => return self.remark(&format!("origin: step {step}")),
            Reply::ForCaller if *command == Command::Redexes => return self.list_redexes(),
            Reply::ForCaller if *command == Command::Play => return self.play(),
            Reply::ForCaller => {
                let answer = self.answer(command)?;
                self.tell(&answer)?;
            }
        }
        self.print_state()
    }

    /// Does what the debugger leaves to its caller.
    fn answer(&mut self, command: &Command) -> Result<String, Failure> {
        let (console, debugger) = (&mut self.console, &mut self.debugger);
        Ok(match command {
            Command::Branch(_) => branches(debugger),
            Command::Breakpoints if debugger.breakpoints().is_empty() => {
                "no breakpoints".to_owned()
            }
            Command::Breakpoints => {
                let numbers = self.debugger.breakpoints().iter().map(|each| each.number);
                numbers
                    .map(|number| self.breakpoint(number) + "\n")
                    .collect()
            }
            Command::Compare => compare::as_text(console, &compare::rows_of(console, debugger)),
            Command::Derive => derive::as_text(console, debugger)?,
            Command::Reload => self.reload()?,
            Command::Save(path) => {
                self.save(Path::new(path))?;
                String::new()
            }
            Command::Export(path) => {
                let (path, options) = (Path::new(path), console.export_options());
                console
                    .with_progress(|observer| export::to_file(debugger, path, options, observer))?
            }
            Command::Theme(theme) => {
                console.theme = Theme::load(theme.as_deref().unwrap_or_default())?;
                self.writer = console.text_writer(debugger.program());
                String::new()
            }
            Command::Help => help(),
            _ => {
                let name = if *command == Command::Quiz {
                    "quiz"
                } else {
                    "edit"
                };
                return Err(format!("`{name}` needs the screen: run `betastep FILE`").into());
            }
        })
    }

    pub fn save(&mut self, path: &Path) -> Result<(), String> {
        files::refuse_own_program(path, self.path.as_deref())?;
        let trace = self
            .console
            .with_progress(|observer| self.debugger.record(observer));
        files::write_atomically(path, &trace.ok_or("stopped; nothing was saved")?)
    }

    fn reload(&mut self) -> Result<String, Failure> {
        let path = self
            .path
            .as_ref()
            .ok_or("`reload` needs a program that is in a file".to_owned())?;
        let source = files::read_source(path)?;
        let opened = self.opener.open(&source);
        let mut debugger = opened.map_err(|mistake| self.console.refuse(&mistake, &source))?;
        self.console.warn(debugger.program());
        debugger
            .take_over_from(&self.debugger)
            .iter()
            .for_each(|lost| say(lost));
        self.writer = self.console.text_writer(debugger.program());
        self.debugger = debugger;
        Ok(String::new())
    }

    fn play(&mut self) -> Result<(), Failure> {
        for _ in 0..PRINTED_STEPS {
            self.carry_out(&Command::Step(1))?;
            if self.debugger.status().outcome().is_some() {
                break;
            }
        }
        Ok(())
    }

    fn list_redexes(&mut self) -> Result<(), Failure> {
        let (writer, is_json) = (self.console.json_writer(), self.console.options.json);
        let style = self.console.style(self.debugger.program());
        let redexes = writer.redexes(self.debugger.machine(), &style);
        if is_json && !self.is_quiet {
            return Ok(self.console.print_json(&json!({"redexes": redexes}))?);
        }
        for (each, number) in redexes.iter().zip(1..) {
            self.remark(&format!(
                "{number:>3} {:8} {}   in {}",
                each.rule, each.redex, each.context
            ))?;
        }
        Ok(())
    }

    fn breakpoint(&self, number: usize) -> String {
        let found = self
            .debugger
            .breakpoints()
            .iter()
            .find(|each| each.number == number);
        found.map_or_else(String::new, |each| {
            format!("breakpoint {number}: {}", each.condition)
        })
    }

    /// Text that JSON output does without.
    fn remark(&mut self, text: &str) -> Result<(), Failure> {
        if !self.console.options.json && !self.is_quiet && !text.is_empty() {
            self.console.print(text)?;
        }
        Ok(())
    }

    /// Text that was asked for, and that must not get among the lines of JSON.
    fn tell(&mut self, text: &str) -> Result<(), Failure> {
        if self.console.options.json && !self.is_quiet && !text.is_empty() {
            say(text);
        }
        self.remark(text)
    }

    fn print_state(&mut self) -> Result<(), Failure> {
        let (console, debugger) = (&mut self.console, &mut self.debugger);
        if self.is_quiet {
            return Ok(());
        } else if console.options.json {
            return Ok(console.print_json(&console.json_writer().state(debugger))?);
        }
        console.print(&format!(
            "step {}, {}",
            debugger.step(),
            debugger.strategy()
        ))?;
        console.print(&self.writer.state(debugger, "  "))?;
        let snapshot = debugger.snapshot(&Detail {
            locations: 0,
            with_extras: true,
            ..Detail::up_to(400)
        });
        let printer = Printer::new(&snapshot.tree, &snapshot.roots(), &self.writer.style);
        let explanation = explain(&snapshot, &printer, debugger.program());
        let lead = if snapshot.status.outcome().is_some() {
            "outcome"
        } else {
            "next"
        };
        Ok(console.print(&format!(
            "  {lead}: {}. {}",
            explanation.heading,
            explanation.sentences.join(" ")
        ))?)
    }
}

fn branches(debugger: &Debugger) -> String {
    let line = |branch: crate::debugger::BranchSummary| {
        let end = branch
            .extent
            .end
            .map(|end| format!("; ends at step {}", grouped(end)));
        let mark = if branch.is_current { '*' } else { ' ' };
        format!(
            "{mark} branch {}: {}{}\n",
            branch.number,
            branch.description,
            end.unwrap_or_default()
        )
    };
    debugger.branches().into_iter().map(line).collect()
}

fn help() -> String {
    let line = |usage: &crate::debugger::Usage| {
        let form = format!("{} {}", usage.name, usage.arguments);
        match form.len() {
            ..22 => format!("{form:22}{}\n", usage.summary),
            _ => format!("{form}\n{:22}{}\n", "", usage.summary),
        }
    };
    COMMANDS.iter().map(line).collect()
}
