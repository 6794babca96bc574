//! Other questions about a program than how it steps.

pub mod check;
pub mod context;
pub mod denotation;
pub mod derivation;
pub mod fold;
pub mod graph;
pub mod substitution;
pub mod sugar;
pub mod types;
