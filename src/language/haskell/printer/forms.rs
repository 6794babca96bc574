//! How each form is written, and where its lines may break.

use super::Writer;
use crate::{
    language::{
        full::{
            levels::{APPLICATION, ATOM, Infix, OPEN, SELECTION, TUPLE},
            writer::{Audience, Forms, INDENT, Reach},
        },
        haskell::{
            fixity::{Fixity, is_operator},
            literals::{float_text, quoted_text},
        },
    },
    print::{Anchor, Break, Hint, Place, Role},
    syntax::{
        BinaryOperator, Constructor, Form, Head, Literal, Matching, Name, Primitive, Sugar, TermId,
        Variant,
    },
};

pub(super) fn is_negative(literal: &Literal) -> bool {
    match literal {
        Literal::Integer(number) => *number < 0.into(),
        Literal::Float(number) => number.value().is_sign_negative() && !number.value().is_nan(),
        Literal::Boolean(_) | Literal::Character(_) | Literal::Text(_) => false,
    }
}

impl<'a> Writer<'_, 'a> {
    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "any other form is a word, or has brackets"
    )]
    pub(super) fn reach_of(&self, term: TermId, place: Place) -> Reach {
        let (form, parts) = (self.tree.form(term), self.tree.parts(term));
        Reach::Level(match form {
            Form::Literal(literal) if is_negative(literal) => Fixity::NEGATION.level(),
            Form::Construct(Constructor::Cons)
                if place.unlistable || !self.is_list(term) && self.letters(term).is_none() =>
            {
                Fixity::CONS.level()
            }
            Form::Construct(Constructor::Declared(variant)) if self.is_infix(variant) => {
                self.fixity_of(&variant.name).level()
            }
            Form::Construct(Constructor::Declared(_)) if !parts.is_empty() => APPLICATION,
            Form::Call => self.level_of_call(term),
            Form::Apply | Form::Update(_) => APPLICATION,
            Form::Binary(operator) => self.connective(*operator).1.level(),
            Form::If => return Reach::Conditional(false),
            Form::Match(_)
                if self
                    .clauses(parts[parts.len() - 1])
                    .is_none_or(<[_]>::is_empty) =>
            {
                APPLICATION
            }
            Form::Match(Matching::Draw | Matching::Sift) if !self.is_alone(term) => {
                Fixity::CONS.level()
            }
            Form::Match(Matching::Case | Matching::Let)
            | Form::Function { .. }
            | Form::Clause { .. }
            | Form::Let(_)
            | Form::LetRec(_) => {
                return Reach::Open(false);
            }
            Form::Closure(_) if self.audience != Audience::Person => APPLICATION,
            _ => ATOM,
        })
    }

    pub(super) fn write_form(&mut self, term: TermId, place: Place) {
        let (form, parts) = (self.tree.form(term), self.tree.parts(term));
        match form {
            Form::Literal(literal) => self.literal(literal),
            Form::Variable(_) if self.is_rest(term) => self.elision(),
            Form::Variable(_) | Form::Free(_) | Form::Location(_) => {
                self.named(term, Role::Variable)
            }
            Form::Defined(_) => self.named(term, Role::Defined),
            Form::Primitive(primitive) => self.primitive(*primitive),
            Form::Construct(constructor) => self.data(constructor, term, place),
            Form::Call => self.call(term, place),
            // What is cut off stands beside what is left.
            Form::Apply => self.applied(parts[0], &parts[1..], place),
            Form::Binary(operator) => {
                let (sign, fixity) = self.connective(*operator);
                self.infix(sign, fixity, [parts[0], parts[1]], place);
            }
            Form::Update(fields) => {
                self.term(parts[0], place.left(SELECTION));
                self.braces(fields, &parts[1..]);
            }
            Form::If => self.conditional(term, place),
            Form::Function { .. } => match parts {
                &[only] if self.is_lambda(only) => self.term(only, place.chained_if(true)),
                clauses => {
                    self.text("\\cases", Role::Keyword);
                    self.arms(clauses, false);
                }
            },
            Form::Clause { patterns, .. } => {
                let starts_with_sign = patterns.first().is_some_and(|it| self.has_sign(it));
                self.text(if starts_with_sign { "\\ " } else { "\\" }, Role::Keyword);
                self.parameters(patterns);
                self.text("->", Role::Keyword);
                self.gap(Break::Fit, INDENT);
                self.term(parts[0], place.right(OPEN));
            }
            Form::Let(_) | Form::LetRec(_) => self.local_definitions(term, place),
            Form::Match(matching) => self.matching(*matching, term, place),
            Form::Closure(names) if self.audience == Audience::Person => self.closure(names, parts),
            // A `let` would be recursive.
            Form::Closure(names) => {
                self.text("(\\", Role::Keyword);
                for name in names {
                    self.name(name, Role::Binder);
                    self.space();
                }
                self.keyword("->");
                self.term(parts[0], Place::default());
                self.punctuation(")");
                self.arguments(&parts[1..], place);
            }
            Form::Elided => self.elision(),
            Form::Error
            | Form::TypeError
            | Form::Fun(_)
            | Form::Rec
            | Form::Unary(_)
            | Form::Project(_)
            | Form::SumCase
            | Form::ListCase
            | Form::Ref
            | Form::Deref
            | Form::Assign
            | Form::Sequence
            | Form::While
            | Form::Try
            | Form::For { .. }
            | Form::Field(_) => unreachable!("Haskell has no {form:?}"),
        }
    }

    fn connective(&self, operator: BinaryOperator) -> (&'static str, Fixity) {
        self.implied_infix(if operator.is_conjunction() {
            "Prelude.&&"
        } else {
            "Prelude.||"
        })
    }

    fn is_ascii(&self) -> bool {
        self.style.ascii || self.audience == Audience::Answer
    }

    pub(super) fn literal(&mut self, literal: &'a Literal) {
        let text = match literal {
            Literal::Integer(number) => return self.integer(number),
            Literal::Boolean(truth) => {
                let name = if *truth {
                    "Prelude.True"
                } else {
                    "Prelude.False"
                };
                let is_hidden = self
                    .language
                    .names
                    .declarations
                    .constructors
                    .contains_key(&name[8..]);
                return self.walk.text(
                    if is_hidden && self.audience != Audience::Answer {
                        name
                    } else {
                        &name[8..]
                    },
                    Role::Literal,
                );
            }
            Literal::Float(number)
                if self.audience != Audience::Answer && !number.value().is_finite() =>
            {
                let sign = if is_negative(literal) { "-" } else { "" };
                format!(
                    "{sign}({}.0 {} 0.0)",
                    u8::from(!number.value().is_nan()),
                    self.implied("Prelude./")
                )
            }
            Literal::Float(number) => float_text(number.value()),
            Literal::Character(letter) => quoted_text([*letter].into_iter(), '\'', self.is_ascii()),
            Literal::Text(text) => {
                quoted_text(String::from_utf8_lossy(text).chars(), '"', self.style.ascii)
            }
        };
        self.owned(text, Role::Literal);
    }

    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "the others go by their names"
    )]
    fn primitive(&mut self, primitive: Primitive) {
        match primitive {
            Primitive::Build(Head::Cons, _) => self.name(":", Role::Literal),
            Primitive::Build(Head::Tuple, width) => self.owned(
                format!("({})", ",".repeat(width as usize - 1)),
                Role::Literal,
            ),
            Primitive::Build(Head::Declared(number), _) => {
                self.constructor(&self.language.names.declarations.variants[number as usize])
            }
            _ if primitive == Primitive::Section => {
                self.walk.text(self.implied("Prelude.flip"), Role::Defined)
            }
            _ => self.text("<built in>", Role::Keyword),
        }
    }

    /// The characters of a string that nothing points into, and whether its end is cut off.
    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "any other list is no string"
    )]
    fn letters(&self, mut list: TermId) -> Option<(String, bool)> {
        let mut text = String::new();
        while let (&Form::CONS, &[head, tail]) = (self.tree.form(list), self.tree.parts(list)) {
            match self.tree.form(head) {
                _ if self.is_singled_out(head) || self.is_singled_out(tail) => return None,
                Form::Literal(Literal::Character(letter)) => text.push(*letter),
                Form::Elided if !text.is_empty() => return Some((text, true)),
                _ => return None,
            }
            list = tail;
        }
        let end = self.tree.form(list);
        matches!(*end, Form::NIL | Form::Elided).then(|| (text, *end == Form::Elided))
    }

    pub(super) fn is_infix(&self, variant: &Variant) -> bool {
        let is_sign =
            is_operator(&variant.name) && variant.parts.len() == 2 && variant.fields.is_empty();
        self.language
            .names
            .infix_constructors
            .contains(&variant.number)
            || is_sign && self.audience != Audience::Answer
    }

    fn items(&mut self, [open, close]: [&'a str; 2], items: impl Iterator<Item = TermId>) {
        let place = Place::default().left(TUPLE + 1);
        if self.audience != Audience::Answer {
            return self.listed([open, ",", close], items, Break::Fit, place);
        }
        self.punctuation(open);
        for (index, item) in items.enumerate() {
            self.punctuation(if index > 0 { "," } else { "" });
            self.term(item, place);
        }
        self.punctuation(close);
    }

    fn data(&mut self, constructor: &'a Constructor, term: TermId, place: Place) {
        let parts = self.tree.parts(term);
        match constructor {
            Constructor::Nil => self.walk.text(
                if self.tree.sugar(term) == Some(Sugar::Text) {
                    "\"\""
                } else {
                    "[]"
                },
                Role::Literal,
            ),
            Constructor::Tuple | Constructor::Tag(_) => {
                self.items(["(", ")"], parts.iter().copied())
            }
            Constructor::Cons
                if !place.unlistable
                    && let Some((text, is_cut)) = self.letters(term) =>
            {
                self.walk.owned(
                    quoted_text(text.chars(), '"', self.is_ascii()),
                    Role::Literal,
                );
                if is_cut {
                    self.elision();
                }
            }
            Constructor::Cons if !place.unlistable && self.is_list(term) => {
                self.items(["[", "]"], self.items_of(term))
            }
            Constructor::Cons => self.infix(":", Fixity::CONS, [parts[0], parts[1]], place),
            Constructor::Declared(variant) if self.is_infix(variant) => {
                let (fixity, operands) = (self.fixity_of(&variant.name), [parts[0], parts[1]]);
                match (self.audience, fixity.level()) {
                    // `show` heeds the precedence, but not the grouping.
                    (Audience::Answer, level) => self.operation(
                        &variant.name,
                        Infix {
                            level,
                            left: level + 1,
                            right: level + 1,
                        },
                        operands,
                        place,
                    ),
                    _ => self.infix(&variant.name, fixity, operands, place),
                }
            }
            Constructor::Declared(variant) => {
                self.constructor(variant);
                if variant.fields.is_empty() {
                    self.arguments(parts, place)
                } else {
                    self.braces(&variant.fields, parts)
                }
            }
        }
    }

    fn braces(&mut self, fields: &'a [Name], values: &[TermId]) {
        self.punctuation(" {");
        self.hint(Hint::Open(Anchor::Column));
        self.fields(fields, values);
        self.hint(Hint::Close);
        self.punctuation("}");
    }

    fn matching(&mut self, matching: Matching, term: TermId, place: Place) {
        let parts = self.tree.parts(term);
        let (subjects, arms) = (&parts[..parts.len() - 1], parts[parts.len() - 1]);
        match (matching, self.clauses(arms), subjects) {
            (_, None, _) => self.applied(arms, subjects, place),
            (_, Some([]), _) => {
                self.walk.text(self.implied("Prelude.error"), Role::Defined);
                self.owned(
                    format!(" {:?}", crate::language::full::same_text::NO_MATCH),
                    Role::Literal,
                );
            }
            (Matching::Let, ..) => self.local_definitions(term, place),
            (Matching::Draw | Matching::Sift, ..) => self.comprehension(term, place),
            (Matching::Case, Some(clauses), _) => {
                self.keyword("case");
                match subjects {
                    &[only] => self.term(only, Place::default()),
                    several => self.tuple(several),
                }
                self.text(" of", Role::Keyword);
                self.arms(clauses, true);
            }
        }
    }

    /// Whether nothing follows the items of a comprehension.
    fn is_alone(&self, comprehension: TermId) -> bool {
        let later = self.tree.parts(comprehension)[1];
        *self.tree.form(later) == Form::NIL && !self.is_singled_out(later)
    }

    /// `[item | qualifiers]`, and then `++ later` unless that is empty.
    fn comprehension(&mut self, whole: TermId, place: Place) {
        let (tree, mut qualifiers, mut inner) = (self.tree, Vec::new(), whole);
        let item = loop {
            let next = match (tree.form(inner), tree.parts(inner)) {
                (&Form::CONS, &[item, _]) => break item,
                (Form::Match(Matching::Draw | Matching::Sift), &[.., arms]) => self
                    .clauses(arms)
                    .and_then(<[_]>::first)
                    .map(|&it| tree.body(it)),
                _ => self.block_body(inner),
            };
            let Some(next) = next else { break inner };
            qualifiers.push(std::mem::replace(&mut inner, next));
        };
        self.punctuation("[");
        self.hint(Hint::Open(Anchor::Column));
        // The way to the item may be cut off.
        if item == inner {
            self.elision()
        } else {
            self.term(item, Place::default())
        }
        for (index, qualifier) in qualifiers.into_iter().enumerate() {
            if index == 0 {
                self.joint("|", Break::Fit);
            } else {
                self.punctuation(",");
                self.gap(Break::Fit, INDENT);
            }
            self.qualifier(qualifier);
        }
        self.hint(Hint::Close);
        self.punctuation("]");
        if !self.is_alone(whole) {
            let (sign, fixity) = self.implied_infix("Prelude.++");
            self.gap(Break::Hang, 0);
            self.sign(sign);
            self.space();
            let later = tree.parts(whole)[1];
            self.walk.term(
                later,
                place.right(self.level_beside(fixity, later, fixity.grouping)),
            );
        }
    }
}
