//! The terms that end by themselves: constants, names, whatever is in brackets, and the cases.

use dashu_int::IBig;

use super::{Operand, Origin, Parsed, Parser, term::Stops};
use crate::{
    language::{
        calculi::{spelling::Aspect, token::Kind},
        limits::{self, MAX_DIGITS, MAX_PART_NUMBER},
    },
    syntax::{Diagnostic, Form, Literal, Span, TermId, UnaryOperator},
};

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Parsed<Operand> {
        match self.peek().kind {
            Kind::OpenRound => self.tuple(),
            Kind::Name | Kind::Wildcard => self.single_token(),
            _ if self.is_pure() => Err(self.missing_term()),
            Kind::OpenAngle | Kind::Less | Kind::TupleLess => self.tuple(),
            Kind::OpenSquare => self.list(),
            Kind::Integer => self.integer(),
            Kind::SumCase | Kind::ListCase => self.case(),
            Kind::Ref => self.var_call(),
            _ => self.single_token(),
        }
    }

    fn single_token(&mut self) -> Parsed<Operand> {
        let token = self.peek();
        let form = match token.kind {
            Kind::Name => Form::Free(self.name(token)),
            Kind::Wildcard if self.origin == Origin::Term => Form::Free(self.name(token)),
            Kind::True | Kind::False => {
                self.note(Aspect::Boolean, token);
                Form::Literal(Literal::Boolean(token.kind == Kind::True))
            }
            Kind::Skip | Kind::Diamond => {
                self.note(Aspect::Unit, token);
                Form::TUPLE
            }
            Kind::Nil => Form::NIL,
            Kind::Error => Form::Error,
            Kind::TypeError => Form::TypeError,
            _ => return Err(self.missing_term()),
        };
        self.take();
        Ok(self.add(form, &[], token.span))
    }

    fn integer(&mut self) -> Parsed<Operand> {
        let token = self.take();
        let digits = token.text(self.text);
        let value = (digits.len() <= MAX_DIGITS).then(|| digits.parse::<IBig>().ok());
        let value = value
            .flatten()
            .ok_or_else(|| limits::too_many_digits(token.span))?;
        Ok(self.add(Form::Literal(Literal::Integer(value)), &[], token.span))
    }

    /// A minus before bare digits is their sign: `-3` is an integer, and `-(3)` a negation.
    pub(super) fn negation(&mut self, operand: Operand, span: Span) -> Operand {
        let is_bare =
            self.text[operand.span.bytes()].starts_with(|first: char| first.is_ascii_digit());
        if is_bare
            && let Form::Literal(Literal::Integer(value)) = self.draft.tree.form(operand.term)
        {
            return self.add(Form::Literal(Literal::Integer(-value)), &[], span);
        }
        self.add(Form::Unary(UnaryOperator::Negate), &[operand.term], span)
    }

    pub(super) fn projections(&mut self, mut operand: Operand) -> Parsed<Operand> {
        while !self.is_pure() && self.eat(Kind::Dot) {
            let form = Form::Project(self.part_number("the number of a part")?);
            operand = self.add(form, &[operand.term], operand.span.to(self.previous().span));
        }
        Ok(operand)
    }

    pub(super) fn part_number(&mut self, what: &str) -> Parsed<u32> {
        if !self.at(Kind::Integer) {
            return Err(self
                .unexpected(what)
                .help("parts and tags are numbered: `t.1`, `@2 e`"));
        }
        let token = self.take();
        let number = token.text(self.text).parse().ok();
        let number = number.filter(|number| *number <= MAX_PART_NUMBER);
        if number == Some(0) {
            let place = self.place(token.span);
            self.draft.part_zero.get_or_insert(place);
        }
        number.ok_or_else(|| limits::too_high_a_part(token.span))
    }

    fn bracketed_terms(&mut self) -> Parsed<Vec<Operand>> {
        let at_greater = matches!(self.peek().kind, Kind::Less | Kind::TupleLess);
        let stops = Stops {
            at_greater,
            ..Stops::default()
        };
        let may_have_store =
            self.configuration_start == Some(self.next) && !self.at(Kind::OpenRound);
        let mut count = 0;
        let items = self.bracketed(|parser| {
            count += 1;
            if may_have_store && count == 2 && parser.at(Kind::OpenCurly) {
                return parser.configuration_store().map(|()| None);
            }
            parser.term(stops).map(Some)
        })?;
        Ok(items.into_iter().flatten().collect())
    }

    fn tuple(&mut self) -> Parsed<Operand> {
        let opener = self.peek();
        let parts = terms_of(&self.bracketed_terms()?);
        let span = self.since(opener);
        let has_store = self.tokens[self.next - 2].kind == Kind::CloseCurly;
        if let [term] = parts[..]
            && (opener.kind == Kind::OpenRound || has_store)
        {
            return Ok(Operand { term, span });
        }
        self.note(
            if parts.is_empty() {
                Aspect::Unit
            } else {
                Aspect::Tuple
            },
            opener,
        );
        Ok(self.add(Form::TUPLE, &parts, span))
    }

    fn list(&mut self) -> Parsed<Operand> {
        let opener = self.peek();
        let items = self.bracketed_terms()?;
        let (whole, closer) = (self.since(opener), self.previous().span);
        self.draft.choices.spelling.list_brackets = true;
        let mut list = self.add(
            Form::NIL,
            &[],
            if items.is_empty() { whole } else { closer },
        );
        for (index, item) in items.iter().enumerate().rev() {
            let span = if index == 0 {
                whole
            } else {
                item.span.to(closer)
            };
            list = self.add(Form::CONS, &[item.term, list.term], span);
        }
        Ok(list)
    }

    fn case(&mut self) -> Parsed<Operand> {
        let word = self.take();
        let mut parts = vec![self.term_before(Kind::Of, "`of`", word)?];
        let (form, shape) = match word.kind {
            Kind::SumCase => (
                Form::SumCase,
                "write `sumcase e of (fun x -> a, fun y -> b)`",
            ),
            _ => (
                Form::ListCase,
                "write `listcase e of (when_empty, fun head tail -> otherwise)`",
            ),
        };
        let opener = self.peek();
        if !matches!(opener.kind, Kind::OpenRound | Kind::OpenAngle) {
            return Err(self.unexpected("`(` and the branches").help(shape));
        }
        parts.extend(terms_of(&self.bracketed_terms()?));
        let branches = parts.len() - 1;
        let complaint = match (&form, branches) {
            (Form::SumCase, 0) => "`sumcase` needs at least one branch",
            (Form::ListCase, _) if branches != 2 => "`listcase` needs two branches",
            _ => return Ok(self.add(form, &parts, self.since(word))),
        };
        let label = format!("found {branches}");
        Err(Diagnostic::error(complaint)
            .at(self.since(opener), label)
            .help(shape))
    }

    /// Whether `var(` comes next. Unlike `ref e`, that ends at its bracket.
    pub(super) fn at_var_call(&self) -> bool {
        self.at(Kind::Ref)
            && self.peek().text(self.text) == "var"
            && self.peek_second().kind == Kind::OpenRound
            && !self.peek_second().is_spaced
    }

    fn var_call(&mut self) -> Parsed<Operand> {
        let word = self.take();
        self.note(Aspect::Reference, word);
        let content = self.tuple()?;
        Ok(self.add(Form::Ref, &[content.term], self.since(word)))
    }
}

fn terms_of(operands: &[Operand]) -> Vec<TermId> {
    operands.iter().map(|operand| operand.term).collect()
}
