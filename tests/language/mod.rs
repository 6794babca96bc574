//! Reading programs, through the command line: the notations, files, messages and limits.

pub mod command;
mod dialects;
pub mod files;
pub mod fuzz;
mod habits;
mod hints;
pub mod limits;
mod manual;
mod messages;
mod notation;
mod overruling;
mod programs;
mod round_trip;
mod spellings;
