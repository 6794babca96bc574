//! How tightly Haskell's operators hold together, for the parser and the printer alike.

use rustc_hash::FxHashMap;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use crate::syntax::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
    Neither,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    /// From 0 to 9.
    pub precedence: u8,
    pub grouping: Grouping,
}

/// By the name under which an operator is shown.
#[derive(Clone, Debug, Default)]
pub struct Fixities(pub FxHashMap<Name, Fixity>);

impl Fixity {
    pub const UNDECLARED: Self = Self {
        precedence: 9,
        grouping: Grouping::Left,
    };
    pub const CONS: Self = Self {
        precedence: 5,
        grouping: Grouping::Right,
    };
    pub const NEGATION: Self = Self {
        precedence: 6,
        grouping: Grouping::Left,
    };
}

impl Fixities {
    pub fn of(&self, name: &str) -> Fixity {
        match name {
            ":" => Fixity::CONS,
            _ => self.0.get(name).copied().unwrap_or(Fixity::UNDECLARED),
        }
    }
}

pub fn is_symbol(letter: char) -> bool {
    use GeneralCategoryGroup::{Punctuation, Symbol};
    match letter.is_ascii() {
        true => "!#$%&*+./<=>?@\\^|-~:".contains(letter),
        false => {
            matches!(letter.general_category_group(), Symbol | Punctuation)
                && !"“”‘’".contains(letter)
        }
    }
}

/// `Data.List.sort` as its module, if it has one, and the rest.
pub fn qualified(name: &str) -> (Option<&str>, &str) {
    let mut member = name;
    while member.starts_with(char::is_uppercase)
        && let Some((_, rest)) = member.split_once('.').filter(|(_, rest)| !rest.is_empty())
    {
        member = rest;
    }
    (name[..name.len() - member.len()].strip_suffix('.'), member)
}

pub fn is_operator(name: &str) -> bool {
    qualified(name).1.starts_with(is_symbol)
}

pub fn is_constructor(name: &str) -> bool {
    qualified(name)
        .1
        .starts_with(|first: char| first == ':' || first.is_uppercase())
}
