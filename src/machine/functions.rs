//! The functions that a program names: which step enters one, and whose code each node is.

use super::status::Step;
use crate::{
    language::Program,
    syntax::{BinderId, Form, Pattern, Rule, Strategy, TermId, Tree},
};

/// A name that an equation, a `let` or a `letrec` gives a term.
#[derive(Clone, Copy)]
pub struct Naming {
    pub binder: BinderId,
    pub term: TermId,
    /// Whether the name stays in the term, as that of a `let` does not.
    pub is_defined: bool,
}

/// A named function, or in a full language one clause of it.
#[derive(Clone, Debug)]
pub struct Body {
    pub name: BinderId,
    pub is_defined: bool,
    pub parameters: Vec<Pattern>,
    pub code: TermId,
    /// Its binding tells one call from another.
    pub last_binder: Option<BinderId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BodyId(u32);

/// One `fun` of a curried function.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub body: BodyId,
    /// How many parameters come before its own.
    pub bound: usize,
}

#[derive(Clone, Debug)]
pub struct Functions {
    bodies: Vec<Body>,
    /// Both by node.
    links: Vec<Option<Link>>,
    owners: Vec<Option<BodyId>>,
    is_calculus: bool,
}

pub fn namings(program: &Program) -> impl Iterator<Item = Naming> {
    let tree = &program.tree;
    let bindings_of = move |term: TermId| {
        let is_defined = matches!(tree.form(term), Form::LetRec(_));
        let bindings = tree.named_bindings(term);
        bindings.map(move |(binder, term)| Naming {
            binder,
            term,
            is_defined,
        })
    };
    let equations = program.equations.iter();
    equations
        .map(|equation| Naming {
            binder: equation.name,
            term: equation.term,
            is_defined: true,
        })
        .chain(tree.every_term().flat_map(bindings_of))
}

impl Functions {
    pub fn of(program: &Program) -> Self {
        let tree = &program.tree;
        let mut functions = Self {
            bodies: Vec::new(),
            links: vec![None; tree.term_count()],
            owners: vec![None; tree.term_count()],
            is_calculus: program.dialect.facts().is_calculus,
        };
        for naming in namings(program) {
            match functions.is_calculus {
                true => functions.add_curried(tree, naming),
                false => functions.add_clauses(tree, naming, naming.term, &[]),
            }
        }
        let mut pending = Vec::from_iter(
            tree.every_term()
                .filter(|it| functions.owner(*it).is_some()),
        );
        while let Some(term) = pending.pop() {
            for &part in tree.parts(term) {
                if functions.owner(part).is_none() {
                    functions.owners[part.index()] = functions.owner(term);
                    pending.push(part);
                }
            }
        }
        functions
    }

    fn add_curried(&mut self, tree: &Tree, naming: Naming) {
        let is_fun = |term: &TermId| matches!(tree.form(*term), Form::Fun(_));
        // In `rec (fun f -> fun n -> b)`, `f` is no parameter.
        let first = match (tree.form(naming.term), tree.parts(naming.term)) {
            (Form::Rec, [knot]) if is_fun(knot) => tree.body(*knot),
            _ => naming.term,
        };
        let inner = |&term: &TermId| Some(tree.body(term)).filter(is_fun);
        let chain = Vec::from_iter(std::iter::successors(Some(first).filter(is_fun), inner));
        let Some(&last) = chain.last() else { return };
        let parameters = chain.iter().flat_map(|&it| tree.form(it).patterns());
        let body = self.add(naming, parameters.cloned().collect(), tree.body(last));
        for (bound, function) in chain.into_iter().enumerate() {
            self.links[function.index()] = Some(Link { body, bound });
        }
    }

    /// `earlier` are the parameters to the left of OCaml's `function`.
    fn add_clauses(&mut self, tree: &Tree, naming: Naming, function: TermId, earlier: &[Pattern]) {
        let Form::Function { has_cases } = *tree.form(function) else {
            return;
        };
        for &clause in tree.parts(function) {
            let parameters = [earlier, tree.form(clause).parameters().0].concat();
            if has_cases {
                self.add_clauses(tree, naming, tree.body(clause), &parameters);
            } else {
                self.add(naming, parameters, tree.body(clause));
            }
        }
        let body = BodyId(self.bodies.len() as u32 - 1);
        self.links[function.index()] = Some(Link { body, bound: 0 });
    }

    fn add(&mut self, naming: Naming, parameters: Vec<Pattern>, code: TermId) -> BodyId {
        self.bodies.push(Body {
            name: naming.binder,
            is_defined: naming.is_defined,
            last_binder: parameters.iter().flat_map(Pattern::binders).last(),
            parameters,
            code,
        });
        let body = BodyId(self.bodies.len() as u32 - 1);
        self.owners[code.index()] = Some(body);
        body
    }

    pub fn has_any(&self) -> bool {
        !self.bodies.is_empty()
    }

    pub fn body(&self, BodyId(index): BodyId) -> &Body {
        &self.bodies[index as usize]
    }

    pub fn link(&self, function: TermId) -> Option<Link> {
        self.links[function.index()]
    }

    /// The innermost named function whose body holds the node.
    pub fn owner(&self, term: TermId) -> Option<BodyId> {
        self.owners[term.index()]
    }

    /// The function whose last parameter the step binds.
    pub fn may_enter(&self, step: &Step) -> Option<BodyId> {
        let Link { body, bound } = self.link(step.function?)?;
        let enters = match self.is_calculus {
            true => {
                matches!(step.rule, Rule::Call | Rule::Beta)
                    && bound + 1 == self.body(body).parameters.len()
            }
            false => step.rule == Rule::Call,
        };
        enters.then_some(body)
    }

    /// With sharing in the term, a defined function is called in one step and bound in a later one.
    pub fn entered_by(&self, step: &Step, strategy: Strategy) -> Option<BodyId> {
        self.may_enter(step).filter(|&it| {
            let Body {
                is_defined,
                parameters,
                ..
            } = self.body(it);
            !(strategy.shares_in_term()
                && step.rule == Rule::Beta
                && *is_defined
                && parameters.len() == 1)
        })
    }
}
