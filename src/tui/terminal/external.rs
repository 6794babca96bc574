//! Editing the program in the user's own editor.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use crate::{
    report::files::{self, TextFile},
    syntax::visible,
    tui::app::Draft,
};

/// Gives the text that the editor left, and anything that went wrong.
pub fn edit(draft: Draft<'_>) -> (Option<TextFile>, Option<String>) {
    let edited = match draft {
        Draft::File(path) => edit_file(path),
        Draft::Unsaved(text, extension) => edit_copy(text, extension),
    };
    match edited {
        Ok((file, trouble)) => (Some(file), trouble),
        Err(message) => (None, Some(message)),
    }
}

fn edit_copy(text: &str, extension: &str) -> Result<(TextFile, Option<String>), String> {
    let cannot = |error| format!("cannot make a file for the editor: {error}");
    let mut folder = tempfile::tempdir().map_err(cannot)?;
    let path = folder.path().join(format!("program.{extension}"));
    fs::write(&path, text).map_err(cannot)?;
    // What cannot be read stays where the message says that it is.
    edit_file(&path).inspect_err(|_| folder.disable_cleanup(true))
}

fn edit_file(path: &Path) -> Result<(TextFile, Option<String>), String> {
    let trouble = run_editor(path).err();
    Ok((files::read_again(path)?, trouble))
}

fn run_editor(path: &Path) -> Result<(), String> {
    let set = |name: &str| env::var(name).ok().filter(|line| !line.trim().is_empty());
    let fallback = if cfg!(windows) { "notepad" } else { "vi" };
    let line = set("VISUAL")
        .or_else(|| set("EDITOR"))
        .unwrap_or_else(|| fallback.to_owned());
    let words = words(&line, cfg!(windows));
    let (program, arguments) = words.split_first().ok_or("$EDITOR names no program")?;
    // Joined to `.`, a name that starts with `-` is not taken for an option.
    let status = Command::new(program)
        .args(arguments)
        .arg(Path::new(".").join(path))
        .status();
    let line = visible(&line);
    match status {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!(
            "the editor `{line}` failed ({status}); what it saved is kept"
        )),
        Err(error) => Err(format!(
            "cannot start the editor `{line}`: {error}; set $EDITOR, or use `edit`"
        )),
    }
}

/// A program and its arguments, quoted as for a shell, or else one path with spaces in it.
fn words(line: &str, has_backslash_paths: bool) -> Vec<PathBuf> {
    let whole = files::with_home(line);
    let words = match has_backslash_paths {
        true => shlex::split(&line.replace('\\', r"\\")),
        false => shlex::split(line),
    };
    match words.filter(|_| !whole.is_file()) {
        Some(words) => words.iter().map(files::with_home).collect(),
        None => vec![whole],
    }
}

#[test]
fn windows_paths_keep_their_backslashes() {
    let line = r#""C:\Program Files\Vim\vim.exe" -u \\host\vimrc"#;
    let expected = [r"C:\Program Files\Vim\vim.exe", "-u", r"\\host\vimrc"];
    assert_eq!(words(line, true), expected.map(PathBuf::from));
}
