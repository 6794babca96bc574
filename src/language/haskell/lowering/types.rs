//! Signatures, and the declarations of types, which may come in any order.

use std::sync::Arc;

use super::{Lowering, Read, Stop, aside, lacking, wrong};
use crate::{
    language::{
        full::scope::Reason,
        haskell::{
            outside,
            surface::{Expression, Shape, Signature, TypeDeclaration},
        },
    },
    syntax::{
        Annotation, Class, Classes, DeclaredType, Name, SourceId, Span, TypeConstructor, TypeId,
        Variant, WrittenType, deeper, quoted,
    },
};

/// What the variables of a type may be.
#[derive(Clone, Copy)]
enum Variables<'all, 'a> {
    /// Any, and these stand for lists.
    Foldable(&'all [&'a str]),
    Parameters(&'all [&'a str]),
}

impl<'a> Lowering<'a> {
    pub(super) fn string_type(span: Span) -> Arc<Annotation> {
        let written = TypeConstructor::List.of([TypeConstructor::Character.of([])]);
        Arc::new(Annotation {
            written,
            context: Vec::new(),
            span,
        })
    }

    pub fn annotation(&self, signature: &Signature<'a>) -> Read<Arc<Annotation>> {
        let (mut context, mut lists) = (Vec::new(), Vec::new());
        let constraints = match signature.context.as_ref().map(Expression::without_brackets) {
            Some(all) if let Shape::Tuple(parts) = &*all.shape => &parts[..],
            Some(one) => std::slice::from_ref(one),
            None => &[],
        };
        for constraint in constraints {
            let (head, arguments) = constraint.without_brackets().applied();
            let (Some(class), [variable]) = (head.word(), arguments) else {
                return Err(aside(wrong(
                    "expected a class and a type variable, as in `Eq a`",
                    constraint.span,
                )));
            };
            match (
                class,
                class.parse::<Class>(),
                &*variable.shape,
                self.own.declarations.type_names.get(class),
            ) {
                (.., Some(Err(reason))) if head.span.source == SourceId::FILE => {
                    return Err(Stop::Aside(reason.clone()));
                }
                (_, Ok(class), Shape::Name(name), _) => context.push((class, Name::from(*name))),
                ("Foldable", _, Shape::Name(name), _) => lists.push(*name),
                // Whatever reads is set aside by itself.
                ("Read", ..) => {}
                (_, Ok(_), ..) => {
                    return Err(lacking(
                        "contexts on anything but a type variable",
                        constraint.span,
                    ));
                }
                _ => {
                    return Err(aside(outside::of_name(class, head.span).unwrap_or_else(
                        || outside::lacking_one("class", class, head.span),
                    )));
                }
            }
        }
        let written = self.written_type(&signature.written, Variables::Foldable(&lists))?;
        Ok(Arc::new(Annotation {
            written,
            context,
            span: signature.span,
        }))
    }

    /// What builds the type in the head of an instance.
    pub fn instance_type(&self, written: &Expression<'a>) -> Read<Option<TypeConstructor>> {
        Ok(
            match self.written_type(written, Variables::Foldable(&[]))? {
                WrittenType::Built(constructor, _) => Some(constructor),
                WrittenType::Variable(_) | WrittenType::Base(_) => None,
            },
        )
    }

    fn written_type(&self, written: &Expression<'a>, variables: Variables) -> Read<WrittenType> {
        let (head, arguments) = written.applied();
        let inner = |part| deeper(|| self.written_type(part, variables));
        let all = |parts: &'_ [Expression<'a>]| {
            parts
                .iter()
                .map(|part| deeper(|| self.written_type(part, variables)))
                .collect::<Read<Vec<_>>>()
        };
        Ok(match (&*head.shape, arguments, variables) {
            (Shape::Name(name), [], Variables::Parameters(known)) if !known.contains(name) => {
                let mistake = wrong(
                    format!("{} is no parameter of this type", quoted(name)),
                    head.span,
                );
                return Err(aside(
                    mistake.help("name it after the type, as in `data Tree a = ...`"),
                ));
            }
            (Shape::Name(name), [], _) => WrittenType::Variable((*name).into()),
            (Shape::Name(name), [item], Variables::Foldable(lists)) if lists.contains(name) => {
                TypeConstructor::List.of([inner(item)?])
            }
            (Shape::Constructor(name), ..) => {
                let (namespace, name) = self.namespace(name, head.span)?;
                let meaning = namespace
                    .declarations
                    .type_names
                    .get(name)
                    .ok_or_else(|| aside(self.lack_of("type", name, head.span)))?;
                let (constructor, width) = meaning.clone().map_err(Stop::Aside)?;
                if width != arguments.len() {
                    let message = format!(
                        "the type {} takes {width} other types, but is given {}",
                        quoted(name),
                        arguments.len()
                    );
                    let mistake = wrong(
                        message.replace("1 other types", "1 other type"),
                        written.span,
                    );
                    return Err(aside(mistake.help(
                        "a type with parts needs brackets inside another, as in `Maybe (Tree a)`",
                    )));
                }
                constructor.of(all(arguments)?)
            }
            (Shape::Bracketed(only), [], _) => inner(only)?,
            (Shape::List(item), [], _) if item.len() == 1 => TypeConstructor::List.of(all(item)?),
            (Shape::Tuple(parts), [], _) => TypeConstructor::Product.of(all(parts)?),
            (Shape::Arrow(parameter, result), [], _) => {
                TypeConstructor::Function.of([inner(parameter)?, inner(result)?])
            }
            (Shape::Name(_), ..) => {
                return Err(lacking(
                    "type variables that take other types",
                    written.span,
                ));
            }
            _ => {
                return Err(aside(
                    wrong("this is no type", written.span)
                        .help("a list has one type of item, as in `[Int]`"),
                ));
            }
        })
    }

    /// Adds the types to the file's namespace, and gives the reason for each that is set aside.
    pub fn declare_types(&mut self, all: &[&TypeDeclaration<'a>]) -> Vec<Option<Reason>> {
        let (first, mut reasons) = (
            self.own.declarations.types.len() as u32,
            vec![None; all.len()],
        );
        let mut seen = [(); 2].map(|()| rustc_hash::FxHashSet::default());
        for ((declared, number), reason) in all.iter().zip(first..).zip(&mut reasons) {
            let meaning = (
                TypeConstructor::Declared(TypeId(number)),
                declared.parameters.len(),
            );
            self.own
                .declarations
                .type_names
                .insert(declared.name.text.into(), Ok(meaning));
            let mut names = [(0, declared.name)]
                .into_iter()
                .chain(declared.constructors.iter().map(|it| (1, it.name)));
            let twice = names.find(|(sort, name)| !seen[*sort].insert(name.text));
            *reason = twice.map(|(_, name)| {
                Arc::new(wrong(
                    format!("{} is defined twice", quoted(name.text)),
                    name.span,
                ))
            });
        }
        if all
            .first()
            .is_some_and(|it| it.name.span.source == SourceId::LIBRARY)
        {
            self.library.declarations = self.own.declarations.clone();
        }
        // One that is set aside takes along those that mention it.
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (declared, reason) in all.iter().zip(&mut reasons) {
                if reason.is_none()
                    && let Err(stop) = self.declared_type(declared, TypeId(0))
                {
                    (*reason, has_changed) = (Some(Arc::new(stop.into())), true);
                }
                if let Some(reason) = reason {
                    self.own
                        .declarations
                        .type_names
                        .insert(declared.name.text.into(), Err(reason.clone()));
                }
            }
        }
        for ((declared, number), reason) in all.iter().zip(first..).zip(&reasons) {
            let lowered = self
                .declared_type(declared, TypeId(number))
                .ok()
                .filter(|_| reason.is_none());
            let (abbreviates, variants) = lowered.unwrap_or_default();
            let variants =
                Vec::from_iter(variants.into_iter().map(|it| self.own.declarations.add(it)));
            self.infix_constructors.extend(
                variants
                    .iter()
                    .zip(&declared.constructors)
                    .filter(|(_, it)| it.is_infix)
                    .map(|(it, _)| it.number),
            );
            let declarations = &mut self.own.declarations;
            declarations.constructors.extend(
                declared
                    .constructors
                    .iter()
                    .filter_map(|it| Some((it.name.text.into(), Err(reason.clone()?)))),
            );
            declarations.types.push(Arc::new(DeclaredType {
                name: declared.name.text.into(),
                span: declared.name.span,
                parameters: declared.parameters.iter().map(|&it| it.into()).collect(),
                abbreviates,
                variants,
                derives: Classes::of(&Vec::from_iter(
                    declared.derives.iter().filter_map(|it| it.parse().ok()),
                )),
                is_newtype: declared.is_newtype,
            }));
        }
        reasons
    }

    /// What it is short for, and its constructors.
    fn declared_type(
        &self,
        declared: &TypeDeclaration<'a>,
        id: TypeId,
    ) -> Read<(Option<WrittenType>, Vec<Variant>)> {
        let lowered =
            |written| self.written_type(written, Variables::Parameters(&declared.parameters));
        let mut variants = Vec::new();
        for (constructor, rank) in declared.constructors.iter().zip(0..) {
            let (mut parts, mut fields) = (Vec::new(), Vec::new());
            for (names, written) in &constructor.parts {
                parts.extend(std::iter::repeat_n(lowered(written)?, names.len().max(1)));
                fields.extend(names.iter().map(|it| Name::from(it.text)));
            }
            let (name, span) = (constructor.name.text.into(), constructor.name.span);
            variants.push(Variant {
                number: 0,
                name,
                of: TypeConstructor::Declared(id),
                rank,
                parts,
                fields,
                span,
            });
        }
        let (span, derives) = (declared.name.span, |class| {
            declared.derives.contains(&class)
        });
        let is_enumeration = !variants.is_empty() && variants.iter().all(|it| it.parts.is_empty());
        if declared.is_newtype && !matches!(&variants[..], [only] if only.parts.len() == 1) {
            return Err(aside(
                wrong("a `newtype` has one constructor with one part", span).help("write `data`"),
            ));
        } else if !is_enumeration && (derives("Enum") || derives("Bounded") && variants.len() != 1)
        {
            return Err(aside(wrong(
                "only constructors with no parts can be counted by `Enum` or `Bounded`",
                span,
            )));
        } else if let Some(class) = declared.derives.iter().find(|it| {
            it.parse::<Class>()
                .is_ok_and(|it| it as u8 > Class::Bounded as u8)
        }) {
            return Err(lacking(&format!("derived instances of `{class}`"), span));
        }
        Ok((
            declared.abbreviates.as_ref().map(lowered).transpose()?,
            variants,
        ))
    }
}
