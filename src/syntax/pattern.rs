//! Patterns, and the types that annotate them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    class::Class,
    declared::TypeId,
    form::{Constructor, Literal},
    name::Name,
    source::Span,
    tree::BinderId,
    walk::deeper,
};

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Name(BinderId),
    Wildcard,
    /// With no parts it is `()`, which matches anything.
    Tuple(Vec<Pattern>),
    Annotated(Box<Pattern>, Arc<Annotation>),
    /// A pattern of a clause that looks at its term, with the patterns inside it.
    Test(Test, Vec<Pattern>, Span),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Literal(Literal),
    /// The characters from the first to the second.
    Range(char, char),
    Construct(Constructor),
    /// A record, with a pattern for each of these fields.
    Fields(Vec<Name>),
    /// A pattern, and a name for the whole of what it matches.
    Alias,
    /// The first of its patterns that matches. They all have the same binders.
    Either,
    /// `~p`, which matches anything. Each of its names stands for a match of its own.
    Lazy,
    /// `!p`, which needs its term.
    Strict,
}

/// A type as the program wrote it.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Annotation {
    pub written: WrittenType,
    /// Each class, with the type variable that must be in it.
    pub context: Vec<(Class, Name)>,
    pub span: Span,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum WrittenType {
    Built(TypeConstructor, Vec<WrittenType>),
    /// Such as `'a`, with its prime, or `α`.
    Variable(Name),
    /// A type of the author's own, such as `Nat`, of which nothing is known.
    Base(Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeConstructor {
    Int,
    /// Haskell's `Int`, beside its `Integer`.
    FixedInt,
    Bool,
    List,
    Ref,
    Function,
    /// With no parts it is `unit`.
    Product,
    Sum,
    Float,
    Character,
    Text,
    Exception,
    Declared(TypeId),
}

impl Pattern {
    pub fn annotation(&self) -> Option<&Annotation> {
        match self {
            Self::Annotated(_, annotation) => Some(annotation),
            Self::Name(_) | Self::Wildcard | Self::Tuple(_) | Self::Test(..) => None,
        }
    }

    /// The pattern without the annotations around it.
    pub fn bare(&self) -> &Self {
        let mut pattern = self;
        while let Self::Annotated(inner, _) = pattern {
            pattern = inner;
        }
        pattern
    }

    /// The binder of a pattern that is just a name.
    pub fn name(&self) -> Option<BinderId> {
        match self.bare() {
            Self::Name(binder) => Some(*binder),
            Self::Wildcard | Self::Tuple(_) | Self::Annotated(..) | Self::Test(..) => None,
        }
    }

    pub fn test(&self) -> Option<&Test> {
        if let Self::Test(test, ..) = self.bare() {
            Some(test)
        } else {
            None
        }
    }

    /// `None` for a pattern that takes its term whole.
    pub fn parts(&self) -> Option<&[Self]> {
        match self.bare() {
            Self::Tuple(parts) | Self::Test(_, parts, _) => Some(parts),
            Self::Name(_) | Self::Wildcard | Self::Annotated(..) => None,
        }
    }

    /// Whether it matches any term without a look at it.
    pub fn needs_nothing(&self) -> bool {
        self.test().is_none_or(|test| *test == Test::Lazy)
    }

    /// The pattern and all those inside it, in the order of the text.
    pub fn subpatterns(&self) -> impl Iterator<Item = &Self> {
        self.through(usize::MAX)
    }

    /// Left to right, each once.
    pub fn binders(&self) -> impl Iterator<Item = BinderId> {
        self.through(1).filter_map(Self::name)
    }

    /// Goes into so many of the alternatives of each `Either`.
    fn through(&self, alternatives: usize) -> impl Iterator<Item = &Self> {
        let (mut first, mut pending) = (Some(self), Vec::new());
        std::iter::from_fn(move || {
            let pattern = first.take().or_else(|| pending.pop())?;
            let most = if pattern.test() == Some(&Test::Either) {
                alternatives
            } else {
                usize::MAX
            };
            pending.extend(pattern.parts().unwrap_or_default().iter().take(most).rev());
            Some(pattern)
        })
    }

    /// The same pattern with other binders, each asked for once, left to right.
    pub fn map_binders(&self, rename: &mut dyn FnMut(BinderId) -> BinderId) -> Self {
        match self {
            Self::Test(test, parts, span) => {
                let mut known = FxHashMap::default();
                let mut once = |old| *known.entry(old).or_insert_with(|| rename(old));
                let parts = match test == &Test::Either {
                    true => deeper(|| {
                        parts
                            .iter()
                            .map(|part| part.map_binders(&mut once))
                            .collect()
                    }),
                    false => deeper(|| parts.iter().map(|part| part.map_binders(rename)).collect()),
                };
                Self::Test(test.clone(), parts, *span)
            }
            Self::Name(binder) => Self::Name(rename(*binder)),
            Self::Wildcard => Self::Wildcard,
            Self::Tuple(parts) => {
                deeper(|| Self::Tuple(parts.iter().map(|part| part.map_binders(rename)).collect()))
            }
            Self::Annotated(inner, annotation) => {
                deeper(|| Self::Annotated(inner.map_binders(rename).into(), annotation.clone()))
            }
        }
    }
}

// The derived `Clone` and `Drop` would recurse on a stack that cannot grow.
impl Clone for Pattern {
    fn clone(&self) -> Self {
        self.map_binders(&mut |binder| binder)
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        match self {
            Self::Name(_) | Self::Wildcard => {}
            Self::Tuple(parts) | Self::Test(_, parts, _) => deeper(|| parts.clear()),
            Self::Annotated(inner, _) => deeper(|| **inner = Self::Wildcard),
        }
    }
}

impl Clone for WrittenType {
    fn clone(&self) -> Self {
        match self {
            Self::Built(constructor, parts) => deeper(|| Self::Built(*constructor, parts.clone())),
            Self::Variable(name) => Self::Variable(name.clone()),
            Self::Base(name) => Self::Base(name.clone()),
        }
    }
}

impl Drop for WrittenType {
    fn drop(&mut self) {
        if let Self::Built(_, parts) = self {
            deeper(|| parts.clear());
        }
    }
}

impl TypeConstructor {
    pub fn of(self, parts: impl Into<Vec<WrittenType>>) -> WrittenType {
        WrittenType::Built(self, parts.into())
    }
}
