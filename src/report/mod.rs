//! Results as text, JSON and documents, and the files that hold them.

pub mod ascii;
pub mod calls;
pub mod check;
mod columns;
pub mod comparison;
pub mod denotation;
pub mod derivation;
pub mod export;
pub mod files;
pub mod fit;
pub mod graph;
pub mod json;
mod latex;
pub mod lines;
mod markdown;
pub mod proof;
pub mod replies;
pub mod state;
pub mod term;
pub mod text;
pub mod types;

use serde::Serialize;

/// What a subcommand has found, to be printed either way.
pub trait Report {
    /// Empty if there is nothing to say.
    fn text(&self) -> String;
    /// An object for each line. Fields may be added, never changed.
    fn json(&self) -> impl IntoIterator<Item = impl Serialize>;
}

/// A report so short that it is made both ways at once.
pub struct Brief {
    text: String,
    json: serde_json::Value,
}

impl Report for Brief {
    fn text(&self) -> String {
        self.text.clone()
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        [&self.json]
    }
}
