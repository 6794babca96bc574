//! Standard output and standard error: text or JSON, colour, messages and progress.

use std::{
    io::{self, BufWriter, IsTerminal, Stdout, Write},
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
    thread,
    time::{Duration, Instant},
};

use clap::{ColorChoice, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use super::{
    exit::{Exit, Failure},
    options::{Format, OutputOptions},
};
use crate::{
    debugger::{Command, Debugger, Observer, Progress, Reply, grouped},
    print::Style,
    report::{
        ascii::{json_in_ascii, message_in_ascii},
        export, json, text,
    },
    syntax::{Diagnostic, Program, Source},
    tui::{Config, Theme},
};

/// Work that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

pub struct Console {
    pub options: OutputOptions,
    pub config: Config,
    pub theme: Theme,
    out: BufWriter<Stdout>,
    /// Set by Ctrl-C, where that is to stop the work rather than the program.
    interrupt: Arc<AtomicBool>,
}

impl Console {
    /// `formats` are those that the subcommand has, besides text.
    pub fn new(options: &OutputOptions, formats: &[Format]) -> Result<Self, Failure> {
        let name = |format: &Format| {
            format
                .to_possible_value()
                .map(|it| it.get_name().to_owned())
        };
        let wanted = name(&options.format).unwrap_or_default();
        if options.format != Format::Text && !formats.contains(&options.format) {
            let choices: Vec<String> = [Format::Text]
                .iter()
                .chain(formats)
                .filter_map(name)
                .collect();
            let choices = choices.join(", ");
            return Err(format!(
                "this command has no format `{wanted}`; the choices are {choices}"
            )
            .into());
        }
        if options.format != Format::Text && options.json {
            return Err(format!("--json and --format {wanted} cannot be used together").into());
        }
        let config = Config::load()?;
        let theme = options.theme.as_ref().or(config.theme.as_ref());
        Ok(Self {
            options: options.clone(),
            theme: theme.map_or_else(|| Ok(Theme::default()), |theme| Theme::load(theme))?,
            config,
            out: BufWriter::with_capacity(1 << 16, io::stdout()),
            interrupt: Arc::default(),
        })
    }

    /// Whether to use colour on a stream.
    pub fn has_color(&self, stream: &impl IsTerminal) -> bool {
        let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        match self.options.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => stream.is_terminal() && !is_declined,
        }
    }

    /// The width of standard output, if it is a terminal.
    pub fn width(&self) -> Option<usize> {
        let size = io::stdout().is_terminal().then(crossterm::terminal::size)?;
        size.ok()
            .map(|(columns, _)| usize::from(columns))
            .filter(|&columns| columns > 0)
    }

    /// How terms are written on standard output.
    pub fn style(&self, program: &Program) -> Style {
        match self.options.json {
            true => Style::plain(),
            false => Style::of(program, self.options.ascii),
        }
    }

    pub fn text_writer(&self, program: &Program) -> text::Writer {
        let theme = self.theme.clone();
        let paint: text::Paint = Box::new(move |role, marks| theme.ansi(role, marks));
        text::Writer {
            style: Style::of(program, self.options.ascii),
            max_chars: self.options.max_chars,
            width: self.width(),
            paint: self.has_color(&io::stdout()).then_some(paint),
            folds: None,
        }
    }

    pub fn json_writer(&self) -> json::Writer {
        json::Writer {
            max_chars: self.options.max_chars,
        }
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
            true => self.print(&json_in_ascii(line)),
            false => self.print(line),
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Ends a command, with all its output written.
    pub fn finish(mut self, exit: Exit) -> Result<Exit, Failure> {
        self.flush()?;
        Ok(exit)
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
        program
            .warnings
            .iter()
            .for_each(|warning| self.show(warning, &program.source));
    }

    /// Shows why a program cannot be read.
    pub fn refuse(&mut self, mistake: &Diagnostic, source: &Source) -> Failure {
        self.show(mistake, source);
        Failure::Reported(Exit::Refused)
    }

    /// From now on Ctrl-C stops long work, and ends the program only if it comes twice.
    pub fn catch_interrupts(&self) {
        use signal_hook::{consts::SIGINT, flag};
        // Without the handlers Ctrl-C ends the program, which also stops the work.
        let _ = flag::register_conditional_default(SIGINT, self.interrupt.clone());
        let _ = flag::register(SIGINT, self.interrupt.clone());
    }

    /// Does long work, with its progress on standard error if that is a terminal.
    pub fn with_progress<Answer>(&self, work: impl FnOnce(Observer) -> Answer) -> Answer {
        let (started, mut bar) = (Instant::now(), None::<ProgressBar>);
        self.interrupt.store(false, Ordering::Relaxed);
        let answer = work(&mut |progress: Progress| {
            if started.elapsed() > PATIENCE && io::stderr().is_terminal() {
                let of = progress
                    .target
                    .map(|target| format!(" of {}", grouped(target)));
                let message = format!("step {}{}", grouped(progress.step), of.unwrap_or_default());
                bar.get_or_insert_with(spinner)
                    .set_message(message + " (Ctrl-C stops)");
            }
            match self.interrupt.load(Ordering::Relaxed) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        bar.inspect(ProgressBar::finish_and_clear);
        self.interrupt.store(false, Ordering::Relaxed);
        answer
    }

    /// Does work that cannot tell how far it is, with a sign of life if it takes long.
    pub fn while_busy<Answer>(&self, work: impl FnOnce() -> Answer) -> Answer {
        if !io::stderr().is_terminal() {
            return work();
        }
        let (running, finished) = mpsc::channel::<()>();
        thread::scope(|scope| {
            scope.spawn(move || {
                let mut bar = None::<ProgressBar>;
                while finished.recv_timeout(PATIENCE) == Err(mpsc::RecvTimeoutError::Timeout) {
                    bar.get_or_insert_with(spinner)
                        .set_message("working (Ctrl-C stops)");
                }
                bar.inspect(ProgressBar::finish_and_clear);
            });
            let answer = work();
            drop(running);
            answer
        })
    }

    pub fn execute(&self, debugger: &mut Debugger, command: &Command) -> Result<Reply, String> {
        self.with_progress(|observer| debugger.execute(command, observer))
    }

    /// Visits each term of the program at its step 0. The highest exit status counts.
    pub fn for_each_term(
        &mut self,
        debugger: &mut Debugger,
        mut visit: impl FnMut(&mut Self, &mut Debugger) -> Result<Exit, Failure>,
    ) -> Result<Exit, Failure> {
        let mut exit = visit(self, debugger)?;
        for number in 2..=debugger.program().terms.len() {
            self.execute(debugger, &Command::Term(number))?;
            if !self.options.json && self.options.format == Format::Text {
                self.print("")?;
            }
            exit = exit.max(visit(self, debugger)?);
        }
        Ok(exit)
    }
}

fn spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {msg}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
    ProgressBar::new_spinner().with_style(style.tick_chars("|/-\\ "))
}
