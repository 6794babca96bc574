//! What `--ascii` does to text that is not a printed term: messages with the source lines that
//! they quote, and JSON.

use unicode_width::UnicodeWidthChar;

/// Letters are the author's names, and stay. The marks under a source line stay in place.
pub fn message_in_ascii(message: &str) -> String {
    // The cells of the last source line that changed width, each with its new width.
    let mut widened: Vec<(usize, usize)> = Vec::new();
    let mut lines = Vec::new();
    for line in message.lines() {
        let plain = anstream::adapter::strip_str(line).to_string();
        let is_marks = plain.trim_start().starts_with('|');
        if !is_marks {
            widened.clear();
        }
        let (mut text, mut column) = (String::new(), 0);
        for letter in plain.chars() {
            match spelled_out(letter) {
                Some(ascii) => {
                    widened.extend((!is_marks).then_some((column, ascii.len())));
                    text += ascii;
                }
                None if is_marks && " ^-_".contains(letter) => {
                    let above = widened.iter().find(|(at, _)| *at == column);
                    text.extend(std::iter::repeat_n(letter, above.map_or(1, |cell| cell.1)));
                }
                None => text.push(letter),
            }
            column += letter.width().unwrap_or(0);
        }
        // A line that is ASCII already keeps its colours.
        lines.push(if text == plain { line.to_owned() } else { text });
    }
    lines.join("\n")
}

/// The same JSON, with escapes for all else.
pub fn json_in_ascii(json: &str) -> String {
    let escaped = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(escaped).collect()
}

fn spelled_out(letter: char) -> Option<&'static str> {
    Some(match letter {
        _ if letter.is_ascii() => return None,
        'λ' | '𝜆' => "\\",
        '→' | '⟶' => "->",
        '⇒' => "=>",
        '↦' => "|->",
        '⊢' => "|-",
        '∅' => "{}",
        '≡' => "=",
        '≠' => "!=",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '∧' => "/\\",
        '∨' => "\\/",
        '¬' => "not ",
        '×' | '∗' | '·' => "*",
        '÷' => "/",
        '−' | '–' => "-",
        '⟨' | '\u{2329}' | '\u{3008}' => "<",
        '⟩' | '\u{232a}' | '\u{3009}' => ">",
        '′' | '’' => "'",
        '…' => "...",
        _ if letter.is_whitespace() => " ",
        _ if letter.is_alphanumeric() || letter.width() == Some(0) => return None,
        _ => "?",
    })
}
