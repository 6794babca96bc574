//! Typing judgements, `Γ ⊢ e : t`, and the lines that give a name its type.

use std::sync::Arc;

use super::{Item, Parsed, Parser, item::ITEM, types::Arrows};
use crate::{
    language::{
        TypeLine,
        calculi::token::{Kind, Token},
    },
    syntax::{Annotation, BinderId, Form, Pattern},
};

const SHAPE: &str = "a judgement is written `x : int, y : bool |- x + 1 : int`";

impl Parser<'_> {
    /// Whether the item that starts here has a `⊢`.
    pub(super) fn at_judgement(&self) -> bool {
        let goes_on = |pair: &&[Token]| {
            let is_separated = matches!(pair[0].kind, Kind::Comma | Kind::Semicolon);
            pair[1].kind != Kind::DoubleSemicolon && (is_separated || !pair[1].is_in_column_zero)
        };
        let mut rest = self.tokens[self.next..].windows(2).take_while(goes_on);
        self.at(Kind::Turnstile) || rest.any(|pair| pair[1].kind == Kind::Turnstile)
    }

    pub(super) fn judgement(&mut self) -> Parsed<Item> {
        let first = self.peek();
        let (mut context, mut functions) = (Vec::new(), Vec::new());
        let mut goes_on = !self.at(Kind::Turnstile);
        while goes_on {
            self.assumptions(&mut context, &mut functions)?;
            // Nothing after `ε(f) = t;` is an empty Γ.
            goes_on =
                self.eat(Kind::Comma) || self.eat(Kind::Semicolon) && !self.at(Kind::Turnstile);
        }
        if !self.eat(Kind::Turnstile) {
            return Err(self.unexpected("`,` or `|-`").help(SHAPE));
        }
        let term = self.nested(|parser| parser.term(ITEM))?.term;
        let annotation = match self.eat(Kind::Colon) {
            true => Some(self.last_type()?),
            false if self.at_item_end() => None,
            false => return Err(self.left_over()),
        };
        let function = Form::Fun(Pattern::Tuple(context));
        let context = self.add(function, &[term], self.since(first)).term;
        Ok(Item::Claim(context, annotation, functions))
    }

    /// What stands between two commas of a context.
    fn assumptions(
        &mut self,
        context: &mut Vec<Pattern>,
        functions: &mut Vec<BinderId>,
    ) -> Parsed<()> {
        let is_alone = matches!(
            self.peek_second().kind,
            Kind::Comma | Kind::Semicolon | Kind::Turnstile
        );
        if is_alone
            && matches!(
                self.peek().text(self.text),
                "∅" | "Ø" | "ø" | "·" | "." | "Γ" | "ε"
            )
        {
            self.take();
        } else if self.at(Kind::OpenCurly) {
            self.bracketed(|parser| parser.assumptions(context, functions))?;
        } else if let names @ [_, ..] = &self.function_names()[..] {
            let annotation = Arc::new(self.annotation(Arrows::Included)?);
            for &token in names {
                let name = self.name(token);
                let binder = self.draft.tree.add_binder(name, token.span);
                functions.push(binder);
                context.push(Pattern::Annotated(
                    Pattern::Name(binder).into(),
                    annotation.clone(),
                ));
            }
        } else {
            let pattern = self.pattern("a name and its type")?;
            if !self.eat(Kind::Colon) {
                return Err(self.unexpected("`:` and a type").help(SHAPE));
            }
            let annotation = self.annotation(Arrows::Included)?;
            context.push(Pattern::Annotated(pattern.into(), annotation.into()));
        }
        Ok(())
    }

    /// Reads `f : t` or `ε(f) = ε(g) = t`, or nothing if neither comes next.
    pub(super) fn type_lines(&mut self) -> Parsed<Vec<TypeLine>> {
        let (start, first) = (self.next, self.peek());
        let names = if first.kind == Kind::Name && self.peek_second().kind == Kind::Colon {
            self.next += 2;
            vec![first]
        } else {
            let names = self.function_names();
            // Unless a type follows, it is an equation for a function called `ε`.
            let is_word = |token: &&Token| token.kind != Kind::OpenRound;
            let word = self.tokens[self.next..].iter().find(is_word);
            if names.is_empty() || !word.is_some_and(|&word| self.is_type_word(word)) {
                self.next = start;
                return Ok(Vec::new());
            }
            names
        };
        let annotation = self.last_type()?;
        let line = |token: Token| TypeLine {
            name: self.name(token),
            name_span: token.span,
            annotation: annotation.clone(),
            binder: None,
        };
        Ok(names.into_iter().map(line).collect())
    }

    /// Takes each `ε(f) =` that comes next, and gives the names.
    fn function_names(&mut self) -> Vec<Token> {
        let mut names = Vec::new();
        while let [letter, open, name, close, sign, ..] = self.tokens[self.next..]
            && matches!(letter.text(self.text), "ε" | "ϵ")
            && [open.kind, name.kind, close.kind, sign.kind]
                == [Kind::OpenRound, Kind::Name, Kind::CloseRound, Kind::Equal]
        {
            names.push(name);
            self.next += 5;
        }
        names
    }

    /// A type that ends its item.
    fn last_type(&mut self) -> Parsed<Arc<Annotation>> {
        self.is_in_type_line = true;
        let annotation = self.annotation(Arrows::Included)?;
        self.is_in_type_line = false;
        if self.at_item_end() {
            return Ok(annotation.into());
        }
        let mistake = self.unexpected("the end of the type");
        Err(match self.peek().kind {
            Kind::Equal => {
                mistake.help("give the type and the equation a line each: `x : int`, then `x = 1`")
            }
            Kind::Comma => mistake
                .help("the types of several arguments go in brackets: `(int, int) -> int`")
                .help(SHAPE),
            _ => mistake.help("what follows a type starts in column 0 of a new line"),
        })
    }
}
