//! From a file's bytes to its text and back, whichever way an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{
    diagnostic::Diagnostic,
    source::{SourceId, with_plain_line_ends},
};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("it starts as {encoding} text, but is damaged or cut off on line {line}")]
    Damaged { encoding: &'static str, line: usize },
    #[error("it is not text in UTF-8, UTF-16 or Windows-1252")]
    NotText,
}

pub struct Decoded {
    /// With `\n` for every line end.
    pub text: String,
    pub storage: Storage,
    /// About bytes that do not belong to the file's encoding.
    pub warning: Option<Diagnostic>,
}

/// How a file holds its text.
#[derive(Clone, Copy)]
pub struct Storage {
    encoding: &'static Encoding,
    has_mark: bool,
    /// The kind that most of its lines have.
    line_end: &'static str,
}

impl Default for Storage {
    fn default() -> Self {
        Self {
            encoding: UTF_8,
            has_mark: false,
            line_end: "\n",
        }
    }
}

impl Storage {
    /// Nothing in a file tells Windows-1252 from the code pages of other languages.
    pub fn is_guessed(self) -> bool {
        self.encoding == WINDOWS_1252
    }

    /// The bytes of a text. If its encoding would not read back as that text they are UTF-8, and
    /// come with the name of the encoding that was given up.
    pub fn encode(self, text: &str) -> (Vec<u8>, Option<&'static str>) {
        let mark = if self.has_mark { "\u{feff}" } else { "" };
        let stored = mark.to_owned() + &text.replace('\n', self.line_end);
        let units = stored.encode_utf16();
        let bytes: Vec<u8> = match self.encoding {
            wide if wide == UTF_16LE => units.flat_map(u16::to_le_bytes).collect(),
            wide if wide == UTF_16BE => units.flat_map(u16::to_be_bytes).collect(),
            narrow => narrow.encode(&stored).0.into_owned(),
        };
        match self.encoding == UTF_8 || decode(&bytes).is_ok_and(|read| read.text == text) {
            true => (bytes, None),
            false => (stored.into_bytes(), Some(self.encoding.name())),
        }
    }
}

/// Reads UTF-8 and UTF-16, with or without a byte-order mark, and Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
    let (stored, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let storage = Storage {
        encoding,
        has_mark: mark > 0,
        line_end: usual_line_end(&stored),
    };
    let (text, warning) = match is_damaged && encoding == UTF_8 {
        true => with_stray_bytes(&bytes[mark..]),
        false => (with_plain_line_ends(&stored), None),
    };
    let is_broken = is_damaged && warning.is_none();
    if (encoding != UTF_8 || is_damaged) && text.contains('\0') || is_broken && mark == 0 {
        return Err(DecodeError::NotText);
    }
    if is_broken {
        let before = text.split(char::REPLACEMENT_CHARACTER).next();
        return Err(DecodeError::Damaged {
            encoding: encoding.name(),
            line: before.unwrap_or_default().matches('\n').count() + 1,
        });
    }
    Ok(Decoded {
        text,
        storage,
        warning,
    })
}

/// Keeps what is valid UTF-8, and reads each other byte as Windows-1252.
fn with_stray_bytes(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    let (mut text, mut first, mut count) = (String::new(), None, 0);
    for chunk in bytes.utf8_chunks() {
        text += &with_plain_line_ends(chunk.valid());
        for &byte in chunk.invalid() {
            let start = text.len();
            text += &WINDOWS_1252.decode_without_bom_handling(&[byte]).0;
            first.get_or_insert((byte, start..text.len()));
            count += 1;
        }
    }
    let warning = first.map(|(byte, place)| {
        let message = match count {
            1 => format!("the byte 0x{byte:02X} is not UTF-8, as the rest of the file is"),
            _ => format!("{count} bytes are not UTF-8, as the rest of the file is"),
        };
        Diagnostic::warning(message)
            .at(SourceId::FILE.span(place), "read as Windows-1252")
            .help("check this character, and save the file as UTF-8")
    });
    (text, warning)
}

fn usual_line_end(text: &str) -> &'static str {
    let both = text.matches("\r\n").count();
    let alone = |end| text.matches(end).count() - both;
    // Of equals, the last wins.
    let counts = [("\r", alone('\r')), ("\r\n", both), ("\n", alone('\n'))];
    let most = counts.into_iter().max_by_key(|(_, count)| *count);
    most.map_or("\n", |(end, _)| end)
}

/// In UTF-16 the high byte of a Latin, Greek or Cyrillic letter is a control code, which other
/// text hardly has. The side on which those fall gives the byte order.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let high_bytes = |side: usize| {
        let on_side = || bytes.iter().skip(side).step_by(2);
        let zeros = on_side().filter(|byte| **byte == 0).count();
        (zeros, on_side().filter(|byte| **byte < 7).count())
    };
    let (big, little) = (high_bytes(0), high_bytes(1));
    let (zeros, controls) = big.max(little);
    let is_wide = controls * 4 > bytes.len() || zeros > 0 && !is_utf8;
    match is_wide && bytes.len().is_multiple_of(2) {
        true if big > little => UTF_16BE,
        true => UTF_16LE,
        false if is_utf8 || is_partly_utf8(bytes) => UTF_8,
        false => WINDOWS_1252,
    }
}

/// Windows-1252 spells valid UTF-8 by chance, as `×` and a no-break space do, but seldom, and
/// hardly ever a European letter or a mathematical sign.
fn is_partly_utf8(bytes: &[u8]) -> bool {
    let valid = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let strays = bytes.utf8_chunks().filter(|it| !it.invalid().is_empty());
    let is_usual = |it| matches!(it, '¡'..='ſ' | 'Α'..='ӿ' | '\u{2000}'..='\u{2bff}');
    valid().any(is_usual) || valid().filter(|it| !it.is_ascii()).count() > strays.count()
}
