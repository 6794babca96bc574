//! The typing rule of each form, given the types of its parts.

use super::{
    graph::{
        Constructor::{self, Bool, Function, Int, List, Product, Ref, Sum},
        Origin, Type,
    },
    infer::Inference,
    problem::{Problem, Reason},
};
use crate::syntax::{BinaryOperator, Form, TermId, UnaryOperator};

/// The name under which a rule appears in a derivation.
pub fn rule_name(form: &Form, parts: usize) -> &'static str {
    match form {
        Form::Integer(_) => "int",
        Form::Boolean(_) => "bool",
        Form::Nil => "nil",
        Form::Error | Form::TypeError => "error",
        Form::Variable(_) | Form::Free(_) | Form::Defined(_) | Form::Elided => "var",
        Form::Location(_) => "loc",
        Form::Fun(_) | Form::Closure(_) => "fun",
        Form::Apply => "app",
        Form::Let(_) => "let",
        Form::LetRec(_) => "letrec",
        Form::Rec => "rec",
        Form::If => "if",
        Form::Binary(operator) if operator.is_connective() => "logic",
        Form::Binary(operator) if is_comparison(*operator) => "compare",
        Form::Binary(_) => "arith",
        Form::Unary(UnaryOperator::Negate) => "neg",
        Form::Unary(UnaryOperator::Not) => "not",
        Form::Tuple if parts == 0 => "unit",
        Form::Tuple => "tuple",
        Form::Project(_) => "proj",
        Form::Tag(_) => "tag",
        Form::SumCase => "sumcase",
        Form::Cons => "cons",
        Form::ListCase => "listcase",
        Form::Ref => "ref",
        Form::Deref => "deref",
        Form::Assign => "assign",
        Form::Sequence => "seq",
        Form::While => "while",
    }
}

fn is_comparison(operator: BinaryOperator) -> bool {
    operator.level() == BinaryOperator::Equal.level()
}

impl Inference<'_> {
    pub fn conclude(&mut self, term: TermId) -> Result<Type, Problem> {
        let tree = &self.program.tree;
        let (parts, origin) = (tree.parts(term), Origin::Term(term));
        Ok(match tree.form(term) {
            Form::Integer(_) => self.graph.build(Int, &[], origin),
            Form::Boolean(_) => self.graph.build(Bool, &[], origin),
            Form::Nil => {
                let item = self.graph.variable();
                self.graph.build(List, &[item], origin)
            }
            Form::Error => self.graph.variable(),
            Form::TypeError | Form::Defined(_) | Form::Closure(_) | Form::Elided => {
                return Err(Problem::NoType(term));
            }
            Form::Free(_) => return Err(Problem::Free(term)),
            Form::Variable(binder) => {
                let scheme = self.tables.binders.get(binder).ok_or(Problem::Free(term))?;
                self.graph.instantiate(*scheme)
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
                let sides = [self.parameter(term, parameter)?, self.type_of(parts[0])];
                self.graph.build(Function, &sides, origin)
            }
            Form::Apply => {
                let [parameter, result] = self.need(term, parts[0], Function)?;
                self.expect(parts[1], parameter, Reason::Receiver(parts[0]))?;
                result
            }
            Form::Let(_) | Form::LetRec(_) | Form::Sequence => self.type_of(parts[parts.len() - 1]),
            Form::Rec => {
                let result = self.graph.variable();
                let step = self
                    .graph
                    .build(Function, &[result, result], Origin::Need(term));
                self.expect(parts[0], step, Reason::Need(term))?;
                result
            }
            Form::If => {
                let [] = self.need(term, parts[0], Bool)?;
                self.expect(
                    parts[2],
                    self.type_of(parts[1]),
                    Reason::OtherBranch(parts[1]),
                )?;
                self.type_of(parts[1])
            }
            Form::Binary(operator) => self.operation(term, *operator, parts[0], parts[1])?,
            Form::Unary(operator) => {
                let kind = if *operator == UnaryOperator::Not {
                    Bool
                } else {
                    Int
                };
                let [] = self.need(term, parts[0], kind)?;
                self.graph.build(kind, &[], origin)
            }
            Form::Tuple => {
                let parts: Vec<Type> = parts.iter().map(|&part| self.type_of(part)).collect();
                self.graph.build(Product, &parts, origin)
            }
            Form::Project(index) => {
                let part = self.graph.variable();
                let tuple = self
                    .graph
                    .partial(Product, *index as usize, part, Origin::Need(term));
                self.expect(parts[0], tuple, Reason::Need(term))?;
                part
            }
            Form::Tag(index) => {
                self.graph
                    .partial(Sum, *index as usize, self.type_of(parts[0]), origin)
            }
            Form::SumCase => self.sum_case(term, parts[0], &parts[1..])?,
            Form::Cons => self.cons(term, parts[0], parts[1])?,
            Form::ListCase => {
                let [item] = self.need(term, parts[0], List)?;
                let (list, result) = (self.type_of(parts[0]), self.type_of(parts[1]));
                let given_head = self
                    .graph
                    .build(Function, &[list, result], Origin::Need(term));
                let branch = self
                    .graph
                    .build(Function, &[item, given_head], Origin::Need(term));
                self.expect(parts[2], branch, Reason::Receiver(term))?;
                result
            }
            Form::Ref => self.graph.build(Ref, &[self.type_of(parts[0])], origin),
            Form::Deref => self.need::<1>(term, parts[0], Ref)?[0],
            Form::Assign => {
                let [content] = self.need(term, parts[0], Ref)?;
                self.expect(parts[1], content, Reason::Location(parts[0]))?;
                match self.program.dialect.assignment_gives_value() {
                    true => content,
                    false => self.graph.build(Product, &[], origin),
                }
            }
            Form::While => {
                let [] = self.need(term, parts[0], Bool)?;
                self.graph.build(Product, &[], origin)
            }
        })
    }

    /// `term` needs its `operand` to be built by `constructor`. Gives the parts of that type.
    fn need<const PARTS: usize>(
        &mut self,
        term: TermId,
        operand: TermId,
        constructor: Constructor,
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
        left: TermId,
        right: TermId,
    ) -> Result<Type, Problem> {
        let operand = if operator.is_connective() { Bool } else { Int };
        if operator.is_equality() {
            let comparable = self.graph.comparable(Origin::Need(term));
            self.expect(left, comparable, Reason::Need(term))?;
            self.expect(right, comparable, Reason::OtherOperand(left))?;
        } else {
            let [] = self.need(term, left, operand)?;
            let [] = self.need(term, right, operand)?;
        }
        let result = if is_comparison(operator) {
            Bool
        } else {
            operand
        };
        Ok(self.graph.build(result, &[], Origin::Term(term)))
    }

    fn sum_case(
        &mut self,
        term: TermId,
        subject: TermId,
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

    fn cons(&mut self, term: TermId, head: TermId, tail: TermId) -> Result<Type, Problem> {
        let (tree, item) = (&self.program.tree, self.type_of(head));
        if *tree.form(tail) == Form::Cons {
            // In `[1, true]` the mistake is an item, not the rest of the list.
            self.expect(tree.parts(tail)[0], item, Reason::OtherItem(head))?;
        } else {
            let list = self.graph.build(List, &[item], Origin::Need(term));
            self.expect(tail, list, Reason::Receiver(term))?;
        }
        Ok(self.type_of(tail))
    }
}
