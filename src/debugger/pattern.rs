//! A term to look for, in which `_` matches anything. Bound names do not matter.

use crate::{
    machine::{Detail, Machine, Snapshot},
    syntax::{BinderId, Form, Pattern, Program, TermId, Tree, deeper, read_term},
};

/// Enough for most redexes; where it is not, the reading is repeated with more.
const FIRST_CHARS: usize = 48;
const MOST_CHARS: usize = 1 << 20;

#[derive(Clone, Debug)]
pub struct TermPattern {
    pub tree: Tree,
    pub root: TermId,
}

struct Comparison<'a> {
    pattern: &'a Tree,
    snapshot: &'a Snapshot,
    /// Binders of the pattern, each with its counterpart.
    paired: Vec<(BinderId, BinderId)>,
    met_elision: bool,
}

impl TermPattern {
    pub fn read(text: &str, program: &Program) -> Result<Self, String> {
        let (tree, root) = read_term(text, program)
            .map_err(|mistake| format!("cannot read the term `{text}`: {}", mistake.message))?;
        Ok(Self { tree, root })
    }

    /// Whether the machine's redex, or one part of it, matches the given node of the pattern.
    pub fn matches(&self, node: TermId, machine: &Machine, part: Option<usize>) -> bool {
        let mut chars = FIRST_CHARS;
        loop {
            let detail = Detail {
                entries: 0,
                locations: 0,
                ..Detail::up_to(chars)
            };
            let snapshot = machine.snapshot_of_redex(&detail);
            let parts = snapshot.tree.parts(snapshot.term);
            let Some(&term) = part.map_or(Some(&snapshot.term), |part| parts.get(part)) else {
                return false;
            };
            let mut comparison = Comparison {
                pattern: &self.tree,
                snapshot: &snapshot,
                paired: Vec::new(),
                met_elision: false,
            };
            let is_match = comparison.agree(node, term);
            if !is_match || !comparison.met_elision {
                return is_match;
            } else if chars >= MOST_CHARS {
                return false;
            }
            chars *= 8;
        }
    }
}

impl Comparison<'_> {
    /// What was cut agrees with everything, and is noted.
    fn agree(&mut self, node: TermId, mut term: TermId) -> bool {
        let (pattern, tree) = (self.pattern, &self.snapshot.tree);
        let wanted = pattern.form(node);
        if let Form::Free(name) = wanted
            && (&**name == "_" || self.is_called(term, name))
        {
            return true;
        }
        term = self.snapshot.look_through(term);
        let (found, parts) = (tree.form(term), tree.parts(term));
        if *found == Form::Elided
            || parts
                .last()
                .is_some_and(|&last| self.is_cut_tuple(term, last))
        {
            self.met_elision = true;
            return true;
        }
        let is_same_form = match (wanted, found) {
            (Form::Variable(ours), Form::Variable(theirs)) => {
                self.paired.contains(&(*ours, *theirs))
            }
            (Form::Fun(_), Form::Fun(_))
            | (Form::Let(_), Form::Let(_))
            | (Form::LetRec(_), Form::LetRec(_)) => self.pair(wanted.patterns(), found.patterns()),
            (Form::Free(name), _) => return self.is_called(term, name),
            _ => wanted == found,
        };
        let mut pairs = pattern.parts(node).iter().zip(parts);
        is_same_form
            && pattern.parts(node).len() == parts.len()
            && pairs.all(|(&node, &term)| deeper(|| self.agree(node, term)))
    }

    fn is_cut_tuple(&self, term: TermId, last: TermId) -> bool {
        let tree = &self.snapshot.tree;
        *tree.form(term) == Form::Tuple && *tree.form(last) == Form::Elided
    }

    /// `f` also matches the later definitions of that name, `f_2` and so on.
    fn is_called(&self, term: TermId, wanted: &str) -> bool {
        let tree = &self.snapshot.tree;
        match tree.form(term) {
            Form::Free(name) | Form::Location(name) => &**name == wanted,
            Form::Variable(binder) => {
                let is_bound_inside = self.paired.iter().any(|(_, theirs)| theirs == binder);
                !is_bound_inside && &*tree.binder(*binder).name == wanted.trim_end_matches('\'')
                    || &*tree.binder(*binder).name == wanted
            }
            Form::Defined(name) => name.strip_prefix(wanted).is_some_and(|rest| {
                let number = rest.strip_prefix('_').map(str::parse::<u64>);
                rest.is_empty() || number.is_some_and(|number| number.is_ok())
            }),
            _ => false,
        }
    }

    fn pair(&mut self, ours: &[Pattern], theirs: &[Pattern]) -> bool {
        ours.len() == theirs.len()
            && ours
                .iter()
                .zip(theirs)
                .all(|(ours, theirs)| match (ours.bare(), theirs.bare()) {
                    (Pattern::Name(ours), Pattern::Name(theirs)) => {
                        self.paired.push((*ours, *theirs));
                        true
                    }
                    (Pattern::Tuple(ours), Pattern::Tuple(theirs)) => {
                        deeper(|| self.pair(ours, theirs))
                    }
                    (ours, _) => *ours == Pattern::Wildcard,
                })
    }
}
