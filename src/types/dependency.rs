//! Sorts a program's definitions into groups that call each other.

use petgraph::{
    algo::kosaraju_scc,
    graph::{DiGraph, NodeIndex},
};
use rustc_hash::FxHashMap;

use crate::{
    language::Program,
    syntax::{BinderId, Form, TermId},
};

/// An equation or a named location, by its place in the program's list of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Global {
    Equation(usize),
    Location(usize),
}

pub struct Group {
    /// In the order of the text.
    pub members: Vec<Global>,
    pub is_recursive: bool,
}

/// Finds the globals that a term mentions.
pub struct Globals<'program> {
    program: &'program Program,
    equations: FxHashMap<BinderId, usize>,
    locations: FxHashMap<&'program str, usize>,
}

impl<'program> Globals<'program> {
    pub fn of(program: &'program Program) -> Self {
        let equations = program.equations.iter().map(|equation| equation.name);
        let locations = program.locations.iter().map(|location| &*location.name);
        Self {
            program,
            equations: equations.zip(0..).collect(),
            locations: locations.zip(0..).collect(),
        }
    }

    pub fn location(&self, name: &str) -> Option<usize> {
        self.locations.get(name).copied()
    }

    /// Each once, in the program's order.
    pub fn mentioned_in(&self, term: TermId) -> Vec<Global> {
        let tree = &self.program.tree;
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "no other form names a global"
        )]
        let mentions = tree
            .subterms(term)
            .filter_map(|term| match tree.form(term) {
                Form::Variable(binder) => self.equations.get(binder).copied().map(Global::Equation),
                Form::Location(name) => self.location(name).map(Global::Location),
                _ => None,
            });
        let mut mentions: Vec<Global> = mentions.collect();
        mentions.sort_unstable();
        mentions.dedup();
        mentions
    }

    /// Each group comes after those that it mentions, with the store of the term of this index.
    pub fn groups(&self, term: usize) -> Vec<Group> {
        let Program {
            equations,
            locations,
            ..
        } = self.program;
        // Unrelated groups come out in the opposite order to their nodes.
        let all = (0..locations.len())
            .map(Global::Location)
            .chain((0..equations.len()).map(Global::Equation));
        let mut graph: DiGraph<Global, ()> = DiGraph::default();
        let nodes: FxHashMap<Global, NodeIndex> = all
            .clone()
            .rev()
            .map(|global| (global, graph.add_node(global)))
            .collect();
        for global in all {
            let definition = match global {
                Global::Equation(index) => Some(equations[index].term),
                Global::Location(index) => locations[index].first_value_for(term),
            };
            for mention in definition
                .into_iter()
                .flat_map(|term| self.mentioned_in(term))
            {
                graph.add_edge(nodes[&global], nodes[&mention], ());
            }
        }
        let group = |component: Vec<NodeIndex>| {
            let mut members: Vec<Global> = component.iter().map(|&node| graph[node]).collect();
            members.sort_unstable();
            let is_recursive = members.len() > 1 || graph.contains_edge(component[0], component[0]);
            Group {
                members,
                is_recursive,
            }
        };
        kosaraju_scc(&graph).into_iter().map(group).collect()
    }
}
