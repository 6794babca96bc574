//! How a run ended: for a fault, what was expected and what was found.

use super::Words;
use crate::{
    language::Program,
    machine::{Expected, Fault, Limit, Snapshot, Status, arithmetic::MAX_INTEGER_BITS},
    print::Printer,
    syntax::{
        Constructor, Form, Literal, LiteralKind, MAX_TEXT_BYTES, Nature, Rule, Strategy, TermId,
    },
};

/// One sentence; empty while the run goes on.
pub fn ending(snapshot: &Snapshot, printer: &Printer, program: &Program) -> String {
    let words = Words {
        snapshot,
        printer,
        program,
    };
    match snapshot.status {
        Status::Ready(_) => String::new(),
        Status::Value => words.about_value(),
        Status::Fault(fault, _) => words.about_fault(fault),
                Status::Limit(Limit::Steps, Some(step)) if step.rule == Rule::Rec && snapshot.strategy == Strategy::Strict => {
            "There is a next step, but the limit of --max-steps forbids it. By value, rec unrolls for ever.".into()
        }
        Status::Limit(Limit::Steps, _) => {
            "There is a next step, but the limit of --max-steps forbids it.".into()
        }
        Status::Limit(Limit::Memory, _) => {
            "The run needs more memory than --max-memory allows.".into()
        }
        Status::Limit(Limit::TextSize, _) => format!("This string would pass the limit of {} MiB.", MAX_TEXT_BYTES >> 20),
        Status::Limit(Limit::IntegerSize, _) => format!(
            "This integer would pass the limit of 2^{} bits.",
            MAX_INTEGER_BITS.ilog2()
        ),
    }
}

impl Words<'_> {
    fn about_value(&self) -> String {
        use Strategy::*;
        if let Some(number) = self.snapshot.applied_number() {
            return format!(
                "No redex is left, because {number} is only a free name here. With --numerals it is a Church numeral."
            );
        } else if let Some(name) = self.snapshot.blocking_name() {
            return format!(
                "The name {name} is free: nothing gives it a value. That is why no step is left, and the term counts as a value."
            );
        }
        let (term, form) = (self.snapshot.term, self.form(self.snapshot.term));
        if *form == Form::Call
            && self.program.dialect.facts().is_by_need
            && self
                .part(term, 0)
                .and_then(|it| self.snapshot.tree.name(it))
                .is_some_and(|it| &**it == "return")
        {
            return "Nothing of the action is left to do.".to_owned();
        }
        let nature = if let Form::Defined(_) | Form::Call = form {
            Nature::Function
        } else {
            form.facts().nature
        };
        let sentence = match (self.snapshot.strategy, nature) {
            (_, Nature::Constant | Nature::Data) if self.part(term, 0).is_none() => {
                "This is a value."
            }
            (_, Nature::Function) if !self.program.dialect.facts().is_calculus => {
                "A function is a value: nothing goes inside it."
            }
            (Normal | Applicative | Unrestricted, _) => "This is a normal form: no redex is left.",
            (Head, _) => "This is a head normal form: head does not go into arguments.",
            (_, Nature::Function) => "A function is a value: this strategy does not go inside it.",
            (Strict, Nature::Data) => "This is a value, and so are all its parts.",
            (_, Nature::Data) => "Data is a value, whatever its parts are.",
            (LazyTerm | LazyCopy, _) => "This is an answer: nothing in it is needed any further.",
            _ => "A free variable blocks this term, so it counts as a value.",
        };
        sentence.to_owned()
    }

    fn about_fault(&self, fault: Fault) -> String {
        let found = self.snapshot.focus;
        let number = |index: u32| self.program.language.part_number(index);
        match fault {
            Fault::Error => "The term error is needed.".into(),
            Fault::Uncaught => self.about_uncaught(),
            Fault::NoMatch(function) => self.about_no_match(function),
            Fault::Identity => "A term has no address, so whether two equal structures are one and the same cannot be told. To compare what they hold, write = or <>.".into(),
            Fault::StoredWork => "This comparison needs a part of what a location holds, which is still work. It can go on under strict.".into(),
            Fault::TypeError => "The term typeerror is needed.".into(),
            Fault::DivisionByZero => "Expected a divisor other than zero, but found 0.".into(),
            Fault::WrongKind(expected) => {
                format!(
                    "Expected {}, but found {}.",
                    kind_name(expected),
                    self.describe(found)
                )
            }
            Fault::NoSuchPart { index, parts } => format!(
                "Expected a tuple with a part {}, but found one with {}.",
                number(index),
                counted(parts, "part", "parts")
            ),
            Fault::NoSuchBranch { index, branches } => format!(
                "Expected a branch for the tag {}, but found only {}.",
                number(index),
                counted(branches, "branch", "branches")
            ),
            Fault::Mismatch
                if self
                    .snapshot
                    .redex
                    .is_some_and(|redex| self.has_several_bindings(redex)) =>
            {
                "Expected a tuple with a part for each part of its pattern, in every binding."
                    .into()
            }
            Fault::Mismatch => format!(
                "Expected a tuple with a part for each part of the pattern, but found {}.",
                self.describe(found)
            ),
            Fault::Unbound if self.program.conventions().free_names_are_unbound => {
                format!(
                    "{} has no binding in the environment here.",
                    self.quote(found, "The name")
                )
            }
            Fault::Unbound => format!(
                "{} has no binding here: under dynamic scope a function does not keep its environment.",
                self.quote(found, "The name")
            ),
            Fault::Diverges => format!(
                "The cell {} needs its own value, so the run could never end.",
                self.quote(found, "here")
            ),
        }
    }

    fn has_several_bindings(&self, term: TermId) -> bool {
        self.form(term).patterns().len() > 1
    }

    /// As in "the boolean true".
    fn describe(&self, term: TermId) -> String {
        #[expect(clippy::wildcard_enum_match_arm, reason = "only values are described")]
        let kind = match self.form(term) {
            Form::Literal(Literal::Integer(_)) => "integer",
            Form::Literal(Literal::Boolean(_)) => "boolean",
            Form::Literal(Literal::Float(_)) => "float",
            Form::Literal(Literal::Character(_)) => "character",
            Form::Literal(Literal::Text(_)) => "string",
            Form::Fun(_) | Form::Function { .. } | Form::Call | Form::Defined(_) => "function",
            Form::Construct(Constructor::Declared(_)) => "value",
            Form::Construct(Constructor::Tuple) => "tuple",
            Form::Construct(Constructor::Tag(_)) => "alternative",
            Form::Construct(Constructor::Nil | Constructor::Cons) => "list",
            Form::Location(_) => "location",
            _ => "value of",
        };
        match self.quote(term, "") {
            text if !text.is_empty() => format!("the {kind} {text}"),
            _ if kind.starts_with(['a', 'i']) => format!("an {kind}"),
            _ => format!("a {}", kind.trim_end_matches(" of")),
        }
    }
}

fn kind_name(expected: Expected) -> &'static str {
    match expected {
        Expected::Integer | Expected::Literal(LiteralKind::Integer) => "an integer",
        Expected::Boolean | Expected::Literal(LiteralKind::Boolean) => "a boolean",
        Expected::Literal(LiteralKind::Float) => "a float",
        Expected::Literal(LiteralKind::Character) => "a character",
        Expected::Literal(LiteralKind::Text) => "a string",
        Expected::Action => "an action",
        Expected::Record => "a record with that field",
        Expected::Comparable => "a value of the other operand's type",
        Expected::IntegerOrBoolean => "an integer or a boolean",
        Expected::Function => "a function",
        Expected::Tuple => "a tuple",
        Expected::Alternative => "an alternative",
        Expected::List => "a list",
        Expected::Location => "a location",
    }
}

fn counted(count: u32, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
