//! Every reduction of a term under `unrestricted`, with states that are equal up to α merged.

mod key;
mod paths;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

pub use paths::{Ending, Walk};

use self::key::key_of;
use crate::{
    machine::{Machine, Outcome, Status},
    syntax::{Rule, Strategy, alpha::Fingerprint},
};

/// A longer state is left out, so that a term which grows at each step is given up quickly.
pub const MAX_STATE_CHARS: usize = 5_000;

/// About what a node takes in a report, besides its text.
const NODE_BYTES: usize = 4096;
/// About what its text takes there, for each of its subterms.
const TERM_BYTES: usize = 10;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub rule: Rule,
    pub to: usize,
}

#[derive(Debug)]
pub struct Node {
    /// One for each redex, in the order of their numbers.
    pub edges: Vec<Edge>,
    /// At a state with no redex.
    pub outcome: Option<Outcome>,
    /// Whether it has all its edges.
    pub is_explored: bool,
    /// The state before it on a shortest path from the start.
    previous: Option<usize>,
}

/// Why a graph is incomplete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    TooManyEdges,
    TooBigState,
    OutOfMemory,
}

/// The start is node 0, and no node is nearer to it than an earlier one.
#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edge_count: u64,
    pub gap: Option<Gap>,
    by_key: FxHashMap<Fingerprint, usize>,
}

/// The state after each redex, under `unrestricted`.
pub fn successors(machine: &Machine) -> impl Iterator<Item = (Rule, Machine)> {
    (1..).map_while(|number| {
        let mut next = machine.clone();
        let rule = next.pick(number).then(|| next.status().rule())??;
        next.step();
        Some((rule, next))
    })
}

impl Graph {
    /// Explores breadth first, and shows `visit` the state of each node in turn.
    pub fn explore(
        start: &Machine,
        max_edges: u64,
        max_memory: usize,
        mut visit: impl FnMut(&Machine),
    ) -> Self {
        let mut start = start.clone();
        start.switch(Strategy::Unrestricted);
        let mut graph = Self::default();
        graph.by_key.extend(key_of(&start).map(|(key, _)| (key, 0)));
        graph.add_node(&start, None);
        visit(&start);
        let mut memory = start.bytes();
        let mut waiting = VecDeque::from([(0, start)]);
        while let Some((from, machine)) = waiting.pop_front() {
            memory -= machine.bytes();
            let mut is_explored = true;
            for (rule, next) in successors(&machine) {
                if graph.edge_count == max_edges || memory > max_memory {
                    graph.gap = Some(if memory > max_memory {
                        Gap::OutOfMemory
                    } else {
                        Gap::TooManyEdges
                    });
                    return graph;
                }
                // A step that a limit refuses leaves the state as it was.
                let Some((key, size)) = key_of(&next).filter(|_| next.steps() > machine.steps())
                else {
                    (graph.gap, is_explored) = (Some(Gap::TooBigState), false);
                    break;
                };
                let to = *graph.by_key.entry(key).or_insert(graph.nodes.len());
                if to == graph.nodes.len() {
                    graph.add_node(&next, Some(from));
                    visit(&next);
                    memory += next.bytes() + NODE_BYTES + TERM_BYTES * size;
                    waiting.push_back((to, next));
                }
                graph.nodes[from].edges.push(Edge { rule, to });
                graph.edge_count += 1;
            }
            graph.nodes[from].is_explored = is_explored;
        }
        graph
    }

    fn add_node(&mut self, machine: &Machine, previous: Option<usize>) {
        let status = machine.status();
        let outcome = status
            .outcome()
            .filter(|_| !matches!(status, Status::Limit(..)));
        self.nodes.push(Node {
            edges: Vec::new(),
            outcome,
            is_explored: outcome.is_some(),
            previous,
        });
    }

    /// The states with no redex, nearest first.
    pub fn ends(&self) -> impl Iterator<Item = (usize, Outcome)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.filter_map(|(index, node)| Some((index, node.outcome?)))
    }
}
