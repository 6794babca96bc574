//! Haskell's grammar, by recursive descent. The layout rule hides each token that would end the
//! item in hand, and a block also ends where its next token cannot go on.

mod declaration;
mod expression;
mod item;
mod recovery;
mod types;

use super::{
    lexer::{Kind, Lexed, Position, Token},
    outside,
    surface::{Expression, Shape, Word},
};
use crate::{
    language::full::cursor::{Cursor, Read, Stop, aside, expected},
    syntax::{SourceId, Span, quoted},
};

/// What is seen in place of a token that the layout hides.
static HIDDEN: Token = Token {
    kind: Kind::End,
    text: "",
    span: Span {
        source: SourceId::FILE,
        start: 0,
        end: 0,
    },
};

pub struct Parser<'a> {
    lexed: &'a Lexed<'a>,
    next: usize,
    nesting: usize,
    /// The column of the items of the innermost block, or 0 inside braces.
    margin: u32,
    /// The token that starts the item in hand, and so may stand at the margin.
    opener: usize,
    /// The first token of the block that a line has just been too far left for, and that line's.
    left_block: Option<(usize, usize)>,
}

fn lacking(features: &str, span: Span) -> Stop {
    aside(outside::lacking(features, span))
}

impl<'a> From<&Token<'a>> for Word<'a> {
    fn from(token: &Token<'a>) -> Self {
        Self {
            text: token.text,
            span: token.span,
        }
    }
}

impl<'a> Parser<'a> {
    pub fn new(lexed: &'a Lexed<'a>) -> Self {
        Self {
            lexed,
            next: 0,
            nesting: 0,
            margin: 0,
            opener: 0,
            left_block: None,
        }
    }

    /// All the tokens as one term.
    pub fn lone_term(mut self) -> Read<Expression<'a>> {
        let term = self.expression()?;
        match self.peek().kind {
            Kind::End => Ok(term),
            _ => Err(self.unexpected("the end of the term")),
        }
    }

    /// A token, whatever the layout is.
    fn ahead(&self, count: usize) -> &'a Token<'a> {
        let tokens = &self.lexed.tokens;
        &tokens[(self.next + count).min(tokens.len() - 1)]
    }

    fn position(&self) -> Position {
        self.lexed.positions[self.next]
    }

    fn is_hidden(&self) -> bool {
        let position = self.position();
        position.starts_line && position.column <= self.margin && self.next != self.opener
    }

    fn is_at_margin(&self) -> bool {
        self.is_hidden() && self.position().column == self.margin
    }

    fn made(&self, shape: Shape<'a>, start: Span) -> Expression<'a> {
        Expression::new(shape, self.since(start))
    }

    fn with_margin<Thing>(
        &mut self,
        margin: u32,
        read: impl FnOnce(&mut Self) -> Read<Thing>,
    ) -> Read<Thing> {
        let outer = std::mem::replace(&mut self.margin, margin);
        let thing = self.nested(read);
        self.margin = outer;
        thing
    }

    /// The items after `let`, `where`, `of` or `do`.
    fn block<Thing>(&mut self, mut item: impl FnMut(&mut Self) -> Read<Thing>) -> Read<Vec<Thing>> {
        let (first, brace) = (self.next, self.ahead(0));
        let has_braces = brace.text == "{";
        let follows_do = first > 0 && self.lexed.tokens[first - 1].text == "do";
        // GHC lets the lines of a `do` stand at the margin of one around it.
        if !has_braces
            && self.is_hidden()
            && !(follows_do && self.is_at_margin() && self.nesting > 1)
        {
            return Ok(Vec::new());
        }
        let margin = if has_braces {
            0
        } else {
            self.position().column
        };
        self.next += usize::from(has_braces);
        self.with_margin(margin, |parser| {
            let (mut items, mut may_start) = (Vec::new(), true);
            loop {
                if parser.is_at_margin() || parser.next == first {
                    (parser.opener, may_start) = (parser.next, true);
                }
                if parser.eat(";") {
                    may_start = true;
                } else if std::mem::take(&mut may_start) && parser.starts_item() {
                    items.push(item(parser)?);
                } else {
                    break;
                }
            }
            if has_braces {
                parser.close(brace, "}")?;
            } else if parser.is_hidden() {
                parser.left_block = Some((first, parser.next));
            }
            parser.opener = usize::MAX;
            Ok(items)
        })
    }

    fn starts_item(&self) -> bool {
        let token = self.peek();
        match token.kind {
            Kind::End => false,
            Kind::Operator => token.text == "-",
            _ => ![
                ")", "]", "}", ",", "then", "else", "of", "in", "where", "|", "`",
            ]
            .contains(&token.text),
        }
    }

    /// A keyword that goes on with `opener`'s expression, and may stand at the margin of a `do`.
    fn go_on(&mut self, opener: &Token, word: &str) -> Read<()> {
        if self.is(";") && self.ahead(1).text == word {
            self.advance();
        }
        if self.is_at_margin() && self.ahead(0).text == word {
            self.opener = self.next;
        }
        self.close(opener, word)
    }

    fn likely_mend(&self, wanted: &str) -> Option<&'static str> {
        let token = self.ahead(0);
        Some(match (wanted, token.text) {
            _ if self.is_hidden() && token.kind != Kind::End => {
                "this line starts something new, since it is not indented: to go on with the line above, move it to the right"
            }
            ("`else`", _) => "an `if` needs both its branches",
            ("`->`", "=") => {
                "an arm is written `pattern -> result`, and a function `\\x -> result`"
            }
            ("`=`", "->") => "a definition is written `f x = ...`, and its type `f :: a -> b`",
            ("`of`", _) => "write `case ... of`",
            ("`in`", _) => "outside a `do`, a `let` needs `in`",
            (_, "=") if self.is_on_indented_line() => {
                "if a definition starts on this line, it must line up with the one before it"
            }
            (_, "=") => "to compare two things, write `==`",
            (_, "where") => {
                "`where` follows a whole definition; inside an expression, write `let ... in`"
            }
            (_, "|") => "a guard comes before the `=`, as in `f x | x > 0 = ...`",
            (_, ";") if wanted == "`]`" => "the items of a list have `,` between them",
            (_, "<-") => "`<-` belongs in a comprehension or a guard; to name a value, write `let`",
            (_, "::") => "a signature has a line of its own, which lines up with its definition",
            _ if wanted.contains("name") && token.kind == Kind::Upper => {
                "only a constructor or a type starts with a capital letter"
            }
            _ if token.kind == Kind::Sign
                && ["data", "type", "class", "default", "module", "instance"]
                    .contains(&token.text) =>
            {
                "this is a keyword, so it cannot be a name"
            }
            _ => return None,
        })
    }

    /// The first token of the line that the next one is on.
    fn line_start(&self) -> usize {
        self.lexed.positions[..=self.next]
            .iter()
            .rposition(|it| it.starts_line)
            .unwrap_or(0)
    }

    fn is_on_indented_line(&self) -> bool {
        let (start, tokens) = (self.line_start(), &self.lexed.tokens);
        self.lexed.positions[start].column > self.margin
            && start > 0
            && !tokens[start..self.next].iter().any(|it| it.text == "=")
    }
}

impl<'a> Cursor<'a> for Parser<'a> {
    fn peek(&self) -> &'a Token<'a> {
        if self.is_hidden() {
            &HIDDEN
        } else {
            self.ahead(0)
        }
    }

    fn advance(&mut self) -> &'a Token<'a> {
        let token = self.ahead(0);
        self.next = (self.next + 1).min(self.lexed.tokens.len() - 1);
        token
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.lexed.tokens[self.next.saturating_sub(1)].span)
    }

    fn nesting(&mut self) -> &mut usize {
        &mut self.nesting
    }

    fn unexpected(&self, wanted: &str) -> Stop {
        let token = self.ahead(0);
        let mut mistake = match token.kind {
            Kind::End => expected(
                wanted,
                "the end of the text",
                self.since(token.span).after(),
            ),
            _ if self.is_hidden() => expected(
                wanted,
                &format!("a new line that starts with {}", quoted(token.text)),
                token.span,
            ),
            _ => expected(wanted, &quoted(token.text), token.span),
        };
        if let Some((first, _)) = self.left_block.filter(|&(_, line)| {
            line == self.line_start() && self.lexed.positions[line].column > self.margin
        }) {
            mistake = mistake.at(
                self.lexed.tokens[first].span,
                "the lines of this block must all start in this column",
            );
        }
        self.likely_mend(wanted)
            .into_iter()
            .fold(mistake, crate::syntax::Diagnostic::help)
            .into()
    }
}
