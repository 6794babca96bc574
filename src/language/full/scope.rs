//! The names that are in scope, and what each means.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{
    language::spelling::nearest,
    syntax::{
        BinaryOperator, BinderId, Diagnostic, Form, Name, Primitive, Span, TermId, Tree, quoted,
    },
};

/// Why a phrase cannot be run.
pub type Reason = Arc<Diagnostic>;

pub type Meaning = Result<BinderId, Reason>;

pub fn undefined<'a>(
    sort: &str,
    name: &str,
    span: Span,
    known: impl Iterator<Item = &'a Name>,
) -> Diagnostic {
    let mistake = Diagnostic::error(format!("the {sort} {} is not defined", quoted(name)))
        .at(span, "not defined above this");
    match nearest(name, known.map(|it| &**it)) {
        Some(near) => mistake.help(format!("did you mean {}?", quoted(near))),
        None => mistake,
    }
}

#[derive(Default)]
pub struct Visible {
    /// The innermost meaning is last.
    names: FxHashMap<Name, Vec<Meaning>>,
    /// The names in the order in which they came into scope.
    trail: Vec<Name>,
    pub primitives: FxHashMap<BinderId, Primitive>,
}

impl Visible {
    pub fn bind(&mut self, name: &Name, meaning: Meaning) {
        self.names.entry(name.clone()).or_default().push(meaning);
        self.trail.push(name.clone());
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Takes out of scope what came after the mark.
    pub fn restore(&mut self, mark: usize) {
        for name in self.trail.drain(mark..) {
            self.names.get_mut(&name).and_then(Vec::pop);
        }
    }

    pub fn bind_all(&mut self, tree: &Tree, term: TermId) {
        for binder in tree.form(term).binders() {
            self.bind(&tree.binder(binder).name, Ok(binder));
        }
    }

    /// With both its operands in place, `&&` is no call: it may never evaluate the second.
    pub fn join_connective(&self, tree: &mut Tree, term: TermId) {
        let (Form::Call, &[function, left, right]) = (tree.form(term), tree.parts(term)) else {
            return;
        };
        let operator = match (
            tree.form(function),
            tree.free_name(function).map(|name| &**name),
        ) {
            (_, Some("&&")) => BinaryOperator::AndAlso,
            (_, Some("||")) => BinaryOperator::OrElse,
            (Form::Variable(binder), _)
                if let Some(&Primitive::Operator(operator)) = self.primitives.get(binder) =>
            {
                operator
            }
            _ => return,
        };
        if operator.is_connective() {
            tree.set(term, Form::Binary(operator), &[left, right]);
            tree.set(function, Form::TUPLE, &[]);
        }
    }

    pub fn get(&self, name: &str) -> Option<&Meaning> {
        self.names.get(name)?.last()
    }

    pub fn all(&self) -> impl Iterator<Item = &Name> {
        self.trail.iter()
    }
}
