//! What the screen is about: the program's text, its run, and what the user has done to the panes
//! and typed after `:`.

pub mod completion;
pub mod document;
mod lines;
mod prompt;
mod run;
mod session;
mod states;
mod view;

pub use document::Document;
pub use lines::Lines;
pub use prompt::{Prompt, Typing};
pub use run::{Moment, Run};
pub use session::Session;
pub use states::{RECENT, State};
pub use view::{EntryName, Needs, Spot, View};
