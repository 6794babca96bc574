//! The one way in which subcommands get their program, and go through its terms.

use super::{
    Console, Failure, Format, ProgramOptions,
    options::{Input, ScopeName},
    unheeded,
};
use crate::{
    debugger::{Command, Debugger, Opener},
    language::{MAX_SOURCE_BYTES, Program},
    report::files::{self, TextFile},
    samples,
    syntax::{Diagnostic, Source, TERM_NAME},
    types::read,
};

impl Input {
    pub fn source(&self, console: &mut Console) -> Result<Source, String> {
        let file = if let Some(name) = &self.sample {
            samples::find(name).map(|sample| Source::new(sample.file, sample.text))?
        } else if let Some(path) = &self.file {
            console.accept(files::read_argument(path, MAX_SOURCE_BYTES)?)
        } else if let Some(text) = &self.expression {
            return Ok(Source::new(TERM_NAME, text));
        } else {
            let ways = "name a FILE, or use - for standard input, -e TERM or --sample NAME";
            return Err(format!("no program is given: {ways}"));
        };
        Ok(match &self.expression {
            Some(term) => file.with_term(Some(term)),
            None => file,
        })
    }
}

impl ProgramOptions {
    /// For a subcommand that only ever goes forwards. `formats` are those that it has besides
    /// text, and `steps` is its default for `--max-steps`.
    pub fn load(&self, formats: &[Format], steps: u64) -> Result<(Console, Debugger), Failure> {
        let (mut console, debugger) = self.load_for_every_strategy(formats, steps)?;
        console.caution_once(unheeded::under(debugger.settings(), debugger.program()));
        Ok((console, debugger))
    }

    /// The same for one that runs other strategies besides the debugger's.
    pub fn load_for_every_strategy(
        &self,
        formats: &[Format],
        steps: u64,
    ) -> Result<(Console, Debugger), Failure> {
        let mut console = Console::new(&self.output, formats)?;
        let mut opener = self.run.opener(&console, Some(steps));
        opener.settings.keeps_history = false;
        let source = self.input.source(&mut console)?;
        let debugger = console.open(&opener, &source)?;
        Ok((console, debugger))
    }

    /// Reads a program that is not to be run, and so needs no term. Its warnings are not shown yet.
    pub fn read(&self, console: &mut Console) -> Result<Program, Failure> {
        if self.run.scope == ScopeName::Dynamic {
            let reason = "types and denotations are defined for static scope only";
            return Err(format!("{reason}, not for --scope dynamic").into());
        }
        let source = self.input.source(console)?;
        let program = read(&source, &self.run.opener(console, None).reading);
        program.map_err(|mistake| console.refuse(&mistake, &source))
    }
}

impl Console {
    /// Shows a file's warning, and gives its text.
    pub fn accept(&mut self, file: TextFile) -> Source {
        if let Some(warning) = file.warning {
            self.show(&warning, &file.source);
            self.cautions.push(warning.brief(&file.source));
        }
        self.is_encoding_guessed = file.is_encoding_guessed;
        file.source
    }

    /// Reads a program, shows its warnings, and from now on writes in its spelling.
    pub fn open(&mut self, opener: &Opener, source: &Source) -> Result<Debugger, Failure> {
        self.welcome(opener.open(source), source)
    }

    /// The same for one that has been read.
    pub fn welcome(
        &mut self,
        opened: Result<Debugger, Diagnostic>,
        source: &Source,
    ) -> Result<Debugger, Failure> {
        let is_trace = source
            .text
            .strip_prefix('{')
            .is_some_and(|it| it.trim_start().starts_with("\"format\""));
        let debugger = opened.map_err(|mistake| match is_trace {
            true => self.refuse(
                &Diagnostic::error("this is a trace, not a program")
                    .help("open it with `betastep replay`"),
                source,
            ),
            false => self.refuse(&mistake, source),
        })?;
        self.warn(debugger.program());
        for warning in debugger.passed_over() {
            self.show(&warning, source);
        }
        self.write_like(debugger.program());
        Ok(debugger)
    }

    /// Visits each term of the program at its step 0.
    pub fn for_each_term(
        &mut self,
        debugger: &mut Debugger,
        mut visit: impl FnMut(&mut Self, &mut Debugger) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        visit(self, debugger)?;
        for number in 2..=debugger.program().terms.len() {
            self.execute(debugger, &Command::Term(number))?;
            if !self.options.json && self.options.format == Format::Text {
                self.print("")?;
            }
            visit(self, debugger)?;
        }
        Ok(())
    }
}
