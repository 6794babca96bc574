//! Makes two types equal, or finds where they cannot be.

use super::graph::{Graph, Shape, Type, Width};
use crate::syntax::TypeConstructor;

/// The innermost pair of types that cannot be made equal.
#[derive(Clone, Copy, Debug)]
pub struct Clash {
    pub expected: Type,
    pub found: Type,
    /// Whether one is inside the other.
    pub is_cycle: bool,
}

enum Task {
    Equate {
        expected: Type,
        found: Type,
    },
    /// Their parts are equal now. Merging them saves comparing them again.
    Merge {
        replaced: Type,
        kept: Type,
    },
}

/// Why two nodes cannot be merged.
enum Obstacle {
    Shapes,
    Cycle,
}

impl Graph {
    pub fn unify(&mut self, expected: Type, found: Type) -> Result<(), Clash> {
        let mut tasks = vec![Task::Equate { expected, found }];
        while let Some(task) = tasks.pop() {
            self.work += 1;
            match task {
                _ if self.is_spent() => break,
                Task::Equate { expected, found } => {
                    let (expected, found) = (self.find(expected), self.find(found));
                    if expected != found {
                        self.equate(expected, found, &mut tasks)
                            .map_err(|obstacle| Clash {
                                expected,
                                found,
                                is_cycle: matches!(obstacle, Obstacle::Cycle),
                            })?;
                    }
                }
                // An abbreviation may ignore a part, and so be equal to it.
                Task::Merge { replaced, kept } if self.keeps_spelling => {
                    if self.keep_out(replaced, kept).is_ok() {
                        self.merge(replaced, kept);
                    }
                }
                Task::Merge { replaced, kept } => {
                    let rank = self.node(replaced).rank.min(self.node(kept).rank);
                    self.merge(replaced, kept);
                    self.node(kept).rank = rank;
                }
            }
        }
        Ok(())
    }

    fn equate(
        &mut self,
        expected: Type,
        found: Type,
        tasks: &mut Vec<Task>,
    ) -> Result<(), Obstacle> {
        if self.keeps_spelling && self.equate_abbreviated(expected, found, tasks) {
            return Ok(());
        }
        let keeps_expected = self.keeps_expected;
        // The less that is known of a type, the sooner it gives way.
        let mut knowledge = |of: Type| match &self.node(of).shape {
            Shape::Variable => (0, 0),
            Shape::Comparable => (1, 0),
            Shape::Partial(_, _, parts) => (2, parts.len()),
            Shape::Built(..) | Shape::Named(_) => (3, 0),
        };
        let expected_gives_way = match keeps_expected {
            true => knowledge(expected) < knowledge(found),
            false => knowledge(expected) <= knowledge(found),
        };
        let (replaced, kept) = if expected_gives_way {
            (expected, found)
        } else {
            (found, expected)
        };
        let pairs = match self.node(replaced).shape.clone() {
            Shape::Variable => return self.bind(replaced, kept),
            Shape::Comparable => match self.node(kept).shape {
                Shape::Comparable
                | Shape::Built(TypeConstructor::Int | TypeConstructor::Bool, _) => {
                    self.merge(replaced, kept);
                    return Ok(());
                }
                _ => return Err(Obstacle::Shapes),
            },
            Shape::Named(name) => match &self.node(kept).shape {
                Shape::Named(other) if *other == name => return Ok(()),
                _ => return Err(Obstacle::Shapes),
            },
            Shape::Partial(..) => self.absorb_partial(replaced, kept)?,
            Shape::Built(constructor, parts) => match &self.node(kept).shape {
                Shape::Built(other, others)
                    if (*other, others.len()) == (constructor, parts.len()) =>
                {
                    // Each `int` and `bool` stays apart, and so keeps its origin.
                    let pairs = parts.iter().copied().zip(others.iter().copied()).collect();
                    if !parts.is_empty() || self.keeps_spelling {
                        tasks.push(Task::Merge { replaced, kept });
                    }
                    pairs
                }
                _ => return Err(Obstacle::Shapes),
            },
        };
        tasks.extend(pairs.into_iter().rev().map(
            |(of_replaced, of_kept)| match expected_gives_way {
                true => Task::Equate {
                    expected: of_replaced,
                    found: of_kept,
                },
                false => Task::Equate {
                    expected: of_kept,
                    found: of_replaced,
                },
            },
        ));
        Ok(())
    }

    /// Whether one of them is an abbreviation that has to be opened.
    fn equate_abbreviated(&mut self, expected: Type, found: Type, tasks: &mut Vec<Task>) -> bool {
        let shapes = (
            self.node(expected).shape.clone(),
            self.node(found).shape.clone(),
        );
        let is_plain = match &shapes {
            (Shape::Variable, _) => !self.is_inside(expected, found),
            (_, Shape::Variable) => !self.is_inside(found, expected),
            (Shape::Built(one, parts), Shape::Built(other, _)) => one == other && parts.is_empty(),
            _ => false,
        };
        if is_plain {
            return false;
        }
        let opened = (self.opened(expected), self.opened(found));
        let (replaced, kept) = match (opened.0 == expected, opened.1 == found) {
            (true, true) => return false,
            (true, false) => (expected, found),
            (false, _) => (opened.1, expected),
        };
        tasks.push(Task::Merge { replaced, kept });
        tasks.push(Task::Equate {
            expected: opened.0,
            found: opened.1,
        });
        true
    }

    fn bind(&mut self, variable: Type, value: Type) -> Result<(), Obstacle> {
        self.keep_out(variable, value)?;
        let (is_called, weak) = (self.node(variable).is_called, self.node(variable).weak);
        let kept = self.node(value);
        kept.is_called |= is_called;
        if kept.weak == 0 {
            kept.weak = weak;
        }
        self.merge(variable, value);
        Ok(())
    }

    /// Checks that `outer` is not inside `inner`, and makes `inner` as old as it.
    fn keep_out(&mut self, outer: Type, inner: Type) -> Result<(), Obstacle> {
        let rank = self.node(outer).rank;
        self.rerank(inner, rank, rank);
        if self.node(outer).walk == self.walks {
            Err(Obstacle::Cycle)
        } else {
            Ok(())
        }
    }

    /// Merges a partial type into another product or sum, and gives the parts that both have.
    fn absorb_partial(&mut self, partial: Type, kept: Type) -> Result<Vec<(Type, Type)>, Obstacle> {
        let Shape::Partial(constructor, width, parts) = self.node(partial).shape.clone() else {
            return Err(Obstacle::Shapes);
        };
        match self.node(kept).shape {
            Shape::Built(other, ref all) if other == constructor => {
                let exactly = Width::Exactly(all.len());
                self.widths
                    .unify_var_value(width, exactly)
                    .map_err(|()| Obstacle::Shapes)?;
            }
            Shape::Partial(other, other_width, _) if other == constructor => {
                self.widths
                    .unify_var_var(width, other_width)
                    .map_err(|()| Obstacle::Shapes)?;
            }
            _ => return Err(Obstacle::Shapes),
        }
        // One type may absorb thousands of others, so it must not be walked for each of them.
        let is_growing = matches!(self.node(kept).shape, Shape::Partial(..));
        if is_growing {
            self.backdate(kept);
        }
        self.keep_out(partial, kept)?;
        if is_growing && self.is_inside(kept, partial) {
            return Err(Obstacle::Cycle);
        }
        let pairs =
            parts
                .into_iter()
                .filter_map(|(index, part)| match &mut self.node(kept).shape {
                    Shape::Partial(_, _, known) => {
                        Some((part, *known.entry(index).or_insert(part)))
                    }
                    Shape::Built(_, all) => Some((part, *all.get(index)?)),
                    Shape::Variable | Shape::Comparable | Shape::Named(_) => None,
                });
        let pairs: Vec<(Type, Type)> = pairs.collect();
        // The parts that it gains become as old as it. Unification sees to the others.
        let rank = self.node(kept).rank;
        for &(gained, _) in pairs
            .iter()
            .filter(|(part, known)| is_growing && part == known)
        {
            self.rerank(gained, rank + 1, rank);
        }
        self.merge(partial, kept);
        Ok(pairs)
    }
}
