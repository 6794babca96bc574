//! Reads the OCaml that the generator writes and the product prints, by the language's grammar.

use super::term::{Form, Term, data, name};

const SIGNS: &str = "!*+-/:<=>@^|&~.";
const CLOSERS: &str = ") ] } ; , in then else with when do done to downto and as mod -> |";
/// The infix operators, from the loosest. Those after an `r` group to the right.
const LEVELS: [&str; 10] = [
    "r ;",
    "r :=",
    ",",
    "r ||",
    "r &&",
    "= <> < <= > >= |>",
    "r ^ @@",
    "r ::",
    "+ -",
    "* / mod",
];
const BRANCH: usize = 1;
const TIGHTER_THAN_EQUALS: usize = 6;
const NEGATION: usize = LEVELS.len();

pub fn read(text: &str) -> Term {
    let mut reader = Reader { text, rest: text };
    let term = reader.term(0);
    reader.expect("");
    term
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

fn operator(sign: &str, operands: impl IntoIterator<Item = Term>) -> Term {
    Form::Operator(sign.into()).of(operands)
}

fn clause(patterns: Vec<Term>, rest: impl IntoIterator<Item = Term>) -> Term {
    Form::Clause(patterns.len()).of(patterns.into_iter().chain(rest))
}

impl<'a> Reader<'a> {
    fn peek(&self) -> &'a str {
        let rest = self.rest.trim_start();
        let run =
            |belongs: &dyn Fn(char) -> bool| rest.find(|it| !belongs(it)).unwrap_or(rest.len());
        let length = match rest.chars().next() {
            None => 0,
            Some('\'') => 3,
            Some('"') => rest[1..].find('"').unwrap() + 2,
            Some(first) if SIGNS.contains(first) => run(&|it| SIGNS.contains(it)),
            Some(_) => run(&|it| it.is_alphanumeric() || "_'".contains(it)).max(1),
        };
        &rest[..length]
    }

    fn take(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest.trim_start()[token.len()..];
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek() == token && self.take() == token
    }

    fn expect(&mut self, token: &str) {
        assert!(
            self.eat(token),
            "no {token:?} before {:?} in {}",
            self.rest,
            self.text
        );
    }

    fn term_before(&mut self, token: &str) -> Term {
        let term = self.term(0);
        self.expect(token);
        term
    }

    fn term(&mut self, loosest: usize) -> Term {
        let mut left = self.operand();
        let level_of = |token| {
            LEVELS
                .iter()
                .position(|level| level.split(' ').any(|it| it == token && it != "r"))
        };
        while let Some(level) = level_of(self.peek()).filter(|level| *level >= loosest) {
            let sign = self.take();
            let mut parts = vec![
                left,
                self.term(level + usize::from(!LEVELS[level].starts_with('r'))),
            ];
            while sign == "," && self.eat(",") {
                parts.push(self.term(level + 1));
            }
            left = match sign {
                ";" => Form::Sequence.of(parts),
                "," | "::" => data(sign, parts),
                _ => operator(sign, parts),
            };
        }
        left
    }

    fn operand(&mut self) -> Term {
        let before = self.rest;
        match self.take() {
            "-" => match self.peek().parse::<i64>() {
                Ok(value) if self.eat(self.peek()) => Form::Integer(-value).of([]),
                _ => operator("~-", [self.term(NEGATION)]),
            },
            "fun" => self.function("->"),
            "function" => self.arms().0,
            "let" => self.binding(),
            "try" => Form::Try.of([self.term_before("with"), self.arms().0]),
            "match" => {
                let (subject, (arms, handlers)) = (self.term_before("with"), self.arms());
                let is_from_left = subject.is(",") && handlers.is_none();
                Form::Match { is_from_left }.of([subject, arms].into_iter().chain(handlers))
            }
            "if" => {
                let mut parts = vec![self.term_before("then"), self.term(BRANCH)];
                parts.extend(self.eat("else").then(|| self.term(BRANCH)));
                Form::If.of(parts)
            }
            "while" => Form::While.of([self.term_before("do"), self.term_before("done")]),
            "for" => {
                let counter = self.atom();
                self.expect("=");
                let (first, by) = (self.term(0), if self.take() == "to" { 1 } else { -1 });
                Form::For(by).of([
                    first,
                    self.term_before("do"),
                    clause(vec![counter], [self.term_before("done")]),
                ])
            }
            _ => {
                self.rest = before;
                let mut term = self.atom();
                if self.is_at_atom() && matches!(term.form, Form::Data(_)) {
                    term.parts = vec![self.atom()];
                }
                while self.is_at_atom() {
                    term = Form::Apply.of([term, self.atom()]);
                }
                term
            }
        }
    }

    fn is_at_atom(&self) -> bool {
        let token = self.peek();
        let is_infix = token.starts_with(|it| SIGNS.contains(it)) && !["!", "~-"].contains(&token);
        !token.is_empty() && !is_infix && !CLOSERS.split(' ').any(|it| it == token)
    }

    fn atom(&mut self) -> Term {
        let mut term = self.simple();
        while self.eat(".") {
            term = operator(&format!(".{}", self.take()), [term]);
        }
        term
    }

    fn simple(&mut self) -> Term {
        match self.take() {
            sign @ ("!" | "~-") => operator(sign, [self.simple()]),
            "(" if self.eat(")") => data("()", []),
            "(" => {
                let term = self.pattern(0);
                self.expect(")");
                term
            }
            "[" => {
                let mut items = vec![];
                while !self.eat("]") {
                    items.push(self.term(BRANCH));
                    self.eat(";");
                }
                items
                    .into_iter()
                    .rfold(data("[]", []), |tail, head| data("::", [head, tail]))
            }
            "{" => self.record(),
            token if token.starts_with('"') => Form::Text(token.trim_matches('"').into()).of([]),
            token if token.starts_with('\'') => {
                let first = Form::Character(token.chars().nth(1).unwrap()).of([]);
                if self.eat("..") {
                    Form::Range.of([first, self.simple()])
                } else {
                    first
                }
            }
            token
                if token.starts_with(char::is_uppercase) || ["true", "false"].contains(&token) =>
            {
                data(token, [])
            }
            token => {
                assert!(
                    token.starts_with(|it: char| it.is_alphanumeric() || it == '_'),
                    "{token:?} in {}",
                    self.text
                );
                token
                    .parse()
                    .map_or_else(|_| name(token), |value| Form::Integer(value).of([]))
            }
        }
    }

    /// There is one type of records, whose fields are `a` and `b`.
    fn record(&mut self) -> Term {
        let original = (!["a", "b"].contains(&self.peek())).then(|| self.term_before("with"));
        let mut fields = [name("_"), name("_")];
        while !self.eat("}") {
            let field = self.take();
            if field != "_" {
                self.expect("=");
                let value = self.term(BRANCH);
                if let Some(original) = original {
                    self.expect("}");
                    return operator(&format!("with {field}"), [original, value]);
                }
                fields[usize::from(field == "b")] = value;
            }
            self.eat(";");
        }
        data("{}", fields)
    }

    fn pattern(&mut self, loosest: usize) -> Term {
        let mut pattern = self.term(loosest);
        loop {
            pattern = match self.peek() {
                "|" if self.eat("|") => Form::Or.of([pattern, self.term(loosest)]),
                "as" if self.eat("as") => Form::As.of([pattern, self.atom()]),
                _ => return pattern,
            };
        }
    }

    fn function(&mut self, arrow: &str) -> Term {
        let mut patterns = vec![];
        while !self.eat(arrow) {
            patterns.push(self.atom());
        }
        Form::Fun.of([clause(patterns, [self.term(0)])])
    }

    /// The arms for values, and any for exceptions.
    fn arms(&mut self) -> (Term, Option<Term>) {
        let mut arms = [vec![], vec![]];
        loop {
            let (is_handler, pattern) = (self.eat("exception"), self.pattern(0));
            let guard = self.eat("when").then(|| self.term(0));
            self.expect("->");
            arms[usize::from(is_handler)].push(clause(
                vec![pattern],
                guard.into_iter().chain([self.term(0)]),
            ));
            if !self.eat("|") {
                let [arms, handlers] = arms.map(|arms| Form::Arms.of(arms));
                return (arms, Some(handlers).filter(|it| !it.parts.is_empty()));
            }
        }
    }

    fn binding(&mut self) -> Term {
        let is_recursive = self.eat("rec");
        let (mut patterns, mut parts) = (vec![], vec![]);
        while patterns.is_empty() || self.eat("and") {
            let (before, mut pattern) = (
                self.rest,
                if self.is_at_atom() {
                    self.atom()
                } else {
                    name("_")
                },
            );
            if !self.is_at_atom() || !matches!(pattern.form, Form::Name(_)) {
                self.rest = before;
                pattern = self.pattern(TIGHTER_THAN_EQUALS);
            }
            patterns.push(pattern);
            parts.push(if self.eat("=") {
                self.term(0)
            } else {
                self.function("=")
            });
        }
        self.expect("in");
        let function_name = |(pattern, part): (&Term, &Term)| match (&pattern.form, &part.form) {
            (Form::Name(name), Form::Fun | Form::Arms) if name != "_" => Some(name.clone()),
            _ => None,
        };
        let (names, body) = (
            patterns.iter().zip(&parts).map(function_name).collect(),
            self.term(0),
        );
        match names {
            Some(names) => Form::Define {
                names,
                is_recursive,
            }
            .of(parts.into_iter().chain([body])),
            None => Form::Let.of(parts.into_iter().chain([clause(patterns, [body])])),
        }
    }
}
