//! Reads and writes users' files. Each error is a whole message that names the file.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::Path,
};

use crate::{
    language::MAX_SOURCE_BYTES,
    syntax::{Source, decode, visible},
};

/// A trace holds a program, in which JSON may double every character, and little else.
pub const MAX_TRACE_BYTES: usize = 4 * MAX_SOURCE_BYTES;

pub fn read_source(path: &Path) -> Result<Source, String> {
    let text = read_text(path, MAX_SOURCE_BYTES)?;
    Ok(Source::new(&path.to_string_lossy(), &text))
}

/// In any of the encodings that a program may have.
pub fn read_text(path: &Path, most_bytes: usize) -> Result<String, String> {
    let name = path.to_string_lossy();
    let file = File::open(path).map_err(|error| failure("read", &name, &error))?;
    read_from(file, &name, most_bytes)
}

/// A file that is named on the command line, where `-` is standard input: what messages call it,
/// and its text.
pub fn read_argument(path: &Path, most_bytes: usize) -> Result<(String, String), String> {
    Ok(match path == Path::new("-") {
        true => (
            "<stdin>".into(),
            read_from(io::stdin(), "<stdin>", most_bytes)?,
        ),
        false => (path.display().to_string(), read_text(path, most_bytes)?),
    })
}

fn read_from(reader: impl Read, name: &str, most_bytes: usize) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = reader.take(most_bytes as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| failure("read", name, &error))?;
    if bytes.len() > most_bytes {
        let (name, limit) = (visible(name), most_bytes >> 20);
        return Err(format!("{name} is larger than the limit of {limit} MiB"));
    }
    decode(&bytes).map_err(|error| format!("cannot read {}: {error}", visible(name)))
}

/// A slip of the hand must not put a trace where its program was.
pub fn refuse_own_program(path: &Path, program: Option<&Path>) -> Result<(), String> {
    let real = |path: &Path| fs::canonicalize(path).ok();
    let program = program.and_then(real);
    if program.is_some() && program == real(path) {
        let name = visible(&path.to_string_lossy()).into_owned();
        return Err(format!("{name} is the program itself; choose another name"));
    }
    Ok(())
}

/// Replaces the file in one move, so that a failure leaves the old one whole.
pub fn write_atomically(path: &Path, text: &str) -> Result<(), String> {
    replace(path, text).map_err(|error| failure("write", &path.to_string_lossy(), &error))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, and has nothing to lose.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    // A link stays a link: the file that it leads to is replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().filter(|it| !it.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    fs::metadata(folder)?;
    // Made as any new file is, since a temporary file is otherwise private to its owner.
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    new.write_all(text.as_bytes())?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(&target)?;
    Ok(())
}

fn failure(verb: &str, name: &str, error: &io::Error) -> String {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    visible(&format!("cannot {verb} {name}: {reason}")).into_owned()
}
