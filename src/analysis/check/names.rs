//! The names that a program defines, each of which a line may write in place of its definition.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    language::Program,
    machine::namings,
    syntax::{BinderId, Form, Name, Nature, TermId, Tree},
};

/// How far the size of a written term is followed into the definitions of its names.
const MOST_NODES: usize = 5_000;

pub struct Names {
    /// The program's.
    pub tree: Tree,
    by_name: FxHashMap<Name, Vec<TermId>>,
    by_binder: FxHashMap<BinderId, TermId>,
    /// Those that stay in a term, and so may be cells with no `where`.
    pub defined: FxHashSet<Name>,
    unfolds_functions: bool,
}

impl Names {
    pub fn of(program: &Program) -> Self {
        let (mut tree, facts) = (program.tree.clone(), program.dialect.facts());
        program.read_as_printed(&mut tree);
        let mut names = Self {
            tree,
            by_name: FxHashMap::default(),
            by_binder: FxHashMap::default(),
            defined: FxHashSet::default(),
            unfolds_functions: facts.is_calculus,
        };
        let declarations = program.declarations_in(program.terms.last().copied());
        let declared =
            FxHashSet::from_iter(declarations.flat_map(|it| program.tree.form(it).binders()));
        for naming in namings(program) {
            let name = &program.tree.binder(naming.binder).name;
            let is_function = program.tree.form(naming.term).facts().nature == Nature::Function;
            if (naming.is_defined
                || is_function
                || facts.is_pure
                || declared.contains(&naming.binder))
                && names.by_binder.insert(naming.binder, naming.term).is_none()
            {
                names
                    .by_name
                    .entry(name.clone())
                    .or_default()
                    .push(naming.term);
            }
            names
                .defined
                .extend(naming.is_defined.then(|| name.clone()));
        }
        names
    }

    /// What a node of `tree` may stand for, in `self.tree`. That is either this or a written one.
    pub fn meanings(&self, tree: &Tree, term: TermId) -> &[TermId] {
        let found = match (tree.form(term), std::ptr::eq(tree, &self.tree)) {
            (Form::Free(name), false) => self.by_name.get(name).map(Vec::as_slice),
            (Form::Variable(binder), true) => self.by_binder.get(binder).map(std::slice::from_ref),
            _ => None,
        };
        found.unwrap_or_default()
    }

    /// Whether each name of a written tree is a function's, or one of these. Any other may be a cell.
    pub fn are_functions_but(&self, written: &Tree, cells: &[(Name, TermId)]) -> bool {
        let is_function = |it: &TermId| self.tree.form(*it).facts().nature == Nature::Function;
        written.free_names().all(|name| {
            cells.iter().any(|(cell, _)| cell == name)
                || self
                    .by_name
                    .get(name)
                    .is_some_and(|all| all.iter().all(is_function))
        })
    }

    /// About how many nodes the names of a written tree could add to it.
    pub fn hidden_nodes(&self, written: &Tree) -> usize {
        let may_unfold = |it: &&TermId| {
            self.unfolds_functions || self.tree.form(**it).facts().nature != Nature::Function
        };
        let meanings = written
            .every_term()
            .flat_map(|it| self.meanings(written, it));
        let mut pending = Vec::from_iter(meanings.filter(may_unfold).map(|&it| (it, it)));
        let mut count = 0;
        while let Some((term, definition)) = pending.pop().filter(|_| count < MOST_NODES) {
            count += 1;
            pending.extend(self.tree.parts(term).iter().map(|&it| (it, definition)));
            // Earlier definitions only, or a recursive one would have no end.
            let earlier = self
                .meanings(&self.tree, term)
                .iter()
                .filter(may_unfold)
                .filter(|it| **it < definition);
            pending.extend(earlier.map(|&it| (it, it)));
        }
        count
    }
}
