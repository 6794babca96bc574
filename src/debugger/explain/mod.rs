//! Words for a state: what its rule does and why the strategy picks this redex, or how it ended.

mod clauses;
mod ending;
mod names;
mod recursion;
mod step;

pub use clauses::place_name;
pub use ending::ending;
pub use recursion::recursion;

use crate::{
    language::Program,
    machine::{FrameView, Hole, Snapshot},
    print::Printer,
    syntax::{Form, TermId, UnaryOperator},
};

/// A term that is longer than this is described rather than quoted.
const QUOTED_CHARS: usize = 28;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// The rule's name, or the outcome's.
    pub heading: &'static str,
    /// The most telling first.
    pub sentences: Vec<String>,
    /// So many of the first only quote the chosen clause and its bindings.
    pub quoting: usize,
}

/// The printer must be one for the snapshot's roots.
pub fn explain(snapshot: &Snapshot, printer: &Printer, program: &Program) -> Explanation {
    let words = Words {
        snapshot,
        printer,
        program,
    };
    match (snapshot.status.outcome(), snapshot.status.rule()) {
        (None, Some(rule)) => {
            let mut sentences = words.about_clause();
            let quoting =
                if snapshot.matched.is_some() && snapshot.written_clause(program).is_none() {
                    0
                } else {
                    sentences.len()
                };
            sentences.extend(words.about_renamings());
            sentences.extend(words.about_step(rule));
            Explanation {
                heading: snapshot.status.rule_name(program, snapshot.strategy),
                sentences,
                quoting,
            }
        }
        (outcome, _) => {
            let mut sentences = words.about_captures();
            sentences.insert(0, ending(snapshot, printer, program));
            Explanation {
                heading: outcome.map_or("", |outcome| outcome.name()),
                sentences,
                quoting: 0,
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
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "only operators are asked about"
        )]
        match self.form(term) {
            Form::Binary(operator)
                if let word = self.program.language.for_json().operator(*operator)
                    && word.is_ascii() =>
            {
                word
            }
            Form::Unary(UnaryOperator::Not) => "not",
            Form::Unary(UnaryOperator::Negate) => "negation",
            _ => "operator",
        }
    }
}

impl FrameView {
    /// What the hole is to its form, in a word or two.
    pub fn role(&self, snapshot: &Snapshot) -> &'static str {
        if self.kind == Hole::Demanded {
            return "needed argument";
        } else if snapshot.operator_of(self.term).is_some() && self.index > 0 {
            return match (snapshot.tree.parts(self.term).len(), self.index) {
                (2, _) => "operand",
                (_, 1) => "left operand",
                _ => "right operand",
            };
        }
        let (facts, count) = (
            snapshot.tree.form(self.term).facts(),
            snapshot.tree.parts(self.term).len(),
        );
        let part = facts.parts(count).nth(self.index as usize);
        part.map_or("", |part| part.role)
    }
}
