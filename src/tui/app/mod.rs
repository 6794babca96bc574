//! The state of the screen, and how events change it. Nothing here draws.

mod commands;
mod editing;
mod input;
mod menus;
mod perform;

use std::time::{Duration, Instant};

use super::{
    Launch,
    dialogs::{Dialog, Picker},
    document::Document,
    draw::{Look, Targets},
    prompt::Prompt,
    session::Session,
    settings::{Ink, Keymap, Theme},
};
use crate::{
    debugger::{Command, Debugger, Opener, unobserved},
    syntax::{Dialect, Source},
};

/// The paces of `play`, in steps a minute.
const PACES: [u32; 8] = [15, 30, 60, 120, 240, 600, 1200, 3000];

pub struct App {
    /// `None` until a program has been opened.
    pub session: Option<Session>,
    pub document: Document,
    pub look: Look,
    pub keys: Keymap,
    /// The last is on top, and takes the keys.
    pub dialogs: Vec<Box<dyn Dialog>>,
    pub prompt: Option<Prompt>,
    /// Shown until the next key.
    pub notice: Option<(Ink, String)>,
    /// What a click means, as of the last frame.
    pub targets: Targets,
    pub request: Option<Request>,
    opener: Opener,
    history: Vec<String>,
    /// While playing, when the next step is due.
    next_play: Option<Instant>,
    /// An index into `PACES`.
    pace: usize,
}

/// What only the owner of the terminal can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    Repaint,
    ExternalEditor,
}

impl App {
    pub fn new(launch: Launch) -> Self {
        let theme = if launch.color {
            launch.theme
        } else {
            Theme::load("mono").unwrap_or_default()
        };
        let mut app = Self {
            session: None,
            document: Document::new(Source::new("untitled.fun", ""), None),
            look: Look {
                theme,
                ascii: launch.ascii,
            },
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
        match launch.debugger {
            Some(debugger) => {
                app.document = Document::new(debugger.program().source.clone(), launch.path);
                app.start(debugger);
            }
            None => app.dialogs.push(Box::new(Picker::new())),
        }
        app
    }

    /// Shows a program that is not a version of the one before.
    fn start(&mut self, mut debugger: Debugger) {
        if debugger.program().dialect == Dialect::Pure && !debugger.settings().fold {
            debugger.execute(&Command::Fold, &mut unobserved).ok();
        }
        self.show(debugger);
    }

    fn show(&mut self, mut debugger: Debugger) {
        debugger.keep_timeline();
        let program = debugger.program();
        if let Some(warning) = program.warnings.first() {
            self.notice = Some((Ink::Warning, editing::brief(warning, &program.source)));
        }
        let mut session = Session::new(debugger, self.look.ascii);
        session.view.source = self.session.as_ref().and_then(|old| old.view.source);
        (self.session, self.next_play) = (Some(session), None);
    }

    fn session(&mut self) -> Result<&mut Session, String> {
        self.session
            .as_mut()
            .ok_or_else(|| "no program is open".to_owned())
    }

    fn say(&mut self, text: impl Into<String>) {
        self.notice = Some((Ink::Good, text.into()));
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

    pub fn is_playing(&self) -> bool {
        self.next_play.is_some()
    }

    fn play_interval(&self) -> Duration {
        Duration::from_secs(60) / PACES[self.pace]
    }

    /// `None` if nothing will happen until the user does something.
    pub fn time_to_next_tick(&self) -> Option<Duration> {
        if self.dialogs.last().is_some_and(|dialog| dialog.is_busy()) {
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
        let is_due = self
            .next_play
            .take_if(|due| *due <= Instant::now())
            .is_some();
        if let Some(session) = self.session.as_mut().filter(|_| is_due) {
            session.execute(&Command::Step(1), &mut unobserved).ok();
            if session.moment().next.is_some() {
                self.next_play = Some(Instant::now() + self.play_interval());
            }
        }
        is_due
    }
}
