//! How tightly OCaml's forms hold together, for the parser and the printer alike.

pub use crate::language::full::levels::*;

pub const CONS: u8 = 9;
pub const NEGATION: u8 = 13;

pub const SYMBOL_CHARACTERS: &str = "!$%&*+-./:<=>?@^|~";

/// An operator's first characters decide its place.
pub fn infix(name: &str) -> Option<Infix> {
    let to_left = |level| {
        Some(Infix {
            level,
            left: level,
            right: level + 1,
        })
    };
    let to_right = |level| {
        Some(Infix {
            level,
            left: level + 1,
            right: level,
        })
    };
    match (name, name.as_bytes()) {
        ("|" | "->" | "|]", _) => None,
        (":=" | "<-", _) => to_right(ASSIGNMENT),
        ("||" | "or", _) => to_right(5),
        ("&&" | "&", _) => to_right(6),
        ("!=", _) | (_, [b'=' | b'<' | b'>' | b'|' | b'&' | b'$', ..]) => to_left(7),
        (_, [b'@' | b'^', ..]) => to_right(8),
        ("::", _) => to_right(CONS),
        (_, [b'+' | b'-', ..]) => to_left(10),
        ("lsl" | "lsr" | "asr", _) | (_, [b'*', b'*', ..]) => to_right(12),
        ("mod" | "land" | "lor" | "lxor", _) | (_, [b'*' | b'/' | b'%', ..]) => to_left(11),
        _ => None,
    }
}

/// `!`, and the operators that start like it or with `~` or `?`.
pub fn is_prefix(name: &str) -> bool {
    name != "!=" && matches!(name.as_bytes(), [b'!', ..] | [b'~' | b'?', _, ..])
}

pub fn is_operator(name: &str) -> bool {
    is_prefix(name) || infix(name).is_some()
}

/// `List.map` as its module and the rest.
pub fn qualified(name: &str) -> Option<(&str, &str)> {
    name.split_once('.')
        .filter(|_| name.starts_with(|first: char| first.is_ascii_uppercase()))
}
