//! What stands between `let` and `in`, in each of its spellings.

use super::{Operand, Parsed, Parser, term::Stops};
use crate::{
    language::{
        Dialect,
        calculi::{
            spelling::Aspect,
            token::{Kind, Token},
        },
    },
    syntax::{Form, Pattern, Sugar, TermId},
};

/// One `let` or `letrec` without its body.
pub(super) type Group = (Form, Vec<TermId>);

impl Parser<'_> {
    /// Reads from `let` to `in`. The groups are nested, the first outermost.
    pub(super) fn let_head(&mut self) -> Parsed<Vec<Group>> {
        let word = self.peek();
        let groups = self.groups(Stops::default())?;
        if !self.eat(Kind::In) {
            return Err(self.missing_in(word));
        }
        Ok(groups)
    }

    pub(super) fn groups(&mut self, mut stops: Stops) -> Parsed<Vec<Group>> {
        let word = self.take();
        if word.kind == Kind::Let {
            self.note(Aspect::Let, word);
        }
        stops.at_binding = matches!(self.dialect, Dialect::Calcf | Dialect::Pure);
        stops.at_val = self.eat(Kind::Val);
        let mut groups = Vec::new();
        while !self.at(Kind::In) {
            groups.push(self.group(word, stops)?);
            if self.is_pure() && self.at(Kind::Name) {
                continue;
            }
            let goes_on = match self.peek().kind {
                Kind::Semicolon => self.is_pure(),
                Kind::Val => stops.at_val,
                _ => false,
            };
            if !goes_on {
                break;
            }
            self.take();
        }
        Ok(groups)
    }

    fn group(&mut self, word: Token, stops: Stops) -> Parsed<Group> {
        let is_recursive = word.kind == Kind::LetRec || self.eat(Kind::Rec);
        if is_recursive {
            self.note(Aspect::LetRec, word);
        }
        let (mut patterns, mut terms) = (Vec::new(), Vec::new());
        loop {
            let (pattern, term) = match word.kind {
                Kind::NewVar => self.new_variable(stops)?,
                _ => self.binding(stops)?,
            };
            patterns.push(pattern);
            terms.push(term.term);
            let starts_item = stops.at_column_zero && self.peek().is_in_column_zero;
            let is_side_by_side = stops.at_binding && self.at(Kind::Name) && !starts_item;
            if self.is_pure()
                || !(is_side_by_side || self.eat(Kind::Comma) || self.eat(Kind::AndWord))
            {
                break;
            }
        }
        let form = if is_recursive {
            Form::LetRec(patterns)
        } else {
            Form::Let(patterns)
        };
        Ok((form, terms))
    }

    fn binding(&mut self, stops: Stops) -> Parsed<(Pattern, Operand)> {
        let first = self.peek();
        let pattern = self.annotated_pattern("a name to bind")?;
        let parameters = match (first.kind, &pattern) {
            (Kind::Name, Pattern::Name(_)) => self.binding_parameters()?,
            _ => Vec::new(),
        };
        if !self.defines(self.peek().kind) {
            return Err(self.missing_equal());
        }
        let sign = self.take();
        self.note(Aspect::Binding, sign);
        Ok((pattern, self.definition(first, parameters, stops)?))
    }

    /// The term after the `=` of a binding or an equation, inside a `fun` for each parameter.
    pub(super) fn definition(
        &mut self,
        name: Token,
        parameters: Vec<Pattern>,
        stops: Stops,
    ) -> Parsed<Operand> {
        let levels = parameters.len().saturating_sub(1);
        self.nest(levels, name.span)?;
        let body = self.nested(|parser| parser.term(stops))?;
        self.nesting -= levels;
        let span = self.since(name);
        Ok(parameters.into_iter().rev().fold(body, |body, parameter| {
            let function = self.add(Form::Fun(parameter), &[body.term], span);
            self.sugared(function, Sugar::Parameter)
        }))
    }

    /// `x := e`, which binds `x` to `ref e`.
    fn new_variable(&mut self, stops: Stops) -> Parsed<(Pattern, Operand)> {
        let first = self.peek();
        let pattern = self.pattern("a name to bind")?;
        if !self.eat(Kind::Assign) {
            return Err(self.unexpected("`:=`").help("write `newvar x := 0 in ...`"));
        }
        let content = self.nested(|parser| parser.term(stops))?;
        Ok((
            pattern,
            self.add(Form::Ref, &[content.term], self.since(first)),
        ))
    }
}
