//! Changes strategy in mid-run: the frames become one term again, and the new strategy starts on
//! it. The time is linear in what is live.

use petgraph::{algo::kosaraju_scc, graph::DiGraph};
use rustc_hash::FxHashMap;

use crate::machine::{
    Machine,
    heap::{CellId, CellState},
    references::{Reference, References},
    term::{Kind, Term},
};
use crate::syntax::{Strategy, deeper};

impl Machine {
    /// The run goes on as a fresh run of the state that is shown would. This is not a step.
    pub fn switch(&mut self, strategy: Strategy) {
        if strategy == self.strategy {
            return;
        }
        self.focus = self.unwind();
        self.collect();
        self.map_terms(|_, term| term.unmarked());
        self.assert_no_marks();
        if self.strategy == Strategy::Lazy {
            self.stop_sharing();
        }
        self.mark_finished_data();
        self.start(strategy);
    }

    /// Finds the first redex of the focus, which is the whole term.
    pub(in crate::machine) fn start(&mut self, strategy: Strategy) {
        self.strategy = strategy;
        (
            self.pause.floor,
            self.pause.awaits_value,
            self.memory.is_exhausted,
        ) = (0, false, false);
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

    fn is_finished(&mut self, term: Term, known: &mut FxHashMap<Term, bool>) -> bool {
        if term.kind() != Kind::Suspended || !self.is_data(term) {
            return term.is_value();
        }
        if let Some(&answer) = known.get(&term) {
            return answer;
        }
        let parts = self.parts(term.closure());
        let answer = parts
            .into_iter()
            .all(|part| deeper(|| self.is_finished(part, known)));
        known.insert(term, answer);
        answer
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
            self.store.slots[slot].value = self.share_parts(self.store.slots[slot].value);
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
        cyclic_vertices(cell_count as usize, &edges)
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
        for index in 0..self.globals.len() {
            self.globals[index] = change(self, self.globals[index]);
        }
        self.focus = change(self, self.focus);
    }
}

/// For each of the first `count` vertices of a graph, whether it is on a cycle.
pub fn cyclic_vertices(count: usize, edges: &[(u32, u32)]) -> Vec<bool> {
    let graph: DiGraph<(), ()> = DiGraph::from_edges(edges);
    let rings = kosaraju_scc(&graph)
        .into_iter()
        .filter(|ring| ring.len() > 1);
    let loops = edges.iter().filter(|(from, to)| from == to);
    let mut is_cyclic = vec![false; count];
    let in_rings = rings.flatten().map(|vertex| vertex.index());
    for vertex in in_rings.chain(loops.map(|edge| edge.0 as usize)) {
        if let Some(flag) = is_cyclic.get_mut(vertex) {
            *flag = true;
        }
    }
    is_cyclic
}
