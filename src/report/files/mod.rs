//! Reads and writes users' files. Each error is a whole message that names the file.

mod read;
mod write;

use std::{
    env, io,
    path::{Path, PathBuf},
};

pub use self::{
    read::{MAX_TRACE_BYTES, TextFile, read_again, read_argument, read_file},
    write::{is_standard_output, refuse_input, write, write_program, write_trace},
};
use crate::syntax::visible;

/// A path that no shell has seen, with the home folder in place of a leading `~`.
pub fn with_home(path: impl AsRef<Path>) -> PathBuf {
    let path = path.as_ref();
    match (path.strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.to_owned(),
    }
}

/// A path as a message may show it.
pub fn shown(path: &Path) -> String {
    visible(&path.to_string_lossy()).into_owned()
}

/// Whether it is a pipe, a device or a folder. Opening one may wait for ever.
pub fn is_special(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| !found.is_file())
}

fn failure(verb: &str, path: &Path, error: &io::Error) -> String {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    format!("cannot {verb} {}: {}", shown(path), visible(reason))
}
