//! What a document shows of a comparison, printed but not yet in any format.

use super::{Options, reader::Reader, state::State};
use crate::{
    debugger::{Debugger, Observer, Settings},
    report::{
        ascii::message_in_ascii,
        comparison::{Comparison, contestants},
    },
    syntax::visible,
};

/// The most steps that are shown of each run. The table counts them all.
const SHOWN_STEPS: u64 = 100;

pub struct Compared {
    pub title: String,
    /// A heading, and a row for each run.
    pub table: Vec<Vec<String>>,
    pub verdict: String,
    pub columns: Vec<Column>,
}

/// One run.
pub struct Column {
    pub title: String,
    pub states: Vec<State>,
    /// What stands under the last state, as in "value after 7 steps".
    pub ending: String,
}

impl Compared {
    /// `width` gives the width to lay terms out in, for so many runs.
    pub fn of(
        debugger: &Debugger,
        comparison: &Comparison,
        options: Options,
        width: impl Fn(usize) -> usize,
        observer: Observer,
    ) -> Self {
        let runs = contestants(&Settings {
            keeps_history: false,
            max_memory: debugger.unused_memory(),
            ..*debugger.settings()
        });
        let (width, mut columns) = (width(runs.len()), Vec::new());
        for (settings, (title, ending)) in runs.into_iter().zip(comparison.endings()) {
            let mut run = debugger.rerun(settings);
            let mut reader = Reader::new(&mut run, options, observer);
            let (needs, shown) = (reader.on_paper(width), ending.steps.min(SHOWN_STEPS));
            let states = Vec::from_iter((0..=shown).map_while(|_| reader.next_state(needs)));
            let is_whole = states.len() as u64 > ending.steps;
            let lead = if is_whole { "" } else { "and so on: " };
            columns.push(Column {
                title: title.to_owned(),
                states,
                ending: format!("{lead}{}", ending.summary()),
            });
        }
        let terms = debugger.program().terms.len();
        Self {
            title: super::title(debugger.term_index(), terms, "Comparison"),
            table: comparison.table(),
            verdict: comparison.verdict(),
            columns,
        }
    }
}

impl Column {
    /// How many rows the runs take side by side, with their endings.
    pub fn rows(columns: &[Self]) -> usize {
        columns
            .iter()
            .map(|it| it.states.len() + 1)
            .fold(0, usize::max)
    }

    /// The last row holds only endings, and so has no number.
    pub fn number(columns: &[Self], row: usize) -> String {
        match row + 1 < Self::rows(columns) {
            true => row.to_string(),
            false => String::new(),
        }
    }
}

/// The program as it is written, cut like a term if it is too long.
pub fn program_lines(text: &str, Options { max_chars, ascii }: Options) -> Vec<String> {
    let text = text.trim_end();
    let cut = text.char_indices().nth(max_chars).filter(|_| max_chars > 0);
    let lines = cut.map_or(text, |(end, _)| &text[..end]).lines();
    let lines = lines.chain(cut.map(|_| "..."));
    let shown = |line: &str| visible(&line.replace('\t', "    ")).into_owned();
    let spelled = |line: String| if ascii { message_in_ascii(&line) } else { line };
    lines.map(shown).map(spelled).collect()
}
