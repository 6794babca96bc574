//! Finds what may be the arrows of a student's working, without reading the terms between them.

use std::ops::Range;

use crate::language::Dialect;

/// Each before any other that it starts with. The dashes are a word processor's.
const AT_LINE_START: [&str; 12] = [
    "->", "–>", "−>", "==>", "=>", "↦", "⟼", "~~>", "~>", "⇝", "≡", "=",
];
/// These are steps in mid-line too, where they cannot belong to a function.
const IN_MID_LINE: [&str; 4] = ["→", "⇒", "⟹", "↠"];
const SURE: [&str; 2] = ["⟶", "—>"];
const STARS: [&str; 5] = ["*", "∗", "^*", "^{*}", ">"];

pub struct Arrow {
    pub place: Range<usize>,
    pub is_many: bool,
    /// Whether it could be no part of a program.
    pub is_sure: bool,
    pub starts_line: bool,
    /// Where the last word before it ends.
    pub after_word: usize,
}

/// The text from one `;;` to the next.
#[derive(Default)]
pub struct Section {
    pub place: Range<usize>,
    pub arrows: Vec<Arrow>,
}

/// A form whose own sign has not come yet.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    Bracket,
    Function,
    Lambda,
    /// `λx : int → int. e`
    TypedLambda,
    Binding,
    Condition,
}

struct Scanner<'a> {
    text: &'a str,
    dialect: Dialect,
    at: usize,
    open: Vec<Open>,
    starts_line: bool,
    after_word: usize,
    /// Whether the item so far is a Haskell declaration, whose indented lines are no working.
    is_declaration: bool,
    /// Whether the program has `-->` as an operator of its own.
    has_operator: bool,
}

pub fn sections(text: &str, dialect: Dialect) -> Vec<Section> {
    let has_operator =
        !dialect.facts().is_calculus && ["(-->)", "( --> )"].iter().any(|it| text.contains(it));
    let mut scanner = Scanner {
        text,
        dialect,
        at: 0,
        open: Vec::new(),
        starts_line: true,
        after_word: 0,
        is_declaration: false,
        has_operator,
    };
    let (mut sections, mut section) = (Vec::new(), Section::default());
    // Where a term has just been closed as in OCaml's `f 1;;`, so that its working may still follow.
    let mut closed_at: Option<usize> = None;
    while let Some(first) = text[scanner.at..].chars().next() {
        if first.is_whitespace() {
            scanner.at += first.len_utf8();
            scanner.starts_line |= first == '\n';
            continue;
        } else if let Some(arrow) = scanner.arrow() {
            scanner.at = arrow.place.end;
            scanner.open.clear();
            if closed_at
                .take()
                .is_some_and(|at| last_paragraph(&text[at..scanner.at]).is_none())
            {
                section = sections.pop().unwrap_or_default();
            }
            section.arrows.push(arrow);
        } else if let Some(length) = scanner.comment() {
            scanner.at += length;
            continue;
        } else if scanner.rest().starts_with(";;") {
            section.place.end = scanner.at;
            let ends_in_term = match section.arrows.last() {
                Some(arrow) => last_paragraph(&text[arrow.place.end..scanner.at]).is_some(),
                None => scanner.after_word > section.place.start,
            };
            closed_at = (ends_in_term && !scanner.starts_line).then_some(scanner.at);
            sections.push(std::mem::take(&mut section));
            scanner.at += 2;
            section.place.start = scanner.at;
            scanner.open.clear();
        } else {
            closed_at = None;
            scanner.pass_token(first);
        }
        scanner.starts_line = false;
    }
    section.place.end = text.len();
    sections.push(section);
    sections
}

/// Where the last line that follows an empty one starts, if it is at the margin.
pub fn last_paragraph(text: &str) -> Option<usize> {
    let (mut start, mut follows_empty, mut found) = (0, false, None);
    for line in text.split_inclusive('\n') {
        let is_empty = line.trim().is_empty();
        if follows_empty && !is_empty {
            found = (!line.starts_with([' ', '\t'])).then_some(start);
        }
        follows_empty = is_empty && start > 0;
        start += line.len();
    }
    found
}

/// The length of the arrow that starts a line, if one does.
pub fn arrow_at_start(line: &str) -> Option<usize> {
    let mut signs = AT_LINE_START.iter().chain(&IN_MID_LINE).chain(&SURE);
    let length =
        long_arrow(line).or_else(|| Some(signs.find(|it| line.starts_with(**it))?.len()))?;
    let is_operator = length == 1 && line[1..].starts_with(['=', '<', '/', '|', '&']);
    (!is_operator).then_some(length)
}

fn long_arrow(text: &str) -> Option<usize> {
    let after = text
        .strip_prefix("--")?
        .trim_start_matches('-')
        .strip_prefix('>')?;
    Some(text.len() - after.len())
}

fn is_in_word(character: char) -> bool {
    character != 'λ' && (character.is_alphanumeric() || "_'".contains(character))
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn is_at_margin(&self) -> bool {
        self.at == 0 || self.text[..self.at].ends_with('\n')
    }

    fn arrow(&self) -> Option<Arrow> {
        let (rest, top) = (self.rest(), self.open.last());
        let mut length = arrow_at_start(rest)?;
        let sign = &rest[..length];
        let is_in_head = matches!(top, Some(Open::Function | Open::Lambda | Open::TypedLambda));
        let is_sure = match long_arrow(rest) {
            Some(_) => !self.has_operator || self.starts_line,
            None => SURE.contains(&sign) && !is_in_head,
        };
        let is_equals = matches!(sign, "=" | "≡");
        let may_be = match self.starts_line {
            true if self.is_declaration && !self.is_at_margin() => false,
            true if is_equals => top.is_none(),
            true => !is_in_head,
            false => top.is_none() && IN_MID_LINE.contains(&sign),
        };
        let star = STARS.iter().find(|it| rest[length..].starts_with(**it));
        length += star.map_or(0, |it| it.len());
        (is_sure || may_be).then(|| Arrow {
            place: self.at..self.at + length,
            is_many: star.is_some() || is_equals || sign == "↠",
            is_sure,
            starts_line: self.starts_line,
            after_word: self.after_word,
        })
    }

    /// The length of the comment or the `#` line that comes next.
    fn comment(&self) -> Option<usize> {
        let (rest, facts) = (self.rest(), self.dialect.facts());
        let is_line = match rest.get(..2) {
            Some("--") => self.dialect != Dialect::OCaml && long_arrow(rest).is_none(),
            Some("//") => facts.is_calculus,
            _ => {
                rest.starts_with('#')
                    && (self.starts_line || facts.is_pure && self.after_word < self.at)
            }
        };
        let (opener, closer) = match rest.get(..2) {
            _ if is_line => return Some(rest.find('\n').unwrap_or(rest.len())),
            Some("(*")
                if self.dialect == Dialect::Calcf
                    && !rest[2..].starts_with(char::is_whitespace) =>
            {
                return None;
            }
            Some("(*") if !facts.is_by_need => ("(*", "*)"),
            Some("{-") if facts.is_by_need || facts.is_pure => ("{-", "-}"),
            Some("/*") if facts.is_pure => ("/*", "*/"),
            _ => return None,
        };
        let (mut depth, mut from) = (1, 2);
        while depth > 0 {
            let Some(length) = rest[from..].find(closer) else {
                return Some(rest.len());
            };
            let nests = opener == "(*" || facts.is_by_need;
            depth += if nests {
                rest[from..from + length].matches(opener).count()
            } else {
                0
            };
            (depth, from) = (depth - 1, from + length + 2);
        }
        Some(from)
    }

    fn pass_token(&mut self, first: char) {
        if self.is_at_margin() && arrow_at_start(self.rest()).is_none() {
            self.open.retain(|it| *it == Open::Bracket);
            self.is_declaration = false;
        }
        let (rest, facts) = (self.rest(), self.dialect.facts());
        let run = |belongs: fn(char) -> bool| rest.find(|it| !belongs(it)).unwrap_or(rest.len());
        let length = match first {
            '"' | '\'' if !facts.is_calculus => quoted_length(rest, first),
            '|' => run(|it| "|>".contains(it)),
            ':' | '<' | '>' | '!' | '/' => run(|it| ":<>!/=\\".contains(it)),
            '-' | '=' | '–' | '−' => {
                arrow_at_start(rest).unwrap_or(if rest.starts_with("==") {
                    2
                } else {
                    first.len_utf8()
                })
            }
            _ if is_in_word(first) => run(is_in_word),
            _ => first.len_utf8(),
        };
        self.at += length;
        if is_in_word(first) || first == '"' {
            self.after_word = self.at;
        }
        self.heed(&rest[..length]);
    }

    fn heed(&mut self, token: &str) {
        let (facts, top) = (self.dialect.facts(), self.open.last().copied());
        let has_words = !facts.is_pure && !facts.is_by_need;
        self.is_declaration |= facts.is_by_need
            && top.is_none()
            && matches!(token, "=" | "|" | "data" | "type" | "newtype");
        match (token, top) {
            ("(" | "[" | "{" | "⟨" | "⟦", _) => self.open.push(Open::Bracket),
            (")" | "]" | "}" | "⟩" | "⟧", _) => {
                while self.open.pop().is_some_and(|it| it != Open::Bracket) {}
            }
            ("\\" | "λ", Some(Open::Lambda)) | ("|", Some(Open::Function)) => {}
            ("\\" | "λ", _) => self.open.push(Open::Lambda),
            ("^", None | Some(Open::Bracket)) if facts.is_pure => self.open.push(Open::Lambda),
            ("fun" | "fn" | "lambda" | "mu", _) if has_words => self.open.push(Open::Function),
            ("|" | "of", _) if !facts.is_calculus => self.open.push(Open::Function),
            ("with" | "function", _) if self.dialect == Dialect::OCaml => {
                self.open.push(Open::Function)
            }
            ("let" | "letrec" | "where", _) => self.open.push(Open::Binding),
            ("if", _) if !facts.is_pure => self.open.push(Open::Condition),
            (":", Some(Open::Lambda)) if facts.is_calculus => {
                self.open.pop();
                self.open.push(Open::TypedLambda);
            }
            (".", Some(Open::Function | Open::Lambda | Open::TypedLambda)) if facts.is_calculus => {
                _ = self.open.pop()
            }
            ("=", Some(Open::Function)) if facts.is_by_need => _ = self.open.pop(),
            ("->" | "–>" | "−>" | "→" | "⟶" | "=>" | "⇒", Some(Open::Function | Open::Lambda))
            | ("=" | "≡" | ":=", Some(Open::Binding))
            | ("then", Some(Open::Condition)) => _ = self.open.pop(),
            _ => {}
        }
    }
}

/// Of a string or a character. A quote that its line does not close stands alone.
pub fn quoted_length(text: &str, quote: char) -> usize {
    let most = if quote == '"' { usize::MAX } else { 5 };
    let mut is_escaped = false;
    for (at, character) in text
        .char_indices()
        .skip(1)
        .take(most)
        .take_while(|(_, it)| *it != '\n')
    {
        if character == quote && !is_escaped {
            return at + 1;
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    1
}
