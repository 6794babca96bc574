//! Lists each conclusion with its premises indented under it.

use super::{Node, Proof, markdown};

/// Deeper rows are indented no further, and say how deep they are.
const DEEPEST_INDENT: usize = 16;

pub fn text(proof: &Proof, ascii: bool) -> String {
    let [branch, last_branch, trunk] = if ascii {
        ["+- ", "`- ", "|  "]
    } else {
        ["├─ ", "└─ ", "│  "]
    };
    let mut outline = String::new();
    let mut guides: Vec<&str> = Vec::new();
    for (node, depth, is_last) in rows(proof) {
        guides.truncate(depth.saturating_sub(1));
        outline.extend(guides.iter().copied());
        if depth > DEEPEST_INDENT {
            outline.push_str(&depth_note(depth));
        } else if depth > 0 {
            outline.push_str(if is_last { last_branch } else { branch });
            guides.push(if is_last { "   " } else { trunk });
        }
        outline.push_str(&node.conclusion);
        if !node.label.is_empty() {
            outline.push_str(&format!("   [{}]", node.label));
        }
        outline.push('\n');
    }
    outline
}

pub fn markdown(proof: &Proof) -> String {
    let mut list = String::new();
    for (node, depth, _) in rows(proof) {
        list += &"  ".repeat(depth.min(DEEPEST_INDENT + 1));
        list += "- ";
        list.extend((depth > DEEPEST_INDENT).then(|| depth_note(depth)));
        list += &markdown::code(&node.conclusion);
        if !node.label.is_empty() {
            list += &format!(" *{}*", markdown::escape(&node.label));
        }
        list.push('\n');
    }
    list
}

fn depth_note(depth: usize) -> String {
    format!("(depth {depth}) ")
}

/// Each inference with its depth, and whether it is the last premise of its conclusion.
fn rows(proof: &Proof) -> impl Iterator<Item = (&Node, usize, bool)> {
    let mut pending = vec![(0, 0, true)];
    std::iter::from_fn(move || {
        let (id, depth, is_last) = pending.pop()?;
        let node = proof.nodes.get(id)?;
        let premises = node.premises.iter().rev().enumerate();
        pending.extend(premises.map(|(from_end, &premise)| (premise, depth + 1, from_end == 0)));
        Some((node, depth, is_last))
    })
}
