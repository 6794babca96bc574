//! What every language shares: the tree, the facts of its forms, α-equivalence, sources and
//! diagnostics. Nothing here knows how a term is spelled.

pub mod alpha;
mod block;
mod class;
mod declared;
mod decode;
mod diagnostic;
mod excerpt;
mod facts;
mod form;
mod name;
mod operator;
pub mod parts;
mod pattern;
mod primitive;
mod rule;
mod source;
mod strategy;
mod tree;
mod walk;

pub use block::Block;
pub use class::{Class, Classes};
pub use declared::{DeclaredType, TypeId, Variant};
pub use decode::{Decoded, decode};
pub use diagnostic::{Diagnostic, quoted};
pub use excerpt::{visible, visible_json};
pub use facts::{Demand, Nature};
pub(crate) use form::full_forms;
pub use form::{Constructor, Form, Literal, Matching};
pub use name::{Name, NumberedName, Serial};
pub use operator::{BinaryOperator, UnaryOperator};
pub use pattern::{Annotation, Pattern, Test, TypeConstructor, WrittenType};
pub use primitive::{
    Action, Builtin, Exception, Failure, Head, LiteralKind, MAX_INTEGER_BITS, MAX_TEXT_BYTES,
    Operands, Primitive,
};
pub use rule::Rule;
pub use source::{Source, SourceId, Span, TERM_NAME, line_start};
pub use strategy::{Strategy, StrategyName};
pub use tree::{BinderId, Sugar, TermId, Tree};
pub use walk::{Visit, Walk, deeper};
