//! Traces: a run saved as its source, its settings and the user's decisions, with digests that
//! show whether a replay is the same run. A trace is untrusted input.

mod digest;
mod format;
mod record;
mod replay;

pub use replay::{Trace, Verdict};
