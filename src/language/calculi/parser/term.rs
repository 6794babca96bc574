//! Terms, by operator precedence. Every form that still waits for its last part is kept on a
//! stack, so a chain of any length costs no recursion, and `end` has a nearest form to close.

use super::{Operand, Parsed, Parser};
use crate::{
    language::{
        Dialect,
        calculi::{
            precedence::{APPLICATION, BODY, Precedence},
            spelling::Aspect,
            token::{Kind, Token},
        },
        limits::{self, MAX_DEPTH},
    },
    syntax::{
        BinaryOperator, Constructor, Form, Literal, Pattern, Span, Sugar, TermId, UnaryOperator,
    },
};

/// What ends a term although it could go on.
#[derive(Clone, Copy, Default)]
pub(super) struct Stops {
    /// A line in column 0 that could start another item.
    pub at_column_zero: bool,
    /// The `>` that closes `<a, b>`.
    pub at_greater: bool,
    /// The `name =` of a binding that follows without a comma.
    pub at_binding: bool,
    /// The `val` of the next declaration.
    pub at_val: bool,
}

/// A form whose last part is being read.
struct Open {
    /// Its keyword or its left operand.
    start: Span,
    /// The loosest operator that the last part takes in.
    floor: u8,
    /// What it adds to the parser's nesting.
    levels: usize,
    waiting: Waiting,
}

enum Waiting {
    Operand(Form),
    Right(Form, TermId),
    /// An `if`, `let` or `while` that is an argument only if `end` closes it.
    LooseArgument(TermId, Token),
    FunctionBody(Vec<Pattern>),
    MuBody(Vec<Pattern>),
    LetBody(Vec<(Form, Vec<TermId>)>),
    Then(TermId),
    Else(TermId, TermId),
    LoopBody(TermId),
}

impl Parser<'_> {
    pub(super) fn term(&mut self, stops: Stops) -> Parsed<Operand> {
        let mut open = Vec::new();
        loop {
            while let Some(form) = self.opening()? {
                open.push(form);
            }
            let operand = self.atom()?;
            if let Some(whole) = self.after_operand(operand, &mut open, stops)? {
                return Ok(whole);
            }
            if open.len() > MAX_DEPTH {
                return Err(limits::too_deep(self.previous().span));
            }
        }
    }

    /// A term that a keyword must follow, such as a condition.
    pub(super) fn term_before(&mut self, kind: Kind, word: &str, opener: Token) -> Parsed<TermId> {
        let operand = self.nested(|parser| parser.term(Stops::default()))?;
        if !self.eat(kind) {
            return Err(self.missing_keyword(word, opener));
        }
        Ok(operand.term)
    }

    /// Reads the start of a form up to its last part, if one comes next.
    fn opening(&mut self) -> Parsed<Option<Open>> {
        let token = self.peek();
        let (floor, waiting) = match token.kind {
            Kind::Fun => (BODY, Waiting::FunctionBody(self.function_head()?)),
            Kind::Let | Kind::LetRec | Kind::NewVar => (BODY, Waiting::LetBody(self.let_head()?)),
            _ if self.is_pure() => return Ok(None),
            Kind::Mu => (BODY, Waiting::MuBody(self.function_head()?)),
            Kind::If => {
                self.take();
                (
                    Precedence::of(&Form::If).right,
                    Waiting::Then(self.term_before(Kind::Then, "`then`", token)?),
                )
            }
            Kind::While => {
                self.take();
                (
                    BODY,
                    Waiting::LoopBody(self.term_before(Kind::Do, "`do`", token)?),
                )
            }
            _ => match self.prefix_operator()? {
                Some(form) => (Precedence::of(&form).right, Waiting::Operand(form)),
                None => return Ok(None),
            },
        };
        let levels = match &waiting {
            Waiting::FunctionBody(parameters) | Waiting::MuBody(parameters) => parameters.len(),
            Waiting::LetBody(_) => 0,
            _ => 1,
        };
        self.nest(levels, token.span)?;
        Ok(Some(Open {
            start: token.span,
            floor,
            levels,
            waiting,
        }))
    }

    fn prefix_operator(&mut self) -> Parsed<Option<Form>> {
        let token = self.peek();
        let is_star = token.kind == Kind::Star && self.dialect == Dialect::Calcf;
        let (form, aspect) = match token.kind {
            Kind::At => {
                self.take();
                let tag = self.part_number("the number of a tag")?;
                return Ok(Some(Form::Construct(Constructor::Tag(tag))));
            }
            Kind::Minus => (Form::Unary(UnaryOperator::Negate), None),
            Kind::Not => (Form::Unary(UnaryOperator::Not), Some(Aspect::Not)),
            Kind::Ref if !self.at_var_call() => (Form::Ref, Some(Aspect::Reference)),
            Kind::Rec => (Form::Rec, None),
            kind if is_star || matches!(kind, Kind::Bang | Kind::Val) => {
                (Form::Deref, Some(Aspect::Dereference))
            }
            _ => return Ok(None),
        };
        self.take();
        if let Some(aspect) = aspect {
            self.note(aspect, token);
        }
        Ok(Some(form))
    }

    /// Goes on to where another operand is due, or else to the end, and then gives the whole term.
    fn after_operand(
        &mut self,
        mut operand: Operand,
        open: &mut Vec<Open>,
        stops: Stops,
    ) -> Parsed<Option<Operand>> {
        loop {
            operand = self.projections(operand)?;
            let token = self.peek();
            let is_stop = self.is_stop(stops);
            let looks_new = self.looks_like_new_term();
            if !is_stop && let Some(form) = self.joint()? {
                let Precedence {
                    level,
                    right: floor,
                    ..
                } = Precedence::of(&form);
                let left = self.close_while(operand, open, |form| form.floor > level)?;
                if looks_new && !(level == APPLICATION && self.may_take_next_line(left.term)) {
                    self.draft.run_ons.push(token.span);
                }
                let waiting = if level == APPLICATION && token.kind.is_closed_by_end() {
                    Waiting::LooseArgument(left.term, token)
                } else {
                    Waiting::Right(form, left.term)
                };
                open.push(Open {
                    start: left.span,
                    floor,
                    levels: 0,
                    waiting,
                });
                return Ok(None);
            }
            operand = self.close_while(operand, open, |form| !form.is_ended_by(token.kind))?;
            let Some(mut form) = open.pop() else {
                return Ok(Some(operand));
            };
            self.take();
            if let (Kind::Else, Waiting::Then(condition)) = (token.kind, &form.waiting) {
                self.nesting -= std::mem::take(&mut form.levels);
                form.waiting = Waiting::Else(*condition, operand.term);
                open.push(form);
                return Ok(None);
            }
            operand.span.end = token.span.end;
            operand = self.close(form, operand)?;
            if let Some(Open { waiting, .. }) = open.last_mut()
                && let (Kind::End, Waiting::LooseArgument(function, _)) = (token.kind, &*waiting)
            {
                *waiting = Waiting::Right(Form::Apply, *function);
            }
        }
    }

    fn is_stop(&self, stops: Stops) -> bool {
        let (token, second) = (self.peek(), self.peek_second());
        match token.kind {
            _ if stops.at_column_zero && token.is_in_column_zero && self.could_start_item() => true,
            Kind::Greater => stops.at_greater,
            Kind::Val => stops.at_val,
            Kind::Name => {
                stops.at_binding
                    && (self.defines(second.kind) || second.kind == Kind::Colon && !self.is_pure())
            }
            _ => false,
        }
    }

    /// Whether a line starts here, outside brackets and no further in than the term's first.
    fn looks_like_new_term(&self) -> bool {
        let token = self.peek();
        token.is_first_on_line
            && self.open_brackets.is_empty()
            && self
                .margin
                .is_some_and(|margin| self.indent(token) <= margin)
            && self.could_start_item()
            && !(token.kind == Kind::Minus && self.peek_second().is_spaced)
    }

    /// A `fun` in brackets is waiting for its argument, and an integer has a warning of its own.
    fn may_take_next_line(&self, function: TermId) -> bool {
        let form = self.draft.tree.form(function);
        matches!(form, Form::Fun(_) | Form::Literal(Literal::Integer(_)))
    }

    pub(super) fn could_start_item(&self) -> bool {
        let second = self.peek_second();
        match self.peek().kind {
            Kind::Minus => true,
            Kind::Star => {
                self.dialect == Dialect::Calcf && !second.is_spaced && second.kind != Kind::Integer
            }
            kind => self.at_argument() || kind.starts_loose_term(),
        }
    }

    fn at_argument(&self) -> bool {
        match self.peek().kind {
            // With nothing to compare with, it can only be the empty tuple.
            Kind::Diamond => {
                let second = self.peek_second().kind;
                let is_operator = second.starts_argument()
                    || second.starts_loose_term()
                    || matches!(
                        second,
                        Kind::Minus | Kind::Star | Kind::Less | Kind::Diamond
                    );
                !is_operator
            }
            kind => kind.starts_argument() || self.at_var_call(),
        }
    }

    /// Reads what joins the operand just read to another.
    fn joint(&mut self) -> Parsed<Option<Form>> {
        let token = self.peek();
        if self.at_argument() || token.kind.is_closed_by_end() && self.has_end {
            return Ok(Some(Form::Apply));
        }
        let joint = match token.kind {
            kind if kind.starts_loose_term() => return Err(self.needs_brackets(token)),
            _ if self.is_pure() => return Ok(None),
            Kind::Semicolon => Form::Sequence,
            Kind::Assign => Form::Assign,
            Kind::Cons => Form::CONS,
            kind => {
                let Some(operator) = binary_operator(kind, self.dialect) else {
                    return Ok(None);
                };
                self.note(Aspect::Operator(operator), token);
                Form::Binary(operator)
            }
        };
        self.take();
        Ok(Some(joint))
    }

    fn close_while(
        &mut self,
        mut operand: Operand,
        open: &mut Vec<Open>,
        is_complete: impl Fn(&Open) -> bool,
    ) -> Parsed<Operand> {
        while let Some(form) = open.pop_if(|form| is_complete(form)) {
            let is_loop = matches!(form.waiting, Waiting::LoopBody(_));
            operand = self.close(form, operand)?;
            if is_loop {
                self.sugared(operand, Sugar::Unclosed);
            }
        }
        Ok(operand)
    }

    fn close(&mut self, form: Open, last: Operand) -> Parsed<Operand> {
        self.nesting -= form.levels;
        let span = form.start.to(last.span);
        Ok(match form.waiting {
            Waiting::Operand(Form::Unary(UnaryOperator::Negate)) => self.negation(last, span),
            Waiting::Operand(form) => self.add(form, &[last.term], span),
            Waiting::Right(form, left) => self.add(form, &[left, last.term], span),
            Waiting::LooseArgument(_, token) => return Err(self.needs_brackets(token)),
            Waiting::FunctionBody(parameters) => self.function(parameters, last, span),
            Waiting::MuBody(parameters) => {
                let function = self.function(parameters, last, span);
                self.add(Form::Rec, &[function.term], span)
            }
            Waiting::LetBody(groups) => {
                let mut body = last.term;
                for (index, (form, mut parts)) in groups.into_iter().enumerate().rev() {
                    let own_start = form.binders().first().filter(|_| index > 0).copied();
                    let start = own_start.map_or(span, |name| self.draft.tree.binder(name).span);
                    parts.push(body);
                    body = self.add(form, &parts, start.to(span)).term;
                }
                Operand { term: body, span }
            }
            Waiting::Then(condition) => {
                let skip = self.add(Form::TUPLE, &[], span);
                self.sugared(skip, Sugar::Implied);
                self.add(Form::If, &[condition, last.term, skip.term], span)
            }
            Waiting::Else(condition, then) => {
                self.add(Form::If, &[condition, then, last.term], span)
            }
            Waiting::LoopBody(condition) => self.add(Form::While, &[condition, last.term], span),
        })
    }

    /// One `fun` for each parameter, around `body`.
    fn function(&mut self, parameters: Vec<Pattern>, body: Operand, span: Span) -> Operand {
        let wrap = |body: Operand, parameter| self.add(Form::Fun(parameter), &[body.term], span);
        parameters.into_iter().rev().fold(body, wrap)
    }
}

impl Open {
    fn is_ended_by(&self, word: Kind) -> bool {
        match self.waiting {
            Waiting::Operand(_) | Waiting::Right(..) | Waiting::LooseArgument(..) => false,
            Waiting::Then(_) if word == Kind::Else => true,
            Waiting::LoopBody(_) if word == Kind::Done => true,
            _ => word == Kind::End,
        }
    }
}

fn binary_operator(kind: Kind, dialect: Dialect) -> Option<BinaryOperator> {
    Some(match kind {
        Kind::OrElse => BinaryOperator::OrElse,
        Kind::Or => BinaryOperator::Or,
        Kind::AndAlso => BinaryOperator::AndAlso,
        Kind::And => BinaryOperator::And,
        Kind::Equal | Kind::DoubleEqual => BinaryOperator::Equal,
        Kind::NotEqual | Kind::Diamond => BinaryOperator::NotEqual,
        Kind::Less => BinaryOperator::Less,
        Kind::LessOrEqual => BinaryOperator::LessOrEqual,
        Kind::Greater => BinaryOperator::Greater,
        Kind::GreaterOrEqual => BinaryOperator::GreaterOrEqual,
        Kind::Plus => BinaryOperator::Add,
        Kind::Minus => BinaryOperator::Subtract,
        Kind::Star | Kind::Times => BinaryOperator::Multiply,
        Kind::Slash if dialect == Dialect::Calcf => BinaryOperator::Div,
        Kind::Slash => BinaryOperator::Quotient,
        Kind::Rem => BinaryOperator::Remainder,
        Kind::Div => BinaryOperator::Div,
        Kind::Mod => BinaryOperator::Mod,
        _ => return None,
    })
}
