//! Runs and comparisons as documents: Markdown, LaTeX and HTML.

use super::comparison::Row;
use crate::debugger::{Debugger, Observer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Document {
    Markdown,
    Latex,
    Html,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// 0 for no limit.
    pub max_chars: usize,
    pub ascii: bool,
}

/// One document with the runs, each from step 0 to its end or its limit.
pub fn reductions(
    _runs: &mut [Debugger],
    _document: Document,
    _options: Options,
    _observer: Observer,
) -> String {
    String::new()
}

/// One document with a table for each term.
pub fn comparisons(_name: &str, _terms: &[Vec<Row>], _document: Document) -> String {
    String::new()
}

/// The `export` command: writes the current branch in the format of the path's extension, and
/// says what was written.
pub fn to_file(
    _debugger: &Debugger,
    _path: &std::path::Path,
    _options: Options,
    _observer: Observer,
) -> Result<String, String> {
    Err(String::new())
}
