//! Respells for JSON the names of the `pure` dialect that the plain notation has not.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::{
    language::calculi::words::{keyword, soft_word},
    syntax::Name,
};

/// How many marks set a respelled name apart from all of the program's own. It is the same for the
/// whole run, so a free name keeps one spelling. With no marks, nothing is respelled.
#[derive(Clone, Copy, Debug, Default)]
pub struct Escapes {
    /// After a keyword.
    primes: usize,
    /// Before a digit.
    underscores: usize,
}

impl Escapes {
    pub fn avoiding(names: &FxHashSet<Name>) -> Self {
        let least_unused = |strip: fn(&str) -> &str, needs_marks: fn(&str) -> bool| {
            let alike = names.iter().filter(|name| needs_marks(strip(name)));
            let used: FxHashSet<_> = alike.map(|name| name.len() - strip(name).len()).collect();
            (1..).find(|count| !used.contains(count)).unwrap_or(1)
        };
        Self {
            primes: least_unused(|name| name.trim_end_matches('\''), is_reserved),
            underscores: least_unused(|name| name.trim_start_matches('_'), starts_with_digit),
        }
    }

    pub(super) fn respell(self, name: &str) -> Cow<'_, str> {
        if self.underscores > 0 && starts_with_digit(name) {
            ("_".repeat(self.underscores) + name).into()
        } else if self.primes > 0 && is_reserved(name) {
            (name.to_owned() + &"'".repeat(self.primes)).into()
        } else {
            name.into()
        }
    }
}

fn is_reserved(name: &str) -> bool {
    name != "_" && (keyword(name).is_some() || soft_word(name).is_some())
}

fn starts_with_digit(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit())
}
