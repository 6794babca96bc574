//! A step debugger for the small functional languages of programming-language courses.
//!
//! The `betastep` command is the main way to use it. The library reads a program, steps, rewinds
//! and switches strategy:
//!
//! ```
//! use betastep::{Debugger, Outcome, Strategy};
//!
//! let mut run = Debugger::new("double.fun", "(fun x -> x + x) (1 + 2)")?;
//! assert_eq!(run.state().redex.as_deref(), Some("1 + 2"));
//!
//! run.step();
//! assert_eq!(run.state().term, "(fun x -> x + x) 3");
//!
//! run.back();
//! run.switch(Strategy::NonStrict);
//! run.step();
//! assert_eq!(run.state().term, "1 + 2 + (1 + 2)");
//!
//! while run.step() {}
//! let end = run.state();
//! assert_eq!((end.step, &*end.term, end.outcome), (4, "6", Some(Outcome::Value)));
//! # Ok::<(), betastep::Error>(())
//! ```

#![warn(missing_docs)]

mod analysis;
mod cli;
mod debugger;
mod library;
mod machine;
mod print;
mod report;
mod samples;
mod syntax;
mod tui;

pub use cli::main;
pub use library::{Debugger, Error, State};
pub use machine::Outcome;
pub use syntax::Strategy;
pub use tui::Screen;
