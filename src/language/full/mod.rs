//! What the full languages share: those with a compiler of their own, whose answers are ours too.

pub mod builtins;
pub mod cursor;
pub mod declarations;
pub mod fallback;
pub mod levels;
pub mod loading;
pub mod same_text;
pub mod scanner;
pub mod scope;
pub mod selectors;
pub mod toplevel;
pub mod writer;
