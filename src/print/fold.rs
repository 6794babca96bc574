//! Shows a function that the program named with `let` by that name.
//!
//! Terms are compared by a hash that is the same for α-equivalent terms. A name bound by an earlier
//! `let` takes the hash of its value, so nothing is ever expanded.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use crate::syntax::{BinderId, Form, Name, Pattern, Program, TermId, Tree, deeper};

/// The closed functions that a program names. Of several equal ones, the first whose binders are
/// spelled the same gives the name, or else the first.
#[derive(Clone, Debug, Default)]
pub struct Folds {
    /// By hash and spelling, and by hash alone.
    names: FxHashMap<(u64, Option<u64>), Name>,
}

impl Folds {
    pub fn of(program: &Program) -> Self {
        let mut folds = Self::default();
        let mut survey = Survey::new(&program.tree);
        survey.defined = program
            .equations
            .iter()
            .map(|equation| equation.name)
            .collect();
        survey.substitutes = true;
        let equations = program.equations.iter().map(|equation| equation.term);
        for root in program
            .terms
            .iter()
            .copied()
            .chain(program.declarations)
            .chain(equations)
        {
            survey.walk(root, |_, _| {});
        }
        for (binder, function) in survey.named_functions {
            for spelling in [Some(function.spelling), None] {
                let name = folds.names.entry((function.hash, spelling));
                name.or_insert_with(|| program.tree.binder(binder).name.clone());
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
        let mut survey = Survey::new(tree);
        survey.keep = keep.iter().copied().collect();
        let mut found = FxHashMap::default();
        survey.walk(root, |term, summary| {
            if let Some(name) = self.name_of(summary).filter(|_| !summary.kept) {
                found.insert(term, name);
            }
        });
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
                    binder.map_or_else(|| Form::Defined(name.clone()), Form::Variable),
                ));
                continue;
            }
            for (binder, value) in simple_bindings(tree, term) {
                if found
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
            tree.set(term, form, &[], tree.span(term));
        }
    }

    /// What a result is known as, such as `True` or `Church numeral 6`.
    pub fn label(&self, tree: &Tree, root: TermId) -> Option<String> {
        let name = match tree.form(root) {
            Form::Fun(_) if !self.names.is_empty() => {
                self.name_of(Survey::new(tree).walk(root, |_, _| {}))
            }
            _ => None,
        };
        match (name, church_numeral(tree, root)) {
            (Some(name), Some(number)) => Some(format!("{name}, Church numeral {number}")),
            (Some(name), None) => Some(name.to_string()),
            (None, number) => number.map(|number| format!("Church numeral {number}")),
        }
    }

    fn name_of(&self, summary: Summary) -> Option<&Name> {
        let spelled = |spelling| self.names.get(&(summary.hash, spelling));
        let name = spelled(Some(summary.spelling)).or_else(|| spelled(None));
        name.filter(|_| summary.is_function && summary.is_closed())
    }
}

/// The `n` of `λf. λx. fⁿ x`.
fn church_numeral(tree: &Tree, term: TermId) -> Option<usize> {
    let function = |term: TermId| match tree.form(term) {
        Form::Fun(parameter) => Some((parameter.bare(), tree.parts(term)[0])),
        _ => None,
    };
    let is_use = |term: TermId, parameter: &Pattern| matches!(tree.form(term), Form::Variable(binder) if *parameter == Pattern::Name(*binder));
    let (successor, inner) = function(term)?;
    let (zero, mut body) = function(inner)?;
    let mut number = 0;
    while *tree.form(body) == Form::Apply && is_use(tree.parts(body)[0], successor) {
        number += 1;
        body = tree.parts(body)[1];
    }
    (is_use(body, zero) && !matches!(successor, Pattern::Tuple(_))).then_some(number)
}

/// The `name = value` bindings of a `let`.
fn simple_bindings(tree: &Tree, term: TermId) -> impl Iterator<Item = (BinderId, TermId)> {
    let patterns = match tree.form(term) {
        Form::Let(patterns) => patterns.as_slice(),
        _ => &[],
    };
    patterns
        .iter()
        .zip(tree.parts(term))
        .filter_map(|(pattern, &value)| match pattern.bare() {
            Pattern::Name(binder) => Some((*binder, value)),
            _ => None,
        })
}

#[derive(Clone, Copy)]
struct Summary {
    hash: u64,
    /// A hash of the names of its binders.
    spelling: u64,
    /// How many binders further out its variables reach.
    reach: usize,
    is_function: bool,
    kept: bool,
}

impl Summary {
    fn is_closed(self) -> bool {
        self.reach == 0
    }
}

enum Visit {
    Start(TermId),
    /// The parts before the scope of the node's binders are done.
    Bind(TermId),
    /// All parts are done, and this many binders were around the node.
    Finish(TermId, usize),
}

/// Hashes every subterm, with each variable as the distance to its binder.
struct Survey<'tree> {
    tree: &'tree Tree,
    keep: FxHashSet<TermId>,
    /// Binders whose uses are read back as names.
    defined: FxHashSet<BinderId>,
    /// Whether a use of a `let`-bound name stands for its closed value.
    substitutes: bool,
    values: FxHashMap<BinderId, Summary>,
    named_functions: Vec<(BinderId, Summary)>,
    depths: FxHashMap<BinderId, usize>,
    depth: usize,
    /// Of the parts whose parents are not finished.
    summaries: Vec<Summary>,
}

impl<'tree> Survey<'tree> {
    fn new(tree: &'tree Tree) -> Self {
        Self {
            tree,
            keep: FxHashSet::default(),
            defined: FxHashSet::default(),
            substitutes: false,
            values: FxHashMap::default(),
            named_functions: Vec::new(),
            depths: FxHashMap::default(),
            depth: 0,
            summaries: Vec::new(),
        }
    }

    fn walk(&mut self, root: TermId, mut found: impl FnMut(TermId, Summary)) -> Summary {
        let mut pending = vec![Visit::Start(root)];
        let mut last = Summary {
            hash: 0,
            spelling: 0,
            reach: 0,
            is_function: false,
            kept: false,
        };
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Start(term) => {
                    pending.push(Visit::Finish(term, self.depth));
                    let (form, parts) = (self.tree.form(term), self.parts(term));
                    for (index, &part) in parts.iter().enumerate().rev() {
                        pending.push(Visit::Start(part));
                        if form.binds_over(index) && (index == 0 || !form.binds_over(index - 1)) {
                            pending.push(Visit::Bind(term));
                        }
                    }
                }
                Visit::Bind(term) => self.bind(term),
                Visit::Finish(term, depth) => {
                    last = self.finish(term, depth);
                    found(term, last);
                    self.summaries.push(last);
                }
            }
        }
        self.summaries.clear();
        last
    }

    fn parts(&self, term: TermId) -> &'tree [TermId] {
        match self.tree.form(term) {
            Form::Defined(_) => &[],
            _ => self.tree.parts(term),
        }
    }

    fn bind(&mut self, term: TermId) {
        let form = self.tree.form(term);
        form.patterns()
            .iter()
            .for_each(|pattern| self.bind_pattern(pattern));
        let (Form::Let(patterns), true) = (form, self.substitutes) else {
            return;
        };
        let values = &self.summaries[self.summaries.len() - patterns.len()..];
        for (pattern, &value) in patterns.iter().zip(values) {
            if let (Pattern::Name(binder), true) = (pattern.bare(), value.is_closed()) {
                self.values.insert(*binder, value);
                if value.is_function {
                    self.named_functions.push((*binder, value));
                }
            }
        }
    }

    /// `_` counts as a binder that is never used.
    fn bind_pattern(&mut self, pattern: &Pattern) {
        match pattern.bare() {
            Pattern::Tuple(parts) => {
                deeper(|| parts.iter().for_each(|part| self.bind_pattern(part)))
            }
            single => {
                if let Pattern::Name(binder) = single {
                    self.depths.insert(*binder, self.depth);
                }
                self.depth += 1;
            }
        }
    }

    fn finish(&mut self, term: TermId, depth: usize) -> Summary {
        let form = self.tree.form(term);
        let bound_here = std::mem::replace(&mut self.depth, depth) - depth;
        let mut hasher = DefaultHasher::new();
        let mut reach = 0;
        match form {
            Form::Variable(binder) => match (self.values.get(binder), self.depths.get(binder)) {
                (Some(&value), _) => return value,
                _ if self.defined.contains(binder) => {
                    self.tree.binder(*binder).name.hash(&mut hasher)
                }
                (_, bound_at) => {
                    reach = bound_at.map_or(usize::MAX, |&bound_at| depth.saturating_sub(bound_at));
                    reach.hash(&mut hasher);
                }
            },
            Form::Free(_) | Form::Closure(_) | Form::Elided => reach = usize::MAX,
            Form::Defined(name) | Form::Location(name) => name.hash(&mut hasher),
            _ => hash_form(form, &mut hasher),
        }
        let mut spelling = FxHasher::default();
        for binder in form.binders() {
            self.tree.binder(binder).name.hash(&mut spelling);
        }
        let mut kept = self.keep.contains(&term);
        let first_part = self.summaries.len() - self.parts(term).len();
        for (index, part) in self.summaries.drain(first_part..).enumerate() {
            part.hash.hash(&mut hasher);
            part.spelling.hash(&mut spelling);
            kept |= part.kept;
            let bound = if form.binds_over(index) {
                bound_here
            } else {
                0
            };
            reach = reach.max(part.reach.saturating_sub(bound));
        }
        Summary {
            hash: hasher.finish(),
            spelling: spelling.finish(),
            reach,
            is_function: matches!(form, Form::Fun(_)),
            kept,
        }
    }
}

fn hash_form(form: &Form, hasher: &mut DefaultHasher) {
    std::mem::discriminant(form).hash(hasher);
    match form {
        Form::Integer(value) => value.hash(hasher),
        Form::Boolean(value) => value.hash(hasher),
        Form::Binary(operator) => operator.hash(hasher),
        Form::Unary(operator) => operator.hash(hasher),
        Form::Project(index) | Form::Tag(index) => index.hash(hasher),
        _ => form
            .patterns()
            .iter()
            .for_each(|pattern| hash_pattern(pattern, hasher)),
    }
}

fn hash_pattern(pattern: &Pattern, hasher: &mut DefaultHasher) {
    match pattern.bare() {
        Pattern::Tuple(parts) => {
            Some(parts.len()).hash(hasher);
            deeper(|| parts.iter().for_each(|part| hash_pattern(part, hasher)));
        }
        _ => None::<usize>.hash(hasher),
    }
}
