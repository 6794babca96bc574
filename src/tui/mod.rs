//! The screen, in layers. Each folder uses only those above it in this table.
//!
//! | folder | job |
//! |---|---|
//! | `settings` | Themes, keys and the actions that they run, and the config file. |
//! | `draw` | Styled text, boxes, lists and click targets. It knows nothing of a run. |
//! | `model` | The program's text, the `Run` that states are read from, and the `View` of the panes. |
//! | `panes` | Each pane, from a `Run` and a `View`. |
//! | `dialogs` | What opens over the panes. A dialog draws itself, and answers with an `Intent`. |
//! | `frame` | A whole frame, from a `Scene`. |
//! | `app` | The state, and how events change it. |
//! | `terminal`, `headless` | Feed the `App` events, and show its frames. |
//!
//! Drawing costs what fits on the screen, and cannot move the run: a `Run` only reads states, and
//! commands go through the `Session` that holds it.

mod app;
mod dialogs;
mod draw;
mod frame;
mod headless;
mod model;
mod panes;
mod settings;
mod terminal;

pub use app::{First, Launch};
pub use headless::Screen;
pub use settings::{Config, Theme};

/// Runs the screen until the user leaves it.
pub fn open(launch: Launch) -> Result<(), String> {
    terminal::run(app::App::new(launch))
        .map_err(|error| format!("cannot use the terminal: {error}"))
}
