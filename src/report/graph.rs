//! A graph of reductions as text, JSON and DOT.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{
    state::State,
    text::{counted, steps},
};
use crate::{
    analysis::graph::{Ending, Graph, Walk},
    machine::Outcome,
    syntax::visible,
};

const MOST_CYCLES: usize = 20;

pub struct Report {
    graph: Graph,
    /// One for each node.
    states: Vec<State>,
    walks: Vec<Walk>,
    cycles: Vec<Vec<usize>>,
    has_more_cycles: bool,
}

fn ending_name(ending: Ending) -> &'static str {
    match ending {
        Ending::Stops(outcome) => outcome.name(),
        Ending::Loops => "loops",
        Ending::Leaves => "leaves the graph",
    }
}

impl Report {
    pub fn new(graph: Graph, states: Vec<State>, walks: Vec<Walk>) -> Self {
        let mut cycles = graph.cycles(MOST_CYCLES + 1);
        let has_more_cycles = cycles.len() > MOST_CYCLES;
        cycles.truncate(MOST_CYCLES);
        Self {
            graph,
            states,
            walks,
            cycles,
            has_more_cycles,
        }
    }

    fn summary(&self) -> String {
        let (nodes, edges) = (
            counted(self.states.len() as u64, "state"),
            counted(self.graph.edge_count, "edge"),
        );
        format!(
            "{nodes}, {edges}{}",
            if self.graph.gap.is_some() {
                ", incomplete"
            } else {
                ""
            }
        )
    }

    pub fn text(&self, ascii: bool) -> String {
        let mut text = String::new();
        // Writing to a string cannot fail.
        let _ = self.write_text(&mut text, if ascii { " -> " } else { " → " });
        text
    }

    fn write_text(&self, out: &mut String, arrow: &str) -> fmt::Result {
        let path = |nodes: &[usize]| {
            nodes
                .iter()
                .map(usize::to_string)
                .collect::<Vec<_>>()
                .join(arrow)
        };
        let width = (self.states.len() - 1).to_string().len();
        writeln!(out, "states")?;
        for (number, (node, state)) in self.graph.nodes.iter().zip(&self.states).enumerate() {
            writeln!(out, "  {number:width$}  {state}")?;
            let edges = node
                .edges
                .iter()
                .map(|edge| format!("{}{arrow}{}", edge.rule, edge.to));
            let unexplored = (!node.is_explored).then(|| "not explored further".to_owned());
            let end = node
                .outcome
                .map(|outcome| format!("ends in {}", outcome.name()));
            let notes: Vec<String> = edges.chain(unexplored).chain(end).collect();
            writeln!(out, "  {:width$}      {}", "", notes.join(",  "))?;
        }
        let none = if self.graph.gap.is_some() {
            "  none so far"
        } else {
            "  none"
        };
        writeln!(out, "\nends")?;
        for (end, outcome) in self.graph.ends() {
            let shortest = self.graph.shortest_path(end);
            writeln!(out, "  {end:width$}  {}", self.states[end])?;
            let (outcome, length) = (outcome.name(), steps(shortest.len() as u64 - 1));
            writeln!(
                out,
                "  {:width$}      {outcome}; shortest path {} ({length})",
                "",
                path(&shortest)
            )?;
        }
        if self.graph.ends().next().is_none() {
            writeln!(out, "{none}")?;
        }
        writeln!(out, "\ncycles")?;
        self.cycles
            .iter()
            .try_for_each(|cycle| writeln!(out, "  {}", path(cycle)))?;
        if self.cycles.is_empty() {
            writeln!(out, "{none}")?;
        } else if self.has_more_cycles {
            writeln!(out, "  and more")?;
        }
        writeln!(out, "\nstrategies")?;
        for Walk {
            strategy,
            nodes,
            ending,
        } in &self.walks
        {
            let length = steps(nodes.len() as u64 - 1);
            writeln!(
                out,
                "  {strategy:11}  {} ({length}, {})",
                path(nodes),
                ending_name(*ending)
            )?;
        }
        writeln!(out, "\n{}", self.summary())
    }

    pub fn json(&self) -> Value {
        let with_state = |node: usize, more: Value| {
            let mut fields = json!(self.states[node]);
            if let (Value::Object(fields), Value::Object(more)) = (&mut fields, more) {
                fields.extend(more);
            }
            fields
        };
        let ends = self.graph.ends().map(|(end, outcome)| {
            with_state(
                end,
                json!({"outcome": outcome.name(), "path": self.graph.shortest_path(end)}),
            )
        });
        let states = self.graph.nodes.iter().enumerate().map(|(number, node)| {
            let next = node
                .edges
                .iter()
                .map(|edge| json!({"rule": edge.rule.name(), "to": edge.to}));
            with_state(
                number,
                json!({"next": Value::from_iter(next), "explored": node.is_explored}),
            )
        });
        let strategies = self.walks.iter().map(|walk| {
            (
                walk.strategy.name(),
                json!({"path": walk.nodes, "ending": ending_name(walk.ending)}),
            )
        });
        json!({
            "nodes": self.states.len(),
            "edges": self.graph.edge_count,
            "complete": self.graph.gap.is_none(),
            "ends": Value::from_iter(ends),
            "cycles": self.cycles,
            "strategies": Value::from_iter(strategies),
            "states": Value::from_iter(states),
        })
    }

    pub fn dot(&self) -> String {
        let mut text = String::new();
        let _ = self.write_dot(&mut text);
        text
    }

    fn write_dot(&self, out: &mut String) -> fmt::Result {
        let pairs = |path: &[usize]| {
            path.windows(2)
                .map(|pair| (pair[0], pair[1]))
                .collect::<Vec<_>>()
        };
        let mut takers: FxHashMap<(usize, usize), Vec<&str>> = FxHashMap::default();
        for walk in &self.walks {
            for pair in pairs(&walk.nodes) {
                takers.entry(pair).or_default().push(walk.strategy.name());
            }
        }
        // A node's shortest path is the start of that of any end which is reached through it.
        let mut before_on_shortest = vec![None; self.states.len()];
        for (from, to) in self
            .graph
            .ends()
            .flat_map(|(end, _)| pairs(&self.graph.shortest_path(end)))
        {
            before_on_shortest[to] = Some(from);
        }
        let in_cycles: Vec<(usize, usize)> =
            self.cycles.iter().flat_map(|cycle| pairs(cycle)).collect();

        writeln!(
            out,
            "digraph reductions {{\n  label={};",
            quoted(&self.summary())
        )?;
        writeln!(
            out,
            "  node [shape=box, fontname=monospace];\n  edge [fontsize=10];"
        )?;
        for (number, (node, state)) in self.graph.nodes.iter().zip(&self.states).enumerate() {
            let look = match node.outcome {
                Some(Outcome::Value) => ", peripheries=2".to_owned(),
                Some(fault) => format!(", peripheries=2, xlabel={}", fault.name()),
                None if !node.is_explored => ", style=dotted".to_owned(),
                None => String::new(),
            };
            writeln!(
                out,
                "  {number} [label={}{look}];",
                quoted(&state.to_string())
            )?;
        }
        for (from, node) in self.graph.nodes.iter().enumerate() {
            for edge in &node.edges {
                let strategies = takers
                    .remove(&(from, edge.to))
                    .map(|names| format!(r"\n({})", names.join(", ")));
                let is_shortest = before_on_shortest[edge.to]
                    .take_if(|before| *before == from)
                    .is_some();
                let weight = if is_shortest { ", penwidth=2.5" } else { "" };
                let stroke = if in_cycles.contains(&(from, edge.to)) {
                    ", style=dashed"
                } else {
                    ""
                };
                let label = format!("{}{}", edge.rule, strategies.unwrap_or_default());
                writeln!(
                    out,
                    "  {from} -> {} [label=\"{label}\"{weight}{stroke}];",
                    edge.to
                )?;
            }
        }
        // A step of `lazy` in a shared cell is no edge, but is still part of its path.
        let mut leaps = Vec::from_iter(takers);
        leaps.sort_unstable();
        for ((from, to), names) in leaps {
            writeln!(
                out,
                "  {from} -> {to} [label=\"({})\", style=dotted, constraint=false];",
                names.join(", ")
            )?;
        }
        writeln!(out, "}}")
    }
}

/// Graphviz reads `\n` and `&lt;` in a label as other characters.
fn quoted(text: &str) -> String {
    let escaped = visible(text)
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;");
    format!("\"{escaped}\"")
}
