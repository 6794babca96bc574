//! The limits on what is read, and the refusals that name them.

use crate::syntax::{Diagnostic, Span, TermId, Tree};

pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// For brackets, and apart from them for binders and the other forms that enclose a term.
pub(super) const MAX_NESTING: usize = 10_000;

/// A chain such as `1 + 1 + …` is flat in the text, but as deep as it is long in the tree.
pub(super) const MAX_DEPTH: usize = 1_000_000;

/// Well past the integers that a run accepts, and still quick to convert.
pub(super) const MAX_DIGITS: usize = 1_000_000;

pub(super) const MAX_PART_NUMBER: u32 = 1_000_000_000;

/// Each term gets its own copy of the top-level bindings before it.
pub(super) const MAX_BINDING_COPIES: usize = 5_000_000;

pub const MAX_WARNINGS: usize = 20;

pub(super) fn check_size(text: &str) -> Result<(), Diagnostic> {
    if text.len() > MAX_SOURCE_BYTES {
        return Err(Diagnostic::error(
            "the program is larger than the limit of 16 MiB",
        ));
    }
    Ok(())
}

pub(super) fn too_nested(span: Span) -> Diagnostic {
    Diagnostic::error("the nesting of brackets and binders passes the limit of 10,000")
        .at(span, "nested too deeply")
        .help("name the inner parts with `let` or with equations")
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error("this chain passes the limit of 1,000,000 on the depth of a term")
        .at(span, "too long a chain")
        .help("split it into parts, and name them with equations")
}

pub(super) fn too_many_digits(span: Span) -> Diagnostic {
    Diagnostic::error("this integer passes the limit of 1,000,000 digits")
        .at(span, "too long")
        .help("a run stops at an integer of more than 2^20 bits, which is about 315,000 digits")
}

pub(super) fn too_high_a_part(span: Span) -> Diagnostic {
    Diagnostic::error("the number of a part or tag passes the limit of 1,000,000,000")
        .at(span, "too large")
}

pub(super) fn too_many_copies(span: Span) -> Diagnostic {
    Diagnostic::error("top-level bindings times terms passes the limit of 5,000,000")
        .at(span, "one term too many")
        .help("write the definitions as equations, or split the file")
}

pub(super) fn check_depth(tree: &Tree) -> Result<(), Diagnostic> {
    if tree.term_count() <= MAX_DEPTH {
        return Ok(());
    }
    // A height of 0 is one that is not known yet.
    let mut heights = vec![0_u32; tree.term_count()];
    let mut pending: Vec<TermId> = Vec::new();
    for root in tree.every_term() {
        pending.push(root);
        while let Some(&term) = pending.last() {
            let parts = tree.parts(term).iter();
            let waiting = pending.len();
            pending.extend(parts.clone().filter(|part| heights[part.index()] == 0));
            if pending.len() == waiting {
                let height = parts.map(|part| heights[part.index()]).max().unwrap_or(0) + 1;
                if height as usize > MAX_DEPTH {
                    return Err(too_deep(tree.span(term)));
                }
                heights[term.index()] = height;
                pending.pop();
            }
        }
    }
    Ok(())
}
