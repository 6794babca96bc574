//! Reads and writes the plain notation, apart from the product's parser and printer.

use std::fmt::{self, Display};

use super::term::{Form, Pattern, Term, apply};

/// Where `not` stands among the levels of `infix`.
const NOT_LEVEL: usize = 5;

/// `outer` says what a name means where the term does not bind it.
pub fn read(text: &str, outer: &dyn Fn(&str) -> Form) -> Result<Term, String> {
    let mut reader = Reader {
        token: "",
        rest: text,
    };
    reader.take();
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

/// An operator's level, from the loosest, and its form. The first three levels group to the right.
fn infix(token: &str) -> Option<(usize, Form)> {
    let among = |level, all: &[&'static str]| {
        Some((level, Form::Binary(all.iter().find(|op| **op == token)?)))
    };
    match token.as_bytes() {
        b";" => Some((0, Form::Sequence)),
        b":=" => Some((1, Form::Assign)),
        b"::" => Some((2, Form::Cons)),
        b"" | b")" | b"," => None,
        _ => among(3, &["||", "∨"])
            .or_else(|| among(4, &["&&", "∧"]))
            .or_else(|| among(6, &["=", "!=", "<", "<=", ">", ">="]))
            .or_else(|| among(7, &["+", "-"]))
            .or_else(|| among(8, &["*", "/", "div", "mod", "rem"])),
    }
}

// Tokens are matched as bytes, which is many times quicker in a debug build.
#[rustfmt::skip]
fn is_name(token: &str) -> bool {
    match token.as_bytes() {
        b"fun" | b"let" | b"letrec" | b"rec" | b"in" | b"if" | b"then" | b"else" | b"while" | b"do"
        | b"done" | b"true" | b"false" | b"skip" | b"nil" | b"not" | b"ref" | b"div" | b"mod"
        | b"rem" | b"sumcase" | b"listcase" | b"of" | b"error" | b"typeerror" => false,
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => true,
        _ => token == "■",
    }
}

fn is_number(token: &str) -> bool {
    matches!(token.as_bytes(), [b'0'..=b'9', ..])
}

fn starts_operand(token: &str) -> bool {
    match token.as_bytes() {
        b"(" | b"[" | b"!" | b"fun" | b"true" | b"false" | b"skip" | b"nil" => true,
        b"error" | b"typeerror" => true,
        _ => is_name(token) || is_number(token),
    }
}

struct Reader<'a> {
    token: &'a str,
    /// What follows `token`.
    rest: &'a str,
}

type Read<T> = Result<T, String>;

impl<'a> Reader<'a> {
    fn take(&mut self) -> &'a str {
        let rest = self.rest.trim_ascii_start();
        let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
        let length = match rest.as_bytes() {
            [b'0'..=b'9', ..] => rest.bytes().take_while(u8::is_ascii_digit).count(),
            [first, ..] if in_word(first) => rest.bytes().take_while(in_word).count(),
            [b':' | b'<' | b'>' | b'!', b'=', ..] => 2,
            [b'-', b'>', ..] | [b':', b':', ..] | [b'&', b'&', ..] | [b'|', b'|', ..] => 2,
            _ => rest.chars().next().map_or(0, char::len_utf8),
        };
        let taken = self.token;
        (self.token, self.rest) = rest.split_at(length);
        taken
    }

    fn eat(&mut self, token: &str) -> bool {
        self.token == token && self.take() == token
    }

    fn expect(&mut self, token: &str) -> Read<()> {
        let found = self.eat(token).then_some(());
        found.ok_or_else(|| format!("expected `{token}` for `{}{}`", self.token, self.rest))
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
            let Some((level, form)) = infix(self.token).filter(|found| found.0 >= loosest) else {
                return Ok(left);
            };
            self.take();
            left = form.of([left, self.term(level + usize::from(level > 2))?]);
        }
    }

    fn prefixed(&mut self) -> Read<Term> {
        let mut term = if self.eat("not") {
            return Ok(Form::Unary("not").of([self.term(NOT_LEVEL)?]));
        } else if self.eat("-") {
            return Ok(match is_number(self.token) {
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
        while starts_operand(self.token) {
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
        if is_number(self.token) {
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
