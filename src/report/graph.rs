//! A graph of reductions as text, JSON and DOT.

mod showing;

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

pub use self::showing::{Showing, Shown};
use super::{
    Report,
    json::joined,
    text::{counted, steps},
};
use crate::{
    analysis::graph::{Ending, Gap, Graph, MAX_STATE_CHARS, Walk},
    debugger::grouped,
    language::Conventions,
    machine::Outcome,
    syntax::visible,
};

const MOST_CYCLES: usize = 20;

pub struct Reductions {
    pub graph: Graph,
    /// One for each node.
    pub states: Vec<Shown>,
    pub walks: Vec<Walk>,
    pub arrow: &'static str,
    pub conventions: Conventions,
}

fn ending_name(ending: Ending) -> &'static str {
    match ending {
        Ending::Stops(outcome) => outcome.name(),
        Ending::Loops => "loops",
        Ending::Leaves => "leaves the graph",
    }
}

fn pairs(path: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    path.windows(2).map(|pair| (pair[0], pair[1]))
}

impl Report for Reductions {
    fn text(&self) -> String {
        let (graph, arrow) = (&self.graph, self.arrow);
        let path = |nodes: &[usize]| Vec::from_iter(nodes.iter().map(usize::to_string)).join(arrow);
        let length = |nodes: &[usize]| steps(nodes.len() as u64 - 1);
        let width = (self.states.len() - 1).to_string().len();
        let entry = |node: usize, note: String| {
            let state = &self.states[node];
            format!("  {node:width$}  {state}\n  {:width$}      {note}\n", "")
        };
        let states = graph.nodes.iter().enumerate().map(|(number, node)| {
            let edges = node.edges.iter();
            let edges = edges.map(|edge| format!("{}{arrow}{}", edge.rule, edge.to));
            let unexplored = (!node.is_explored).then(|| "not explored further".to_owned());
            let end = node.outcome.map(|it| format!("ends in {}", it.name()));
            let notes: Vec<String> = edges.chain(unexplored).chain(end).collect();
            entry(number, notes.join(",  "))
        });
        let ends = graph.ends().map(|(end, outcome)| {
            let (outcome, nodes) = (outcome.name(), graph.shortest_path(end));
            let (path, length) = (path(&nodes), length(&nodes));
            entry(end, format!("{outcome}; shortest path {path} ({length})"))
        });
        let cycles = graph.cycles(MOST_CYCLES + 1).into_iter().enumerate();
        let cycles = cycles.map(|(index, cycle)| match index {
            MOST_CYCLES => "  and more\n".to_owned(),
            _ => format!("  {}\n", path(&cycle)),
        });
        let walks = self.walks.iter().map(|walk| {
            let (path, length) = (path(&walk.nodes), length(&walk.nodes));
            let (strategy, ending) = (
                self.conventions.name_of(walk.strategy),
                ending_name(walk.ending),
            );
            format!("  {strategy:11}  {path} ({length}, {ending})\n")
        });
        let none = graph.gap.map_or("  none\n", |_| "  none so far\n");
        let or_none = |lines: String| if lines.is_empty() { none.into() } else { lines };
        let (states, walks) = (String::from_iter(states), String::from_iter(walks));
        let (ends, cycles) = (or_none(ends.collect()), or_none(cycles.collect()));
        format!("states\n{states}\nends\n{ends}\ncycles\n{cycles}\nstrategies\n{walks}\n")
            + &self.summary()
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        let ends = self.graph.ends().map(|(end, outcome)| {
            let more = json!({"outcome": outcome.name(), "path": self.graph.shortest_path(end)});
            joined(json!(self.states[end]), more)
        });
        let nodes = self.graph.nodes.iter();
        let states = nodes.zip(&self.states).map(|(node, state)| {
            let edges = node.edges.iter();
            let next = edges.map(|edge| json!({"rule": edge.rule.name(), "to": edge.to}));
            let more = json!({"next": Value::from_iter(next), "explored": node.is_explored});
            joined(json!(state), more)
        });
        let strategies = self.walks.iter().map(|walk| {
            let fields = json!({"path": walk.nodes, "ending": ending_name(walk.ending)});
            (walk.strategy.name(), fields)
        });
        [json!({
            "nodes": self.states.len(),
            "edges": self.graph.edge_count,
            "complete": self.graph.gap.is_none(),
            "ends": Value::from_iter(ends),
            "cycles": self.graph.cycles(MOST_CYCLES),
            "strategies": Value::from_iter(strategies),
            "states": Value::from_iter(states),
        })]
    }
}

impl Reductions {
    fn summary(&self) -> String {
        let states = counted(self.states.len() as u64, "state");
        let edges = counted(self.graph.edge_count, "edge");
        let gap = self.graph.gap.map_or("", |_| ", incomplete");
        format!("{states}, {edges}{gap}")
    }

    /// Why the graph is incomplete, if it is.
    pub fn gap(&self, max_edges: u64) -> Option<String> {
        let (edges, chars) = (grouped(max_edges), grouped(MAX_STATE_CHARS as u64));
        Some(match self.graph.gap? {
            Gap::TooManyEdges => format!("it has more edges than --max-steps, which is {edges}"),
            Gap::TooBigState => format!("a state is longer than the limit of {chars} characters"),
            Gap::OutOfMemory => "any more would not fit in --max-memory".to_owned(),
        })
    }

    pub fn dot(&self) -> String {
        let mut takers: FxHashMap<(usize, usize), Vec<&str>> = FxHashMap::default();
        for walk in &self.walks {
            for pair in pairs(&walk.nodes) {
                takers
                    .entry(pair)
                    .or_default()
                    .push(self.conventions.name_of(walk.strategy));
            }
        }
        // A node's shortest path is the start of that of any end which is reached through it.
        let mut before_on_shortest = vec![None; self.states.len()];
        for (end, _) in self.graph.ends() {
            for (from, to) in pairs(&self.graph.shortest_path(end)) {
                before_on_shortest[to] = Some(from);
            }
        }
        let cycles = self.graph.cycles(MOST_CYCLES);
        let in_cycles = Vec::from_iter(cycles.iter().flat_map(|cycle| pairs(cycle)));

        let title = quoted(&self.summary());
        let mut dot = format!("digraph reductions {{\n  label={title};\n");
        dot += "  node [shape=box, fontname=monospace];\n  edge [fontsize=10];\n";
        for (number, (node, state)) in self.graph.nodes.iter().zip(&self.states).enumerate() {
            let look = match node.outcome {
                Some(Outcome::Value) => ", peripheries=2".to_owned(),
                Some(fault) => format!(", peripheries=2, xlabel={}", fault.name()),
                None if !node.is_explored => ", style=dotted".to_owned(),
                None => String::new(),
            };
            let label = quoted(&state.to_string());
            dot += &format!("  {number} [label={label}{look}];\n");
        }
        for (from, node) in self.graph.nodes.iter().enumerate() {
            for (rule, to) in node.edges.iter().map(|edge| (edge.rule, edge.to)) {
                let names = takers.remove(&(from, to));
                let names = names.map_or(String::new(), |it| format!(r"\n({})", it.join(", ")));
                dot += &format!("  {from} -> {to} [label=\"{rule}{names}\"");
                let shortest = before_on_shortest[to].take_if(|before| *before == from);
                dot.extend(shortest.map(|_| ", penwidth=2.5"));
                dot.extend(in_cycles.contains(&(from, to)).then_some(", style=dashed"));
                dot += "];\n";
            }
        }
        // A step of `lazy` in a shared cell is no edge, but is still part of its path.
        let mut leaps = Vec::from_iter(takers);
        leaps.sort_unstable();
        for ((from, to), names) in leaps {
            let (names, look) = (names.join(", "), "style=dotted, constraint=false");
            dot += &format!("  {from} -> {to} [label=\"({names})\", {look}];\n");
        }
        dot + "}"
    }
}

/// Graphviz reads `\n` and `&lt;` in a label as other characters.
pub(super) fn quoted(text: &str) -> String {
    let escaped = visible(text)
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;");
    format!("\"{escaped}\"")
}
