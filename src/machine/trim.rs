//! Lets go of the bindings that no code can look up any more. An environment is a whole list, so
//! without this `length xs + 1` would keep the start of a list that only `length` needs.

use super::{
    Machine,
    code::{Code, CodeId, Instruction},
    frame::Frame,
    heap::{Env, Index},
    term::Term,
};

/// The indices that some code looks up, as bits. The sign stands for all those beyond the others.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lookups(i64);

impl Lookups {
    const ALL: Self = Self(-1);

    pub fn has(self, Index(index): Index) -> bool {
        self.outside(index).0 & 1 == 1
    }

    fn outside(self, binders: u32) -> Self {
        Self(self.0 >> binders.min(i64::BITS - 1))
    }

    /// For each piece of the code.
    pub fn of_all(code: &Code) -> Vec<Self> {
        let mut known: Vec<Option<Self>> = vec![None; code.instructions.len()];
        let mut pending = Vec::from_iter((0..known.len() as u32).rev().map(CodeId));
        while let Some(&node) = pending.last() {
            let parts = (0..code.part_count(node))
                .map(|index| (code.part(node, index), code.binders_over(node, index)));
            let waiting = pending.len();
            pending.extend(
                parts
                    .clone()
                    .map(|(part, _)| part)
                    .filter(|part| known[part.0 as usize].is_none()),
            );
            if pending.len() == waiting {
                #[expect(
                    clippy::wildcard_enum_match_arm,
                    reason = "any other code looks up what its parts do"
                )]
                let own = match code.instruction(node) {
                    Instruction::Local(Index(index)) => Self(1 << index.min(i64::BITS - 1)),
                    Instruction::Reopen { .. } | Instruction::Dynamic(..) => Self::ALL,
                    _ => Self(parts.fold(0, |all, (part, binders)| {
                        all | known[part.0 as usize]
                            .unwrap_or_default()
                            .outside(binders)
                            .0
                    })),
                };
                known[node.0 as usize] = Some(own);
                pending.pop();
            }
        }
        known.into_iter().map(Option::unwrap_or_default).collect()
    }
}

impl Machine {
    pub(super) fn lookups_of(&self, code: CodeId) -> Lookups {
        self.code
            .lookups
            .get(code.0 as usize)
            .copied()
            .unwrap_or(Lookups::ALL)
    }

    /// Those of the parts that the frame has still to come to.
    pub(super) fn lookups_of_frame(&self, frame: &Frame) -> Lookups {
        let (code, site) = (&self.code, frame.site.code);
        let is_variable = |part: CodeId| {
            !code.is_rebuilt(site) && matches!(code.instruction(part), Instruction::Local(_))
        };
        let parts = (0..code.part_count(site)).map(|index| (index, code.part(site, index)));
        let left = parts.filter(|&(index, part)| {
            is_variable(part) || index != frame.index && frame.value_of(&self.heap, index).is_none()
        });
        match code.lookups.is_empty() {
            true => Lookups::ALL,
            false => Lookups(left.fold(0, |all, (index, part)| {
                all | self
                    .lookups_of(part)
                    .outside(code.binders_over(site, index))
                    .0
            })),
        }
    }

    /// Empties each such binding, for the next collection to pass over what it held.
    pub(super) fn trim(&mut self) {
        // An opened variable knows its binding by a list that belongs to no code.
        if self.code.lookups.is_empty() || self.notes.has_variables {
            return;
        }
        let (mut is_used, mut is_all_used) = (
            vec![false; self.heap.bindings.len()],
            vec![false; self.heap.bindings.len()],
        );
        let mut is_reached = vec![false; self.heap.cells.len()];
        let noted = self
            .notes
            .matched
            .iter()
            .flat_map(|it| it.bindings.iter().map(|(_, term)| term));
        let mut terms = Vec::from_iter(
            self.globals
                .iter()
                .chain([&self.focus])
                .chain(&self.notes.exception)
                .chain(noted)
                .copied(),
        );
        let (mut frames, mut list) = (self.stack.iter(), None);
        loop {
            let (mut env, mut lookups) = match terms.pop() {
                Some(term) if term.is_closure() => {
                    (term.list(), self.lookups_of(term.closure().code))
                }
                Some(term) => {
                    if term.refers_to_cell()
                        && !std::mem::replace(&mut is_reached[term.index() as usize], true)
                    {
                        terms.push(self.heap.cell(term.cell()).content);
                    }
                    continue;
                }
                None if let Some(list) = list.take() => (list, Lookups::ALL),
                None => match frames.next() {
                    None => break,
                    Some(frame) if !frame.hole.is_context() => {
                        terms.push(frame.cell());
                        continue;
                    }
                    Some(frame) => {
                        match frame.hole.holds_list() {
                            true => list = Some(frame.earlier_parts()),
                            false => terms
                                .extend((0..3).filter_map(|part| frame.value_of(&self.heap, part))),
                        }
                        (frame.site.env, self.lookups_of_frame(frame))
                    }
                },
            };
            while lookups.0 != 0 && env != Env::EMPTY && !is_all_used[env.0 as usize] {
                let binding = self.heap.binding(env);
                is_all_used[env.0 as usize] = lookups.0 == Lookups::ALL.0;
                if lookups.has(Index(0)) && !std::mem::replace(&mut is_used[env.0 as usize], true) {
                    terms.push(binding.value);
                }
                (env, lookups) = (binding.next, lookups.outside(1));
            }
        }
        for (binding, _) in self
            .heap
            .bindings
            .iter_mut()
            .zip(is_used)
            .filter(|(_, is_used)| !is_used)
        {
            binding.value = Term::GONE;
        }
    }
}
