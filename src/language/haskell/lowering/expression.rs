//! Expressions. Each notation becomes a call of the library, data, or a match.

use super::{Built, Lowering, Read, aside, guards::Next, lacking, negated, wrong};
use crate::{
    language::{
        full::cursor::look_up,
        haskell::{
            fixity::is_operator,
            outside,
            surface::{Expression, Link, Shape, Statement, Word},
        },
    },
    syntax::{
        BinaryOperator, Constructor, Form, Head, Literal, Matching, Pattern, Primitive, Span,
        Sugar, TermId, Test, deeper,
    },
};

impl<'a> Lowering<'a> {
    pub fn term(&mut self, written: &Expression<'a>) -> Read<TermId> {
        deeper(|| self.form(written))
    }

    fn terms(&mut self, all: &[Expression<'a>]) -> Read<Vec<TermId>> {
        all.iter().map(|it| self.term(it)).collect()
    }

    fn form(&mut self, written: &Expression<'a>) -> Read<TermId> {
        let span = written.span;
        let (form, parts) = match &*written.shape {
            Shape::Name(name) => return self.variable(name, span),
            Shape::Wildcard if self.leaves_free => (Form::Free("_".into()), Vec::new()),
            Shape::Literal(Literal::Text(text)) => {
                return self.string(&String::from_utf8_lossy(text), span);
            }
            Shape::Literal(literal) => (Form::Literal(literal.clone()), Vec::new()),
            Shape::Constructor(_) | Shape::TupleConstructor(_) => {
                return self.call(written, Vec::new(), span);
            }
            Shape::Apply(function, arguments) => {
                return self
                    .terms(arguments)
                    .and_then(|all| self.call(function, all, span));
            }
            Shape::Chain(links) => return self.chain(links),
            Shape::Bracketed(inner) => return self.term(inner),
            Shape::Section {
                operator,
                operand,
                is_left,
            } => {
                self.check_section(operator, operand)?;
                let operand = self.term(operand)?;
                if *is_left {
                    return self.infix(operator, vec![operand], span);
                }
                let section = self
                    .tree
                    .add(Form::Primitive(Primitive::Section), &[], span);
                (Form::Call, vec![section, self.term(operator)?, operand])
            }
            Shape::Tuple(parts) => (Form::TUPLE, self.terms(parts)?),
            Shape::List(items) => return self.terms(items).map(|items| self.list(items, span)),
            Shape::Range(function, items) => (
                Form::Call,
                [vec![self.standard(function, span)?], self.terms(items)?].concat(),
            ),
            Shape::Comprehension(item, qualifiers) => {
                let end = self.tree.add(Form::NIL, &[], span);
                return self.comprehension(item, qualifiers, Next::Term(end), span);
            }
            Shape::Lambda(parameters, body) => {
                return self.scoped(|this| {
                    let (patterns, body) = (this.bound_patterns(parameters)?, this.term(body)?);
                    Ok(this.tree.function_of(patterns, body, span))
                });
            }
            Shape::Let(declarations, body) => {
                return self.block(declarations, span, |this| this.term(body));
            }
            Shape::If(parts) => (Form::If, self.terms(parts)?),
            Shape::Case(subject, arms) => {
                let (subject, arms) = (
                    self.term(subject)?,
                    self.function(arms.iter(), Sugar::Cases, span)?,
                );
                (Form::Match(Matching::Case), vec![subject, arms])
            }
            Shape::Do(statements) => return self.actions(statements),
            Shape::Typed(inner, signature) => {
                let (term, annotation) = (self.term(inner)?, self.annotation(signature)?);
                self.ascriptions.entry(term).or_default().push(annotation);
                return Ok(term);
            }
            Shape::Record(base, fields) => self.record_term(base, fields, span)?,
            Shape::Wildcard
            | Shape::Alias(..)
            | Shape::Lazy(_)
            | Shape::Strict(_)
            | Shape::Arrow(..) => {
                return Err(aside(wrong(
                    "this is a pattern, where an expression should be",
                    span,
                )));
            }
        };
        Ok(self.tree.add(form, &parts, span))
    }

    fn list(&mut self, items: Vec<TermId>, span: Span) -> TermId {
        let end = self.tree.add(Form::NIL, &[], span);
        items.into_iter().rev().fold(end, |tail, head| {
            self.tree.add(Form::CONS, &[head, tail], span)
        })
    }

    fn string(&mut self, text: &str, span: Span) -> Read<TermId> {
        let letters = text
            .chars()
            .map(|it| {
                self.tree
                    .add(Form::Literal(Literal::Character(it)), &[], span)
            })
            .collect();
        let list = self.list(letters, span);
        if text.is_empty() {
            self.ascriptions.insert(list, vec![Self::string_type(span)]);
        }
        Ok(list)
    }

    /// A constructor with all its parts is data, and `&&` with both its operands is no call.
    fn call(
        &mut self,
        function: &Expression<'a>,
        arguments: Vec<TermId>,
        span: Span,
    ) -> Read<TermId> {
        let connectives = [
            ("&&", BinaryOperator::AndAlso),
            ("||", BinaryOperator::OrElse),
        ];
        let built = match *function.shape {
            Shape::Constructor(name) => Some(self.built(name, function.span)?),
            Shape::TupleConstructor(width) => Some(Built::Data(Head::Tuple, width)),
            Shape::Name(name)
                if arguments.len() == 2
                    && let Some((_, operator)) = connectives
                        .into_iter()
                        .find(|(sign, _)| self.is_standard(name, function.span, sign)) =>
            {
                return Ok(self.tree.add(Form::Binary(operator), &arguments, span));
            }
            _ => None,
        };
        let head = match built {
            Some(Built::Data(head, width)) if width == arguments.len() || width == 0 => {
                let form = Form::Construct(head.constructor(&self.own.declarations.variants));
                if width == arguments.len() {
                    return Ok(self.tree.add(form, &arguments, span));
                }
                self.tree.add(form, &[], function.span)
            }
            Some(Built::Data(head, width)) => self.tree.add(
                Form::Primitive(Primitive::Build(head, width as u32)),
                &[],
                function.span,
            ),
            Some(Built::Truth(truth)) => {
                self.tree
                    .add(Form::Literal(Literal::Boolean(truth)), &[], function.span)
            }
            None => self.term(function)?,
        };
        Ok(if arguments.is_empty() {
            head
        } else {
            self.tree
                .add(Form::Call, &[vec![head], arguments].concat(), span)
        })
    }

    fn infix(
        &mut self,
        operator: &Expression<'a>,
        operands: Vec<TermId>,
        span: Span,
    ) -> Read<TermId> {
        let call = self.call(operator, operands, span)?;
        self.tree.set_sugar(
            call,
            operator
                .word()
                .filter(|it| !is_operator(it))
                .map(|_| Sugar::Backticks),
        );
        Ok(call)
    }

    fn chain(&mut self, links: &[Link<'a>]) -> Read<TermId> {
        let mut operands: Vec<(TermId, Span, Option<&Expression>)> = Vec::new();
        for link in self.postfix(links)? {
            let taken = match link {
                Link::Operand(_) => 0,
                Link::Minus(_) => 1,
                Link::Operator(_) => 2,
            };
            let next = match (link, &operands.split_off(operands.len() - taken)[..]) {
                (Link::Operand(operand), _) => (self.term(operand)?, operand.span, Some(operand)),
                (Link::Minus(sign), &[(operand, span, written)]) => (
                    self.negation(operand, written, sign.to(span))?,
                    sign.to(span),
                    None,
                ),
                (Link::Operator(operator), &[(left, start, _), (right, end, _)]) => (
                    self.infix(operator, vec![left, right], start.to(end))?,
                    start.to(end),
                    None,
                ),
                _ => unreachable!("each operator has its operands"),
            };
            operands.push(next);
        }
        Ok(operands[0].0)
    }

    fn negation(
        &mut self,
        operand: TermId,
        written: Option<&Expression>,
        span: Span,
    ) -> Read<TermId> {
        if let Some(Shape::Literal(literal)) = written.map(|it| &*it.shape)
            && let Some(negative) = negated(literal)
        {
            return Ok(self.tree.add(Form::Literal(negative), &[], span));
        }
        let negate = self.standard(
            "negate",
            Span {
                end: span.start + 1,
                ..span
            },
        )?;
        let call = self.tree.add(Form::Call, &[negate, operand], span);
        self.tree.set_sugar(call, Some(Sugar::Negation));
        Ok(call)
    }

    /// `[item | qualifiers] ++ next`
    fn comprehension(
        &mut self,
        item: &Expression<'a>,
        qualifiers: &[Statement<'a>],
        next: Next,
        span: Span,
    ) -> Read<TermId> {
        let (subject, pattern) = match qualifiers.first() {
            None => {
                let parts = [self.term(item)?, self.place(next, span)];
                return Ok(self.tree.add(Form::CONS, &parts, span));
            }
            Some(Statement::Let(declarations, span)) => {
                return self.block(declarations, *span, |this| {
                    this.comprehension(item, &qualifiers[1..], next, *span)
                });
            }
            Some(Statement::Draw(pattern, list)) => (list, Some(pattern)),
            Some(Statement::Plain(condition)) => (condition, None),
        };
        let place = pattern.map_or(subject.span, |it| it.span.to(subject.span));
        let (subject, later) = (self.term(subject)?, self.place(next, span));
        self.scoped(|this| {
            let mut patterns = match pattern {
                Some(pattern) => this.bound_patterns(std::slice::from_ref(pattern))?,
                None => vec![Pattern::Test(
                    Test::Literal(Literal::Boolean(true)),
                    Vec::new(),
                    place,
                )],
            };
            let rest = this.new_rest();
            patterns.push(Pattern::Name(rest));
            let body = this.comprehension(item, &qualifiers[1..], Next::Rest(rest), span)?;
            let clause = this.tree.add(
                Form::Clause {
                    patterns,
                    is_guarded: true,
                },
                &[body],
                place,
            );
            let arms = this
                .tree
                .add(Form::Function { has_cases: false }, &[clause], place);
            let matching = if pattern.is_some() {
                Matching::Draw
            } else {
                Matching::Sift
            };
            Ok(this
                .tree
                .add(Form::Match(matching), &[subject, later, arms], span))
        })
    }

    /// The lines of a `do`, joined by `>>`.
    fn actions(&mut self, statements: &[Statement<'a>]) -> Read<TermId> {
        let mut done: Option<TermId> = None;
        for (index, statement) in statements.iter().enumerate() {
            let action = match (statement, &statements[index + 1..]) {
                (Statement::Plain(action), _) => self.term(action)?,
                (Statement::Let(_, span), []) => {
                    return Err(aside(wrong(
                        "the last line of a `do` must be an action",
                        *span,
                    )));
                }
                (Statement::Let(declarations, span), later) => {
                    self.block(declarations, *span, |this| this.actions(later))?
                }
                (Statement::Draw(pattern, action), _) => {
                    self.term(action)?;
                    return Err(lacking(
                        &format!("lines of a `do` with `<-`, input and {}", outside::MONADS),
                        pattern.span.to(action.span),
                    ));
                }
            };
            let span = self.tree.span(action);
            done = Some(match done {
                None => action,
                Some(before) => {
                    let (then, span) =
                        (self.standard(">>", span)?, self.tree.span(before).to(span));
                    self.tree.add(Form::Call, &[then, before, action], span)
                }
            });
            if let Statement::Let(..) = statement {
                break;
            }
        }
        Ok(done.unwrap_or_else(|| unreachable!("a `do` has a line")))
    }

    fn record_term(
        &mut self,
        base: &Expression<'a>,
        fields: &[(Word<'a>, Expression<'a>)],
        span: Span,
    ) -> Read<(Form, Vec<TermId>)> {
        let values = fields
            .iter()
            .map(|(_, value)| self.term(value))
            .collect::<Read<Vec<_>>>()?;
        let names = fields.iter().map(|(name, _)| (name.text, name.span));
        let Shape::Constructor(name) = *base.shape else {
            let (first, _) = fields
                .first()
                .ok_or_else(|| aside(wrong("an update needs a field", span)))?;
            let records = look_up(
                &self.own.declarations.fields,
                "field",
                first.text,
                first.span,
            )?;
            let fits =
                |record: &crate::syntax::Variant| self.record(&record.name, span, names.clone());
            if let Err(stop) = fits(&records[0])
                && records.iter().all(|it| fits(it).is_err())
            {
                return Err(stop);
            }
            return Ok((
                Form::Update(names.map(|(name, _)| name.into()).collect()),
                [vec![self.term(base)?], values].concat(),
            ));
        };
        let (variant, places) = self.record(name, base.span, names)?;
        let part = |place: usize| match places.iter().position(|it| *it == place) {
            Some(given) => Ok(values[given]),
            None => {
                let field = variant.fields.get(place).map_or("", |it| it);
                let parts = [
                    self.standard("error", span)?,
                    self.string(
                        &format!("Missing field in record construction {field}"),
                        span,
                    )?,
                ];
                Ok(self.tree.add(Form::Call, &parts, span))
            }
        };
        let parts = (0..variant.parts.len()).map(part).collect::<Read<_>>()?;
        Ok((Form::Construct(Constructor::Declared(variant)), parts))
    }
}
