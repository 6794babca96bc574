//! Which steps are calls of a function that the program names. A `let` name is gone by the time
//! of the call, so a call is known by the `fun` that is applied, or by where it is written.

use unicode_normalization::UnicodeNormalization;

use super::breakpoints::choices;
use crate::{
    language::Program,
    machine::{Naming, Step, namings},
    syntax::{BinderId, Form, Nature, Rule, Strategy, TermId},
};

/// A mark for each node of the program.
#[derive(Debug)]
pub struct Calls(Vec<Mark>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Other,
    /// The `fun` that a `let` gives the name, or an application of the name.
    Named,
    /// The `fun` that an equation or a `letrec` gives the name.
    Defined,
}

impl Calls {
    /// `None` if the binders name no function and are never applied.
    pub fn of(program: &Program, binders: &[BinderId]) -> Option<Self> {
        let tree = &program.tree;
        let is_named = |binder: &BinderId| binders.binary_search(binder).is_ok();
        let mut marks = vec![Mark::Other; tree.term_count()];
        let mut is_function = false;
        for naming in namings(program).filter(|naming| is_named(&naming.binder)) {
            is_function |= may_be_function(program, naming.term);
            if tree.form(naming.term).facts().nature == Nature::Function {
                marks[naming.term.index()] = if naming.is_defined {
                    Mark::Defined
                } else {
                    Mark::Named
                };
            }
        }
        for term in tree.every_term() {
            if let (Form::Apply | Form::Call, &[function, ..]) = (tree.form(term), tree.parts(term))
                && matches!(tree.form(function), Form::Variable(binder) if is_named(binder))
            {
                marks[term.index()] = Mark::Named;
                is_function = true;
            }
        }
        is_function.then_some(Self(marks))
    }

    pub fn include(&self, step: &Step) -> bool {
        let is_marked = |term: TermId| self.0[term.index()] != Mark::Other;
        step.function
            .is_some_and(|function| is_marked(function) || is_marked(step.source))
    }

    /// With sharing in the term, a defined function is called in one step and bound in later ones.
    pub fn was_called_already(&self, step: &Step, strategy: Strategy) -> bool {
        strategy.shares_in_term()
            && step.rule != Rule::Call
            && step
                .function
                .is_some_and(|function| self.0[function.index()] == Mark::Defined)
    }
}

fn may_be_function(program: &Program, term: TermId) -> bool {
    let form = program.tree.form(term);
    !form.is_data()
        && !matches!(
            form,
            Form::Literal(_) | Form::Binary(_) | Form::Unary(_) | Form::Ref
        )
}

/// In order.
pub fn binders_called(program: &Program, name: &str) -> Vec<BinderId> {
    let (tree, name) = (&program.tree, name.nfc().collect::<String>());
    tree.every_binder()
        .filter(|&binder| *tree.binder(binder).name == *name)
        .collect()
}

/// The names that `break call` is most likely to be given, without repeats.
pub fn function_names(program: &Program) -> Vec<&str> {
    let is_primitive =
        |naming: &Naming| matches!(program.tree.form(naming.term), Form::Primitive(_));
    let functions = namings(program)
        .filter(|naming| may_be_function(program, naming.term) && !is_primitive(naming));
    let mut names: Vec<&str> = functions
        .map(|naming| &*program.tree.binder(naming.binder).name)
        .collect();
    names.sort_unstable();
    names.dedup();
    names
}

pub fn no_function(program: &Program, name: &str) -> String {
    format!(
        "the program names no function `{name}`{}",
        choices(&function_names(program))
    )
}
