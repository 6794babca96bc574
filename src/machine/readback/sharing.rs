//! Decides which cells are printed by name: those in a cycle, and those that still have work in
//! them and would otherwise be printed more than once.

use rustc_hash::FxHashSet;

use super::{Named, Reader};
use crate::machine::{
    Machine,
    heap::{CellId, CellState},
    snapshot::Snapshot,
    strategy::switch::cyclic_vertices,
    term::{Kind, Term},
};
use crate::syntax::{Form, TermId, Tree, deeper};

const MOST_ITEMS_COPIED: usize = 3;

/// The cells and definitions of a reading in which every cell was shown by name.
struct Graph {
    /// For each, who mentions it, once for each mention. `None` is the term or the store.
    users: Vec<Vec<Option<usize>>>,
    is_printed_once: Vec<bool>,
    has_work: Vec<bool>,
    /// How often each would be printed in place, up to 2.
    copies: Vec<Option<u8>>,
}

pub fn cells_to_name(survey: &Reader, snapshot: &Snapshot) -> FxHashSet<CellId> {
    let (named, tree) = (&survey.named, &snapshot.tree);
    let is_cell = |index: usize| !named[index].term.is_defined();
    let is_always_named = |index: usize| !is_cell(index) || survey.stays_a_name(named[index].term);
    let mut users = vec![Vec::new(); named.len()];
    let mut edges = Vec::new();
    for root in snapshot
        .store
        .iter()
        .map(|stored| stored.term)
        .chain([snapshot.term])
    {
        mentions(survey, tree, root)
            .into_iter()
            .for_each(|used| users[used].push(None));
    }
    for (user, entry) in named.iter().enumerate() {
        for used in mentions(survey, tree, entry.content) {
            if entry.is_in_use {
                users[used].push(Some(user));
            }
            if is_cell(user) && !is_always_named(used) {
                edges.push((user as u32, used as u32));
            }
        }
    }
    let is_cyclic = cyclic_vertices(named.len(), edges);
    let (machine, mut has_work) = (survey.machine, work_in(survey, tree));
    let mut is_printed_once =
        Vec::from_iter((0..named.len()).map(|each| is_cyclic[each] || is_always_named(each)));
    // As a textbook has it: `xs = zipWith (+) (1 : 1 : xs) (1 : xs)`, and `ys = 1 : 2 : ys`.
    for each in (0..named.len()).filter(|&each| machine.code.is_by_need && !is_always_named(each)) {
        let Named {
            term, is_in_use, ..
        } = named[each];
        if is_start_of_stream(machine, term) {
            (is_printed_once[each], has_work[each]) = (false, false);
        } else if is_in_use
            && users[each].len() == 1
            && machine.heap.resolve(term).kind() != Kind::Cell
        {
            is_printed_once[each] = false;
        }
    }
    let mut graph = Graph {
        users,
        is_printed_once,
        has_work,
        copies: vec![None; named.len()],
    };
    let by_name = (0..named.len()).filter(|&each| is_cell(each) && graph.is_by_name(each));
    by_name.map(|each| named[each].term.cell()).collect()
}

/// Whether it is a list of a few constants, and then work. To copy that copies no work.
fn is_start_of_stream(machine: &Machine, mut list: Term) -> bool {
    for _ in 0..MOST_ITEMS_COPIED {
        match machine
            .head_and_tail(list)
            .map(|parts| parts.map(|it| machine.heap.resolve(it)))
        {
            Some([head, tail]) if head.is_constant() && tail.kind() == Kind::Cell => return true,
            Some([head, tail]) if head.is_constant() => list = tail,
            Some(_) | None => break,
        }
    }
    false
}

impl Graph {
    fn is_by_name(&mut self, entry: usize) -> bool {
        self.is_printed_once[entry] || self.has_work[entry] && self.copies(entry) > 1
    }

    fn copies(&mut self, entry: usize) -> u8 {
        if let Some(known) = self.copies[entry] {
            return known;
        }
        let mut copies = 0;
        for user in std::mem::take(&mut self.users[entry]) {
            let through = |user| {
                deeper(|| {
                    if self.is_by_name(user) {
                        1
                    } else {
                        self.copies(user)
                    }
                })
            };
            copies = (copies + user.map_or(1, through)).min(2);
        }
        self.copies[entry] = Some(copies);
        copies
    }
}

fn mentions(survey: &Reader, tree: &Tree, root: TermId) -> Vec<usize> {
    let (mut pending, mut found) = (vec![root], Vec::new());
    while let Some(node) = pending.pop() {
        if let Form::Defined(_) = tree.form(node) {
            found.extend(survey.uses.get(&node));
        } else {
            pending.extend(tree.parts(node));
        }
    }
    found
}

/// A cell has work in it if it is not a value yet, or is data with such a cell for a part.
fn work_in(survey: &Reader, tree: &Tree) -> Vec<bool> {
    let mut has_work = vec![false; survey.named.len()];
    let mut holders = vec![Vec::new(); survey.named.len()];
    let mut pending = Vec::new();
    for (index, entry) in survey.named.iter().enumerate() {
        let cell = survey.machine.heap.cell(entry.term.cell());
        let is_alias = cell.state != CellState::Running && cell.content.kind() == Kind::Cell;
        if entry.term.is_defined() {
            continue;
        } else if !cell.state.holds_value() && !is_alias {
            pending.push(index);
        } else {
            let parts =
                match tree.form(entry.content).is_data() || cell.content.kind() == Kind::Partial {
                    true => tree.parts(entry.content),
                    false => std::slice::from_ref(&entry.content),
                };
            let held = parts.iter().filter_map(|part| survey.uses.get(part));
            held.for_each(|&part| holders[part].push(index));
        }
    }
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut has_work[index], true) {
            pending.append(&mut holders[index]);
        }
    }
    has_work
}
