//! Seeded random terms of every form, whose few names often clash.

use std::sync::Arc;

use crate::syntax::{
    Annotation, BinaryOperator::*, BinderId, Constructor, Form, Literal, Pattern, Span, TermId,
    Tree, TypeConstructor, UnaryOperator, WrittenType,
};

const NAMES: [&str; 4] = ["x", "y", "x'", "名"];

pub struct Generator {
    pub tree: Tree,
    state: u64,
    pure: bool,
    scope: Vec<BinderId>,
}

impl Generator {
    pub fn new(seed: u64, pure: bool) -> Self {
        Self {
            tree: Tree::default(),
            state: seed,
            pure,
            scope: Vec::new(),
        }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.state = self
            .state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn pick<Item: Clone>(&mut self, items: &[Item]) -> Item {
        items[self.below(items.len())].clone()
    }

    pub fn term(&mut self, depth: usize) -> TermId {
        let (form, count) = if depth == 0 || self.below(8) == 0 {
            (self.leaf(), 0)
        } else {
            self.branch()
        };
        let outside = self.scope.len();
        let mut parts = Vec::new();
        for index in 0..count {
            if index >= form.facts().parts_before(count, |part| part.is_bound) {
                self.scope.extend(form.binders());
            }
            let ends_list = form == Form::CONS && index == 1 && self.below(2) == 0;
            parts.push(if ends_list {
                self.tree.add(Form::NIL, &[], Span::default())
            } else {
                self.term(depth - 1)
            });
            self.scope.truncate(outside);
        }
        self.tree.add(form, &parts, Span::default())
    }

    fn leaf(&mut self) -> Form {
        match self.below(if self.pure { 3 } else { 7 }) {
            0 | 1 if !self.scope.is_empty() => Form::Variable(self.pick(&self.scope.clone())),
            0..=2 => Form::Free(self.pick(&NAMES).into()),
            3 | 4 => Form::Literal(Literal::Integer((self.below(5) as i64 - 2).into())),
            _ => self.pick(&[
                Form::Literal(Literal::Boolean(true)),
                Form::NIL,
                Form::TUPLE,
                Form::Error,
                Form::TypeError,
            ]),
        }
    }

    fn branch(&mut self) -> (Form, usize) {
        let count = 1 + if self.pure { 0 } else { self.below(2) };
        match self.below(if self.pure { 4 } else { 14 }) {
            0 | 1 => (Form::Apply, 2),
            2 => (Form::Fun(self.pattern(2)), 1),
            3 => (
                Form::Let((0..count).map(|_| self.pattern(1)).collect()),
                count + 1,
            ),
            4 => (
                Form::LetRec((0..count).map(|_| self.pattern(1)).collect()),
                count + 1,
            ),
            5 | 6 => {
                let operators = [
                    OrElse,
                    Or,
                    AndAlso,
                    And,
                    Equal,
                    NotEqual,
                    Less,
                    LessOrEqual,
                    Greater,
                    GreaterOrEqual,
                    Add,
                    Subtract,
                    Multiply,
                    Remainder,
                    Div,
                    Mod,
                ];
                (Form::Binary(self.pick(&operators)), 2)
            }
            7 => (
                Form::Unary(self.pick(&[UnaryOperator::Negate, UnaryOperator::Not])),
                1,
            ),
            8 => (Form::TUPLE, count),
            9 | 10 => (
                self.pick(&[
                    Form::Project(0),
                    Form::Construct(Constructor::Tag(1)),
                    Form::Ref,
                    Form::Rec,
                    Form::Deref,
                ]),
                1,
            ),
            11 => (
                self.pick(&[Form::If, Form::If, Form::SumCase, Form::ListCase]),
                3,
            ),
            _ => (
                self.pick(&[Form::CONS, Form::Assign, Form::Sequence, Form::While]),
                2,
            ),
        }
    }

    fn pattern(&mut self, depth: usize) -> Pattern {
        match self.below(if self.pure || depth == 0 { 1 } else { 8 }) {
            5 => Pattern::Wildcard,
            6 => Pattern::Tuple(
                (0..self.below(3))
                    .map(|_| self.pattern(depth - 1))
                    .collect(),
            ),
            7 => {
                let annotation = Annotation {
                    written: self.written(2),
                    context: Vec::new(),
                    span: Span::default(),
                };
                Pattern::Annotated(Box::new(self.pattern(depth - 1)), Arc::new(annotation))
            }
            _ => {
                let name = self.pick(&NAMES).into();
                Pattern::Name(self.tree.add_binder(name, Span::default()))
            }
        }
    }

    fn written(&mut self, depth: usize) -> WrittenType {
        use TypeConstructor::*;
        match self.below(12) {
            0 => return WrittenType::Variable(["'a", "α"][self.below(2)].into()),
            1 => return WrittenType::Base("Nat".into()),
            _ => {}
        }
        let (constructor, width) = match self.below(if depth == 0 { 2 } else { 7 }) {
            0 => (Int, 0),
            1 => (Bool, 0),
            2 => (List, 1),
            3 => (Ref, 1),
            4 => (Product, self.below(3)),
            5 => (Sum, 2),
            _ => (Function, 2),
        };
        constructor.of(Vec::from_iter((0..width).map(|_| self.written(depth - 1))))
    }
}
