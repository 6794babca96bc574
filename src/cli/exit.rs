//! How a command ends: its exit status, or a failure and its message.

use std::io::{self, Write};

use crate::{machine::Outcome, syntax::visible};

/// With several terms, the highest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    /// A value, or the check holds.
    Success = 0,
    /// The program went wrong, or the check fails.
    WentWrong = 1,
    /// Wrong usage, unreadable input or unwritable output.
    Refused = 2,
    /// No answer within the limits.
    NoAnswer = 3,
}

#[derive(Debug)]
pub enum Failure {
    /// Why the command cannot be done, without the leading `error: `.
    Refused(String),
    /// The message is on standard error already.
    Reported(Exit),
    Output(io::Error),
}

impl From<Outcome> for Exit {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Value => Self::Success,
            Outcome::Error | Outcome::TypeError | Outcome::Unbound => Self::WentWrong,
            Outcome::Diverges | Outcome::Limit => Self::NoAnswer,
        }
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Refused(message)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Self {
        Self::Refused(message.to_owned())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    pub fn report(self) -> Exit {
        match self {
            Self::Reported(exit) => return exit,
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Exit::Success;
            }
            Self::Output(error) => complain(&format!("cannot write the output: {error}")),
            Self::Refused(message) => complain(&message),
        }
        Exit::Refused
    }
}

pub fn complain(message: &str) {
    match message.starts_with("error") {
        true => say(message),
        false => say(&format!("error: {message}")),
    }
}

/// Writes to standard error, where a failure has nobody left to tell.
pub fn say(message: &str) {
    let lines: Vec<_> = message.trim_end().split('\n').map(visible).collect();
    let _ = writeln!(io::stderr(), "{}", lines.join("\n"));
}

/// The help, the version, or a mistake in the arguments, which may quote them.
pub fn report_usage(usage: &clap::Error) -> Result<Exit, Failure> {
    if !usage.use_stderr() {
        usage.print()?;
        return Ok(Exit::Success);
    }
    say(&usage.render().to_string());
    Ok(Exit::Refused)
}
