//! The strategies by name, as `#strategy`, `--strategy` and the `strategy` command spell them.

use std::{fmt, str::FromStr};

/// An order of reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Call by value.
    Strict,
    /// Call by name.
    NonStrict,
    /// Leftmost, outermost, to the full normal form.
    Normal,
    /// Call by need, with shared cells.
    Lazy,
    /// Leftmost, innermost.
    Applicative,
    /// As `Normal`, but only as far as a head normal form.
    Head,
    /// Any redex that the user picks.
    Unrestricted,
    /// Call by need, with the sharing kept in the term.
    LazyTerm,
    /// As `LazyTerm`, copying a value to one use at a time.
    LazyCopy,
}

impl Strategy {
    /// The four that have a key of their own and that `compare` sets side by side.
    pub(crate) const MAIN: [Self; 4] = [Self::Strict, Self::NonStrict, Self::Normal, Self::Lazy];

    pub(crate) const ALL: [Self; 9] = [
        Self::Strict,
        Self::NonStrict,
        Self::Normal,
        Self::Lazy,
        Self::Applicative,
        Self::Head,
        Self::Unrestricted,
        Self::LazyTerm,
        Self::LazyCopy,
    ];

    /// The name that output uses, such as `non-strict`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Strict => "strict",
            Self::NonStrict => "non-strict",
            Self::Normal => "normal",
            Self::Lazy => "lazy",
            Self::Applicative => "applicative",
            Self::Head => "head",
            Self::Unrestricted => "unrestricted",
            Self::LazyTerm => "lazy-term",
            Self::LazyCopy => "lazy-copy",
        }
    }

    /// Whether an argument stays in the term until it is needed.
    pub(crate) fn shares_in_term(self) -> bool {
        matches!(self, Self::LazyTerm | Self::LazyCopy)
    }

    pub(crate) fn aliases(self) -> &'static [&'static str] {
        match self {
            Self::Strict => &["call-by-value", "cbv", "value", "eager"],
            Self::NonStrict => &["call-by-name", "cbn", "name"],
            Self::Normal => &["normal-order"],
            Self::Lazy => &["call-by-need", "need"],
            Self::Applicative
            | Self::Head
            | Self::Unrestricted
            | Self::LazyTerm
            | Self::LazyCopy => &[],
        }
    }

    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Strict => "call by value: arguments first",
            Self::NonStrict => "call by name: arguments are copied unevaluated",
            Self::Normal => "leftmost, outermost, under functions too",
            Self::Lazy => "call by need: arguments are shared",
            Self::Applicative => "leftmost, innermost, under functions too",
            Self::Head => "as normal, but only to a head normal form",
            Self::Unrestricted => "any redex that you pick",
            Self::LazyTerm => "call by need, with the argument left in the term",
            Self::LazyCopy => "as lazy-term, copying to one use at a time",
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Strategy {
    /// A message that lists the strategies.
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let lower = word.to_lowercase();
        let is_called = |strategy: &Self| {
            strategy.name() == lower || strategy.aliases().contains(&lower.as_str())
        };
        Self::ALL.into_iter().find(is_called).ok_or_else(|| {
            let choices = Self::ALL.map(Self::name).join(", ");
            format!(
                "there is no strategy `{}`; the choices are {choices}",
                word.escape_debug()
            )
        })
    }
}

/// A strategy as someone named it. One course has its own meaning for the word `normal`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StrategyName {
    /// What the name means outside that course.
    pub strategy: Strategy,
    pub is_bare_normal: bool,
}

/// The name that means this strategy in every course.
impl From<Strategy> for StrategyName {
    fn from(strategy: Strategy) -> Self {
        Self {
            strategy,
            is_bare_normal: false,
        }
    }
}

impl FromStr for StrategyName {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        Ok(Self {
            strategy: word.parse()?,
            is_bare_normal: word.eq_ignore_ascii_case("normal"),
        })
    }
}
