//! Expressions, and the patterns that are written like them.

use super::{Cursor, Kind, Parser, Read, lacking};
use crate::language::{
    full::cursor::require_few,
    haskell::{
        fixity::is_constructor,
        surface::{Expression, Link, Shape, Statement, Word},
    },
};

fn named(name: &str) -> Shape<'_> {
    if is_constructor(name) {
        Shape::Constructor(name)
    } else {
        Shape::Name(name)
    }
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Read<Expression<'a>> {
        let chain = self.chain()?;
        self.typed(chain)
    }

    pub(super) fn typed(&mut self, term: Expression<'a>) -> Read<Expression<'a>> {
        if !self.eat("::") {
            return Ok(term);
        }
        let (start, signature) = (term.span, self.signature()?);
        Ok(self.made(Shape::Typed(term, signature), start))
    }

    /// How many tokens the operator that comes next has.
    fn operator_length(&self) -> Option<usize> {
        match self.peek() {
            token if token.kind == Kind::Operator => Some(1),
            token => (token.text == "`").then_some(3),
        }
    }

    pub(super) fn operator(&mut self) -> Read<Word<'a>> {
        let tick = self.peek();
        if !self.eat("`") {
            return self.name(Kind::Operator, "an operator").map(Word::from);
        }
        let kind = if self.peek().kind == Kind::Upper {
            Kind::Upper
        } else {
            Kind::Lower
        };
        let name = self.name(kind, "a name")?;
        self.close(tick, "`")?;
        Ok(Word {
            text: name.text,
            span: self.since(tick.span),
        })
    }

    fn infix(&mut self) -> Read<Expression<'a>> {
        self.operator()
            .map(|word| Expression::new(named(word.text), word.span))
    }

    /// Operands with operators between them. One that a bracket follows is left for its section.
    pub(super) fn chain(&mut self) -> Read<Expression<'a>> {
        self.nested(|parser| {
            let (start, mut links) = (parser.peek().span, Vec::new());
            loop {
                if parser.is("-") {
                    links.push(Link::Minus(parser.advance().span));
                }
                let operand = parser.operand()?;
                let goes_on = parser
                    .operator_length()
                    .is_some_and(|length| parser.ahead(length).text != ")");
                if !goes_on && links.is_empty() {
                    return Ok(operand);
                }
                links.push(Link::Operand(operand));
                if !goes_on {
                    return Ok(parser.made(Shape::Chain(links), start));
                }
                links.push(Link::Operator(parser.infix()?));
            }
        })
    }

    fn operand(&mut self) -> Read<Expression<'a>> {
        let keyword = self.peek();
        let shape = if self.eat("\\") {
            let parameters = [self.atom()]
                .into_iter()
                .chain(self.atoms()?.into_iter().map(Ok))
                .collect::<Read<_>>()?;
            self.close(keyword, "->")?;
            Shape::Lambda(parameters, self.expression()?)
        } else if self.eat("let") {
            let declarations = self.block(Self::declaration)?;
            self.go_on(keyword, "in")?;
            Shape::Let(declarations, self.expression()?)
        } else if self.eat("if") {
            let condition = self.expression()?;
            let yes = self
                .go_on(keyword, "then")
                .and_then(|()| self.expression())?;
            let no = self
                .go_on(keyword, "else")
                .and_then(|()| self.expression())?;
            Shape::If([condition, yes, no])
        } else if self.eat("case") {
            let subject = self.expression()?;
            self.close(keyword, "of")?;
            let arms = self.block(|parser| {
                parser
                    .chain()
                    .and_then(|pattern| parser.clause(pattern.span, vec![pattern], "->"))
            })?;
            if arms.is_empty() {
                return Err(self.unexpected("a pattern"));
            }
            Shape::Case(subject, arms)
        } else if self.eat("do") {
            let statements = self.block(|parser| parser.statement(Self::expression))?;
            if statements.is_empty() {
                return Err(self.unexpected("an action"));
            }
            Shape::Do(statements)
        } else {
            let (function, arguments) = (self.atom()?, self.atoms()?);
            if arguments.is_empty() {
                return Ok(function);
            }
            Shape::Apply(function, arguments)
        };
        Ok(self.made(shape, keyword.span))
    }

    pub(super) fn statement(
        &mut self,
        expression: fn(&mut Self) -> Read<Expression<'a>>,
    ) -> Read<Statement<'a>> {
        let keyword = self.peek();
        if self.eat("let") {
            let declarations = self.block(Self::declaration)?;
            if self.ahead(0).text != "in" || self.is_hidden() && !self.is_at_margin() {
                return Ok(Statement::Let(declarations, self.since(keyword.span)));
            }
            let body = self.go_on(keyword, "in").and_then(|()| self.expression())?;
            return Ok(Statement::Plain(
                self.made(Shape::Let(declarations, body), keyword.span),
            ));
        }
        let first = expression(self)?;
        Ok(if self.eat("<-") {
            Statement::Draw(first, expression(self)?)
        } else {
            Statement::Plain(first)
        })
    }

    fn atoms(&mut self) -> Read<Vec<Expression<'a>>> {
        let (start, mut atoms) = (self.peek().span, Vec::new());
        while match self.peek().kind {
            Kind::Sign => ["(", "[", "_", "~", "!"].contains(&self.peek().text),
            Kind::Operator | Kind::End => false,
            _ => true,
        } {
            atoms.push(self.atom()?);
        }
        require_few(atoms.len(), self.since(start)).map(|()| atoms)
    }

    fn atom(&mut self) -> Read<Expression<'a>> {
        let token = self.peek();
        let inner = |parser: &mut Self| {
            parser.advance();
            parser.nested(Self::atom)
        };
        let shape = match (&token.kind, token.text) {
            (Kind::Lower | Kind::Upper, _) => named(self.advance().text),
            (Kind::Literal(literal), _) => {
                self.advance();
                Shape::Literal(literal.clone())
            }
            (_, "_") => {
                self.advance();
                Shape::Wildcard
            }
            (_, "~") => Shape::Lazy(inner(self)?),
            (_, "!") => Shape::Strict(inner(self)?),
            (_, "(") => self.in_brackets()?,
            (_, "[") => self.in_square_brackets()?,
            _ => return Err(self.unexpected("an expression")),
        };
        let mut atom = self.made(shape, token.span);
        if token.kind == Kind::Lower && self.is("@") {
            let pattern = inner(self)?;
            return Ok(self.made(Shape::Alias(atom, pattern), token.span));
        }
        while self.is("{") {
            let fields = self.in_braces(|parser| {
                if parser.is("..") {
                    return Err(lacking("record wildcards", parser.peek().span));
                }
                let field = parser.variable("the name of a field")?;
                parser
                    .expect("=")
                    .and_then(|()| Ok((field, parser.expression()?)))
            })?;
            atom = self.made(Shape::Record(atom, fields), token.span);
        }
        Ok(atom)
    }

    /// The fields of a record, with `,` between them.
    pub(super) fn in_braces<Thing>(
        &mut self,
        field: impl FnMut(&mut Self) -> Read<Thing>,
    ) -> Read<Vec<Thing>> {
        let brace = self.advance();
        self.with_margin(0, |parser| {
            let fields = if parser.is("}") {
                Vec::new()
            } else {
                parser.separated(",", field)?
            };
            parser.close(brace, "}").map(|()| fields)
        })
    }

    /// A name, or an operator in brackets.
    pub(super) fn variable(&mut self, wanted: &str) -> Read<Word<'a>> {
        if self.is("(") && self.ahead(1).kind == Kind::Operator && self.ahead(2).text == ")" {
            let (bracket, name, _) = (self.advance(), self.advance(), self.advance());
            return Ok(Word {
                text: name.text,
                span: self.since(bracket.span),
            });
        }
        self.name(Kind::Lower, wanted).map(Word::from)
    }

    fn in_brackets(&mut self) -> Read<Shape<'a>> {
        let bracket = self.advance();
        let shape = if self.is(")") {
            Shape::Tuple(Vec::new())
        } else if self.is(",") {
            let commas = std::iter::from_fn(|| self.eat(",").then_some(())).count();
            if !self.is(")") {
                return Err(lacking("sections of tuples", self.since(bracket.span)));
            }
            Shape::TupleConstructor(commas + 1)
        } else if self.peek().kind == Kind::Operator && self.ahead(1).text == ")" {
            named(self.advance().text)
        } else if self.operator_length().is_some() && !self.is("-") {
            Shape::Section {
                operator: self.infix()?,
                operand: self.chain()?,
                is_left: false,
            }
        } else {
            let mut parts = self.separated(",", Self::expression)?;
            match (parts.len(), self.operator_length()) {
                (1, Some(_)) => Shape::Section {
                    operand: parts.remove(0),
                    operator: self.infix()?,
                    is_left: true,
                },
                (1, None) => Shape::Bracketed(parts.remove(0)),
                _ => Shape::Tuple(parts),
            }
        };
        self.close(bracket, ")").map(|()| shape)
    }

    fn in_square_brackets(&mut self) -> Read<Shape<'a>> {
        let bracket = self.advance();
        let mut items = if self.is("]") {
            Vec::new()
        } else {
            self.separated(",", Self::expression)?
        };
        let shape = if items.len() <= 2 && self.eat("..") {
            let function = match (items.len(), self.is("]")) {
                (1, true) => "enumFrom",
                (1, false) => "enumFromTo",
                (_, true) => "enumFromThen",
                (_, false) => "enumFromThenTo",
            };
            if !self.is("]") {
                items.push(self.expression()?);
            }
            Shape::Range(function, items)
        } else if items.len() == 1 && self.eat("|") {
            Shape::Comprehension(
                items.remove(0),
                self.separated(",", |parser| parser.statement(Self::expression))?,
            )
        } else {
            Shape::List(items)
        };
        self.close(bracket, "]").map(|()| shape)
    }
}
