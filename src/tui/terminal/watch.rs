//! Notices when the program's file changes on disk.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::mpsc::{Receiver, channel},
};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

#[derive(Default)]
pub struct FileWatch {
    path: Option<PathBuf>,
    /// `None` where the system cannot watch; `reload` still works there.
    changes: Option<(RecommendedWatcher, Receiver<()>)>,
    is_changing: bool,
}

impl FileWatch {
    /// Whether the file has changed and been quiet since the last call, so is not half written.
    pub fn has_changed(&mut self, path: Option<&Path>) -> bool {
        if self.path.as_deref() != path {
            *self = Self {
                path: path.map(Path::to_owned),
                changes: path.and_then(watch),
                is_changing: false,
            };
        }
        let is_changing = self
            .changes
            .as_ref()
            .is_some_and(|(_, changes)| changes.try_iter().count() > 0);
        std::mem::replace(&mut self.is_changing, is_changing) && !is_changing
    }
}

/// Watches the folder, since many editors save by putting a new file in the old one's place.
fn watch(path: &Path) -> Option<(RecommendedWatcher, Receiver<()>)> {
    let file = fs::canonicalize(path).ok()?;
    let folder = file.parent()?.to_owned();
    let (sender, changes) = channel();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        if event.is_ok_and(|event| !event.kind.is_access() && event.paths.contains(&file)) {
            sender.send(()).ok();
        }
    })
    .ok()?;
    watcher.watch(&folder, RecursiveMode::NonRecursive).ok()?;
    Some((watcher, changes))
}
