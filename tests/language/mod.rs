//! Reading programs, through the command line: the notations, files, messages and limits.

mod command;
mod dialects;
mod files;
mod fuzz;
mod habits;
mod limits;
mod manual;
mod messages;
mod notation;
mod overruling;
mod programs;
mod round_trip;
mod spellings;
