//! The languages that are typed here by mistake, and all that a message says of each.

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
        let (language, dialect) = match self {
            Self::OCaml => ("OCaml", Some("an `ocaml`")),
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
}
