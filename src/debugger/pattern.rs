//! A term to look for, in which `_` matches anything. Bound names do not matter.

use crate::{
    language::Program,
    machine::{Detail, Machine, Snapshot},
    syntax::{Form, Name, TermId, Tree, alpha::Comparison},
};

/// Enough for most redexes; where it is not, the reading is repeated with more.
const FIRST_CHARS: usize = 48;
const MOST_CHARS: usize = 1 << 20;

#[derive(Clone, Debug)]
pub struct TermPattern {
    pub tree: Tree,
    pub root: TermId,
    /// Its names whose primes are the author's own, and so not ones that printing has added.
    written_primes: Vec<Name>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    No,
    /// All that was read fits, but something was cut.
    SoFar,
    Yes,
}

impl TermPattern {
    pub fn read(text: &str, program: &Program) -> Result<Self, String> {
        let (tree, root) = program
            .read_term(text)
            .map_err(|mistake| format!("cannot read the term `{text}`: {}", mistake.message))?;
        let is_written = |name: &&Name| {
            let mut binders = program
                .tree
                .every_binder()
                .map(|binder| &program.tree.binder(binder).name);
            name.ends_with('\'')
                && (binders.any(|own| own == *name)
                    || program.tree.free_names().any(|own| own == *name))
        };
        let written_primes = tree.free_names().filter(is_written).cloned().collect();
        Ok(Self {
            tree,
            root,
            written_primes,
        })
    }

    /// Whether the machine's redex, or one part of it, matches the given node of the pattern.
    pub fn matches(&self, node: TermId, machine: &Machine, part: Option<usize>) -> bool {
        self.matches_read(node, machine, part, |chars| {
            Some(machine.snapshot_of_redex(&Detail::of_term(chars)))
        })
    }

    /// Whether the call that the next step enters matches, with all its arguments.
    pub fn matches_call(&self, machine: &Machine) -> bool {
        self.matches_read(self.root, machine, None, |chars| {
            machine.snapshot_of_entering(&Detail::of_call(chars))
        })
    }

    fn matches_read(
        &self,
        node: TermId,
        machine: &Machine,
        part: Option<usize>,
        read: impl Fn(usize) -> Option<Snapshot>,
    ) -> bool {
        let mut chars = FIRST_CHARS;
        loop {
            let Some(mut snapshot) = read(chars) else {
                return false;
            };
            machine.code().program().read_as_printed(&mut snapshot.tree);
            let parts = snapshot.tree.parts(snapshot.term);
            let Some(&term) = part.map_or(Some(&snapshot.term), |part| parts.get(part)) else {
                return false;
            };
            match self.fit(node, &snapshot, term) {
                Fit::SoFar if chars < MOST_CHARS => chars *= 8,
                fit @ (Fit::No | Fit::SoFar | Fit::Yes) => return fit == Fit::Yes,
            }
        }
    }

    fn fit(&self, node: TermId, snapshot: &Snapshot, term: TermId) -> Fit {
        let (tree, mut fit) = (&snapshot.tree, Fit::Yes);
        let is_elided = |term: &TermId| *tree.form(*term) == Form::Elided;
        let mut comparison = Comparison::new(&self.tree, tree);
        comparison.has_blanks = true;
        comparison.expect(node, term);
        while let Some((node, written)) = comparison.next_pair() {
            let term = snapshot.look_through(written);
            let is_called = |name: &str| {
                [written, term]
                    .into_iter()
                    .any(|term| self.is_called(tree, term, name, &comparison))
            };
            if self
                .tree
                .free_name(node)
                .is_some_and(|name| &**name == "_" || is_called(name))
            {
                continue;
            }
            let is_cut_tuple =
                *tree.form(term) == Form::TUPLE && tree.parts(term).last().is_some_and(is_elided);
            if is_elided(&term) || is_cut_tuple {
                fit = Fit::SoFar;
            } else if !comparison.agree(node, term) {
                return Fit::No;
            }
        }
        fit
    }

    /// `f` also matches the later definitions of that name, `f_2` and so on.
    fn is_called(&self, tree: &Tree, term: TermId, wanted: &str, comparison: &Comparison) -> bool {
        match (tree.form(term), tree.name(term)) {
            (Form::Defined(name), _) => name.answers_to(wanted),
            (Form::Variable(binder), _) if comparison.has_passed(*binder) => false,
            (_, Some(name)) if **name == *wanted => true,
            // A binder around the redex may be shown with primes.
            (Form::Variable(_), Some(name)) => {
                let added = wanted.strip_prefix(&**name);
                added.is_some_and(|added| added.chars().all(|mark| mark == '\''))
                    && self.written_primes.iter().all(|own| **own != *wanted)
            }
            _ => false,
        }
    }
}
