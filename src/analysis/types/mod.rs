//! What is made of a program's types: their derivations, and the type of a state's redex.

mod derivation;
mod state;

pub use derivation::Derivation;
