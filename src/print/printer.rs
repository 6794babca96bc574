//! Prints terms whose binders have been named once for all of them.

use super::{
    layout::Document,
    line::{Line, Mark},
    names::Names,
    notation::Style,
    walk::Walk,
};
use crate::syntax::{BinderId, TermId, Tree};

pub struct Printer<'tree> {
    tree: &'tree Tree,
    style: Style,
    names: Names<'tree>,
}

impl<'tree> Printer<'tree> {
    /// Settles the names of the binders in `roots`, in order. A later root may mention the binders
    /// of an earlier one, and a variable whose binder is in no root keeps its author's name.
    pub fn new(tree: &'tree Tree, roots: &[TermId], style: &Style) -> Self {
        Self {
            tree,
            style: style.clone(),
            names: Names::settle(tree, roots, style.notation.clone()),
        }
    }

    pub fn style(&self) -> &Style {
        &self.style
    }

    pub fn binder_name(&self, binder: BinderId) -> &str {
        self.names.of(binder)
    }

    /// How the terms spell a location, a cell or a definition.
    pub fn outer_name<'name>(&self, name: &'name str) -> std::borrow::Cow<'name, str> {
        self.style.notation.readable(name)
    }

    /// Any node under the roots, with the names that it has there.
    pub fn string(&self, term: TermId) -> String {
        let mut text = String::new();
        self.walk(None).run(term, &mut text);
        text
    }

    /// With `■` for `hole`. Putting its text there, in brackets, gives the term.
    pub fn string_with_hole(&self, root: TermId, hole: TermId) -> String {
        let mut text = String::new();
        self.walk(Some(hole)).run(root, &mut text);
        text
    }

    /// A mark covers a node's whole text, without the brackets around it.
    pub fn line(&self, root: TermId, marks: &[(TermId, Mark)]) -> Line {
        self.document(root, marks).into_line()
    }

    /// At least one line, and none wider than `width` cells.
    pub fn layout(&self, root: TermId, marks: &[(TermId, Mark)], width: usize) -> Vec<Line> {
        self.document(root, marks).into_lines(width, true)
    }

    /// Laid out as text that reads back: a word or a string is never cut, however long.
    pub fn source_text(&self, root: TermId, width: usize) -> String {
        let lines = self.document(root, &[]).into_lines(width, false);
        Vec::from_iter(lines.iter().map(Line::to_string)).join("\n")
    }

    fn document(&self, root: TermId, marks: &[(TermId, Mark)]) -> Document {
        let (mut walk, mut document) = (self.walk(None), Document::new(root));
        for &(term, mark) in marks {
            let on_term = walk.marks.entry(term).or_default();
            *on_term = on_term.union(mark.into());
        }
        walk.run(root, &mut document);
        document
    }

    fn walk(&self, hole: Option<TermId>) -> Walk<'_> {
        Walk::new(self.tree, &self.style, &self.names, hole)
    }
}
