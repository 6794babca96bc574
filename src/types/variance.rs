//! The relaxed value restriction: in the type of what is no value, a variable may still be
//! generalised if nothing of that type can be put in.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::graph::{Graph, Rank, Shape, Type};
use crate::syntax::{DeclaredType, TypeConstructor, WrittenType};

/// Whether values of a part's type come out of the whole, and whether they go in.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Flow {
    gives: bool,
    takes: bool,
}

/// The flow of each parameter of each declared type.
#[derive(Default)]
pub struct Variances(Vec<Vec<Flow>>);

impl Flow {
    const OUT: Self = Self {
        gives: true,
        takes: false,
    };
    const IN: Self = Self {
        gives: false,
        takes: true,
    };
    const BOTH: Self = Self {
        gives: true,
        takes: true,
    };

    fn then(self, inner: Self) -> Self {
        Self {
            gives: self.gives && inner.gives || self.takes && inner.takes,
            takes: self.gives && inner.takes || self.takes && inner.gives,
        }
    }
}

impl Variances {
    pub fn of(types: &[Arc<DeclaredType>], graph: &mut Graph) -> Self {
        let at_first = |it: &Arc<DeclaredType>| {
            let is_abstract = it.variants.is_empty() && it.abbreviates.is_none();
            vec![
                if is_abstract {
                    Flow::BOTH
                } else {
                    Flow::default()
                };
                it.parameters.len()
            ]
        };
        let (mut all, mut has_grown) = (Self(types.iter().map(at_first).collect()), true);
        while std::mem::take(&mut has_grown) && !graph.is_spent() {
            for (id, declared) in types
                .iter()
                .enumerate()
                .filter(|it| !it.1.parameters.is_empty())
            {
                let parts = declared.variants.iter().flat_map(|it| &it.parts);
                let mut pending =
                    Vec::from_iter(parts.chain(&declared.abbreviates).map(|it| (it, Flow::OUT)));
                while let Some((written, flow)) = pending.pop() {
                    graph.work += 1;
                    if let WrittenType::Built(constructor, parts) = written {
                        let flows = (0..).map(|index| flow.then(all.flow(*constructor, index)));
                        pending.extend(parts.iter().zip(flows));
                    } else if let WrittenType::Variable(name) = written
                        && let Some(index) = declared.parameters.iter().position(|it| it == name)
                    {
                        let known = &mut all.0[id][index];
                        let wider = Flow {
                            gives: known.gives || flow.gives,
                            takes: known.takes || flow.takes,
                        };
                        has_grown |= std::mem::replace(known, wider) != wider;
                    }
                }
            }
        }
        all
    }

    fn flow(&self, constructor: TypeConstructor, index: usize) -> Flow {
        if let TypeConstructor::Declared(id) = constructor {
            let flows = self.0.get(id.0 as usize);
            flows
                .and_then(|it| it.get(index).copied())
                .unwrap_or(Flow::BOTH)
        } else if constructor == TypeConstructor::Ref {
            Flow::BOTH
        } else if (constructor, index) == (TypeConstructor::Function, 0) {
            Flow::IN
        } else {
            Flow::OUT
        }
    }

    /// Keeps from being generalised each variable that is under something that takes values.
    pub fn weaken(&self, graph: &mut Graph, root: Type, binding: Rank) {
        let (mut pending, mut seen) = (vec![(root, false)], FxHashSet::default());
        while let Some((of, is_weak)) = pending.pop() {
            graph.work += 1;
            if graph.node(of).rank < binding || !seen.insert((graph.find(of), is_weak)) {
                continue;
            }
            let of = graph.opened(of);
            let node = graph.node(of);
            if let Shape::Built(constructor, parts) = &node.shape {
                let flows = (0..).map(|index| self.flow(*constructor, index));
                let used = parts.iter().zip(flows).filter(|it| it.1 != Flow::default());
                pending.extend(used.map(|(&part, flow)| (part, is_weak || flow.takes)));
            } else if is_weak {
                graph.restrict(of, binding);
            }
        }
    }
}
