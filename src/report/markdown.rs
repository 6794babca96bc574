//! Any text as Markdown that shows as that text.

/// For running text and table cells.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars().map(printable) {
        if r"\`*_[]<>|&#~$!".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// A term or a name, as a code span. In a table, each `|` of it still needs a `\`.
pub fn code(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    let ticks = longer_ticks(&text, 1);
    let padding = if text.is_empty() || text.contains('`') {
        " "
    } else {
        ""
    };
    format!("{ticks}{padding}{text}{padding}{ticks}")
}

/// Whole lines, as a fenced block.
pub fn block(lines: &str) -> String {
    let fence = longer_ticks(lines, 3);
    format!("{fence}text\n{lines}{fence}\n")
}

/// A run of backticks that nothing in `text` can close.
fn longer_ticks(text: &str, least: usize) -> String {
    let longest = text
        .split(|character| character != '`')
        .map(str::len)
        .max()
        .unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

fn printable(character: char) -> char {
    if character.is_control() {
        '?'
    } else {
        character
    }
}
