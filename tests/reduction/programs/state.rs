//! A state of the reference reducer: its steps, its effects, and the cells of `lazy`.

use betastep::Strategy;

use super::{
    rules::{Contraction, Work},
    term::{Bindings, Form, Term, data},
};

#[derive(Clone, Debug)]
pub struct Named {
    /// A cell has none.
    pub name: Option<String>,
    pub term: Term,
}

impl Named {
    pub fn is_function(&self) -> bool {
        matches!(self.term.form, Form::Fun | Form::Arms)
    }
}

#[derive(Clone, Debug)]
pub struct State {
    pub term: Term,
    pub store: Vec<Term>,
    pub named: Vec<Named>,
    pub output: String,
    pub strategy: Strategy,
    /// The order of operands, which is the language's.
    pub is_from_right: bool,
}

impl State {
    /// Each definition sees itself and those before it.
    pub fn start(definitions: Bindings, term: &Term, is_from_right: bool) -> State {
        let (mut names, mut named) = (vec![], vec![]);
        for (name, term) in definitions {
            names.push((name.clone(), Form::Named(named.len()).of([])));
            named.push(Named {
                name: Some(name),
                term: term.substitute(&names),
            });
        }
        State {
            term: term.substitute(&names),
            store: vec![],
            named,
            output: String::new(),
            strategy: Strategy::Strict,
            is_from_right,
        }
    }

    fn cell(&self, term: &Term) -> Option<usize> {
        match term.form {
            Form::Named(index) if self.named[index].name.is_none() => Some(index),
            _ => None,
        }
    }

    pub fn through_cells<'a>(&'a self, term: &'a Term) -> &'a Term {
        self.cell(term)
            .map_or(term, |cell| self.through_cells(&self.named[cell].term))
    }

    pub fn part_at(&mut self, path: &[usize]) -> &mut Term {
        let (mut term, mut innermost) = (&self.term, (None, 0));
        for depth in 0..=path.len() {
            while let Some(cell) = self.cell(term) {
                (term, innermost) = (&self.named[cell].term, (Some(cell), depth));
            }
            term = path.get(depth).map_or(term, |&index| &term.parts[index]);
        }
        let root = innermost
            .0
            .map_or(&mut self.term, |cell| &mut self.named[cell].term);
        path[innermost.1..]
            .iter()
            .fold(root, |term, &index| &mut term.parts[index])
    }

    /// False if the run has ended.
    pub fn step(&mut self) -> bool {
        let Err(Work::Redex { path, result, .. }) = self.next() else {
            return false;
        };
        let mut redex = self.part_at(&path).clone();
        let result = match result {
            Contraction::Term(term) => term,
            Contraction::Effect => self.perform(&redex),
            Contraction::Choice => {
                if self.strategy == Strategy::Lazy {
                    let subjects = redex.parts.len() - usize::from(redex.form != Form::Apply);
                    for part in &mut redex.parts[..subjects] {
                        *part = self.shared(part.clone());
                    }
                }
                self.choose(&redex).ok().unwrap()
            }
        };
        *self.part_at(&path) = result;
        self.share();
        true
    }

    fn perform(&mut self, redex: &Term) -> Term {
        let [first, last] =
            [&redex.parts[0], redex.last()].map(|it| self.through_cells(it).clone());
        match (&redex.form, first.form, &last.form) {
            (
                Form::Define {
                    names,
                    is_recursive,
                },
                ..,
            ) => {
                let places = (self.named.len()..).map(|index| Form::Named(index).of([]));
                let defined: Bindings = names.iter().cloned().zip(places).collect();
                for (name, term) in names.iter().zip(&redex.parts) {
                    let term = if *is_recursive {
                        term.substitute(&defined)
                    } else {
                        term.clone()
                    };
                    self.named.push(Named {
                        name: Some(name.clone()),
                        term,
                    });
                }
                return redex.last().substitute(&defined);
            }
            (_, Form::Location(index), _) => self.store[index] = last,
            (_, Form::Name(primitive), _) if primitive == "ref" => {
                self.store.push(last);
                return Form::Location(self.store.len() - 1).of([]);
            }
            (.., Form::Integer(value)) => self.output += &value.to_string(),
            (.., Form::Text(text)) => self.output += text,
            _ => panic!("ill-typed: {redex:?}"),
        }
        data("()", [])
    }

    pub fn switch(&mut self, strategy: Strategy) {
        if strategy != Strategy::Lazy {
            let before = self.clone();
            let definitions = self
                .named
                .iter_mut()
                .filter(|it| it.name.is_some())
                .map(|it| &mut it.term);
            for term in definitions.chain(&mut self.store).chain([&mut self.term]) {
                *term = before.copied(term);
            }
        }
        self.strategy = strategy;
        self.share();
    }

    fn copied(&self, term: &Term) -> Term {
        let term = self.through_cells(term);
        term.form
            .clone()
            .of(term.parts.iter().map(|part| self.copied(part)))
    }

    /// Under `lazy`, defined values are cells, and so are the parts of values in cells and the store.
    fn share(&mut self) {
        if self.strategy != Strategy::Lazy {
            return;
        }
        for index in 0..self.named.len() {
            if !self.named[index].is_function() {
                self.named[index].name = None;
                self.named[index].term = self.with_shared_parts(self.named[index].term.clone());
            }
        }
        for index in 0..self.store.len() {
            self.store[index] = self.with_shared_parts(self.store[index].clone());
        }
    }

    fn shared(&mut self, term: Term) -> Term {
        if self.cell(&term).is_some() {
            return term;
        }
        let term = self.with_shared_parts(term);
        self.named.push(Named { name: None, term });
        Form::Named(self.named.len() - 1).of([])
    }

    fn with_shared_parts(&mut self, term: Term) -> Term {
        if matches!(term.form, Form::Data(_)) || self.is_partial(&term) {
            return term
                .form
                .of(term.parts.into_iter().map(|part| self.shared(part)));
        }
        term
    }

    /// Whether the product would show the state whole.
    pub fn is_small(&self) -> bool {
        fn fits(state: &State, term: &Term, room: &mut usize) -> bool {
            *room = room.saturating_sub(1);
            *room > 0
                && state
                    .through_cells(term)
                    .parts
                    .iter()
                    .all(|part| fits(state, part, room))
        }
        let mut room = 900;
        self.store
            .iter()
            .chain([&self.term])
            .all(|term| fits(self, term, &mut room))
    }
}
