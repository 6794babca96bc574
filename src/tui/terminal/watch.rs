//! Notices when the program's file changes on disk.
//!
//! It asks about the path each time. A system's notifications follow one file or folder, so they
//! end when that is replaced, and shared drives give none.

use std::{
    fs::{self, Metadata},
    mem::replace,
    path::Path,
    time::SystemTime,
};

/// A file's length, the time of its content, and its identity.
type Stamp = (u64, Option<SystemTime>, [i64; 3]);

#[derive(Default)]
pub struct FileWatch {
    /// `None` while there is no file.
    stamp: Option<Stamp>,
    is_changing: bool,
}

impl FileWatch {
    /// Whether the file has changed and been quiet since the last call, so is not half written.
    pub fn has_changed(&mut self, path: Option<&Path>) -> bool {
        let file = path.and_then(|path| fs::metadata(path).ok());
        let stamp = file.map(|file| (file.len(), file.modified().ok(), identity(&file)));
        let is_changing = replace(&mut self.stamp, stamp) != stamp;
        replace(&mut self.is_changing, is_changing) && !is_changing
    }
}

/// Tells a file from a copy that was given the same length and time.
#[cfg(unix)]
fn identity(file: &Metadata) -> [i64; 3] {
    use std::os::unix::fs::MetadataExt;
    [file.ino() as i64, file.ctime(), file.ctime_nsec()]
}

#[cfg(not(unix))]
fn identity(_: &Metadata) -> [i64; 3] {
    [0; 3]
}
