//! The dialects, and the table of all that the rest of the code may know of one.

use std::{path::Path, str::FromStr};

use super::{Program, ReadOptions, calculi, haskell, ocaml};
use crate::syntax::{Diagnostic, Source, Strategy, quoted};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    #[default]
    Plain,
    Pure,
    Sfun,
    Reynolds,
    Calcf,
    OCaml,
    Haskell,
}

/// The order in which operands, arguments and the parts of data are evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    LeftToRight,
    RightToLeft,
}

#[derive(Clone, Copy)]
pub struct DialectFacts {
    name: &'static str,
    pub extension: &'static str,
    pub(super) read: fn(&Source, Dialect, &ReadOptions) -> Result<Program, Diagnostic>,
    /// What its programs start under, whatever the user's own default.
    pub(super) strategy: Option<Strategy>,
    /// Whether it has only functions, so that terms read best with their names folded in.
    pub is_pure: bool,
    /// Whether `∧` and `∨` evaluate both sides under every strategy.
    pub evaluates_both_sides: bool,
    /// Whether `l := v` gives `v` rather than `skip`.
    pub assignment_gives_value: bool,
    /// Whether it is one of the courses' calculi, for which there is every strategy and tool.
    pub is_calculus: bool,
    pub order: Order,
    /// The width at which its integers wrap.
    pub integer_bits: Option<usize>,
    /// Whether it is made for call by need: its answers are evaluated throughout, its top-level
    /// names stay names, and a comparison drops the parts that it has found equal.
    pub is_by_need: bool,
}

impl Dialect {
    pub const ALL: [Self; 7] = [
        Self::Plain,
        Self::Pure,
        Self::Sfun,
        Self::Reynolds,
        Self::Calcf,
        Self::OCaml,
        Self::Haskell,
    ];

    pub fn facts(self) -> DialectFacts {
        let calculus = |name, extension| DialectFacts {
            name,
            extension,
            read: calculi::read,
            strategy: None,
            is_pure: false,
            evaluates_both_sides: false,
            assignment_gives_value: false,
            is_calculus: true,
            order: Order::LeftToRight,
            integer_bits: None,
            is_by_need: false,
        };
        match self {
            Self::Plain => calculus("plain", "fun"),
            Self::Pure => DialectFacts {
                strategy: Some(Strategy::Normal),
                is_pure: true,
                ..calculus("pure", "lam")
            },
            Self::Sfun => DialectFacts {
                evaluates_both_sides: true,
                ..calculus("sfun", "sfun")
            },
            Self::Reynolds => DialectFacts {
                assignment_gives_value: true,
                ..calculus("reynolds", "rey")
            },
            Self::Calcf => DialectFacts {
                assignment_gives_value: true,
                ..calculus("calcf", "calcf")
            },
            Self::OCaml => DialectFacts {
                read: ocaml::read,
                strategy: Some(Strategy::Strict),
                is_calculus: false,
                order: Order::RightToLeft,
                integer_bits: Some(63),
                ..calculus("ocaml", "ml")
            },
            Self::Haskell => DialectFacts {
                read: haskell::read,
                strategy: Some(Strategy::Lazy),
                is_calculus: false,
                is_by_need: true,
                ..calculus("haskell", "hs")
            },
        }
    }

    pub fn name(self) -> &'static str {
        self.facts().name
    }

    pub(super) fn of_file(name: &str) -> Self {
        let extension = Path::new(name).extension().unwrap_or_default();
        if extension.eq_ignore_ascii_case(haskell::LITERATE) {
            return Self::Haskell;
        }
        if Self::may_be_pure(name) {
            return Self::Pure;
        }
        let is_named = |dialect: &Self| extension.eq_ignore_ascii_case(dialect.facts().extension);
        Self::ALL.into_iter().find(is_named).unwrap_or_default()
    }

    /// Whether other tools have λ-terms in files of this name. Here it may be in `plain` too.
    pub(super) fn may_be_pure(name: &str) -> bool {
        let extension = Path::new(name).extension().unwrap_or_default();
        ["lc", "lambda", "plam"]
            .iter()
            .any(|it| extension.eq_ignore_ascii_case(it))
    }

    /// How a user gets this dialect.
    pub(super) fn how_to_choose(self) -> String {
        let (name, extension) = (self.name(), self.facts().extension);
        match self.facts().is_calculus {
            true => {
                format!("use `--dialect {name}`, a line `#dialect {name}`, or a .{extension} file")
            }
            false => format!("use `--dialect {name}`, or a .{extension} file"),
        }
    }

    /// Refuses something that only the calculi have.
    pub fn require_calculus(self, tool: &str) -> Result<(), String> {
        match self.facts().is_calculus {
            true => Ok(()),
            false => Err(format!(
                "{tool} is for the calculi, and not for the `{}` dialect",
                self.name()
            )),
        }
    }
}

impl FromStr for Dialect {
    /// A message that lists the dialects.
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let is_called = |dialect: &Self| dialect.name().eq_ignore_ascii_case(word);
        Self::ALL.into_iter().find(is_called).ok_or_else(|| {
            let choices = Self::ALL.map(Self::name).join(", ");
            format!(
                "there is no dialect {}; the choices are {choices}",
                quoted(word)
            )
        })
    }
}
