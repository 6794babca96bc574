//! The fewest characters in which a node can print, in any spelling.

use crate::syntax::{Form, Tree};

/// The node's own characters, and one for each of its parts.
pub fn least_chars(form: &Form, parts: usize, tree: &Tree) -> usize {
    let own = match form {
        Form::Integer(number) => match i64::try_from(number) {
            Ok(small) => small
                .unsigned_abs()
                .checked_ilog10()
                .map_or(1, |log| log as usize + 1),
            Err(_) => digits_in(crate::machine::arithmetic::bits(number)),
        },
        Form::Variable(binder) => tree.binder(*binder).name.chars().count(),
        Form::Free(name) | Form::Location(name) | Form::Defined(name) => {
            return name.chars().count();
        }
        Form::Nil | Form::Elided | Form::Apply | Form::Unary(_) | Form::Deref => 1,
        Form::Project(_) | Form::Cons | Form::Sequence => 2,
        Form::Binary(_) | Form::Tag(_) => 3,
        Form::Boolean(_) | Form::Fun(_) | Form::Rec | Form::Ref | Form::Assign => 4,
        Form::Error | Form::TypeError => 5,
        Form::Tuple => 2 * parts.max(1),
        Form::Let(_) | Form::LetRec(_) | Form::Closure(_) => 5 * parts,
        Form::SumCase | Form::ListCase => 10 + 2 * parts,
        Form::If | Form::While => 15,
    };
    own + parts
}

/// At least this many decimal digits.
pub fn digits_in(bits: usize) -> usize {
    bits.saturating_sub(1) * 30_102 / 100_000 + 1
}
