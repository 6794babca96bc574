//! Two trees of a full language can print alike: a call whose function was put in by substitution
//! reads back as one call. So a state is made like its text before it is compared with one.

use crate::language::Program;
use crate::syntax::{
    BinaryOperator, Constructor, Form, Head, Literal, Matching, Nature, Pattern, Primitive, Span,
    TermId, Test, Tree,
};

/// What Haskell says when no clause fits.
pub const NO_MATCH: &str = "Non-exhaustive patterns";

impl Program {
    /// Gives each node of the tree the form that its text would be read as.
    pub fn read_as_printed(&self, tree: &mut Tree) {
        let all = tree
            .every_term()
            .filter(|_| !self.dialect.facts().is_calculus);
        for term in all {
            let is_function = |&value: &TermId| tree.form(value).facts().nature == Nature::Function;
            match (tree.form(term), tree.parts(term)) {
                (Form::Call, _) => self.join_call(tree, term),
                (Form::LetRec(_), _) => tree.join_definitions(term),
                (Form::Match(_), _) if self.dialect.facts().is_by_need => {
                    spell_out_match(tree, term)
                }
                (Form::Let(patterns), [values @ .., _])
                    if values.iter().all(is_function)
                        && patterns.iter().all(|it| it.name().is_some()) =>
                {
                    *tree.form_mut(term) = Form::LetRec(patterns.clone());
                }
                _ => {}
            }
        }
    }

    fn join_call(&self, tree: &mut Tree, call: TermId) {
        let mut parts = tree.parts(call).to_vec();
        while *tree.form(parts[0]) == Form::Call {
            parts.splice(..1, tree.parts(parts[0]).iter().copied());
        }
        let is_named = |operator: &BinaryOperator| {
            tree.name(parts[0])
                .is_some_and(|name| **name == *self.language.operator(*operator))
        };
        if let Form::Primitive(Primitive::Build(head, width)) = *tree.form(parts[0])
            && parts.len() == width as usize + 1
        {
            let constructor = match head {
                Head::Cons => Constructor::Cons,
                Head::Tuple => Constructor::Tuple,
                Head::Declared(number) => {
                    Constructor::Declared(self.toplevel.variants[number as usize].clone())
                }
            };
            return tree.set(call, Form::Construct(constructor), &parts[1..]);
        }
        match [BinaryOperator::AndAlso, BinaryOperator::OrElse]
            .into_iter()
            .find(is_named)
        {
            Some(operator) if parts.len() == 3 => {
                tree.set(call, Form::Binary(operator), &parts[1..])
            }
            _ if parts.len() > tree.parts(call).len() => tree.set(call, Form::Call, &parts),
            _ => {}
        }
    }
}

/// Haskell has no text for a match with no arms or several subjects, nor for a comprehension that
/// more items follow.
fn spell_out_match(tree: &mut Tree, term: TermId) {
    let (form, parts) = (tree.form(term).clone(), tree.parts(term).to_vec());
    let (subjects, arms) = (&parts[..parts.len() - 1], parts[parts.len() - 1]);
    let is_hidden_rest = |tree: &Tree, later: TermId| matches!(tree.form(later), Form::Variable(it) if tree.binder(*it).span == Span::default());
    match (&form, subjects) {
        _ if !matches!(tree.form(arms), Form::Function { .. }) => {}
        _ if tree.parts(arms).is_empty() => {
            let end = tree.make(Form::NIL, &[]);
            let message = NO_MATCH.chars().rev().fold(end, |rest, letter| {
                let letter = tree.make(Form::Literal(Literal::Character(letter)), &[]);
                tree.make(Form::CONS, &[letter, rest])
            });
            let error = tree.make(Form::Free("error".into()), &[]);
            tree.set(term, Form::Call, &[error, message]);
        }
        (Form::Match(Matching::Draw | Matching::Sift), &[subject, later])
            if *tree.form(later) != Form::NIL && !is_hidden_rest(tree, later) =>
        {
            let end = tree.make(Form::NIL, &[]);
            let call = [
                tree.make(Form::Free("++".into()), &[]),
                tree.make(form, &[subject, end, arms]),
                later,
            ];
            tree.set(term, Form::Call, &call);
        }
        (Form::Match(Matching::Case), [_, _, ..]) => {
            for clause in tree.parts(arms).to_vec() {
                if let Form::Clause { patterns, .. } = tree.form_mut(clause)
                    && patterns.len() >= subjects.len()
                {
                    let parts = patterns.drain(..subjects.len()).collect();
                    patterns.insert(
                        0,
                        Pattern::Test(Test::Construct(Constructor::Tuple), parts, Span::default()),
                    );
                }
            }
            let tuple = tree.make(Form::TUPLE, subjects);
            tree.set(term, form, &[tuple, arms]);
        }
        _ => {}
    }
}
