//! The machine against a literal substitution reducer, on seeded random programs.
//!
//! `BETASTEP_FUZZ_ROUNDS=1000 cargo test --test reduction` runs a thousand times as many.

mod agreement;
mod analyses;
mod compare;
mod generate;
mod laws;
mod oracle;
mod product;
