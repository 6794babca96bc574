//! Seeded random terms of every form, whose few names often clash.

use std::sync::Arc;

use crate::syntax::{
    Annotation, BinaryOperator::*, BinderId, Form, Pattern, Span, TermId, Tree, UnaryOperator,
    WrittenType,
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
            if form.binds_over(index) {
                self.scope.extend(form.binders());
            }
            let ends_list = form == Form::Cons && index == 1 && self.below(2) == 0;
            parts.push(if ends_list {
                self.tree.add(Form::Nil, &[], Span::default())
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
            3 | 4 => Form::Integer((self.below(5) as i64 - 2).into()),
            _ => self.pick(&[
                Form::Boolean(true),
                Form::Nil,
                Form::Tuple,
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
            8 => (Form::Tuple, count),
            9 | 10 => (
                self.pick(&[
                    Form::Project(0),
                    Form::Tag(1),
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
                self.pick(&[Form::Cons, Form::Assign, Form::Sequence, Form::While]),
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
        match self.below(if depth == 0 { 2 } else { 7 }) {
            0 => WrittenType::Int,
            1 => WrittenType::Bool,
            2 => WrittenType::List(self.written(depth - 1).into()),
            3 => WrittenType::Ref(self.written(depth - 1).into()),
            4 => WrittenType::Product(
                (0..self.below(3))
                    .map(|_| self.written(depth - 1))
                    .collect(),
            ),
            5 => WrittenType::Sum((0..2).map(|_| self.written(depth - 1)).collect()),
            _ => WrittenType::Function(
                self.written(depth - 1).into(),
                self.written(depth - 1).into(),
            ),
        }
    }
}
