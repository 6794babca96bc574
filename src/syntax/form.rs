//! The forms that a term can have. What is true of each stands in `facts`.

use dashu_int::{
    IBig,
    ops::{BitTest, UnsignedAbs},
};

use super::{
    name::{Name, NumberedName},
    operator::{BinaryOperator, UnaryOperator},
    pattern::Pattern,
    tree::BinderId,
};

/// What a node is, apart from its parts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Literal(Literal),
    /// Data, with any number of parts.
    Construct(Constructor),
    Error,
    TypeError,
    /// A name bound by a pattern or an equation.
    Variable(BinderId),
    /// A variable that stands for itself.
    Free(Name),
    Location(Name),
    Fun(Pattern),
    Apply,
    Let(Vec<Pattern>),
    LetRec(Vec<Pattern>),
    Rec,
    If,
    Binary(BinaryOperator),
    Unary(UnaryOperator),
    /// The index counts from 0, however the program numbers parts.
    Project(u32),
    SumCase,
    ListCase,
    Ref,
    Deref,
    Assign,
    Sequence,
    While,
    /// Read back only: a defined name, or a cell shown by name. Its parts are never printed: they
    /// are the variables that its definition mentions, which no binder around it may capture.
    Defined(NumberedName),
    /// Read back only, in the environment view: code, and a value for each name.
    Closure(Vec<Name>),
    /// Read back only: what did not fit, shown as `…`.
    Elided,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Integer(IBig),
    Boolean(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constructor {
    /// With no parts it is `skip`.
    Tuple,
    /// The index counts from 0, however the program numbers tags.
    Tag(u32),
    Nil,
    Cons,
}

impl Literal {
    pub fn bits(number: &IBig) -> usize {
        number.unsigned_abs().bit_len()
    }

    /// How many decimal digits the number has at least, found without writing it out.
    pub fn least_digits(number: &IBig) -> usize {
        match i64::try_from(number) {
            Ok(small) => small.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1,
            Err(_) => (Self::bits(number) - 1) * 30_102 / 100_000 + 1,
        }
    }
}

impl Form {
    pub const TUPLE: Self = Self::Construct(Constructor::Tuple);
    pub const NIL: Self = Self::Construct(Constructor::Nil);
    pub const CONS: Self = Self::Construct(Constructor::Cons);

    /// The patterns that this form binds.
    #[expect(clippy::wildcard_enum_match_arm, reason = "checked against the facts")]
    pub fn patterns(&self) -> &[Pattern] {
        match self {
            Self::Fun(parameter) => std::slice::from_ref(parameter),
            Self::Let(patterns) | Self::LetRec(patterns) => patterns,
            form if form.facts().binds() => unreachable!("{form:?} binds, but has no patterns"),
            _ => &[],
        }
    }

    /// The names that this form binds, left to right.
    pub fn binders(&self) -> Vec<BinderId> {
        self.patterns().iter().flat_map(Pattern::binders).collect()
    }

    /// The same form with other binders in its patterns, asked for left to right.
    #[expect(clippy::wildcard_enum_match_arm, reason = "checked against the facts")]
    pub fn map_binders(&self, mut rename: impl FnMut(BinderId) -> BinderId) -> Self {
        let mut map = |pattern: &Pattern| pattern.map_binders(&mut rename);
        match self {
            Self::Fun(parameter) => Self::Fun(map(parameter)),
            Self::Let(patterns) => Self::Let(patterns.iter().map(map).collect()),
            Self::LetRec(patterns) => Self::LetRec(patterns.iter().map(map).collect()),
            form if form.facts().binds() => unreachable!("{form:?} binds, but has no patterns"),
            _ => self.clone(),
        }
    }

    /// The text of a name that no binder of the term binds.
    #[expect(clippy::wildcard_enum_match_arm, reason = "only these carry a name")]
    pub fn outer_name(&self) -> Option<&Name> {
        match self {
            Self::Free(name) | Self::Location(name) => Some(name),
            Self::Defined(name) => Some(name.text()),
            _ => None,
        }
    }
}
