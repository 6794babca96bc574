//! The primitive operators.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    /// `||`
    OrElse,
    /// `∨`, which `strict` evaluates on both sides.
    Or,
    /// `&&`
    AndAlso,
    /// `∧`, which `strict` evaluates on both sides.
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    /// `/`, which rounds towards zero.
    Quotient,
    /// `rem`, the remainder of `/`.
    Remainder,
    /// `div`, which rounds down.
    Div,
    /// `mod`, the remainder of `div`.
    Mod,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOperator {
    Negate,
    Not,
}

impl BinaryOperator {
    /// Whether it gives a boolean for two integers.
    pub fn is_comparison(self) -> bool {
        use BinaryOperator::*;
        self.is_equality() || matches!(self, Less | LessOrEqual | Greater | GreaterOrEqual)
    }

    /// Whether it is `&&` or `∧`.
    pub fn is_conjunction(self) -> bool {
        matches!(self, Self::AndAlso | Self::And)
    }

    /// Whether it is one of `&&`, `||`, `∧` and `∨`.
    pub fn is_connective(self) -> bool {
        matches!(self, Self::OrElse | Self::Or | Self::AndAlso | Self::And)
    }

    /// Whether it is `=` or `!=`, which also take booleans.
    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}
