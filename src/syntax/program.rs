//! A program that has been read: its definitions, its terms, its store and its conventions.

use super::{
    diagnostic::Diagnostic,
    dialect::Dialect,
    source::Source,
    spelling::Spelling,
    strategy::Strategy,
    tree::{BinderId, Name, Span, TermId, Tree},
};

#[derive(Clone, Debug)]
pub struct Program {
    pub source: Source,
    pub dialect: Dialect,
    pub tree: Tree,
    /// In the order of the text. Their names are in scope everywhere.
    pub equations: Vec<Equation>,
    /// Each with the top-level `let`s around it.
    pub terms: Vec<TermId>,
    /// The top-level `let`s around `skip`, for a file with no term.
    pub declarations: Option<TermId>,
    /// Every named location, in order of first appearance.
    pub locations: Vec<Location>,
    /// From a `#strategy` line, or else the dialect's default.
    pub strategy: Strategy,
    /// Whether a `#strategy` line or the dialect settled it, so that a user's default gives way.
    pub names_strategy: bool,
    pub spelling: Spelling,
    /// The words, such as `val` and `end`, that are names here and keywords in other programs.
    pub own_words: Vec<&'static str>,
    /// Likely slips, in the order of the text.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub name: BinderId,
    /// With the parameters turned into `fun`s.
    pub term: TermId,
}

#[derive(Clone, Debug)]
pub struct Location {
    pub name: Name,
    /// `None` stands for 0.
    pub first_value: Option<TermId>,
    /// In a file of several terms, what those written `⟨e, {l ↦ v}⟩` give it, by term index.
    pub term_values: Vec<(usize, TermId)>,
}

impl Location {
    /// What it holds when the term with this index starts. `None` stands for 0.
    pub fn first_value_for(&self, term: usize) -> Option<TermId> {
        let own = self.term_values.iter().rfind(|(index, _)| *index == term);
        own.map(|(_, value)| *value).or(self.first_value)
    }
}

impl Program {
    /// The message for a file with no term.
    pub fn missing_term(&self) -> Diagnostic {
        let error = Diagnostic::error("there is no term to evaluate");
        let end = self.source.text.trim_end().len();
        let mut last_let = None;
        let mut rest = self.declarations;
        while let Some(term) = rest {
            rest = self.tree.parts(term).last().copied();
            last_let = rest.map(|_| self.tree.span(term)).or(last_let);
        }
        let last_equation = self.equations.last().map(|last| self.tree.span(last.term));
        match (last_let, last_equation) {
            (Some(span), _) if last_equation.is_none_or(|other| other.end < span.end) => error
                .at(span, "this has no `in`, so it is only a definition")
                .help("write `in` before the term, or start the term in column 0 of a new line")
                .help("if there is a `let` inside it, that needs an `in` of its own"),
            (_, Some(span)) => error
                .at(
                    Span::of(span.end as usize..span.end as usize),
                    "expected a term after this",
                )
                .help("after the equations, write the term in column 0 of a new line"),
            _ => error
                .at(Span::of(end..end), "expected a term")
                .help("write a term, such as `(fun x -> x + 1) 2`"),
        }
    }
}
