//! The dialects, each of which settles what is ambiguous between the courses' notations.

use std::{path::Path, str::FromStr};

use super::{diagnostic::quoted, strategy::Strategy};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    #[default]
    Plain,
    Pure,
    Sfun,
    Reynolds,
    Calcf,
}

impl Dialect {
    pub const ALL: [Self; 5] = [
        Self::Plain,
        Self::Pure,
        Self::Sfun,
        Self::Reynolds,
        Self::Calcf,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Pure => "pure",
            Self::Sfun => "sfun",
            Self::Reynolds => "reynolds",
            Self::Calcf => "calcf",
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Self::Plain => "fun",
            Self::Pure => "lam",
            Self::Sfun => "sfun",
            Self::Reynolds => "rey",
            Self::Calcf => "calcf",
        }
    }

    pub(super) fn of_file(name: &str) -> Self {
        let extension = Path::new(name).extension().unwrap_or_default();
        let is_named = |dialect: &Self| extension.eq_ignore_ascii_case(dialect.extension());
        Self::ALL.into_iter().find(is_named).unwrap_or_default()
    }

    /// How a user gets this dialect.
    pub(super) fn how_to_choose(self) -> String {
        let (name, extension) = (self.name(), self.extension());
        format!("use `--dialect {name}`, a line `#dialect {name}`, or a .{extension} file")
    }

    pub(super) fn default_strategy(self) -> Option<Strategy> {
        (self == Self::Pure).then_some(Strategy::Normal)
    }

    /// Whether `∧` and `∨` evaluate both sides under every strategy.
    pub fn evaluates_both_sides(self) -> bool {
        self == Self::Sfun
    }

    /// Whether `l := v` gives `v` rather than `skip`.
    pub fn assignment_gives_value(self) -> bool {
        matches!(self, Self::Reynolds | Self::Calcf)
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
