//! Walks a program and gives every term a type. The walk has a stack of its own.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    bindings::Recursion,
    dependency::Globals,
    elaborate::Choices,
    graph::{Graph, Rank, Type},
    overloading::Overloading,
    problem::{Problem, Reason},
    stated::Stated,
    variance::Variances,
};
use crate::{
    language::Program,
    syntax::{BinderId, Form, Name, Nature, Primitive, TermId, Variant},
};

/// The work allowed for any program, and for each of its terms. Only types that grow much faster
/// than the program come near it.
const WORK_FOR_ANY: usize = 1_000_000;
const WORK_FOR_TERM: usize = 30;
/// In a full language even an operator has a type to instantiate.
const WORK_FOR_FULL_TERM: usize = 150;

/// About what a node of the graph takes, with room for the graph to double in one instantiation.
const NODE_BYTES: usize = 192;

/// What inference may use, besides the work that the program's size allows.
#[derive(Clone, Copy)]
pub struct Budget {
    pub work: usize,
    /// In bytes.
    pub memory: usize,
}

impl Budget {
    /// For the screen: a few milliseconds.
    pub const QUICK: Self = Self {
        work: 100_000,
        memory: usize::MAX,
    };
}

/// Which bindings are polymorphic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generalise {
    Nothing,
    Values,
    /// Unsound, and only used to explain an error.
    Everything,
}

#[derive(Clone, Copy, Debug)]
pub struct Typed {
    pub of: Type,
    /// Whether the term is a value as it is written, so that it makes no location.
    pub is_value: bool,
}

#[derive(Debug, Default)]
pub struct Tables {
    pub terms: FxHashMap<TermId, Typed>,
    pub binders: FxHashMap<BinderId, Type>,
    /// The rank of the binding that generalised each polymorphic binder.
    pub generalised: FxHashMap<BinderId, Rank>,
    /// The type of what each named location holds.
    pub locations: FxHashMap<usize, Type>,
    /// What lines say of names that nothing defines, each with the rank of its binding.
    pub assumed: FxHashMap<Name, (Type, Rank)>,
}

enum Visit {
    Enter(TermId),
    /// The values of a `let` are typed, and its body is next.
    Let(TermId, Rank),
    LetRec(Recursion),
    Leave(TermId),
}

pub struct Inference<'program> {
    pub program: &'program Program,
    pub globals: Globals<'program>,
    pub generalise: Generalise,
    pub graph: Graph,
    pub tables: Tables,
    pub stated: Stated<'program>,
    /// The types of parameters, which a recursive function is given before it is entered.
    pub parameters: FxHashMap<TermId, Type>,
    pub primitives: FxHashMap<BinderId, Primitive>,
    /// The records that have each field, in the order of the text.
    pub records: FxHashMap<Name, Vec<Arc<Variant>>>,
    pub variances: Variances,
    pub choices: Choices,
    pub overloading: Overloading,
    budget: Budget,
}

impl<'program> Inference<'program> {
    pub fn new(program: &'program Program, generalise: Generalise, budget: Budget) -> Self {
        let mut graph = Graph::default();
        graph.most_work = (!program.dialect.facts().is_calculus).then(|| allowed_work(program));
        Self {
            program,
            globals: Globals::of(program),
            generalise,
            graph,
            tables: Tables::default(),
            stated: Stated::of(program),
            parameters: FxHashMap::default(),
            primitives: FxHashMap::default(),
            records: FxHashMap::default(),
            variances: Variances::default(),
            choices: Choices::default(),
            overloading: Overloading::default(),
            budget,
        }
    }

    pub fn infer(&mut self, root: TermId) -> Result<(), Problem> {
        let tree = &self.program.tree;
        let mut pending = vec![Visit::Enter(root)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(term) => {
                    self.graph.work += 1;
                    pending.push(Visit::Leave(term));
                    let mut parts = tree
                        .parts(term)
                        .iter()
                        .rev()
                        .map(|&part| Visit::Enter(part));
                    if let Form::Fun(parameter) = tree.form(term) {
                        if let Some(claim) = self.stated.claim.filter(|it| it.context == term) {
                            self.fix_variables(claim);
                        }
                        self.parameter(term, parameter)?;
                    } else if tree.form(term).facts().binds() {
                        pending.extend(parts.next());
                        pending.push(match tree.split_at_scope(term) {
                            ([], _) => Visit::LetRec(self.begin_letrec(term)?),
                            _ => Visit::Let(term, self.graph.begin_binding()),
                        });
                    }
                    pending.extend(parts);
                }
                Visit::Let(term, binding) => self.bind_let(term, binding)?,
                Visit::LetRec(recursion) => self.end_recursion(recursion)?,
                Visit::Leave(term) => {
                    let typed = Typed {
                        of: self.conclude(term)?,
                        is_value: self.is_value(term),
                    };
                    self.tables.terms.insert(term, typed);
                    // A state may hold one node in two places, and each is typed afresh.
                    self.parameters.remove(&term);
                    self.check_work(term)?;
                }
            }
        }
        Ok(())
    }

    pub fn check_work(&self, term: TermId) -> Result<(), Problem> {
        let allowed = allowed_work(self.program);
        if self.graph.work > allowed.min(self.budget.work) {
            return Err(Problem::TooMuchWork { term, allowed });
        } else if self.graph.size() > self.budget.memory / NODE_BYTES {
            return Err(Problem::TooMuchMemory);
        }
        Ok(())
    }

    pub fn is_value(&self, term: TermId) -> bool {
        let tree = &self.program.tree;
        match tree.form(term).facts().nature {
            Nature::Constant | Nature::Function | Nature::Name => true,
            Nature::Data => tree
                .parts(term)
                .iter()
                .all(|part| self.tables.terms[part].is_value),
            Nature::Work(_) | Nature::Shown => false,
        }
    }

    /// For a term that the walk has left.
    pub fn type_of(&self, term: TermId) -> Type {
        self.tables.terms[&term].of
    }

    pub fn expect(&mut self, term: TermId, expected: Type, reason: Reason) -> Result<(), Problem> {
        self.fit(term, self.type_of(term), (expected, reason))
    }
}

fn allowed_work(program: &Program) -> usize {
    let is_calculus = program.dialect.facts().is_calculus;
    let each = if is_calculus {
        WORK_FOR_TERM
    } else {
        WORK_FOR_FULL_TERM
    };
    WORK_FOR_ANY + each * program.tree.term_count()
}
