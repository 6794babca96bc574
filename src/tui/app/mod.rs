//! The state of the screen, and how events change it.

mod commands;
mod editing;
mod input;
mod perform;

use std::{
    ops::ControlFlow,
    path::PathBuf,
    time::{Duration, Instant},
};

pub use editing::Draft;
use ratatui::{buffer::Buffer, layout::Position};

use super::{
    dialogs::{Dialog, Picker},
    draw::{Look, Targets},
    frame::{self, Scene},
    model::{
        Document, Prompt, Session,
        document::{Warning, summary},
    },
    settings::{Config, Ink, Keymap, Theme},
};
use crate::{
    debugger::{Command, Debugger, LIBRARY, Opener, unobserved},
    language::Dialect,
    syntax::Source,
    types::read,
};

/// The paces of `play`, in steps a minute.
const PACES: [u32; 8] = [15, 30, 60, 120, 240, 600, 1200, 3000];

/// What the screen starts with.
#[derive(Default)]
pub struct Launch {
    pub first: First,
    /// The program's file: to watch, to reload and to save edits to.
    pub path: Option<PathBuf>,
    /// The file that the command line names. No output may replace it.
    pub input: Option<PathBuf>,
    /// The same, if it is a trace, which the program's text may not replace either.
    pub trace: Option<PathBuf>,
    pub opener: Opener,
    pub theme: Theme,
    pub config: Config,
    pub color: bool,
    pub ascii: bool,
    /// Something to say at the start.
    pub notice: Option<String>,
    pub warnings: Vec<String>,
}

/// What is shown first.
#[derive(Default)]
pub enum First {
    #[default]
    Samples,
    /// A file with no term, and so the question what to run.
    Definitions(Source),
    Run(Box<Debugger>),
}

pub struct App {
    /// `None` until a program has been opened.
    session: Option<Session>,
    pub document: Document,
    /// What is run in place of the document's own terms.
    term: Option<String>,
    input: Option<PathBuf>,
    trace: Option<PathBuf>,
    pub look: Look,
    /// A theme from a file, while the built-in ones are being gone through.
    own_theme: Option<Theme>,
    has_color: bool,
    pub leaves_mouse: bool,
    keys: Keymap,
    /// The last is on top, and takes the keys.
    dialogs: Vec<Box<dyn Dialog>>,
    prompt: Option<Prompt>,
    /// Shown until the next key.
    notice: Option<(Ink, String)>,
    /// What a click means, as of the last frame.
    targets: Targets,
    pub request: Option<Request>,
    opener: Opener,
    history: Vec<String>,
    /// While playing, when the next step is due.
    next_play: Option<Instant>,
    /// An index into `PACES`.
    pace: usize,
}

/// What only the owner of the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Copy(String),
    Quit,
    Suspend,
    Repaint,
    ExternalEditor,
}

impl App {
    pub fn new(launch: Launch) -> Self {
        let (mut theme, ascii) = (launch.theme, launch.ascii);
        if !launch.color {
            theme = Theme::load("mono").unwrap_or_default();
        }
        let mut app = Self {
            session: None,
            document: Document::new(Source::new("untitled.fun", ""), None),
            term: None,
            input: launch.input,
            trace: launch.trace,
            look: Look { theme, ascii },
            own_theme: None,
            has_color: launch.color,
            leaves_mouse: launch.config.leaves_mouse,
            keys: launch.config.keys,
            dialogs: Vec::new(),
            prompt: None,
            notice: launch.notice.map(|notice| (Ink::Good, notice)),
            targets: Targets::default(),
            request: None,
            opener: launch.opener,
            history: Vec::new(),
            next_play: None,
            pace: 3,
        };
        match launch.first {
            First::Samples => app.open(Picker::new()),
            First::Definitions(source) => {
                app.document = Document::new(source, launch.path);
                app.ask_for_term();
            }
            First::Run(debugger) => {
                let source = &debugger.program().source;
                app.document = Document::new(source.with_term(None), launch.path);
                app.term = source.given_term().map(str::to_owned);
                app.start(*debugger);
            }
        }
        if !launch.warnings.is_empty() {
            app.warn(launch.warnings.join("\n"));
        }
        app
    }

    /// Gives the place of the cursor, if text is being typed.
    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<Position> {
        let session = self.session.as_mut();
        let scene = Scene {
            panes: session.map(|Session { run, view }| (run, view)),
            dialogs: &mut self.dialogs,
            document: &self.document,
            keys: &self.keys,
            prompt: self.prompt.as_ref(),
            notice: self.notice.as_ref(),
            is_playing: self.next_play.is_some(),
        };
        let cursor;
        (self.targets, cursor) = frame::draw(buffer, &self.look, scene);
        cursor
    }

    /// Shows a program that is not a version of the one before.
    fn start(&mut self, mut debugger: Debugger) {
        if debugger.program().dialect.facts().is_pure && !debugger.settings().fold {
            debugger.execute(&Command::Fold, &mut unobserved).ok();
        }
        if debugger.program().dialect == Dialect::OCaml {
            debugger
                .follow(&[Command::Skip(Some(LIBRARY.to_owned()))])
                .ok();
        }
        // From here on, a version of the program takes its filter from the one before.
        self.opener
            .commands
            .retain(|it| matches!(it, Command::Detail(_)));
        self.show(debugger);
    }

    fn show(&mut self, mut debugger: Debugger) {
        debugger.keep_timeline();
        self.document.warnings = Warning::all_of(debugger.program());
        // A given term keeps only the definitions that it uses.
        let file = self
            .term
            .as_ref()
            .and_then(|_| read(&self.document.source, &self.opener.reading).ok());
        self.document
            .take_names_from(file.as_ref().unwrap_or(debugger.program()));
        let mut session = Session::new(debugger, self.look.ascii);
        if let Some(Session { view, .. }) = &self.session {
            (session.view.source, session.view.is_projected) = (view.source, view.is_projected);
        }
        (self.session, self.next_play) = (Some(session), None);
        let key = self.keys.keys("warnings").next();
        let key = key.map_or(":warnings".to_owned(), |key| key.to_string());
        if let Some(summary) = summary(&self.warnings(), &key) {
            self.warn(summary);
        }
    }

    /// Those of the text, and those of the phrases before the term that is being run.
    fn warnings(&self) -> Vec<Warning> {
        let mut all = self.document.warnings.clone();
        if let Some(Session { run, .. }) = &self.session {
            let source = &run.program().source;
            all.extend(run.warnings().iter().map(|it| Warning::new(it, source)));
        }
        all
    }

    fn session(&mut self) -> Result<&mut Session, &'static str> {
        self.session.as_mut().ok_or("nothing is being run")
    }

    fn open(&mut self, dialog: impl Dialog + 'static) {
        self.dialogs.push(Box::new(dialog));
    }

    fn say(&mut self, text: impl Into<String>) {
        self.notice = Some((Ink::Good, text.into()));
    }

    fn warn(&mut self, text: impl Into<String>) {
        self.notice = Some((Ink::Warning, text.into()));
    }

    fn report(&mut self, outcome: Result<(), String>) {
        if let Err(message) = outcome {
            self.notice = Some((Ink::Error, message));
        }
    }

    /// Whether keys are text, so that what they do does not depend on the last frame.
    pub fn is_typing(&self) -> bool {
        self.prompt.is_some() || self.dialogs.last().is_some_and(|dialog| dialog.is_editor())
    }

    /// Whether a dialog has long work to go on with at each tick.
    pub fn is_busy(&self) -> bool {
        self.dialogs.last().is_some_and(|dialog| dialog.is_busy())
    }

    /// `None` if nothing will happen until the user does something.
    pub fn time_to_next_tick(&self) -> Option<Duration> {
        if self.is_busy() {
            return Some(Duration::ZERO);
        }
        self.next_play
            .map(|due| due.saturating_duration_since(Instant::now()))
    }

    /// Does what time has made due. Says whether anything changed.
    pub fn tick(&mut self) -> bool {
        if let Some(dialog) = self.dialogs.last_mut() {
            return self.next_play.take().is_some() | dialog.tick();
        }
        let due = self.next_play.take_if(|due| *due <= Instant::now());
        if let (Some(session), Some(_)) = (&mut self.session, due) {
            // A long way to the next state that is shown is gone in several turns, so that keys are heard.
            session
                .execute(&Command::Step(1), &mut |_| ControlFlow::Break(()))
                .ok();
            if session.run.moment().next.is_some() {
                self.next_play = Some(Instant::now() + Duration::from_secs(60) / PACES[self.pace]);
            }
        }
        due.is_some()
    }
}
