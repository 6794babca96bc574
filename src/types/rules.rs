//! The typing rule of each form, given the types of its parts.

use super::{
    graph::{Origin, Type},
    infer::Inference,
    problem::{Problem, Reason},
};
use crate::syntax::{
    BinaryOperator, Constructor, Form, LiteralKind, TermId,
    TypeConstructor::{self, Bool, Function, Int, List, Product, Ref, Sum},
    UnaryOperator,
    parts::{Apply, Assign, Binary, Cons, If, ListCase, Rec, SumCase, Tag, Unary, While},
};

impl Inference<'_> {
    pub fn conclude(&mut self, term: TermId) -> Result<Type, Problem> {
        let tree = &self.program.tree;
        let (parts, origin) = (tree.parts(term), Origin::Term(term));
        Ok(match tree.form(term) {
            Form::Literal(literal) => {
                self.overloaded_literal(literal.kind(), origin, tree.span(term))
            }
            Form::Construct(Constructor::Nil) => {
                let item = self.graph.variable();
                self.graph.build(List, &[item], origin)
            }
            Form::Error => self.graph.variable(),
            Form::Construct(Constructor::Declared(_))
            | crate::syntax::full_forms!()
            | Form::TypeError
            | Form::Defined(_)
            | Form::Closure(_)
            | Form::Elided => {
                return Err(Problem::NoType(term));
            }
            Form::Free(name) => {
                let (scheme, _) = self.tables.assumed.get(name).ok_or(Problem::Free(term))?;
                self.graph.instantiate(*scheme)
            }
            Form::Variable(binder) => {
                let scheme = self.tables.binders.get(binder).ok_or(Problem::Free(term))?;
                self.use_of(term, *binder, *scheme)
            }
            Form::Location(name) => {
                let content = self
                    .globals
                    .location(name)
                    .and_then(|index| self.tables.locations.get(&index));
                self.graph
                    .build(Ref, &[*content.ok_or(Problem::Free(term))?], origin)
            }
            Form::Fun(parameter) => {
                let sides = [
                    self.parameter(term, parameter)?,
                    self.type_of(tree.body(term)),
                ];
                self.graph.build(Function, &sides, origin)
            }
            Form::Apply => {
                let Apply { function, argument } = tree.view(term);
                let [parameter, result] = self.need(term, function, Function)?;
                self.expect(argument, parameter, Reason::Receiver(function))?;
                result
            }
            Form::Let(_) | Form::LetRec(_) | Form::Sequence => self.type_of(parts[parts.len() - 1]),
            Form::Rec => {
                let Rec { function } = tree.view(term);
                let result = self.graph.variable();
                let step = self
                    .graph
                    .build(Function, &[result, result], Origin::Need(term));
                self.expect(function, step, Reason::Need(term))?;
                result
            }
            Form::If => {
                let If { condition, yes, no } = tree.view(term);
                let [] = self.need(term, condition, Bool)?;
                self.expect(no, self.type_of(yes), Reason::OtherBranch(yes))?;
                self.type_of(yes)
            }
            Form::Binary(operator) => self.operation(term, *operator, tree.view(term))?,
            Form::Unary(operator) => {
                let Unary { operand } = tree.view(term);
                let kind = if *operator == UnaryOperator::Not {
                    Bool
                } else {
                    Int
                };
                let [] = self.need(term, operand, kind)?;
                self.graph.build(kind, &[], origin)
            }
            Form::Construct(Constructor::Tuple) => {
                let parts: Vec<Type> = parts.iter().map(|&part| self.type_of(part)).collect();
                self.graph.build(Product, &parts, origin)
            }
            Form::Project(index) => {
                let Unary { operand } = tree.view(term);
                let part = self.graph.variable();
                let tuple = self
                    .graph
                    .partial(Product, *index as usize, part, Origin::Need(term));
                self.expect(operand, tuple, Reason::Need(term))?;
                part
            }
            Form::Construct(Constructor::Tag(index)) => {
                let Tag { payload } = tree.view(term);
                self.graph
                    .partial(Sum, *index as usize, self.type_of(payload), origin)
            }
            Form::SumCase => self.sum_case(term, tree.view(term), &parts[1..])?,
            Form::Construct(Constructor::Cons) => self.cons(term, tree.view(term))?,
            Form::ListCase => {
                let ListCase {
                    subject,
                    when_empty,
                    otherwise,
                } = tree.view(term);
                let [item] = self.need(term, subject, List)?;
                let (list, result) = (self.type_of(subject), self.type_of(when_empty));
                let given_head = self
                    .graph
                    .build(Function, &[list, result], Origin::Need(term));
                let branch = self
                    .graph
                    .build(Function, &[item, given_head], Origin::Need(term));
                self.expect(otherwise, branch, Reason::Receiver(term))?;
                result
            }
            Form::Ref => {
                let Unary { operand } = tree.view(term);
                self.graph.build(Ref, &[self.type_of(operand)], origin)
            }
            Form::Deref => {
                let Unary { operand } = tree.view(term);
                let [content] = self.need(term, operand, Ref)?;
                content
            }
            Form::Assign => {
                let Assign { location, value } = tree.view(term);
                let [content] = self.need(term, location, Ref)?;
                self.expect(value, content, Reason::Location(location))?;
                match self.program.dialect.facts().assignment_gives_value {
                    true => content,
                    false => self.graph.build(Product, &[], origin),
                }
            }
            Form::While => {
                let While { condition, .. } = tree.view(term);
                let [] = self.need(term, condition, Bool)?;
                self.graph.build(Product, &[], origin)
            }
        })
    }

    pub fn literal(&mut self, kind: LiteralKind, origin: Origin) -> Type {
        let constructor = match kind {
            LiteralKind::Integer => Int,
            LiteralKind::Boolean => Bool,
            LiteralKind::Float => TypeConstructor::Float,
            LiteralKind::Character => TypeConstructor::Character,
            LiteralKind::Text => TypeConstructor::Text,
        };
        self.graph.build(constructor, &[], origin)
    }

    /// `term` needs its `operand` to be built by `constructor`. Gives the parts of that type.
    fn need<const PARTS: usize>(
        &mut self,
        term: TermId,
        operand: TermId,
        constructor: TypeConstructor,
    ) -> Result<[Type; PARTS], Problem> {
        let parts = std::array::from_fn(|_| self.graph.variable());
        let needed = self.graph.build(constructor, &parts, Origin::Need(term));
        self.expect(operand, needed, Reason::Need(term))?;
        Ok(parts)
    }

    fn operation(
        &mut self,
        term: TermId,
        operator: BinaryOperator,
        Binary { left, right }: Binary<TermId>,
    ) -> Result<Type, Problem> {
        let operand = if operator.is_connective() { Bool } else { Int };
        if operator.is_equality() && self.program.conventions().type_style.compares_booleans {
            let comparable = self.graph.comparable(Origin::Need(term));
            self.expect(left, comparable, Reason::Need(term))?;
            self.expect(right, comparable, Reason::OtherOperand(left))?;
        } else {
            let [] = self.need(term, left, operand)?;
            let [] = self.need(term, right, operand)?;
        }
        let result = if operator.is_comparison() {
            Bool
        } else {
            operand
        };
        Ok(self.graph.build(result, &[], Origin::Term(term)))
    }

    fn sum_case(
        &mut self,
        term: TermId,
        SumCase { subject }: SumCase<TermId>,
        branches: &[TermId],
    ) -> Result<Type, Problem> {
        let payloads: Vec<Type> = branches.iter().map(|_| self.graph.variable()).collect();
        let sum = self.graph.build(Sum, &payloads, Origin::Need(term));
        self.expect(subject, sum, Reason::Need(term))?;
        let result = self.graph.variable();
        for (&branch, payload) in branches.iter().zip(payloads) {
            let function = self
                .graph
                .build(Function, &[payload, result], Origin::Need(term));
            self.expect(branch, function, Reason::Receiver(term))?;
        }
        Ok(result)
    }

    fn cons(&mut self, term: TermId, Cons { head, tail }: Cons<TermId>) -> Result<Type, Problem> {
        let (tree, item) = (&self.program.tree, self.type_of(head));
        if *tree.form(tail) == Form::CONS {
            // In `[1, true]` the mistake is an item, not the rest of the list.
            let Cons { head: next, .. } = tree.view(tail);
            self.expect(next, item, Reason::OtherItem(head))?;
        } else {
            let list = self.graph.build(List, &[item], Origin::Need(term));
            self.expect(tail, list, Reason::Receiver(term))?;
        }
        Ok(self.type_of(tail))
    }
}
