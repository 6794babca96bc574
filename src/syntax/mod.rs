//! From text to tree: decoding, the lexer, the parser, dialects, names and diagnostics.

mod decode;
mod diagnostic;
mod dialect;
mod excerpt;
mod lexer;
mod limits;
mod lookahead;
mod names;
mod operator;
mod outline;
mod parser;
mod pragma;
mod program;
mod reader;
mod source;
mod spelling;
mod strategy;
mod token;
mod tree;
mod words;

pub use decode::decode;
pub use diagnostic::Diagnostic;
pub use dialect::Dialect;
pub use excerpt::visible;
pub use limits::MAX_SOURCE_BYTES;
pub use operator::{BinaryOperator, UnaryOperator};
pub use program::Program;
pub use reader::{ReadOptions, read, read_term};
pub use source::Source;
pub use spelling::Spelling;
pub use strategy::Strategy;
#[cfg(test)]
pub use tree::Annotation;
pub use tree::{BinderId, Form, Name, Pattern, Span, TermId, Tree, WrittenType, deeper};
