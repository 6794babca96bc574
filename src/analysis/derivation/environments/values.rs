//! Values and environments. Each is kept once, so that equal ones have the same number.

use rustc_hash::FxHashMap;

use crate::syntax::{BinderId, Constructor, Literal, Name, TermId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ValueId(usize);

/// The newest `Value::Binding`, if there is any.
pub type Environment = Option<ValueId>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Literal(Literal),
    Location(Name),
    Data(Constructor, Vec<ValueId>),
    /// Under dynamic scope its environment is empty.
    Closure(TermId, Environment),
    /// Code that is evaluated each time that it is needed.
    Suspended(TermId, Environment),
    /// What a tuple pattern takes from something that is still to be evaluated.
    Part(ValueId, u32),
    /// A right-hand side, with its `letrec` and the environment around that, unless it is an
    /// equation's. The `letrec`'s names are bound anew at each use, so nothing is cyclic.
    Definition(TermId, Option<(TermId, Environment)>),
    Binding(BinderId, ValueId, Environment),
}

#[derive(Default)]
pub struct Values {
    all: Vec<Value>,
    numbers: FxHashMap<Value, ValueId>,
}

impl Values {
    pub fn add(&mut self, value: Value) -> ValueId {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.all.push(value.clone());
            ValueId(self.all.len() - 1)
        })
    }

    pub fn get(&self, value: ValueId) -> &Value {
        &self.all[value.0]
    }

    /// The newest first.
    pub fn bindings(&self, mut rest: Environment) -> impl Iterator<Item = (BinderId, ValueId)> {
        std::iter::from_fn(move || {
            let &Value::Binding(binder, value, outer) = self.get(rest?) else {
                return None;
            };
            rest = outer;
            Some((binder, value))
        })
    }
}
