//! The five courses, and the table of what each does in its own way.

mod evaluation;
pub mod first_order;
mod typing;

use std::str::FromStr;

pub use evaluation::{Evaluation, case_of};
pub use typing::TypeStyle;

use super::Dialect;
use crate::syntax::{Strategy, StrategyName, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Course {
    Minho,
    Famaf,
    Sfun,
    Calcf,
    FunImp,
}

/// A course's rules, where they are not ours. The default is no course at all.
#[derive(Clone, Copy, Debug, Default)]
pub struct Conventions {
    pub dialect: Dialect,
    pub recursion: Recursion,
    pub types: Types,
    pub type_style: TypeStyle,
    /// Whether the name `normal` means `non-strict`.
    pub calls_non_strict_normal: bool,
    /// Whether needing a free name ends the run, rather than blocking the term.
    pub free_names_are_unbound: bool,
    /// Whether a closure lists all its environment, rather than what its code mentions.
    pub shows_whole_closures: bool,
    /// Whether a call is written `f(a, b)` and `g(2)`.
    pub brackets_arguments: bool,
    /// Whether a state with a store is written `⟨e, {l ↦ 0}⟩`.
    pub pairs_term_and_store: bool,
    /// Whether what the program does not spell is written `λx. ⟨⟩`, as Reynolds does.
    pub spells_like_reynolds: bool,
    pub has_capital_booleans: bool,
}

/// What `letrec f = fun u -> b in e` does, where `b*` is `letrec f = fun u -> b in b`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Recursion {
    /// It becomes `e`, in which `f` is a defined name.
    #[default]
    Defines,
    /// It becomes `(fun f -> e) (fun u -> b*)`.
    Applies,
    /// It becomes `e` with `fun u -> b*` for `f`.
    Substitutes,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Types {
    #[default]
    Polymorphic,
    /// Each name has one type.
    Simple,
    /// Simple, with no type variables, and with functions only as the names of equations.
    FirstOrder,
}

impl Course {
    pub const ALL: [Self; 5] = [
        Self::Minho,
        Self::Famaf,
        Self::Sfun,
        Self::Calcf,
        Self::FunImp,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Minho => "minho",
            Self::Famaf => "famaf",
            Self::Sfun => "sfun",
            Self::Calcf => "calcf",
            Self::FunImp => "fun-imp",
        }
    }

    pub fn conventions(self) -> Conventions {
        let ours = Conventions::default();
        match self {
            Self::Minho => Conventions {
                recursion: Recursion::Applies,
                types: Types::Simple,
                spells_like_reynolds: true,
                has_capital_booleans: true,
                type_style: TypeStyle::MINHO,
                ..ours
            },
            Self::Famaf => Conventions {
                dialect: Dialect::Reynolds,
                recursion: Recursion::Substitutes,
                calls_non_strict_normal: true,
                spells_like_reynolds: true,
                ..ours
            },
            Self::Sfun => Conventions {
                dialect: Dialect::Sfun,
                types: Types::FirstOrder,
                brackets_arguments: true,
                type_style: TypeStyle::SFUN,
                ..ours
            },
            Self::Calcf => Conventions {
                dialect: Dialect::Calcf,
                free_names_are_unbound: true,
                shows_whole_closures: true,
                brackets_arguments: true,
                ..ours
            },
            Self::FunImp => Conventions {
                pairs_term_and_store: true,
                type_style: TypeStyle::FUN_IMP,
                ..ours
            },
        }
    }
}

impl Conventions {
    pub fn of(course: Option<Course>) -> Self {
        course.map(Course::conventions).unwrap_or_default()
    }

    /// The strategy that the course means by this name.
    pub fn strategy_called(self, name: StrategyName) -> Strategy {
        match self.calls_non_strict_normal && name.is_bare_normal {
            true => Strategy::NonStrict,
            false => name.strategy,
        }
    }

    /// A name that means this strategy in the course.
    pub fn name_of(self, strategy: Strategy) -> &'static str {
        match self.calls_non_strict_normal && strategy == Strategy::Normal {
            true => "normal-order",
            false => strategy.name(),
        }
    }
}

impl FromStr for Course {
    /// A message that lists the courses.
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let is_called = |course: &Self| course.name().eq_ignore_ascii_case(word);
        Self::ALL.into_iter().find(is_called).ok_or_else(|| {
            let choices = Self::ALL.map(Self::name).join(", ");
            format!(
                "there is no course {}; the choices are {choices}",
                quoted(word)
            )
        })
    }
}
