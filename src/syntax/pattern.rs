//! Patterns, and the types that annotate them.

use std::sync::Arc;

use super::{name::Name, source::Span, tree::BinderId, walk::deeper};

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Name(BinderId),
    Wildcard,
    /// With no parts it is `()`, which matches anything.
    Tuple(Vec<Pattern>),
    Annotated(Box<Pattern>, Arc<Annotation>),
}

/// A type as the program wrote it.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Annotation {
    pub written: WrittenType,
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
    Bool,
    List,
    Ref,
    Function,
    /// With no parts it is `unit`.
    Product,
    Sum,
}

impl Pattern {
    pub fn annotation(&self) -> Option<&Annotation> {
        match self {
            Self::Annotated(_, annotation) => Some(annotation),
            Self::Name(_) | Self::Wildcard | Self::Tuple(_) => None,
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
            Self::Wildcard | Self::Tuple(_) | Self::Annotated(..) => None,
        }
    }

    /// `None` for a pattern that takes its term whole.
    pub fn parts(&self) -> Option<&[Self]> {
        match self.bare() {
            Self::Tuple(parts) => Some(parts),
            Self::Name(_) | Self::Wildcard | Self::Annotated(..) => None,
        }
    }

    /// The pattern and all those inside it, in the order of the text.
    pub fn subpatterns(&self) -> impl Iterator<Item = &Self> {
        let (mut first, mut pending) = (Some(self), Vec::new());
        std::iter::from_fn(move || {
            let pattern = first.take().or_else(|| pending.pop())?;
            pending.extend(pattern.parts().unwrap_or_default().iter().rev());
            Some(pattern)
        })
    }

    /// Left to right.
    pub fn binders(&self) -> impl Iterator<Item = BinderId> {
        self.subpatterns().filter_map(Self::name)
    }

    /// The same pattern with other binders, asked for left to right.
    pub(super) fn map_binders(&self, rename: &mut impl FnMut(BinderId) -> BinderId) -> Self {
        match self {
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
            Self::Tuple(parts) => deeper(|| parts.clear()),
            Self::Annotated(inner, _) => deeper(|| **inner = Self::Wildcard),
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
