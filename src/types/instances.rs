//! Which types are in which of Haskell's classes, and what an open one is taken to be.

use rustc_hash::FxHashSet;

use super::{
    graph::{Origin, Type},
    infer::Inference,
    problem::Problem,
};
use crate::syntax::{Class, Classes, DeclaredType, Name, Span, TypeConstructor, WrittenType};

/// A type that has to be in a class, because of what stands at `span`.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub class: Class,
    pub of: Type,
    pub span: Span,
}

/// What a variable in these classes is, if nothing else tells. `None` if no default fits them.
pub fn default_for(classes: Classes) -> Option<TypeConstructor> {
    let has_any = |some: &[Class]| some.iter().any(|&it| classes.has(it));
    match (classes.has(Class::Num), classes.has(Class::Fractional)) {
        (true, _) if has_any(&[Class::Bounded, Class::Semigroup]) => None,
        (_, true) => (!classes.has(Class::Integral)).then_some(TypeConstructor::Float),
        (true, false) => Some(TypeConstructor::Int),
        (false, false) => (!classes.has(Class::Semigroup)).then_some(TypeConstructor::Product),
    }
}

/// Each type inside the parts of its constructors.
fn types_inside(declared: &DeclaredType) -> impl Iterator<Item = &WrittenType> {
    let mut pending = Vec::from_iter(
        declared
            .variants
            .iter()
            .flat_map(|it| &it.parts)
            .chain(&declared.abbreviates),
    );
    std::iter::from_fn(move || {
        let written = pending.pop()?;
        if let WrittenType::Built(_, parts) = written {
            pending.extend(parts);
        }
        Some(written)
    })
}

impl Inference<'_> {
    /// What the constraints come down to: constraints on variables, each once.
    pub fn reduce(&mut self, mut pending: Vec<Wanted>) -> Result<Vec<Wanted>, Problem> {
        let (mut left, mut seen) = (Vec::new(), FxHashSet::default());
        pending.reverse();
        while let Some(wanted) = pending.pop() {
            self.graph.work += 1;
            let of = self.graph.opened(wanted.of);
            if !seen.insert((wanted.class, of)) {
                continue;
            }
            match self.graph.head(of) {
                None => left.push(Wanted { of, ..wanted }),
                Some((constructor, parts)) => {
                    self.require_no_own_instance(wanted, constructor)?;
                    let parts = self
                        .instance_needs(wanted.class, constructor, &parts)
                        .ok_or(Problem::NoInstance(wanted))?;
                    pending.extend(parts.into_iter().map(|(class, of)| Wanted {
                        class,
                        of,
                        ..wanted
                    }));
                }
            }
        }
        Ok(left)
    }

    /// `None` if the type is not in the class, whatever its parts are.
    fn instance_needs(
        &self,
        class: Class,
        constructor: TypeConstructor,
        parts: &[Type],
    ) -> Option<Vec<(Class, Type)>> {
        use {Class::*, TypeConstructor::*};
        let is_joining = matches!(class, Semigroup | Monoid);
        let (classes, needed): (Classes, Vec<Type>) = match constructor {
            Int => (Classes::of(&[Integral, Show]), Vec::new()),
            FixedInt => (Classes::of(&[Integral, Show, Bounded]), Vec::new()),
            Float => (Classes::of(&[RealFloat, Show, Enum]), Vec::new()),
            Bool | Character | Product if parts.is_empty() => {
                (Classes::of(&[Ord, Show, Enum, Bounded]), Vec::new())
            }
            Product => (Classes::of(&[Ord, Show, Bounded]), parts.to_vec()),
            List => (
                Classes::of(&[Ord, Show, Monoid]),
                if is_joining {
                    Vec::new()
                } else {
                    parts.to_vec()
                },
            ),
            Function => (Classes::of(&[Monoid]), parts[1..].to_vec()),
            Declared(_) => {
                let declared = self.program.toplevel.declaration(constructor)?;
                if is_joining {
                    let is_standard = !declared.span.is_in_file()
                        && declared
                            .variants
                            .first()
                            .is_some_and(|it| it.parts.is_empty());
                    return is_standard.then(|| parts.iter().map(|&it| (Semigroup, it)).collect());
                }
                let is_used = |name: &Name| {
                    types_inside(declared)
                        .any(|it| matches!(it, WrittenType::Variable(own) if own == name))
                };
                (
                    declared.derives,
                    declared
                        .parameters
                        .iter()
                        .zip(parts)
                        .filter(|(name, _)| is_used(name))
                        .map(|(_, &it)| it)
                        .collect(),
                )
            }
            Bool | Character | Ref | Sum | Text | Exception => return None,
        };
        classes
            .has(class)
            .then(|| needed.into_iter().map(|it| (class, it)).collect())
    }

    /// A derived instance uses those of the type's parts, and each instance those of its superclasses.
    fn require_no_own_instance(
        &mut self,
        wanted: Wanted,
        constructor: TypeConstructor,
    ) -> Result<(), Problem> {
        let toplevel = &self.program.toplevel;
        let lacking = toplevel
            .overloads
            .as_ref()
            .map_or(&[][..], |it| &it.lacking_instances);
        let (classes, mut pending, mut seen) = (
            Classes::of(&[wanted.class]),
            vec![constructor],
            FxHashSet::default(),
        );
        while let Some(of) = pending.pop().filter(|_| !lacking.is_empty()) {
            self.graph.work += 1;
            if let Some((.., reason)) = lacking
                .iter()
                .find(|(class, own, _)| *own == of && class.parse().is_ok_and(|it| classes.has(it)))
            {
                return Err(Problem::Outside(
                    reason.as_ref().clone().at(wanted.span, "this needs it"),
                ));
            }
            let inside = toplevel.declaration(of).into_iter().flat_map(types_inside);
            pending.extend(inside.filter_map(|it| {
                if let WrittenType::Built(inner, _) = it {
                    seen.insert(*inner).then_some(*inner)
                } else {
                    None
                }
            }));
        }
        Ok(())
    }

    /// Gives each of the variables its default.
    pub fn settle(&mut self, open: &[Wanted]) -> Result<(), Problem> {
        for (of, classes, span) in by_variable(open) {
            let constructor = default_for(classes).ok_or(Problem::Ambiguous(classes, span))?;
            let default = self.graph.build(constructor, &[], Origin::Unknown);
            self.graph
                .unify(of, default)
                .map_err(|_| Problem::Ambiguous(classes, span))?;
        }
        Ok(())
    }
}

/// Each variable of some reduced constraints, with its classes and the last place that adds to them.
pub fn by_variable(reduced: &[Wanted]) -> Vec<(Type, Classes, Span)> {
    let (mut variables, mut places) = (Vec::new(), rustc_hash::FxHashMap::default());
    for wanted in reduced {
        let place = *places.entry(wanted.of).or_insert_with(|| {
            variables.push((wanted.of, Classes::default(), wanted.span));
            variables.len() - 1
        });
        let (_, classes, span) = &mut variables[place];
        if !classes.has(wanted.class) {
            (*classes, *span) = (classes.with(wanted.class), wanted.span);
        }
    }
    variables
}
