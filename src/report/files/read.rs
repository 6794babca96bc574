//! Reading a file or standard input, up to a limit.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use super::{failure, is_special, shown};
use crate::{
    language::MAX_SOURCE_BYTES,
    syntax::{Decoded, Diagnostic, Source, decode},
};

/// A trace holds a program, in which JSON may double every character, and little else.
pub const MAX_TRACE_BYTES: usize = 4 * MAX_SOURCE_BYTES;

pub struct TextFile {
    pub source: Source,
    /// About its encoding.
    pub warning: Option<Diagnostic>,
    pub is_encoding_guessed: bool,
}

/// In any of the encodings that a program may have.
pub fn read_file(path: &Path, most_bytes: usize) -> Result<TextFile, String> {
    decode_file(path, most_bytes).map(|decoded| named(path, decoded))
}

/// A program that has been read before.
pub fn read_again(path: &Path) -> Result<TextFile, String> {
    if is_special(path) {
        let name = shown(path);
        return Err(format!(
            "cannot read {name} again: it is not an ordinary file"
        ));
    }
    read_file(path, MAX_SOURCE_BYTES)
}

/// A file that is named on the command line, where `-` is standard input.
pub fn read_argument(path: &Path, most_bytes: usize) -> Result<TextFile, String> {
    if path != Path::new("-") {
        return read_file(path, most_bytes);
    }
    let name = Path::new("<stdin>");
    decode_from(io::stdin(), name, most_bytes).map(|decoded| named(name, decoded))
}

fn named(path: &Path, decoded: Decoded) -> TextFile {
    TextFile {
        source: Source::new(&path.to_string_lossy(), &decoded.text),
        warning: decoded.warning,
        is_encoding_guessed: decoded.storage.is_guessed(),
    }
}

pub(super) fn decode_file(path: &Path, most_bytes: usize) -> Result<Decoded, String> {
    let file = File::open(path).map_err(|error| failure("read", path, &error))?;
    decode_from(file, path, most_bytes)
}

fn decode_from(reader: impl Read, path: &Path, most_bytes: usize) -> Result<Decoded, String> {
    let mut bytes = Vec::new();
    let read = reader.take(most_bytes as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| failure("read", path, &error))?;
    if bytes.len() > most_bytes {
        let (name, limit) = (shown(path), most_bytes >> 20);
        return Err(format!("{name} is larger than the limit of {limit} MiB"));
    }
    decode(&bytes).map_err(|error| format!("cannot read {}: {error}", shown(path)))
}
