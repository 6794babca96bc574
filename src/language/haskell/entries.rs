//! The top-level names of the library and the file: what defines each, and what that needs.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    builtins,
    lowering::{Group, Lowering, PRELUDE, groups, without_definition},
    outside,
    surface::{
        Content, Declaration, Expression, Item, Shape, Signature, Skipped, TypeDeclaration, Word,
    },
};
use crate::{
    language::{
        Overloads,
        full::{
            cursor::{Read, Stop},
            loading::Aside,
            scope::Reason,
        },
    },
    syntax::{
        Annotation, BinderId, Class, Diagnostic, Form, Name, Primitive, Span, TermId,
        TypeConstructor, WrittenType, quoted,
    },
};

/// The names of the real library that end in a prime. Any other such name is a helper of ours.
const PRIMED_NAMES: [&str; 4] = ["foldl'", "foldl1'", "scanl'", "iterate'"];

pub enum Body<'a> {
    Written(Group<'a, 'a>),
    /// With the names that it mentions.
    Made(TermId, Vec<BinderId>),
    /// With its class, and the variable that stands for its instance.
    Method(Class, &'a str),
    Aside(Reason),
}

pub struct Entry<'a> {
    pub binder: BinderId,
    pub body: Body<'a>,
    pub signature: Option<&'a Signature<'a>>,
    pub span: Span,
}

#[derive(Default)]
pub struct Entries<'a> {
    pub lowering: Lowering<'a>,
    pub all: Vec<Entry<'a>>,
    pub places: FxHashMap<BinderId, usize>,
    pub overloads: Overloads,
    /// What is set aside and is no entry.
    pub asides: Vec<(Aside, Span)>,
}

pub fn is_helper(name: &str) -> bool {
    name.ends_with('\'') && !PRIMED_NAMES.contains(&name)
}

fn declarations<'a>(items: &'a [Item<'a>]) -> impl Iterator<Item = &'a Declaration<'a>> {
    items.iter().filter_map(|item| {
        if let Content::Declaration(it) = &item.content {
            Some(it)
        } else {
            None
        }
    })
}

impl<'a> Entries<'a> {
    /// The library is taken in as a file is, and then moves to its own namespace.
    pub fn add_library(&mut self, items: &'a [Item<'a>]) -> Read<()> {
        self.add_file(items);
        for item in items {
            if let Content::Methods(is_class, head, members) = &item.content {
                self.add_methods(*is_class, head, members)?;
            }
        }
        let modules = Vec::from_iter(items.iter().filter_map(|it| {
            if let Content::Module(name) = it.content {
                Some((it.span.start, Name::from(name)))
            } else {
                None
            }
        }));
        let Lowering {
            library,
            own,
            homes,
            tree,
            ..
        } = &mut self.lowering;
        std::mem::swap(library, own);
        own.declarations = library.declarations.clone();
        for (name, binder) in library
            .values
            .iter()
            .filter_map(|(name, it)| Some((name, it.clone().ok()?)))
        {
            let home = modules
                .iter()
                .rfind(|(start, _)| *start < tree.binder(binder).span.start);
            homes.extend((!is_helper(name)).then(|| {
                (
                    name.clone(),
                    home.map_or(PRELUDE.into(), |(_, it)| it.clone()),
                )
            }));
        }
        self.overloads.action_type = library
            .declarations
            .type_names
            .get("IO")
            .and_then(|it| Some(it.as_ref().ok()?.0));
        Ok(())
    }

    pub fn add_file(&mut self, items: &'a [Item<'a>]) {
        let mut types = Vec::new();
        for item in items {
            match &item.content {
                Content::Import(import) => self.lowering.imports.push(import),
                Content::Type(declared) => types.push((declared, item.span)),
                Content::Aside(skipped) => self.pass_over(skipped, item.span),
                Content::Declaration(Declaration::Fixity(fixity, names)) => {
                    self.lowering
                        .own
                        .fixities
                        .0
                        .extend(names.iter().map(|it| (it.text.into(), *fixity)));
                }
                _ => {}
            }
        }
        let reasons = self
            .lowering
            .declare_types(&Vec::from_iter(types.iter().map(|(it, _)| *it)));
        for ((declared, span), reason) in types.into_iter().zip(reasons) {
            self.add_fields(declared, span, reason);
        }
        let first = self.all.len();
        self.add_values(items);
        for index in first..self.all.len() {
            self.publish(index);
        }
        self.add_signatures(items, first);
        for item in items {
            if let Content::Aside(Skipped {
                instance: Some((class, of)),
                reason,
                ..
            }) = &item.content
            {
                let declared = self
                    .lowering
                    .own
                    .declarations
                    .type_names
                    .get(*of)
                    .and_then(|it| Some(it.as_ref().ok()?.0));
                let of = declared.unwrap_or(if *of == "[" {
                    TypeConstructor::List
                } else {
                    TypeConstructor::Function
                });
                self.overloads
                    .lacking_instances
                    .push(((*class).into(), of, reason.clone()));
            }
        }
    }

    fn add(&mut self, binder: BinderId, body: Body<'a>, span: Span) -> usize {
        self.places.insert(binder, self.all.len());
        self.all.push(Entry {
            binder,
            body,
            signature: None,
            span,
        });
        self.all.len() - 1
    }

    fn add_named(&mut self, name: Word, body: Body<'a>, span: Span) -> usize {
        let binder = self.lowering.tree.add_binder(name.text.into(), name.span);
        self.add(binder, body, span)
    }

    fn set_aside(&mut self, reason: Reason, name: Option<&str>, span: Span) {
        self.asides.push((
            Aside {
                reason,
                name: name.map(Name::from),
                is_term: false,
            },
            span,
        ));
    }

    fn publish(&mut self, index: usize) {
        let (tree, values) = (&self.lowering.tree, &mut self.lowering.own.values);
        let own = tree.binder(self.all[index].binder);
        let reason = match values.get(&own.name) {
            None => {
                values.insert(own.name.clone(), Ok(self.all[index].binder));
                return;
            }
            Some(Err(reason)) => reason.clone(),
            Some(Ok(first)) => {
                let mistake = Diagnostic::error(format!("{} is defined twice", quoted(&own.name)))
                    .at(own.span, "here");
                let mistake = Arc::new(
                    mistake
                        .at(tree.binder(*first).span, "and here")
                        .help("the clauses of a function must stand together"),
                );
                self.all[self.places[first]].body = Body::Aside(mistake.clone());
                mistake
            }
        };
        self.all[index].body = Body::Aside(reason);
    }

    fn pass_over(&mut self, skipped: &Skipped<'a>, span: Span) {
        let own = &mut self.lowering.own;
        let hidden = |name: &str| (Name::from(name), skipped.reason.clone());
        own.values.extend(
            skipped
                .values
                .iter()
                .map(|it| hidden(it.text))
                .map(|(name, it)| (name, Err(it))),
        );
        own.declarations.fields.extend(
            skipped
                .values
                .iter()
                .map(|it| hidden(it.text))
                .map(|(name, it)| (name, Err(it))),
        );
        own.declarations.constructors.extend(
            skipped
                .constructors
                .iter()
                .map(|it| hidden(it))
                .map(|(name, it)| (name, Err(it))),
        );
        own.declarations.type_names.extend(
            skipped
                .declares
                .map(hidden)
                .map(|(name, it)| (name, Err(it))),
        );
        let instance = skipped
            .instance
            .map(|(class, of)| format!("instance {class} {of}"));
        let name = instance
            .as_deref()
            .or(skipped.declares)
            .or(skipped.values.first().map(|it| it.text));
        self.set_aside(skipped.reason.clone(), name, span);
    }

    /// Each field is a function too.
    fn add_fields(&mut self, declared: &TypeDeclaration<'a>, span: Span, reason: Option<Reason>) {
        let fields = declared
            .constructors
            .iter()
            .flat_map(|it| &it.parts)
            .flat_map(|(names, _)| names);
        if let Some(reason) = reason {
            self.lowering
                .own
                .values
                .extend(fields.map(|it| (it.text.into(), Err(reason.clone()))));
            return self.set_aside(reason, Some(declared.name.text), span);
        }
        self.lowering
            .own
            .declarations
            .phrases
            .extend(span.is_in_file().then_some(span));
        let mut seen = rustc_hash::FxHashSet::default();
        for field in fields.filter(|it| seen.insert(it.text)) {
            let Some(Ok(records)) = self.lowering.own.declarations.fields.get(field.text) else {
                continue;
            };
            let record = records.iter().find(|it| span.contains(it.span));
            let Some((record, place)) =
                record.and_then(|it| Some((it.clone(), it.position_of(&field.text.into())?)))
            else {
                continue;
            };
            let whole = record.of.of(Vec::from_iter(
                declared
                    .parameters
                    .iter()
                    .map(|&it| WrittenType::Variable(it.into())),
            ));
            let written = TypeConstructor::Function.of([whole, record.parts[place].clone()]);
            let term = self.lowering.tree.add(
                Form::Primitive(Primitive::Field(record.number, place as u32)),
                &[],
                field.span,
            );
            let index = self.add_named(*field, Body::Made(term, Vec::new()), field.span);
            self.lowering.signatures.insert(
                self.all[index].binder,
                Arc::new(Annotation {
                    written,
                    context: Vec::new(),
                    span: field.span,
                }),
            );
            self.publish(index);
        }
    }

    fn add_values(&mut self, items: &'a [Item<'a>]) {
        for item in items {
            if let Content::Foreign(primitive, name, signature) = &item.content {
                let body = match builtins::primitive(primitive.text.trim_matches('"')) {
                    Some(it) => Body::Made(
                        self.lowering.tree.add(Form::Primitive(it), &[], item.span),
                        Vec::new(),
                    ),
                    None => Body::Aside(
                        outside::lacking_one("primitive", primitive.text, item.span).into(),
                    ),
                };
                let index = self.add_named(*name, body, item.span);
                self.all[index].signature = Some(signature);
            }
        }
        for group in groups(declarations(items)) {
            let span = group.span();
            match self.lowering.group_pattern(&group) {
                Err(stop) => self.set_aside(Arc::new(stop.into()), None, span),
                Ok(pattern) if let Some(binder) = pattern.name() => {
                    _ = self.add(binder, Body::Written(group), span)
                }
                Ok(pattern) => {
                    let (whole, selections) = self.lowering.selections(&pattern, span);
                    self.add(whole, Body::Written(group), span);
                    for (binder, term) in selections {
                        self.add(binder, Body::Made(term, vec![whole]), span);
                    }
                }
            }
        }
    }

    /// For the entries from `first` on.
    fn add_signatures(&mut self, items: &'a [Item<'a>], first: usize) {
        let named = (first..self.all.len()).rev().map(|index| {
            (
                self.lowering
                    .tree
                    .binder(self.all[index].binder)
                    .name
                    .clone(),
                index,
            )
        });
        let places = FxHashMap::from_iter(named);
        for declaration in declarations(items) {
            let Declaration::Signature(names, signature) = declaration else {
                continue;
            };
            for name in names {
                if let Some(&index) = places.get(name.text) {
                    self.all[index].signature = Some(signature);
                } else if !self.lowering.own.values.contains_key(name.text) {
                    let reason = Arc::new(without_definition(name));
                    self.lowering
                        .own
                        .values
                        .insert(name.text.into(), Err(reason.clone()));
                    self.set_aside(reason, Some(name.text), name.span);
                }
            }
        }
    }

    fn add_methods(
        &mut self,
        is_class: bool,
        head: &'a Expression<'a>,
        members: &'a [Item<'a>],
    ) -> Read<()> {
        let (class, arguments) = head.applied();
        let (Some(Ok(class)), [of]) = (class.word().map(str::parse), arguments) else {
            return Err(outside::lacking("such classes", head.span).into());
        };
        if let (true, Shape::Name(variable)) = (is_class, &*of.shape) {
            for declaration in declarations(members) {
                let Declaration::Signature(names, signature) = declaration else {
                    continue;
                };
                let index = self.add_named(names[0], Body::Method(class, variable), signature.span);
                self.all[index].signature = Some(signature);
                self.overloads
                    .methods
                    .insert(self.all[index].binder, Vec::new());
                self.publish(index);
            }
            return Ok(());
        }
        let (of, first) = (self.lowering.instance_type(of)?, self.all.len());
        self.add_values(members);
        self.add_signatures(members, first);
        for entry in &self.all[first..] {
            let method = self
                .lowering
                .own
                .values
                .get(&self.lowering.tree.binder(entry.binder).name);
            let instances = method.and_then(|it| self.overloads.methods.get_mut(it.as_ref().ok()?));
            instances
                .into_iter()
                .for_each(|all| all.push((of, entry.binder)));
        }
        Ok(())
    }

    /// The entry's term, unless it is a method, and the entries that it needs.
    pub fn lower(&mut self, index: usize) -> Read<(Option<TermId>, Vec<usize>)> {
        let (
            Entry {
                binder,
                body,
                signature,
                ..
            },
            lowering,
        ) = (&self.all[index], &mut self.lowering);
        let term = match body {
            Body::Aside(reason) => return Err(Stop::Aside(reason.clone())),
            Body::Written(group) => Some(lowering.group_value(group)?),
            Body::Made(term, needs) => {
                lowering.uses.extend(needs);
                Some(*term)
            }
            Body::Method(..) if self.overloads.methods[binder].is_empty() => {
                return Err(outside::lacking("methods with no instance", Span::default()).into());
            }
            Body::Method(..) => {
                lowering.uses.extend(
                    self.overloads.methods[binder]
                        .iter()
                        .map(|(_, instance)| instance),
                );
                None
            }
        };
        if let Some(signature) = signature {
            let mut annotation = lowering.annotation(signature)?;
            if let (Body::Method(class, variable), Some(own)) =
                (body, Arc::get_mut(&mut annotation))
            {
                own.context.insert(0, (*class, (*variable).into()));
            }
            lowering.signatures.insert(*binder, annotation);
        }
        Ok((term, self.take_needs()))
    }

    /// The entries that have been mentioned since this was last asked.
    pub fn take_needs(&mut self) -> Vec<usize> {
        self.lowering
            .uses
            .drain(..)
            .filter_map(|it| self.places.get(&it).copied())
            .collect()
    }
}
