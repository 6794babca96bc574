//! Types as a graph whose nodes unification merges.
//!
//! A variable's rank is the time at which the oldest type that holds it was made, and every other
//! node's rank bounds the ranks inside it. So the occurs check, generalisation and instantiation
//! all pass over what is older than their concern, which keeps inference linear in practice.

use std::{collections::BTreeMap, sync::Arc};

use ena::unify::{InPlace, InPlaceUnificationTable, NoError, Snapshot, UnifyKey, UnifyValue};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{DeclaredType, Name, Span, TermId, TypeConstructor};

pub type Rank = u32;

/// Added to the rank at which a `let` began, for the variables that it generalises.
pub const GENERIC: Rank = 1 << 31;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

/// The number of parts of a product or a sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WidthId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    AtLeast(usize),
    Exactly(usize),
}

#[derive(Clone, Debug)]
pub enum Shape {
    Variable,
    /// An operand of `=`: `int` or `bool`. It is never generalised.
    Comparable,
    /// A base type, or a variable of a judgement: it is equal only to itself.
    Named(Name),
    Built(TypeConstructor, Box<[Type]>),
    /// The product of `e.k` or the sum of `@k e`, of which only some parts are known. All its
    /// instances share its width.
    Partial(TypeConstructor, WidthId, BTreeMap<usize, Type>),
}

/// What in the program called for a type.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    Unknown,
    /// The term has this type.
    Term(TermId),
    /// The term's operator or keyword needs this type.
    Need(TermId),
    Pattern(Span),
    Annotation(Span),
    /// The declaration of a constructor or a record.
    Declaration(Span),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub shape: Shape,
    pub rank: Rank,
    pub origin: Origin,
    /// The latest walk that met it.
    pub walk: u32,
    /// The number in `'_weak1`, or 0.
    pub weak: u32,
    /// Whether an annotation has named this variable.
    pub is_called: bool,
}

/// The node that stands for a class of merged types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Representative(Type);

#[derive(Default)]
pub struct Graph {
    classes: InPlaceUnificationTable<Type>,
    pub widths: InPlaceUnificationTable<WidthId>,
    nodes: Vec<Node>,
    names: FxHashSet<Name>,
    /// The variables of annotations, with what the author called them.
    pub called: Vec<(Type, Name)>,
    clock: Rank,
    /// The ranks of the bindings that have begun and not ended, outermost first.
    pub open_bindings: Vec<Rank>,
    pub walks: u32,
    /// How many nodes have been made or visited.
    pub work: usize,
    /// The work beyond which types are no longer opened and compared. It is then an error.
    pub most_work: Option<usize>,
    /// By `TypeId`.
    pub abbreviations: Vec<Option<Arc<DeclaredType>>>,
    /// Whether a node may come to be called by an abbreviation. Each node then has a rank of its
    /// own, so that no use of a name shares one with its definition.
    pub keeps_spelling: bool,
    /// Whether the expected one of two equal types stands for both.
    pub keeps_expected: bool,
    pub weak_count: u32,
}

/// A state of the graph to go back to.
pub struct Mark {
    classes: Snapshot<InPlace<Type>>,
    nodes: usize,
    called: usize,
}

impl Graph {
    pub fn variable(&mut self) -> Type {
        let rank = self.tick();
        self.add(Shape::Variable, rank, Origin::Unknown)
    }

    pub fn comparable(&mut self, origin: Origin) -> Type {
        self.add(Shape::Comparable, 0, origin)
    }

    pub fn named(&mut self, name: &Name, origin: Origin) -> Type {
        self.names.insert(name.clone());
        self.add(Shape::Named(name.clone()), 0, origin)
    }

    pub fn build(&mut self, constructor: TypeConstructor, parts: &[Type], origin: Origin) -> Type {
        let rank = self.rank_above(parts);
        self.add(Shape::Built(constructor, parts.into()), rank, origin)
    }

    /// A product or a sum that has `part` at `index`.
    pub fn partial(
        &mut self,
        constructor: TypeConstructor,
        index: usize,
        part: Type,
        origin: Origin,
    ) -> Type {
        let (width, rank) = (self.widths.new_key(Width::AtLeast(index + 1)), self.tick());
        self.add(
            Shape::Partial(constructor, width, BTreeMap::from([(index, part)])),
            rank,
            origin,
        )
    }

    pub fn add(&mut self, shape: Shape, rank: Rank, origin: Origin) -> Type {
        self.work += 1;
        self.nodes.push(Node {
            shape,
            rank,
            origin,
            walk: 0,
            weak: 0,
            is_called: false,
        });
        self.classes
            .new_key(Representative(Type(self.nodes.len() as u32 - 1)))
    }

    /// How many nodes have been made.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// A rank above all those so far.
    pub fn tick(&mut self) -> Rank {
        self.clock += 1;
        self.clock
    }

    pub fn find(&mut self, member: Type) -> Type {
        self.classes.probe_value(member).0
    }

    pub fn node(&mut self, member: Type) -> &mut Node {
        let Type(index) = self.find(member);
        &mut self.nodes[index as usize]
    }

    /// From now on `kept` stands for both.
    pub fn merge(&mut self, replaced: Type, kept: Type) {
        self.classes.union(replaced, kept);
    }

    pub fn highest_rank(&mut self, types: &[Type]) -> Rank {
        types
            .iter()
            .map(|&part| self.node(part).rank)
            .max()
            .unwrap_or(0)
    }

    /// The rank for a new node with these parts.
    pub fn rank_above(&mut self, parts: &[Type]) -> Rank {
        let least = if self.keeps_spelling { self.tick() } else { 0 };
        self.highest_rank(parts).max(least)
    }

    pub fn is_spent(&self) -> bool {
        self.most_work.is_some_and(|most| self.work > most)
    }

    pub fn mark(&mut self) -> Mark {
        Mark {
            classes: self.classes.snapshot(),
            nodes: self.nodes.len(),
            called: self.called.len(),
        }
    }

    pub fn keep(&mut self, mark: Mark) {
        self.classes.commit(mark.classes);
    }

    /// For a mark that was made outside all bindings.
    pub fn undo(&mut self, mark: Mark) {
        self.classes.rollback_to(mark.classes);
        self.nodes.truncate(mark.nodes);
        self.called.truncate(mark.called);
        self.open_bindings.clear();
    }

    /// Makes a solution right about these types, at a cost that the rest of the graph has no part in.
    pub fn copy_into(&mut self, solution: &mut Solution, mut pending: Vec<Type>) {
        let new = solution.nodes.len().min(self.nodes.len())..self.nodes.len();
        solution.nodes.extend_from_slice(&self.nodes[new]);
        solution
            .representatives
            .resize(solution.nodes.len(), Type(0));
        let mut seen = FxHashSet::default();
        while let Some(member) = pending.pop() {
            self.work += 1;
            let kept = self.find(member);
            solution.representatives[member.0 as usize] = kept;
            if seen.insert(kept) {
                let node = self.node(kept).clone();
                pending.extend(node.shape.parts().chain([kept]));
                solution.nodes[kept.0 as usize] = node;
            }
        }
    }

    pub fn solve(mut self) -> Solution {
        let types = (0..self.nodes.len() as u32).map(Type);
        let widths = (0..self.widths.len() as u32).map(WidthId);
        let called = std::mem::take(&mut self.called);
        Solution {
            callings: called.iter().map(|(_, name)| name.clone()).collect(),
            called: (called
                .into_iter()
                .rev()
                .map(|(of, name)| (self.find(of), name)))
            .collect(),
            representatives: types.map(|member| self.find(member)).collect(),
            widths: widths.map(|width| self.widths.probe_value(width)).collect(),
            types: Vec::new(),
            names: self.names,
            nodes: self.nodes,
        }
    }
}

/// A graph that no longer changes.
#[derive(Debug, Default)]
pub struct Solution {
    /// By `TypeId`: each name, and where in the file a later type takes it.
    pub types: Vec<(Name, u32)>,
    representatives: Vec<Type>,
    widths: Vec<Width>,
    /// The first name that an annotation gave each variable, and all such names.
    pub called: FxHashMap<Type, Name>,
    pub callings: FxHashSet<Name>,
    names: FxHashSet<Name>,
    nodes: Vec<Node>,
}

impl Solution {
    /// One that knows only what the declared types are called.
    pub fn of_types(types: &[Arc<DeclaredType>]) -> Self {
        let mut later = FxHashMap::default();
        let named = types.iter().rev().map(|it| {
            (
                it.name.clone(),
                later.insert(&it.name, it.span.start).unwrap_or(u32::MAX),
            )
        });
        let mut types = Vec::from_iter(named);
        types.reverse();
        Self {
            types,
            ..Self::default()
        }
    }

    pub fn find(&self, Type(member): Type) -> Type {
        self.representatives[member as usize]
    }

    pub fn node(&self, member: Type) -> &Node {
        &self.nodes[self.find(member).0 as usize]
    }

    /// Makes each variable `int` by default.
    pub fn close_variables(&mut self) {
        for node in &mut self.nodes {
            if matches!(node.shape, Shape::Variable) {
                node.shape = Shape::Comparable;
            }
        }
    }

    /// Whether the author has used this name for a variable that keeps it.
    pub fn is_taken(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Where nothing settles a width, it is the least that fits, and at least 2.
    pub fn width(&self, WidthId(width): WidthId) -> usize {
        match self.widths[width as usize] {
            Width::AtLeast(least) => least.max(2),
            Width::Exactly(width) => width,
        }
    }
}

impl Shape {
    pub fn parts(&self) -> impl Iterator<Item = Type> {
        let (all, some) = match self {
            Shape::Built(_, parts) => (&parts[..], None),
            Shape::Partial(_, _, parts) => (&[][..], Some(parts.values())),
            Shape::Variable | Shape::Comparable | Shape::Named(_) => (&[][..], None),
        };
        all.iter().chain(some.into_iter().flatten()).copied()
    }
}

impl UnifyKey for Type {
    type Value = Representative;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Self(index)
    }

    fn tag() -> &'static str {
        "Type"
    }
}

impl UnifyValue for Representative {
    type Error = NoError;

    fn unify_values(_: &Self, kept: &Self) -> Result<Self, NoError> {
        Ok(*kept)
    }
}

impl UnifyKey for WidthId {
    type Value = Width;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Self(index)
    }

    fn tag() -> &'static str {
        "WidthId"
    }
}

impl UnifyValue for Width {
    type Error = ();

    fn unify_values(left: &Self, right: &Self) -> Result<Self, ()> {
        match (*left, *right) {
            (Self::AtLeast(left), Self::AtLeast(right)) => Ok(Self::AtLeast(left.max(right))),
            (Self::AtLeast(least), Self::Exactly(width))
            | (Self::Exactly(width), Self::AtLeast(least)) => {
                if least <= width {
                    Ok(Self::Exactly(width))
                } else {
                    Err(())
                }
            }
            _ if left == right => Ok(*left),
            _ => Err(()),
        }
    }
}
