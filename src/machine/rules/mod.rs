//! Contraction: each rule once, for every strategy.
//!
//! A rule looks at its operands, asks `may_step`, and gives its result to the search. Where it
//! may not step it leaves the machine just as it found it, so that it can be tried again.

mod actions;
mod binding;
mod by_need;
pub mod calls;
mod comparing;
mod comprehensions;
mod control;
mod data;
mod effects;
mod exceptions;
mod operators;
mod primitives;
mod recursion;
mod text;
