//! The debugger through the command line and the library: commands, output, limits and traces.

mod command;
mod commands;
mod library;
mod limits;
mod output;
mod traces;
