//! Where each variable is found in an environment.

use crate::{
    language::Program,
    syntax::{Form, Pattern, TermId, deeper},
    types::{Global, Globals},
};

/// Every environment starts with the entry for equations.
const OUTERMOST: usize = 1;

#[derive(Clone, Default)]
pub enum Place {
    #[default]
    Nowhere,
    /// A parameter, or a name bound by `let`.
    Bound(usize),
    /// A name bound by `letrec`: the part of `term` that is reached by `path`.
    LetRec {
        place: usize,
        term: TermId,
        path: Vec<usize>,
    },
    /// `group` is `None` unless it is recursive.
    Equation { term: TermId, group: Option<usize> },
}

/// The place of each binder, by its index.
pub fn places(program: &Program) -> Vec<Place> {
    let tree = &program.tree;
    let mut places = vec![Place::Nowhere; tree.binder_count()];
    for (number, group) in Globals::of(program).groups(0).into_iter().enumerate() {
        for member in group.members {
            if let Global::Equation(index) = member {
                let equation = &program.equations[index];
                let group = group.is_recursive.then_some(number);
                places[equation.name.index()] = Place::Equation {
                    term: equation.term,
                    group,
                };
            }
        }
    }
    let mut pending: Vec<(TermId, usize)> = program.roots().map(|root| (root, OUTERMOST)).collect();
    while let Some((term, outside)) = pending.pop() {
        let form = tree.form(term);
        let mut inside = outside;
        if let Form::LetRec(_) = form {
            for (pattern, term) in tree.bindings(term) {
                place_defined(&mut places, pattern, outside, term, &mut Vec::new());
            }
            inside += 1;
        } else {
            for binder in form.binders() {
                places[binder.index()] = Place::Bound(inside);
                inside += 1;
            }
        }
        let (before, scope) = tree.split_at_scope(term);
        pending.extend(before.iter().map(|&part| (part, outside)));
        pending.extend(scope.iter().map(|&part| (part, inside)));
    }
    places
}

fn place_defined(
    places: &mut [Place],
    pattern: &Pattern,
    place: usize,
    term: TermId,
    path: &mut Vec<usize>,
) {
    match pattern.bare() {
        Pattern::Name(binder) => {
            places[binder.index()] = Place::LetRec {
                place,
                term,
                path: path.clone(),
            }
        }
        Pattern::Tuple(parts) => {
            for (index, part) in parts.iter().enumerate() {
                path.push(index);
                deeper(|| place_defined(places, part, place, term, path));
                path.pop();
            }
        }
        Pattern::Wildcard | Pattern::Annotated(..) | Pattern::Test(..) => {}
    }
}
