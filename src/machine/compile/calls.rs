//! Compiles calls, and the exceptions that their primitives raise.

use super::{Compiler, Home, Template};
use crate::{
    machine::code::{CodeId, Instruction},
    syntax::{Constructor, Form, Matching, Primitive, SourceId, TermId, TypeConstructor},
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
            _ => false,
        };
    }

    pub(super) fn call(&mut self, code: CodeId, source: TermId) -> Instruction {
        let (parts, order) = (self.program.tree.parts(source), self.order_of(source));
        if code.0 != source.0 {
            return Instruction::Call(order);
        }
        let widest = self.twin(Template::of(&Form::Call, source), parts.len() as u32);
        for dropped in (0..parts.len() as u32 - 1).rev() {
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
            && let Some(Home::Equation(slot)) = self.homes[binder.index()]
            && let Form::Primitive(primitive) =
                tree.form(self.program.equations[slot as usize].term)
        {
            return Some(*primitive);
        }
        None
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
