//! Reads a machine's state back as trees, outwards from the redex, until a budget is spent.
//!
//! Under `lazy` it reads twice: first with every cell by name, to see which cells are shared or
//! in a cycle, then with only those by name.

mod calls;
mod closures;

mod sharing;
mod spine;
mod tables;
mod terms;

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Machine,
    backtrace::Activation,
    code::Scope,
    functions::BodyId,
    heap::{CellId, Env},
    references::References,
    snapshot::{Choice, Detail, FunctionNames, Snapshot, Trail, View},
    term::{Closure, Term},
    trim::Lookups,
};
use crate::language::Answer;
use crate::syntax::{BinderId, Form, Name, NumberedName, TermId, Tree};

/// How many frames of a redex's position are remembered for marking its result.
const TRAIL_FRAMES: usize = 512;

/// What one node takes on its way to being printed, with the tables and texts that come of it.
const NODE_BYTES: usize = 384;
/// So many nodes can be read however little memory is left.
const LEAST_NODES: usize = 32 << 10;

/// What a node of the tree is still to be read from.
#[derive(Clone, Copy)]
enum Source {
    Term(Term),
    Code(Piece),
    /// Code that the environment view may have to show as a closure, with the form whose binders
    /// it is under, or else itself.
    Enclosed(Piece, Closure),
}

/// Code under `depth` binders that are being read back rather than found in its environment.
#[derive(Clone, Copy)]
struct Piece {
    closure: Closure,
    depth: u32,
    /// Tells apart the readings of one piece of code, each of which has its own binders.
    reading: u32,
}

#[derive(Clone, Copy)]
struct Pending {
    node: TermId,
    source: Source,
    /// The innermost opened binder around it, in `Reader::opened`.
    opened: Option<u32>,
}

struct OpenedBinder {
    variable: Term,
    binder: BinderId,
    outer: Option<u32>,
}

/// A definition, or a cell that is shown by name.
struct Named {
    term: Term,
    name: NumberedName,
    content: TermId,
    is_in_use: bool,
    /// The variables of opened binders that it mentions.
    variables: Vec<Term>,
}

/// Where a reading starts, and how far out it goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Window {
    Whole,
    RedexAlone,
    /// From the frame at this place on the stack outwards.
    FromFrame(usize),
    /// The call that the next step of a calculus enters.
    Entering(BodyId),
    Call(Activation),
    Value(Term),
}

enum ByName {
    EveryCell,
    These(FxHashSet<CellId>),
}

struct Reader<'a> {
    machine: &'a Machine,
    detail: Detail,
    by_name: ByName,
    tree: Tree,
    queue: VecDeque<Pending>,
    budget: usize,
    /// How many nodes fit in memory, whatever the budgets are.
    most_nodes: usize,
    cut: bool,

    readings: u32,
    local_binders: FxHashMap<(u32, BinderId), BinderId>,
    opened: Vec<OpenedBinder>,
    /// The variables whose binder is a frame of the context.
    outer_binders: FxHashMap<Term, BinderId>,

    named: Vec<Named>,
    named_index: FxHashMap<CellId, usize>,
    names_in_use: FxHashSet<Name>,
    /// In a survey, the nodes that stand for something in `named`.
    uses: FxHashMap<TermId, usize>,
    /// The content of each cell that is in the frames.
    in_frames: FxHashMap<CellId, TermId>,
    cells_met: Vec<CellId>,
    locations_met: FxHashSet<Term>,
    is_reading_term: bool,
    is_reading_state: bool,

    references: References,
    variables: closures::Variables,
    /// For what is being read now.
    function_names: FunctionNames,
    /// Whether a running cell is left out, since its frames are not being read.
    leaves_out_running: bool,
    /// The nodes that a `let` binds.
    right_sides: FxHashSet<TermId>,
    /// See `Snapshot::by_names`.
    by_names: Vec<(TermId, TermId)>,
    scratch: Vec<TermId>,
}

impl Machine {
    pub fn snapshot(&self, detail: &Detail) -> Snapshot {
        let mut snapshot = self.read_back(Window::Whole, detail);
        let toplevel = &self.code.program.toplevel;
        if let Some(Answer::Shown(of, _) | Answer::Unshown(of)) = self.answer() {
            toplevel.mark_texts(&mut snapshot.tree, snapshot.term, of);
        }
        if detail.with_extras {
            let is_whole = snapshot.spine.len() == snapshot.depth;
            let choices = self
                .candidates(detail.entries)
                .into_iter()
                .map(|found| Choice {
                    rule: found.step.rule,
                    term: snapshot
                        .follow(snapshot.term, &found.path)
                        .filter(|_| is_whole),
                });
            snapshot.choices = choices.collect();
        }
        snapshot
    }

    /// The state as seen from a frame of the context, counted from 0 outwards from the redex.
    /// That frame is `spine[0]`, its hole is elided, and the environment is its own.
    pub fn snapshot_from_frame(&self, frame: usize, detail: &Detail) -> Option<Snapshot> {
        let (position, _) = self.stack.context().nth(frame)?;
        let mut snapshot = self.read_back(Window::FromFrame(position), detail);
        snapshot.depth -= frame;
        Some(snapshot)
    }

    /// The redex or culprit without its context: it is the snapshot's `term`.
    pub fn snapshot_of_redex(&self, detail: &Detail) -> Snapshot {
        self.read_back(Window::RedexAlone, detail)
    }

    /// The call that the next step enters, as the snapshot's `term`.
    pub fn snapshot_of_entering(&self, detail: &Detail) -> Option<Snapshot> {
        let body = self.entered_body()?;
        Some(self.read_back(
            if self.code.is_calculus {
                Window::Entering(body)
            } else {
                Window::RedexAlone
            },
            detail,
        ))
    }

    /// The same for a call in progress, with `_` for what its patterns gave no name.
    pub fn snapshot_of_call(&self, call: Activation, detail: &Detail) -> Snapshot {
        self.read_back(Window::Call(call), detail)
    }

    /// It may be in the middle of a search.
    pub(super) fn snapshot_of_value(&self, value: Term, detail: &Detail) -> Snapshot {
        self.read_back(Window::Value(value), detail)
    }

    /// What the types say that the term gives, in a language with classes.
    pub fn answer(&self) -> Option<&Answer> {
        self.code
            .program
            .toplevel
            .overloads
            .as_ref()?
            .answers
            .get(&TermId(self.root.0))
    }

    /// What a snapshot `as_file` calls each equation.
    pub fn equation_names(&self) -> impl Iterator<Item = NumberedName> {
        let named = self
            .globals
            .iter()
            .take(self.code.program.equations.len())
            .filter(|it| it.refers_to_cell());
        named
            .map(|it| self.heap.cell(it.cell()))
            .map(|cell| self.code.names.numbered(cell.name, cell.serial()))
    }

    /// A term with no work and no cycle in it, unless it is too large.
    pub(super) fn read_value(&self, value: Term) -> Option<(Tree, TermId)> {
        let mut reader = Reader::new(self, &Detail::up_to(0), ByName::These(FxHashSet::default()));
        let term = reader.read_entry(value);
        (!reader.cut).then_some((reader.tree, term))
    }

    /// Roughly how many nodes the term has, found at a small fixed cost.
    pub fn estimated_size(&self) -> u64 {
        let detail = Detail::of_term(600);
        let by_name = ByName::EveryCell;
        let snapshot = Reader::new(self, &detail, by_name).read(Window::Whole);
        (snapshot.tree.term_count() + 2 * (snapshot.depth - snapshot.spine.len())) as u64
    }

    fn read_back(&self, window: Window, detail: &Detail) -> Snapshot {
        let mut shared = FxHashSet::default();
        if self.has_cells() {
            let mut survey = Reader::new(self, detail, ByName::EveryCell);
            let snapshot = survey.read(window);
            shared = sharing::cells_to_name(&survey, &snapshot);
        }
        let mut snapshot =
            Reader::new(self, detail, ByName::These(shared)).read_without_clashes(window);
        snapshot.tree.is_nameless = detail.view == View::DeBruijn;
        snapshot
    }

    /// Where the redex is, for `Snapshot::mark_result` in the next state.
    pub fn trail(&self) -> Trail {
        let path = self.path_to_redex(TRAIL_FRAMES);
        let outside = self.depth() - path.len();
        Trail { outside, path }
    }
}

impl<'a> Reader<'a> {
    fn new(machine: &'a Machine, detail: &Detail, by_name: ByName) -> Self {
        let view = match machine.code.scope {
            Scope::Static if detail.view == View::DeBruijn => View::Substitution,
            Scope::Static => detail.view,
            Scope::Dynamic => View::Environment,
        };
        Self {
            machine,
            detail: Detail { view, ..*detail },
            by_name,
            tree: Tree::default(),
            queue: VecDeque::new(),
            budget: detail.term_chars,
            most_nodes: (machine.reading_room() / NODE_BYTES).max(LEAST_NODES),
            cut: false,
            readings: 0,
            local_binders: FxHashMap::default(),
            opened: Vec::new(),
            outer_binders: FxHashMap::default(),
            named: Vec::new(),
            named_index: FxHashMap::default(),
            names_in_use: FxHashSet::default(),
            uses: FxHashMap::default(),
            in_frames: FxHashMap::default(),
            cells_met: Vec::new(),
            locations_met: FxHashSet::default(),
            is_reading_term: true,
            is_reading_state: true,
            references: References::default(),
            variables: closures::Variables::for_view(detail.view),
            function_names: detail.function_names,
            leaves_out_running: false,
            right_sides: FxHashSet::default(),
            by_names: Vec::new(),
            scratch: Vec::new(),
        }
    }

    fn read(&mut self, window: Window) -> Snapshot {
        let machine = self.machine;
        let (env, lookups) = match window {
            Window::FromFrame(position) => machine.env_of(&machine.stack[position]),
            Window::Whole | Window::RedexAlone => machine.env_at_redex(),
            Window::Entering(_) | Window::Call(_) | Window::Value(_) => {
                (Env::EMPTY, Lookups::default())
            }
        };
        self.see_bindings(env);
        self.leaves_out_running = matches!(window, Window::Call(_));
        let mut snapshot = self.read_term(window);
        snapshot.cut = std::mem::take(&mut self.cut);
        self.variables.leave_term();
        snapshot.exception = machine
            .notes
            .exception
            .filter(|_| matches!(window, Window::Whole | Window::FromFrame(_)))
            .map(|exception| self.read_entry(exception));
        (self.is_reading_term, self.function_names) = (false, FunctionNames::Never);
        self.read_tables(&mut snapshot, env, lookups);
        if self.detail.with_callers {
            snapshot.callers = self.read_callers(window);
        }
        snapshot.by_names = std::mem::take(&mut self.by_names);
        snapshot.tree = std::mem::take(&mut self.tree);
        snapshot.cut |= self.cut;
        snapshot.is_table_cut = self.cut;
        snapshot
    }

    /// A node that stays `…` unless the budget lasts until it is read.
    fn postpone(&mut self, source: Source, opened: Option<u32>) -> TermId {
        let node = self.elided();
        self.queue.push_back(Pending {
            node,
            source,
            opened,
        });
        node
    }

    fn elided(&mut self) -> TermId {
        self.tree.make(Form::Elided, &[])
    }

    /// Reads the nodes that are waiting now, but not the parts that they turn out to have.
    fn read_level(&mut self) {
        for _ in 0..self.queue.len() {
            if let Some(pending) = self.queue.pop_front() {
                self.expand(pending);
            }
        }
    }

    fn read_all(&mut self) {
        while !self.queue.is_empty() {
            self.read_level();
        }
        // Nothing is left that could mention them.
        self.local_binders = FxHashMap::default();
    }

    /// The fewest characters in which a node can print.
    fn cost(&self, form: &Form, parts: usize) -> usize {
        let language = &self.machine.code.program.language;
        language.least_chars(form, parts, &self.tree)
    }

    /// Takes from the budget what a node costs beyond the `…` in its place.
    fn afford(&mut self, chars: usize) -> bool {
        let more = chars.saturating_sub(1);
        let is_affordable = more <= self.budget && self.tree.term_count() < self.most_nodes;
        if is_affordable {
            self.budget -= more;
        } else {
            // What is further from the redex is cut too, however small.
            (self.budget, self.cut) = (0, true);
        }
        is_affordable
    }
}
