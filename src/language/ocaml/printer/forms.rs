//! How each form is written, and where its lines may break.

use super::Writer;
use crate::{
    language::{
        FullLanguage, Mishap,
        full::writer::{Audience, Forms, INDENT, Reach},
        ocaml::{
            literals::written,
            precedence::{
                APPLICATION, ATOM, CONDITIONAL, CONS, CONSTRUCTION, NEGATION, OPEN, SELECTION,
                SEQUENCE, TUPLE, infix,
            },
        },
    },
    print::{Anchor, Break, Hint, Next, Notation, Place, Role},
    syntax::{
        Constructor, Form, Literal, Matching, Name, Pattern, Sugar, TermId, Variant,
        parts::{Binary, If, Sequence, Unary, While},
    },
};

impl<'a> Writer<'_, 'a> {
    pub(super) fn reach_of(&self, term: TermId, place: Place) -> Reach {
        let (form, parts) = (self.tree.form(term), self.tree.parts(term));
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other form is a word, or has brackets"
        )]
        Reach::Level(match form {
            Form::Literal(Literal::Integer(number)) if *number < 0.into() => NEGATION,
            Form::Literal(Literal::Float(number))
                if !number.value().is_nan() && number.value().is_sign_negative() =>
            {
                NEGATION
            }
            Form::Construct(Constructor::Cons) if place.unlistable || !self.is_list(term) => CONS,
            Form::Construct(Constructor::Declared(variant))
                if variant.fields.is_empty() && !parts.is_empty() =>
            {
                CONSTRUCTION
            }
            Form::Call => return self.reach_of_call(term),
            Form::Apply => APPLICATION,
            Form::Binary(operator) => {
                infix(self.language.operator(*operator)).map_or(ATOM, |it| it.level)
            }
            Form::Field(_) => SELECTION,
            Form::Sequence => SEQUENCE,
            Form::While | Form::For { .. } => CONDITIONAL + 1,
            Form::If => return Reach::Conditional(self.lacks_else(term)),
            Form::Match(_)
                if self
                    .clauses(parts[parts.len() - 1])
                    .is_none_or(<[_]>::is_empty) =>
            {
                APPLICATION
            }
            Form::Match(Matching::Case) | Form::Try => return Reach::Open(true),
            Form::Function { .. } => return Reach::Open(self.has_arms(term)),
            Form::Let(_) | Form::LetRec(_) | Form::Match(Matching::Let) | Form::Clause { .. } => {
                return Reach::Open(false);
            }
            Form::Closure(_) if self.language.audience != Audience::Person => {
                return Reach::Open(false);
            }
            _ => ATOM,
        })
    }

    pub(super) fn write_form(&mut self, term: TermId, place: Place) {
        let (tree, form, parts) = (self.tree, self.tree.form(term), self.tree.parts(term));
        match form {
            Form::Literal(literal) => self.literal(literal),
            Form::Variable(_) | Form::Free(_) => self.named(term, Role::Variable),
            Form::Location(_) => self.named(term, Role::Location),
            Form::Defined(_) => self.named(term, Role::Defined),
            Form::Primitive(_) => self.text("<fun>", Role::Keyword),
            Form::Construct(constructor) => self.data(constructor, term, place),
            Form::Call => self.call(term, place),
            // What is cut off stands beside what is left.
            Form::Apply => self.applied(parts[0], &parts[1..], place),
            Form::Binary(operator) => {
                let (Binary { left, right }, sign) =
                    (tree.view(term), self.language.operator(*operator));
                infix(sign)
                    .into_iter()
                    .for_each(|operator| self.operation(sign, operator, [left, right], place));
            }
            Form::Field(field) => {
                let Unary { operand } = tree.view(term);
                self.selected(operand, place);
                self.punctuation(".");
                self.text(field, Role::Variable);
            }
            Form::Update(fields) => self.record(Some(parts[0]), fields, &parts[1..]),
            Form::Sequence => {
                let Sequence { first, second } = tree.view(term);
                self.term(
                    first,
                    Place {
                        next: Next::Semicolon,
                        ..place.left(CONDITIONAL)
                    },
                );
                self.text(";", Role::Operator);
                self.gap(Break::Together, 0);
                self.term(
                    second,
                    place
                        .right(SEQUENCE)
                        .chained_if(*tree.form(second) == Form::Sequence),
                );
            }
            Form::If => self.conditional(term, place),
            Form::While => {
                let While { condition, body } = tree.view(term);
                self.keyword("while");
                self.term(condition, Place::default());
                self.loop_body(body);
            }
            Form::For { counts_down } => self.for_loop(*counts_down, parts),
            Form::Function { .. } if self.has_arms(term) => {
                self.text("function", Role::Keyword);
                self.arms(parts, place);
            }
            Form::Function { .. } => self.term(parts[0], place.chained_if(true)),
            Form::Clause { patterns, .. } => {
                self.keyword("fun");
                self.parameters(patterns);
                self.text("->", Role::Keyword);
                self.gap(Break::Fit, INDENT);
                self.term(parts[0], place.right(OPEN));
            }
            Form::Let(patterns) | Form::LetRec(patterns) => {
                let is_recursive = matches!(form, Form::LetRec(_))
                    && tree.sugar(term) != Some(Sugar::NotRecursive);
                self.bindings(
                    if is_recursive { "let rec" } else { "let" },
                    patterns,
                    parts,
                );
                if tree.sugar(tree.body(term)) != Some(Sugar::Declaration) {
                    self.let_body(tree.body(term), place);
                }
            }
            Form::Match(matching) => self.matching(*matching, parts, place),
            Form::Try => self.handling(parts, place),
            Form::Closure(names) if self.audience == Audience::Person => self.closure(names, parts),
            Form::Closure(names) => {
                for (index, (name, &value)) in names.iter().zip(&parts[1..]).enumerate() {
                    if index == 0 {
                        self.keyword("let")
                    } else {
                        self.joint("and", Break::Together)
                    }
                    self.name(name, Role::Binder);
                    self.space();
                    self.bound_value(value);
                }
                self.let_body(parts[0], place);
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
            | Form::Assign => unreachable!("OCaml has no {form:?}"),
        }
    }

    pub(super) fn literal(&mut self, literal: &Literal) {
        let text = written(literal, self.style.ascii);
        self.owned(text, Role::Literal);
    }

    fn data(&mut self, constructor: &'a Constructor, term: TermId, place: Place) {
        let parts = self.tree.parts(term);
        match (constructor, parts) {
            (Constructor::Nil, _) => self.text("[]", Role::Literal),
            (Constructor::Tuple | Constructor::Tag(_), _) => self.tuple(parts),
            (Constructor::Cons, _) if !place.unlistable && self.is_list(term) => {
                let (items, place) = (
                    self.items_of(term),
                    Place {
                        next: Next::Semicolon,
                        ..place.left(TUPLE + 1)
                    },
                );
                self.listed(["[", ";", "]"], items, Break::Fit, place);
            }
            (Constructor::Cons, _) => infix("::")
                .into_iter()
                .for_each(|it| self.operation("::", it, [parts[0], parts[1]], place)),
            (Constructor::Declared(variant), _) if !variant.fields.is_empty() => {
                self.record(None, &variant.fields, parts)
            }
            (Constructor::Declared(variant), []) => self.constructor(variant),
            (Constructor::Declared(variant), _) => {
                self.constructor(variant);
                self.space();
                if let [only] = parts {
                    self.term(*only, place.left(SELECTION))
                } else {
                    self.tuple(parts)
                }
            }
        }
    }

    pub(super) fn constructor(&mut self, variant: &'a Variant) {
        let (name, declarations) = (&variant.name, &self.language.declarations);
        if self.language.audience == Audience::Answer
            && &**name == "Exit"
            && !variant.span.is_in_file()
        {
            return self.text("Stdlib.Exit", Role::Literal);
        } else if self.language.audience != Audience::File || !declarations.is_hidden(variant) {
            return self.text(name, Role::Literal);
        }
        let text = match &**name {
            _ if variant.span.is_in_file() => format!("{name}_{}", variant.number),
            "None" | "Some" => format!("Option.{name}"),
            _ => format!("Stdlib.{name}"),
        };
        self.owned(text, Role::Literal);
    }

    fn record(&mut self, base: Option<TermId>, fields: &'a [Name], values: &[TermId]) {
        self.punctuation("{");
        self.hint(Hint::Open(Anchor::Column));
        if let Some(base) = base {
            self.term(base, Place::default().left(SELECTION));
            self.joint("with", Break::Fit);
        }
        self.fields(fields, values);
        self.hint(Hint::Close);
        self.punctuation("}");
    }

    fn for_loop(&mut self, counts_down: bool, parts: &[TermId]) {
        let clause = self.clauses(parts[2]).and_then(<[_]>::first);
        self.keyword("for");
        match clause {
            Some(&clause) => self.parameters(self.tree.form(clause).patterns()),
            None => self.text("i ", Role::Binder),
        }
        self.text("= ", Role::Operator);
        self.term(parts[0], Place::default());
        self.joint(if counts_down { "downto" } else { "to" }, Break::Fit);
        self.term(parts[1], Place::default());
        self.loop_body(clause.map_or(parts[2], |&clause| self.tree.body(clause)));
    }

    fn loop_body(&mut self, body: TermId) {
        self.text(" do", Role::Keyword);
        self.gap(Break::Together, INDENT);
        self.term(body, Place::default());
        self.gap(Break::Together, 0);
        self.text("done", Role::Keyword);
    }

    fn matching(&mut self, matching: Matching, parts: &[TermId], place: Place) {
        let (subjects, arms) = (&parts[..parts.len() - 1], parts[parts.len() - 1]);
        match (matching, self.clauses(arms)) {
            (_, None) => self.applied(arms, subjects, place),
            (_, Some([])) => {
                let failure = self
                    .language
                    .exception(Mishap::NoMatch, self.tree.span(arms));
                let payload = Vec::from_iter(
                    failure
                        .payload
                        .iter()
                        .map(|it| written(it, self.style.ascii)),
                );
                let is_hidden = self.language.hides_raise;
                self.keyword(if is_hidden { "Stdlib.raise" } else { "raise" });
                self.owned(
                    format!("({} ({}))", failure.name, payload.join(", ")),
                    Role::Literal,
                );
            }
            (Matching::Let, Some(&[clause, ..])) => {
                self.bindings("let", self.tree.form(clause).patterns(), subjects);
                self.let_body(self.tree.body(clause), place);
            }
            (Matching::Case | Matching::Draw | Matching::Sift, Some(clauses)) => {
                self.subject("match", subjects[0]);
                self.arms(clauses, place);
            }
        }
    }

    fn subject(&mut self, keyword: &'a str, subject: TermId) {
        self.keyword(keyword);
        // A `with` inside would be hard to tell from this one.
        self.term(
            subject,
            Place {
                next: Next::Bar,
                ..Place::default()
            },
        );
        self.text(" with", Role::Keyword);
    }

    fn handling(&mut self, parts: &[TermId], place: Place) {
        let for_values = parts.get(2).copied();
        self.subject(if for_values.is_some() { "match" } else { "try" }, parts[0]);
        let prefix = if for_values.is_some() {
            "exception "
        } else {
            ""
        };
        let mut is_first = true;
        for (arms, prefix) in for_values
            .map(|arms| (arms, ""))
            .into_iter()
            .chain([(parts[1], prefix)])
        {
            let place = if arms == parts[1] {
                place
            } else {
                Place {
                    next: Next::Bar,
                    ..place
                }
            };
            let Some(clauses) = self.clauses(arms) else {
                self.start_arm(std::mem::take(&mut is_first));
                self.text(prefix, Role::Keyword);
                self.text("it -> ", Role::Binder);
                self.term(arms, place.left(APPLICATION));
                self.text(" it", Role::Variable);
                continue;
            };
            let written = clauses
                .iter()
                .take_while(|&&it| self.tree.sugar(it) != Some(Sugar::Implied))
                .count();
            self.more_arms(
                &clauses[..written],
                std::mem::take(&mut is_first),
                prefix,
                place,
            );
        }
    }

    fn arms(&mut self, clauses: &[TermId], place: Place) {
        self.more_arms(clauses, true, "", place);
    }

    fn more_arms(&mut self, clauses: &[TermId], are_first: bool, prefix: &'a str, place: Place) {
        for (index, &clause) in clauses.iter().enumerate() {
            self.start_arm(are_first && index == 0);
            self.text(prefix, Role::Keyword);
            let next = if index + 1 < clauses.len() {
                Next::Bar
            } else {
                place.next
            };
            self.arm(
                clause,
                if prefix.is_empty() {
                    OPEN
                } else {
                    CONSTRUCTION
                },
                Place {
                    next,
                    ..Place::default()
                },
            );
        }
    }

    fn start_arm(&mut self, is_first: bool) {
        self.gap(Break::Together, if is_first { INDENT } else { 0 });
        if !is_first {
            self.keyword("|");
        }
    }

    /// `loosest` is the level that its pattern may have.
    fn arm(&mut self, clause: TermId, loosest: u8, place: Place) {
        let (tree, ([pattern, ..], rest)) = (self.tree, self.tree.form(clause).parameters()) else {
            return self.term(clause, place);
        };
        let mut body = tree.body(clause);
        self.hint(Hint::Open(Anchor::Column));
        self.pattern(pattern, loosest);
        if rest.is_some() && *tree.form(body) == Form::If {
            let If { condition, yes, .. } = tree.view(body);
            self.joint("when", Break::Fit);
            self.term(condition, Place::default().left(CONDITIONAL));
            body = yes;
        }
        self.text(" ->", Role::Keyword);
        self.gap(Break::Fit, INDENT);
        self.term(body, place);
        self.hint(Hint::Close);
    }

    fn bindings(&mut self, keyword: &'a str, patterns: &'a [Pattern], values: &[TermId]) {
        for (index, (pattern, &value)) in patterns.iter().zip(values).enumerate() {
            if index > 0 {
                self.gap(Break::Together, 0);
            }
            self.hint(Hint::Open(Anchor::Column));
            self.keyword(if index == 0 { keyword } else { "and" });
            self.pattern(pattern, SEQUENCE);
            self.space();
            let has_parameters = self.tree.sugar(value) == Some(Sugar::Parameter)
                && pattern.name().is_some()
                && !self.is_singled_out(value);
            let clause = self
                .clauses(value)
                .filter(|_| has_parameters)
                .and_then(<[_]>::first);
            if let Some(&clause) = clause {
                self.parameters(self.tree.form(clause).patterns());
            }
            self.bound_value(clause.map_or(value, |&clause| self.tree.body(clause)));
            self.hint(Hint::Close);
        }
    }

    fn let_body(&mut self, body: TermId, place: Place) {
        self.text(" in", Role::Keyword);
        self.gap(Break::Together, 0);
        let is_chain = matches!(
            self.tree.form(body),
            Form::Let(_) | Form::LetRec(_) | Form::Match(Matching::Let) | Form::Sequence
        );
        self.term(body, place.right(OPEN).chained_if(is_chain));
    }
}
