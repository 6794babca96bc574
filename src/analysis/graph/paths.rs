//! Paths through a graph of reductions: the shortest, the cycles, and those of the strategies.

use rustc_hash::FxHashSet;

use super::{Graph, key_of};
use crate::{
    machine::{Machine, Outcome},
    syntax::Strategy,
};

/// The nodes that a strategy passes through.
pub struct Walk {
    pub strategy: Strategy,
    pub nodes: Vec<usize>,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Stops(Outcome),
    /// The last node is also an earlier one.
    Loops,
    /// Its next state is not a node.
    Leaves,
}

impl Graph {
    /// From the start to `node`.
    pub fn shortest_path(&self, node: usize) -> Vec<usize> {
        let back = std::iter::successors(Some(node), |&node| self.nodes[node].previous);
        let mut path: Vec<usize> = back.collect();
        path.reverse();
        path
    }

    /// Up to `most` cycles, each with its first node again at the end. With no bound, every cycle
    /// of the graph shares an edge with one of them.
    pub fn cycles(&self, most: usize) -> Vec<Vec<usize>> {
        let mut cycles: Vec<Vec<usize>> = Vec::new();
        // The path of a depth-first search, each node with the number of its edges that are done.
        let mut path = vec![(0, 0)];
        let mut place_on_path = vec![None; self.nodes.len()];
        let mut is_seen = vec![false; self.nodes.len()];
        (place_on_path[0], is_seen[0]) = (Some(0), true);
        while cycles.len() < most
            && let Some((node, done)) = path.last_mut()
        {
            let Some(edge) = self.nodes[*node].edges.get(*done) else {
                place_on_path[*node] = None;
                path.pop();
                continue;
            };
            *done += 1;
            if let Some(place) = place_on_path[edge.to] {
                let cycle = path[place..]
                    .iter()
                    .map(|(node, _)| *node)
                    .chain([edge.to])
                    .collect();
                if !cycles.contains(&cycle) {
                    cycles.push(cycle);
                }
            } else if !is_seen[edge.to] {
                (place_on_path[edge.to], is_seen[edge.to]) = (Some(path.len()), true);
                path.push((edge.to, 0));
            }
        }
        cycles
    }

    /// The path from `start` of each strategy whose states are terms of the graph. A step of `lazy`
    /// inside a shared cell is several edges at once.
    pub fn walks(&self, start: &Machine) -> Vec<Walk> {
        let strategies = Strategy::MAIN
            .into_iter()
            .chain([Strategy::Applicative, Strategy::Head]);
        strategies
            .map(|strategy| self.walk(start.clone(), strategy))
            .collect()
    }

    fn walk(&self, mut machine: Machine, strategy: Strategy) -> Walk {
        machine.switch(strategy);
        let (mut nodes, mut seen) = (vec![0], FxHashSet::from_iter([0]));
        let ending = loop {
            if !machine.step() {
                break machine
                    .status()
                    .outcome()
                    .map_or(Ending::Leaves, Ending::Stops);
            }
            let mut written_out = machine.clone();
            written_out.switch(Strategy::Unrestricted);
            let Some(&node) = key_of(&written_out).and_then(|(key, _)| self.by_key.get(&key))
            else {
                break Ending::Leaves;
            };
            nodes.push(node);
            if !seen.insert(node) {
                break Ending::Loops;
            }
        };
        Walk {
            strategy,
            nodes,
            ending,
        }
    }
}
