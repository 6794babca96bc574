//! Any text as Markdown that shows as that text.

use unicode_width::UnicodeWidthStr;

use crate::syntax::visible;

/// Wider cells are not lined up in the source.
const PADDED_WIDTH: usize = 72;

/// For running text and table cells.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in visible(text).chars() {
        if r"\`*_[]<>|&#~$!".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// A term or a name, as a code span. In a table, each `|` of it still needs a `\`.
pub fn code(text: &str) -> String {
    let text = visible(text);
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

/// The first row is the heading. The cells are Markdown already.
pub fn table(rows: &[Vec<String>]) -> String {
    let Some((heading, body)) = rows.split_first() else {
        return String::new();
    };
    let widest = |column: usize| {
        let widths = rows.iter().filter_map(|row| Some(row.get(column)?.width()));
        widths
            .filter(|&width| width <= PADDED_WIDTH)
            .fold(3, usize::max)
    };
    let widths: Vec<usize> = (0..heading.len()).map(widest).collect();
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let mut table = String::new();
    for row in [heading, &rule].into_iter().chain(body) {
        for (cell, width) in row.iter().zip(&widths) {
            let padding = " ".repeat(width.saturating_sub(cell.width()));
            table.extend(["| ", cell, &padding, " "]);
        }
        table.push_str("|\n");
    }
    table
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
