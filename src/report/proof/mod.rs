//! Derivation trees of any kind, as text, Markdown and LaTeX.

mod blackboard;
mod outline;
mod typeset;

pub use self::typeset::document as typeset;
use super::{latex, markdown};

/// About what fits across a rendered page of Markdown.
const MARKDOWN_WIDTH: usize = 100;

/// One use of a rule.
#[derive(Clone, Debug)]
struct Node {
    /// One line of text.
    conclusion: String,
    label: String,
    /// Whether it is on a branch that was never finished.
    open: bool,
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
    /// Adds the next premise of `parent`. Inferences count from 0, the root, which has no parent.
    pub fn add(&mut self, parent: Option<usize>, conclusion: String, rule: &str, open: bool) {
        let id = self.nodes.len();
        if let Some(parent) = parent {
            self.nodes[parent].premises.push(id);
        }
        let label = match (rule, open) {
            (rule, false) => rule.to_owned(),
            ("", true) => "open".to_owned(),
            (rule, true) => format!("{rule}, open"),
        };
        self.nodes.push(Node {
            conclusion,
            label,
            open,
            premises: Vec::new(),
        });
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
        let title = self.title.as_ref().map(|it| markdown::code(it) + "\n\n");
        let legend = self.legend_lines(|line| markdown::code(line) + "  \n");
        title.unwrap_or_default() + &tree + &legend
    }

    /// The legend after an empty line, or nothing.
    fn legend_lines(&self, write: impl Fn(&str) -> String) -> String {
        let gap = if self.legend.is_empty() { "" } else { "\n" };
        gap.to_owned() + &String::from_iter(self.legend.iter().map(|line| write(line)))
    }
}
