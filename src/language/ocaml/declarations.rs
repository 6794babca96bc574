//! The types, constructors and fields that are in scope, as the phrases of a file add to them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::syntax::{
    DeclaredType, Diagnostic, Name, SourceId, Span, TypeConstructor, Variant, WrittenType,
};

/// What a name means, or why its declaration is set aside.
pub type Meanings<Meaning> = FxHashMap<Name, Result<Meaning, Arc<Diagnostic>>>;

#[derive(Clone, Debug)]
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

impl Default for Declarations {
    fn default() -> Self {
        use TypeConstructor::*;
        let built_in = [
            ("int", Int, 0),
            ("bool", Bool, 0),
            ("unit", Product, 0),
            ("float", Float, 0),
            ("char", Character, 0),
            ("string", Text, 0),
            ("exn", Exception, 0),
            ("list", List, 1),
            ("ref", Ref, 1),
        ];
        let location = Variant {
            number: 0,
            name: "".into(),
            of: Ref,
            rank: 0,
            parts: vec![WrittenType::Variable("'a".into())],
            fields: vec!["contents".into()],
            span: Span::default(),
        };
        Self {
            types: Vec::new(),
            type_names: built_in
                .into_iter()
                .map(|(name, it, width)| (name.into(), Ok((it, width))))
                .collect(),
            constructors: Meanings::default(),
            fields: Meanings::default(),
            variants: vec![Arc::new(location)],
            phrases: Vec::new(),
        }
    }
}

impl Declarations {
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
        let mut library = self.variants[1..]
            .iter()
            .take_while(|it| it.span.source == SourceId::LIBRARY);
        library.find(|variant| *variant.name == *name)
    }

    /// Whether a later constructor has taken its name.
    pub fn is_hidden(&self, variant: &Variant) -> bool {
        matches!(self.constructors.get(&variant.name), Some(Ok(latest)) if **latest != *variant)
    }
}
