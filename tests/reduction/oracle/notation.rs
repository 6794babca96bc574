//! Reads and writes the plain notation, apart from the product's parser and printer.

use std::fmt::{self, Display};

use super::term::{Form, Pattern, Term, apply};

const SYMBOLS: [&str; 8] = ["->", ":=", "::", "<=", ">=", "!=", "&&", "||"];
const KEYWORDS: &str = "fun let letrec rec in if then else while do done true false skip nil not \
                        ref div mod rem sumcase listcase of error typeerror";
const OPERANDS: &str = "( [ ! fun true false skip nil error typeerror";
/// Loosest first, so that an operator's index is its level. The first three group to the right.
const LEVELS: [&str; 9] = [
    ";",
    ":=",
    "::",
    "|| ∨",
    "&& ∧",
    "",
    "= != < <= > >=",
    "+ -",
    "* / div mod rem",
];
const NOT_LEVEL: usize = 5;

/// `outer` says what a name means where the term does not bind it.
pub fn read(text: &str, outer: &dyn Fn(&str) -> Form) -> Result<Term, String> {
    let mut reader = Reader { rest: text };
    let mut term = reader.term(0)?;
    reader.expect("")?;
    resolve(&mut term, &[], outer);
    Ok(term)
}

fn resolve(term: &mut Term, bound: &[String], outer: &dyn Fn(&str) -> Form) {
    if let Form::Variable(name) = &term.form
        && !bound.contains(name)
    {
        term.form = outer(name);
    }
    for (index, part) in term.parts.iter_mut().enumerate() {
        match term.form.binds_over(index) {
            true => resolve(part, &[bound, &term.form.binders()].concat(), outer),
            false => resolve(part, bound, outer),
        }
    }
}

fn is_among(token: &str, words: &str) -> bool {
    words.split_whitespace().any(|word| word == token)
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || "_■".contains(c)) && !is_among(token, KEYWORDS)
}

fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit())
}

struct Reader<'a> {
    rest: &'a str,
}

type Read<T> = Result<T, String>;

impl<'a> Reader<'a> {
    fn peek(&self) -> &'a str {
        let rest = self.rest.trim_start();
        let in_word = |c: char| c.is_alphanumeric() || "_'".contains(c);
        let length = match rest.chars().next() {
            None => Some(0),
            Some('0'..='9') => rest.find(|c: char| !c.is_ascii_digit()),
            Some(first) if in_word(first) => rest.find(|c| !in_word(c)),
            Some(_) if SYMBOLS.iter().any(|symbol| rest.starts_with(symbol)) => Some(2),
            Some(first) => Some(first.len_utf8()),
        };
        &rest[..length.unwrap_or(rest.len())]
    }

    fn take(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest.trim_start()[token.len()..];
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek() == token && self.take() == token
    }

    fn expect(&mut self, token: &str) -> Read<()> {
        let found = self.eat(token).then_some(());
        found.ok_or_else(|| format!("expected `{token}` before `{}`", self.rest))
    }

    fn number<T: std::str::FromStr>(&mut self) -> Read<T> {
        let number = self.take().parse();
        number.map_err(|_| format!("expected a number before `{}`", self.rest))
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> Read<T>, close: &str) -> Read<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn terms(&mut self, close: &str) -> Read<Vec<Term>> {
        self.list(|reader| reader.term(0), close)
    }

    fn term_before(&mut self, keyword: &str) -> Read<Term> {
        let term = self.term(0)?;
        self.expect(keyword).map(|()| term)
    }

    fn pattern(&mut self) -> Read<Pattern> {
        match self.take() {
            "_" => Ok(Pattern::Anything),
            "(" => self
                .list(Self::pattern, ")")
                .map(|mut parts| match parts.len() {
                    0 => Pattern::Anything,
                    1 => parts.remove(0),
                    _ => Pattern::Tuple(parts),
                }),
            name if is_name(name) => Ok(Pattern::Name(name.to_owned())),
            other => Err(format!("`{other}` is no pattern")),
        }
    }

    fn function(&mut self, arrow: &str) -> Read<Term> {
        if self.eat(arrow) {
            return self.term(0);
        }
        Ok(Form::Fun(self.pattern()?).of([self.function(arrow)?]))
    }

    fn term(&mut self, loosest: usize) -> Read<Term> {
        let mut left = self.prefixed()?;
        loop {
            let token = self.peek();
            let level = LEVELS.iter().position(|level| is_among(token, level));
            let Some(level) = level.filter(|&level| level >= loosest) else {
                return Ok(left);
            };
            let form = match self.take() {
                ";" => Form::Sequence,
                ":=" => Form::Assign,
                "::" => Form::Cons,
                _ => Form::Binary(LEVELS[level].split(' ').find(|op| *op == token).unwrap()),
            };
            left = form.of([left, self.term(level + usize::from(level > 2))?]);
        }
    }

    fn prefixed(&mut self) -> Read<Term> {
        let mut term = if self.eat("not") {
            return Ok(Form::Unary("not").of([self.term(NOT_LEVEL)?]));
        } else if self.eat("-") {
            return Ok(match is_number(self.peek()) {
                true => Form::Integer(-self.number::<dashu_int::IBig>()?).leaf(),
                false => Form::Unary("-").of([self.prefixed()?]),
            });
        } else if self.eat("@") {
            Form::Tag(self.number()?).of([self.operand()?])
        } else if self.eat("ref") {
            Form::Ref.of([self.operand()?])
        } else if self.eat("rec") {
            Form::Rec.of([self.operand()?])
        } else {
            self.operand()?
        };
        while is_name(self.peek()) || is_number(self.peek()) || is_among(self.peek(), OPERANDS) {
            term = apply(term, self.operand()?);
        }
        Ok(term)
    }

    fn operand(&mut self) -> Read<Term> {
        if self.eat("!") {
            return Ok(Form::Deref.of([self.operand()?]));
        }
        let mut term = self.atom()?;
        while self.eat(".") {
            term = Form::Project(self.number()?).of([term]);
        }
        Ok(term)
    }

    fn atom(&mut self) -> Read<Term> {
        if is_number(self.peek()) {
            return Ok(Form::Integer(self.number()?).leaf());
        }
        Ok(match self.take() {
            word @ ("true" | "false") => Form::Boolean(word == "true").leaf(),
            "skip" => Form::Tuple.leaf(),
            "nil" => Form::Nil.leaf(),
            "error" => Form::Error.leaf(),
            "typeerror" => Form::TypeError.leaf(),
            "(" => match self.terms(")")? {
                mut parts if parts.len() == 1 => parts.remove(0),
                parts => Form::Tuple.of(parts),
            },
            "[" => (self.terms("]")?.into_iter())
                .rfold(Form::Nil.leaf(), |tail, head| Form::Cons.of([head, tail])),
            "fun" => self.function("->")?,
            word @ ("let" | "letrec") => {
                let binding = |reader: &mut Self| Ok((reader.pattern()?, reader.function("=")?));
                let (patterns, mut parts): (_, Vec<_>) =
                    self.list(binding, "in")?.into_iter().unzip();
                parts.push(self.term(0)?);
                let form = if word == "let" {
                    Form::Let
                } else {
                    Form::LetRec
                };
                form(patterns).of(parts)
            }
            "if" => Form::If.of([
                self.term_before("then")?,
                self.term_before("else")?,
                self.term(1)?,
            ]),
            "while" => Form::While.of([self.term_before("do")?, self.term_before("done")?]),
            word @ ("sumcase" | "listcase") => {
                let subject = self.term_before("of")?;
                self.expect("(")?;
                let form = if word == "sumcase" {
                    Form::SumCase
                } else {
                    Form::ListCase
                };
                form.of([vec![subject], self.terms(")")?].concat())
            }
            name if is_name(name) => Form::Variable(name.to_owned()).leaf(),
            other => return Err(format!("unexpected `{other}` before `{}`", self.rest)),
        })
    }
}

fn commas(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(", ")
}

impl Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Pattern::Name(name) => write!(out, "{}", name.replace('#', "_v")),
            Pattern::Anything => write!(out, "_"),
            Pattern::Tuple(parts) => write!(out, "({})", commas(parts)),
        }
    }
}

/// With brackets around everything but a word.
impl Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let parts = &self.parts;
        let bindings = |patterns: &[Pattern]| {
            let bound = patterns
                .iter()
                .zip(parts)
                .map(|(left, right)| format!("{left} = {right}"));
            format!("{} in {}", commas(bound), parts[patterns.len()])
        };
        match &self.form {
            Form::Integer(value) if *value < 0.into() => write!(out, "({value})"),
            Form::Integer(value) => write!(out, "{value}"),
            Form::Boolean(value) => write!(out, "{value}"),
            Form::Nil => write!(out, "nil"),
            Form::Error => write!(out, "error"),
            Form::TypeError => write!(out, "typeerror"),
            Form::Variable(name) => write!(out, "{}", name.replace('#', "_v")),
            Form::Free(name) | Form::Location(name) => write!(out, "{name}"),
            Form::Named(index) => write!(out, "named{index}"),
            Form::Fun(parameter) => write!(out, "(fun {parameter} -> {})", parts[0]),
            Form::Apply => write!(out, "({} {})", parts[0], parts[1]),
            Form::Let(patterns) => write!(out, "(let {})", bindings(patterns)),
            Form::LetRec(patterns) => write!(out, "(letrec {})", bindings(patterns)),
            Form::Rec => write!(out, "(rec {})", parts[0]),
            Form::If => write!(out, "(if {} then {} else {})", parts[0], parts[1], parts[2]),
            Form::Binary(operator) => write!(out, "({} {operator} {})", parts[0], parts[1]),
            Form::Unary(operator) => write!(out, "({operator} ({}))", parts[0]),
            Form::Tuple => write!(out, "({})", commas(parts)),
            Form::Project(part) => write!(out, "({}).{part}", parts[0]),
            Form::Tag(tag) => write!(out, "(@{tag} {})", parts[0]),
            Form::SumCase => write!(out, "(sumcase {} of ({}))", parts[0], commas(&parts[1..])),
            Form::Cons => write!(out, "({} :: {})", parts[0], parts[1]),
            Form::ListCase => write!(out, "(listcase {} of ({}))", parts[0], commas(&parts[1..])),
            Form::Ref => write!(out, "(ref {})", parts[0]),
            Form::Deref => write!(out, "(!{})", parts[0]),
            Form::Assign => write!(out, "({} := {})", parts[0], parts[1]),
            Form::Sequence => write!(out, "({}; {})", parts[0], parts[1]),
            Form::While => write!(out, "(while {} do {} done)", parts[0], parts[1]),
        }
    }
}
