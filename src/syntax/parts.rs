//! The parts of forms by name, so that a rule can read like its line in the manual:
//! `let Cons { head, tail } = tree.view(list)`. The tree, the code and the machine share them.

/// A form's parts, whatever stands for a part.
pub trait View<Part> {
    /// `part` gives the part with an index.
    fn of(part: impl FnMut(u32) -> Part) -> Self;
}

macro_rules! views {
    ($($form:ident { $($part:ident),+ })+) => {$(
        pub struct $form<Part> {
            $(pub $part: Part),+
        }

        impl<Part> View<Part> for $form<Part> {
            #[inline(always)]
            fn of(mut part: impl FnMut(u32) -> Part) -> Self {
                let [$($part),+] = std::array::from_fn(|index| index as u32);
                Self { $($part: part($part)),+ }
            }
        }
    )+};
}

views! {
    Fun { body }
    Apply { function, argument }
    Rec { function }
    If { condition, yes, no }
    Binary { left, right }
    // Any form with one operand: an operator, a projection, `ref` and `!`.
    Unary { operand }
    Tag { payload }
    Cons { head, tail }
    // The branches follow.
    SumCase { subject }
    ListCase { subject, when_empty, otherwise }
    Assign { location, value }
    Sequence { first, second }
    While { condition, body }
}
