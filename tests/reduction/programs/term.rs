//! The terms of a full language. A pattern is a term too. Only closed terms are ever substituted.

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub form: Form,
    pub parts: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Integer(i64),
    Character(char),
    Text(String),
    /// A variable, `_`, or a primitive function.
    Name(String),
    /// A defined name or a cell.
    Named(usize),
    Location(usize),
    /// A constructor. A tuple's is `,`, and a record's is `{}`.
    Data(String),
    /// An operator, a field such as `.a`, or an update such as `with a`.
    Operator(String),
    Apply,
    /// So many patterns, then perhaps a guard, and last the right side.
    Clause(usize),
    /// Its one clause.
    Fun,
    /// Clauses of one pattern each, which are also a function.
    Arms,
    /// The subject, its arms, and perhaps arms for exceptions.
    Match {
        is_from_left: bool,
    },
    /// The body and its arms.
    Try,
    /// The right sides, then a clause.
    Let,
    /// The functions, then the body.
    Define {
        names: Vec<String>,
        is_recursive: bool,
    },
    /// Perhaps with no `else`.
    If,
    Sequence,
    While,
    /// The bounds and a clause. It counts by this much.
    For(i64),
    Or,
    As,
    Range,
}

pub type Bindings = Vec<(String, Term)>;

impl Form {
    pub fn of(self, parts: impl IntoIterator<Item = Term>) -> Term {
        Term {
            form: self,
            parts: parts.into_iter().collect(),
        }
    }
}

pub fn data(constructor: &str, parts: impl IntoIterator<Item = Term>) -> Term {
    Form::Data(constructor.into()).of(parts)
}

pub fn name(text: &str) -> Term {
    Form::Name(text.into()).of([])
}

impl Term {
    pub fn is(&self, constructor: &str) -> bool {
        matches!(&self.form, Form::Data(own) if own == constructor)
    }

    pub fn last(&self) -> &Term {
        self.parts.last().unwrap()
    }

    fn pattern_names(&self) -> Vec<String> {
        match &self.form {
            Form::Name(name) => vec![name.clone()],
            _ => self.parts.iter().flat_map(Term::pattern_names).collect(),
        }
    }

    /// The names that this term binds in one of its parts.
    pub fn binders(&self, part: usize) -> Vec<String> {
        match &self.form {
            Form::Clause(count) => self.parts[..*count]
                .iter()
                .flat_map(Term::pattern_names)
                .collect(),
            Form::Define {
                names,
                is_recursive,
            } if *is_recursive || part == names.len() => names.clone(),
            _ => vec![],
        }
    }

    pub fn substitute(&self, bindings: &Bindings) -> Term {
        if let Form::Name(name) = &self.form {
            let bound = bindings.iter().rfind(|(other, _)| other == name);
            return bound.map_or(self, |(_, term)| term).clone();
        }
        let parts = self.parts.iter().enumerate().map(|(index, part)| {
            let hidden = self.binders(index);
            if hidden.is_empty() {
                return part.substitute(bindings);
            }
            let visible = bindings.iter().filter(|(name, _)| !hidden.contains(name));
            part.substitute(&visible.cloned().collect())
        });
        self.form.clone().of(parts)
    }
}
