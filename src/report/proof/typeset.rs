//! Derivations as inference rules in LaTeX. A subtree that would not fit on the page gets a name
//! and is set by itself, as one would do by hand.

use std::collections::VecDeque;

use super::{Proof, latex};

/// The page, in characters and lines of its small typewriter type.
const PAGE_WIDTH: usize = 148;
const PAGE_HEIGHT: usize = 26;
/// A longer conclusion is broken into lines.
const LONGEST_LINE: usize = 135;
const BETWEEN_PREMISES: usize = 4;
const NAME_WIDTH: usize = 5;
const PREMISES_IN_ROW: usize = 12;

const DEFINITIONS: &str = r"% \infer{rule}{premises}{conclusion}
\newcommand{\infer}[3]{\dfrac{#2}{\strut#3}\;\text{\scriptsize\textsf{#1}}}
\newcommand{\stacked}[2]{\begin{array}[#1]{@{}l@{}}#2\end{array}}
";

#[derive(Clone, Copy, Default)]
struct Size {
    width: usize,
    height: usize,
    /// Whether it is set by itself, and only named among the premises.
    apart: bool,
}

/// One document that holds all of `proofs`.
pub fn document(proofs: &[Proof]) -> String {
    let mut body = String::from("\\small\n");
    let mut names = 0;
    for proof in proofs.iter().filter(|proof| !proof.nodes.is_empty()) {
        body.extend(proof.title.iter().map(|title| latex::code(title) + "\n"));
        let waiting = VecDeque::from([(0, None)]);
        let mut setter = Setter {
            proof,
            sizes: measure(proof),
            names: &mut names,
            waiting,
        };
        while let Some((id, name)) = setter.waiting.pop_front() {
            let heading = name.map_or(String::new(), |name: String| format!("{name} = "));
            let tree = setter.rule(id);
            body += &format!("\\begin{{center}}$\n{heading}{tree}\n$\\end{{center}}\n");
        }
        body.push_str(&proof.legend_lines(|line| format!("{}\\par\n", latex::code(line))));
    }
    latex::document(DEFINITIONS, &body)
}

fn measure(proof: &Proof) -> Vec<Size> {
    let mut sizes = vec![Size::default(); proof.nodes.len()];
    for (id, node) in proof.nodes.iter().enumerate().rev() {
        let length = latex::width(&node.conclusion);
        let (lines, label) = (length.div_ceil(LONGEST_LINE).max(1), node.label.len() + 1);
        let mut widest_first = node.premises.clone();
        widest_first.sort_by_key(|&premise| std::cmp::Reverse(sizes[premise].width));
        let room = |&premise: &usize| sizes[premise].width + BETWEEN_PREMISES;
        let mut row: usize = node.premises.iter().map(room).sum();
        let mut above = 1;
        for premise in widest_first {
            let size = &mut sizes[premise];
            size.apart = row + label > PAGE_WIDTH || size.height + lines > PAGE_HEIGHT;
            if size.apart {
                row = row - size.width + NAME_WIDTH;
            } else {
                above = above.max(size.height);
            }
        }
        sizes[id] = Size {
            width: row.max(length.min(LONGEST_LINE)) + label,
            height: above + lines,
            apart: false,
        };
    }
    sizes
}

struct Setter<'a> {
    proof: &'a Proof,
    sizes: Vec<Size>,
    /// How many subtrees the document has named.
    names: &'a mut usize,
    waiting: VecDeque<(usize, Option<String>)>,
}

impl Setter<'_> {
    /// The recursion is no deeper than a page is high.
    fn rule(&mut self, id: usize) -> String {
        let node = &self.proof.nodes[id];
        let premises = Vec::from_iter(node.premises.iter().map(|&id| self.premise(id)));
        let rows = premises.chunks(PREMISES_IN_ROW);
        let rows = rows.map(|row| row.join("\\qquad\n"));
        let above = match (node.premises.is_empty(), node.open) {
            (true, true) => r"\vdots".to_owned(),
            _ => stacked('b', rows.collect()),
        };
        let lines = latex::wrapped(&node.conclusion, LONGEST_LINE)
            .map(latex::code)
            .collect();
        let label = latex::escape(&node.label);
        format!("\\infer{{{label}}}{{{above}}}\n{{{}}}", stacked('t', lines))
    }

    fn premise(&mut self, id: usize) -> String {
        if !self.sizes[id].apart {
            return self.rule(id);
        }
        *self.names += 1;
        let name = format!("\\mathcal{{D}}_{{{}}}", self.names);
        self.waiting.push_back((id, Some(name.clone())));
        name
    }
}

/// Rows one above another, standing on the baseline of the top one or the bottom one.
fn stacked(baseline: char, rows: Vec<String>) -> String {
    match rows.len() {
        0 | 1 => rows.concat(),
        _ => format!("\\stacked{{{baseline}}}{{{}}}", rows.join("\\\\\n")),
    }
}
