//! Takes line numbers out of working, and brings its first term to the margin, byte for byte.

use super::arrows::arrow_at_start;

const LEAPS: &str = "#leaps allowed";

/// The text with no line numbers, and whether it had the line `#leaps allowed`.
pub fn cleared(text: &str) -> (String, bool) {
    let lines = Vec::from_iter(text.split('\n'));
    let numbers = Vec::from_iter(lines.iter().map(|line| number_of(line)));
    let (mut cleared, mut allows_leaps) = (Vec::new(), false);
    for (index, &line) in lines.iter().enumerate() {
        let number_at = |index: usize| Some(numbers.get(index)?.as_ref()?.0);
        let is_counted = |&(number, length): &(u32, usize)| {
            let next = (index + 1..index + 4).find_map(number_at);
            let before = (index.saturating_sub(3)..index).rev().find_map(number_at);
            arrow_at_start(&line[length..]).is_some()
                || next == Some(number + 1)
                || before == Some(number.wrapping_sub(1))
        };
        let is_leaps = line.split_whitespace().take(2).eq(LEAPS.split(' '));
        allows_leaps |= is_leaps;
        let length = match numbers[index].filter(is_counted) {
            Some((_, length)) => length,
            None if is_leaps => line.len(),
            None if index > 0
                && lines[index - 1].trim().is_empty()
                && hangs_over_arrow(&lines[index..]) =>
            {
                indent(line)
            }
            None => 0,
        };
        let (rest, spaces) = (&line[length..], &*" ".repeat(length));
        // An arrow need not move, so that messages point at the right column.
        cleared.push(
            if arrow_at_start(rest).is_some() {
                [spaces, rest]
            } else {
                [rest, spaces]
            }
            .concat(),
        );
    }
    (cleared.join("\n"), allows_leaps)
}

/// The `1.` or `(1)` that starts a line, and where the rest of the line starts.
pub fn number_of(line: &str) -> Option<(u32, usize)> {
    let (word, rest) = line.trim_start().split_once([' ', '\t'])?;
    let digits = word
        .strip_suffix('.')
        .or_else(|| word.strip_prefix('(').unwrap_or(word).strip_suffix(')'))?;
    let number = digits.parse::<u16>().ok()?;
    let is_operand = rest.starts_with(['+', '*', '/']) || rest.starts_with("-.");
    (!is_operand).then_some((number.into(), line.len() - rest.trim_start().len()))
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// A textbook indents its terms, and sets each `=` to the left of them.
fn hangs_over_arrow(lines: &[&str]) -> bool {
    let margin = indent(lines[0]);
    let mut paragraph = lines.iter().take_while(|line| !line.trim().is_empty());
    let outer = paragraph.find(|line| indent(line) < margin);
    outer.is_some_and(|line| arrow_at_start(line.trim_start()).is_some())
}
