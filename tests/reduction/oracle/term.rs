//! Terms with named variables, and substitution that renames a binder rather than capture.

use std::collections::BTreeSet;

use dashu_int::IBig;

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub form: Form,
    /// In the order of the text.
    pub parts: Vec<Term>,
    /// The step that computed this constant, or 0 if the program wrote it.
    pub computed_at: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Integer(IBig),
    Boolean(bool),
    Nil,
    Error,
    TypeError,
    Variable(String),
    Free(String),
    Location(String),
    /// A defined name or a cell. Its parts are hidden: they stand for the variables around the
    /// `letrec` that the definition mentions.
    Named(usize),
    Fun(Pattern),
    Apply,
    Let(Vec<Pattern>),
    LetRec(Vec<Pattern>),
    Rec,
    If,
    Binary(&'static str),
    Unary(&'static str),
    Tuple,
    /// Counts from 1, as `Tag` does.
    Project(usize),
    Tag(usize),
    SumCase,
    Cons,
    ListCase,
    Ref,
    Deref,
    Assign,
    Sequence,
    While,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Name(String),
    /// `_` and `()`.
    Anything,
    Tuple(Vec<Pattern>),
}

pub type Bindings = Vec<(String, Term)>;

impl Pattern {
    pub fn names(&self) -> Vec<String> {
        match self {
            Pattern::Name(name) => vec![name.clone()],
            Pattern::Anything => vec![],
            Pattern::Tuple(parts) => parts.iter().flat_map(Pattern::names).collect(),
        }
    }

    pub fn renamed(&self, rename: &impl Fn(&str) -> String) -> Pattern {
        match self {
            Pattern::Name(name) => Pattern::Name(rename(name)),
            Pattern::Anything => Pattern::Anything,
            Pattern::Tuple(parts) => {
                Pattern::Tuple(parts.iter().map(|part| part.renamed(rename)).collect())
            }
        }
    }
}

impl Form {
    pub fn of(self, parts: impl IntoIterator<Item = Term>) -> Term {
        let parts = parts.into_iter().collect();
        Term {
            form: self,
            parts,
            computed_at: 0,
        }
    }

    pub fn leaf(self) -> Term {
        self.of([])
    }

    pub fn is_data(&self) -> bool {
        matches!(self, Form::Tuple | Form::Tag(_) | Form::Cons)
    }

    pub fn binders(&self) -> Vec<String> {
        match self {
            Form::Fun(parameter) => parameter.names(),
            Form::Let(patterns) | Form::LetRec(patterns) => {
                patterns.iter().flat_map(Pattern::names).collect()
            }
            _ => vec![],
        }
    }

    pub fn binds_over(&self, part: usize) -> bool {
        match self {
            Form::Fun(_) | Form::LetRec(_) => true,
            Form::Let(patterns) => part == patterns.len(),
            _ => false,
        }
    }

    pub fn renamed(&self, rename: &impl Fn(&str) -> String) -> Form {
        let all = |patterns: &[Pattern]| patterns.iter().map(|p| p.renamed(rename)).collect();
        match self {
            Form::Fun(parameter) => Form::Fun(parameter.renamed(rename)),
            Form::Let(patterns) => Form::Let(all(patterns)),
            Form::LetRec(patterns) => Form::LetRec(all(patterns)),
            other => other.clone(),
        }
    }
}

pub fn apply(function: Term, argument: Term) -> Term {
    Form::Apply.of([function, argument])
}

pub fn variable(name: &str) -> Term {
    Form::Variable(name.to_owned()).leaf()
}

/// A name that no program can write, and that has not been handed out before.
pub fn fresh(like: &str) -> String {
    use std::sync::atomic::{AtomicUsize, Ordering};
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    format!(
        "{}#{}",
        as_written(like),
        COUNT.fetch_add(1, Ordering::Relaxed)
    )
}

pub fn as_written(name: &str) -> &str {
    name.split('#').next().unwrap()
}

impl Term {
    /// The variables that some binder around this term binds.
    pub fn variables(&self) -> BTreeSet<String> {
        if let Form::Variable(name) = &self.form {
            return [name.clone()].into();
        }
        let bound = self.form.binders();
        let mut found = BTreeSet::new();
        for (index, part) in self.parts.iter().enumerate() {
            let escapes = |name: &String| !(self.form.binds_over(index) && bound.contains(name));
            found.extend(part.variables().into_iter().filter(escapes));
        }
        found
    }

    /// Simultaneous. Every binder on the way gets a fresh name, so none can capture.
    pub fn substitute(&self, bindings: &Bindings) -> Term {
        if let Form::Variable(name) = &self.form {
            let bound = bindings.iter().rev().find(|(other, _)| other == name);
            return bound.map_or(self, |(_, term)| term).clone();
        }
        if self.parts.is_empty() {
            return self.clone();
        }
        let binders = self.form.binders();
        let new: Vec<String> = binders.iter().map(|name| fresh(name)).collect();
        let rename = |name: &str| new[binders.iter().position(|old| old == name).unwrap()].clone();
        let parts = self.parts.iter().enumerate().map(|(index, part)| {
            if !self.form.binds_over(index) {
                return part.substitute(bindings);
            }
            let renamed = binders
                .iter()
                .map(|old| (old.clone(), variable(&rename(old))));
            part.substitute(&bindings.iter().cloned().chain(renamed).collect())
        });
        self.form.renamed(&rename).of(parts)
    }

    pub fn part_at(&mut self, path: &[usize]) -> &mut Term {
        path.iter()
            .fold(self, |term, &index| &mut term.parts[index])
    }

    /// This term and all that are in it, outer before inner.
    pub fn subterms(&self) -> Vec<&Term> {
        let inner = self.parts.iter().flat_map(Term::subterms);
        std::iter::once(self).chain(inner).collect()
    }
}
