//! What a document shows of one state, printed but not yet in any format.

use crate::{
    debugger::{Explanation, explain},
    machine::{Bound, Limit, Rule, Snapshot, Status},
    print::{Line, Mark, Piece, Printer},
    report::{
        fit::Lengths,
        lines::{fold, laid_out, main_mark, measure, one_line},
        text,
    },
    syntax::{Program, Strategy, TermId},
};

/// A longer redex or result is not repeated beside the rule.
const INSTANCE_CHARS: usize = 120;
/// A longer term is left as one line for the format to wrap: laid out, it is mostly indentation.
const LAID_OUT_CHARS: usize = 1500;

/// What a format has room for.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// Terms that are wider are laid out over lines. With `None` each is one line.
    pub width: Option<usize>,
    /// Whether to list the environment.
    pub scope: bool,
    /// Whether to explain each step and mark its result. A fault is explained in any case.
    pub explanation: bool,
}

pub struct State {
    pub step: u64,
    pub strategy: Strategy,
    /// The rule of the step that led here.
    pub last_rule: Option<Rule>,
    /// The strategy that takes over at this state.
    pub switch: Option<Strategy>,
    pub status: Status,
    /// The term, then the lines of its `where` clause.
    pub lines: Vec<Line>,
    pub store: Vec<Binding>,
    pub environment: Vec<Binding>,
    pub definitions: Vec<Binding>,
    pub explanation: Option<Explanation>,
    /// The redex, if it is short.
    pub redex: Option<String>,
    /// What the last step produced, if it is short.
    pub result: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    pub name: String,
    pub value: String,
    pub is_shadowed: bool,
    pub is_just_written: bool,
}

impl State {
    /// A snapshot does not know how it was reached, so `last_rule` and `switch` are left empty.
    pub fn of(
        mut snapshot: Snapshot,
        program: &Program,
        writer: &text::Writer,
        needs: Needs,
        lengths: &mut Lengths,
    ) -> Self {
        fold(writer.folds.as_ref(), &mut snapshot);
        let printer = Printer::new(&snapshot.tree, &snapshot.roots(), &writer.style);
        let lines = lines(&snapshot, &printer, needs, lengths);
        let mut binding = |name: &dyn ToString, term: TermId| Binding {
            name: name.to_string(),
            value: lengths.of_entry(printer.string(term)),
            is_shadowed: false,
            is_just_written: false,
        };
        let store = snapshot.store.iter().map(|stored| Binding {
            is_just_written: stored.is_just_written,
            ..binding(&stored.name, stored.term)
        });
        let store = store.collect();
        let is_variable = |bound: &&Bound| needs.scope && !bound.is_defined;
        let variables = snapshot.environment.iter().filter(is_variable);
        let environment = variables.map(|bound| Binding {
            is_shadowed: bound.is_shadowed,
            ..binding(&bound.name, bound.term)
        });
        let environment = environment.collect();
        let definitions = snapshot.definitions.iter();
        let definitions = definitions.map(|entry| binding(&entry.name, entry.term));
        let instance = |term: Option<TermId>| {
            let text = printer.string(term.filter(|_| needs.explanation)?);
            (text.chars().count() <= INSTANCE_CHARS).then_some(text)
        };
        Self {
            step: snapshot.step,
            strategy: snapshot.strategy,
            last_rule: None,
            switch: None,
            status: snapshot.status,
            lines,
            store,
            environment,
            definitions: definitions.collect(),
            explanation: match snapshot.status {
                Status::Ready(_) | Status::Value if !needs.explanation => None,
                // The reader of a document has no option to raise.
                Status::Limit(Limit::Steps, _) => Some(Explanation {
                    heading: "limit",
                    sentences: vec!["The run goes on, but is shown only this far.".to_owned()],
                }),
                _ => Some(explain(&snapshot, &printer, program)),
            },
            redex: instance(snapshot.redex),
            result: instance(snapshot.result),
        }
    }

    /// As in `{l = 5}`; empty if there are no locations.
    pub fn store_text(&self) -> String {
        match self.store.is_empty() {
            true => String::new(),
            false => format!("{{{}}}", listed(&self.store)),
        }
    }

    pub fn environment_text(&self) -> String {
        listed(&self.environment)
    }

    pub fn sentences(&self) -> String {
        let explanation = self.explanation.as_ref();
        explanation.map_or_else(String::new, |it| it.sentences.join(" "))
    }
}

impl Binding {
    pub fn equation(&self) -> String {
        let note = if self.is_shadowed { " (shadowed)" } else { "" };
        format!("{} = {}{note}", self.name, self.value)
    }
}

/// A line in stretches, each with whether it is the redex or the culprit.
pub fn stretches(line: &Line) -> Vec<(String, bool)> {
    let is_marked =
        |piece: &Piece| piece.marks.contains(Mark::Redex) || piece.marks.contains(Mark::Culprit);
    line.pieces
        .chunk_by(|left, right| is_marked(left) == is_marked(right))
        .map(|pieces| {
            let text = pieces.iter().map(|piece| piece.text.as_str()).collect();
            (text, pieces.iter().any(is_marked))
        })
        .collect()
}

fn listed(bindings: &[Binding]) -> String {
    let equations: Vec<String> = bindings.iter().map(Binding::equation).collect();
    equations.join(", ")
}

fn lines(snapshot: &Snapshot, printer: &Printer, needs: Needs, lengths: &mut Lengths) -> Vec<Line> {
    measure(snapshot, printer, lengths);
    let redex = snapshot.redex.map(|redex| (redex, main_mark(snapshot)));
    let result = snapshot.result.filter(|_| needs.explanation);
    let marks: Vec<_> = redex
        .into_iter()
        .chain(result.map(|result| (result, Mark::Result)))
        .collect();
    match needs.width.filter(|_| lengths.term <= LAID_OUT_CHARS) {
        Some(width) => laid_out(snapshot, printer, &marks, width),
        None => vec![one_line(snapshot, printer, &marks)],
    }
}
