//! Constructors, records and the patterns of a full language. Where several types have a name, the
//! type that is expected chooses.

use std::sync::Arc;

use super::{
    checking::Expected,
    graph::{Origin, Rank, Type},
    infer::Inference,
    problem::{Problem, Reason},
};
use crate::syntax::{
    Constructor, Form, LiteralKind, Name, Pattern, Span, TermId, Test, TypeConstructor, Variant,
    deeper,
};

impl<'program> Inference<'program> {
    /// A new instance of what a constructor builds, and of its `count` parts.
    pub fn instance(
        &mut self,
        constructor: &Constructor,
        count: usize,
        origin: Origin,
    ) -> (Type, Vec<Type>) {
        let graph = &mut self.graph;
        match constructor {
            Constructor::Tuple | Constructor::Tag(_) => {
                let parts = Vec::from_iter((0..count).map(|_| graph.variable()));
                (graph.build(TypeConstructor::Product, &parts, origin), parts)
            }
            Constructor::Nil | Constructor::Cons => {
                let item = graph.variable();
                let [whole, tail] =
                    [(); 2].map(|()| graph.build(TypeConstructor::List, &[item], origin));
                (whole, vec![item, tail])
            }
            Constructor::Declared(variant) => {
                let declared = self.program.toplevel.declaration(variant.of);
                let names = declared.map_or(&[][..], |it| &it.parameters);
                let arguments = Vec::from_iter(names.iter().map(|_| graph.variable()));
                let stated = Origin::Declaration(variant.span);
                let parts = variant
                    .parts
                    .iter()
                    .map(|it| graph.substituted(it, names, &arguments, stated));
                let parts = parts.collect();
                (graph.build(variant.of, &arguments, origin), parts)
            }
        }
    }

    /// The constructor of the expected type that is written like this one, if that is another.
    fn meant(&mut self, constructor: &Constructor, expected: Type) -> Option<Arc<Variant>> {
        let Constructor::Declared(read) = constructor else {
            return None;
        };
        let (of, _) = self
            .graph
            .head(expected)
            .filter(|(of, _)| *of != read.of && !self.has_classes())?;
        let toplevel = &self.program.toplevel;
        let rivals = match toplevel.declaration(of) {
            Some(declared) => &declared.variants[..],
            None => toplevel.variants.get(1..read.number as usize)?,
        };
        self.graph.work += rivals.len();
        let is_alike = |it: &&Arc<Variant>| {
            (it.of, &it.name, it.parts.len()) == (of, &read.name, read.parts.len())
                && it.fields.iter().all(|field| read.fields.contains(field))
        };
        rivals.iter().rfind(is_alike).cloned()
    }

    pub fn construction(
        &mut self,
        term: TermId,
        read: &Constructor,
        expected: Expected,
    ) -> Result<(), Problem> {
        let tree = &self.program.tree;
        let (mut parts, meant) = (tree.parts(term).to_vec(), self.meant(read, expected.0));
        if let (Some(meant), Constructor::Declared(read)) = (&meant, read) {
            if !meant.fields.is_empty() {
                let places = meant.fields.iter().filter_map(|it| read.position_of(it));
                parts = places.map(|place| parts[place]).collect();
            }
            self.choices
                .terms
                .push((term, meant.clone(), parts.clone()));
        }
        let constructor = meant.map_or_else(|| read.clone(), Constructor::Declared);
        let (whole, types) = self.instance(&constructor, parts.len(), Origin::Term(term));
        self.fit_outline(term, whole, expected)?;
        for (index, (&part, of)) in parts.iter().zip(types).enumerate() {
            let reason = match (&constructor, index, expected.1) {
                (Constructor::Cons, 0, Reason::Tail(before)) => {
                    Reason::OtherItem(tree.parts(before)[0])
                }
                (Constructor::Cons, 1, _) => Reason::Tail(term),
                _ => Reason::Inferred,
            };
            self.check(part, (of, reason))?;
        }
        Ok(())
    }

    /// The record with these fields: that of the first known type, or else the latest before `place`.
    fn record_with(&mut self, names: &[Name], known: &[Type], place: Span) -> Option<Arc<Variant>> {
        let has_all = |it: &&Arc<Variant>| names.iter().all(|name| it.fields.contains(name));
        let toplevel = &self.program.toplevel;
        let mut declared = known
            .iter()
            .filter_map(|&of| toplevel.declaration(self.graph.head(of)?.0));
        let own = declared.find_map(|it| it.variants.iter().find(has_all));
        let is_before = |it: &&Arc<Variant>| match it.span.source == place.source {
            true => it.span.start < place.start || toplevel.overloads.is_some(),
            false => place.is_in_file(),
        };
        let all = self.records.get(names.first()?)?;
        let above = &all[..all.partition_point(|it| is_before(&it))];
        own.or_else(|| above.iter().rfind(has_all)).cloned()
    }

    fn record(&mut self, record: &Arc<Variant>, origin: Origin) -> (Type, Vec<Type>) {
        self.instance(&Constructor::Declared(record.clone()), 0, origin)
    }

    /// `r.f` and `{ r with f = e }`
    pub fn record_use(&mut self, term: TermId, expected: Expected) -> Result<(), Problem> {
        let tree = &self.program.tree;
        let (names, parts, origin) = (
            tree.form(term).fields(),
            tree.parts(term),
            Origin::Term(term),
        );
        let (found, is_field) = (
            self.synthesise(parts[0])?,
            matches!(tree.form(term), Form::Field(_)),
        );
        let known = &[expected.0, found][usize::from(is_field)..];
        let record = self
            .record_with(names, known, tree.span(term))
            .ok_or(Problem::NoType(term))?;
        let (old, old_fields) = self.record(&record, origin);
        self.fit(parts[0], found, (old, Reason::Fields(term)))?;
        if is_field {
            let place = record.position_of(&names[0]).ok_or(Problem::NoType(term))?;
            return self.fit(term, old_fields[place], expected);
        }
        // A parameter that only the replaced fields mention may change.
        let (new, new_fields) = self.record(&record, origin);
        let mut replaced = Vec::new();
        for ((field, old), new) in record.fields.iter().zip(old_fields).zip(new_fields) {
            match names.iter().position(|name| name == field) {
                Some(place) => replaced.push((parts[place + 1], new)),
                None => self.fit(term, old, (new, Reason::Inferred))?,
            }
        }
        self.fit(term, new, expected)?;
        replaced
            .into_iter()
            .try_for_each(|(value, of)| self.check(value, (of, Reason::Inferred)))
    }

    pub fn check_pattern(&mut self, pattern: &Pattern, expected: Expected) -> Result<(), Problem> {
        self.match_pattern(pattern, expected, None, false).map(drop)
    }

    pub fn fit_pattern(
        &mut self,
        span: Span,
        found: Type,
        (expected, reason): Expected,
    ) -> Result<(), Problem> {
        let mismatch = |clash| Problem::Pattern {
            span,
            expected,
            found,
            reason,
            clash,
        };
        self.graph.unify(expected, found).map_err(mismatch)
    }

    /// Under an `as`, which has begun the binding `alias`, gives the most general type of what the
    /// pattern matches: `None as x` is an option of anything. In a later alternative, which
    /// `is_repeat`, the names have their types already.
    fn match_pattern(
        &mut self,
        pattern: &Pattern,
        expected: Expected,
        alias: Option<Rank>,
        is_repeat: bool,
    ) -> Result<Type, Problem> {
        self.graph.work += 1;
        let (test, parts, span) = match pattern {
            Pattern::Wildcard => return Ok(expected.0),
            Pattern::Name(binder) => {
                if is_repeat && let Some(&first) = self.tables.binders.get(binder) {
                    let first = self.graph.instantiate(first);
                    let span = self.program.tree.binder(*binder).span;
                    self.fit_pattern(span, first, (expected.0, Reason::Alternative))?;
                } else {
                    self.tables.binders.insert(*binder, expected.0);
                }
                return Ok(expected.0);
            }
            Pattern::Annotated(inner, annotation) => {
                let [outer, own] = [(); 2].map(|()| self.annotated(annotation));
                self.fit_pattern(annotation.span, outer, expected)?;
                let own = (own, Reason::Annotation(annotation.span));
                return deeper(|| self.match_pattern(inner, own, alias, is_repeat)).map(|_| outer);
            }
            Pattern::Tuple(parts) => (&Test::Construct(Constructor::Tuple), parts, Span::default()),
            Pattern::Test(test, parts, span) => (test, parts, *span),
        };
        let origin = Origin::Pattern(span);
        let (constructor, places) = match test {
            Test::Lazy | Test::Strict => {
                return deeper(|| self.match_pattern(&parts[0], expected, alias, is_repeat));
            }
            Test::Alias if self.has_classes() => {
                return parts
                    .iter()
                    .try_for_each(|it| deeper(|| self.check_pattern(it, expected)))
                    .map(|()| expected.0);
            }
            Test::Literal(_) | Test::Range(..) => {
                let kind = if let Test::Literal(it) = test {
                    it.kind()
                } else {
                    LiteralKind::Character
                };
                let found = self.overloaded_literal(kind, origin, span);
                return self.fit_pattern(span, found, expected).map(|()| found);
            }
            Test::Alias => {
                let binding = alias.unwrap_or_else(|| self.graph.tick());
                // What the pattern finds out about its subject is as old as the subject.
                let whole =
                    deeper(|| self.match_pattern(&parts[0], expected, Some(binding), is_repeat))?;
                if alias.is_none() {
                    self.graph.generalise(whole, binding);
                }
                self.match_pattern(&parts[1], (whole, Reason::Inferred), None, is_repeat)?;
                return Ok(whole);
            }
            Test::Either => {
                // A name must have one type in all of them, so none is generalised by itself.
                let (alias, whole) = (
                    alias.or_else(|| Some(self.graph.tick())),
                    self.graph.variable(),
                );
                for (index, part) in parts.iter().enumerate() {
                    let found = deeper(|| {
                        self.match_pattern(part, expected, alias, is_repeat || index > 0)
                    })?;
                    self.fit_pattern(span, found, (whole, Reason::Inferred))?;
                }
                return Ok(whole);
            }
            Test::Construct(read) => {
                let meant = self.meant(read, expected.0);
                self.choices
                    .patterns
                    .extend(meant.clone().map(|it| (span, it)));
                (
                    meant.map_or_else(|| read.clone(), Constructor::Declared),
                    Vec::from_iter(0..parts.len()),
                )
            }
            Test::Fields(names) => {
                let Some(record) = self.record_with(names, &[expected.0], span) else {
                    return parts
                        .iter()
                        .try_for_each(|part| {
                            let any = (self.graph.variable(), Reason::Inferred);
                            self.match_pattern(part, any, None, is_repeat).map(drop)
                        })
                        .map(|()| expected.0);
                };
                let places = names
                    .iter()
                    .filter_map(|it| record.position_of(it))
                    .collect();
                (Constructor::Declared(record), places)
            }
        };
        let (whole, mut types) = self.instance(&constructor, parts.len(), origin);
        self.fit_pattern(span, whole, expected)?;
        for (part, place) in parts.iter().zip(places) {
            let expected = (types[place], Reason::Inferred);
            types[place] = deeper(|| self.match_pattern(part, expected, alias, is_repeat))?;
        }
        if alias.is_none() || constructor == Constructor::Nil {
            return Ok(alias.map_or(whole, |_| self.instance(&constructor, 0, origin).0));
        }
        let (general, slots) = self.instance(&constructor, parts.len(), origin);
        for (found, slot) in types.into_iter().zip(slots) {
            self.fit_pattern(span, found, (slot, Reason::Inferred))?;
        }
        Ok(general)
    }
}
