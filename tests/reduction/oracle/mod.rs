//! A reducer that follows the manual to the letter: it searches from the root at each step, and
//! substitutes. It shares no code with the product, which must agree with it term for term.

mod contexts;
pub mod environments;
pub mod in_term;
pub mod notation;
mod rules;
mod sharing;
mod strong;
pub mod term;

use contexts::{Found, Place};
use term::{Bindings, Form, Term};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    Strict,
    NonStrict,
    Normal,
    Lazy,
    Applicative,
    Head,
    Unrestricted,
    LazyTerm,
    LazyCopy,
}

impl Strategy {
    pub const ALL: [Strategy; 9] = [
        Strategy::Strict,
        Strategy::NonStrict,
        Strategy::Normal,
        Strategy::Lazy,
        Strategy::Applicative,
        Strategy::Head,
        Strategy::Unrestricted,
        Strategy::LazyTerm,
        Strategy::LazyCopy,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Strategy::Strict => "strict",
            Strategy::NonStrict => "non-strict",
            Strategy::Normal => "normal",
            Strategy::Lazy => "lazy",
            Strategy::Applicative => "applicative",
            Strategy::Head => "head",
            Strategy::Unrestricted => "unrestricted",
            Strategy::LazyTerm => "lazy-term",
            Strategy::LazyCopy => "lazy-copy",
        }
    }

    pub fn shares_in_term(self) -> bool {
        matches!(self, Strategy::LazyTerm | Strategy::LazyCopy)
    }
}

/// A defined name, or a cell.
#[derive(Clone, Debug)]
pub struct Named {
    /// `None` where the program gave it no name.
    pub name: Option<String>,
    /// The variables around its `letrec` that it may mention.
    pub outer: Vec<String>,
    pub term: Term,
    pub is_cell: bool,
}

#[derive(Clone, Debug)]
pub struct State {
    pub term: Term,
    pub store: Bindings,
    pub named: Vec<Named>,
    pub strategy: Strategy,
    pub deep: bool,
    /// `minho`, `famaf` or `calcf`, or else empty.
    pub course: &'static str,
    pub steps: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Redex {
    /// The part to take at each level. What a cell holds is its part 0.
    pub path: Vec<usize>,
    pub rule: &'static str,
}

impl State {
    /// Equations and first values are given as `(name, text)`.
    pub fn start(
        equations: &[(&str, &str)],
        store: &[(&str, &str)],
        term: &str,
        strategy: Strategy,
        deep: bool,
    ) -> State {
        let outer = |name: &str| match equations.iter().position(|(other, _)| *other == name) {
            Some(index) => Form::Named(index),
            None if store.iter().any(|(other, _)| *other == name) => Form::Location(name.into()),
            None => Form::Free(name.into()),
        };
        let read = |text: &str| notation::read(text, &outer).unwrap();
        let define = |(name, text): &(&str, &str)| Named {
            name: Some(name.to_string()),
            outer: vec![],
            term: read(text),
            is_cell: false,
        };
        let mut state = State {
            term: read(term),
            store: store
                .iter()
                .map(|(name, text)| (name.to_string(), read(text)))
                .collect(),
            named: equations.iter().map(define).collect(),
            strategy,
            deep,
            course: "",
            steps: 0,
        };
        state.settle();
        state
    }

    /// The next redex, or else the outcome.
    pub fn next(&self) -> Result<Redex, &'static str> {
        let found = match self.strategy {
            Strategy::NonStrict | Strategy::Lazy if self.deep => {
                self.search_data(&self.term, &mut vec![])
            }
            Strategy::Normal | Strategy::Applicative | Strategy::Head => {
                self.search_fully(&self.term, &Place::top())
            }
            Strategy::Unrestricted => match self.redexes().into_iter().next() {
                Some(first) => Found::Redex(first),
                None => self.search_fully(&self.term, &Place::top()),
            },
            _ => self.search(&self.term, &Place::top()),
        };
        match found {
            Found::Redex(redex) => Ok(redex),
            Found::Fault(outcome) => Err(outcome),
            _ => Err("value"),
        }
    }

    pub fn step(&mut self, redex: &Redex) {
        let term = self.part_at(&redex.path).clone();
        let mut result = self.contract(&term, redex.rule);
        self.steps += 1;
        if redex.rule != "lift" && self.computes(&term) {
            result.computed_at = self.steps;
        }
        *self.part_at(&redex.path) = result;
        self.settle();
    }

    pub fn switch(&mut self, strategy: Strategy) {
        if self.strategy == Strategy::Lazy && strategy != Strategy::Lazy {
            self.copy_cells();
        }
        self.strategy = strategy;
        self.settle();
    }

    /// Does what takes no step.
    fn settle(&mut self) {
        if self.strategy == Strategy::Lazy {
            self.share();
        }
        if self.strategy.shares_in_term() {
            self.expand_entered_lets();
        }
    }

    pub fn part_at(&mut self, path: &[usize]) -> &mut Term {
        let (mut term, mut innermost) = (&self.term, None);
        for (depth, &index) in path.iter().enumerate() {
            if let Some(cell) = self.cell(term) {
                innermost = Some((cell, depth + 1));
            }
            term = self
                .cell(term)
                .map_or_else(|| &term.parts[index], |cell| &self.named[cell].term);
        }
        match innermost {
            Some((cell, depth)) => self.named[cell].term.part_at(&path[depth..]),
            None => self.term.part_at(path),
        }
    }

    /// The term with `■` at the end of the path, and the cells on the way in place.
    pub fn context(&self, term: &Term, path: &[usize]) -> Term {
        let Some((&index, rest)) = path.split_first() else {
            return Form::Free("■".into()).leaf();
        };
        if let Some(cell) = self.cell(term) {
            return self.context(&self.named[cell].term, rest);
        }
        let mut context = term.clone();
        context.parts[index] = self.context(&term.parts[index], rest);
        context
    }

    /// What `term` is defined as, if it is a defined name.
    pub fn definition(&self, term: &Term) -> Option<Term> {
        let Form::Named(index) = term.form else {
            return None;
        };
        let named = &self.named[index];
        if named.outer.is_empty() {
            return (!named.is_cell).then(|| named.term.clone());
        }
        let outer = named.outer.iter().cloned().zip(term.parts.iter().cloned());
        (!named.is_cell).then(|| named.term.substitute(&outer.collect()))
    }

    /// The `fun` that `term` is, or is defined as.
    fn function(&self, term: &Term) -> Option<Term> {
        let term = self.through_cells(term);
        let term = self.definition(term).unwrap_or_else(|| term.clone());
        let term = self.through_cells(&term);
        matches!(term.form, Form::Fun(_)).then(|| term.clone())
    }
}
