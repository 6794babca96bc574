//! The rules of reduction, by name.

use std::str::FromStr;

use strum::{Display, IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Rule {
    Beta,
    Call,
    Unfold,
    Let,
    LetRec,
    Rec,
    Op,
    If,
    Proj,
    SumCase,
    ListCase,
    Seq,
    While,
    Ref,
    Deref,
    Assign,
    Copy,
    Drop,
    Lift,
    Name,
    Match,
    Define,
    Raise,
    Try,
    Print,
    For,
    Eta,
}

impl Rule {
    pub const ALL: [Self; Self::VARIANTS.len()] = *Self::VARIANTS.first_chunk().unwrap();

    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The rules that the calculi have, or else those of the full languages.
    pub fn all_of(is_calculus: bool) -> impl Iterator<Item = Self> {
        use Rule::*;
        Self::ALL.into_iter().filter(move |rule| match rule {
            Beta | Call | Unfold | Let | Op | If | Seq | While | Ref | Deref | Assign => true,
            LetRec | Rec | Proj | SumCase | ListCase | Copy | Drop | Lift | Name => is_calculus,
            Match | Define | Raise | Try | Print | For => !is_calculus,
            Eta => false,
        })
    }

    /// The rule as a member of a set of rules.
    #[inline(always)]
    pub fn bit(self) -> u32 {
        const { assert!(Self::ALL.len() <= u32::BITS as usize) };
        1 << self as u32
    }
}

impl FromStr for Rule {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let rule = Self::ALL.into_iter().find(|rule| rule.name() == word);
        rule.ok_or_else(|| {
            let choices = Self::ALL.map(Self::name).join(", ");
            format!("there is no rule `{word}`; the choices are {choices}")
        })
    }
}
