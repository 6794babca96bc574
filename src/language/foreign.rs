//! The languages that are typed here by mistake, and all that a message says of each.

use super::Dialect;
use crate::syntax::Diagnostic;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Foreign {
    OCaml,
    Haskell,
    StandardMl,
    Scheme,
    Python,
    C,
}

impl Foreign {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::OCaml => "OCaml",
            Self::Haskell => "Haskell",
            Self::StandardMl => "Standard ML",
            Self::Scheme => "Scheme",
            Self::Python => "Python",
            Self::C => "C",
        }
    }

    /// Names the language, and the dialect that is the cure if there is one.
    pub(super) fn remark(self) -> String {
        let name = self.name();
        match name.parse::<Dialect>() {
            Ok(dialect) => format!(
                "this looks like {name}: for the `{}` dialect, {}",
                dialect.name(),
                dialect.how_to_choose()
            ),
            Err(_) => format!("this looks like {name}, which betastep does not read"),
        }
    }

    /// The language that a text is in, if its lines give away that it is not `meant`.
    pub(super) fn of_lines(text: &str, meant: Self) -> Option<Self> {
        let of_line = |line: &str| {
            let (mut words, is_at_margin) =
                (line.split_whitespace(), !line.starts_with([' ', '|']));
            let is_equation = line.contains(" =") && !line.contains("->") && !line.contains(" : ");
            // In Haskell `fun` and `val` can be names.
            let is_ml = is_equation
                && (meant == Self::OCaml
                    || line.trim_end().ends_with(';')
                    || text.contains("\n  | "));
            match (words.next()?, words.next()) {
                ("datatype", _) => Some(Self::StandardMl),
                ("fun" | "val", _) if is_ml && is_at_margin => Some(Self::StandardMl),
                _ if line.contains("fn ") && line.contains("=>") && !line.contains("::") => {
                    Some(Self::StandardMl)
                }
                ("(define" | "#lang" | "(lambda", _) => Some(Self::Scheme),
                (_, Some("::")) if line.contains("->") && is_at_margin => Some(Self::Haskell),
                ("import" | "data", _) if is_at_margin => Some(Self::Haskell),
                ("match", _) if line.trim_end().ends_with(" with") => Some(Self::OCaml),
                ("let", _) if line.contains("= function") || line.ends_with(" with") => {
                    Some(Self::OCaml)
                }
                ("def", _) if line.trim_end().ends_with(':') => Some(Self::Python),
                _ => None,
            }
        };
        text.lines()
            .filter_map(of_line)
            .find(|language| *language != meant)
    }

    pub(super) fn is_named_in(self, message: &Diagnostic) -> bool {
        message
            .help
            .as_ref()
            .is_some_and(|help| help.contains(&self.remark()))
    }
}
