//! Editing the program in the user's own editor.

use std::{env, fs, path::Path, process::Command};

use crate::tui::model::{Document, document};

/// Gives the text that the editor left.
pub fn edit(document: &Document) -> Result<String, String> {
    if let Some(path) = document.path.as_ref().filter(|_| !document.is_edited()) {
        return edit_file(path);
    }
    let cannot = |error| format!("cannot make a file for the editor: {error}");
    let folder = tempfile::tempdir().map_err(cannot)?;
    let path = folder.path().join("program.fun");
    fs::write(&path, &document.source.text).map_err(cannot)?;
    edit_file(&path)
}

fn edit_file(path: &Path) -> Result<String, String> {
    let set = |name: &str| env::var(name).ok().filter(|line| !line.trim().is_empty());
    let fallback = if cfg!(windows) { "notepad" } else { "vi" };
    let line = set("VISUAL")
        .or_else(|| set("EDITOR"))
        .unwrap_or_else(|| fallback.to_owned());
    let words = shlex::split(&line).filter(|_| !Path::new(&line).is_file());
    let words = words.unwrap_or_else(|| vec![line.clone()]);
    let (program, arguments) = words.split_first().ok_or("$EDITOR names no program")?;
    // Joined to `.`, a name that starts with `-` is not taken for an option.
    let status = Command::new(program)
        .args(arguments)
        .arg(Path::new(".").join(path))
        .status();
    match status {
        Ok(status) if status.success() => document::read(path),
        Ok(status) => Err(format!("the editor `{line}` failed ({status})")),
        Err(error) => Err(format!(
            "cannot start the editor `{line}`: {error}; set $EDITOR, or use `edit`"
        )),
    }
}
