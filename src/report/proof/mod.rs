//! Derivation trees of any kind, as text, Markdown and LaTeX.

mod blackboard;
mod outline;
mod typeset;

use super::{latex, markdown};

/// About what fits across a rendered page of Markdown.
const MARKDOWN_WIDTH: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InferenceId(usize);

/// One use of a rule.
#[derive(Clone, Debug)]
pub struct Inference {
    /// One line of text.
    pub conclusion: String,
    pub rule: &'static str,
    /// Whether it is on a branch that was never finished.
    pub open: bool,
}

#[derive(Clone, Debug)]
struct Node {
    inference: Inference,
    premises: Vec<usize>,
}

/// A tree in an arena. The root is first, and premises come after their conclusion.
#[derive(Clone, Debug, Default)]
pub struct Proof {
    nodes: Vec<Node>,
    /// A line that goes above the tree.
    pub title: Option<String>,
    /// Lines that go under the tree, and say what its abbreviations stand for.
    pub legend: Vec<String>,
}

impl Proof {
    /// Adds the next premise of `parent`. The first inference has no parent, and is the root.
    pub fn add(&mut self, parent: Option<InferenceId>, inference: Inference) -> InferenceId {
        let id = self.nodes.len();
        if let Some(InferenceId(parent)) = parent {
            self.nodes[parent].premises.push(id);
        }
        self.nodes.push(Node {
            inference,
            premises: Vec::new(),
        });
        InferenceId(id)
    }

    /// As on a blackboard if that fits in `width` cells, and otherwise as an outline.
    pub fn text(&self, width: usize, ascii: bool) -> String {
        let tree =
            blackboard::draw(self, width, ascii).unwrap_or_else(|| outline::text(self, ascii));
        let title = self.title.as_ref().map(|title| format!("{title}\n"));
        title.unwrap_or_default() + &tree + &self.legend_lines(|line| format!("{line}\n"))
    }

    pub fn markdown(&self, ascii: bool) -> String {
        let tree = match blackboard::draw(self, MARKDOWN_WIDTH, ascii) {
            Some(drawing) => markdown::block(&drawing),
            None => outline::markdown(self),
        };
        let title = self
            .title
            .as_ref()
            .map(|title| markdown::code(title) + "\n\n");
        title.unwrap_or_default()
            + &tree
            + &self.legend_lines(|line| format!("{}  \n", markdown::code(line)))
    }

    /// The legend after an empty line, or nothing.
    fn legend_lines(&self, write: impl Fn(&str) -> String) -> String {
        let gap = self.legend.first().map(|_| "\n".to_owned());
        gap.into_iter()
            .chain(self.legend.iter().map(|line| write(line)))
            .collect()
    }

    /// One document that holds all of `proofs`.
    pub fn latex(proofs: &[Proof]) -> String {
        typeset::document(proofs)
    }
}

impl Inference {
    fn label(&self) -> String {
        match (self.rule, self.open) {
            (rule, false) => rule.to_owned(),
            ("", true) => "open".to_owned(),
            (rule, true) => format!("{rule}, open"),
        }
    }
}
