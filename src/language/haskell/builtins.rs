//! The primitives that the library's foreign imports name.

use crate::{language::full::builtins::shared_primitive, syntax::Primitive};

pub fn primitive(name: &str) -> Option<Primitive> {
    shared_primitive(name, &[]).or(Some(Primitive::Error))
}
