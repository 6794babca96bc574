//! Two trees of a full language can print alike: a call whose function was put in by substitution
//! reads back as one call. So a state is made like its text before it is compared with one.

use crate::language::Program;
use crate::syntax::{BinaryOperator, Form, Nature, TermId, Tree};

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
