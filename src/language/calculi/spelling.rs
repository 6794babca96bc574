//! How a program spells the things that have several spellings, so that output can follow it.

use crate::{
    language::{Conventions, Dialect},
    syntax::BinaryOperator,
};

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
        own.map_or(plain(operator), |(_, text)| text)
    }
}

/// The operator in the plain notation.
pub fn plain(operator: BinaryOperator) -> &'static str {
    use BinaryOperator::*;
    match operator {
        OrElse => "||",
        Or => "∨",
        AndAlso => "&&",
        And => "∧",
        Equal => "=",
        NotEqual => "!=",
        Less => "<",
        LessOrEqual => "<=",
        Greater => ">",
        GreaterOrEqual => ">=",
        Add => "+",
        Subtract => "-",
        Multiply => "*",
        Quotient => "/",
        Remainder => "rem",
        Div => "div",
        Mod => "mod",
    }
}

/// Something that has several spellings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aspect {
    Function,
    Arrow,
    Let,
    LetRec,
    Binding,
    Tuple,
    Unit,
    Boolean,
    Not,
    Reference,
    Dereference,
    Operator(BinaryOperator),
}

const OPERATOR_SPELLINGS: [&str; 10] = ["==", "≠", "<>", "≤", "≥", "×", "÷", "%", "/\\", "\\/"];

/// A spelling in the making: the first choice for each aspect stands.
#[derive(Clone, Debug, Default)]
pub(super) struct Choices {
    pub spelling: Spelling,
    made: Vec<Aspect>,
}

impl Choices {
    pub fn new(dialect: Dialect, conventions: Conventions) -> Self {
        let mut choices = Self::default();
        let spelling = &mut choices.spelling;
        if conventions.spells_like_reynolds {
            (spelling.function, spelling.arrow, spelling.binding) = ("λ", ".", "≡");
            (spelling.tuple, spelling.unit) = (("⟨", "⟩"), "⟨⟩");
        }
        if conventions.has_capital_booleans {
            spelling.booleans = ("True", "False");
        }
        if dialect == Dialect::Calcf {
            // There `f x = 1` inside a binding would start the next binding.
            choices.note(Aspect::Operator(BinaryOperator::Equal), "==");
        }
        choices
    }

    pub fn note(&mut self, aspect: Aspect, written: &str) {
        if self.made.contains(&aspect) {
            return;
        }
        self.made.push(aspect);
        let written = match written {
            "⩽" => "≤",
            "⩾" => "≥",
            "=\u{338}" | "\u{338}=" => "≠",
            "⇒" => "=>",
            "∗" => "*",
            other => other,
        };
        let among = |choices: &[&'static str], otherwise: &'static str| {
            let found = choices.iter().find(|choice| **choice == written);
            found.copied().unwrap_or(otherwise)
        };
        let spelling = &mut self.spelling;
        match aspect {
            Aspect::Function => spelling.function = among(&["fun", "\\", "fn", "lambda"], "λ"),
            Aspect::Arrow => spelling.arrow = among(&["→", "=>", "."], "->"),
            Aspect::Let => spelling.let_word = among(&["decl", "def"], "let"),
            Aspect::LetRec => spelling.letrec_word = among(&["letrec"], "let rec"),
            Aspect::Binding => spelling.binding = among(&["≡"], "="),
            Aspect::Tuple => {
                spelling.tuple = match written {
                    "(" => ("(", ")"),
                    "<" => ("<", ">"),
                    _ => ("⟨", "⟩"),
                }
            }
            Aspect::Unit => {
                spelling.unit = match written {
                    "(" => "()",
                    "<" | "<>" => "<>",
                    _ => among(&["skip"], "⟨⟩"),
                }
            }
            Aspect::Boolean if written.starts_with(['T', 'F']) => {
                spelling.booleans = ("True", "False");
            }
            Aspect::Boolean => {}
            Aspect::Not => spelling.not = among(&["¬", "~"], "not"),
            Aspect::Reference => spelling.reference = among(&["mkref", "new", "var"], "ref"),
            Aspect::Dereference => spelling.dereference = among(&["val", "*"], "!"),
            Aspect::Operator(operator) => {
                let own = among(&OPERATOR_SPELLINGS, among(&["/"], plain(operator)));
                if own != plain(operator) {
                    spelling.operators.push((operator, own));
                }
            }
        }
    }
}
