//! Applications, and the expressions that can be their arguments.

use std::sync::Arc;

use super::{Cursor, Parser, Read, aside, lacking, look_up, require_few};
use crate::{
    language::ocaml::{
        lexer::{Kind, Token},
        outside,
        precedence::{is_operator, is_prefix},
    },
    syntax::{Constructor, Diagnostic, Form, Name, Span, Sugar, TermId, Variant, quoted},
};

/// The one function of the library that has a label.
pub const LABELLED: &str = "Option.value";

impl<'a> Parser<'a> {
    pub(super) fn starts_atom(&self) -> bool {
        let token = self.peek();
        match token.kind {
            Kind::Sign if token.text == "_" => self.parsed.has_blanks,
            Kind::Sign => {
                ["(", "[", "{", "begin", "[|", "`", "~", "?", "new", "object"].contains(&token.text)
                    || is_prefix(token.text)
            }
            Kind::End | Kind::TypeVariable | Kind::Operator => false,
            Kind::Lower | Kind::Upper | Kind::Literal(_) | Kind::SizedInteger => true,
        }
    }

    pub(super) fn application(&mut self) -> Read<TermId> {
        let start = self.peek().span;
        if self.eat("assert") {
            let parts = [self.free("assert", start), self.selection()?];
            return Ok(self.add(Form::Call, &parts, start));
        } else if self.is_at_constructor() {
            return self.construction(true);
        } else if [0, 1, 2].map(|count| self.ahead(count).text).concat() == LABELLED {
            return self.labelled_call();
        }
        let function = self.selection()?;
        self.applied(vec![function], start)
    }

    /// `parts` are the function and the arguments that have been read.
    fn applied(&mut self, mut parts: Vec<TermId>, start: Span) -> Read<TermId> {
        while self.starts_atom() {
            parts.push(self.selection()?);
        }
        require_few(parts.len(), self.since(start))?;
        Ok(if let [alone] = parts[..] {
            alone
        } else {
            self.add(Form::Call, &parts, start)
        })
    }

    /// `Option.value o ~default:d` in either order, or without `o`.
    fn labelled_call(&mut self) -> Read<TermId> {
        let start = self.peek().span;
        self.next += 3;
        let function = self.free(LABELLED, self.since(start));
        let option = (!self.is("~") && self.starts_atom())
            .then(|| self.selection())
            .transpose()?;
        if !(self.is("~") && self.ahead(1).text == "default") {
            return Err(lacking(
                "uses of `Option.value` without `~default`",
                self.since(start),
            ));
        }
        self.next += 2;
        let default = if self.eat(":") {
            self.selection()?
        } else {
            self.free("default", self.since(start))
        };
        if let Some(option) = option
            .map(Ok)
            .or_else(|| self.starts_atom().then(|| self.selection()))
        {
            return self.applied(vec![function, option?, default], start);
        }
        let parts = [function, self.free("o", start), self.free("default", start)];
        let call = self.add(Form::Call, &parts, start);
        let (option, name) = (self.binder("o", start), self.binder("default", start));
        let waiting = self.one_clause(vec![option], call, start);
        Ok(self.add(Form::Let(vec![name]), &[default, waiting], start))
    }

    /// An atom with the fields and characters that are taken from it.
    fn selection(&mut self) -> Read<TermId> {
        let start = self.peek().span;
        let mut term = self.atom()?;
        while self.is(".") {
            let (dot, after) = (self.advance(), self.peek());
            term = match (after.text, &after.kind) {
                ("(" | "{", _) => return Err(lacking("arrays", dot.span.to(after.span))),
                (_, Kind::Upper) => return Err(lacking("modules and functors", after.span)),
                ("[", _) => {
                    self.advance();
                    let parts = [
                        self.free("String.get", dot.span.to(after.span)),
                        term,
                        self.expression()?,
                    ];
                    self.close(after, "]")?;
                    let call = self.add(Form::Call, &parts, start);
                    self.parsed.tree.set_sugar(call, Some(Sugar::Indexed));
                    call
                }
                _ if self.is_at_contents() => {
                    let read = self.advance().span;
                    let parts = [self.free("Stdlib.!", read), term];
                    self.add(Form::Call, &parts, start)
                }
                _ => {
                    let (field, _) = self.field()?;
                    self.add(Form::Field(field.text.into()), &[term], start)
                }
            };
        }
        match self.is("#") {
            true if self.ahead(1).span.start == self.peek().span.end => {
                Err(self.unexpected("an operator"))
            }
            _ => Ok(term),
        }
    }

    fn atom(&mut self) -> Read<TermId> {
        let token = self.peek();
        if let Some(operator) = self.operator_in_brackets() {
            self.next += 3;
            return Ok(self.free(operator, self.since(token.span)));
        }
        match (&token.kind, token.text) {
            (Kind::Upper, _) if self.is_at_constructor() => return self.construction(false),
            (Kind::Upper, _) => return self.member(),
            (Kind::SizedInteger, _) => return Err(lacking("integers of other widths", token.span)),
            (Kind::Lower | Kind::Literal(_), _) | (_, "(" | "begin" | "[" | "{") => {}
            (Kind::Sign, sign) if is_prefix(sign) || sign == "_" && self.parsed.has_blanks => {}
            _ => return Err(self.unexpected("an expression")),
        }
        self.advance();
        match (&token.kind, token.text) {
            (Kind::Literal(literal), _) => {
                Ok(self.add(Form::Literal(literal.clone()), &[], token.span))
            }
            (Kind::Lower, name) | (_, name @ "_") => Ok(self.free(name, token.span)),
            (_, "(") => self.bracketed(token, ")"),
            (_, "begin") => self.bracketed(token, "end"),
            (_, "[") => self.list(token),
            (_, "{") => self.record(token),
            (_, operator) => {
                let parts = [self.free(operator, token.span), self.nested(Self::atom)?];
                Ok(self.add(Form::Call, &parts, token.span))
            }
        }
    }

    pub(super) fn operator_in_brackets(&self) -> Option<&'a str> {
        let operator = self.ahead(1);
        let is_bracketed = self.is("(") && operator.kind == Kind::Sign && self.ahead(2).text == ")";
        (is_bracketed && is_operator(operator.text) && !["::", "<-"].contains(&operator.text))
            .then_some(operator.text)
    }

    fn bracketed(&mut self, opener: &Token, closer: &str) -> Read<TermId> {
        if self.eat(closer) {
            return Ok(self.add(Form::TUPLE, &[], opener.span));
        }
        let term = self.expression()?;
        let stated = self.eat(":").then(|| self.annotation()).transpose()?;
        self.ascribe(term, stated);
        self.close(opener, closer)?;
        Ok(term)
    }

    fn list(&mut self, opener: &Token) -> Read<TermId> {
        if self.peek().text.starts_with('%') {
            return Err(lacking("syntax extensions", self.peek().span));
        }
        let items = self.listed(opener, "]", |parser| {
            Ok((parser.peek().span, parser.statement()?))
        })?;
        let last = self.tokens[self.next - 1].span;
        let end = self.add(Form::NIL, &[], last);
        let list = items.into_iter().rev().fold(end, |tail, (start, head)| {
            self.add(Form::CONS, &[head, tail], start)
        });
        let whole = self.since(opener.span);
        self.parsed.tree.set_span(list, whole);
        Ok(list)
    }

    /// A module's name, without `Stdlib.` before it.
    pub(super) fn module_name(&mut self) -> Read<(Name, Span)> {
        self.eat("!");
        let start = self.name(Kind::Upper, "the name of a module")?;
        let mut path = start.text.to_owned();
        while self.is(".") && self.ahead(1).kind == Kind::Upper {
            self.advance();
            path = format!("{path}.{}", self.advance().text);
        }
        Ok((
            path.strip_prefix("Stdlib.").unwrap_or(&path).into(),
            self.since(start.span),
        ))
    }

    /// `M.x`, `M.(+)` or `M.(e)`.
    fn member(&mut self) -> Read<TermId> {
        let (module, start) = self.module_name()?;
        self.expect(".")?;
        let name = match self.operator_in_brackets() {
            Some(operator) => {
                self.next += 3;
                operator
            }
            None if ["(", "[", "{"].contains(&self.peek().text) => {
                let inside = self.nested(Self::atom)?;
                self.parsed
                    .opens
                    .entry(inside)
                    .or_default()
                    .push((module, start));
                return Ok(inside);
            }
            None => self.name(Kind::Lower, "a member of the module")?.text,
        };
        match format!("{module}.{name}") {
            name if name == LABELLED => Err(lacking(
                "uses of `Option.value` without `~default`",
                self.since(start),
            )),
            name => Ok(self.free(&name, self.since(start))),
        }
    }

    /// Whether a path of capitalised names is next, and ends in one.
    pub(super) fn is_at_constructor(&self) -> bool {
        let mut ends = (0..)
            .step_by(2)
            .skip_while(|&at| self.ahead(at).kind == Kind::Upper && self.ahead(at + 1).text == ".");
        ends.next()
            .is_some_and(|last| self.ahead(last).kind == Kind::Upper)
    }

    pub(super) fn constructor(&mut self) -> Read<Arc<Variant>> {
        let (path, span) = self.module_name()?;
        let (declarations, last) = (&self.parsed.declarations, &self.tokens[self.next - 1]);
        let module = path.rsplit_once('.').map_or("Stdlib", |(module, _)| module);
        match declarations
            .standard(last.text)
            .filter(|_| ["Stdlib", "Option", "Result", "Fun"].contains(&module))
        {
            _ if span == last.span => look_up(&declarations.constructors, "constructor", last),
            Some(standard) => Ok(standard.clone()),
            None => Err(aside(outside::of_module(module, span))),
        }
    }

    fn construction(&mut self, may_take_argument: bool) -> Read<TermId> {
        let start = self.peek().span;
        let variant = self.constructor()?;
        let argument = (may_take_argument && self.starts_atom())
            .then(|| self.selection())
            .transpose()?;
        let tree = &self.parsed.tree;
        let mut parts = match argument {
            Some(tuple) if variant.parts.len() > 1 && *tree.form(tuple) == Form::TUPLE => {
                tree.parts(tuple).to_vec()
            }
            _ => Vec::from_iter(argument),
        };
        while may_take_argument && self.starts_atom() {
            parts.push(self.selection()?);
            self.require_arity(&variant, usize::MAX, start)?;
        }
        self.require_arity(&variant, parts.len(), start)?;
        Ok(self.add(
            Form::Construct(Constructor::Declared(variant)),
            &parts,
            start,
        ))
    }

    pub(super) fn require_arity(&self, variant: &Variant, given: usize, start: Span) -> Read<()> {
        let name = &variant.name;
        let (wanted, example) = match variant.parts.len() {
            count if count == given => return Ok(()),
            0 => ("no argument".to_owned(), name.to_string()),
            1 => ("one argument".to_owned(), format!("{name} x")),
            count => (
                format!("{count} arguments, in one pair of brackets"),
                format!("{name} (x, y{})", if count > 2 { ", ..." } else { "" }),
            ),
        };
        let mistake = Diagnostic::error(format!("the constructor {} takes {wanted}", quoted(name)));
        Err(aside(
            mistake
                .at(self.since(start), "")
                .help(format!("write it like `({example})`")),
        ))
    }

    /// Whether the field of a `ref` is next.
    pub(super) fn is_at_contents(&self) -> bool {
        self.is("contents") && !self.parsed.declarations.fields.contains_key("contents")
    }

    /// A field's name, and the records that have it.
    pub(super) fn field(&mut self) -> Read<(&'a Token<'a>, Vec<Arc<Variant>>)> {
        if self.peek().kind == Kind::Upper {
            return Err(lacking("modules and functors", self.peek().span));
        }
        let name = self.name(Kind::Lower, "the name of a field")?;
        Ok((
            name,
            look_up(&self.parsed.declarations.fields, "field", name)?,
        ))
    }

    fn record(&mut self, opener: &Token) -> Read<TermId> {
        if self.is_at_contents() && self.ahead(1).text == "=" {
            self.next += 2;
            let parts = [self.free("Stdlib.ref", opener.span), self.statement()?];
            self.eat(";");
            self.close(opener, "}")?;
            return Ok(self.add(Form::Call, &parts, opener.span));
        }
        let starts_with_field = self.peek().kind == Kind::Lower
            && ["=", ";", "}", ":", ","].contains(&self.ahead(1).text);
        let base = (!starts_with_field).then(|| self.selection()).transpose()?;
        if base.is_some() {
            self.close(opener, "with")?;
        }
        let mut records = Vec::new();
        let mut fields: Vec<(Name, TermId)> = self.listed(opener, "}", |parser| {
            let name;
            (name, records) = parser.field()?;
            let value = if parser.eat("=") {
                parser.statement()?
            } else {
                parser.free(name.text, name.span)
            };
            Ok((name.text.into(), value))
        })?;
        let names = Vec::from_iter(fields.iter().map(|(name, _)| name.clone()));
        let record = self.record_with(&records, &names, base.is_none(), opener.span)?;
        fields.sort_by_key(|(name, _)| record.position_of(name));
        let (names, values): (Vec<Name>, Vec<TermId>) = fields.into_iter().unzip();
        Ok(match base {
            Some(base) => self.add(
                Form::Update(names),
                &[&[base], &values[..]].concat(),
                opener.span,
            ),
            None => self.add(
                Form::Construct(Constructor::Declared(record)),
                &values,
                opener.span,
            ),
        })
    }

    /// The latest of the records that has these fields, and with `is_whole` no others.
    pub(super) fn record_with(
        &self,
        records: &[Arc<Variant>],
        names: &[Name],
        is_whole: bool,
        start: Span,
    ) -> Read<Arc<Variant>> {
        let has_all = |record: &&Arc<Variant>| {
            record.fields.iter().filter(|it| names.contains(it)).count() == names.len()
        };
        let mut fitting = records.iter().rev().filter(has_all);
        let message = match fitting
            .clone()
            .find(|it| !is_whole || it.fields.len() == names.len())
        {
            Some(record) => return Ok(record.clone()),
            None => match fitting
                .find_map(|record| record.fields.iter().find(|it| !names.contains(it)))
            {
                Some(missing) => format!("this record lacks its field {}", quoted(missing)),
                None => "no record type has these fields, each once".to_owned(),
            },
        };
        Err(aside(Diagnostic::error(message).at(self.since(start), "")))
    }
}
