//! Writing a file so that only its content changes, and a full disk leaves the old one whole.

use std::{
    fs::{self, File, Metadata},
    io::{self, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::{failure, is_special, read::decode_file, shown};
use crate::{language::MAX_SOURCE_BYTES, syntax::visible_json};

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// A slip of the hand must not put output where the input was. `-` is standard input.
pub fn refuse_input(path: &Path, input: Option<&Path>) -> Result<(), String> {
    let is_input = match input {
        Some(input) if input == Path::new("-") => is_file_of(path, Handle::stdin()),
        Some(input) => input.is_file() && is_file_of(path, Handle::from_path(input)),
        None => false,
    };
    if is_input {
        let name = shown(path);
        return Err(format!(
            "{name} is the file that is being read; choose another name"
        ));
    }
    Ok(())
}

/// Whether the path leads to this ordinary file, by any name or link.
fn is_file_of(path: &Path, file: io::Result<Handle>) -> bool {
    path.is_file()
        && matches!((Handle::from_path(path), file), (Ok(one), Ok(other)) if one == other)
}

pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new("/dev/stdout") || is_file_of(path, Handle::stdout())
}

/// Keeps the encoding and line ends that the file has, and says what was done.
pub fn write_program(path: &Path, text: &str) -> Result<String, String> {
    let old = path.is_file().then(|| decode_file(path, MAX_SOURCE_BYTES));
    let storage = old.and_then(Result::ok).map(|old| old.storage);
    let (bytes, given_up) = storage.unwrap_or_default().encode(text);
    write(path, &bytes)?;
    let name = shown(path);
    Ok(match given_up {
        Some(encoding) => format!("Saved as UTF-8, since {encoding} cannot hold the text: {name}."),
        None => format!("Saved {name}."),
    })
}

pub fn write_trace(path: &Path, json: &str) -> Result<(), String> {
    write(path, visible_json(json).as_bytes())
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    // A stream that is sent to a file goes on from where it stands, and keeps what it has.
    let written = if is_standard_output(path) {
        io::stdout()
            .write_all(bytes)
            .and_then(|()| io::stdout().flush())
    } else if is_file_of(path, Handle::stderr()) {
        io::stderr().write_all(bytes)
    } else if is_special(path) {
        fs::write(path, bytes)
    } else {
        end_of_links(path).and_then(|target| replace(&target, bytes))
    };
    written.map_err(|error| failure("write", path, &error))
}

/// A link stays a link: the file that it leads to is written, whether or not that exists.
fn end_of_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(next) => path = folder_of(&path).join(next),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

/// In one move where a new file can stand in for the old one, and otherwise in place.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let filled = |mut new: NamedTempFile| {
        new.as_file_mut().write_all(bytes)?;
        new.as_file().sync_all().map(|()| new)
    };
    let Ok(old) = fs::metadata(path) else {
        filled(file_beside(path)?)?.persist(path)?;
        return Ok(());
    };
    if old.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    let file = File::options().write(true).open(path)?;
    let stand_in = file_beside(path)
        .ok()
        .filter(|new| make_like(new.as_file(), &old));
    match stand_in
        .map(filled)
        .transpose()?
        .map(|new| new.persist(path))
    {
        Some(Ok(_)) => Ok(()),
        _ => overwrite(file, old.len(), bytes),
    }
}

/// Made as any new file is, since a temporary file is otherwise private to its owner.
fn file_beside(path: &Path) -> io::Result<NamedTempFile> {
    fs::metadata(folder_of(path))?;
    tempfile::Builder::new().make_in(folder_of(path), |path| File::create_new(path))
}

/// Gives a new file the old one's owner and permissions. Says whether it can stand in for it.
#[cfg(unix)]
fn make_like(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    old.nlink() == 1
        && fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
        && new.set_permissions(old.permissions()).is_ok()
}

/// The standard library can neither count a file's links nor copy its owner here.
#[cfg(not(unix))]
fn make_like(_: &File, _: &Metadata) -> bool {
    false
}

/// What needs new room on the disk is written first, while the old text is still whole.
fn overwrite(mut file: File, old_length: u64, bytes: &[u8]) -> io::Result<()> {
    let (within, beyond) = bytes.split_at(bytes.len().min(old_length as usize));
    file.seek(SeekFrom::End(0))?;
    if let Err(error) = file.write_all(beyond).and_then(|()| file.sync_all()) {
        return file.set_len(old_length).and(Err(error));
    }
    file.rewind()?;
    file.write_all(within)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}
