//! Draws premises side by side over a line, with the conclusion under it.

use unicode_width::UnicodeWidthStr;

use super::Proof;

const BETWEEN_PREMISES: usize = 3;

/// Where the parts of a subtree stand, in cells from its left edge.
#[derive(Clone, Copy, Default)]
struct Shape {
    width: usize,
    premises: usize,
    bar: (usize, usize),
    conclusion: (usize, usize),
}

/// `None` if the drawing would be wider than `width`.
pub fn draw(proof: &Proof, width: usize, ascii: bool) -> Option<String> {
    let shapes = measure(proof, width)?;
    let mut drawing = Vec::new();
    let mut row = Vec::from_iter(proof.nodes.first().map(|_| (0, 0)));
    while !row.is_empty() {
        let (mut conclusions, mut bars, mut above) = (String::new(), String::new(), Vec::new());
        for (id, left) in row {
            let (node, shape) = (&proof.nodes[id], shapes[id]);
            let stroke = match (node.open, ascii) {
                (false, false) => "─",
                (false, true) => "-",
                (true, false) => "┄",
                (true, true) => ".",
            };
            let bar = stroke.repeat(shape.bar.1 - shape.bar.0) + " " + &node.label;
            let start = left + shape.conclusion.0;
            put(&mut conclusions, start, &node.conclusion);
            put(&mut bars, left + shape.bar.0, bar.trim_end());
            let mut left = left + shape.premises;
            for &premise in &node.premises {
                above.push((premise, left));
                left += shapes[premise].width + BETWEEN_PREMISES;
            }
        }
        drawing.extend([conclusions + "\n", bars + "\n"]);
        row = above;
    }
    Some(drawing.into_iter().rev().collect())
}

fn measure(proof: &Proof, width: usize) -> Option<Vec<Shape>> {
    let mut shapes = vec![Shape::default(); proof.nodes.len()];
    for (id, node) in proof.nodes.iter().enumerate().rev() {
        // The bar spans the premises' conclusions, not all that stands on them.
        let first = node.premises.first();
        let start = first.map_or(0, |&first| shapes[first].conclusion.0);
        let (mut end, mut row_width, mut next) = (0, 0, 0);
        for &premise in &node.premises {
            end = next + shapes[premise].conclusion.1;
            row_width = next + shapes[premise].width;
            next = row_width + BETWEEN_PREMISES;
        }
        let own = node.conclusion.width();
        let bar_width = own.max(end - start);
        let overhang = (bar_width - (end - start)) / 2;
        let premises = overhang.saturating_sub(start);
        let bar_start = start + premises - overhang;
        let conclusion_start = bar_start + (bar_width - own) / 2;
        let labelled_end = bar_start + bar_width + 1 + node.label.width();
        shapes[id] = Shape {
            width: labelled_end.max(premises + row_width),
            premises,
            bar: (bar_start, bar_start + bar_width),
            conclusion: (conclusion_start, conclusion_start + own),
        };
        if shapes[id].width > width {
            return None;
        }
    }
    Some(shapes)
}

fn put(line: &mut String, column: usize, text: &str) {
    line.push_str(&" ".repeat(column.saturating_sub(line.width())));
    line.push_str(text);
}
