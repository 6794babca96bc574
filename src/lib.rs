//! A step debugger for the small functional languages of programming-language courses.

mod analysis;
mod cli;
mod debugger;
mod machine;
mod print;
mod report;
mod samples;
mod syntax;
mod tui;

pub use cli::main;
pub use tui::Screen;
