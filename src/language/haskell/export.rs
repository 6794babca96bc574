//! What Haskell has beyond a notation: its faults, its answers, and a state as a whole file.

use std::sync::Arc;

use super::Haskell;
use crate::{
    language::{FullLanguage, Mishap, full::writer::Audience},
    print::Notation,
    syntax::{Exception, Literal, Span, TermId, Tree, Variant, WrittenType},
};

impl FullLanguage for Haskell {
    fn exception(&self, mishap: Mishap, _: Span) -> Exception {
        let message = match mishap {
            Mishap::NoMatch => "Non-exhaustive patterns",
            Mishap::DivisionByZero => "divide by zero",
            Mishap::Assertion | Mishap::ComparedFunctions => "functions cannot be compared",
        };
        Exception {
            name: "",
            payload: vec![Literal::text(message)],
        }
    }

    fn location_record(&self) -> Arc<Variant> {
        todo!()
    }

    fn for_answer(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::Answer)
    }

    fn for_file(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::File)
    }

    fn shown(&self, _: &Tree, _: TermId, _: Option<&WrittenType>) -> Option<String> {
        todo!()
    }

    fn file(&self, _: &[String], _: &str) -> String {
        todo!()
    }
}
