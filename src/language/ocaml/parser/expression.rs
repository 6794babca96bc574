//! Expressions with keywords and operators.

use super::{Cursor, Parser, Read, lacking};
use crate::{
    language::ocaml::{
        lexer::{Kind, Token},
        literals::wrapped,
        precedence::{ASSIGNMENT, Infix, NEGATION, TUPLE, infix},
    },
    syntax::{Form, Literal, Matching, Pattern, Span, Sugar, TermId},
};

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Read<TermId> {
        let mut statements = vec![(self.peek().span, self.statement()?)];
        while self.eat(";") && self.starts_expression() {
            statements.push((self.peek().span, self.statement()?));
        }
        let last = statements.pop().map(|(_, last)| last);
        let join = |rest, (start, first)| self.add(Form::Sequence, &[first, rest], start);
        Ok(statements
            .into_iter()
            .rev()
            .fold(last.unwrap_or(TermId(0)), join))
    }

    /// An expression that a `;` ends.
    pub(super) fn statement(&mut self) -> Read<TermId> {
        self.operation(ASSIGNMENT)
    }

    fn starts_expression(&self) -> bool {
        let openers = [
            "let", "match", "fun", "function", "try", "if", "while", "for", "assert", "lazy", "-",
            "-.", "+", "+.",
        ];
        self.starts_atom() || openers.contains(&self.peek().text)
    }

    /// An expression whose operators are of this level at least.
    fn operation(&mut self, loosest: u8) -> Read<TermId> {
        self.nested(|parser| {
            let start = parser.peek().span;
            let mut left = parser.operand()?;
            loop {
                if parser.is(",") && loosest <= TUPLE {
                    parser.advance();
                    let mut parts = parser.separated(",", |parser| parser.operation(TUPLE + 1))?;
                    parts.insert(0, left);
                    left = parser.add(Form::TUPLE, &parts, start);
                }
                let is_sign = parser.peek().kind == Kind::Sign;
                let Some(operator) =
                    infix(parser.peek().text).filter(|it| is_sign && it.level >= loosest)
                else {
                    return Ok(left);
                };
                left = parser.chain(left, start, operator)?;
            }
        })
    }

    /// An operator and its right operand. A run of those that group to the right is no nesting.
    fn chain(&mut self, mut last: TermId, mut start: Span, operator: Infix) -> Read<TermId> {
        let mut links = Vec::new();
        loop {
            links.push((last, self.advance(), start));
            start = self.peek().span;
            last = self.operation(operator.level + 1)?;
            let next = infix(self.peek().text).filter(|_| self.peek().kind == Kind::Sign);
            if next.is_none_or(|next| next.level != operator.right) {
                break;
            }
        }
        let join = |right, (left, sign, start)| self.infix(left, sign, right, start);
        links.into_iter().rev().try_fold(last, join)
    }

    fn infix(&mut self, left: TermId, sign: &Token, right: TermId, start: Span) -> Read<TermId> {
        let tree = &self.parsed.tree;
        let (name, left) = match (sign.text, tree.parts(left)) {
            ("::", _) => return Ok(self.add(Form::CONS, &[left, right], start)),
            ("<-", &[read, location])
                if tree.free_name(read).is_some_and(|it| &**it == "Stdlib.!") =>
            {
                ("Stdlib.:=", location)
            }
            ("<-", _) => return Err(lacking("mutable fields and strings", sign.span)),
            (name, _) => (name, left),
        };
        let operator = self.free(name, sign.span);
        Ok(self.add(Form::Call, &[operator, left, right], start))
    }

    fn operand(&mut self) -> Read<TermId> {
        let read = match self.peek().text {
            "let" => Self::local_definition,
            "fun" => Self::function,
            "function" => Self::cases,
            "match" | "try" => Self::matching,
            "if" => Self::conditional,
            "while" => Self::while_loop,
            "for" => Self::for_loop,
            "-" | "-." | "+" | "+." => Self::signed,
            _ => return self.application(),
        };
        let keyword = self.advance();
        if self.is("%") {
            return Err(lacking("syntax extensions", self.peek().span));
        }
        read(self, keyword)
    }

    fn signed(&mut self, sign: &Token) -> Read<TermId> {
        let is_bare = matches!(self.peek().kind, Kind::Literal(_));
        let operand = self.operation(NEGATION)?;
        let literal = match (self.parsed.tree.form(operand), sign.text) {
            (Form::Literal(Literal::Integer(_)), "+")
            | (Form::Literal(Literal::Float(_)), "+" | "+.") => return Ok(operand),
            (Form::Literal(Literal::Integer(number)), "-") if is_bare => {
                Literal::Integer(wrapped(-i64::try_from(number).unwrap_or_default()).into())
            }
            (Form::Literal(Literal::Float(number)), _) if is_bare || sign.text == "-" => {
                Literal::float(-number.value())
            }
            _ => {
                let operator = self.free(&format!("~{}", sign.text), sign.span);
                return Ok(self.add(Form::Call, &[operator, operand], sign.span));
            }
        };
        Ok(self.add(Form::Literal(literal), &[], sign.span))
    }

    fn conditional(&mut self, keyword: &Token) -> Read<TermId> {
        let condition = self.expression()?;
        self.close(keyword, "then")?;
        let yes = self.statement()?;
        if self.eat("else") {
            let no = self.statement()?;
            return Ok(self.add(Form::If, &[condition, yes, no], keyword.span));
        }
        let no = self.add(Form::TUPLE, &[], keyword.span);
        let whole = self.add(Form::If, &[condition, yes, no], keyword.span);
        self.parsed.tree.set_sugar(no, Some(Sugar::Implied));
        self.parsed.tree.set_sugar(whole, Some(Sugar::NoElse));
        Ok(whole)
    }

    fn while_loop(&mut self, keyword: &Token) -> Read<TermId> {
        let parts = [self.expression()?, self.loop_body(keyword)?];
        Ok(self.add(Form::While, &parts, keyword.span))
    }

    fn for_loop(&mut self, keyword: &Token) -> Read<TermId> {
        let counter = match self.eat("_") {
            true => Pattern::Wildcard,
            false => self
                .name(Kind::Lower, "the name of a counter")
                .map(|name| self.binder(name.text, name.span))?,
        };
        self.expect("=")?;
        let first = self.expression()?;
        let counts_down = self.eat("downto");
        if !counts_down {
            self.close(keyword, "to")?;
        }
        let (last, body) = (self.expression()?, self.loop_body(keyword)?);
        let body = self.one_clause(vec![counter], body, keyword.span);
        Ok(self.add(
            Form::For { counts_down },
            &[first, last, body],
            keyword.span,
        ))
    }

    fn loop_body(&mut self, keyword: &Token) -> Read<TermId> {
        self.close(keyword, "do")?;
        let body = self.expression()?;
        self.close(keyword, "done")?;
        Ok(body)
    }

    fn function(&mut self, keyword: &Token) -> Read<TermId> {
        let mut parameters = vec![self.parameter()?];
        parameters.extend(self.parameters()?);
        let result = self
            .eat(":")
            .then(|| self.applied_annotation())
            .transpose()?;
        self.close(keyword, "->")?;
        let body = self.expression()?;
        self.ascribe(body, result);
        Ok(self.one_clause(parameters, body, keyword.span))
    }

    fn cases(&mut self, keyword: &Token) -> Read<TermId> {
        let (arms, _) = self.arms(false)?;
        Ok(self.of_arms(&arms, keyword.span))
    }

    fn matching(&mut self, keyword: &Token) -> Read<TermId> {
        let subject = self.expression()?;
        self.close(keyword, "with")?;
        let (arms, handlers) = self.arms(keyword.text == "match")?;
        let (mut handlers, arms) = match (keyword.text, &arms[..], &handlers[..]) {
            ("try", ..) => (arms, None),
            (_, _, []) => {
                let arms = self.of_arms(&arms, keyword.span);
                return Ok(self.add(Form::Match(Matching::Case), &[subject, arms], keyword.span));
            }
            (_, [], _) => return Err(self.unexpected("an arm for a value")),
            _ => (handlers, Some(self.of_arms(&arms, keyword.span))),
        };
        let takes_all = |&arm: &TermId| matches!(self.parsed.tree.form(arm).patterns(), [only] if only.parts().is_none());
        if !handlers.last().is_some_and(takes_all) {
            handlers.push(self.raising_again(keyword.span));
        }
        let parts = [subject, self.of_arms(&handlers, keyword.span)]
            .into_iter()
            .chain(arms);
        Ok(self.add(Form::Try, &Vec::from_iter(parts), keyword.span))
    }

    /// `e -> raise e`
    fn raising_again(&mut self, span: Span) -> TermId {
        let (patterns, parts) = (
            vec![self.binder("e", span)],
            [self.free("Stdlib.raise", span), self.free("e", span)],
        );
        let body = self.add(Form::Call, &parts, span);
        let arm = self.add(
            Form::Clause {
                patterns,
                is_guarded: false,
            },
            &[body],
            span,
        );
        self.parsed.tree.set_sugar(arm, Some(Sugar::Implied));
        arm
    }

    /// The arms for values, and those that start with `exception`.
    fn arms(&mut self, may_handle: bool) -> Read<(Vec<TermId>, Vec<TermId>)> {
        let (mut arms, mut handlers) = (Vec::new(), Vec::new());
        self.eat("|");
        self.separated("|", |parser| {
            match may_handle && parser.is("exception") {
                true => handlers.push(parser.arm(Self::handler_pattern)?),
                false => arms.push(parser.arm(Self::whole_pattern)?),
            }
            Ok(())
        })?;
        Ok((arms, handlers))
    }

    fn arm(&mut self, pattern: fn(&mut Self) -> Read<Pattern>) -> Read<TermId> {
        let start = self.peek().span;
        let mut patterns = vec![pattern(self)?];
        let guard = self.eat("when").then(|| self.expression()).transpose()?;
        self.expect("->")?;
        if self.is(".") {
            return Err(lacking("refutation arms", self.peek().span));
        }
        let mut body = self.expression()?;
        if let Some(guard) = guard {
            let tree = &mut self.parsed.tree;
            let (span, rest) = (
                tree.span(guard),
                tree.add_binder("|".into(), Span::default()),
            );
            let otherwise = tree.add(Form::Variable(rest), &[], span);
            body = tree.add(Form::If, &[guard, body, otherwise], span);
            patterns.push(Pattern::Name(rest));
        }
        Ok(self.add(
            Form::Clause {
                patterns,
                is_guarded: guard.is_some(),
            },
            &[body],
            start,
        ))
    }

    fn of_arms(&mut self, arms: &[TermId], start: Span) -> TermId {
        let function = self.add(Form::Function { has_cases: false }, arms, start);
        self.parsed.tree.set_sugar(function, Some(Sugar::Cases));
        function
    }
}
