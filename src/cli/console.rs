//! Standard output and standard error: text or JSON, colour, messages, and the exit status so far.

use std::{
    io::{self, BufWriter, IsTerminal, Write},
    rc::Rc,
};

use clap::ValueEnum;
use serde::Serialize;

use super::{
    Exit, Failure, Format,
    exit::{complain, say},
    options::{OutputOptions, has_color},
    progress::Watch,
};
use crate::{
    analysis::fold::Folds,
    debugger::{Command, Debugger, Reply, recursion},
    language::{Course, Program},
    machine::{Detail, Limit, Outcome, Status},
    print::Style,
    report::{
        Report,
        ascii::{json_in_ascii, message_in_ascii},
        export,
        graph::Showing,
        proof::{self, Proof},
        text,
    },
    syntax::{Diagnostic, Source, Strategy, quoted, visible_json},
    tui::{Config, Theme},
};

/// Enough of a term to find the name that blocks it.
const BLOCKED_CHARS: usize = 2000;

pub struct Console {
    pub options: OutputOptions,
    pub config: Config,
    pub theme: Theme,
    pub writer: text::Writer,
    pub watch: Watch,
    /// Warnings about the files that were read, for the screen, which hides standard error.
    pub cautions: Vec<String>,
    /// Of the file that was read last.
    pub is_encoding_guessed: bool,
    out: BufWriter<Output>,
    /// For LaTeX, which makes one document of them at the end.
    proofs: Vec<Proof>,
    exit: Exit,
}

/// Standard output. Once its reader has gone it drops what it is given, so that the work still
/// comes to its own exit status.
#[derive(Default)]
struct Output {
    is_closed: bool,
}

impl Output {
    fn unless_closed(&mut self, write: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        match (!self.is_closed).then(write) {
            Some(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            Some(written) => written?,
            None => {}
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|| io::stdout().write_all(bytes))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(|| io::stdout().flush())
    }
}

impl Console {
    /// `formats` are those that the subcommand has, besides text.
    pub fn new(options: &OutputOptions, formats: &[Format]) -> Result<Self, Failure> {
        let name = |format: &Format| Some(format.to_possible_value()?.get_name().to_owned());
        let wanted = name(&options.format).unwrap_or_default();
        let formats = [&[Format::Text], formats].concat();
        if !formats.contains(&options.format) {
            let choices = Vec::from_iter(formats.iter().filter_map(name)).join(", ");
            let mistake = format!("this command has no format `{wanted}`");
            return Err(format!("{mistake}; the choices are {choices}").into());
        }
        if options.format != Format::Text && options.json {
            return Err(format!("--json and --format {wanted} cannot be used together").into());
        }
        let config = Config::load()?;
        let theme = options.theme.as_ref().or(config.theme.as_ref());
        let theme = theme.map_or_else(|| Ok(Theme::default()), |theme| Theme::load(theme))?;
        let mut console = Self {
            options: options.clone(),
            theme,
            config,
            cautions: Vec::new(),
            is_encoding_guessed: false,
            writer: text::Writer::default(),
            watch: Watch::default(),
            out: BufWriter::with_capacity(1 << 16, Output::default()),
            proofs: Vec::new(),
            exit: Exit::Success,
        };
        if let Some(warning) = console.config.warning.take() {
            console.caution(warning);
        }
        Ok(console)
    }

    pub fn caution(&mut self, warning: String) {
        say(&format!("warning: {warning}"));
        self.cautions.push(warning);
    }

    /// Gives each of these that has not been given yet.
    pub fn caution_once(&mut self, warnings: impl IntoIterator<Item = String>) {
        for warning in warnings {
            if !self.cautions.contains(&warning) {
                self.caution(warning);
            }
        }
    }

    /// Whether nobody reads the output any more, as after `| head`.
    pub fn is_closed(&self) -> bool {
        self.out.get_ref().is_closed
    }

    /// Whether to use colour on a stream.
    pub fn has_color(&self, stream: &impl IsTerminal) -> bool {
        has_color(self.options.color, stream)
    }

    /// `--width`, or else that of standard output if it is a terminal.
    fn width(&self) -> Option<usize> {
        if self.options.width.is_some() {
            return self.options.width;
        }
        let size = io::stdout().is_terminal().then(crossterm::terminal::size)?;
        Some(usize::from(size.ok()?.0)).filter(|&columns| columns > 0)
    }

    /// How terms are written on standard output.
    pub fn style(&self, program: &Program) -> Style {
        match self.options.json {
            true => program.json_style(),
            false => program.style(self.options.ascii),
        }
    }

    /// How states are shown where no debugger holds them.
    pub fn showing(&self, program: &Program) -> Showing {
        Showing {
            style: self.style(program),
            view: self.options.view(),
            folds: self.options.fold.then(|| Rc::new(Folds::of(program))),
        }
    }

    /// Sets the writer up for a program and the present theme.
    pub fn write_like(&mut self, program: &Program) {
        let theme = self.theme.clone();
        let paint: text::Paint = Box::new(move |role, marks| theme.ansi(role, marks));
        self.writer = text::Writer::new(program, self.options.ascii, self.options.max_chars);
        self.writer.width = self.width();
        self.writer.paint = self.has_color(&io::stdout()).then_some(paint);
    }

    pub fn export_options(&self) -> export::Options {
        export::Options {
            max_chars: self.options.max_chars,
            ascii: self.options.ascii,
        }
    }

    /// Writes text, and ends its last line if it does not.
    pub fn print(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}", text.strip_suffix('\n').unwrap_or(text))
    }

    pub fn print_json(&mut self, line: &impl Serialize) -> io::Result<()> {
        self.print_json_text(&serde_json::to_string(line)?)
    }

    /// JSON keeps the plain notation under `--ascii`, in escapes.
    pub fn print_json_text(&mut self, line: &str) -> io::Result<()> {
        match self.options.ascii {
            true => self.print(&json_in_ascii(&visible_json(line))),
            false => self.print(&visible_json(line)),
        }
    }

    /// Prints text or JSON, whichever was asked for.
    pub fn report(&mut self, report: &impl Report) -> io::Result<()> {
        if self.options.json {
            let mut lines = report.json().into_iter();
            return lines.try_for_each(|line| self.print_json(&line));
        }
        match &*report.text() {
            "" => Ok(()),
            text => self.print(text),
        }
    }

    /// A tree as text. `page_width` applies where the output is not a terminal.
    pub fn drawn(&self, proof: &Proof, page_width: usize) -> String {
        proof.text(self.width().unwrap_or(page_width), self.options.ascii)
    }

    pub fn print_proof(&mut self, proof: Proof, page_width: usize) -> io::Result<()> {
        match self.options.format {
            Format::Latex => self.proofs.push(proof),
            Format::Markdown => self.print(&proof.markdown(self.options.ascii))?,
            _ => self.print(&self.drawn(&proof, page_width))?,
        }
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Notes how a term or a file has ended. The highest status counts.
    pub fn note(&mut self, exit: Exit) {
        self.exit = self.exit.max(exit);
    }

    /// The same with a complaint, after the output so far.
    pub fn fail(&mut self, exit: Exit, message: &str) -> io::Result<()> {
        self.note(exit);
        self.flush().map(|()| complain(message))
    }

    /// Notes how a run has ended, and says why it has no value if it has none.
    pub fn conclude(&mut self, debugger: &mut Debugger) {
        let outcome = debugger.status().outcome().unwrap_or(Outcome::Limit);
        // Whoever wanted only the start of a run need not hear that it has no end.
        let is_unwanted = outcome == Outcome::Limit && self.is_closed();
        if outcome != Outcome::Value
            && !is_unwanted
            && let Some(mut trouble) = self.writer.ending(debugger).trouble
        {
            if let Some(advice) = other_normal(debugger).filter(|_| outcome == Outcome::Limit) {
                trouble = trouble.help(advice);
            }
            if let Status::Limit(Limit::Steps | Limit::Memory, _) = debugger.status()
                && let Some(words) = recursion(debugger.machine(), &self.writer.style)
            {
                trouble = trouble.help(words);
            }
            self.show(&trouble, &debugger.program().source);
        }
        if let Some(warning) = self.about_blocking(debugger, outcome) {
            let _ = self.flush();
            say(&format!("warning: {warning}"));
        }
        if let Some(warning) = debugger.overflow() {
            self.show(&warning, &debugger.program().source);
        }
        self.note(outcome.into());
    }

    /// Which free name or number a run of a calculus could not get past.
    fn about_blocking(&self, debugger: &mut Debugger, outcome: Outcome) -> Option<String> {
        let facts = debugger.program().dialect.facts();
        let is_asked =
            facts.is_pure || facts.is_calculus && outcome == Outcome::Value && !self.options.json;
        let state =
            is_asked.then(|| debugger.machine().snapshot(&Detail::of_term(BLOCKED_CHARS)))?;
        Some(match facts.is_pure {
            true => format!(
                "{} is a free name here, and is applied; to read numbers as Church numerals, use --numerals",
                quoted(state.applied_number()?)
            ),
            false => format!(
                "the run ends here because it needs the free name `{}`, which has no value",
                state.blocking_name()?
            ),
        })
    }

    /// Ends a command, with all its output written.
    pub fn finish(mut self) -> Result<Exit, Failure> {
        if !self.proofs.is_empty() {
            self.print(&proof::typeset(&self.proofs, self.options.page()))?;
        }
        self.flush()?;
        Ok(self.exit)
    }

    /// Shows a message about a program, after the output so far.
    pub fn show(&mut self, diagnostic: &Diagnostic, source: &Source) {
        // A failure to write comes up again at the next flush.
        let _ = self.flush();
        let mut message = diagnostic.render(source, self.has_color(&io::stderr()));
        if self.options.ascii {
            message = message_in_ascii(&message);
        }
        let _ = writeln!(io::stderr(), "{message}");
    }

    pub fn warn(&mut self, program: &Program) {
        for warning in &program.warnings {
            self.show(warning, &program.source);
        }
        for refusal in &program.toplevel.refusals {
            self.show(refusal, &program.source);
            self.note(Exit::Refused);
        }
    }

    /// Shows the warnings for a term that is all of `source`.
    pub fn warn_of_term(&mut self, program: &Program, source: &Source) {
        for warning in program.term_warnings(&source.text, 0) {
            self.show(&warning, source);
        }
    }

    /// Shows why a program cannot be read.
    pub fn refuse(&mut self, mistake: &Diagnostic, source: &Source) -> Failure {
        let advice =
            "the file was read as Windows-1252; if its letters look wrong, save it as UTF-8";
        match self.is_encoding_guessed {
            true => self.show(&mistake.clone().help(advice), source),
            false => self.show(mistake, source),
        }
        Failure::Reported(Exit::Refused)
    }

    pub fn execute(&self, debugger: &mut Debugger, command: &Command) -> Result<Reply, String> {
        self.watch
            .over(|observer| debugger.execute(command, observer))
    }
}

/// Names the course of the program's dialect in which `normal` stops sooner than it does here.
fn other_normal(debugger: &Debugger) -> Option<String> {
    let program = debugger.program();
    let is_ours = program.course.is_none() && debugger.strategy() == Strategy::Normal;
    let course = Course::ALL.into_iter().find(|course| {
        let conventions = course.conventions();
        is_ours && conventions.calls_non_strict_normal && conventions.dialect == program.dialect
    })?;
    Some(format!(
        "`normal` goes on under functions and into data; for normal evaluation, which stops there, use `--course {}` or `-s non-strict`",
        course.name()
    ))
}

/// All the output of a subcommand that has no options for it, and reads no settings.
pub fn print_only(bytes: &[u8]) -> Result<Exit, Failure> {
    io::stdout().write_all(bytes)?;
    io::stdout().flush()?;
    Ok(Exit::Success)
}
