//! Lists each conclusion with its premises indented under it.

use super::{Inference, Proof, markdown};

/// Deeper rows are indented no further, and say how deep they are.
const DEEPEST_INDENT: usize = 16;

struct Row<'proof> {
    inference: &'proof Inference,
    depth: usize,
    is_last: bool,
}

pub fn text(proof: &Proof, ascii: bool) -> String {
    let [branch, last_branch, trunk] = if ascii {
        ["+- ", "`- ", "|  "]
    } else {
        ["├─ ", "└─ ", "│  "]
    };
    let mut outline = String::new();
    let mut guides: Vec<&str> = Vec::new();
    for Row {
        inference,
        depth,
        is_last,
    } in rows(proof)
    {
        guides.truncate(depth.saturating_sub(1));
        outline.extend(guides.iter().copied());
        if depth > DEEPEST_INDENT {
            outline.push_str(&depth_note(depth));
        } else if depth > 0 {
            outline.push_str(if is_last { last_branch } else { branch });
            guides.push(if is_last { "   " } else { trunk });
        }
        outline.push_str(&inference.conclusion);
        let label = inference.label();
        if !label.is_empty() {
            outline.push_str(&format!("   [{label}]"));
        }
        outline.push('\n');
    }
    outline
}

pub fn markdown(proof: &Proof) -> String {
    let mut list = String::new();
    for Row {
        inference, depth, ..
    } in rows(proof)
    {
        let indent = "  ".repeat(depth.min(DEEPEST_INDENT + 1));
        let note = if depth > DEEPEST_INDENT {
            depth_note(depth)
        } else {
            String::new()
        };
        list.push_str(&format!(
            "{indent}- {note}{}",
            markdown::code(&inference.conclusion)
        ));
        let label = inference.label();
        if !label.is_empty() {
            list.push_str(&format!(" *{}*", markdown::escape(&label)));
        }
        list.push('\n');
    }
    list
}

fn depth_note(depth: usize) -> String {
    format!("(depth {depth}) ")
}

fn rows(proof: &Proof) -> impl Iterator<Item = Row<'_>> {
    let mut pending = vec![(0, 0, true)];
    std::iter::from_fn(move || {
        let (id, depth, is_last) = pending.pop()?;
        let node = proof.nodes.get(id)?;
        let premises = node.premises.iter().rev().enumerate();
        pending.extend(premises.map(|(from_end, &premise)| (premise, depth + 1, from_end == 0)));
        Some(Row {
            inference: &node.inference,
            depth,
            is_last,
        })
    })
}
