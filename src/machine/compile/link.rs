//! Adds the code of a second program to that of a run, so that its term can work on the run's
//! values. All the old code keeps its numbers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Compiler, Home, Level};
use crate::{
    language::{Equation, Program},
    machine::{
        code::{Code, CodeId},
        trim::Lookups,
    },
    syntax::{BinderId, Form, Primitive, Span, TermId},
};

#[derive(Debug)]
pub struct Linked {
    /// Its `big_literals` are only the new ones.
    pub(in crate::machine) code: Arc<Code>,
    pub(in crate::machine) equations: Vec<Equation>,
    /// It is in the scope of the parameters.
    pub(in crate::machine) term: CodeId,
    pub(in crate::machine) parameters: Vec<BinderId>,
}

impl Code {
    /// `other` is the same file with another term, in which the `parameters` are bound by nothing.
    pub fn link(&self, other: &Program, term: TermId, parameters: &[BinderId]) -> Linked {
        let (mut program, mut code) = (Program::clone(&self.program), self.clone());
        let tree = &mut program.tree;
        (tree.term_count()..code.instructions.len()).for_each(|_| _ = tree.make(Form::TUPLE, &[]));
        (tree.binder_count()..code.defines.len())
            .for_each(|_| _ = tree.add_binder("".into(), Span::default()));
        let (terms, binders) = (tree.term_count() as u32, tree.binder_count() as u32);
        let (moved, renamed) = (
            |it: TermId| TermId(it.0 + terms),
            |it: BinderId| BinderId(it.0 + binders),
        );
        tree.append(&other.tree);
        program.source = other.source.clone();
        let selectors = other.toplevel.selectors.iter();
        program.toplevel.selectors = selectors
            .map(|(&(span, name), &call)| ((span, renamed(name)), moved(call)))
            .collect();
        if let (Some(ours), Some(theirs)) =
            (&mut program.toplevel.overloads, &other.toplevel.overloads)
        {
            for term in other.tree.every_term() {
                if let Form::Primitive(Primitive::Show(shown)) = program.tree.form_mut(moved(term))
                {
                    *shown = shown.saturating_add(ours.shown_types.len() as u32);
                }
            }
            ours.shown_types.extend_from_slice(&theirs.shown_types);
        }
        other
            .tree
            .every_binder()
            .for_each(|it| code.names.add_binder(&other.tree.binder(it).name));
        code.defines.resize(program.tree.binder_count(), false);
        code.applications.resize(program.tree.term_count(), None);
        let first_slot = program.equations.len() + std::mem::take(&mut code.big_literals).len();

        // An equation of both is the run's own, for it may hold a location. One that is overloaded
        // has a copy for each type, and those cannot be told apart.
        let key = |program: &Program, it: &Equation| {
            let binder = program.tree.binder(it.name);
            (binder.name.clone(), binder.span)
        };
        let own = program
            .equations
            .iter()
            .zip(0..)
            .filter(|_| program.toplevel.overloads.is_none());
        let own = FxHashMap::from_iter(
            own.map(|(it, slot)| (key(&program, it), Home::Equation(slot, it.term))),
        );
        let (mut equations, mut homes) = (Vec::new(), Vec::new());
        for equation in &other.equations {
            let new = Equation {
                name: renamed(equation.name),
                term: moved(equation.term),
            };
            homes.push((
                new.name,
                own.get(&key(other, equation)).copied().unwrap_or_else(|| {
                    equations.push(new.clone());
                    Home::Equation((first_slot + equations.len() - 1) as u32, new.term)
                }),
            ));
        }
        let parameters = Vec::from_iter(parameters.iter().copied().map(renamed));
        homes.extend(
            parameters
                .iter()
                .zip(0..)
                .map(|(&it, level)| (it, Home::Local(Level(level)))),
        );

        let mut compiler = Compiler::new(&program, code, first_slot + equations.len());
        homes
            .into_iter()
            .for_each(|(name, home)| compiler.homes[name.index()] = Some(home));
        let closed = equations
            .iter()
            .map(|it| it.term)
            .chain(program.toplevel.selectors.values().copied());
        compiler.compile_all(
            closed
                .map(|it| (it, Level(0)))
                .chain([(moved(term), Level(parameters.len() as u32))])
                .collect(),
        );
        let mut code = compiler.code;
        if code.is_by_need {
            code.lookups = Lookups::of_all(&code);
        }
        (code.program, code.functions) = (program.into(), Default::default());
        Linked {
            code: code.into(),
            equations,
            term: CodeId(moved(term).0),
            parameters,
        }
    }
}
