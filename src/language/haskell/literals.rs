//! Haskell's numbers, characters and strings as text.

use crate::syntax::visible;

/// What an escape calls each character up to the space.
pub const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// The escapes of one letter, for the characters from 7 on.
pub const SHORT_ESCAPES: &str = "abtnvfr";

/// As `show` writes it: the fewest digits that read back, with an exponent if it is far from 1.
pub fn float_text(number: f64) -> String {
    let (text, is_plain) = match number.abs() {
        f64::INFINITY => {
            return if number < 0.0 {
                "-Infinity"
            } else {
                "Infinity"
            }
            .to_owned();
        }
        size if size.is_nan() => return "NaN".to_owned(),
        0.0 | 0.1..1e7 => (number.to_string(), true),
        _ => (format!("{number:e}"), false),
    };
    match (text.contains('.'), is_plain) {
        (true, _) => text,
        (false, true) => text + ".0",
        (false, false) => text.replace('e', ".0e"),
    }
}

/// The letters between these quotes. Unless it is `ascii`, one that is safe to show stands as it is.
pub fn quoted_text(letters: impl Iterator<Item = char>, quote: char, ascii: bool) -> String {
    let (mut text, mut letters) = (String::from(quote), letters.peekable());
    while let Some(letter) = letters.next() {
        let (code, next) = (letter as usize, letters.peek().copied());
        let is_shown = !ascii
            && letter.is_alphanumeric()
            && visible(letter.encode_utf8(&mut [0; 4])).starts_with(letter);
        let escape = match letter {
            _ if letter == quote || letter == '\\' => letter.to_string(),
            _ if is_shown || (' '..='~').contains(&letter) => {
                text.push(letter);
                continue;
            }
            '\x07'..='\r' => SHORT_ESCAPES[code - 7..][..1].to_owned(),
            '\x0e' if next == Some('H') => "SO\\&".to_owned(),
            '\x7f' => "DEL".to_owned(),
            ..' ' => CONTROL_NAMES[code].to_owned(),
            _ if next.is_some_and(|it| it.is_ascii_digit()) => format!("{code}\\&"),
            _ => code.to_string(),
        };
        text.extend(["\\", &escape]);
    }
    text.push(quote);
    text
}
