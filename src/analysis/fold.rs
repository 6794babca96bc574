//! Shows a function that the program named with `let` by that name.
//!
//! Terms are compared by their fingerprints. A name bound by an earlier `let` takes that of its
//! value, so nothing is ever expanded. A name is used only where it can mean nothing else.

use std::{
    borrow::Cow,
    hash::{Hash, Hasher},
};

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use crate::{
    language::Program,
    machine::Snapshot,
    syntax::{
        BinderId, Form, Name, NumberedName, Serial, TermId, Tree, Visit, Walk,
        alpha::{Fingerprint, Summary, Survey},
        parts::{Apply, Fun},
    },
};

/// The closed functions that a program names. Of several equal ones, the first whose binders are
/// spelled the same gives the name, or else the first.
#[derive(Clone, Debug, Default)]
pub struct Folds {
    /// By fingerprint and spelling, and by fingerprint alone.
    names: FxHashMap<(Fingerprint, Option<u64>), Name>,
    /// Those of the names that the program also binds to something else, such as a parameter.
    rebound: FxHashSet<Name>,
}

/// What is known of a subterm.
#[derive(Clone, Copy)]
struct Known {
    summary: Summary,
    /// A hash of the names of its binders.
    spelling: u64,
    is_function: bool,
    is_kept: bool,
}

/// A survey that also tells equivalent terms apart by their spelling.
struct Reader<'tree> {
    tree: &'tree Tree,
    survey: Survey<'tree>,
    keep: &'tree [TermId],
    /// The closed values of the `let`s around.
    values: FxHashMap<BinderId, Known>,
    /// Of the parts whose parents have not been left.
    parts: Vec<Known>,
}

impl Folds {
    pub fn of(program: &Program) -> Self {
        let (tree, mut functions) = (&program.tree, Vec::new());
        let mut reader = Reader::new(tree, &[]);
        for equation in &program.equations {
            let name = Summary::of_name(&tree.binder(equation.name).name);
            reader.survey.stand_ins.insert(equation.name, name);
        }
        let roots = program.terms.iter().copied().chain(program.declarations);
        let roots = roots.chain(program.equations.iter().map(|equation| equation.term));
        for visit in roots.flat_map(|root| Walk::of(root).over(tree)) {
            reader.follow(visit);
            let Visit::Bind(term) = visit else {
                continue;
            };
            let Form::Let(patterns) = tree.form(term) else {
                continue;
            };
            let values = &reader.parts[reader.parts.len() - patterns.len()..];
            for (pattern, &value) in patterns.iter().zip(values) {
                let Some(binder) = pattern.name().filter(|_| value.summary.is_closed()) else {
                    continue;
                };
                reader.values.insert(binder, value);
                reader.survey.stand_ins.insert(binder, value.summary);
                functions.extend(value.is_function.then_some((binder, value)));
            }
        }
        Self::naming(program, &functions)
    }

    /// Leaves out each name that a run can show for something else at any step: another function,
    /// a definition, a free variable or a location.
    fn naming(program: &Program, functions: &[(BinderId, Known)]) -> Self {
        let (tree, mut folds) = (&program.tree, Self::default());
        let name_of = |binder: BinderId| &tree.binder(binder).name;
        let forms = tree.every_term().map(|term| tree.form(term));
        let defined = forms
            .filter(|form| matches!(form, Form::LetRec(_)))
            .flat_map(Form::binders);
        let defined = defined.chain(program.equations.iter().map(|equation| equation.name));
        let mut ambiguous: FxHashSet<&Name> =
            defined.map(name_of).chain(tree.free_names()).collect();
        ambiguous.extend(program.locations.iter().map(|location| &location.name));
        let mut meanings = FxHashMap::default();
        for &(binder, Known { summary, .. }) in functions {
            if *meanings
                .entry(name_of(binder))
                .or_insert(summary.fingerprint)
                != summary.fingerprint
            {
                ambiguous.insert(name_of(binder));
            }
        }
        for (binder, value) in functions
            .iter()
            .filter(|(binder, _)| !ambiguous.contains(name_of(*binder)))
        {
            for spelling in [Some(value.spelling), None] {
                let name = folds.names.entry((value.summary.fingerprint, spelling));
                name.or_insert_with(|| name_of(*binder).clone());
            }
        }
        let own: FxHashSet<BinderId> = functions.iter().map(|&(binder, _)| binder).collect();
        // A declaration is copied for each term of the file, so a binder in no term does not count.
        let terms = program.roots().flat_map(|root| tree.subterms(root));
        let others = terms
            .flat_map(|term| tree.form(term).binders())
            .filter(|binder| !own.contains(binder));
        folds.rebound = others
            .map(name_of)
            .filter(|name| meanings.contains_key(name))
            .cloned()
            .collect();
        folds
    }

    /// Without the names that mean something else in this state.
    pub fn within(&self, state: &Snapshot) -> Cow<'_, Self> {
        let tree = &state.tree;
        if self.names.is_empty() {
            return Cow::Borrowed(self);
        }
        let mut taken: FxHashSet<&Name> = FxHashSet::default();
        let mut outer: FxHashSet<BinderId> = tree.every_binder().collect();
        for form in tree.every_term().map(|term| tree.form(term)) {
            for binder in form.binders() {
                outer.remove(&binder);
            }
            // In the environment view, these are variables.
            let variables = if let Form::Closure(names) = form {
                &names[..]
            } else if let Form::Free(name) = form {
                std::slice::from_ref(name)
            } else {
                taken.extend(form.outer_name());
                &[]
            };
            taken.extend(variables.iter().filter(|name| self.rebound.contains(*name)));
        }
        taken.extend(outer.into_iter().map(|binder| &tree.binder(binder).name));
        let bound = state
            .environment
            .iter()
            .map(|bound| (&bound.name, bound.term));
        let cells = state.cells.iter().map(|cell| (cell.name.text(), cell.term));
        for (name, term) in bound.chain(cells) {
            if self.rebound.contains(name) && self.name_of(tree, term) != Some(name) {
                taken.insert(name);
            }
        }
        let mut folds = Cow::Borrowed(self);
        if self.names.values().any(|name| taken.contains(name)) {
            folds.to_mut().names.retain(|_, name| !taken.contains(name));
        }
        folds
    }

    /// Turns each subterm that equals a named function into that name, unless it is or contains a
    /// node in `keep`, is the value in the `let` that names it, or is under another binder of the name.
    pub fn apply(&self, tree: &mut Tree, root: TermId, keep: &[TermId]) {
        if self.names.is_empty() {
            return;
        }
        let found = self.find(tree, root, keep);
        // Outermost first, and no deeper, since a node inside may be shared with one that stays.
        let (mut pending, mut folded) = (vec![root], Vec::new());
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            match found.get(&term) {
                // Under the `let` itself, a defined name would make the binder take a prime.
                Some(&(_, Some(binder))) => folded.push((term, Form::Variable(binder))),
                Some(&(name, None)) => {
                    folded.push((term, Form::Defined(NumberedName::new(name, Serial::FIRST))));
                }
                None => pending.extend(tree.parts(term)),
            }
        }
        for (term, form) in folded {
            tree.set(term, form, &[]);
        }
    }

    /// What a result is known as, such as `True` or `Church numeral 6`.
    pub fn label(&self, tree: &Tree, root: TermId) -> Option<String> {
        match (self.name_of(tree, root), church_numeral(tree, root)) {
            (Some(name), Some(number)) => Some(format!("{name}, Church numeral {number}")),
            (Some(name), None) => Some(name.to_string()),
            (None, number) => number.map(|number| format!("Church numeral {number}")),
        }
    }

    fn name_of(&self, tree: &Tree, root: TermId) -> Option<&Name> {
        let may_be_named = matches!(tree.form(root), Form::Fun(_)) && !self.names.is_empty();
        let mut found = may_be_named.then(|| self.find(tree, root, &[]))?;
        Some(found.remove(&root)?.0)
    }

    /// The subterms that can be shown by a name, each with the `let` around it that gives the name.
    fn find(
        &self,
        tree: &Tree,
        root: TermId,
        keep: &[TermId],
    ) -> FxHashMap<TermId, (&Name, Option<BinderId>)> {
        let (mut reader, mut found) = (Reader::new(tree, keep), FxHashMap::default());
        let mut scopes: FxHashMap<&Name, Vec<BinderId>> = FxHashMap::default();
        let mut naming = FxHashSet::default();
        for visit in Walk::of(root).over(tree) {
            match (visit, reader.follow(visit)) {
                (Visit::Bind(term), _) => {
                    for binder in tree.form(term).binders() {
                        scopes
                            .entry(&tree.binder(binder).name)
                            .or_default()
                            .push(binder);
                    }
                    for (binder, value) in tree.named_bindings(term) {
                        let is_own = |&(name, _): &(&Name, _)| *name == tree.binder(binder).name;
                        if found.get(&value).is_some_and(is_own) {
                            found.remove(&value);
                            naming.insert(binder);
                        }
                    }
                }
                (Visit::Leave(term), Some(known)) => {
                    for binder in tree.form(term).binders() {
                        scopes.entry(&tree.binder(binder).name).or_default().pop();
                    }
                    let Some(name) = self.name_for(known) else {
                        continue;
                    };
                    let binder = scopes.get(name).and_then(|binders| binders.last().copied());
                    if binder.is_none_or(|binder| naming.contains(&binder)) {
                        found.insert(term, (name, binder));
                    }
                }
                (Visit::Enter(_) | Visit::Leave(_), _) => {}
            }
        }
        found
    }

    fn name_for(&self, known: Known) -> Option<&Name> {
        (known.is_function && known.summary.is_closed() && !known.is_kept).then_some(())?;
        let spelled = |spelling| self.names.get(&(known.summary.fingerprint, spelling));
        spelled(Some(known.spelling)).or_else(|| spelled(None))
    }
}

impl<'tree> Reader<'tree> {
    fn new(tree: &'tree Tree, keep: &'tree [TermId]) -> Self {
        Self {
            tree,
            survey: Survey::new(tree),
            keep,
            values: FxHashMap::default(),
            parts: Vec::new(),
        }
    }

    /// Gives what is known of a term when it is left.
    fn follow(&mut self, visit: Visit) -> Option<Known> {
        self.survey.follow(visit);
        let Visit::Leave(term) = visit else {
            return None;
        };
        let (form, mut spelling) = (self.tree.form(term), FxHasher::default());
        let mut is_kept = self.keep.contains(&term);
        for binder in form.binders() {
            self.tree.binder(binder).name.hash(&mut spelling);
        }
        for part in self
            .parts
            .drain(self.parts.len() - self.tree.parts(term).len()..)
        {
            if form.outer_name().is_none() {
                part.spelling.hash(&mut spelling);
            }
            is_kept |= part.is_kept;
        }
        let known = if let Form::Variable(binder) = form
            && let Some(&value) = self.values.get(binder)
        {
            value
        } else {
            Known {
                summary: self.survey.latest(1)[0],
                spelling: spelling.finish(),
                is_function: matches!(form, Form::Fun(_)),
                is_kept,
            }
        };
        self.parts.push(known);
        Some(known)
    }
}

/// The `n` of `λf. λx. fⁿ x`.
fn church_numeral(tree: &Tree, term: TermId) -> Option<usize> {
    let function = |term: TermId| {
        let Form::Fun(parameter) = tree.form(term) else {
            return None;
        };
        let Fun { body } = tree.view(term);
        parameter
            .parts()
            .is_none()
            .then(|| (parameter.name().map(Form::Variable), body))
    };
    let (successor, inner) = function(term)?;
    let (zero, mut body) = function(inner)?;
    let mut number = 0;
    while *tree.form(body) == Form::Apply
        && let Apply { function, argument } = tree.view(body)
        && Some(tree.form(function)) == successor.as_ref()
    {
        (number, body) = (number + 1, argument);
    }
    (Some(tree.form(body)) == zero.as_ref()).then_some(number)
}
