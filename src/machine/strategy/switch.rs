//! Changes strategy in mid-run: the frames become one term again, and the new strategy starts on
//! it. The time is linear in what is live.

use petgraph::{
    graph::DiGraph,
    visit::{Dfs, DfsPostOrder, Reversed},
};
use rustc_hash::FxHashMap;

use crate::machine::{
    Machine,
    frame::Frame,
    heap::{Binding, CellId, CellState},
    names::Names,
    references::{Reference, References},
    term::{Kind, Term},
};
use crate::syntax::{Block, Strategy};

/// How many times the size of the heap the search for cycles of cells takes.
const CYCLE_SEARCH_FACTOR: usize = 4;

impl Machine {
    /// The run goes on as a fresh run of the state that is shown would. This is not a step.
    pub fn switch(&mut self, strategy: Strategy) {
        self.begin_switch(strategy);
        self.run_to(self.steps());
    }

    /// What the machine takes at most while it switches, if it has just been collected.
    pub fn switching_bytes(&self) -> usize {
        let slots = |frame: &Frame| self.code.details(frame.site.code).part_count as usize;
        let contexts = self.stack.iter().filter(|frame| frame.hole.is_context());
        let plugged = contexts.map(slots).sum::<usize>() * size_of::<Binding>();
        let heap = self.heap.bytes() + plugged;
        let beside = if self.has_cells() {
            heap * CYCLE_SEARCH_FACTOR
        } else {
            heap
        };
        self.bytes() + plugged + beside
    }

    /// As `switch`, but the machine may be left `is_searching`. A switch that does not fit in
    /// memory ends the run.
    pub fn begin_switch(&mut self, strategy: Strategy) {
        self.memory.is_switch_refused = false;
        if strategy == self.strategy {
            return;
        }
        if !self.can_switch() {
            self.memory.is_switch_refused = true;
            return;
        }
        self.notes.has_switched = true;
        self.focus = self.unwind();
        self.stack.frames_as_they_are().shrink_to_fit();
        self.collect();
        self.release_spare();
        self.map_terms(|_, term| term.unmarked());
        self.assert_no_marks();
        if self.strategy == Strategy::Lazy {
            self.stop_sharing();
        }
        self.mark_finished_data();
        self.start(strategy);
    }

    /// Whether a switch fits in memory.
    pub fn can_switch(&mut self) -> bool {
        let most = self.memory.allowance.bytes;
        if self.switching_bytes() > most {
            self.collect();
        }
        self.release_spare();
        self.switching_bytes() <= most
    }

    /// Finds the first redex of the focus, which is the whole term.
    pub(in crate::machine) fn start(&mut self, strategy: Strategy) {
        self.strategy = strategy;
        self.memory.is_exhausted = false;
        self.seeks_eta = false;
        self.pause.at = self.tally.steps;
        if strategy == Strategy::Lazy {
            self.start_sharing();
        }
        match strategy == Strategy::Unrestricted {
            true => self.stand_at_first_redex(),
            false => self.refocus(),
        }
        self.assert_invariants();
    }

    /// Marks the data that holds no work. Copies of copies can make it far too big to go through.
    fn mark_finished_data(&mut self) {
        let mut known = FxHashMap::default();
        self.map_terms(|machine, term| {
            let is_finished = machine.is_data(term) && machine.is_finished(term, &mut known);
            if is_finished {
                term.with_kind(Kind::Data)
            } else {
                term
            }
        });
    }

    fn is_finished(&mut self, root: Term, known: &mut FxHashMap<Term, bool>) -> bool {
        let answer = |machine: &Self, known: &FxHashMap<Term, bool>, term: Term| {
            let is_unmarked_data = term.kind() == Kind::Suspended && machine.is_data(term);
            match is_unmarked_data {
                true => known.get(&term).copied(),
                false => Some(term.is_value()),
            }
        };
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            if answer(self, known, term).is_some() {
                pending.pop();
                continue;
            }
            let parts = self.parts(term.closure());
            match parts
                .into_iter()
                .map(|part| (part, answer(self, known, part)))
                .find(|(_, it)| *it != Some(true))
            {
                Some((part, None)) => pending.push(part),
                unfinished => _ = known.insert(term, unfinished.is_none()),
            }
        }
        answer(self, known, root) == Some(true)
    }

    /// Defined names and the parts of stored data become cells. Copies already made stay copies.
    fn start_sharing(&mut self) {
        let mut is_named = vec![false; self.heap.cells.len()];
        self.map_terms(|_, term| {
            if term.kind() != Kind::DefinedTerm {
                return term;
            }
            is_named[term.index() as usize] = true;
            term.with_kind(Kind::Cell)
        });
        for cell in (0..is_named.len() as u32).filter(|&cell| is_named[cell as usize]) {
            let content = self.heap.cell(CellId(cell)).content;
            self.fill(Term::indexed(Kind::Cell, cell), content);
        }
        for slot in 0..self.store.slots.len() {
            self.store.slots[slot].value =
                self.share_parts(self.store.slots[slot].value, Names::CELL);
        }
    }

    /// Each use of a cell becomes a copy, and a cell in a cycle becomes a defined name.
    fn stop_sharing(&mut self) {
        let is_cyclic = self.cyclic_cells();
        let is_copied = |machine: &Self, term: Term| {
            term.kind() == Kind::Cell
                && !is_cyclic[term.index() as usize]
                && machine.heap.cell(term.cell()).state != CellState::Stamp
        };
        self.map_terms(|machine, mut term| {
            while is_copied(machine, term) {
                term = machine.heap.cell(term.cell()).content;
            }
            term
        });
        self.map_terms(|machine, term| {
            if term.kind() != Kind::Cell || !is_cyclic[term.index() as usize] {
                return term;
            }
            match machine.heap.cell(term.cell()).content.kind() == Kind::Function {
                true => term.with_kind(Kind::DefinedFunction),
                false => term.with_kind(Kind::DefinedTerm),
            }
        });
    }

    /// For each cell, whether it mentions itself, other than by way of a defined `fun`.
    fn cyclic_cells(&self) -> Vec<bool> {
        // The vertices are the cells, then the bindings.
        let cell_count = self.heap.cells.len() as u32;
        let cell_vertex = |term: Term| (term.kind() == Kind::Cell).then_some(term.index());
        let contents = self.heap.cells.iter().map(|cell| cell.content);
        let values = self.heap.bindings.iter().map(|binding| binding.value);
        let mut references = References::default();
        let mut edges = Vec::new();
        for (term, vertex) in contents.chain(values).zip(0..) {
            edges.extend(cell_vertex(term).map(|target| (vertex, target)));
            if term.is_closure() {
                let targets = references.of(self, term.closure()).into_iter();
                let targets = targets.filter_map(|reference| match reference {
                    Reference::Binding(env) => Some(cell_count + env.0),
                    Reference::Global(global) => cell_vertex(global),
                });
                edges.extend(targets.map(|target| (vertex, target)));
            }
        }
        cyclic_vertices(cell_count as usize, edges)
    }

    /// Changes every term that the machine holds, while it has no frames.
    fn map_terms(&mut self, mut change: impl FnMut(&mut Self, Term) -> Term) {
        for index in 0..self.heap.bindings.len() {
            self.heap.bindings[index].value = change(self, self.heap.bindings[index].value);
        }
        for index in 0..self.heap.cells.len() {
            self.heap.cells[index].content = change(self, self.heap.cells[index].content);
        }
        for index in 0..self.store.slots.len() {
            self.store.slots[index].value = change(self, self.store.slots[index].value);
        }
        let slots = self
            .reach
            .as_ref()
            .map_or_else(|| (0..self.globals.len()).collect(), |it| it.slots.clone());
        for index in slots {
            self.globals[index] = change(self, self.globals[index]);
        }
        self.focus = change(self, self.focus);
    }
}

/// For each of the first `count` vertices of a graph, whether it is on a cycle.
pub fn cyclic_vertices(count: usize, edges: Vec<(u32, u32)>) -> Vec<bool> {
    let graph: DiGraph<(), ()> = DiGraph::from_edges(Block::from(edges).iter());
    // Kosaraju's two passes, without the list of every component that a crate would build.
    let (mut order, mut backwards) = (Vec::new(), DfsPostOrder::empty(&graph));
    for start in graph.node_indices() {
        backwards.move_to(start);
        order.extend(std::iter::from_fn(|| backwards.next(Reversed(&graph))));
    }
    let (mut is_cyclic, mut forwards) = (
        vec![false; count.max(graph.node_count())],
        Dfs::empty(&graph),
    );
    for start in order.into_iter().rev() {
        forwards.move_to(start);
        let mut is_ring = graph.contains_edge(start, start);
        while let Some(member) = forwards.next(&graph) {
            if member != start {
                (is_ring, is_cyclic[member.index()]) = (true, true);
            }
        }
        is_cyclic[start.index()] |= is_ring;
    }
    let (vertices, edges) = graph.into_nodes_edges();
    drop((Block::from(vertices), Block::from(edges)));
    is_cyclic
}
