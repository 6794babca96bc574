//! One state of a run as the user sees it: trees read back from the machine, within a budget.

use super::{frame::Hole, status::Status};
use crate::syntax::{
    BinderId, Form, Name, NumberedName, Rule, Strategy, TermId, Tree, alpha::Fingerprint,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    /// Variables are replaced by what they are bound to.
    #[default]
    Substitution,
    /// Code is shown as it was written. Where its variables are not those of the redex's
    /// environment, it is shown as a closure.
    Environment,
    /// As `Substitution`, with the parameter of each `fun` shown as an index.
    DeBruijn,
}

/// Whether a named function of a calculus is read as `append [2]`, or as the `fun` that it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionNames {
    Never,
    /// Both: see `Snapshot::by_names`.
    Beside,
    Instead,
}

/// How much of a state to read back. The cost follows these figures, not the size of the state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Detail {
    /// The term and its cells are cut, away from the redex, where they would surely print longer.
    /// Brackets are not counted, so the text may be up to about twice as long.
    pub term_chars: usize,
    /// The same for each stored value, definition and binding.
    pub entry_chars: usize,
    /// The most bindings, definitions, cells and choices to list, each.
    pub entries: usize,
    /// The most locations to list: the one just written, the named ones, then the newest.
    pub locations: usize,
    /// How much of the end of the output to keep.
    pub output_bytes: usize,
    pub view: View,
    /// Whether to list the environment and the equations that the state does not mention.
    pub with_scope: bool,
    /// Whether to list `cells`, `choices`, `captures` and `matched`.
    pub with_extras: bool,
    pub with_callers: bool,
    pub function_names: FunctionNames,
    /// Whether to read the term as a full language's answer, in which a location is what it holds.
    pub as_answer: bool,
    /// Whether each copy of an overloaded definition has a name of its own.
    pub as_file: bool,
}

#[derive(Clone, Debug)]
pub struct Snapshot {
    pub tree: Tree,
    pub step: u64,
    pub strategy: Strategy,
    pub is_dynamic: bool,
    pub status: Status,
    /// The whole term. A cell in `shared` is there by name, so the redex may be in `shared`.
    pub term: TermId,
    /// The term with each running cell in place, at the use that needs it. It holds the redex.
    pub context: TermId,
    /// The redex, or at a fault the culprit.
    pub redex: Option<TermId>,
    /// The part of the redex or culprit that was looked at last: at a fault, what was found.
    pub focus: TermId,
    /// What the last step produced, where that is known and shown.
    pub result: Option<TermId>,
    /// The frames of the context that are shown, innermost first.
    pub spine: Vec<FrameView>,
    /// How many frames the whole context has.
    pub depth: usize,
    /// The calls that the redex and the innermost frames belong to, innermost first.
    pub callers: Vec<Caller>,
    /// Functions and frames, each with what could stand in its place: its name and its arguments.
    pub by_names: Vec<(TermId, TermId)>,
    /// The cell whose content holds the redex, innermost.
    pub running_cell: Option<NumberedName>,
    /// The cells that are printed by name.
    pub shared: Vec<Entry>,
    pub definitions: Vec<Entry>,
    pub store: Vec<Stored>,
    /// How many locations there are, listed or not.
    pub store_size: usize,
    /// The variables in scope at the redex, innermost first.
    pub environment: Vec<Bound>,
    /// Under `lazy`, the cells met in reading, whether or not they are printed by name.
    pub cells: Vec<CellView>,
    /// Under `unrestricted`, the redexes in the order of their numbers.
    pub choices: Vec<Choice>,
    /// Under dynamic scope, the variables just looked up that static scope binds otherwise.
    pub captures: Vec<Captured>,
    /// The clause that the next step takes.
    pub matched: Option<MatchedClause>,
    /// What the next step raises, or what nothing has caught.
    pub exception: Option<TermId>,
    /// The end of what the term has printed, and the length of it all.
    pub output: Vec<u8>,
    pub output_length: usize,
    /// Whether anything was left out.
    pub cut: bool,
    /// Whether anything was left out beside the term.
    pub is_table_cut: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct FrameView {
    /// The form, with all its parts.
    pub term: TermId,
    /// The part of it that is the hole.
    pub hole: TermId,
    pub kind: Hole,
    /// Which part the hole is.
    pub index: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Caller {
    /// `None` for code that is in no named function.
    pub call: Option<TermId>,
    /// How many frames of the context are inside its own.
    pub first_frame: usize,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: NumberedName,
    pub term: TermId,
    /// Whether the term or the store leads to it, rather than only the environment.
    pub is_in_use: bool,
    /// Whether it is a cell that was read with the term, within the term's budget.
    pub is_in_term: bool,
}

#[derive(Clone, Debug)]
pub struct Stored {
    pub name: Name,
    pub term: TermId,
    pub is_just_written: bool,
    /// Whether the program can get at it by name.
    pub has_own_name: bool,
}

#[derive(Clone, Debug)]
pub struct Bound {
    pub name: Name,
    pub term: TermId,
    /// Whether an inner binding has the same name.
    pub is_shadowed: bool,
    /// Whether it is a defined name of a `letrec`; `term` is then that name.
    pub is_defined: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellProgress {
    Waiting,
    Running,
    Done,
}

#[derive(Clone, Debug)]
pub struct CellView {
    pub name: NumberedName,
    pub term: TermId,
    pub progress: CellProgress,
}

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub rule: Rule,
    /// `None` if it is in a part that was cut.
    pub term: Option<TermId>,
}

/// The binders are those of the program's tree; the values are in the snapshot's.
#[derive(Clone, Debug)]
pub struct Captured {
    pub name: Name,
    pub found: (BinderId, TermId),
    /// `None` if the variable is free where it is written.
    pub meant: Option<(BinderId, TermId)>,
}

#[derive(Clone, Debug)]
pub struct MatchedClause {
    /// A node of the program's tree.
    pub clause: TermId,
    pub bindings: Vec<(Name, TermId)>,
}

/// Where a redex was, so that the next state can mark what it became.
#[derive(Clone, Debug)]
pub struct Trail {
    /// How many frames are outside the first of `path`.
    pub outside: usize,
    pub path: Vec<u32>,
}

impl Detail {
    /// One term with its cells, in which functions go by their names.
    pub fn of_call(chars: usize) -> Self {
        Self {
            function_names: FunctionNames::Instead,
            ..Self::of_term(chars)
        }
    }

    /// One term with its cells, and none of the tables.
    pub fn of_term(chars: usize) -> Self {
        Self {
            entries: 0,
            locations: 0,
            output_bytes: 0,
            ..Self::up_to(chars)
        }
    }

    /// The term, the store and what they mention, each up to `chars` characters; 0 for no limit.
    pub fn up_to(chars: usize) -> Self {
        let is_limited = chars > 0;
        let chars = if is_limited { chars } else { usize::MAX };
        Self {
            term_chars: chars,
            entry_chars: chars,
            entries: if is_limited { 1000 } else { usize::MAX },
            locations: usize::MAX,
            output_bytes: chars,
            view: View::Substitution,
            with_scope: false,
            with_extras: false,
            with_callers: false,
            function_names: FunctionNames::Never,
            as_answer: false,
            as_file: false,
        }
    }
}

impl Snapshot {
    /// Every tree that the snapshot lists, in the order in which a printer should name them.
    pub fn roots(&self) -> Vec<TermId> {
        let mut roots = vec![self.term];
        roots.extend(
            self.shared
                .iter()
                .chain(&self.definitions)
                .map(|entry| entry.term),
        );
        roots.extend((self.context != self.term).then_some(self.context));
        roots.extend(self.store.iter().map(|stored| stored.term));
        roots.extend(self.environment.iter().map(|bound| bound.term));
        roots.extend(self.cells.iter().map(|cell| cell.term));
        roots.extend(self.exception);
        roots.extend(self.callers.iter().filter_map(|it| it.call));
        roots.extend(
            self.matched
                .iter()
                .flat_map(|it| &it.bindings)
                .map(|(_, term)| term),
        );
        for capture in &self.captures {
            roots.push(capture.found.1);
            roots.extend(capture.meant.map(|(_, term)| term));
        }
        roots
    }

    /// A free name that is all digits, and that is applied to something.
    pub fn applied_number(&self) -> Option<&Name> {
        let tree = &self.tree;
        let functions = tree
            .every_term()
            .filter(|&it| *tree.form(it) == Form::Apply)
            .map(|it| tree.parts(it)[0]);
        functions
            .filter_map(|it| tree.free_name(it))
            .find(|it| it.bytes().all(|it| it.is_ascii_digit()))
    }

    /// The cells that belong after `where`.
    pub fn where_entries(&self) -> impl Iterator<Item = &Entry> {
        self.shared.iter().filter(|entry| entry.is_in_use)
    }

    /// Those cells and then the locations, each with what it holds.
    pub fn named_terms(&self) -> impl Iterator<Item = (&Name, TermId)> {
        let cells = self
            .where_entries()
            .map(|cell| (cell.name.text(), cell.term));
        cells.chain(self.store.iter().map(|stored| (&stored.name, stored.term)))
    }

    /// The same for states whose terms, cells and stores are the same up to α. `None` if some of
    /// that is left out.
    pub fn key(&self) -> Option<Fingerprint> {
        let key = |term: TermId| {
            let is_whole = self
                .tree
                .subterms(term)
                .all(|it| *self.tree.form(it) != Form::Elided);
            is_whole.then(|| Fingerprint::of_term(&self.tree, term))
        };
        let named: Option<Vec<_>> = self
            .named_terms()
            .map(|(name, term)| Some((name, key(term)?)))
            .collect();
        Some(Fingerprint::of((key(self.term)?, named?)))
    }

    /// Puts those of `by_names` in their places in this copy of the tree, if they have no name there
    /// yet. Says whether there were any.
    pub fn put_names(by_names: &[(TermId, TermId)], tree: &mut Tree) -> bool {
        let unnamed = by_names
            .iter()
            .filter(|&&(term, _)| tree.name(term).is_none());
        let unnamed = Vec::from_iter(unnamed.copied());
        unnamed
            .iter()
            .for_each(|&(term, call)| tree.set_like(term, call));
        !unnamed.is_empty()
    }

    /// Sets `result` to the subterm that stands where the last state's redex stood.
    pub fn mark_result(&mut self, trail: &Trail) {
        let start = trail.outside.max(self.depth - self.spine.len());
        let Some(frames_in) = self.depth.checked_sub(start) else {
            return;
        };
        let from = match frames_in.checked_sub(1) {
            Some(frame) => self.spine[frame].term,
            None => self.redex.unwrap_or(self.focus),
        };
        let path = trail.path.get(start - trail.outside..);
        self.result = path.and_then(|path| self.follow(from, path));
    }

    /// The subterm that these parts lead to, through closures and cells.
    pub(super) fn follow(&self, from: TermId, path: &[u32]) -> Option<TermId> {
        let mut term = self.look_through(from);
        for &index in path {
            if matches!(self.tree.form(term), Form::Defined(_)) {
                return None;
            }
            term = self.look_through(*self.tree.parts(term).get(index as usize)?);
        }
        Some(term).filter(|&term| *self.tree.form(term) != Form::Elided)
    }

    /// The cell that the term stands for, if it is one that is shown by name.
    pub fn cell_named(&self, term: TermId) -> Option<&Entry> {
        let Form::Defined(name) = self.tree.form(term) else {
            return None;
        };
        self.shared.iter().find(|entry| entry.name == *name)
    }

    /// The code of a closure, the content of a cell shown by name, or else the term itself.
    pub fn look_through(&self, mut term: TermId) -> TermId {
        // Cells may name each other in a ring.
        for _ in 0..=self.shared.len() + 1 {
            let inner = match (self.tree.form(term), self.tree.parts(term)) {
                (Form::Closure(_), &[code, ..]) => Some(code),
                _ => self.cell_named(term).map(|cell| cell.term),
            };
            match inner {
                Some(inner) => term = inner,
                None => break,
            }
        }
        term
    }
}
