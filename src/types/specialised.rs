//! A program with classes as it is run: its copies, the types of those, and its answers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    graph::{Origin, Solution, Type},
    ground::{head, is_one_of_many},
    infer::Inference,
    instances::Wanted,
    notation::Writer,
    overloading::Context,
    specialise::{Key, Specialiser},
};
use crate::{
    language::{Answer, Equation, Overloads, Program},
    syntax::{BinderId, Class, Diagnostic, TermId, Tree, TypeConstructor, WrittenType},
};

/// A type that is longer than this is left out of an exported state.
const LONGEST_STATED_TYPE: usize = 2000;

pub struct Specialised {
    tree: Tree,
    equations: Vec<Equation>,
    library_equations: usize,
    terms: Vec<TermId>,
    overloads: Overloads,
    /// The types that are still to be written: of equations, and of answers that can be shown.
    stated: Vec<(BinderId, Type, Context)>,
    shown: Vec<(TermId, WrittenType, Type)>,
    has_overflowed: bool,
}

impl Specialised {
    /// `is_typed` tells the names, and the terms, whose types are known.
    pub fn of<'program>(
        inference: &mut Inference<'program>,
        overloads: &'program Overloads,
        terms: &[TermId],
        is_typed: impl Fn(TermId) -> bool,
    ) -> Self {
        let program = inference.program;
        let mut copier = Specialiser::new(inference, overloads);
        let mut made = Self {
            terms: terms.iter().map(|&it| copier.root(it)).collect(),
            has_overflowed: copier.has_overflowed,
            overloads: Overloads {
                implied: overloads
                    .implied
                    .iter()
                    .map(|&it| copier.any_copy(it))
                    .collect(),
                mentions_int: overloads.mentions_int,
                ..Overloads::default()
            },
            tree: Tree::default(),
            equations: Vec::new(),
            library_equations: 0,
            stated: Vec::new(),
            shown: Vec::new(),
        };
        let mut equations = program.equations.clone();
        equations[program.toplevel.library_equations..]
            .sort_by_key(|it| program.tree.binder(it.name).span.start);
        for equation in &equations[program.toplevel.library_equations..] {
            copier.any_copy(equation.name);
        }
        for (index, equation) in equations.iter().enumerate() {
            let is_offered = index < program.toplevel.library_equations
                && program
                    .toplevel
                    .library_names
                    .contains(&program.tree.binder(equation.name).name);
            for copy in copier.copies.remove(&equation.name).unwrap_or_default() {
                made.equations.extend(copy.term.map(|term| Equation {
                    name: copy.binder,
                    term,
                }));
                if is_typed(equation.term)
                    && (!is_offered
                        || is_chosen_by_result(overloads, equation.name)
                        || copier.inference.may_be_ambiguous(equation.name, &copy.key))
                {
                    let (of, context) = copier.inference.type_of_copy(equation.name, &copy.key);
                    made.stated.push((copy.binder, of, context));
                }
            }
            if index < program.toplevel.library_equations {
                made.library_equations = made.equations.len();
            }
        }
        for (&term, &copy) in terms
            .iter()
            .zip(&made.terms)
            .filter(|(it, _)| is_typed(**it))
        {
            let inference = &mut *copier.inference;
            let found = inference.type_of(term);
            let written = copier.grounding.of(&mut inference.graph, found);
            let of = inference
                .graph
                .substituted(&written, &[], &[], Origin::Unknown);
            let is_shown = inference
                .reduce(vec![Wanted {
                    class: Class::Show,
                    of,
                    span: program.tree.span(term),
                }])
                .is_ok();
            match is_shown {
                true => made.shown.push((copy, written, of)),
                false if Some(head(&written).0) == overloads.action_type => {
                    _ = made.overloads.answers.insert(copy, Answer::Action)
                }
                false => {
                    _ = made
                        .overloads
                        .answers
                        .insert(copy, Answer::Unshown(written))
                }
            }
        }
        (made.tree, made.overloads.shown_types) = (copier.tree, copier.shown_types);
        made
    }

    /// Puts the copies in the place of what was written.
    pub fn apply(mut self, program: &mut Program, solution: &Solution) -> Result<(), Diagnostic> {
        if self.has_overflowed {
            return Err(Diagnostic::error(
                "the overloaded names of this program are used at too many types",
            ));
        }
        let style = program.style(false);
        let written = |of: Type, context: &Context| {
            Writer::new(solution, &style)
                .with_context(of, context, LONGEST_STATED_TYPE)
                .ok()
        };
        self.overloads.stated_types = self
            .stated
            .iter()
            .filter_map(|(name, of, context)| Some((*name, written(*of, context)?)))
            .collect();
        let shown = self.shown.into_iter().filter_map(|(term, ground, of)| {
            Some((term, Answer::Shown(ground, written(of, &Vec::new())?)))
        });
        self.overloads.answers.extend(shown);
        self.overloads.as_written = Some(Arc::new(program.clone()));
        (program.tree, program.equations, program.terms) = (self.tree, self.equations, self.terms);
        let toplevel = &mut program.toplevel;
        (toplevel.library_equations, toplevel.overloads) =
            (self.library_equations, Some(self.overloads));
        (toplevel.definitions, toplevel.ascriptions) = (Vec::new(), FxHashMap::default());
        program.add_selectors();
        Ok(())
    }
}

/// Whether it is an instance of a method such as `toEnum`, none of whose arguments tells which.
fn is_chosen_by_result(overloads: &Overloads, name: BinderId) -> bool {
    let method = overloads
        .methods
        .iter()
        .find(|(_, all)| all.iter().any(|(_, it)| *it == name));
    let Some(signature) = method.and_then(|(it, _)| overloads.signatures.get(it)) else {
        return false;
    };
    let mut rest = &signature.written;
    while let WrittenType::Built(TypeConstructor::Function, sides) = rest {
        if signature
            .context
            .first()
            .is_some_and(|(_, own)| sides[0] == WrittenType::Variable(own.clone()))
        {
            return false;
        }
        rest = &sides[1];
    }
    true
}

impl Inference<'_> {
    /// Whether the arguments of a copy may leave open which it is, as those of `sum []` do.
    fn may_be_ambiguous(&mut self, name: BinderId, key: &Key) -> bool {
        let (mut result, mut parameters) = (self.tables.binders[&name], Vec::new());
        while let Some((TypeConstructor::Function, sides)) = self.graph.head(result) {
            parameters.push(self.graph.find(sides[0]));
            result = sides[1];
        }
        let context = self.overloading.contexts.get(&name).into_iter().flatten();
        context.zip(key).any(|((variable, classes), of)| {
            let is_told = parameters.contains(&self.graph.find(*variable)) && head(of).1.is_empty();
            !is_one_of_many(of, *classes) && !is_told
        })
    }

    /// A variable stays one where the copy serves several types.
    fn type_of_copy(&mut self, name: BinderId, key: &Key) -> (Type, Context) {
        let context = self
            .overloading
            .contexts
            .get(&name)
            .cloned()
            .unwrap_or_default();
        let mut variables = Vec::from_iter(context.iter().map(|(of, _)| *of));
        let (whole, mut left) = (
            self.graph
                .instantiate_with(self.tables.binders[&name], &mut variables),
            Context::new(),
        );
        for ((variable, (_, classes)), of) in variables.into_iter().zip(context).zip(key) {
            // Lists are joined alike whatever they hold, so that copy serves them all.
            let is_only_joined = classes
                .least()
                .all(|it| matches!(it, Class::Semigroup | Class::Monoid));
            let ground = if head(of).0 == TypeConstructor::List && is_only_joined {
                let item = self.graph.variable();
                self.graph
                    .build(TypeConstructor::List, &[item], Origin::Unknown)
            } else {
                self.graph.substituted(of, &[], &[], Origin::Unknown)
            };
            if is_one_of_many(of, classes) || self.graph.unify(variable, ground).is_err() {
                left.push((variable, classes));
            }
        }
        (whole, left)
    }
}
