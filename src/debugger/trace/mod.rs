//! Traces: a run saved as its source, its settings and the user's decisions, with digests that
//! show whether a replay is the same run. A trace is untrusted input.

mod digest;
#[expect(clippy::wildcard_enum_match_arm, reason = "on replies and errors")]
mod format;
mod key;
#[expect(clippy::wildcard_enum_match_arm, reason = "on replies and errors")]
mod record;
#[expect(clippy::wildcard_enum_match_arm, reason = "on replies and errors")]
mod replay;

pub use replay::{Trace, Verdict};
