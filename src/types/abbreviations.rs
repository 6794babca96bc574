//! Declared types in the graph. An abbreviation is opened only to be compared, and what it has been
//! found equal to takes its name.

use std::sync::Arc;

use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use super::graph::{Graph, Origin, Shape, Type};
use crate::syntax::{DeclaredType, Name, TypeConstructor, TypeId, WrittenType, deeper};

impl Graph {
    /// Gives the abbreviations that contain themselves, which are never opened.
    pub fn declare_types(&mut self, types: &[Arc<DeclaredType>]) -> Vec<TypeId> {
        let mut mentions: DiGraph<(), ()> = DiGraph::default();
        let nodes = Vec::from_iter(types.iter().map(|_| mentions.add_node(())));
        for (&node, declared) in nodes.iter().zip(types) {
            let mut pending = Vec::from_iter(&declared.abbreviates);
            while let Some(written) = pending.pop() {
                if let WrittenType::Built(constructor, parts) = written {
                    pending.extend(parts);
                    if let TypeConstructor::Declared(TypeId(id)) = *constructor {
                        let other = nodes.get(id as usize);
                        mentions.extend_with_edges(other.map(|&other| (node, other)));
                    }
                }
            }
        }
        let opens = |it: &Arc<DeclaredType>| it.abbreviates.is_some().then(|| it.clone());
        self.abbreviations = types.iter().map(opens).collect();
        self.keeps_spelling = self.abbreviations.iter().any(Option::is_some);
        let cycles = kosaraju_scc(&mentions)
            .into_iter()
            .filter(|group| group.len() > 1 || mentions.contains_edge(group[0], group[0]));
        let cyclic = Vec::from_iter(cycles.flatten().map(|it| TypeId(it.index() as u32)));
        for id in &cyclic {
            self.abbreviations[id.0 as usize] = None;
        }
        cyclic
    }

    /// A part of a declaration, with these types for its parameters.
    pub fn substituted(
        &mut self,
        written: &WrittenType,
        parameters: &[Name],
        arguments: &[Type],
        origin: Origin,
    ) -> Type {
        match written {
            WrittenType::Built(constructor, parts) => {
                let part = |it| deeper(|| self.substituted(it, parameters, arguments, origin));
                let parts = Vec::from_iter(parts.iter().map(part));
                self.build(*constructor, &parts, origin)
            }
            WrittenType::Variable(name) | WrittenType::Base(name) => {
                let place = parameters.iter().position(|it| it == name);
                let argument = place.and_then(|place| arguments.get(place).copied());
                argument.unwrap_or_else(|| self.variable())
            }
        }
    }

    /// The type with no abbreviation at its head.
    pub fn opened(&mut self, mut of: Type) -> Type {
        while self.keeps_spelling && !self.is_spent() {
            let node = self.node(of).clone();
            let Shape::Built(TypeConstructor::Declared(id), arguments) = &node.shape else {
                break;
            };
            let declared = self.abbreviations.get(id.0 as usize).cloned().flatten();
            let Some((Some(written), parameters)) = declared
                .as_ref()
                .map(|it| (&it.abbreviates, &it.parameters))
            else {
                break;
            };
            self.work += 1;
            of = self.substituted(written, parameters, arguments, node.origin);
        }
        self.find(of)
    }

    /// What builds the type, whatever it is called, and its parts.
    pub fn head(&mut self, of: Type) -> Option<(TypeConstructor, Box<[Type]>)> {
        let of = self.opened(of);
        if let Shape::Built(constructor, parts) = &self.node(of).shape {
            return Some((*constructor, parts.clone()));
        }
        None
    }
}
