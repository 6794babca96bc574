//! The program's latest text, which may not be the one that is running, and its file.

use std::path::{Path, PathBuf};

use crate::{
    report::files,
    syntax::{Name, Source},
};

pub struct Document {
    pub source: Source,
    pub path: Option<PathBuf>,
    /// The text as it was last read or written. Anything else is an edit that could be lost.
    pub saved: String,
    /// Why the latest text is not the one that is running.
    pub mistake: Option<String>,
    /// Whether the edits began with a paste in place of the whole program, so are no version of it.
    pub is_pasted_over: bool,
    /// What it defined when it was last read without a mistake.
    pub names: Vec<Name>,
}

impl Document {
    pub fn new(source: Source, path: Option<PathBuf>) -> Self {
        Self {
            saved: source.text.clone(),
            source,
            path,
            mistake: None,
            is_pasted_over: false,
            names: Vec::new(),
        }
    }

    pub fn is_edited(&self) -> bool {
        self.source.text != self.saved
    }

    pub fn path(&self) -> Result<&Path, &'static str> {
        self.path.as_deref().ok_or("this program has no file")
    }

    /// Whether the file holds something else than was last read or written.
    pub fn has_changed_on_disk(&self) -> bool {
        let path = self.path.as_deref().filter(|path| path.exists());
        path.is_some_and(|path| {
            !files::read_again(path).is_ok_and(|it| it.source.text == self.saved)
        })
    }
}
