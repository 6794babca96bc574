//! Words for a state: what its rule does and why the strategy picks this redex, or how it ended.

mod ending;
mod step;

pub use ending::ending;

use crate::{
    machine::{FrameView, Hole, Snapshot},
    print::Printer,
    syntax::{Form, Program, TermId},
};

/// A term that is longer than this is described rather than quoted.
const QUOTED_CHARS: usize = 28;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// The rule's name, or the outcome's.
    pub heading: &'static str,
    /// The most telling first.
    pub sentences: Vec<String>,
}

/// The printer must be one for the snapshot's roots.
pub fn explain(snapshot: &Snapshot, printer: &Printer, program: &Program) -> Explanation {
    let words = Words {
        snapshot,
        printer,
        program,
    };
    match (snapshot.status.outcome(), snapshot.status.rule()) {
        (None, Some(rule)) => Explanation {
            heading: rule.name(),
            sentences: words.about_step(rule),
        },
        (outcome, _) => {
            let mut sentences = words.about_captures();
            sentences.insert(0, ending(snapshot, printer, program));
            Explanation {
                heading: outcome.map_or("", |outcome| outcome.name()),
                sentences,
            }
        }
    }
}

/// As in `119,697`.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

struct Words<'a> {
    snapshot: &'a Snapshot,
    printer: &'a Printer<'a>,
    program: &'a Program,
}

impl Words<'_> {
    /// The term as it prints, or `otherwise` if that is long.
    fn quote(&self, term: TermId, otherwise: &str) -> String {
        let text = self.printer.string(term);
        if text.chars().count() <= QUOTED_CHARS {
            text
        } else {
            otherwise.to_owned()
        }
    }

    fn form(&self, term: TermId) -> &Form {
        self.snapshot.tree.form(self.snapshot.look_through(term))
    }

    fn part(&self, term: TermId, index: usize) -> Option<TermId> {
        let term = self.snapshot.look_through(term);
        self.snapshot.tree.parts(term).get(index).copied()
    }

    /// The operator of a form, in words that need no quotes.
    fn operator(&self, term: TermId) -> &'static str {
        match self.form(term) {
            Form::Binary(operator) if operator.plain().is_ascii() => operator.plain(),
            Form::Unary(crate::syntax::UnaryOperator::Not) => "not",
            Form::Unary(_) => "negation",
            _ => "operator",
        }
    }
}

impl FrameView {
    /// What the hole is to its form, in a word or two.
    pub fn role(&self, snapshot: &Snapshot) -> &'static str {
        match (snapshot.tree.form(self.term), self.index) {
            _ if self.kind == Hole::Demanded => "needed argument",
            (Form::Apply, 0) | (Form::Rec, _) => "function",
            (Form::Apply, _) => "argument",
            (Form::Binary(_), 0) => "left operand",
            (Form::Binary(_), _) => "right operand",
            (Form::If | Form::While, 0) => "condition",
            (Form::SumCase | Form::ListCase, 0) => "subject",
            (Form::If | Form::SumCase | Form::ListCase, _) => "branch",
            (Form::Project(_), _) => "tuple",
            (Form::Sequence, 0) => "first",
            (Form::Sequence, _) => "second",
            (Form::Deref, _) | (Form::Assign, 0) => "location",
            (Form::Ref | Form::Assign, _) => "value to store",
            (Form::Cons, 0) => "head",
            (Form::Cons, _) => "tail",
            (Form::Tuple | Form::Tag(_), _) => "part",
            (Form::Let(patterns) | Form::LetRec(patterns), index)
                if (index as usize) < patterns.len() =>
            {
                "binding"
            }
            (Form::Fun(_) | Form::Let(_) | Form::LetRec(_) | Form::While, _) => "body",
            _ => "operand",
        }
    }
}
