//! α-equivalence: terms are the same if they differ only in the names of their binders and in
//! their annotations. `_` is a binder that is never used, and a name that the term does not bind
//! is just its text. `Comparison` decides it for two terms, and `Fingerprint` for many.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    mem::{Discriminant, discriminant},
};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    facts::Nature,
    form::Form,
    name::Name,
    pattern::{Pattern, Test},
    tree::{BinderId, TermId, Tree},
    walk::{Visit, Walk},
};

/// All that counts of a node, other than a bound variable, apart from its parts.
#[derive(PartialEq, Hash)]
enum Label<'tree> {
    Name(&'tree Name),
    /// With the test and the width of each of its patterns. A binder has neither.
    Binding(
        Discriminant<Form>,
        Vec<(Option<&'tree Test>, Option<usize>)>,
    ),
    Other(&'tree Form),
}

fn label(tree: &Tree, term: TermId) -> Label<'_> {
    let form = tree.form(term);
    if form.facts().binds() {
        let widths = subpatterns(form).map(|it| (it.test(), it.parts().map(<[_]>::len)));
        return Label::Binding(discriminant(form), widths.collect());
    }
    tree.name(term).map_or(Label::Other(form), Label::Name)
}

fn subpatterns(form: &Form) -> impl Iterator<Item = &Pattern> {
    form.patterns().iter().flat_map(Pattern::subpatterns)
}

/// The binders of a form, left to right, with `None` for each `_`.
fn slots(form: &Form) -> impl Iterator<Item = Option<BinderId>> {
    let whole = subpatterns(form).filter(|pattern| pattern.parts().is_none());
    whole.map(Pattern::name)
}

/// Two terms side by side. A caller that allows more than α does takes each pair from `next`,
/// settles those that it has a rule for, and leaves the others to `agree`.
pub struct Comparison<'tree> {
    left: &'tree Tree,
    right: &'tree Tree,
    /// For each binder on the right that has been passed, its counterpart.
    counterparts: FxHashMap<BinderId, Option<BinderId>>,
    bound_on_left: FxHashSet<BinderId>,
    pending: Vec<(TermId, TermId)>,
    /// Whether a `_` in a pattern on the left stands for any pattern.
    pub has_blanks: bool,
}

pub fn equivalent(left: (&Tree, TermId), right: (&Tree, TermId)) -> bool {
    let mut comparison = Comparison::new(left.0, right.0);
    comparison.expect(left.1, right.1);
    while let Some((left, right)) = comparison.next_pair() {
        if !comparison.agree(left, right) {
            return false;
        }
    }
    true
}

impl<'tree> Comparison<'tree> {
    pub fn new(left: &'tree Tree, right: &'tree Tree) -> Self {
        Self {
            left,
            right,
            counterparts: FxHashMap::default(),
            bound_on_left: FxHashSet::default(),
            pending: Vec::new(),
            has_blanks: false,
        }
    }

    /// Adds a pair of terms that must agree.
    pub fn expect(&mut self, left: TermId, right: TermId) {
        self.pending.push((left, right));
    }

    /// In the order of the text.
    pub fn next_pair(&mut self) -> Option<(TermId, TermId)> {
        self.pending.pop()
    }

    /// Whether the binder is one that the comparison has gone under, on the right.
    pub fn has_passed(&self, binder: BinderId) -> bool {
        self.counterparts.contains_key(&binder)
    }

    /// Whether two nodes agree, provided that their parts do. Those are expected next.
    pub fn agree(&mut self, left: TermId, right: TermId) -> bool {
        let (ours, theirs) = (self.left.form(left), self.right.form(right));
        match (ours, theirs) {
            (_, Form::Variable(binder))
                if let Some(counterpart) = self.counterparts.get(binder) =>
            {
                return counterpart.is_some_and(|binder| *ours == Form::Variable(binder));
            }
            (Form::Variable(binder), _) if self.bound_on_left.contains(binder) => return false,
            _ if ours.facts().binds() => {
                let (patterns, others) = (ours.patterns(), theirs.patterns());
                let is_alike =
                    discriminant(ours) == discriminant(theirs) && patterns.len() == others.len();
                if !(is_alike
                    && patterns
                        .iter()
                        .zip(others)
                        .all(|(a, b)| self.patterns_agree(a, b)))
                {
                    return false;
                }
            }
            _ if label(self.left, left) != label(self.right, right) => return false,
            _ if self.right.name(right).is_some() => return true,
            _ => {}
        }
        let (ours, theirs) = (self.left.parts(left), self.right.parts(right));
        let pairs = ours.iter().copied().zip(theirs.iter().copied());
        self.pending.extend(pairs.rev());
        ours.len() == theirs.len()
    }

    /// Whether two patterns have one shape. Their binders become counterparts.
    pub fn patterns_agree(&mut self, left: &Pattern, right: &Pattern) -> bool {
        let mut pending = vec![(left, right)];
        while let Some((ours, theirs)) = pending.pop() {
            match (ours.parts(), theirs.parts()) {
                (Some(parts), Some(others))
                    if parts.len() == others.len() && ours.test() == theirs.test() =>
                {
                    pending.extend(parts.iter().zip(others))
                }
                (None, None) => {
                    self.bound_on_left.extend(ours.name());
                    self.counterparts
                        .extend(theirs.name().map(|name| (name, ours.name())));
                }
                (None, Some(_)) if self.has_blanks && ours.name().is_none() => {}
                _ => return false,
            }
        }
        true
    }
}

/// 128 bits that are the same for equivalent terms and, barring a freak, for no others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fingerprint([u64; 2]);

impl Fingerprint {
    pub fn of_term(tree: &Tree, term: TermId) -> Self {
        Survey::new(tree).summary_of(term).fingerprint
    }

    /// For something that is made of terms, each given by its fingerprint.
    pub fn of(whole: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        whole.hash(&mut hasher);
        let first = hasher.finish();
        hasher.write_u8(0);
        Self([first, hasher.finish()])
    }
}

#[derive(Clone, Copy)]
pub struct Summary {
    pub fingerprint: Fingerprint,
    /// How many binders further out its variables reach.
    reach: usize,
}

impl Summary {
    /// Whether all of it is known, and none of its variables is free.
    pub fn is_closed(self) -> bool {
        self.reach == 0
    }

    /// That of a defined name.
    pub fn of_name(name: &Name) -> Self {
        let fingerprint = Fingerprint::of(Label::Name(name));
        Self {
            fingerprint,
            reach: 0,
        }
    }
}

/// Summarises each subterm as a walk leaves it, with each variable as the distance to its binder.
pub struct Survey<'tree> {
    tree: &'tree Tree,
    /// Variables that count as what they stand for.
    pub stand_ins: FxHashMap<BinderId, Summary>,
    levels: FxHashMap<BinderId, usize>,
    depth: usize,
    /// Of the parts whose parents have not been left.
    parts: Vec<Summary>,
}

impl<'tree> Survey<'tree> {
    pub fn new(tree: &'tree Tree) -> Self {
        Self {
            tree,
            stand_ins: FxHashMap::default(),
            levels: FxHashMap::default(),
            depth: 0,
            parts: Vec::new(),
        }
    }

    pub fn summary_of(&mut self, root: TermId) -> Summary {
        for visit in Walk::of(root).over(self.tree) {
            self.follow(visit);
        }
        self.latest(1)[0]
    }

    /// The last `count` terms that were left, and whose parents were not.
    pub fn latest(&self, count: usize) -> &[Summary] {
        &self.parts[self.parts.len() - count..]
    }

    pub fn follow(&mut self, visit: Visit) {
        match visit {
            Visit::Enter(_) => {}
            Visit::Bind(term) => {
                for slot in slots(self.tree.form(term)) {
                    self.levels.extend(slot.map(|binder| (binder, self.depth)));
                    self.depth += 1;
                }
            }
            Visit::Leave(term) => {
                let summary = self.summarise(term);
                let others = self.parts.len() - self.tree.parts(term).len();
                self.parts.truncate(others);
                self.parts.push(summary);
            }
        }
    }

    fn summarise(&mut self, term: TermId) -> Summary {
        let (tree, form) = (self.tree, self.tree.form(term));
        if let Form::Variable(binder) = form {
            if let Some(&summary) = self.stand_ins.get(binder) {
                return summary;
            } else if let Some(level) = self.levels.get(binder) {
                let reach = self.depth.saturating_sub(*level);
                let fingerprint = Fingerprint::of(("bound", reach));
                return Summary { fingerprint, reach };
            }
        }
        let bound = slots(form).count();
        self.depth -= bound;
        let parts = match tree.name(term) {
            Some(name) => {
                let is_free = matches!(form, Form::Free(_) | Form::Variable(_));
                let reach = if is_free { usize::MAX } else { 0 };
                return Summary {
                    reach,
                    ..Summary::of_name(name)
                };
            }
            None => self.latest(tree.parts(term).len()),
        };
        let (outside, inside) = parts.split_at(tree.split_at_scope(term).0.len());
        let reaches = inside.iter().map(|part| part.reach.saturating_sub(bound));
        let reach = reaches.chain(outside.iter().map(|part| part.reach)).max();
        let is_shown = form.facts().nature == Nature::Shown;
        let parts: Vec<Fingerprint> = parts.iter().map(|part| part.fingerprint).collect();
        Summary {
            fingerprint: Fingerprint::of((label(tree, term), parts)),
            reach: if is_shown {
                usize::MAX
            } else {
                reach.unwrap_or(0)
            },
        }
    }
}
