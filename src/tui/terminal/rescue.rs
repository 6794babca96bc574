//! Keeps unsaved edits when the screen ends with no chance to ask: a signal, a closed terminal or
//! a panic.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    sync::Mutex,
};

use crate::report::files::shown;

/// The edited text, and the program's file if it has one. Signals come on another thread.
static UNSAVED: Mutex<Option<(String, Option<PathBuf>)>> = Mutex::new(None);

pub fn remember(text: Option<String>, program: Option<&Path>) {
    if let Ok(mut unsaved) = UNSAVED.lock() {
        *unsaved = text.map(|text| (text, program.map(Path::to_owned)));
    }
}

/// Writes them to a new file beside the program, or else in the folder for temporary files.
pub fn save() {
    // The lock is held to the end, so that a second way out waits for the first to finish writing.
    let Ok(mut unsaved) = UNSAVED.lock() else {
        return;
    };
    let Some((text, program)) = unsaved.take() else {
        return;
    };
    let name = program
        .as_deref()
        .and_then(Path::file_name)
        .unwrap_or("untitled.fun".as_ref());
    let suffix = format!("-{}", name.to_string_lossy());
    let write_in = |folder: &Path| -> io::Result<PathBuf> {
        let mut file = tempfile::Builder::new()
            .prefix("unsaved-")
            .suffix(&suffix)
            .tempfile_in(folder)?;
        file.write_all(text.as_bytes())?;
        Ok(file.keep()?.1)
    };
    let beside = program
        .as_deref()
        .and_then(Path::parent)
        .and_then(|folder| write_in(folder).ok());
    if let Some(path) = beside.or_else(|| write_in(&std::env::temp_dir()).ok()) {
        writeln!(io::stderr(), "Your unsaved edits are in {}", shown(&path)).ok();
    }
}
