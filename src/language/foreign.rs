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
    /// Names the language, and the dialect that is the cure if there is one.
    pub(super) fn remark(self) -> String {
        if self == Self::OCaml {
            return format!(
                "this looks like OCaml: for the `ocaml` dialect, {}",
                Dialect::OCaml.how_to_choose()
            );
        }
        let (language, dialect) = match self {
            Self::OCaml => ("OCaml", None),
            Self::Haskell => ("Haskell", Some("a `haskell`")),
            Self::StandardMl => ("Standard ML", None),
            Self::Scheme => ("Scheme", None),
            Self::Python => ("Python", None),
            Self::C => ("C", None),
        };
        match dialect {
            Some(dialect) => format!(
                "this looks like {language}: it belongs to {dialect} dialect, which this version does not have"
            ),
            None => format!("this looks like {language}, which betastep does not read"),
        }
    }

    pub(super) fn is_named_in(self, message: &Diagnostic) -> bool {
        message
            .help
            .as_ref()
            .is_some_and(|help| help.contains(&self.remark()))
    }
}
