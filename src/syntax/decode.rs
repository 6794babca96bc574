//! From a file's bytes to its text, whichever way an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::source::with_plain_line_ends;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("it starts as {encoding} text, but is damaged or cut off on line {line}")]
    Damaged { encoding: &'static str, line: usize },
    #[error("it is not text in UTF-8, UTF-16 or Windows-1252")]
    NotText,
}

/// Reads UTF-8 and UTF-16, with or without a byte-order mark, and Windows-1252. Every line end
/// becomes `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = with_plain_line_ends(&text);
    if encoding != UTF_8 && text.contains('\0') || is_damaged && mark == 0 {
        return Err(DecodeError::NotText);
    }
    if is_damaged {
        let before = text.split(char::REPLACEMENT_CHARACTER).next();
        return Err(DecodeError::Damaged {
            encoding: encoding.name(),
            line: before.unwrap_or_default().matches('\n').count() + 1,
        });
    }
    Ok(text)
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
    match (is_wide && bytes.len().is_multiple_of(2), is_utf8) {
        (true, _) if big > little => UTF_16BE,
        (true, _) => UTF_16LE,
        (false, true) => UTF_8,
        (false, false) => WINDOWS_1252,
    }
}
