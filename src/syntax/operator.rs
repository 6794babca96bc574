//! The operators, and how tightly each binds.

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
    /// The operator in the plain notation.
    pub fn plain(self) -> &'static str {
        match self {
            Self::OrElse => "||",
            Self::Or => "∨",
            Self::AndAlso => "&&",
            Self::And => "∧",
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Quotient => "/",
            Self::Remainder => "rem",
            Self::Div => "div",
            Self::Mod => "mod",
        }
    }

    /// The level of precedence; higher binds tighter. All of these group to the left.
    pub fn level(self) -> u8 {
        match self {
            Self::OrElse | Self::Or => 4,
            Self::AndAlso | Self::And => 5,
            Self::Equal | Self::NotEqual => 7,
            Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => 7,
            Self::Add | Self::Subtract => 8,
            Self::Multiply | Self::Quotient | Self::Remainder | Self::Div | Self::Mod => 9,
        }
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
