//! Patterns, and the parameters of functions and bindings.

use super::{Parsed, Parser, types::Arrows};
use crate::{
    language::calculi::{spelling::Aspect, token::Kind},
    syntax::{BinderId, Diagnostic, Pattern},
};

const PARAMETER: &str = "a parameter";

impl Parser<'_> {
    /// Reads from `fun` to its arrow, in any spelling of either.
    pub(super) fn function_head(&mut self) -> Parsed<Vec<Pattern>> {
        let word = self.take();
        if word.kind == Kind::Fun {
            self.note(Aspect::Function, word);
        }
        let arrows = self.arrows_in_parameters();
        let mut parameters = vec![self.function_parameter(arrows)?];
        while self.peek().kind.starts_pattern() && !(self.is_pure() && self.at(Kind::OpenRound)) {
            parameters.push(self.function_parameter(arrows)?);
        }
        // `\x\y. e`, and with one parameter `\x (e)`.
        let starts_body =
            parameters.len() == 1 && matches!(self.peek().kind, Kind::OpenRound | Kind::Let);
        if self.is_pure() && (self.at(Kind::Fun) || starts_body) {
            return Ok(parameters);
        }
        if !matches!(
            self.peek().kind,
            Kind::Arrow | Kind::DoubleArrow | Kind::Dot
        ) {
            return Err(self.missing_arrow(word));
        }
        let arrow = self.take();
        if word.kind == Kind::Fun {
            self.note(Aspect::Arrow, arrow);
        }
        Ok(parameters)
    }

    /// In `fun x:int, y:int -> e` the commas make a tuple without brackets.
    fn function_parameter(&mut self, arrows: Arrows) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        loop {
            let pattern = self.pattern(PARAMETER)?;
            let pattern = self.with_annotation(pattern, arrows)?;
            let has_more = !self.is_pure() && self.eat(Kind::Comma);
            if parts.is_empty() && !has_more {
                return Ok(pattern);
            }
            parts.push(pattern);
            if !has_more {
                return Ok(Pattern::Tuple(parts));
            }
        }
    }

    pub(super) fn binding_parameters(&mut self) -> Parsed<Vec<Pattern>> {
        let mut parameters = Vec::new();
        while self.peek().kind.starts_pattern() {
            let pattern = self.pattern(PARAMETER)?;
            if matches!(pattern, Pattern::Annotated(..)) && self.at(Kind::Colon) {
                return Err(
                    Diagnostic::error("the type of a result cannot be written here")
                        .at(self.peek().span, "expected `=`")
                        .help("leave it out, or write `let (f : int -> int) = fun x -> ...`"),
                );
            }
            parameters.push(self.with_annotation(pattern, Arrows::Included)?);
        }
        Ok(parameters)
    }

    pub(super) fn annotated_pattern(&mut self, what: &str) -> Parsed<Pattern> {
        let pattern = self.pattern(what)?;
        self.with_annotation(pattern, Arrows::Included)
    }

    fn with_annotation(&mut self, pattern: Pattern, arrows: Arrows) -> Parsed<Pattern> {
        if self.is_pure() || !self.eat(Kind::Colon) {
            return Ok(pattern);
        }
        Ok(Pattern::Annotated(
            Box::new(pattern),
            self.annotation(arrows)?.into(),
        ))
    }

    pub(super) fn pattern(&mut self, what: &str) -> Parsed<Pattern> {
        let token = self.peek();
        match token.kind {
            Kind::Name => Ok(Pattern::Name(self.binder())),
            Kind::Wildcard => {
                self.take();
                Ok(Pattern::Wildcard)
            }
            kind if self.is_pure() || !kind.starts_pattern() => Err(self.missing_pattern(what)),
            Kind::Skip | Kind::Diamond => {
                self.take();
                Ok(Pattern::Tuple(Vec::new()))
            }
            kind => {
                let mut parts =
                    self.bracketed(|parser| parser.annotated_pattern("a name or a pattern"))?;
                if kind == Kind::OpenRound && parts.len() == 1 {
                    return Ok(parts.swap_remove(0));
                }
                if !parts.is_empty() {
                    self.note(Aspect::Tuple, token);
                }
                Ok(Pattern::Tuple(parts))
            }
        }
    }

    /// Takes the next token, a name, as one that is being bound.
    pub(super) fn binder(&mut self) -> BinderId {
        let token = self.take();
        let (name, place) = (self.name(token), self.place(token.span));
        self.draft.tree.add_binder(name, place)
    }
}
