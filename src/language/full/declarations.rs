//! The types, constructors and fields that are in scope, as the phrases of a file add to them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::syntax::{DeclaredType, Diagnostic, Name, Span, TypeConstructor, Variant};

/// What a name means, or why its declaration is set aside.
pub type Meanings<Meaning> = FxHashMap<Name, Result<Meaning, Arc<Diagnostic>>>;

#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub types: Vec<Arc<DeclaredType>>,
    /// Each with the number of its parameters.
    pub type_names: Meanings<(TypeConstructor, usize)>,
    pub constructors: Meanings<Arc<Variant>>,
    /// The records that have each field, the latest last.
    pub fields: Meanings<Vec<Arc<Variant>>>,
    /// By number.
    pub variants: Vec<Arc<Variant>>,
    /// The file's own phrases that declare them.
    pub phrases: Vec<Span>,
}

impl Declarations {
    /// Each of the language's own types has a name and a number of parameters.
    pub fn with_types(built_in: &[(&str, TypeConstructor, usize)]) -> Self {
        let named = built_in
            .iter()
            .map(|&(name, it, width)| (name.into(), Ok((it, width))));
        Self {
            type_names: named.collect(),
            ..Self::default()
        }
    }
    /// Gives the variant its number, and brings it into scope.
    pub fn add(&mut self, variant: Variant) -> Arc<Variant> {
        let variant = Arc::new(Variant {
            number: self.variants.len() as u32,
            ..variant
        });
        if !variant.name.is_empty() {
            self.constructors
                .insert(variant.name.clone(), Ok(variant.clone()));
        }
        for field in &variant.fields {
            let mut records = self
                .fields
                .remove(field)
                .and_then(Result::ok)
                .unwrap_or_default();
            records.push(variant.clone());
            self.fields.insert(field.clone(), Ok(records));
        }
        self.variants.push(variant.clone());
        variant
    }

    /// The library's constructor of this name, whatever the file declares.
    pub fn standard(&self, name: &str) -> Option<&Arc<Variant>> {
        let mut library = self.variants.iter().take_while(|it| !it.span.is_in_file());
        library.find(|variant| *variant.name == *name)
    }

    /// Whether a later constructor has taken its name.
    pub fn is_hidden(&self, variant: &Variant) -> bool {
        matches!(self.constructors.get(&variant.name), Some(Ok(latest)) if **latest != *variant)
    }
}
