//! Other questions about a program than how it steps.

pub mod check;
pub mod denotation;
pub mod derivation;
pub mod fold;
pub mod graph;
pub mod substitution;
pub mod types;
