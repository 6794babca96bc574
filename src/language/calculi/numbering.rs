//! Parts and tags are written from 1, or from 0 in a program that has a `.0` or `@0`.

use crate::syntax::{Constructor, Diagnostic, Form, Source, Span, TermId, Tree};

/// Objects if the first `.0` or `@0` comes from outside the file, and so changes what the file's own
/// numbers mean. `--store` has always been allowed to.
pub fn renumbering(
    zero: Span,
    tree: &Tree,
    source: &Source,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let is_own = |span: Span| span.is_in_file() && (span.start as usize) < source.file_text().len();
    let is_affected = |term: TermId| tree.form(term).is_numbered() && is_own(tree.span(term));
    let Some(affected) = tree
        .every_term()
        .find(|it| is_affected(*it))
        .filter(|_| !is_own(zero))
    else {
        return Ok(None);
    };
    if zero.is_in_file() {
        return Err(counts_from_one(zero));
    }
    let doubt = Diagnostic::warning("--store has `.0` or `@0`, so parts and tags count from 0");
    Ok(Some(doubt.at(tree.span(affected), "here too")))
}

pub fn counts_from_one(zero: Span) -> Diagnostic {
    Diagnostic::error("this program counts parts and tags from 1").at(zero, "expected 1 or more")
}

pub fn count_parts_from_zero(tree: &mut Tree, first_part: u32) {
    for term in tree.every_term() {
        if let Form::Project(number) | Form::Construct(Constructor::Tag(number)) =
            tree.form_mut(term)
        {
            *number -= first_part;
        }
    }
}
