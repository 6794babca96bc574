//! How a program spells the things that have several spellings, so that output can follow it.

use super::operator::BinaryOperator;

/// The default is the plain notation. Each choice is the first that the program made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spelling {
    /// `fun`, `\`, `λ`, `fn` or `lambda`.
    pub function: &'static str,
    /// `->`, `→`, `=>` or `.`.
    pub arrow: &'static str,
    /// `let`, `decl` or `def`.
    pub let_word: &'static str,
    /// `letrec` or `let rec`.
    pub letrec_word: &'static str,
    /// `=` or `≡`.
    pub binding: &'static str,
    /// `(` `)`, `⟨` `⟩` or `<` `>`.
    pub tuple: (&'static str, &'static str),
    /// `skip`, `()`, `⟨⟩` or `<>`.
    pub unit: &'static str,
    /// `true` `false`, or `True` `False`.
    pub booleans: (&'static str, &'static str),
    /// `not`, `¬` or `~`.
    pub not: &'static str,
    /// `ref`, `mkref`, `new` or `var`.
    pub reference: &'static str,
    /// `!`, `val` or `*`.
    pub dereference: &'static str,
    /// Whether lists are written `[1, 2]`.
    pub list_brackets: bool,
    /// The number of the first part and tag: 1 or 0.
    pub first_part: u32,
    /// The operators that are not spelled the plain way.
    pub operators: Vec<(BinaryOperator, &'static str)>,
}

impl Default for Spelling {
    fn default() -> Self {
        Self {
            function: "fun",
            arrow: "->",
            let_word: "let",
            letrec_word: "letrec",
            binding: "=",
            tuple: ("(", ")"),
            unit: "skip",
            booleans: ("true", "false"),
            not: "not",
            reference: "ref",
            dereference: "!",
            list_brackets: false,
            first_part: 1,
            operators: Vec::new(),
        }
    }
}

impl Spelling {
    pub fn operator(&self, operator: BinaryOperator) -> &'static str {
        let own = self.operators.iter().find(|(which, _)| *which == operator);
        own.map_or(operator.plain(), |(_, text)| text)
    }
}
