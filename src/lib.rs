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
// The core does no input or output: clippy.toml lists the ways. No new form may slip through a
// wildcard arm in it, unless that arm gives its reason.
#![deny(clippy::disallowed_methods, clippy::disallowed_types)]
#![deny(clippy::print_stdout, clippy::print_stderr, clippy::dbg_macro)]
#![deny(
    clippy::wildcard_enum_match_arm,
    clippy::match_wildcard_for_single_variants
)]

mod analysis;
mod debugger;
mod language;
mod library;
mod machine;
mod print;
mod syntax;
mod types;

// The shell. It may do input and output, and its wildcards are for keys, commands and errors.
#[allow(clippy::disallowed_methods, clippy::disallowed_types)]
#[allow(clippy::wildcard_enum_match_arm)]
mod cli;
#[allow(clippy::disallowed_methods, clippy::disallowed_types)]
#[allow(clippy::wildcard_enum_match_arm)]
mod report;
mod samples;
#[allow(clippy::disallowed_methods, clippy::disallowed_types)]
#[allow(clippy::wildcard_enum_match_arm)]
mod tui;

pub use cli::main;
pub use library::{Debugger, Error, State};
pub use machine::Outcome;
pub use syntax::Strategy;
pub use tui::Screen;
