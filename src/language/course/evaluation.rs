//! How each course writes its judgements of evaluation, and what it calls their rules.

use super::Course;
use crate::syntax::{BinaryOperator, Form, Strategy};

/// Our name for a rule, the case of it that is meant (`""` for any), and the course's name.
type Renaming = (&'static str, &'static str, &'static str);

#[derive(Clone, Copy, Debug)]
pub struct Evaluation {
    /// The big-step arrow, and the same in ASCII.
    pub arrow: (&'static str, &'static str),
    /// Whether the names of rules are written in brackets.
    pub brackets_names: bool,
    /// Whether a binding is `(x, 1)` rather than `x = 1`.
    pub pairs_bindings: bool,
    /// In each, the first row that fits counts.
    big_steps: &'static [&'static [Renaming]],
    small_steps: &'static [Renaming],
}

const OURS: Evaluation = Evaluation {
    arrow: ("⇓", "==>"),
    brackets_names: false,
    pairs_bindings: false,
    big_steps: &[],
    small_steps: &[],
};

const SFUN: &[Renaming] = &[
    ("value", "int", "n"),
    ("value", "bool", "b"),
    ("var", "", "var"),
    ("op", "compare", "bop"),
    ("op", "and", "and"),
    ("op", "or", "or"),
    ("op", "not", "not"),
    ("op", "", "op"),
    ("if", "true", "ifT"),
    ("if", "false", "ifF"),
    ("call", "", "fn"),
    ("unfold", "", "fn"),
];
const SFUN_BY_NAME: &[Renaming] = &[("call", "", "fn_N"), ("unfold", "", "fn_N")];

const CALCF: &[Renaming] = &[
    ("value", "int", "Num"),
    ("value", "fun", "Fun"),
    ("fun", "", "Fun"),
    ("var", "", "Id"),
    ("let", "", "Decl"),
    ("beta", "", "Call"),
    ("call", "", "Call"),
    ("op", "add", "Add"),
    ("op", "subtract", "Sub"),
    ("op", "multiply", "Mul"),
    ("op", "divide", "Div"),
];

/// The notes name the rules of application only, and under these four strategies.
fn fun_imp(strategy: Strategy) -> &'static [Renaming] {
    match strategy {
        Strategy::Strict => &[
            ("beta", "", "S@"),
            ("app", "function", "S@S"),
            ("app", "argument", "S@D"),
        ],
        Strategy::NonStrict => &[("beta", "", "NS@"), ("app", "function", "NS@S")],
        Strategy::Unrestricted => &[
            ("beta", "", "NR@"),
            ("app", "function", "NR@S"),
            ("app", "argument", "NR@D"),
            ("fun", "body", "NRFUND"),
        ],
        Strategy::Normal => &[
            ("beta", "", "Nor@"),
            ("app", "function", "Nor@S"),
            ("app", "argument", "Nor@D"),
            ("fun", "body", "NorFUND"),
        ],
        Strategy::Lazy
        | Strategy::Applicative
        | Strategy::Head
        | Strategy::LazyTerm
        | Strategy::LazyCopy => &[],
    }
}

/// What a course may split the rule `value` or `op` by.
pub fn case_of(form: &Form) -> &'static str {
    use BinaryOperator::*;
    let Form::Binary(operator) = form else {
        return form.facts().name;
    };
    match operator {
        Add => "add",
        Subtract => "subtract",
        Multiply => "multiply",
        Quotient | Div => "divide",
        Remainder | Mod => "remainder",
        And | AndAlso => "and",
        Or | OrElse => "or",
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => "compare",
    }
}

impl Evaluation {
    pub fn of(course: Option<Course>, strategy: Strategy) -> Self {
        let is_by_value = strategy == Strategy::Strict;
        match course {
            None => OURS,
            Some(Course::Minho) => Self {
                arrow: ("⇒", "=>"),
                ..OURS
            },
            Some(Course::Famaf) => Self {
                arrow: if is_by_value {
                    ("⇒E", "=>E")
                } else {
                    ("⇒N", "=>N")
                },
                ..OURS
            },
            Some(Course::Sfun) => Self {
                brackets_names: true,
                big_steps: if is_by_value {
                    &[SFUN]
                } else {
                    &[SFUN_BY_NAME, SFUN]
                },
                ..OURS
            },
            Some(Course::Calcf) => Self {
                pairs_bindings: true,
                big_steps: &[CALCF],
                ..OURS
            },
            Some(Course::FunImp) => Self {
                brackets_names: true,
                small_steps: fun_imp(strategy),
                ..OURS
            },
        }
    }

    /// What the course calls a case of a rule, if it has a name for it.
    pub fn name(&self, rule: &str, case: &str, is_small_step: bool) -> Option<&'static str> {
        let tables = match is_small_step {
            true => std::slice::from_ref(&self.small_steps),
            false => self.big_steps,
        };
        let mut rows = tables.iter().copied().flatten();
        let row = rows.find(|row| row.0 == rule && (row.1.is_empty() || row.1 == case))?;
        Some(row.2)
    }
}
