//! Terms as a tree in an arena: what the parser makes, the machine reads back and the printer
//! shows. An arena is dropped and cloned without recursion, however deep the term.

use std::{mem, ops::Range, sync::Arc};

use dashu_int::IBig;

use super::operator::{BinaryOperator, UnaryOperator};

/// A name as the author wrote it, in Unicode normal form C.
pub type Name = Arc<str>;

/// A range of bytes in the program's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub u32);

/// One binding occurrence of a name. Variables point at it, so a tree never captures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BinderId(pub u32);

/// What a node is. The comments give its parts, which are always in the order of the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Integer(IBig),
    Boolean(bool),
    Nil,
    Error,
    TypeError,
    /// A name bound by a pattern or an equation.
    Variable(BinderId),
    /// A variable that stands for itself.
    Free(Name),
    Location(Name),
    /// `[body]`
    Fun(Pattern),
    /// `[function, argument]`
    Apply,
    /// `[one term for each pattern…, body]`
    Let(Vec<Pattern>),
    /// `[one term for each pattern…, body]`
    LetRec(Vec<Pattern>),
    /// `[function]`
    Rec,
    /// `[condition, then, else]`
    If,
    /// `[left, right]`
    Binary(BinaryOperator),
    /// `[operand]`
    Unary(UnaryOperator),
    /// `[parts…]`; with none it is `skip`.
    Tuple,
    /// `[tuple]`. The index counts from 0, however the program numbers parts.
    Project(u32),
    /// `[payload]`. The index counts from 0, however the program numbers tags.
    Tag(u32),
    /// `[subject, branches…]`
    SumCase,
    /// `[head, tail]`
    Cons,
    /// `[subject, when empty, otherwise]`
    ListCase,
    /// `[first value]`
    Ref,
    /// `[location]`
    Deref,
    /// `[location, value]`
    Assign,
    /// `[first, second]`
    Sequence,
    /// `[condition, body]`
    While,
    /// Read back only: a defined name, or a cell shown by name. Its parts are never printed: they
    /// are the variables that its definition mentions, which no binder around it may capture.
    Defined(Name),
    /// Read back only, in the environment view: `[code, one value for each name…]`.
    Closure(Vec<Name>),
    /// Read back only: what did not fit, shown as `…`.
    Elided,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Pattern {
    Name(BinderId),
    Wildcard,
    /// With no parts it is `()`, which matches anything.
    Tuple(Vec<Pattern>),
    Annotated(Box<Pattern>, Arc<Annotation>),
}

/// A type as the program wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Annotation {
    pub written: WrittenType,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WrittenType {
    Int,
    Bool,
    List(Box<WrittenType>),
    Ref(Box<WrittenType>),
    /// With no parts it is `unit`.
    Product(Vec<WrittenType>),
    Sum(Vec<WrittenType>),
    Function(Box<WrittenType>, Box<WrittenType>),
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug)]
struct Node {
    form: Form,
    first_part: u32,
    part_count: u32,
    span: Span,
}

/// Any number of terms. A node may be a part of several others.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Vec<Node>,
    parts: Vec<TermId>,
    binders: Vec<Binder>,
}

/// How much a tree held at some moment.
#[derive(Clone, Copy)]
pub(super) struct TreeSize {
    nodes: usize,
    parts: usize,
    binders: usize,
}

impl Tree {
    pub(super) fn size(&self) -> TreeSize {
        TreeSize {
            nodes: self.nodes.len(),
            parts: self.parts.len(),
            binders: self.binders.len(),
        }
    }

    /// Forgets what was added since the tree had this size.
    pub(super) fn shrink_to(&mut self, size: TreeSize) {
        self.nodes.truncate(size.nodes);
        self.parts.truncate(size.parts);
        self.binders.truncate(size.binders);
    }

    pub(super) fn binder_mut(&mut self, binder: BinderId) -> &mut Binder {
        &mut self.binders[binder.index()]
    }

    pub fn add(&mut self, form: Form, parts: &[TermId], span: Span) -> TermId {
        let id = TermId(self.nodes.len() as u32);
        self.nodes.push(Node {
            form,
            first_part: self.parts.len() as u32,
            part_count: parts.len() as u32,
            span,
        });
        self.parts.extend_from_slice(parts);
        id
    }

    /// Makes `term` another node, for trees that are built from the top down.
    pub fn set(&mut self, term: TermId, form: Form, parts: &[TermId], span: Span) {
        self.nodes[term.index()] = Node {
            form,
            first_part: self.parts.len() as u32,
            part_count: parts.len() as u32,
            span,
        };
        self.parts.extend_from_slice(parts);
    }

    pub fn add_binder(&mut self, name: Name, span: Span) -> BinderId {
        self.binders.push(Binder { name, span });
        BinderId(self.binders.len() as u32 - 1)
    }

    pub fn form(&self, term: TermId) -> &Form {
        &self.nodes[term.index()].form
    }

    pub fn form_mut(&mut self, term: TermId) -> &mut Form {
        &mut self.nodes[term.index()].form
    }

    pub fn parts(&self, term: TermId) -> &[TermId] {
        let node = &self.nodes[term.index()];
        &self.parts[node.first_part as usize..][..node.part_count as usize]
    }

    /// Empty for a term that is not in the program's text.
    pub fn span(&self, term: TermId) -> Span {
        self.nodes[term.index()].span
    }

    pub fn binder(&self, binder: BinderId) -> &Binder {
        &self.binders[binder.index()]
    }

    pub fn term_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn binder_count(&self) -> usize {
        self.binders.len()
    }
}

impl TermId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl BinderId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Span {
    pub(super) fn of(bytes: Range<usize>) -> Self {
        Self {
            start: bytes.start as u32,
            end: bytes.end as u32,
        }
    }

    /// From the start of this to the end of `last`.
    pub(super) fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }

    pub(super) fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

impl Form {
    /// The patterns that this form binds.
    pub fn patterns(&self) -> &[Pattern] {
        match self {
            Form::Fun(parameter) => std::slice::from_ref(parameter),
            Form::Let(patterns) | Form::LetRec(patterns) => patterns,
            _ => &[],
        }
    }

    /// The names that this form binds, left to right.
    pub fn binders(&self) -> Vec<BinderId> {
        let mut binders = Vec::new();
        for pattern in self.patterns() {
            pattern.collect_binders(&mut binders);
        }
        binders
    }

    /// Whether the names that this form binds are in scope in the given part.
    pub fn binds_over(&self, part: usize) -> bool {
        match self {
            Form::Fun(_) | Form::LetRec(_) => true,
            Form::Let(patterns) => part == patterns.len(),
            _ => false,
        }
    }
}

impl Pattern {
    /// The pattern without the annotations around it.
    pub fn bare(&self) -> &Pattern {
        let mut pattern = self;
        while let Pattern::Annotated(inner, _) = pattern {
            pattern = inner;
        }
        pattern
    }

    pub fn collect_binders(&self, binders: &mut Vec<BinderId>) {
        match self.bare() {
            Pattern::Name(binder) => binders.push(*binder),
            Pattern::Tuple(parts) => {
                deeper(|| parts.iter().for_each(|part| part.collect_binders(binders)));
            }
            Pattern::Wildcard | Pattern::Annotated(..) => {}
        }
    }

    /// The same pattern with other binders, asked for left to right.
    pub fn map_binders(&self, rename: &mut impl FnMut(BinderId) -> BinderId) -> Pattern {
        deeper(|| match self {
            Pattern::Name(binder) => Pattern::Name(rename(*binder)),
            Pattern::Wildcard => Pattern::Wildcard,
            Pattern::Tuple(parts) => {
                Pattern::Tuple(parts.iter().map(|part| part.map_binders(rename)).collect())
            }
            Pattern::Annotated(inner, annotation) => {
                Pattern::Annotated(Box::new(inner.map_binders(rename)), annotation.clone())
            }
        })
    }
}

// The derived `Clone` and `Drop` would recurse on a stack that cannot grow.
impl Clone for Pattern {
    fn clone(&self) -> Self {
        self.map_binders(&mut |binder| binder)
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        match self {
            Pattern::Name(_) | Pattern::Wildcard => {}
            Pattern::Tuple(parts) => deeper(|| parts.clear()),
            Pattern::Annotated(inner, _) => deeper(|| **inner = Pattern::Wildcard),
        }
    }
}

impl Drop for WrittenType {
    fn drop(&mut self) {
        let release = |part: &mut Self| deeper(|| drop(mem::replace(part, Self::Int)));
        match self {
            Self::Int | Self::Bool => {}
            Self::List(part) | Self::Ref(part) => release(part),
            Self::Product(parts) | Self::Sum(parts) => parts.iter_mut().for_each(release),
            Self::Function(from, to) => {
                release(from);
                release(to);
            }
        }
    }
}

/// Runs one level of a recursive walk, on a stack that grows as it is needed.
pub fn deeper<Answer>(walk: impl FnOnce() -> Answer) -> Answer {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, walk)
}
