//! The machine against a literal substitution reducer, on seeded random programs.
//!
//! `BETASTEP_FUZZ_ROUNDS=100` runs a hundred times as many, and `--nocapture` shows how often each
//! rule was reached and how many cases were skipped.

mod agreement;
mod analyses;
mod compare;
mod courses;
pub mod generate;
mod laws;
mod marking;
mod oracle;
mod origin;
mod product;
pub mod programs;
mod scope;
mod tally;
mod view;
