//! Haskell's standard classes, and sets of them.

use strum::{Display, EnumString, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumString, VariantArray)]
pub enum Class {
    Eq,
    Ord,
    Show,
    Enum,
    Bounded,
    Num,
    Real,
    Integral,
    Fractional,
    Floating,
    RealFrac,
    RealFloat,
    Semigroup,
    Monoid,
}

/// It holds the superclasses of each of its classes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Classes(u16);

impl Class {
    fn superclasses(self) -> &'static [Self] {
        use Class::*;
        match self {
            Eq | Show | Enum | Bounded | Num | Semigroup => &[],
            Ord => &[Eq],
            Real => &[Num, Ord],
            Integral => &[Real, Enum],
            Fractional => &[Num],
            Floating => &[Fractional],
            RealFrac => &[Real, Fractional],
            RealFloat => &[RealFrac, Floating],
            Monoid => &[Semigroup],
        }
    }
}

impl Classes {
    pub fn of(classes: &[Class]) -> Self {
        classes.iter().copied().fold(Self::default(), Self::with)
    }

    pub fn with(self, class: Class) -> Self {
        Self(self.0 | 1 << class as u16 | Self::of(class.superclasses()).0)
    }

    pub fn has(self, class: Class) -> bool {
        self.0 & 1 << class as u16 != 0
    }

    /// Those that no other of them implies.
    pub fn least(self) -> impl Iterator<Item = Class> {
        let all = Class::VARIANTS
            .iter()
            .copied()
            .filter(move |&it| self.has(it));
        let others = all.clone();
        all.filter(move |&class| {
            !others
                .clone()
                .any(|it| Self::of(it.superclasses()).has(class))
        })
    }
}
