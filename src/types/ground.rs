//! Types with nothing left open, by which the copies of an overloaded name are told apart.

use rustc_hash::FxHashMap;

use super::{
    graph::{Graph, Type},
    instances::default_for,
};
use crate::syntax::{Class, Classes, Name, TypeConstructor, WrittenType, deeper};

/// Beyond this many constructors a type is taken to be `()`, so that polymorphic recursion ends.
const LARGEST_TYPE: usize = 100;

#[derive(Default)]
pub struct Grounding {
    /// What the variables of the definitions in hand stand for.
    pub bound: FxHashMap<Type, WrittenType>,
    pub classes: FxHashMap<Type, Classes>,
}

pub fn unit() -> WrittenType {
    TypeConstructor::Product.of([])
}

pub fn head(of: &WrittenType) -> (TypeConstructor, &[WrittenType]) {
    match of {
        WrittenType::Built(constructor, parts) => (*constructor, parts),
        WrittenType::Variable(_) | WrittenType::Base(_) => (TypeConstructor::Product, &[]),
    }
}

/// Whether code that needs only these classes is the same at this type as at others.
pub fn is_one_of_many(of: &WrittenType, classes: Classes) -> bool {
    let has_any = |some: &[Class]| some.iter().any(|&it| classes.has(it));
    let is_integer = matches!(head(of).0, TypeConstructor::Int | TypeConstructor::FixedInt);
    !has_any(&[Class::Show, Class::Bounded, Class::Semigroup])
        && (is_integer || !has_any(&[Class::Num, Class::Enum]))
}

/// The type that stands for all those with the same code.
pub fn representative(of: WrittenType, classes: Classes) -> WrittenType {
    if is_one_of_many(&of, classes) {
        TypeConstructor::Int.of([])
    } else {
        of
    }
}

pub fn default_type(classes: Classes) -> WrittenType {
    default_for(classes).unwrap_or(TypeConstructor::Int).of([])
}

impl Grounding {
    pub fn of(&self, graph: &mut Graph, of: Type) -> WrittenType {
        let mut left = LARGEST_TYPE;
        self.within(graph, of, &mut left)
    }

    fn within(&self, graph: &mut Graph, of: Type, left: &mut usize) -> WrittenType {
        let of = graph.opened(of);
        match (graph.head(of), self.bound.get(&of)) {
            _ if *left == 0 => unit(),
            (Some((constructor, parts)), _) => {
                *left -= 1;
                constructor.of(Vec::from_iter(
                    parts.iter().map(|&it| self.within(graph, it, left)),
                ))
            }
            (None, Some(bound)) => cut(bound, left),
            (None, None) => default_type(self.classes.get(&of).copied().unwrap_or_default()),
        }
    }
}

fn cut(of: &WrittenType, left: &mut usize) -> WrittenType {
    let Some(fewer) = left.checked_sub(1) else {
        return unit();
    };
    *left = fewer;
    let (constructor, parts) = head(of);
    constructor.of(Vec::from_iter(parts.iter().map(|it| cut(it, left))))
}

/// Binds the variables of an instance's type, by its method's type at these values of its own.
pub fn bind_instance(
    instance: &WrittenType,
    method: &WrittenType,
    known: &FxHashMap<Name, WrittenType>,
    found: &mut FxHashMap<Name, WrittenType>,
) {
    let method = if let WrittenType::Variable(name) = method {
        known.get(name).unwrap_or(method)
    } else {
        method
    };
    match (instance, method) {
        (WrittenType::Variable(name), WrittenType::Built(..)) => {
            _ = found.insert(name.clone(), method.clone())
        }
        (WrittenType::Built(_, parts), WrittenType::Built(_, others)) => {
            parts
                .iter()
                .zip(others)
                .for_each(|(part, other)| deeper(|| bind_instance(part, other, known, found)));
        }
        _ => {}
    }
}
