//! Sorts a program's definitions into groups that call each other.

use rustc_hash::FxHashMap;

use crate::syntax::{BinderId, Form, Program, TermId, Tree, deeper};

/// An equation or a named location, by its place in the program's list of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
        let mentions = subterms(tree, term).filter_map(|term| match tree.form(term) {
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
        let terms = equations.iter().map(|equation| Some(equation.term));
        let terms = terms.chain(
            locations
                .iter()
                .map(|location| location.first_value_for(term)),
        );
        let mentions = terms.map(|term| term.map_or_else(Vec::new, |term| self.mentioned_in(term)));
        let mut search = Search {
            equations: equations.len(),
            mentions: mentions.collect(),
            places: vec![Place::Unseen; equations.len() + locations.len()],
            stack: Vec::new(),
            groups: Vec::new(),
        };
        let all = (0..locations.len()).map(Global::Location);
        for global in all.chain((0..equations.len()).map(Global::Equation)) {
            search.visit(global);
        }
        search.groups
    }
}

/// `root` and all the terms inside it, in the order of the text.
pub fn subterms(tree: &Tree, root: TermId) -> impl Iterator<Item = TermId> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let term = pending.pop()?;
        pending.extend(tree.parts(term).iter().rev());
        Some(term)
    })
}

#[derive(Clone, Copy)]
enum Place {
    Unseen,
    OnStack(usize),
    Grouped,
}

/// Tarjan's search for strongly connected components.
struct Search {
    equations: usize,
    mentions: Vec<Vec<Global>>,
    places: Vec<Place>,
    stack: Vec<Global>,
    groups: Vec<Group>,
}

impl Search {
    fn index(&self, global: Global) -> usize {
        match global {
            Global::Equation(index) => index,
            Global::Location(index) => self.equations + index,
        }
    }

    /// Gives the lowest place on the stack that `global` leads to.
    fn visit(&mut self, global: Global) -> usize {
        let (index, place) = (self.index(global), self.stack.len());
        match self.places[index] {
            Place::OnStack(place) => return place,
            Place::Grouped => return usize::MAX,
            Place::Unseen => self.places[index] = Place::OnStack(place),
        }
        self.stack.push(global);
        let mentions = std::mem::take(&mut self.mentions[index]);
        let reached = mentions
            .into_iter()
            .map(|mention| deeper(|| self.visit(mention)));
        let lowest = reached.min().unwrap_or(usize::MAX);
        if lowest < place {
            return lowest;
        }
        let mut members = self.stack.split_off(place);
        members.sort_unstable();
        for &member in &members {
            let index = self.index(member);
            self.places[index] = Place::Grouped;
        }
        self.groups.push(Group {
            members,
            is_recursive: lowest == place,
        });
        usize::MAX
    }
}
