//! Polymorphism: generalising a type, and taking a fresh instance of one.

use rustc_hash::FxHashMap;

use super::graph::{GENERIC, Graph, Node, Rank, Shape, Type};

enum Visit {
    Enter(Type),
    Leave(Type),
}

impl Graph {
    /// Begins a binding. Its own variables are those of this rank and above.
    pub fn begin_binding(&mut self) -> Rank {
        // The rank below is kept for `restrict`.
        self.tick();
        let binding = self.tick();
        self.open_bindings.push(binding);
        binding
    }

    pub fn end_binding(&mut self) {
        self.open_bindings.pop();
    }

    /// Makes a type as old as it can be without leaving the binding that it belongs to. The occurs
    /// check then passes over it, in whatever order it meets the other types of that binding.
    pub fn backdate(&mut self, of: Type) {
        let rank = self.node(of).rank;
        let around = self
            .open_bindings
            .partition_point(|&binding| binding <= rank);
        // Rank 0 is for types with no variables.
        let oldest = self.open_bindings[..around].last().copied().unwrap_or(1);
        self.rerank(of, oldest + 1, oldest);
    }

    /// Whether `part` is inside `whole`.
    pub fn is_inside(&mut self, part: Type, whole: Type) -> bool {
        let rank = self.node(part).rank;
        self.walk_from(whole, rank, |_, _| {});
        self.node(part).walk == self.walks
    }

    pub fn generalise(&mut self, of: Type, binding: Rank) {
        self.rerank(of, binding, GENERIC + binding);
    }

    /// Keeps a type's variables from being generalised with the rest of the binding.
    pub fn restrict(&mut self, of: Type, binding: Rank) {
        self.rerank(of, binding, binding - 1);
    }

    /// Gives `rank` to every variable in `root` whose rank is at least `floor`.
    pub fn rerank(&mut self, root: Type, floor: Rank, rank: Rank) {
        self.walk_from(root, floor, |graph, member| {
            let (keeps_spelling, node) = (graph.keeps_spelling, graph.node(member));
            if keeps_spelling {
                node.rank = rank;
            } else if let Shape::Built(_, parts) = &node.shape {
                let parts = parts.clone();
                graph.node(member).rank = graph.highest_rank(&parts);
            } else {
                node.rank = rank;
            }
        });
    }

    /// A copy with new variables for the generalised ones. The rest is shared.
    pub fn instantiate(&mut self, scheme: Type) -> Type {
        self.instantiate_with(scheme, &mut [])
    }

    /// The same, and each of `variables` becomes its copy. One that the type lacks becomes a new one.
    pub fn instantiate_with(&mut self, scheme: Type, variables: &mut [Type]) -> Type {
        let mut copies: FxHashMap<Type, Type> = FxHashMap::default();
        self.walk_from(scheme, GENERIC, |graph, member| {
            let Node {
                mut shape, origin, ..
            } = graph.node(member).clone();
            let mut copy_part =
                |part: &mut Type| *part = *copies.get(&graph.find(*part)).unwrap_or(part);
            match &mut shape {
                Shape::Built(_, parts) => parts.iter_mut().for_each(&mut copy_part),
                Shape::Partial(_, _, parts) => parts.values_mut().for_each(&mut copy_part),
                Shape::Variable | Shape::Comparable | Shape::Named(_) => {}
            }
            let rank = match &shape {
                Shape::Built(_, parts) => graph.rank_above(parts),
                _ => graph.tick(),
            };
            copies.insert(member, graph.add(shape, rank, origin));
        });
        for variable in variables {
            *variable = copies
                .get(&self.find(*variable))
                .copied()
                .unwrap_or_else(|| self.variable());
        }
        copies.get(&self.find(scheme)).copied().unwrap_or(scheme)
    }

    /// Those of at least this rank.
    pub fn variables_in(&mut self, root: Type, floor: Rank) -> Vec<Type> {
        let mut variables = Vec::new();
        self.walk_from(root, floor, |graph, member| {
            variables.extend(matches!(graph.node(member).shape, Shape::Variable).then_some(member))
        });
        variables.reverse();
        variables
    }

    /// Calls `leave` once for each node of at least rank `floor`, after its parts.
    fn walk_from(&mut self, root: Type, floor: Rank, mut leave: impl FnMut(&mut Self, Type)) {
        self.walks += 1;
        if self.node(root).rank < floor {
            return;
        }
        let (walk, mut pending) = (self.walks, vec![Visit::Enter(root)]);
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(member) => {
                    self.work += 1;
                    let member = self.find(member);
                    let node = self.node(member);
                    if node.rank >= floor && std::mem::replace(&mut node.walk, walk) != walk {
                        pending.push(Visit::Leave(member));
                        pending.extend(node.shape.parts().map(Visit::Enter));
                    }
                }
                Visit::Leave(member) => leave(self, member),
            }
        }
    }
}
