//! Shows a function that the program named with `let` by that name.
//!
//! Terms are compared by their fingerprints. A name bound by an earlier `let` takes that of its
//! value, so nothing is ever expanded.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use crate::{
    language::Program,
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
        let (tree, mut folds) = (&program.tree, Self::default());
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
                for spelling in [Some(value.spelling), None]
                    .into_iter()
                    .filter(|_| value.is_function)
                {
                    let name = folds.names.entry((value.summary.fingerprint, spelling));
                    name.or_insert_with(|| tree.binder(binder).name.clone());
                }
            }
        }
        folds
    }

    /// Turns each subterm that equals a named function into that name, unless it is or contains a
    /// node in `keep`, or is the value in the `let` that names it.
    pub fn apply(&self, tree: &mut Tree, root: TermId, keep: &[TermId]) {
        if self.names.is_empty() {
            return;
        }
        let mut found = self.find(tree, root, keep);
        // Outermost first, and no deeper, since a node inside may be shared with one that stays.
        let (mut pending, mut folded) = (vec![root], Vec::new());
        let mut seen = FxHashSet::default();
        let mut still_bound: FxHashMap<&str, BinderId> = FxHashMap::default();
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            if let Some(&name) = found.get(&term) {
                // Under the `let` itself, a defined name would make the binder take a prime.
                let binder = still_bound.get(&**name).copied();
                folded.push((
                    term,
                    binder.map_or_else(
                        || Form::Defined(NumberedName::new(name, Serial::FIRST)),
                        Form::Variable,
                    ),
                ));
                continue;
            }
            for (binder, value) in tree.named_bindings(term) {
                if matches!(tree.form(term), Form::Let(_))
                    && found
                        .get(&value)
                        .is_some_and(|&name| *name == tree.binder(binder).name)
                {
                    found.remove(&value);
                    still_bound.insert(&*tree.binder(binder).name, binder);
                }
            }
            pending.extend(tree.parts(term));
        }
        for (term, form) in folded {
            tree.set(term, form, &[]);
        }
    }

    /// What a result is known as, such as `True` or `Church numeral 6`.
    pub fn label(&self, tree: &Tree, root: TermId) -> Option<String> {
        let may_be_named = matches!(tree.form(root), Form::Fun(_)) && !self.names.is_empty();
        let name = may_be_named
            .then(|| self.find(tree, root, &[]).remove(&root))
            .flatten();
        match (name, church_numeral(tree, root)) {
            (Some(name), Some(number)) => Some(format!("{name}, Church numeral {number}")),
            (Some(name), None) => Some(name.to_string()),
            (None, number) => number.map(|number| format!("Church numeral {number}")),
        }
    }

    /// The subterms that equal a named function.
    fn find(&self, tree: &Tree, root: TermId, keep: &[TermId]) -> FxHashMap<TermId, &Name> {
        let (mut reader, mut found) = (Reader::new(tree, keep), FxHashMap::default());
        for visit in Walk::of(root).over(tree) {
            if let (Visit::Leave(term), Some(known)) = (visit, reader.follow(visit))
                && known.is_function
                && known.summary.is_closed()
                && !known.is_kept
            {
                let spelled = |spelling| self.names.get(&(known.summary.fingerprint, spelling));
                found.extend(
                    spelled(Some(known.spelling))
                        .or_else(|| spelled(None))
                        .map(|name| (term, name)),
                );
            }
        }
        found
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
