//! The program's latest text, which may not be the one that is running, and its file.

use std::path::{Path, PathBuf};

use crate::{
    language::{MAX_WARNINGS, Program},
    report::files,
    syntax::{Diagnostic, Name, Source},
};

#[derive(Clone)]
pub struct Warning {
    pub brief: String,
    pub whole: String,
}

impl Warning {
    pub fn new(diagnostic: &Diagnostic, source: &Source) -> Self {
        Self {
            brief: diagnostic.brief(source),
            whole: diagnostic.render(source, false),
        }
    }

    /// The terms that are refused, and then the warnings.
    pub fn all_of(program: &Program) -> Vec<Self> {
        let refusals = program.toplevel.refusals.iter().take(MAX_WARNINGS);
        let all = refusals.chain(&program.warnings);
        all.map(|it| Self::new(it, &program.source)).collect()
    }
}

/// The first warning, and which keys show the others.
pub fn summary(warnings: &[Warning], keys: &str) -> Option<String> {
    let (first, others) = warnings.split_first()?;
    Some(match others.len() {
        0 => first.brief.clone(),
        more => format!(
            "{}\nPress {keys} to read this and {more} more.",
            first.brief
        ),
    })
}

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
    /// What its library offered then.
    pub library_names: Vec<Name>,
    pub warnings: Vec<Warning>,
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
            library_names: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn take_names_from(&mut self, program: &Program) {
        self.names = program.defined_names();
        self.library_names
            .clone_from(&program.toplevel.offered_names);
        self.library_names.retain(|name| !self.names.contains(name));
        self.library_names.sort();
        self.library_names.dedup();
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
