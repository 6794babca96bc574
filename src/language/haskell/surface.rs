//! A file as it is written. What its names mean, and so how its operators group, is known only
//! once all of it has been read. Patterns and types are written as expressions are.

use super::fixity::Fixity;
use crate::{
    language::full::scope::Reason,
    syntax::{Literal, Span, deeper},
};

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub struct Expression<'a> {
    pub shape: Box<Shape<'a>>,
    pub span: Span,
}

#[derive(Default)]
pub enum Shape<'a> {
    Name(&'a str),
    Constructor(&'a str),
    /// `(,)` and its like, with the number of parts.
    TupleConstructor(usize),
    Literal(Literal),
    #[default]
    Wildcard,
    Apply(Expression<'a>, Vec<Expression<'a>>),
    Chain(Vec<Link<'a>>),
    Bracketed(Expression<'a>),
    Section {
        operator: Expression<'a>,
        operand: Expression<'a>,
        is_left: bool,
    },
    Tuple(Vec<Expression<'a>>),
    List(Vec<Expression<'a>>),
    /// The name of the function that it stands for, and its one to three items.
    Range(&'static str, Vec<Expression<'a>>),
    Comprehension(Expression<'a>, Vec<Statement<'a>>),
    Lambda(Vec<Expression<'a>>, Expression<'a>),
    Let(Vec<Declaration<'a>>, Expression<'a>),
    If([Expression<'a>; 3]),
    Case(Expression<'a>, Vec<Clause<'a>>),
    Do(Vec<Statement<'a>>),
    Typed(Expression<'a>, Signature<'a>),
    Record(Expression<'a>, Vec<(Word<'a>, Expression<'a>)>),
    /// `x@p`
    Alias(Expression<'a>, Expression<'a>),
    Lazy(Expression<'a>),
    Strict(Expression<'a>),
    Arrow(Expression<'a>, Expression<'a>),
}

pub enum Link<'a> {
    Operand(Expression<'a>),
    Operator(Expression<'a>),
    Minus(Span),
}

/// A line of a `do`, a qualifier of a comprehension, or a guard.
pub enum Statement<'a> {
    Plain(Expression<'a>),
    /// `p <- e`
    Draw(Expression<'a>, Expression<'a>),
    Let(Vec<Declaration<'a>>, Span),
}

pub struct Signature<'a> {
    pub context: Option<Expression<'a>>,
    pub written: Expression<'a>,
    pub span: Span,
}

/// A clause of a function, an arm of a `case`, or a binding with its one pattern.
pub struct Clause<'a> {
    pub patterns: Vec<Expression<'a>>,
    /// Each result with its guards.
    pub results: Vec<(Vec<Statement<'a>>, Expression<'a>)>,
    pub wheres: Vec<Declaration<'a>>,
    pub span: Span,
}

pub enum Declaration<'a> {
    Signature(Vec<Word<'a>>, Signature<'a>),
    Fixity(Fixity, Vec<Word<'a>>),
    Clause(Word<'a>, Clause<'a>),
    Pattern(Clause<'a>),
}

pub struct Item<'a> {
    pub content: Content<'a>,
    pub span: Span,
}

pub enum Content<'a> {
    Declaration(Declaration<'a>),
    Expression(Expression<'a>),
    Import(Import<'a>),
    Type(TypeDeclaration<'a>),
    Aside(Skipped<'a>),
    // Only the library has the rest.
    Module(&'a str),
    /// A primitive, and the name and the type that it is given.
    Foreign(Word<'a>, Word<'a>, Signature<'a>),
    /// With `true` a class, and otherwise an instance: its head, and its members.
    Methods(bool, Expression<'a>, Vec<Item<'a>>),
}

pub struct Import<'a> {
    pub module: Word<'a>,
    pub alias: &'a str,
    pub is_qualified: bool,
    /// Whether it takes all but its names. One with no list hides none.
    pub is_hiding: bool,
    pub names: Vec<&'a str>,
}

pub struct TypeDeclaration<'a> {
    pub name: Word<'a>,
    pub parameters: Vec<&'a str>,
    pub abbreviates: Option<Expression<'a>>,
    pub constructors: Vec<Constructor<'a>>,
    pub derives: Vec<&'a str>,
    pub is_newtype: bool,
}

pub struct Constructor<'a> {
    pub name: Word<'a>,
    pub is_infix: bool,
    /// Each type, with the fields that have it.
    pub parts: Vec<(Vec<Word<'a>>, Expression<'a>)>,
}

/// What the tokens tell of an item that cannot be read.
pub struct Skipped<'a> {
    pub reason: Reason,
    pub values: Vec<Word<'a>>,
    pub constructors: Vec<&'a str>,
    /// The type or the class that it declares.
    pub declares: Option<&'a str>,
    /// The class and the type of an instance.
    pub instance: Option<(&'a str, &'a str)>,
}

impl<'a> Expression<'a> {
    pub fn new(shape: Shape<'a>, span: Span) -> Self {
        Self {
            shape: shape.into(),
            span,
        }
    }

    pub fn into_shape(mut self) -> Shape<'a> {
        std::mem::take(&mut self.shape)
    }

    /// What is applied, and to what.
    pub fn applied(&self) -> (&Self, &[Self]) {
        if let Shape::Apply(head, arguments) = &*self.shape {
            (head, arguments)
        } else {
            (self, &[])
        }
    }

    pub fn without_brackets(&self) -> &Self {
        let mut inner = self;
        while let Shape::Bracketed(next) = &*inner.shape {
            inner = next;
        }
        inner
    }
}

// The derived one would recurse on a stack that cannot grow.
impl Drop for Expression<'_> {
    fn drop(&mut self) {
        deeper(|| *self.shape = Shape::Wildcard);
    }
}

impl Drop for Clause<'_> {
    fn drop(&mut self) {
        deeper(|| self.wheres.clear());
    }
}
