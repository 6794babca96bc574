//! From text to tree: decoding, the lexer, the parser, dialects, names and diagnostics.

mod dialect;
mod operator;
mod program;
mod source;
mod spelling;
mod strategy;
mod tree;

pub use dialect::Dialect;
pub use operator::{BinaryOperator, UnaryOperator};
pub use program::{Equation, Location, Program};
pub use source::Source;
pub use spelling::Spelling;
pub use strategy::Strategy;
pub use tree::{
    Annotation, BinderId, Form, Name, Pattern, Span, TermId, Tree, WrittenType, deeper,
};
