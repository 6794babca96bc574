//! Derivations as inference rules in LaTeX. A subtree that would not fit on the page gets a name
//! and is set by itself, as one would do by hand.

use std::collections::VecDeque;

use super::{
    Node, Proof,
    latex::{self, Page, Paper},
};

/// How many lines of a tree a page of our own holds, and a Beamer frame.
const PAGE_HEIGHT: usize = 26;
const FRAME_HEIGHT: usize = 10;
/// In typewriter characters.
const BETWEEN_PREMISES: usize = 4;
const NAME_WIDTH: usize = 5;
/// Of the name and the `=` before a subtree that is set by itself.
const HEADING_WIDTH: usize = 8;

#[derive(Clone, Copy, Default)]
struct Size {
    width: usize,
    height: usize,
    /// Whether it is set by itself, and only named among the premises.
    apart: bool,
}

/// One document that holds all of `proofs`.
pub fn document(proofs: &[Proof], page: Page) -> String {
    let (mut body, mut names) = (String::new(), 0);
    let code =
        |text: &str| latex::paragraphs(&page.with_symbols(text), page.width_on(Paper::Turned));
    for proof in proofs.iter().filter(|proof| !proof.nodes.is_empty()) {
        body.extend(proof.title.as_deref().map(code));
        let waiting = VecDeque::from([(0, None)]);
        let mut setter = Setter {
            proof,
            page,
            sizes: measure(proof, page),
            names: &mut names,
            waiting,
        };
        while let Some((id, name)) = setter.waiting.pop_front() {
            let heading = name.map_or(String::new(), |name: String| format!("{name} = "));
            let tree = setter.rule(id);
            body += &format!("\\begin{{center}}\\mbox{{$\n{heading}{tree}\n$}}\\end{{center}}\n");
        }
        body.push_str(&proof.legend_lines(code));
    }
    page.document(Paper::Turned, &body)
}

fn label_width(node: &Node) -> usize {
    latex::width(&node.label) + 1
}

/// How wide the line of a rule may be.
fn room(proof: &Proof, id: usize, page: Page) -> usize {
    let heading = if id == 0 { 0 } else { HEADING_WIDTH };
    let beside = heading + label_width(&proof.nodes[id]);
    let room = page.width_on(Paper::Turned).saturating_sub(beside);
    room.max(NAME_WIDTH + BETWEEN_PREMISES)
}

fn conclusion_lines(proof: &Proof, id: usize, page: Page) -> Vec<String> {
    let conclusion = page.with_symbols(&proof.nodes[id].conclusion);
    let lines = latex::wrapped(&conclusion, room(proof, id, page));
    lines.map(|line| line.trim_end().to_owned()).collect()
}

fn measure(proof: &Proof, page: Page) -> Vec<Size> {
    let height = if page.is_fragment {
        FRAME_HEIGHT
    } else {
        PAGE_HEIGHT
    };
    let mut sizes = vec![Size::default(); proof.nodes.len()];
    for (id, node) in proof.nodes.iter().enumerate().rev() {
        let (lines, room) = (conclusion_lines(proof, id, page), room(proof, id, page));
        let mut widest_first = node.premises.clone();
        widest_first.sort_by_key(|&premise| std::cmp::Reverse(sizes[premise].width));
        let spaced = |&premise: &usize| sizes[premise].width + BETWEEN_PREMISES;
        let mut row: usize = node.premises.iter().map(spaced).sum();
        let mut above = 1;
        for premise in widest_first {
            let size = &mut sizes[premise];
            size.apart = row > room + BETWEEN_PREMISES || size.height + lines.len() > height;
            if size.apart {
                row = row - size.width + NAME_WIDTH;
            } else {
                above = above.max(size.height);
            }
        }
        let row = row.saturating_sub(BETWEEN_PREMISES).min(room);
        let widths = lines.iter().map(|line| latex::width(line));
        sizes[id] = Size {
            width: widths.fold(row, usize::max) + label_width(node),
            height: above + lines.len().max(1),
            apart: false,
        };
    }
    sizes
}

struct Setter<'a> {
    proof: &'a Proof,
    page: Page,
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
        // Premises that are too many for one row have all been named.
        let room = room(self.proof, id, self.page) + BETWEEN_PREMISES;
        let in_row = match node.premises.iter().all(|&id| self.sizes[id].apart) {
            true => room / (NAME_WIDTH + BETWEEN_PREMISES),
            false => premises.len(),
        };
        let rows = premises.chunks(in_row);
        let rows = rows.map(|row| row.join("\\qquad\n"));
        let above = match (node.premises.is_empty(), node.open) {
            (true, true) => r"\vdots".to_owned(),
            _ => stacked('b', rows.collect()),
        };
        let lines = conclusion_lines(self.proof, id, self.page);
        let below = stacked('t', lines.iter().map(|line| latex::code(line)).collect());
        let label = latex::rule_name(&node.label);
        format!("\\dfrac{{{above}}}\n{{\\strut{below}}}\\,{label}")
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
        _ => format!(
            "\\begin{{array}}[{baseline}]{{@{{}}l@{{}}}}{}\\end{{array}}",
            rows.join("\\\\\n")
        ),
    }
}
