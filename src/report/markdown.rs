//! Any text as Markdown that shows as that text.

use super::columns;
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
    let widths = columns::widths(rows, PADDED_WIDTH).into_iter();
    let widths: Vec<usize> = widths.map(|width| width.max(3)).collect();
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let mut table = String::new();
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        for (cell, &width) in row.iter().zip(&widths) {
            table.extend(["| ", cell, &columns::padding(cell, width), " "]);
        }
        table.push_str("|\n");
    }
    table
}

/// A run of backticks that nothing in `text` can close.
fn longer_ticks(text: &str, least: usize) -> String {
    let runs = text.split(|character| character != '`');
    "`".repeat(runs.map(|run| run.len() + 1).fold(least, usize::max))
}
