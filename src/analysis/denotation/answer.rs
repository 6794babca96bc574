//! Writes an element of `D` as a term, so that it can be printed.

use super::{
    domain::{Denoted, Environment, Meaning, Stop, Value},
    equations::Semantics,
    shared::live_bytes,
};
use crate::syntax::{Constructor, Form, Literal, Name, Pattern, TermId, Tree};

/// About what a node of the answer takes, and a character of its text with the copies of it.
const NODE_BYTES: usize = 160;
pub const CHAR_BYTES: usize = 4;

/// The fewest characters of a part of a tuple, with its comma.
const PART_CHARS: usize = 3;

/// A value as a term. A function is its code, closed over the values of its variables.
#[derive(Clone, Debug)]
pub struct Answer {
    pub tree: Tree,
    pub root: TermId,
    /// Whether some part is left out, as too long or as undecided.
    pub is_cut: bool,
    pub(super) least_chars: usize,
}

struct Writer<'a, 'b> {
    semantics: &'a mut Semantics<'b>,
    tree: Tree,
    bottom: Name,
    is_cut: bool,
    /// Nodes that stand for parts which are not written yet, last first.
    pending: Vec<(TermId, Meaning)>,
}

impl Semantics<'_> {
    /// `longest` is roughly in characters. `bottom` is how `⊥` is written.
    pub fn answer(&mut self, value: Value, longest: usize, bottom: &str) -> Answer {
        let mut writer = Writer {
            semantics: self,
            tree: Tree::default(),
            bottom: bottom.into(),
            is_cut: false,
            pending: Vec::new(),
        };
        let root = writer.hole();
        writer.pending.push((root, Meaning::Known(value)));
        let (mut length, mut least_chars) = (0, 0);
        while let Some((node, meaning)) = writer.pending.pop() {
            let bytes = writer.tree.term_count() * NODE_BYTES + least_chars * CHAR_BYTES;
            if length > longest || live_bytes() + bytes > writer.semantics.limits.memory {
                writer.is_cut = true;
                break;
            }
            let (denoted, before) = (writer.semantics.force(&meaning), writer.tree.term_count());
            if let Ok(Value::Integer(integer)) = &denoted {
                // A byte is between two and three digits.
                length += (size_of_val(integer.as_sign_words().1) * 5 / 2).saturating_sub(20);
            }
            writer.write(node, denoted, longest.saturating_sub(length));
            let (tree, language) = (&writer.tree, &writer.semantics.program.language);
            length += 1 + 2 * (tree.term_count() - before);
            let made = tree.every_term().rev().take(tree.term_count() - before);
            for term in made
                .filter(|&term| *tree.form(term) != Form::Elided)
                .chain([node])
            {
                least_chars += language.least_chars(tree.form(term), tree.parts(term).len(), tree);
            }
        }
        Answer {
            tree: writer.tree,
            root,
            is_cut: writer.is_cut,
            least_chars,
        }
    }
}

impl Writer<'_, '_> {
    fn hole(&mut self) -> TermId {
        self.leaf(Form::Elided)
    }

    fn leaf(&mut self, form: Form) -> TermId {
        self.tree.make(form, &[])
    }

    fn later(&mut self, meanings: &[Meaning]) -> Vec<TermId> {
        let holes: Vec<TermId> = meanings.iter().map(|_| self.hole()).collect();
        self.pending
            .extend(holes.iter().copied().zip(meanings.iter().cloned()).rev());
        holes
    }

    /// `room` is how many characters are left.
    fn write(&mut self, node: TermId, denoted: Denoted, room: usize) {
        let (form, parts) = match denoted {
            Ok(Value::Integer(value)) => (
                Form::Literal(Literal::Integer((*value).clone())),
                Vec::new(),
            ),
            Ok(Value::Boolean(value)) => (Form::Literal(Literal::Boolean(value)), Vec::new()),
            // Half of the room is for writing the parts that are kept.
            Ok(Value::Data(Constructor::Tuple, parts))
                if parts.len() > 2.max(room / PART_CHARS) =>
            {
                self.is_cut = true;
                let mut kept = self.later(&parts[..(room / PART_CHARS / 2).max(1)]);
                kept.push(self.hole());
                (Form::TUPLE, kept)
            }
            Ok(Value::Data(constructor, parts)) => {
                (Form::Construct(constructor), self.later(&parts))
            }
            Ok(Value::Function(code, environment)) => self.closure(code, &environment),
            Ok(Value::Undefined) => (
                Form::Fun(Pattern::Wildcard),
                vec![self.leaf(Form::Free(self.bottom.clone()))],
            ),
            Err(Stop::Error) => (Form::Error, Vec::new()),
            Err(Stop::TypeError) => (Form::TypeError, Vec::new()),
            Err(Stop::Bottom) => (Form::Free(self.bottom.clone()), Vec::new()),
            Err(Stop::Steps | Stop::Memory | Stop::IntegerSize | Stop::Free(_)) => {
                self.is_cut = true;
                (Form::Elided, Vec::new())
            }
        };
        self.tree.set(node, form, &parts);
    }

    /// Recursive definitions and equations stay in the code as names.
    fn closure(&mut self, code: TermId, environment: &Environment) -> (Form, Vec<TermId>) {
        let (source, mut outer) = (&self.semantics.program.tree, Vec::new());
        let copy = self.tree.graft(source, code, |binder| {
            outer.push(binder);
            Form::Free(source.binder(binder).name.clone())
        });
        outer.sort_unstable();
        outer.dedup();
        let bound = outer.iter().filter_map(|&binder| {
            let name = source.binder(binder).name.clone();
            Some((name, self.semantics.bound(binder, environment)?.clone()))
        });
        let (names, meanings): (Vec<Name>, Vec<Meaning>) = bound.unzip();
        if names.is_empty() {
            return (self.tree.form(copy).clone(), self.tree.parts(copy).to_vec());
        }
        (
            Form::Closure(names),
            [vec![copy], self.later(&meanings)].concat(),
        )
    }
}
