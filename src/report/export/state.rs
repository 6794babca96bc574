//! What a document shows of one state, printed but not yet in any format.

use crate::{
    debugger::{Explanation, explain},
    language::Program,
    machine::{Limit, Status},
    print::{Line, Mark, Piece},
    report::{
        lines::{is_paired, laid_out, main_mark},
        state::{Parts, Table},
        text::latest_output,
    },
    syntax::{Strategy, TermId},
};

/// A longer redex or result is not repeated beside the rule.
const INSTANCE_CHARS: usize = 120;
/// A longer term is left as one line for the format to wrap: laid out, it is mostly indentation.
const LAID_OUT_CHARS: usize = 1500;

/// What a format has room for.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// Terms that are wider are laid out over lines.
    pub width: usize,
    /// Whether to list the environment.
    pub scope: bool,
    /// Whether to explain each step and mark its result. A fault is explained in any case.
    pub explanation: bool,
}

pub struct State {
    pub step: u64,
    pub strategy: Strategy,
    /// The rule of the step that led here, if any did.
    pub last_rule: &'static str,
    /// The strategy that takes over at this state.
    pub switch: Option<&'static str>,
    pub status: Status,
    /// The term, then the lines of its `where` clause.
    pub lines: Vec<Line>,
    pub store: Table,
    /// The end of what has been printed, in words.
    pub output: Option<String>,
    /// Whether `lines` show the store too.
    pub is_paired: bool,
    pub environment: Table,
    pub definitions: Table,
    pub explanation: Option<Explanation>,
    /// The redex, if it is short.
    pub redex: Option<String>,
    /// What the last step produced, if it is short.
    pub result: Option<String>,
}

impl State {
    /// A snapshot does not know how it was reached, so `last_rule` and `switch` are left empty.
    pub fn of(mut parts: Parts, program: &Program, needs: Needs) -> Self {
        let (snapshot, lines) = (parts.snapshot, lines(&mut parts, needs));
        let (store, definitions) = (parts.store(), parts.entries(&snapshot.definitions));
        let environment = needs.scope.then(|| parts.environment());
        let instance = |term: Option<TermId>| {
            let text = parts.printer.string(term.filter(|_| needs.explanation)?);
            (text.chars().count() <= INSTANCE_CHARS).then_some(text)
        };
        Self {
            step: snapshot.step,
            strategy: snapshot.strategy,
            last_rule: "",
            switch: None,
            status: snapshot.status,
            lines,
            store,
            output: latest_output(snapshot),
            is_paired: is_paired(snapshot, &parts.printer),
            environment: environment.unwrap_or_default(),
            definitions,
            explanation: match snapshot.status {
                Status::Ready(_) | Status::Value if !needs.explanation => None,
                // The reader of a document has no option to raise.
                Status::Limit(Limit::Steps, _) => Some(Explanation {
                    quoting: 0,
                    heading: "limit",
                    sentences: vec!["The run goes on, but is shown only this far.".to_owned()],
                }),
                _ => Some(explain(snapshot, &parts.printer, program)),
            },
            redex: instance(snapshot.redex),
            result: instance(snapshot.result),
        }
    }

    /// How much text it has.
    pub fn bytes(&self) -> usize {
        let pieces = self.lines.iter().flat_map(|line| &line.pieces);
        let tables = [&self.store, &self.environment].map(|table| table.listed().len());
        let beside = self.sentences().len() + self.lines.len() * size_of::<Line>();
        pieces
            .map(|piece| piece.text.len())
            .chain(tables)
            .sum::<usize>()
            + beside
    }

    /// The store in braces, unless it is empty or the lines have it, and then the output.
    pub fn store_beside(&self) -> String {
        let store = Some(self.store.braced()).filter(|store| !self.is_paired && !store.is_empty());
        Vec::from_iter(store.into_iter().chain(self.output.clone())).join("   ")
    }

    pub fn sentences(&self) -> String {
        let explanation = self.explanation.as_ref();
        explanation.map_or_else(String::new, |it| it.sentences.join(" "))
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

fn lines(parts: &mut Parts, needs: Needs) -> Vec<Line> {
    parts.measure();
    let snapshot = parts.snapshot;
    let mut marks = Vec::from_iter(snapshot.redex.map(|redex| (redex, main_mark(snapshot))));
    let result = snapshot.result.filter(|_| needs.explanation);
    marks.extend(result.map(|result| (result, Mark::Result)));
    let is_long = parts.lengths.term > LAID_OUT_CHARS;
    let width = if is_long { usize::MAX } else { needs.width };
    laid_out(snapshot, &parts.printer, &marks, width)
}
