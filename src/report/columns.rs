//! Tables of text, whose first row is the heading.

use unicode_width::UnicodeWidthStr;

/// The rows under their heading, without the columns that are empty in every row.
pub fn used<const N: usize>(heading: [&str; N], rows: Vec<[String; N]>) -> Vec<Vec<String>> {
    let is_used: [bool; N] = std::array::from_fn(|at| rows.iter().any(|row| !row[at].is_empty()));
    let kept = |row: [String; N]| {
        let cells = row.into_iter().zip(is_used);
        cells.filter(|cell| cell.1).map(|cell| cell.0).collect()
    };
    let rows = [heading.map(str::to_owned)].into_iter().chain(rows);
    rows.map(kept).collect()
}

/// How wide each column is. A cell wider than `most` does not count.
pub fn widths(table: &[Vec<impl AsRef<str>>], most: usize) -> Vec<usize> {
    let widest = |column: usize| {
        let widths = table.iter().map(|row| row[column].as_ref().width());
        widths.filter(|&width| width <= most).fold(0, usize::max)
    };
    (0..table.first().map_or(0, Vec::len)).map(widest).collect()
}

/// The spaces that fill a cell's column. `format!` would count characters, not their widths.
pub fn padding(cell: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(cell.width()))
}
