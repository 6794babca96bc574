//! Compiles calls, and the exceptions that their primitives raise.

use rustc_hash::FxHashMap;

use super::{Compiler, Home, Template};
use crate::{
    language::Program,
    machine::{
        code::{CodeId, Instruction, Standard},
        term::Term,
        trim::Lookups,
    },
    syntax::{BinderId, Constructor, Form, Matching, Primitive, SourceId, TermId, TypeConstructor},
};

impl Compiler<'_> {
    /// `x |> f` takes `x` first, and so does `match x, y with`.
    pub(super) fn note_order(&mut self, term: TermId) {
        let tree = &self.program.tree;
        let first = tree.parts(term)[0];
        match (tree.form(term), tree.form(first)) {
            (Form::Call, _) if self.primitive(first) == Some(Primitive::Pipe) => {
                self.forwards.insert(term)
            }
            (Form::Match(Matching::Case), &Form::TUPLE) => self.forwards.insert(first),
            (Form::Match(Matching::Draw | Matching::Sift), _) => {
                self.qualifiers.insert(tree.parts(term)[2])
            }
            _ => false,
        };
    }

    pub(super) fn call(&mut self, code: CodeId, source: TermId) -> Instruction {
        let (parts, order) = (self.program.tree.parts(source), self.order_of(source));
        if code.0 != source.0 {
            return Instruction::Call(order);
        }
        // A section or a range leaves a call of up to three arguments, however many this one has.
        let width = parts.len().max(if self.code.is_by_need { 4 } else { 0 }) as u32;
        let widest = self.twin(Template::of(&Form::Call, source), width);
        for dropped in (0..width - 1).rev() {
            // The call that `x |> f` leaves is an ordinary one.
            let twin = self.suffix_of(widest, dropped, Instruction::Call(self.code.order));
            self.code.applications[source.index()].get_or_insert(twin);
        }
        match (self.primitive(parts[0]), &parts[1..]) {
            (Some(Primitive::Operator(operator)), [left, right]) if !operator.is_connective() => {
                Instruction::Operate(operator, CodeId(left.0), CodeId(right.0))
            }
            _ => Instruction::Call(order),
        }
    }

    /// What the term names, if it is a primitive.
    fn primitive(&self, term: TermId) -> Option<Primitive> {
        let tree = &self.program.tree;
        if let Form::Variable(binder) = tree.form(term)
            && let Some(Home::Equation(_, definition)) = self.homes[binder.index()]
            && let Form::Primitive(primitive) = tree.form(definition)
        {
            return Some(*primitive);
        }
        None
    }

    pub(super) fn primitive_function(
        &mut self,
        primitive: Primitive,
        source: TermId,
    ) -> Instruction {
        if let Primitive::Build(head, parts) = primitive {
            let form = Form::Construct(head.constructor(&self.program.toplevel.variants));
            self.code.applications[source.index()] =
                Some(self.twin(Template::of(&form, source), parts));
        }
        Instruction::Primitive
    }

    pub(super) fn add_standard(&mut self) {
        let Program {
            toplevel,
            equations,
            ..
        } = self.program;
        let Some(overloads) = &toplevel.overloads else {
            return;
        };
        let constructors = Vec::from_iter(
            toplevel
                .variants
                .iter()
                .map(|it| self.atom(&Form::Construct(Constructor::Declared(it.clone())))),
        );
        let named = |name: &str| {
            toplevel
                .variants
                .iter()
                .position(|it| *it.name == *name && it.parts.is_empty())
                .map_or(Term::UNIT, |it| constructors[it])
        };
        let slot =
            |binder: &BinderId| equations.iter().take_while(|it| it.name != *binder).count() as u32;
        let mut copies = FxHashMap::default();
        equations.iter().for_each(|it| {
            *copies
                .entry(self.code.names.of_binder(it.name))
                .or_default() += 1
        });
        self.code.standard = Standard {
            cons: self.twin(Template::of(&Form::CONS, TermId(0)), 2),
            orderings: ["LT", "EQ", "GT"].map(named).into(),
            implied: overloads.implied.iter().map(slot).collect(),
            has_newtypes: toplevel.types.iter().any(|it| it.is_newtype),
            constructors,
            copies,
        };
        self.code.lookups = Lookups::of_all(&self.code);
    }

    pub(super) fn add_exceptions(&mut self) {
        let all = self.program.toplevel.variants.iter();
        for variant in all
            .filter(|it| it.of == TypeConstructor::Exception && it.span.source == SourceId::LIBRARY)
        {
            let form = Form::Construct(Constructor::Declared(variant.clone()));
            let code = self.twin(Template::of(&form, TermId(0)), variant.parts.len() as u32);
            self.code.exceptions.insert(variant.name.clone(), code);
        }
        self.code.triple = self.twin(Template::of(&Form::TUPLE, TermId(0)), 3);
    }
}
