//! The forms that a term can have. What is true of each stands in `facts`.

use std::sync::Arc;

use dashu_int::{
    IBig,
    ops::{BitTest, UnsignedAbs},
};

use super::{
    declared::Variant,
    name::{Name, NumberedName},
    operator::{BinaryOperator, UnaryOperator},
    pattern::Pattern,
    primitive::{LiteralKind, Primitive},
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
    /// A function with any number of arguments, which it takes in one step. An operator is a
    /// function too.
    Call,
    /// A function by clauses, or the arms of a `Match` or a `Try`. With `has_cases` its one clause
    /// has for its body another `Function`, whose parameter counts as one more of its own.
    Function {
        has_cases: bool,
    },
    /// With `is_guarded` the last pattern is no parameter, but a name for what follows if the
    /// guards fail: the body is then `if guard then result else rest`.
    Clause {
        patterns: Vec<Pattern>,
        is_guarded: bool,
    },
    /// Its arms have a pattern for each subject.
    Match(Matching),
    /// The arms for an exception, whose last takes any, and perhaps arms for a value.
    Try,
    /// Its body is a `Function` of the counter.
    For {
        counts_down: bool,
    },
    Field(Name),
    /// A record, and a new value for each of these fields.
    Update(Vec<Name>),
    /// The whole of an equation, a constructor as a function, or the head of a section.
    Primitive(Primitive),
    /// Read back only: a defined name, or a cell shown by name. Its parts are never printed: they
    /// are the variables that its definition mentions, which no binder around it may capture.
    Defined(NumberedName),
    /// Read back only, in the environment view: code, and a value for each name.
    Closure(Vec<Name>),
    /// Read back only: what did not fit, shown as `…`.
    Elided,
}

/// A pattern for the forms that only a full language has, other than its literals and data. The
/// tools of the calculi never meet them.
macro_rules! full_forms {
    () => {
        Form::Call
            | Form::Function { .. }
            | Form::Clause { .. }
            | Form::Match(_)
            | Form::Try
            | Form::For { .. }
            | Form::Field(_)
            | Form::Update(_)
            | Form::Primitive(_)
    };
}
pub(crate) use full_forms;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Integer(IBig),
    Boolean(bool),
    Float(Float),
    /// A byte in OCaml.
    Character(char),
    Text(Arc<[u8]>),
}

/// A float by its bits, so that each is equal to itself as a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Float(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Matching {
    Case,
    /// A `let` whose patterns take their values apart.
    Let,
    /// A generator of a list comprehension. Its one clause takes an item, and is guarded: its rest
    /// is the list that comes of the later items.
    Draw,
    /// A condition of a comprehension. Its one clause takes `True`, and has a rest too.
    Sift,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constructor {
    /// With no parts it is `skip`.
    Tuple,
    /// The index counts from 0, however the program numbers tags.
    Tag(u32),
    Nil,
    Cons,
    Declared(Arc<Variant>),
}

impl Float {
    pub fn value(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl Literal {
    pub fn float(value: f64) -> Self {
        Self::Float(Float(value.to_bits()))
    }

    /// The nearest float.
    pub fn float_of(number: &IBig) -> Self {
        Self::float(number.to_f64().value())
    }

    pub fn text(bytes: impl AsRef<[u8]>) -> Self {
        Self::Text(bytes.as_ref().into())
    }

    pub fn kind(&self) -> LiteralKind {
        match self {
            Self::Integer(_) => LiteralKind::Integer,
            Self::Boolean(_) => LiteralKind::Boolean,
            Self::Float(_) => LiteralKind::Float,
            Self::Character(_) => LiteralKind::Character,
            Self::Text(_) => LiteralKind::Text,
        }
    }

    /// What it takes beyond its own place.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Integer(number) => Self::bits(number) / 8,
            Self::Text(text) => text.len(),
            Self::Boolean(_) | Self::Float(_) | Self::Character(_) => 0,
        }
    }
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
            Self::Let(patterns) | Self::LetRec(patterns) | Self::Clause { patterns, .. } => {
                patterns
            }
            form if form.facts().binds() => unreachable!("{form:?} binds, but has no patterns"),
            _ => &[],
        }
    }

    /// The patterns of a clause that stand for arguments, and the name of its rest if it is guarded.
    pub fn parameters(&self) -> (&[Pattern], Option<BinderId>) {
        match (self, self.patterns().split_last()) {
            (
                Self::Clause {
                    is_guarded: true, ..
                },
                Some((rest, parameters)),
            ) => (parameters, rest.name()),
            _ => (self.patterns(), None),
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
            Self::Clause {
                patterns,
                is_guarded,
            } => Self::Clause {
                patterns: patterns.iter().map(map).collect(),
                is_guarded: *is_guarded,
            },
            form if form.facts().binds() => unreachable!("{form:?} binds, but has no patterns"),
            _ => self.clone(),
        }
    }

    /// The fields of a record that this form reads or replaces.
    #[expect(clippy::wildcard_enum_match_arm, reason = "only these name fields")]
    pub fn fields(&self) -> &[Name] {
        match self {
            Self::Field(name) => std::slice::from_ref(name),
            Self::Update(names) => names,
            _ => &[],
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
