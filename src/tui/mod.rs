//! The screen. `app` holds the state and updates it, `draw`, `panes` and `dialogs` show it, and
//! `terminal` or `headless` feeds it events.

mod actions;
mod app;
mod completion;
mod dialogs;
mod document;
mod draw;
mod field;
mod headless;
mod panes;
mod prompt;
mod scroll;
mod session;
mod settings;
mod states;
mod terminal;
mod view;

use std::path::PathBuf;

pub use headless::Screen;
pub use settings::{Config, Theme};

use crate::debugger::{Debugger, Opener};

/// What the screen starts with.
#[derive(Default)]
pub struct Launch {
    /// `None` opens the sample picker.
    pub debugger: Option<Debugger>,
    /// The program's file: to watch, to reload and to save edits to.
    pub path: Option<PathBuf>,
    pub opener: Opener,
    pub theme: Theme,
    pub config: Config,
    pub color: bool,
    pub ascii: bool,
    /// Something to say at the start.
    pub notice: Option<String>,
}

/// Runs the screen until the user leaves it.
pub fn open(launch: Launch) -> Result<(), String> {
    terminal::run(app::App::new(launch))
        .map_err(|error| format!("cannot use the terminal: {error}"))
}
