//! Turns what was written into the tree, now that each name can be given its meaning.

mod block;
mod expression;
mod guards;
mod operators;
mod pattern;
mod types;

use std::sync::Arc;

pub use block::{Group, dependency_order, groups, without_definition};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    fixity::{Fixities, Fixity, qualified},
    outside,
    surface::Import,
};
use crate::{
    language::full::{
        cursor::{Read, Stop, aside, look_up},
        declarations::{Declarations, Meanings},
        scope::{Visible, undefined},
    },
    syntax::{
        Annotation, BinderId, Diagnostic, Form, Head, Literal, Name, SourceId, Span, TermId, Tree,
        Variant, quoted,
    },
};

pub const PRELUDE: &str = "Prelude";
/// The name of what follows if a clause's guards fail. No program can write it.
pub const REST: &str = "|";

/// The top level of the library, or of the file.
#[derive(Default)]
pub struct Namespace {
    pub values: Meanings<BinderId>,
    pub fixities: Fixities,
    /// The file's has the library's too.
    pub declarations: Declarations,
}

#[derive(Default)]
pub struct Lowering<'a> {
    pub tree: Tree,
    pub ascriptions: FxHashMap<TermId, Vec<Arc<Annotation>>>,
    pub signatures: FxHashMap<BinderId, Arc<Annotation>>,
    pub library: Namespace,
    pub own: Namespace,
    /// The module of each name that the library offers.
    pub homes: FxHashMap<Name, Name>,
    pub imports: Vec<&'a Import<'a>>,
    /// The numbers of the constructors that are declared between their parts.
    pub infix_constructors: FxHashSet<u32>,
    /// Whether all the library is in scope, as it is for a given term.
    pub sees_everything: bool,
    /// Whether each name that the term does not bind stays `Free`, and so does `_`.
    pub leaves_free: bool,
    /// Each binder that has been mentioned, in order.
    pub uses: Vec<BinderId>,
    locals: Visible,
    local_fixities: FxHashMap<BinderId, Fixity>,
    used_rests: FxHashSet<BinderId>,
}

/// What a name with a capital letter stands for.
enum Built {
    Truth(bool),
    /// With the number of its parts.
    Data(Head, usize),
}

fn wrong(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error(message).at(span, "")
}

fn lacking(features: &str, span: Span) -> Stop {
    aside(outside::lacking(features, span))
}

impl Import<'_> {
    fn admits(&self, name: &str) -> bool {
        !self.is_qualified && self.is_hiding != self.names.contains(&name)
    }
}

impl Lowering<'_> {
    pub fn has_module(&self, module: &str) -> bool {
        self.homes.values().any(|home| **home == *module)
    }

    /// Where a name that is written at `span` is looked for, and what it is called there.
    fn namespace<'name>(&self, name: &'name str, span: Span) -> Read<(&Namespace, &'name str)> {
        let (Some(alias), member) = qualified(name) else {
            return Ok((
                if span.source == SourceId::LIBRARY {
                    &self.library
                } else {
                    &self.own
                },
                name,
            ));
        };
        let mut modules = Vec::from_iter(
            self.imports
                .iter()
                .filter(|it| it.alias == alias)
                .map(|it| it.module.text),
        );
        modules.extend(modules.is_empty().then_some(alias));
        match modules.into_iter().find(|module| !self.has_module(module)) {
            Some(module) if !self.leaves_free => {
                Err(aside(outside::lacking_one("module", module, span)))
            }
            _ => Ok((&self.library, member)),
        }
    }

    /// `None` for a name that stays free.
    fn meaning(&self, name: &str, span: Span) -> Read<Option<BinderId>> {
        let (namespace, member) = self.namespace(name, span)?;
        match self.locals.get(name).or(namespace.values.get(member)) {
            Some(meaning) => meaning.clone().map(Some).map_err(Stop::Aside),
            None if self.leaves_free => Ok(None),
            None if self.is_imported(member) => {
                look_up(&self.library.values, "name", member, span).map(Some)
            }
            None => Err(aside(self.lack_of("name", member, span))),
        }
    }

    fn is_imported(&self, name: &str) -> bool {
        self.homes.get(name).is_some_and(|home| {
            let mut imports = self
                .imports
                .iter()
                .filter(|it| it.module.text == &**home)
                .peekable();
            self.sees_everything
                || &**home == PRELUDE && imports.peek().is_none()
                || imports.any(|it| it.admits(name))
                || self
                    .imports
                    .iter()
                    .any(|it| !it.is_hiding && it.admits(name) && self.has_module(it.module.text))
        })
    }

    /// `sort` is "name", "constructor" or "type".
    fn lack_of(&self, sort: &str, name: &str, span: Span) -> Diagnostic {
        let declarations = &self.own.declarations;
        let known: Vec<&Name> = match sort {
            "name" => self
                .locals
                .all()
                .chain(self.own.values.keys())
                .chain(self.homes.keys())
                .filter(|it| ***it != *name)
                .collect(),
            "type" => declarations.type_names.keys().collect(),
            _ => declarations.constructors.keys().collect(),
        };
        let mut mistake = undefined(sort, name, span, known.into_iter());
        mistake.labels[0].1.clear();
        let foreign = self
            .imports
            .iter()
            .filter(|it| !self.has_module(it.module.text) && it.admits(name));
        match (
            foreign.min_by_key(|it| it.is_hiding),
            outside::of_name(name, span),
            self.homes.get(name),
        ) {
            (Some(import), ..) if !import.is_hiding => {
                outside::lacking_one("module", import.module.text, span)
            }
            (_, Some(reason), _) => reason,
            (Some(import), ..) => {
                let reason = outside::lacking_one("module", import.module.text, span);
                Diagnostic {
                    message: format!("{}, and {}", mistake.message, reason.message),
                    ..mistake
                }
            }
            (_, _, Some(home)) if &**home != PRELUDE => Diagnostic {
                help: None,
                ..mistake
            }
            .help(format!("add `import {home}`")),
            _ if name == "!=" => mistake.help("Haskell writes `/=`"),
            _ => mistake,
        }
    }

    fn variable(&mut self, name: &str, span: Span) -> Read<TermId> {
        let form = self
            .meaning(name, span)?
            .map_or_else(|| Form::Free(name.into()), Form::Variable);
        if let Form::Variable(binder) = form {
            self.uses.push(binder);
        }
        Ok(self.tree.add(form, &[], span))
    }

    /// The library's function that a notation stands for, whatever the file defines.
    pub fn standard(&mut self, name: &str, span: Span) -> Read<TermId> {
        self.variable(&format!("{PRELUDE}.{name}"), span)
    }

    fn is_standard(&self, name: &str, span: Span, wanted: &str) -> bool {
        let library = self
            .library
            .values
            .get(wanted)
            .and_then(|it| it.as_ref().ok());
        qualified(name).1 == wanted
            && self
                .meaning(name, span)
                .is_ok_and(|it| it.as_ref() == library)
    }

    fn built(&self, name: &str, span: Span) -> Read<Built> {
        let (namespace, name) = self.namespace(name, span)?;
        match (namespace.declarations.constructors.get(name), name) {
            (Some(meaning), _) => meaning
                .clone()
                .map(|it| Built::Data(Head::Declared(it.number), it.parts.len()))
                .map_err(Stop::Aside),
            (None, ":") => Ok(Built::Data(Head::Cons, 2)),
            (None, "True" | "False") => Ok(Built::Truth(name == "True")),
            (None, _) => Err(aside(self.lack_of("constructor", name, span))),
        }
    }

    /// A constructor that is written with braces, and where it has each of these fields.
    fn record<'name>(
        &self,
        name: &str,
        span: Span,
        fields: impl Iterator<Item = (&'name str, Span)>,
    ) -> Read<(Arc<Variant>, Vec<usize>)> {
        let Built::Data(Head::Declared(number), _) = self.built(name, span)? else {
            return Err(aside(wrong(
                format!("{} has no fields", quoted(name)),
                span,
            )));
        };
        let (variant, mut places) = (
            self.own.declarations.variants[number as usize].clone(),
            Vec::new(),
        );
        for (field, span) in fields {
            match variant.position_of(&field.into()) {
                Some(place) if !places.contains(&place) => places.push(place),
                Some(_) => {
                    return Err(aside(wrong(
                        format!("the field {} is given twice", quoted(field)),
                        span,
                    )));
                }
                None => {
                    return Err(aside(wrong(
                        format!("{} has no field {}", quoted(name), quoted(field)),
                        span,
                    )));
                }
            }
        }
        Ok((variant, places))
    }

    fn fixity(&self, name: &str, span: Span) -> Fixity {
        if let Some(Ok(local)) = self.locals.get(name) {
            return self
                .local_fixities
                .get(local)
                .copied()
                .unwrap_or(Fixity::UNDECLARED);
        }
        let member = qualified(name).1;
        let is_own = span.source == SourceId::FILE
            && (self.own.values.contains_key(name) || self.own.fixities.0.contains_key(name));
        if is_own {
            self.own.fixities.of(name)
        } else {
            self.library.fixities.of(member)
        }
    }

    /// Local names last as long as `lower` runs.
    fn scoped<Thing>(&mut self, lower: impl FnOnce(&mut Self) -> Read<Thing>) -> Read<Thing> {
        let mark = self.locals.mark();
        let thing = crate::syntax::deeper(|| lower(self));
        self.locals.restore(mark);
        thing
    }
}

/// A number with a minus before it. There is no integer `-0`, but it may turn out to be a `Double`.
fn negated(literal: &Literal) -> Option<Literal> {
    match literal {
        Literal::Integer(number) if !number.is_zero() => Some(Literal::Integer(-number)),
        Literal::Float(number) => Some(Literal::float(-number.value())),
        Literal::Integer(_) | Literal::Boolean(_) | Literal::Character(_) | Literal::Text(_) => {
            None
        }
    }
}
