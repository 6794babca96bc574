//! The dialects, each of which settles what is ambiguous between the courses' notations.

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
    /// Whether `∧` and `∨` evaluate both sides under every strategy.
    pub fn evaluates_both_sides(self) -> bool {
        self == Self::Sfun
    }

    /// Whether `l := v` gives `v` rather than `skip`.
    pub fn assignment_gives_value(self) -> bool {
        matches!(self, Self::Reynolds | Self::Calcf)
    }
}
