//! The program's latest text, which may not be the one that is running, and its file.

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use crate::{
    report::files,
    syntax::{Diagnostic, Source},
};

pub struct Document {
    pub source: Source,
    pub path: Option<PathBuf>,
    /// The text as it was last read or written. Anything else is an edit that could be lost.
    pub saved: String,
    /// Why the latest text is not the one that is running.
    pub mistake: Option<String>,
}

impl Document {
    pub fn new(source: Source, path: Option<PathBuf>) -> Self {
        Self {
            saved: source.text.clone(),
            source,
            path,
            mistake: None,
        }
    }

    pub fn is_edited(&self) -> bool {
        self.source.text != self.saved
    }

    pub fn path(&self) -> Result<&Path, &'static str> {
        self.path.as_deref().ok_or("this program has no file")
    }

    /// The file's text, if someone else has changed it.
    pub fn changed_on_disk(&self) -> Option<String> {
        let text = read(self.path.as_ref()?).ok();
        text.filter(|text| *text != self.saved)
    }
}

/// `FILE:LINE:COLUMN: message`.
pub fn brief(diagnostic: &Diagnostic, source: &Source) -> String {
    let mut place = source.name.clone();
    if let Some((span, _)) = diagnostic.labels.first() {
        let (line, column) = source.position(span.start);
        place += &format!(":{line}:{column}");
    }
    format!("{place}: {}", diagnostic.message)
}

pub fn read(path: &Path) -> Result<String, String> {
    files::read_source(path).map(|source| source.text)
}

/// Writes UTF-8, with Windows line ends if the file had them.
pub fn write(path: &Path, text: &str) -> Result<(), String> {
    let mut start = Vec::new();
    if path.is_file() {
        File::open(path)
            .and_then(|file| file.take(1 << 16).read_to_end(&mut start))
            .ok();
    }
    let line_end = if start.contains(&b'\r') { "\r\n" } else { "\n" };
    files::write_atomically(path, &text.replace('\n', line_end))
}
