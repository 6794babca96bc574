//! The strategies. Each chooses which frames to push and what a binding holds; the rules are
//! the same for all.

mod applicative;
mod choices;
pub mod dynamic;
mod eta;
mod in_term;
mod lazy;
mod non_strict;
mod normal;
mod strict;
pub mod switch;
mod unrestricted;
