//! Which steps are calls of a function that the program names. A `let` name is gone by the time
//! of the call, so a call is known by the `fun` that is applied, or by where it is written.

use unicode_normalization::UnicodeNormalization;

use crate::{
    machine::{Rule, Step},
    syntax::{BinderId, Form, Pattern, Program, Strategy, TermId},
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

/// A name that an equation, a `let` or a `letrec` binds.
struct Naming {
    binder: BinderId,
    term: TermId,
    mark: Mark,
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
            if let Form::Fun(_) = tree.form(naming.term) {
                marks[naming.term.index()] = naming.mark;
            }
        }
        for term in (0..tree.term_count() as u32).map(TermId) {
            if let (Form::Apply, &[function, _]) = (tree.form(term), tree.parts(term))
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
        matches!(strategy, Strategy::LazyTerm | Strategy::LazyCopy)
            && step.rule != Rule::Call
            && step
                .function
                .is_some_and(|function| self.0[function.index()] == Mark::Defined)
    }
}

fn may_be_function(program: &Program, term: TermId) -> bool {
    use Form::*;
    let form = program.tree.form(term);
    !matches!(
        form,
        Integer(_) | Boolean(_) | Nil | Binary(_) | Unary(_) | Tuple | Cons | Tag(_) | Ref
    )
}

fn namings(program: &Program) -> impl Iterator<Item = Naming> {
    let tree = &program.tree;
    let bindings_of = move |term: TermId| {
        let (patterns, mark) = match tree.form(term) {
            Form::Let(patterns) => (&patterns[..], Mark::Named),
            Form::LetRec(patterns) => (&patterns[..], Mark::Defined),
            _ => (&[][..], Mark::Other),
        };
        let bindings = patterns.iter().zip(tree.parts(term));
        bindings.filter_map(move |(pattern, &term)| match *pattern.bare() {
            Pattern::Name(binder) => Some(Naming { binder, term, mark }),
            _ => None,
        })
    };
    let equations = program.equations.iter();
    equations
        .map(|equation| Naming {
            binder: equation.name,
            term: equation.term,
            mark: Mark::Defined,
        })
        .chain(
            (0..tree.term_count() as u32)
                .map(TermId)
                .flat_map(bindings_of),
        )
}

/// In order.
pub fn binders_called(program: &Program, name: &str) -> Vec<BinderId> {
    let (tree, name) = (&program.tree, name.nfc().collect::<String>());
    let binders = (0..tree.binder_count() as u32).map(BinderId);
    binders
        .filter(|&binder| *tree.binder(binder).name == *name)
        .collect()
}

/// The names that `break call` is most likely to be given, without repeats.
pub fn function_names(program: &Program) -> Vec<&str> {
    let functions = namings(program).filter(|naming| may_be_function(program, naming.term));
    let mut names: Vec<&str> = functions
        .map(|naming| &*program.tree.binder(naming.binder).name)
        .collect();
    names.sort_unstable();
    names.dedup();
    names
}
