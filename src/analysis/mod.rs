//! Other questions about a program than how it steps.

pub mod denotation;
pub mod types;
