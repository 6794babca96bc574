//! Terms with a hole: whether one is an evaluation context, and filling it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{
    language::{Location, Program},
    machine::{Allowance, Code, Machine, NURSERY_BYTES, Scope, Status},
    syntax::{
        BinaryOperator, Demand, Form, Literal, Name, Rule, Strategy, TermId, Tree, Visit, Walk,
    },
};

pub struct Context {
    pub tree: Tree,
    pub root: TermId,
    pub hole: TermId,
}

/// Why the search for a redex does not come to the hole.
pub enum Obstacle {
    /// This step comes first.
    Redex(Rule, TermId),
    /// This term goes wrong first.
    Fault(TermId),
    /// The hole is in the part of this form that has this role, and the search stays out of it.
    Unentered(TermId, &'static str),
    /// This form needs the value of a free variable first.
    Blocked(TermId),
    /// The search ends with nothing to do.
    Unneeded,
}

impl Context {
    /// The machine decides: with a redex in the hole of an evaluation context, that redex is next.
    pub fn obstacle(&self, like: &Program, strategy: Strategy) -> Option<Obstacle> {
        if strategy == Strategy::Unrestricted {
            return None;
        }
        let code = Code::compile(&Arc::new(self.with_redex(like)), Scope::Static);
        let allowance = Allowance::of(usize::MAX, NURSERY_BYTES, 0);
        let status = Machine::new(&code, 0, strategy, false, allowance).status();
        let is_own = |term: &TermId| term.index() < self.tree.term_count();
        Some(match (status, status.source().filter(is_own)) {
            (Status::Ready(_), Some(redex)) if redex == self.hole => return None,
            (Status::Ready(step), Some(redex)) => Obstacle::Redex(step.rule, redex),
            (Status::Fault(..), Some(culprit)) => Obstacle::Fault(culprit),
            _ => self.barrier(strategy),
        })
    }

    fn with_redex(&self, like: &Program) -> Program {
        let mut tree = self.tree.clone();
        for term in tree.every_term() {
            let mut locations = like.locations.iter();
            if let Some(found) = locations.find(|it| Some(&it.name) == tree.free_name(term)) {
                *tree.form_mut(term) = Form::Location(found.name.clone());
            }
        }
        let operands = [0, 1].map(|it| tree.make(Form::Literal(Literal::Integer(it.into())), &[]));
        tree.set(self.hole, Form::Binary(BinaryOperator::Add), &operands);
        let unset = |location: &Location| Location {
            name: location.name.clone(),
            first_value: None,
            term_values: Vec::new(),
        };
        Program {
            tree,
            terms: vec![self.root],
            equations: Vec::new(),
            declarations: None,
            locations: like.locations.iter().map(unset).collect(),
            ..like.clone()
        }
    }

    /// The forms around the hole, outermost first.
    fn forms_around(&self) -> Vec<TermId> {
        let mut around = Vec::new();
        for visit in Walk::of(self.root).over(&self.tree) {
            match visit {
                Visit::Enter(term) if term == self.hole => break,
                Visit::Enter(term) => around.push(term),
                Visit::Bind(_) => {}
                Visit::Leave(_) => drop(around.pop()),
            }
        }
        around
    }

    /// Each form around the hole, with the index of its part that has the hole.
    fn path(&self) -> Vec<(TermId, usize)> {
        let around = self.forms_around();
        let inner = around.iter().skip(1).chain([&self.hole]);
        let place = |(&form, inner): (&TermId, &TermId)| {
            let index = self.tree.parts(form).iter().position(|it| it == inner)?;
            Some((form, index))
        };
        around.iter().zip(inner).filter_map(place).collect()
    }

    /// Where a search that found no step turned back, by the table of facts.
    fn barrier(&self, strategy: Strategy) -> Obstacle {
        let enters_bodies = strategy == Strategy::Head || strategy.shares_in_term();
        let enters_all = matches!(strategy, Strategy::Normal | Strategy::Applicative);
        let mut obstacle = Obstacle::Unneeded;
        for (form, index) in self.path() {
            let (facts, count) = (self.tree.form(form).facts(), self.tree.parts(form).len());
            let part = Vec::from_iter(facts.parts(count))[index];
            let is_entered = match part.demand {
                Demand::Needed => true,
                Demand::ByValue => strategy == Strategy::Strict,
                Demand::Chosen => false,
                Demand::Later => enters_bodies && part.is_bound,
            };
            if !is_entered && !enters_all {
                return Obstacle::Unentered(form, part.role);
            } else if part.demand == Demand::Needed && index > 0 {
                // What is needed before the hole has no step and no fault, so it may be blocked.
                let is_variable = |term| self.tree.name(term).is_some();
                if self
                    .tree
                    .subterms(self.tree.parts(form)[0])
                    .any(is_variable)
                {
                    obstacle = Obstacle::Blocked(form);
                }
            }
        }
        obstacle
    }

    /// Puts a term in the hole, and gives those of its variables that the context captures.
    pub fn fill(&mut self, from: &Tree, term: TermId) -> Vec<Name> {
        let mut in_scope = FxHashMap::default();
        for (form, index) in self.path() {
            if index >= self.tree.split_at_scope(form).0.len() {
                let binders = self.tree.form(form).binders().into_iter();
                in_scope.extend(binders.map(|it| (self.tree.binder(it).name.clone(), it)));
            }
        }
        let (copy, mut captured) = (self.tree.graft(from, term, Form::Variable), Vec::new());
        for term in Vec::from_iter(self.tree.subterms(copy)) {
            let name = self.tree.free_name(term);
            if let Some((name, &binder)) = name.and_then(|name| in_scope.get_key_value(name)) {
                captured.push(name.clone());
                *self.tree.form_mut(term) = Form::Variable(binder);
            }
        }
        self.tree.set_like(self.hole, copy);
        captured.sort_unstable();
        captured.dedup();
        captured
    }
}
