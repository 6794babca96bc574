//! A trace file's JSON, format 1. These types are a promise: fields may be added, never changed.

use std::ops::Not;

use serde::{Deserialize, Serialize};
use serde_json::{Value, error::Category};

pub const FORMAT: u64 = 1;

#[derive(Debug, Serialize, Deserialize)]
pub struct Document {
    pub format: u64,
    /// What messages call the program.
    pub name: String,
    pub source: String,
    /// Tells of a change to a program that is too big for its first state to have a digest.
    pub source_digest: String,
    /// As much of a full language's library as the program can reach.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub library: Option<String>,
    pub settings: RecordedSettings,
    pub branches: Vec<RecordedBranch>,
    /// The branch that was current, from 1.
    pub branch: usize,
    pub position: u64,
    /// Each as the command that sets it.
    pub breakpoints: Vec<String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct RecordedSettings {
    pub dialect: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub course: Option<String>,
    /// What `-e` gave in place of the file's own terms.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub given_term: Option<String>,
    /// As `--store` takes them.
    pub store: Vec<String>,
    /// From 1.
    pub term: usize,
    pub strategy: String,
    pub deep: bool,
    pub dynamic_scope: bool,
    pub environment_view: bool,
    pub fold: bool,
    pub max_steps: Option<u64>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub numerals: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub eta: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub de_bruijn_view: bool,
    /// See `Extras::is_literal`, of which it is the opposite.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub informal: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct RecordedBranch {
    pub decisions: Vec<RecordedDecision>,
    /// In the order of their steps. The last is of the recorded end.
    pub digests: Vec<Digest>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "a decision needs a step, and a strategy or a pick"
)]
pub enum RecordedDecision {
    Switch { step: u64, strategy: String },
    Pick { step: u64, pick: usize },
}

/// What the user sees at one step. A part that is too big to read quickly has no digest.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digest {
    pub step: u64,
    /// The next rule, or else the outcome.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub next: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub redex: Option<String>,
    /// Of the term, its cells and the store.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub state: Option<String>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unreadable {
    #[error("this is not a trace file; `betastep record` makes one from a program")]
    Foreign,
    #[error("this trace file is cut off: it ends before its JSON does")]
    CutOff,
    #[error("this trace file is damaged: {0}")]
    Damaged(String),
    #[error(
        "this trace file has format {0}, which is newer than this betastep reads (format {FORMAT}); upgrade betastep"
    )]
    Newer(u64),
}

impl Document {
    pub fn parse(text: &str) -> Result<Self, Unreadable> {
        let text = text.trim_matches(|letter: char| letter.is_whitespace() || letter == '\u{1a}');
        let is_trace_like = text.starts_with('{') && text.contains("\"format\"");
        let is_start_of_one = "{\"format\"".starts_with(&text.replace(char::is_whitespace, ""));
        let value: Value = serde_json::from_str(text).map_err(|error| match error.classify() {
            Category::Eof if is_trace_like || is_start_of_one => Unreadable::CutOff,
            _ if is_trace_like => Unreadable::Damaged(error.to_string()),
            _ => Unreadable::Foreign,
        })?;
        let has_our_fields = ["source", "branches"]
            .iter()
            .any(|field| value.get(field).is_some());
        match value.get("format").and_then(Value::as_u64) {
            Some(newer) if newer > FORMAT => Err(Unreadable::Newer(newer)),
            _ if !has_our_fields => Err(Unreadable::Foreign),
            Some(FORMAT) => {
                serde_json::from_str(text).map_err(|error| Unreadable::Damaged(error.to_string()))
            }
            _ => Err(Unreadable::Damaged(format!(
                "its `format` should be {FORMAT}"
            ))),
        }
    }

    pub fn to_text(&self) -> String {
        // Strings, numbers and lists always serialise.
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }
}
